package inflate

import (
	"encoding/binary"
	"slices"
)

// adler is hash/adler32's checksum, taken eight bytes at a time.
func adler(data []byte) uint32 {
	const modulus, lowBytes = 65521, 0x00ff_00ff_00ff_00ff
	a, b := uint64(1), uint64(0)
	for run := range slices.Chunk(data, 1<<20) { // too short for b to overflow
		for ; len(run) >= 8; run = run[8:] {
			// A product's top lane is the sum of one factor's lanes, weighted by the other's in reverse.
			word := binary.LittleEndian.Uint64(run)
			even, odd := word&lowBytes, word>>8&lowBytes
			b += 8*a + (even*0x0008_0006_0004_0002+odd*0x0007_0005_0003_0001)>>48
			a += (even + odd) * 0x0001_0001_0001_0001 >> 48
		}
		for _, v := range run {
			a += uint64(v)
			b += a
		}
		a, b = a%modulus, b%modulus
	}
	return uint32(b<<16 | a)
}
