package gridfit

import (
	"image"
	"maps"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/testdata/need"
)

// polyline returns one contour, from pairs of x and y in font units.
func polyline(xy ...int32) (o vector.Outline) {
	for ; len(xy) > 0; xy = xy[2:] {
		o.Points = append(o.Points, vector.Point{X: xy[0] * vector.One, Y: xy[1] * vector.One})
	}
	o.Ends = []int{len(o.Points)}
	return o
}

// rect returns a contour around ink. With left and right swapped, it is a hole.
func rect(left, bottom, right, top int32) vector.Outline {
	return polyline(left, bottom, left, top, right, top, right, bottom)
}

// disc returns a circle of eight quadratic curves; with a negative radius, a hole.
func disc(x, y, radius int32) (o vector.Outline) {
	const tan = 414 // of 22.5 degrees, in thousandths
	octagon := [][2]int32{
		{-1000, tan}, {-tan, 1000}, {tan, 1000}, {1000, tan},
		{1000, -tan}, {tan, -1000}, {-tan, -1000}, {-1000, -tan},
	}
	for _, p := range octagon {
		o.Points = append(o.Points, vector.Point{
			X:    x*vector.One + p[0]*radius*vector.One/1000,
			Y:    y*vector.One + p[1]*vector.Abs(radius)*vector.One/1000,
			Kind: vector.Quad,
		})
	}
	o.Ends = []int{len(o.Points)}
	return o
}

func join(contours ...vector.Outline) (o vector.Outline) {
	for _, c := range contours {
		for _, end := range c.Ends {
			o.Ends = append(o.Ends, len(o.Points)+end)
		}
		o.Points = append(o.Points, c.Points...)
	}
	return o
}

// glyphs is a font of 100 units to the em, in which each glyph advances 80.
type glyphs map[rune]vector.Outline

// sans returns a font with the given stroke width. It has the letters that [New] measures, and those of more.
func sans(stroke int32, more glyphs) glyphs {
	left, right := 10+stroke, 70-stroke // the inner sides of the H's stems
	barTop := 35 + stroke/2
	barBottom := barTop - stroke
	font := glyphs{
		'l': rect(10, 0, 10+stroke, 76),
		'H': polyline(10, 0, 10, 70, left, 70, left, barTop, right, barTop, right, 70, 70, 70,
			70, 0, right, 0, right, barBottom, left, barBottom, left, 0),
		'x': rect(10, 0, 60, 50),
		'o': join(disc(40, 25, 26), disc(40, 25, stroke-26)),
	}
	maps.Copy(font, more)
	return font
}

func (font glyphs) draw(t *testing.T, r rune, size int) codec.Glyph {
	t.Helper()
	f := fontOf(font)
	f.Ascent, f.Descent = (size*8+9)/10, (size*2+9)/10
	g, err := New(f, size).Glyph(r, font[r], 80, false)
	if err != nil {
		t.Fatalf("%c at %d px: %v", r, size, err)
	}
	return g
}

// runs returns the lengths of the runs of ink in a row of b.
func runs(b *codec.Bitmap, y int) (lengths []int) {
	row := b.Crop(image.Rect(0, y, b.Width, y+1)).String()
	for _, run := range strings.FieldsFunc(row, func(c rune) bool { return c != '#' }) {
		lengths = append(lengths, len(run))
	}
	return lengths
}

func isMirrored(b *codec.Bitmap, a axis) bool {
	for i, lit := range b.Pix {
		x, y := i%b.Width, i/b.Width
		if a == xAxis && lit != b.Lit(b.Width-1-x, y) || a == yAxis && lit != b.Lit(x, b.Height-1-y) {
			return false
		}
	}
	return true
}

func fontOf(letters map[rune]vector.Outline) Font {
	letter := func(r rune) (vector.Outline, int32, bool) { return letters[r], 80, letters[r].Points != nil }
	return Font{UnitsPerEm: 100, Letter: letter}
}

func TestStemsAndGapsStayEqualWhereverTheyFall(t *testing.T) {
	want := codec.MustParseBitmap("####### #..#..# #..#..# #..#..# #..#..#")
	for shift := range int32(10) {
		m := polyline(0, 0, 0, 50, 71, 50, 71, 0, 58, 0, 58, 38, 42, 38, 42, 0, 29, 0, 29, 38, 13, 38, 13, 0)
		m.Shift(shift*vector.One, 0)
		g, err := New(fontOf(map[rune]vector.Outline{'n': m, 'x': m}), 10).Glyph('m', m, 90, false)
		if err != nil || !g.Bitmap.Equal(want) || g.Bounds().Max.Y != 0 || g.Bounds().Max.X >= g.Advance {
			t.Errorf("shifted by %d: got %v, %+v, want on the baseline and with a gap after\n%v", shift, err, g, want)
		}
	}
}

func TestAnyOutlineIsFitted(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		o := polyline(rapid.SliceOfN(rapid.Int32Range(-20, 100), 24, 24).Draw(t, "points")...)
		for i := range o.Points {
			o.Points[i].Kind = rapid.SampledFrom([]vector.Kind{vector.On, vector.Quad}).Draw(t, "kind")
		}
		size := rapid.IntRange(1, 70).Draw(t, "size")
		if rapid.Bool().Draw(t, "dotted") {
			o = join(o, disc(rapid.Int32Range(0, 80).Draw(t, "x"), 70, rapid.Int32Range(-9, 9).Draw(t, "radius")))
		}
		font := glyphs{}
		for _, r := range "nxHo│─║═\u0640" {
			font[r] = o
		}
		if rapid.Bool().Draw(t, "segmented") {
			font['1'], font['8'] = o, join(o, o, o, o, o, o, o)
		}
		f := New(fontOf(font), size)
		r := rapid.SampledFrom([]rune("nÉ)אب中→▲┼▀\uf000")).Draw(t, "r")
		if _, err := f.FitHeights(r, o, 80); err != nil {
			t.Fatal(err)
		}
		g, err := f.Glyph(r, o, 80, rapid.Bool().Draw(t, "fixed"))
		if err != nil || g.Advance < 0 || g.Bitmap.Height > 2*size+6 {
			t.Fatalf("got %v, %+v", err, g)
		}
	})
}
