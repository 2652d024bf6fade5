package emit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/ssd1306"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/need"
)

// These stand in for the cores' own headers, which no package has.
const (
	// The ESP8266 gives each use of PROGMEM a section of its own.
	esp8266Pgmspace = `#define TEXT(n) #n
#define SECTION(n) __attribute__((section(".irom.text." TEXT(n))))
#define PROGMEM SECTION(__COUNTER__)
#define pgm_read_byte(p) (*(const uint8_t *)(p))
#define memcpy_P __builtin_memcpy
`
	teensyPgmspace = "#define PROGMEM __attribute__((section(\".progmem\")))\n"
)

func TestCompilesForBoards(t *testing.T) {
	arduino := need.Arduino(t, need.Mega)
	for name, c := range map[string]struct {
		prefix, pkg, section string
		flags                []string
	}{
		"arduino": {
			prefix: "avr", pkg: "gcc-avr", section: ".progmem",
			flags: append(arduino, "-include", "Arduino.h", "-Wno-pedantic"),
		},
		"arm": {
			prefix: "arm-none-eabi", pkg: "gcc-arm-none-eabi", section: ".rodata",
			flags: []string{"-mcpu=cortex-m0", "-mthumb", "-Os"},
		},
		"teensy": {
			prefix: "arm-none-eabi", pkg: "gcc-arm-none-eabi", section: ".progmem",
			flags: []string{"-mcpu=cortex-m7", "-mthumb", "-D__IMXRT1062__", "-Icore"},
		},
		"esp8266": {
			prefix: "xtensa-lx106-elf", pkg: "gcc-xtensa-lx106", section: ".irom.text",
			flags: []string{"-DESP8266", "-Icore", "-ffreestanding"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			p.write("core/pgmspace.h", esp8266Pgmspace)
			p.write("core/avr/pgmspace.h", teensyPgmspace)
			p.write("main.c", "#include \"assets.h\"\nint main(void) { return 0; }\n")
			p.write("pair/main.c", "#include \"assets.h\"\nint main(void) { return 0; }\n")
			for _, out := range []string{"assets.h", "pair/assets.c"} {
				p.emit(out, manifest.Output{Draw: true}, slices.Concat(pictures(), allFonts())...)
			}
			asCPlusPlus := compiler{c.prefix + "-g++", c.pkg, append([]string{"-std=gnu++11", "-x", "c++"}, c.flags...)}
			asC := compiler{c.prefix + "-gcc", c.pkg, append([]string{"-std=gnu11"}, c.flags...)}
			for _, file := range []string{"main.c", "pair/main.c", "pair/assets.c"} {
				p.compile(asCPlusPlus, "-c", file)
				p.compile(asC, "-c", file)
			}
			for line := range strings.Lines(p.run(c.prefix+"-objdump", "-t", "program")) {
				if strings.HasSuffix(line, " myBitmap\n") {
					p.expectIn(line, c.section)
					return
				}
			}
			t.Error("the .c does not define myBitmap")
		})
	}
}

// TFT_eSPI declares Adafruit's types under Adafruit's guard, with a wider offset, and has no gfxfont.h to include.
func TestGFXFontInAnotherLibrarysTypes(t *testing.T) {
	const program = `#include <stdint.h>
#define _GFXFONT_H_
typedef struct { uint32_t bitmapOffset; uint8_t width, height, xAdvance; int8_t xOffset, yOffset; } GFXglyph;
typedef struct { uint8_t *bitmap; GFXglyph *glyph; uint16_t first, last; uint8_t yAdvance; } GFXfont;
#include "assets.h"
int main() {
  const GFXglyph &w = ada.glyph['W' - ada.first];
  return w.xAdvance != 8 || ada.bitmap[w.bitmapOffset] != 0x83;
}
`
	p := newProject(t)
	p.write("main.cpp", program)
	tool := need.Tool(t, "g++", "g++")
	p.emit("assets.h", manifest.Output{}, newFont("ada", "gfx", sparse()))
	p.run(tool, "-Wall", "-Werror", "main.cpp")
	p.run("./a.out")

	p.emit("assets.c", manifest.Output{}, newFont("ada", "gfx", sparse()))
	for _, adafruit := range []string{"-Inowhere", "-I" + includes()} { // whether or not the .c finds Adafruit's header
		p.run(tool, "-Wall", "-Werror", adafruit, "main.cpp", "assets.c")
		p.run("./a.out")
	}
}

// Adafruit GFX draws U+00EA for the single byte 0xea, but TFT_eSPI and LovyanGFX need its UTF-8 encoding.
// All three libraries draw U+00BF for the single byte 0xbf.
func TestGFXIconsAreSpeltForTheLibrary(t *testing.T) {
	const program = `#include <stdint.h>
#include <stdio.h>
#include "gfxfont.h"
#include "assets.h"
int main() { fputs(ADA_LOW ADA_HIGH "a", stdout); }
`
	font := newFont("ada", "gfx", sparse())
	font.Font.Icons = []format.Icon{{Name: "ada_low", Code: 0xbf}, {Name: "ada_high", Code: 0xea}}
	p := newProject(t)
	p.write("main.cpp", program)
	tool := need.Tool(t, "g++", "g++")
	for _, out := range []string{"assets.h", "assets.c"} {
		p.emit(out, manifest.Output{}, font)
		for guard, want := range map[string]string{
			"_ADAFRUIT_GFX_H": "\xbf\xeaa",
			"_TFT_eSPIH_":     "\xbfêa",
			"LGFX_FONTS_HPP_": "\xbfêa",
		} {
			p.run(tool, "-Wall", "-Werror", "-D"+guard, "-I"+includes(), "main.cpp")
			p.expect(p.run("./a.out"), want)
		}
	}
}

