package bdf

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
)

// Encode returns f as a BDF file, from which [Decode] gives the same font.
// name must consist of letters, digits and underscores.
func Encode(f *codec.Font, name string) []byte {
	size := max(f.Height(), 1)
	text := header(f, name, size)
	for _, g := range f.Glyphs {
		scalableWidth := 1000 * g.Advance / size // in thousandths of the size
		text = fmt.Appendf(text, "STARTCHAR %U\nENCODING %d\nSWIDTH %d 0\nDWIDTH %d 0\nBBX %s\nBITMAP\n",
			g.Code, g.Code, scalableWidth, g.Advance, formatBox(g.Bounds()))
		bits := expandBits(g, f.BitsPerPixel())
		stride := gfx.Size(bits.Width, 1)
		for rows := gfx.Encode(bits); len(rows) > 0; rows = rows[stride:] {
			text = fmt.Appendf(text, "%X\n", rows[:stride])
		}
		text = append(text, "ENDCHAR\n"...)
	}
	return append(text, "ENDFONT\n"...)
}

// header returns the lines before the first glyph. They state 72 dots per inch, so that a point is a pixel.
func header(f *codec.Font, name string, size int) (text []byte) {
	const monospaced, proportional = "M", "P"
	var bounds image.Rectangle
	spacing := monospaced
	totalAdvance := 0
	for _, g := range f.Glyphs {
		bounds = bounds.Union(g.Bounds())
		totalAdvance += g.Advance
		if g.Advance != f.Glyphs[0].Advance {
			spacing = proportional
		}
	}
	// X11 counts these two in tenths.
	pointSize := 10 * size
	averageWidth := max(10*totalAdvance/max(len(f.Glyphs), 1), 0)

	line := func(format string, args ...any) { text = fmt.Appendf(text, format+"\n", args...) }
	version, depth := "2.1", ""
	if f.BitsPerPixel() > 1 {
		version, depth = "2.3", fmt.Sprint(" ", f.Depth)
	}
	line("STARTFONT %s", version)
	line("FONT -pixbake-%s-Medium-R-Normal--%d-%d-72-72-%s-%d-ISO10646-1", name, size, pointSize, spacing, averageWidth)
	line("SIZE %d 72 72%s", size, depth)
	line("FONTBOUNDINGBOX %s", formatBox(bounds))
	line("STARTPROPERTIES 11")
	line(`FAMILY_NAME "%s"`, name)
	line("PIXEL_SIZE %d", size)
	line("POINT_SIZE %d", pointSize)
	line("RESOLUTION_X 72")
	line("RESOLUTION_Y 72")
	line(`SPACING "%s"`, spacing)
	line("AVERAGE_WIDTH %d", averageWidth)
	line(`CHARSET_REGISTRY "ISO10646"`)
	line(`CHARSET_ENCODING "1"`)
	line("FONT_ASCENT %d", f.Ascent)
	line("FONT_DESCENT %d", f.Descent)
	line("ENDPROPERTIES")
	line("CHARS %d", len(f.Glyphs))
	return text
}

// expandBits returns the bits of g as a bitmap, with depth bits side by side for each pixel, highest first.
func expandBits(g codec.Glyph, depth int) *codec.Bitmap {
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

// formatBox formats a bounding box: its size, and its lower left corner with y up.
func formatBox(r image.Rectangle) string {
	return fmt.Sprintf("%d %d %d %d", r.Dx(), r.Dy(), r.Min.X, -r.Max.Y)
}
