package crisp

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// chooseCentre sets the design centre and the grid centre of an axis, and tests for symmetry.
//
// A centred stroke with an odd width needs the grid centre on a pixel centre. An even width needs it on a
// border between pixels. The choice follows the usual stroke width, which the icons of a family share, so that
// they all get the same bounding box. Only a stroke or bar that lies on the centre overrules that.
func (f *fitter) chooseCentre(a axis) {
	fit := &f.axes[a]
	fit.designCentre = float64(a.of(f.canvas.Size) / 2)
	fit.gridCentre = fit.designCentre
	if !f.isAligned() && fraction(f.usualWidth()/2) != fraction(fit.gridCentre) {
		fit.gridCentre -= 0.5
	}

	box := curve.Nowhere()
	for _, c := range f.contours {
		box = box.Union(c.box)
	}
	boxCentre := a.of(box.Centre())
	fit.mirrored = f.isMirrored(a, boxCentre)
	if fit.mirrored {
		fit.moveCentreTo(boxCentre)
	}

	if fit.centredBarsMisfit() {
		// Move half a pixel towards the design centre. If the two centres are equal, move left or up.
		fit.gridCentre += math.Copysign(0.5, fit.designCentre-fit.gridCentre-tolerance)
	}
}

// usualWidth returns the width in whole pixels of the stroke with the longest anchor.
// For a drawing without strokes, it returns the likely width of a bar.
func (f *fitter) usualWidth() float64 {
	const barDivisor = 12 // most families of filled icons have bars of 2 units in 24
	width := barPixels(min(f.canvas.Size.X, f.canvas.Size.Y) / barDivisor)
	longest := 0.0
	for _, fit := range f.axes {
		for _, an := range fit.anchors {
			if an.strokeWidth > 0 && an.length >= longest {
				width = strokePixels(an.strokeWidth)
				longest = an.length
			}
		}
	}
	return width
}

// isAligned reports whether the design is on the grid already.
//
// On a native canvas, it is enough that half of the anchors, by length, are on the grid. On any other
// canvas all must be. Even then a stroked icon (a drawing with strokes on a square canvas) does not count:
// it is aligned only by chance, and it must still match the rest of its family.
func (f *fitter) isAligned() bool {
	balance := 0.0 // the length that is on the grid, minus the length that is not
	allOnGrid, hasStroke := true, false
	for _, fit := range f.axes {
		for _, an := range fit.anchors {
			if near(an.position, snap(an.position, an.gridOffset)) {
				balance += an.length
			} else {
				balance -= an.length
				allOnGrid = false
			}
			if an.strokeWidth != 0 {
				hasStroke = true
			}
		}
	}
	if f.canvas.Native && balance >= 0 {
		return true
	}
	isStrokedIcon := hasStroke && f.canvas.Size.X == f.canvas.Size.Y
	return allOnGrid && !isStrokedIcon
}

// moveCentreTo makes the line of symmetry the design centre, and moves the grid centre by about as much.
func (fit *axisFit) moveCentreTo(centre float64) {
	offCentre := math.Abs(centre-fit.designCentre) > 2*tolerance
	if offCentre && len(fit.anchors) > 0 {
		// Go halfway between the grid positions that the outermost anchors round to.
		lo, hi := fit.anchors[0], fit.anchors[len(fit.anchors)-1]
		loOffset := snap(lo.position-fit.designCentre, lo.gridOffset-fit.gridCentre)
		hiOffset := snap(hi.position-fit.designCentre, hi.gridOffset-fit.gridCentre)
		fit.gridCentre += mean(loOffset, hiOffset)
	} else {
		halfPixels := math.Round(2 * (centre - fit.designCentre))
		fit.gridCentre += float64(halfPixels / 2)
	}
	fit.designCentre = centre
}

// centredBarsMisfit reports whether the grid centre would make the strokes and bars that lie on it
// lopsided, or give them the wrong width. They vote, and a longer one has more votes.
func (fit *axisFit) centredBarsMisfit() bool {
	const minAspect = 1.2 // a bar is this many times longer than wide; anything shorter is a dot
	votes := 0.0
	vote := func(gridOffset, weight float64) {
		if gridOffset == fraction(fit.gridCentre) {
			votes += weight
		} else {
			votes -= weight
		}
	}
	for _, an := range fit.anchors {
		if an.strokeWidth > 0 && near(an.position, fit.designCentre) {
			vote(an.gridOffset, 1+an.length)
		}
	}
	for _, p := range fit.pairs {
		centred := near(mean(p.lo.position, p.hi.position), fit.designCentre)
		if !centred || !p.bar && !p.slot {
			continue
		}
		// A dot votes only in a row of equal dots, which shows in the first pair being such a dot too.
		first := &fit.pairs[0]
		bothAreDots := p.lo.contour == p.hi.contour && first.lo.contour == first.hi.contour
		inRowOfDots := bothAreDots && near(first.distance(), p.distance())
		if p.overlap > minAspect*p.distance() || inRowOfDots {
			vote(fraction(barPixels(p.distance())/2), p.overlap)
		}
	}
	return votes < 0
}

// isMirrored reports whether the design is its own mirror image about a centre.
//
// The two halves may be cut into segments differently, so it does not compare nodes. It mirrors
// sample points, and checks that each image lies on a contour.
func (f *fitter) isMirrored(a axis, centre float64) bool {
	const (
		// sampleAt is the curve parameter of the sample within a segment. It is not 0.5,
		// because the middle of the diagonal of a Z is its own mirror image.
		sampleAt = 0.31
		// An image may miss by this much, because a traced drawing is not more exact.
		minSlack     = 0.1
		slackDivisor = 120 // of the size of the canvas
	)
	slack := max(minSlack, a.of(f.canvas.Size)/slackDivisor)
	// Each search starts at the last match, because the next image is usually on the same contour.
	candidate := 0
	hasImage := func(c *contour, p curve.Point) bool {
		a.set(&p, centre+centre-a.of(p))
		for range f.contours {
			other := &f.contours[candidate]
			looksAlike := other.shape.Paint == c.shape.Paint && near(other.shape.StrokeWidth, c.shape.StrokeWidth)
			if looksAlike && other.passesNear(p, slack) {
				return true
			}
			candidate = (candidate + 1) % len(f.contours)
		}
		return false
	}
	for i := range f.contours {
		c := &f.contours[i]
		if c.shape.Dashed || !hasImage(c, c.node(0)) {
			return false
		}
		for j := range c.Segments {
			if !hasImage(c, c.Segments[j].At(sampleAt)) || !hasImage(c, c.node(j+1)) {
				return false
			}
		}
	}
	return len(f.contours) > 0
}
