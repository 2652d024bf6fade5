package lvgl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// isFontFile reports whether file starts as a font's .bin file does.
func isFontFile(file []byte) bool {
	// The first byte is the low byte of a length, which varies. The name and the version follow the length.
	const signature = "\x00\x00\x00" + "head" + "\x01\x00\x00\x00"
	return len(file) > 0 && bytes.HasPrefix(file[1:], []byte(signature))
}

// ParseFontFile returns the tables in a font's .bin file, as LVGL loads them.
func ParseFontFile(file []byte) (*Font, error) {
	if !isFontFile(file) {
		return nil, errors.New("it does not start with the table \"head\" of an LVGL font")
	}
	p := fontParser{font: new(Font)}
	steps := []struct {
		name  string
		parse func(*tableReader) error
	}{
		{"head", p.parseHead},
		{"cmap", p.parseMaps},
		{"loca", p.parseOffsets},
		{"glyf", p.parseGlyphs},
		{"kern", p.parseKerning},
	}
	for _, step := range steps {
		if step.name == "kern" && int(p.head.Tables) < len(steps)-1 {
			break
		}
		if len(file) < tableHeadSize || string(file[4:tableHeadSize]) != step.name {
			return nil, fmt.Errorf("the table %q is missing", step.name)
		}
		size := int64(binary.LittleEndian.Uint32(file))
		if size < tableHeadSize || size > int64(len(file)) {
			return nil, fmt.Errorf("the table %q says that it has %d bytes, and %d are left",
				step.name, size, len(file))
		}
		t := &tableReader{data: file[:size], at: tableHeadSize}
		err := step.parse(t)
		if t.short {
			return nil, fmt.Errorf("the table %q is cut short", step.name)
		}
		if err != nil {
			return nil, err
		}
		file = file[size:]
	}
	return p.font, nil
}

// A tableReader reads the fields of a table in order. A read past the end sets
// short. From then on every read returns nothing, so callers need check only once.
type tableReader struct {
	data  []byte
	at    int
	short bool
}

// bytes reads count items of size bytes each.
func (t *tableReader) bytes(count, size int) []byte {
	left := len(t.data) - t.at
	if t.short || left < 0 || count > left/size {
		t.short = true
		return nil
	}
	t.at += count * size
	return t.data[t.at-count*size : t.at]
}

// number reads an unsigned number of 1, 2 or 4 bytes. The result is capped to fit
// a 32-bit int. No valid field is that large, so the cap hides no error.
func (t *tableReader) number(size int) int {
	var word [4]byte
	copy(word[:], t.bytes(1, size))
	return int(min(binary.LittleEndian.Uint32(word[:]), math.MaxInt32))
}

// numbers reads count numbers of 1 or 2 bytes each.
func (t *tableReader) numbers(count, size int) []uint16 {
	list := tableReader{data: t.bytes(count, size)}
	numbers := make([]uint16, len(list.data)/size)
	for i := range numbers {
		numbers[i] = uint16(list.number(size))
	}
	return numbers
}

type fontParser struct {
	font    *Font
	head    fontHead
	offsets []int
}

func (p *fontParser) parseHead(t *tableReader) error {
	// In files from early converters, the table ends before the underline's fields.
	const underlineSize = 4
	data := make([]byte, binary.Size(p.head))
	t.short = copy(data, t.data[t.at:]) < len(data)-underlineSize
	if _, err := binary.Decode(data, binary.LittleEndian, &p.head); err != nil {
		return err
	}
	const maxFieldBits = 24
	h := p.head
	switch {
	case h.Subpixels != 0:
		return errors.New("the font has a pixel for each of red, green and blue, and such fonts are not read")
	case max(h.XYBits, h.WHBits, h.AdvanceBits) > maxFieldBits || max(h.WideLoca, h.WidePairs) > 1:
		return errors.New("the table \"head\" gives a field more bits than LVGL has for it")
	}
	*p.font = Font{
		LineHeight:         int(h.Ascent) - int(h.Descent),
		BaseLine:           -int(h.Descent),
		UnderlinePosition:  int(h.UnderlinePosition),
		UnderlineThickness: int(h.UnderlineThickness),
		BPP:                int(h.BPP),
		Packing:            Packing(h.Packing),
	}
	return nil
}

