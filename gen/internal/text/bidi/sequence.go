package bidi

import (
	"slices"

	"github.com/go-text/typesetting/unicodedata"
	ucd "golang.org/x/text/unicode/bidi"
)

// A sequence is an isolating run sequence: the characters that are resolved together.
type sequence struct {
	*paragraph
	// at holds the characters' indices in the paragraph.
	at    []int
	types []ucd.Class
	level Level
	// start and end are the directions around it.
	start, end ucd.Class
}

// Mirror returns the character that stands for r in right-to-left text: ")" for "(". Most have none but themselves.
func Mirror(r rune) rune {
	mirror, _ := unicodedata.LookupMirrorChar(r)
	return mirror
}

// resolveWeak is W1 to W7: marks, numbers, and the signs in and around numbers.
func (s *sequence) resolveWeak() {
	t := s.types
	previous, letter := s.start, s.start
	for i := range t {
		if t[i] == ucd.NSM {
			t[i] = previous
		}
		if isIsolate(t[i]) || t[i] == ucd.PDI {
			t[i] = ucd.ON
		}
		previous = t[i]
		switch {
		case t[i] == ucd.L, t[i] == ucd.R:
			letter = t[i]
		case t[i] == ucd.AL:
			letter, t[i] = ucd.AL, ucd.R
		case t[i] == ucd.EN && letter == ucd.AL:
			t[i] = ucd.AN
		}
	}
	for i := 1; i < len(t)-1; i++ {
		if t[i-1] == t[i+1] && (t[i-1] == ucd.EN && (t[i] == ucd.ES || t[i] == ucd.CS) || t[i-1] == ucd.AN && t[i] == ucd.CS) {
			t[i] = t[i-1]
		}
	}
	s.replaceRuns(func(c ucd.Class) bool { return c == ucd.ET }, func(before, after ucd.Class) ucd.Class {
		if before == ucd.EN || after == ucd.EN {
			return ucd.EN
		}
		return ucd.ON
	})
	letter = s.start
	for i, class := range t {
		if class == ucd.L || class == ucd.R {
			letter = class
		} else if class == ucd.EN && letter == ucd.L {
			t[i] = ucd.L
		}
	}
}

// replaceRuns gives each run of the classes that match a class that depends on its neighbours.
func (s *sequence) replaceRuns(match func(ucd.Class) bool, with func(before, after ucd.Class) ucd.Class) {
	for i := 0; i < len(s.types); i++ {
		start, before, after := i, s.start, s.end
		for i < len(s.types) && match(s.types[i]) {
			i++
		}
		if start > 0 {
			before = s.types[start-1]
		}
		if i < len(s.types) {
			after = s.types[i]
		}
		for j := start; j < i; j++ {
			s.types[j] = with(before, after)
		}
	}
}

// strong returns the direction that a class gives to the neutrals around it, or ON.
func strong(c ucd.Class) ucd.Class {
	switch c {
	case ucd.L:
		return ucd.L
	case ucd.R, ucd.EN, ucd.AN:
		return ucd.R
	default:
		return ucd.ON
	}
}

// bracketPairs is BD16: where the pairs of brackets start and end, in order.
func (s *sequence) bracketPairs() (pairs [][2]int) {
	const maxOpen = 63
	var open []int
	for i, at := range s.at {
		switch properties, _ := ucd.LookupRune(s.text[at]); {
		case s.types[i] != ucd.ON || !properties.IsBracket():
		case !properties.IsOpeningBracket():
			for depth, start := range slices.Backward(open) {
				if Mirror(s.text[s.at[start]]) == s.text[at] {
					pairs, open = append(pairs, [2]int{start, i}), open[:depth]
					break
				}
			}
		case len(open) == maxOpen:
			return nil
		default:
			open = append(open, i)
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return a[0] - b[0] })
	return pairs
}

// resolveBrackets is N0: the two of a pair take one direction.
func (s *sequence) resolveBrackets() {
	for _, pair := range s.bracketPairs() {
		inside, direction := s.types[pair[0]:pair[1]], s.level.direction()
		if !slices.ContainsFunc(inside, func(c ucd.Class) bool { return strong(c) != ucd.ON }) {
			continue
		}
		if !slices.ContainsFunc(inside, func(c ucd.Class) bool { return strong(c) == direction }) {
			direction = s.directionBefore(pair[0])
		}
		for _, i := range pair {
			s.types[i] = direction
			for i++; i < len(s.at) && s.given[s.at[i]] == ucd.NSM; i++ {
				s.types[i] = direction
			}
		}
	}
}

func (s *sequence) directionBefore(i int) ucd.Class {
	for _, class := range slices.Backward(s.types[:i]) {
		if strong(class) != ucd.ON {
			return strong(class)
		}
	}
	return s.start
}

// resolveNeutral is N1 and N2: spaces and punctuation take the direction on both their sides, or else the sequence's.
func (s *sequence) resolveNeutral() {
	s.replaceRuns(func(c ucd.Class) bool { return strong(c) == ucd.ON }, func(before, after ucd.Class) ucd.Class {
		if strong(before) == strong(after) {
			return strong(before)
		}
		return s.level.direction()
	})
}

// raise is I1 and I2: the final levels.
func (s *sequence) raise() {
	for i, class := range s.types {
		if class != s.level.direction() {
			s.levels[s.at[i]] = s.level.next(class == ucd.R)
		}
	}
}
