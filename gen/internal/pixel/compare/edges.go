package compare

import (
	"image"
	"image/color"
)

// Edges counts the edges of a source.
type Edges struct {
	All, Lost int
	// LostDetail leaves out the lost edges near the outline of a shape, which are only its bevel or
	// its shadow. It also leaves out those at the frame's border, where a solid picture may be anti-aliased.
	LostDetail int
}

// Kept returns the percentage of the edges that are not lost. It is 100 if there are no edges.
func (e Edges) Kept() int {
	if e.All == 0 {
		return 100
	}
	return int(100 * int64(e.All-e.Lost) / int64(e.All))
}

// Edges counts the edges of s, and those of them that r has lost.
// shape is the bounding box of the shape in r. It may be empty.
func (r Result) Edges(s Source, shape image.Rectangle) Edges {
	const rimsPerSide = 5
	rim := shape.Size().Div(rimsPerSide)
	inner := image.Rectangle{Min: shape.Min.Add(rim), Max: shape.Max.Sub(rim)}
	outer := image.Rectangle{Min: shape.Min.Sub(rim), Max: shape.Max.Add(rim)}

	var edges Edges
	// count takes two neighbouring pixels that clearly differ when they are cut out by a mask.
	count := func(a, b image.Point) {
		// The cut also makes an edge in a soft shadow, so the pixels must differ as they are too.
		if !differ(s.at(a.X, a.Y, 1), s.at(b.X, b.Y, 1)) {
			return
		}
		edges.All++
		if r.At(a.X, a.Y) != r.At(b.X, b.Y) {
			return
		}
		pair := image.Rectangle{Min: a, Max: b.Add(image.Pt(1, 1))}
		around := pair.Inset(-1)
		if !r.isFlat(around.Intersect(r.Part)) {
			return
		}
		edges.Lost++
		isOnRim := pair.Overlaps(outer) && !pair.In(inner)
		if !isOnRim && around.In(r.Part) {
			edges.LostDetail++
		}
	}
	above := make([]color.RGBA, r.Part.Dx())
	for y := r.Part.Min.Y; y < r.Part.Max.Y; y++ {
		var left color.RGBA
		for i := range above {
			x := r.Part.Min.X + i
			c := s.at(x, y, halfOpaque)
			if i > 0 && differ(c, left) {
				count(image.Pt(x-1, y), image.Pt(x, y))
			}
			if y > r.Part.Min.Y && differ(c, above[i]) {
				count(image.Pt(x, y-1), image.Pt(x, y))
			}
			left, above[i] = c, c
		}
	}
	return edges
}

// Vanishes reports whether more than half of the drawing in s looks like its backdrop in r.
// It looks at about 64 pixels, whatever the size of the frame.
func (r Result) Vanishes(s Source, backdrop Backdrop) bool {
	const samples = 64
	width := r.Part.Dx()
	area := width * r.Part.Dy()
	// A step that has no factor in common with the width spreads the samples over all the columns.
	step := max(area/samples, 1)
	for gcd(step, width) != 1 {
		step++
	}
	before := s.at(backdrop.corner.X, backdrop.corner.Y, halfOpaque)
	after := r.At(backdrop.corner.X, backdrop.corner.Y)
	var drawn, vanished int
	for i := step / 2; i < area; i += step {
		x, y := r.Part.Min.X+i%width, r.Part.Min.Y+i/width
		if !differ(s.at(x, y, halfOpaque), before) {
			continue
		}
		drawn++
		if r.At(x, y) == after {
			vanished++
		}
	}
	return 2*vanished > drawn
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
