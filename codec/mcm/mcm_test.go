package mcm

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"image/color"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/testdata/need"
)

// sample returns a font in which no two neighbouring bytes are the same.
func sample(chars int) Font {
	f := make(Font, chars)
	for i := range chars * CharSize {
		f[i/CharSize][i%CharSize] = byte(i*7 + i>>8)
	}
	return f
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestPixels(t *testing.T) {
	c := Blank()
	if c.HasInk() {
		t.Error("a blank character has ink")
	}
	c.Set(0, 0, White)
	c.Set(3, 0, Black)
	c.Set(11, 17, White)
	if want := "94" + strings.Repeat("55", 52) + "56" + strings.Repeat("55", 10); hex.EncodeToString(c[:]) != want {
		t.Errorf("got %x, want %s", c, want)
	}
	c[1] = 0b11_10_01_00
	for x, want := range []Pixel{Transparent, White, Transparent, Black} {
		if got := c.At(4+x, 0); got != want {
			t.Errorf("pixel %d is %02b, want %02b", 4+x, got, want)
		}
	}
}

func TestPaddingAndBits11AreNotInk(t *testing.T) {
	c := Blank()
	c[0], c[PixelSize] = 0xff, 0
	if c.HasInk() {
		t.Errorf("%x has ink", c)
	}
	c.Set(11, 17, Black)
	if !c.HasInk() {
		t.Errorf("%x has no ink", c)
	}
}

func TestSheet(t *testing.T) {
	f := slices.Repeat(Font{Blank()}, 512)
	f[0x123][3] = 0b10_00_11_01 // row 1
	sheet := f.Sheet()
	if size := sheet.Bounds().Size(); size.X != 192 || size.Y != 576 {
		t.Fatalf("the sheet is %v", size)
	}
	for x, want := range []color.Color{color.White, color.Black, color.Transparent, color.Transparent} {
		if got := sheet.At(3*12+x, 0x12*18+1); got != want {
			t.Errorf("pixel %d of the sheet is %v, want %v", x, got, want)
		}
		if got := f[0x123].Image().At(x, 1); got != want {
			t.Errorf("pixel %d of the character is %v, want %v", x, got, want)
		}
	}
}

func TestEncodeAsStockFonts(t *testing.T) {
	text := string(Encode(sample(256)))
	start := "MAX7456\n00000000\n00000111\n00001110\n"
	if len(text) != 147463 || !strings.HasPrefix(text, start) || strings.HasSuffix(text, "\n") {
		t.Errorf("got %d bytes: %q ... %q", len(text), text[:40], text[len(text)-12:])
	}
}

func TestDecodeAsEditorsSave(t *testing.T) {
	want := sample(256)
	clean := string(Encode(want))
	ends := func(end string) string { return strings.ReplaceAll(clean, "\n", end) }
	for name, text := range map[string]string{
		"CR LF":                ends("\r\n"),
		"CR":                   ends("\r"),
		"CR CR LF":             ends("\r\r\n"),
		"final newline":        clean + "\n",
		"blank lines":          "\n\n" + ends("\n\n"),
		"stray spaces":         " " + ends(" \t\n  "),
		"no-break spaces":      ends("\u00a0\n"),
		"lower case":           strings.ToLower(clean),
		"DOS end of file":      clean + "\r\n\x1a",
		"byte-order mark":      "\ufeff" + clean,
		"UTF-16LE":             inUTF16(binary.LittleEndian, "\ufeff"+ends("\r\n")),
		"UTF-16BE":             inUTF16(binary.BigEndian, "\ufeff"+clean),
		"UTF-16LE with no BOM": inUTF16(binary.LittleEndian, clean),
		"UTF-16BE with no BOM": inUTF16(binary.BigEndian, clean),
	} {
		if got, err := Decode([]byte(text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got another font, or the error %v", name, err)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	clean := string(Encode(sample(256)))
	for _, tt := range []struct{ text, want string }{
		{"", ErrNotMCM.Error()},
		{"<!DOCTYPE html>", ErrNotMCM.Error()},
		{clean[8:], ErrNotMCM.Error()},
		{"MAX7456", "has 0 bytes, but 256 characters take 16384"},
		{clean[:len(clean)-9], "has 16383 bytes"},
		{clean[:len(clean)-1], `line 16385 has "0011100"`},
		{"MAX7456\r\n\r\n01010102", `line 3 has "01010102"`},
		{"MAX7456\r01010101\r010101010", `line 3 has "010101010"`},
		{string(Encode(sample(513))), "line 32770 starts character 513"},
	} {
		if _, err := Decode([]byte(tt.text)); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%.30q: got %v, want %q", tt.text, err, tt.want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		size := rapid.SampledFrom([]int{256, 512}).Draw(t, "characters") * CharSize
		data := bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 1, 99).Draw(t, "pattern"), size)[:size]
		f, err := FromBytes(data)
		if err == nil {
			f, err = Decode(Encode(f))
		}
		if err != nil || !bytes.Equal(f.Bytes(), data) {
			t.Fatalf("got other bytes, or the error %v", err)
		}
	})
}

func TestCRC(t *testing.T) {
	if got := crc8([]byte("123456789")); got != 0xbc {
		t.Errorf("the check value is %#x, want 0xbc", got)
	}
}

func TestInfo(t *testing.T) {
	for _, tt := range []struct {
		info      Info
		head, crc string
	}{
		{Info{Betaflight, 1, 8, 0x01, 0x40, 0xb2, 0xb8}, "ff010101080140b2b8", "5a"},
		{Info{Betaflight, 1, 0, 0x01, 0x40, 0xb4, 0xb8}, "ff010101000140b4b8", "07"},
		{Info{Betaflight, 1, 0, 0x20, 0x01, 0x00, 0xa0}, "ff01010100200100a0", "57"},
	} {
		c := tt.info.Char()
		if want := tt.head + strings.Repeat("00", 54) + tt.crc; hex.EncodeToString(c[:]) != want {
			t.Errorf("got %x, want %s", c, want)
		}
		if got, valid := c.Info(); got != tt.info || !valid {
			t.Errorf("read back %+v, %t; want %+v", got, valid, tt.info)
		}
		c[30] ^= 4
		if _, valid := c.Info(); valid {
			t.Errorf("%x is valid, with a bit flipped", c)
		}
	}
}

func TestTheRFCsExampleIsInvalid(t *testing.T) {
	c := Char{0x00, 1, 1, 1, 8, 1, 0x40, 0xb2, 0xb8, 63: 0xc4}
	if _, valid := c.Info(); valid || c.CRC() != 0xe4 {
		t.Errorf("valid is %t and the CRC %#x; want false and 0xe4", valid, c.CRC())
	}
}

func TestINAVMarker(t *testing.T) {
	f := sample(256)
	if f.HasINAVMarker() || Font(nil).HasINAVMarker() {
		t.Error("found a marker where there is none")
	}
	f[255] = INAVMarker(3)
	if want := "INAV\x03" + strings.Repeat("\x55", 59); string(f[255][:]) != want {
		t.Errorf("got %q, want %q", f[255][:], want)
	}
	if version, ok := f[255].INAVVersion(); !ok || version != 3 || !f.HasINAVMarker() {
		t.Errorf("read back version %d, %t", version, ok)
	}
}

func TestStockFontsRoundTripByteForByte(t *testing.T) {
	for _, name := range []string{"betaflight-default.mcm", "betaflight-vision.mcm", "inav-default.mcm"} {
		text, err := os.ReadFile(need.Corpus(t, "mcm", name))
		if err != nil {
			t.Fatal(err)
		}
		f, err := Decode(text)
		if err != nil || !bytes.Equal(Encode(f), text) {
			t.Errorf("%s: got other bytes, or the error %v", name, err)
		}
		if got, want := f.HasINAVMarker(), strings.HasPrefix(name, "inav"); got != want {
			t.Errorf("%s: HasINAVMarker is %t", name, got)
		}
	}
}

// FuzzDecode also tries its input followed by a font that lacks one line,
// because a fuzzer would never produce 16,384 valid lines by itself.
func FuzzDecode(f *testing.F) {
	for _, seed := range []string{
		"MAX7456\n01010101",
		"\ufeffmax7456\r\n\r\n 11111111 ",
		"\xff\xfeM\x00A\x00",
		"MAX7456\r0\xff",
	} {
		f.Add([]byte(seed))
	}
	rest := Encode(sample(256))[len(header)+1+digits:]
	f.Fuzz(func(t *testing.T, start []byte) {
		for _, text := range [][]byte{start, slices.Concat(start, rest)} {
			font, err := Decode(text)
			if err != nil {
				if !errors.Is(err, ErrNotMCM) && (strings.Contains(err.Error(), "\n") || len(err.Error()) > 400) {
					t.Fatalf("the error is not one short line: %q", err)
				}
				continue
			}
			if again, err := Decode(Encode(font)); err != nil || !slices.Equal(again, font) {
				t.Fatalf("got another font, or the error %v", err)
			}
		}
	})
}

func BenchmarkEncode(b *testing.B) {
	f := sample(512)
	for b.Loop() {
		Encode(f)
	}
}

func BenchmarkDecode(b *testing.B) {
	text := Encode(sample(512))
	for b.Loop() {
		if _, err := Decode(text); err != nil {
			b.Fatal(err)
		}
	}
}
