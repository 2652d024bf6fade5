package crisp

import "github.com/pixbake/pixbake/gen/internal/vector/curve"

// A pair is two anchors on one axis that face each other.
type pair struct {
	lo, hi  *anchor
	overlap float64 // the length, on the other axis, over which they face each other
	bar     bool    // they are the two sides of a thin part of a filled shape
	// slot is set for the two sides of a thin hole or notch in a filled shape. Both sides must
	// belong to one contour. The space between two contours is an ordinary gap.
	slot bool
}

func (p *pair) distance() float64 { return p.hi.position - p.lo.position }

func (p *pair) inOneContour() bool { return p.lo.contour == p.hi.contour }

// findPairs pairs each anchor with the later anchors that are not hidden behind nearer ones.
func (f *fitter) findPairs(a axis) {
	const (
		maxPairsPerAnchor = 12
		minOverlap        = 4 * tolerance
		// A bar is at most a fifth of the canvas wide, or 2.5 pixels if that is more.
		maxBarDivisor = 5
		smallMaxBar   = 2.5
	)
	maxBar := max(smallMaxBar, min(f.canvas.Size.X, f.canvas.Size.Y)/maxBarDivisor)
	fit := &f.axes[a]
	for i, lo := range fit.anchors {
		from, to := lo.inkRange() // the part of lo that no nearer anchor hides
		firstPair := len(fit.pairs)
		for _, hi := range fit.anchors[i+1:] {
			if len(fit.pairs)-firstPair == maxPairsPerAnchor {
				break
			}
			hiFrom, hiTo := hi.inkRange()
			start, end := max(from, hiFrom), min(to, hiTo)
			if end-start < minOverlap || near(lo.position, hi.position) {
				continue
			}
			p := pair{lo: lo, hi: hi, overlap: end - start}
			shape := lo.contour.shape
			inOneFill := shape == hi.contour.shape && shape.StrokeWidth == 0
			if inOneFill && p.distance() <= maxBar {
				var between curve.Point
				a.set(&between, mean(lo.position, hi.position))
				a.other().set(&between, mean(start, end))
				p.bar = shape.contains(between)
				p.slot = !p.bar && p.inOneContour() && p.distance() < maxBar/2
			}
			fit.pairs = append(fit.pairs, p)

			// If hi covers an end of the range, it hides that end from the anchors behind it.
			// If hi covers only the middle, it hides nothing, so that the range stays in one piece.
			if start == from {
				from = end
			} else if end == to {
				to = start
			}
		}
	}
}
