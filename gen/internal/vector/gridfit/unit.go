package gridfit

import "github.com/pixbake/pixbake/gen/internal/vector"

const (
	// px is the length of a pixel: lengths are 22.10 fixed point.
	px     = 1 << pxBits
	pxBits = 10

	// outlineUnit is the length of one step in a [vector.Outline], which is 26.6 fixed point.
	outlineUnit = px / vector.One
)

// toPixels rounds a length to the nearest whole number of pixels. Halves round up.
func toPixels(v int32) int32 { return (v + px/2) >> pxBits }

// ceilPixels rounds a length up to a whole number of pixels.
func ceilPixels(v int32) int32 { return (v + px - 1) >> pxBits }

// snap moves a coordinate to the nearest pixel border. The result is still in fixed point.
func snap(v int32) int32 { return toPixels(v) * px }

// toOutlinePoint converts coordinates to 26.6 fixed point.
func toOutlinePoint(x, y int32) vector.Point {
	return vector.Point{X: vector.MulDiv(x, 1, outlineUnit), Y: vector.MulDiv(y, 1, outlineUnit)}
}

// tolerance returns how far apart two coordinates may be if the designer meant them to be equal.
func tolerance(em int32) int32 { return min(em/50, px/3) }

// An axis is the direction in which things are measured and moved. It indexes arrays of two.
type axis int

const (
	xAxis axis = iota
	yAxis
	axisCount
)

func (a axis) other() axis { return 1 - a }
