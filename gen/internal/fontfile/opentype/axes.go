package opentype

import (
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// Fixed is 1 in 16.16, in which axes and the shares of deltas are counted.
const Fixed = 1 << 16

// maxAxes bounds the work for one region. Roboto Flex has 13.
const maxAxes = 64

// An Axis is one way in which a variable font varies. Its values are 16.16.
type Axis struct {
	Tag               string
	Min, Default, Max int32
}

// A Position has, for each axis, -1 at its least, 0 at its default and 1 at its most, in 2.14.
type Position []int32

// Malformed returns the error for a table that cannot be read.
func Malformed(tag string) error { return fmt.Errorf("its %q table is malformed", tag) }

// ReadAxes reads fvar. A font that does not vary has no axes.
func ReadAxes(t Tables) ([]Axis, error) {
	fvar, ok := t["fvar"]
	if !ok {
		return nil, nil
	}
	start, count, size := fvar.U16(4), fvar.U16(8), fvar.U16(10)
	if fvar.U16(0) != 1 || start < 16 || count > maxAxes || size < 20 || !fvar.Has(start, count*size) {
		return nil, Malformed("fvar")
	}
	axes := make([]Axis, count)
	for i := range axes {
		record := fvar[start+i*size:]
		a := Axis{strings.TrimRight(string(record[:4]), " "), record.I32(4), record.I32(8), record.I32(12)}
		if a.Min > a.Default || a.Default > a.Max || strings.ContainsFunc(a.Tag, func(r rune) bool { return r < ' ' || r > '~' }) {
			return nil, Malformed("fvar")
		}
		axes[i] = a
	}
	return axes, nil
}

// Locate returns the position of a value on each axis, within its range, as avar bends it.
func Locate(t Tables, axes []Axis, values []int32) (Position, error) {
	avar, bent := t["avar"]
	r := &bigendian.Reader{Rest: avar}
	header := r.Take(8)
	if bent && (header.U16(0) != 1 && header.U16(0) != 2 || header.U16(6) != len(axes)) {
		return nil, Malformed("avar")
	}
	at := make(Position, len(axes))
	for i, a := range axes {
		v, ok := bend(a.normalize(values[i]), r.Take(4*r.U16()))
		if bent && (r.Short || !ok) {
			return nil, Malformed("avar")
		}
		at[i] = (v + 2) >> 2
	}
	if header.U16(0) != 2 {
		return at, nil
	}
	// In version 2, each axis may also move the others.
	indices, store := r.U32(), r.U32()
	if store == 0 && !r.Short {
		return at, nil
	}
	moves, ok := readStore(avar.From(store), at).list(avar, indices, len(at))
	if !ok {
		return nil, Malformed("avar")
	}
	for i, move := range moves {
		at[i] = min(max(at[i]+move, -Fixed/4), Fixed/4)
	}
	return at, nil
}

// normalize returns a value from -1 to 1, in 16.16.
func (a Axis) normalize(value int32) int32 {
	distance, reach := int64(value)-int64(a.Default), int64(a.Max)-int64(a.Default)
	switch {
	case distance == 0:
		return 0
	case distance < 0:
		reach = int64(a.Default) - int64(a.Min)
		return int32((distance*Fixed - reach/2) / reach)
	}
	return int32((distance*Fixed + reach/2) / reach)
}

// bend takes a 16.16 value through pairs of from and to in 2.14. ok is whether they are in order.
func bend(v int32, pairs bigendian.Bytes) (bent int32, ok bool) {
	field := func(at int) int32 { return int32(pairs.I16(at)) << 2 }
	bent = v
	for i := 4; i < len(pairs); i += 4 {
		fromA, toA, fromB, toB := field(i-4), field(i-2), field(i), field(i+2)
		if fromA > fromB {
			return 0, false
		}
		if fromA < v && v <= fromB {
			bent = toA + vector.MulDiv(v-fromA, toB-toA, fromB-fromA)
		}
	}
	return bent, true
}

// Share returns what is left, in 16.16, of a region's share of its deltas once
// one more axis is counted: all at the peak, and none from start and end outwards.
func (p Position) Share(share int32, axis, start, peak, end int) int32 {
	switch at := int(p[axis]); {
	case peak == 0, at == peak, start > peak, peak > end, start < 0 && end > 0:
		return share
	case at <= start, at >= end:
		return 0
	case at < peak:
		return vector.MulDiv(share, int32(at-start), int32(peak-start))
	default:
		return vector.MulDiv(share, int32(end-at), int32(end-peak))
	}
}

// Round returns the whole number that is nearest to a 16.16 one.
func Round(v int64) int32 { return int32((v + Fixed/2) >> 16) }
