package font

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Typeface is what the font key of a text names: a font asset, a built-in or a file.
type Typeface struct {
	family  *family
	isAsset bool
	// shapers has an entry a member, which is nil until it is needed.
	shapers []*shaping.Shaper
}

// OpenTypeface applies the keys font and size. depth is the bits a pixel; 0 is 1.
func OpenTypeface(env *task.Env, spec *manifest.Picture, depth int) (*Typeface, error) {
	name := cmp.Or(spec.Font, defaultFont)
	f, err := openNamed(env, name)
	if err != nil {
		return nil, err
	}
	_, isAsset := env.Fonts[name]
	verdicts := rules.Typeface{IsAsset: isAsset, IsScalable: f.scales()}.Check()
	env.Record(verdicts)
	if !verdicts.Ignores("size") {
		f.spec.Size = spec.Size
	}
	if slices.ContainsFunc(f.members, func(m member) bool { return m.pixels == nil || m.pixels.Depth > 1 }) {
		f.depth = depth
	}
	return &Typeface{family: f, isAsset: isAsset, shapers: make([]*shaping.Shaper, len(f.members))}, nil
}

// Has reports whether t has a glyph for r.
func (t *Typeface) Has(r rune) bool { return t.family.has(r) }

// Available returns the runes that t has, sorted. To lack one is an error unless t skips it.
func (t *Typeface) Available(runes []rune) ([]rune, error) { return t.family.available(runes) }

func (f *family) available(runes []rune) ([]rune, error) {
	f.reachFor(runes)
	runes = sortedSet(slices.Clone(runes))
	lacking := slices.DeleteFunc(slices.Clone(runes), f.has)
	if len(lacking) == 0 || f.spec.Missing == manifest.MissingSkip {
		return slices.DeleteFunc(runes, func(r rune) bool { return !f.has(r) }), nil
	}
	fix := "use another font, or a font asset with a fallback"
	if unicode.IsControl(lacking[0]) {
		fix = "remove the control character"
	}
	return nil, fmt.Errorf("%s; %s", f.lack(lacking), fix)
}

// Source returns which of t's files draws r, as an index. That is wanted if it has r too.
func (t *Typeface) Source(r rune, wanted int) int {
	if wanted >= 0 && t.family.members[wanted].outlines != nil && t.family.members[wanted].has(r) {
		return wanted
	}
	index, _, _ := t.family.find(r)
	return index
}

// Unshapable says why a source cannot shape text, or returns "" if it can.
func (t *Typeface) Unshapable(source int) string {
	switch m := t.family.members[source]; {
	case m.outlines == nil:
		return cmp.Or(m.name, "a drawn glyph") + " has no outlines"
	case t.family.fixedPitch():
		return "the font asset gives every glyph one width"
	}
	return ""
}

// ShortenTails makes a built-in font one row lower, and reports whether that changed it.
func (t *Typeface) ShortenTails() bool { return t.family.shortenTails() }

// HasSize reports whether the keys say how large t is drawn.
func (t *Typeface) HasSize() bool { return t.isAsset || t.family.spec.Size != 0 }

// A Face is some of a typeface's glyphs at one size.
type Face struct {
	*face
	typeface *Typeface
}

// Draw returns sorted runes, which t must have, at its own size.
func (t *Typeface) Draw(runes []rune) (Face, error) {
	f := t.family
	if !t.isAsset {
		c, err := f.draw(runes, f.usualSize())
		return Face{c, t}, err
	}
	// What is wrong with the asset's keys is told where the asset is built.
	target, _ := format.FindFont(f.spec.Format)
	if f.fixedPitch() || f.spec.Size == 0 && f.scales() {
		own, _, _ := f.choose(f.env.Trial())
		runes = sortedSet(append(own, runes...))
	}
	c, err := f.drawAsset(runes, target)
	if err != nil {
		return Face{}, err
	}
	return Face{c, t}, c.setPitch()
}

// DrawLargest is [Typeface.Draw] at the largest size that fits, which it seeks for a box of that height.
func (t *Typeface) DrawLargest(runes []rune, height int, fits func(Face) bool) (Face, error) {
	c, err := t.family.drawLargest(sortedSet(runes), t.family.sizeBound(height), func(c *face) bool { return fits(Face{c, t}) })
	return Face{c, t}, err
}

// Kern returns the pixels to add between two of c's glyphs.
func (c Face) Kern(a, b rune) int { return c.kern(a, b) }

// Shape draws a run with a source that can shape. Each glyph's offset leads from the run's left end to its place.
func (c Face) Shape(source int, run shaping.Run) (glyphs []codec.Glyph, width int, err error) {
	drawn, err := c.outline(source)
	if err != nil {
		return nil, 0, err
	}
	m, shapers := c.family.members[source], c.typeface.shapers
	if shapers[source] == nil {
		shapers[source], err = m.outlines.Shaper()
	}
	run.Unkerned = !c.family.kerns()
	if err == nil {
		glyphs, width, err = drawn.Shape(shapers[source], run)
	}
	if err != nil {
		return nil, 0, fmt.Errorf("%s: %w", m.name, err)
	}
	return glyphs, width, nil
}

// Warn passes on what was amiss with the files and the glyphs. A font asset warns for itself.
func (c Face) Warn(key string) {
	if !c.typeface.isAsset {
		c.warn(key)
	}
	for i, drawn := range c.outlines {
		if drawn == nil || !c.family.kerns() {
			continue
		}
		if err := c.family.members[i].outlines.CheckKerning(); err != nil {
			c.family.env.Warnf(key, "%s may be kerned wrongly, as %s", c.family.members[i].name, err)
		}
	}
}
