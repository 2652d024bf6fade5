package gridfit

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

func TestDiagonalsHaveTheWidthOfStems(t *testing.T) {
	// Without evenStrokes, a span of 1.2 to 1.6 pixels covers one centre in some rows and two in others.
	font := sans(9, glyphs{'/': polyline(10, 0, 37, 70, 47, 70, 20, 0)})
	for size := 12; size <= 16; size++ {
		b := font.draw(t, '/', size).Bitmap
		for y := 1; y < b.Height-1; y++ {
			if !slices.Equal(runs(b, y), []int{1}) {
				t.Fatalf("at %d px, want one pixel in each row between the ends of\n%v", size, b)
			}
		}
	}
}

func TestThinnedStemsLeaveNoBoldN(t *testing.T) {
	font := sans(9, glyphs{'N': polyline(10, 0, 10, 70, 20, 70, 61, 13, 61, 70, 70, 70, 70, 0, 60, 0, 19, 57, 19, 0)})
	for size := 12; size <= 16; size++ {
		b := font.draw(t, 'N', size).Bitmap
		for y := b.Height / 3; y < b.Height*2/3; y++ {
			if !slices.Equal(runs(b, y), []int{1, 1, 1}) {
				t.Fatalf("at %d px, want three strokes of one pixel in the middle of\n%v", size, b)
			}
		}
	}
}

func TestBoldKeepsOneWeight(t *testing.T) {
	font := sans(15, glyphs{
		'Z': polyline(10, 0, 10, 13, 48, 55, 12, 55, 12, 70, 70, 70, 70, 57, 32, 15, 70, 15, 70, 0),
	})
	for size := 14; size <= 48; size++ {
		h, z := font.draw(t, 'H', size).Bitmap, font.draw(t, 'Z', size).Bitmap
		stem, bar := runs(h, 0)[0], 0
		for y := range h.Height {
			if len(runs(h, y)) == 1 {
				bar++
			}
		}
		// The diagonal is at 48 degrees, so a row crosses a third more than its thickness.
		diagonal := runs(z, z.Height/2)[0]
		badBar := bar < 2 || bar > stem || bar < stem-1
		badDiagonal := diagonal < stem || diagonal > stem*4/3+2 || stem == 2 && diagonal > stem
		if badBar || badDiagonal {
			t.Errorf("at %d px, stems have %d pixels, bars %d and the diagonal %d:\n%v%v",
				size, stem, bar, diagonal, h, z)
		}
	}
}

func TestDotsAreRoundAndCentred(t *testing.T) {
	font := sans(9, glyphs{'.': disc(33, 6, 7), 'i': join(rect(30, 0, 39, 50), disc(34, 67, 7))})
	for size := 8; size <= 70; size++ {
		stop := font.draw(t, '.', size)
		b := stop.Bitmap
		symmetric := b.Width == b.Height && isMirrored(b, xAxis) && isMirrored(b, yAxis)
		wantCorners := b.Width < 4
		if !symmetric || b.Lit(0, 0) != wantCorners || stop.Bounds().Max.Y != 0 {
			t.Errorf("at %d px, the full stop is at %v:\n%v", size, stop.Bounds(), b)
		}
		if i := font.draw(t, 'i', size).Bitmap; !isMirrored(i, xAxis) || topologyOf(i) != (topology{pieces: 2}) {
			t.Errorf("at %d px, the i is\n%v", size, i)
		}
	}
}

func TestMirrorImagesStayMirrored(t *testing.T) {
	font := sans(9, glyphs{
		'V': polyline(35, 0, 9, 70, 19, 70, 40, 12, 61, 70, 71, 70, 45, 0),
		'T': polyline(35, 0, 35, 61, 11, 61, 11, 70, 68, 70, 68, 61, 44, 61, 44, 0),
		'N': polyline(10, 0, 10, 70, 19, 70, 61, 15, 61, 70, 70, 70, 70, 0, 61, 0, 19, 55, 19, 0),
		'<': polyline(12, 28, 12, 36, 66, 60, 66, 50, 23, 32, 66, 14, 66, 4),
		'>': polyline(68, 28, 14, 4, 14, 14, 57, 32, 14, 50, 14, 60, 68, 36),
	})
	for size := 8; size <= 48; size++ {
		for _, r := range "VToHN" {
			if b := font.draw(t, r, size).Bitmap; isMirrored(b, xAxis) != (r != 'N') {
				t.Errorf("at %d px, %c is\n%v", size, r, b)
			}
		}
		less, more := font.draw(t, '<', size), font.draw(t, '>', size)
		if !reflection(less, xAxis, 0).Bitmap.Equal(more.Bitmap) || less.Advance != more.Advance {
			t.Errorf("at %d px, these differ:\n%v\n%v", size, less.Bitmap, more.Bitmap)
		}
	}
}

