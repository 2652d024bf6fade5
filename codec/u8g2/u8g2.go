// Package u8g2 encodes fonts for the U8g2 library.
//
// A font is one array, whose 16-bit numbers are big-endian:
//
//	0       glyph count (low byte)
//	1       box mode: 0, each glyph has its own; 1, all have the line's height
//	2-3     bits in a run of dark pixels; in a run of lit ones
//	4-8     bits in a glyph's width, height, x, y and advance
//	9-12    the box around all glyphs: width, height, x, y
//	13-16   ascent of A, descent of g, ascent and descent of (
//	17-22   offsets from byte 23 to the first code from A, the first from a, and the jump table
//	23...   for each code to 255: [code] [record length] [bits...]
//	        0 0
//	        for each block of higher codes: [distance from the one before, 16] [last code, 16]
//	        for each higher code: [code, 16] [record length] [bits...]
//	        0 0
//
// A glyph's bits are read from bit 0 up. They give its width and height; the x
// and y of its lower left corner and its advance, each raised by half its
// range; and then its pixels, row after row, as pairs of runs:
//
//	[dark] [lit] 1 1 0     this pair, and twice again
package u8g2

import (
	"image"
	"math"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xffff

const (
	headerSize = 23
	maxRecord  = 254  // bytes, with the code and the length
	maxNarrow  = 0xff // the last code that is stored in one byte
	maxBits    = 8    // the library reads a field into a byte
)

// Where the header keeps things.
const (
	runBitsAt    = 2
	metricBitsAt = 4
	offsetsAt    = 17
)

// metrics is a glyph's width, height, x, y and advance, or the bits in each.
type metrics [5]int

// firstSigned is the index of the first metric that may be negative.
const firstSigned = 2

// measure returns the metrics of ink that lies so against the pen.
func measure(ink image.Rectangle, advance int) metrics {
	return metrics{ink.Dx(), ink.Dy(), ink.Min.X, -ink.Max.Y, advance}
}

// bias returns what is added to metric i to store it in that many bits.
func bias(i, bits int) int {
	if i < firstSigned {
		return 0
	}
	return 1 << bits >> 1
}

// The library keeps every metric in an int8.
const (
	minMetric = math.MinInt8
	maxMetric = math.MaxInt8
)

// recordHead returns the bytes that a record has before its bits.
func recordHead(code rune) int {
	if code <= maxNarrow {
		return 2
	}
	return 3
}
