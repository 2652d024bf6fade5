package opentype

import (
	"bytes"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// The layout tables GSUB and GPOS have the same structure. A script has language
// systems, a language system lists features, and a feature lists lookups. A lookup
// has a type and subtables, which hold the substitutions or positions.
//
// These are the positions of the offsets in their header.
const (
	scriptListAt  = 4
	featureListAt = 6
	lookupListAt  = 8
)

// The lookup types of GSUB.
const (
	gsubSingle = iota + 1
	gsubMultiple
	gsubAlternate
	gsubLigature
	gsubContext
	gsubChainedContext
	gsubExtension
	gsubReverseChained
)

// The lookup types of GPOS.
const (
	gposSingle = iota + 1
	gposPair
	gposCursive
	gposMarkToBase
	gposMarkToLigature
	gposMarkToMark
	gposContext
	gposChainedContext
	gposExtension
)

const (
	// coverageAt is the position of the offset of the coverage table, in most subtables.
	coverageAt = 2
	// taggedRecordSize is the size of a record in a list of scripts, languages or features: a tag and an offset.
	taggedRecordSize = 6
	// rangeSize is the size of a record in a coverage or class table: a first glyph, a last glyph and a value.
	rangeSize = 6
)

// taggedRecord returns record i of a list of scripts or features.
func taggedRecord(list bigendian.Bytes, i int) bigendian.Bytes {
	return list.From(2 + i*taggedRecordSize)
}

func hasTag(record bigendian.Bytes, tag string) bool { return bytes.HasPrefix(record, []byte(tag)) }

// HasScript reports whether a GSUB or GPOS table lists the script with a tag, such as "hebr".
func HasScript(layout bigendian.Bytes, tag string) bool {
	return listsTag(layout.Follow16(scriptListAt), tag)
}

// HasFeature reports whether a GSUB or GPOS table lists the feature with a tag, such as "tnum".
func HasFeature(layout bigendian.Bytes, tag string) bool {
	return listsTag(layout.Follow16(featureListAt), tag)
}

func listsTag(list bigendian.Bytes, tag string) bool {
	for i := range list.U16(0) {
		if hasTag(taggedRecord(list, i), tag) {
			return true
		}
	}
	return false
}

func subtableCount(lookup bigendian.Bytes) int { return lookup.U16(4) }

// lookupSubtable returns subtable i of a lookup, and its type. It sees through extensions.
func lookupSubtable(lookup bigendian.Bytes, i, extensionType int) (lookupType int, subtable bigendian.Bytes) {
	return unwrapExtension(lookup.U16(0), lookup.Follow16(6+2*i), extensionType)
}

// unwrapExtension returns the subtable that an extension points to, and its type.
// Extensions exist only to provide 32-bit offsets. Any other subtable is returned unchanged.
func unwrapExtension(lookupType int, subtable bigendian.Bytes, extensionType int) (int, bigendian.Bytes) {
	if lookupType == extensionType {
		return subtable.U16(2), subtable.Follow32(4)
	}
	return lookupType, subtable
}

// coverageIndex returns the index of a glyph among those that a lookup subtable applies to.
func coverageIndex(subtable bigendian.Bytes, glyph int) (index int, ok bool) {
	coverage := subtable.Follow16(coverageAt)
	format, count, records := coverage.U16(0), coverage.U16(2), coverage.From(4)
	if format == 1 { // a sorted list of glyphs
		record := search(records, count, 2, 2, glyph)
		return (len(coverage) - 4 - len(record)) / 2, record.U16(0) == glyph
	}
	record := search(records, count, rangeSize, 2, glyph)
	first, last, firstIndex := record.U16(0), record.U16(2), record.U16(4)
	return firstIndex + glyph - first, glyph <= last
}

// classOf returns the class of a glyph in a class definition table. Glyphs that it leaves out have class 0.
func classOf(classDef bigendian.Bytes, glyph int) int {
	if format := classDef.U16(0); format == 1 { // an array of classes
		first, count := classDef.U16(2), classDef.U16(4)
		if i := glyph - first; i >= 0 && i < count {
			return classDef.U16(6 + 2*i)
		}
		return 0
	}
	record := search(classDef.From(4), classDef.U16(2), rangeSize, 2, glyph)
	if last := record.U16(2); glyph <= last {
		return record.U16(4)
	}
	return 0
}

// search does a binary search of records that are sorted by the number in their first prefixSize bytes.
// It returns the bytes from the last record whose number is at most target, or nil if there is none.
func search(records bigendian.Bytes, count, recordSize, prefixSize, target int) bigendian.Bytes {
	i := sort.Search(count, func(i int) bool { return records.Uint(i*recordSize, prefixSize) > target })
	return records.From((i - 1) * recordSize)
}
