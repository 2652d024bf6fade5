// Package marlin compresses a boot screen as the Marlin firmware unpacks it.
//
// The picture's bits are read with bit 7 first, including any padding. They become
// runs of alternating colours, which are written as nibbles, the high nibble of a byte first:
//
//	[the first bit]  run  run ...
//
// A run of n bits is one of these:
//
//	n-1                       n is from 1 to 15
//	15  n/16-1  n%16          n is from 16 to 271
//	15  15  n/16-16  n%16     n is from 256 to 511, in the extended form only
//
// The firmware needs COMPACT_CUSTOM_BOOTSCREEN for either form. It reads the extended
// form if COMPACT_CUSTOM_BOOTSCREEN_EXT is defined too. It draws the padding like any other bits.
package marlin

import (
	"errors"
	"fmt"
	"slices"
)

const (
	escape = 15 // the nibble that starts a longer run

	maxShortRun    = 15
	maxPlainRun    = 271
	minExtendedRun = 256
	maxExtendedRun = 511

	maxSize = 1<<16/8 - 1 // in bytes; the firmware counts bits in a uint16_t
)

// Encode returns the runs of a picture's bytes. It uses the extended form only if a run needs it.
func Encode(picture []byte) (data []byte, extended bool, err error) {
	if len(picture) == 0 || len(picture) > maxSize {
		return nil, false, fmt.Errorf("the picture has %d bytes, and Marlin unpacks from 1 to %d",
			len(picture), maxSize)
	}
	bit := func(i int) byte { return (picture[i/8] >> (7 - i%8)) & 1 }
	runs := []int{1}
	for i := 1; i < 8*len(picture); i++ {
		if bit(i) != bit(i-1) {
			runs = append(runs, 0)
		}
		runs[len(runs)-1]++
	}
	longest := slices.Max(runs)
	if longest > maxExtendedRun {
		return nil, false, fmt.Errorf("the picture has %d like pixels in a row, and Marlin's runs end at %d",
			longest, maxExtendedRun)
	}
	extended = longest > maxPlainRun

	nibbles := []int{int(bit(0))}
	for _, n := range runs {
		switch {
		case n <= maxShortRun:
			nibbles = append(nibbles, n-1)
		case extended && n >= minExtendedRun:
			nibbles = append(nibbles, escape, escape, (n-minExtendedRun)/16, n%16)
		default:
			nibbles = append(nibbles, escape, n/16-1, n%16)
		}
	}
	data = make([]byte, (len(nibbles)+1)/2)
	for i, n := range nibbles {
		data[i/2] |= byte(n << nibbleShift(i))
	}
	return data, extended, nil
}

// nibbleShift returns the position of nibble i within its byte.
func nibbleShift(i int) int { return 4 - i%2*4 }

// Decode returns the picture in data, which must have size bytes.
func Decode(data []byte, size int, extended bool) ([]byte, error) {
	picture := make([]byte, min(max(size, 0), maxSize))
	r := nibbleReader{data: data}
	written := 0 // bits
	for bit := r.next() & 1; written < 8*len(picture) && r.at < 2*len(data); bit ^= 1 {
		run := r.run(extended)
		for i := written; i < min(written+run, 8*len(picture)); i++ {
			picture[i/8] |= byte(bit << (7 - i%8))
		}
		written += run
	}
	filled := len(picture) == size && written == 8*size
	allRead := (r.at+1)/2 == len(data)
	if !filled || !allRead {
		return nil, errors.New("its runs do not fill the picture exactly")
	}
	return picture, nil
}

// A nibbleReader returns zeros past the end of its data.
type nibbleReader struct {
	data []byte
	at   int // in nibbles
}

func (r *nibbleReader) next() int {
	i := r.at
	r.at++
	if i >= 2*len(r.data) {
		return 0
	}
	return int(r.data[i/2]>>nibbleShift(i)) & 0xf
}

// run reads the length of a run.
func (r *nibbleReader) run(extended bool) int {
	first := r.next()
	if first != escape {
		return first + 1
	}
	second := r.next()
	if extended && second == escape {
		return minExtendedRun + 16*r.next() + r.next()
	}
	return 16*(second+1) + r.next()
}
