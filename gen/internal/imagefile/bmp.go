package imagefile

import (
	"encoding/binary"

	"github.com/jsummers/gobmp"
)

// The offsets of the 32-bit fields in a BMP file.
const (
	bmpPixelOffsetAt = 10
	bmpHeaderSizeAt  = 14
	bmpCompressionAt = 30
	bmpImageSizeAt   = 34
)

func bmpField(data []byte, offset int) int64 { return int64(binary.LittleEndian.Uint32(data[offset:])) }

// isBMP also checks the size of the header, because any file might start with the letters BM.
func isBMP(data []byte) bool {
	if !hasMagic(data, 0, "BM") || len(data) < bmpHeaderSizeAt+4 {
		return false
	}
	switch bmpField(data, bmpHeaderSizeAt) {
	case 12, 16, 40, 52, 56, 64, 108, 124:
		return true
	}
	return false
}

func openBMP(data []byte) (*Header, error) {
	h, err := openStill(data, gobmp.DecodeConfig, gobmp.Decode)
	if err != nil {
		return nil, err
	}
	switch {
	case h.pixelBytes > 1:
		// A BMP without a palette is never compressed, and has at least 16 bits per pixel.
		h.minFileSize = 2 * area(h.Size)
	case isRunLengthBMP(data):
		// gobmp does not notice when the file ends before the runs do.
		h.minFileSize = bmpField(data, bmpPixelOffsetAt) + bmpField(data, bmpImageSizeAt)
	}
	return h, nil
}

func isRunLengthBMP(data []byte) bool {
	const (
		infoHeaderSize = 40 // shorter headers have no compression field
		rle8           = 1
		rle4           = 2
	)
	if bmpField(data, bmpHeaderSizeAt) < infoHeaderSize {
		return false
	}
	compression := bmpField(data, bmpCompressionAt)
	return compression == rle8 || compression == rle4
}
