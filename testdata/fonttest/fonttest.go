// Package fonttest makes fonts for tests, and draws them as text.
package fonttest

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
)

// Glyph returns the glyph of a drawing whose top left corner is at (x, y) from the pen.
func Glyph(code rune, advance, x, y int, drawing string) codec.Glyph {
	g := codec.Glyph{Code: code, Advance: advance, Offset: image.Pt(x, y), Bitmap: &codec.Bitmap{}}
	if drawing != "" {
		g.Bitmap = codec.MustParseBitmap(drawing)
	}
	return g
}

// Font returns a font of glyphs, which must be in order.
func Font(ascent, descent int, glyphs ...codec.Glyph) *codec.Font {
	return &codec.Font{Ascent: ascent, Descent: descent, Glyphs: glyphs}
}

// Describe returns one line for each glyph: its code point, its advance width, and the offset and pixels
// of its ink, with spaces between the rows. Blank margins make no difference.
func Describe(glyphs ...codec.Glyph) string {
	var lines []string
	for _, g := range glyphs {
		g = g.Trim()
		lines = append(lines, fmt.Sprintf("%U +%d %v %s", g.Code, g.Advance, g.Offset, Rows(g.Bitmap)))
	}
	return strings.Join(lines, "\n")
}

// Rows draws b on one line.
func Rows(b *codec.Bitmap) string { return strings.Join(strings.Fields(b.String()), " ") }

// Bitmap generates a random picture no larger than size, made of both short and long runs.
func Bitmap(t *rapid.T, size image.Point) *codec.Bitmap {
	b := codec.NewBitmap(rapid.IntRange(0, size.X).Draw(t, "width"), rapid.IntRange(0, size.Y).Draw(t, "height"))
	// A few lengths are used many times, to imitate the repeated runs of a letter's stems.
	lengths := rapid.SliceOfN(rapid.IntRange(1, 40), 1, 4).Draw(t, "lengths")
	for at, lit := 0, rapid.Bool().Draw(t, "lit"); at < len(b.Pix); lit = !lit {
		for end := min(at+rapid.SampledFrom(lengths).Draw(t, "run"), len(b.Pix)); at < end; at++ {
			b.Pix[at] = lit
		}
	}
	return b
}

// Random generates a font whose glyphs are no larger than size. They may overhang their advance width and their line.
func Random(t *rapid.T, maxCode rune, size image.Point) *codec.Font {
	f := Font(rapid.IntRange(1, size.Y).Draw(t, "ascent"), rapid.IntRange(0, 3).Draw(t, "descent"))
	codes := rapid.SliceOfNDistinct(rapid.Int32Range(0, maxCode), 1, 8, rapid.ID).Draw(t, "codes")
	slices.Sort(codes)
	for _, code := range codes {
		f.Glyphs = append(f.Glyphs, codec.Glyph{
			Code: code, Advance: rapid.IntRange(1, size.X).Draw(t, "advance"), Bitmap: Bitmap(t, size),
			Offset: image.Pt(rapid.IntRange(-3, 3).Draw(t, "x"), rapid.IntRange(-size.Y, 3-size.Y).Draw(t, "y")),
		})
	}
	return f
}
