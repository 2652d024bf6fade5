package gridfit

import (
	"image"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

const firstIcon = '\uf000'

func TestIconsOfOneBoxKeepOneBox(t *testing.T) {
	body := polyline(15, -4, 15, 71, 28, 71, 28, 79, 52, 79, 52, 71, 65, 71, 65, -4)
	font := glyphs{firstIcon: body}
	for i := range rune(8) {
		font[firstIcon+1+i] = join(body, rect(57, 12+6*i, 23, 63))
	}
	for size := 10; size <= 48; size++ {
		full := font.draw(t, firstIcon, size)
		for r := range font {
			g := font.draw(t, r, size)
			keepsHoles := topologyOf(g.Bitmap).holes == len(font[r].Ends)-1
			if g.Bounds() != full.Bounds() || !isMirrored(g.Bitmap, xAxis) || !keepsHoles {
				t.Fatalf("at %d px, a battery covers %v, and the full one %v:\n%v",
					size, g.Bounds(), full.Bounds(), g.Bitmap)
			}
			for y := range g.Bitmap.Height {
				if slices.Index(g.Bitmap.Row(y), true) != slices.Index(full.Bitmap.Row(y), true) {
					t.Fatalf("at %d px, these have different sides:\n%v\n%v", size, g.Bitmap, full.Bitmap)
				}
			}
		}
	}
}

func TestRingsStayRound(t *testing.T) {
	font := glyphs{firstIcon: join(disc(40, 37, 38), disc(40, 37, -30))}
	for size := 10; size <= 48; size++ {
		b := font.draw(t, firstIcon, size).Bitmap
		if b.Width != b.Height || !isMirrored(b, xAxis) || !isMirrored(b, yAxis) || topologyOf(b) != (topology{1, 1}) {
			t.Errorf("at %d px, the ring is\n%v", size, b)
		}
	}
}

func TestArrowsKeepTheirHeads(t *testing.T) {
	font := glyphs{'←': polyline(10, 30, 24, 40, 21, 32, 70, 32, 70, 28, 21, 28, 24, 20)}
	for size := 8; size <= 24; size++ {
		b := font.draw(t, '←', size).Bitmap
		if b.Height < 3 || !isMirrored(b, yAxis) || b.Lit(0, 0) || !b.Lit(0, b.Height/2) || b.Lit(b.Width-1, 0) {
			t.Errorf("at %d px, the arrow is\n%v", size, b)
		}
	}
}

func TestBoxDrawingJoins(t *testing.T) {
	font := glyphs{
		'─': rect(0, 26, 80, 34),
		'│': rect(36, -20, 44, 80),
		'┬': polyline(0, 26, 0, 34, 80, 34, 80, 26, 44, 26, 44, -20, 36, -20, 36, 26),
		'┘': polyline(0, 26, 0, 34, 36, 34, 36, 80, 44, 80, 44, 26),
		'═': join(rect(0, 18, 80, 26), rect(0, 34, 80, 42)),
		'╤': join(polyline(0, 18, 0, 26, 80, 26, 80, 18, 44, 18, 44, -20, 36, -20, 36, 18), rect(0, 34, 80, 42)),
	}
	for size := 8; size <= 48; size++ {
		part := func(r rune, of image.Rectangle) *codec.Bitmap {
			g := font.draw(t, r, size)
			return g.Bitmap.Crop(of.Sub(g.Offset))
		}
		advance, ascent, descent := font.draw(t, '─', size).Advance, (size*8+9)/10, (size*2+9)/10
		left := image.Rect(0, -ascent, 1, descent)
		right := image.Rect(advance-1, -ascent, advance, descent)
		top := image.Rect(0, -ascent, advance, 1-ascent)
		bottom := image.Rect(0, descent-1, advance, descent)
		for _, pair := range []string{"─┬", "┬┘", "═╤", "╤═"} {
			if r := []rune(pair); part(r[0], right).Ink().Empty() || !part(r[0], right).Equal(part(r[1], left)) {
				t.Errorf("at %d px, %s do not meet", size, pair)
			}
		}
		for _, pair := range []string{"┬│", "│┘", "╤┘"} {
			if r := []rune(pair); part(r[0], bottom).Ink().Empty() || !part(r[0], bottom).Equal(part(r[1], top)) {
				t.Errorf("at %d px, %s do not meet one above the other", size, pair)
			}
		}
		if double := font.draw(t, '═', size).Bitmap; topologyOf(double).pieces != 2 {
			t.Errorf("at %d px, the double line is\n%v", size, double)
		}
	}
}

func TestSegmentsAreTheSameInEachDigit(t *testing.T) {
	level := func(y int32) vector.Outline { return polyline(17, y, 23, y+6, 57, y+6, 63, y, 57, y-6, 23, y-6) }
	upright := func(x, y int32) vector.Outline {
		return polyline(x, y, x-6, y+6, x-6, y+34, x, y+40, x+6, y+34, x+6, y+6)
	}
	segments := []vector.Outline{ // a to g
		level(94), upright(65, 52), upright(65, 8), level(6), upright(15, 8), upright(15, 52), level(50),
	}
	font := glyphs{}
	for digit, lit := range map[rune]string{'8': "abcdefg", '1': "bc", '2': "abdeg", '4': "bcfg", 'E': "adefg"} {
		for _, s := range lit {
			font[digit] = join(font[digit], segments[s-'a'])
		}
	}
	for size := 10; size <= 48; size++ {
		eight := font.draw(t, '8', size)
		for _, digits := range []string{"1E", "241E"} {
			all := codec.NewBitmap(3*size, 3*size)
			for _, r := range digits {
				g := font.draw(t, r, size)
				for i, lit := range g.Bitmap.Pix {
					at := g.Offset.Sub(eight.Offset).Add(image.Pt(size+i%g.Bitmap.Width, size+i/g.Bitmap.Width))
					if lit {
						all.Set(at.X, at.Y, true)
					}
				}
			}
			all = all.Crop(all.Ink())
			if !all.Equal(eight.Bitmap) || !isMirrored(all, xAxis) || !isMirrored(all, yAxis) {
				t.Errorf("at %d px, %s together are\n%vwant the 8, symmetric:\n%v", size, digits, all, eight.Bitmap)
			}
		}
	}
}
