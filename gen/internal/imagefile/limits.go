package imagefile

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

const mebibyte = 1 << 20

// The limits of a picture, in addition to [codec.MaxSide].
const (
	MaxPixels = 128_000_000 // in all frames together
	MaxFrames = 4096
	// maxMemory is the most bytes that one picture may take. It keeps the whole process under 1 GiB.
	maxMemory = 896 * mebibyte
	// maxArrayText is the size limit of a source code file. The parsed numbers take several times as much memory.
	maxArrayText = 64 * mebibyte
)

// CheckLimits returns an error if frames of the given size are empty or over a limit.
// The error has no fix, and its text completes the sentence "the picture is ...".
func CheckLimits(size image.Point, frames int) error {
	pixels := area(size) * int64(frames)
	switch {
	case min(size.X, size.Y) < 1, max(size.X, size.Y) > codec.MaxSide:
		return message.New(message.TooLarge, "%dx%d, and a side must be from 1 to %d", size.X, size.Y, codec.MaxSide)
	case frames > MaxFrames:
		return message.New(message.TooLarge, "%d frames long, and the limit is %d", frames, MaxFrames)
	case pixels > MaxPixels && frames > 1:
		return message.New(message.TooLarge, "%d frames of %dx%d, or %d pixels, and the limit is %d (128 megapixels)",
			frames, size.X, size.Y, pixels, MaxPixels)
	case pixels > MaxPixels:
		return message.New(message.TooLarge, "%dx%d, or %d pixels, and the limit is %d (128 megapixels)",
			size.X, size.Y, pixels, MaxPixels)
	}
	return nil
}

// CheckMemory returns an error if bytes is more memory than a picture may take.
// The error has no fix, and its text completes a sentence such as "reading the picture ...".
func CheckMemory(bytes int64) error {
	if bytes <= maxMemory {
		return nil
	}
	needed := (bytes + mebibyte - 1) / mebibyte
	return message.New(message.TooLarge, "would take %d MiB of memory, and the limit is %d", needed, maxMemory/mebibyte)
}

func memoryFor(size image.Point, frames, pixelBytes int) int64 {
	return area(size) * int64(frames) * int64(pixelBytes)
}

func area(size image.Point) int64 { return int64(size.X) * int64(size.Y) }