func TestSymmetrizeKeepsAStrokeOnTheMiddleLine(t *testing.T) {
	for _, x := range []int{1, 2} {
		g := symmetrize(codec.Glyph{Offset: image.Pt(x, 0), Bitmap: codec.MustParseBitmap("# #")}, xAxis, 4)
		if g.Offset.X != 1 || !g.Bitmap.Equal(codec.MustParseBitmap("## ##")) {
			t.Errorf("a stroke in column %d became, at %v,\n%v", x, g.Offset, g.Bitmap)
		}
	}
}

func TestLargeLettersKeepTheirAdvancesAndBoxes(t *testing.T) {
	font := sans(9, nil)
	for size := 17; size <= 100; size++ {
		g := font.draw(t, 'H', size)
		got := g.Bounds()
		want := image.Rect(10*size, -70*size, 70*size, 0)
		off := max(
			vector.Abs(100*got.Min.X-want.Min.X),
			vector.Abs(100*got.Max.X-want.Max.X),
			vector.Abs(100*got.Min.Y-want.Min.Y),
		)
		if g.Advance != (80*size+50)/100 || got.Max.Y != 0 || off > 125 {
			t.Errorf("at %d px, H advances %d and covers %v, want about %v hundredths", size, g.Advance, got, want)
		}
	}
}

func TestJoiningStrokeRunsLevel(t *testing.T) {
	font := glyphs{
		tatweel: rect(-1, 3, 81, 12),
		'ا':     rect(30, 3, 39, 70),
		'ﺒ':     join(polyline(-1, 3, -1, 12, 36, 12, 36, 35, 45, 35, 45, 12, 81, 12, 81, 3), disc(40, -9, 5)),
		'ﻤ':     join(polyline(-1, 3, -1, 12, 20, 12, 20, 33, 60, 33, 60, 12, 81, 12, 81, 3), rect(51, 12, 29, 24)),
	}
	for size := 8; size <= 48; size++ {
		side := func(g codec.Glyph, x int) *codec.Bitmap {
			return g.Bitmap.Crop(image.Rect(x, -size, x+1, size).Sub(g.Offset))
		}
		want := side(font.draw(t, tatweel, size), 0)
		for _, r := range "ﺒﻤ" {
			g := font.draw(t, r, size)
			if want.Ink().Empty() || !side(g, 0).Equal(want) || !side(g, g.Advance-1).Equal(want) {
				t.Errorf("at %d px, %U does not meet the tatweel: at %v it is\n%v", size, r, g.Offset, g.Bitmap)
			}
		}
	}
}

func TestHeightsAreSharpAndWidthsUntouched(t *testing.T) {
	font := sans(9, nil)
	for size := 9; size <= 40; size++ {
		smooth := fontOf(font)
		smooth.Smooth = true
		for _, r := range "xH" {
			o, err := New(smooth, size).FitHeights(r, font[r], 80)
			if err != nil {
				t.Fatal(err)
			}
			for i, p := range font[r].Scale(int32(size), 100).Points {
				if vector.Abs(o.Points[i].X-p.X) > 1 || vector.Abs(o.Points[i].Y-p.Y) > vector.One {
					t.Fatalf("at %d px, a point of %c went from %v to %v", size, r, p, o.Points[i])
				}
			}
			// The left side is a straight stem, so its first and last rows are as strong as any.
			var shape cover.Shape
			shape.AddOutline(o)
			a := image.NewAlpha(shape.Bounds())
			shape.Fill(a, cover.NonZero, math.MaxInt)
			top, bottom := a.AlphaAt(a.Rect.Min.X, a.Rect.Min.Y), a.AlphaAt(a.Rect.Min.X, -1)
			if a.Rect.Max.Y != 0 || top != bottom || top != a.AlphaAt(a.Rect.Min.X, -2) {
				t.Errorf("at %d px, %c covers %v, with %v at the top and %v at the bottom",
					size, r, a.Rect, top, bottom)
			}
		}
	}
}

