package text

import (
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/text/bidi"
)

// A run is a part of a line that has one direction, one script and one font.
type run struct {
	shaping.Run
	level  bidi.Level
	script shaping.Script
	// member is the index of the typeface's member that draws the run.
	member   int
	isShaped bool
	// chars holds the characters from left to right. It is nil if the run is shaped.
	chars []rune
}

// anyScript is the script of characters that many scripts share, such as punctuation.
const anyScript shaping.Script = 0

// splitRuns returns the runs of a line from left to right.
// A line that needs no shaping is a single run, even if it uses several fonts.
func (t *typesetter) splitRuns(line []rune) []run {
	if !needsShaping(line) {
		return []run{{chars: line}}
	}
	isSkipped := func(r rune) bool { return !font.IsInvisible(r) && !t.typeface.Has(r) }
	line = slices.DeleteFunc(line, isSkipped)
	var runs []run
	for i, level := range bidi.Levels(line) {
		next := run{
			Run:    shaping.Run{Line: line, Start: i, End: i + 1, RightToLeft: level.RightToLeft()},
			level:  level,
			script: shaping.ScriptOf(line[i]),
			member: t.typeface.MemberFor(line[i]),
		}
		if len(runs) == 0 || !t.tryExtend(&runs[len(runs)-1], next) {
			runs = append(runs, next)
		}
	}
	for i := range runs {
		t.prepareRun(&runs[i])
	}
	bidi.Reorder(runs, func(r run) bidi.Level { return r.level })
	return runs
}

// tryExtend adds next, which is a run of one character, to the end of last.
// It returns false, and changes nothing, if the character must start a new run.
func (t *typesetter) tryExtend(last *run, next run) bool {
	char := next.Line[next.Start]
	// A combining mark stays with its letter if it can, because only the letter's font knows where to put the mark.
	staysWithLetter := unicode.IsMark(char) && t.typeface.HasOutline(last.member, char)
	sameMember := next.member == last.member || font.IsInvisible(char) || staysWithLetter
	sameScript := next.script == last.script || next.script == anyScript || last.script == anyScript
	if next.level != last.level || !sameMember || !sameScript {
		return false
	}
	last.End = next.End
	if last.script == anyScript {
		last.script = next.script
	}
	return true
}

// prepareRun marks r as shaped if it needs shaping and its font can shape. Otherwise it fills in r.chars.
func (t *typesetter) prepareRun(r *run) {
	chars := r.Line[r.Start:r.End]
	if needsShaping(chars) {
		canShape, reason := t.typeface.CanShape(r.member)
		if canShape {
			r.isShaped = true
			return
		}
		t.unshapedReason = reason
		chars = t.joinArabic(chars)
	}
	r.chars = slices.DeleteFunc(slices.Clone(chars), font.IsInvisible)
	if !r.RightToLeft {
		return
	}
	slices.Reverse(r.chars)
	for i, char := range r.chars {
		if mirrored := bidi.Mirror(char); t.tryAdd(mirrored) {
			r.chars[i] = mirrored
		}
	}
	putMarksAfterLetters(r.chars)
}

// putMarksAfterLetters moves each letter of reversed text back in front of its combining marks.
// A font draws a mark to the left of the pen, over the letter that came before.
func putMarksAfterLetters(chars []rune) {
	start := 0
	for i, r := range chars {
		if !isNonspacingMark(r) {
			slices.Reverse(chars[start : i+1])
			start = i + 1
		}
	}
}

func isNonspacingMark(r rune) bool { return unicode.Is(unicode.Mn, r) }
