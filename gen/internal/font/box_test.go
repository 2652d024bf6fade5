package font_test

import (
	"image"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/font"
)

func TestFit(t *testing.T) {
	env := project(t, nil, map[string]*spec{"small": {Source: "go.ttf", Size: 9}})
	fit := func(name, chars string, box image.Point) *codec.Font {
		f, err := font.InBox(env, name, []rune(chars), box)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	wantGlyphs(t, fit("tiny.bdf", "ji", image.Pt(9, 8)), 6, 2,
		"U+0069 +4 (0,-4) ## ## ## ##", "U+006A +4 (-2,-4) ..## ..## ..## ..## ##.. ##..")
	if size := fit("go.ttf", "W", image.Pt(10, 99)).Glyphs[0].Bounds().Size(); size.X < 9 || size.X > 10 {
		t.Errorf("W is %v in 10 columns", size)
	}
	if size := fit("go.ttf", "H", image.Pt(99, 16)).Glyphs[0].Bounds().Size(); size.Y != 16 {
		t.Errorf("H is %v in 16 rows", size)
	}
	if size := fit("small", "H", image.Pt(99, 16)).Glyphs[0].Bounds().Size(); size.Y > 9 {
		t.Errorf("H is %v from an asset of 9 px", size)
	}
	_, err := font.InBox(env, "tiny.bdf", []rune("A"), image.Pt(2, 9))
	wantError(t, env.Blame("font", err), "tiny.bdf: A (U+0041) is 3 px wide, and the room for a letter has 2")
}
