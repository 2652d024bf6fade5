package pixel

import (
	"image"
	"strings"

	"github.com/pixbake/pixbake/gen/manifest"
)

// Margin returns how much of the spare room, which may be negative, lies left of and above what is aligned in it.
func Margin(spare image.Point, align manifest.Align) image.Point {
	before := func(spare int, start, end string) int {
		switch {
		case strings.Contains(string(align), start):
			return 0
		case strings.Contains(string(align), end):
			return spare
		}
		return spare / 2
	}
	return image.Pt(before(spare.X, "left", "right"), before(spare.Y, "top", "bottom"))
}
