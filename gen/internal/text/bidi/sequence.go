package bidi

import (
	"slices"

	ucd "golang.org/x/text/unicode/bidi"
)

// A sequence is what the standard calls an isolating run sequence: characters of
// one level that are resolved together. It skips over any isolates inside it.
type sequence struct {
	*paragraph
	indices []int       // of its characters in the paragraph
	classes []ucd.Class // of its characters; the rules rewrite these step by step
	level   Level
	// start and end are the directions, L or R, that count as coming before and after the sequence.
	// The standard calls them sos and eos.
	start, end ucd.Class
}

// sequences splits the paragraph into runs of one level, and joins the runs on both sides of each isolate (X9 and X10).
func (p *paragraph) sequences() []*sequence {
	var all []*sequence
	var current *sequence
	suspended := map[int]*sequence{} // the sequences that an isolate interrupted, by the index where it ends
	previousLevel := p.base
	for i, level := range p.levels {
		if isRemoved(p.original[i]) {
			continue
		}
		if current == nil || level != previousLevel {
			boundary := max(previousLevel, level).direction()
			if current != nil {
				if last := current.indices[len(current.indices)-1]; startsIsolate(p.original[last]) {
					suspended[p.isolateEnds[last]] = current
				} else {
					current.end = boundary
				}
			}
			current = suspended[i]
			if current == nil {
				current = &sequence{paragraph: p, level: level, start: boundary, end: level.direction()}
				all = append(all, current)
			}
		}
		current.indices = append(current.indices, i)
		current.classes = append(current.classes, p.overridden[i])
		previousLevel = level
	}
	return all
}

// resolveWeak resolves combining marks, digits, and the signs in and around numbers (W1 to W7).
func (s *sequence) resolveWeak() {
	s.resolveMarksAndArabic()
	s.resolveSeparators()
	s.resolveTerminators()
	s.resolveEuropeanNumbers()
}

// resolveMarksAndArabic applies three rules in one pass. A mark takes the class of the character before it (W1).
// European digits after an Arabic letter count as Arabic digits (W2). Arabic letters then count as R (W3).
func (s *sequence) resolveMarksAndArabic() {
	previous, lastLetter := s.start, s.start
	for i, class := range s.classes {
		if class == ucd.NSM {
			class = previous
		}
		if startsIsolate(class) || class == ucd.PDI {
			class = ucd.ON
		}
		previous = class
		switch {
		case class == ucd.L, class == ucd.R:
			lastLetter = class
		case class == ucd.AL:
			lastLetter = class
			class = ucd.R
		case class == ucd.EN && lastLetter == ucd.AL:
			class = ucd.AN
		}
		s.classes[i] = class
	}
}

// resolveSeparators makes a single separator between two digits part of the number, as in 1.5 (W4).
func (s *sequence) resolveSeparators() {
	for i := 1; i < len(s.classes)-1; i++ {
		before, class, after := s.classes[i-1], s.classes[i], s.classes[i+1]
		inEuropean := before == ucd.EN && (class == ucd.ES || class == ucd.CS)
		inArabic := before == ucd.AN && class == ucd.CS
		if before == after && (inEuropean || inArabic) {
			s.classes[i] = before
		}
	}
}

// resolveTerminators makes signs such as % part of a European number next to them (W5). Others become neutral (W6).
// The remaining separators need no change, because [strongDirection] treats them as neutral.
func (s *sequence) resolveTerminators() {
	isTerminator := func(c ucd.Class) bool { return c == ucd.ET }
	s.replaceRuns(isTerminator, func(before, after ucd.Class) ucd.Class {
		if before == ucd.EN || after == ucd.EN {
			return ucd.EN
		}
		return ucd.ON
	})
}

// resolveEuropeanNumbers makes European digits after a left-to-right letter count as L (W7).
func (s *sequence) resolveEuropeanNumbers() {
	lastLetter := s.start
	for i, class := range s.classes {
		if class == ucd.L || class == ucd.R {
			lastLetter = class
		} else if class == ucd.EN && lastLetter == ucd.L {
			s.classes[i] = ucd.L
		}
	}
}

