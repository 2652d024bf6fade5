package opentype

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// Kerning holds the pair adjustments of a font: those of the GPOS table's kern
// feature, or else those of the older kern table.
type Kerning struct {
	// lookups has those of Latin first.
	lookups []pairLookup
	// lists holds sorted records of left glyph, right glyph and value.
	lists []bigendian.Bytes
	store Store
}

// A pairLookup holds subtables of pair positioning, of which the first that knows a pair counts.
type pairLookup struct {
	subtables []bigendian.Bytes
	// scripts has a bit for each script that uses it. A text has one script, and
	// several may kern the same punctuation: only lookups that share one add up.
	scripts uint64
}

const latinScript, allScripts = 1, math.MaxUint64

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

// kernLookups returns the scripts of each lookup of the kern feature, by its index. No language is named.
func kernLookups(gpos bigendian.Bytes) map[int]uint64 {
	scripts, features := gpos.From(gpos.U16(4)), gpos.From(gpos.U16(6))
	users, steps := map[int]uint64{}, 1<<20
	for i := range scripts.U16(0) {
		bit, script := uint64(latinScript), scripts.From(scripts.U16(6+6*i))
		if !bytes.HasPrefix(scripts.From(2+6*i), []byte("latn")) {
			bit <<= 1 + i%63
		}
		offset := script.U16(0)
		if offset == 0 && script.U16(2) > 0 { // some fonts list their default as a language
			offset = script.U16(8)
		}
		for j, language := 0, script.From(offset); offset != 0 && j < language.U16(4) && steps > 0; j, steps = j+1, steps-1 {
			index := language.U16(6 + 2*j)
			record := features.From(2 + 6*index)
			if index >= features.U16(0) || !bytes.HasPrefix(record, []byte("kern")) {
				continue
			}
			feature := features.From(record.U16(4))
			for k := range feature.U16(2) {
				users[feature.U16(4+2*k)] |= bit
			}
			steps -= feature.U16(2)
		}
	}
	return users
}

func pairLookups(gpos bigendian.Bytes) []pairLookup {
	const pairPositioning, extension = 2, 9
	list, left, users := gpos.From(gpos.U16(8)), maxSubtables, kernLookups(gpos)
	var lookups []pairLookup
	for _, i := range slices.Sorted(maps.Keys(users)) {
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
			lookups = append(lookups, pairLookup{subtables, users[i]})
		}
	}
	slices.SortStableFunc(lookups, func(a, b pairLookup) int { return cmp.Compare(b.scripts&latinScript, a.scripts&latinScript) })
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
	scripts := uint64(allScripts)
	for _, lookup := range k.lookups {
		for _, subtable := range lookup.subtables {
			if v, ok := k.adjustment(subtable, left, right); ok {
				if v != 0 && scripts&lookup.scripts != 0 {
					sum, scripts = sum+int(v), scripts&lookup.scripts
				}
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
