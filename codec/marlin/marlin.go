// Package marlin compresses a boot screen as the Marlin firmware unpacks it.
//
// The picture's bits, padding included and bit 7 first, become runs of
// alternate colours. They are written in nibbles, the high one first:
//
//	the first bit  run  run ...
//
//	n-1                   a run of n, to 15
//	15  n/16-1  n%16      from 16 to 271
//	15  15  n/16-16  n%16   from 256 to 511, in the extended form only
//
// Firmware reads one form, as COMPACT_CUSTOM_BOOTSCREEN_EXT is defined or not.
package marlin

import (
	"errors"
	"fmt"
	"slices"
)

const (
	escape                   = 15
	longestPlain, longestRun = 271, 511
	largest                  = 1<<16/8 - 1 // the firmware counts bits in a uint16_t
	extendedFrom             = 256
)

// Encode returns the runs of a picture's bytes, in the extended form if one needs that.
func Encode(picture []byte) (data []byte, extended bool, err error) {
	if len(picture) == 0 || len(picture) > largest {
		return nil, false, fmt.Errorf("the picture has %d bytes, and Marlin unpacks from 1 to %d", len(picture), largest)
	}
	bit := func(i int) byte { return picture[i/8] >> (7 - i%8) & 1 }
	runs := []int{1}
	for i := 1; i < 8*len(picture); i++ {
		if bit(i) != bit(i-1) {
			runs = append(runs, 0)
		}
		runs[len(runs)-1]++
	}
	longest := slices.Max(runs)
	if longest > longestRun {
		return nil, false, fmt.Errorf("the picture has %d like pixels in a row, and Marlin's runs end at %d", longest, longestRun)
	}
	extended = longest > longestPlain
	nibbles := []int{int(bit(0))}
	for _, n := range runs {
		switch {
		case n <= escape:
			nibbles = append(nibbles, n-1)
		case extended && n >= extendedFrom:
			nibbles = append(nibbles, escape, escape, (n-extendedFrom)/16, n%16)
		default:
			nibbles = append(nibbles, escape, n/16-1, n%16)
		}
	}
	data = make([]byte, (len(nibbles)+1)/2)
	for i, n := range nibbles {
		data[i/2] |= byte(n << (4 - i%2*4))
	}
	return data, extended, nil
}

// Decode returns the size bytes that data holds.
func Decode(data []byte, size int, extended bool) ([]byte, error) {
	read := 0
	next := func() int {
		read++
		if read > 2*len(data) {
			return 0
		}
		return int(data[(read-1)/2]) >> (read % 2 * 4) & 0xf
	}
	picture, written := make([]byte, min(max(size, 0), largest)), 0
	for bit := next() & 1; written < 8*len(picture) && read < 2*len(data); bit ^= 1 {
		run := next() + 1
		if run > escape {
			if high := next(); extended && high == escape {
				run = extendedFrom + 16*next() + next()
			} else {
				run = 16*(high+1) + next()
			}
		}
		for i := written; i < min(written+run, 8*len(picture)); i++ {
			picture[i/8] |= byte(bit << (7 - i%8))
		}
		written += run
	}
	if written != 8*size || len(picture) != size || (read+1)/2 != len(data) {
		return nil, errors.New("its runs do not fill the picture exactly")
	}
	return picture, nil
}
