package imagefile

import (
	"errors"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// ParseArrays is [array.Parse] for the bytes of a file. The caller puts the file's name before an error.
func ParseArrays(data []byte, macros ...string) (*array.File, error) {
	if len(data) > maxArrayText {
		return nil, message.New(message.TooLarge,
			"is %d bytes of text, and the limit for arrays is %d (64 MiB)", len(data), maxArrayText).
			WithFix("copy the one that you want to a file of its own")
	}
	return array.Parse(string(textfile.Decode(data)), macros...), nil
}

// isXBM reports whether text starts as an XBM file. A header that pixbake generated does not count.
func isXBM(text string) bool {
	definesWidth := strings.Contains(text, "#define") && strings.Contains(text, "width")
	return definesWidth && containsAny(text, "_bits[", "_bits [") && !strings.Contains(text, "by pixbake")
}

// openXBM reads a set bit as a lit pixel, as the display libraries that draw XBM do.
func openXBM(data []byte) (*Header, error) {
	file, err := ParseArrays(data)
	if err != nil {
		return nil, refuse(message.Of(err))
	}
	if len(file.Arrays) == 0 {
		return nil, errors.New("it has no array of numbers")
	}
	if len(file.Arrays) > 1 {
		return nil, refuse(message.New(message.AmbiguousSource, "has %d arrays, and an XBM has one", len(file.Arrays)).
			WithFix("choose with %s", message.Key("source_symbol")))
	}
	bits := file.Arrays[0]
	prefix := strings.TrimSuffix(bits.Name, "bits")
	size := image.Pt(file.Constant(prefix+"width"), file.Constant(prefix+"height"))
	switch {
	case bits.Err != nil:
		return nil, refuse(message.Wrap("is an XBM, but %s", bits.Err).OrCode(message.DamagedFile))
	case size.X == 0 || size.Y == 0:
		return nil, refuse(message.New(message.DamagedFile,
			"is an XBM that does not define %swidth and %sheight", prefix, prefix).
			WithFix("add them"))
	case bits.Size > 1 || slices.Max(bits.Values) > 0xff:
		return nil, refuse(message.New(message.Unsupported, "is an XBM of 16-bit values, as X10 had them").
			WithFix("export it again as an X11 XBM"))
	}
	decode := func() (*Picture, error) {
		packed := make([]byte, len(bits.Values))
		for i, value := range bits.Values {
			packed[i] = byte(value)
		}
		return still(xbm.Decode(packed, size.X, size.Y))
	}
	return &Header{Size: size, Frames: 1, pixelBytes: 1, decode: decode}, nil
}
