package u8g2

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
)

// Where the header has the box around all glyphs.
const (
	boxHeightAt = 10
	boxFootAt   = 12
)

// maxPixels bounds the glyphs of one kind of record, of which a few bytes can stand for many.
const maxPixels = 128 << 20

var errCut = errors.New("the U8g2 font is cut short")

// Decode returns the font that p holds. Its glyphs come from p.Data alone, so
// that may be any U8g2 font, with p.Glyphs left empty.
func Decode(p *codec.PackedFont) (*codec.Font, error) {
	if len(p.Data) < headerSize {
		return nil, errCut
	}
	header := p.Data[:headerSize]
	if widest := slices.Max(header[runBitsAt : metricBitsAt+len(metrics{})]); widest > maxBits {
		return nil, fmt.Errorf("the header gives a field %d bits, and a U8g2 font has at most %d", widest, maxBits)
	}
	f := &codec.Font{Ascent: p.Ascent, Descent: p.Descent}
	table, err := decodeRecords(f, header, p.Data[headerSize:], recordHead(maxNarrow))
	if err != nil {
		return nil, err
	}
	if len(table) < 2 || len(table) < int(binary.BigEndian.Uint16(table)) {
		return nil, errCut
	}
	if _, err := decodeRecords(f, header, table[binary.BigEndian.Uint16(table):], recordHead(MaxCode)); err != nil {
		return nil, err
	}
	// The count is only a low byte.
	if byte(len(f.Glyphs)) != header[0] {
		return nil, fmt.Errorf("the U8g2 font has %d glyphs, and its header says %d", len(f.Glyphs), header[0])
	}
	// Some of the library's own fonts are out of order, or have a code twice. It draws the first.
	slices.SortStableFunc(f.Glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
	f.Glyphs = slices.CompactFunc(f.Glyphs, func(a, b codec.Glyph) bool { return a.Code == b.Code })
	return f, nil
}

// DecodeBytes returns the font in data, with the line that the library gives it: the
// box around all its glyphs. It refuses bytes that are anything else.
func DecodeBytes(data []byte) (*codec.Font, error) {
	f, err := Decode(&codec.PackedFont{Data: data})
	if err != nil {
		return nil, err
	}
	if len(f.Glyphs) == 0 {
		return nil, errors.New("the U8g2 font has no glyphs")
	}
	height, foot := int(data[boxHeightAt]), int(int8(data[boxFootAt]))
	f.Ascent, f.Descent = height+foot, -foot
	return f, nil
}

// decodeRecords adds to f the records up to two zero bytes, and returns what follows.
func decodeRecords(f *codec.Font, header, data []byte, head int) (rest []byte, err error) {
	for pixels := 0; pixels <= maxPixels; {
		if len(data) >= 2 && data[0] == 0 && data[1] == 0 {
			return data[2:], nil
		}
		if len(data) < head || len(data) < int(data[head-1]) {
			return nil, errCut
		}
		var code rune
		for _, b := range data[:head-1] {
			code = code<<8 | rune(b)
		}
		if len(f.Glyphs) > MaxCode {
			return nil, errors.New("the U8g2 font has more glyphs than there are codes")
		}
		size := max(int(data[head-1]), head)
		g, ok := decodeGlyph(header, &bitReader{data: data[head:size]})
		if !ok {
			return nil, fmt.Errorf("the runs of %#U do not fill its %dx%d pixels exactly", code, g.Bitmap.Width, g.Bitmap.Height)
		}
		g.Code = code
		f.Glyphs, data = append(f.Glyphs, g), data[size:]
		pixels += len(g.Bitmap.Pix)
	}
	return nil, fmt.Errorf("the U8g2 font has more than the limit of %d pixels", maxPixels)
}

func decodeGlyph(header []byte, r *bitReader) (g codec.Glyph, ok bool) {
	var m metrics
	for i := range m {
		bits := int(header[metricBitsAt+i])
		m[i] = r.read(bits) - bias(i, bits)
	}
	width, height, x, y, advance := m[0], m[1], m[2], m[3], m[4]
	g = codec.Glyph{Advance: advance, Offset: image.Pt(x, -y-height), Bitmap: codec.NewBitmap(width, height)}
	for pix := g.Bitmap.Pix; len(pix) > 0 && !r.overrun(); {
		dark, lit := r.read(int(header[runBitsAt])), r.read(int(header[runBitsAt+1]))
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

// A bitReader reads from bit 0 of each byte up, and gives zeros past the end.
type bitReader struct {
	data []byte
	at   int
}

func (r *bitReader) read(bits int) int {
	var window int
	for i := min(r.at/8+1, len(r.data)-1); i >= r.at/8; i-- {
		window = window<<8 | int(r.data[i])
	}
	window >>= r.at % 8
	r.at += bits
	return window & (1<<bits - 1)
}

func (r *bitReader) overrun() bool { return r.at > 8*len(r.data) }
