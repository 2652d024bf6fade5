// Package qmk encodes QGF pictures and QFF fonts, for the Quantum Painter of the QMK keyboard firmware.
//
// A file is a list of blocks, and its numbers are little-endian. Each block is:
//
//	[type] [type, inverted] [length, 24 bits] [content]
//
// The first block is the descriptor. Its content starts with these 12 bytes:
//
//	["QGF" or "QFF"] [1] [file size, 32 bits] [file size, inverted]
//
// A picture has these blocks. Those from type 2 on are repeated for each frame:
//
//	0   descriptor   ..., then width, height and frame count, 16 bits each
//	1   offsets      where each frame's first block starts, 32 bits each
//	2   frame        format, flags, RLE, transparent index, delay in milliseconds (16 bits)
//	3   palette      hue, saturation and value of each colour, if the format has a palette
//	4   delta        left, top, right and bottom pixel of the part that changes, if flag 2 is set
//	5   pixels
//
// A font has these blocks:
//
//	0   descriptor   ..., then line height, whether there is an ASCII table, the number
//	                 of Unicode glyphs (16 bits), format, flags, RLE, transparent index
//	1   ASCII        an entry for each of the 95 codes from the space on, or no block
//	2   Unicode      for each other glyph, a code (24 bits) and an entry, or no block
//	3   palette      if the format has a palette
//	4   pixels
//
// An entry has 24 bits: the glyph's width in the low 6, and its offset in the pixels above them.
//
// Formats 0 to 3 are greys of 1, 2, 4 and 8 bits per pixel. Formats 4 to 7 are
// the same with a palette. Rows are not padded, and a byte's first pixel is in
// its low bits. With run-length encoding (RLE), the bytes are stored as packets:
//
//	n        byte       a repeat: the byte n times, where n is below 128
//	127 + n  bytes...   a literal: n bytes as they are
package qmk

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"

	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

const (
	version         = 1
	blockHeadSize   = 5
	maxUint24       = 1<<24 - 1
	descriptorBlock = 0
	descriptorSize  = 12 // the part that pictures and fonts share
	// noIndex means that no colour is transparent. The library ignores this field.
	noIndex = 0xff
)

var errDamaged = errors.New("it is not a Quantum Painter file, or is damaged")

// A format says how pixels are stored: the logarithm of the bits per pixel, plus paletteFormat if there is a palette.
type format byte

const paletteFormat format = 4

func grayFormat(bitsPerPixel int) format { return format(bits.Len(uint(bitsPerPixel)) - 1) }

func (f format) valid() bool       { return f < 2*paletteFormat }
func (f format) hasPalette() bool  { return f >= paletteFormat }
func (f format) bitsPerPixel() int { return 1 << (f % paletteFormat) }

func pixelFormat(bitsPerPixel int) glyphs.PixelFormat {
	return glyphs.PixelFormat{Bits: bitsPerPixel, LowFirst: true}
}

func boolByte(set bool) byte {
	if set {
		return 1
	}
	return 0
}

func appendUint16s(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(v))
	}
	return data
}

func appendUint24(data []byte, n int) []byte { return append(data, byte(n), byte(n>>8), byte(n>>16)) }

func readUint16(data []byte) int { return int(binary.LittleEndian.Uint16(data)) }
func readUint24(data []byte) int { return readUint16(data) | int(data[2])<<16 }

func appendBlockHead(data []byte, kind byte, length int) []byte {
	return appendUint24(append(data, kind, ^kind), length)
}

func appendBlock(data []byte, kind byte, content []byte) []byte {
	return append(appendBlockHead(data, kind, len(content)), content...)
}

// cutBlock returns the content of the first block of data, and the bytes after
// it. Both are nil if the block is of another type or is cut short.
func cutBlock(data []byte, kind byte) (content, rest []byte) {
	if len(data) < blockHeadSize || data[0] != kind || data[1] != ^kind {
		return nil, nil
	}
	end := blockHeadSize + readUint24(data[2:])
	if end > len(data) {
		return nil, nil
	}
	return data[blockHeadSize:end:end], data[end:]
}

// startFile returns a file's descriptor block. fields are the bytes after the
// shared part. The file size is left as zeros, for [setFileSize] to fill in.
func startFile(magic string, fields []byte) []byte {
	shared := make([]byte, descriptorSize)
	copy(shared, magic)
	shared[len(magic)] = version
	return appendBlock(nil, descriptorBlock, slices.Concat(shared, fields))
}

func setFileSize(file []byte, size int) {
	const sizeAt = blockHeadSize + 4 // after the magic and the version
	binary.LittleEndian.PutUint32(file[sizeAt:], uint32(size))
	binary.LittleEndian.PutUint32(file[sizeAt+4:], ^uint32(size))
}

// cutDescriptor is the reverse of [startFile]. Both results are nil unless the
// descriptor has the given magic and exactly fieldsSize bytes of fields.
func cutDescriptor(data []byte, magic string, fieldsSize int) (fields, rest []byte) {
	content, rest := cutBlock(data, descriptorBlock)
	if len(content) != descriptorSize+fieldsSize {
		return nil, nil
	}
	if string(content[:len(magic)]) != magic || content[len(magic)] != version {
		return nil, nil
	}
	return content[descriptorSize:], rest
}
