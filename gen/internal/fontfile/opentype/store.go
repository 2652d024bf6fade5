package opentype

import "github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"

// A Store is an item variation store at one position: how far each item moves,
// in font units, by its outer and inner index.
type Store [][]int32

// maxStore bounds the deltas of a store, whose parts may all be the same bytes.
const maxStore = 1 << 24

// readStore returns nil if t is malformed.
func readStore(t bigendian.Bytes, at Position) Store {
	regions, count := t.From(t.U32(2)), t.U16(6)
	if t.U16(0) != 1 || !t.Has(8, 4*count) || !regions.Has(4, 6*len(at)*regions.U16(2)) || regions.U16(2) > 0 && regions.U16(0) != len(at) {
		return nil
	}
	shares := make([]int32, regions.U16(2))
	for i := range shares {
		shares[i] = Fixed
		for axis := range at {
			span := regions[4+6*(i*len(at)+axis):]
			shares[i] = at.Share(shares[i], axis, span.I16(0), span.I16(2), span.I16(4))
		}
	}
	store, left := make(Store, count), maxStore
	for i := range store {
		offset := t.U32(8 + 4*i)
		if offset == 0 {
			continue
		}
		data := t.From(offset)
		left -= (data.U16(0) + 1) * (data.U16(4) + 1)
		if left < 0 {
			return nil
		}
		sums, ok := sumDeltas(data, shares)
		if !ok {
			return nil
		}
		store[i] = sums
	}
	return store
}

// sumDeltas weighs each row of a table whose columns are regions.
func sumDeltas(data bigendian.Bytes, shares []int32) (sums []int32, ok bool) {
	const longWords = 0x8000
	r := &bigendian.Reader{Rest: data}
	rows, wide := r.U16(), r.U16()
	columns, size := r.Take(2*r.U16()), 1
	if wide&longWords != 0 {
		wide, size = wide&^longWords, 2
	}
	sums = make([]int32, rows)
	for row := range sums {
		var sum int64
		for column := range len(columns) / 2 {
			region, n := columns.U16(2*column), size
			if column < wide {
				n *= 2
			}
			if region >= len(shares) {
				return nil, false
			}
			sum += int64(r.Take(n).Int(0, n)) * int64(shares[region])
		}
		sums[row] = Round(sum)
	}
	return sums, !r.Short && wide <= len(columns)/2
}

// delta returns how far an item moves. One that s lacks stays, which is how fonts say so.
func (s Store) delta(outer, inner int) int32 {
	if outer >= len(s) || inner >= len(s[outer]) {
		return 0
	}
	return s[outer][inner]
}

// list returns the deltas of n items, through the index map at an offset of t. With offset 0 there is no map.
func (s Store) list(t bigendian.Bytes, offset, n int) (deltas []int32, ok bool) {
	r := &bigendian.Reader{Rest: t.From(offset)}
	format, entry := r.U8(), r.U8()
	countSize, size, innerBits := 2+2*format, entry>>4&3+1, entry&15+1
	count := r.Take(countSize).Uint(0, countSize)
	entries := r.Take(count * size)
	if s == nil || offset != 0 && (format > 1 || r.Short) {
		return nil, false
	}
	deltas = make([]int32, n)
	for i := range deltas {
		if offset == 0 || count == 0 {
			deltas[i] = s.delta(0, i)
			continue
		}
		index := entries.Uint(min(i, count-1)*size, size)
		deltas[i] = s.delta(index>>innerBits, index&(1<<innerBits-1))
	}
	return deltas, true
}

// ReadLayoutStore returns the store in GDEF, which moves kerning and marks, if there is one.
func ReadLayoutStore(t Tables, at Position) (Store, error) {
	gdef := t["GDEF"]
	if gdef.U32(0) < 0x10003 || gdef.U32(14) == 0 {
		return Store{}, nil
	}
	if store := readStore(gdef.From(gdef.U32(14)), at); store != nil {
		return store, nil
	}
	return nil, Malformed("GDEF")
}

// Vary returns the metrics of a font's default at another position, by HVAR and MVAR.
// Without HVAR, measure is asked how much each glyph's advance grows.
func (m *Metrics) Vary(t Tables, at Position, measure func() ([]int32, error)) (_ *Metrics, err error) {
	varied := *m
	if hvar, ok := t["HVAR"]; ok {
		varied.widenings, ok = readStore(hvar.From(hvar.U32(4)), at).list(hvar, hvar.U32(8), max(m.Glyphs, 1))
		if !ok || hvar.U16(0) != 1 {
			return nil, Malformed("HVAR")
		}
	} else if varied.widenings, err = measure(); err != nil {
		return nil, err
	}
	mvar := t["MVAR"]
	if size, count := mvar.U16(6), mvar.U16(8); count > 0 {
		store := readStore(mvar.From(mvar.U16(10)), at)
		if store == nil || size < 8 || !mvar.Has(12, count*size) {
			return nil, Malformed("MVAR")
		}
		for i := range count {
			record := mvar[12+i*size:]
			switch delta := store.delta(record.U16(4), record.U16(6)); string(record[:4]) {
			case "hasc":
				varied.Ascent = min(max(m.Ascent+delta, 0), 1<<15)
			case "hdsc": // which the font counts upwards
				varied.Descent = min(max(m.Descent-delta, 0), 1<<15)
			}
		}
	}
	return &varied, nil
}
