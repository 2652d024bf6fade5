// Package glyphs holds what the font formats share: checks on their input, the
// layout of glyphs in cells, and the packing of pixels into bytes.
//
// The ink of a glyph is the bounding box of its visible pixels. A cell is the
// rectangle that a format stores for a glyph if it has no per-glyph offsets.
// Both are relative to the pen, which is on the baseline. y grows downwards.
package glyphs

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
)

// MaxPixels limits the total size of the glyphs that a decoder returns. Many
// glyphs may share a few bytes, so a small file can describe a huge font.
const MaxPixels = 128 << 20

// Check validates the argument of a font's Encode. It returns an error unless f
// has a known depth and at least one glyph, with sorted codes from 0 to maxCode.
func Check(f *codec.Font, maxCode rune) error {
	if len(f.Glyphs) == 0 {
		return advice.New("the font has no glyphs").WithFix("give it at least one")
	}
	if bits := f.BitsPerPixel(); 8%bits != 0 {
		return advice.New("the font has %d bits a pixel", bits).WithFix("give it 1, 2, 4 or 8")
	}
	for i, g := range f.Glyphs {
		switch {
		case g.Code < 0 || g.Code > maxCode:
			return advice.New("%#U is past %U, the format's last code", g.Code, maxCode).
				WithFix("store it under a lower one")
		case i > 0 && g.Code <= f.Glyphs[i-1].Code:
			return advice.New("%#U comes after %#U", g.Code, f.Glyphs[i-1].Code).
				WithFix("sort the glyphs by code, each once")
		}
	}
	return nil
}

// A Field is a number that a format stores, and the range that the format has room for.
type Field struct {
	Name            string
	Value, Min, Max int
}

// Fit returns an error for the first field that is out of its range. The
// message starts with the field's name, so the caller must say whose field it is:
//
//	advice.New("%#U has the %s", code, err)
func Fit(fields ...Field) error {
	for _, f := range fields {
		if f.Value < f.Min || f.Value > f.Max {
			return advice.New("%s %d, and the field holds %d to %d", f.Name, f.Value, f.Min, f.Max).
				WithFix("use a smaller font")
		}
	}
	return nil
}

// SortUnique sorts the glyphs of f by code. If several glyphs have the same code, it keeps the first.
func SortUnique(f *codec.Font) {
	slices.SortStableFunc(f.Glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
	f.Glyphs = slices.CompactFunc(f.Glyphs, func(a, b codec.Glyph) bool { return a.Code == b.Code })
}

// Trimmed returns a copy of f in which each glyph is cropped to its ink.
func Trimmed(f *codec.Font) *codec.Font {
	trimmed := *f
	trimmed.Glyphs = make([]codec.Glyph, len(f.Glyphs))
	for i, g := range f.Glyphs {
		trimmed.Glyphs[i] = g.Trim()
	}
	return &trimmed
}
