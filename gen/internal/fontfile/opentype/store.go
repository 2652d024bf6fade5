package opentype

import "github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"

// A Store is an item variation store, evaluated at one position. It holds
// the delta of each item in font units, by outer index and then inner index.
type Store [][]int32

// maxStoreDeltas limits the work for one store, whose subtables may all point to the same bytes.
const maxStoreDeltas = 1 << 24

// GDEFVersionWithStore is 1.3, the first version of the GDEF table that can have a [Store].
const GDEFVersionWithStore = 0x10003

// ReadLayoutStore returns the store in the GDEF table, which varies kerning and the positions of marks.
// The store is empty if the font has none.
func ReadLayoutStore(t Tables, at Position) (Store, error) {
	const storeAt = 14
	gdef := t["GDEF"]
	if gdef.U32(0) < GDEFVersionWithStore || gdef.U32(storeAt) == 0 {
		return Store{}, nil
	}
	store := readStore(gdef.Follow32(storeAt), at)
	if store == nil {
		return nil, Malformed("GDEF")
	}
	return store, nil
}

// readStore evaluates an item variation store at a position. It returns nil if t is malformed.
func readStore(t bigendian.Bytes, at Position) Store {
	const offsetsAt = 8
	format, regionList, count := t.U16(0), t.Follow32(2), t.U16(6)
	if format != 1 || !t.Has(offsetsAt, 4*count) {
		return nil
	}
	scalars, ok := regionScalars(regionList, at)
	if !ok {
		return nil
	}
	store := make(Store, count)
	deltasLeft := maxStoreDeltas
	for i := range store {
		offset := t.U32(offsetsAt + 4*i)
		if offset == 0 {
			continue
		}
		data := t.From(offset)
		rows, columns := data.U16(0), data.U16(4)
		deltasLeft -= (rows + 1) * (columns + 1)
		if deltasLeft < 0 {
			return nil
		}
		if store[i], ok = sumDeltas(data, scalars); !ok {
			return nil
		}
	}
	return store
}

// regionScalars returns the scalar of each region in a list. See [Position.Scalar].
func regionScalars(list bigendian.Bytes, at Position) (scalars []int32, ok bool) {
	const regionsAt, axisSize = 4, 6 // an axis has a start, a peak and an end
	axes, regions := list.U16(0), list.U16(2)
	if !list.Has(regionsAt, regions*len(at)*axisSize) || (regions > 0 && axes != len(at)) {
		return nil, false
	}
	scalars = make([]int32, regions)
	for i := range scalars {
		scalars[i] = Fixed
		for axis := range at {
			record := list[regionsAt+(i*len(at)+axis)*axisSize:]
			scalars[i] = at.Scalar(scalars[i], axis, record.I16(0), record.I16(2), record.I16(4))
		}
	}
	return scalars, true
}

// sumDeltas evaluates an ItemVariationData subtable, which has a row for each item and a column
// for each region. It returns the sum of each row, weighted by the regions' scalars.
func sumDeltas(data bigendian.Bytes, scalars []int32) (sums []int32, ok bool) {
	const longWords = 0x8000 // a flag that doubles the size of all deltas
	r := &bigendian.Reader{Rest: data}
	rows := r.U16()
	wideColumns := r.U16() // the first columns have deltas of twice the size
	regionIndices := r.Take(2 * r.U16())
	columns := len(regionIndices) / 2
	narrowSize := 1
	if wideColumns&longWords != 0 {
		wideColumns &^= longWords
		narrowSize = 2
	}
	sums = make([]int32, rows)
	for row := range sums {
		var sum int64
		for column := range columns {
			region := regionIndices.U16(2 * column)
			if region >= len(scalars) {
				return nil, false
			}
			size := narrowSize
			if column < wideColumns {
				size *= 2
			}
			sum += int64(r.Take(size).Int(0, size)) * int64(scalars[region])
		}
		sums[row] = Round(sum)
	}
	return sums, !r.Short && wideColumns <= columns
}

// delta returns the delta of an item. Fonts use an index that is out of range to mean "no change".
func (s Store) delta(outer, inner int) int32 {
	if outer >= len(s) || inner >= len(s[outer]) {
		return 0
	}
	return s[outer][inner]
}

// mappedDeltas returns the deltas of the first n items, using the DeltaSetIndexMap at mapOffset in t.
// If mapOffset is 0 there is no map, and item i has outer index 0 and inner index i.
// ok is false if s is nil or the map is malformed.
func (s Store) mappedDeltas(t bigendian.Bytes, mapOffset, n int) (deltas []int32, ok bool) {
	r := &bigendian.Reader{Rest: t.From(mapOffset)}
	format, entryFormat := r.U8(), r.U8()
	entrySize := (entryFormat>>4)&3 + 1
	innerBits := entryFormat&15 + 1
	countSize := 2 + 2*format
	count := r.Take(countSize).Uint(0, countSize)
	entries := r.Take(count * entrySize)

	hasMap := mapOffset != 0
	if s == nil || (hasMap && (format > 1 || r.Short)) {
		return nil, false
	}
	deltas = make([]int32, n)
	for i := range deltas {
		if !hasMap || count == 0 {
			deltas[i] = s.delta(0, i)
			continue
		}
		entry := entries.Uint(min(i, count-1)*entrySize, entrySize) // the last entry repeats
		deltas[i] = s.delta(entry>>innerBits, entry&(1<<innerBits-1))
	}
	return deltas, true
}
