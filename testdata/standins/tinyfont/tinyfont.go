// Package tinyfont stands in for TinyGo's, with the fields that generated fonts set
// and the function that their draw call names.
package tinyfont

import "image/color"

type Glyph struct {
	Rune                    rune
	Width, Height, XAdvance uint8
	XOffset, YOffset        int8
	Bitmaps                 []byte
}

type Font struct {
	BBox     [4]int8
	Glyphs   []Glyph
	YAdvance uint8
}

func (f *Font) GetYAdvance() uint8 { return f.YAdvance }

// Fonter has one of the real interface's methods. As there, only a pointer to a font has the method.
type Fonter interface{ GetYAdvance() uint8 }

// displayer is drivers.Displayer, declared here so that this module has no dependencies.
type displayer interface {
	Size() (width, height int16)
	SetPixel(x, y int16, c color.RGBA)
	Display() error
}

func WriteLine(displayer, Fonter, int16, int16, string, color.RGBA) {}
