package assets_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

func builtIn(t *testing.T, name string) *codec.Font {
	t.Helper()
	return fontOf(t, manifest.Font{Source: name})
}

func TestEveryCharacterHasAGlyphOfItsOwn(t *testing.T) {
	for name, last := range map[string]rune{"5x7": '~', "6x12": 'ÿ'} {
		font := builtIn(t, name)
		drawnFor := map[string]rune{}
		for r := '!'; r <= last; r++ {
			if r > '~' && r < '¡' {
				continue
			}
			g, ok := font.Glyph(r)
			if !ok || g.Bitmap.Ink().Empty() {
				t.Fatalf("%s has no ink for %q", name, r)
			}
			g = g.Trim()
			drawing := g.Offset.String() + "\n" + g.Bitmap.String()
			if other, ok := drawnFor[drawing]; ok {
				t.Errorf("%s draws both %q and %q at %s", name, other, r, drawing)
			}
			drawnFor[drawing] = r
		}
	}
}

func TestASCIIFitsElevenRows(t *testing.T) {
	font := builtIn(t, "6x12")
	for _, g := range font.Glyphs {
		g = g.Trim()
		if g.Code <= '~' && g.Offset.Y == -font.Ascent {
			t.Errorf("%q has ink in the top row:\n%s", g.Code, g.Bitmap)
		}
	}
}

func build(t *testing.T, asset manifest.Asset) *gen.Asset {
	t.Helper()
	asset.Name = "a"
	result, err := gen.Assets(t.Context(), &manifest.Manifest{Assets: []manifest.Asset{asset}})
	if err != nil {
		t.Fatal(err)
	}
	return result.Assets[0]
}

func fontOf(t *testing.T, spec manifest.Font) *codec.Font {
	t.Helper()
	font, err := build(t, manifest.Asset{Font: &spec}).Font()
	if err != nil {
		t.Fatal(err)
	}
	return font
}

// alphabets returns the letters of each script. Glyphs must differ within a script, but not between scripts.
func alphabets() []string {
	span := func(first, last rune) string {
		var b strings.Builder
		for r := first; r <= last; r++ {
			b.WriteRune(r)
		}
		return b.String()
	}
	return []string{
		span('A', 'Z') + span('a', 'z') + strings.Replace(span('À', 'ſ'), "Ð", "", 1) + "ȘșȚț", // Ð is drawn as Đ
		"ΆΈΉΊΌΎΏ" + span('ΐ', 'Ρ') + span('Σ', 'ώ'),
		span('Ѐ', 'џ') + "ҐґҒғҚқҢңҮүҰұҺһӘәӨө",
		"€°±←→↑↓♥✓‘’“”„–—…•",
	}
}

func TestExtendedGlyphs(t *testing.T) {
	for name, height := range map[string]int{"5x7": 8, "6x12": 12} {
		for _, letters := range alphabets() {
			font := fontOf(t, manifest.Font{Source: name, Chars: []string{letters}})
			drawnFor := map[string]rune{}
			if font.Height() != height {
				t.Errorf("%s has %d rows with %s", name, font.Height(), letters)
			}
			for _, r := range letters {
				g, ok := font.Glyph(r)
				if !ok || g.Bitmap.Ink().Empty() || g.Advance != 6 {
					t.Fatalf("%s has no cell with ink for %q", name, r)
				}
				g = g.Trim()
				drawing := g.Offset.String() + g.Bitmap.String()
				// In 8 rows, an accented capital can be no taller than its small letter.
				mayLookAlike := func(other rune) bool {
					return name == "5x7" && strings.EqualFold(string(r), string(other))
				}
				if other, ok := drawnFor[drawing]; ok && !mayLookAlike(other) {
					t.Errorf("%s draws both %q and %q alike", name, other, r)
				}
				drawnFor[drawing] = r
			}
		}
	}
}

func TestExtendedGlyphsAreUsedOnlyWhereABuildWouldFail(t *testing.T) {
	for _, tt := range []struct {
		spec   manifest.Font
		glyphs int
	}{
		{manifest.Font{Source: "5x7"}, 95},
		{manifest.Font{Source: "6x12", Chars: []string{"all"}}, 191},
		{manifest.Font{Source: "6x12", Chars: []string{"all", "€"}}, 192},
		{manifest.Font{Source: "6x12", Chars: []string{"0x20-0x17f"}, Missing: manifest.MissingSkip}, 191},
		{manifest.Font{Source: "5x7", Chars: []string{"aé€"}, Missing: manifest.MissingSkip}, 1},
		{manifest.Font{Source: "5x7", Chars: []string{"0x410-0x44f"}}, 64},
	} {
		if got := len(fontOf(t, tt.spec).Glyphs); got != tt.glyphs {
			t.Errorf("%s with %q has %d glyphs, want %d", tt.spec.Source, tt.spec.Chars, got, tt.glyphs)
		}
	}
	got, _ := fontOf(t, manifest.Font{Source: "5x7", Chars: []string{"é€"}, Fallback: []string{"6x12"}}).Glyph('é')
	if want, _ := builtIn(t, "6x12").Glyph('é'); got.Trim().Bitmap.String() != want.Trim().Bitmap.String() {
		t.Errorf("é is not the fallback's:\n%s", got.Bitmap)
	}
}

func TestEveryBadgeTakesEveryName(t *testing.T) {
	payload := func(model manifest.Model, rows int, text manifest.Picture) []byte {
		badge := &manifest.Badge{Model: model, Rows: rows, Slots: []manifest.Slot{{Picture: text}}}
		return build(t, manifest.Asset{Badge: badge}).Data
	}
	models := []manifest.Model{manifest.M18, manifest.LSLED11x44, manifest.LSLED12x48, manifest.BLE12x48}
	for _, letters := range alphabets() {
		for _, font := range []string{"", "5x7"} {
			text := manifest.Picture{Text: "Ö" + letters + ",_", Font: font}
			payload(manifest.M18, 11, text)
			for _, model := range models {
				payload(model, 0, text)
			}
		}
	}
	want := manifest.Picture{Pixels: `
		.#.#........
		............
		.###........
		#...#.......
		#...#..####.
		#...#.#...#.
		#...#.#...#.
		#...#.#...#.
		#...#..####.
		.###......#.
		.......###..`}
	got := payload(manifest.LSLED11x44, 0, manifest.Picture{Text: "Ög"})
	if !bytes.Equal(got, payload(manifest.LSLED11x44, 0, want)) {
		t.Errorf("on 11 rows, Ög is not%s", want.Pixels)
	}
}