// replaceRuns finds each run of classes that match. It gives the whole run
// the class that replacement returns for the classes before and after the run.
func (s *sequence) replaceRuns(match func(ucd.Class) bool, replacement func(before, after ucd.Class) ucd.Class) {
	for i := 0; i < len(s.classes); i++ {
		first := i
		for i < len(s.classes) && match(s.classes[i]) {
			i++
		}
		before, after := s.start, s.end
		if first > 0 {
			before = s.classes[first-1]
		}
		if i < len(s.classes) {
			after = s.classes[i]
		}
		for j := first; j < i; j++ {
			s.classes[j] = replacement(before, after)
		}
	}
}

// strongDirection returns the direction, L or R, that a class gives to the neutral characters around it.
// It returns ON for a class that is neutral itself.
func strongDirection(c ucd.Class) ucd.Class {
	switch c {
	case ucd.L:
		return ucd.L
	case ucd.R, ucd.EN, ucd.AN:
		return ucd.R
	default:
		return ucd.ON
	}
}

func isNeutral(c ucd.Class) bool { return strongDirection(c) == ucd.ON }

// A bracketPair holds the positions of two matching brackets in a sequence.
type bracketPair struct{ opening, closing int }

// bracketPairs returns the pairs of brackets, in the order in which they open (BD16).
func (s *sequence) bracketPairs() []bracketPair {
	const maxOpen = 63 // the standard gives up on a sequence with deeper nesting
	var pairs []bracketPair
	var open []int
	for i, index := range s.indices {
		r := s.text[index]
		properties, _ := ucd.LookupRune(r)
		if s.classes[i] != ucd.ON || !properties.IsBracket() {
			continue
		}
		if properties.IsOpeningBracket() {
			if len(open) == maxOpen {
				return nil
			}
			open = append(open, i)
			continue
		}
		for depth, opening := range slices.Backward(open) {
			if Mirror(s.text[s.indices[opening]]) == r {
				pairs = append(pairs, bracketPair{opening, i})
				open = open[:depth]
				break
			}
		}
	}
	slices.SortFunc(pairs, func(a, b bracketPair) int { return a.opening - b.opening })
	return pairs
}

// resolveBrackets gives both brackets of a pair the same direction (N0). That is the direction of the sequence,
// if any text between the brackets has it. Otherwise it is the direction of the text before them.
func (s *sequence) resolveBrackets() {
	for _, pair := range s.bracketPairs() {
		inside := s.classes[pair.opening:pair.closing]
		if !slices.ContainsFunc(inside, func(c ucd.Class) bool { return !isNeutral(c) }) {
			continue // the brackets stay neutral, like the text between them
		}
		direction := s.level.direction()
		if !slices.ContainsFunc(inside, func(c ucd.Class) bool { return strongDirection(c) == direction }) {
			direction = s.directionBefore(pair.opening)
		}
		s.setBracket(pair.opening, direction)
		s.setBracket(pair.closing, direction)
	}
}

// setBracket gives a direction to the bracket at position i, and to any combining marks on it.
func (s *sequence) setBracket(i int, direction ucd.Class) {
	s.classes[i] = direction
	for i++; i < len(s.indices) && s.original[s.indices[i]] == ucd.NSM; i++ {
		s.classes[i] = direction
	}
}

// directionBefore returns the direction of the last character before position i that is not neutral.
func (s *sequence) directionBefore(i int) ucd.Class {
	for _, class := range slices.Backward(s.classes[:i]) {
		if !isNeutral(class) {
			return strongDirection(class)
		}
	}
	return s.start
}

// resolveNeutral gives spaces and punctuation the direction of the text on both sides (N1).
// If the two sides differ, it gives them the direction of the sequence (N2).
func (s *sequence) resolveNeutral() {
	s.replaceRuns(isNeutral, func(before, after ucd.Class) ucd.Class {
		if strongDirection(before) == strongDirection(after) {
			return strongDirection(before)
		}
		return s.level.direction()
	})
}

// resolveImplicit raises the level of each number, and of each character that runs against the sequence (I1 and I2).
func (s *sequence) resolveImplicit() {
	for i, class := range s.classes {
		if class != s.level.direction() {
			s.levels[s.indices[i]] = s.level.next(class == ucd.R)
		}
	}
}
