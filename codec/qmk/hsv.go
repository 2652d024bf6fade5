package qmk

import "image/color"

// fromHSV rounds as the firmware does, whose hues go round in 255 steps.
func fromHSV(hue, saturation, value int) color.NRGBA {
	if saturation == 0 {
		return color.NRGBA{R: uint8(value), G: uint8(value), B: uint8(value), A: 0xff}
	}
	sixth := hue * 6 / 255
	along := int(uint8((2*hue - 85*sixth) * 3))
	dim := func(share int) uint8 { return uint8(value * (255 - share) >> 8) }
	full, least, falling, rising := uint8(value), dim(saturation), dim(saturation*along>>8), dim(saturation*(255-along)>>8)
	c := [6][3]uint8{
		{full, rising, least}, {falling, full, least}, {least, full, rising},
		{least, falling, full}, {rising, least, full}, {full, least, falling},
	}[sixth%6]
	return color.NRGBA{R: c[0], G: c[1], B: c[2], A: 0xff}
}

// nearestHSV searches for the entry that the firmware shows most like c.
func nearestHSV(c color.Color) []byte {
	want := color.NRGBAModel.Convert(c).(color.NRGBA)
	value, low := int(max(want.R, want.G, want.B)), int(min(want.R, want.G, want.B))
	if value == low {
		return []byte{0, 0, byte(value)}
	}
	square := func(a, b uint8) int { return (int(a) - int(b)) * (int(a) - int(b)) }
	best, least, about := []byte(nil), 0, 255*(value-low)/value
	for saturation := max(about-2, 1); saturation <= min(about+2, 255); saturation++ {
		for hue := range 255 {
			got := fromHSV(hue, saturation, value)
			if distance := square(got.R, want.R) + square(got.G, want.G) + square(got.B, want.B); best == nil || distance < least {
				best, least = []byte{byte(hue), byte(saturation), byte(value)}, distance
			}
		}
	}
	return best
}
