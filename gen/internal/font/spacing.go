package font

import (
	"cmp"
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// An inkExtent is the room that the ink of a font's glyphs needs.
type inkExtent struct {
	// size.X is the width of the widest glyph. size.Y is the rows that all glyphs take on a common baseline.
	size image.Point
	// top is the first of those rows, relative to the baseline.
	top int
	// These characters set the extent. Messages name them.
	widest, highest, deepest rune
}

func measureInk(f *codec.Font) inkExtent {
	var e inkExtent
	var union image.Rectangle
	for _, g := range f.Glyphs {
		ink := inkOf(g)
		if ink.Empty() {
			continue
		}
		if ink.Dx() > e.size.X {
			e.size.X = ink.Dx()
			e.widest = g.Code
		}
		if union.Empty() || ink.Min.Y < union.Min.Y {
			e.highest = g.Code
		}
		if union.Empty() || ink.Max.Y > union.Max.Y {
			e.deepest = g.Code
		}
		union = union.Union(ink)
	}
	e.top = union.Min.Y
	e.size.Y = union.Dy()
	return e
}

func (e inkExtent) fitsIn(box image.Point) bool { return e.size.X <= box.X && e.size.Y <= box.Y }

// describeOverflow says why e does not fit in box, which it calls boxName.
func (e inkExtent) describeOverflow(box image.Point, boxName string) string {
	if e.size.X > box.X {
		return fmt.Sprintf("%s is %d px wide, and %s has %d", describeRune(e.widest), e.size.X, boxName, box.X)
	}
	return fmt.Sprintf("the glyphs take %d rows, from the top of %s to the foot of %s, and %s has %d",
		e.size.Y, describeRune(e.highest), describeRune(e.deepest), boxName, box.Y)
}

// isFixedPitch reports whether the keys give every glyph the same advance width.
func (s *stack) isFixedPitch() bool { return s.spec.Monospace || len(s.spec.Cell) > 0 }

// cell returns the size that the cell key gives, or zero.
func (s *stack) cell() image.Point {
	if len(s.spec.Cell) == 0 {
		return image.Point{}
	}
	return image.Pt(s.spec.Cell[0], s.spec.Cell[1])
}

// usesLineHeight reports whether the line_height key applies. The cell key overrides
// line_height, except for a sheet, where the cell only says how to cut the picture.
func (s *stack) usesLineHeight() bool {
	return s.spec.LineHeight != 0 && (len(s.spec.Cell) == 0 || s.primary().isSheet)
}

// applySpacing applies the monospace, cell and line_height keys.
func (f *face) applySpacing() error {
	if f.stack.isFixedPitch() {
		if err := f.applyFixedPitch(); err != nil {
			return err
		}
	}
	if f.stack.usesLineHeight() {
		f.setLineHeight(f.stack.spec.LineHeight, measureInk(f.Font))
	}
	return nil
}

// setLineHeight adds or removes blank rows, equally above and below as far as the ink allows.
// Ink that is taller than the new line sticks out at both ends.
func (f *face) setLineHeight(height int, ink inkExtent) {
	var top int
	if ink.size.Y <= height {
		line := interval{start: -f.Ascent, length: f.Height()}
		top = line.resize(height, interval{start: ink.top, length: ink.size.Y})
	} else {
		centred := ink.top + (ink.size.Y-height)/2
		top = min(max(centred, -height), 0) // the baseline must stay within the line
	}
	f.Ascent, f.Descent = -top, top+height
}

// pitch returns the advance width that the monospace or cell key gives to every glyph.
func (f *face) pitch(ink inkExtent) int {
	return cmp.Or(f.stack.cell().X, max(ink.size.X, widestAdvance(f.Font)))
}

// applyFixedPitch gives every glyph the same advance width, and centres the glyph in that width.
func (f *face) applyFixedPitch() error {
	extent := measureInk(f.Font)
	pitch := f.pitch(extent)
	if cell := f.stack.cell(); cell != (image.Point{}) {
		if !extent.fitsIn(cell) {
			return f.stack.cellTooSmall(extent)
		}
		f.setLineHeight(cell.Y, extent)
	}
	for i, g := range f.Glyphs {
		ink := inkOf(g)
		advance := interval{start: 0, length: g.Advance}
		g.Offset.X -= advance.resize(pitch, interval{start: ink.Min.X, length: ink.Dx()})
		g.Advance = pitch
		f.Glyphs[i] = g.Trim()
	}
	return nil
}

// cellTooSmall returns the error for ink that does not fit in the size that the cell key gives.
func (s *stack) cellTooSmall(ink inkExtent) error {
	cell := s.cell()
	problem := message.New(message.SizeMismatch, "%s", ink.describeOverflow(cell, "the cell"))
	if s.primary().isSheet {
		// The cell of a sheet cannot change, and the sheet's own glyphs always fit in it.
		return problem.WithFix("use a smaller %s font", message.Key("fallback"))
	}
	larger := message.SetList("cell", max(cell.X, ink.size.X), max(cell.Y, ink.size.Y))
	return problem.WithFix("set %s, or use a smaller font", larger)
}

// An interval is a run of columns or of rows.
type interval struct{ start, length int }

// resize returns where the interval starts once it has a new length.
// It keeps the same centre, but shifts as far as is needed to hold ink.
func (i interval) resize(length int, ink interval) (start int) {
	centred := i.start - (length-i.length)/2
	if ink.length == 0 {
		return centred
	}
	earliest, latest := ink.start+ink.length-length, ink.start
	return max(min(centred, latest), earliest)
}

func widestAdvance(f *codec.Font) int {
	widest := 0
	for _, g := range f.Glyphs {
		widest = max(widest, g.Advance)
	}
	return widest
}
