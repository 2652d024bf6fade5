package osd

import (
	"bytes"
	"encoding/hex"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

type glyphs = map[manifest.Position]string

const rfcWarning = "no released firmware"

func stockFiles() files {
	return files{
		"bf.mcm":   mcm.Encode(stock(256)),
		"inav.mcm": mcm.Encode(stock(512)),
		"one.png":  newCanvas(12, 18, white).png(),
		"two.png":  newCanvas(24, 18, white).png(),
	}
}

func TestInfoCharacter(t *testing.T) {
	for _, tt := range []struct {
		spec      manifest.OSD
		head, crc string
		warnings  []string
	}{
		{manifest.OSD{}, "ff01010100200100a0", "57", nil},
		{manifest.OSD{Layout: manifest.LayoutRFC}, "ff010101000140b4b8", "07", []string{rfcWarning}},
		{
			manifest.OSD{
				FontID: "vision", FontVersion: new(1),
				ASCIIOffset: new(1), SymbolOffset: new(0x40), PilotLogoOffset: new(0xb2), BootLogoOffset: new(0xb8),
			},
			"ff010101080140b2b8", "5a", nil,
		},
	} {
		tt.spec.Source = "bf.mcm"
		font := build(t, stockFiles(), tt.spec).succeeds(t, tt.warnings...)
		if want := tt.head + strings.Repeat("00", 54) + tt.crc; hex.EncodeToString(font[255][:]) != want {
			t.Errorf("got %x, want %s", font[255], want)
		}
		checkFont(t, font[:255], stock(256)[:255])
	}
}

// rebuild builds a table that has only a source, which holds font.
func rebuild(t *testing.T, font mcm.Font) mcm.Font {
	t.Helper()
	return build(t, files{"font.mcm": mcm.Encode(font)}, manifest.OSD{Source: "font.mcm"}).succeeds(t)
}

func TestINAVKeepsItsMarkerUnlessTold(t *testing.T) {
	old := stock(512)
	old[255] = mcm.INAVMarker(2)
	checkFont(t, rebuild(t, old), old)
	checkFont(t, rebuild(t, old[:256]), old[:256])

	spec := manifest.OSD{Source: "inav.mcm", Info: new(true), FontVersion: new(0)}
	font := build(t, stockFiles(), spec).succeeds(t, "INVALID FONT")
	if info, valid := font[255].Info(); !valid || info != (mcm.Info{Firmware: 2, ASCIIOffset: 0x20, SymbolOffset: 1}) {
		t.Errorf("got %+v, valid %t", info, valid)
	}
	checkFont(t, rebuild(t, font), stock(512))
}

func TestINAVGetsItsMarker(t *testing.T) {
	want := slices.Concat(stock(256), blankPage())
	want[255], want[256] = mcm.INAVMarker(3), mcm.INAVMarker(3)
	got := build(t, stockFiles(), manifest.OSD{Source: "bf.mcm", Firmware: manifest.INAV})
	checkFont(t, got.succeeds(t, "bf.mcm has 256 characters"), want)
}

func TestWarnings(t *testing.T) {
	inked := stock(512)
	inked[255], inked[256] = solid(0xaa), mcm.Blank()
	inputs := stockFiles()
	inputs["inked.mcm"], inputs["inked512.mcm"] = mcm.Encode(inked[:256]), mcm.Encode(inked)
	for _, tt := range []struct {
		spec manifest.OSD
		want []string
	}{
		{manifest.OSD{}, []string{"without a source"}},
		{manifest.OSD{Source: "inked.mcm"}, []string{"replaces the ink in character 255"}},
		{manifest.OSD{Source: "inked.mcm", Info: new(false)}, nil},
		{
			manifest.OSD{Source: "inked512.mcm", Firmware: manifest.INAV},
			[]string{"marker replaces the ink in character 255"},
		},
		{manifest.OSD{Source: "bf.mcm", Glyphs: glyphs{0: "one.png"}}, []string{"character 0 has ink"}},
		{
			manifest.OSD{Source: "inav.mcm", Firmware: manifest.Betaflight},
			[]string{"replaces INAV's marker", "Betaflight takes 256"},
		},
	} {
		build(t, inputs, tt.spec).succeeds(t, tt.want...)
	}
}

func TestUnusedKeys(t *testing.T) {
	infoKeys := []string{
		"font_id", "font_version", "ascii_offset", "symbol_offset", "pilot_logo_offset", "boot_logo_offset",
	}
	for _, tt := range []struct {
		spec manifest.OSD
		want []string
	}{
		{manifest.OSD{Source: "bf.mcm"}, []string{"pilot_logo"}},
		{manifest.OSD{Source: "bf.mcm", Layout: manifest.LayoutRFC}, nil},
		{manifest.OSD{Source: "bf.mcm", Layout: manifest.LayoutRFC, Info: new(false)}, infoKeys},
		{manifest.OSD{Source: "inav.mcm"}, infoKeys},
	} {
		got := build(t, stockFiles(), tt.spec).unused
		if !slices.EqualFunc(got, tt.want, func(n rules.Verdict, key string) bool { return n.Key == key }) {
			t.Errorf("%+v: got %v, want %q", tt.spec, got, tt.want)
		}
	}
}

func TestBlocks(t *testing.T) {
	block := func(name string, first, last, columns int) asset.Block {
		return asset.Block{Name: name, First: first, Count: last - first + 1, Columns: columns}
	}
	for _, tt := range []struct {
		spec manifest.OSD
		want []asset.Block
	}{
		{manifest.OSD{Source: "bf.mcm"}, []asset.Block{
			block("symbols", 1, 0x1f, 0),
			block("ascii", 0x20, 0x23, 0),
			block("symbols", 0x24, 0x24, 0),
			block("ascii", 0x25, 0x5f, 0),
			block("symbols", 0x60, 0x9f, 0),
			block("boot logo", 0xa0, 0xfe, 24),
			block("info", 0xff, 0xff, 0),
		}},
		{manifest.OSD{Source: "bf.mcm", Layout: manifest.LayoutRFC, Info: new(false)}, []asset.Block{
			block("ascii", 1, 0x3f, 0),
			block("symbols", 0x40, 0xb3, 0),
			block("pilot logo", 0xb4, 0xb7, 2),
			block("boot logo", 0xb8, 0xff, 24),
		}},
		{manifest.OSD{Source: "inav.mcm"}, []asset.Block{
			block("marker", 255, 256, 0),
			block("boot logo", 257, 296, 10),
			block("symbols", 297, 471, 0),
			block("pilot logo", 472, 511, 10),
		}},
	} {
		got := build(t, stockFiles(), tt.spec).asset.OSD.Blocks
		got = slices.DeleteFunc(got, func(b asset.Block) bool { return b.First < tt.want[0].First })
		if diff := cmp.Diff(tt.want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestErrors(t *testing.T) {
	frame := image.NewPaletted(image.Rect(0, 0, 12, 18), color.Palette{color.Black, color.White})
	var animation bytes.Buffer
	frames := &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{10, 10}}
	if err := gif.EncodeAll(&animation, frames); err != nil {
		t.Fatal(err)
	}
	inputs := stockFiles()
	one, two := inputs["one.png"], inputs["two.png"]
	maps.Copy(inputs, files{
		"cut.mcm":         inputs["bf.mcm"][:7+900],
		"page.mcm":        []byte("<html>"),
		"short.bin":       {1, 2},
		"art.svg":         []byte("<svg></svg>"),
		"odd.png":         newCanvas(16, 16, white).png(),
		"spin.gif":        animation.Bytes(),
		"empty/notes.txt": nil,
		"huge.png":        newCanvas(240, 360, white).png(),
		"named/rssi.png":  one,
		"far/512.png":     one,
		"back/9_8.png":    two,
		"wide/001.png":    two,
		"twice/001.png":   one,
		"twice/1_2.png":   two,
	})
	for _, tt := range []struct {
		spec      manifest.OSD
		key, want string
	}{
		{manifest.OSD{Source: "none.mcm"}, "source", "none.mcm does not exist"},
		{manifest.OSD{Source: "empty/notes.txt"}, "source", "notes.txt is empty"},
		{manifest.OSD{Source: "cut.mcm"}, "source", "cut.mcm: the font has 100 bytes"},
		{manifest.OSD{Source: "page.mcm"}, "source", "does not start with the line MAX7456"},
		{manifest.OSD{Source: "short.bin"}, "source", "short.bin: the font has 2 bytes"},
		{manifest.OSD{Source: "art.svg"}, "source", "SVG"},
		{manifest.OSD{Source: "odd.png"}, "source", "odd.png is 16x16, and a sheet is 192x288"},
		{manifest.OSD{Source: "empty"}, "source", "empty has no tiles"},
		{manifest.OSD{Source: "named"}, "source", "named/rssi.png is not named by positions"},
		{manifest.OSD{Source: "far"}, "source", "from 0 to 511"},
		{manifest.OSD{Source: "back"}, "source", "not named by positions"},
		{manifest.OSD{Source: "wide"}, "source", "wide/001.png is 24x18, and its name calls for 1"},
		{manifest.OSD{Source: "twice"}, "source", "twice/001.png and twice/1_2.png both hold character 1"},
		{manifest.OSD{Logo: "spin.gif"}, "logo", "spin.gif has 2 frames"},
		{manifest.OSD{Firmware: manifest.INAV, PilotLogo: "none.png"}, "pilot_logo", "does not exist"},
		{manifest.OSD{Font: "none.ttf"}, "font", "none.ttf"},
		{manifest.OSD{Glyphs: glyphs{1: ""}}, "glyphs", "has no picture"},
		{manifest.OSD{Glyphs: glyphs{1: "odd.png"}}, "glyphs", "odd.png is 16x16, which is larger than a character"},
		{manifest.OSD{Glyphs: glyphs{1: "huge.png"}}, "glyphs", "huge.png holds 400 characters, and the font has 256"},
		{manifest.OSD{Glyphs: glyphs{256: "one.png"}}, "glyphs", "character 256 (0x100), and the font's last is 255"},
		{
			manifest.OSD{Firmware: manifest.INAV, Glyphs: glyphs{511: "two.png"}},
			"glyphs", "character 512 (0x200), and the font's last is 511",
		},
		{manifest.OSD{Glyphs: glyphs{254: "two.png"}}, "glyphs", "255 (0xFF), which is the info character"},
		{manifest.OSD{Source: "inav.mcm", Glyphs: glyphs{256: "one.png"}}, "glyphs", "which is INAV's marker"},
		{
			manifest.OSD{Glyphs: glyphs{1: "two.png", 2: "one.png"}},
			"glyphs", "two.png and one.png both take character 2",
		},
		{
			manifest.OSD{Logo: "odd.png", Glyphs: glyphs{0x9f: "two.png"}},
			"glyphs", "odd.png and two.png both take character 160 (0xA0)",
		},
	} {
		err := build(t, inputs, tt.spec).err
		blamed, ok := errors.AsType[*task.Error](err)
		if !ok || blamed.Key != tt.key || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("got %v, want %q blamed on %s", err, tt.want, tt.key)
		}
	}
}
