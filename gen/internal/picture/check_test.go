package picture

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel/compare"
)

// No SVG is known to lose its shape by hinting, so this test stands in a filled square for the hinted drawing.
func TestAHintedBoxIsComparedWithTheUnhintedDrawing(t *testing.T) {
	square := codec.NewBitmap(24, 24)
	for i := range square.Pix {
		square.Pix[i] = image.Pt(i%24, i/24).In(image.Rect(2, 2, 22, 22))
	}
	for shape, wantLost := range map[string]bool{
		`<circle cx="12" cy="12" r="10"/>`:                        true,
		`<rect x="2.4" y="1.6" width="19.3" height="20" rx="2"/>`: false,
	} {
		drawing := `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24">` + shape + `</svg>`
		j := newJob(newEnv(folder(t, files{"a": drawing})), table{Picture: keys{Source: "a"}, Format: "gfx"})
		if err := j.findFormats(); err != nil {
			t.Fatal(err)
		}
		frame := checkedFrame{result: new(compare.ResultOf(square, square.Bounds()))}
		frame.form, frame.bounds = frame.result.Form()
		c := check{job: j, frames: []checkedFrame{frame}}
		c.compareWithUnhinted([]string{"a"})
		if isLost := c.loss() != nil; isLost != wantLost || c.clues.blamesHinting != wantLost {
			t.Errorf("that %s is lost as a square is %t, want %t", shape, isLost, wantLost)
		}
	}
}

func TestAGlobOfBlankPicturesEndsWithOneWarning(t *testing.T) {
	content := files{}
	for i := range maxDamageWarnings + 7 {
		content[fmt.Sprintf("%02d.pgm", i)] = "P2 2 1 255 0 99"
	}
	env := newEnv(folder(t, content))
	if _, err := Build(env, "a", &table{Picture: keys{Source: "*.pgm"}}); err != nil {
		t.Fatal(err)
	}
	warnings := env.Warnings()
	const want = "40.pgm, 41.pgm, 42.pgm, 43.pgm, 44.pgm and 2 more may also have lost"
	last := warnings[len(warnings)-1].Problem.Error()
	if len(warnings) != maxDamageWarnings+1 || !strings.HasPrefix(last, want) {
		t.Errorf("got %d warnings that end with %q, want %d and %q", len(warnings), last, maxDamageWarnings+1, want)
	}
}

func TestAnAnimationMayPassThroughABox(t *testing.T) {
	kept, box := checkedFrame{form: compare.Detailed}, checkedFrame{form: compare.Box, isLost: true}
	for _, test := range []struct {
		c        check
		wantLost bool
	}{
		{check{frames: []checkedFrame{kept, box, kept}, isAnimation: true}, false},
		{check{frames: []checkedFrame{kept, box, box}, isAnimation: true}, true},
		{check{frames: []checkedFrame{kept, box, kept}}, true}, // the tiles of a sheet
	} {
		if isLost := test.c.loss() != nil; isLost != test.wantLost {
			t.Errorf("that %+v is lost is %t, want %t", test.c, isLost, test.wantLost)
		}
	}
}
