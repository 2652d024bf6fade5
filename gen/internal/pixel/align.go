package pixel

import (
	"image"
	"strings"

	"github.com/pixbake/pixbake/gen/manifest"
)

// Margin returns the left and top margins of something that is aligned in a box.
// spare is the size of the box minus the size of that thing, and may be negative.
func Margin(spare image.Point, align manifest.Align) image.Point {
	return image.Pt(margin(spare.X, align, "left", "right"), margin(spare.Y, align, "top", "bottom"))
}

// margin is [Margin] along one axis, whose two ends are named start and end.
func margin(spare int, align manifest.Align, start, end string) int {
	switch {
	case strings.Contains(string(align), start):
		return 0
	case strings.Contains(string(align), end):
		return spare
	}
	return spare / 2
}
