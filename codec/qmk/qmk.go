// Package qmk encodes QGF pictures and QFF fonts, for the Quantum Painter of the QMK keyboard firmware.
//
// A file is blocks, and its numbers are little-endian:
//
//	type  its complement  length, 3 bytes  content
//
// Pixels run on from row to row, with a byte's first in its low bits. With RLE,
// a byte n below 128 repeats the next n times, and any other is followed by n-127 bytes.
package qmk

import (
	"encoding/binary"
	"errors"
	"math/bits"
)

const (
	blockHeadSize = 5
	maxBlock      = 1<<24 - 1
	version       = 1
	// hasPalette is added to a format, which otherwise is the logarithm of the bits a pixel.
	hasPalette = 4
	// noIndex stands for no transparent colour, which the library does not draw anyway.
	noIndex = 0xff
)

var errDamaged = errors.New("it is no file of Quantum Painter, or is damaged")

func formatOf(bitsAPixel int) byte { return byte(bits.Len(uint(bitsAPixel)) - 1) }

func flag(set bool) byte {
	if set {
		return 1
	}
	return 0
}

func appendUint24(data []byte, n int) []byte { return append(data, byte(n), byte(n>>8), byte(n>>16)) }
func appendUint16(data []byte, n int) []byte {
	return binary.LittleEndian.AppendUint16(data, uint16(n))
}
func uint24(data []byte) int   { return uint16At(data) | int(data[2])<<16 }
func uint16At(data []byte) int { return int(binary.LittleEndian.Uint16(data)) }

func appendBlock(data []byte, kind byte, content []byte) []byte {
	return append(appendUint24(append(data, kind, ^kind), len(content)), content...)
}

// cutBlock returns the content of the block of that type which data starts with, or nil.
func cutBlock(data []byte, kind byte) (content, rest []byte) {
	if len(data) < blockHeadSize || data[0] != kind || data[1] != ^kind || uint24(data[2:]) > len(data)-blockHeadSize {
		return nil, nil
	}
	end := blockHeadSize + uint24(data[2:])
	return data[blockHeadSize:end:end], data[end:]
}

// descriptor starts the content of a file's first block. setSize fills in its zeros.
func descriptor(magic string) []byte { return append([]byte(magic), version, 0, 0, 0, 0, 0, 0, 0, 0) }

const descriptorSize = 12

func setSize(file []byte, size int) {
	binary.LittleEndian.PutUint32(file[blockHeadSize+4:], uint32(size))
	binary.LittleEndian.PutUint32(file[blockHeadSize+8:], ^uint32(size))
}

// cutDescriptor returns the size bytes that follow what [descriptor] starts, or nil.
func cutDescriptor(data []byte, magic string, size int) (own, rest []byte) {
	content, rest := cutBlock(data, 0)
	if len(content) != descriptorSize+size || string(content[:3]) != magic || content[3] != version {
		return nil, nil
	}
	return content[descriptorSize:], rest
}

const (
	longestRepeat = 127
	longestCopy   = 128
)

// shrink returns the shortest run-length coding of data.
func shrink(data []byte) []byte {
	// cost[i] is the fewest bytes for data[i:], which never grows with i. So the
	// longest repeat is the best, and the best copy ends where i + cost[i] is least.
	cost, next := make([]int32, len(data)+1), make([]int32, len(data))
	var ends []int // of copies, the farthest first, each better than those after it
	for i, run := len(data)-1, 0; i >= 0; i-- {
		run++
		if i+1 < len(data) && data[i] != data[i+1] {
			run = 1
		}
		worth := func(end int) int32 { return int32(end) + cost[end] }
		for len(ends) > 0 && worth(ends[len(ends)-1]) > worth(i+1) {
			ends = ends[:len(ends)-1]
		}
		ends = append(ends, i+1)
		if ends[0] > i+longestCopy {
			ends = ends[1:]
		}
		cost[i], next[i] = 1+worth(ends[0])-int32(i), int32(ends[0])
		if end := i + min(run, longestRepeat); 2+cost[end] < cost[i] {
			cost[i], next[i] = 2+cost[end], -int32(end)
		}
	}
	coded := make([]byte, 0, cost[0])
	for i := 0; i < len(data); i = int(max(next[i], -next[i])) {
		if end := int(next[i]); end < 0 {
			coded = append(coded, byte(-end-i), data[i])
		} else {
			coded = append(append(coded, byte(longestRepeat+end-i)), data[i:end]...)
		}
	}
	return coded
}

// expand returns the first size bytes that data holds, or nil if there are fewer.
func expand(data []byte, size int, rle bool) []byte {
	plain := data
	if rle {
		plain = []byte{}
	}
	for rle && len(plain) < size && len(data) >= 2 {
		n := int(data[0])
		if n > longestRepeat {
			end := min(1+n-longestRepeat, len(data))
			plain, data = append(plain, data[1:end]...), data[end:]
			continue
		}
		for range n {
			plain = append(plain, data[1])
		}
		data = data[2:]
	}
	if len(plain) < size {
		return nil
	}
	return plain[:size]
}
