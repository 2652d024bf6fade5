package lvgl_test

import (
	"bytes"
	"fmt"
	"image"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

// smooth returns a glyph whose rows are written as hexadecimal levels.
func smooth(code rune, advance, x, y int, drawing string) codec.Glyph {
	rows := strings.Fields(drawing)
	coverage := image.NewAlpha(image.Rect(0, 0, len(rows[0]), len(rows)))
	for i, digit := range strings.Join(rows, "") {
		coverage.Pix[i] = 0x11 * byte(strings.IndexRune("0123456789abcdef", digit))
	}
	g := codec.Glyph{Code: code, Advance: advance, Offset: image.Pt(x, y)}
	g.SetCoverage(coverage)
	return g
}

func smoothFont(glyphs ...codec.Glyph) *codec.Font {
	return &codec.Font{Ascent: 3, Descent: 1, Depth: 4, Glyphs: glyphs}
}

// dots returns a font with a pixel for each code.
func dots(codes ...rune) *codec.Font {
	f := fonttest.Font(1, 0)
	for _, code := range codes {
		f.Glyphs = append(f.Glyphs, fonttest.Glyph(code, 9, 0, -1, "#"))
	}
	return f
}

func span(first, last, step rune) (codes []rune) {
	for code := first; code <= last; code += step {
		codes = append(codes, code)
	}
	return codes
}

// describe gives all that shows when a font is drawn.
func describe(f *codec.Font) []string {
	lines := []string{fmt.Sprint(f.Ascent, f.Descent, f.Depth, f.Kerning)}
	for _, g := range f.Glyphs {
		g = g.Trim()
		line := fmt.Appendf(nil, "%U +%d %v ", g.Code, g.Advance, g.Bounds())
		for i := range g.Bitmap.Pix {
			line = fmt.Appendf(line, "%02x", g.Alpha(i%g.Bitmap.Width, i/g.Bitmap.Width))
		}
		lines = append(lines, string(line))
	}
	return lines
}

// The vectors are those that LVGL 8.3 to 9.6 were seen to draw.
func TestBitmapVectors(t *testing.T) {
	for _, tt := range []struct {
		drawing string
		packing lvgl.Packing
		data    string
	}{
		{"0f8 0f8", lvgl.Plain, "0f 80 f8"},
		{"0f8 0f8", lvgl.FilteredRuns, "0f 80 08"},
		{strings.Repeat("0", 20) + "5", lvgl.Runs, "00 ff e4 28"},
	} {
		want := smooth('A', 5, 0, 0, tt.drawing)
		f := &lvgl.Font{
			BPP: 4, Packing: tt.packing, Bitmap: unhex(tt.data),
			Glyphs: []lvgl.Glyph{{}, {Width: want.Bitmap.Width, Height: want.Bitmap.Height}},
			Maps:   []lvgl.Map{{Start: 'A', Length: 1, FirstGlyph: 1, Kind: lvgl.Format0Tiny}},
		}
		if got := must(f.Decode()).Glyphs[0].Coverage.Pix; !bytes.Equal(got, want.Coverage.Pix) {
			t.Errorf("%s decodes as %x, want %s", tt.data, got, tt.drawing)
		}
	}
	// Twenty 3s and a 5 differ from the vector only in the first two pixels, and have no margin to lose.
	f := must(lvgl.EncodeFont(smoothFont(smooth('A', 5, 0, 0, strings.Repeat("3", 20)+"5")), true))
	if want := unhex("33 ff e4 28 00"); !bytes.Equal(f.Bitmap, want) {
		t.Errorf("encoded as %x, want %x", f.Bitmap, want)
	}
}

const fontVector = `30000000 68656164 01000000 0300 0400 0300 ffff 0300 ffff 0000 ffff
	0100 0000 1000 00 00 00 04 02 02 04 01 00 00 ffff 0100
	1c000000 636d6170 01000000 00000000 41000000 0100 0100 0000 02 00
	10000000 6c6f6361 02000000 0800 0800
	10000000 676c7966 57e0f800 80000000`

func TestFontFileVector(t *testing.T) {
	want := smoothFont(smooth('A', 5, 1, -1, "0f8 0f8"))
	got := must(must(lvgl.ParseFontFile(unhex(fontVector))).Decode())
	if diff := cmp.Diff(describe(want), describe(got)); diff != "" {
		t.Error(diff)
	}
	// Our encoder trims the margin, so x becomes 2 and takes 3 bits.
	// The font has only one advance width, so that goes into the head table.
	// The descent is one row, so the underline starts right at the baseline.
	ours := strings.NewReplacer("0100 0000 1000", "0100 0500 1000", "04 02 02 04 01", "04 03 02 00 01",
		"00 00 ffff 0100", "00 00 0000 0100",
		"10000000 676c7966 57e0f800 80000000", "0c000000 676c7966 5ebe0000").Replace(fontVector)
	if file := must(lvgl.EncodeFontFile(want, true, lvgl.V9)); !bytes.Equal(file, unhex(ours)) {
		t.Errorf("got  %x\nwant %x", file, unhex(ours))
	}
}

// LVGL 7's loader puts the bits of a last, partial byte at its low end.
func TestVersion7StartsBitmapsOnAByte(t *testing.T) {
	const xyBitsAt = 38
	for advance := range 9 {
		font := smoothFont(smooth('A', 1<<advance, 1, -1, "0f8 0f8"), smooth('B', 1, 0, 0, "f"))
		widths := must(lvgl.EncodeFontFile(font, false, lvgl.V7))[xyBitsAt:]
		if bits := 2*widths[0] + 2*widths[1] + widths[2]; bits == 0 || bits%8 != 0 {
			t.Errorf("with an advance of %d, a glyph's fields have %d bits", 1<<advance, bits)
		}
	}
}

func TestKerningRoundsAsLVGLDoes(t *testing.T) {
	f := &lvgl.Font{
		BPP: 1, KernScale: 16, Glyphs: []lvgl.Glyph{{}, {Advance: 32}, {}, {}},
		Maps:  []lvgl.Map{{Start: 'a', Length: 3, FirstGlyph: 1, Kind: lvgl.Format0Tiny}},
		Pairs: []lvgl.Pair{{1, 1, 24}, {1, 2, -8}, {1, 3, -9}},
	}
	want := []codec.KernPair{{Left: 'a', Right: 'a', Pixels: 2}, {Left: 'a', Right: 'c', Pixels: -1}}
	if got := must(f.Decode()).Kerning; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKerningTakesTheSmallerForm(t *testing.T) {
	f := dots(span('A', 'Z', 1)...)
	f.Kerning = []codec.KernPair{{Left: 'A', Right: 'V', Pixels: -12}, {Left: 'A', Right: 'a', Pixels: -1}}
	if got, want := must(lvgl.EncodeFont(f, false)).Pairs, []lvgl.Pair{{1, 22, -9}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v: no further back than the advance, and only between glyphs", got, want)
	}
	f.Kerning = nil
	for i := range 100 {
		f.Kerning = append(f.Kerning, codec.KernPair{Left: 'A' + rune(i/10), Right: 'A' + rune(i%10), Pixels: 1 + i%2})
	}
	c := must(lvgl.EncodeFont(f, false)).Classes
	if c == nil || c.LeftCount != 1 || !slices.Equal(c.Values, []int8{1, 2}) {
		t.Errorf("got %+v, want one row of 1 and 2", c)
	}
}

func TestMapKinds(t *testing.T) {
	for want, codes := range map[string][]rune{
		"2:32+95":            span(' ', '~', 1),
		"2:32+95 3:176+8189": append(span(' ', '~', 1), '°', 'é', '€'),
		"0:65+25":            slices.DeleteFunc(span('A', 'Y', 1), func(c rune) bool { return c%4 == 0 }),
		"2:65+1 2:128512+1":  {'A', '😀'},
		"3:0+65535":          {0, 0xfffe},
	} {
		var got []string
		for _, m := range must(lvgl.EncodeFont(dots(codes...), false)).Maps {
			got = append(got, fmt.Sprintf("%d:%d+%d", m.Kind, m.Start, m.Length))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

// lookUp finds a glyph as LVGL did before 9.3. It panics where LVGL would read past the end of a list.
// Version 8 treats each range as one code point longer than it is.
func lookUp(maps []lvgl.Map, code rune, v lvgl.Version) int {
	for _, m := range maps {
		offset := int(code - m.Start)
		if offset < 0 || offset > m.Length || offset == m.Length && v == lvgl.V9 {
			continue
		}
		switch place := slices.Index(m.Codes, uint16(offset)); {
		case m.Kind == lvgl.Format0Tiny:
			return m.FirstGlyph + offset
		case m.Kind == lvgl.Format0Full:
			return m.FirstGlyph + int(m.IDs[offset])
		case place >= 0:
			return m.FirstGlyph + place
		}
		return 0
	}
	return 0
}

func randomCodes(t *rapid.T) []rune {
	var codes []rune
	next := rune(1)
	for range rapid.IntRange(1, 6).Draw(t, "spans") {
		step := rapid.SampledFrom([]rune{1, 1, 2, 50}).Draw(t, "step")
		codes = append(codes, span(next, next+step*rapid.Int32Range(0, 90).Draw(t, "count"), step)...)
		next = codes[len(codes)-1] + rapid.SampledFrom([]rune{1, 2, 3, 40, 65000}).Draw(t, "gap")
	}
	return codes
}

func TestEveryVersionFindsItsGlyphs(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		codes := randomCodes(t)
		f := must(lvgl.EncodeFont(dots(codes...), false))
		file := must(lvgl.ParseFontFile(must(lvgl.EncodeFontFile(dots(codes...), false, lvgl.V8))))
		guarded := append(f.Guards(), f.Maps...)
		for _, near := range codes {
			for code := near - 1; code <= near+2; code++ {
				want := slices.Index(codes, code) + 1
				got := []int{
					lookUp(f.Maps, code, lvgl.V9),
					lookUp(guarded, code, lvgl.V8),
					lookUp(file.Maps, code, lvgl.V8),
					lookUp(file.Maps, code, lvgl.V9),
				}
				if slices.Min(got) != want || slices.Max(got) != want {
					t.Fatalf("%U has the glyphs %v, want %d", code, got, want)
				}
			}
		}
	})
}

func TestMapsStayWithinTheirCount(t *testing.T) {
	var codes []rune
	for i := range rune(600) {
		codes = append(codes, span(100*i, 100*i+20, 1)...)
	}
	f := must(lvgl.EncodeFont(dots(codes...), false))
	if n := len(f.Maps) + len(f.Guards()); n > 511 || len(must(f.Decode()).Glyphs) != len(codes) {
		t.Errorf("%d maps", n)
	}
}

func randomFont(t *rapid.T) *codec.Font {
	f := dots(randomCodes(t)...)
	f.Descent, f.Depth = 2, rapid.SampledFrom([]int{0, 2, 4, 8}).Draw(t, "depth")
	for _, g := range fonttest.Random(t, 9, image.Pt(30, 20)).Glyphs {
		at := rapid.IntRange(0, len(f.Glyphs)-1).Draw(t, "at")
		g.Code, g.Advance = f.Glyphs[at].Code, g.Advance+3
		if f.Depth > 0 {
			coverage := image.NewAlpha(g.Bitmap.Bounds())
			period := rapid.IntRange(1, 200).Draw(t, "period")
			for i, lit := range g.Bitmap.Pix {
				if lit {
					coverage.Pix[i] = byte((1+i/period)%(1<<f.Depth)) * byte(255/(1<<f.Depth-1))
				}
			}
			g.SetCoverage(coverage)
		}
		f.Glyphs[at] = g
	}
	some := rapid.Map(rapid.SliceOfN(rapid.IntRange(0, len(f.Glyphs)-1), 0, 30), func(list []int) map[rune]int {
		set := map[rune]int{}
		for _, i := range list {
			set[f.Glyphs[i].Code] = i
		}
		return set
	})
	lefts, rights := some.Draw(t, "lefts"), some.Draw(t, "rights")
	for _, left := range slices.Sorted(maps.Keys(lefts)) {
		for _, right := range slices.Sorted(maps.Keys(rights)) {
			if pixels := lefts[left]*rights[right]%5 - 2; pixels != 0 {
				f.Kerning = append(f.Kerning, codec.KernPair{Left: left, Right: right, Pixels: pixels})
			}
		}
	}
	return f
}

func TestFontsRoundTrip(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		f := randomFont(t)
		compress := rapid.Bool().Draw(t, "compress")
		for _, tables := range []*lvgl.Font{
			must(lvgl.EncodeFont(f, compress)),
			must(lvgl.ParseFontFile(must(lvgl.EncodeFontFile(f, compress, lvgl.V8)))),
			must(lvgl.ParseFontFile(must(lvgl.EncodeFontFile(f, compress, lvgl.V7)))),
		} {
			if want, got := describe(f), describe(must(tables.Decode())); !slices.Equal(want, got) {
				t.Fatal(cmp.Diff(want, got))
			}
		}
	})
}

func TestEqualBitmapsAreShared(t *testing.T) {
	font := smoothFont(smooth('A', 5, 0, 0, "f8"), smooth('B', 5, 0, 0, "12"), smooth('А', 6, 1, 0, "0f8"))
	f := must(lvgl.EncodeFont(font, false))
	if !bytes.Equal(f.Bitmap, unhex("f8 12")) || f.Glyphs[3].Start != 0 {
		t.Errorf("got %x and %v", f.Bitmap, f.Glyphs)
	}
}

func TestFieldWidths(t *testing.T) {
	for name, tt := range map[string]struct {
		glyph codec.Glyph
		large bool
	}{
		"the most":    {fonttest.Glyph('A', 255, -128, -128, strings.Repeat("#", 255)), false},
		"the advance": {fonttest.Glyph('A', 256, 0, 0, "#"), true},
		"the width":   {fonttest.Glyph('A', 1, 0, 0, strings.Repeat("#", 256)), true},
		"y":           {fonttest.Glyph('A', 1, 0, -129, "#"), true},
	} {
		if got := must(lvgl.EncodeFont(fonttest.Font(1, 0, tt.glyph), false)).Large(); got != tt.large {
			t.Errorf("%s: Large is %v", name, got)
		}
	}
	kerned := dots('A')
	kerned.Kerning = []codec.KernPair{{Left: 'A', Right: 'A', Pixels: 128}}
	for want, f := range map[string]*codec.Font{
		"have the kerning 128":    kerned,
		"has the advance 40000":   fonttest.Font(1, 0, fonttest.Glyph('A', 40000, 0, 0, "#")),
		"and LVGL counts to":      dots(span(1, 65535, 1)...),
		"the line_height 40000, ": fonttest.Font(40000, 0, fonttest.Glyph('A', 1, 0, 0, "#")),
	} {
		if _, err := lvgl.EncodeFont(f, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFontFileCutShort(t *testing.T) {
	file := unhex(fontVector)
	for n := range file {
		if _, err := lvgl.ParseFontFile(file[:n]); err == nil {
			t.Errorf("%d bytes are read as a font", n)
		}
	}
}

// lv_font_conv's compressed and plain files must decode to the same font, and our encoding must be no larger.
func TestAgainstFontConv(t *testing.T) {
	tool := need.Tool(t, "lv_font_conv", "npm's lv_font_conv")
	source := need.File(t, "/usr/share/fonts/truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf",
		"fonts-roboto-unhinted")
	var fonts [][]string
	for _, compress := range []bool{false, true} {
		out := filepath.Join(t.TempDir(), "font.bin")
		args := []string{"--font", source, "-r", "32-126,176,0x410-0x42f", "--size", "14",
			"--bpp", "4", "--format", "bin", "-o", out}
		if !compress {
			args = append(args, "--no-compress")
		}
		if output, err := exec.CommandContext(t.Context(), tool, args...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		theirs := must(os.ReadFile(out))
		f := must(must(lvgl.ParseFontFile(theirs)).Decode())
		if len(f.Glyphs) != 128 || f.Kern('F', '.') != -2 {
			t.Errorf("%d glyphs, and %d pixels between F and a full stop", len(f.Glyphs), f.Kern('F', '.'))
		}
		ours := must(lvgl.EncodeFontFile(f, compress, lvgl.V9))
		if len(ours) > len(theirs)*85/100 {
			t.Errorf("ours has %d bytes, and theirs %d", len(ours), len(theirs))
		}
		fonts = append(fonts, describe(f), describe(must(must(lvgl.ParseFontFile(ours)).Decode())))
	}
	for _, f := range fonts[1:] {
		if diff := cmp.Diff(fonts[0], f); diff != "" {
			t.Error(diff)
		}
	}
}

func FuzzFontFile(f *testing.F) {
	f.Add(unhex(fontVector))
	font := dots('A', 'C', 'D', 'E', 'F', 'é', '😀')
	font.Kerning = []codec.KernPair{{Left: 'A', Right: 'C', Pixels: -1}}
	f.Add(must(lvgl.EncodeFontFile(font, true, lvgl.V8)))
	font = dots(span('A', 'E', 1)...)
	for i := range rune(25) {
		font.Kerning = append(font.Kerning, codec.KernPair{Left: 'A' + i/5, Right: 'A' + i%5, Pixels: 1})
	}
	f.Add(must(lvgl.EncodeFontFile(font, false, lvgl.V9)))
	f.Fuzz(func(t *testing.T, file []byte) {
		tables, err := lvgl.ParseFontFile(file)
		if err != nil {
			return
		}
		read, err := tables.Decode()
		if err != nil {
			return
		}
		again, err := lvgl.EncodeFont(read, true)
		if err == nil && !slices.Equal(describe(read), describe(must(again.Decode()))) {
			t.Error("the font changes when it is written again")
		}
	})
}

func ExampleEncodeFont() {
	font := &codec.Font{Ascent: 2, Glyphs: []codec.Glyph{
		{Code: '/', Advance: 3, Offset: image.Pt(0, -2), Bitmap: codec.MustParseBitmap(".# #.")},
	}}
	tables, _ := lvgl.EncodeFont(font, false)
	fmt.Printf("%x %+v\n", tables.Bitmap, tables.Glyphs[1])
	// Output: 60 {Start:0 Advance:48 Width:2 Height:2 X:0 Y:0}
}
