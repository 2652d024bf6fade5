package gridfit

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
)

// The grille is 9 by 7 pixels at a size of 10, so its box lies on the grid already. Its three slots
// run from 1.6 to 2.6, from 4.2 to 5.2 and from 6.8 to 7.8, so they hold the centres of pixels 2, 4 and 7.
// Fitting every edge widens the bars from 1.6 pixels to 2, which leaves no room for the middle slot.
func TestIconFallsBackToBoxOnlyFittingWhenThatKeepsMoreHoles(t *testing.T) {
	upright := join(rect(0, 0, 90, 70), rect(26, 10, 16, 60), rect(52, 10, 42, 60), rect(78, 10, 68, 60))
	sideways := join(rect(0, 0, 70, 90), rect(60, 16, 10, 26), rect(60, 42, 10, 52), rect(60, 68, 10, 78))
	for name, c := range map[string]struct {
		font glyphs
		want string
	}{
		"vertical slots": {
			glyphs{firstIcon: upright, '⌨': upright},
			"######### ##.#.##.# ##.#.##.# ##.#.##.# ##.#.##.# ##.#.##.# #########",
		},
		"horizontal slots": { // pixels are counted from the bottom
			glyphs{firstIcon: sideways, '⌨': sideways},
			"####### #.....# ####### ####### #.....# ####### #.....# ####### #######",
		},
	} {
		want := codec.MustParseBitmap(c.want)
		for r := range c.font {
			if got := c.font.draw(t, r, 10).Bitmap; !got.Equal(want) {
				t.Errorf("%U with %s did not fall back to box-only fitting, which keeps all three slots:\n%vwant\n%v",
					r, name, got, want)
			}
		}
	}
}
