package sbit

import (
	"cmp"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

const rangeRecordSize = 8

// The formats of an index subtable.
const (
	longOffsets   = 1 // a 32-bit offset for each glyph of the range
	uniform       = 2 // one size and one set of metrics for each glyph of the range
	shortOffsets  = 3 // a 16-bit offset for each glyph of the range
	sparseOffsets = 4 // a sorted list of glyphs, each with a 16-bit offset
	sparseUniform = 5 // one size and one set of metrics for a sorted list of glyphs
)

// A glyphRange is a run of glyph IDs that share an index subtable.
type glyphRange struct {
	first, last int
	subtable    bigendian.Bytes
}

// readIndex returns the ranges of an IndexSubtableList, sorted.
func readIndex(list bigendian.Bytes, count int) []glyphRange {
	ranges := make([]glyphRange, count)
	for i := range ranges {
		at := i * rangeRecordSize
		ranges[i] = glyphRange{first: list.U16(at), last: list.U16(at + 2), subtable: list.Follow32(at + 4)}
	}
	slices.SortStableFunc(ranges, func(a, b glyphRange) int { return cmp.Compare(a.last, b.last) })
	return ranges
}

// A location says where a glyph's image is, and how it is stored.
type location struct {
	// start and end are offsets in the table of images.
	start, end  int
	imageFormat int
	// metrics is set if the index holds the glyph's metrics.
	metrics bigendian.Bytes
}

// Has reports whether s has an image of a glyph.
func (s *Strike) Has(glyph int) bool {
	_, ok := s.locate(glyph)
	return ok
}

// locate looks a glyph up in the index. A subtable that cannot be read gives a
// location with no image format, so that drawing reports the damage.
func (s *Strike) locate(glyph int) (at location, ok bool) {
	const headerSize = 8
	ranges := s.index()
	i := sort.Search(len(ranges), func(i int) bool { return ranges[i].last >= glyph })
	if i == len(ranges) || ranges[i].first > glyph {
		return location{}, false
	}
	header, body := ranges[i].subtable, ranges[i].subtable.From(headerSize)
	position := glyph - ranges[i].first

	var isWhole bool
	switch header.U16(0) {
	case longOffsets:
		at, isWhole = betweenOffsets(body, 4*position, 4, 4)
	case shortOffsets:
		at, isWhole = betweenOffsets(body, 2*position, 2, 2)
	case uniform:
		at, isWhole = amongEqualImages(body, position)
	case sparseOffsets:
		const pairsAt, pairSize = 4, 4
		if position, ok = findInList(body, pairSize, glyph); !ok {
			return location{}, false
		}
		at, isWhole = betweenOffsets(body, pairsAt+position*pairSize+2, 2, pairSize)
	case sparseUniform:
		if position, ok = findInList(body.From(4+bigMetricsSize), 2, glyph); !ok {
			return location{}, false
		}
		at, isWhole = amongEqualImages(body, position)
	}
	// Some fonts, such as Mona, leave out the offset that ends the last image of a range. Nothing can draw that glyph.
	hasOffsets := header.U16(0) == longOffsets || header.U16(0) == shortOffsets
	if hasOffsets && glyph == ranges[i].last && at.end < at.start {
		return location{}, false
	}
	if !isWhole {
		return location{}, true
	}
	at.imageFormat = header.U16(2)
	at.start += header.U32(4)
	at.end += header.U32(4)
	return at, at.start != at.end || at.metrics != nil
}

// betweenOffsets returns the image between two offsets of a given size, which lie stride bytes apart in body.
func betweenOffsets(body bigendian.Bytes, at, size, stride int) (_ location, isWhole bool) {
	return location{start: body.Uint(at, size), end: body.Uint(at+stride, size)}, body.Has(at+stride, size)
}

// amongEqualImages returns one of a row of images, whose common size and metrics are at the start of body.
func amongEqualImages(body bigendian.Bytes, position int) (_ location, isWhole bool) {
	size := body.U32(0)
	at := location{start: position * size, end: (position + 1) * size, metrics: body.From(4)}
	return at, body.Has(4, bigMetricsSize)
}

// findInList searches a list that has a 32-bit count, and then entries that each start with a glyph ID.
func findInList(list bigendian.Bytes, entrySize, glyph int) (position int, ok bool) {
	count := min(list.U32(0), len(list)/entrySize)
	return sort.Find(count, func(i int) int { return glyph - list.U16(4+i*entrySize) })
}
