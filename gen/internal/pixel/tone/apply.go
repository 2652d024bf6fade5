package tone

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// Apply converts img to the type that the format's Encode takes: see [pixel.Kind]. It does not change img.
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
		if t.colors.HasThreeInks() {
			return t.threeInks(view.Of(img).RGBA())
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

func newPlane(size image.Point) plane { return plane{pix: make([]uint8, size.X*size.Y), width: size.X} }

func (p plane) row(y int) []uint8 { return p.pix[y*p.width:][:p.width] }

func (p plane) applyTable(table *[256]uint8) {
	for i, v := range p.pix {
		p.pix[i] = table[v]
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

// invertMask returns the value to XOR with a level: 0xff if the picture is inverted, and otherwise 0.
func (t *Tone) invertMask() uint8 {
	if t.inverted {
		return 0xff
	}
	return 0
}

func (t *Tone) bitmap(img *image.RGBA) *codec.Bitmap {
	p := t.lumas(img)
	t.binarize(p, nil)
	b := codec.NewBitmap(p.width, img.Rect.Dy())
	invertMask := t.invertMask()
	lit := b.Pix[:len(p.pix)]
	for i, v := range p.pix {
		lit[i] = v^invertMask >= middle
	}
	return b
}

func (t *Tone) gray(img *image.RGBA) *image.Gray {
	p := t.lumas(img)
	levels := levelsOf(t.colors.Bits())
	invertMask := t.invertMask()
	if t.colors.Bits() == 1 {
		t.binarize(p, nil)
	} else {
		dither(p, t.dither, levels, nil)
	}
	for i, v := range p.pix {
		p.pix[i] = levels[v].nearest(int32(v)<<fractionBits) ^ invertMask
	}
	return &image.Gray{Pix: p.pix, Stride: p.width, Rect: image.Rectangle{Max: img.Rect.Size()}}
}

// threeInks treats each pixel as a mix of black, white and the panel's coloured ink. It takes
// as much of that ink as the pixel holds, and the rest is a grey. A grey pixel therefore gets no colour.
func (t *Tone) threeInks(img *image.RGBA) *image.Paletted {
	colored := newPlane(img.Rect.Size())
	light := newPlane(img.Rect.Size()) // the coloured and the white ink together
	isYellow := t.colors == pixel.BlackWhiteYellow
	ink := t.colors.Inks()[pixel.FirstColoredInk]
	t.flatten(img, func(y int, row []uint8) {
		amounts, lights := colored.row(y), light.row(y)
		for x := range amounts {
			r, g, b := row[4*x], row[4*x+1], row[4*x+2]
			if isYellow {
				amounts[x] = min(r, g) - min(r, g, b)
				g -= amounts[x]
			} else {
				amounts[x] = r - min(r, max(g, b))
			}
			lights[x] = amounts[x] + pixel.Luma(r-amounts[x], g, b)
		}
	})
	if dithered := dither(colored, t.dither, levelsOf(1), nil); !dithered {
		// A pixel is coloured if that ink has the largest share.
		for i, amount := range colored.pix {
			white, black := light.pix[i]-amount, 0xff-light.pix[i]
			colored.pix[i] = 0
			if amount >= max(white, black) {
				colored.pix[i] = 0xff
			}
		}
	}
	t.binarize(light, colored.pix)

	bounds := image.Rectangle{Max: img.Rect.Size()}
	out := &image.Paletted{Pix: light.pix, Stride: light.width, Rect: bounds, Palette: epd.Palette()}
	out.Palette[pixel.FirstColoredInk] = color.RGBA(ink.Color)
	for i, v := range light.pix {
		switch {
		case colored.pix[i] != 0:
			out.Pix[i] = pixel.FirstColoredInk
		case v^t.invertMask() >= middle:
			out.Pix[i] = epd.White
		default:
			out.Pix[i] = epd.Black
		}
	}
	return out
}
