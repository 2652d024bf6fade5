package view

import (
	"encoding/binary"
	"image"
	"image/color"
)

// Straight returns a view whose rows have straight alpha, as in [image.NRGBA], so even a faint
// pixel has its full colour. The view may be cropped, turned and sampled, but not reduced.
func (v View) Straight() View {
	if img, ok := v.img.(*image.NRGBA); ok {
		// Under this type, the bytes are read without conversion.
		v.img = &image.RGBA{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
	} else {
		v.straight = true
	}
	return v
}

// AsStraight relabels pixels that were read from a [View.Straight] with their true type. It copies nothing.
func AsStraight(img *image.RGBA) *image.NRGBA {
	return &image.NRGBA{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
}

// NRGBA returns the pixels of v with straight alpha. They may share memory with its picture.
func (v View) NRGBA() *image.NRGBA { return AsStraight(v.Straight().RGBA()) }

// straightReader is [View.rowReader] for a straight view.
func (v View) straightReader() func(y int) []uint8 {
	left, top := v.rect.Min.X, v.rect.Min.Y
	row := make([]uint8, 4*v.rect.Dx())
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

// Opaque reports whether every pixel of v is fully opaque.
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

// Tolerance returns how much a channel may vary within a flat colour.
// It allows for the ringing near edges in a lossy picture, and is 0 for other pictures.
func (v View) Tolerance() int {
	if v.ColorModel() == color.YCbCrModel {
		return 24
	}
	return 0
}

// Unpremultiply converts img to straight alpha. Premultiplying leaves a faint pixel only a few bits of
// colour, so the pixel takes the colour of a nearby opaque pixel, if that premultiplies to the same value.
func Unpremultiply(img *image.RGBA) *image.NRGBA {
	out := image.NewNRGBA(img.Rect)
	unpremultiply(out.Pix, img.Pix)
	// fallback starts as the most opaque pixel, and then follows the latest fully opaque pixel.
	var fallback []uint8
	for p := out.Pix; len(p) >= 4; p = p[4:] {
		if fallback == nil || p[3] > fallback[3] {
			fallback = p[:4]
		}
	}
	for i := 0; i < len(out.Pix); i += 4 {
		switch p := out.Pix[i : i+4]; p[3] {
		case 0:
		case 0xff:
			fallback = p
		default:
			right, below, above := opaqueAt(out, i+4), opaqueAt(out, i+out.Stride), opaqueAt(out, i-out.Stride)
			for _, other := range [][]uint8{right, below, above, fallback} {
				if other != nil && premultipliesTo(other, img.Pix[i:i+4]) {
					copy(p[:3], other)
					break
				}
			}
		}
	}
	return out
}

// opaqueAt returns the pixel at offset i, or nil if that is outside img or is not opaque.
func opaqueAt(img *image.NRGBA, i int) []uint8 {
	if i < 0 || i >= len(img.Pix) || img.Pix[i+3] != 0xff {
		return nil
	}
	return img.Pix[i : i+4]
}

// premultipliesTo reports whether a straight colour, multiplied by the other pixel's alpha,
// equals that pixel to within rounding.
func premultipliesTo(straight, premultiplied []uint8) bool {
	for c := range 3 {
		difference := int(straight[c])*int(premultiplied[3]) - int(premultiplied[c])*0xff
		if max(difference, -difference) > 0xff {
			return false
		}
	}
	return true
}
