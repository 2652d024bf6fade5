package emit

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// The programs draw grayText at (5, 3), in the colour ff8001 on a background of 1020f0.
// Some fonts lack some of its characters. Its first line is the widest.
const grayText = "ABCA€BB😀ACBA@\nCĀŻA"

// grayFonts returns fonts that cover each bit depth, and each integer size
// of a code point, an offset, a metric and a kerning pair.
func grayFonts() []*codec.Font {
	random := rand.New(rand.NewPCG(9, 10))
	font := func(depth int, kerns bool, codes ...rune) *codec.Font {
		f := &codec.Font{Ascent: 4, Descent: 2, Depth: depth}
		maxLevel := 1<<max(depth, 1) - 1
		for _, code := range codes {
			g := codec.Glyph{
				Code:    code,
				Advance: 3 + random.IntN(4),
				Offset:  image.Pt(random.IntN(4)-2, random.IntN(4)-6),
			}
			coverage := image.NewAlpha(image.Rect(0, 0, 1+random.IntN(5), 1+random.IntN(5)))
			for i := range coverage.Pix {
				coverage.Pix[i] = uint8(random.IntN(maxLevel+1) * 255 / maxLevel)
			}
			g.SetCoverage(coverage)
			if depth == 0 {
				g.Coverage = nil
			}
			f.Glyphs = append(f.Glyphs, g)
			for _, right := range codes {
				if kerns && strings.ContainsRune(grayText, code) && strings.ContainsRune(grayText, right) {
					f.Kerning = append(f.Kerning, codec.KernPair{Left: code, Right: right, Pixels: random.IntN(5) - 2})
				}
			}
		}
		return f
	}
	var many []rune
	for code := 'A'; code <= 'Ż'; code++ {
		many = append(many, code)
	}
	wide := font(4, true, 'A', 'B', 'C', '€')
	wide.Glyphs[1].Advance = 300
	return []*codec.Font{
		font(0, true, 'A', 'B', 'C'),
		font(2, false, '\n', 'A', 'C'),
		font(4, true, 'A', 'B', '€', '😀'),
		font(8, true, many...),
		wide,
	}
}

// grayTranscript returns what a program prints for a font: each pixel, the pen's last x and the text's width.
func grayTranscript(f *codec.Font) string {
	var log strings.Builder
	pen, y, widest := 0, 3, 0
	for line := range strings.SplitSeq(grayText, "\n") {
		pen = 5
		last := rune(-1)
		for _, r := range line {
			g, ok := f.Glyph(r)
			pen += f.Kern(last, r)
			last = r
			for i := 0; ok && i < len(g.Bitmap.Pix); i++ {
				column, row := i%g.Bitmap.Width, i/g.Bitmap.Width
				share := float64(g.Alpha(column, row)) / 255
				mix := func(ink, paper float64) int { return int(math.Round(paper + (ink-paper)*share)) }
				if share > 0 {
					fmt.Fprintf(&log, "%d %d %02x%02x%02x\n",
						pen+g.Offset.X+column, y+f.Ascent+g.Offset.Y+row,
						mix(0xff, 0x10), mix(0x80, 0x20), mix(0x01, 0xf0))
				}
			}
			pen += g.Advance
		}
		y += f.Height()
		widest = max(widest, pen-5)
	}
	return log.String() + fmt.Sprintln(pen, widest)
}

// grayAssets returns the fonts, a line of code for each font, and what that code must print. In pattern,
// {f} stands for the font's name, {F} for its exported Go name, and {text} for grayText as a string literal.
func grayAssets(pattern string) (assets []*asset.Asset, calls, want string) {
	literal := `"` + strings.ReplaceAll(grayText, "\n", `\n`) + `"`
	for i, f := range grayFonts() {
		name := fmt.Sprint("smooth", i)
		assets = append(assets, newFont(name, "gray", f))
		want += grayTranscript(f)
		placeholders := strings.NewReplacer("{f}", name, "{F}", ident.Exported(name), "{text}", literal)
		calls += placeholders.Replace(pattern) + "\n"
	}
	return assets, calls, want
}

func TestEveryLanguageDrawsGrayFonts(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]compiler{"C": sanitized, "AVR": avrGCC} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			assets, calls, want := grayAssets(`
  pen = {f}_draw(plot, NULL, 5, 3, {text}, 0xff8001, 0x1020f0);
  print((unsigned)pen, ' ');
  print((unsigned){f}_text_width({text}), '\n');`)
			p.emit("assets.h", manifest.Output{}, assets...)
			p.program("screen.h")
			p.write("main.c", `#include "assets.h"
#include "screen.h"
static void plot(void *display, int x, int y, uint32_t rgb) {
  (void)display, (void)draw_pages, (void)show;
  print((unsigned)x, ' ');
  print((unsigned)y, ' ');
  for (int shift = 20; shift >= 0; shift -= 4) put("0123456789abcdef"[rgb >> shift & 15]);
  put('\n');
}
int main(void) {
  int pen;
`+calls+"  return finish();\n}\n")
			p.compile(c, "main.c")
			if slices.Equal(c.flags, avrGCC.flags) {
				p.expect(p.simulate(), want)
			} else {
				p.expect(p.run("./program"), want)
			}
		})
	}
	t.Run("Go", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := grayAssets(
			"fmt.Println({F}.Blend(screen{}, 5, 3, {text}, ink, paper), {F}.TextWidth({text}))")
		p.write("main.go", `package main
import ("fmt"; "image/color")
type screen struct{}
func (screen) SetPixel(x, y int16, c color.RGBA) { fmt.Printf("%d %d %x\n", x, y, []byte{c.R, c.G, c.B}) }
var ink, paper = color.RGBA{0xff, 0x80, 0x01, 0xff}, color.RGBA{0x10, 0x20, 0xf0, 0xff}
func main() {
`+calls+"}\n")
		p.emitGo("assets.go", manifest.Output{}, assets...)
		p.expect(p.runGo(), want)
	})
	t.Run("Python", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := grayAssets(
			"print({f}_draw(Screen(), {text}, 5, 3, 0xFF8001, 0x1020F0, int), {f}_text_width({text}))")
		p.emit("assets.py", manifest.Output{}, assets...)
		p.write("main.py", `from assets import *
class Screen:
    def pixel(self, x, y, c): print(x, y, '%06x' % c)
`+calls)
		p.expect(p.run(need.Tool(t, "python3", "python3"), "main.py"), want)
	})
	t.Run("Rust", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := grayAssets(`
    let pen = assets::{f}_draw({text}, 5, 3, [0xff, 0x80, 1], [0x10, 0x20, 0xf0], plot);
    println!("{pen} {}", assets::{f}_text_width({text}));`)
		p.emit("assets.rs", manifest.Output{}, assets...)
		p.write("main.rs", `mod assets;
fn plot(x: i32, y: i32, [r, g, b]: [u8; 3]) { println!("{x} {y} {r:02x}{g:02x}{b:02x}"); }
fn main() {
`+calls+"}\n")
		p.run(need.Tool(t, "rustc", "rustc"), "--edition=2021", "-Dwarnings", "main.rs")
		p.expect(p.run("./main"), want)
	})
}
