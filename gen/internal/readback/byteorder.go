package readback

import (
	"image"
	"math/bits"
	"slices"
	"sync"

	"golang.org/x/image/colornames"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// This file tells whether RGB565 pixels were read in the wrong byte order, which no array records.
//
// The method is minimum description length: of the two orders, the right one takes fewer bits to describe.
// A colour is cheap if it is near a neighbour, as in a gradient, or between two neighbours, as on an
// anti-aliased edge, or if designers often choose it. In the wrong order, all of those become random colours.
// Each colour counts once, so that a flat area does not drown its edges.

const (
	// minSavedBits is how much shorter the other order must be. Each bit doubles the odds against chance.
	minSavedBits = 5
	// minSavedShare asks for a saving of at least 1/minSavedShare of the length.
	// In a picture of many colours, chance alone can save more than minSavedBits.
	minSavedShare = 12
	// maxSamples limits the pixels that are looked at in a large picture.
	maxSamples = 1 << 14
)

// The cost in bits of describing a colour without its neighbours.
const (
	anyColorBits    = 16
	vividColorBits  = 14
	pureHueBits     = 11
	commonColorBits = 8
)

// neighbourBits is the cost of saying which neighbours describe a colour, and how.
const neighbourBits = 3

// warnOfByteOrder warns if an RGB565 picture looks more natural in the other byte order, which the row other has.
func (a *Array) warnOfByteOrder(img image.Image, other *format.Picture) {
	if other == nil || a.isOwn || !looksSwapped(view.Of(img).NRGBA()) {
		return
	}
	const cause = "%s looks as if the two bytes of each pixel were in the other order"
	a.env.Warn("source", message.New(message.Assumed, cause, a.name).
		WithFix("if its colours are wrong, set %s", message.Set("source_format", other.FullName())))
}

func looksSwapped(img *image.NRGBA) bool {
	asRead := describe(img, func(c uint16) uint16 { return c })
	saved := asRead - describe(img, bits.ReverseBytes16)
	return saved >= minSavedBits && saved >= asRead/minSavedShare
}

// describe returns the bits that it takes to describe the colours of img, after reorder is applied to each.
func describe(img *image.NRGBA, reorder func(uint16) uint16) int {
	colorAt := func(p image.Point) (_ rgb565, isVisible bool) {
		c := img.NRGBAAt(p.X, p.Y) // transparent outside the picture
		return channelsOf(reorder(pack565(c.R, c.G, c.B))), c.A != 0
	}
	costs := map[rgb565]int{}
	rowStep := 1 + img.Rect.Dx()*img.Rect.Dy()/maxSamples
	for y := img.Rect.Min.Y + min(rowStep, img.Rect.Dy())/2; y < img.Rect.Max.Y; y += rowStep {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			at := image.Pt(x, y)
			c, isVisible := colorAt(at)
			if !isVisible {
				continue
			}
			cost, isKnown := costs[c]
			if !isKnown {
				cost = c.bitsAlone()
			}
			for _, step := range []image.Point{{X: 1}, {Y: 1}} {
				before, hasBefore := colorAt(at.Sub(step))
				after, hasAfter := colorAt(at.Add(step))
				if hasBefore && before != c {
					cost = min(cost, c.bitsNear(before))
				}
				if hasBefore && hasAfter && before != c && after != c {
					cost = min(cost, c.bitsBetween(before, after))
				}
			}
			costs[c] = cost
		}
	}
	total := 0
	for _, cost := range costs {
		total += cost
	}
	return total
}

// An rgb565 is red, green and blue, each scaled to the six bits of green.
type rgb565 [3]int

const maxChannel = 63

func pack565(r, g, b uint8) uint16 { return uint16(r>>3)<<11 | uint16(g>>2)<<5 | uint16(b>>3) }

func channelsOf(c uint16) rgb565 {
	widen := func(five uint16) int { return int(five<<1 | five>>4) }
	return rgb565{widen(c >> 11), int(c >> 5 & maxChannel), widen(c & 0x1f)}
}

func abs(n int) int { return max(n, -n) }

// numberBits is about the length of a signed number in a code that favours small numbers.
func numberBits(n int) int { return 1 + 3*bits.Len(uint(abs(n)))/2 }

// bitsNear describes c by its difference from another colour. Shading changes all channels alike, so
// red and blue are counted relative to green. Their steps are twice as large as those of green.
func (c rgb565) bitsNear(other rgb565) int {
	red, green, blue := c[0]-other[0], c[1]-other[1], c[2]-other[2]
	asShading := numberBits((red-green)/2) + numberBits((blue-green)/2)
	asTint := numberBits(red/2) + numberBits(blue/2)
	return neighbourBits + numberBits(green) + min(asShading, asTint)
}

// bitsBetween describes c by the nearest mix of two colours, and its difference from that mix.
func (c rgb565) bitsBetween(from, to rgb565) int {
	const shareBits = 4
	var along, length int
	for i := range c {
		along += (c[i] - from[i]) * (to[i] - from[i])
		length += (to[i] - from[i]) * (to[i] - from[i])
	}
	if along <= 0 || along >= length {
		return anyColorBits
	}
	total := neighbourBits + shareBits
	for i := range c {
		mix := from[i] + (to[i]-from[i])*along/length
		total += numberBits((c[i] - mix) / 2)
	}
	return total
}

// bitsAlone describes c without its neighbours.
func (c rgb565) bitsAlone() int {
	const greyTolerance = 2
	low, high := slices.Min(c[:]), slices.Max(c[:])
	switch {
	case high-low <= greyTolerance, commonColors()[c]:
		return commonColorBits
	case low == 0 && high == maxChannel:
		return pureHueBits
	case low == 0 || high == maxChannel:
		return vividColorBits
	}
	return anyColorBits
}

// commonColors holds the colours that designers take from a list: those of CSS, the web-safe ones and LVGL's.
var commonColors = sync.OnceValue(func() map[rgb565]bool {
	common := map[rgb565]bool{}
	add := func(r, g, b uint8) {
		// Some converters truncate each channel, and some round it.
		round := func(level, half uint8) uint8 { return min(level, 0xff-half) + half }
		common[channelsOf(pack565(r, g, b))] = true
		common[channelsOf(pack565(round(r, 4), round(g, 2), round(b, 4)))] = true
	}
	for _, c := range colornames.Map {
		add(c.R, c.G, c.B)
	}
	const levels, step = 6, 0x33
	for i := range uint8(levels * levels * levels) {
		add(i%levels*step, i/levels%levels*step, i/levels/levels*step)
	}
	// These are the colours of lv_palette_main, which come from Material Design.
	for _, c := range []uint32{
		0xf44336, 0xe91e63, 0x9c27b0, 0x673ab7, 0x3f51b5, 0x2196f3, 0x03a9f4, 0x00bcd4, 0x009688,
		0x4caf50, 0x8bc34a, 0xcddc39, 0xffeb3b, 0xffc107, 0xff9800, 0xff5722, 0x795548, 0x607d8b,
	} {
		add(uint8(c>>16), uint8(c>>8), uint8(c))
	}
	return common
})
