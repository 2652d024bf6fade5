package csource

import (
	"math"
	"slices"
)

// Values is a compact list of integers that fit in 32 bits, signed or unsigned. Some may be unknown.
type Values struct {
	// bytes holds the list while every value is from 0 to 255. After that, words holds the low 32 bits of each.
	bytes []byte
	words []uint32
	// tags has an entry for each value, up to the last value that is negative or unknown. Most lists need none.
	tags       []tag
	low, high  int64
	hasUnknown bool
}

// A tag tells how to read an entry of [Values].
type tag uint8

const (
	unsignedTag tag = iota
	negativeTag
	unknownTag
)

// Len returns the number of values.
func (v *Values) Len() int { return len(v.bytes) + len(v.words) }

// At returns value i, and whether it is known.
func (v *Values) At(i int) (value int64, ok bool) {
	switch {
	case v.words == nil:
		return int64(v.bytes[i]), true
	case i >= len(v.tags), v.tags[i] == unsignedTag:
		return int64(v.words[i]), true
	}
	return int64(int32(v.words[i])), v.tags[i] == negativeTag
}

// AllWithin reports whether every value is known, and is from low to high. That range must include 0.
func (v *Values) AllWithin(low, high int64) bool {
	return !v.hasUnknown && v.low >= low && v.high <= high
}

// Max returns the largest value, or 0 if no value is positive.
func (v *Values) Max() int64 { return v.high }

// Bytes returns the low byte of each value. The caller must not change the slice.
func (v *Values) Bytes() []byte {
	if v.words == nil {
		return slices.Clip(v.bytes)
	}
	bytes := make([]byte, len(v.words))
	for i, word := range v.words {
		bytes[i] = byte(word)
	}
	return bytes
}

// Words returns the low 32 bits of each value. The caller must not change the slice.
func (v *Values) Words() []uint32 {
	if v.words != nil {
		return slices.Clip(v.words)
	}
	words := make([]uint32, len(v.bytes))
	for i, b := range v.bytes {
		words[i] = uint32(b)
	}
	return words
}

func (v *Values) add(value int64) {
	if value < math.MinInt32 || value > math.MaxUint32 {
		v.addUnknown()
		return
	}
	v.low = min(v.low, value)
	v.high = max(v.high, value)
	switch {
	case value < 0:
		v.addWord(uint32(value), negativeTag)
	case value > math.MaxUint8, v.words != nil:
		v.addWord(uint32(value), unsignedTag)
	default:
		v.bytes = append(v.bytes, byte(value))
	}
}

func (v *Values) addBytes(data []byte) {
	if v.words != nil || len(data) == 0 {
		for _, b := range data {
			v.add(int64(b))
		}
		return
	}
	v.high = max(v.high, int64(slices.Max(data)))
	v.bytes = append(v.bytes, data...)
}

func (v *Values) addUnknown() {
	v.hasUnknown = true
	v.addWord(0, unknownTag)
}

func (v *Values) addWord(word uint32, t tag) {
	if v.words == nil {
		v.words = v.Words()
		v.bytes = nil
	}
	if t != unsignedTag {
		v.tags = append(v.tags, make([]tag, len(v.words)-len(v.tags))...)
		v.tags = append(v.tags, t)
	}
	v.words = append(v.words, word)
}
