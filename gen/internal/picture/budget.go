package picture

import (
	"context"
	"image"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A budget bounds the memory that all pictures of the process hold at once, so
// that it does not grow with the number of cores.
type budget struct {
	total int64
	free  *semaphore.Weighted
}

// A picture takes from the budget for files, and then from that for pixels. As
// the order is always the same, no two can wait for each other.
var (
	fileBudget  = sync.OnceValue(func() budget { return newBudget(64 << 20) })
	pixelBudget = sync.OnceValue(func() budget { return newBudget(192 << 20) })
)

func newBudget(total int64) budget { return budget{total, semaphore.NewWeighted(total)} }

// take waits for so many bytes. What needs more than the whole budget has it to itself.
func (b budget) take(ctx context.Context, bytes int64) (release func(), err error) {
	bytes = min(bytes, b.total)
	if err := b.free.Acquire(ctx, bytes); err != nil {
		return nil, err
	}
	return func() { b.free.Release(bytes) }, nil
}

// toneMemory returns about how many bytes toning and encoding take for a frame, beside its result.
func (j *job) toneMemory(size image.Point) int64 {
	pixelBytes := int64(5) // the colours, and the channel that is being dithered
	if j.colors == pixel.Mono {
		pixelBytes = 2 // the lumas and the bitmap
	}
	if j.spec.Mask {
		pixelBytes++
	}
	return pixelBytes * area(size)
}

// keyMemory returns how many bytes the copies take that the transparent key may need.
func (j *job) keyMemory(size image.Point, frames int) int64 {
	if j.spec.Transparent == nil {
		return 0
	}
	return 4 * area(size) * int64(frames)
}

// keptMemory returns about how many bytes the results of all frames take.
func (j *job) keptMemory(size image.Point, frames int) int64 {
	if j.format == nil { // a slot keeps bitmaps
		return area(size) * int64(frames)
	}
	bytes := int64(j.format.Size(size.X, size.Y)) * int64(frames)
	if frames > 1 || j.spec.Mask {
		bytes *= 2 // apart, and gathered
	}
	return bytes
}

// workingMemory guesses, from a source's size alone, how many bytes shaping and toning take for a frame.
func (j *job) workingMemory(size image.Point) int64 {
	const (
		// A pixel of the result is held scaled, padded, toned and encoded.
		resultBytes = 16
		// Smooth scaling copies the source, reduced to under 6 times the result along each side.
		sourceBytes, mostSource = 4, 6 * 6
	)
	pixels := area(size)
	box := shape.Box(&j.spec.Picture, j.panel)
	result := int64(box.X) * int64(box.Y)
	if side := int64(max(box.X, box.Y)); side == 0 {
		result = pixels
	} else if result == 0 {
		result = side * side * int64(max(size.X, size.Y)) / int64(min(size.X, size.Y))
	}
	if j.colors.HasAlpha() { // straight alpha is scaled from a whole copy
		return resultBytes*result + sourceBytes*pixels
	}
	return resultBytes*result + sourceBytes*min(pixels, mostSource*result)
}
