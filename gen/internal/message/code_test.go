package message

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// matchesIn returns the first group of each match, sorted.
func matchesIn(text, pattern string) []string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return found
}

// Scripts rely on the codes in the manual, so a code can be neither added nor renamed without it.
func TestTheManualListsEveryCode(t *testing.T) {
	source, err := os.ReadFile("code.go")
	if err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile("../../../docs/manifest.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(manual), "| Code | Means |")
	table, _, _ = strings.Cut(table, "\n\n")
	firstColumn := strings.Join(matchesIn(table, `(?m)^\| ([^|]+) \|`), " ")

	declared := matchesIn(string(source), `Code = "([^"]+)"`)
	if listed := matchesIn(firstColumn, "`([^`]+)`"); len(declared) == 0 || !slices.Equal(listed, declared) {
		t.Errorf("the manual lists\n%q\nand the codes are\n%q", listed, declared)
	}

	// The command cannot import this package, so it repeats the codes that it uses.
	command, err := os.ReadFile("../../../cmd/pixbake/internal/problem/code.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, code := range matchesIn(string(command), `Code = "([^"]+)"`) {
		if !slices.Contains(declared, code) {
			t.Errorf("the command uses the code %q, which is not declared here", code)
		}
	}
}
