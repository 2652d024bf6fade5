// Package crisp fits drawings, above all icons, to a grid of pixels that are on or off.
//
// Stroke widths are rounded first. Then the places that the eye goes by (upright and
// level edges, the extremes of curves, the ends and corners of strokes) become keys, and
// a local search moves each to the grid while it keeps what the design has: equal
// distances, open gaps, round circles. Keys that mirror each other are one unknown, so
// symmetry cannot be lost. The rest of each contour follows its keys.
//
// Floats follow the rule of package curve, so every CPU fits alike.
package crisp

import (
	"math"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

const (
	// same is how far apart two places may be, in pixels, and still be meant as one.
	same = 0.03
	// A drawing of more segments or keys than these is an illustration, whose parts are not moved.
	maxSegments = 1500
	maxKeys     = 500
	// maxOverhang is how far beyond the canvas ink may be, in pixels, and still be pulled in.
	maxOverhang = 2.2
	// overhangsPerSide is how many of the largest overhang that was meant to show make a side of the canvas.
	overhangsPerSide = 15
)

// A Shape is a path in pixels that is stroked, or else filled.
type Shape struct {
	Path    curve.Path
	Width   float64 // of the stroke; 0 if there is none
	Butt    bool    // the stroke stops short at its ends
	EvenOdd bool
	Dashed  bool
	Paint   int // shapes that look alike have the same number
}

// A Canvas is what a drawing is fitted to.
type Canvas struct {
	Size curve.Point
	// Native is set if the designer's units are whole pixels, so the drawing may be aligned already.
	Native bool
}

// wholeBar returns the pixels that a bar of a filled shape gets. Halves go down, which leaves room for detail.
func wholeBar(designed float64) float64 {
	const rounding = 0.42
	return max(1, math.Floor(designed+rounding))
}

// wholeStroke is the same for a stroke. The step from one pixel to two comes late, as it
// closes gaps: at 20 pixels, where 2 units in 24 are 1.67, it did in a sixth of Lucide's icons.
func wholeStroke(designed float64) float64 {
	const double = 1.7
	if designed < double {
		return 1
	}
	return wholeBar(designed)
}

// pen returns the width to draw a fitted stroke with. One that was rounded up keeps most of its
// own, which lights the same pixels along the grid, and leaves the gaps beside curves open.
func pen(designed float64) float64 {
	const leeway = 0.3
	whole := wholeStroke(designed)
	if whole == 1 {
		return 1
	}
	return min(whole, max(designed, whole-leeway))
}

// pullIn shrinks a drawing that overhangs the canvas by so little that all of it was meant to show.
func pullIn(shapes []Shape, size curve.Point) {
	const (
		least = 0.3 // pixels
		most  = 1.0 / overhangsPerSide
	)
	ink, canvas := curve.Nowhere(), curve.Box{Max: size}
	for _, s := range shapes {
		ink = ink.Union(s.Path.Box().Grow(float64(s.Width / 2)))
	}
	if len(shapes) == 0 || canvas.Grow(least).Holds(ink) || !canvas.Grow(min(most*max(size.X, size.Y), maxOverhang)).Holds(ink) {
		return
	}
	scale := min(1, size.X/ink.Size().X, size.Y/ink.Size().Y)
	m := curve.Translate(canvas.Centre()).Mul(curve.Scale(scale, scale)).Mul(curve.Translate(canvas.Centre().Mul(-1)))
	ink = ink.Transform(m)
	m = curve.Translate(curve.Pt(max(0, -ink.Min.X)+min(0, size.X-ink.Max.X), max(0, -ink.Min.Y)+min(0, size.Y-ink.Max.Y))).Mul(m)
	for i := range shapes {
		shapes[i].Path = shapes[i].Path.Transform(m)
	}
}

// A Grid turns shapes that were fitted together into pixels.
type Grid struct {
	middle   curve.Point
	mirrored [2]bool

	// Of the line at hand.
	chain     []link
	centre    curve.Point
	crossings []float64
}

// Fit changes the paths and widths of shapes.
func Fit(shapes []Shape, canvas Canvas) *Grid {
	f, _ := fitters.Get().(*fitter)
	if f == nil {
		f = new(fitter)
	}
	defer fitters.Put(f)
	f.reset(shapes, canvas)
	g := &Grid{middle: canvas.Size.Mul(0.5)}
	pullIn(shapes, canvas.Size)
	if f.findKeys() {
		for a := range f.axes {
			f.findPairs(a)
			f.chooseMiddle(a)
		}
		f.makeUnknowns()
		f.makeTerms()
		f.solve()
		f.findDiagonals()
		f.move()
		f.snapDiagonals()
		f.fillDots()
		g.middle, g.mirrored = curve.Pt(f.axes[0].middle, f.axes[1].middle), [2]bool{f.axes[0].mirrored, f.axes[1].mirrored}
	}
	for i := range shapes {
		if shapes[i].Width > 0 {
			shapes[i].Width = pen(shapes[i].Width)
		}
	}
	return g
}

type fitter struct {
	shapes    []Shape
	canvas    Canvas
	contours  []contour
	axes      [2]axis
	diagonals []diagonal
	spans     []span
	keyMemory []key
	solver
}

// fitters keeps their memory, for icons come by the thousand.
var fitters sync.Pool

func (f *fitter) reset(shapes []Shape, canvas Canvas) {
	*f = fitter{
		shapes: shapes, canvas: canvas,
		contours: f.contours[:0], diagonals: f.diagonals[:0], spans: f.spans[:0], keyMemory: f.keyMemory[:0],
		axes:   [2]axis{{keys: f.axes[0].keys[:0], pairs: f.axes[0].pairs[:0]}, {keys: f.axes[1].keys[:0], pairs: f.axes[1].pairs[:0]}},
		solver: solver{unknowns: f.unknowns[:0], terms: f.terms[:0]},
	}
}

// An axis holds what is known of x, or of y.
type axis struct {
	keys     []*key // in order of place
	pairs    []pair
	centre   float64 // of the design
	middle   float64 // where the centre goes: between two pixels, or through one
	mirrored bool    // the design is symmetric about its centre
}

// on returns x or y.
func on(p curve.Point, axis int) float64 {
	if axis == 0 {
		return p.X
	}
	return p.Y
}

func set(p *curve.Point, axis int, v float64) {
	if axis == 0 {
		p.X = v
	} else {
		p.Y = v
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= same }

func mean(a, b float64) float64 { return float64((a + b) / 2) }

func fraction(v float64) float64 { return float64(v) - math.Floor(v) }

// snap returns the nearest place to v that is phase more than a whole number. Ties go away from zero.
func snap(v, phase float64) float64 {
	return math.Round(v+math.Copysign(same, v)-phase) + phase
}
