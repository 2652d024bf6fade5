package bdf

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
)

// At 72 dots an inch a point is a pixel.
const head = `STARTFONT %[9]s
FONT -pixbake-%[1]s-Medium-R-Normal--%[2]d-%[2]d0-72-72-%[3]s-%[4]d-ISO10646-1
SIZE %[2]d 72 72%[10]s
FONTBOUNDINGBOX %[5]s
STARTPROPERTIES 11
FAMILY_NAME "%[1]s"
PIXEL_SIZE %[2]d
POINT_SIZE %[2]d0
RESOLUTION_X 72
RESOLUTION_Y 72
SPACING "%[3]s"
AVERAGE_WIDTH %[4]d
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
FONT_ASCENT %[6]d
FONT_DESCENT %[7]d
ENDPROPERTIES
CHARS %[8]d
`

// Encode returns f as a BDF file, from which [Decode] gives the same font.
// The name is of letters, digits and underscores.
func Encode(f *codec.Font, name string) []byte {
	var all image.Rectangle
	spacing, advances := "M", 0
	for _, g := range f.Glyphs {
		all = all.Union(g.Bounds())
		advances += g.Advance
		if g.Advance != f.Glyphs[0].Advance {
			spacing = "P"
		}
	}
	size, meanTenths := max(f.Height(), 1), max(10*advances/max(len(f.Glyphs), 1), 0)
	version, depth := "2.1", ""
	if f.BitsPerPixel() > 1 {
		version, depth = "2.3", fmt.Sprint(" ", f.Depth)
	}
	text := fmt.Appendf(nil, head, name, size, spacing, meanTenths, box(all), f.Ascent, f.Descent, len(f.Glyphs), version, depth)
	for _, g := range f.Glyphs {
		text = fmt.Appendf(text, "STARTCHAR %U\nENCODING %d\nSWIDTH %d 0\nDWIDTH %d 0\nBBX %s\nBITMAP\n",
			g.Code, g.Code, 1000*g.Advance/size, g.Advance, box(g.Bounds()))
		bits := spellOut(g, f.BitsPerPixel())
		stride := gfx.Size(bits.Width, 1)
		for rows := gfx.Encode(bits); len(rows) > 0; rows = rows[stride:] {
			text = fmt.Appendf(text, "%X\n", rows[:stride])
		}
		text = append(text, "ENDCHAR\n"...)
	}
	return append(text, "ENDFONT\n"...)
}

// spellOut returns the bits of g's rows, with depth of them to a pixel, the highest first.
func spellOut(g codec.Glyph, depth int) *codec.Bitmap {
	if depth == 1 {
		return g.Bitmap
	}
	bits := codec.NewBitmap(g.Bitmap.Width*depth, g.Bitmap.Height)
	for i := range bits.Pix {
		x, y := i%bits.Width, i/bits.Width
		bits.Pix[i] = g.Alpha(x/depth, y)&(0x80>>(x%depth)) != 0
	}
	return bits
}

// box gives a rectangle's size and its lower left corner, with y up.
func box(r image.Rectangle) string {
	return fmt.Sprintf("%d %d %d %d", r.Dx(), r.Dy(), r.Min.X, -r.Max.Y)
}
