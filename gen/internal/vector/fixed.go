package vector

// One is a whole unit, which is a pixel or a font unit: coordinates are 26.6 fixed point.
const One = 1 << FractionBits

// FractionBits is the number of bits after the point.
const FractionBits = 6

// MulDiv returns a*b/c, with halves rounded away from zero. The product cannot overflow. c must not be zero.
func MulDiv(a, b, c int32) int32 {
	product, divisor := int64(a)*int64(b), int64(c)
	if divisor < 0 {
		product, divisor = -product, -divisor
	}
	if product < 0 {
		return int32((product - divisor/2) / divisor)
	}
	return int32((product + divisor/2) / divisor)
}

// Pixels rounds a length to the nearest whole number of pixels. Halves round up.
func Pixels(v int32) int { return int((v + One/2) >> FractionBits) }

// Round rounds a length to a whole number of pixels, and keeps it in 26.6. Halves round up.
func Round(v int32) int32 { return (v + One/2) &^ (One - 1) }

// Abs returns the absolute value of v.
func Abs[T int | int32 | int64](v T) T { return max(v, -v) }
