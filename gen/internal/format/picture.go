package format

import (
	"encoding/binary"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Picture is the row of a byte format for pictures.
type Picture struct {
	About
	// FrameBuffer is the format's constant in MicroPython's framebuf, such as "MONO_VLSB", if it has one.
	FrameBuffer string
	// Colors is the set of colours that a pixel can have.
	Colors pixel.Colors
	// Panel is the size that the device requires. A side is 0 if it may have any length.
	Panel image.Point
	// Progmem reports whether the draw call reads program memory.
	Progmem bool
	// Words is set if the C array has uint16_t elements. Each is read from two bytes in this byte order.
	// If it differs from ByteOrder, the numbers in C are byte-swapped colours, as in rgb565-swapped.
	Words binary.ByteOrder
	// BitOrder is set if a byte holds several pixels.
	BitOrder manifest.BitOrder
	// ByteOrder is set if a pixel has two bytes. It is their order in the encoded frame.
	ByteOrder manifest.ByteOrder
	// Reversed is the format with the other bit order or byte order, if there is one.
	// It is either a twin or a row of its own, as xbm is for gfx.
	Reversed *Picture
	// Keys lists the manifest keys that this format has and most others lack, such as lvgl_version.
	// Each such key also needs a rule in package rules, which refuses it for a format that does not list it.
	Keys []string
	// Container is set if a source in this format may come with its library's file header or struct.
	Container *Container
	// WholeFile is set if the format holds the source's own file, and not its pixels.
	WholeFile *WholeFile
	// Choose is set in a family. It returns the member that suits the manifest's keys and the picture.
	//
	// In a family whose Colors has alpha, such as lvgl, hasAlphaOrColor reports whether the picture
	// has transparency. In any other, such as qgf, it reports whether the picture has more than greys.
	Choose func(spec *manifest.Image, hasAlphaOrColor bool) (*Picture, error)

	// Size returns the number of bytes in a frame.
	Size func(width, height int) int
	// RowSize returns the number of bytes in a row of pixels (or a page, or a cell).
	// A generated array starts a new line after so many bytes.
	RowSize func(width int) int
	// Encode returns the bytes of a frame that is already reduced to Colors.
	// The [pixel.Kind] of Colors gives the type of the frame, such as *codec.Bitmap or *image.Gray.
	Encode func(image.Image) ([]byte, error)
	// Decode undoes Encode. A 1-bit format returns a *codec.Bitmap.
	Decode func(data []byte, width, height int) (image.Image, error)
	// Show, if set, changes a decoded frame into what the display shows. It applies
	// whatever the frame's own bytes do not hold, such as a palette.
	Show func(pic *EncodedPicture, frame image.Image)

	// Storage is how firmware holds the frames without compression.
	Storage Storage
	// Compressed has a storage for each compression that the format offers.
	Compressed []Storage
}

// coded completes a row with the three functions of its codec.
// In must be the type that [pixel.Kind] gives for the row's Colors, or the row's Encode panics.
func coded[In, Out image.Image](
	size func(width, height int) int,
	encode func(In) []byte,
	decode func(data []byte, width, height int) (Out, error),
	row Picture,
) *Picture {
	row.Size = size
	if row.RowSize == nil {
		row.RowSize = func(width int) int { return size(width, 1) }
	}
	row.Encode = func(img image.Image) ([]byte, error) {
		return encode(img.(In)), nil
	}
	row.Decode = func(data []byte, width, height int) (image.Image, error) {
		return decoded(decode(data, width, height))
	}
	return &row
}

// decoded converts the results of a codec's decoder to the results of a row's Decode.
// After an error the image is a true nil, and not an interface that holds a nil pointer.
func decoded(img image.Image, err error) (image.Image, error) {
	if err != nil {
		return nil, decodeError(err)
	}
	return img, nil
}

// FindPicture returns the picture format with the given name or alias, in any letter case.
// An alias may select a twin.
func FindPicture(name string) (*Picture, error) {
	for _, p := range Pictures() {
		// The twin is tried first, because the row lists the twin's aliases too.
		if p.hasTwin() && p.Reversed.hasAlias(name) {
			return p.Reversed, nil
		}
		if p.isCalled(name) {
			return p, nil
		}
	}
	return nil, unknownPictureError(name)
}

// unknownPictureError reports that no picture format has that name, and guesses which format was meant.
func unknownPictureError(name string) error {
	problem := message.New(message.InvalidValue, "%q is not a picture format", name)
	for _, library := range Libraries() {
		if strings.EqualFold(library.Name, name) {
			return problem.WithFix("for %s, set %s", library.Name, message.Set("format", library.Pictures[0]))
		}
	}
	var names, aliases []string
	for _, p := range Pictures() {
		// A library's own tools leave out the library's name: LVGL's I4 is lvgl-i4.
		if strings.HasSuffix(p.Name, "-"+strings.ToLower(name)) {
			return problem.WithFix("%s", suggest.Fix(name, []string{p.Name}))
		}
		names = append(names, p.Name)
		aliases = append(aliases, p.Aliases...)
	}
	if nearest, ok := suggest.Nearest(name, slices.Concat(names, aliases)); ok {
		return problem.WithFix("%s", suggest.Fix(name, []string{nearest}))
	}
	return problem.WithFix(`"pixbake formats" lists them`)
}

// mustFind returns the row with exactly that name. It panics if there is none.
func mustFind(name string) *Picture {
	for _, row := range Pictures() {
		if row.Name == name {
			return row
		}
	}
	panic("format: no row is called " + name)
}

// FirstWith returns the first format that has the given colours. It panics if there is none.
func FirstWith(colors pixel.Colors) *Picture {
	for _, row := range Pictures() {
		if row.Colors == colors {
			return row
		}
	}
	panic("format: no row has these colours")
}

// MaskFormat returns the format in which p's masks are encoded.
func (p *Picture) MaskFormat() *Picture {
	if p.Colors == pixel.Mono {
		return p
	}
	return Default()
}
