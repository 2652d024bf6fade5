// Package tinyfont stands in for TinyGo's, with the fields that generated fonts set.
package tinyfont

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
