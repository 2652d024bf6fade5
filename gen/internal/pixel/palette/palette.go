// Package palette does colour quantisation with alpha: it chooses a palette for
// some pictures, and maps their pixels to the palette's indexes. It works on the
// stored values, not in linear light, and gives the same result on every CPU.
//
// If the pictures have few enough colours, the palette holds exactly those.
// Otherwise the colours are split into boxes by variance, and the means of the
// boxes are refined by k-means. The aim is the smallest squared error.
//
// A parameter named channels gives the bits of red, green and blue that the format stores for an entry.
//
//	point.go      the space in which colours are compared
//	finder.go     nearest-neighbour search in that space
//	histogram.go  counts colours
//	quantize.go   chooses the entries
//	gamut.go      moves a colour to the nearest that a mix of the entries can give
//	index.go      maps pixels to entries, with or without a dither
package palette

import (
	"cmp"
	"image"
	"image/color"
	"iter"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A Palette is a list of colours, with the means to find the nearest. It is safe for concurrent use.
type Palette struct {
	// entries are the colours as the format stores them.
	entries color.Palette
	// points are the colours that pixels are compared with.
	points []point
	finder *finder
	// opaqueFinder is for opaque pixels. It finds only opaque entries, if there are any,
	// because a dither would otherwise make holes.
	opaqueFinder *finder
	// exact maps the colours that always get the same index, whatever the dither.
	exact map[color.NRGBA]uint8
	// exactChannels is not zero if every pixel, truncated to these channels, is one of the entries.
	exactChannels [3]int
	// grays holds the indexes of black and white on e-paper. It is nil for other palettes.
	grays []int
	// given holds the colours of a palette that was not chosen for the picture, and so may lack the picture's hues.
	given []color.NRGBA
}

// Of returns a palette of up to 256 colours, in the order given.
func Of(colors []color.NRGBA, channels [3]int) *Palette {
	p := &Palette{given: colors, points: pointsOf(colors), exact: make(map[color.NRGBA]uint8, len(colors))}
	p.finder = newFinder(p.points)
	p.opaqueFinder = p.finder
	if slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A == 0xff }) {
		// Move the other entries so far away that they are never the nearest.
		points := slices.Clone(p.points)
		for i, c := range colors {
			if c.A != 0xff {
				points[i][alphaAxis] = -4 * full
			}
		}
		p.opaqueFinder = newFinder(points)
	}
	for _, c := range colors {
		p.entries = append(p.entries, truncate(c, channels))
	}
	for i, c := range slices.Backward(colors) { // so that the first of two equal colours wins
		p.exact[c] = uint8(i)
	}
	return p
}

// OfInks returns the palette of an e-paper panel. looks gives the real colour of each ink,
// or is nil to use the ideal colours. A pixel that has an ink's ideal colour always gets that ink.
func OfInks(inks []pixel.Ink, looks []color.NRGBA) *Palette {
	var ideal []color.NRGBA
	for _, ink := range inks {
		ideal = append(ideal, ink.Color)
	}
	if looks == nil {
		looks = ideal
	}
	p := Of(looks, [3]int{8, 8, 8})
	for i, c := range ideal {
		if _, taken := p.exact[c]; !taken {
			p.exact[c] = uint8(i)
		}
		if c.R == c.G && c.G == c.B {
			p.grays = append(p.grays, i)
		}
	}
	return p
}

// Choose returns a palette of up to maxColors entries for the pixels that h has counted.
// If the pixels have few enough colours, the palette holds exactly those.
// The entries are sorted from transparent to opaque, and then from dark to light.
func Choose(h *Histogram, maxColors int, channels [3]int) *Palette {
	colors := h.distinct(maxColors, channels)
	isLossless := colors != nil
	if !isLossless {
		colors = quantize(h, maxColors, channels)
	}
	slices.SortFunc(colors, compareEntries)
	p := Of(slices.Compact(colors), channels)
	p.given = nil
	if !isLossless {
		return p
	}
	p.exactChannels = channels
	if len(h.cells) <= maxColors {
		// Every original colour could have its own entry, so none is dithered, although the entries are truncated.
		for _, cell := range h.cells {
			c := unpack(cell.packed)
			p.exact[c] = p.exact[truncate(c, channels)]
		}
	}
	return p
}

func compareEntries(a, b color.NRGBA) int {
	return cmp.Or(
		cmp.Compare(a.A, b.A),
		cmp.Compare(pixel.Luma(a.R, a.G, a.B), pixel.Luma(b.R, b.G, b.B)),
		cmp.Compare(a.R, b.R),
		cmp.Compare(a.G, b.G),
		cmp.Compare(a.B, b.B),
	)
}

// Entries returns the colours as they are stored.
func (p *Palette) Entries() []color.NRGBA {
	colors := make([]color.NRGBA, len(p.entries))
	for i, entry := range p.entries {
		colors[i] = entry.(color.NRGBA)
	}
	return colors
}

// Colors yields the pixels of img row by row. A fully transparent pixel is all zeros.
func Colors(img *image.NRGBA) iter.Seq[color.NRGBA] {
	return func(yield func(color.NRGBA) bool) {
		for y := range img.Rect.Dy() {
			for x := range img.Rect.Dx() {
				if !yield(colorAt(img, x, y)) {
					return
				}
			}
		}
	}
}

// Misplaced finds two entries of looks that seem to be in the wrong order:
// swapping them would bring them nearer to the ideal colours of their inks.
func Misplaced(inks []pixel.Ink, looks []color.NRGBA) (a, b int, ok bool) {
	distance := func(ink, look int) int32 {
		p, q := pointOf(inks[ink].Color), pointOf(looks[look])
		return p.distance(&q)
	}
	for a := range inks {
		for b := a + 1; b < len(inks); b++ {
			if distance(a, b)+distance(b, a) < distance(a, a)+distance(b, b) {
				return a, b, true
			}
		}
	}
	return 0, 0, false
}
