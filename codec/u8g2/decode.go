package u8g2

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

var errCutShort = errors.New("the U8g2 font is cut short")

// Decode returns the font that p holds. It reads the glyphs from p.Data alone,
// so p.Data may be any U8g2 font and p.Glyphs may be empty.
func Decode(p *codec.PackedFont) (*codec.Font, error) {
	if len(p.Data) < headerSize {
		return nil, errCutShort
	}
	header := p.Data[:headerSize]
	if widest := slices.Max(header[darkBitsAt : metricBitsAt+len(metrics{})]); widest > maxBits {
		return nil, fmt.Errorf("the header gives a field %d bits, and a U8g2 font has at most %d", widest, maxBits)
	}
	f := &codec.Font{Ascent: p.Ascent, Descent: p.Descent}
	table, err := decodeRecords(f, header, p.Data[headerSize:], recordHeadSize(maxNarrow))
	if err != nil {
		return nil, err
	}
	if len(table) < 2 {
		return nil, errCutShort
	}
	// The first entry of the jump table points past the table, to the first wide code.
	wideAt := int(binary.BigEndian.Uint16(table))
	if len(table) < wideAt {
		return nil, errCutShort
	}
	if _, err := decodeRecords(f, header, table[wideAt:], recordHeadSize(MaxCode)); err != nil {
		return nil, err
	}
	// The header has only the low byte of the count.
	if byte(len(f.Glyphs)) != header[0] {
		return nil, fmt.Errorf("the U8g2 font has %d glyphs, and its header says %d", len(f.Glyphs), header[0])
	}
	// Some of the library's own fonts are out of order, or have a code twice. It draws the first.
	glyphs.SortUnique(f)
	return f, nil
}

// DecodeBytes returns the font in data. As in the library, its ascent and descent are
// those of the bounding box of all its glyphs. It is an error if data is not a U8g2 font.
func DecodeBytes(data []byte) (*codec.Font, error) {
	f, err := Decode(&codec.PackedFont{Data: data})
	if err != nil {
		return nil, err
	}
	if len(f.Glyphs) == 0 {
		return nil, errors.New("the U8g2 font has no glyphs")
	}
	bottom := int(int8(data[boxBottomAt]))
	f.Ascent = int(data[boxHeightAt]) + bottom
	f.Descent = -bottom
	return f, nil
}

// decodeRecords adds glyphs to f until it finds two zero bytes, and returns the data after them.
// The limit of pixels applies to the narrow and the wide codes separately.
func decodeRecords(f *codec.Font, header, data []byte, headSize int) (rest []byte, err error) {
	for pixels := 0; pixels <= glyphs.MaxPixels; {
		if len(data) >= 2 && data[0] == 0 && data[1] == 0 {
			return data[2:], nil
		}
		lengthAt := headSize - 1
		if len(data) < headSize || len(data) < int(data[lengthAt]) {
			return nil, errCutShort
		}
		var code rune
		for _, b := range data[:lengthAt] {
			code = code<<8 | rune(b)
		}
		if len(f.Glyphs) > MaxCode {
			return nil, errors.New("the U8g2 font has more glyphs than there are codes")
		}
		size := max(int(data[lengthAt]), headSize)
		g, ok := decodeGlyph(header, &bitReader{data: data[headSize:size]})
		if !ok {
			return nil, fmt.Errorf("the runs of %#U do not fill its %dx%d pixels exactly",
				code, g.Bitmap.Width, g.Bitmap.Height)
		}
		g.Code = code
		f.Glyphs = append(f.Glyphs, g)
		data = data[size:]
		pixels += len(g.Bitmap.Pix)
	}
	return nil, fmt.Errorf("the U8g2 font has more than the limit of %d pixels", glyphs.MaxPixels)
}

// decodeGlyph reads the bits of a record. If ok is false, g still has its size.
func decodeGlyph(header []byte, r *bitReader) (g codec.Glyph, ok bool) {
	var m metrics
	for i := range m {
		bits := int(header[metricBitsAt+i])
		m[i] = r.read(bits) - bias(i, bits)
	}
	width, height, x, y, advance := m[0], m[1], m[2], m[3], m[4]
	g = codec.Glyph{Advance: advance, Offset: image.Pt(x, -y-height), Bitmap: codec.NewBitmap(width, height)}
	for pix := g.Bitmap.Pix; len(pix) > 0 && !r.overrun(); {
		dark, lit := r.read(int(header[darkBitsAt])), r.read(int(header[litBitsAt]))
		for again := true; again; again = r.read(1) == 1 {
			if dark+lit > len(pix) {
				return g, false
			}
			for i := range lit {
				pix[dark+i] = true
			}
			pix = pix[dark+lit:]
		}
	}
	return g, !r.overrun()
}
