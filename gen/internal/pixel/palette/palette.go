// Package palette chooses a palette for pictures, with alpha, and gives their
// pixels its indexes. It works on the stored values, not in linear light, and
// gives the same result on every CPU.
package palette

import (
	"cmp"
	"image"
	"image/color"
	"iter"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A Palette is some colours, and the way to them. It is safe for concurrent use.
type Palette struct {
	// entries are as they are stored, and points what pixels are matched with.
	entries color.Palette
	points  []point
	// solid is for opaque pixels. It finds only opaque entries, if there are any, or a dither would make holes.
	finder, solid *finder
	// own gives the colours that have an index whatever the dither.
	own map[color.NRGBA]uint8
	// packed, if it is not zero, gives the channels in which every pixel is one of the entries.
	packed [3]int
	// grays, if it is not nil, holds the only two indexes that a grey may take.
	grays []int
}

// Of returns the palette of up to 256 colours, in their order, stored in channels of so many bits.
func Of(colors []color.NRGBA, channels [3]int) *Palette {
	p := &Palette{points: pointsOf(colors), own: make(map[color.NRGBA]uint8, len(colors))}
	p.finder = newFinder(p.points)
	p.solid = p.finder
	if slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A == 0xff }) {
		far := slices.Clone(p.points)
		for i, c := range colors {
			if c.A != 0xff {
				far[i][3] = -4 * full
			}
		}
		p.solid = newFinder(far)
	}
	for _, c := range colors {
		p.entries = append(p.entries, truncate(c, channels))
	}
	for i, c := range slices.Backward(colors) {
		p.own[c] = uint8(i)
	}
	return p
}

// OfInks returns the palette of e-paper whose inks look like looks, or are pure if that is nil.
// A pixel of a pure ink's colour always gets that ink.
func OfInks(inks []pixel.Ink, looks []color.NRGBA) *Palette {
	var pure []color.NRGBA
	for _, ink := range inks {
		pure = append(pure, ink.Color)
	}
	if looks == nil {
		looks = pure
	}
	p := Of(looks, [3]int{8, 8, 8})
	for i, c := range pure {
		if _, taken := p.own[c]; !taken {
			p.own[c] = uint8(i)
		}
		if c.R == c.G && c.G == c.B {
			p.grays = append(p.grays, i)
		}
	}
	return p
}

// Choose returns a palette of up to most colours for the pixels of h, stored
// in channels of so many bits. It has their very colours if they are few enough.
// The entries go from transparent to opaque, and then from dark to light.
func Choose(h *Histogram, most int, channels [3]int) *Palette {
	colors := h.distinct(most, channels)
	exact := colors != nil
	if !exact {
		colors = quantize(h, most, channels)
	}
	slices.SortFunc(colors, func(a, b color.NRGBA) int {
		return cmp.Or(cmp.Compare(a.A, b.A), cmp.Compare(pixel.Luma(a.R, a.G, a.B), pixel.Luma(b.R, b.G, b.B)),
			cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})
	p := Of(slices.Compact(colors), channels)
	if !exact {
		return p
	}
	p.packed = channels
	if len(h.cells) <= most {
		for _, cell := range h.cells {
			c := unpack(cell.key)
			p.own[c] = p.own[truncate(c, channels)]
		}
	}
	return p
}

// Entries returns the colours as they are stored.
func (p *Palette) Entries() []color.NRGBA {
	colors := make([]color.NRGBA, len(p.entries))
	for i, entry := range p.entries {
		colors[i] = entry.(color.NRGBA)
	}
	return colors
}

// Colors yields the pixels of img row by row. Those that are wholly transparent are all zeros.
func Colors(img *image.NRGBA) iter.Seq[color.NRGBA] {
	return func(yield func(color.NRGBA) bool) {
		for y := range img.Rect.Dy() {
			for x := range img.Rect.Dx() {
				if !yield(at(img, x, y)) {
					return
				}
			}
		}
	}
}

// Misplaced returns two inks whose looks would be nearer to them if they were swapped.
func Misplaced(inks []pixel.Ink, looks []color.NRGBA) (a, b int, ok bool) {
	miss := func(ink, look int) int32 {
		p, q := pointOf(inks[ink].Color), pointOf(looks[look])
		return p.distance(&q)
	}
	for a := range inks {
		for b := a + 1; b < len(inks); b++ {
			if miss(a, b)+miss(b, a) < miss(a, a)+miss(b, b) {
				return a, b, true
			}
		}
	}
	return 0, 0, false
}
