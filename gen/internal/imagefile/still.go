package imagefile

import (
	"bytes"
	"image"
	"image/color"
	"io"
)

// openStill returns the header of a still picture, given the DecodeConfig and Decode functions of a library.
func openStill(
	data []byte,
	decodeConfig func(io.Reader) (image.Config, error),
	decode func(io.Reader) (image.Image, error),
) (*Header, error) {
	config, err := decodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return &Header{
		Size:       image.Pt(config.Width, config.Height),
		Frames:     1,
		pixelBytes: pixelBytes(config.ColorModel),
		decode:     func() (*Picture, error) { return still(decode(bytes.NewReader(data))) },
	}, nil
}

// still wraps the results of a decoder as a picture with one frame.
func still(img image.Image, err error) (*Picture, error) {
	if err != nil {
		return nil, err
	}
	return &Picture{Frames: []image.Image{img}}, nil
}

func pixelBytes(model color.Model) int {
	if _, ok := model.(color.Palette); ok {
		return 1
	}
	switch model {
	case color.GrayModel:
		return 1
	case color.Gray16Model:
		return 2
	case color.YCbCrModel:
		return 3
	case color.RGBA64Model, color.NRGBA64Model:
		return 8
	}
	return 4
}
