package readback

import (
	"image"
	"image/color"
	"math/bits"
	"math/rand/v2"
	"testing"
)

// disc draws an anti-aliased disc.
func disc(ink, paper color.NRGBA) *image.NRGBA {
	const side, samples = 16, 4
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		covered := 0
		for sample := range samples * samples {
			x := i%side*samples + sample%samples - side*samples/2
			y := i/side*samples + sample/samples - side*samples/2
			if x*x+y*y < 700 {
				covered++
			}
		}
		mix := func(a, b uint8) uint8 { return uint8((int(a)*covered + int(b)*(16-covered)) / 16) }
		c := color.NRGBA{mix(ink.R, paper.R), mix(ink.G, paper.G), mix(ink.B, paper.B), mix(ink.A, paper.A)}
		img.SetNRGBA(i%side, i/side, c)
	}
	return img
}

// misread returns what a display shows if it gets the bytes of each RGB565 pixel in the wrong order.
func misread(img *image.NRGBA) *image.NRGBA {
	swapped := image.NewNRGBA(img.Rect)
	for i := 0; i < len(img.Pix); i += 4 {
		c := bits.ReverseBytes16(pack565(img.Pix[i], img.Pix[i+1], img.Pix[i+2]))
		copy(swapped.Pix[i:], []byte{byte(c>>11) << 3, byte(c>>5) << 2, byte(c) << 3, img.Pix[i+3]})
	}
	return swapped
}

func TestByteOrderOfAntiAliasedIcons(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anyColor := func() color.NRGBA {
		return color.NRGBA{uint8(random.Uint32()), uint8(random.Uint32()), uint8(random.Uint32()), 0xff}
	}
	const count = 200
	caught := 0
	for i := range count {
		ink := anyColor()
		paper := []color.NRGBA{anyColor(), {A: 0xff}, {0xff, 0xff, 0xff, 0xff}}[i%3]
		icon := disc(ink, paper)
		if looksSwapped(icon) {
			t.Errorf("%v on %v looks swapped", ink, paper)
		}
		if looksSwapped(misread(icon)) {
			caught++
		}
	}
	if caught < count*95/100 {
		t.Errorf("only %d of %d swapped icons are caught", caught, count)
	}
}

func TestByteOrderOfOneColourWithAlpha(t *testing.T) {
	for _, ink := range []color.NRGBA{
		{0xff, 0, 0, 0xff}, {0xff, 0xa5, 0, 0xff}, {0xff, 0xcc, 0, 0xff},
		{0x21, 0x96, 0xf3, 0xff}, {0x80, 0x80, 0x80, 0xff},
	} {
		icon := disc(ink, color.NRGBA{R: ink.R, G: ink.G, B: ink.B})
		if looksSwapped(icon) || !looksSwapped(misread(icon)) {
			t.Errorf("%v: as it is %t, and swapped %t", ink, looksSwapped(icon), looksSwapped(misread(icon)))
		}
	}
}
