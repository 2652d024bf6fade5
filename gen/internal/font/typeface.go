package font

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Typeface is the font of a text picture: a font asset, a built-in font or a file.
// It has members, as a font asset does, and its methods refer to a member by its index.
type Typeface struct {
	stack   *stack
	isAsset bool
}

// OpenTypeface applies the font and size keys of a text picture. depth is the bits per pixel, and 0 means 1.
func OpenTypeface(env *task.Env, spec *manifest.Picture, depth int) (*Typeface, error) {
	name := spec.Font
	if name == "" {
		name = defaultFont
	}
	s, err := openNamed(env, name)
	if err != nil {
		return nil, err
	}
	_, isAsset := env.Fonts[name]
	verdicts := rules.Typeface{IsAsset: isAsset, IsScalable: s.isScalable()}.Check()
	env.Record(verdicts)
	if !verdicts.Ignores("size") {
		s.spec.Size = spec.Size
	}
	if slices.ContainsFunc(s.members, func(m member) bool { return !m.isOneBit() }) {
		s.depth = depth
	}
	return &Typeface{stack: s, isAsset: isAsset}, nil
}

// Has reports whether t has a glyph for r.
func (t *Typeface) Has(r rune) bool { return t.stack.has(r) }

// Available returns those of runes that t has, sorted.
// A missing character is an error, unless t is a font asset that skips missing characters.
func (t *Typeface) Available(runes []rune) ([]rune, error) { return t.stack.available(runes) }

// MemberFor returns the member that draws r.
func (t *Typeface) MemberFor(r rune) int {
	ref, _ := t.stack.find(r)
	return ref.member
}

// HasOutline reports whether a member is an outline font with a glyph for r.
func (t *Typeface) HasOutline(member int, r rune) bool {
	m := t.stack.members[member]
	return m.outlines != nil && m.has(r)
}

// MembersWithAll returns the members that have a glyph for each of runes, in order.
// It returns none if one of runes has a custom glyph or an icon, because those take priority.
func (t *Typeface) MembersWithAll(runes []rune) []int {
	for _, r := range runes {
		if m := t.stack.members[t.MemberFor(r)]; m.isCustom || m.icons != nil {
			return nil
		}
	}
	var members []int
	for i, m := range t.stack.members {
		if m.hasAll(runes) {
			members = append(members, i)
		}
	}
	return members
}

// Shaper returns the shaper of a member, or nil if the member cannot shape or its rules are damaged.
func (t *Typeface) Shaper(member int) *shaping.Shaper {
	if canShape, _ := t.CanShape(member); !canShape {
		return nil
	}
	shaper, _ := t.stack.shaper(member)
	return shaper
}

// Name returns the name of a member's file.
func (t *Typeface) Name(member int) string { return t.stack.members[member].name }

// IsTabular reports whether r is a digit or a figure space whose advance width the tabular key sets.
func (t *Typeface) IsTabular(r rune) bool { return t.stack.isTabular(r) }

// CanShape reports whether a member can shape text. If it cannot, reason is a clause for a message.
func (t *Typeface) CanShape(member int) (ok bool, reason string) {
	switch m := t.stack.members[member]; {
	case m.outlines == nil:
		return false, m.name + " has no outlines"
	case t.stack.isFixedPitch():
		return false, "the font asset gives every glyph one width"
	}
	return true, ""
}

// ShortenDescenders makes the built-in 6x12 font one row shorter, and reports whether any glyph of t changed.
func (t *Typeface) ShortenDescenders() bool { return t.stack.shortenDescenders() }

// HasSize reports whether the keys decide how large t is drawn.
func (t *Typeface) HasSize() bool { return t.isAsset || t.stack.spec.Size != 0 }

// A Face is a set of a typeface's glyphs, drawn at one size.
type Face struct {
	*face
	typeface *Typeface
}

// Draw draws runes at the typeface's own size. runes must be sorted, and t must have them all.
func (t *Typeface) Draw(runes []rune) (Face, error) {
	s := t.stack
	if !t.isAsset {
		f, err := s.draw(runes, s.nominalSize())
		return Face{face: f, typeface: t}, err
	}
	// Errors in the asset's keys are ignored here. They are reported when the asset's own table is built.
	target, _ := format.FindFont(s.spec.Format)
	// A fixed pitch and a fitted size depend on all of the asset's
	// characters. Draw those too, so that the text matches the asset.
	mayFitSize := s.spec.Size == 0 && s.isScalable()
	if s.isFixedPitch() || mayFitSize {
		assetRunes, remap, _ := s.chooseChars(s.env.Trial())
		assetRunes = s.addLibraryCodes(assetRunes, remap, target)
		runes = sortedSet(append(assetRunes, runes...))
	}
	f, err := s.drawAsset(runes, target)
	if err != nil {
		return Face{}, err
	}
	if err := f.applyTabular(); err != nil {
		return Face{}, err
	}
	return Face{face: f, typeface: t}, f.applySpacing()
}

// DrawLargest draws runes at the largest size for which the fits function returns true. It sorts runes in place.
// height is the height of the box to fill, which limits the sizes that are tried.
func (t *Typeface) DrawLargest(runes []rune, height int, fits func(Face) bool) (Face, error) {
	f, err := t.stack.drawLargest(sortedSet(runes), t.stack.maxSizeFor(height), func(f *face) bool {
		return fits(Face{face: f, typeface: t})
	})
	return Face{face: f, typeface: t}, err
}

// Kern returns the pixels to add between two of the face's glyphs.
func (f Face) Kern(left, right rune) int { return f.kern(left, right) }

// Shape draws a run with a member that [Typeface.CanShape] accepts.
// The offsets of the glyphs are relative to the left end of the run.
func (f Face) Shape(member int, run shaping.Run) (glyphs []codec.Glyph, width int, err error) {
	outlines, err := f.outlineFace(member)
	if err != nil {
		return nil, 0, err
	}
	shaper, err := f.stack.shaper(member)
	if err != nil {
		return nil, 0, err
	}
	run.Unkerned = !f.stack.usesKerning()
	glyphs, width, err = outlines.Shape(shaper, run)
	if err != nil {
		return nil, 0, message.Wrap("%s: %s", f.stack.members[member].name, err)
	}
	return glyphs, width, nil
}

// ReportWarnings reports, under key, the warnings about the font files and their glyphs.
func (f Face) ReportWarnings(key string) {
	// A font asset reports these warnings when its own table is built.
	if !f.typeface.isAsset {
		f.reportWarnings(key)
	}
	if !f.stack.usesKerning() {
		return
	}
	for i, m := range f.stack.members {
		if f.outlineFaces[i] == nil {
			continue
		}
		if err := m.outlines.CheckKerning(); err != nil {
			f.stack.env.Warn(key, message.Wrap("%s may be kerned wrongly, as %s", m.name, err))
		}
	}
}
