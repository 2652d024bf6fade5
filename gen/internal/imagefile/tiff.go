package imagefile

import (
	"errors"

	"github.com/pixbake/pixbake/gen/internal/imagefile/tiff"
	"github.com/pixbake/pixbake/gen/internal/message"
)

func openTIFF(data []byte) (*Header, error) {
	if pages := tiff.Pages(data); pages > 1 {
		return nil, refuse(message.New(message.Unsupported,
			"is a TIFF of %d pages, of which only one could be read", pages).
			WithFix("export the page that you want, or all of them as a GIF or a sprite sheet"))
	}
	f, err := tiff.Open(data)
	if feature, ok := errors.AsType[tiff.Unsupported](err); ok {
		return nil, refuse(unsupported("a TIFF with " + string(feature)))
	}
	if err != nil {
		return nil, err
	}
	// A strip is covered by the check on the whole picture. A tile is decompressed
	// to its full width, even if it is far wider than the picture.
	isStrip := f.Block.X == f.Size.X && 1 <= f.Block.Y && f.Block.Y <= f.Size.Y
	if !isStrip {
		if err := CheckLimits(f.Block, 1); err != nil {
			return nil, message.Wrap("a tile is %s", err)
		}
	}
	return &Header{
		Size:        f.Size,
		Frames:      1,
		pixelBytes:  f.PixelBytes(),
		minFileSize: f.MinFileSize(),
		orientation: tiff.Orientation(data),
		decode:      func() (*Picture, error) { return still(f.Decode()) },
	}, nil
}
