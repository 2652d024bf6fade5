package crisp

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// straightCosine is the cosine of 25°. A path that turns by a smaller angle counts as straight.
const straightCosine = 0.9

// chord returns the vector from the start of a segment to its end.
func chord(s *curve.Segment) curve.Point { return s[3].Sub(s[0]) }

// startTangent returns the direction in which a segment starts, as a unit vector.
func startTangent(s *curve.Segment) curve.Point { return heading(s[0], s[1], s[2], s[3]) }

// endTangent returns the direction in which a segment ends, as a unit vector.
func endTangent(s *curve.Segment) curve.Point { return heading(s[3], s[2], s[1], s[0]).Mul(-1) }

// heading returns the direction from a point to the first of the targets that does not coincide with it.
func heading(from curve.Point, targets ...curve.Point) curve.Point {
	const minDistanceSquared = tolerance * tolerance / 4
	var d curve.Point
	for _, target := range targets {
		d = target.Sub(from)
		if d.Dot(d) > minDistanceSquared {
			break
		}
	}
	return d.Unit()
}

// isPerpendicular reports whether the two ends of a segment have the same coordinate on an axis.
// A vertical line is perpendicular to the x axis.
func isPerpendicular(s *curve.Segment, a axis) bool {
	const maxSlope = 0.05 // the tangent of 3°
	d := chord(s)
	length := math.Abs(a.other().of(d))
	return math.Abs(a.of(d)) <= min(2*tolerance, maxSlope*length)
}

// nearest finds the point of a monotonic segment that is nearest to p. It returns that point's
// curve parameter, from 0 to 1, and its distance from p. The distance is capped at limit.
func nearest(s *curve.Segment, p curve.Point, limit float64) (t, distance float64) {
	const maxLines = 8
	// A monotonic segment stays within the box of its two ends.
	from, to := s[0], s[3]
	if isBeyond(p.X, from.X, to.X, limit) || isBeyond(p.Y, from.Y, to.Y, limit) {
		return 0, limit
	}

	// Treat a curve as a few straight lines, and project p onto each line.
	lines := 1.0
	if !s.IsLine() {
		lines = min(maxLines, 2+math.Floor(chord(s).Len()/2))
	}
	distance = limit
	for i := 0.0; i < lines; i++ {
		to = s.At((i + 1) / lines)
		line := to.Sub(from)
		along := p.Sub(from).Dot(line) / (line.Dot(line) + epsilon)
		along = min(max(along, 0), 1)
		if d := p.Sub(from.Lerp(to, along)).Len(); d < distance {
			t = (i + along) / lines
			distance = d
		}
		from = to
	}
	return t, distance
}

// isBeyond reports whether v is more than margin outside the range between two ends, which may be in either order.
func isBeyond(v, end1, end2, margin float64) bool {
	if v+margin < end1 {
		return v+margin < end2
	}
	return v-margin > end1 && v-margin > end2
}

// passesLeftOf reports whether a monotonic segment crosses the height of p to the left of p.
// It halves the segment until the half at that height is on one side of p.
func passesLeftOf(s curve.Segment, p curve.Point) bool {
	const maxHalvings = 8
	for range maxHalvings {
		if (s[0].X < p.X) == (s[3].X < p.X) {
			break
		}
		first, second := s.Split(0.5)
		if crossesHeight(first[0], first[3], p.Y) {
			s = first
		} else {
			s = second
		}
	}
	return s[0].X < p.X
}

func crossesHeight(from, to curve.Point, y float64) bool { return (from.Y < y) != (to.Y < y) }
