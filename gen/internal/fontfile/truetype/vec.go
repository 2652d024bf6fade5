package truetype

import (
	"math/bits"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A vec is a place or a distance in 26.6, or a direction in 2.14.
type vec struct{ x, y int32 }

// unit is 1 in 2.14.
const unit = 1 << 14

var xAxis, yAxis = vec{unit, 0}, vec{0, unit}

func (v vec) plus(w vec) vec  { return vec{v.x + w.x, v.y + w.y} }
func (v vec) minus(w vec) vec { return vec{v.x - w.x, v.y - w.y} }

// along returns the length of v's shadow on a direction.
func (v vec) along(direction vec) int32 {
	return roundShift(int64(v.x)*int64(direction.x)+int64(v.y)*int64(direction.y), 14)
}

// times returns the vector of a length in direction v.
func (v vec) times(length int32) vec {
	return vec{roundShift(int64(v.x)*int64(length), 14), roundShift(int64(v.y)*int64(length), 14)}
}

func (v vec) scaled(factor int32) vec { return vec{scale(v.x, factor), scale(v.y, factor)} }

// direction returns v with a length of 1. v is not zero.
func (v vec) direction() vec {
	x, y := int64(v.x), int64(v.y)
	// The root is exact enough once the vector fills 30 bits.
	if spare := 30 - bits.Len64(uint64(vector.Abs(x)|vector.Abs(y))); spare > 0 {
		x, y = x<<spare, y<<spare
	}
	length := root(uint64(x*x) + uint64(y*y))
	part := func(c int64) int32 { return roundShift(c<<24/length, 8) / 4 }
	return vec{part(x), part(y)}
}

func (v vec) length() int32 {
	return int32(root(uint64(int64(v.x)*int64(v.x) + int64(v.y)*int64(v.y))))
}

// root returns the square root of n, rounded down, by Newton's method.
func root(n uint64) int64 {
	guess := uint64(1) << ((bits.Len64(n) + 1) / 2)
	for guess > 0 {
		better := (guess + n/guess) / 2
		if better >= guess {
			break
		}
		guess = better
	}
	return int64(guess)
}

// scale multiplies v by a factor in 16.16.
func scale(v, factor int32) int32 { return roundShift(int64(v)*int64(factor), 16) }

// roundShift divides by a power of two, with halves rounded away from zero.
func roundShift(v int64, n uint) int32 { return int32((v + 1<<(n-1) + v>>63) >> n) }

func roundPixel(v int32) int32 { return (v + vector.One/2) &^ (vector.One - 1) }
