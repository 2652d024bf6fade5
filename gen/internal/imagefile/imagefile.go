// Package imagefile reads picture files, by their content and not by their name.
package imagefile

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"strings"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// The limits of a picture, beside [codec.MaxSide].
const (
	MaxPixels = 128_000_000 // of all frames together
	MaxFrames = 4096
	// maxMemory is the bytes that one picture may take, which leaves the process under 1 GiB.
	maxMemory = 896 << 20
	// maxArrayText is the bytes in a file of source code, since its numbers take several times as many.
	maxArrayText = 64 << 20
)

// A Picture is a still or an animation.
type Picture struct {
	// Frames are whole, upright and of one size; there is at least one.
	Frames []image.Image
	// Delays has an entry a frame for an animation, and is nil for a still.
	Delays []time.Duration
	// Undelayed marks the frames for which the file names no time, so that Delays has a default. It may be nil.
	Undelayed []bool
}

// Bytes reads the picture in data. Its errors call it name.
func Bytes(name string, data []byte) (*Picture, error) {
	h, err := Open(name, data)
	if err != nil {
		return nil, err
	}
	return h.Decode()
}

// IsPicture reports whether data starts as one of the kinds of file that [Bytes] reads.
func IsPicture(data []byte) bool { return Kind(data) != "" }

// XBM is the [Kind] of a file that is a picture and an array at once.
const XBM = "C bitmap (XBM)"

// Kind returns the kind of picture file that data starts as, such as "PNG", or "".
func Kind(data []byte) string {
	kind, _ := sniff(data)
	return kind
}

// IsOther reports whether data is a known kind of file that cannot be read, such as a PDF.
func IsOther(data []byte) bool { return identify(data) != "" }

// A Header is what is known of a picture before its memory is taken.
type Header struct {
	// Size is that of a frame, as it is stored.
	Size   image.Point
	Frames int
	// Memory is about the most bytes that decoding takes.
	Memory int64

	name, kind string
	// pixelBytes is the memory that a pixel takes, and least the fewest bytes
	// that a whole file of this size could have.
	pixelBytes int
	least      int64
	// orientation is as in EXIF. What decode and reduced return is not turned yet.
	orientation int
	decode      func() (*Picture, error)
	// reduced is nil unless there is a quicker way to a smaller picture.
	reduced func(factor int) (*Picture, error)
}

// Open reads the header of the picture in data, and checks it against the limits.
func Open(name string, data []byte) (h *Header, err error) {
	kind, open := sniff(data)
	if open == nil {
		return nil, message.Errorf("%s %s", name, cmp.Or(message.Words(identify(data)), unknown(data)))
	}
	defer explain(name, kind, &err)
	if h, err = open(data); err != nil {
		return nil, err
	}
	if err := CheckLimits(h.Size, h.Frames); err != nil {
		return nil, tooLarge(err)
	}
	if int64(len(data)) < h.least {
		return nil, refusal(fmt.Sprintf("is a %s that is cut short: %d bytes cannot hold its %dx%d pixels; copy or export it again", kind, len(data), h.Size.X, h.Size.Y))
	}
	h.name, h.kind, h.Memory = name, kind, area(h.Size)*int64(h.Frames)*int64(h.pixelBytes)
	if err := CheckMemory(h.Memory + int64(len(data))); err != nil {
		return nil, refusal(fmt.Sprintf("is %dx%d, and reading it %v; make it smaller", h.Size.X, h.Size.Y, err))
	}
	return h, nil
}

// NewHeader returns the header of a picture that decode reads, taking pixelBytes for each pixel.
func NewHeader(name, kind string, size image.Point, frames, pixelBytes int, decode func() (*Picture, error)) *Header {
	return &Header{Size: size, Frames: frames, Memory: area(size) * int64(frames) * int64(pixelBytes), name: name, kind: kind, decode: decode}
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

// CheckLimits returns an error that reads on from "the picture is", if frames
// of that size are empty or over a limit.
func CheckLimits(size image.Point, frames int) error {
	switch pixels := area(size) * int64(frames); {
	case size.X < 1 || size.Y < 1 || size.X > codec.MaxSide || size.Y > codec.MaxSide:
		return fmt.Errorf("%dx%d, and a side must be from 1 to %d", size.X, size.Y, codec.MaxSide)
	case frames > MaxFrames:
		return fmt.Errorf("%d frames long, and the limit is %d", frames, MaxFrames)
	case pixels > MaxPixels && frames > 1:
		return fmt.Errorf("%d frames of %dx%d, or %d pixels, and the limit is %d (128 megapixels)", frames, size.X, size.Y, pixels, MaxPixels)
	case pixels > MaxPixels:
		return fmt.Errorf("%dx%d, or %d pixels, and the limit is %d (128 megapixels)", size.X, size.Y, pixels, MaxPixels)
	}
	return nil
}

// CheckMemory returns an error that reads on from a task, if that takes more bytes than a picture may.
func CheckMemory(bytes int64) error {
	if bytes > maxMemory {
		return fmt.Errorf("would take %d MiB of memory, and the limit is %d", (bytes+1<<20-1)>>20, maxMemory>>20)
	}
	return nil
}

// ParseArrays is [array.Parse] for a file's bytes. Its error reads on from the file's name.
func ParseArrays(data []byte, macros ...string) (*array.File, error) {
	if len(data) > maxArrayText {
		return nil, refusal(fmt.Sprintf("is %d bytes of text, and the limit for arrays is %d (64 MiB); copy the one that you want to a file of its own", len(data), maxArrayText))
	}
	return array.Parse(string(textfile.Decode(data)), macros...), nil
}

func area(size image.Point) int64 { return int64(size.X) * int64(size.Y) }

// A refusal is a whole message, cause and fix, that reads on from a file's name.
type refusal string

func (r refusal) Error() string { return string(r) }

// tooLarge words an error of [CheckLimits].
func tooLarge(err error) error { return refusal("is " + err.Error() + "; make it smaller") }

// explain is deferred. It turns a decoder's error or panic into a message about the file.
func explain(name, kind string, err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
	if *err == nil {
		return
	}
	cause := (*err).Error()
	_, refused := errors.AsType[refusal](*err)
	switch {
	case refused:
		*err = fmt.Errorf("%s %w", name, *err)
	// Some decoders give the end of the file only in words.
	case errors.Is(*err, io.EOF), strings.Contains(cause, "unexpected EOF"), strings.Contains(cause, "not enough"), strings.Contains(cause, "short "):
		*err = fmt.Errorf("%s is a %s that is cut short; copy or export it again", name, kind)
	case strings.Contains(cause, "unsupported"):
		*err = fmt.Errorf("%s is a kind of %s that cannot be read (%w); export it as a PNG", name, kind, *err)
	default:
		*err = fmt.Errorf("%s is a damaged %s (%w); copy or export it again", name, kind, *err)
	}
}

func still(img image.Image, err error) (*Picture, error) {
	if err != nil {
		return nil, err
	}
	return &Picture{Frames: []image.Image{img}}, nil
}
