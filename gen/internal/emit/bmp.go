package emit

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Sizes in a BMP file, in bytes.
const (
	bmpFileHeaderSize = 14  // BITMAPFILEHEADER
	bmpInfoHeaderSize = 40  // BITMAPINFOHEADER
	bmpV4HeaderSize   = 108 // BITMAPV4HEADER
	// Before CircuitPython 9.2.5, OnDiskBitmap reads this much from the start of every file.
	bmpMinFileSize = 138
)

// bmpBitFields is BI_BITFIELDS, the compression method that gives a mask for each channel.
const bmpBitFields = 3

// bmpSRGB is LCS_sRGB, the colour space of a BITMAPV4HEADER that gives no end points or gamma.
const bmpSRGB = 0x73524742

func encodeSheetAsBMP(a *asset.Asset, outPath string) (data []byte, warnings []*message.Problem, err error) {
	sheet, err := sheetOf(a)
	if err != nil {
		return nil, nil, err
	}
	if a.Image != nil && a.Image.KeyColor().A != 0 {
		sheet = onColor(sheet, a.Image.KeyColor()) // Firmware that reads the file needs the key colour.
	}
	if a.Image != nil && hasTransparency(sheet) {
		problem := message.New(message.LostDetail, "%s cannot be transparent, so it is black there", outPath).
			WithFix("write a .png, or choose a format without alpha, and no mask")
		warnings = append(warnings, problem)
	}
	layout := bmpLayoutOf(sheet)
	if problem := misreadByCircuitPython(outPath, layout, sheet.Bounds().Size()); problem != nil {
		warnings = append(warnings, problem)
	}
	return encodeBMP(layout, sheet.Bounds().Size()), warnings, nil
}

// misreadByCircuitPython returns a warning if one of CircuitPython's readers would show a valid file wrongly.
func misreadByCircuitPython(path string, layout bmpLayout, size image.Point) *message.Problem {
	// OnDiskBitmap keeps a pixel's coordinates in an int16_t, and the size of a row in a uint16_t.
	stride := layout.stride(size.X)
	if max(size.X, size.Y) > math.MaxInt16 || stride > math.MaxUint16 {
		return message.New(message.Compatibility,
			"%s is %dx%d, which is too large for CircuitPython's OnDiskBitmap", path, size.X, size.Y).
			WithFix("make the picture smaller, or keep fewer frames")
	}
	// Without a palette, adafruit_imageload takes the padding of a row for the start of the next row.
	if padded := 8*stride != size.X*layout.bitsPerPixel; padded && layout.paletteSize == 0 {
		return message.New(message.Compatibility,
			"%s has over %d colours and a width of %d, so CircuitPython's adafruit_imageload would skew it",
			path, maxPaletteColors, size.X).
			WithFix("load it with displayio.OnDiskBitmap, or set %s to a multiple of 4", message.Key("width"))
	}
	return nil
}

// onColor returns a picture laid over a background of one colour.
func onColor(picture image.Image, background color.Color) *image.RGBA {
	out := image.NewRGBA(picture.Bounds())
	draw.Draw(out, out.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	draw.Draw(out, out.Rect, picture, image.Point{}, draw.Over)
	return out
}

func hasTransparency(picture image.Image) bool {
	checker, ok := picture.(interface{ Opaque() bool })
	return ok && !checker.Opaque()
}

// encodeBMP returns the file of a picture of the given size.
func encodeBMP(layout bmpLayout, size image.Point) []byte {
	const planes = 1
	stride := layout.stride(size.X)
	pixelsOffset := bmpFileHeaderSize + bmpInfoHeaderSize + len(layout.moreHeader) + len(layout.colorTable)
	pixelsSize := stride * size.Y
	file := make([]byte, max(pixelsOffset+pixelsSize, bmpMinFileSize))

	header := []byte("BM")
	for _, field := range []int{
		len(file),
		0, // reserved
		pixelsOffset,
		bmpInfoHeaderSize + len(layout.moreHeader),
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
	header = append(header, layout.moreHeader...)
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
	// moreHeader holds the fields that a later kind of header adds to BITMAPINFOHEADER.
	moreHeader []byte
	// colorTable is the palette.
	colorTable []byte
	// putRow encodes row y of the picture into row, which is all zeros.
	putRow func(row []byte, y int)
}

// stride returns the size of a row in bytes. Rows are padded to 32 bits.
func (l bmpLayout) stride(width int) int { return (width*l.bitsPerPixel + 31) / 32 * 4 }

// bmpLayoutOf uses the fewest bits per pixel that keep every colour. CircuitPython reads
// no alpha, so transparent pixels are blended with black.
func bmpLayoutOf(sheet image.Image) bmpLayout {
	if indexed, ok := paletted(sheet); ok {
		return indexedBMP(indexed)
	}
	opaque := onColor(sheet, color.Black)
	words := rgb.Bits565.Encode(opaque)
	decoded, err := rgb.Bits565.Decode(words, opaque.Rect.Dx(), opaque.Rect.Dy())
	if lossless := err == nil && bytes.Equal(decoded.Pix, opaque.Pix); lossless {
		return highColorBMP(words, opaque.Rect.Dx())
	}
	return trueColorBMP(opaque)
}

// highColorBMP stores 16 bits per pixel. words holds RGB565 pixels, high byte first.
//
// The channels' masks could also follow a BITMAPINFOHEADER. But adafruit_imageload, and
// OnDiskBitmap from CircuitPython 9.2.5 on, find them only inside a longer header.
func highColorBMP(words []byte, width int) bmpLayout {
	layout := bmpLayout{bitsPerPixel: 16, compression: bmpBitFields}
	const redMask, greenMask, blueMask, alphaMask = 0xf800, 0x07e0, 0x001f, 0
	layout.moreHeader = make([]byte, bmpV4HeaderSize-bmpInfoHeaderSize)
	for i, field := range []uint32{redMask, greenMask, blueMask, alphaMask, bmpSRGB} {
		binary.LittleEndian.PutUint32(layout.moreHeader[4*i:], field)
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
	// OnDiskBitmap always stores two colours, so it would write past the end of a palette of one colour.
	const minColors, entrySize = 2, 4
	layout := bmpLayout{bitsPerPixel: bits, paletteSize: max(len(picture.Palette), minColors)}
	layout.colorTable = make([]byte, entrySize*layout.paletteSize)
	for i, entry := range picture.Palette {
		c := color.RGBAModel.Convert(entry).(color.RGBA)
		copy(layout.colorTable[entrySize*i:], []byte{c.B, c.G, c.R})
	}
	layout.putRow = func(row []byte, y int) {
		for x, index := range picture.Pix[y*picture.Stride:][:picture.Rect.Dx()] {
			firstBit := x * bits // the leftmost pixel is in the high bits of a byte
			row[firstBit/8] |= index << (8 - bits - firstBit%8)
		}
	}
	return layout
}
