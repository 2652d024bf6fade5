package crisp

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

const (
	// tolerance is how far apart two coordinates may be and still count as equal.
	// Designers' tools round their numbers, so exact comparison would miss most equalities.
	tolerance = 0.03
	// epsilon is larger than any floating-point rounding error here, and smaller than any real difference.
	epsilon = 1e-6
)

// An axis is x or y. Most steps treat the two axes separately, with the same code.
type axis int

const (
	xAxis axis = iota
	yAxis
	numAxes
)

func (a axis) other() axis { return 1 - a }

// of returns the coordinate of p on the axis.
func (a axis) of(p curve.Point) float64 {
	if a == xAxis {
		return p.X
	}
	return p.Y
}

// set changes the coordinate of p on the axis.
func (a axis) set(p *curve.Point, v float64) {
	if a == xAxis {
		p.X = v
	} else {
		p.Y = v
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= tolerance }

func mean(a, b float64) float64 { return float64((a + b) / 2) }

// fraction returns the fractional part of v, which is never negative.
func fraction(v float64) float64 { return float64(v) - math.Floor(v) }

// snap rounds v to a whole number plus gridOffset. Ties, within the tolerance, go away from zero.
func snap(v, gridOffset float64) float64 {
	return math.Round(v+math.Copysign(tolerance, v)-gridOffset) + gridOffset
}
