package outline

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

// fontMatrix returns a DICT's entry for six numbers that are separated by spaces. For "" it returns nothing.
func fontMatrix(numbers string) []byte {
	var entry []byte
	for number := range strings.FieldsSeq(numbers) {
		number += strings.Repeat("$", 2-len(number)%2)
		entry = append(entry, 30)
		nibble := func(i int) byte { return byte(strings.IndexByte("0123456789.e__-$", number[i])) }
		for i := 0; i < len(number); i += 2 {
			entry = append(entry, nibble(i)<<4|nibble(i+1))
		}
	}
	if entry == nil {
		return nil
	}
	return append(entry, 12, 7)
}

// withMatrices returns an OTF whose A is a box of 400 by 600 units. It is CID-keyed if inFontDict is not "-".
func withMatrices(inTopDict, inFontDict string) []byte {
	number := func(v int) []byte { return append([]byte{29}, longs(v)...) }
	box := slices.Concat(operation("\x15", 100, 0), operation("\x06", 400, 600, -400), []byte{14})
	glyphs := cffIndex([]byte{14}, box)
	charsetAndSelect := []byte{0, 0, 1, 0, 0, 0}
	front := func(at int) []byte {
		top := slices.Concat(fontMatrix(inTopDict), number(at), []byte{17})
		if at += len(glyphs); inFontDict != "-" {
			registry := slices.Concat(number(391), number(391), number(0), []byte{12, 30})
			top = slices.Concat(registry, top, number(at), []byte{15}, number(at+3), []byte{12, 37},
				number(at+len(charsetAndSelect)), []byte{12, 36})
		}
		return slices.Concat([]byte{1, 0, 4, 4}, cffIndex([]byte("x")), cffIndex(top), cffIndex([]byte("x")), words(0))
	}
	fontDict := slices.Concat(fontMatrix(strings.Trim(inFontDict, "-")), number(391), []byte{12, 38})
	table := slices.Concat(front(len(front(0))), glyphs, charsetAndSelect, cffIndex(fontDict))
	return append([]byte("OTTO"), postScript(nil, box).with("CFF ", table).ttf()[4:]...)
}

func TestFontMatrixIsFreeTypes(t *testing.T) {
	const usual, slanted, narrow = ".001 0 0 .001 0 0", ".001 0 .00025 .001 0 0", ".0005 0 0 .001 0 0"
	for _, matrices := range [][2]string{
		{usual, "-"},
		{slanted, "-"},
		{narrow, "-"},
		{".0005 0 0 .0005 0 0", "-"},
		{".001 0 0 .001 .1 -.2", "-"},
		{"0 0 0 0 0 0", "-"},
		{slanted, ""},
		{"", ".0005 0 0 .0005 0 0"},
		{"", slanted},
		{usual, "1.5 0 0 .5 0 0"},
		{slanted, ".5 0 0 1 0 0"},
	} {
		data := withMatrices(matrices[0], matrices[1])
		g := glyphOf(t, openFace(t, data, 100, manifest.HintingNone), 'A')
		box := g.Bounds()
		got := fmt.Sprint(g.Code, g.Advance, " outline ", box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)
		if want := loadInFreeType(t, data, 0, 100, "A")[1]; got != want {
			t.Errorf("%q gives %s, and FreeType has %s", matrices, got, want)
		}
	}
	twice := openFace(t, withMatrices(usual, usual), 10, manifest.HintingNone)
	if g := glyphOf(t, twice, 'A'); g.Bitmap.Height != 6 {
		t.Errorf("a font that states its scale twice is %d px tall", g.Bitmap.Height)
	}
}
