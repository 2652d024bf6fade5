package gfx

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/extent"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// MaxCode is the last code that a font can hold: the library takes one byte for each character.
const MaxCode = 0xff

// EncodeFont returns f as the parts of a GFXfont. Data is its bitmap array, in
// which a glyph's rows are not padded, and bit 7 comes first:
//
//	.#.
//	#.#    .#.#.### #.......
//	###      0x57     0x80
//
// Glyphs is its glyph array. It has an entry for every code from first to last,
// with no size and no advance where f has no glyph. The library's y = 0 is the
// last row above the baseline, so an entry's fields are
//
//	bitmapOffset  width  height  xAdvance  xOffset   yOffset
//	Start         Width  Height  Advance   Offset.X  Offset.Y + 1
//
// and the font's yAdvance is Ascent + Descent. It is an error if any of these does not fit its field.
func EncodeFont(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	p := &codec.PackedFont{Ascent: f.Ascent, Descent: f.Descent}
	for code := f.Glyphs[0].Code; code <= f.Glyphs[len(f.Glyphs)-1].Code; code++ {
		g, ok := f.Glyph(code)
		if !ok {
			g = codec.Glyph{Code: code, Bitmap: &codec.Bitmap{}}
		}
		g = g.Trim()
		// As a single row, the pixels are padded only at their end.
		singleRow := &codec.Bitmap{Width: len(g.Bitmap.Pix), Height: 1, Pix: g.Bitmap.Pix}
		glyphs.Append(p, g, Encode(singleRow))
		if err := checkEntry(p.Glyphs[len(p.Glyphs)-1]); err != nil {
			return nil, advice.New("%#U has the %s", code, err)
		}
	}
	if err := glyphs.Fit(glyphs.Field{Name: "yAdvance", Value: f.Height(), Max: math.MaxUint8}); err != nil {
		return nil, advice.New("the font has the %s", err)
	}
	return p, nil
}

func checkEntry(g codec.PackedGlyph) error {
	return glyphs.Fit(
		glyphs.Field{Name: "width", Value: g.Width, Max: math.MaxUint8},
		glyphs.Field{Name: "height", Value: g.Height, Max: math.MaxUint8},
		glyphs.Field{Name: "xAdvance", Value: g.Advance, Max: math.MaxUint8},
		glyphs.Field{Name: "xOffset", Value: g.Offset.X, Min: math.MinInt8, Max: math.MaxInt8},
		glyphs.Field{Name: "yOffset", Value: g.Offset.Y + 1, Min: math.MinInt8, Max: math.MaxInt8},
		// The library indexes the bitmap array with 16 bits, so the glyph's last byte must be in reach too.
		glyphs.Field{Name: "last bitmapOffset", Value: max(g.Start, g.End-1), Max: math.MaxUint16},
	)
}

// DecodeFont returns the font that p holds, without the entries that only fill gaps.
func DecodeFont(p *codec.PackedFont) (*codec.Font, error) {
	f, err := glyphs.Unpack(p, decodeGlyph)
	if err != nil {
		return nil, err
	}
	f.Glyphs = slices.DeleteFunc(f.Glyphs, func(g codec.Glyph) bool {
		return g.Advance == 0 && len(g.Bitmap.Pix) == 0
	})
	return f, nil
}

func decodeGlyph(data []byte, width, height int) (*codec.Bitmap, error) {
	unpaddedSize := func(width, height int) int { return Size(width*height, 1) }
	if err := extent.Check(data, width, height, unpaddedSize); err != nil {
		return nil, err
	}
	b := codec.NewBitmap(width, height)
	for i := range b.Pix {
		b.Pix[i] = data[i/8]&(0x80>>(i%8)) != 0
	}
	return b, nil
}
