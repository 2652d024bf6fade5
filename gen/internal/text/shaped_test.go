package text_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/gen/internal/text"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func noto(tb testing.TB, name string) string {
	tb.Helper()
	return need.File(tb, "/usr/share/fonts/truetype/noto/Noto"+name+"-Regular.ttf", "fonts-noto-core")
}

// pieces counts the groups of lit pixels that touch, if only at a corner.
func pieces(b *codec.Bitmap) (n int) {
	left := slices.Clone(b.Pix)
	var erase func(x, y int)
	erase = func(x, y int) {
		if !b.Lit(x, y) || !left[y*b.Width+x] {
			return
		}
		left[y*b.Width+x] = false
		for i := range 9 {
			erase(x+i%3-1, y+i/3-1)
		}
	}
	for i := range left {
		if left[i] {
			n++
			erase(i%b.Width, i/b.Width)
		}
	}
	return n
}

func TestMarksStayClear(t *testing.T) {
	env := project(t, nil, nil)
	// Each word is a letter and two marks, which do not touch in the font's design.
	for font, word := range map[string]string{"SansThai": "ต่ํ", "SansArabic": "مَّ"} {
		for size := 14; size <= 32; size++ {
			if b := set(t, env, picture{Text: word, Font: noto(t, font), Size: size}, 0); pieces(b) < 3 {
				t.Errorf("%s in %s at %d px:\n%s", word, font, size, b)
			}
		}
	}
}

func TestJoinedWordsAreOnePiece(t *testing.T) {
	env := project(t, nil, nil)
	// None of these words has a dot.
	for font, words := range map[string][]string{
		"SansArabic":     {"محمد", "مسلسل", "لمعلم"},
		"NaskhArabic":    {"محمد", "مسلسل", "لمعلم"},
		"NastaliqUrdu":   {"محمد", "مسلسل"},
		"SansDevanagari": {"कमल", "नमक"},
	} {
		for _, word := range words {
			for size := 12; size <= 32; size++ {
				if b := set(t, env, picture{Text: word, Font: noto(t, font), Size: size}, 0); pieces(b) != 1 {
					t.Errorf("%s in %s at %d px:\n%s", word, font, size, b)
				}
			}
		}
	}
}

func TestBitmapFontIsPutInOrder(t *testing.T) {
	glyph := fonttest.Glyph
	hebrew := bdf.Encode(fonttest.Font(3, 1,
		glyph('(', 1, 0, -3, "# . #"), glyph(')', 1, 0, -3, ". # #"),
		glyph('1', 1, 0, -3, "# . ."), glyph('2', 1, 0, -3, "# # ."),
		glyph('\u05b8', 0, -1, 0, "#"), glyph('א', 1, 0, -3, "# # #"), glyph('ב', 1, 0, -3, ". . #"),
	), "hebrew")
	for words, want := range map[string]string{
		"אב":       ".# .# ## ..",
		"א12":      "### .## ..# ...",
		"א(ב":      "..# .## ### ...",
		"א\u05b8ב": ".# .# ## .#",
	} {
		env := project(t, files{"hebrew.bdf": hebrew}, nil)
		if got := set(t, env, picture{Text: words, Font: "hebrew.bdf"}, 0); fonttest.Rows(got) != want {
			t.Errorf("%+q: got\n%swant\n%s", words, got, codec.MustParseBitmap(want))
		}
		if warnings := env.Warnings(); len(warnings) != 1 {
			t.Errorf("%+q: the warnings are %v", words, warnings)
		}
	}
}

func TestBitmapFontIsJoinedByItsForms(t *testing.T) {
	// Each glyph is one column of pixels that shows its code point in binary.
	toColumn := strings.NewReplacer("0", ". ", "1", "# ")
	var glyphs []codec.Glyph
	for _, span := range [][2]rune{{0x0621, 0x06cc}, {0xfb50, 0xfbff}, {0xfe80, 0xfefc}} {
		for r := span[0]; r <= span[1]; r++ {
			glyphs = append(glyphs, fonttest.Glyph(r, 1, 0, -16, toColumn.Replace(fmt.Sprintf("%016b", r))))
		}
	}
	env := project(t, files{"arabic.bdf": bdf.Encode(fonttest.Font(16, 0, glyphs...), "arabic")}, nil)
	// The forms are those that Unicode's charts name, from left to right.
	for word, want := range map[string][]rune{
		"محمد":     {0xfeaa, 0xfee4, 0xfea4, 0xfee3},
		"سلام":     {'م', 0xfefc, 0xfeb3},
		"دار":      {'ر', 'ا', 'د'},
		"پیچ":      {0xfb7b, 0xfbff, 0xfb58},
		"بـ":       {'ـ', 0xfe91},
		"ب\u200cب": {'ب', 'ب'},
	} {
		b := set(t, env, picture{Text: word, Font: "arabic.bdf"}, 0)
		got := make([]rune, b.Width)
		for i, lit := range b.Pix {
			got[i%b.Width] <<= 1
			if lit {
				got[i%b.Width]++
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s is set as %U, want %U", word, got, want)
		}
	}
}

func TestFallbackIsShaped(t *testing.T) {
	arabic := noto(t, "SansArabic")
	env := project(t, nil, map[string]*spec{"body": {Source: "go.ttf", Size: 20, Fallback: list{arabic}}})
	ink := func(p picture) string {
		b := set(t, env, p, 0)
		return b.Crop(b.Ink()).String()
	}
	got := ink(picture{Text: "مُحَمَّد", Font: "body"})
	want := ink(picture{Text: "مُحَمَّد", Font: arabic, Size: 20})
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	// The line starts with Arabic, so the Latin that follows it lies to its left.
	got = ink(picture{Text: "محمد OK", Font: "body"})
	want = ink(picture{Text: "OK محمد", Font: "body"})
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if warnings := env.Warnings(); len(warnings) > 0 {
		t.Errorf("the warnings are %v", warnings)
	}
}

func TestSmoothTextHasItsLevels(t *testing.T) {
	env := project(t, nil, nil)
	for depth, want := range map[int]int{2: 4, 4: 16} {
		img, err := text.Set(env, &picture{Text: "Wavy sphinx, 2048", Font: "go.ttf", Size: 24}, depth, 0)
		if err != nil {
			t.Fatal(err)
		}
		if levels := slices.Compact(slices.Sorted(slices.Values(img.(*image.Alpha).Pix))); len(levels) != want {
			t.Errorf("%d bits have the levels %v", depth, levels)
		}
	}
}

func TestLineHeight(t *testing.T) {
	env := project(t, nil, map[string]*spec{"airy": {Source: "tiny.bdf", LineHeight: 6}})
	b := set(t, env, picture{Text: "i\ni", Font: "airy"}, 0)
	if got := fonttest.Rows(b.Crop(b.Ink())); got != "# # . . . . # #" {
		t.Errorf("got\n%s", b)
	}
}

func BenchmarkSet(b *testing.B) {
	for name, p := range map[string]picture{
		"Latin":  {Text: strings.Repeat("Battery low. ", 4), Font: "go.ttf"},
		"Arabic": {Text: strings.Repeat("البطارية منخفضة ", 4), Font: noto(b, "SansArabic")},
	} {
		b.Run(name, func(b *testing.B) {
			env := project(b, nil, nil)
			for b.Loop() {
				if _, err := text.Set(env, &p, 1, 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
