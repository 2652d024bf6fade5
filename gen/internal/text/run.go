package text

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/arabic"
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
func (t *typesetter) splitRuns(line []rune) []run {
	if !needsShaping(line) {
		return t.splitAtClusters(line)
	}
	isSkipped := func(r rune) bool { return !font.IsInvisible(r) && !t.typeface.Has(r) }
	line = slices.DeleteFunc(line, isSkipped)
	levels := bidi.Levels(line)
	clusters := t.shapedClusters(line)
	var runs []run
	for i := 0; i < len(line); i = runs[len(runs)-1].End {
		if len(clusters) > 0 && clusters[0].Start == i {
			clusters[0].level = levels[i]
			runs = append(runs, clusters[0])
			clusters = clusters[1:]
			continue
		}
		next := run{
			Run:    shaping.Run{Line: line, Start: i, End: i + 1, RightToLeft: levels[i].RightToLeft()},
			level:  levels[i],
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

// splitAtClusters returns the runs of a line in which only grapheme clusters may need shaping.
// The text between two shaped clusters is a single run, even if it uses several fonts.
func (t *typesetter) splitAtClusters(line []rune) []run {
	var runs []run
	start := 0
	for _, cluster := range t.shapedClusters(line) {
		runs = append(runs, run{chars: withoutInvisible(line[start:cluster.Start])}, cluster)
		start = cluster.End
	}
	return append(runs, run{chars: withoutInvisible(line[start:])})
}

// tryExtend adds next, which is a run of one character, to the end of last.
// It returns false, and changes nothing, if the character must start a new run.
func (t *typesetter) tryExtend(last *run, next run) bool {
	char := next.Line[next.Start]
	// A combining mark stays with its letter if it can, because only the letter's font knows where to put the mark.
	staysWithLetter := unicode.IsMark(char) && t.typeface.HasOutline(last.member, char)
	sameMember := next.member == last.member || font.IsInvisible(char) || staysWithLetter
	sameScript := next.script == last.script || next.script == anyScript || last.script == anyScript
	// Shaping would kern tabular digits, and would give them the advance widths of the design.
	sameSpacing := t.typeface.IsTabular(char) == t.typeface.IsTabular(last.Line[last.Start]) || unicode.IsMark(char)
	if last.isShaped || next.level != last.level || !sameMember || !sameScript || !sameSpacing {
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
	if r.isShaped {
		return
	}
	chars := r.Line[r.Start:r.End]
	if needsShaping(chars) {
		canShape, reason := t.typeface.CanShape(r.member)
		// The shaper finds no glyph for a presentation form that the font has no code for.
		isUnmappedForm := func(char rune) bool {
			_, isForm := arabic.FormOf(char)
			return isForm && !t.typeface.HasOutline(r.member, char)
		}
		if canShape && !slices.ContainsFunc(chars, isUnmappedForm) {
			r.isShaped = true
			return
		}
		t.unshapedReason = cmp.Or(reason, t.unshapedReason)
		chars = t.joinArabic(chars)
	}
	r.chars = withoutInvisible(chars)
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
