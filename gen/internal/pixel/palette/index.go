package palette

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Index maps each pixel of img to an entry of the palette, using the given dither.
func (p *Palette) Index(img *image.NRGBA, method manifest.Dither) *image.Paletted {
	out := image.NewPaletted(image.Rectangle{Max: img.Rect.Size()}, p.entries)
	kernel, diffuses := pixel.KernelOf(method)
	switch {
	case diffuses:
		p.diffuse(out, img, kernel)
	case method == manifest.DitherBayer:
		p.bayer(out, img)
	default:
		p.undithered(out, img)
	}
	return out
}

func colorAt(img *image.NRGBA, x, y int) color.NRGBA {
	pix := img.Pix[y*img.Stride+4*x:][:4]
	if pix[3] == 0 {
		return color.NRGBA{}
	}
	return color.NRGBA{R: pix[0], G: pix[1], B: pix[2], A: pix[3]}
}

// nearest returns the index for a pixel of colour c. The point want is c plus any dither error.
//
// On e-paper, a pixel whose channels differ by at most grayTolerance gets only black or white.
// A mid grey is nearest to orange, so every black letter would otherwise get an orange fringe.
func (p *Palette) nearest(want *point, c color.NRGBA, grayTolerance uint8, guess int) int {
	if p.grays != nil && chroma(c) <= grayTolerance {
		a, b := p.grays[0], p.grays[1]
		if want.distance(&p.points[a]) > want.distance(&p.points[b]) {
			return b
		}
		return a
	}
	f := p.finder
	if c.A == 0xff {
		f = p.opaqueFinder
	}
	index, _ := f.nearest(want, guess)
	return index
}

func (p *Palette) undithered(out *image.Paletted, img *image.NRGBA) {
	const grayTolerance = 16 // the tint that a grey can get in a JPEG
	for y := range out.Rect.Dy() {
		row := out.Pix[y*out.Stride:][:out.Rect.Dx()]
		for x := range row {
			c := colorAt(img, x, y)
			if x > 0 && c == colorAt(img, x-1, y) {
				row[x] = row[x-1]
				continue
			}
			if p.exactChannels != [3]int{} {
				c = truncate(c, p.exactChannels)
			}
			index, isExact := p.exact[c]
			if !isExact {
				want := pointOf(c)
				guess := int(row[max(x-1, 0)])
				index = uint8(p.nearest(&want, c, grayTolerance, guess))
			}
			row[x] = index
		}
	}
}

// maxOvershoot returns how far a dither may go outside the range of valid colours. It is half
// the largest distance from an entry to its nearest neighbour.
//
// That is enough to preserve a tone between two entries. It also limits the error of a colour
// that no mix of entries can give, which would otherwise bleed into the rest of the picture.
func (p *Palette) maxOvershoot() int32 {
	var widest int32
	for i := range p.points {
		gap := int32(math.MaxInt32)
		for j := range p.points {
			if d := p.points[i].distance(&p.points[j]); d > 0 {
				gap = min(gap, d)
			}
		}
		widest = max(widest, gap)
	}
	return min(int32(math.Sqrt(float64(widest))), full) / 2
}

// withError returns the point of c plus a dither error. An opaque pixel's alpha gets no error.
func withError(c color.NRGBA, err *point, maxOvershoot int32) point {
	want := pointOf(c)
	for i := range want {
		want[i] = min(max(want[i]+err[i], -maxOvershoot), full+maxOvershoot)
	}
	if c.A == 0xff {
		want[alphaAxis] = full
	}
	return want
}

// diffuse is error diffusion.
func (p *Palette) diffuse(out *image.Paletted, img *image.NRGBA, k pixel.Kernel) {
	width := out.Rect.Dx()
	maxOvershoot := p.maxOvershoot()
	gamut := newGamut(p.given)
	// These hold the errors of the current row and of the two rows above it, padded with zeros at each end.
	const padding = 2
	current := make([]point, width+2*padding)
	last := make([]point, width+2*padding)
	older := make([]point, width+2*padding)
	index := 0
	for y := range out.Rect.Dy() {
		current, last, older = older, current, last
		for x := range width {
			c := colorAt(img, x, y)
			n := x + padding
			if exact, ok := p.exact[c]; ok {
				out.Pix[y*out.Stride+x] = exact
				current[n] = point{}
				continue
			}
			c = gamut.clip(c)
			var carried point
			for i := range carried {
				fromLeft := current[n-1][i]*k.Next + current[n-2][i]*k.Second
				fromLast := last[n+1][i]*k.BelowLeft + last[n][i]*k.Below + last[n-1][i]*k.BelowRight
				fromOlder := older[n][i] * k.Under
				carried[i] = (fromLeft + fromLast + fromOlder + 0x80) >> 8 // the weights are in 256ths
			}
			want := withError(c, &carried, maxOvershoot)
			index = p.nearest(&want, c, 0, index)
			out.Pix[y*out.Stride+x] = uint8(index)
			for i := range want {
				current[n][i] = min(max(want[i]-p.points[index][i], -2*maxOvershoot), 2*maxOvershoot)
			}
		}
	}
}

// bayer is pattern dithering. For each pixel it finds a list of entries whose mean is the
// pixel's colour, sorts the list from dark to light, and lets the Bayer matrix pick one entry.
func (p *Palette) bayer(out *image.Paletted, img *image.NRGBA) {
	maxOvershoot := p.maxOvershoot()
	gamut := newGamut(p.given)
	var mix [32]int       // positions in p.finder.sorted
	var mixed color.NRGBA // the colour that mix is for
	for y := range out.Rect.Dy() {
		ranks := pixel.BayerRow(y)
		for x := range out.Rect.Dx() {
			c := colorAt(img, x, y)
			if x == 0 || c != mixed {
				mixed = c
				p.mix(mix[:], c, gamut, maxOvershoot)
			}
			position := mix[ranks[x%8]*len(mix)/64]
			out.Pix[y*out.Stride+x] = uint8(p.finder.sorted[position].index)
		}
	}
}

// mix fills positions with entries whose mean is c. Each entry makes up for the error of the entries before it.
func (p *Palette) mix(positions []int, c color.NRGBA, gamut *gamut, maxOvershoot int32) {
	exact, isExact := p.exact[c]
	c = gamut.clip(c)
	index := int(exact)
	var err point
	for n := range positions {
		if !isExact {
			want := withError(c, &err, maxOvershoot)
			index = p.nearest(&want, c, 0, index)
			for i := range err {
				err[i] = want[i] - p.points[index][i]
			}
		}
		positions[n] = p.finder.positions[index]
	}
	slices.Sort(positions)
}
