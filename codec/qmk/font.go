package qmk

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// The blocks of a font. One that has a paletteBlock has it before the pixels.
const (
	// fontBlock has, after the descriptor: height, whether there is an asciiBlock,
	// the 16-bit count of other glyphs, format, flags, RLE and transparent index.
	fontBlock  = 0
	asciiBlock = 1 // an entry for each of the 95 codes from space
	otherBlock = 2 // for each glyph, a 24-bit code and an entry
	glyphBlock = 4 // the pixels
)

// An entry is a glyph's offset above its width, in 24 bits.
const (
	widthBits  = 6
	asciiCount = '~' - ' ' + 1
)

// EncodeFont returns f as a QFF file, with equal glyphs stored once. A glyph is
// as tall as the line and as wide as its advance, and both grow to hold all ink.
func EncodeFont(f *codec.Font, rle bool) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	line, err := glyphs.InCells(f, cells, ink, image.Pt(1<<widthBits-1, math.MaxUint8))
	if err != nil {
		return nil, err
	}
	run := glyphs.Run{Bits: f.BitsPerPixel(), LowFirst: true}
	p := glyphs.Pack(line, func(g codec.Glyph) []byte {
		if rle {
			return shrink(run.Encode(g))
		}
		return run.Encode(g)
	})
	isASCII := func(g codec.PackedGlyph) bool { return g.Code >= ' ' && g.Code <= '~' }
	// The short table is for all of ASCII or none: the library would draw a missing one as the first.
	hasASCII := len(p.Glyphs)-len(slices.DeleteFunc(slices.Clone(p.Glyphs), isASCII)) == asciiCount
	var ascii, others []byte
	for _, g := range p.Glyphs {
		if entry := g.Start<<widthBits | g.Width; entry > maxBlock || len(others)/6 == math.MaxUint16 {
			return nil, fmt.Errorf("%#U would start at byte %d, and a font holds %d bytes of pixels and %d glyphs; use a smaller font, or fewer characters",
				g.Code, g.Start, 1<<(24-widthBits), math.MaxUint16)
		} else if hasASCII && isASCII(g) {
			ascii = appendUint24(ascii, entry)
		} else {
			others = appendUint24(appendUint24(others, int(g.Code)), entry)
		}
	}
	own := appendUint16(append(descriptor("QFF"), byte(line.Height()), flag(hasASCII)), len(others)/6)
	head := appendBlock(nil, fontBlock, append(own, formatOf(run.Bits), 0, flag(rle), noIndex))
	if ascii != nil {
		head = appendBlock(head, asciiBlock, ascii)
	}
	if others != nil {
		head = appendBlock(head, otherBlock, others)
	}
	head = appendUint24(append(head, glyphBlock, ^byte(glyphBlock)), len(p.Data))
	setSize(head, len(head)+len(p.Data))
	glyphs.Prefix(p, head)
	return p, nil
}

// DecodeFont returns the font in a QFF file; a palette's colours become their greys.
// The format has no baseline, so ascent says how many rows lie above it.
func DecodeFont(data []byte, ascent int) (*codec.Font, error) {
	own, rest := cutDescriptor(data, "QFF", 8)
	if own == nil || own[4] >= 2*hasPalette {
		return nil, errDamaged
	}
	height, run, rle := int(own[0]), glyphs.Run{Bits: 1 << (own[4] % hasPalette), LowFirst: true}, own[6] != 0
	var entries, table []byte
	if own[1] != 0 {
		table, rest = cutBlock(rest, asciiBlock)
		for i := range min(len(table)/3, asciiCount) {
			entries = append(appendUint24(entries, ' '+i), table[3*i:][:3]...)
		}
	}
	if uint16At(own[2:]) > 0 {
		table, rest = cutBlock(rest, otherBlock)
		entries = append(entries, table[:len(table)/6*6]...)
	}
	f := &codec.Font{Ascent: ascent, Descent: height - ascent, Depth: run.Depth()}
	var palette color.Palette
	if own[4] >= hasPalette {
		table, rest = cutBlock(rest, paletteBlock)
		palette, f.Depth = paletteIn(table), 8
		if len(palette) != 1<<run.Bits {
			return nil, errDamaged
		}
	}
	// The library does not look at the type of the last block.
	if len(rest) < blockHeadSize || len(entries)/6*height<<widthBits > glyphs.MaxPixels {
		return nil, errDamaged
	}
	pixels := rest[blockHeadSize:]
	for entry := range slices.Chunk(entries, 6) {
		start, width := uint24(entry[3:])>>widthBits, uint24(entry[3:])%(1<<widthBits)
		g := codec.Glyph{Code: rune(uint24(entry)), Advance: width, Offset: image.Pt(0, -ascent)}
		if err := run.Decode(&g, expand(pixels[min(start, len(pixels)):], run.Size(width*height), rle), width, height); err != nil {
			return nil, err
		}
		if palette != nil {
			g.SetCoverage(greysOf(g, palette))
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	slices.SortStableFunc(f.Glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
	f.Glyphs = slices.CompactFunc(f.Glyphs, func(a, b codec.Glyph) bool { return a.Code == b.Code })
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	return f, nil
}

// greysOf returns how light the entries are that g's levels stand for.
func greysOf(g codec.Glyph, palette color.Palette) *image.Alpha {
	greys := image.NewAlpha(g.Bitmap.Bounds())
	for i := range greys.Pix {
		entry := int(g.Alpha(i%g.Bitmap.Width, i/g.Bitmap.Width)) * (len(palette) - 1) / 0xff
		greys.Pix[i] = color.GrayModel.Convert(palette[entry]).(color.Gray).Y
	}
	return greys
}
