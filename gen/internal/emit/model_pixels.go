package emit

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Palette returns the palette of a picture whose pixels are indexes, and nil for any other asset.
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
	// The decoder pads the palette to every possible index. Leave out the padding.
	if own := m.built.Image.Palette; own != nil {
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

// Pixel returns the value of one pixel.
func (m *modelAsset) Pixel(x, y number, frame ...number) (int, error) {
	img, _, at, err := m.locate(x, y, frame)
	if err != nil {
		return 0, err
	}
	return m.value(img, at.X, at.Y), nil
}

// Color returns the colour of one pixel. A pixel that the mask hides is transparent black.
func (m *modelAsset) Color(x, y number, frame ...number) (modelColor, error) {
	img, mask, at, err := m.locate(x, y, frame)
	if err != nil {
		return modelColor{}, err
	}
	if mask != nil && m.value(mask, at.X, at.Y) == 0 {
		return modelColor{}, nil
	}
	return newColor(img.At(at.X, at.Y)), nil
}

// value returns a pixel as a number. Depending on the picture, that is 1 for lit and
// 0 for dark, a level of grey or of alpha, a palette index, or 0xRRGGBB.
func (m *modelAsset) value(img image.Image, x, y int) int {
	unusedBits := 8 - m.built.Image.Format.Colors.Bits()
	switch img := img.(type) {
	case *codec.Bitmap:
		return int(codec.Glyph{Bitmap: img}.Alpha(x, y) >> 7)
	case *image.Gray:
		return int(img.GrayAt(x, y).Y >> unusedBits)
	case *image.Alpha:
		return int(img.AlphaAt(x, y).A >> unusedBits)
	case *image.Paletted:
		return int(img.ColorIndexAt(x, y))
	}
	c := newColor(img.At(x, y))
	return c.R<<16 | c.G<<8 | c.B
}

// frame returns the frame that a template's optional argument names, or else the first frame.
// The mask is nil if the picture has none.
func (m *modelAsset) frame(argument []number) (img, mask image.Image, err error) {
	if m.decode == nil {
		return nil, nil, message.New(message.Template, "%s is not a picture", m.Name).
			WithFix(`test for that with {{if eq .Kind "image"}}`)
	}
	picture, err := m.decode()
	if err != nil {
		return nil, nil, err
	}
	var n int64
	if len(argument) > 0 {
		if n, err = integer(argument[0]); err != nil {
			return nil, nil, err
		}
	}
	if len(argument) > 1 || n < 0 || n >= int64(len(picture.frames)) {
		return nil, nil, message.New(message.Template, "%s has no such frame", m.Name).
			WithFix("give one number from 0 to %d", len(picture.frames)-1)
	}
	if picture.masks != nil {
		mask = picture.masks[n]
	}
	return picture.frames[n], mask, nil
}

// locate checks a template's arguments for one pixel, and returns the frame, its mask and the position.
func (m *modelAsset) locate(x, y number, frame []number) (img, mask image.Image, at image.Point, err error) {
	if at, err = point(x, y); err != nil {
		return nil, nil, at, err
	}
	if img, mask, err = m.frame(frame); err != nil {
		return nil, nil, at, err
	}
	if !at.In(img.Bounds()) {
		return nil, nil, at, message.New(message.Template, "%s has no pixel at %v", m.Name, at).
			WithFix("keep x below %d and y below %d, and both at least 0", m.Width, m.Height)
	}
	return img, mask, at, nil
}

// Pixels returns the level of each pixel of a glyph's bitmap, row by row.
func (g modelGlyph) Pixels() []int { return eachPixel(g.Width, g.Height, g.level) }

// Pixel returns the level of one pixel. It is 0 outside the bitmap, so that a template can fill a whole cell.
func (g modelGlyph) Pixel(x, y number) (int, error) {
	at, err := point(x, y)
	return g.level(at.X, at.Y), err
}

func (g modelGlyph) level(x, y int) int {
	// The decoder may have trimmed the bitmap, so convert through the position relative to the pen.
	at := image.Pt(x+g.X, y+g.Y).Sub(g.decoded.Offset)
	if g.decoded.Bitmap == nil || !at.In(g.decoded.Bitmap.Bounds()) {
		return 0
	}
	return int(g.decoded.Alpha(at.X, at.Y) >> (8 - g.bitsPerPixel))
}

// RGB565 returns the colour in 16 bits. Pure red is 0xf800.
func (c modelColor) RGB565() int { return c.R>>3<<11 | c.G>>2<<5 | c.B>>3 }

func newColor(c color.Color) modelColor {
	straight := color.NRGBAModel.Convert(c).(color.NRGBA)
	return modelColor{R: int(straight.R), G: int(straight.G), B: int(straight.B), A: int(straight.A)}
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
