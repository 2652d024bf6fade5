package font

import (
	"cmp"
	"fmt"
	"image"
	"sort"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A face is some of a family's glyphs, drawn at one size.
type face struct {
	*codec.Font
	family *family
	size   int
	// outlines has an entry a member, which is nil until it is needed.
	outlines []*outline.Face
	// line is the rows of the source's line, against the baseline.
	line     image.Rectangle
	warnings []*message.Problem
}

// draw returns the glyphs for sorted runes, which f must have, on the baseline
// of its source. The line grows to hold the ink that fallbacks bring.
func (f *family) draw(runes []rune, size int) (*face, error) {
	c := &face{Font: &codec.Font{Glyphs: make([]codec.Glyph, len(runes))}, family: f, size: size, outlines: make([]*outline.Face, len(f.members))}
	if err := c.checkWork(runes); err != nil {
		return nil, err
	}
	if f.depth > 1 {
		c.Depth = f.depth
	}
	if err := c.measureLine(); err != nil {
		return nil, err
	}
	c.prepare(runes)
	var borrowed image.Rectangle
	var budget limit.Budget
	for i, r := range runes {
		index, drawn, _ := f.find(r)
		g, err := c.glyph(index, drawn)
		if err != nil {
			return nil, err
		}
		if f.members[index].outlines == nil {
			g = atDepth(g, c.Depth)
		}
		if err := budget.Take(g.Bounds().Size(), image.Point{}, 0); err != nil {
			return nil, message.Errorf("%s %w; use %s, or fewer characters", nameRune(r), err, f.smaller())
		}
		// What [Build] would refuse in the end need not be drawn to the end.
		if err := f.checkPixels(len(runes), int64(len(runes))*int64(g.Advance*c.Height())); err != nil && !f.fixedPitch() {
			return nil, err
		}
		if index > 0 {
			borrowed = borrowed.Union(inkOf(g))
		}
		g.Code = r
		c.Glyphs[i] = g
	}
	if !borrowed.Empty() {
		c.Ascent, c.Descent = max(c.Ascent, -borrowed.Min.Y), max(c.Descent, borrowed.Max.Y)
	}
	return c, nil
}

// prepare lets a source of outlines draw those of runes that are its own ahead of need.
func (c *face) prepare(runes []rune) {
	if c.outlines[0] == nil {
		return
	}
	own := make([]rune, 0, len(runes))
	for _, r := range runes {
		if index, drawn, _ := c.family.find(r); index == 0 {
			own = append(own, drawn)
		}
	}
	c.outlines[0].Prepare(own)
}

// measureLine gives the face the ascent and descent of its source. Icons stand on the baseline, in a line as tall as the tallest.
func (c *face) measureLine() error {
	switch source := c.family.members[0]; {
	case source.pixels != nil:
		c.Ascent, c.Descent = source.pixels.Ascent, source.pixels.Descent
	case source.icons != nil:
		c.Ascent = c.family.tallestIcon(c.size)
	default:
		drawn, err := c.outline(0)
		if err != nil {
			return err
		}
		c.Ascent, c.Descent = drawn.Metrics()
	}
	c.line = image.Rect(0, -c.Ascent, 1, c.Descent)
	return nil
}

// checkWork refuses, before any is drawn, more outlines than could be kept.
func (c *face) checkWork(runes []rune) error {
	var pixels int64
	for _, r := range runes {
		index, drawn, _ := c.family.find(r)
		if m := c.family.members[index]; m.outlines != nil || m.icons != nil && m.scalesIcon(drawn) {
			size := int64(cmp.Or(m.size, c.size))
			pixels += size * size
		}
	}
	return c.family.checkPixels(len(runes), pixels)
}

func (f *family) checkPixels(glyphs int, pixels int64) error {
	if pixels > limit.Pixels {
		return message.Errorf("%d glyphs of this size take %d pixels or more, and the limit is %d; use %s, or fewer characters",
			glyphs, pixels, limit.Pixels, f.smaller())
	}
	return nil
}

// smaller names what makes the family's glyphs take less room.
func (f *family) smaller() message.Text {
	switch {
	case len(f.spec.Cell) > 0:
		return message.Sprintf("a smaller %s", message.Key("cell"))
	case f.scales():
		return message.Sprintf("a smaller %s", message.Key("size"))
	}
	return message.Words("a smaller font")
}

func (c *face) outline(index int) (drawn *outline.Face, err error) {
	if m := c.family.members[index]; c.outlines[index] == nil {
		options := outline.Options{Size: cmp.Or(m.size, c.size), Hinting: m.hinting, FixedPitch: c.family.fixedPitch(), Depth: c.Depth}
		if c.outlines[index], err = m.outlines.Face(options); err != nil {
			return nil, fmt.Errorf("%s: %w", m.name, err)
		}
	}
	return c.outlines[index], nil
}

// glyph returns what a member draws as r. Its errors name the file.
func (c *face) glyph(index int, r rune) (codec.Glyph, error) {
	switch m := c.family.members[index]; {
	case m.pixels != nil:
		g, _ := m.pixels.Glyph(r)
		if m.floats && index > 0 {
			// Icons taller than the ascent use the descent too.
			g.Offset.Y += max(min(m.pixels.Ascent-c.Ascent, c.Descent), 0)
		}
		return g, nil
	case m.icons != nil:
		style := pictureStyle{hint: c.hints(m), invert: m.invert}
		if m.scalesIcon(r) {
			style.height = cmp.Or(m.size, c.size)
		}
		return c.drawPicture(m.icons[r], style)
	case m.outlines == nil:
		return c.drawn(r)
	}
	drawn, err := c.outline(index)
	if err != nil {
		return codec.Glyph{}, err
	}
	g, err := drawn.Glyph(r)
	if err != nil {
		return g, fmt.Errorf("%s: %w", c.family.members[index].name, err)
	}
	return g, nil
}

func (c *face) hints(m member) bool { return c.Depth == 0 && m.hinting != manifest.HintingNone }

// drawPicture returns a glyph as wide as the picture, in the middle of the line.
func (c *face) drawPicture(p *picture, style pictureStyle) (codec.Glyph, error) {
	coverage, warnings, err := p.draw(style)
	if err != nil {
		return codec.Glyph{}, err
	}
	c.warnings = append(c.warnings, warnings...)
	size := coverage.Rect.Size()
	g := codec.Glyph{Advance: size.X, Offset: image.Pt(0, c.line.Min.Y+(c.line.Dy()-size.Y)/2)}
	g.SetCoverage(coverage)
	return g, c.family.env.Context.Err()
}

// warn passes on what was amiss with the files and with drawing their glyphs.
func (c *face) warn(key string) {
	c.family.warnOfFiles(key)
	c.warnOfDrawing(key)
}

func (c *face) warnOfDrawing(key string) {
	for _, warning := range c.warnings {
		c.family.env.Warnf(key, "%s", warning)
	}
	for i, drawn := range c.outlines {
		if drawn == nil {
			continue
		}
		for _, warning := range drawn.Warnings() {
			c.family.env.Warnf(key, "%s: %s", c.family.members[i].name, warning)
		}
	}
}

// drawLargest draws runes at the largest size, up to most, at which they fit; a
// pixel font takes an exact size if one does. If they fit at none, it is for the
// caller to say so.
func (f *family) drawLargest(runes []rune, most int, fits func(*face) bool) (*face, error) {
	most = min(most, limit.Side)
	if !f.scales() {
		return f.draw(runes, most)
	}
	fitsAt := func(size int) bool {
		c, err := f.draw(runes, size)
		return err == nil && fits(c)
	}
	exact := f.exactSizes()
	if n := sort.Search(len(exact), func(i int) bool { return exact[i] > most || !fitsAt(exact[i]) }); n > 0 && f.spec.Size == 0 {
		return f.draw(runes, exact[n-1])
	}
	size := sort.Search(most, func(i int) bool { return !fitsAt(i + 1) })
	// Rounding to pixels can make the size after a misfit fit again.
	if size+2 <= most && fitsAt(size+2) {
		size += 2
	}
	return f.draw(runes, cmp.Or(size, f.usualSize()))
}

// sizeBound is the largest size worth trying for a box of that height.
func (f *family) sizeBound(height int) int {
	if f.spec.Size != 0 || f.members[0].pixels != nil {
		return f.usualSize()
	}
	if f.members[0].icons != nil {
		return height
	}
	return 3 * height // few fonts have capitals under a third of the em
}

// inkOf returns the rectangle of all that g covers, against the pen.
func inkOf(g codec.Glyph) image.Rectangle {
	if ink := g.Ink(); !ink.Empty() {
		return ink.Add(g.Offset)
	}
	return image.Rectangle{}
}
