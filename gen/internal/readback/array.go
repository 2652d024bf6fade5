package readback

import (
	"image"
	"image/color"
	"time"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Origin is the kind of file that an [Array] was found in.
type Origin int

// The kinds of file that hold a display's bytes.
const (
	// SourceCode has arrays with names.
	SourceCode Origin = iota
	// BareNumbers is a text file of nothing but numbers.
	BareNumbers
	// RawBytes is a binary file.
	RawBytes
)

// An Array is the bytes of one picture, and what is known about them.
type Array struct {
	Origin Origin

	env  *task.Env
	spec *manifest.Image
	// name is what messages call the array, such as "logo in logo.h".
	name string
	data []byte
	// format is nil until a key or the file names it.
	format *format.Picture
	// given is the size that the keys or the file give, with 0 for a side that they leave open.
	given image.Point
	// size is the size of a frame. [Array.Open] settles it.
	size image.Point

	// innerListSize is the bytes in each inner list of a nested array. Such lists may be frames.
	innerListSize int
	// isZeroFilled is whether the declared length added zeros to the values.
	isZeroFilled bool
	// unknownLength is a declared length whose value the file does not define.
	unknownLength string

	// isOwn is whether pixbake's comment describes the array, and the keys agree with it.
	isOwn bool
	// These come from the comment, and from the arrays that pixbake writes beside a picture.
	isBlueFirst bool
	keyColor    color.NRGBA
	masks       []byte
	delays      []time.Duration
	// palette is in RGB565, with the high byte first.
	palette []byte

	// stored is set if the format's storage must unpack the bytes into frames.
	stored *format.EncodedPicture
	// describedBy is set if a library's struct describes the array.
	describedBy *format.Container
	// contained is set if the bytes are read as their library's header or struct says.
	contained *format.Contained
	// library names that library in messages.
	library string
}

// Colors returns what a pixel of the array can hold. If that is not known yet, it assumes the most.
func (a *Array) Colors() pixel.Colors {
	if a.contained != nil || a.format == nil {
		return pixel.RGB888Alpha
	}
	return a.format.Colors
}

// hasSeparatePalette reports whether the array holds indexes whose palette is stored apart from the pixels.
func (a *Array) hasSeparatePalette() bool {
	return a.format != nil && a.format.Container == nil && a.format.Colors.Kind() == pixel.Indexed
}
