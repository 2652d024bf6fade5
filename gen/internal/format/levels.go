package format

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// toLevels returns a byte for each pixel of a frame of indexes, or of greys or alphas of so many bits.
func toLevels(img image.Image, bits int) []byte {
	width := img.Bounds().Dx()
	levels := make([]byte, width*img.Bounds().Dy())
	indexes, indexed := img.(*image.Paletted)
	for i := range levels {
		if x, y := i%width, i/width; indexed {
			levels[i] = indexes.ColorIndexAt(x, y)
		} else {
			levels[i] = color.GrayModel.Convert(img.At(x, y)).(color.Gray).Y >> (8 - bits)
		}
	}
	return levels
}

// fromLevels undoes [toLevels]. Indexes get a palette of greys.
func fromLevels(levels []byte, width, height int, colors pixel.Colors) (image.Image, error) {
	if len(levels) != width*height {
		return nil, fmt.Errorf("a %dx%d picture takes %d bytes, not %d", width, height, width*height, len(levels))
	}
	top := byte(1<<colors.Bits() - 1)
	bounds, levels := image.Rect(0, 0, width, height), slices.Clone(levels)
	for i := range levels {
		levels[i] &= top
	}
	switch colors.Kind() {
	case pixel.Bilevel:
		b := codec.NewBitmap(width, height)
		for i, level := range levels {
			b.Pix[i] = level != 0
		}
		return b, nil
	case pixel.Indexed:
		ramp := make(color.Palette, int(top)+1)
		for i := range ramp {
			ramp[i] = color.Gray{Y: byte(i) * (0xff / top)}
		}
		return &image.Paletted{Pix: levels, Stride: width, Rect: bounds, Palette: ramp}, nil
	}
	for i := range levels {
		levels[i] *= 0xff / top
	}
	return &image.Gray{Pix: levels, Stride: width, Rect: bounds}, nil
}
