package charset_test

import (
	"cmp"
	"os/exec"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
	"github.com/pixbake/pixbake/testdata/need"
)

// Python's codecs have tables of their own, and know only the standards' characters in these ranges.
func TestStandardsAgreeWithPython(t *testing.T) {
	const script = `
import sys
codec, *bounds = sys.argv[1:]
for first, last in zip(bounds[::2], bounds[1::2]):
    for code in range(int(first, 16), int(last, 16) + 1):
        text = code.to_bytes(2, "big").decode(codec, "replace")
        if len(text) == 1 and text != "\ufffd":
            sys.stdout.buffer.write(text.encode())
`
	python := need.Python(t, "codecs", "python3")
	for _, test := range []struct {
		name  string
		args  []string
		count int
	}{
		{"gb2312", []string{"gb2312", "a1a1", "fefe"}, 7445},
		{"gb2312-1", []string{"gb2312", "a1a1", "d7fe"}, 682 + 3755},
		{"big5", []string{"cp950", "a140", "a3bf", "a440", "c67e", "c940", "f9d5"}, 408 + 5401 + 7652},
		{"big5-1", []string{"cp950", "a140", "a3bf", "a440", "c67e"}, 408 + 5401},
		{"jis-x-0208", []string{"euc_jp", "a1a1", "fefe"}, 6879},
		{"jis-x-0208-1", []string{"euc_jp", "a1a1", "cffe"}, 524 + 2965},
		// The edition of 1998 added € and ® to the 986 signs.
		{"ks-x-1001", []string{"euc_kr", "a1a1", "fefe"}, 988 + 2350 + 4888},
		{"ks-x-1001-1", []string{"euc_kr", "a1a1", "c8fe"}, 988 + 2350},
	} {
		out, err := exec.CommandContext(t.Context(), python, append([]string{"-c", script}, test.args...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		var got []rune
		for _, char := range charset.Standard(test.name) {
			got = append(got, cmp.Or(char.Variant, char.Rune))
		}
		want := []rune(string(out))
		if test.args[0] == "euc_kr" {
			want = append(want, '\u3164') // Python takes the Hangul filler as the start of a longer sequence
		}
		slices.Sort(got)
		slices.Sort(want)
		if len(got) != test.count || !slices.Equal(got, want) {
			t.Errorf("%s has %d characters, Python %d and the standard %d", test.name, len(got), len(want), test.count)
		}
	}
}
