package imagefile

import (
	"image"
	"time"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A Picture is a still picture or an animation.
type Picture struct {
	// Frames are complete, upright and all of one size. There is at least one.
	Frames []image.Image
	// Delays has an entry for each frame of an animation. It is nil for a still picture.
	Delays []time.Duration
	// Undelayed marks the frames that have no delay in the file, and so have a default in Delays. It may be nil.
	Undelayed []bool
}

// A Header is what is known about a picture before its pixels are allocated.
type Header struct {
	// Size is the size of a frame as it is stored, before the EXIF orientation is applied.
	Size   image.Point
	Frames int
	// Memory estimates the peak number of bytes that decoding takes.
	Memory int64
	// File is the content of the picture's file. It is nil for a header from [NewHeader].
	File []byte

	name, kind string
	// layers is how many of the Frames are merged into a later frame, and so are missing from the decoded picture.
	layers int
	// pixelBytes is the memory that decoding takes for each pixel of each frame.
	pixelBytes int
	// minFileSize is the fewest bytes that a complete file of this many pixels could have.
	minFileSize int64
	// orientation is the EXIF value. decode and decodeReduced do not apply it.
	orientation int
	decode      func() (*Picture, error)
	// decodeReduced is nil unless the format can decode a smaller picture faster.
	decodeReduced func(factor int) (*Picture, error)
}

// Open reads the header of the picture in data, and checks it against the limits.
func Open(name string, data []byte) (h *Header, err error) {
	kind, open := sniff(data)
	if open == nil {
		return nil, message.Wrap("%s %s", name, whyUnreadable(data))
	}
	defer explain(name, kind, &err)
	if h, err = open(data); err != nil {
		return nil, err
	}
	if err := CheckLimits(h.Size, h.Frames); err != nil {
		if h.Size.X < 1 || h.Size.Y < 1 {
			return nil, refuse(message.New(message.DamagedFile, "is %s", err).WithFix(fixCopyAgain))
		}
		return nil, tooLarge(err)
	}
	fileSize := int64(len(data))
	if fileSize < h.minFileSize {
		return nil, refuse(message.New(message.DamagedFile,
			"is a %s that is cut short: %d bytes cannot hold its %dx%d pixels", kind, fileSize, h.Size.X, h.Size.Y).
			WithFix(fixCopyAgain))
	}
	h.name, h.kind, h.File = name, kind, data
	h.Memory = memoryFor(h.Size, h.Frames, h.pixelBytes)
	if err := CheckMemory(h.Memory + fileSize); err != nil {
		return nil, refuse(message.Wrap("is %dx%d, and reading it %s", h.Size.X, h.Size.Y, err).WithFix(fixShrink))
	}
	return h, nil
}

// NewHeader returns a header for a picture that another package decodes.
// Decoding takes pixelBytes of memory for each pixel.
func NewHeader(name, kind string, size image.Point, frames, pixelBytes int, decode func() (*Picture, error)) *Header {
	return &Header{
		Size:   size,
		Frames: frames,
		Memory: memoryFor(size, frames, pixelBytes),
		name:   name,
		kind:   kind,
		decode: decode,
	}
}

// Reduce allows [Header.Decode] to return frames that are up to maxFactor times
// smaller along each side, if that saves work. Only a JPEG makes use of this.
// Reduce returns the factor that the sides will be divided by, rounding up: 1, 2, 4 or 8.
func (h *Header) Reduce(maxFactor int) int {
	if h.decodeReduced == nil || maxFactor < 2 {
		return 1
	}
	factor := 2
	for 2*factor <= min(maxFactor, maxJPEGReduction) {
		factor *= 2
	}
	h.decode = func() (*Picture, error) { return h.decodeReduced(factor) }
	return factor
}

// Decode reads the pixels.
func (h *Header) Decode() (p *Picture, err error) {
	defer explain(h.name, h.kind, &err)
	if p, err = h.decode(); err != nil {
		return nil, err
	}
	for i, frame := range p.Frames {
		p.Frames[i] = upright(frame, h.orientation)
	}
	return p, nil
}
