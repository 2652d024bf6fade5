package opentype

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// Kerning holds the pair adjustments of a font: those of the GPOS table's kern
// feature, or else those of the older kern table.
type Kerning struct {
	// lookups holds subtables of pair positioning. In each lookup, the first that knows a pair counts.
	lookups [][]bigendian.Bytes
	// lists holds sorted records of left glyph, right glyph and value.
	lists []bigendian.Bytes
	store Store
}

// maxSubtables bounds the work for one pair. Real fonts have a few dozen.
const maxSubtables = 1024

// ReadKerning finds the kerning of a font, which store moves in an instance of a variable one. What is damaged kerns nothing.
func ReadKerning(t Tables, store Store) *Kerning {
	k := &Kerning{lookups: pairLookups(t["GPOS"]), store: store}
	if len(k.lookups) == 0 {
		k.lists = pairLists(t["kern"])
	}
	return k
}

// kernLookups returns the indices of the lookups of the kern feature, for any script.
func kernLookups(gpos bigendian.Bytes) []int {
	features := gpos.From(gpos.U16(6))
	var indices []int
	for i := range features.U16(0) {
		record := features.From(2 + 6*i)
		if !record.Has(0, 6) || string(record[:4]) != "kern" {
			continue
		}
		feature := features.From(record.U16(4))
		for j := 0; j < feature.U16(2) && len(indices) < 16*maxSubtables; j++ {
			indices = append(indices, feature.U16(4+2*j))
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func pairLookups(gpos bigendian.Bytes) [][]bigendian.Bytes {
	const pairPositioning, extension = 2, 9
	list, left := gpos.From(gpos.U16(8)), maxSubtables
	var lookups [][]bigendian.Bytes
	for _, i := range kernLookups(gpos) {
		lookup := list.From(list.U16(2 + 2*i))
		var subtables []bigendian.Bytes
		for j := 0; j < lookup.U16(4) && left > 0; j++ {
			left--
			kind, subtable := lookup.U16(0), lookup.From(lookup.U16(6+2*j))
			if kind == extension {
				kind, subtable = subtable.U16(2), subtable.From(subtable.U32(4))
			}
			if kind == pairPositioning {
				subtables = append(subtables, subtable)
			}
		}
		if subtables != nil {
			lookups = append(lookups, subtables)
		}
	}
	return lookups
}

// pairLists returns the horizontal lists of a kern table, in Microsoft's layout or in Apple's.
func pairLists(kern bigendian.Bytes) []bigendian.Bytes {
	apple := kern.U16(0) == 1
	count, rest := kern.U16(2), kern.From(4)
	if apple {
		count, rest = kern.U32(4), kern.From(8)
	}
	var lists []bigendian.Bytes
	for range min(count, maxSubtables) {
		length, wanted, body := rest.U16(2), rest.U16(4)&0xff07 == 1, rest.From(6)
		if apple {
			length, wanted, body = rest.U32(0), rest.U16(4) == 0, rest.From(8)
		}
		if size := 6 * body.U16(0); wanted && body.Has(8, size) {
			lists = append(lists, body[8:8+size])
			length = len(rest) - len(body) + 8 + size // the stated length wraps at 64 KiB
		}
		rest = rest.From(max(length, 6))
	}
	return lists
}

// Pair returns what is added to the advance of left when right follows, in font units.
func (k *Kerning) Pair(left, right int) int32 {
	sum := 0
	for _, list := range k.lists {
		if record := search(list, len(list)/6, 6, 4, left<<16|right); record.U32(0) == left<<16|right {
			sum += record.I16(4)
		}
	}
	for _, lookup := range k.lookups {
		for _, subtable := range lookup {
			if v, ok := k.adjustment(subtable, left, right); ok {
				sum += int(v)
				break
			}
		}
	}
	return int32(sum)
}

func (k *Kerning) adjustment(t bigendian.Bytes, left, right int) (advance int32, ok bool) {
	index, ok := coverage(t.From(t.U16(2)), left)
	if !ok {
		return 0, false
	}
	switch size := valuesSize(t); t.U16(0) {
	case 1:
		set := t.From(t.U16(10 + 2*index))
		record := search(set.From(2), set.U16(0), 2+size, 2, right)
		return k.advance(t, record.From(2), set), record.U16(0) == right
	case 2:
		row, column := class(t.From(t.U16(8)), left), class(t.From(t.U16(10)), right)
		return k.advance(t, t.From(16+(row*t.U16(14)+column)*size), t), row < t.U16(12) && column < t.U16(14)
	}
	return 0, true
}

// valuesSize returns the bytes of a pair's two values in a subtable. In their formats, each bit stands for one 16-bit field.
func valuesSize(t bigendian.Bytes) int { return 2 * bits.OnesCount(uint(t.U32(4))) }

// advance returns what a value of subtable t adds to the advance. Its offsets count from base.
func (k *Kerning) advance(t, value, base bigendian.Bytes) int32 {
	const xAdvance, xAdvanceDevice, variationIndex = 0x04, 0x40, 0x8000
	format := uint(t.U16(4))
	field := func(bit uint) int {
		if format&bit == 0 {
			return 0
		}
		return value.U16(2 * bits.OnesCount(format&(bit-1)))
	}
	units := int32(int16(field(xAdvance)))
	if offset := field(xAdvanceDevice); offset != 0 && base.U16(offset+4) == variationIndex {
		units += k.store.delta(base.U16(offset), base.U16(offset+2))
	}
	return units
}

func coverage(t bigendian.Bytes, glyph int) (index int, ok bool) {
	if t.U16(0) == 1 {
		record := search(t.From(4), t.U16(2), 2, 2, glyph)
		return (len(t) - 4 - len(record)) / 2, record.U16(0) == glyph
	}
	record := search(t.From(4), t.U16(2), 6, 2, glyph)
	return record.U16(4) + glyph - record.U16(0), glyph <= record.U16(2)
}

func class(t bigendian.Bytes, glyph int) int {
	if t.U16(0) == 1 {
		if i := glyph - t.U16(2); i >= 0 && i < t.U16(4) {
			return t.U16(6 + 2*i)
		}
	} else if record := search(t.From(4), t.U16(2), 6, 2, glyph); glyph <= record.U16(2) {
		return record.U16(4)
	}
	return 0
}

// search returns the last of n sorted records that starts with at most key, or nil.
func search(records bigendian.Bytes, n, size, keySize, key int) bigendian.Bytes {
	i := sort.Search(n, func(i int) bool { return records.Uint(i*size, keySize) > key })
	return records.From((i - 1) * size)
}
