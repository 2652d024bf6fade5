package vector

import "iter"

// A Curve is a Bézier curve from P[0] to P[Degree]. The points between them are control points. Degree 1 is a line.
type Curve struct {
	Degree int
	P      [4]Point
}

// Split cuts c in two at the middle of its parameter, by de Casteljau's algorithm.
func (c *Curve) Split() (first, second Curve) {
	if c.Degree == 2 { // the loop below, unrolled for speed, because all TrueType curves are quadratic
		from, control, to := c.P[0], c.P[1], c.P[2]
		before := Point{X: (from.X + control.X) >> 1, Y: (from.Y + control.Y) >> 1}
		middle := Point{X: (from.X + 2*control.X + to.X) >> 2, Y: (from.Y + 2*control.Y + to.Y) >> 2}
		after := Point{X: (control.X + to.X) >> 1, Y: (control.Y + to.Y) >> 1}
		return Curve{2, [4]Point{from, before, middle}}, Curve{2, [4]Point{middle, after, to}}
	}
	first.Degree, second.Degree = c.Degree, c.Degree
	// Each round adds neighbours instead of averaging them, so that each result is rounded only once.
	sums := c.P
	for round := 0; round <= c.Degree; round++ {
		last := c.Degree - round
		first.P[round] = Point{X: sums[0].X >> round, Y: sums[0].Y >> round}
		second.P[last] = Point{X: sums[last].X >> round, Y: sums[last].Y >> round}
		for i := range last {
			sums[i].X += sums[i+1].X
			sums[i].Y += sums[i+1].Y
		}
	}
	return first, second
}

// Curves yields the lines and curves of a contour, including the one that closes it. The contour must not be empty.
func Curves(contour []Point) iter.Seq[Curve] {
	return func(yield func(Curve) bool) {
		n := len(contour)
		pen := contour[0]
		next := 1 // the index of the next point to use; n stands for the first point again
		if pen.Kind != On {
			// The contour starts with a control point, so its first curve begins before that point.
			pen = quadEnd(pen, contour[n-1])
			next = 0
		}
		for next <= n {
			c := Curve{Degree: 1, P: [4]Point{pen, contour[next%n]}}
			switch c.P[1].Kind {
			case On:
				next++
			case Quad:
				if next == n { // this control point made the first curve
					return
				}
				after := contour[(next+1)%n]
				c.Degree = 2
				c.P[2] = quadEnd(c.P[1], after)
				next++
				if after.Kind == On {
					next++
				}
			case Cubic:
				c.Degree = 3
				c.P[2], c.P[3] = contour[(next+1)%n], contour[(next+2)%n]
				next += 3
			}
			pen = c.P[c.Degree]
			if !yield(c) {
				return
			}
		}
	}
}

// quadEnd returns the end of a quadratic curve, given its control point and the neighbouring point of the contour.
func quadEnd(control, neighbour Point) Point {
	if neighbour.Kind == On {
		return neighbour
	}
	return Point{X: (control.X + neighbour.X) / 2, Y: (control.Y + neighbour.Y) / 2}
}
