package emit

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// A compiler is a command line that treats every warning as an error.
type compiler struct {
	name, pkg string
	flags     []string
}

var (
	gcc    = compiler{"gcc", "gcc", []string{"-std=c99"}}
	gxx    = compiler{"g++", "g++", []string{"-std=c++11", "-x", "c++"}}
	avrGCC = compiler{"avr-gcc", "gcc-avr and avr-libc", []string{"-std=c99", "-mmcu=atmega2560", "-Os"}}
	avrGXX = compiler{"avr-g++", "gcc-avr and avr-libc", []string{"-std=c++11", "-x", "c++", "-mmcu=atmega2560", "-Os"}}
)

func (p project) tryCompile(c compiler, args ...string) (string, error) {
	p.Helper()
	strict := []string{"-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I", includes(), "-o", "program"}
	return p.try(need.Tool(p, c.name, c.pkg), slices.Concat(strict, c.flags, args)...)
}

func (p project) compile(c compiler, args ...string) {
	p.Helper()
	if output, err := p.tryCompile(c, args...); err != nil {
		p.Fatalf("%s: %v\n%s", c.name, err, output)
	}
}

// simulate returns what the program sends to its serial port.
func (p project) simulate() string {
	p.Helper()
	log := p.run(need.Tool(p, "simavr", "simavr"), "-m", "atmega2560", "-f", "16000000", "program")
	var sent strings.Builder
	// simavr logs each line in green, with a dot for its end.
	for _, line := range regexp.MustCompile("\x1b\\[32m(.*)\\.\n").FindAllStringSubmatch(log, -1) {
		sent.WriteString(line[1] + "\n")
	}
	return sent.String()
}

func drawn(texts ...string) string {
	var all strings.Builder
	for _, text := range texts {
		all.WriteString(codec.MustParseBitmap(text).String())
	}
	return all.String()
}

// An outputCheck checks what a program printed. avr reports whether the program ran on a simulated AVR.
type outputCheck func(p project, output string, avr bool)

// eachBuild writes assets as a header and as a pair, and runs program against
// each, with a second file that includes the header and uses nothing.
func eachBuild(t *testing.T, program string, assets func() []*asset.Asset, check outputCheck) {
	t.Helper()
	t.Parallel()
	for _, c := range []compiler{gcc, gxx, avrGCC, avrGXX} {
		for _, out := range []string{"assets.h", "assets.c"} {
			t.Run(c.name+" "+out, func(t *testing.T) {
				p := newProject(t)
				avr := strings.HasPrefix(c.name, "avr")
				var options manifest.Output
				// AVR needs PROGMEM. The g++ build shows that PROGMEM also compiles on other targets.
				if avr || c.name == "g++" {
					options.Attribute = "PROGMEM"
				}
				p.emit(out, options, assets()...)
				p.program(program, "screen.h")
				p.write("other.c", "#include \"assets.h\"\nint other(void) { return 0; }\n")
				sources := []string{program, "other.c"}
				if out == "assets.c" {
					sources = append(sources, out)
				}
				p.compile(c, sources...)
				if avr {
					check(p, p.simulate(), true)
				} else {
					check(p, p.run("./program"), false)
				}
			})
		}
	}
}

func TestCPictures(t *testing.T) {
	assets := func() []*asset.Asset { return append(pictures(), newOSD()) }
	eachBuild(t, "pictures.c", assets, func(p project, output string, avr bool) {
		want := drawn(tree, tree, corner, "##### ##### ##### .###.", arrow)
		if !avr {
			want += "f800 07e0 001f 1\n80 70000\n2 2\nAhello 255\n256 95\n"
		}
		p.expect(output, want)
	})
}

func TestCFonts(t *testing.T) {
	eachBuild(t, "fonts.c", allFonts, func(p project, output string, _ bool) {
		var want []string
		for _, a := range allFonts()[:4] {
			want = append(want, render(a))
		}
		p.expect(output, append(want, "7\n")...)
	})
}

func TestSinobitNeedsNoOptionOnAVR(t *testing.T) {
	p := newProject(t)
	header := p.emit("tree.h", manifest.Output{}, mono("myBitmap", "sinobit", tree))
	p.expectIn(header, "static const unsigned char myBitmap[] PROGMEM = {\n  0x10,0x80,\n  0x46,0x20,\n  0x0f,0x00,\n")
	p.program("screen.h")
	p.write("main.c", `#include "tree.h"
#include "screen.h"
int main(void) {
  (void)draw_pages;
  for (int y = 0; y < 12; y++)
    for (int x = 0; x < 12; x++)
      screen[y][x] = pgm_read_byte(myBitmap + y * 2 + x / 8) << x % 8 & 0x80;
  show(12, 12);
  return finish();
}
`)
	p.compile(avrGXX, "main.c")
	p.expect(p.simulate(), drawn(tree))
}