func TestHairlineGapCloses(t *testing.T) {
	// A whole pixel between the stem and the arms would turn a small K into |<.
	font := sans(9, glyphs{'K': join(rect(10, 0, 19, 70), polyline(20, 35, 55, 70, 68, 70, 33, 35, 68, 0, 55, 0))})
	for size := 8; size <= 16; size++ {
		if b := font.draw(t, 'K', size).Bitmap; topologyOf(b).pieces != 1 {
			t.Errorf("at %d px, the K is\n%v", size, b)
		}
	}
}

func TestSmallBoldStaysBoldAndKeepsTheBarOfT(t *testing.T) {
	font := sans(15, glyphs{
		't': polyline(10, 0, 10, 40, 2, 40, 2, 50, 10, 50, 10, 64, 25, 64, 25, 50, 33, 50, 33, 40, 25, 40, 25, 0),
	})
	for size := 10; size <= 14; size++ {
		if b := font.draw(t, 't', size).Bitmap; runs(b, 0)[0] != 2 || b.Width != 4 {
			t.Errorf("at %d px, want a stem of two pixels and a bar of four:\n%v", size, b)
		}
	}
}

func TestSmallAccentKeepsItsShape(t *testing.T) {
	font := sans(9, glyphs{'é': join(rect(10, 0, 19, 50), polyline(10, 60, 20, 70, 30, 70, 18, 60))})
	for size := 8; size <= 12; size++ {
		b := font.draw(t, 'é', size).Bitmap
		hasGap := len(runs(b, 2)) == 0 || len(runs(b, 3)) == 0
		if b.Width < 2 || len(runs(b, 1)) != 1 || !hasGap {
			t.Errorf("at %d px, want an accent of two rows and a gap under it:\n%v", size, b)
		}
	}
}

func TestSmallSpaceRoundsUp(t *testing.T) {
	for size, want := range map[int]int{8: 7, 9: 8, 10: 8, 18: 14} {
		if got := sans(9, nil).draw(t, ' ', size).Advance; got != want {
			t.Errorf("at %d px, a space of 0.8 em has %d pixels, want %d", size, got, want)
		}
	}
}

func TestSlantedStemsAreEven(t *testing.T) {
	font := sans(11, nil)
	for _, o := range font {
		for i := range o.Points {
			o.Points[i].X += o.Points[i].Y / 4
		}
	}
	for size := 30; size <= 48; size++ { // too wide for evenStrokes to hide it
		b := font.draw(t, 'l', size).Bitmap
		for y := 1; y < b.Height-1; y++ {
			if !slices.Equal(runs(b, y), runs(b, 1)) {
				t.Fatalf("at %d px, the l is\n%v", size, b)
			}
		}
	}
}

func TestSmallTextKeepsItsLength(t *testing.T) {
	font := sans(9, nil)
	const text = "etaoinshrdlucmfwypvbg"
	for i, r := range text {
		right := 50 + int32(i)
		font[r] = polyline(14, 0, 14, 50, right, 50, right, 0, right-9, 0, right-9, 41, 23, 41, 23, 0)
	}
	for size := 8; size <= 11; size++ {
		length := 0
		for _, r := range text {
			length += font.draw(t, r, size).Advance
		}
		if percent := 100 * length * 100 / (80 * size * len(text)); percent < 99 || percent > 101 {
			t.Errorf("at %d px, text is %d%% of its designed length", size, percent)
		}
	}
}

func TestOnlyAColonAsWideAsASpaceIsWidenedWithIt(t *testing.T) {
	font := fontOf(sans(9, glyphs{' ': {}}))
	f := New(font, 8)
	_, space, _ := font.Letter(' ')
	if same := f.scale(space); f.widenSpace(':', same) != f.widenSpace(' ', same) {
		t.Error("a clock would shift when its colon blinks")
	}
	if narrow := f.scale(space / 2); f.widenSpace(':', narrow) != narrow {
		t.Error("a narrow colon is widened")
	}
}

func TestAThinStrokeIsNotWidenedIntoItsNeighbour(t *testing.T) {
	// It is nearly two pixels wide, and covers only the centre of the top left one.
	stroke := scan.Span{Line: 1, From: -scan.Pixel * 18 / 20, To: scan.Pixel * 19 / 20}
	for drawing, want := range map[string]string{"#.. ##.": "##. ##.", "#.# #.#": "#.# #.#"} {
		b := codec.MustParseBitmap(drawing)
		evenStrokes(b, [2][]scan.Span{{stroke}}, stems{{width: 2 * px, pixels: 2}})
		if !b.Equal(codec.MustParseBitmap(want)) {
			t.Errorf("%s becomes\n%vwant %s", drawing, b, want)
		}
	}
}
