package crisp

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A mirror tests points of the design for mirror images.
//
// The two halves of a design may be cut into segments differently, so their nodes cannot be
// compared. Instead, sample points are mirrored, and each image must lie on a contour.
type mirror struct {
	contours []contour
	axis     axis
	centre   float64
	slack    float64 // how far an image may miss
	// Each search starts at the last match, because the next image is usually on the same contour.
	candidate int
}

func (f *fitter) newMirror(a axis, centre float64) mirror {
	// An image may miss by this much, because a traced drawing is not more exact.
	const (
		minSlack     = 0.1
		slackDivisor = 120 // of the size of the canvas
	)
	slack := max(minSlack, a.of(f.canvas.Size)/slackDivisor)
	return mirror{contours: f.contours, axis: a, centre: centre, slack: slack}
}

// hasImage reports whether the mirror image of a point of c lies on a contour that looks like c.
func (m *mirror) hasImage(c *contour, p curve.Point) bool {
	m.axis.set(&p, m.centre+m.centre-m.axis.of(p))
	for range m.contours {
		other := &m.contours[m.candidate]
		looksAlike := other.shape.Paint == c.shape.Paint && near(other.shape.StrokeWidth, c.shape.StrokeWidth)
		if looksAlike && other.passesNear(p, m.slack) {
			return true
		}
		m.candidate = (m.candidate + 1) % len(m.contours)
	}
	return false
}

// isFilledAlike reports whether a contour that is a hole in its shape is a hole on the other side too.
// By the non-zero rule, the image of the contour makes no hole if it runs the other way round.
func (m *mirror) isFilledAlike(c *contour) bool {
	middle := c.box.Centre()
	if c.shape.StrokeWidth > 0 || c.shape.EvenOdd || len(c.shape.Path) == 1 || c.shape.contains(middle) {
		return true
	}
	image := middle
	m.axis.set(&image, m.centre+m.centre-m.axis.of(middle))
	if !c.shape.contains(image) {
		return true
	}
	// A point on an edge may fall on either side of it.
	isOnEdge := func(other contour) bool { return other.passesNear(middle, m.slack) }
	return slices.ContainsFunc(m.contours, isOnEdge)
}

// isMirrored reports whether the design is its own mirror image about a centre, except perhaps for gaps in its lines.
func (f *fitter) isMirrored(a axis, centre float64) bool {
	// sampleAt is the curve parameter of the sample within a segment. It is not 0.5,
	// because the middle of the diagonal of a Z is its own mirror image.
	const sampleAt = 0.31
	m := f.newMirror(a, centre)
	for i := range f.contours {
		c := &f.contours[i]
		if c.shape.Dashed || !m.hasImage(c, c.node(0)) {
			return false
		}
		for j := range c.Segments {
			if !m.hasImage(c, c.Segments[j].At(sampleAt)) || !m.hasImage(c, c.node(j+1)) {
				return false
			}
		}
	}
	return len(f.contours) > 0
}

// isMirroredThroughout reports whether a design that passes [fitter.isMirrored] has no gap on only one side.
// An exclamation mark has one. Its ends may be fitted as mirror images, but its pixels may not be copied.
func (f *fitter) isMirroredThroughout(a axis) bool {
	const (
		samplesPerCanvas = 16 // so that a gap of 2 units in 24 is found
		maxSamples       = 16 // in one segment
	)
	m := f.newMirror(a, f.axes[a].designCentre)
	m.slack *= 2 // among so many samples, one would miss by chance
	spacing := min(f.canvas.Size.X, f.canvas.Size.Y) / samplesPerCanvas
	for i := range f.contours {
		c := &f.contours[i]
		if !m.isFilledAlike(c) {
			return false
		}
		for j := range c.Segments {
			s := &c.Segments[j]
			steps := min(math.Ceil(chord(s).Len()/spacing), maxSamples)
			for step := 1.0; step < steps; step++ {
				p := s.At(step / steps)
				if s.IsLine() { // the parameter of a line does not run evenly
					p = s[0].Lerp(s[3], step/steps)
				}
				if !m.hasImage(c, p) {
					return false
				}
			}
		}
	}
	return true
}