func TestPairOfCLinksWithCPlusPlus(t *testing.T) {
	p := newProject(t)
	p.emit("src/assets.c", manifest.Output{}, mono("dot", "ssd1306", "# #"))
	p.write("main.cpp", "#include \"src/assets.h\"\nint main() { return dot[0] != 3; }\n")
	p.compile(gcc, "-c", "src/assets.c", "-o", "assets.o")
	p.compile(gxx, "main.cpp", "-x", "none", "assets.o")
	p.run("./program")
}

func TestPageImageCallCompilesUnchanged(t *testing.T) {
	p := newProject(t)
	picture := codec.NewBitmap(120, 64)
	picture.Set(119, 63, true)
	p.emit("atari_mono2_page.h", manifest.Output{}, newImage("atari_mono2_page", "ssd1306", picture))
	p.write("main.c", `#include "atari_mono2_page.h"
static int display;
static void ssd1306_draw_page_image(int *d, const uint8_t *image, uint8_t w, uint8_t h, uint8_t x, uint8_t y) {
  *d = image[w * h / 8 - 1] + x + y;
}
int main(void) {
  uint8_t x_offset = 0, y_offset = 0;
  ssd1306_draw_page_image(&display, atari_mono2_page,
                          ATARI_MONO2_PAGE_WIDTH,
                          ATARI_MONO2_PAGE_HEIGHT,
                          x_offset, y_offset);
  return display != 0x80 || sizeof atari_mono2_page != 960;
}
`)
	p.compile(gcc, "main.c")
	p.run("./program")
}

// Adafruit GFX has two overloads of drawBitmap. A const pointer selects the overload that reads program memory.
func TestArraysInRAMPickTheOtherOverload(t *testing.T) {
	p := newProject(t)
	inRAM := func(a *asset.Asset) *asset.Asset {
		a.Image.Progmem = false
		return a
	}
	listed := inRAM(masked(mono("sprite_a", "gfx", arrow), arrow))
	listed.Image.Index = "sprite"
	xbm := inRAM(mono("x", "xbm", arrow))
	p.emit("assets.h", manifest.Output{}, mono("flash", "gfx", arrow), inRAM(mono("unused", "gfx", arrow)), listed, xbm)
	p.write("main.cpp", `#include "assets.h"
#include <stdio.h>
static void drawBitmap(const uint8_t *) { puts("progmem"); }
static void drawBitmap(uint8_t *) { puts("ram"); }
int main() { drawBitmap(flash); drawBitmap(sprite_a); drawBitmap(sprite[0].data); drawBitmap(sprite[0].mask); }
`)
	p.compile(gxx, "main.cpp")
	p.expect(p.run("./program"), "progmem\nram\nram\nram\n")
	p.expect(xbm.DrawCall(), "u8g2.drawXBM(x, y, X_WIDTH, X_HEIGHT, x);")
}

func TestAVRLimits(t *testing.T) {
	four := []*asset.Asset{blank("a", 30000), blank("b", 30000), blank("c", 30000), blank("d", 30000)}
	inRAM := newFont("body", "u8g2", digits())
	inRAM.Font.Progmem = false
	for name, c := range map[string]struct {
		assets []*asset.Asset
		flags  []string
		want   string
	}{
		"four pictures": {
			assets: four,
			want: "put 120000 bytes in PROGMEM, and draw calls on AVR reach only the first 65536, " +
				"less the interrupt vectors; make them smaller, or define PIXBAKE_ALLOW_LARGE_PROGMEM",
		},
		"vectors": {
			assets: []*asset.Asset{blank("a", 30000), blank("b", 30000), blank("c", 5310)},
			want:   "put 65310 bytes",
		},
		"just within":   {assets: []*asset.Asset{blank("a", 30000), blank("b", 30000), blank("c", 5300)}},
		"lifted":        {assets: four, flags: []string{"-DPIXBAKE_ALLOW_LARGE_PROGMEM"}},
		"two pictures":  {assets: four[:2]},
		"largest array": {assets: []*asset.Asset{newImage("a", "ssd1306", codec.NewBitmap(32767, 8))}},
		"large array": {
			assets: []*asset.Asset{newImage("a", "ssd1306", codec.NewBitmap(16384, 16))},
			want:   "a takes 32768 bytes, and an array on AVR holds at most 32767",
		},
		"font in RAM": {
			assets: []*asset.Asset{inRAM},
			want:   "body is in RAM, but on AVR its library reads fonts from PROGMEM",
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			p.emit("assets.h", manifest.Output{}, c.assets...)
			p.write("main.c", "#include \"assets.h\"\nint main(void) { return 0; }\n")
			p.compile(gcc, "main.c")
			output, err := p.tryCompile(avrGCC, append(c.flags, "main.c")...)
			if (err != nil) != (c.want != "") {
				t.Fatalf("avr-gcc: %v\n%s", err, output)
			}
			p.expectIn(output, c.want)
		})
	}
}

