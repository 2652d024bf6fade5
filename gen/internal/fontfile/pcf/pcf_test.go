package pcf_test

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/fontfile/pcf"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

const (
	bigEndian, highBitFirst, compressed = 1 << 2, 1 << 3, 1 << 8
	padTo4, wordsOf4                    = 2, 2 << 4
)

// build returns a font whose one glyph, at 0x0141, is 10x2 and has those pixel bytes.
func build(format uint32, pixels string) []byte {
	var order binary.ByteOrder = binary.LittleEndian
	if format&bigEndian != 0 {
		order = binary.BigEndian
	}
	table := func(fields ...any) []byte {
		data := binary.LittleEndian.AppendUint32(nil, format)
		for _, field := range fields {
			data, _ = binary.Append(data, order, field)
		}
		return data
	}
	metrics := table(int32(1), []int16{-1, 9, 11, 3, -1, 0})
	if format&compressed != 0 {
		metrics = table(int16(1), []byte{0x80 - 1, 0x80 + 9, 0x80 + 11, 0x80 + 3, 0x80 - 1})
	}
	names := []byte("CHARSET_REGISTRY\x00ISO10646\x00")
	tables := [][]byte{
		0: table(int32(1), int32(0), byte(1), int32(17), [3]byte{}, int32(len(names)), names),
		1: table([8]byte{}, int32(4), int32(2)),
		2: metrics,
		3: table(int32(1), int32(0), slices.Repeat([]int32{int32(len(pixels))}, 4), []byte(pixels)),
		4: nil,
		5: table([]uint16{0x40, 0x41, 1, 1, 0}, []uint16{0xffff, 0}),
	}
	file := binary.LittleEndian.AppendUint32([]byte("\x01fcp"), uint32(len(tables)))
	offset := len(file) + 16*len(tables)
	for i, t := range tables {
		file, _ = binary.Append(file, binary.LittleEndian, []uint32{1 << i, format, uint32(len(t)), uint32(offset)})
		offset += len(t)
	}
	return append(file, slices.Concat(tables...)...)
}

func TestEveryOrderOfBitsAndBytes(t *testing.T) {
	const want = "ISO10646 4 2 U+0141 +11 (-1,-3) ##......#. .......#.#"
	for format, pixels := range map[uint32]string{
		bigEndian | highBitFirst:                       "\xc0\x80\x01\x40",
		bigEndian | highBitFirst | padTo4 | compressed: "\xc0\x80\x00\x00\x01\x40\x00\x00",
		0:                                "\x03\x01\x80\x02",
		padTo4 | wordsOf4:                "\x03\x01\x00\x00\x80\x02\x00\x00",
		highBitFirst | padTo4 | wordsOf4: "\x00\x00\x80\xc0\x00\x00\x40\x01",
		bigEndian | padTo4 | wordsOf4:    "\x00\x00\x01\x03\x00\x00\x02\x80",
	} {
		f, err := pcf.Decode(build(format, pixels))
		if err != nil {
			t.Fatalf("format %#x: %v", format, err)
		}
		if got := fmt.Sprintln(f.Charset, f.Ascent, f.Descent, fonttest.Describe(f.Glyphs...)); got != want+"\n" {
			t.Errorf("format %#x: got\n%swant\n%s", format, got, want)
		}
	}
}

func TestDamagedFontIsAnError(t *testing.T) {
	whole := build(0, "\x03\x01\x80\x02")
	damaged := [][]byte{build(0, "\x03\x01\x80"), append(slices.Clone(whole[:len(whole)-1]), 7)}
	for end := range whole {
		damaged = append(damaged, whole[:end])
	}
	for _, data := range damaged {
		if _, err := pcf.Decode(data); err == nil || !strings.HasPrefix(err.Error(), "the font is damaged") {
			t.Errorf("%x: got %v", data, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(build(0, "\x03\x01\x80\x02"))
	f.Add(build(bigEndian|padTo4|wordsOf4|compressed, "\x00\x00\x01\x03\x00\x00\x02\x80"))
	f.Fuzz(func(t *testing.T, data []byte) {
		read, err := pcf.Decode(data)
		if err != nil {
			return
		}
		font, _ := read.ToUnicode()
		for _, g := range font.Glyphs {
			if _, ok := font.Glyph(g.Code); !ok || len(g.Bitmap.Pix) != g.Bitmap.Width*g.Bitmap.Height {
				t.Fatalf("%U is out of order, or has the wrong number of pixels", g.Code)
			}
		}
	})
}
