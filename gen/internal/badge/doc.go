// Package badge builds a [badge.NAME] table into the payload of an LED name badge.
//
// A badge plays a show: a list of messages, called slots. Each slot has one 1-bit picture,
// a motion and a speed. Package picture renders the pictures, and a codec for each model
// encodes the show. This package checks the keys against what the model can do.
//
// The panel is the badge's grid of LEDs. A picture is as tall as the panel, and may be much wider.
//
// A badge has no frames. It plays an animation from a strip: one wide picture with the frames
// side by side, through which the badge jumps by a fixed number of columns. That number is
// the frame pitch. It can be more than the width of the panel:
//
//	|<----- pitch: 48 ----->|<----- pitch: 48 ----->|
//	|<--- panel: 44 --->|   |<--- panel: 44 --->|   |
//	|      frame 0      |   |      frame 1      |   |
//
// The files follow the steps:
//
//	model.go    what each model can do, and its codec
//	badge.go    the whole table
//	slot.go     a slot's table: its settings, and the files that a glob matches
//	picture.go  a slot's picture
//	strip.go    the frames of an animation, laid out as a strip
package badge
