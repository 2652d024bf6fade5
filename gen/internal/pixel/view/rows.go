package view

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"

	"github.com/pixbake/pixbake/codec"
)

// rowReader returns a function that reads row y of v.rect, with four bytes for each pixel.
// It ignores the view's orientation. A row is valid until the next call, and must not be changed.
func (v View) rowReader() func(y int) []uint8 {
	if v.straight {
		return v.straightReader()
	}
	left, top, width := v.rect.Min.X, v.rect.Min.Y, v.rect.Dx()
	if img, ok := v.img.(*image.RGBA); ok {
		return func(y int) []uint8 { return img.Pix[img.PixOffset(left, top+y):][:4*width] }
	}
	row := make([]uint8, 4*width)
	switch img := v.img.(type) {
	case *image.NRGBA:
		return func(y int) []uint8 { return premultiply(row, img.Pix[img.PixOffset(left, top+y):][:4*width]) }
	case *image.Paletted:
		return v.indexReader(img, premultipliedPalette(img.Palette))
	case *codec.Bitmap:
		return func(y int) []uint8 {
			for x, lit := range img.Row(top + y)[left:][:width] {
				c := [4]uint8{3: 0xff}
				if lit {
					c = [4]uint8{0xff, 0xff, 0xff, 0xff}
				}
				*(*[4]uint8)(row[4*x:]) = c
			}
			return row
		}
	}
	line := &image.RGBA{Pix: row, Stride: len(row), Rect: image.Rect(0, 0, width, 1)}
	return func(y int) []uint8 {
		draw.Draw(line, line.Rect, v.img, image.Pt(left, top+y), draw.Src)
		return row
	}
}

func (v View) indexReader(img *image.Paletted, colors *[256][4]uint8) func(y int) []uint8 {
	row := make([]uint8, 4*v.rect.Dx())
	return func(y int) []uint8 {
		for x, index := range img.Pix[img.PixOffset(v.rect.Min.X, v.rect.Min.Y+y):][:v.rect.Dx()] {
			*(*[4]uint8)(row[4*x:]) = colors[index]
		}
		return row
	}
}

// premultiply fills dst with the pixels of src, converted exactly as [color.RGBAModel] converts them.
func premultiply(dst, src []uint8) []uint8 {
	for i := 0; i+4 <= len(src); i += 4 {
		p := binary.LittleEndian.Uint32(src[i : i+4])
		if a := p >> 24; a != 0xff {
			// For all bytes c and a, c*scale>>24 equals the model's c*0x101*a/0xff>>8, and needs no division.
			scale := a * 66050
			r := (p & 0xff) * scale >> 24
			g := (p >> 8 & 0xff) * scale >> 24
			b := (p >> 16 & 0xff) * scale >> 24
			p = r | g<<8 | b<<16 | a<<24
		}
		binary.LittleEndian.PutUint32(dst[i:i+4], p)
	}
	return dst
}

func premultipliedPalette(palette color.Palette) *[256][4]uint8 {
	var colors [256][4]uint8
	for i, c := range palette[:min(len(palette), len(colors))] {
		r, g, b, a := c.RGBA()
		colors[i] = [4]uint8{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), uint8(a >> 8)}
	}
	return &colors
}