func TestWarnings(t *testing.T) {
	photo := noise("photo", must(format.FindPicture("rgb565")), 240, 240)
	for _, c := range []struct {
		out  Output
		want string
	}{
		{
			Output{Path: "a.h", Assets: []*asset.Asset{mono("square", "gfx", "#")}},
			"square.: a.h declares square, and so does Arduino.h; " +
				"for Arduino, give the asset another name, such as my_square\n",
		},
		{
			Output{Path: "a.py", Assets: []*asset.Asset{walk(), photo}},
			"photo.out: MicroPython needs about 225 KiB of heap to import a.py, twice its data; " +
				"freeze the module, or write photo to a .bin and load it with readinto\n",
		},
	} {
		warnings := must(Files(c.out, source.New(vfs.Disk{}, t.TempDir())))[0].Warnings
		if len(warnings) != 1 || complaints(warnings[0]) != c.want {
			t.Errorf("got %q, want %q", warnings, c.want)
		}
	}
}

// A drawing is one call of a draw function, and what it does to each pixel.
type drawing struct {
	call          string
	picture, mask *codec.Bitmap
}

func randomBitmap(random *rand.Rand, width, height int) *codec.Bitmap {
	b := codec.NewBitmap(width, height)
	for i := range b.Pix {
		b.Pix[i] = random.IntN(2) == 0
	}
	return b
}

// The program draws at every position in and around a buffer whose last page is partial.
// For each draw function, it prints a checksum of all the results.
func TestDrawMatchesAPixelAtATime(t *testing.T) {
	const width, height, reach = 5, 11, 13
	random := rand.New(rand.NewPCG(3, 4))
	still := randomBitmap(random, 3, 5)
	frame := randomBitmap(random, 7, 12)
	mask := randomBitmap(random, 7, 12)
	font := newFont("body", "ssd1306", sparse(euro(), glyph('😀', 3, 0, -2, "## .#")))
	text := codec.NewBitmap(40, 18)
	pen, top := 0, 0
	for _, r := range "j€?\n😀W" {
		if g, ok := must(font.Font.Glyphs()).Glyph(r); ok {
			text.Draw(g.Bitmap, pen, top)
			pen += g.Advance
		} else if r == '\n' {
			pen, top = 0, 9
		}
	}
	opaque := &codec.Bitmap{Width: 3, Height: 5, Pix: slices.Repeat([]bool{true}, 15)}
	drawings := []drawing{
		{"still_draw(buffer, W, H, x, y)", still, opaque},
		{"film_draw(buffer, W, H, x, y, 1)", frame, mask},
		{"film_draw(buffer, W, H, x, y, 2)", frame, &codec.Bitmap{}},
		{`body_draw(buffer, W, H, x, y, "j€?\xe2\x82\n😀W\xf0")`, text, text},
	}
	background := slices.Repeat([]byte{0x5a, 0xc3, 0x96}, width)
	places := []int{-32767, 32767}
	for at := -reach; at <= reach; at++ {
		places = append(places, at)
	}
	var calls, want strings.Builder
	for _, d := range drawings {
		fmt.Fprintf(&calls, "  EVERYWHERE(%s);\n", d.call)
		var sum uint16
		for _, y := range places {
			for _, x := range places {
				screen := must(ssd1306.Decode(background, width, 24))
				for i := range width * height {
					if column, row := i%width, i/width; d.mask.Lit(column-x, row-y) {
						screen.Set(column, row, d.picture.Lit(column-x, row-y))
					}
				}
				for _, b := range ssd1306.Encode(screen) {
					sum = sum*31 + uint16(b)
				}
			}
		}
		fmt.Fprintln(&want, sum)
	}
	fmt.Fprintln(&want, 3+pen, advance(font, "😀W"))

	for _, c := range []struct {
		compiler
		attribute string
	}{{sanitized, ""}, {avrGCC, ""}, {avrGXX, "PROGMEM"}} {
		t.Run(c.name, func(t *testing.T) {
			p := newProject(t)
			film := masked(newImage("film", "ssd1306", mask, frame), frame.String(), mask.String())
			options := manifest.Output{Draw: true, Attribute: c.attribute}
			p.emit("assets.h", options, newImage("still", "ssd1306", still), film, font)
			p.program("draw.c", "screen.h")
			p.write("calls.h", calls.String())
			p.compile(c.compiler, "draw.c")
			if c.name == "gcc" {
				p.expect(p.run("./program"), want.String())
			} else {
				p.expect(p.simulate(), want.String())
			}
		})
	}
}

func TestUnusedDrawFunctionsCostNothing(t *testing.T) {
	p := newProject(t)
	p.write("main.c", "#include \"assets.h\"\nint main(void) { return *(const volatile uint8_t *)splash; }\n")
	size := func(options manifest.Output) string {
		p.emit("assets.h", options, mono("splash", "ssd1306", tree), cellFonts()[0])
		p.compile(avrGCC, "main.c")
		return p.run("avr-size", "program")
	}
	p.expect(size(manifest.Output{Draw: true}), size(manifest.Output{}))
}
