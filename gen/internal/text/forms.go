package text

import (
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The presentation forms of an Arabic letter, in Unicode's order. One that never joins the next has only the first two.
const (
	isolated = iota
	final
	initial
	medial
)

// presentationForms returns the forms of each Arabic letter, and of lam with each alef.
func presentationForms() map[string][]rune {
	forms := map[string][]rune{}
	for _, span := range [][2]rune{{0xfe80, 0xfefc}, {0xfb50, 0xfbb1}, {0xfbd3, 0xfbe9}, {0xfbfc, 0xfbff}} {
		for form := span[0]; form <= span[1]; form++ {
			letter := norm.NFKC.String(string(form))
			forms[letter] = append(forms[letter], form)
		}
	}
	return forms
}

// join replaces Arabic letters, in reading order, with those of their joined forms that the typeface has.
// Bitmap fonts have no rules for shaping, but many have these.
func (s *setter) join(chars []rune) []rune {
	const tatweel, joiner = '\u0640', '\u200d'
	if s.forms == nil {
		s.forms = presentationForms()
	}
	joins := func(r rune, form int) bool { return r == tatweel || r == joiner || len(s.forms[string(r)]) > form }
	var joined []rune
	reached := false // whether the letter before joins on to this one
	for i := 0; i < len(chars); i++ {
		r := chars[i]
		if unicode.Is(unicode.Mn, r) {
			joined = append(joined, r)
			continue
		}
		form := isolated
		if reached {
			form = final
		}
		if pair := s.forms[string(chars[i:min(i+2, len(chars))])]; i+1 < len(chars) && len(pair) > final && s.use(pair[form]) {
			joined, reached = append(joined, pair[form]), false
			i++
			continue
		}
		next := slices.IndexFunc(chars[i+1:], func(r rune) bool { return !unicode.Is(unicode.Mn, r) })
		reached = next >= 0 && joins(r, medial) && joins(chars[i+1+next], final)
		if reached {
			form += initial
		}
		if forms := s.forms[string(r)]; form != isolated && form < len(forms) && s.use(forms[form]) {
			r = forms[form]
		}
		joined = append(joined, r)
	}
	return joined
}

// use adds r to the characters to draw, if the typeface has it.
func (s *setter) use(r rune) bool {
	at, found := slices.BinarySearch(s.runes, r)
	if !found && s.typeface.Has(r) {
		s.runes, found = slices.Insert(s.runes, at, r), true
	}
	return found
}
