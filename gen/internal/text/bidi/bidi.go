// Package bidi puts text of two directions in order, by the Unicode Bidirectional
// Algorithm. The names of rules, such as W1, are those of https://www.unicode.org/reports/tr9/.
//
// x/text gives the characters' classes. Its own algorithm cannot stand in: it
// tells directions but not levels, and pairs no brackets.
package bidi

import (
	"slices"

	ucd "golang.org/x/text/unicode/bidi"
)

// A Level is how deep a character lies in changes of direction.
type Level uint8

// RightToLeft reports whether characters of that level run leftwards.
func (l Level) RightToLeft() bool { return l&1 != 0 }

func (l Level) direction() ucd.Class {
	if l.RightToLeft() {
		return ucd.R
	}
	return ucd.L
}

// next returns the least level above l that has a direction.
func (l Level) next(rightToLeft bool) Level {
	if rightToLeft {
		return (l + 1) | 1
	}
	return (l + 2) &^ 1
}

const maxLevel = 125

type paragraph struct {
	text []rune
	// given holds the characters' own classes, and classes what the rules have made of them.
	given, classes []ucd.Class
	levels         []Level
	base           Level
	// closers leads from the start of each isolate to its end, or to the end of the text.
	closers map[int]int
}

// Levels returns the level of each character of a paragraph, which takes the direction of its first letter.
func Levels(text []rune) []Level {
	p := &paragraph{text: text, levels: make([]Level, len(text)), closers: map[int]int{}}
	var open []int
	for i, r := range text {
		properties, _ := ucd.LookupRune(r)
		class := properties.Class()
		p.given = append(p.given, class)
		if isIsolate(class) {
			open, p.closers[i] = append(open, i), len(text)
		} else if class == ucd.PDI && len(open) > 0 {
			open, p.closers[open[len(open)-1]] = open[:len(open)-1], i
		}
	}
	p.classes = slices.Clone(p.given)
	if p.startsRightToLeft(0, len(text)) {
		p.base = 1
	}
	p.embed()
	for _, s := range p.sequences() {
		s.resolveWeak()
		s.resolveBrackets()
		s.resolveNeutral()
		s.raise()
	}
	p.settleBlanks()
	return p.levels
}

func isIsolate(c ucd.Class) bool { return c == ucd.LRI || c == ucd.RLI || c == ucd.FSI }

// isRemoved reports whether X9 hides a class from the later rules.
func isRemoved(c ucd.Class) bool {
	return c == ucd.BN || c == ucd.LRE || c == ucd.RLE || c == ucd.LRO || c == ucd.RLO || c == ucd.PDF
}

// startsRightToLeft is P2 and P3.
func (p *paragraph) startsRightToLeft(start, end int) bool {
	for i := start; i < end; i++ {
		switch class := p.given[i]; {
		case class == ucd.L, class == ucd.R, class == ucd.AL:
			return class != ucd.L
		case isIsolate(class):
			i = p.closers[i]
		}
	}
	return false
}

// embed is X1 to X8: the levels that control characters ask for.
func (p *paragraph) embed() {
	type status struct {
		level             Level
		override, isolate bool
	}
	stack := []status{{level: p.base}}
	// Controls past the deepest level are only counted.
	var isolates, extraIsolates, extraEmbeddings int
	for i, class := range p.given {
		top := stack[len(stack)-1]
		switch class {
		case ucd.LRE, ucd.RLE, ucd.LRO, ucd.RLO, ucd.LRI, ucd.RLI, ucd.FSI:
			leftwards := class == ucd.RLE || class == ucd.RLO || class == ucd.RLI || class == ucd.FSI && p.startsRightToLeft(i+1, p.closers[i])
			next := status{top.level.next(leftwards), class == ucd.LRO || class == ucd.RLO, isIsolate(class)}
			switch {
			case next.level <= maxLevel && extraIsolates+extraEmbeddings == 0:
				stack = append(stack, next)
				if next.isolate {
					isolates++
				}
			case next.isolate:
				extraIsolates++
			case extraIsolates == 0:
				extraEmbeddings++
			}
		case ucd.PDI:
			if extraIsolates > 0 {
				extraIsolates--
			} else if isolates > 0 {
				for !stack[len(stack)-1].isolate {
					stack = stack[:len(stack)-1]
				}
				stack, isolates, extraEmbeddings = stack[:len(stack)-1], isolates-1, 0
				top = stack[len(stack)-1]
			}
		case ucd.PDF:
			if extraIsolates == 0 && extraEmbeddings > 0 {
				extraEmbeddings--
			} else if extraIsolates == 0 && !top.isolate && len(stack) > 1 {
				stack = stack[:len(stack)-1]
			}
		default:
		}
		p.levels[i] = top.level
		if top.override {
			p.classes[i] = top.level.direction()
		}
	}
}

// sequences is X9 and X10: the runs of one level, joined across the isolates within them.
func (p *paragraph) sequences() []*sequence {
	var all []*sequence
	var s *sequence
	waiting := map[int]*sequence{} // by the end of the isolate that broke it off
	before := p.base
	for i, level := range p.levels {
		if isRemoved(p.given[i]) {
			continue
		}
		if s == nil || level != before {
			if s != nil && !isIsolate(p.given[s.at[len(s.at)-1]]) {
				s.end = max(before, level).direction()
			} else if s != nil {
				waiting[p.closers[s.at[len(s.at)-1]]] = s
			}
			s = waiting[i]
			if s == nil {
				s = &sequence{paragraph: p, level: level, start: max(before, level).direction(), end: level.direction()}
				all = append(all, s)
			}
		}
		s.at, s.types, before = append(s.at, i), append(s.types, p.classes[i]), level
	}
	return all
}

// settleBlanks is L1: blanks at the end of a line take its direction. What X9 hid goes with what is before it.
func (p *paragraph) settleBlanks() {
	before := p.base
	for i, class := range p.given {
		if isRemoved(class) {
			p.levels[i] = before
		}
		before = p.levels[i]
	}
	trailing := true
	for i, class := range slices.Backward(p.given) {
		blank := class == ucd.WS || class == ucd.PDI || isIsolate(class) || isRemoved(class)
		trailing = class == ucd.S || class == ucd.B || trailing && blank
		if trailing {
			p.levels[i] = p.base
		}
	}
}

// Reorder is L2: it takes the parts of a line from reading order to that from left to right.
func Reorder[T any](parts []T, level func(T) Level) {
	var deepest Level
	for _, part := range parts {
		deepest = max(deepest, level(part))
	}
	for ; deepest > 0; deepest-- {
		for start := 0; start < len(parts); start++ {
			end := start
			for end < len(parts) && level(parts[end]) >= deepest {
				end++
			}
			slices.Reverse(parts[start:end])
			start = end
		}
	}
}
