package emit

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"

	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/source"
)

func writeBMP(out Output, sources *source.Files) ([]File, error) {
	var losesAlpha bool
	files, err := single(func(a *asset.Asset) ([]byte, error) {
		sheet, err := sheetOf(a)
		if err != nil {
			return nil, err
		}
		picture, ok := sheet.(interface{ Opaque() bool })
		losesAlpha = a.Image != nil && ok && !picture.Opaque()
		return encodeBMP(sheet), nil
	})(out, sources)
	if losesAlpha {
		files[0].Warnings = []error{blame(out.Assets[0], "out", "%s cannot be transparent, so it is black there; write a .png, or choose a format without alpha, and no mask", out.Path)}
	}
	return files, err
}

// encodeBMP writes the fewest bits a pixel that lose nothing, in a form that
// CircuitPython's OnDiskBitmap and adafruit_imageload both read. Neither has
// alpha, so what is transparent lies on black.
func encodeBMP(sheet image.Image) []byte {
	const (
		headersSize = 14 + 40
		leastSize   = 138 // OnDiskBitmap reads so many bytes of any file
	)
	layout, size := bmpLayoutOf(sheet), sheet.Bounds().Size()
	stride := (size.X*layout.bits + 31) / 32 * 4
	start := headersSize + len(layout.table)
	file := make([]byte, max(start+stride*size.Y, leastSize))
	header := []byte("BM")
	for _, field := range []int{
		len(file), 0, start, 40, size.X, size.Y, layout.bits<<16 | 1, layout.compression, stride * size.Y, 0, 0, layout.colors, 0,
	} {
		header = binary.LittleEndian.AppendUint32(header, uint32(field))
	}
	copy(file, append(header, layout.table...))
	for y := range size.Y {
		layout.putRow(file[start+(size.Y-1-y)*stride:][:stride], y) // rows run from the bottom
	}
	return file
}

type bmpLayout struct {
	bits, compression, colors int
	// table is the palette, or the masks of the channels.
	table  []byte
	putRow func(row []byte, y int)
}

func bmpLayoutOf(sheet image.Image) bmpLayout {
	if indexes, ok := paletted(sheet); ok {
		return indexedBMP(indexes)
	}
	flat := image.NewRGBA(sheet.Bounds())
	draw.Draw(flat, flat.Rect, image.Black, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, sheet, image.Point{}, draw.Over)
	width := flat.Rect.Dx()

	words := rgb.Bits565.Encode(flat)
	if back, err := rgb.Bits565.Decode(words, width, flat.Rect.Dy()); err == nil && bytes.Equal(back.Pix, flat.Pix) {
		const bitFields = 3
		return bmpLayout{bits: 16, compression: bitFields, table: []byte{0, 0xf8, 0, 0, 0xe0, 0x07, 0, 0, 0x1f, 0, 0, 0}, putRow: func(row []byte, y int) {
			for x := range width {
				binary.LittleEndian.PutUint16(row[2*x:], binary.BigEndian.Uint16(words[2*(y*width+x):]))
			}
		}}
	}
	return bmpLayout{bits: 24, putRow: func(row []byte, y int) {
		for x := range width {
			c := flat.RGBAAt(x, y)
			row[3*x], row[3*x+1], row[3*x+2] = c.B, c.G, c.R
		}
	}}
}

func indexedBMP(indexes *image.Paletted) bmpLayout {
	layout := bmpLayout{bits: 8, colors: len(indexes.Palette)}
	switch { // few programs read 2 bits
	case layout.colors <= 2:
		layout.bits = 1
	case layout.colors <= 16:
		layout.bits = 4
	}
	for _, entry := range indexes.Palette {
		c := color.RGBAModel.Convert(entry).(color.RGBA)
		layout.table = append(layout.table, c.B, c.G, c.R, 0)
	}
	bits := layout.bits
	layout.putRow = func(row []byte, y int) {
		for x, index := range indexes.Pix[y*indexes.Stride:][:indexes.Rect.Dx()] {
			row[x*bits/8] |= index << (8 - bits - x*bits%8)
		}
	}
	return layout
}
