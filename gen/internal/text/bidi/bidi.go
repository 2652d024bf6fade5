// Package bidi orders text that mixes left-to-right and right-to-left writing, by the Unicode Bidirectional Algorithm.
// Rule names such as W1 refer to https://www.unicode.org/reports/tr9/.
//
// Text is stored in reading order, but is drawn from left to right. If capitals stand for
// Hebrew letters, the text "car means CAR." is drawn as "car means RAC.". Three steps do that:
//
//  1. [Levels] gives each character an embedding level. Even levels run left to right, and odd levels right to left.
//  2. [Reorder] reverses runs of characters according to their levels.
//  3. [Mirror] replaces characters such as brackets at odd levels.
//
// Levels first applies the control characters that set a direction explicitly (explicit.go). It then
// splits the paragraph into sequences, and resolves numbers, brackets and spaces in each (sequence.go).
//
// # Terms
//
// Every character has a bidirectional class. These are the standard's names for them:
//
//	L, R, AL            strong: left-to-right, right-to-left and Arabic letters
//	EN, AN              European and Arabic digits
//	ES, CS, ET          signs that go with numbers, such as + and , and %
//	NSM, BN             combining marks, and invisible characters that are ignored
//	WS, S, B, ON        neutral: spaces, tabs, paragraph ends, and other characters
//	LRE, RLE, LRO, RLO  start an embedding or an override, which PDF ends
//	LRI, RLI, FSI       start an isolate, which PDI ends
//
// An isolate is a stretch of text that does not affect the order of the text around it.
//
// The classes come from golang.org/x/text. Its own algorithm is not enough here,
// because it returns directions instead of levels, and does not pair brackets.
package bidi

import (
	"slices"

	"github.com/go-text/typesetting/unicodedata"
	ucd "golang.org/x/text/unicode/bidi"
)

// A Level is an embedding level: how many changes of direction enclose a character.
type Level uint8

// RightToLeft reports whether characters at level l run from right to left.
func (l Level) RightToLeft() bool { return l&1 != 0 }

// direction returns the class L or R.
func (l Level) direction() ucd.Class {
	if l.RightToLeft() {
		return ucd.R
	}
	return ucd.L
}

// next returns the lowest level above l that has the given direction.
func (l Level) next(rightToLeft bool) Level {
	if rightToLeft {
		return (l + 1) | 1
	}
	return (l + 2) &^ 1
}

// A paragraph is the state of [Levels]. Its slices have an entry for each character.
type paragraph struct {
	text       []rune
	original   []ucd.Class // the classes that Unicode gives the characters
	overridden []ucd.Class // the classes after LRO and RLO are applied
	levels     []Level
	base       Level // the level of the paragraph itself
	// isolateEnds maps the index that starts an isolate to the index of its PDI, or to len(text) if it has none.
	isolateEnds map[int]int
}

// Levels returns the level of each character of a paragraph. The paragraph takes the direction of its first letter.
func Levels(text []rune) []Level {
	p := newParagraph(text)
	p.resolveExplicit()
	for _, s := range p.sequences() {
		s.resolveWeak()
		s.resolveBrackets()
		s.resolveNeutral()
		s.resolveImplicit()
	}
	p.levelRemoved()
	p.resetTrailingSpace()
	return p.levels
}

// newParagraph looks up the classes, matches the isolates (BD9), and finds the paragraph's level.
func newParagraph(text []rune) *paragraph {
	p := &paragraph{text: text, levels: make([]Level, len(text)), isolateEnds: map[int]int{}}
	var open []int
	for i, r := range text {
		properties, _ := ucd.LookupRune(r)
		class := properties.Class()
		p.original = append(p.original, class)
		if startsIsolate(class) {
			open = append(open, i)
			p.isolateEnds[i] = len(text)
		} else if last := len(open) - 1; class == ucd.PDI && last >= 0 {
			p.isolateEnds[open[last]] = i
			open = open[:last]
		}
	}
	p.overridden = slices.Clone(p.original)
	if p.startsRightToLeft(0, len(text)) {
		p.base = 1
	}
	return p
}

func startsIsolate(c ucd.Class) bool { return c == ucd.LRI || c == ucd.RLI || c == ucd.FSI }

// isRemoved reports whether rule X9 hides a class from the later rules.
func isRemoved(c ucd.Class) bool {
	return c == ucd.BN || c == ucd.LRE || c == ucd.RLE || c == ucd.LRO || c == ucd.RLO || c == ucd.PDF
}

// startsRightToLeft reports whether the first letter in a range, outside isolates, is right-to-left (P2 and P3).
func (p *paragraph) startsRightToLeft(start, end int) bool {
	for i := start; i < end; i++ {
		switch p.original[i] {
		case ucd.L:
			return false
		case ucd.R, ucd.AL:
			return true
		case ucd.LRI, ucd.RLI, ucd.FSI:
			i = p.isolateEnds[i]
		}
	}
	return false
}

// levelRemoved gives each character that X9 hid the level of the character before it.
func (p *paragraph) levelRemoved() {
	previous := p.base
	for i, class := range p.original {
		if isRemoved(class) {
			p.levels[i] = previous
		}
		previous = p.levels[i]
	}
}

// resetTrailingSpace gives the paragraph's level to tabs and paragraph ends,
// and to the white space before them or at the end of the text (L1).
func (p *paragraph) resetTrailingSpace() {
	trailing := true
	for i, class := range slices.Backward(p.original) {
		separator := class == ucd.S || class == ucd.B
		blank := class == ucd.WS || class == ucd.PDI || startsIsolate(class) || isRemoved(class)
		if separator {
			trailing = true
		} else if !blank {
			trailing = false
		}
		if trailing {
			p.levels[i] = p.base
		}
	}
}

// Reorder rearranges the parts of a line from reading order to left-to-right order (L2).
// For each level from the highest down to 1, it reverses every run of parts at that level or above.
func Reorder[T any](parts []T, level func(T) Level) {
	var highest Level
	for _, part := range parts {
		highest = max(highest, level(part))
	}
	for l := highest; l > 0; l-- {
		for start := 0; start < len(parts); start++ {
			end := start
			for end < len(parts) && level(parts[end]) >= l {
				end++
			}
			slices.Reverse(parts[start:end])
			start = end
		}
	}
}

// Mirror returns the character to draw for r in right-to-left text, such as ")" for "(" (L4).
// For most characters, that is r itself.
func Mirror(r rune) rune {
	mirror, _ := unicodedata.LookupMirrorChar(r)
	return mirror
}
