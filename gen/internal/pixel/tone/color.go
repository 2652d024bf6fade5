package tone

import (
	"encoding/binary"
	"image"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// KeepsAlpha reports whether the result has alpha beside its colours. Its frames are then best given as [*image.NRGBA].
func (t *Tone) KeepsAlpha() bool { return t.keepsAlpha }

// colorsOf returns img after gamma, in 8 bits a channel: with its alpha if that
// is kept, and else on the paper. What is wholly transparent is all zeros.
func (t *Tone) colorsOf(img image.Image, flip uint8) *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: img.Bounds().Size()})
	if !t.keepsAlpha {
		t.flatten(view.Of(img).RGBA(), func(y int, row []uint8) {
			for to := out.Pix[y*out.Stride:]; len(row) >= 4 && len(to) >= 4; row, to = row[4:], to[4:] {
				binary.LittleEndian.PutUint32(to, binary.LittleEndian.Uint32(row)^uint32(flip)*0x010101|0xff<<24)
			}
		})
		return out
	}
	var curve [256]uint8
	for v := range curve {
		switch {
		case t.silhouette:
			curve[v] = 0xff ^ flip
		case t.gamma != nil:
			curve[v] = t.gamma[v] ^ flip
		default:
			curve[v] = uint8(v) ^ flip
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

// direct drops the low bits of what is not dithered, and does not round, so that
// a colour comes out as display libraries pack the same one.
func (t *Tone) direct(img image.Image) image.Image {
	out := t.colorsOf(img, 0)
	var tables [3]*[256]uint8
	for c, bits := range t.channels {
		tables[c] = truncation(bits, t.flip())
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
	return &image.RGBA{Pix: out.Pix, Stride: out.Stride, Rect: out.Rect}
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

// SetOpaque changes to other colours for a picture that has turned out to need no alpha.
func (t *Tone) SetOpaque(colors pixel.Colors) {
	t.colors, t.channels, t.keepsAlpha = colors, colors.Channels(), false
}

// SwapChannels gives red the bits that the format has for blue, and blue those for red.
func (t *Tone) SwapChannels() { t.channels[0], t.channels[2] = t.channels[2], t.channels[0] }

// Unindexed returns the colours of img that a palette has to match.
func (t *Tone) Unindexed(img image.Image) *image.NRGBA { return t.colorsOf(img, t.flip()) }

// SetPalette fixes the palette. Without it, each frame gets its own, and e-paper its pure inks.
func (t *Tone) SetPalette(p *palette.Palette) { t.palette = p }

func (t *Tone) indexed(img image.Image) *image.Paletted {
	colors, p := t.Unindexed(img), t.palette
	if p == nil {
		var h palette.Histogram
		h.Add(colors)
		p = palette.Choose(&h, 1<<t.colors.Bits(), t.channels)
	}
	return p.Index(colors, t.dither)
}

// inked swaps only black and white for a negative, since few inks have an opposite.
func (t *Tone) inked(img image.Image) *image.Paletted {
	p := t.palette
	if p == nil {
		p = palette.OfInks(t.colors.Inks(), nil)
	}
	out := p.Index(t.colorsOf(img, 0), t.dither)
	if t.negative {
		for i, ink := range out.Pix {
			if ink < pixel.ColoredInks {
				out.Pix[i] = ink ^ 1
			}
		}
	}
	return out
}
