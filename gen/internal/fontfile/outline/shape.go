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
	if err := f.checkPositions(); err != nil {
		return damaged(err)
	}
	return nil
}

// Shape draws a run. Each glyph's offset leads from the run's left end to its place.
//
// A letter is placed against the one before it, and a mark against its letter.
// Rounding each from the start of the run could open a joint by a whole pixel.
func (f *Face) Shape(shaper *shaping.Shaper, run shaping.Run) (glyphs []codec.Glyph, width int, err error) {
	shaped, err := shaper.Shape(run)
	if err != nil {
		return nil, 0, damaged(err)
	}
	var pen int32
	places := make([]place, len(shaped))
	for i, s := range shaped {
		places[i], pen = place{x: pen + s.X, y: s.Y, isMark: s.Advance == 0}, pen+s.Advance
		if s.ID == 0 { // an invisible character that the font lacks
			continue
		}
		places[i].id = s.ID
		if places[i].glyph, err = f.drawShaped(request{id: s.ID, char: run.Line[s.Cluster], shaped: true, raised: s.Y != 0 && s.Advance != 0}); err != nil {
			return nil, 0, err
		}
	}
	var last place
	for i := range places {
		if p := &places[i]; !p.isMark {
			f.placeBy(p, last)
			if p.y == 0 {
				p.pixel.Y = 0
			}
			last = *p
		}
	}
	end := place{x: pen}
	f.placeBy(&end, last)
	if run.RightToLeft { // so that marks follow their letter
		slices.Reverse(places)
	}
	f.placeMarks(places)
	for _, p := range places {
		if p.id != 0 {
			p.glyph.Offset = p.glyph.Offset.Add(p.pixel)
			glyphs = append(glyphs, p.glyph)
		}
	}
	return glyphs, end.pixel.X, nil
}

// placeMarks places each mark by the letter before it.
func (f *Face) placeMarks(places []place) {
	const tallestStack = 8
	letter := -1
	for i := range places {
		switch p := &places[i]; {
		case !p.isMark:
			letter = i
		case letter < 0:
			f.placeBy(p, place{})
		default:
			f.placeBy(p, places[letter])
			for _, inner := range places[letter:min(i, letter+tallestStack)] {
				f.keepClear(p, inner)
			}
		}
	}
}

// keepClear moves a mark of 1 bit off a glyph that it touches, if the design has it wholly above or below that.
func (f *Face) keepClear(mark *place, inner place) {
	if f.depth > 0 || f.method == manifest.HintingNone || mark.id == 0 || inner.id == 0 {
		return
	}
	own, other := mark.glyph.Bounds().Add(mark.pixel), inner.glyph.Bounds().Add(inner.pixel)
	if !own.Overlaps(other.Inset(-1)) {
		return
	}
	bottom, top := f.heights(*mark)
	switch innerBottom, innerTop := f.heights(inner); {
	case bottom > innerTop:
		mark.pixel.Y -= own.Max.Y + 1 - other.Min.Y
	case top < innerBottom:
		mark.pixel.Y += other.Max.Y + 1 - own.Min.Y
	}
}

// heights returns the bottom and the top of a glyph's design at its place, in 26.6 font units.
func (f *Face) heights(p place) (bottom, top int32) {
	o, _ := f.design(p.id) // which has been drawn
	lo, hi := o.Box()
	return lo.Y + p.y*vector.One, hi.Y + p.y*vector.One
}

// drawShaped draws a glyph that the shaper chose. Its ink stays where the design has it.
func (f *Face) drawShaped(q request) (codec.Glyph, error) {
	if q.id < 0 || q.id >= f.font.metrics.Glyphs {
		return codec.Glyph{}, damaged(fmt.Errorf("it draws %s with glyph %d, and has only %d", name(q.char), q.id, f.font.metrics.Glyphs))
	}
	g, err := f.draw(q)
	if err != nil {
		return g, cannotDraw(q.char, err)
	}
	return g, nil
}

// A place is a glyph and its origin, in font units and in pixels.
type place struct {
	id     int
	glyph  codec.Glyph
	isMark bool
	x, y   int32
	pixel  image.Point
}

func (f *Face) placeBy(p *place, by place) {
	p.pixel = by.pixel.Add(image.Pt(vector.Pixels(f.scale(p.x-by.x)), -vector.Pixels(f.scale(p.y-by.y))))
}
