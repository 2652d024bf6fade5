package gen

import (
	"bytes"
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
)

// These tests take every row through its bytes and back, so a new row cannot escape them.

// buildOne builds a table of one asset, writes its outputs, and returns the asset.
func (w workshop) buildOne(kind, keys string) *Asset {
	w.Helper()
	table := fmt.Sprintf("[%s.sample]\n%s", kind, keys)
	result, err := w.build(table)
	if err == nil {
		_, err = result.Write(WriteOptions{})
	}
	if err != nil {
		w.Fatalf("%s\n%v", table, err)
	}
	return result.Assets[0]
}

// withoutKeys returns the lines of a table, less those that set the named keys.
func withoutKeys(table string, names ...string) string {
	var kept strings.Builder
	for line := range strings.Lines(table) {
		if name, _, _ := strings.Cut(line, " = "); !slices.Contains(names, name) {
			kept.WriteString(line)
		}
	}
	return kept.String()
}

// inkOf draws a glyph's ink, one hex digit of opacity to a pixel, without the blank border.
// Formats differ in how much of that border they keep.
func inkOf(font *codec.Font, code rune) string {
	glyph, ok := font.Glyph(code)
	if !ok {
		return "missing"
	}
	ink := glyph.Ink()
	var drawing strings.Builder
	for y := ink.Min.Y; y < ink.Max.Y; y++ {
		for x := ink.Min.X; x < ink.Max.X; x++ {
			fmt.Fprintf(&drawing, "%x", glyph.Alpha(x, y)>>4)
		}
		drawing.WriteByte('\n')
	}
	return drawing.String()
}

// compareInk fails unless two fonts draw the sample's letters alike.
func (w workshop) compareInk(got, want *codec.Font, what string) {
	w.Helper()
	for _, code := range "AgV?" {
		if got, want := inkOf(got, code), inkOf(want, code); got != want || want == "" {
			w.Errorf("%s\n%c comes back as\n%swant\n%s", what, code, got, want)
		}
	}
}

// The glyphs to expect are those of the same table without a format, which no codec has touched.
func TestEveryFontRowDecodesToItsGlyphs(t *testing.T) {
	w := newWorkshop(t)
	for _, s := range samples(t) {
		if s.kind != "font" {
			continue
		}
		decoded := w.fontOf(w.buildOne("font", s.keys))
		unencodedKeys := withoutKeys(s.keys, "format", "compress")
		if !strings.Contains(s.keys, "bpp") {
			unencodedKeys += fmt.Sprintf("bpp = %d\n", max(decoded.Depth, 1)) // the format's own
		}
		w.compareInk(decoded, w.fontOf(w.buildOne("font", unencodedKeys)), s.keys)
	}
}

func TestEveryReadableFontRowReadsBack(t *testing.T) {
	w := newWorkshop(t)
	tested := map[string]bool{}
	for _, s := range samples(t) {
		if s.kind != "font" || !slices.Contains(s.languages, decl.C) {
			continue
		}
		for _, file := range []string{"sample.h", "pair/sample.c"} {
			want := w.buildOne("font", s.keys+fmt.Sprintf("out = %q\n", file))
			if row := want.built.Font.Format; row.Read == nil && row.Structs == nil {
				continue
			}
			tested[want.Format] = true
			got := w.buildOne("font", withoutKeys(s.keys, "source", "size")+fmt.Sprintf("source = %q\n", file))
			w.compareInk(w.fontOf(got), w.fontOf(want), s.keys+file)
			if !bytes.Equal(got.Data, want.Data) {
				t.Errorf("%s%s reads back as\n% x, want\n% x", s.keys, file, got.Data, want.Data)
			}
		}
	}
	for _, row := range format.Fonts() {
		if (row.Read != nil || row.Structs != nil) && !tested[row.Name] {
			t.Errorf("%s says that it can be read back, and was not", row.Name)
		}
	}
}

// shownPixels returns the pixels of a picture's frames as the display shows them. It skips those that a mask hides.
func (w workshop) shownPixels(a *Asset) []color.Color {
	w.Helper()
	frames, masks, err := a.built.Image.Pictures()
	if err != nil {
		w.Fatal(err)
	}
	var pixels []color.Color
	for i, frame := range frames {
		for y := range a.Height {
			for x := range a.Width {
				if masks == nil || masks[i].(*codec.Bitmap).Pix[y*a.Width+x] {
					pixels = append(pixels, color.RGBAModel.Convert(frame.At(x, y)))
				}
			}
		}
	}
	return pixels
}

// A generated picture says what it is in its comment, so it reads back with no keys about the source.
func TestEveryPictureRowReadsBack(t *testing.T) {
	extensions := map[decl.Language]string{decl.C: ".h", decl.Go: ".go", decl.Python: ".py", decl.Rust: ".rs"}
	w := newWorkshop(t)
	for _, s := range samples(t) {
		if s.kind != string(manifest.KindImage) {
			continue
		}
		keys := s.keys
		if strings.Contains(keys, "tile") {
			keys += "delay_ms = 70\n"
		}
		for _, language := range s.languages {
			file := "sample" + extensions[language]
			want := w.buildOne("image", keys+fmt.Sprintf("out = %q\n", file))
			backKeys := withoutKeys(s.keys, "source", "tile") + fmt.Sprintf("source = %q\nout = []\n", file)
			// The black behind a mask takes a place in the new palette, so a small one would have to drop a colour.
			backKeys = regexp.MustCompile(`indexed\d`).ReplaceAllString(backKeys, "indexed8")
			got := w.buildOne("image", backKeys)
			if !slices.Equal(w.shownPixels(got), w.shownPixels(want)) {
				t.Errorf("%s%s reads back with other pixels", keys, file)
			}
			if !slices.Equal(got.Delays, want.Delays) {
				t.Errorf("%s%s reads back with the delays %v, want %v", keys, file, got.Delays, want.Delays)
			}
		}
	}
}
