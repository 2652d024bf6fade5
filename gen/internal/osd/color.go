package osd

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A colorClass says what a colour in a picture means in a font.
type colorClass byte

const (
	transparent  colorClass = iota // alpha under 50%, or pure green
	midGrey                        // the grey that font editors use for transparent
	blackOrWhite                   // the chip's two opaque colours
	otherGrey                      // any other grey
	otherColor                     // any colour that is not a grey
)

// A sample is a classified colour.
type sample struct {
	class colorClass
	// luma is the brightness, from 0 to 255. It has no meaning if the class is transparent.
	luma int
}

// isStray reports whether the colour stands for none of the chip's three colours.
func (s sample) isStray() bool { return s.class == otherGrey || s.class == otherColor }

// These limits are on a scale from 0 to 255. They are wide enough for JPEG noise,
// and for the stock tiles, whose transparent grey is as dark as 80 in places.
const (
	minGreenLead   = 176 // how far green must exceed both red and blue to count as pure green
	maxBlack       = 47  // in every channel
	minWhite       = 208 // in every channel
	maxGreySpread  = 32  // the largest difference between the channels of a grey
	minMidGreyLuma = 72
	maxMidGreyLuma = 184
)

func classify(c color.RGBA64) sample {
	const halfOpaque = 0x8000
	if c.A < halfOpaque {
		return sample{class: transparent}
	}
	r, g, b := unpremultiply(c.R, c.A), unpremultiply(c.G, c.A), unpremultiply(c.B, c.A)
	lowest, highest := min(r, g, b), max(r, g, b)
	luma := (299*r + 587*g + 114*b + 500) / 1000 // the weights of ITU-R BT.601, rounded

	class := otherGrey
	switch {
	case g-max(r, b) >= minGreenLead:
		class = transparent
	case highest <= maxBlack, lowest >= minWhite:
		class = blackOrWhite
	case highest-lowest > maxGreySpread:
		class = otherColor
	case luma >= minMidGreyLuma && luma <= maxMidGreyLuma:
		class = midGrey
	}
	return sample{class: class, luma: luma}
}

// unpremultiply converts a 16-bit channel that is multiplied by alpha to a plain value from 0 to 255.
func unpremultiply(channel, alpha uint16) int { return int(uint32(channel) * 0xff / uint32(alpha)) }

// A sampler classifies the pixels of a picture.
type sampler struct {
	colorAt func(x, y int) color.RGBA64
	origin  image.Point

	// Neighbouring pixels mostly have the same colour, so the last result is cached.
	// The zero values agree with each other: both are transparent.
	lastColor  color.RGBA64
	lastSample sample
}

func newSampler(img image.Image) *sampler {
	s := &sampler{origin: img.Bounds().Min}
	if direct, ok := img.(image.RGBA64Image); ok {
		s.colorAt = direct.RGBA64At
	} else {
		s.colorAt = func(x, y int) color.RGBA64 { return color.RGBA64Model.Convert(img.At(x, y)).(color.RGBA64) }
	}
	return s
}

// at classifies the pixel at (x, y), counted from the picture's top-left corner.
func (s *sampler) at(x, y int) sample {
	if c := s.colorAt(s.origin.X+x, s.origin.Y+y); c != s.lastColor {
		s.lastColor = c
		s.lastSample = classify(c)
	}
	return s.lastSample
}

// A colorRule turns samples into the chip's three colours.
type colorRule struct {
	// opaqueGrey is true if mid-grey is part of the drawing, and false if it is the transparent background.
	opaqueGrey bool
	// threshold is the lowest luma that becomes white.
	threshold int
}

// midLuma is halfway between black and white.
const midLuma = 128

// standardRule is the rule for sheets and tiles, and for art that has only the chip's colours.
var standardRule = colorRule{threshold: midLuma}

func (r colorRule) pixel(s sample) mcm.Pixel {
	switch {
	case s.class == transparent, s.class == midGrey && !r.opaqueGrey:
		return mcm.Transparent
	case s.luma >= r.threshold:
		return mcm.White
	}
	return mcm.Black
}

// strayColorWarning reports colours that the chip lacks, with the pixel at stray as the example.
func strayColorWarning(name string, img image.Image, stray image.Point) *message.Problem {
	at := img.Bounds().Min.Add(stray)
	c := color.NRGBAModel.Convert(img.At(at.X, at.Y)).(color.NRGBA)
	return message.New(message.LostDetail,
		"%s has colours that the chip lacks, such as #%02x%02x%02x at %d,%d, and each became black or white",
		name, c.R, c.G, c.B, stray.X, stray.Y).
		WithFix("draw in black, white and transparent to choose")
}
