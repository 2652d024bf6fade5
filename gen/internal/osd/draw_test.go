package osd

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A new logo must not change an INAV font's marker and padding.
func TestLogosChangeTheirOwnCharactersOnly(t *testing.T) {
	for name, tt := range map[string]struct {
		spec                 manifest.OSD
		first, columns, rows int
		warnings             []string
	}{
		"Betaflight": {manifest.OSD{Source: "bf.mcm", Logo: "l.png"}, 0xa0, 24, 4, nil},
		"INAV":       {manifest.OSD{Source: "inav.mcm", Logo: "l.png"}, 257, 10, 4, nil},
		"INAV pilot": {manifest.OSD{Source: "inav.mcm", PilotLogo: "l.png"}, 472, 10, 4, nil},
		"RFC": {
			manifest.OSD{Source: "bf.mcm", Logo: "l.png", Layout: manifest.LayoutRFC},
			0xb8, 24, 3, []string{rfcWarning},
		},
		"RFC pilot": {
			manifest.OSD{Source: "bf.mcm", PilotLogo: "l.png", Layout: manifest.LayoutRFC},
			0xb4, 2, 2, []string{rfcWarning},
		},
	} {
		for _, scale := range []int{1, 3} {
			t.Run(name, func(t *testing.T) {
				inputs := stockFiles()
				w := 12 * scale
				h := 18 * scale
				inputs["l.png"] = newCanvas(w*tt.columns, h*tt.rows, green).fill(0, h, w*tt.columns, h, white).png()
				tt.spec.Info = new(false)
				got := build(t, inputs, tt.spec).succeeds(t, tt.warnings...)
				want := stock(len(got))
				for i := range tt.columns * tt.rows {
					want[tt.first+i] = mcm.Blank()
					if i/tt.columns == 1 {
						want[tt.first+i] = solid(0xaa)
					}
				}
				checkFont(t, got, want)
			})
		}
	}
}

func TestLogosOfOtherShapesAreCentred(t *testing.T) {
	for name, tt := range map[string]struct {
		logo  canvas
		white []int
	}{
		"small, as it is": {newCanvas(24, 36, white), []int{35, 36, 59, 60}},
		"tall, shrunk":    {newCanvas(100, 300, white), []int{11, 12, 35, 36, 59, 60, 83, 84}},
	} {
		t.Run(name, func(t *testing.T) {
			want := blankPage()
			for _, i := range tt.white {
				want[0xa0+i] = solid(0xaa)
			}
			got := build(t, files{"l.png": tt.logo.png()}, manifest.OSD{Logo: "l.png", Info: new(false)})
			checkFont(t, got.succeeds(t, "without a source"), want)
		})
	}
}

func TestColoursOfArtwork(t *testing.T) {
	var (
		none, red, yellow = color.NRGBA{}, color.NRGBA{200, 0, 0, 255}, color.NRGBA{255, 220, 0, 255}
		dark, light       = color.NRGBA{60, 60, 60, 255}, color.NRGBA{195, 195, 195, 255}
	)
	for name, tt := range map[string]struct {
		colors []color.NRGBA
		want   string
		warns  bool
	}{
		"the chip's own": {[]color.NRGBA{black, white, grey, green, none}, "o#...", false},
		"JPEG noise": {
			[]color.NRGBA{{9, 0, 14, 255}, {250, 240, 255, 255}, {120, 131, 128, 255}, {20, 240, 9, 255}},
			"o#..", false,
		},
		"half alpha":                   {[]color.NRGBA{{255, 255, 255, 128}, {255, 255, 255, 127}}, "#.", false},
		"smooth edges leave no holes":  {[]color.NRGBA{none, black, dark, grey, light, white}, ".oo###", false},
		"smooth edges on mid-grey":     {[]color.NRGBA{grey, dark, black, light, white, grey}, ".oo##.", false},
		"one colour is white":          {[]color.NRGBA{none, red}, ".#", true},
		"red on black is not all dark": {[]color.NRGBA{black, red}, "o#", true},
		"yellow on white":              {[]color.NRGBA{white, yellow}, "#o", true},
	} {
		t.Run(name, func(t *testing.T) {
			inputs := stockFiles()
			art := newCanvas(12, 18, tt.colors[0])
			for x, c := range tt.colors {
				art.SetNRGBA(x, 0, c)
			}
			inputs["art.png"] = art.png()
			var warnings []string
			if tt.warns {
				warnings = []string{"art.png has colours that the chip lacks"}
			}
			spec := manifest.OSD{Source: "bf.mcm", Glyphs: glyphs{1: "art.png"}}
			font := build(t, inputs, spec).succeeds(t, warnings...)
			if got := drawing(font[1])[1:][:len(tt.want)]; got != tt.want {
				t.Errorf("got %s, want %s", got, tt.want)
			}
		})
	}
}

