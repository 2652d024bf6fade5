package outline

import (
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Shaper returns a shaper for [Face.Shape].
func (f *Font) Shaper() (*shaping.Shaper, error) {
	layout, err := f.layout()
	if err != nil {
		return nil, damaged(err)
	}
	return layout.Shaper(), nil
}

// CheckKerning returns an error if the table that holds the font's kerning is damaged.
func (f *Font) CheckKerning() error {
	if err := f.checkGPOS(); err != nil {
		return damaged(err)
	}
	return nil
}

// A placement is a glyph of a shaped run, and the position of its origin.
type placement struct {
	// id is 0 for an invisible character that the font lacks. glyph is then empty.
	id     int
	glyph  codec.Glyph
	isMark bool
	// x and y are in font units, with y up. pixel is the same position in pixels, with y down.
	x, y  int32
	pixel image.Point
}

// Shape draws a run. Each glyph's offset is measured from the left end of the run.
//
// A letter is placed relative to the previous letter, and a mark relative to its own letter.
// Rounding each position from the start of the run could open a joint by a whole pixel.
func (f *Face) Shape(shaper *shaping.Shaper, run shaping.Run) (glyphs []codec.Glyph, width int, err error) {
	shaped, err := shaper.Shape(run)
	if err != nil {
		return nil, 0, damaged(err)
	}
	return f.drawRun(run, shaped)
}

// drawRun draws and places the glyphs that the shaper chose for a run.
func (f *Face) drawRun(run shaping.Run, shaped []shaping.Glyph) (glyphs []codec.Glyph, width int, err error) {
	var pen int32
	placements := make([]placement, len(shaped))
	for i, s := range shaped {
		p := &placements[i]
		*p = placement{id: s.ID, isMark: s.Advance == 0, x: pen + s.X, y: s.Y}
		pen += s.Advance
		if s.ID == 0 {
			continue
		}
		req := request{id: s.ID, char: run.CharOf(s), shaped: true, raised: s.Y != 0 && !p.isMark}
		if p.glyph, err = f.drawShaped(req); err != nil {
			return nil, 0, err
		}
	}
	width = f.placeLetters(placements, pen)
	if run.RightToLeft {
		slices.Reverse(placements) // into reading order, where marks follow their letter
	}
	f.placeMarks(placements)
	for _, p := range placements {
		if p.id != 0 {
			p.glyph.Offset = p.glyph.Offset.Add(p.pixel)
			glyphs = append(glyphs, p.glyph)
		}
	}
	return glyphs, width, nil
}

// placeLetters places the glyphs that are not marks. It converts the run's width from font units to pixels.
func (f *Face) placeLetters(placements []placement, widthInUnits int32) (width int) {
	var previous placement
	for i := range placements {
		p := &placements[i]
		if p.isMark {
			continue
		}
		f.placeRelative(p, previous)
		if p.y == 0 {
			p.pixel.Y = 0 // rounding errors must not lift a letter off the baseline
		}
		previous = *p
		previous.pixel.X += f.bitmapExcess(*p)
	}
	end := placement{x: widthInUnits}
	f.placeRelative(&end, previous)
	return end.pixel.X
}

// bitmapExcess returns how much farther an embedded bitmap moves the pen than the shaper expects from the design.
func (f *Face) bitmapExcess(p placement) int {
	if p.id == 0 || f.strikeFor(p.id) == nil {
		return 0
	}
	return p.glyph.Advance - f.pixels(f.font.metrics.Advance(p.id))
}

// placeMarks places each mark relative to the letter before it.
func (f *Face) placeMarks(placements []placement) {
	const maxStack = 8 // the most glyphs that one mark is checked against
	letter := -1
	for i := range placements {
		switch p := &placements[i]; {
		case !p.isMark:
			letter = i
		case letter < 0:
			f.placeRelative(p, placement{})
		default:
			f.placeRelative(p, placements[letter])
			for _, inner := range placements[letter:min(i, letter+maxStack)] {
				f.keepClear(p, inner)
			}
		}
	}
}

// keepClear moves a 1-bit mark so that one blank row separates it from an inner glyph.
// It does so only if the design has the mark wholly above or below that glyph.
func (f *Face) keepClear(mark *placement, inner placement) {
	if f.depth > 0 || f.method == manifest.HintingNone || mark.id == 0 || inner.id == 0 {
		return
	}
	markBox := mark.glyph.Bounds().Add(mark.pixel)
	innerBox := inner.glyph.Bounds().Add(inner.pixel)
	if touches := markBox.Overlaps(innerBox.Inset(-1)); !touches {
		return
	}
	markBottom, markTop := f.designHeights(*mark)
	innerBottom, innerTop := f.designHeights(inner)
	switch {
	case markBottom > innerTop:
		mark.pixel.Y -= markBox.Max.Y + 1 - innerBox.Min.Y
	case markTop < innerBottom:
		mark.pixel.Y += innerBox.Max.Y + 1 - markBox.Min.Y
	}
}

// designHeights returns the bottom and the top of a glyph's design where it is placed, in 26.6 font units.
func (f *Face) designHeights(p placement) (bottom, top int32) {
	o, _ := f.design(p.id) // cannot fail, because the glyph has been drawn
	lo, hi := o.Box()
	return lo.Y + p.y*vector.One, hi.Y + p.y*vector.One
}

// drawShaped draws a glyph that the shaper chose. Its ink stays where the design has it.
func (f *Face) drawShaped(req request) (codec.Glyph, error) {
	if req.id < 0 || req.id >= f.font.metrics.Glyphs {
		return codec.Glyph{}, damaged(fmt.Errorf("it draws %s with glyph %d, and has only %d",
			describeRune(req.char), req.id, f.font.metrics.Glyphs))
	}
	g, err := f.draw(req)
	if err != nil {
		return g, cannotDraw(req.char, err)
	}
	return g, nil
}

// placeRelative sets the pixel position of p from its distance to a glyph that is already placed.
func (f *Face) placeRelative(p *placement, reference placement) {
	dx := f.pixels(p.x - reference.x)
	dy := f.pixels(p.y - reference.y)
	p.pixel = reference.pixel.Add(image.Pt(dx, -dy))
}
