package crisp

import (
	"image"
	"math"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// lines joins points, given as x and y in turn.
func lines(closed bool, xy ...float64) curve.Contour {
	c := curve.Contour{Closed: closed}
	if closed {
		xy = append(xy, xy[0], xy[1])
	}
	for ; len(xy) >= 4; xy = xy[2:] {
		c.Segments = append(c.Segments, curve.Line(curve.Pt(xy[0], xy[1]), curve.Pt(xy[2], xy[3])))
	}
	return c
}

func square(side float64) Canvas { return Canvas{Size: curve.Pt(side, side)} }

func art(img *image.Alpha) string {
	var rows []string
	for y := range img.Rect.Dy() {
		var row []byte
		for x := range img.Rect.Dx() {
			row = append(row, ".#"[img.AlphaAt(x, y).A/255])
		}
		rows = append(rows, string(row))
	}
	return strings.Join(rows, " ")
}

func TestStrokesGetWholePixelsOnTheGrid(t *testing.T) {
	for _, c := range []struct{ designed, pen, pixels float64 }{
		{0.2, 1, 1}, {1.5, 1, 1}, {1.67, 1, 1}, {1.75, 1.75, 2}, {2.5, 2, 2}, {2.6, 2.7, 3},
	} {
		shapes := []Shape{{Path: curve.Path{lines(false, 4.3, 3.1, 4.3, 12.6, 11.8, 12.6)}, StrokeWidth: c.designed}}
		Fit(shapes, square(20))
		edge := shapes[0].Path[0].Segments[0][3].Sub(curve.Pt(c.pixels/2, c.pixels/2))
		onGrid := near(edge.X, math.Round(edge.X)) && near(edge.Y, math.Round(edge.Y))
		if math.Abs(shapes[0].StrokeWidth-c.pen) > epsilon || !onGrid {
			t.Errorf("a stroke of %v is %v wide, with its edge at %v", c.designed, shapes[0].StrokeWidth, edge)
		}
	}
}

func TestOnlyTrueMirrorImagesAreMirrored(t *testing.T) {
	dot := func(x, y float64) curve.Contour { return lines(false, x, y, x, y) }
	v := curve.Path{lines(false, 4, 4, 8, 12, 12, 4)}
	e := curve.Path{lines(false, 11, 4, 5, 4, 5, 12, 11, 12), lines(false, 5, 8, 9, 8)}
	z := curve.Path{lines(false, 4, 4, 12, 4, 4, 12, 12, 12)}
	lineAndDots := curve.Path{lines(false, 4, 4, 12, 4), dot(4, 12), dot(8, 12), dot(12, 12)}
	for name, c := range map[string]struct {
		path curve.Path
		want [2]bool
	}{
		"V":             {v, [2]bool{true, false}},
		"E":             {e, [2]bool{false, true}},
		"Z":             {z, [2]bool{}},
		"line and dots": {lineAndDots, [2]bool{true, false}},
	} {
		if got := Fit([]Shape{{Path: c.path, StrokeWidth: 2}}, square(16)).mirrored; got != c.want {
			t.Errorf("%s is mirrored in x and y: %v", name, got)
		}
	}
}

func TestOnlyASlightOverhangIsShrunk(t *testing.T) {
	for top, want := range map[float64]curve.Point{-1.5: {X: 22, Y: 24}, -6: {X: 24, Y: 30}} {
		shapes := []Shape{{Path: curve.Path{lines(true, 0, top, 24, top, 24, 24, 0, 24)}}}
		Fit(shapes, square(24))
		if shapes[0].Path.Box().Size().Sub(want).Len() > tolerance {
			t.Errorf("a box from %v is at %v, want a size of %v", top, shapes[0].Path.Box(), want)
		}
	}
}

func TestALongDiagonalGapGetsTwoRows(t *testing.T) {
	shapes := []Shape{{Path: curve.Path{lines(true, 2, 3, 13, 14, 2, 14), lines(true, 2.8, 2, 14, 2, 14, 13.2)}}}
	Fit(shapes, square(16))
	row := func(s curve.Segment) float64 { p := s.At(0.5); return p.X - p.Y }
	if gap := row(shapes[0].Path[1].Segments[2]) - row(shapes[0].Path[0].Segments[0]); math.Round(gap) != 2 {
		t.Errorf("the gap is %.2f rows wide", gap)
	}
}

func TestLineHasNoDoubledCorners(t *testing.T) {
	for want, c := range map[string]curve.Contour{
		"##... ..##. ....#": lines(false, 0.5, 0.5, 4.5, 2.3),
		"##### #...# #####": lines(true, 0.5, 0.5, 4.5, 0.5, 4.5, 2.5, 0.5, 2.5),
		"#...# .#.#. ..#..": lines(false, 0.5, 0.5, 2.5, 2.5, 4.5, 0.5),
	} {
		img := image.NewAlpha(image.Rect(0, 0, 5, 3))
		new(Grid).DrawLine(img, c.Flatten(nil, 0.1, false), c.Closed, false)
		if art(img) != want {
			t.Errorf("got %s, want %s", art(img), want)
		}
	}
}

func TestThresholdKeepsThinLinesAndGaps(t *testing.T) {
	for want, row := range map[string][]uint8{
		"..#..": {0, 30, 90, 0, 0},
		".....": {0, 20, 40, 0, 0},
		"##.##": {255, 210, 140, 255, 255},
		"###..": {255, 255, 128, 20, 0},
	} {
		img := image.NewAlpha(image.Rect(0, 0, 5, 3))
		for y := range 3 {
			copy(img.Pix[5*y:], row)
		}
		new(Grid).Threshold(img, img.Rect)
		if strings.Fields(art(img))[1] != want {
			t.Errorf("%v gives %s, want %s", row, art(img), want)
		}
	}
}
