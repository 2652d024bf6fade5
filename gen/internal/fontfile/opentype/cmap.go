package opentype

import (
	"errors"
	"sort"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// A Cmap maps characters to glyph IDs. It reads one subtable of the cmap table.
type Cmap struct {
	subtable bigendian.Bytes
	encoding encoding
	// glyphs is the number of glyphs in the font.
	glyphs int
	// replacements overrides the subtable. It is usually nil.
	replacements map[rune]int
}

// The formats of subtable that we read.
const (
	byteFormat      = 0  // 256 one-byte glyph IDs
	segmentFormat   = 4  // ranges of 16-bit codes
	trimmedFormat   = 6  // the glyph IDs of one range of codes
	groupFormat     = 12 // ranges of 32-bit codes, with consecutive glyphs
	manyToOneFormat = 13 // like groupFormat, but a range has only one glyph
)

// The layout of groupFormat and manyToOneFormat. A group holds its first code, its last code and a glyph ID.
const (
	groupCountAt = 12
	groupsAt     = 16
	groupSize    = 12
)

// An encoding says what a subtable's codes mean. The values are in order of preference, with the best last.
type encoding int

const (
	unknown encoding = iota
	macRoman
	symbol
	basicPlane
	allPlanes
)

// symbolBase is where symbol fonts keep their 8-bit codes.
const symbolBase = 0xf000

// ReadCmap picks the subtable with the best encoding. glyphs is the number of glyphs in the font.
func ReadCmap(t Tables, glyphs int) (*Cmap, error) {
	const recordsAt, recordSize = 4, 8
	cmap := t["cmap"]
	best := &Cmap{}
	for i := range cmap.U16(2) {
		record := cmap.From(recordsAt + i*recordSize)
		candidate := Cmap{
			subtable: cmap.From(record.U32(4)),
			encoding: encodingOf(record.U16(0), record.U16(2)),
			glyphs:   glyphs,
		}
		if record.Has(0, recordSize) && candidate.encoding > best.encoding && candidate.readable() {
			*best = candidate
		}
	}
	if best.encoding == unknown {
		return nil, errors.New("it has no readable map from Unicode to its glyphs")
	}
	return best, nil
}

// encodingOf interprets a subtable's platform ID and encoding ID.
func encodingOf(platform, id int) encoding {
	const unicodePlatform, macintosh, windows = 0, 1, 3
	switch {
	case platform == windows && id == 10, platform == unicodePlatform && (id == 4 || id == 6):
		return allPlanes
	case platform == windows && id == 1, platform == unicodePlatform && id < 4:
		return basicPlane
	case platform == windows && id == 0:
		return symbol
	case platform == macintosh && id == 0:
		return macRoman
	}
	return unknown
}

func (c *Cmap) format() int { return c.subtable.U16(0) }

// readable reports whether the subtable has a known format and is not cut short.
func (c *Cmap) readable() bool {
	t := c.subtable
	switch c.format() {
	case byteFormat:
		return t.Has(6, 256)
	case segmentFormat:
		arraySize := t.U16(6)
		return t.Has(16, 4*arraySize)
	case trimmedFormat:
		count := t.U16(8)
		return t.Has(10, 2*count)
	case groupFormat, manyToOneFormat:
		return t.Has(groupsAt, groupSize*t.U32(groupCountAt))
	}
	return false
}

// WithReplacements returns a copy of c in which some characters have other glyphs.
func (c *Cmap) WithReplacements(glyphs map[rune]int) *Cmap {
	replaced := *c
	replaced.replacements = glyphs
	return &replaced
}

// Glyph returns the glyph of r, or 0 if the font has none. A symbol font's
// glyphs are found both at U+F0xx and by their 8-bit codes.
func (c *Cmap) Glyph(r rune) int {
	if !utf8.ValidRune(r) {
		return 0
	}
	if glyph := c.replacements[r]; glyph > 0 && glyph < c.glyphs {
		return glyph
	}
	if c.encoding == macRoman {
		code, ok := charmap.Macintosh.EncodeRune(r)
		if !ok {
			return 0
		}
		r = rune(code)
	}
	glyph := c.lookUp(int(r))
	if glyph == 0 && c.encoding == symbol && r <= 0xff {
		glyph = c.lookUp(symbolBase + int(r))
	}
	if glyph >= c.glyphs {
		return 0
	}
	return glyph
}

// Unalias maps the 8-bit code of a symbol font to its private-use code point, so that
// the symbol is not mistaken for a letter. It returns any other r unchanged.
func (c *Cmap) Unalias(r rune) rune {
	if c.encoding == symbol && r <= 0xff {
		return symbolBase + r
	}
	return r
}

func (c *Cmap) lookUp(code int) int {
	t := c.subtable
	switch c.format() {
	case byteFormat:
		if code < 256 {
			return t.U8(6 + code)
		}
	case segmentFormat:
		return segmentGlyph(t, code)
	case trimmedFormat:
		firstCode, count := t.U16(6), t.U16(8)
		if i := code - firstCode; i >= 0 && i < count {
			return t.U16(10 + 2*i)
		}
	case groupFormat, manyToOneFormat:
		return c.groupGlyph(code)
	}
	return 0
}

// groupGlyph searches a subtable of groupFormat or manyToOneFormat.
func (c *Cmap) groupGlyph(code int) int {
	count := c.subtable.U32(groupCountAt)
	i := sort.Search(count, func(i int) bool { return c.lastCodeOfGroup(i) >= code })
	group := c.subtable.From(groupsAt + i*groupSize)
	firstCode, glyph := group.U32(0), group.U32(8)
	switch {
	case i == count || code < firstCode:
		return 0
	case c.format() == manyToOneFormat:
		return glyph
	}
	return glyph + code - firstCode
}

func (c *Cmap) lastCodeOfGroup(i int) int { return c.subtable.U32(groupsAt + i*groupSize + 4) }

// segmentGlyph searches a subtable of segmentFormat. It has four parallel arrays
// of 16-bit numbers: endCode, startCode, idDelta and idRangeOffset.
func segmentGlyph(t bigendian.Bytes, code int) int {
	const endsAt = 14
	arraySize := t.U16(6) &^ 1
	startsAt := endsAt + arraySize + 2 // after two bytes of padding
	deltasAt := startsAt + arraySize
	rangeOffsetsAt := deltasAt + arraySize

	segments := arraySize / 2
	i := sort.Search(segments, func(i int) bool { return t.U16(endsAt+2*i) >= code })
	start := t.U16(startsAt + 2*i)
	if i == segments || code < start {
		return 0
	}
	glyph := code
	if offset := t.U16(rangeOffsetsAt + 2*i); offset != 0 {
		// The offset counts from its own position, and points to an array of glyph IDs.
		glyph = t.U16(rangeOffsetsAt + 2*i + offset + 2*(code-start))
		if glyph == 0 {
			return 0
		}
	}
	return (glyph + t.U16(deltasAt+2*i)) & 0xffff
}

// Runes returns the characters that have a glyph, in order.
func (c *Cmap) Runes() []rune {
	last := rune(0xffff)
	if c.format() >= groupFormat {
		lastGroup := c.subtable.U32(groupCountAt) - 1
		last = rune(min(c.lastCodeOfGroup(lastGroup), unicode.MaxRune))
	}
	var runes []rune
	for r := range last + 1 {
		if c.Glyph(r) != 0 {
			runes = append(runes, r)
		}
	}
	return runes
}
