package text

import "golang.org/x/text/unicode/norm"

// A form is the shape that an Arabic letter takes at a position in a word.
type form int

// The forms, in Unicode's order. A letter that never joins the next letter has only the first two.
const (
	isolated form = iota
	final
	initial
	medial
)

func formFor(joinsPrevious, joinsNext bool) form {
	switch {
	case joinsPrevious && joinsNext:
		return medial
	case joinsPrevious:
		return final
	case joinsNext:
		return initial
	}
	return isolated
}

// A formTable maps an Arabic letter to the code points of its presentation forms, indexed by [form].
// It also has the ligatures of lam with each alef. The key of a ligature is its two letters together.
type formTable map[string][]rune

// newFormTable builds the table from Unicode's data, in which each form decomposes to its letters.
func newFormTable() formTable {
	ranges := []struct{ first, last rune }{
		// Arabic Presentation Forms-B has the basic alphabet.
		{0xfe80, 0xfefc},
		// Arabic Presentation Forms-A has the letters of Persian, Urdu and other languages.
		{0xfb50, 0xfbb1},
		{0xfbd3, 0xfbe9},
		{0xfbfc, 0xfbff},
	}
	table := formTable{}
	for _, codes := range ranges {
		for code := codes.first; code <= codes.last; code++ {
			letters := norm.NFKC.String(string(code))
			table[letters] = append(table[letters], code)
		}
	}
	return table
}

// lookUp returns the code point of one form of a letter or a ligature.
func (t formTable) lookUp(letters string, f form) (code rune, ok bool) {
	forms := t[letters]
	if int(f) >= len(forms) {
		return 0, false
	}
	return forms[f], true
}

// canTake reports whether r joins its neighbours as a letter in the form f does.
func (t formTable) canTake(r rune, f form) bool {
	// These two characters have no forms, and join on both sides.
	const tatweel, zeroWidthJoiner = '\u0640', '\u200d'
	if r == tatweel || r == zeroWidthJoiner {
		return true
	}
	_, ok := t.lookUp(string(r), f)
	return ok
}

// joinArabic replaces the Arabic letters in chars, which are in reading order, with the presentation
// forms that the typeface has. Bitmap fonts have no rules for shaping, but many have these forms.
func (t *typesetter) joinArabic(chars []rune) []rune {
	if t.forms == nil {
		t.forms = newFormTable()
	}
	var joined []rune
	joinsPrevious := false
	for i := 0; i < len(chars); i++ {
		r := chars[i]
		if isNonspacingMark(r) {
			joined = append(joined, r)
			continue
		}
		if ligature, ok := t.ligatureAt(chars[i:], joinsPrevious); ok {
			joined = append(joined, ligature)
			joinsPrevious = false // the ligature ends in an alef, which never joins the next letter
			i++
			continue
		}
		next, hasNext := firstNonMark(chars[i+1:])
		joinsNext := hasNext && t.forms.canTake(r, medial) && t.forms.canTake(next, final)
		// A letter's own code point already shows its isolated form.
		if f := formFor(joinsPrevious, joinsNext); f != isolated {
			if code, ok := t.forms.lookUp(string(r), f); ok && t.tryAdd(code) {
				r = code
			}
		}
		joined = append(joined, r)
		joinsPrevious = joinsNext
	}
	return joined
}

// ligatureAt returns the ligature for the first two of chars, if there is one and the typeface has it.
func (t *typesetter) ligatureAt(chars []rune, joinsPrevious bool) (code rune, ok bool) {
	if len(chars) < 2 {
		return 0, false
	}
	forms := t.forms[string(chars[:2])]
	if len(forms) <= int(final) { // a ligature has both an isolated and a final form
		return 0, false
	}
	code = forms[formFor(joinsPrevious, false)]
	return code, t.tryAdd(code)
}

// firstNonMark returns the first of chars that is not a nonspacing mark. Letters join across such marks.
func firstNonMark(chars []rune) (r rune, ok bool) {
	for _, r := range chars {
		if !isNonspacingMark(r) {
			return r, true
		}
	}
	return 0, false
}
