package readback

import (
	"image"
	"image/color"
	"strings"
	"time"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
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
	// hasWords is whether the values of the array are wider than a byte.
	hasWords bool
	// zeroFill is the bytes that the declared length added to the values.
	zeroFill int
	// unknownLength is a declared length whose value the file does not define.
	unknownLength string

	// isOwn is whether pixbake's comment describes the array, and the keys agree with it.
	isOwn bool
	// swapsRedAndBlue is whether those channels are in each other's places, compared with the format.
	swapsRedAndBlue bool
	// keyColor stands for transparent pixels, if pixbake's comment names one. Otherwise it is zero.
	keyColor color.NRGBA
	// These come from the arrays beside a picture, or from the bytes after it.
	masks  []byte
	delays []time.Duration
	// palette is in RGB565, with the high byte first.
	palette []byte
	// isPaletteGuessed is whether the palette is simply the bytes that were left after the indexes.
	isPaletteGuessed bool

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

// HasMask reports whether the picture comes with a mask, which makes some of its pixels transparent.
func (a *Array) HasMask() bool {
	if a.stored != nil {
		return a.stored.Masks != nil || a.masks != nil
	}
	return a.masks != nil || a.nameSaysMask()
}

// nameSaysMask reports whether the array is named as its library names a picture that includes its masks.
func (a *Array) nameSaysMask() bool {
	if a.format == nil || a.format.Storage.MaskWord == "" {
		return false
	}
	return strings.Contains(array.Fold(a.name), array.Fold(a.format.Storage.MaskWord))
}

// hasSeparatePalette reports whether the array holds indexes whose palette is stored apart from the pixels.
func (a *Array) hasSeparatePalette() bool {
	return a.format != nil && a.format.Container == nil && a.format.Colors.Kind() == pixel.Indexed
}
