// Package u8g2 encodes fonts for the U8g2 library.
//
// # Layout
//
// A font is one array, whose 16-bit numbers are big-endian. It starts with a header:
//
//	0       the low byte of the glyph count
//	1       box mode: 0 if each glyph has its own bounding box, 1 if all are as tall as the line
//	2-3     the number of bits in a count of dark pixels, and in a count of lit pixels
//	4-8     the number of bits in a glyph's width, height, x, y and advance
//	9-12    the bounding box of all glyphs: width, height, x, y
//	13-16   the ascent of A, the descent of g, and the ascent and descent of (
//	17-22   three offsets from byte 23: to the first code from A on, to the first
//	        code from a on, and to the jump table
//
// Then come the records of the narrow codes, which fit one byte, and of the wide codes:
//
//	for each narrow code:   [code] [record length] [bits...]
//	0 0
//	the jump table, with an entry for each block of wide codes:
//	                        [distance from the previous block, 16] [last code, 16]
//	for each wide code:     [code, 16] [record length] [bits...]
//	0 0
//
// A glyph's bits are read from bit 0 of each byte up. They start with its width,
// its height, the x and y of its bottom-left corner, and its advance. The last
// three are signed, and are stored with half of their range added.
//
// The pixels follow row after row, run-length encoded. A pair is a count of dark
// pixels and a count of lit pixels. Each 1 after a pair repeats it, and a 0 ends it:
//
//	..###..###..###    [2] [3] 1 1 0
//
// # Encoding
//
// The same pixels can be written as pairs in many ways. The encoder finds the
// shortest way for each glyph, by dynamic programming (runs.go). It tries every
// useful number of bits for the two counts, and keeps the best (encode.go).
package u8g2

import (
	"image"
	"math"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xffff

const (
	headerSize    = 23
	jumpEntrySize = 4
	maxRecord     = 254  // bytes, including the code and the length
	maxNarrow     = 0xff // the last code that is stored in one byte
	maxBits       = 8    // the library reads a field into a byte
)

// Offsets in the header.
const (
	darkBitsAt   = 2
	litBitsAt    = 3
	metricBitsAt = 4
	boxHeightAt  = 10
	boxBottomAt  = 12
	offsetsAt    = 17
)

// A boxMode says which pixels of a glyph are stored.
type boxMode int

const (
	tightBoxes boxMode = 0 // the bounding box of the ink
	fullBoxes  boxMode = 1 // the whole cell
)

// metrics is a glyph's width, height, x, y and advance, or the number of bits in each.
type metrics [5]int

// firstSigned is the index of the first metric that may be negative.
const firstSigned = 2

// The library keeps every metric in an int8.
const (
	minMetric = math.MinInt8
	maxMetric = math.MaxInt8
)

// measure returns the metrics of a glyph whose box is relative to the pen. In U8g2, y grows upwards.
func measure(box image.Rectangle, advance int) metrics {
	return metrics{box.Dx(), box.Dy(), box.Min.X, -box.Max.Y, advance}
}

// bias returns what is added to metric i to store it in the given number of bits.
func bias(i, bits int) int {
	if i < firstSigned {
		return 0
	}
	return (1 << bits) / 2
}

// recordHeadSize returns the bytes that a record has before its bits: the code and the length.
func recordHeadSize(code rune) int {
	if code <= maxNarrow {
		return 2
	}
	return 3
}
