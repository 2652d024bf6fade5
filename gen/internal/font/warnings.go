package font

import (
	"maps"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/arabic"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// warnOfLikelyMistakes warns of a font that works, but is unlikely to be what was meant.
func (j *job) warnOfLikelyMistakes(f *face) {
	j.warnOfBlankFont(f)
	j.warnOfBlankIcon(f)
	j.warnOfUnusedFallback()
	j.warnOfRemapToLineEnd()
	j.warnOfShapedScript()
	j.warnOfLibraryLayout()
	j.warnOfOpenJoints(f)
}

// hasInk reports whether any glyph of f is not blank.
func (f *face) hasInk() bool {
	return slices.ContainsFunc(f.Glyphs, func(g codec.Glyph) bool { return !g.Ink().Empty() })
}

func (j *job) warnOfBlankFont(f *face) {
	// The check of the result gives a more exact warning, if it finds the cause.
	if !f.hasInk() && f.findFaults() == nil {
		j.env.Warn("source", message.New(message.BlankResult, "every glyph is blank").
			WithFix("check the source, and the characters chosen from it"))
	}
}

// warnOfBlankIcon warns of the first icon whose name leads to a blank glyph of an outline font.
func (j *job) warnOfBlankIcon(f *face) {
	for _, ic := range j.icons {
		g, ok := f.Glyph(ic.code)
		if ok && j.members[ic.glyph.member].outlines != nil && g.Ink().Empty() {
			j.env.Warn("icons", message.New(message.BlankResult, "the glyph named %s is blank", ic.name).
				WithFix("give the icon's code in %s", message.Key("chars")))
			return
		}
	}
}

// warnOfUnusedFallback warns of a fallback that adds nothing, because the default characters all come from the source.
func (j *job) warnOfUnusedFallback() {
	if len(j.spec.Fallback) == 0 || len(j.spec.Chars) > 0 || len(j.spec.CharsFrom) > 0 {
		return
	}
	isFromFallback := func(r rune) bool {
		ref, _ := j.findInFiles(r)
		return ref.member > 0 || j.custom[r].isFromFallback
	}
	if !slices.ContainsFunc(j.runes, isFromFallback) {
		j.env.Warn("fallback", message.New(message.IgnoredInput, "no glyph comes from a fallback").
			WithFix("name those that you want in %s", message.Key("chars")))
	}
}

// warnOfRemapToLineEnd warns of the first character that is stored where print calls cannot draw it.
func (j *job) warnOfRemapToLineEnd() {
	for _, r := range slices.Sorted(maps.Keys(j.remap)) {
		if code := j.remap[r]; code == '\n' || code == '\r' {
			const cause = "%s gets the code %d, which ends a line and is not drawn"
			j.env.Warn("remap", message.New(message.Compatibility, cause, describeRune(r), code).
				WithFix("remap it to another"))
			return
		}
	}
}

// warnOfShapedScript warns of the first letter of a script, such as Arabic, that firmware cannot lay out.
func (j *job) warnOfShapedScript() {
	const (
		cause = "the font has %s, whose script needs shaping, and firmware draws one glyph after another from the left"
		fix   = "make each string a picture with %s, or shape it before it is drawn"
	)
	layout := j.layout()
	for _, r := range j.runes {
		isLaidOut := layout != nil && layout.Handles(r)
		if opentype.NeedsShaping(r) && unicode.IsLetter(r) && !isPresentationForm(r) && !isLaidOut {
			j.env.Warn("chars", message.New(message.Compatibility, cause, describeRune(r)).
				WithFix(fix, message.Key("text")))
			return
		}
	}
}

// layout returns how the format's library lays out right-to-left text, or nil if it does not.
func (j *job) layout() *format.Layout {
	if j.target == nil {
		return nil
	}
	return j.target.Layout
}

// warnOfLibraryLayout reports what keeps a library that lays out right-to-left text from drawing it correctly.
func (j *job) warnOfLibraryLayout() {
	layout := j.layout()
	if layout == nil {
		return
	}
	isStandIn := func(r rune) bool { return j.standIns[r] != nil }
	for _, warning := range layout.Warnings(slices.DeleteFunc(j.remap.unmoved(j.runes), isStandIn)) {
		j.env.Warn("chars", warning)
	}
	for _, code := range slices.Sorted(maps.Keys(j.standIns)) {
		form, _ := arabic.FormOf(code)
		letters := []rune(form.Letters)
		if ref, _ := j.find(code); ref.isStandIn && form.Position != arabic.Isolated && len(letters) == 1 {
			const cause = "%s no joined forms of %s, so that letter is drawn apart from its neighbours"
			j.env.Warn("chars", message.New(message.MissingGlyph, cause, j.nameAndVerb(), describeRune(letters[0])).
				WithFix("take the Arabic letters from a font that joins them, such as Noto Sans Arabic"))
			return
		}
	}
}

// warnOfOpenJoints warns if a fixed pitch leaves gaps between the Arabic letters that the library joins.
func (j *job) warnOfOpenJoints(f *face) {
	if j.layout() == nil || !j.isFixedPitch() {
		return
	}
	key := "monospace"
	if len(j.spec.Cell) > 0 {
		key = "cell"
	}
	pitch := f.pitch(measureInk(f.Font))
	for _, g := range f.Glyphs {
		form, _ := arabic.FormOf(g.Code)
		if form.Position == arabic.Medial && max(g.Advance, g.Ink().Dx()) < pitch {
			const cause = "%s leaves gaps between joined Arabic letters"
			j.env.Warn(key, message.New(message.LostDetail, cause, message.Key(key)).
				WithFix("remove it; for digits of one width, set %s", message.Set("tabular", true)))
			return
		}
	}
}

// isPresentationForm reports whether r lies among Unicode's Hebrew and Arabic
// presentation forms. Those characters are for text that has already been shaped.
func isPresentationForm(r rune) bool { return r >= 0xfb1d && r <= 0xfeff }
