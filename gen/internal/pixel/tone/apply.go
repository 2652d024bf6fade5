package tone

import (
	"image"
	"image/color"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// Apply returns img as the format's Encode takes it: see [pixel.Kind]. It leaves img as it is.
func (t *Tone) Apply(img image.Image) image.Image {
	switch t.colors.Kind() {
	case pixel.Bilevel:
		return t.bitmap(view.Of(img).RGBA())
	case pixel.Gray:
		return t.gray(view.Of(img).RGBA())
	case pixel.Alpha:
		g := t.gray(view.Of(img).RGBA())
		return &image.Alpha{Pix: g.Pix, Stride: g.Stride, Rect: g.Rect}
	case pixel.Direct:
		return t.direct(img)
	case pixel.Indexed:
		return t.indexed(img)
	case pixel.Inked:
		if t.colors == pixel.BlackWhiteRed {
			return t.blackWhiteRed(view.Of(img).RGBA())
		}
		return t.inked(img)
	}
	panic("tone: no way to make the colours " + string(t.colors))
}

// A plane is one channel of a picture, row by row.
type plane struct {
	pix   []uint8
	width int
}

func newPlane(size image.Point) plane { return plane{make([]uint8, size.X*size.Y), size.X} }

func (p plane) row(y int) []uint8 { return p.pix[y*p.width:][:p.width] }

func (p plane) translate(table *[256]uint8) {
	for i, v := range p.pix {
		p.pix[i] = table[v]
	}
}

// flatten calls use with each row of img as it looks on the paper, after gamma.
// A row has four bytes a pixel, of which the last means nothing.
func (t *Tone) flatten(img *image.RGBA, use func(y int, row []uint8)) {
	row := make([]uint8, 4*img.Rect.Dx())
	// A colour that is multiplied by alpha already lies on black.
	onBlack := t.paper == color.RGBA{A: 0xff}
	asItIs := onBlack && !t.silhouette && !t.cutout && t.gamma == nil
	for y := range img.Rect.Dy() {
		if asItIs {
			use(y, img.Pix[y*img.Stride:][:len(row)])
			continue
		}
		copy(row, img.Pix[y*img.Stride:])
		if t.silhouette {
			t.drawAlpha(row)
		}
		if t.cutout {
			cutOut(row)
		}
		for p := row; len(p) >= 4 && !onBlack; p = p[4:] {
			if gap := 0xff - uint32(p[3]); gap != 0 {
				p[0] += uint8((uint32(t.paper.R)*gap + 0x7f) / 0xff)
				p[1] += uint8((uint32(t.paper.G)*gap + 0x7f) / 0xff)
				p[2] += uint8((uint32(t.paper.B)*gap + 0x7f) / 0xff)
			}
		}
		if t.gamma != nil {
			plane{pix: row}.translate(t.gamma)
		}
		use(y, row)
	}
}

func (t *Tone) drawAlpha(row []uint8) {
	var ink uint8
	if pixel.Luma(t.paper.R, t.paper.G, t.paper.B) < middle {
		ink = 0xff
	}
	for p := row; len(p) >= 4; p = p[4:] {
		p[0], p[1], p[2] = p[3]&ink, p[3]&ink, p[3]&ink
	}
}

// cutOut gives a pixel that a mask lets through its full colour, so that no paper shows at its edge.
func cutOut(row []uint8) {
	for p := row; len(p) >= 4; p = p[4:] {
		switch a := uint32(p[3]); {
		case a < middle:
			clear(p[:4])
		case a < 0xff:
			for c := range 4 {
				p[c] = uint8(min((uint32(p[c])*0xff+a/2)/a, 0xff))
			}
		}
	}
}

func (t *Tone) lumas(img *image.RGBA) plane {
	p := newPlane(img.Rect.Size())
	t.flatten(img, func(y int, row []uint8) {
		out := p.row(y)
		for x := range out {
			c := row[4*x : 4*x+3 : 4*x+3]
			out[x] = pixel.Luma(c[0], c[1], c[2])
		}
	})
	return p
}

// flip returns the bits to swap in a level.
func (t *Tone) flip() uint8 {
	if t.negative {
		return 0xff
	}
	return 0
}

func (t *Tone) bitmap(img *image.RGBA) *codec.Bitmap {
	p := t.lumas(img)
	t.split(p, nil)
	b, flip := codec.NewBitmap(p.width, img.Rect.Dy()), t.flip()
	lit := b.Pix[:len(p.pix)]
	for i, v := range p.pix {
		lit[i] = v^flip >= middle
	}
	return b
}

// split leaves p so that a pixel is light from the middle level up.
func (t *Tone) split(p plane, held []uint8) {
	if t.threshold != middle {
		p.translate(centeredOn(int(t.threshold)))
	}
	dither(p, t.dither, levelsOf(1), held)
}

// centeredOn returns the curve that takes threshold to the middle level, and leaves black and white.
func centeredOn(threshold int) *[256]uint8 {
	var table [256]uint8
	for v := range 0xff {
		if v < threshold {
			table[v] = uint8(v * middle / threshold)
		} else {
			table[v] = uint8(middle + (v-threshold)*(0xff-middle)/(0xff-threshold))
		}
	}
	table[0xff] = 0xff
	return &table
}

func (t *Tone) gray(img *image.RGBA) *image.Gray {
	p, levels, flip := t.lumas(img), levelsOf(t.colors.Bits()), t.flip()
	if t.colors.Bits() == 1 {
		t.split(p, nil)
	} else {
		dither(p, t.dither, levels, nil)
	}
	for i, v := range p.pix {
		p.pix[i] = levels[v].nearest(int32(v)<<fraction) ^ flip
	}
	return &image.Gray{Pix: p.pix, Stride: p.width, Rect: image.Rectangle{Max: img.Rect.Size()}}
}

// blackWhiteRed takes each pixel as a mix of the three. What red it has beyond
// its green and blue is red ink; the rest is a grey. So a grey never gets red.
func (t *Tone) blackWhiteRed(img *image.RGBA) *image.Paletted {
	red, light := newPlane(img.Rect.Size()), newPlane(img.Rect.Size())
	t.flatten(img, func(y int, row []uint8) {
		reds, lights := red.row(y), light.row(y)
		for x := range reds {
			r, g, b := row[4*x], row[4*x+1], row[4*x+2]
			reds[x] = r - min(r, max(g, b))
			lights[x] = reds[x] + pixel.Luma(r-reds[x], g, b)
		}
	})
	if !dither(red, t.dither, levelsOf(1), nil) {
		for i, r := range red.pix {
			red.pix[i] = 0
			if r == max(r, light.pix[i]-r, 0xff-light.pix[i]) {
				red.pix[i] = 0xff
			}
		}
	}
	t.split(light, red.pix)

	out := &image.Paletted{Pix: light.pix, Stride: light.width, Rect: image.Rectangle{Max: img.Rect.Size()}, Palette: epd.Palette()}
	for i, v := range light.pix {
		switch {
		case red.pix[i] != 0:
			out.Pix[i] = epd.Red
		case v^t.flip() >= middle:
			out.Pix[i] = epd.White
		default:
			out.Pix[i] = epd.Black
		}
	}
	return out
}

// PickThreshold sets the threshold by Otsu's method: to the luma that best separates
// the scaled frames into a dark and a light class, midway if several do as well.
func (t *Tone) PickThreshold(frames []view.View, scale func(view.View) *image.RGBA) {
	var counts [256]int64
	for _, frame := range frames {
		for _, v := range t.lumas(scale(frame)).pix {
			counts[v]++
		}
	}
	var total, sum int64
	for v, n := range counts {
		total, sum = total+n, sum+int64(v)*n
	}
	var variances [256]float64
	var dark, darkSum int64
	for v, n := range counts {
		if dark > 0 && dark < total {
			// Products and quotients of integers round alike on every CPU.
			d := float64(sum*dark - darkSum*total)
			variances[v] = d * d / float64(dark*(total-dark))
		}
		dark, darkSum = dark+n, darkSum+int64(v)*n
	}
	best := slices.Max(variances[:])
	first := slices.Index(variances[:], best)
	last := first
	for last < 0xff && variances[last+1] == best {
		last++
	}
	t.threshold = uint8((first + last + 1) / 2)
}
