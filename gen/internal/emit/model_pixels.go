package emit

import (
	"fmt"
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
)

// Palette returns the colours that a picture's pixels are indexes of, if they are.
func (m *modelAsset) Palette() ([]modelColor, error) {
	if m.built.Image == nil {
		return nil, nil
	}
	frame, _, err := m.frame(nil)
	paletted, ok := frame.(*image.Paletted)
	if !ok {
		return nil, err
	}
	var colors []modelColor
	for _, c := range paletted.Palette {
		colors = append(colors, newColor(c))
	}
	if own := m.built.Image.Palette; own != nil { // decoding fills it up to all that an index can name
		colors = colors[:min(len(own), len(colors))]
	}
	return colors, nil
}

// Pixels returns the value of each pixel of a frame, row by row.
func (m *modelAsset) Pixels(frame ...number) ([]int, error) {
	img, _, err := m.frame(frame)
	if err != nil {
		return nil, err
	}
	return eachPixel(m.Width, m.Height, func(x, y int) int { return m.value(img, x, y) }), nil
}

// Pixel returns the value of one.
func (m *modelAsset) Pixel(x, y number, frame ...number) (int, error) {
	img, _, at, err := m.locate(x, y, frame)
	if err != nil {
		return 0, err
	}
	return m.value(img, at.X, at.Y), nil
}

// Color returns what a pixel shows, which is nothing outside a mask.
func (m *modelAsset) Color(x, y number, frame ...number) (modelColor, error) {
	img, mask, at, err := m.locate(x, y, frame)
	if err != nil || mask != nil && m.value(mask, at.X, at.Y) == 0 {
		return modelColor{}, err
	}
	return newColor(img.At(at.X, at.Y)), nil
}

// value returns 1 for lit, a level of grey or of alpha, an index, or 0xRRGGBB.
func (m *modelAsset) value(img image.Image, x, y int) int {
	unused := 8 - m.built.Image.Format.Colors.Bits()
	switch img := img.(type) {
	case *codec.Bitmap:
		return int(codec.Glyph{Bitmap: img}.Alpha(x, y) >> 7)
	case *image.Gray:
		return int(img.GrayAt(x, y).Y >> unused)
	case *image.Alpha:
		return int(img.AlphaAt(x, y).A >> unused)
	case *image.Paletted:
		return int(img.ColorIndexAt(x, y))
	}
	c := newColor(img.At(x, y))
	return c.R<<16 | c.G<<8 | c.B
}

// frame returns the frame that an optional argument names, and its mask or nil.
func (m *modelAsset) frame(argument []number) (img, mask image.Image, err error) {
	if m.decoded == nil {
		return nil, nil, fmt.Errorf(`%s is no picture; test for that with {{if eq .Kind "image"}}`, m.Name)
	}
	decoded, err := m.decoded()
	var n int64
	if len(argument) > 0 && err == nil {
		n, err = integer(argument[0])
	}
	frames, masks := decoded[0], decoded[1]
	switch {
	case err != nil:
		return nil, nil, err
	case n < 0 || n >= int64(len(frames)) || len(argument) > 1:
		return nil, nil, fmt.Errorf("%s has no such frame; give one number from 0 to %d", m.Name, len(frames)-1)
	case masks != nil:
		mask = masks[n]
	}
	return frames[n], mask, nil
}

func (m *modelAsset) locate(x, y number, frame []number) (img, mask image.Image, at image.Point, err error) {
	if at, err = point(x, y); err == nil {
		img, mask, err = m.frame(frame)
	}
	if err == nil && !at.In(img.Bounds()) {
		err = fmt.Errorf("%s has no pixel at %v; keep x below %d and y below %d, and both at least 0", m.Name, at, m.Width, m.Height)
	}
	return img, mask, at, err
}

// Pixels returns the level of each pixel of a glyph's bitmap, row by row.
func (g modelGlyph) Pixels() []int { return eachPixel(g.Width, g.Height, g.level) }

// Pixel returns the level of one. It is 0 outside the bitmap, so that a template can fill a cell.
func (g modelGlyph) Pixel(x, y number) (int, error) {
	at, err := point(x, y)
	return g.level(at.X, at.Y), err
}

func (g modelGlyph) level(x, y int) int {
	// A decoder may have trimmed the bitmap.
	at := image.Pt(x+g.X, y+g.Y).Sub(g.glyph.Offset)
	if g.glyph.Bitmap == nil || !at.In(g.glyph.Bitmap.Bounds()) {
		return 0
	}
	return int(g.glyph.Alpha(at.X, at.Y) >> (8 - g.bits))
}

// RGB565 returns the colour with red as 0xf800.
func (c modelColor) RGB565() int { return c.R>>3<<11 | c.G>>2<<5 | c.B>>3 }

func newColor(c color.Color) modelColor {
	straight := color.NRGBAModel.Convert(c).(color.NRGBA)
	return modelColor{int(straight.R), int(straight.G), int(straight.B), int(straight.A)}
}

func point(x, y number) (image.Point, error) {
	left, err := integer(x)
	if err != nil {
		return image.Point{}, err
	}
	top, err := integer(y)
	return image.Pt(int(left), int(top)), err
}

func eachPixel(width, height int, value func(x, y int) int) []int {
	values := make([]int, width*height)
	for i := range values {
		values[i] = value(i%width, i/width)
	}
	return values
}
