package palette

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A point is a colour as it looks on a dark grey, and then its alpha, in units of
// 1/step of a byte's level. So the fainter two pixels are, the less their colours
// differ. On black, an error in alpha would count for too little on a light screen.
type point [4]int32

const (
	step = 16
	full = 0xff * step
)

func pointOf(c color.NRGBA) point {
	a := int32(c.A) * step
	on := func(v uint8) int32 { return (int32(v)*a+0x7f)/0xff + backdrop(a) }
	return point{on(c.R), on(c.G), on(c.B), a}
}

// backdrop returns how much of the grey shows through an alpha.
func backdrop(alpha int32) int32 { return (full - alpha) / 3 }

// color returns the nearest colour that channels of so many bits can hold.
func (p point) color(channels [3]int) color.NRGBA {
	alpha := (p[3] + step/2) / step
	if alpha == 0 {
		return color.NRGBA{}
	}
	var rgb [3]uint8
	for c, bits := range channels {
		top := int32(1)<<bits - 1
		level := min((max(p[c]-backdrop(alpha*step), 0)*top+alpha*step/2)/(alpha*step), top)
		rgb[c] = pixel.Widen(uint8(level<<(8-bits)), bits)
	}
	return color.NRGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: uint8(alpha)}
}

// truncate drops low bits, as display libraries pack a colour.
func truncate(c color.NRGBA, channels [3]int) color.NRGBA {
	if c.A == 0 {
		return color.NRGBA{}
	}
	return color.NRGBA{R: pixel.Widen(c.R, channels[0]), G: pixel.Widen(c.G, channels[1]), B: pixel.Widen(c.B, channels[2]), A: c.A}
}

// distance is squared.
func (p *point) distance(q *point) int32 {
	r, g, b, a := p[0]-q[0], p[1]-q[1], p[2]-q[2], p[3]-q[3]
	return r*r + g*g + b*b + a*a
}

func (p *point) total() int32 { return p[0] + p[1] + p[2] + p[3] }

// A finder finds the nearest of some points. They are sorted by their totals:
// two points are at least half as far apart as those, which ends a search early.
type finder struct {
	sorted []candidate
	// places gives each index its place in sorted.
	places []int
}

type candidate struct {
	point
	total, index int32
}

func newFinder(points []point) *finder {
	f := &finder{make([]candidate, len(points)), make([]int, len(points))}
	for i, p := range points {
		f.sorted[i] = candidate{p, p.total(), int32(i)}
	}
	slices.SortFunc(f.sorted, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.total, b.total), cmp.Compare(a.index, b.index)) })
	for place, c := range f.sorted {
		f.places[c.index] = place
	}
	return f
}

// nearest returns the first index of those nearest to p. A good guess only makes it faster.
func (f *finder) nearest(p *point, guess int) (index int, distance int32) {
	best, total := int32(guess), p.total()
	distance = math.MaxInt32
	for direction, start := 1, f.places[guess]; direction >= -1; direction, start = direction-2, start-1 {
		for i := start; uint(i) < uint(len(f.sorted)); i += direction {
			c := &f.sorted[i]
			if gap := int64(c.total-total) * int64(direction); gap > 0 && gap*gap > 4*int64(distance) {
				break
			}
			if d := p.distance(&c.point); d < distance || d == distance && c.index < best {
				best, distance = c.index, d
			}
		}
	}
	return int(best), distance
}
