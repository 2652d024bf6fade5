package pixel

// Chroma returns how far a colour is from grey, from 0 to 255.
func Chroma(r, g, b uint8) uint8 { return max(r, g, b) - min(r, g, b) }

// VividChroma is the chroma from which a colour is nearer to its pure hue than to any grey.
const VividChroma = 128

// Hue returns the hue of a colour in degrees, as in HSV: red is 0, green 120 and blue 240. A grey gives 0.
func Hue(r, g, b uint8) int {
	chroma := int(Chroma(r, g, b))
	switch max(r, g, b) {
	case min(r, g, b):
		return 0
	case r:
		return (360 + 60*(int(g)-int(b))/chroma) % 360
	case g:
		return 120 + 60*(int(b)-int(r))/chroma
	}
	return 240 + 60*(int(r)-int(g))/chroma
}

// IsNearHue reports whether the coloured ink of a three-colour panel can stand for a hue.
// Red ink can stand for orange and pink, but not for yellow or magenta.
func (ink Ink) IsNearHue(hue int) bool {
	const maxDistance = 40 // the orange of CSS is at 39 degrees, and amber looks yellow
	return HueDistance(hue, ink.Hue()) < maxDistance
}

// Hue returns the hue of an ink's ideal colour.
func (ink Ink) Hue() int { return Hue(ink.Color.R, ink.Color.G, ink.Color.B) }

// HueDistance returns the angle between two hues, from 0 to 180 degrees.
func HueDistance(a, b int) int {
	angle := max(a-b, b-a)
	return min(angle, 360-angle)
}
