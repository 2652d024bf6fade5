package readback

import (
	"encoding/binary"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// takeValues turns the values of an array into bytes.
func (a *Array) takeValues(chosen *array.Array) error {
	if a.describedBy != nil && !a.isOwn && (a.format == nil || a.format.Container == a.describedBy) {
		return a.takeDescribedValues(chosen)
	}
	data, err := toBytes(chosen, a.format)
	if err != nil && a.hasWordForEachRow(chosen) {
		data, err = encodeValues(chosen, chosen.Size, false, "its type")
	}
	// Without a format, Open asks for one, which is the better error.
	if err != nil && a.format != nil {
		return a.env.Blame("source_format", message.Wrap("%s %s", a.name, err))
	}
	bytesPerValue := len(data) / len(chosen.Values)
	a.hasWords = bytesPerValue > 1
	a.zeroFill = chosen.Zeros * bytesPerValue
	a.unknownLength = chosen.OpenLength
	if a.spec.SourceOffset == 0 {
		a.innerListSize = chosen.Group * bytesPerValue
	}
	return a.setData(data)
}

// takeDescribedValues keeps the bytes that a struct points to, as they lie in the memory of a little-endian CPU.
func (a *Array) takeDescribedValues(chosen *array.Array) error {
	data, err := encodeValues(chosen, chosen.Size, true, "its type")
	if err != nil {
		problem := message.Wrap("%s %s", a.name, err).WithFix("correct the value, or the type of the array")
		return a.env.Blame("source", problem)
	}
	d := chosen.Descriptor
	if d.Doubt != nil {
		a.env.Warn("source", message.Wrap("the descriptor of %s %s", a.name, d.Doubt))
	}
	switch {
	case a.spec.SourceOffset != 0:
		return a.setData(data)
	case d.UnknownPointer != "":
		const cause = "the descriptor of %s points to %.40q, whose offset cannot be worked out"
		return a.env.Blame("source", message.New(message.Unsupported, cause, a.name, d.UnknownPointer).
			WithFix("set %s to that offset in bytes", message.Key("source_offset")))
	case d.Offset >= len(data):
		const cause = "%s has %d bytes, and its descriptor points to byte %d"
		return a.env.Blame("source", message.New(message.DamagedFile, cause, a.name, len(data), d.Offset).
			WithFix("copy all of the array"))
	}
	if d.End != 0 && d.End < len(data) {
		data = data[:d.End]
	}
	a.data = data[d.Offset:]
	return nil
}

// hasWordForEachRow reports whether each value is a whole row of 1-bit pixels, from its highest bit.
// Fonts for STM32 displays have a uint16_t for each row.
func (a *Array) hasWordForEachRow(values *array.Array) bool {
	row, width := a.format, a.spec.SourceWidth
	isAsWide := row != nil && row.RowSize != nil && width == 8*values.Size && row.RowSize(width) == values.Size
	return isAsWide && row.BitOrder == manifest.MSBFirst
}

// setData keeps the bytes from source_offset on.
func (a *Array) setData(data []byte) error {
	offset := a.spec.SourceOffset
	if offset > 0 && offset >= len(data) {
		const cause = "%s has %d bytes, so none is left after %d"
		return a.env.Blame("source_offset", message.New(message.SizeMismatch, cause, a.name, len(data), offset).
			WithFix("make %s smaller", message.Key("source_offset")))
	}
	a.data = data[offset:]
	return nil
}

// toBytes returns an array as a .bin would hold it. The row may be nil.
// The error continues a sentence that starts with the array's name.
func toBytes(values *array.Array, row *format.Picture) ([]byte, error) {
	size, lowFirst := valueLayout(values, row)
	holder := "a byte"
	if row != nil {
		holder = row.Name
	}
	return encodeValues(values, size, lowFirst, holder)
}

// encodeValues writes each value in size bytes. holder names what cannot hold a larger value, for the error.
func encodeValues(values *array.Array, size int, lowFirst bool, holder string) ([]byte, error) {
	data := make([]byte, 0, size*len(values.Values))
	for i, value := range values.Values {
		if value>>(8*size) != 0 {
			const cause = "has 0x%X as value %d, and %s has none over 0x%X"
			return nil, message.New(message.SizeMismatch, cause, value, i+1, holder, uint64(1)<<(8*size)-1).
				WithFix("check %s", message.Key("source_format"))
		}
		for n := size - 1; n >= 0; n-- {
			data = append(data, byte(value>>(8*n)))
		}
		if lowFirst {
			slices.Reverse(data[len(data)-size:])
		}
	}
	return data, nil
}

// valueLayout returns how many bytes each value of an array stands for, and whether the low byte comes first.
func valueLayout(values *array.Array, row *format.Picture) (size int, lowFirst bool) {
	valueIsPixel := row != nil && values.Size > 1 && row.Colors.Kind() == pixel.Direct
	switch {
	case !valueIsPixel:
		return 1, false
	case row.Words != nil:
		return row.Size(1, 1), row.Words == binary.LittleEndian
	}
	// 0xRRGGBB is stored as R, G, B. A pixel with alpha is a number in the memory of a little-endian CPU.
	return row.Size(1, 1), row.Colors.HasAlpha() || row.Container != nil
}
