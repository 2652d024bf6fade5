package u8g2

import (
	"image"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

// fewestBits finds the shortest encoding by trying every pair of run lengths, with every repeat count, at every pixel.
func fewestBits(pix []bool, darkBits, litBits int) int {
	matches := func(at, dark, lit int) bool {
		return at+dark+lit <= len(pix) &&
			!slices.Contains(pix[at:at+dark], true) &&
			!slices.Contains(pix[at+dark:at+dark+lit], false)
	}
	fewest := make([]int, len(pix)+1)
	for at := len(pix) - 1; at >= 0; at-- {
		fewest[at] = math.MaxInt
		for dark := range 1 << darkBits {
			for lit := range 1 << litBits {
				for times := 1; dark+lit > 0 && matches(at+(times-1)*(dark+lit), dark, lit); times++ {
					fewest[at] = min(fewest[at], darkBits+litBits+times+fewest[at+times*(dark+lit)])
				}
			}
		}
	}
	return fewest[0]
}

func TestSplitIsTheShortest(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		b := fonttest.Bitmap(t, image.Pt(14, 14))
		runs := appendRuns(nil, b, b.Bounds())
		for darkBits := 1; darkBits <= 5; darkBits++ {
			for litBits := 1; litBits <= 4; litBits++ {
				s := newRunCoder(darkBits, litBits, run{14 * 14, 14 * 14})
				w := &bitWriter{}
				planned := s.plan(runs)
				s.write(w, runs)
				written := 8*len(w.data) + w.count
				want := fewestBits(b.Pix, darkBits, litBits)
				if planned != want || written != want {
					t.Fatalf("with counts of %d and %d bits: planned %d bits and wrote %d, want %d for\n%s",
						darkBits, litBits, planned, written, want, b)
				}
			}
		}
	})
}
