package font

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A drawing is one entry of a glyphs key.
type drawing struct {
	manifest.Glyph
	// One of these is set, unless it only moves the glyph that it replaces.
	bitmap  *codec.Bitmap
	picture *picture
	// isLent is whether it is a fallback's.
	isLent bool
}

// A lender is a fallback asset's glyphs key, and the index of the member that is its source.
type lender struct {
	glyphs map[string]manifest.Glyph
	member int
}

// gatherDrawings reads the family's own glyphs key, and what its fallbacks' give
// for characters that no earlier member has. They make one more member.
func (f *family) gatherDrawings() error {
	var errs []error
	for _, key := range slices.Sorted(maps.Keys(f.spec.Glyphs)) {
		r, err := f.character(key)
		if _, twice := f.drawings[r]; twice && err == nil {
			err = fmt.Errorf("%s is drawn twice; remove one", nameRune(r))
		}
		if err == nil {
			err = f.addDrawing(r, drawing{Glyph: f.spec.Glyphs[key]})
		}
		errs = append(errs, err)
	}
	for _, l := range f.lenders {
		for _, key := range slices.Sorted(maps.Keys(l.glyphs)) {
			r, err := f.character(key)
			owner, _, exists := f.findUndrawn(r)
			// What is wrong with one is told where its own asset is built.
			if _, taken := f.drawings[r]; err == nil && !taken && (!exists || owner >= l.member) {
				_ = f.addDrawing(r, drawing{Glyph: l.glyphs[key], isLent: true})
			}
		}
	}
	if len(f.drawings) > 0 {
		f.members = append(f.members, member{file: &file{name: message.Key("glyphs").Error()}})
	}
	return errors.Join(errs...)
}

func (f *family) addDrawing(r rune, d drawing) (err error) {
	switch {
	case d.Pixels != "" && d.Source != "":
		err = errors.New("it has both a drawing and a picture; remove one")
	case d.Pixels != "":
		if d.bitmap, err = codec.ParseBitmap(d.Pixels); err == nil && max(d.bitmap.Width, d.bitmap.Height) > limit.Side {
			err = fmt.Errorf("the drawing is %dx%d, and the limit for a side is %d; make it smaller", d.bitmap.Width, d.bitmap.Height, limit.Side)
		}
	case d.Source != "":
		d.picture, err = readPicture(f.env.Files, source.Clean(d.Source))
	case d.Glyph == manifest.Glyph{}:
		err = errors.New("it is empty; draw it with # for lit and . for dark")
	}
	if err != nil {
		return fmt.Errorf("the glyph for %s: %w", nameRune(r), err)
	}
	// A built-in font's further glyphs are to be found now, while it seems to lack them.
	if d.bitmap == nil && d.picture == nil {
		f.reachFor([]rune{r})
		if !f.has(r) && d.Advance == nil {
			return fmt.Errorf("%s to move; draw it with # for lit and . for dark", f.lack([]rune{r}))
		}
	}
	f.drawings[r] = d
	return nil
}

// drawn returns the glyph that a glyphs key gives r.
func (c *face) drawn(r rune) (codec.Glyph, error) {
	d := c.family.drawings[r]
	old := codec.Glyph{Bitmap: &codec.Bitmap{}}
	index, as, replaces := c.family.findUndrawn(r)
	if replaces {
		var err error
		if old, err = c.glyph(index, as); err != nil {
			return old, err
		}
	}
	old = old.Trim()

	g := old
	switch {
	case d.bitmap != nil:
		g = c.place(codec.Glyph{Bitmap: d.bitmap}, old, replaces, d.X)
	case d.picture != nil:
		style := pictureStyle{hint: c.hints(c.family.members[0])}
		if d.picture.IsSVG() {
			style.height = c.size
		}
		var err error
		if g, err = c.drawPicture(d.picture, style); err != nil {
			return g, err
		}
		if !d.picture.IsSVG() {
			g = c.place(g, old, replaces, d.X)
		}
	}
	g.Advance, g.Offset.X, g.Offset.Y = *cmp.Or(d.Advance, &g.Advance), *cmp.Or(d.X, &g.Offset.X), *cmp.Or(d.Y, &g.Offset.Y)
	return g, nil
}

// place puts a drawing where the ink of the old glyph was, with that one's
// advance if there is room. A new one stands on the baseline, unless it is as tall as the line.
func (c *face) place(g, old codec.Glyph, replaces bool, x *int) codec.Glyph {
	size, was := g.Bounds().Size(), old.Bounds()
	if !replaces {
		old.Advance = c.family.members[0].pitch()
	}
	g.Offset = image.Pt(0, was.Max.Y-size.Y)
	if size.Y == c.line.Dy() && size.Y != was.Dy() {
		g.Offset.Y = c.line.Min.Y
	}
	if !was.Empty() {
		g.Offset.X = max(was.Min.X-(size.X-was.Dx()+1)/2, min(was.Min.X, 0))
	}
	g.Offset.X = *cmp.Or(x, &g.Offset.X)
	g.Advance = old.Advance
	if g.Bounds().Max.X > max(old.Advance, was.Max.X) {
		g.Advance = max(g.Bounds().Max.X, inkOf(g).Max.X+1) // a blank column separates it from the next
	}
	return g
}

// pitch returns the advance of a bitmap font whose glyphs all have the same, or 0.
func (f *file) pitch() int {
	if f.pixels == nil {
		return 0
	}
	first := f.pixels.Glyphs[0].Advance
	if slices.ContainsFunc(f.pixels.Glyphs, func(g codec.Glyph) bool { return g.Advance != first }) {
		return 0
	}
	return first
}
