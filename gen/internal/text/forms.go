package text

import "github.com/pixbake/pixbake/gen/internal/fontfile/arabic"

// canTake reports whether r joins its neighbours as a letter at the given position does.
func canTake(r rune, position arabic.Position) bool {
	_, ok := arabic.Form{Letters: string(r), Position: position}.Code()
	return ok || r == arabic.Tatweel || r == arabic.ZeroWidthJoiner
}

// joinArabic replaces the Arabic letters in chars, which are in reading order, with the presentation
// forms that the typeface has. Bitmap fonts have no rules for shaping, but many have these forms.
func (t *typesetter) joinArabic(chars []rune) []rune {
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
		joinsNext := hasNext && canTake(r, arabic.Medial) && canTake(next, arabic.Final)
		// A letter's own code point already shows its isolated form.
		form := arabic.Form{Letters: string(r), Position: arabic.PositionOf(joinsPrevious, joinsNext)}
		if form.Position != arabic.Isolated {
			if code, ok := form.Code(); ok && t.tryAdd(code) {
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
	forms := arabic.Codes(string(chars[:2]))
	if len(forms) <= int(arabic.Final) { // a ligature has both an isolated and a final form
		return 0, false
	}
	code = forms[arabic.PositionOf(joinsPrevious, false)]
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
