package crisp

import (
	"testing"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// circle returns a closed contour of four arcs, which starts at the right.
func circle(x, y, radius float64) curve.Contour {
	var pen curve.Builder
	pen.Move(curve.Pt(x+radius, y))
	for _, to := range []curve.Point{{Y: radius}, {X: -radius}, {Y: -radius}, {X: radius}} {
		pen.Arc(curve.Pt(radius, radius), 0, false, true, curve.Pt(x, y).Add(to))
	}
	pen.Close()
	return pen.Path[0]
}

func rectangle(left, top, right, bottom float64) curve.Contour {
	return lines(true, left, top, right, top, right, bottom, left, bottom)
}

// checkRound fails unless the fitted contours of a circle are as wide as they are high.
// Each side may move by a pixel, so the diameter may change by two.
func checkRound(t *testing.T, fitted curve.Path, radius float64, cause string) {
	t.Helper()
	size := fitted.Box().Size()
	if !near(size.X, size.Y) {
		t.Errorf("a circle of radius %v did not stay round: it is %.2f by %.2f pixels; %s",
			radius, size.X, size.Y, cause)
	}
	if size.X < 2*radius-2 || size.X > 2*radius+2 {
		t.Errorf("a circle of radius %v is %.2f pixels wide", radius, size.X)
	}
}

// The block makes the circle's two axes round differently. A circle that
// lacks a Z command is still a circle, if its path ends where it starts.
func TestCircleBesideABlockStaysRound(t *testing.T) {
	for _, c := range []struct {
		name        string
		strokeWidth float64
		closed      bool
	}{
		{"filled", 0, true},
		{"stroked", 1, true},
		{"filled and not closed", 0, false},
		{"stroked and not closed", 1, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			const blockRight, gap = 4, 1
			for _, radius := range []float64{4.6, 5.6, 6.6} {
				ring := circle(blockRight+c.strokeWidth+gap+radius, 12, radius)
				ring.Closed = c.closed
				block := rectangle(2, 10, blockRight, 13)
				shapes := []Shape{{Path: curve.Path{ring, block}, StrokeWidth: c.strokeWidth}}
				Fit(shapes, square(24))
				checkRound(t, shapes[0].Path[:1], radius, "keepRound must tie a closed contour's width to its height")
			}
		})
	}
}

func TestLoneCircleStaysRoundAnywhere(t *testing.T) {
	for _, strokeWidth := range []float64{0, 1, 2} {
		for _, radius := range []float64{2.4, 3, 4.33} {
			for y := 10.0; y < 13; y += 0.1 {
				shapes := []Shape{{Path: curve.Path{circle(11, y, radius)}, StrokeWidth: strokeWidth}}
				Fit(shapes, square(24))
				checkRound(t, shapes[0].Path, radius, "matchCentres must give both axes the same grid offset")
			}
		}
	}
}

// Neither arc is closed, so keepRound does not apply. The bar inside pushes the circle outwards on the x axis only.
func TestCircleOfTwoArcsStaysRound(t *testing.T) {
	const radius = 4.4
	arcs := circle(12, 12, radius).Segments
	bottom := curve.Contour{Segments: arcs[:2:2]}
	top := curve.Contour{Segments: arcs[2:]}
	shapes := []Shape{{Path: curve.Path{bottom, top, rectangle(8.9, 11, 15.1, 13)}, StrokeWidth: 1}}
	Fit(shapes, square(24))
	checkRound(t, shapes[0].Path[:2], radius, "makeUnknowns must share unknowns between two mirrored axes")
}

// The bar overhangs the canvas on the x axis only, so the whole drawing shrinks to 24/27 of its size.
func TestCircleStaysRoundWhenAnOverhangIsShrunk(t *testing.T) {
	const radius = 6
	shapes := []Shape{{Path: curve.Path{circle(12, 14, radius), rectangle(-1.5, 2, 25.5, 4)}}}
	Fit(shapes, square(24))
	checkRound(t, shapes[0].Path[:1], radius, "shrinkOverhang must scale both axes equally")
}
