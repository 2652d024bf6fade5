package crisp

import (
	"sync"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A drawing with more segments or anchors than these is an illustration, not an icon.
// Fit only shrinks its overhang and rounds its stroke widths.
const (
	maxSegments = 1500
	maxAnchors  = 500
)

// A Shape is a path, measured in pixels. It is fitted as a stroke if it has a stroke width, and otherwise as a fill.
type Shape struct {
	Path        curve.Path
	StrokeWidth float64 // 0 if the shape is only filled
	ButtCap     bool    // the stroke does not reach past the ends of the path
	EvenOdd     bool    // the fill rule is even-odd, not non-zero
	Dashed      bool    // a dashed shape never counts as symmetric, because its dashes need not be
	IsMask      bool    // the shape belongs to a clip or a mask, so it is not ink itself
	// Paint is equal for shapes of equal colours. Only such shapes can be mirror images of each other.
	Paint int
}

// A Canvas is the area of pixels that a drawing is fitted to.
type Canvas struct {
	Size curve.Point // the width and the height, in pixels
	// Page is where the whole drawing lies. If only a part is drawn, it reaches past the canvas.
	// If the whole drawing is drawn, Page may be zero.
	Page curve.Box
	// HasUnfittedInk is set if the drawing has shapes that are not passed to [Fit]. They
	// stay where they are, so the drawing is neither shrunk nor mirrored as a whole.
	HasUnfittedInk bool
	// HasBackground is set if the drawing lies on a rectangle that covers the canvas. That is not passed to [Fit].
	HasBackground bool
	// Native is set if one unit of the design is a whole number of pixels.
	// The designer may then have aligned the drawing with the grid already.
	Native bool

	cutsDrawing bool // whatever overhangs is meant to be cut off
}

// A Grid turns shapes that were fitted together into pixels. It is not safe for concurrent use.
type Grid struct {
	centre    curve.Point   // the grid centre
	mirrored  [numAxes]bool // whether the design is symmetric about its centre
	overhangs [numAxes]bool // whether the design passes the left edge, and the top edge, of the canvas

	// These describe the line that DrawLine is drawing. The slices are reused for the next line.
	linePixels []linePixel // in order along the line
	lineCentre curve.Point // of the line's bounding box
	crossings  []float64   // a buffer for addCrossings
}

// Fit moves shapes onto the pixel grid. It changes their paths and stroke widths in place.
func Fit(shapes []Shape, canvas Canvas) *Grid {
	f, _ := fitterPool.Get().(*fitter)
	if f == nil {
		f = new(fitter)
	}
	defer fitterPool.Put(f)
	f.reset(shapes, canvas)

	grid := &Grid{centre: canvas.Size.Mul(0.5)}
	shrinkOverhang(shapes, &f.canvas)
	grid.overhangs = findOverhang(shapes, &canvas)
	if f.findContours() && f.findAnchors() {
		for a := range numAxes {
			f.findPairs(a)
			f.chooseCentre(a)
			grid.mirrored[a] = f.axes[a].mirrored && !canvas.HasUnfittedInk && f.isMirroredThroughout(a)
		}
		f.matchCentres()
		grid.centre = f.gridCentre()
		f.makeUnknowns()
		f.makeTerms()
		f.solve()
		f.findDiagonals() // before any node moves, because moving can change a slope
		f.moveNodes()
		f.snapDiagonals()
		f.fillDots()
	}
	for i := range shapes {
		if shapes[i].StrokeWidth > 0 {
			shapes[i].StrokeWidth = penWidth(shapes[i].StrokeWidth)
		}
	}
	return grid
}

// A fitter holds the state of one call of [Fit].
type fitter struct {
	shapes    []Shape
	canvas    Canvas
	contours  []contour
	axes      [numAxes]axisFit
	diagonals []diagonal
	spans     []span
	// anchorBlock is the memory that new anchors are taken from.
	anchorBlock []anchor
	solver
}

// An axisFit is the part of a fitter's state that belongs to one axis.
type axisFit struct {
	anchors []*anchor // sorted by position
	pairs   []pair
	// designCentre is the line of symmetry of a mirrored design. For any other design it is the centre of the canvas.
	designCentre float64
	// gridCentre is where designCentre lands: on a border between pixels, or on a pixel centre.
	gridCentre float64
	mirrored   bool // the design is symmetric about designCentre
}

// fitterPool saves allocations, because one build may fit thousands of icons.
var fitterPool sync.Pool

// reset prepares f for a new drawing, and keeps the memory of its slices.
func (f *fitter) reset(shapes []Shape, canvas Canvas) {
	var axes [numAxes]axisFit
	for a := range numAxes {
		axes[a] = axisFit{anchors: f.axes[a].anchors[:0], pairs: f.axes[a].pairs[:0]}
	}
	*f = fitter{
		shapes:      shapes,
		canvas:      canvas,
		contours:    f.contours[:0],
		axes:        axes,
		diagonals:   f.diagonals[:0],
		spans:       f.spans[:0],
		anchorBlock: f.anchorBlock[:0],
		solver:      solver{unknowns: f.unknowns[:0], terms: f.terms[:0]},
	}
}

func (f *fitter) gridCentre() curve.Point {
	return curve.Pt(f.axes[xAxis].gridCentre, f.axes[yAxis].gridCentre)
}
