package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// isSymmetric reports whether p is its own mirror image along an axis.
//
// It reflects two points of each side, and checks that each lands within slack of some side. The points are
// the start of the side and a third of the way along it. The middle of the side would not do: on the diagonal
// of a thin N it is close to its own mirror image, so the N would pass.
func (p polygon) isSymmetric(a axis, slack int32) bool {
	type side struct{ from, to point }
	sides := make([]side, 0, len(p.vertices))
	for _, c := range p.contours() {
		for i, v := range c {
			sides = append(sides, side{v.at, c.vertex(i + 1).at})
		}
	}

	// A reflection reverses a contour. So a point usually lands on the same side as the
	// previous point, or on the side before it. The budget limits the time when it does not.
	const missesPerSide = 32
	budget := missesPerSide * len(sides)
	match := 0
	lo, hi := p.extent(a)
	for _, s := range sides {
		third := point{
			s.from[xAxis] + (s.to[xAxis]-s.from[xAxis])/3,
			s.from[yAxis] + (s.to[yAxis]-s.from[yAxis])/3,
		}
		for _, probe := range [...]point{s.from, third} {
			probe[a] = lo + hi - probe[a]
			for misses := 0; !nearSide(probe, sides[match].from, sides[match].to, slack); misses++ {
				budget--
				if misses == len(sides) || budget < 0 {
					return false
				}
				match--
				if match < 0 {
					match = len(sides) - 1
				}
			}
		}
	}
	return true
}

// nearSide reports whether p is within about slack of the straight side between two points.
func nearSide(p, from, to point, slack int32) bool {
	for a, v := range p {
		if v < min(from[a], to[a])-slack || v > max(from[a], to[a])+slack {
			return false
		}
	}
	side := delta{int64(to[xAxis] - from[xAxis]), int64(to[yAxis] - from[yAxis])}
	toPoint := delta{int64(p[xAxis] - from[xAxis]), int64(p[yAxis] - from[yAxis])}
	// The cross product is the distance from the line, times the length of the side.
	return vector.Abs(side.cross(toPoint)) <= int64(slack)*side.manhattanLength()
}

// bordersAreSymmetric reports whether there are at least two borders, spaced the same from either end.
func bordersAreSymmetric(borders []int32) bool {
	last := len(borders) - 1
	for i, border := range borders {
		if border+borders[last-i] != borders[0]+borders[last] {
			return false
		}
	}
	return last > 0
}

// reflection returns the mirror image of g along an axis. The mirror is at twiceMiddle/2 pixels.
func reflection(g codec.Glyph, a axis, twiceMiddle int) codec.Glyph {
	from := g.Bitmap
	g.Bitmap = codec.NewBitmap(from.Width, from.Height)
	for y := range from.Height {
		if a == xAxis {
			copy(g.Bitmap.Row(y), from.Row(y))
			slices.Reverse(g.Bitmap.Row(y))
		} else {
			copy(g.Bitmap.Row(y), from.Row(from.Height-1-y))
		}
	}
	if a == xAxis {
		g.Offset.X = twiceMiddle - g.Offset.X - from.Width
	} else {
		g.Offset.Y = -twiceMiddle - g.Offset.Y - from.Height // rows count downwards
	}
	return g
}

// symmetrize returns g with its left or lower half reflected over the other half.
// The pixels next to the mirror keep the ink of both halves, so that a thin stroke there is never lost.
func symmetrize(g codec.Glyph, a axis, twiceMiddle int) codec.Glyph {
	mirrored := reflection(g, a, twiceMiddle)
	box := g.Bounds().Union(mirrored.Bounds())
	result := g.Bitmap.Crop(box.Sub(g.Offset))
	reflected := mirrored.Bitmap.Crop(box.Sub(mirrored.Offset))
	for y := range result.Height {
		row := result.Row(y)
		for x, reflectedLit := range reflected.Row(y) {
			pastMirror := 2*x + 1 - result.Width // in half pixels
			if a == yAxis {
				pastMirror = result.Height - 1 - 2*y
			}
			fromOriginal := pastMirror <= 1 && row[x]
			fromReflection := pastMirror >= -1 && reflectedLit
			row[x] = fromOriginal || fromReflection
		}
	}
	g.Offset, g.Bitmap = box.Min, result
	return g
}

// mirroredPartners are the characters that are the mirror image of another character, as ) is of (.
const mirroredPartners = ")]}>»›→⇒▶►"

// drawReversed reflects an outline, draws it, and reflects the result back. The advance width is in font units.
// A reflected ) has the outline of a (, so the two characters are rounded in the same way.
func (f *Fitter) drawReversed(r rune, o vector.Outline, advance int32, keepAdvance bool) (drawing, error) {
	o.Points = slices.Clone(o.Points)
	for i := range o.Points {
		o.Points[i].X = advance*vector.One - o.Points[i].X
	}
	d, err := f.draw(r, o, f.scale(advance), keepAdvance)
	if err != nil {
		return d, err
	}
	width := toPixels(d.advance)
	d.Glyph = reflection(d.Glyph, xAxis, int(width))
	d.left, d.right = width-d.right, width-d.left
	d.leftBearing, d.rightBearing = d.rightBearing, d.leftBearing
	return d, nil
}
