package palette

import (
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A gamut is the set of colours that a mix of a palette's entries can give: the convex hull of the entries.
//
// A dither cannot pay off the error of a colour outside the gamut. Without gamut clipping, that error
// grows until it is clamped channel by channel, which turns cyan into white on a panel without cyan ink.
//
// A gamut remembers its last search, so it is not safe for concurrent use.
type gamut struct {
	// corners holds the opaque entries.
	corners []vector
	// simplex holds the corners whose mix gave the last colour. The next colour is usually near.
	simplex simplex
	// axes holds [simplex.axes] if simplex is a tetrahedron.
	axes [3]vector
	// last and lastClipped are the colour and the result of the last search.
	last, lastClipped color.NRGBA
}

// newGamut returns the gamut of some entries, or nil if they lack either a white or a hue. Such a palette,
// like the four greens of a Game Boy, only tints a picture. Clipping to it would lose contrast and keep no hue.
func newGamut(entries []color.NRGBA) *gamut {
	const maxTint = 48 // the chroma up to which an entry counts as a grey
	g := new(gamut)
	var hasWhite, hasHue bool
	for _, c := range entries {
		if c.A != 0xff {
			continue
		}
		g.corners = append(g.corners, vectorOf(c))
		isLight := pixel.Luma(c.R, c.G, c.B) >= 0x80
		hasWhite = hasWhite || isLight && chroma(c) <= maxTint
		hasHue = hasHue || chroma(c) > maxTint
	}
	if !hasWhite || !hasHue {
		return nil
	}
	g.simplex = simplex{count: 1, corners: [4]vector{g.corners[0]}}
	return g
}

func chroma(c color.NRGBA) uint8 { return pixel.Chroma(c.R, c.G, c.B) }

// clip returns the colour in the gamut that is nearest to c. A nil gamut changes no colour,
// and no gamut changes a grey or a colour with transparency.
func (g *gamut) clip(c color.NRGBA) color.NRGBA {
	if g == nil || c.A != 0xff || chroma(c) == 0 {
		return c
	}
	if c == g.last {
		return g.lastClipped
	}
	target := vectorOf(c)
	if g.isInSimplex(target) {
		return c
	}
	g.last, g.lastClipped = c, g.nearest(target).color()
	if g.simplex.isTetrahedron() {
		g.axes = g.simplex.axes()
	}
	return g.lastClipped
}

// isInSimplex reports whether target is inside the last tetrahedron. That spares most pixels of a photo a search.
func (g *gamut) isInSimplex(target vector) bool {
	if !g.simplex.isTetrahedron() {
		return false
	}
	offset := target.minus(g.simplex.corners[0])
	a, b, c := offset.dot(g.axes[0]), offset.dot(g.axes[1]), offset.dot(g.axes[2])
	return a >= 0 && b >= 0 && c >= 0 && a+b+c <= 1
}

// nearest returns the point of the gamut that is nearest to target, by the Gilbert-Johnson-Keerthi
// algorithm (GJK). Each step adds the corner that reaches farthest towards the target to the simplex.
func (g *gamut) nearest(target vector) vector {
	const (
		tolerance = 1e-4 // far above the rounding errors, and far below one step of a channel
		maxSteps  = 64   // only a safeguard, since every step gets nearer
	)
	var at vector
	for range maxSteps {
		g.simplex, at = g.simplex.nearest(target)
		if g.simplex.isTetrahedron() {
			break // the target is inside a tetrahedron
		}
		direction := target.minus(at)
		farthest, reach := -1, at.dot(direction)+tolerance
		for i, corner := range g.corners {
			if r := corner.dot(direction); r > reach {
				farthest, reach = i, r
			}
		}
		if farthest < 0 {
			break
		}
		g.simplex.corners[g.simplex.count] = g.corners[farthest]
		g.simplex.count++
	}
	return at
}

// A simplex is a point, a line segment, a triangle or a tetrahedron.
type simplex struct {
	count   int
	corners [4]vector
}

func (s *simplex) isTetrahedron() bool { return s.count == len(s.corners) }

// axes returns the vectors whose dot products with an offset from a tetrahedron's
// first corner are the barycentric coordinates of the other three corners.
func (s *simplex) axes() [3]vector {
	origin := s.corners[0]
	a, b, c := s.corners[1].minus(origin), s.corners[2].minus(origin), s.corners[3].minus(origin)
	scale := 1 / a.dot(b.cross(c))
	return [3]vector{b.cross(c).times(scale), c.cross(a).times(scale), a.cross(b).times(scale)}
}

// nearest returns the point of s that is nearest to target, and the smallest part of s that holds that point.
func (s simplex) nearest(target vector) (part simplex, at vector) {
	weights := s.weights(target)
	if slices.Min(weights[:]) >= 0 {
		for i, corner := range s.corners[:s.count] {
			at = at.plus(corner.times(weights[i]))
		}
		return s, at
	}
	// The point lies on a side that faces the target. Such a side is opposite a corner of negative weight.
	shortest := math.Inf(1)
	for i, weight := range weights {
		if weight >= 0 {
			continue
		}
		side := s
		side.count--
		side.corners[i] = side.corners[side.count]
		sidePart, sideAt := side.nearest(target)
		if gap := target.minus(sideAt); gap.dot(gap) < shortest {
			part, at, shortest = sidePart, sideAt, gap.dot(gap)
		}
	}
	return part, at
}

// weights returns the barycentric coordinates of target, projected onto the line, plane or space that s spans.
func (s *simplex) weights(target vector) (weights [4]float64) {
	origin := s.corners[0]
	offset := target.minus(origin)
	a, b, c := s.corners[1].minus(origin), s.corners[2].minus(origin), s.corners[3].minus(origin)
	switch s.count {
	case 2:
		weights[1] = offset.dot(a) / a.dot(a)
	case 3, 4:
		if s.count == 3 {
			c = a.cross(b) // the distance along the normal gets no weight
		}
		volume := a.dot(b.cross(c)) // this is Cramer's rule
		weights[1] = offset.dot(b.cross(c)) / volume
		weights[2] = offset.dot(c.cross(a)) / volume
		if s.count == 4 {
			weights[3] = offset.dot(a.cross(b)) / volume
		}
	}
	weights[0] = 1 - weights[1] - weights[2] - weights[3]
	return weights
}

// A vector is a colour in the space in which a gamut is searched. It is RGB, moved along the
// grey axis so that the mean of its channels is the colour's luma times lumaWeight.
//
// Every product is inside float64(), which keeps a CPU from fusing it with a sum.
type vector struct{ r, g, b float64 }

// lumaWeight makes a change of lightness count for less than a loss of chroma, so cyan gets darker rather than paler.
const lumaWeight = 0.4

func vectorOf(c color.NRGBA) vector {
	v := vector{float64(c.R), float64(c.G), float64(c.B)}
	return v.lighten(float64(v.luma()*lumaWeight) - v.mean())
}

// color undoes [vectorOf].
func (v vector) color() color.NRGBA {
	v = v.lighten(v.mean()/lumaWeight - v.luma())
	round := func(channel float64) uint8 { return uint8(channel + 0.5) }
	return color.NRGBA{R: round(v.r), G: round(v.g), B: round(v.b), A: 0xff}
}

// luma has the weights of [pixel.Luma].
func (v vector) luma() float64 { return v.dot(vector{0.299, 0.587, 0.114}) }
func (v vector) mean() float64 { return (v.r + v.g + v.b) / 3 }

func (v vector) lighten(amount float64) vector { return v.plus(vector{amount, amount, amount}) }

func (v vector) plus(w vector) vector  { return vector{v.r + w.r, v.g + w.g, v.b + w.b} }
func (v vector) minus(w vector) vector { return vector{v.r - w.r, v.g - w.g, v.b - w.b} }

func (v vector) times(factor float64) vector {
	return vector{float64(v.r * factor), float64(v.g * factor), float64(v.b * factor)}
}

func (v vector) dot(w vector) float64 { return float64(v.r*w.r) + float64(v.g*w.g) + float64(v.b*w.b) }

func (v vector) cross(w vector) vector {
	return vector{
		float64(v.g*w.b) - float64(v.b*w.g),
		float64(v.b*w.r) - float64(v.r*w.b),
		float64(v.r*w.g) - float64(v.g*w.r),
	}
}
