// Package sbit reads the bitmaps that are embedded in a TTF or OTB file, which are known as sbits.
//
// A strike is a set of bitmaps for one size and one depth. The table EBLC lists the strikes, and has an index
// of each one's glyphs (index.go). The table EBDT holds the images (image.go). Apple's bloc and bdat have the
// same layout. So do CBLC and CBDT, but their images are in colour, and only their index is read here.
// See https://learn.microsoft.com/typography/opentype/spec/eblc.
//
// go-text/typesetting cannot replace this package. It refuses the image formats 1, 6, 7, 8 and 9.
package sbit

import (
	"cmp"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

// These limit the memory that the indexes take, since all strikes could point at one long list of ranges.
// Real fonts have a few dozen strikes at most, each with some thousands of ranges.
const (
	maxStrikes = 128
	maxRanges  = 1 << 19 // of all strikes together
)

// The offsets of the fields in a BitmapSize record, and the record's size.
const (
	indexListAt    = 0
	indexCountAt   = 8
	ascenderAt     = 16
	descenderAt    = 17
	maxBeforeAt    = 24
	minAfterAt     = 25
	ppemXAt        = 44
	ppemYAt        = 45
	bitDepthAt     = 46
	sizeRecordSize = 48
)

// A Strike is a font's bitmaps at one size. It is safe for concurrent use.
type Strike struct {
	// Size is the height of the em in pixels. IsSquare is whether the em is as wide.
	Size     int
	IsSquare bool
	// Depth is the bits per pixel.
	Depth int
	// Ascent and Descent are the rows above and below the baseline.
	Ascent, Descent int

	images bigendian.Bytes
	index  func() []glyphRange
}

// Read returns the black-and-white and grey strikes of a font, from the smallest. Most fonts have none.
func Read(t opentype.Tables) ([]*Strike, error) {
	for _, tags := range [][2]string{{"EBLC", "EBDT"}, {"bloc", "bdat"}} {
		if t.Any(tags[0]) {
			return read(t, tags[0], tags[1], 1, 2, 4, 8)
		}
	}
	return nil, nil
}

// ReadColor returns the colour strikes of a font. They can say which glyphs they have, but cannot draw them.
func ReadColor(t opentype.Tables) []*Strike {
	const colorDepth = 32
	strikes, _ := read(t, "CBLC", "CBDT", colorDepth) // a damaged table names no glyph
	return strikes
}

func read(t opentype.Tables, indexTag, imagesTag string, depths ...int) ([]*Strike, error) {
	const countAt, recordsAt = 4, 8
	table := t[indexTag]
	count := table.U32(countAt)
	if uint(count) > maxStrikes || !table.Has(recordsAt, count*sizeRecordSize) {
		return nil, opentype.Malformed(indexTag)
	}
	var strikes []*Strike
	rangesLeft := maxRanges
	for i := range count {
		record := table[recordsAt+i*sizeRecordSize:]
		list, ranges := record.U32(indexListAt), record.U32(indexCountAt)
		s := &Strike{Size: record.U8(ppemYAt), Depth: record.U8(bitDepthAt), images: t[imagesTag]}
		holdsIndex := ranges >= 0 && ranges <= rangesLeft && table.Has(list, ranges*rangeRecordSize)
		if s.Size == 0 || !slices.Contains(depths, s.Depth) || !holdsIndex {
			return nil, opentype.Malformed(indexTag)
		}
		rangesLeft -= ranges
		s.IsSquare = record.U8(ppemXAt) == s.Size
		s.Ascent, s.Descent = readLine(record)
		s.index = sync.OnceValue(func() []glyphRange { return readIndex(table[list:], ranges) })
		strikes = append(strikes, s)
	}
	slices.SortStableFunc(strikes, func(a, b *Strike) int { return cmp.Compare(a.Size, b.Size) })
	return strikes, nil
}

// readLine returns a strike's ascent and descent. Many fonts leave both at zero. As in
// FreeType, the extent of the ink then takes their place, or else the size.
func readLine(record bigendian.Bytes) (ascent, descent int) {
	for _, at := range [][2]int{{ascenderAt, descenderAt}, {maxBeforeAt, minAfterAt}} {
		ascent, descent = record.Int(at[0], 1), record.Int(at[1], 1)
		descent = max(descent, -descent) // its sign differs between fonts
		if ascent+descent > 0 {
			return ascent, descent
		}
	}
	return record.U8(ppemYAt), 0
}
