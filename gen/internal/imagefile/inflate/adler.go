package inflate

import (
	"encoding/binary"
	"slices"
)

// adler returns the Adler-32 checksum. It is faster than hash/adler32, because it adds eight bytes at a time.
func adler(data []byte) uint32 {
	const (
		modulus  = 65521
		lowBytes = 0x00ff_00ff_00ff_00ff
		maxRun   = 1 << 20 // short enough that b cannot overflow
	)
	a, b := uint64(1), uint64(0)
	for run := range slices.Chunk(data, maxRun) {
		for ; len(run) >= 8; run = run[8:] {
			// Each factor is four 16-bit lanes. The top lane of a product is the sum of the
			// first factor's lanes, weighted by the second factor's lanes in reverse order.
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
