package text

import (
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/text/bidi"
)

// A run is a part of a line that is set in one go.
type run struct {
	shaping.Run
	level  bidi.Level
	script shaping.Script
	// source is which of the typeface's files draws it.
	source int
	shaped bool
	// chars holds the characters from left to right, if it is not shaped.
	chars []rune
}

// split returns the runs of a line from left to right.
func (s *setter) split(line []rune) []run {
	if !slices.ContainsFunc(line, opentype.NeedsShaping) {
		return []run{{chars: line}}
	}
	line = slices.DeleteFunc(line, func(r rune) bool { return !font.IsInvisible(r) && !s.typeface.Has(r) })
	var runs []run
	for i, level := range bidi.Levels(line) {
		r := line[i]
		next := run{
			Run:   shaping.Run{Line: line, Start: i, End: i + 1, RightToLeft: level.RightToLeft()},
			level: level, script: shaping.ScriptOf(r), source: s.typeface.Source(r, -1),
		}
		if len(runs) == 0 || !s.extend(&runs[len(runs)-1], next) {
			runs = append(runs, next)
		}
	}
	for i := range runs {
		s.chooseMethod(&runs[i])
	}
	bidi.Reorder(runs, func(r run) bidi.Level { return r.level })
	return runs
}

// extend adds to last the one character of next, if that belongs with it.
func (s *setter) extend(last *run, next run) bool {
	switch r := next.Line[next.Start]; {
	case font.IsInvisible(r):
		next.source = last.source
	case unicode.IsMark(r): // only the font of its letter can place it
		next.source = s.typeface.Source(r, last.source)
	}
	if next.level != last.level || next.source != last.source || next.script != last.script && next.script != 0 && last.script != 0 {
		return false
	}
	last.End, last.script = next.End, max(last.script, next.script)
	return true
}

// chooseMethod has r shaped if it needs that and can be, and else puts its characters in order.
func (s *setter) chooseMethod(r *run) {
	chars := r.Line[r.Start:r.End]
	if slices.ContainsFunc(chars, opentype.NeedsShaping) {
		why := s.typeface.Unshapable(r.source)
		r.shaped = why == ""
		if r.shaped {
			return
		}
		s.unshaped, chars = why, s.join(chars)
	}
	r.chars = slices.DeleteFunc(slices.Clone(chars), font.IsInvisible)
	if !r.RightToLeft {
		return
	}
	slices.Reverse(r.chars)
	for i, char := range r.chars {
		if mirror := bidi.Mirror(char); s.use(mirror) {
			r.chars[i] = mirror
		}
	}
	putMarksLast(r.chars)
}

// putMarksLast puts each letter of reversed text before its marks again, which a font draws back over it.
func putMarksLast(chars []rune) {
	start := 0
	for i, r := range chars {
		if !unicode.Is(unicode.Mn, r) {
			slices.Reverse(chars[start : i+1])
			start = i + 1
		}
	}
}
