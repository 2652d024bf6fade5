package text_test

import (
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func emojiFont(t *testing.T) string {
	t.Helper()
	return fonttest.Outline(t, `
		space      20        2
		one        31        2 # #
		x          78        3 #. .#
		acute      301       0 #
		choseong   1112      3 ## ..
		araea      119e      3 .. .#
		zwj        200d      0
		keycap     20e3      0 ###
		heart      2764      4 #.# ### .#.
		heart.text 2764+fe0e 4 #.# #.# .#.
		d          1f1e9     3 ## #.
		e          1f1ea     3 ## .#
		flag       1f3f4     3 ## ## #.
		tone       1f3fd     3 ## ##
		thumb      1f44d     3 .# ##
		man        1f468     2 # # #
		girl       1f467     2 #
		tag        e0067     0
		cancel     e007f     0
		thumb.tone -         4 ..# ### ###
		germany    -         4 ### ... ###
		family     -         4 #.. #.. #.#
		one.keycap -         4 ### #.# ###
		region     -         4 #.# .#. #.#
		syllable   -         3 ## .. .#`, `
		markClass acute <anchor 0 0> @ABOVE;
		feature ccmp {
			sub thumb tone by thumb.tone;
			sub d e by germany;
			sub man zwj girl by family;
			sub one keycap by one.keycap;
			sub flag tag cancel by region;
			sub choseong araea by syllable;
		} ccmp;
		feature mark { pos base x <anchor 100 300> mark @ABOVE; } mark;`)
}

func TestClustersMatchHarfBuzz(t *testing.T) {
	font := emojiFont(t)
	const clusters = "👍🏽👍 🇩🇪🇩🇪🇩 👨\u200d👧👨👧 1\ufe0f\u20e31\u20e31 🏴\U000e0067\U000e007f🏴 ❤\ufe0f❤\ufe0e " +
		"x\u0301x \u1112\u119e"
	env := project(t, nil, map[string]*spec{
		"plain": {Source: font, Size: fonttest.OutlineSize, Hinting: manifest.HintingNone},
	})
	b := set(t, env, picture{Text: clusters, Font: "plain"}, 0)
	if got, want := b.Crop(b.Ink()).String(), fonttest.HBView(t, font, clusters).String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if warnings := env.Warnings(); len(warnings) > 0 {
		t.Errorf("the warnings are %v", warnings)
	}
}

func TestClusterStaysInOneFallback(t *testing.T) {
	emoji := emojiFont(t)
	// This font has the first character of each cluster, and no rules.
	letters := fonttest.Outline(t, "one 31 1 #\n heart 2764 1 #\n thumb 1f44d 1 #\n alef 5d0 1", "")
	env := project(t, nil, map[string]*spec{
		"body": {Source: letters, Fallback: list{emoji}, Size: fonttest.OutlineSize, Hinting: manifest.HintingNone},
	})
	for text, font := range map[string]string{
		"1\ufe0f\u20e3": emoji,
		"👍🏽":            emoji,
		"❤\ufe0f":       emoji,
		"1":             letters,
		"❤":             letters,
	} {
		want := fonttest.HBView(t, font, text).String()
		// The blank Hebrew letter makes the line run from right to left.
		for _, line := range []string{text, "\u05d0" + text} {
			if b := set(t, env, picture{Text: line, Font: "body"}, 0); b.Crop(b.Ink()).String() != want {
				t.Errorf("%+q: got\n%swant\n%s", line, b, want)
			}
		}
	}
}

func TestSplitEmojiIsReported(t *testing.T) {
	font := emojiFont(t)
	for text, warns := range map[string]bool{"👨🏽": true, "🇪🇩": true, "👧\u200d👨": true, "👨\ufe0f": false} {
		env := project(t, nil, nil)
		set(t, env, picture{Text: text, Font: font}, 0)
		warnings := env.Warnings()
		if got := len(warnings) == 1 && strings.Contains(warnings[0].Problem.Error(), "as its parts"); got != warns {
			t.Errorf("%+q: the warnings are %v", text, warnings)
		}
	}
}

func TestTabularDigitsInText(t *testing.T) {
	env := project(t, nil, map[string]*spec{
		"clock": {Source: noto(t, "SansThai"), Fallback: list{noto(t, "SerifDisplay")}, Size: 15, Tabular: true},
	})
	// Thai is shaped, and its digits differ in width.
	for _, texts := range [][]string{{" 11:17 ", " 40:08 ", " \u20077:\u20071 "}, {" ก๑๑ก ", " ก๗๙ก "}} {
		want := set(t, env, picture{Text: texts[0], Font: "clock"}, 0).Width
		for _, text := range texts[1:] {
			if got := set(t, env, picture{Text: text, Font: "clock"}, 0).Width; got != want {
				t.Errorf("%q is %d px wide, and %q is %d", text, got, texts[0], want)
			}
		}
	}
}

func TestUnmappedPresentationFormsInText(t *testing.T) {
	env := project(t, nil, nil)
	kufi := noto(t, "KufiArabic")
	got := set(t, env, picture{Text: "\ufee3\ufea4\ufee4\ufeaa", Font: kufi}, 0).String()
	if want := set(t, env, picture{Text: "محمد", Font: kufi}, 0).String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
