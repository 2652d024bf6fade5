package crisp

import (
	"math"
	"slices"
	"sort"
)

// makeUnknowns gives every anchor an unknown. Anchors at the same position share one, and so do mirror images.
func (f *fitter) makeUnknowns() {
	// A design that is mirrored on both axes may also look the same after a quarter turn, as a circle does.
	// To keep that symmetry, the y anchors may share the unknowns of the x anchors.
	shareBetweenAxes := f.axes[xAxis].mirrored && f.axes[yAxis].mirrored
	firstShared := 0
	for a := range numAxes {
		if !shareBetweenAxes {
			firstShared = len(f.unknowns)
		}
		scale := f.scaleToStayInside(a)
		for _, an := range f.axes[a].anchors {
			f.assignUnknown(an, a, scale, firstShared)
			f.weighAnchor(an, a)
		}
	}
}

// assignUnknown sets an.sign and an.unknown. It reuses a matching unknown from index firstShared on, or adds one.
func (f *fitter) assignUnknown(an *anchor, a axis, scale float64, firstShared int) {
	fit := &f.axes[a]
	offset := an.position - fit.designCentre
	an.sign = math.Copysign(1, offset+tolerance)
	ideal := float64(math.Abs(offset) * scale)
	gridOffset := fraction(an.gridOffset - fit.gridCentre) // as seen from the grid centre
	side := fit.sideOf(an)

	match := slices.IndexFunc(f.unknowns[firstShared:], func(u unknown) bool {
		return near(u.ideal, ideal) && fraction(u.value) == gridOffset && u.side == side
	})
	if match >= 0 {
		an.unknown = firstShared + match
		return
	}
	an.unknown = len(f.unknowns)
	onLineOfSymmetry := fit.mirrored && ideal <= tolerance
	f.addUnknown(unknown{value: snap(ideal, gridOffset), ideal: ideal, side: side, locked: onLineOfSymmetry})
}

// sideOf returns the side for the unknown of an anchor whose sign is set.
func (fit *axisFit) sideOf(an *anchor) side {
	switch {
	case fit.mirrored || fit.hasMirrorImage(an.position):
		return bothSides
	case an.sign < 0:
		return lowSide
	}
	return highSide
}

// weighAnchor adds the cost of moving an anchor to its unknown.
func (f *fitter) weighAnchor(an *anchor, a axis) {
	const (
		// An anchor weighs baseWeight, plus up to 1 as its length grows to fullLength.
		baseWeight = 0.3
		fullLength = 8
		// An outermost anchor also gets a share of weightBox: a quarter if it is a point,
		// and all of it from a length of 3.
		fullBoxLength = 4
		// An outermost anchor is locked if it is this long, and its contour covers more than a third of the canvas.
		minLockedLength   = 2.5
		largeShapeDivisor = 3
	)
	u := &f.unknowns[an.unknown]
	u.weight += baseWeight + float64(min(an.length, fullLength)/fullLength)

	anchors := f.axes[a].anchors
	outermost := near(an.position, anchors[0].position) || near(an.position, anchors[len(anchors)-1].position)
	if !outermost {
		return
	}
	u.weight += float64(weightBox * min(an.length+1, fullBoxLength) / fullBoxLength)

	// The outline of an icon never gives way to the details inside it, so a family keeps one bounding box.
	longEdge := an.length >= minLockedLength
	largeShape := a.of(an.contour.box.Size()) > a.of(f.canvas.Size)/largeShapeDivisor
	if longEdge && largeShape {
		u.locked = true
	}
}

// hasMirrorImage reports whether any anchor at a position has a twin on the other side of the design centre.
// It finds the symmetric parts of a design that is not symmetric as a whole.
func (fit *axisFit) hasMirrorImage(position float64) bool {
	images := fit.anchorsAt(fit.designCentre + fit.designCentre - position)
	for _, an := range fit.anchorsAt(position) {
		for _, image := range images {
			if near(an.from, image.from) && near(an.to, image.to) {
				return true
			}
		}
	}
	return false
}

func (fit *axisFit) anchorsAt(position float64) []*anchor {
	anchors := fit.anchors
	start := sort.Search(len(anchors), func(i int) bool { return anchors[i].position >= position-tolerance })
	end := sort.Search(len(anchors), func(i int) bool { return anchors[i].position > position+tolerance })
	return anchors[start:end]
}

// scaleToStayInside returns the factor, at most 1, for distances from the centre that keeps the ink on the canvas.
// Ink that touches the edge of the canvas would leave it when the centre moves or a stroke gets wider.
func (f *fitter) scaleToStayInside(a axis) float64 {
	const (
		minRoom      = 2 // with less room, scaling would crush the drawing
		smallDivisor = 4 // of the size of the canvas
	)
	fit := &f.axes[a]
	canvasSize := a.of(f.canvas.Size)
	scale := 1.0
	for _, an := range fit.anchors {
		offset := an.position - fit.designCentre
		room := canvasSize - fit.gridCentre - an.halfStroke()
		if offset < 0 {
			offset = -offset
			room = fit.gridCentre - an.halfStroke()
		}
		// A small symmetric shape that overhangs would lose the same length on its other side too.
		isSmallOverhanging := offset-room > 1 && room < canvasSize/smallDivisor
		if an.shouldShow(&f.canvas, a) && offset > room && room > minRoom && !isSmallOverhanging {
			scale = min(scale, room/offset)
		}
	}
	return scale
}
