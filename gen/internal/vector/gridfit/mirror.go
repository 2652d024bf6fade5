package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// mirrored reports whether p is its own mirror image along an axis: whether the image
// of each vertex, and of a point a third along each side, is within slack of a side.
func (p polygon) mirrored(a axis, slack int32) bool {
	lo, hi := p.extent(a)
	sides := make([][2][2]int32, 0, len(p.vertices))
	for _, r := range p.rings() {
		for i, v := range r {
			sides = append(sides, [2][2]int32{v.at, r[r.wrap(i+1)].at})
		}
	}
	// A mirror reverses a contour, so each image is mostly on the side of the last, or on the one before.
	// The limit keeps the search short where that is not so.
	const triesPerSide = 32
	at, tries := 0, triesPerSide*len(sides)
	for i := range 2 * len(sides) {
		// The corners of an N are symmetric, and so is the middle of its diagonal.
		from, to, third := sides[i/2][0], sides[i/2][1], int32(i%2)
		point := [2]int32{from[0] + (to[0]-from[0])*third/3, from[1] + (to[1]-from[1])*third/3}
		point[a] = lo + hi - point[a]
		for missed := 0; !near(point, sides[at][0], sides[at][1], slack); missed++ {
			tries--
			if missed == len(sides) || tries < 0 {
				return false
			}
			at--
			if at < 0 {
				at = len(sides) - 1
			}
		}
	}
	return true
}

// near reports whether a point is within about slack of the line from one place to another.
func near(point, from, to [2]int32, slack int32) bool {
	for a, v := range point {
		if v < min(from[a], to[a])-slack || v > max(from[a], to[a])+slack {
			return false
		}
	}
	dx, dy := int64(to[0]-from[0]), int64(to[1]-from[1])
	cross := dx*int64(point[1]-from[1]) - dy*int64(point[0]-from[0])
	return vector.Abs(cross) <= int64(slack)*(vector.Abs(dx)+vector.Abs(dy))
}

// symmetric reports whether borders are the same from either end.
func symmetric(borders []int32) bool {
	last := len(borders) - 1
	for i, border := range borders {
		if border+borders[last-i] != borders[0]+borders[last] {
			return false
		}
	}
	return last > 0
}

// reflection returns the mirror image of g along an axis, about twice/2.
func reflection(g codec.Glyph, a axis, twice int) codec.Glyph {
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
		g.Offset.X = twice - g.Offset.X - from.Width
	} else {
		g.Offset.Y = -twice - g.Offset.Y - from.Height // rows count downwards
	}
	return g
}

// mirror returns g with its left or lower half copied over the other, about twice/2 along
// an axis. A stroke that falls on the middle line is kept, whichever half it went to.
func mirror(g codec.Glyph, a axis, twice int) codec.Glyph {
	other := reflection(g, a, twice)
	box := g.Bounds().Union(other.Bounds())
	whole, copied := g.Bitmap.Crop(box.Sub(g.Offset)), other.Bitmap.Crop(box.Sub(other.Offset))
	for y := range whole.Height {
		row := whole.Row(y)
		for x, lit := range copied.Row(y) {
			past := 2*x + 1 - whole.Width // the middle, in half pixels
			if a == yAxis {
				past = whole.Height - 1 - 2*y
			}
			row[x] = past >= -1 && lit || past <= 1 && row[x]
		}
	}
	g.Offset, g.Bitmap = box.Min, whole
	return g
}

// closers are the second of pairs that mirror each other. Each is fitted back to front, as its partner is.
const closers = ")]}>»›→⇒▶►"

// drawReversed draws the mirror image of a glyph, and turns that round.
func (f *Fitter) drawReversed(r rune, o vector.Outline, advance int32, keepAdvance bool) (drawing, error) {
	o.Points = slices.Clone(o.Points)
	for i := range o.Points {
		o.Points[i].X = advance*vector.One - o.Points[i].X
	}
	d, err := f.draw(r, o, f.scale(advance), keepAdvance)
	if err != nil {
		return d, err
	}
	whole := pixels(d.advance)
	d.Glyph = reflection(d.Glyph, xAxis, int(whole))
	d.left, d.right, d.before, d.after = whole-d.right, whole-d.left, d.after, d.before
	return d, nil
}
