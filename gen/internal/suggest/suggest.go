// Package suggest proposes a correction for a misspelt name.
package suggest

import (
	"fmt"
	"strings"
)

// Fix returns `did you mean "x"?` if one of the choices is close to word. Otherwise it lists the choices.
func Fix(word string, choices []string) string {
	if near, ok := Nearest(word, choices); ok {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return "use " + List(choices, "or")
}

// List joins words as prose does: "a, b or c".
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

// Nearest returns the choice that word is most likely a misspelling of, if any is close enough. It ignores case.
func Nearest(word string, choices []string) (string, bool) {
	const maxLength = 256 // a longer word is not a typing mistake, and the comparison takes quadratic time
	if len(word) > maxLength {
		return "", false
	}
	typed := []rune(strings.ToLower(word))
	maxEdits := min(len(typed)/3, 3) // one for every three characters
	best, bestDistance := "", maxEdits+1
	for _, choice := range choices {
		if d := editDistance(typed, []rune(strings.ToLower(choice))); d < bestDistance {
			best, bestDistance = choice, d
		}
	}
	return best, best != ""
}

// editDistance counts the insertions, deletions, substitutions and swaps of neighbours
// that turn a into b. This is the optimal string alignment distance.
func editDistance(a, b []rune) int {
	// These are the last three rows of the table. row[j] is the distance from a[:i+1] to b[:j].
	older := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			substitution := previous[j]
			if a[i] != b[j] {
				substitution++
			}
			row[j+1] = min(substitution, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
