package text_test

import (
	"context"
	"errors"
	"image"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/internal/text"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

type (
	picture = manifest.Picture
	spec    = manifest.Font
	list    = []string
	files   = map[string][]byte
)

// project returns an Env with a few font files, more files, and font assets.
func project(tb testing.TB, more files, assets map[string]*spec) *task.Env {
	tb.Helper()
	dir := tb.TempDir()
	glyph := fonttest.Glyph
	usual := files{
		"tiny.bdf": bdf.Encode(fonttest.Font(3, 1,
			glyph(' ', 2, 0, 0, ""), glyph('A', 4, 0, -3, ".#. ### #.#"), glyph('i', 2, 0, -2, "# #"),
			glyph('j', 2, -1, -2, ".# .# #."), glyph('é', 3, 0, -4, ".# .. ## #."),
		), "tiny"),
		"icons.bdf": bdf.Encode(fonttest.Font(9, 9,
			glyph('A', 1, 0, -1, "#"), glyph('€', 2, 0, -5, "# . . . #"),
		), "icons"),
		"go.ttf": goregular.TTF,
	}
	maps.Copy(usual, more)
	for name, content := range usual {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	return task.New(context.Background(), source.New(vfs.Disk{}, dir), assets)
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	blamed, ok := errors.AsType[*task.Error](err)
	if !ok || !strings.Contains(blamed.Key+": "+err.Error(), want) {
		t.Errorf("got\n%v\nwant\n%s", err, want)
		return
	}
	// AsType looks inside errors.Join too.
	problem, ok := errors.AsType[*message.Problem](err)
	if !ok || problem.Code == message.Other || problem.Fix.IsZero() {
		t.Errorf("%v\nlacks a code or a fix", err)
	}
}

func set(t *testing.T, env *task.Env, p picture, maxHeight int) *codec.Bitmap {
	t.Helper()
	b, err := text.Set(env, &p, 1, maxHeight)
	if err != nil {
		t.Fatal(err)
	}
	return b.(*codec.Bitmap)
}

func TestText(t *testing.T) {
	env := project(t, nil, map[string]*spec{
		"few":  {Source: "tiny.bdf", Chars: list{"A"}, Fallback: list{"icons.bdf"}, Remap: map[string]int{"A": 'i'}},
		"mono": {Source: "tiny.bdf", Monospace: true, Missing: manifest.MissingSkip},
	})
	for _, test := range []struct {
		picture   picture
		maxHeight int
		want      string
	}{
		{picture{Text: "A i"}, 0, ".#...... ###...#. #.#...#. ........"},
		{picture{Text: "je\u0301\ufe0f"}, 0, "....#. ...... .#.##. .#.#.. #....."},
		{picture{Text: "A\r\ni\n"}, 0, ".#.. ###. #.#. .... .... .#.. .#.. ...."},
		{picture{Text: "A\ni", Align: manifest.AlignTopLeft}, 7, ".#.. ###. #.#. .... .... #... #..."},
		{picture{Text: "A\ni", Align: manifest.AlignRight}, 7, ".#.. ###. #.#. .... .... ..#. ..#."},
		{picture{Text: "A"}, 2, ".#.. ###. #.#."},
		{picture{Text: "A"}, 9, ".#.. ###. #.#. ...."},
		{picture{Text: "i€", Font: "few"}, 0, "..#. .... .... #... #.#. ...."},
		{picture{Text: "i?i", Font: "mono"}, 0, "........ .#...#.. .#...#.. ........"},
	} {
		if test.picture.Font == "" {
			test.picture.Font = "tiny.bdf"
		}
		if got := set(t, env, test.picture, test.maxHeight); fonttest.Rows(got) != test.want {
			t.Errorf("%q in %s: got\n%swant\n%s",
				test.picture.Text, test.picture.Font, got, codec.MustParseBitmap(test.want))
		}
	}
	if got := set(t, env, picture{Text: "Hi"}, 0).Bounds().Size(); got != image.Pt(12, 12) {
		t.Errorf("two letters of the default font take %v", got)
	}
}

func TestTextErrors(t *testing.T) {
	env := project(t, nil, map[string]*spec{"body": {Source: "gone.ttf"}})
	for want, p := range map[string]picture{
		"text: the built-in font 6x12 has no glyph for 世 (U+4E16)":  {Text: "a世"},
		"U+0007; remove the control character":                      {Text: "\a"},
		"text: the text has nothing to draw":                        {Text: "\n"},
		"36000x12, and a side must be from 1 to 32767":              {Text: strings.Repeat("a", 6000)},
		"has 70000 characters, and the limit is 65536":              {Text: strings.Repeat("a", 70000)},
		`font: there is no font or file "bdy"; did you mean "body"`: {Text: "a", Font: "bdy"},
		"font: font.body: gone.ttf does not exist":                  {Text: "a", Font: "body"},
	} {
		_, err := text.Set(env, &p, 1, 0)
		wantError(t, err, want)
	}
}

func TestOutlineTextFillsItsHeight(t *testing.T) {
	env := project(t, nil, nil)
	for _, words := range []string{"Hello", "Égypte", "one\ntwo"} {
		for _, height := range []int{12, 31} {
			b := set(t, env, picture{Text: words, Font: "go.ttf"}, height)
			if b.Height != height || b.Ink().Dy() < height*3/4 {
				t.Errorf("%q in %d rows:\n%s", words, height, b)
			}
		}
	}
	if b := set(t, env, picture{Text: "...", Font: "go.ttf"}, 12); b.Ink().Dy() > 3 {
		t.Errorf("the dots are as large as letters:\n%s", b)
	}
}

func TestKerning(t *testing.T) {
	font := need.File(t, "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core")
	env := project(t, nil, nil)
	width := func(words string) int { return set(t, env, picture{Text: words, Font: font, Size: 64}, 0).Width }
	// The font's own table has -348 for this pair, in an em of 2048.
	if got := width(" To ") - width(" T") - width("o "); got != -11 {
		t.Errorf("To is kerned by %d px, want -11", got)
	}
}
