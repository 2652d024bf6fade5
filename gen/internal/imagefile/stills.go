package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"strings"

	"github.com/jsummers/gobmp"

	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/gen/internal/imagefile/tiff"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// openStill makes the header of a picture that a library reads.
func openStill(data []byte, config func(io.Reader) (image.Config, error), decode func(io.Reader) (image.Image, error)) (*Header, error) {
	c, err := config(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return &Header{
		Size: image.Pt(c.Width, c.Height), Frames: 1, pixelBytes: pixelBytes(c.ColorModel),
		decode: func() (*Picture, error) { return still(decode(bytes.NewReader(data))) },
	}, nil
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

func openBMP(data []byte) (*Header, error) {
	h, err := openStill(data, gobmp.DecodeConfig, gobmp.Decode)
	if err != nil {
		return nil, err
	}
	const pixelsAt, compressionAt, lengthAt, rle8, rle4 = 10, 30, 34, 1, 2
	field := func(offset int) int64 { return int64(binary.LittleEndian.Uint32(data[offset:])) }
	switch {
	case h.pixelBytes > 1:
		h.least = 2 * area(h.Size) // only a picture with a palette can be compressed
	case field(14) >= 40 && (field(compressionAt) == rle8 || field(compressionAt) == rle4):
		h.least = field(pixelsAt) + field(lengthAt) // gobmp takes the end of the file for that of the runs
	}
	return h, nil
}

func openTIFF(data []byte) (*Header, error) {
	if pages := tiff.Pages(data); pages > 1 {
		return nil, refusal(fmt.Sprintf("is a TIFF of %d pages, of which only one could be read; export the page that you want, or all of them as a GIF or a sprite sheet", pages))
	}
	f, err := tiff.Open(data)
	if feature, ok := errors.AsType[tiff.Unsupported](err); ok {
		return nil, refusal("is a TIFF with " + string(feature) + ", which cannot be read; export it as a PNG")
	}
	if err != nil {
		return nil, err
	}
	// A tile is unpacked to its full width, however little of it shows.
	if err := CheckLimits(f.Block, 1); err != nil && (f.Block.X != f.Size.X || f.Block.Y < 1 || f.Block.Y > f.Size.Y) {
		return nil, fmt.Errorf("a tile is %w", err)
	}
	return &Header{
		Size: f.Size, Frames: 1, pixelBytes: f.PixelBytes(), least: f.Least(), orientation: tiff.Orientation(data),
		decode: func() (*Picture, error) { return still(f.Decode()) },
	}, nil
}

// openXBM lights the set bits, as the display libraries that draw XBM do.
func openXBM(data []byte) (*Header, error) {
	file, err := ParseArrays(data)
	if err != nil {
		return nil, err
	}
	if len(file.Arrays) == 0 {
		return nil, errors.New("it has no array of numbers")
	}
	if len(file.Arrays) > 1 {
		return nil, message.Errorf("%w; choose with %s", refusal(fmt.Sprintf("has %d arrays, and an XBM has one", len(file.Arrays))), message.Key("source_symbol"))
	}
	a := file.Arrays[0]
	stem := strings.TrimSuffix(a.Name, "bits")
	size := image.Pt(file.Constant(stem+"width"), file.Constant(stem+"height"))
	switch {
	case a.Err != nil:
		return nil, refusal("is an XBM, but " + a.Err.Error())
	case size.X == 0 || size.Y == 0:
		return nil, refusal(fmt.Sprintf("is an XBM that does not define %swidth and %sheight; add them", stem, stem))
	case a.Size > 1 || slices.Max(a.Values) > 0xff:
		return nil, refusal("is an XBM of 16-bit values, as X10 had them; export it again as an X11 XBM")
	}
	return &Header{Size: size, Frames: 1, pixelBytes: 1, decode: func() (*Picture, error) {
		packed := make([]byte, len(a.Values))
		for i, value := range a.Values {
			packed[i] = byte(value)
		}
		return still(xbm.Decode(packed, size.X, size.Y))
	}}, nil
}

func openBadgeJSON(data []byte) (*Header, error) {
	b, err := badge.DecodePictureJSON(textfile.Decode(data))
	if err != nil {
		return nil, refusal("cannot be read: " + err.Error())
	}
	return &Header{Size: b.Bounds().Size(), Frames: 1, pixelBytes: 1, decode: func() (*Picture, error) { return still(b, nil) }}, nil
}
