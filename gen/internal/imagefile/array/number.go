package array

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// number reads an integer literal. It also returns the bytes that the digits fill: 0x0000 is wider than 0x00.
func number(word string) (value uint32, size int, ok bool) {
	n, ok := lex.Integer(word)
	if !ok || n > math.MaxUint32 {
		return 0, 0, false
	}
	return uint32(n), max(sizeOf(uint32(n)), lex.HexSize(word)), true
}

// sizeOf returns the fewest bytes that hold a value.
func sizeOf(value uint32) int {
	size := 1
	for ; value > math.MaxUint8; value >>= 8 {
		size++
	}
	return size
}
