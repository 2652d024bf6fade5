package font

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// An icon is a glyph that is chosen by name.
type icon struct {
	// name has only letters, digits and underscores.
	name  string
	glyph glyphRef
	// code is the icon's code point in the stack. The remap key may store the icon under another code.
	code rune
}

// normalizeIconName removes what differs between spellings of a name, so that "Wi-Fi" matches "wi_fi".
func normalizeIconName(name string) string { return strings.ToLower(ident.Words(name)) }

// glyphNames maps the normalized names of a member's glyphs to the char of their [glyphRef].
type glyphNames map[string]rune

func (m member) glyphNames() glyphNames {
	names := glyphNames{}
	for i, p := range m.icons {
		names[normalizeIconName(p.iconName)] = rune(i)
	}
	if m.outlines != nil {
		// Names can clash once they are normalized. In sorted order, "a" comes after "A" and replaces it.
		original := m.outlines.Names()
		for _, name := range slices.Sorted(maps.Keys(original)) {
			names[normalizeIconName(name)] = original[name]
		}
	}
	return names
}

// isIcon reports whether a named glyph of m was made as an icon. Text fonts name their glyphs too.
func (m member) isIcon(char rune) bool { return m.icons != nil || char >= firstPrivate }

// gatherIcons finds the icons that the font keeps, and gives each a code point.
// An icon set from which the icons key names nothing contributes all of its icons.
func (s *stack) gatherIcons() error {
	err := s.addNamedIcons()
	for index, m := range s.members {
		if m.icons == nil || s.hasIconsFrom(index) {
			continue
		}
		for i, p := range m.icons {
			s.addIcon(p.iconName, glyphRef{member: index, char: rune(i)})
		}
	}
	return errors.Join(err, s.assignIconCodes())
}

// hasIconsFrom reports whether any icon comes from the member at index.
func (s *stack) hasIconsFrom(index int) bool {
	return slices.ContainsFunc(s.icons, func(ic icon) bool { return ic.glyph.member == index })
}

// addIcon adds an icon, unless the stack already has one of that name.
func (s *stack) addIcon(name string, glyph glyphRef) {
	normalized := normalizeIconName(name)
	if _, isTaken := s.iconIndex[normalized]; !isTaken {
		s.iconIndex[normalized] = len(s.icons)
		s.icons = append(s.icons, icon{name: name, glyph: glyph})
	}
}

// addNamedIcons applies the icons key.
func (s *stack) addNamedIcons() error {
	if len(s.spec.Icons) == 0 {
		return nil
	}
	byMember := make([]glyphNames, len(s.members))
	for i, m := range s.members {
		byMember[i] = m.glyphNames()
	}
	if !slices.ContainsFunc(byMember, func(names glyphNames) bool { return len(names) > 0 }) {
		const fix = "give the icons' codes in %s, or use the font's TTF or OTF, as a web font may lose its names"
		return message.New(message.NotInSource, "%s no names for glyphs", s.nameAndVerb()).
			WithFix(fix, message.Key("chars"))
	}
	var errs []error
	for _, item := range s.spec.Icons {
		for _, name := range s.expandIconPattern(item, byMember) {
			if glyph, ok := s.findNamedGlyph(name, byMember); ok {
				s.addIcon(ident.Words(name), glyph)
			} else if !s.skipsMissing() {
				errs = append(errs, s.unknownIcon(name, byMember))
			}
		}
	}
	return errors.Join(errs...)
}

// expandIconPattern returns the names of the icons that an item with a * matches.
// It returns the item itself if the item has no *, or matches nothing.
func (s *stack) expandIconPattern(item string, byMember []glyphNames) []string {
	if !strings.Contains(item, "*") {
		return []string{item}
	}
	pattern := strings.ReplaceAll(strings.ToLower(item), "-", "_")
	var matches []string
	for i, names := range byMember {
		for _, name := range slices.Sorted(maps.Keys(names)) {
			if ok, _ := path.Match(pattern, name); ok && s.members[i].isIcon(names[name]) {
				matches = append(matches, name)
			}
		}
	}
	if len(matches) == 0 {
		return []string{item}
	}
	return matches
}

// findNamedGlyph returns the first icon with the given name, or else the first
// other glyph. Icons take priority because a text font also has a "plus" and a "heart".
func (s *stack) findNamedGlyph(name string, byMember []glyphNames) (ref glyphRef, found bool) {
	if strings.Contains(name, "*") {
		return glyphRef{}, false // a pattern that matched nothing
	}
	normalized := normalizeIconName(name)
	for i, m := range s.members {
		char, ok := byMember[i][normalized]
		if !ok {
			continue
		}
		if m.isIcon(char) {
			return glyphRef{member: i, char: char}, true
		}
		if !found {
			ref, found = glyphRef{member: i, char: char}, true
		}
	}
	return ref, found
}

// unknownIcon returns the error for a name that no member has.
func (s *stack) unknownIcon(name string, byMember []glyphNames) error {
	var known []string
	for _, names := range byMember {
		known = slices.AppendSeq(known, maps.Keys(names))
	}
	slices.Sort(known)
	problem := message.New(message.MissingGlyph, "%s no icon named %q", s.nameAndVerb(), name)
	if near, ok := nearestIconName(normalizeIconName(name), known); ok {
		return problem.WithFix("did you mean %q?", near)
	}
	return problem.WithFix("correct the name, or give the icon's code in %s", message.Key("chars"))
}

// nearestIconName returns the known name that was most likely meant, if there is one.
func nearestIconName(name string, known []string) (near string, ok bool) {
	// Style sheets add a prefix to the name, as in mdi-wifi or fa-wifi.
	_, unprefixed, _ := strings.Cut(name, "_")
	if slices.Contains(known, unprefixed) {
		return unprefixed, true
	}
	if near, ok := suggest.Nearest(name, known); ok {
		return near, true
	}
	for _, candidate := range known {
		if strings.Contains(candidate, name) {
			return candidate, true
		}
	}
	return "", false
}