func TestGlyphs(t *testing.T) {
	inputs := stockFiles()
	inputs["dot.png"] = newCanvas(2, 2, black).png()
	inputs["four.png"] = newCanvas(24, 36, grey).fill(0, 18, 12, 18, black).png()
	want := stock(256)
	want[1] = mcm.Blank()
	for i := range 4 {
		want[1].Set(5+i%2, 8+i/2, mcm.Black)
	}
	copy(want[0x10:], mcm.Font{mcm.Blank(), mcm.Blank(), solid(0), mcm.Blank()})
	want[255] = solid(0xaa)
	spec := manifest.OSD{
		Source: "bf.mcm", Info: new(false), Glyphs: glyphs{1: "dot.png", 0x10: "four.png", 255: "one.png"},
	}
	checkFont(t, build(t, inputs, spec).succeeds(t), want)
}

func TestLetteringLeavesSymbolsAlone(t *testing.T) {
	for name, tt := range map[string]struct {
		spec     manifest.OSD
		space    int
		symbols  string
		warnings []string
	}{
		"Betaflight": {manifest.OSD{Source: "bf.mcm", Font: "go.ttf"}, 0x20, "\x24", nil},
		"INAV":       {manifest.OSD{Source: "inav.mcm", Font: "6x12"}, 0x20, "\x22\x24\x27\x3f", nil},
		"RFC": {
			manifest.OSD{Source: "bf.mcm", Font: "5x7", Layout: manifest.LayoutRFC},
			0, "", []string{rfcWarning},
		},
	} {
		t.Run(name, func(t *testing.T) {
			inputs := stockFiles()
			inputs["go.ttf"] = goregular.TTF
			tt.spec.Info = new(false)
			font := build(t, inputs, tt.spec).succeeds(t, tt.warnings...)
			for i, old := range stock(len(font)) {
				switch c := font[i]; {
				case i < tt.space || i >= tt.space+0x40 || strings.ContainsRune(tt.symbols, rune(i)):
					if c != old {
						t.Errorf("the symbol %#x became%s", i, drawing(c))
					}
				case c.HasInk() != (i != tt.space) || !outlined(c):
					t.Errorf("the letter at %#x is%s", i, drawing(c))
				}
			}
		})
	}
}

// outlined reports whether black separates all of c's white from the picture behind and from the next character.
func outlined(c mcm.Char) bool {
	for y := range mcm.Height {
		for x := range mcm.Width {
			if c.At(x, y) == mcm.White && !enclosed(c, x, y) {
				return false
			}
		}
	}
	return true
}

// enclosed reports whether all neighbours of a pixel are inside c, and opaque.
func enclosed(c mcm.Char, x, y int) bool {
	bounds := image.Rect(0, 0, mcm.Width, mcm.Height)
	for ny := y - 1; ny <= y+1; ny++ {
		for nx := x - 1; nx <= x+1; nx++ {
			if !image.Pt(nx, ny).In(bounds) || c.At(nx, ny) == mcm.Transparent {
				return false
			}
		}
	}
	return true
}

func TestAGlyphWinsOverLettering(t *testing.T) {
	spec := manifest.OSD{Source: "bf.mcm", Font: "6x12", Glyphs: glyphs{'A': "one.png"}}
	font := build(t, stockFiles(), spec).succeeds(t)
	if font['A'] != solid(0xaa) {
		t.Errorf("got%s", drawing(font['A']))
	}
}

func TestAnSVGFillsItsBox(t *testing.T) {
	inputs := stockFiles()
	inputs["logo.svg"] = []byte(`<svg viewBox="0 0 1 3"><rect width="1" height="3" fill="currentColor"/></svg>`)
	inputs["one.svg"] = []byte(`<svg viewBox="0 0 200 300"><rect width="200" height="300"/></svg>`)
	inputs["two.svg"] = []byte(`<svg width="24" height="18"><rect width="24" height="18" fill="white"/></svg>`)
	spec := manifest.OSD{
		Source: "bf.mcm", Logo: "logo.svg", Glyphs: glyphs{1: "one.svg", 3: "two.svg"}, Info: new(false),
	}
	got := build(t, inputs, spec).succeeds(t)
	want := stock(len(got))
	want[1], want[3], want[4] = solid(0x00), solid(0xaa), solid(0xaa)
	for i := range 24 * 4 {
		want[0xa0+i] = mcm.Blank()
		if i%24 == 11 || i%24 == 12 {
			want[0xa0+i] = solid(0xaa)
		}
	}
	checkFont(t, got, want)
}

func TestArtThatLosesItsShapeGetsAWarning(t *testing.T) {
	const width, height = 1152, 288 // four times the logo's area
	for name, tt := range map[string]struct {
		logo     canvas
		warnings []string
	}{
		"thin on white": {newCanvas(width, height, white).fill(99, 9, 1, 99, black), []string{"comes out all white"}},
		"green":         {newCanvas(9, 9, color.Transparent).fill(3, 3, 3, 3, green), []string{"all transparent"}},
		"thick enough":  {newCanvas(width, height, white).fill(99, 9, 4, 99, black), nil},
		"really blank":  {newCanvas(9, 9, green), nil},
	} {
		t.Run(name, func(t *testing.T) {
			inputs := stockFiles()
			inputs["l.png"] = tt.logo.png()
			spec := manifest.OSD{Source: "bf.mcm", Logo: "l.png", Info: new(false)}
			build(t, inputs, spec).succeeds(t, tt.warnings...)
		})
	}
}
