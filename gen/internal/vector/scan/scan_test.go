package scan

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/testdata/need"
)

// boxes returns rectangles, each as left, bottom, right and top.
func boxes(all ...[4]int32) (o vector.Outline) {
	for _, b := range all {
		left, bottom, right, top := b[0], b[1], b[2], b[3]
		o.Points = append(o.Points,
			vector.Point{X: left, Y: bottom}, vector.Point{X: left, Y: top},
			vector.Point{X: right, Y: top}, vector.Point{X: right, Y: bottom})
		o.Ends = append(o.Ends, len(o.Points))
	}
	return o
}

func TestDraw(t *testing.T) {
	// A block, and a hairline that passes between two centres, nearer to the right one.
	hairline := boxes([4]int32{0, 0, 64, 192}, [4]int32{200, 10, 220, 182}, [4]int32{320, 0, 384, 192})
	for name, c := range map[string]struct {
		outline vector.Outline
		mode    Dropout
		want    string
	}{
		"no control":        {hairline, None, "#....# #....# #....#"},
		"simple":            {hairline, Simple, "#.#..# #.#..# #.#..#"},
		"simple, no stubs":  {hairline, SimpleNoStubs, "#....# #.#..# #....#"},
		"smart":             {hairline, Smart, "#..#.# #..#.# #..#.#"},
		"smart, no stubs":   {hairline, SmartNoStubs, "#....# #..#.# #....#"},
		"level hairline":    {boxes([4]int32{0, 5, 192, 20}), Smart, "###"},
		"edges on centres":  {boxes([4]int32{32, 32, 160, 96}), None, "### ###"},
		"overlap":           {boxes([4]int32{0, 0, 128, 128}, [4]int32{64, 64, 192, 192}), None, ".## ### ##."},
		"reversed for hole": {boxes([4]int32{0, 0, 192, 192}, [4]int32{128, 64, 64, 128}), None, "### #.# ###"},
	} {
		g, err := new(Converter).Draw(c.outline, c.mode)
		if want := codec.MustParseBitmap(c.want); err != nil || !g.Bitmap.Equal(want) {
			t.Errorf("%s: got %v\n%vwant\n%v", name, err, g.Bitmap, want)
		}
	}
}

func TestPolygonsAreFilledByWinding(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		point := rapid.Custom(func(t *rapid.T) vector.Point {
			coordinate := rapid.Int32Range(-300, 300)
			return vector.Point{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y")}
		})
		points := rapid.SliceOfN(point, 3, 9).Draw(t, "points")
		g, err := new(Converter).Draw(vector.Outline{Points: points, Ends: []int{len(points)}}, None)
		if err != nil {
			t.Fatal(err)
		}
		for i, lit := range g.Bitmap.Pix {
			x, y := int32(g.Offset.X+i%g.Bitmap.Width)*64+32, -int32(g.Offset.Y+i/g.Bitmap.Width)*64-32
			if turns, near := winding(points, x, y); !near && lit != (turns != 0) {
				t.Fatalf("the winding number at %d,%d is %d in\n%v", x, y, turns, g.Bitmap)
			}
		}
	})
}

// winding returns the winding number at (x, y), and whether that point is too near to an edge to be sure.
func winding(points []vector.Point, x, y int32) (turns int, near bool) {
	for i, a := range points {
		b := points[(i+1)%len(points)]
		side := (b.X-a.X)*(y-a.Y) - (b.Y-a.Y)*(x-a.X)
		near = near || vector.Abs(side) < 16
		if a.Y <= y && b.Y > y && side > 0 {
			turns++
		} else if a.Y > y && b.Y <= y && side < 0 {
			turns--
		}
	}
	return turns, near
}

// Subdivision rounds its coordinates, so the smallest curves are the ones that might be subdivided for ever.
func TestTinyCurvesEnd(t *testing.T) {
	for n := range int32(1 << 12) {
		for degree := 2; degree <= 3; degree++ {
			var tr tracer
			points := [4]vector.Point{{Y: n & 7}, {Y: n >> 3 & 7}, {Y: n >> 6 & 7}, {Y: n >> 9}}
			tr.addCurve(&vector.Curve{Degree: degree, P: points})
			if len(tr.runs) > 8 {
				t.Fatalf("curve %#o makes %d runs", n, len(tr.runs))
			}
		}
	}
}
