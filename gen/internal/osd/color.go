package osd

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// A class is what a picture's colour means in a font.
type class byte

const (
	seeThrough class = iota // by its alpha, or pure green
	midGrey                 // which font editors draw for transparent
	ink                     // black or white
	shade                   // any other grey
	hue                     // any other colour
)

// A swatch is a colour, classified.
type swatch struct {
	class class
	luma  int
}

const midLuma = 128

// classify allows for JPEG noise, and for the stray greys in stock tiles, which go down to 80.
func classify(c color.RGBA64) swatch {
	if c.A < 0x8000 {
		return swatch{class: seeThrough}
	}
	const (
		greenBy              = 176 // how far green must lead to be the key colour
		blackUnder, whiteMin = 48, 208
		greySpread           = 32 // the most that a grey's channels differ
		midFrom, midTo       = 72, 184
	)
	straight := func(v uint16) int { return int(uint32(v) * 0xff / uint32(c.A)) }
	r, g, b := straight(c.R), straight(c.G), straight(c.B)
	s := swatch{shade, (299*r + 587*g + 114*b + 500) / 1000}
	switch least, most := min(r, g, b), max(r, g, b); {
	case g-max(r, b) >= greenBy:
		s.class = seeThrough
	case most < blackUnder, least >= whiteMin:
		s.class = ink
	case most-least > greySpread:
		s.class = hue
	case s.luma >= midFrom && s.luma <= midTo:
		s.class = midGrey
	}
	return s
}

// A sampler classifies a picture's pixels, counted from its top left corner.
type sampler struct {
	at     func(x, y int) color.RGBA64
	origin image.Point
	// Neighbours are mostly alike, so the last answer is kept.
	color  color.RGBA64
	swatch swatch
}

func newSampler(img image.Image) *sampler {
	s := &sampler{origin: img.Bounds().Min}
	if direct, ok := img.(image.RGBA64Image); ok {
		s.at = direct.RGBA64At
	} else {
		s.at = func(x, y int) color.RGBA64 { return color.RGBA64Model.Convert(img.At(x, y)).(color.RGBA64) }
	}
	return s
}

func (s *sampler) sample(x, y int) swatch {
	if c := s.at(s.origin.X+x, s.origin.Y+y); c != s.color {
		s.color, s.swatch = c, classify(c)
	}
	return s.swatch
}

// A rule turns swatches into pixels.
type rule struct {
	// solidGrey is whether mid-grey is part of the drawing, and not its backdrop.
	solidGrey bool
	whiteFrom int
}

// keyed is the rule of sheets and tiles, and of art in the chip's own colours.
var keyed = rule{whiteFrom: midLuma}

func (r rule) pixel(s swatch) mcm.Pixel {
	switch {
	case s.class == seeThrough, s.class == midGrey && !r.solidGrey:
		return mcm.Transparent
	case s.luma >= r.whiteFrom:
		return mcm.White
	}
	return mcm.Black
}

// cut returns a picture's characters, row by row, and the first pixel that has
// none of the chip's colours, if any. They are separated by lines grid pixels wide.
func cut(img image.Image, grid int, r rule) (chars mcm.Font, stray *image.Point) {
	pixels, size := newSampler(img), img.Bounds().Size()
	chars = make(mcm.Font, 0, size.X*size.Y/(mcm.Width*mcm.Height))
	for top := grid; top < size.Y; top += mcm.Height + grid {
		for left := grid; left < size.X; left += mcm.Width + grid {
			c := mcm.Blank()
			for y := range mcm.Height {
				for x := range mcm.Width {
					s := pixels.sample(left+x, top+y)
					if s.class >= shade && stray == nil {
						stray = &image.Point{X: left + x, Y: top + y}
					}
					c.Set(x, y, r.pixel(s))
				}
			}
			chars = append(chars, c)
		}
	}
	return chars, stray
}

func warnOfColor(env *task.Env, key, name string, img image.Image, at image.Point) {
	origin := img.Bounds().Min
	c := color.NRGBAModel.Convert(img.At(origin.X+at.X, origin.Y+at.Y)).(color.NRGBA)
	env.Warnf(key, "%s has colours that the chip lacks, such as #%02x%02x%02x at %d,%d, and each became black or white; draw in black, white and transparent to choose",
		name, c.R, c.G, c.B, at.X, at.Y)
}
