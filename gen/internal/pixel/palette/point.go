package palette

import (
	"image/color"

	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A point is a colour in the space where distances are measured. It holds red,
// green and blue as they look on a dark grey backdrop, and then alpha.
//
// The fainter two pixels are, the less their colours differ in this space. The
// backdrop is not black, because an error in alpha would then count for too
// little on a light screen.
type point [4]int32

const (
	alphaAxis = 3
	// step is the size in a point of one step of an 8-bit channel.
	step = 16
	full = 0xff * step
)

func pointOf(c color.NRGBA) point {
	a := int32(c.A) * step
	composite := func(v uint8) int32 { return (int32(v)*a+0x7f)/0xff + backdrop(a) }
	return point{composite(c.R), composite(c.G), composite(c.B), a}
}

func pointsOf(colors []color.NRGBA) []point {
	points := make([]point, len(colors))
	for i, c := range colors {
		points[i] = pointOf(c)
	}
	return points
}

// backdrop returns how much of the grey backdrop shows through a pixel with the given alpha.
func backdrop(alpha int32) int32 { return (full - alpha) / 3 }

// color returns the nearest colour that the channels can hold.
func (p point) color(channels [3]int) color.NRGBA {
	alpha := (p[alphaAxis] + step/2) / step
	if alpha == 0 {
		return color.NRGBA{}
	}
	a := alpha * step
	var rgb [3]uint8
	for c, bits := range channels {
		maxLevel := int32(1)<<bits - 1
		premultiplied := max(p[c]-backdrop(a), 0)
		level := min((premultiplied*maxLevel+a/2)/a, maxLevel)
		rgb[c] = pixel.Widen(uint8(level<<(8-bits)), bits)
	}
	return color.NRGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: uint8(alpha)}
}

// truncate drops the low bits that the channels cannot hold, as display libraries do when they pack a colour.
func truncate(c color.NRGBA, channels [3]int) color.NRGBA {
	if c.A == 0 {
		return color.NRGBA{}
	}
	return color.NRGBA{
		R: pixel.Widen(c.R, channels[0]),
		G: pixel.Widen(c.G, channels[1]),
		B: pixel.Widen(c.B, channels[2]),
		A: c.A,
	}
}

// distance returns the squared Euclidean distance between p and q.
func (p *point) distance(q *point) int32 {
	r, g, b, a := p[0]-q[0], p[1]-q[1], p[2]-q[2], p[3]-q[3]
	return r*r + g*g + b*b + a*a
}

func (p *point) total() int32 { return p[0] + p[1] + p[2] + p[3] }