func (p *fontParser) parseMaps(t *tableReader) error {
	count := t.number(4)
	if count > maxMaps {
		return fmt.Errorf("there are %d character maps, and cmap_num holds %d", count, maxMaps)
	}
	for range count {
		lists := tableReader{data: t.data, at: t.number(4)}
		m := Map{Start: rune(t.number(4)), Length: t.number(2), FirstGlyph: t.number(2)}
		entries := t.number(2)
		m.Kind = MapKind(t.number(2) & 0xff)
		switch m.Kind {
		case Format0Full:
			m.IDs = lists.numbers(entries, 1)
		case SparseTiny:
			m.Codes = lists.numbers(entries, 2)
		case SparseFull:
			m.Codes = lists.numbers(entries, 2)
			m.IDs = lists.numbers(entries, 2)
		}
		t.short = t.short || lists.short
		p.font.Maps = append(p.font.Maps, m)
	}
	return nil
}

func (p *fontParser) parseOffsets(t *tableReader) error {
	count := t.number(4)
	if count > maxCodes {
		return fmt.Errorf("the font has more than the %d glyphs that are read", maxCodes)
	}
	offsetSize := 2 << p.head.WideLoca
	for range count {
		p.offsets = append(p.offsets, t.number(offsetSize))
	}
	return nil
}

func (p *fontParser) parseGlyphs(t *tableReader) error {
	h, f := p.head, p.font
	f.Glyphs = make([]Glyph, len(p.offsets))
	bounds := append(p.offsets, len(t.data)) //nolint:gocritic // p.offsets is not used again
	for id := 1; id < len(f.Glyphs); id++ {
		start, end := bounds[id], bounds[id+1]
		if start > end || end > len(t.data) {
			return fmt.Errorf("glyph %d lies at bytes %d to %d of the %d of the table \"glyf\"",
				id, start, end, len(t.data))
		}
		r := bitReader{data: t.data[start:end]}
		g := Glyph{Start: len(f.Bitmap), Advance: int(h.DefaultAdvance)}
		if h.AdvanceBits > 0 {
			g.Advance = r.read(int(h.AdvanceBits))
		}
		if h.Sixteenths == 0 {
			g.Advance *= sixteenths
		}
		g.X, g.Y = r.readSigned(int(h.XYBits)), r.readSigned(int(h.XYBits))
		g.Width, g.Height = r.read(int(h.WHBits)), r.read(int(h.WHBits))
		if r.overrun() {
			return fmt.Errorf("glyph %d is cut short", id)
		}
		// The rest of the record is pixels. In Bitmap they start at a whole byte.
		hasPixels := g.Width > 0 && g.Height > 0
		for hasPixels && r.at < 8*len(r.data) {
			f.Bitmap = append(f.Bitmap, byte(r.read(8)))
		}
		f.Glyphs[id] = g
	}
	return nil
}

func (p *fontParser) parseKerning(t *tableReader) error {
	f := p.font
	f.KernScale = int(p.head.KernScale)
	switch kind := t.number(4) & 0xff; kind {
	case kernPairs:
		count := min(t.number(4), len(t.data))
		idSize := 1 << p.head.WidePairs
		ids := t.numbers(2*count, idSize)
		for i, v := range t.bytes(count, 1) {
			f.Pairs = append(f.Pairs, Pair{Left: ids[2*i], Right: ids[2*i+1], Value: int8(v)})
		}
	case kernClasses:
		count := t.number(2)
		c := &Classes{LeftCount: t.number(1), RightCount: t.number(1)}
		c.Left, c.Right = t.bytes(count, 1), t.bytes(count, 1)
		for _, v := range t.bytes(c.LeftCount*c.RightCount, 1) {
			c.Values = append(c.Values, int8(v))
		}
		f.Classes = c
	default:
		return fmt.Errorf("the kerning is of kind %d, and LVGL has 0 and 3", kind)
	}
	return nil
}
