package truetype

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A zone is a set of points that instructions move: the glyph zone or the twilight zone.
type zone struct {
	// designed is in font units. original is in pixels before hinting, and current is in pixels now.
	designed, original, current []vec
	// touched holds the axes along which instructions have placed each point.
	touched []axes
	// outline gives the contours, and says which points are on the curve. It has no phantom points.
	outline vector.Outline
}

// axes is a set of the two axes.
type axes uint8

const (
	alongX axes = 1 << iota
	alongY
)

// zeroed returns n zero values, in the memory of s if possible.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

func (z *zone) reset(n int) {
	z.designed = zeroed(z.designed, n)
	z.original = zeroed(z.original, n)
	z.current = zeroed(z.current, n)
	z.touched = zeroed(z.touched, n)
}

func (z *zone) load(o vector.Outline, phantoms phantomPoints) {
	z.reset(len(o.Points) + len(phantoms))
	z.outline = o
	for i, p := range o.Points {
		z.designed[i] = vec{p.X, p.Y}
	}
	copy(z.designed[len(o.Points):], phantoms[:])
}

func (z *zone) copy(from *zone) {
	z.reset(len(from.current))
	copy(z.original, from.original)
	copy(z.current, from.current)
}

func (z *zone) has(p int32) bool { return p >= 0 && int(p) < len(z.current) }

// contourRange returns the point numbers of one contour, or of all contours.
// The twilight zone counts as one contour.
func (z *zone) contourRange(contour int, all bool) (first, end int) {
	switch ends := z.outline.Ends; {
	case ends == nil:
		return 0, len(z.current)
	case all:
		return 0, len(z.outline.Points)
	case contour < 0 || contour >= len(ends):
		return 0, 0
	case contour == 0:
		return 0, ends[0]
	default:
		return ends[contour-1], ends[contour]
	}
}
