package qmk

import (
	"image"
	"image/color"
	"math"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// The types of a font's blocks.
const (
	asciiBlock       = 1
	unicodeBlock     = 2
	glyphPixelsBlock = 4
)

const (
	fontFieldsSize = 8 // in the descriptor
	asciiCount     = '~' - ' ' + 1

	codeSize  = 3
	entrySize = 3
	// recordSize is the size of a glyph in the Unicode table.
	recordSize = codeSize + entrySize

	// The two parts of an entry.
	widthBits  = 6
	offsetBits = 8*entrySize - widthBits
	maxWidth   = 1<<widthBits - 1
)

// EncodeFont returns f as a QFF file, with equal glyphs stored once. A glyph is
// as tall as the line and as wide as its advance, and both grow to hold all ink.
func EncodeFont(f *codec.Font, rle bool) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	line, err := glyphs.InCells(f, cells, ink, image.Pt(maxWidth, math.MaxUint8))
	if err != nil {
		return nil, err
	}
	packing := pixelFormat(f.BitsPerPixel())
	p := glyphs.Pack(line, func(g codec.Glyph) []byte {
		if rle {
			return encodeRLE(packing.Encode(g))
		}
		return packing.Encode(g)
	})
	asciiTable, unicodeTable, err := encodeTables(p.Glyphs)
	if err != nil {
		return nil, err
	}

	fields := []byte{byte(line.Height()), boolByte(asciiTable != nil)}
	fields = appendUint16s(fields, len(unicodeTable)/recordSize)
	fields = append(fields, byte(grayFormat(packing.Bits)), 0, boolByte(rle), noIndex)
	head := startFile("QFF", fields)
	if asciiTable != nil {
		head = appendBlock(head, asciiBlock, asciiTable)
	}
	if unicodeTable != nil {
		head = appendBlock(head, unicodeBlock, unicodeTable)
	}
	head = appendBlockHead(head, glyphPixelsBlock, len(p.Data))
	setFileSize(head, len(head)+len(p.Data))
	glyphs.Prefix(p, head)
	return p, nil
}

func isASCII(g codec.PackedGlyph) bool { return g.Code >= ' ' && g.Code <= '~' }

// encodeTables returns the content of the ASCII block and of the Unicode block. Either may be nil.
func encodeTables(packed []codec.PackedGlyph) (asciiTable, unicodeTable []byte, err error) {
	// Only a font with all of ASCII gets an ASCII table. The library would draw
	// a character that is missing from that table as the first glyph.
	missing := asciiCount
	for _, g := range packed {
		if isASCII(g) {
			missing--
		}
	}
	for _, g := range packed {
		if g.Start >= 1<<offsetBits || len(unicodeTable)/recordSize == math.MaxUint16 {
			return nil, nil, advice.New("%#U would start at byte %d, and a font holds %d bytes of pixels and %d glyphs",
				g.Code, g.Start, 1<<offsetBits, math.MaxUint16).WithFix("use a smaller font, or fewer characters")
		}
		entry := g.Start<<widthBits | g.Width
		if missing == 0 && isASCII(g) {
			asciiTable = appendUint24(asciiTable, entry)
		} else {
			unicodeTable = appendUint24(unicodeTable, int(g.Code))
			unicodeTable = appendUint24(unicodeTable, entry)
		}
	}
	return asciiTable, unicodeTable, nil
}

// DecodeFont returns the font in a QFF file. The colours of a palette become greys.
// The format has no baseline, so ascent says how many rows lie above it.
func DecodeFont(data []byte, ascent int) (*codec.Font, error) {
	fields, rest := cutDescriptor(data, "QFF", fontFieldsSize)
	if fields == nil {
		return nil, errDamaged
	}
	height := int(fields[0])
	hasASCII := fields[1] != 0
	hasUnicode := readUint16(fields[2:]) > 0
	fontFormat := format(fields[4])
	rle := fields[6] != 0
	if !fontFormat.valid() {
		return nil, errDamaged
	}

	records, rest := cutTables(rest, hasASCII, hasUnicode)
	packing := pixelFormat(fontFormat.bitsPerPixel())
	f := &codec.Font{Ascent: ascent, Descent: height - ascent, Depth: packing.Depth()}
	var palette color.Palette
	if fontFormat.hasPalette() {
		var block []byte
		block, rest = cutBlock(rest, paletteBlock)
		palette = decodePalette(block)
		if len(palette) != 1<<packing.Bits {
			return nil, errDamaged
		}
		f.Depth = 8
	}
	mostPixels := int64(len(records)/recordSize) * int64(height) * (maxWidth + 1)
	if len(rest) < blockHeadSize || mostPixels > glyphs.MaxPixels {
		return nil, errDamaged
	}
	allPixels := rest[blockHeadSize:] // the library does not check the type of this block

	for record := range slices.Chunk(records, recordSize) {
		entry := readUint24(record[codeSize:])
		start := min(entry>>widthBits, len(allPixels))
		width := entry & maxWidth
		pixels := readPixels(allPixels[start:], packing.Size(width*height), rle)
		g := codec.Glyph{Code: rune(readUint24(record)), Advance: width, Offset: image.Pt(0, -ascent)}
		if err := packing.Decode(&g, pixels, width, height); err != nil {
			return nil, err
		}
		if palette != nil {
			g.SetCoverage(applyPalette(g, palette))
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	glyphs.SortUnique(f)
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	return f, nil
}

// cutTables returns the glyphs of both tables in the layout of the Unicode table, and the data after the tables.
func cutTables(data []byte, hasASCII, hasUnicode bool) (records, rest []byte) {
	var table []byte
	if hasASCII {
		table, data = cutBlock(data, asciiBlock)
		for i := range min(len(table)/entrySize, asciiCount) {
			records = appendUint24(records, ' '+i)
			records = append(records, table[entrySize*i:][:entrySize]...)
		}
	}
	if hasUnicode {
		table, data = cutBlock(data, unicodeBlock)
		wholeRecords := len(table) / recordSize
		records = append(records, table[:wholeRecords*recordSize]...)
	}
	return records, data
}

// applyPalette takes the levels of g as indexes into palette, and returns the greys of those colours.
func applyPalette(g codec.Glyph, palette color.Palette) *image.Alpha {
	greys := image.NewAlpha(g.Bitmap.Bounds())
	for i := range greys.Pix {
		alpha := g.Alpha(i%g.Bitmap.Width, i/g.Bitmap.Width)
		index := int(alpha) * (len(palette) - 1) / 0xff
		greys.Pix[i] = color.GrayModel.Convert(palette[index]).(color.Gray).Y
	}
	return greys
}
