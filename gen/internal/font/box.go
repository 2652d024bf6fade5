package font

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// InBox draws chars as large as possible, such that each fits in box and all share a baseline there.
// fontName names a font asset, a built-in font or a file.
//
// A bitmap font is enlarged only by a whole factor. An outline font is never
// drawn larger than the size that its asset sets.
func InBox(env *task.Env, fontName string, chars []rune, box image.Point) (*codec.Font, error) {
	s, err := openNamed(env, fontName)
	if err != nil {
		return nil, err
	}
	runes, err := s.available(chars)
	if err != nil {
		return nil, err
	}
	f, err := s.drawLargest(runes, s.maxSizeFor(box.Y), func(f *face) bool { return measureInk(f.Font).fitsIn(box) })
	if err != nil {
		return nil, err
	}
	f.reportWarnings("font")
	ink := measureInk(f.Font)
	if !ink.fitsIn(box) {
		cause := ink.describeOverflow(box, "the room for a letter")
		return nil, message.New(message.FormatLimit, "%s: %s", s.primary().name, cause).WithFix("use a smaller font")
	}
	isBitmap := s.primary().pixels != nil || s.primary().bitmapSizes() != nil
	if !isBitmap || ink.size == (image.Point{}) {
		return f.Font, nil
	}
	factor := min(box.X/ink.size.X, box.Y/ink.size.Y)
	return enlarge(f.Font, factor), nil
}

// enlarge returns a 1-bit copy of f in which each pixel has become a square with sides of factor.
func enlarge(f *codec.Font, factor int) *codec.Font {
	large := &codec.Font{Ascent: f.Ascent * factor, Descent: f.Descent * factor}
	for _, g := range f.Glyphs {
		g = g.Trim()
		bitmap := codec.NewBitmap(g.Bitmap.Width*factor, g.Bitmap.Height*factor)
		for y := range bitmap.Height {
			row := bitmap.Row(y)
			for x := range row {
				row[x] = g.Bitmap.Lit(x/factor, y/factor)
			}
		}
		large.Glyphs = append(large.Glyphs, codec.Glyph{
			Code:    g.Code,
			Advance: g.Advance * factor,
			Offset:  g.Offset.Mul(factor),
			Bitmap:  bitmap,
		})
	}
	return large
}
