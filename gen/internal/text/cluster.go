package text

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// shapedClusters returns a shaped run for each grapheme cluster that a font draws as a whole,
// such as an emoji with a skin tone, or a letter with an accent that has no code point of its own.
// It leaves out the scripts in which whole words are shaped.
func (t *typesetter) shapedClusters(line []rune) []run {
	var runs []run
	for cluster := range shaping.Clusters(line) {
		chars := line[cluster.Start:cluster.End]
		if needsShaping(chars) {
			continue
		}
		member, ok := t.memberForCluster(cluster)
		switch {
		case ok:
			runs = append(runs, run{Run: cluster, member: member, isShaped: true})
		case t.splitEmoji == "" && shaping.IsEmojiSequence(chars) && t.typeface.Has(chars[0]):
			t.splitEmoji = string(chars)
		}
	}
	return runs
}

// memberForCluster returns the first member that has all the characters of a cluster, and rules for combining them.
// ok is false if the characters should be drawn one by one.
func (t *typesetter) memberForCluster(cluster shaping.Run) (member int, ok bool) {
	chars := cluster.Line[cluster.Start:cluster.End]
	visible := withoutInvisible(chars)
	// A font without rules still draws an accent over its letter. It cannot draw the other clusters.
	onlyAddsMarks := len(visible) == len(chars) && !slices.ContainsFunc(chars[1:], isNotMark)
	asksForEmoji := len(chars) == 2 && chars[1] == shaping.EmojiSelector
	for _, member := range t.typeface.MembersWithAll(visible) {
		shaper := t.typeface.Shaper(member)
		switch {
		case shaper != nil && shaper.Changes(cluster, visible):
			return member, true
		case shaper != nil && asksForEmoji && shaper.HasEmoji(chars[0]):
			return member, member != t.typeface.MemberFor(chars[0])
		case onlyAddsMarks:
			return 0, false
		}
	}
	return 0, false
}

func isNotMark(r rune) bool { return !isNonspacingMark(r) }

// withoutInvisible returns a copy of chars without joiners, direction marks and variation selectors.
func withoutInvisible(chars []rune) []rune {
	return slices.DeleteFunc(slices.Clone(chars), font.IsInvisible)
}

func (t *typesetter) warnOfSplitEmoji() {
	if t.splitEmoji == "" {
		return
	}
	chars := []rune(t.splitEmoji)
	member := t.typeface.MemberFor(chars[0])
	canShape, reason := t.typeface.CanShape(member)
	if canShape {
		reason = t.typeface.Name(member) + " has no glyph for the whole"
	}
	const cause = "the emoji %s %U is drawn as its parts, as %s"
	t.env.Warn("font", message.New(message.LostDetail, cause, t.splitEmoji, chars, reason).
		WithFix("draw it straight from a TTF or OTF file that has it"))
}
