package cover

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

func box(x0, y0, x1, y1 int32) []Point { return []Point{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}} }

func TestOverlapsCountOnce(t *testing.T) {
	var s Shape
	s.Add(box(One/4, 0, 2*One, One))
	s.Add(box(One/4, 0, 2*One+One/2, One))
	for rule, want := range map[Rule][]uint8{NonZero: {191, 255, 128}, EvenOdd: {0, 0, 128}} {
		got := image.NewAlpha(s.Bounds())
		s.Fill(got, rule, math.MaxInt)
		if !slices.Equal(got.Pix, want) {
			t.Errorf("rule %d: got %v, want %v", rule, got.Pix, want)
		}
	}
}

// sampled returns the coverage of a pixel, by testing 64×64 points against the polygon.
func sampled(polygon []Point, rule Rule, px, py int) int {
	count := 0
	for i := range 64 * 64 {
		x, y := float64(px*One+i%64*4)+2.1, float64(py*One+i/64*4)+2.1
		var winding int32
		for j, a := range polygon {
			b := polygon[(j+1)%len(polygon)]
			spansY := (float64(a.Y) < y) != (float64(b.Y) < y)
			if spansY && float64(a.X)+(y-float64(a.Y))*float64(b.X-a.X)/float64(b.Y-a.Y) < x {
				winding += min(1, max(-1, b.Y-a.Y))
			}
		}
		count += int(rule.inside(winding))
	}
	return count * 255 / (64 * 64)
}

func TestTangledPolygonsMatchSampling(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var s Shape
	for round := range 60 {
		polygon := make([]Point, 3+round%9)
		rule := Rule(round % 2)
		for i := range polygon {
			polygon[i] = Point{random.Int32N(8*One) - 4*One, random.Int32N(8*One) - 4*One}
		}
		s.Reset()
		s.Add(polygon)
		got := image.NewAlpha(image.Rect(-2, -3, 3, 2)) // cuts the polygon on every side
		s.Fill(got, rule, math.MaxInt)
		for i, v := range got.Pix {
			if want := sampled(polygon, rule, i%5-2, i/5-3); vector.Abs(int(v)-want) > 4 {
				t.Fatalf("%v, rule %d: pixel %d is %d, want %d", polygon, rule, i, v, want)
			}
		}
	}
}

func TestCrowdedRowsMatchSampling(t *testing.T) {
	// The polygon crosses itself many times in its middle rows. The rows above and below are computed exactly.
	random := rand.New(rand.NewPCG(3, 4))
	polygon := []Point{{0, -2 * One}, {4 * One, 6 * One}}
	for i := range int32(4 * maxExactEdges) {
		polygon = append(polygon, Point{random.Int32N(4 * One), i%2*3*One + random.Int32N(One/2)})
	}
	for _, rule := range []Rule{NonZero, EvenOdd} {
		var s Shape
		s.Add(polygon)
		got := image.NewAlpha(image.Rect(1, -1, 3, 5))
		s.Fill(got, rule, math.MaxInt)
		for i, v := range got.Pix {
			if want := sampled(polygon, rule, i%2+1, i/2-1); vector.Abs(int(v)-want) > 8 {
				t.Errorf("rule %d: pixel %d is %d, want %d", rule, i, v, want)
			}
		}
	}
}

func TestOutlineHasTheAreaOfItsCurves(t *testing.T) {
	// A parabola's arch is 2/3 of its box, and this cubic's is 3/5 of its control points' box.
	for want, points := range map[float64][]vector.Point{
		10 * 10 * 2.0 / 3: {{}, {X: 320, Y: 1280, Kind: vector.Quad}, {X: 640}},
		10 * 10 * 3.0 / 5: {{}, {Y: 640, Kind: vector.Cubic}, {X: 640, Y: 640, Kind: vector.Cubic}, {X: 640}},
	} {
		var s Shape
		s.AddOutline(vector.Outline{Points: points, Ends: []int{len(points)}})
		got := image.NewAlpha(s.Bounds())
		area := 0.0
		s.Fill(got, NonZero, math.MaxInt)
		for _, v := range got.Pix {
			area += float64(v) / 255
		}
		if math.Abs(area-want) > 0.2 || got.Rect.Max != image.Pt(10, 0) {
			t.Errorf("area %.2f in %v, want %.2f up to (10,0)", area, got.Rect, want)
		}
	}
}

func TestLargestCoordinatesAndBudget(t *testing.T) {
	var s Shape
	s.Add([]Point{{-Max, -Max}, {Max, Max}, {-Max, Max}})
	got := image.NewAlpha(image.Rect(0, 0, 2, 2))
	s.Fill(got, NonZero, math.MaxInt)
	if !slices.Equal(got.Pix, []uint8{128, 0, 255, 128}) {
		t.Errorf("got %v", got.Pix)
	}
	if left := s.Fill(got, NonZero, 1); left >= 0 {
		t.Errorf("%d is left of a budget of 1", left)
	}
}
