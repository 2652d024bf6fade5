package outline

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image"
	"maps"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// This file builds small fonts, table by table.

// words returns 16-bit numbers.
func words(values ...int) []byte {
	var b []byte
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

// longs returns 32-bit numbers.
func longs(values ...int) []byte {
	var b []byte
	for _, v := range values {
		b = binary.BigEndian.AppendUint32(b, uint32(v))
	}
	return b
}

// simpleGlyph returns a glyph of rectangles, in font units with y upwards.
func simpleGlyph(program []byte, boxes ...image.Rectangle) []byte {
	var ends, xs, ys []byte
	var pen image.Point
	for i, b := range boxes {
		ends = append(ends, words(4*i+3)...)
		for _, p := range []image.Point{b.Min, {b.Min.X, b.Max.Y}, b.Max, {b.Max.X, b.Min.Y}} {
			xs = append(xs, words(p.X-pen.X)...)
			ys = append(ys, words(p.Y-pen.Y)...)
			pen = p
		}
	}
	return slices.Concat(
		words(len(boxes), 0, 0, 0, 0),
		ends,
		words(len(program)),
		program,
		bytes.Repeat([]byte{1}, 4*len(boxes)),
		xs,
		ys,
	)
}

// compositeGlyph returns a glyph of other glyphs, each 100 units right of the last.
func compositeGlyph(parts ...int) []byte {
	b := words(-1, 0, 0, 0, 0)
	for i, part := range parts {
		flags := 0x23
		if i == len(parts)-1 {
			flags = 0x03
		}
		b = append(b, words(flags, part, 100*i, 0)...)
	}
	return b
}

type tables map[string][]byte

// newTables returns a font of 1,000 units to the em, whose glyphs stand for A, B, C and so on.
// They are numbered from 1, and have an advance of 600.
func newTables(glyphs ...[]byte) tables {
	t := tables{
		"head": slices.Concat(make([]byte, 18), words(1000), make([]byte, 30), words(1, 0)),
		"hhea": slices.Concat(words(1, 0, 800, -200), make([]byte, 26), words(1)),
		"maxp": slices.Concat(words(1, 0, len(glyphs)+1), make([]byte, 26)),
		"hmtx": words(600, 0),
		"cmap": cmapOf(1, 'A', len(glyphs)),
		"loca": longs(0, 0),
	}
	for _, g := range glyphs {
		t["glyf"] = append(t["glyf"], g...)
		t["loca"] = append(t["loca"], longs(len(t["glyf"]))...)
	}
	return t
}

// cmapOf maps n codes from first to the glyphs from 1, in an encoding of Windows.
func cmapOf(encoding, first, n int) []byte {
	return slices.Concat(
		words(0, 1, 3, encoding, 0, 12),
		words(4, 32, 0, 4, 0, 0, 0, first+n-1, 0xffff, 0, first, 0xffff, 1-first, 1, 0, 0),
	)
}

func (t tables) with(tag string, table []byte) tables {
	t = maps.Clone(t)
	t[tag] = table
	if table == nil {
		delete(t, tag)
	}
	return t
}

// hinted adds a font program that does nothing.
func (t tables) hinted() tables { return t.with("fpgm", []byte{0x18}) }

func (t tables) ttf() []byte { return t.at(0) }

// at returns a font file that is to lie at an offset in another.
func (t tables) at(offset int) []byte {
	directory := words(1, 0, len(t), 0, 0, 0)
	body := []byte(nil)
	for _, tag := range slices.Sorted(maps.Keys(t)) {
		directory = slices.Concat(directory, []byte(tag), longs(0, offset+12+16*len(t)+len(body), len(t[tag])))
		body = append(body, t[tag]...)
	}
	return append(directory, body...)
}

func (t tables) woff() []byte {
	directory := slices.Concat([]byte("wOFF"), longs(1<<16, 0), words(len(t)), make([]byte, 30))
	body := []byte(nil)
	for _, tag := range slices.Sorted(maps.Keys(t)) {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		_, _ = w.Write(t[tag])
		_ = w.Close()
		if packed.Len() >= len(t[tag]) {
			packed = *bytes.NewBuffer(t[tag])
		}
		directory = slices.Concat(directory, []byte(tag), longs(44+20*len(t)+len(body), packed.Len(), len(t[tag]), 0))
		body = append(body, packed.Bytes()...)
	}
	return append(directory, body...)
}

// cffIndex returns an INDEX of byte strings.
func cffIndex(items ...[]byte) []byte {
	b := slices.Concat(words(len(items)), []byte{4}, longs(1))
	end := 1
	for _, item := range items {
		end += len(item)
		b = append(b, longs(end)...)
	}
	return append(b, slices.Concat(items...)...)
}

// postScript returns a font like that of newTables, from charstrings and their global subroutines.
func postScript(subroutines [][]byte, glyphs ...[]byte) tables {
	front := func(at int) []byte {
		top := slices.Concat([]byte{29}, longs(at), []byte{17})
		return slices.Concat(
			[]byte{1, 0, 4, 4},
			cffIndex([]byte("x")),
			cffIndex(top),
			cffIndex([]byte("x")),
			cffIndex(subroutines...),
		)
	}
	table := append(front(len(front(0))), cffIndex(append([][]byte{{14}}, glyphs...)...)...)
	return newTables(glyphs...).with("glyf", nil).with("loca", nil).with("CFF ", table)
}

// operation returns a charstring's operator after its operands.
func operation(op string, operands ...int) []byte {
	var b []byte
	for _, v := range operands {
		b = append(append(b, 28), words(v)...)
	}
	return append(b, op...)
}

func openFace(tb testing.TB, data []byte, size int, hinting manifest.Hinting) *Face {
	tb.Helper()
	font, err := Open(data, 0)
	if err != nil {
		tb.Fatal(err)
	}
	face, err := font.Face(Options{Size: size, Hinting: hinting})
	if err != nil {
		tb.Fatal(err)
	}
	return face
}

func glyphOf(tb testing.TB, face *Face, r rune) codec.Glyph {
	tb.Helper()
	g, err := face.Glyph(r)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func same(a, b codec.Glyph) bool {
	return a.Advance == b.Advance && a.Offset == b.Offset && a.Bitmap.Equal(b.Bitmap)
}

func wantPicture(t *testing.T, g codec.Glyph, drawing string) {
	t.Helper()
	if want := codec.MustParseBitmap(drawing); !g.Bitmap.Equal(want) {
		t.Errorf("%c is\n%vwant\n%v", g.Code, g.Bitmap, want)
	}
}
