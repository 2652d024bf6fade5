package qmk

import (
	"image/color"
	"math"
)

// hsvSize is the size of a palette entry: hue, saturation and value.
const hsvSize = 3

// fromHSV converts a colour with the same integer rounding as the firmware. A hue of 255 is a full turn.
func fromHSV(hue, saturation, value int) color.NRGBA {
	if saturation == 0 {
		return color.NRGBA{R: uint8(value), G: uint8(value), B: uint8(value), A: 0xff}
	}
	// In each of the six sectors of the hue circle, one channel rises or falls and the others are constant.
	sector := hue * 6 / 255
	position := int(uint8((2*hue - 85*sector) * 3)) // within the sector, from 0 to 255
	dimmed := func(amount int) uint8 { return uint8(value * (255 - amount) >> 8) }
	high := uint8(value)
	low := dimmed(saturation)
	falling := dimmed(saturation * position >> 8)
	rising := dimmed(saturation * (255 - position) >> 8)
	c := [6][3]uint8{
		{high, rising, low},
		{falling, high, low},
		{low, high, rising},
		{low, falling, high},
		{rising, low, high},
		{high, low, falling},
	}[sector%6]
	return color.NRGBA{R: c[0], G: c[1], B: c[2], A: 0xff}
}

// nearestHSV returns the palette entry that the firmware shows closest to c.
// The firmware's rounding is coarse, so it tries every hue with a few saturations.
func nearestHSV(c color.Color) (best [hsvSize]byte) {
	want := color.NRGBAModel.Convert(c).(color.NRGBA)
	value := int(max(want.R, want.G, want.B))
	low := int(min(want.R, want.G, want.B))
	if value == low {
		return [hsvSize]byte{0, 0, byte(value)}
	}
	estimate := 255 * (value - low) / value
	bestDistance := math.MaxInt
	for saturation := max(estimate-2, 1); saturation <= min(estimate+2, 255); saturation++ {
		for hue := range 255 {
			if distance := squaredDistance(fromHSV(hue, saturation, value), want); distance < bestDistance {
				best = [hsvSize]byte{byte(hue), byte(saturation), byte(value)}
				bestDistance = distance
			}
		}
	}
	return best
}

func squaredDistance(a, b color.NRGBA) int {
	red, green, blue := int(a.R)-int(b.R), int(a.G)-int(b.G), int(a.B)-int(b.B)
	return red*red + green*green + blue*blue
}

// encodePalette returns the content of a palette block, which has an entry for every possible index.
func encodePalette(palette color.Palette, bitsPerPixel int) []byte {
	block := make([]byte, hsvSize<<bitsPerPixel)
	for i, c := range palette {
		entry := nearestHSV(c)
		copy(block[hsvSize*i:], entry[:])
	}
	return block
}

func decodePalette(block []byte) (palette color.Palette) {
	for ; len(block) >= hsvSize; block = block[hsvSize:] {
		palette = append(palette, fromHSV(int(block[0]), int(block[1]), int(block[2])))
	}
	return palette
}
