package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

func drawing(img image.Image) string {
	b := codec.NewBitmap(img.Bounds().Dx(), img.Bounds().Dy())
	for i := range b.Pix {
		b.Pix[i] = color.GrayModel.Convert(img.At(i%b.Width, i/b.Width)).(color.Gray).Y >= 128
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

const tagSubfileType, tagOrientation, tagTileWidth, tagTileLength = 254, 274, 322, 323

const hook = "### #.."

func encoded(tb testing.TB, kind string) []byte {
	tb.Helper()
	var file bytes.Buffer
	var err error
	switch img := codec.MustParseBitmap(hook); kind {
	case "PNG":
		err = png.Encode(&file, img)
	case "JPEG":
		err = jpeg.Encode(&file, img, &jpeg.Options{Quality: 100})
	case "GIF":
		err = gif.Encode(&file, img, nil)
	case "BMP":
		err = bmp.Encode(&file, img)
	case "TIFF":
		err = tiff.Encode(&file, img, nil)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

var textPictures = []string{
	"P1\n# a comment\n3 2\n000\n0 1 1\n",
	"\ufeffP1\r\n3 2\r\n000011",
	"P2 3 2 15 15 15 8 9 7 0",
	"P3 3 2 1  1 1 1  1 1 1  0 1 0  1 1 0  1 0 0  0 0 1\n",
	"P4\n3 2\n\x00\x60",
	"P5 3 2 255\n\xff\xff\x80\xff\x0a\x20",
	"P5\r\n3 2\r\n255\r\n\xff\xff\x80\xff\x0a\x20",
	"P5 3 2 65535\n\xff\xff\xff\x00\x90\x00\xff\xff\x00\xff\x00\x00",
	"P6 3 2 255\n" + strings.Repeat("\xff", 12) + "\xff\x00\x00\x00\x00\xff",
	"#define a_width 3\n#define a_height 2\nstatic unsigned char a_bits[] = {\n 0x07, 0x01 };",
	"/* hook */\r\n#define my-a_width 3\r\n#define my-a_height 2\r\n#define my-a_x_hot 1\r\n" +
		"static char my-a_bits [] = {7,1,};",
}

func TestKinds(t *testing.T) {
	files := slices.Clone(textPictures)
	for _, kind := range []string{"PNG", "JPEG", "GIF", "BMP", "TIFF"} {
		files = append(files, string(encoded(t, kind)))
	}
	for _, file := range files {
		p, err := decodeFile("wrong.name", []byte(file))
		if err != nil || len(p.Frames) != 1 || p.Delays != nil || !IsPicture([]byte(file)) {
			t.Errorf("%.40q gives %+v, %v; want a still", file, p, err)
		} else if got := drawing(p.Frames[0]); got != hook {
			t.Errorf("%.40q is %s, want %s", file, got, hook)
		}
	}
}

func TestBadgeEditorPicture(t *testing.T) {
	const badge = "\ufeff" + `{"width": 6, "height": 12, "bytes": [0, 76, 7, 57, 0, 15, 1, 196, 0]}`
	p, err := decodeFile("a.json", []byte(badge))
	if err != nil {
		t.Fatal(err)
	}
	const want = "...... ...... ..#... ..#... ..##.. .#.#.. .#.#.. .####. .#..#. ##..## ...... ......"
	if got := drawing(p.Frames[0]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCutFilesAreRefused(t *testing.T) {
	for _, kind := range []string{"PNG", "JPEG", "GIF", "BMP", "TIFF"} {
		whole := encoded(t, kind)
		for n := 20; n < len(whole)-20; n++ {
			_, err := decodeFile("a", whole[:n])
			if err == nil || !strings.Contains(err.Error(), "a is a "+kind+" that is cut short") {
				t.Fatalf("%d of the %d bytes of a %s give %v", n, len(whole), kind, err)
			}
		}
	}
}

func chunk(name, content string) string {
	length := binary.BigEndian.AppendUint32(nil, uint32(len(content)))
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE([]byte(name+content)))
	return string(length) + name + content + string(checksum)
}

func pngHeader(width, height uint32) string {
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, width), height)
	return pngSignature + chunk("IHDR", string(size)+"\x10\x06\x00\x00\x00")
}

func gifOf(side uint16, frames int) string {
	screen := binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(nil, side), side)
	return "GIF89a" + string(screen) + "\x80\x00\x00\x00\x00\x00\xff\xff\xff" +
		strings.Repeat(",\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02\x44\x01\x00", frames) + ";"
}

// tiffOf makes directories of tags that each hold one short.
func tiffOf(directories ...[][2]uint16) string {
	file := []byte("MM\x00*")
	for _, tags := range directories {
		file = binary.BigEndian.AppendUint32(file, uint32(len(file)+4))
		file = binary.BigEndian.AppendUint16(file, uint16(len(tags)))
		for _, tag := range tags {
			file, _ = binary.Append(file, binary.BigEndian, [6]uint16{tag[0], 3, 0, 1, tag[1]})
		}
	}
	return string(file) + "\x00\x00\x00\x00"
}

func TestRefusals(t *testing.T) {
	const noPixels = "\x00\x00\x00\x00IDAT\x35\xaf\x06\x1e"
	hugeJPEG := encoded(t, "JPEG")
	copy(hugeJPEG[bytes.Index(hugeJPEG, []byte("\xff\xc0"))+5:], "\x2a\x00\x2a\x00")
	megabyte := strings.Repeat("\x00", 1<<20)
	progressiveJPEG := func(lumaSampling string) string {
		return "\xff\xd8\xff\xc2\x00\x11\x08\x2a\x00\x2a\x00\x03\x01" + lumaSampling +
			"\x00\x02\x11\x00\x03\x11\x00\xff\xda\x00\x02"
	}
	for _, test := range []struct{ file, want string }{
		{"", "is empty"},
		{
			"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n",
			`is a Git LFS pointer, not the picture itself; run "git lfs pull"`,
		},
		{"<?xml version=\"1.0\"?>\n<svg/>", "is an SVG"},
		{"\n<!DOCTYPE html><html><svg/>", "is a web page"},
		{"\x00\x00\x00\x18ftypheic", "is a HEIC photo"},
		{"\x00\x00\x00\x18ftypavif", "is an AVIF"},
		{"%PDF-1.4", "is a PDF"},
		{"STARTFONT 2.1", "is a font"},
		{`{"A": [1]}`, "is JSON"},
		{`{"bytes": [1]}`, "not a multiple of 9"},
		{"char a[] = {1};", "is text, not a picture; an [image] table can read an array once it has source_format"},
		{"```svg\n<svg/>\n```", "other text before its <svg>"},
		{`<vector android:width="24dp"/>`, "is XML, but not SVG"},
		{"BM\x01\x02\x03", "is not a PNG, JPEG,"},
		{
			pngHeader(1, 1) + chunk("acTL", "\x00\x01\x00\x00\x00\x00\x00\x00") + noPixels,
			"is 65536 frames long, and the limit is 4096",
		},
		{"RIFF\x14\x00\x00\x00WEBPANMF\x00\x00\x00\x00ANMF\x00\x00\x00\x00", "is a WebP that is cut short"},
		{
			tiffOf([][2]uint16{{256, 1}}, [][2]uint16{{tagSubfileType, 1}}, [][2]uint16{{256, 1}}),
			"is a TIFF of 2 pages",
		},
		{tiffOf([][2]uint16{{tagTileWidth, 30000}, {tagTileLength, 30000}}), "a tile is 30000x30000"},
		{tiffOf([][2]uint16{{259, 7}}), "is a TIFF with JPEG compression, which cannot be read; export it as a PNG"},
		{tiffOf([][2]uint16{{262, 8}}), "is a TIFF with Lab colours"},
		{tiffOf([][2]uint16{{258, 32}, {339, 3}}), "is a TIFF with floating-point samples"},
		{"P1 1 1 0 P1 1 1 1", "holds several pictures"},
		{"P2 1 1 0 0", "its largest value is 0"},
		{"P2 1 1 9 10", "it has the value 10, and its largest is 9"},
		{"P2 2 1 9 1 x", `it has "x" where a number should be`},
		{"P5 1 1 255\nabc", "2 bytes are left over"},
		{"P5 0 1 255\n", "is 0x1, and a side must be from 1 to 32767"},
		{"#define a_width 9\n#define a_height 1\nchar a_bits[] = {1};", "a 9x1 picture takes 2 bytes, not 1"},
		{"#define a_width 9\nchar a_bits[] = {1};", "does not define a_width and a_height"},

		{pngHeader(32768, 1) + noPixels, "is 32768x1, and a side must be from 1 to 32767"},
		{pngHeader(20000, 20000) + noPixels, "is 20000x20000, or 400000000 pixels, and the limit is 128000000"},
		{pngHeader(11000, 11000) + noPixels, "cannot hold its 11000x11000 pixels"},
		{string(hugeJPEG), "cannot hold its 10752x10752 pixels"},
		{"P6 11000 11000 255\n", "cannot hold its 11000x11000 pixels"},
		{"#define a_width 11000\n#define a_height 11000\nchar a_bits[] = {1};", "takes 15125000 bytes, not 1"},
		{
			pngHeader(11000, 11000) + noPixels + megabyte,
			"is 11000x11000, and reading it would take 925 MiB of memory, and the limit is 896",
		},
		{progressiveJPEG("\x11") + megabyte, "would take 1655 MiB"},
		{progressiveJPEG("\x22") + megabyte, "would take 994 MiB"},
		{
			progressiveJPEG("\x22") + strings.Repeat("\xff\x00\xff\xd0\xff\xda\x00\x02", maxScans),
			"is a JPEG of 101 scans, and the limit is 100",
		},
		{gifOf(1, 5000), "is 5000 frames long, and the limit is 4096"},
		{gifOf(2000, 100), "is 100 frames of 2000x2000, or 400000000 pixels"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := decodeFile("a.png", []byte(test.file))
		runtime.ReadMemStats(&after)
		if err == nil || !strings.HasPrefix(err.Error(), "a.png ") || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.40q gives %v, want %s", test.file, err, test.want)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 4<<20 {
			t.Errorf("%.40q took %d bytes to refuse", test.file, taken)
		}
	}
}

func TestProblemsHaveACodeAndAFix(t *testing.T) {
	for _, test := range []struct {
		file string
		code message.Code
		fix  string
	}{
		{"<html>", message.WrongFileType, "download the picture itself, not the page that shows it"},
		{"%PDF-1.4", message.Unsupported, fixExportPNG},
		{tiffOf([][2]uint16{{259, 7}}), message.Unsupported, fixExportPNG},
		{"GIF89a", message.DamagedFile, fixCopyAgain},
		{"P2 1 1 9 10", message.DamagedFile, fixCopyAgain},
		{"P5 0 1 255\n", message.DamagedFile, fixCopyAgain},
		{gifOf(1, 5000), message.TooLarge, fixShrink},
	} {
		_, err := decodeFile("a.png", []byte(test.file))
		if err == nil {
			t.Fatalf("%.40q was read", test.file)
		}
		if got := message.Of(err); got.Code != test.code || got.Fix.String() != test.fix {
			t.Errorf("%.40q gives %s with the fix %q, want %s with %q",
				test.file, got.Code, got.Fix, test.code, test.fix)
		}
	}
}

func TestOnlyThePicturesScansCount(t *testing.T) {
	const scan = "\xff\xda\x00\x02"
	if got := countScans([]byte("\xff\xd8\xff\xe1\x00\x06" + scan + scan + "\xff\xff\xd9" + scan)); got != 1 {
		t.Errorf("got %d scans, want 1", got)
	}
}

func TestLightQGFIsNotText(t *testing.T) {
	if IsText([]byte("\x00\xff\x12\x00\x00QGF\x01" + strings.Repeat("\x7f\xff", 1000))) {
		t.Error("it counts as text")
	}
}

func TestPanicNamesTheFile(t *testing.T) {
	decode := func() (*Picture, error) { panic("out of range") }
	_, err := NewHeader("a.png", "PNG", image.Pt(1, 1), 1, 1, decode).Decode()
	if want := "a.png is a damaged PNG (out of range); copy or export it again"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestOrientation(t *testing.T) {
	// These are the hook in the orientations 1 to 8 of Exif 2.3, and in the invalid orientation 9.
	oriented := []string{hook, "### ..#", "..# ###", "#.. ###", "## #. #.", "## .# .#", ".# .# ##", "#. #. ##", hook}
	for i, want := range oriented {
		exif := tiffOf([][2]uint16{{tagOrientation, uint16(i + 1)}})
		photo, shot := string(encoded(t, "JPEG")), string(encoded(t, "PNG"))
		for _, file := range []string{
			fmt.Sprintf("%s\xff\xe1\x00%c%s%s%s", photo[:2], 8+len(exif), exifPrefix, exif, photo[2:]),
			shot[:33] + chunk("eXIf", exif) + shot[33:],
		} {
			p, err := decodeFile("a", []byte(file))
			if err != nil {
				t.Fatal(err)
			}
			if got := drawing(p.Frames[0]); got != want {
				t.Errorf("orientation %d of a %s gives %s, want %s", i+1, Kind([]byte(file)), got, want)
			}
		}
	}
}

func TestGIFFrames(t *testing.T) {
	dot := func(x int) *image.Paletted {
		return image.NewPaletted(image.Rect(x, 0, x+1, 1), color.Palette{color.White, color.Black})
	}
	const keep, erase, undo = gif.DisposalNone, gif.DisposalBackground, gif.DisposalPrevious
	for _, test := range []struct {
		xs, delays []int
		disposals  []byte
		want       string
	}{
		{[]int{0, 1, 2}, []int{1, 2, 3}, []byte{keep, keep, keep}, "#.. 10ms ##. 20ms ### 30ms"},
		{[]int{0, 1, 2}, []int{5, 5, 5}, []byte{erase, keep, keep}, "#.. 50ms .#. 50ms .## 50ms"},
		{[]int{0, 1, 2}, []int{5, 5, 5}, []byte{keep, undo, keep}, "#.. 50ms ##. 50ms #.# 50ms"},
		{[]int{0, 1, 2}, []int{0, 0, 0}, []byte{keep, keep, keep}, "#.. 100ms ##. 100ms ### 100ms"},
		{[]int{0, 1, 2}, []int{0, 5, 5}, []byte{keep, keep, keep}, "##. 50ms ### 50ms"},
		{[]int{0, 1, 2}, []int{0, 5, 0}, []byte{erase, keep, keep}, "#.. 100ms .#. 50ms .## 100ms"},
	} {
		g := &gif.GIF{Delay: test.delays, Disposal: test.disposals, Config: image.Config{Width: 3, Height: 1}}
		for _, x := range test.xs {
			g.Image = append(g.Image, dot(x))
		}
		var file bytes.Buffer
		if err := gif.EncodeAll(&file, g); err != nil {
			t.Fatal(err)
		}
		p, err := decodeFile("a", file.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for i, frame := range p.Frames {
			got = append(got, drawing(frame), p.Delays[i].String())
		}
		if got := strings.Join(got, " "); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestTooMuchSourceCode(t *testing.T) {
	const want = "67108865 bytes of text, and the limit for arrays is 67108864"
	if _, err := ParseArrays(make([]byte, maxArrayText+1)); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

// decodeFile opens the picture in data, and decodes it.
func decodeFile(name string, data []byte) (*Picture, error) {
	h, err := Open(name, data)
	if err != nil {
		return nil, err
	}
	return h.Decode()
}
