package crisp

import (
	"math"
	"slices"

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
	mayShift := !f.isFullBleed(a)
	if mayShift && !f.isAligned() && centreOffset(f.usualWidth()) != fraction(fit.gridCentre) {
		// Either direction would do, if all icons take the same one. They move left or up:
		// on a canvas of 16 pixels, an icon with strokes of 1 pixel is centred on 7.5.
		fit.gridCentre -= 0.5
	}

	box := curve.EmptyBox()
	for _, c := range f.contours {
		box = box.Union(c.box)
	}
	boxCentre := a.of(box.Centre())
	fit.mirrored = f.isMirrored(a, boxCentre)
	if fit.mirrored {
		fit.moveCentreTo(boxCentre)
	}

	if mayShift && fit.centredBarsMisfit() {
		// Move half a pixel towards the design centre. If the two centres are equal, move left or up.
		if fit.designCentre-fit.gridCentre >= tolerance {
			fit.gridCentre += 0.5
		} else {
			fit.gridCentre -= 0.5
		}
	}
}

// matchCentres keeps a lone circle, ring or square as wide as it is high. Its symmetry would make
// one of the two even and the other odd, if the grid centre had a different grid offset on each axis.
func (f *fitter) matchCentres() {
	x, y := &f.axes[xAxis], &f.axes[yAxis]
	if !x.mirrored || !y.mirrored || fraction(x.gridCentre) == fraction(y.gridCentre) {
		return
	}
	canvas := curve.Box{Max: f.canvas.Size}.Grow(minOverhang)
	diameter := 0.0
	for i := range f.contours {
		c := &f.contours[i]
		if !c.isRoundAbout(curve.Pt(x.designCentre, y.designCentre)) || !canvas.ContainsBox(c.box) {
			return
		}
		diameter = max(diameter, math.Round(c.box.Size().X+c.shape.StrokeWidth))
	}
	misfit := x
	if fraction(x.gridCentre) == centreOffset(diameter) {
		misfit = y
	}
	misfit.gridCentre += math.Copysign(0.5, misfit.designCentre-misfit.gridCentre)
}

// isRoundAbout reports whether c is a circle or a square with the given centre.
func (c *contour) isRoundAbout(centre curve.Point) bool {
	const roundedSquareSegments = 8
	size := c.box.Size()
	isSimple := c.Closed && len(c.Segments) <= roundedSquareSegments
	return isSimple && near(size.X, size.Y) && c.box.Centre().Sub(centre).Len() <= tolerance
}

// isFullBleed reports whether the drawing fills the canvas from edge to edge on an axis, as a flag does.
// Moving its centre by half a pixel would open a gap along one edge.
func (f *fitter) isFullBleed(a axis) bool {
	var low, high float64 // the length of the ink's straight edges on or beyond each side of the canvas
	for _, an := range f.axes[a].anchors {
		switch {
		case an.strokeWidth > 0:
		case an.position < minOverhang:
			low += an.to - an.from
		case an.position > a.of(f.canvas.Size)-minOverhang:
			high += an.to - an.from
		}
	}
	if f.canvas.HasBackground {
		return min(low, high) > 0
	}
	// A square icon in one colour may touch the edges too, but it must match the rest of its family.
	hasColors := slices.ContainsFunc(f.shapes, func(s Shape) bool { return !s.IsMask && s.Paint != f.shapes[0].Paint })
	return hasColors && min(low, high) > a.other().of(f.canvas.Size)-2*minOverhang
}

// usualWidth returns the width in whole pixels of the stroke with the longest anchor.
// For a drawing without strokes, it returns the likely width of a bar.
func (f *fitter) usualWidth() float64 {
	const usualBarsPerCanvas = 12 // most families of filled icons have bars of 2 units in 24
	width := barPixels(min(f.canvas.Size.X, f.canvas.Size.Y) / usualBarsPerCanvas)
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
//
// If the design is off the centre of the canvas, its two outermost anchors are rounded first, as they would be
// without the symmetry. The grid centre goes halfway between them, so that they keep those positions.
func (fit *axisFit) moveCentreTo(centre float64) {
	offCentre := math.Abs(centre-fit.designCentre) > 2*tolerance
	if offCentre && len(fit.anchors) > 0 {
		lo, hi := fit.anchors[0], fit.anchors[len(fit.anchors)-1]
		fit.gridCentre += mean(fit.roundedOffset(lo), fit.roundedOffset(hi))
	} else { // move by the nearest multiple of half a pixel, which is 0 for a centred design
		halfPixels := math.Round(2 * (centre - fit.designCentre))
		fit.gridCentre += float64(halfPixels / 2)
	}
	fit.designCentre = centre
}

// roundedOffset returns where plain rounding would put an anchor, measured from the grid centre.
func (fit *axisFit) roundedOffset(an *anchor) float64 {
	offset := an.position - fit.designCentre
	gridOffset := an.gridOffset - fit.gridCentre // as seen from the grid centre
	return snap(offset, gridOffset)
}

// centredBarsMisfit reports whether the grid centre would make the strokes and bars that lie on it
// lopsided, or give them the wrong width.
//
// Each centred stroke, bar or slot votes for the grid offset that it needs, and a longer one has more votes.
// A short bar or slot, such as the diameter of a small disc, votes only if [axisFit.repeatsFirstPair] accepts it.
func (fit *axisFit) centredBarsMisfit() bool {
	const minAspect = 1.2 // a long bar is at least this many times longer than it is wide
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
		isThin := p.bar || p.slot
		if !centred || !isThin {
			continue
		}
		isLong := p.overlap > minAspect*p.distance()
		if isLong || fit.repeatsFirstPair(p) {
			vote(centreOffset(barPixels(p.distance())), p.overlap)
		}
	}
	return votes < 0
}

// repeatsFirstPair reports whether p and the first pair of the axis are equally wide, and each lie in one contour.
//
// It is a cheap test for a row of equal discs, as in "...", where the first pair crosses the first disc.
// A single disc passes too, because p is then the first pair itself. A disc inside a frame does not.
func (fit *axisFit) repeatsFirstPair(p pair) bool {
	first := fit.pairs[0]
	return p.inOneContour() && first.inOneContour() && near(first.distance(), p.distance())
}
