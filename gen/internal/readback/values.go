package readback

import (
	"encoding/binary"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// takeValues turns the values of an array into bytes.
func (a *Array) takeValues(chosen *array.Array) error {
	data, err := toBytes(chosen, a.format)
	// Without a format, Open asks for one, which is the better error.
	if err != nil && a.format != nil {
		return a.env.Blame("source_format", message.Wrap("%s %s", a.name, err))
	}
	a.isZeroFilled = chosen.Filled
	a.unknownLength = chosen.OpenLength
	if a.spec.SourceOffset == 0 {
		bytesPerValue := len(data) / len(chosen.Values)
		a.innerListSize = chosen.Group * bytesPerValue
	}
	return a.setData(data)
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
	data := make([]byte, 0, size*len(values.Values))
	for i, value := range values.Values {
		if value>>(8*size) != 0 {
			holder := "a byte"
			if row != nil {
				holder = row.Name
			}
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
