package view

import (
	"encoding/binary"
	"image"
	"image/color"
)

// Straight returns a view that reads as the bytes of [image.NRGBA], in which
// even a faint pixel has its whole colour. It may be cut, turned and sampled, but not reduced.
func (v View) Straight() View {
	if img, ok := v.img.(*image.NRGBA); ok {
		v.img = &image.RGBA{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
	} else {
		v.straight = true
	}
	return v
}

// AsStraight gives the pixels that were read from a [View.Straight] their true type.
func AsStraight(img *image.RGBA) *image.NRGBA {
	return &image.NRGBA{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
}

// NRGBA returns the pixels of v, which may share memory with its picture.
func (v View) NRGBA() *image.NRGBA { return AsStraight(v.Straight().RGBA()) }

// straightReader is [View.rowReader] for a straight view.
func (v View) straightReader() func(y int) []uint8 {
	left, top, row := v.rect.Min.X, v.rect.Min.Y, make([]uint8, 4*v.rect.Dx())
	switch img := v.img.(type) {
	case *image.Paletted:
		var colors [256][4]uint8
		for i, entry := range img.Palette[:min(len(img.Palette), len(colors))] {
			c := color.NRGBAModel.Convert(entry).(color.NRGBA)
			colors[i] = [4]uint8{c.R, c.G, c.B, c.A}
		}
		return v.indexReader(img, &colors)
	case *image.NRGBA64:
		return func(y int) []uint8 {
			pix := img.Pix[img.PixOffset(left, top+y):]
			for i := range row {
				row[i] = pix[2*i]
			}
			return row
		}
	case *image.NYCbCrA:
		return func(y int) []uint8 {
			for x := range v.rect.Dx() {
				c := img.NYCbCrAAt(left+x, top+y)
				r, g, b := color.YCbCrToRGB(c.Y, c.Cb, c.Cr)
				*(*[4]uint8)(row[4*x:]) = [4]uint8{r, g, b, c.A}
			}
			return row
		}
	}
	v.straight = false
	read := v.rowReader()
	return func(y int) []uint8 { return unpremultiply(row, read(y)) }
}

func unpremultiply(dst, src []uint8) []uint8 {
	copy(dst, src)
	for p := dst; len(p) >= 4; p = p[4:] {
		if a := uint32(p[3]); a != 0xff && a != 0 {
			for c := range 3 {
				p[c] = uint8(min((uint32(p[c])*0xff+a/2)/a, 0xff))
			}
		}
	}
	return dst
}

// Opaque reports whether no pixel of v is at all transparent.
func (v View) Opaque() bool {
	if model := v.ColorModel(); model == color.YCbCrModel || model == color.GrayModel {
		return true
	}
	read := v.rowReader()
	for y := range v.rect.Dy() {
		all := ^uint32(0)
		for row := read(y); len(row) >= 4; row = row[4:] {
			all &= binary.LittleEndian.Uint32(row)
		}
		if all>>24 != 0xff {
			return false
		}
	}
	return true
}

// Tolerance returns by how much a channel of a flat colour may vary: a lossy picture's ripple near its edges.
func (v View) Tolerance() int {
	if v.ColorModel() == color.YCbCrModel {
		return 24
	}
	return 0
}

// Unmix returns img in straight alpha. Multiplying has left a faint pixel few
// bits of colour, so it takes that of an opaque one nearby wherever that gives the same bits.
func Unmix(img *image.RGBA) *image.NRGBA {
	out := image.NewNRGBA(img.Rect)
	unpremultiply(out.Pix, img.Pix)
	var last []uint8 // the most opaque pixel, and then the last wholly opaque one
	for p := out.Pix; len(p) >= 4; p = p[4:] {
		if last == nil || p[3] > last[3] {
			last = p[:4]
		}
	}
	for i := 0; i < len(out.Pix); i += 4 {
		switch p := out.Pix[i : i+4]; p[3] {
		case 0:
		case 0xff:
			last = p
		default:
			for _, other := range [][]uint8{opaqueAt(out, i+4), opaqueAt(out, i+out.Stride), opaqueAt(out, i-out.Stride), last} {
				if other != nil && mixesTo(other, img.Pix[i:i+4]) {
					copy(p[:3], other)
					break
				}
			}
		}
	}
	return out
}

func opaqueAt(img *image.NRGBA, i int) []uint8 {
	if i < 0 || i >= len(img.Pix) || img.Pix[i+3] != 0xff {
		return nil
	}
	return img.Pix[i : i+4]
}

// mixesTo reports whether a straight colour, times the alpha of mixed, is that but for rounding.
func mixesTo(straight, mixed []uint8) bool {
	for c := range 3 {
		if miss := int(straight[c])*int(mixed[3]) - int(mixed[c])*0xff; max(miss, -miss) > 0xff {
			return false
		}
	}
	return true
}
