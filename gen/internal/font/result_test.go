package font_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/testdata/need"
)

func TestResultCheckIsQuietOnOrdinaryFonts(t *testing.T) {
	for path, pkg := range map[string]string{
		"dejavu/DejaVuSans.ttf":                   "fonts-dejavu-core",
		"dejavu/DejaVuSansMono-Bold.ttf":          "fonts-dejavu-core",
		"liberation2/LiberationSerif-Regular.ttf": "fonts-liberation2",
		"dseg/DSEG7Classic-Regular.ttf":           "fonts-dseg",
	} {
		data, err := os.ReadFile(need.File(t, "/usr/share/fonts/truetype/"+path, pkg))
		if err != nil {
			t.Fatal(err)
		}
		for _, bpp := range []int{1, 4} {
			env := project(t, files{"a.ttf": string(data)}, nil)
			table := spec{
				Source: "a.ttf", Sizes: []int{8, 10, 13, 32}, BPP: bpp, Missing: "skip",
				Chars: list{"latin1", "•■□▪█▌●◼☐"},
			}
			if _, err := font.Build(env, "f", &table); err != nil {
				t.Fatal(err)
			}
			if got := warnings(env); got != "" {
				t.Errorf("%s at %d bits: %s", path, bpp, got)
			}
		}
	}
}

func TestTheSizeThatAWarningOffersWorks(t *testing.T) {
	env := project(t, nil, nil)
	build(t, env, spec{Source: "go.ttf", Size: 2, BPP: 2, Chars: list{"H."}})
	cause, size, _ := strings.Cut(warnings(env), "; use a larger size, such as size = ")
	if want := "source: go.ttf: . (U+002E) came out blank at 2 px"; cause != want {
		t.Fatalf("got %q, want %q", cause, want)
	}
	larger := spec{Source: "go.ttf", BPP: 2, Chars: list{"H."}}
	if _, err := fmt.Sscan(size, &larger.Size); err != nil {
		t.Fatal(err)
	}
	if dot, _ := build(t, project(t, nil, nil), larger).Glyph('.'); dot.Ink().Empty() {
		t.Errorf("the dot is still blank at %d px", larger.Size)
	}
}

func TestNoLargerSizeIsOfferedForACell(t *testing.T) {
	env := project(t, nil, nil)
	build(t, env, spec{Source: "go.ttf", Size: 2, Cell: []int{3, 3}, BPP: 2, Chars: list{"H."}})
	if got := warnings(env); !strings.Contains(got, "came out blank at 2 px; use a bolder font") {
		t.Error(got)
	}
}

func TestHintingThatErasesAGlyphIsNamed(t *testing.T) {
	// At 8 px, the programs of this font flatten its quotation marks to nothing.
	data, err := os.ReadFile(need.File(t, "/usr/share/fonts/truetype/open-sans/OpenSans-Light.ttf", "fonts-open-sans"))
	if err != nil {
		t.Fatal(err)
	}
	env := project(t, files{"a.ttf": string(data)}, nil)
	build(t, env, spec{Source: "a.ttf", Size: 8, Hinting: "font", Chars: list{`H"`}})
	if got := warnings(env); !strings.HasSuffix(got, `came out blank at 8 px; set hinting = "auto"`) {
		t.Error(got)
	}
}
