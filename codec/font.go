package codec

import (
	"bytes"
	"cmp"
	"image"
	"slices"
)

// A Font is a set of glyphs at one size.
type Font struct {
	// A line of text has Ascent rows above the baseline and Descent rows below it.
	Ascent, Descent int
	// Glyphs is sorted by code, and holds no code twice.
	Glyphs []Glyph
	// Depth is the bits per pixel of an anti-aliased font: 2, 4 or 8. It is 0 for a 1-bit font.
	Depth int
	// Kerning is sorted by Left and then by Right, and holds no pair twice.
	Kerning []KernPair
	// NominalSize is usually 0. A font from a VLW file has the size in that file's header here, unless the
	// header follows from the glyphs. Ascent and Descent are then the header's too, and ink may reach beyond them.
	NominalSize int
	// Underline is zero unless the font was decoded from a format that places an underline.
	Underline Underline
}

// An Underline is the line below underlined text, in pixels.
type Underline struct {
	// Position is the height of its top above the baseline, so it is usually negative.
	Position  int
	Thickness int
}

// A KernPair is a kerning pair. Pixels is added to the advance of Left when Right follows it.
type KernPair struct {
	Left, Right rune
	Pixels      int
}

// Compare orders pairs by Left and then by Right, as in [Font.Kerning]. It ignores Pixels.
func (p KernPair) Compare(other KernPair) int {
	return cmp.Or(cmp.Compare(p.Left, other.Left), cmp.Compare(p.Right, other.Right))
}

// BitsPerPixel returns 1, 2, 4 or 8.
func (f *Font) BitsPerPixel() int { return max(f.Depth, 1) }

// Kern returns the pixels to add to the advance of left when right follows it.
func (f *Font) Kern(left, right rune) int {
	pair := KernPair{Left: left, Right: right}
	i, ok := slices.BinarySearchFunc(f.Kerning, pair, KernPair.Compare)
	if !ok {
		return 0
	}
	return f.Kerning[i].Pixels
}

// Height returns the distance in pixels from one baseline to the next.
func (f *Font) Height() int { return f.Ascent + f.Descent }

// Glyph returns the glyph for a code, if f has one.
func (f *Font) Glyph(code rune) (Glyph, bool) {
	i, ok := slices.BinarySearchFunc(f.Glyphs, code, func(g Glyph, code rune) int {
		return cmp.Compare(g.Code, code)
	})
	if !ok {
		return Glyph{}, false
	}
	return f.Glyphs[i], true
}

// A Glyph is the picture of one character, positioned relative to the pen. The pen
// is on the baseline, and y grows downwards.
type Glyph struct {
	Code rune
	// Advance is how many pixels the pen moves right after the glyph.
	Advance int
	// Offset is from the pen to Bitmap's top-left corner. A letter 7 pixels
	// tall that stands on the baseline has Offset.Y = -7.
	Offset image.Point
	// Bitmap is never nil. The bitmap of a space may have the size 0x0.
	Bitmap *Bitmap
	// Coverage holds the anti-aliased pixels, and is nil in a 1-bit font. It has
	// Bitmap's bounds, and Bitmap is lit wherever Coverage is at least 128.
	// A font has 2^Depth levels, and level v is stored as 255*v / (2^Depth - 1).
	Coverage *image.Alpha
}

// SetCoverage makes g an anti-aliased glyph, and sets Bitmap to match. The
// bounds of coverage must start at (0, 0).
func (g *Glyph) SetCoverage(coverage *image.Alpha) {
	g.Coverage = coverage
	g.Bitmap = NewBitmap(coverage.Rect.Dx(), coverage.Rect.Dy())
	for y := range g.Bitmap.Height {
		row := g.Bitmap.Row(y)
		for x := range row {
			row[x] = coverage.Pix[y*coverage.Stride+x] >= 0x80
		}
	}
}

// Alpha returns the coverage of the pixel at (x, y) of g's bitmap, from 0 to 255.
func (g Glyph) Alpha(x, y int) uint8 {
	switch {
	case g.Coverage != nil:
		return g.Coverage.AlphaAt(x, y).A
	case g.Bitmap.Lit(x, y):
		return 0xff
	}
	return 0
}

// Ink returns the smallest rectangle of g's bitmap that holds every pixel with any coverage.
func (g Glyph) Ink() image.Rectangle {
	if g.Coverage == nil {
		return g.Bitmap.Ink()
	}
	var ink image.Rectangle
	for y := range g.Bitmap.Height {
		row := g.Coverage.Pix[y*g.Coverage.Stride:][:g.Bitmap.Width]
		if end := len(bytes.TrimRight(row, "\x00")); end > 0 {
			first := len(row) - len(bytes.TrimLeft(row, "\x00"))
			ink = ink.Union(image.Rect(first, y, end, y+1))
		}
	}
	return ink
}

// Bounds returns the rectangle that g's bitmap covers, with the pen at (0, 0).
func (g Glyph) Bounds() image.Rectangle { return g.Bitmap.Bounds().Add(g.Offset) }

// Trim returns g with its bitmap cut down to the ink, which stays in place.
func (g Glyph) Trim() Glyph {
	ink := g.Ink()
	if g.Coverage != nil && ink != g.Bitmap.Bounds() {
		whole := g.Coverage
		g.Coverage = image.NewAlpha(image.Rectangle{Max: ink.Size()})
		for y := range ink.Dy() {
			row := g.Coverage.Pix[y*ink.Dx():][:ink.Dx()]
			copy(row, whole.Pix[whole.PixOffset(ink.Min.X, ink.Min.Y+y):])
		}
	}
	switch {
	case ink.Empty():
		g.Offset = image.Point{}
		g.Bitmap = &Bitmap{}
	case ink != g.Bitmap.Bounds():
		g.Offset = g.Offset.Add(ink.Min)
		g.Bitmap = g.Bitmap.Crop(ink)
	}
	return g
}

// A PackedFont is a font as firmware stores it: the bytes of all glyphs in one
// array, and a table that finds them.
type PackedFont struct {
	Ascent, Descent int
	// Data holds the encoded bitmaps, in the order of Glyphs.
	Data []byte
	// Glyphs is sorted by code, and holds no code twice.
	Glyphs []PackedGlyph
}

// A PackedGlyph is a [Glyph] whose bitmap is Data[Start:End] of a [PackedFont].
type PackedGlyph struct {
	Code          rune
	Advance       int
	Offset        image.Point
	Width, Height int
	Start, End    int
}
