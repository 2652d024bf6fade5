package emit

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"

	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// Sizes in a BMP file, in bytes.
const (
	bmpFileHeaderSize = 14 // BITMAPFILEHEADER
	bmpInfoHeaderSize = 40 // BITMAPINFOHEADER
	// CircuitPython's OnDiskBitmap reads this much from the start of every file.
	bmpMinFileSize = 138
)

// bmpBitFields is BI_BITFIELDS, the compression method that gives a mask for each channel.
const bmpBitFields = 3

func writeBMP(out Output, sources *source.Files) ([]File, error) {
	var losesAlpha bool
	write := single(func(a *asset.Asset) ([]byte, error) {
		sheet, err := sheetOf(a)
		if err != nil {
			return nil, err
		}
		losesAlpha = a.Image != nil && hasTransparency(sheet)
		return encodeBMP(sheet), nil
	})
	files, err := write(out, sources)
	if losesAlpha {
		problem := message.New(message.LostDetail, "%s cannot be transparent, so it is black there", out.Path).
			WithFix("write a .png, or choose a format without alpha, and no mask")
		files[0].Warnings = []error{blameAsset(out.Assets[0], "out", problem)}
	}
	return files, err
}

func hasTransparency(picture image.Image) bool {
	checker, ok := picture.(interface{ Opaque() bool })
	return ok && !checker.Opaque()
}

// encodeBMP uses the fewest bits per pixel that keep every colour, in a form that
// both CircuitPython's OnDiskBitmap and adafruit_imageload read. Neither reads
// alpha, so transparent pixels are blended with black.
func encodeBMP(sheet image.Image) []byte {
	const planes = 1
	layout := bmpLayoutOf(sheet)
	size := sheet.Bounds().Size()
	stride := (size.X*layout.bitsPerPixel + 31) / 32 * 4 // rows are padded to 32 bits
	pixelsOffset := bmpFileHeaderSize + bmpInfoHeaderSize + len(layout.colorTable)
	pixelsSize := stride * size.Y
	file := make([]byte, max(pixelsOffset+pixelsSize, bmpMinFileSize))

	header := []byte("BM")
	for _, field := range []int{
		len(file),
		0, // reserved
		pixelsOffset,
		bmpInfoHeaderSize,
		size.X, size.Y,
		layout.bitsPerPixel<<16 | planes, // two 16-bit fields
		layout.compression,
		pixelsSize,
		0, 0, // pixels per metre: unknown
		layout.paletteSize,
		0, // important colours: all
	} {
		header = binary.LittleEndian.AppendUint32(header, uint32(field))
	}
	copy(file, append(header, layout.colorTable...))

	for y := range size.Y {
		rowOffset := pixelsOffset + (size.Y-1-y)*stride // the bottom row comes first
		layout.putRow(file[rowOffset:][:stride], y)
	}
	return file
}

// A bmpLayout is one way to store a picture's pixels in a BMP file.
type bmpLayout struct {
	bitsPerPixel, compression, paletteSize int
	// colorTable is the palette, or the masks of the channels.
	colorTable []byte
	// putRow encodes row y of the picture into row, which is all zeros.
	putRow func(row []byte, y int)
}

func bmpLayoutOf(sheet image.Image) bmpLayout {
	if indexed, ok := paletted(sheet); ok {
		return indexedBMP(indexed)
	}
	opaque := image.NewRGBA(sheet.Bounds())
	draw.Draw(opaque, opaque.Rect, image.Black, image.Point{}, draw.Src)
	draw.Draw(opaque, opaque.Rect, sheet, image.Point{}, draw.Over)

	words := rgb.Bits565.Encode(opaque)
	decoded, err := rgb.Bits565.Decode(words, opaque.Rect.Dx(), opaque.Rect.Dy())
	if lossless := err == nil && bytes.Equal(decoded.Pix, opaque.Pix); lossless {
		return highColorBMP(words, opaque.Rect.Dx())
	}
	return trueColorBMP(opaque)
}

// highColorBMP stores 16 bits per pixel. words holds RGB565 pixels, high byte first.
func highColorBMP(words []byte, width int) bmpLayout {
	layout := bmpLayout{bitsPerPixel: 16, compression: bmpBitFields}
	for _, mask := range []uint32{0xf800, 0x07e0, 0x001f} { // red, green, blue
		layout.colorTable = binary.LittleEndian.AppendUint32(layout.colorTable, mask)
	}
	layout.putRow = func(row []byte, y int) {
		for x := range width {
			word := binary.BigEndian.Uint16(words[2*(y*width+x):])
			binary.LittleEndian.PutUint16(row[2*x:], word)
		}
	}
	return layout
}

func trueColorBMP(picture *image.RGBA) bmpLayout {
	return bmpLayout{bitsPerPixel: 24, putRow: func(row []byte, y int) {
		for x := range picture.Rect.Dx() {
			c := picture.RGBAAt(x, y)
			row[3*x], row[3*x+1], row[3*x+2] = c.B, c.G, c.R
		}
	}}
}

func indexedBMP(picture *image.Paletted) bmpLayout {
	bits := 8
	switch { // 2 bits per pixel is skipped, because few programs read it
	case len(picture.Palette) <= 2:
		bits = 1
	case len(picture.Palette) <= 16:
		bits = 4
	}
	layout := bmpLayout{bitsPerPixel: bits, paletteSize: len(picture.Palette)}
	for _, entry := range picture.Palette {
		c := color.RGBAModel.Convert(entry).(color.RGBA)
		layout.colorTable = append(layout.colorTable, c.B, c.G, c.R, 0)
	}
	layout.putRow = func(row []byte, y int) {
		for x, index := range picture.Pix[y*picture.Stride:][:picture.Rect.Dx()] {
			firstBit := x * bits // the leftmost pixel is in the high bits of a byte
			row[firstBit/8] |= index << (8 - bits - firstBit%8)
		}
	}
	return layout
}
