package opentype

import (
	"cmp"
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// Kerning holds the kerning pairs of a font. They come from the kern feature
// of the GPOS table, or else from the older kern table.
type Kerning struct {
	// lookups come from GPOS. Those for the Latin script are first.
	lookups []pairLookup
	// lists come from the kern table. Each holds sorted records of kernRecordSize bytes.
	lists []bigendian.Bytes
	store Store
}

// kernRecordSize is the size of a record in the kern table: a left glyph, a right glyph and a value.
const kernRecordSize = 6

// A pairLookup is a lookup of pair positioning. Only the first subtable that matches a pair applies.
type pairLookup struct {
	subtables []bigendian.Bytes
	// scripts are those that use the lookup. Several scripts may kern the same punctuation,
	// but a text has only one script. So lookups add up only if they have a script in common.
	scripts scriptSet
}

// A scriptSet has a bit for each script of a font.
type scriptSet uint64

const (
	latinScript scriptSet = 1
	allScripts  scriptSet = math.MaxUint64
)

// maxSubtables limits the work for one pair. Real fonts have a few dozen subtables.
const maxSubtables = 1024

// ReadKerning finds the kerning of a font. Damaged parts kern nothing.
// store is nil unless the font is an instance of a variable font.
func ReadKerning(t Tables, store Store) *Kerning {
	k := &Kerning{lookups: pairLookups(t["GPOS"]), store: store}
	if len(k.lookups) == 0 {
		k.lists = pairLists(t["kern"])
	}
	return k
}

// kernLookups maps the index of each lookup of the kern feature to the scripts that use it.
// It reads only the default language of each script.
func kernLookups(gpos bigendian.Bytes) map[int]scriptSet {
	scripts := gpos.Follow16(scriptListAt)
	features := gpos.Follow16(featureListAt)
	scriptsOf := map[int]scriptSet{}
	stepsLeft := 1 << 20
	for i := range scripts.U16(0) {
		scriptRecord := taggedRecord(scripts, i)
		bit := latinScript
		if !hasTag(scriptRecord, "latn") {
			bit <<= 1 + i%63 // the other scripts share the other 63 bits
		}
		language := defaultLanguage(scripts.From(scriptRecord.U16(4)))
		featureCount := language.U16(4)
		for j := 0; j < featureCount && stepsLeft > 0; j++ {
			stepsLeft--
			index := language.U16(6 + 2*j)
			featureRecord := taggedRecord(features, index)
			if index >= features.U16(0) || !hasTag(featureRecord, "kern") {
				continue
			}
			feature := features.From(featureRecord.U16(4))
			lookupCount := feature.U16(2)
			for k := range lookupCount {
				scriptsOf[feature.U16(4+2*k)] |= bit
			}
			stepsLeft -= lookupCount
		}
	}
	return scriptsOf
}

// defaultLanguage returns the default language system of a script, or nil if it has none.
func defaultLanguage(script bigendian.Bytes) bigendian.Bytes {
	offset, languageCount := script.U16(0), script.U16(2)
	if offset == 0 && languageCount > 0 {
		offset = script.U16(8) // some fonts list their default as the first language
	}
	if offset == 0 {
		return nil
	}
	return script.From(offset)
}

// pairLookups returns the pair positioning lookups of the kern feature.
func pairLookups(gpos bigendian.Bytes) []pairLookup {
	lookupList := gpos.Follow16(lookupListAt)
	scriptsOf := kernLookups(gpos)
	subtablesLeft := maxSubtables
	var lookups []pairLookup
	for _, i := range slices.Sorted(maps.Keys(scriptsOf)) {
		lookup := lookupList.Follow16(2 + 2*i)
		var subtables []bigendian.Bytes
		for j := 0; j < subtableCount(lookup) && subtablesLeft > 0; j++ {
			subtablesLeft--
			if lookupType, subtable := lookupSubtable(lookup, j, gposExtension); lookupType == gposPair {
				subtables = append(subtables, subtable)
			}
		}
		if subtables != nil {
			lookups = append(lookups, pairLookup{subtables, scriptsOf[i]})
		}
	}
	slices.SortStableFunc(lookups, func(a, b pairLookup) int {
		return cmp.Compare(b.scripts&latinScript, a.scripts&latinScript)
	})
	return lookups
}

// pairLists returns the lists of horizontal kerning in a kern table, which has Microsoft's layout or Apple's.
func pairLists(kern bigendian.Bytes) []bigendian.Bytes {
	const listHeaderSize = 8 // the number of pairs, and three fields that speed up a binary search
	apple := kern.U16(0) == 1
	count, rest := kern.U16(2), kern.From(4)
	if apple {
		count, rest = kern.U32(4), kern.From(8)
	}
	var lists []bigendian.Bytes
	for range min(count, maxSubtables) {
		length, headerSize, isPairList := kernSubtableHeader(rest, apple)
		body := rest.From(headerSize)
		if size := kernRecordSize * body.U16(0); isPairList && body.Has(listHeaderSize, size) {
			lists = append(lists, body[listHeaderSize:listHeaderSize+size])
			length = headerSize + listHeaderSize + size // the stated length wraps at 64 KiB
		}
		rest = rest.From(max(length, microsoftKernHeaderSize))
	}
	return lists
}

// The sizes of the header of a subtable in the kern table.
const (
	microsoftKernHeaderSize = 6
	appleKernHeaderSize     = 8
)

// kernSubtableHeader reads the start of a subtable in the kern table.
// isPairList is set if the subtable has format 0 and holds plain horizontal kerning.
func kernSubtableHeader(subtable bigendian.Bytes, apple bool) (length, headerSize int, isPairList bool) {
	const formatAndKind, horizontal = 0xff07, 1
	coverage := subtable.U16(4)
	if apple {
		return subtable.U32(0), appleKernHeaderSize, coverage == 0
	}
	return subtable.U16(2), microsoftKernHeaderSize, coverage&formatAndKind == horizontal
}

// Pair returns what is added to the advance width of left when right follows it, in font units.
func (k *Kerning) Pair(left, right int) int32 {
	var sum int32
	pair := left<<16 | right
	for _, list := range k.lists {
		if record := searchKernList(list, pair); record.U32(0) == pair {
			sum += int32(record.I16(4))
		}
	}
	scripts := allScripts
	for _, lookup := range k.lookups {
		for _, subtable := range lookup.subtables {
			units, ok := k.adjustment(subtable, left, right)
			if !ok {
				continue
			}
			if units != 0 && scripts&lookup.scripts != 0 {
				sum += units
				scripts &= lookup.scripts
			}
			break
		}
	}
	return sum
}

// searchKernList is [search] for a list of the kern table. pair is left<<16 | right.
func searchKernList(list bigendian.Bytes, pair int) bigendian.Bytes {
	return search(list, len(list)/kernRecordSize, kernRecordSize, 4, pair)
}

// The formats of a pair positioning subtable.
const (
	glyphPairs = 1 // each left glyph has a set of right glyphs with their values
	classPairs = 2 // a matrix of values: rows are classes of left glyphs, and columns of right glyphs
)

// The positions of the fields of a pair positioning subtable.
const (
	valueFormatsAt  = 4
	pairSetsAt      = 10 // in glyphPairs
	rowClassesAt    = 8  // in classPairs, like the rest
	columnClassesAt = 10
	rowCountAt      = 12
	columnCountAt   = 14
	matrixAt        = 16
)

// adjustment returns the kerning of a pair in one subtable, and whether the subtable matches the pair.
func (k *Kerning) adjustment(subtable bigendian.Bytes, left, right int) (units int32, ok bool) {
	index, ok := coverageIndex(subtable, left)
	if !ok {
		return 0, false
	}
	size := valuesSize(subtable)
	switch format := subtable.U16(0); format {
	case glyphPairs:
		set := subtable.Follow16(pairSetsAt + 2*index)
		record := search(set.From(2), set.U16(0), 2+size, 2, right)
		return k.xAdvance(subtable, record.From(2), set), record.U16(0) == right
	case classPairs:
		row := classOf(subtable.Follow16(rowClassesAt), left)
		column := classOf(subtable.Follow16(columnClassesAt), right)
		rows, columns := subtable.U16(rowCountAt), subtable.U16(columnCountAt)
		value := subtable.From(matrixAt + (row*columns+column)*size)
		return k.xAdvance(subtable, value, subtable), row < rows && column < columns
	}
	return 0, true
}

// valuesSize returns the size in bytes of a pair's two value records.
// Each bit of the subtable's two value formats stands for one 16-bit field.
func valuesSize(subtable bigendian.Bytes) int {
	return 2 * bits.OnesCount(uint(subtable.U32(valueFormatsAt)))
}

// xAdvance returns the change of advance width in a value record of a subtable.
// The offsets in the record count from base.
func (k *Kerning) xAdvance(subtable, value, base bigendian.Bytes) int32 {
	const (
		xAdvanceBit       = 0x04
		xAdvanceDeviceBit = 0x40
		variationIndex    = 0x8000 // the format of a device table that refers to the store
	)
	format := uint(subtable.U16(valueFormatsAt))
	field := func(bit uint) int {
		if format&bit == 0 {
			return 0
		}
		fieldsBefore := bits.OnesCount(format & (bit - 1))
		return value.U16(2 * fieldsBefore)
	}
	units := int32(int16(field(xAdvanceBit)))
	if device := field(xAdvanceDeviceBit); device != 0 && base.U16(device+4) == variationIndex {
		units += k.store.delta(base.U16(device), base.U16(device+2))
	}
	return units
}
