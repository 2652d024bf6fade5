package pixel

// Luma is that of Rec. 601.
func Luma(r, g, b uint8) uint8 {
	return uint8((19595*uint32(r) + 38470*uint32(g) + 7471*uint32(b) + 1<<15) >> 16)
}

// Widen repeats the high bits of v until they fill a byte, as a channel of so many bits is decoded.
func Widen(v uint8, bits int) uint8 {
	v &^= 0xff >> bits
	for shift := bits; shift < 8; shift *= 2 {
		v |= v >> shift
	}
	return v
}
