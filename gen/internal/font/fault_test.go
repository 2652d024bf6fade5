package font

import (
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func TestRectanglesAreComparedWithTheOutline(t *testing.T) {
	outlines, err := outline.Open(goregular.TTF, 0)
	if err != nil {
		t.Fatal(err)
	}
	scaled, err := outlines.Face(outline.Options{Size: 8})
	if err != nil {
		t.Fatal(err)
	}
	const block, frame = "#### #### #### ####", "#### #..# #..# ####"
	for _, test := range []struct {
		char    rune
		drawing string
		want    fault
	}{
		{'C', block, cameOutSolid},
		{'X', frame, cameOutAsBox},
		{'•', block, noFault},
		{'█', block, noFault},
		{'O', frame, noFault},
		{'C', "### #.. ###", noFault},
	} {
		g := fonttest.Glyph(test.char, 5, 0, -4, test.drawing)
		if got := faultOfOutline(g, scaled, test.char); got != test.want {
			t.Errorf("%c as %s has the fault %d, want %d", test.char, test.drawing, got, test.want)
		}
	}
}

// BenchmarkResultCheck compares the check with the drawing that it follows.
func BenchmarkResultCheck(b *testing.B) {
	outlines, err := outline.Open(goregular.TTF, 0)
	if err != nil {
		b.Fatal(err)
	}
	s := newStack(nil, &manifest.Font{})
	s.members = []member{{file: &file{outlines: outlines}, stack: s}}
	f, err := s.draw(outlines.Runes(), 16)
	if err != nil {
		b.Fatal(err)
	}
	b.Run("draw", func(b *testing.B) {
		for b.Loop() {
			_, _ = s.draw(outlines.Runes(), 16)
		}
	})
	b.Run("check", func(b *testing.B) {
		for b.Loop() {
			f.findFaults()
		}
	})
}
