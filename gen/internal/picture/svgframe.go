package picture

import (
	"image"
	"math"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
)

// An svgFrame is the part of an SVG that makes one frame.
type svgFrame struct {
	drawing *imagefile.SVG
	// part is in the SVG's own CSS pixels, and need not be whole numbers.
	part svg.Rect
}

// svgFrames holds the frames of one picture. There is at least one, and all are drawn at the same size.
type svgFrames []svgFrame

// wholeFrames returns one frame for each file.
func wholeFrames(files []file) svgFrames {
	frames := make(svgFrames, len(files))
	for i, f := range files {
		width, height := f.svg.Size()
		frames[i] = svgFrame{drawing: f.svg, part: svg.Rect{W: width, H: height}}
	}
	return frames
}

// cutFrames returns one frame for each part of each file.
func cutFrames(files []file, parts []image.Rectangle) svgFrames {
	var frames svgFrames
	for _, f := range files {
		for _, r := range parts {
			part := svg.Rect{X: float64(r.Min.X), Y: float64(r.Min.Y), W: float64(r.Dx()), H: float64(r.Dy())}
			frames = append(frames, svgFrame{drawing: f.svg, part: part})
		}
	}
	return frames
}

// sizeAt returns the size of a frame that is scaled so that its longer side has the given length.
func (frames svgFrames) sizeAt(length int) image.Point {
	part := frames[0].part
	longer := max(part.W, part.H)
	return image.Pt(wholePixels(part.W/longer*float64(length)), wholePixels(part.H/longer*float64(length)))
}

// trialSize returns the size at which to draw the frames in order to find their blank border.
func (frames svgFrames) trialSize() image.Point {
	const (
		maxSide   = 512
		maxPixels = 4 << 20 // in all frames together
	)
	side := min(maxSide, int(math.Sqrt(float64(maxPixels/len(frames)))))
	// At a whole multiple of its own size, an icon that was drawn on a grid is trimmed exactly.
	part := frames[0].part
	if ownSide := wholePixels(max(part.W, part.H)); ownSide <= side {
		side -= side % ownSide
	}
	return frames.sizeAt(side)
}

// crop narrows each frame to the pixels in r, which is measured in a drawing of the frame at the given size.
func (frames svgFrames) crop(r image.Rectangle, size image.Point) {
	// Divide last. The compiler then cannot use a fused multiply-add, which rounds differently on some CPUs.
	share := func(pixels, allPixels int, length float64) float64 {
		return float64(pixels) * length / float64(allPixels)
	}
	for i, frame := range frames {
		part := frame.part
		frames[i].part = svg.Rect{
			X: part.X + share(r.Min.X, size.X, part.W),
			Y: part.Y + share(r.Min.Y, size.Y, part.H),
			W: share(r.Dx(), size.X, part.W),
			H: share(r.Dy(), size.Y, part.H),
		}
	}
}

// centre keeps the exact proportions of whole frames in the middle of a box, as a browser does.
// size is the size at which the frames fit the box, in whole pixels. centre returns the size to draw instead.
//
// For example, a 4x2 drawing in a 3x3 box is 1.5 pixels tall. Rounding that to 2 would stretch the
// drawing. So the frame grows to 3 rows, and the drawing covers a quarter of the first and the last.
func (frames svgFrames) centre(size, box image.Point) image.Point {
	first := frames[0].part
	scale := min(float64(box.X)/first.W, float64(box.Y)/first.H)
	width, growthX := growToEqualMargins(size.X, box.X, float64(first.W*scale))
	height, growthY := growToEqualMargins(size.Y, box.Y, float64(first.H*scale))
	for i, frame := range frames {
		part := frame.part
		w, h := float64(part.W*growthX), float64(part.H*growthY)
		frames[i].part = svg.Rect{X: (part.W - w) / 2, Y: (part.H - h) / 2, W: w, H: h}
	}
	return image.Pt(width, height)
}

// growToEqualMargins returns the fewest pixels that cover an exact length in the middle
// of a side of the box, and their ratio to that length. rounded is the length in whole pixels.
func growToEqualMargins(rounded, boxSide int, exact float64) (pixels int, growth float64) {
	// A length this near to a whole number is rounded instead, so that the picture's edges stay sharp.
	const tolerance = 0.02
	if math.Abs(exact-float64(rounded)) < tolerance {
		return rounded, 1
	}
	margin := int((float64(boxSide) - exact) / 2)
	pixels = boxSide - 2*margin
	return pixels, float64(pixels) / exact
}

// wholePixels rounds a length to at least one pixel.
func wholePixels(length float64) int {
	const maxLength = 1 << 30 // far over every limit, and still fits an int of 32 bits
	return int(max(min(math.Round(length), maxLength), 1))
}
