// Package suggest words the fix for a name that is not known.
package suggest

import (
	"fmt"
	"strings"
)

// Fix asks `did you mean "x"?` when one of choices is near word, and
// otherwise lists them.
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

// Nearest returns the choice that word is most likely a slip for, if there is one.
func Nearest(word string, choices []string) (string, bool) {
	const longest = 256 // nobody mistypes more, and the comparison is quadratic
	if len(word) > longest {
		return "", false
	}
	typed := []rune(strings.ToLower(word))
	best, least := "", min(len(typed)/3, 3)+1
	for _, choice := range choices {
		if d := distance(typed, []rune(strings.ToLower(choice))); d < least {
			best, least = choice, d
		}
	}
	return best, best != ""
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
