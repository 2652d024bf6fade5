package truetype

import (
	"math/bits"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A vec is a position or a distance in 26.6, or a direction in 2.14.
type vec struct{ x, y int32 }

// unit is 1 in 2.14.
const unit = 1 << 14

var xAxis, yAxis = vec{unit, 0}, vec{0, unit}

func (v vec) plus(w vec) vec  { return vec{v.x + w.x, v.y + w.y} }
func (v vec) minus(w vec) vec { return vec{v.x - w.x, v.y - w.y} }

// project returns the length of the projection of v onto a direction: their dot product.
func (v vec) project(direction vec) int32 {
	return roundShift(int64(v.x)*int64(direction.x)+int64(v.y)*int64(direction.y), 14)
}

// times returns the vector that has direction v and the given length.
func (v vec) times(length int32) vec {
	return vec{roundShift(int64(v.x)*int64(length), 14), roundShift(int64(v.y)*int64(length), 14)}
}

func (v vec) scaled(factor int32) vec { return vec{scale(v.x, factor), scale(v.y, factor)} }

// normalized returns v with a length of 1, in 2.14. v must not be zero.
func (v vec) normalized() vec {
	x, y := int64(v.x), int64(v.y)
	// Scale the vector up to 30 bits, so that the integer square root is precise enough.
	if spare := 30 - bits.Len64(uint64(vector.Abs(x)|vector.Abs(y))); spare > 0 {
		x, y = x<<spare, y<<spare
	}
	length := sqrt(uint64(x*x) + uint64(y*y))
	// Divide in 8.24, round to 16.16, and then truncate to 2.14.
	divide := func(c int64) int32 { return roundShift((c<<24)/length, 8) / 4 }
	return vec{divide(x), divide(y)}
}

func (v vec) length() int32 {
	return int32(sqrt(uint64(int64(v.x)*int64(v.x) + int64(v.y)*int64(v.y))))
}

// sqrt returns the square root of n, rounded down, by Newton's method.
func sqrt(n uint64) int64 {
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

// roundShift divides by 2 to the power n, and rounds halves away from zero.
func roundShift(v int64, n uint) int32 {
	half := int64(1) << (n - 1)
	return int32((v + half + v>>63) >> n) // v>>63 is -1 for a negative v, and otherwise 0
}
