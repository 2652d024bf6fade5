package tone

import (
	"encoding/binary"
	"image"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// KeepsAlpha reports whether the result has alpha as well as colour.
// If so, frames are best given as [*image.NRGBA], in which faint pixels keep their colour.
func (t *Tone) KeepsAlpha() bool { return t.keepsAlpha }

// adjustedColors returns img with 8 bits per channel, after gamma and invertMask. The picture is
// composited over the paper unless alpha is kept. A fully transparent pixel is all zeros.
func (t *Tone) adjustedColors(img image.Image, invertMask uint8) *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: img.Bounds().Size()})
	if !t.keepsAlpha {
		t.flatten(view.Of(img).RGBA(), func(y int, row []uint8) {
			const opaque = 0xff << 24
			invertRGB := uint32(invertMask) * 0x010101
			for to := out.Pix[y*out.Stride:]; len(row) >= 4 && len(to) >= 4; row, to = row[4:], to[4:] {
				binary.LittleEndian.PutUint32(to, binary.LittleEndian.Uint32(row)^invertRGB|opaque)
			}
		})
		return out
	}
	var curve [256]uint8
	for v := range curve {
		switch {
		case t.silhouette:
			curve[v] = 0xff ^ invertMask
		case t.gamma != nil:
			curve[v] = t.gamma[v] ^ invertMask
		default:
			curve[v] = uint8(v) ^ invertMask
		}
	}
	src := view.Of(img).NRGBA()
	for y := range out.Rect.Dy() {
		row := src.Pix[y*src.Stride:][:out.Stride]
		for to := out.Pix[y*out.Stride:]; len(row) >= 4 && len(to) >= 4; row, to = row[4:], to[4:] {
			if row[3] != 0 {
				*(*[4]uint8)(to) = [4]uint8{curve[row[0]], curve[row[1]], curve[row[2]], row[3]}
			}
		}
	}
	return out
}

// direct converts img to an RGB format. Without a dither it truncates each channel instead of
// rounding it, so that a colour gets the same value as it does from a display library.
func (t *Tone) direct(img image.Image) image.Image {
	out := t.adjustedColors(img, 0)
	var tables [3]*[256]uint8
	for c, bits := range t.channels {
		tables[c] = truncationTable(bits, t.invertMask())
		if bits < 8 && t.dithers() {
			t.ditherChannel(out, c)
		}
	}
	red, green, blue := tables[0], tables[1], tables[2]
	for p := out.Pix; len(p) >= 4; p = p[4:] {
		if p[3] != 0 {
			p[0], p[1], p[2] = red[p[0]], green[p[1]], blue[p[2]]
		}
	}
	if t.colors.HasAlpha() {
		return out
	}
	opaque := &image.RGBA{Pix: out.Pix, Stride: out.Stride, Rect: out.Rect}
	if t.keyColor != nil {
		t.applyKeyColor(opaque, Mask(view.Of(img).RGBA()))
	}
	return opaque
}

func (t *Tone) ditherChannel(img *image.NRGBA, c int) {
	p := newPlane(img.Rect.Size())
	for i := range p.pix {
		p.pix[i] = img.Pix[4*i+c]
	}
	dither(p, t.dither, levelsOf(t.channels[c]), nil)
	for i, v := range p.pix {
		img.Pix[4*i+c] = v
	}
}

// SetOpaque switches to colours without alpha, for a picture that has turned out to be opaque.
func (t *Tone) SetOpaque(colors pixel.Colors) {
	t.colors = colors
	t.channels = colors.Channels()
	t.keepsAlpha = false
}

// SwapChannels swaps the bit depths of red and blue, for a picture whose channels will be swapped later.
func (t *Tone) SwapChannels() { t.channels[0], t.channels[2] = t.channels[2], t.channels[0] }

// Unindexed returns the colours of img that a palette has to match.
func (t *Tone) Unindexed(img image.Image) *image.NRGBA { return t.adjustedColors(img, t.invertMask()) }

// SetPalette sets the palette for all frames. By default each frame gets its own palette,
// and e-paper uses the ideal colours of its inks.
func (t *Tone) SetPalette(p *palette.Palette) { t.palette = p }

func (t *Tone) indexed(img image.Image) *image.Paletted {
	colors := t.Unindexed(img)
	p := t.palette
	if p == nil {
		var h palette.Histogram
		h.Add(colors)
		p = palette.Choose(&h, 1<<t.colors.Bits(), t.channels)
	}
	return p.Index(colors, t.dither)
}

// inked converts img to e-paper inks. Inverting swaps only black and white, because few inks have an opposite.
func (t *Tone) inked(img image.Image) *image.Paletted {
	p := t.palette
	if p == nil {
		p = palette.OfInks(t.colors.Inks(), nil)
	}
	out := p.Index(t.adjustedColors(img, 0), t.dither)
	if t.inverted {
		for i, ink := range out.Pix {
			if ink < pixel.FirstColoredInk {
				out.Pix[i] = ink ^ 1
			}
		}
	}
	return out
}
