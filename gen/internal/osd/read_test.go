package osd

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/need"
)

// withoutPadding resets the padding of each character, because a picture of a character holds only its pixels.
func withoutPadding(font mcm.Font) mcm.Font {
	font = slices.Clone(font)
	blank := mcm.Blank()
	for i := range font {
		copy(font[i][mcm.PixelSize:], blank[:])
	}
	return font
}

func gridSheet(font mcm.Font, lines, backdrop color.Color) []byte {
	sheet := newCanvas(209, len(font)/16*19+1, lines)
	for i, c := range font {
		x, y := 1+i%16*13, 1+i/16*19
		sheet.fill(x, y, 12, 18, backdrop)
		draw.Draw(sheet, image.Rect(x, y, x+12, y+18), c.Image(), image.Point{}, draw.Over)
	}
	return sheet.png()
}

func TestSources(t *testing.T) {
	for _, chars := range []int{256, 512} {
		font := withoutPadding(stock(chars))
		text := mcm.Encode(font)
		for name, data := range map[string][]byte{
			"font.mcm":       text,
			"windows.txt":    []byte("\ufeff" + strings.ReplaceAll(string(text), "\n", " \r\n")),
			"font.BIN":       font.Bytes(),
			"alpha.png":      encodePNG(font.Sheet()),
			"grey.png":       gridSheet(font, black, grey),
			"green.png":      gridSheet(font, color.NRGBA{255, 0, 0, 255}, green),
			"misnamed.mcm":   encodePNG(font.Sheet()),
			"white-zero.png": gridSheet(font, white, color.NRGBA{255, 255, 255, 0}),
		} {
			t.Run(name, func(t *testing.T) {
				spec := manifest.OSD{Source: name, Info: new(false)}
				checkFont(t, build(t, files{name: data}, spec).succeeds(t), font)
			})
		}
	}
}

func TestOwnOutputBuildsAgainWithoutWarning(t *testing.T) {
	first := rebuild(t, withoutPadding(stock(256)))
	for name, data := range (files{"out.mcm": mcm.Encode(first), "out.png": encodePNG(first.Sheet())}) {
		checkFont(t, build(t, files{name: data}, manifest.OSD{Source: name}).succeeds(t), first)
	}
}

func TestStrayColourInASheet(t *testing.T) {
	sheet := newCanvas(192, 288, grey).fill(13, 2, 1, 1, color.NRGBA{255, 255, 0, 255})
	want := blankPage()
	want[1].Set(1, 2, mcm.White)
	got := build(t, files{"s.png": sheet.png()}, manifest.OSD{Source: "s.png", Info: new(false)})
	checkFont(t, got.succeeds(t, "s.png has colours that the chip lacks, such as #ffff00 at 13,2"), want)
}

func TestTiles(t *testing.T) {
	inputs := files{
		"t/065.png":     newCanvas(12, 18, white).png(),
		"t/009-007.PNG": newCanvas(24, 18, white).fill(12, 0, 12, 18, black).png(),
		"t/20_22-1.png": newCanvas(24, 36, grey).fill(12, 0, 12, 18, white).fill(0, 18, 24, 18, black).png(),
		"t/README.md":   []byte("notes"),
		"t/065.xcf":     []byte("gimp xcf"),
	}
	want := blankPage()
	want[65], want[9], want[7] = solid(0xaa), solid(0xaa), solid(0)
	want[21], want[22], want[1] = solid(0xaa), solid(0), solid(0)
	checkFont(t, build(t, inputs, manifest.OSD{Source: "t", Info: new(false)}).succeeds(t), want)

	inputs["t/300.png"] = inputs["t/065.png"]
	got := build(t, inputs, manifest.OSD{Source: "t"}).succeeds(t, "512 characters, and Betaflight takes 256")
	if got[300] != solid(0xaa) {
		t.Errorf("character 300 is%s", drawing(got[300]))
	}
}

func TestStockFonts(t *testing.T) {
	read := func(name string) mcm.Font {
		text, err := os.ReadFile(need.Corpus(t, "mcm", name))
		if err != nil {
			t.Fatal(err)
		}
		font, err := mcm.Decode(text)
		if err != nil {
			t.Fatal(err)
		}
		return font
	}
	for _, name := range []string{"betaflight-default.mcm", "betaflight-vision.mcm", "inav-default.mcm"} {
		spec := manifest.OSD{Source: need.Corpus(t, "mcm", name), Info: new(false)}
		checkFont(t, build(t, nil, spec).succeeds(t), read(name))
	}
	inav := withoutPadding(read("inav-default.mcm"))
	checkFont(t, build(t, nil, manifest.OSD{Source: need.Corpus(t, "mcm", "inav-default.png")}).succeeds(t), inav)
	tiles := manifest.OSD{Source: need.Corpus(t, "osd-tiles"), Firmware: manifest.INAV}
	checkFont(t, build(t, nil, tiles).succeeds(t), inav)
}

func BenchmarkSheet(b *testing.B) {
	dir := b.TempDir()
	if err := os.WriteFile(dir+"/sheet.png", gridSheet(stock(512), black, grey), 0o666); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		env := task.New(context.Background(), source.New(vfs.Disk{}, dir), nil)
		if _, err := Build(env, "quad", &manifest.OSD{Source: "sheet.png"}); err != nil {
			b.Fatal(err)
		}
	}
}
