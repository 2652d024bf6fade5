package format

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// toLevels returns one byte for each pixel of a frame. The byte is the
// pixel's palette index, or else its grey level reduced to the given number of bits.
func toLevels(img image.Image, bits int) []byte {
	width, height := img.Bounds().Dx(), img.Bounds().Dy()
	levels := make([]byte, width*height)
	paletted, hasPalette := img.(*image.Paletted)
	for i := range levels {
		x, y := i%width, i/width
		if hasPalette {
			levels[i] = paletted.ColorIndexAt(x, y)
		} else {
			gray := color.GrayModel.Convert(img.At(x, y)).(color.Gray)
			levels[i] = gray.Y >> (8 - bits)
		}
	}
	return levels
}

// fromLevels undoes [toLevels]. The real palette is not known here, so indexes get a palette of greys.
func fromLevels(levels []byte, width, height int, colors pixel.Colors) (image.Image, error) {
	if len(levels) != width*height {
		return nil, fmt.Errorf("a %dx%d picture takes %d bytes, not %d", width, height, width*height, len(levels))
	}
	maxLevel := byte(1<<colors.Bits() - 1)
	grayStep := 0xff / maxLevel
	bounds := image.Rect(0, 0, width, height)
	levels = slices.Clone(levels)
	for i := range levels {
		levels[i] &= maxLevel
	}
	switch colors.Kind() {
	case pixel.Bilevel:
		bitmap := codec.NewBitmap(width, height)
		for i, level := range levels {
			bitmap.Pix[i] = level != 0
		}
		return bitmap, nil
	case pixel.Indexed:
		grays := make(color.Palette, int(maxLevel)+1)
		for i := range grays {
			grays[i] = color.Gray{Y: byte(i) * grayStep}
		}
		return &image.Paletted{Pix: levels, Stride: width, Rect: bounds, Palette: grays}, nil
	}
	for i := range levels {
		levels[i] *= grayStep
	}
	return &image.Gray{Pix: levels, Stride: width, Rect: bounds}, nil
}
