package font

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// An extent is the room that a font's ink needs.
type extent struct {
	// size is the width of the widest glyph, and the rows of all on one baseline.
	size image.Point
	// top is the first of those rows, against the baseline.
	top                      int
	widest, highest, deepest rune
}

func measure(f *codec.Font) extent {
	var e extent
	var all image.Rectangle
	for _, g := range f.Glyphs {
		ink := inkOf(g)
		if ink.Empty() {
			continue
		}
		if ink.Dx() > e.size.X {
			e.size.X, e.widest = ink.Dx(), g.Code
		}
		if all.Empty() || ink.Min.Y < all.Min.Y {
			e.highest = g.Code
		}
		if all.Empty() || ink.Max.Y > all.Max.Y {
			e.deepest = g.Code
		}
		all = all.Union(ink)
	}
	e.top, e.size.Y = all.Min.Y, all.Dy()
	return e
}

// check returns an error, without a fix, unless e fits in box, which it calls what.
func (e extent) check(box image.Point, what string) error {
	switch {
	case e.size.X > box.X:
		return fmt.Errorf("%s is %d px wide, and %s has %d", nameRune(e.widest), e.size.X, what, box.X)
	case e.size.Y > box.Y:
		return fmt.Errorf("the glyphs take %d rows, from the top of %s to the foot of %s, and %s has %d", e.size.Y, nameRune(e.highest), nameRune(e.deepest), what, box.Y)
	}
	return nil
}

func (c *face) fits(box image.Point) bool { return measure(c.Font).check(box, "") == nil }

func (f *family) fixedPitch() bool { return f.spec.Monospace || len(f.spec.Cell) > 0 }

// cell returns the size that the cell key gives, or zero.
func (f *family) cell() image.Point {
	if len(f.spec.Cell) == 0 {
		return image.Point{}
	}
	return image.Pt(f.spec.Cell[0], f.spec.Cell[1])
}

// setsLine reports whether the line_height key applies. A sheet's cell only says how to cut it.
func (f *family) setsLine() bool {
	return f.spec.LineHeight != 0 && (len(f.spec.Cell) == 0 || f.members[0].isSheet)
}

// setPitch applies the monospace, cell and line_height keys.
func (c *face) setPitch() error {
	if c.family.fixedPitch() {
		if err := c.fixPitch(); err != nil {
			return err
		}
	}
	if c.family.setsLine() {
		c.setLine(c.family.spec.LineHeight)
	}
	return nil
}

// setLine adds rows above and below alike, or takes blank ones. Ink that is taller reaches out on both sides.
func (c *face) setLine(height int) {
	e := measure(c.Font)
	top := placeSpan(-c.Ascent, c.Height(), height, e.top, e.size.Y)
	if e.size.Y > height {
		top = min(max(e.top+(e.size.Y-height)/2, -height), 0)
	}
	c.Ascent, c.Descent = -top, top+height
}

func (c *face) fixPitch() error {
	e, cell := measure(c.Font), c.family.cell()
	pitch := max(e.size.X, widestAdvance(c.Font))
	if cell != (image.Point{}) {
		if err := e.check(cell, "the cell"); err != nil {
			if c.family.members[0].isSheet { // whose cell cannot change
				return message.Errorf("%w; use a smaller %s font", err, message.Key("fallback"))
			}
			return message.Errorf("%w; set %s, or use a smaller font", err, message.SetList("cell", max(cell.X, e.size.X), max(cell.Y, e.size.Y)))
		}
		top := placeSpan(-c.Ascent, c.Height(), cell.Y, e.top, e.size.Y)
		pitch, c.Ascent, c.Descent = cell.X, -top, top+cell.Y
	}
	for i, g := range c.Glyphs {
		ink := inkOf(g)
		g.Offset.X -= placeSpan(0, g.Advance, pitch, ink.Min.X, ink.Dx())
		g.Advance = pitch
		c.Glyphs[i] = g.Trim()
	}
	return nil
}

// placeSpan returns where a span of that length starts, if it is centred on the
// old one as far as it can be while it holds the ink.
func placeSpan(oldStart, oldLength, length, inkStart, inkLength int) int {
	start := oldStart - (length-oldLength)/2
	if inkLength == 0 {
		return start
	}
	return max(min(start, inkStart), inkStart+inkLength-length)
}

func widestAdvance(f *codec.Font) int {
	widest := 0
	for _, g := range f.Glyphs {
		widest = max(widest, g.Advance)
	}
	return widest
}
