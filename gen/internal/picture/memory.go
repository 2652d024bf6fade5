package picture

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The functions in this file estimate memory, in bytes, before it is allocated. The estimates decide
// how many pictures are built at once, and which picture is too large to build at all.

// rgbaBytes is the size of a pixel in an [image.RGBA] or an [image.NRGBA].
const rgbaBytes = 4

// transparentMemory estimates the copies of the frames that the transparent key may need.
func transparentMemory(spec *manifest.Image, size image.Point, frames int) int64 {
	if spec.Transparent == nil {
		return 0
	}
	return rgbaBytes * area(size) * int64(frames)
}

// svgMemory estimates the memory for drawing frames of an SVG, including the frames themselves.
func svgMemory(size image.Point, frames int) int64 {
	const scratchBytes = 3 * rgbaBytes // the canvas, a layer and a mask
	return area(size) * int64(scratchBytes+rgbaBytes*frames)
}

// workingMemory estimates the memory for shaping and toning one frame, before there is a plan.
// box is the size that the result must fit, with 0 for a side that is free.
func workingMemory(colors pixel.Colors, sourceSize, box image.Point) int64 {
	const (
		// A pixel of the result is held four times: scaled, padded, toned and encoded.
		resultBytes = 4 * rgbaBytes
		// Smooth scaling copies the source, reduced to under 6 times the result along each side.
		maxCopyRatio = 6 * 6
	)
	var resultPixels int64
	switch {
	case box == image.Point{}:
		resultPixels = area(sourceSize)
	case box.X == 0 || box.Y == 0: // assume that the free side is the longer
		side := int64(max(box.X, box.Y))
		longer, shorter := max(sourceSize.X, sourceSize.Y), min(sourceSize.X, sourceSize.Y)
		resultPixels = side * side * int64(longer) / int64(shorter)
	default:
		resultPixels = area(box)
	}
	copiedPixels := area(sourceSize)
	// With alpha, the scaler copies the source at full size. Without alpha, it reduces the source first.
	if !colors.HasAlpha() {
		copiedPixels = min(copiedPixels, maxCopyRatio*resultPixels)
	}
	return resultBytes*resultPixels + rgbaBytes*copiedPixels
}

// toneMemory estimates the memory for toning and encoding one frame, without the encoded bytes.
func toneMemory(spec *manifest.Image, colors pixel.Colors, size image.Point) int64 {
	bytesPerPixel := int64(rgbaBytes + 1) // the colours, and the channel that is being dithered
	if colors == pixel.Mono {
		bytesPerPixel = 2 // the lumas and the bitmap
	}
	if cutsOut(spec) {
		bytesPerPixel++
	}
	return bytesPerPixel * area(size)
}

// encodedMemory estimates the encoded bytes of all frames. f is nil for a badge's slot.
func encodedMemory(spec *manifest.Image, f *format.Picture, size image.Point, frames int) int64 {
	if f == nil { // a slot keeps bitmaps, with a byte for each pixel
		return area(size) * int64(frames)
	}
	bytes := int64(f.Size(size.X, size.Y)) * int64(frames)
	if frames > 1 || spec.Mask {
		bytes *= 2 // the frames are held one by one, and again in one array
	}
	return bytes
}

// checkMemoryAtSize returns an error if making the named picture at a size takes more bytes than one picture may.
func checkMemoryAtSize(env *task.Env, spec *manifest.Image, name string, size image.Point, bytes int64) error {
	if err := imagefile.CheckMemory(bytes); err != nil {
		return blameSize(env, spec, message.Wrap("making %s at %dx%d %s", name, size.X, size.Y, err))
	}
	return nil
}

func area(size image.Point) int64 { return int64(size.X) * int64(size.Y) }
