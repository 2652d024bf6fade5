package bidi_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/text/bidi"
	"github.com/pixbake/pixbake/testdata/need"
)

// visual returns a line from left to right. As in the standard, capitals stand for Hebrew letters.
func visual(line string) string {
	const toHebrew = 'א' - 'A'
	chars := []rune(line)
	levels := bidi.Levels([]rune(strings.Map(func(r rune) rune {
		if unicode.IsUpper(r) {
			return r + toHebrew
		}
		return r
	}, line)))
	order := make([]int, len(chars))
	for i := range order {
		order[i] = i
	}
	bidi.Reorder(order, func(i int) bidi.Level { return levels[i] })
	var out []rune
	for _, i := range order {
		if levels[i].RightToLeft() {
			chars[i] = bidi.Mirror(chars[i])
		}
		out = append(out, chars[i])
	}
	return string(slices.DeleteFunc(out, func(r rune) bool { return unicode.Is(unicode.Cf, r) }))
}

func TestOrder(t *testing.T) {
	for line, want := range map[string]string{
		"":                         "",
		"car means CAR.":           "car means RAC.",
		"CAR MEANS car.":           ".car SNAEM RAC",
		"see AB 12.5% CD now":      "see DC 12.5% BA now",
		"AB book(s)":               "book(s) BA",
		"AB (CD)":                  "(DC) BA",
		"\u200fok AB":              "BA ok",
		"a \u2067b CD!\u2069 e":    "a !DC b e",
		"a \u202eone two\u202c AB": "a BA owt eno",
	} {
		if got := visual(line); got != want {
			t.Errorf("%q is shown as %q, want %q", line, got, want)
		}
	}
}

func TestLevelsMatchFriBidi(t *testing.T) {
	if found, _ := filepath.Glob("/usr/lib/*/libfribidi.so.0"); found == nil {
		need.File(t, "/usr/lib/libfribidi.so.0", "libfribidi0")
	}
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{
		"a", "b", "א", "ב", "ع", "ع\u064e", "1", "2", "٣",
		" ", " ", "+", "%", ",", ".", "!", "(", ")", "[", "]", "\u200f", "\u200e",
	}
	word := func() (word string) {
		for range random.IntN(8) {
			word += pieces[random.IntN(len(pieces))]
		}
		return word
	}
	lines := make([]string, 3000)
	for i := range lines {
		around := [][2]string{{}, {}, {"\u2066", "\u2069"}, {"\u2067", "\u2069"}, {"\u2068", "\u2069"}}[i%5]
		lines[i] = word() + around[0] + word() + "!" + around[1] + word()
	}
	cmd := exec.CommandContext(t.Context(), need.Python(t, "ctypes", "python3"), "testdata/levels.py")
	cmd.Stdin = strings.NewReader(strings.Join(lines, "\n"))
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range strings.Split(string(out), "\n")[:len(lines)] {
		if got := fmt.Sprintf("%d", bidi.Levels([]rune(lines[i]))); got != "["+want+"]" {
			t.Errorf("%+q: got %s, want [%s]", lines[i], got, want)
		}
	}
}

func FuzzLevels(f *testing.F) {
	f.Add("a \u2067(אב\u202a 1,2%)\u2069 ع٣\u202c")
	f.Fuzz(func(t *testing.T, line string) {
		if levels := bidi.Levels([]rune(line)); slices.Max(append(levels, 0)) > 126 {
			t.Errorf("the levels are %v", levels)
		}
	})
}
