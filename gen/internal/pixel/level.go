package pixel

// Luma returns the brightness of a colour by Rec. 601: 0.299 R + 0.587 G + 0.114 B.
func Luma(r, g, b uint8) uint8 {
	return uint8((19595*uint32(r) + 38470*uint32(g) + 7471*uint32(b) + 1<<15) >> 16)
}

// Widen keeps the given number of high bits of v, and repeats them to fill the byte.
// This is how a channel of that many bits is decoded: with 3 bits, 101xxxxx becomes 10110110.
func Widen(v uint8, bits int) uint8 {
	v &^= 0xff >> bits
	for shift := bits; shift < 8; shift *= 2 {
		v |= v >> shift
	}
	return v
}
