// Package arabic knows Unicode's Arabic presentation forms.
//
// An Arabic letter changes its shape when it joins its neighbours. Text holds only the letters, and a shaper
// picks the shapes. Unicode also gives each shape a code point of its own, called a presentation form.
// Bitmap fonts and firmware use those, because they have no shaper.
package arabic

import (
	"slices"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// A Position says which of its neighbours a letter joins.
type Position int

// The positions, in Unicode's order. A letter that never joins the next letter has only the first two.
const (
	Isolated Position = iota
	Final
	Initial
	Medial
)

// PositionOf returns the position of a letter that joins the given neighbours.
func PositionOf(joinsPrevious, joinsNext bool) Position {
	switch {
	case joinsPrevious && joinsNext:
		return Medial
	case joinsPrevious:
		return Final
	case joinsNext:
		return Initial
	}
	return Isolated
}

// JoinsPrevious reports whether a letter at p joins the previous letter, which is on its right.
func (p Position) JoinsPrevious() bool { return p == Final || p == Medial }

// JoinsNext reports whether a letter at p joins the next letter, which is on its left.
func (p Position) JoinsNext() bool { return p == Initial || p == Medial }

// These characters have no forms, and join on both sides.
const (
	// Tatweel is only the stroke that joins letters.
	Tatweel         = '\u0640'
	ZeroWidthJoiner = '\u200d'
)

// A Form is the meaning of a presentation form.
type Form struct {
	// Letters is one letter, or the two letters of a ligature such as lam-alef, in reading order.
	Letters  string
	Position Position
}

// formRanges are the ranges in which the forms of each letter follow one another in the order of [Position].
var formRanges = [...]struct{ first, last rune }{
	// Arabic Presentation Forms-B has the basic alphabet.
	{0xfe80, 0xfefc},
	// Arabic Presentation Forms-A has the letters of Persian, Urdu and other languages.
	{0xfb50, 0xfbb1},
	{0xfbd3, 0xfbe9},
	{0xfbfc, 0xfbff},
}

// codesByLetters is built from Unicode's data, in which each form decomposes to its letters.
var codesByLetters = sync.OnceValue(func() map[string][]rune {
	table := map[string][]rune{}
	for _, codes := range formRanges {
		for code := codes.first; code <= codes.last; code++ {
			letters := norm.NFKC.String(string(code))
			table[letters] = append(table[letters], code)
		}
	}
	return table
})

// Codes returns the presentation forms of a letter or a ligature, indexed by [Position].
// Callers must not change the result.
func Codes(letters string) []rune { return codesByLetters()[letters] }

// Code returns the code point of f, if Unicode has one.
func (f Form) Code() (code rune, ok bool) {
	codes := Codes(f.Letters)
	if int(f.Position) >= len(codes) {
		return 0, false
	}
	return codes[f.Position], true
}

// FormOf returns the meaning of code, if code is a presentation form.
func FormOf(code rune) (f Form, ok bool) {
	for _, codes := range formRanges {
		if code >= codes.first && code <= codes.last {
			letters := norm.NFKC.String(string(code))
			return Form{Letters: letters, Position: Position(slices.Index(Codes(letters), code))}, true
		}
	}
	return Form{}, false
}
