package font

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// InBox returns chars from font, which is an asset's name, a built-in or a file,
// as large as they can be while each fits in box and all share a baseline there.
//
// A bitmap font is enlarged only by a whole factor, and an asset's size is not passed.
func InBox(env *task.Env, font string, chars []rune, box image.Point) (*codec.Font, error) {
	f, err := openNamed(env, font)
	if err != nil {
		return nil, err
	}
	runes, err := f.available(chars)
	if err != nil {
		return nil, err
	}
	c, err := f.drawLargest(runes, f.sizeBound(box.Y), func(c *face) bool { return c.fits(box) })
	if err != nil {
		return nil, err
	}
	c.warn("font")
	e := measure(c.Font)
	if err := e.check(box, "the room for a letter"); err != nil {
		return nil, fmt.Errorf("%s: %w; use a smaller font", f.members[0].name, err)
	}
	if f.members[0].pixels == nil || e.size == (image.Point{}) {
		return c.Font, nil
	}
	return enlarge(c.Font, min(box.X/e.size.X, box.Y/e.size.Y)), nil
}

func enlarge(f *codec.Font, factor int) *codec.Font {
	large := &codec.Font{Ascent: f.Ascent * factor, Descent: f.Descent * factor}
	for _, g := range f.Glyphs {
		g = g.Trim()
		b := codec.NewBitmap(g.Bitmap.Width*factor, g.Bitmap.Height*factor)
		for i := range b.Pix {
			b.Pix[i] = g.Bitmap.Lit(i%b.Width/factor, i/b.Width/factor)
		}
		large.Glyphs = append(large.Glyphs, codec.Glyph{Code: g.Code, Advance: g.Advance * factor, Offset: g.Offset.Mul(factor), Bitmap: b})
	}
	return large
}
