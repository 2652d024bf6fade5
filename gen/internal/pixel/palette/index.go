package palette

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Index returns img in the palette's colours.
func (p *Palette) Index(img *image.NRGBA, method manifest.Dither) *image.Paletted {
	out := image.NewPaletted(image.Rectangle{Max: img.Rect.Size()}, p.entries)
	kernel, diffuses := pixel.KernelOf(method)
	switch {
	case diffuses:
		p.diffuse(out, img, kernel)
	case method == manifest.DitherBayer:
		p.bayer(out, img)
	default:
		p.plain(out, img)
	}
	return out
}

func at(img *image.NRGBA, x, y int) color.NRGBA {
	pix := img.Pix[y*img.Stride+4*x:][:4]
	if pix[3] == 0 {
		return color.NRGBA{}
	}
	return color.NRGBA{R: pix[0], G: pix[1], B: pix[2], A: pix[3]}
}

// nearest returns the index for want, which stands for a pixel. On e-paper, one
// whose channels differ by no more than tint gets black or white: a mid grey is
// nearest to orange, which would fringe every black letter.
func (p *Palette) nearest(want *point, c color.NRGBA, tint uint8, guess int) int {
	if p.grays != nil && max(c.R, c.G, c.B)-min(c.R, c.G, c.B) <= tint {
		if a, b := p.grays[0], p.grays[1]; want.distance(&p.points[a]) > want.distance(&p.points[b]) {
			return b
		}
		return p.grays[0]
	}
	f := p.finder
	if c.A == 0xff {
		f = p.solid
	}
	index, _ := f.nearest(want, guess)
	return index
}

func (p *Palette) plain(out *image.Paletted, img *image.NRGBA) {
	const tint = 16 // that of a grey in a JPEG
	for y := range out.Rect.Dy() {
		row := out.Pix[y*out.Stride:][:out.Rect.Dx()]
		for x := range row {
			c := at(img, x, y)
			if x > 0 && c == at(img, x-1, y) {
				row[x] = row[x-1]
				continue
			}
			if p.packed != [3]int{} {
				c = truncate(c, p.packed)
			}
			index, own := p.own[c]
			if !own {
				want := pointOf(c)
				index = uint8(p.nearest(&want, c, tint, int(row[max(x-1, 0)])))
			}
			row[x] = index
		}
	}
}

// reach returns how far a dither may ask for a colour beyond those that exist:
// half the widest gap in the palette. That keeps the tone between two entries, and
// bounds the error of a colour that no mix can give, which would bleed into the rest.
func (p *Palette) reach() int32 {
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

// aim returns the point of c with an error added. An opaque pixel takes no error in alpha.
func aim(c color.NRGBA, err *point, reach int32) point {
	want := pointOf(c)
	for i := range want {
		want[i] = min(max(want[i]+err[i], -reach), full+reach)
	}
	if c.A == 0xff {
		want[3] = full
	}
	return want
}

func (p *Palette) diffuse(out *image.Paletted, img *image.NRGBA, k pixel.Kernel) {
	// These are the errors that this row and the last two left, with two spare at each end.
	width, reach := out.Rect.Dx(), p.reach()
	this, last, older := make([]point, width+4), make([]point, width+4), make([]point, width+4)
	index := 0
	for y := range out.Rect.Dy() {
		this, last, older = older, this, last
		for x := range width {
			c, n := at(img, x, y), x+2
			if own, ok := p.own[c]; ok {
				out.Pix[y*out.Stride+x], this[n] = own, point{}
				continue
			}
			var owed point
			for i := range owed {
				owed[i] = (this[n-1][i]*k.Next + this[n-2][i]*k.Second + older[n][i]*k.Under +
					last[n+1][i]*k.BelowLeft + last[n][i]*k.Below + last[n-1][i]*k.BelowRight + 0x80) >> 8
			}
			want := aim(c, &owed, reach)
			index = p.nearest(&want, c, 0, index)
			out.Pix[y*out.Stride+x] = uint8(index)
			for i := range want {
				this[n][i] = min(max(want[i]-p.points[index][i], -2*reach), 2*reach)
			}
		}
	}
}

// bayer is pattern dithering: it finds entries whose mean is a pixel's colour,
// sorts them from dark to light, and lets the matrix pick one.
func (p *Palette) bayer(out *image.Paletted, img *image.NRGBA) {
	reach := p.reach()
	var mix [32]int // places in the finder
	var mixed color.NRGBA
	for y := range out.Rect.Dy() {
		ranks := pixel.BayerRow(y)
		for x := range out.Rect.Dx() {
			c := at(img, x, y)
			if x == 0 || c != mixed {
				mixed = c
				p.mix(mix[:], c, reach)
			}
			out.Pix[y*out.Stride+x] = uint8(p.finder.sorted[mix[ranks[x%8]*len(mix)/64]].index)
		}
	}
}

func (p *Palette) mix(places []int, c color.NRGBA, reach int32) {
	own, isOwn := p.own[c]
	index := int(own)
	var err point
	for n := range places {
		if !isOwn {
			want := aim(c, &err, reach)
			index = p.nearest(&want, c, 0, index)
			for i := range err {
				err[i] = want[i] - p.points[index][i]
			}
		}
		places[n] = p.finder.places[index]
	}
	slices.Sort(places)
}