func TestHeadersOfOneNameCanBeIncludedTogether(t *testing.T) {
	p := newProject(t)
	p.emit("menu/assets.h", manifest.Output{}, mono("up", "gfx", "#"))
	p.emit("game/assets.h", manifest.Output{}, mono("ship", "xbm", "#"))
	p.emit("3d größe.hpp", manifest.Output{}, mono("_3x5", "ssd1306", ". #"))
	p.write("main.c", `#include "menu/assets.h"
#include "game/assets.h"
#include "3d größe.hpp"
int main(void) { return up[0] + ship[0] + _3x5[0] != 0x83; }
`)
	p.compile(gcc, "main.c")
	p.run("./program")
}

func TestAttributePlacesTheData(t *testing.T) {
	p := newProject(t)
	attribute := manifest.Output{Attribute: `__attribute__((section("art"), aligned(32)))`}
	p.emit("assets.h", attribute, append(icons(), walk())...)
	p.write("main.c", `#include "assets.h"
extern const uint8_t __start_art[], __stop_art[];
static int placed(const void *p) {
  uintptr_t address = (uintptr_t)p;
  return address >= (uintptr_t)__start_art && address < (uintptr_t)__stop_art && address % 32 == 0;
}
int main(void) { return !(placed(icon[0].data) && placed(walk) && placed(walk_mask) && !placed(walk_delays_ms)); }
`)
	p.compile(gcc, "main.c")
	p.run("./program")
}

// A compiled program prints each array. The source's name, which appears in a comment, tries to break out of it.
func TestEveryFormatCompilesToItsBytes(t *testing.T) {
	p := newProject(t)
	var assets []*asset.Asset
	var calls, want strings.Builder
	for i, f := range format.Pictures() {
		if f.Choose != nil || f.Storage.Pack != nil {
			continue // the declared array is not simply the frames
		}
		for j, order := range f.Orders() {
			a := noise(fmt.Sprintf("p%d_%d", i, j), order, 300, 12)
			a.Source = hostile
			assets = append(assets, a)
			fmt.Fprintf(&calls, "  PRINT(%s);\n", a.Name)
			for data := a.Data; len(data) > 0; data = data[1:] {
				value := uint16(data[0])
				if order.Words != nil {
					value = order.Words.Uint16(data)
					data = data[1:]
				}
				fmt.Fprintf(&want, "%x ", value)
			}
			want.WriteString("\n")
		}
	}
	blankFont := newFont("spaces", "gfx", &codec.Font{Ascent: 1, Glyphs: sparse().Glyphs[:1]})
	p.emit("assets.h", manifest.Output{}, append(assets, blankFont)...)
	p.write("main.c", `#include <stdio.h>
#include "assets.h"
#define PRINT(a) { for (size_t i = 0; i < sizeof a / sizeof *a; i++) printf("%x ", a[i]); puts(""); }
int main(void) {
`+calls.String()+"}\n")
	for _, c := range []compiler{gcc, gxx} {
		p.compile(c, "main.c")
		p.expect(p.run("./program"), want.String())
	}
}

func TestFontTablesAddUpToItsSize(t *testing.T) {
	for _, a := range allFonts() {
		a.Font.Progmem = true
		file := must(newCFile(Output{Path: "a.h", Assets: []*asset.Asset{a}})).needs()
		if file.Progmem != a.Size() {
			t.Errorf("%s has %d bytes in C, and its size is given as %d", a.Name, file.Progmem, a.Size())
		}
	}
}

func TestDrawCallPassesTheMask(t *testing.T) {
	p := newProject(t)
	p.expect(newImage("a", "rgb565", primaries()).DrawCall(), "display.drawRGBBitmap(x, y, a, A_WIDTH, A_HEIGHT);")
	p.expect(masked(newImage("a", "rgb565", primaries()), "#.#").DrawCall(),
		"display.drawRGBBitmap(x, y, a, a_mask, A_WIDTH, A_HEIGHT);")
	p.expect(masked(mono("a", "gray8", "#", "."), "#", "#").DrawCall(),
		"display.drawGrayscaleBitmap(x, y, a[frame], a_mask[frame], A_WIDTH, A_HEIGHT);")
}

// includes returns the folder of our stand-ins for libraries' headers.
func includes() string { return must(filepath.Abs("../../../testdata/include")) }
