package codec

// A Show is what an LED badge plays: its slots, one after another, in a loop.
type Show struct {
	// Brightness is on the badge's own scale.
	Brightness int
	Slots      []Slot
}

// A Slot is one message of a [Show].
type Slot struct {
	// Picture is as tall as the badge, and may be wider.
	Picture *Bitmap
	Motion  Motion
	// Speed is on the badge's own scale.
	Speed         int
	Blink, Border bool
}

// A Motion is the way in which a slot's picture comes onto the badge.
type Motion string

// The motions. Not every badge has them all.
const (
	Left      Motion = "left"
	Right     Motion = "right"
	Up        Motion = "up"
	Down      Motion = "down"
	Freeze    Motion = "freeze"
	Animation Motion = "animation" // the picture is a strip of frames
	Snow      Motion = "snow"
	Curtain   Motion = "curtain"
	Laser     Motion = "laser"
)
