package gen

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// The comment above a generated asset shows a draw call, which users paste into
// their firmware. These tests paste the call of every row into a function, and
// compile it against the stand-ins in testdata/include and testdata/standins.
//
// A row whose call names a new library fails until that library has a stand-in.

// A drawCall is the code in the comment of one generated asset.
type drawCall struct {
	// name is the name of the asset, and of its file without the extension.
	name string
	// row is the kind, the format and any compression: "image xbm flipper".
	row  string
	code string
}

// A variant is a setting that can change a draw call, or the types of its arguments.
type variant struct {
	// samplesWith, if set, limits the variant to the samples whose keys contain this text.
	samplesWith string

	namePrefix            string
	assetKeys, outputKeys string
	// options is what outputKeys sets.
	options manifest.Output
	// partial is set if only some samples accept the setting.
	partial bool
}

// drawCalls writes a file for every sample in each variant, and returns the calls in those files.
func (w workshop) drawCalls(language decl.Language, extension string, variants ...variant) []drawCall {
	w.Helper()
	var calls []drawCall
	for i, v := range variants {
		before := len(calls)
		for j, s := range samples(w.T) {
			if !slices.Contains(s.languages, language) || !strings.Contains(s.keys, v.samplesWith) {
				continue
			}
			name := fmt.Sprintf("%svariant%d_asset%d", v.namePrefix, i, j)
			table := fmt.Sprintf("[%s.%s]\n%s%s\nout = %q\n", s.kind, name, s.keys, v.assetKeys, name+extension)
			output := fmt.Sprintf("[output.%q]\n%s\n", name+extension, v.outputKeys)
			result, err := w.build(table + output)
			if err != nil && v.partial {
				continue
			}
			if err != nil {
				w.Fatalf("%s%s%v", table, output, err)
			}
			if call, ok := w.writeDrawCall(result, language, v); ok {
				calls = append(calls, call)
			}
		}
		if len(calls) == before {
			w.Fatalf("no row has a draw call with %+v", v)
		}
	}
	return calls
}

// writeDrawCall writes the files of a result that has one asset, and returns the
// call that their comment shows. It reports false for a row that has nothing to compile.
func (w workshop) writeDrawCall(result *Result, language decl.Language, v variant) (drawCall, bool) {
	w.Helper()
	var generated strings.Builder
	for _, file := range result.Files {
		w.write(filepath.Base(file.Path), string(file.Data))
		generated.Write(file.Data)
	}
	a := result.Assets[0]
	row := fmt.Sprintf("%s %s", a.Kind, a.Format)
	if a.Kind == manifest.KindImage && a.built.Image.Storage.Compression != "" {
		row += " " + string(a.built.Image.Storage.Compression)
	}
	if a.Kind == manifest.KindImage && a.Spec.Image.KeyColor != nil {
		row += " keyed"
	}
	b := &decl.Block{Language: language, Name: a.Name, FirstName: a.Name, Options: v.options}
	a.built.Declare(b)

	// Marlin finds its boot screen by name, so that comment is a sentence.
	drawnByFirmware := row == "image gfx marlin"
	onlyInC := b.Call == "" && len(b.Comment) > 0 && strings.HasPrefix(b.Comment[0], "In C or C++: ")
	if drawnByFirmware || (onlyInC && language != decl.C) {
		return drawCall{}, false
	}
	if b.Call == "" {
		w.Errorf("%s has no draw call in %s", row, language)
	}
	lines := codeInComment(b)
	for _, line := range lines {
		for statement := range strings.SplitSeq(line, "; ") {
			if !strings.Contains(generated.String(), statement) {
				w.Errorf("the comment of %s does not show %q", row, statement)
			}
		}
	}
	return drawCall{name: a.Name, row: row, code: strings.Join(lines, "\n")}, true
}

// codeInComment returns a block's call, and the further code in its comment.
// Comment lines that end in a full stop are prose. In C, code follows a remark and a colon.
func codeInComment(b *decl.Block) []string {
	lines := []string{b.Call}
	for _, line := range b.Comment {
		if strings.HasSuffix(line, ".") {
			continue
		}
		if _, code, ok := strings.Cut(line, ": "); ok && b.Language == decl.C {
			line = code
		}
		lines = append(lines, line)
	}
	return lines
}

// matches reports whether the call's row matches any of the patterns of [path.Match], with any compression.
func (c drawCall) matches(patterns ...string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		plain, _ := path.Match(pattern, c.row)
		compressed, _ := path.Match(pattern+" *", c.row)
		return plain || compressed
	})
}

// A cLibrary is what surrounds the draw calls of some rows in a user's C or C++ program.
type cLibrary struct {
	rows    []string
	headers []string
	// variables is a list of parameters, beside commonCVariables.
	variables string
	cppOnly   bool
	flags     []string
}

const commonCVariables = "int x, int y, unsigned frame, uint8_t *buffer"

// cLibraries lists the libraries. A row belongs to the first one that matches it.
func cLibraries() []cLibrary {
	const lvglVariables = "lv_obj_t *image, lv_obj_t *animation, lv_obj_t *label"
	lvgl8 := []string{"-DLVGL=804"}
	return []cLibrary{
		{
			rows:      []string{"image rgb* keyed"},
			headers:   []string{"TFT_eSPI.h", "LovyanGFX.hpp"},
			variables: "TFT_eSPI &tft, lgfx::LGFXBase &lcd",
			cppOnly:   true,
		},
		{
			rows:      []string{"image gfx", "image gray8", "image rgb565", "image rgb565-le", "font gfx"},
			headers:   []string{"Adafruit_GFX.h"},
			variables: "Adafruit_GFX &display, uint16_t color",
			cppOnly:   true,
		},
		{
			rows:      []string{"image sinobit"},
			headers:   []string{"Adafruit_GFX.h"},
			variables: "Adafruit_GFX &matrix",
			cppOnly:   true,
		},
		{
			rows:      []string{"image epd-*"},
			headers:   []string{"GxEPD2.h"},
			variables: "GxEPD2 &display, uint16_t black, uint16_t red, uint16_t yellow",
			cppOnly:   true,
		},
		{
			rows:      []string{"image xbm flipper"},
			headers:   []string{"gui/canvas.h"},
			variables: "Canvas *canvas, IconAnimation *animation",
		},
		{
			rows:      []string{"image xbm", "font u8g2", "font u8x8"},
			headers:   []string{"U8g2lib.h"},
			variables: "U8G2 &u8g2, U8X8 &u8x8",
			cppOnly:   true,
		},
		{
			rows:      []string{"font thingpulse"},
			headers:   []string{"OLEDDisplay.h"},
			variables: "OLEDDisplay &display",
			cppOnly:   true,
		},
		{
			rows:    []string{"image arduboy"},
			headers: []string{"Sprites.h"},
			cppOnly: true,
		},
		{
			rows:      []string{"image rgb565-swapped", "image argb8888", "image indexed*", "font vlw"},
			headers:   []string{"TFT_eSPI.h", "LovyanGFX.hpp"},
			variables: "TFT_eSPI &tft, lgfx::LGFXBase &lcd",
			cppOnly:   true,
		},
		{
			rows:      []string{"image lvgl-argb8565"},
			variables: lvglVariables,
			flags:     lvgl8,
		},
		{
			rows:      []string{"image lvgl-argb8565-swapped", "image lvgl-rgb565a8-swapped"},
			variables: lvglVariables,
			flags:     slices.Concat(lvgl8, []string{"-DLV_COLOR_16_SWAP"}),
		},
		{
			rows:      []string{"image lvgl-*", "font lvgl"},
			variables: lvglVariables,
		},
		{
			rows:      []string{"image qgf-*", "font qff"},
			headers:   []string{"qp.h"},
			variables: "painter_device_t display, painter_image_handle_t image, painter_font_handle_t font",
		},
		{
			rows:      []string{"font gray"},
			variables: "pixbake_put *put, void *display",
		},
		{
			// All other rows use no library. Their calls read a pixel, or call a generated function.
			rows: []string{"*"},
			variables: "int width, int height, uint32_t code, int lit, int level, uint16_t color, " +
				"const uint8_t *rgb, const uint8_t *glyph, const uint8_t *cells",
		},
	}
}

// program returns a source file that has a function for each call.
func (l cLibrary) program(calls []drawCall) string {
	var text strings.Builder
	for _, header := range l.headers {
		fmt.Fprintf(&text, "#include <%s>\n", header)
	}
	parameters := commonCVariables
	if l.variables != "" {
		parameters += ", " + l.variables
	}
	for _, call := range calls {
		fmt.Fprintf(&text, "#include \"%s.h\"\n", call.name)
		fmt.Fprintf(&text, "void use_%s(%s) {\n%s /* %s */\n}\n", call.name, parameters, call.code, call.row)
	}
	return text.String()
}

// compileC compiles each call as C++, and also as C if its library allows that.
func (w workshop) compileC(calls []drawCall) {
	w.Helper()
	gcc, gpp := need.Tool(w, "gcc", "gcc"), need.Tool(w, "g++", "g++")
	common := []string{
		"-Wall", "-Wextra", "-Wpedantic", "-Werror", "-Wno-unused-parameter", "-Wno-unused-but-set-parameter",
		"-fsyntax-only", "-I", standIns(w.T, "include"),
	}
	for _, library := range cLibraries() {
		var own, others []drawCall
		for _, call := range calls {
			if call.matches(library.rows...) {
				own = append(own, call)
			} else {
				others = append(others, call)
			}
		}
		calls = others
		if len(own) == 0 {
			w.Fatalf("no row matches %q", library.rows)
		}
		w.write("calls.c", library.program(own))
		args := slices.Concat(common, library.flags, []string{"calls.c"})
		w.run(gpp, append([]string{"-std=c++11", "-x", "c++"}, args...)...)
		if !library.cppOnly {
			w.run(gcc, append([]string{"-std=c99"}, args...)...)
		}
	}
}

func TestDrawCallsCompileWithAHeader(t *testing.T) {
	w := newWorkshop(t)
	w.compileC(w.drawCalls(decl.C, ".h",
		variant{assetKeys: "progmem = true"},
		variant{assetKeys: "progmem = false"},
		variant{outputKeys: "draw = true", options: manifest.Output{Draw: true}, partial: true},
		// This prefix makes the asset an Icon of the Flipper Zero.
		variant{samplesWith: "flipper", namePrefix: "I_"},
		// This makes more frames than lv_animimg can count.
		variant{samplesWith: "lvgl-a1", assetKeys: "tile = [1, 1]", partial: true},
	))
}

func TestDrawCallsCompileWithAPair(t *testing.T) {
	w := newWorkshop(t)
	w.compileC(w.drawCalls(decl.C, ".c", variant{}))
}

// goCallers starts a file of functions that hold draw calls. Packages drivers and pixel are the real ones.
const goCallers = `package main

import (
	"image/color"

	"tinygo.org/x/drivers"
	"tinygo.org/x/drivers/pixel"
	"tinygo.org/x/tinyfont"
)

// A device has the methods of TinyGo's display drivers, which compile only with TinyGo.
type device[T pixel.Color] interface {
	drivers.Displayer
	SetBuffer([]byte) error
	DrawBitmap(x, y int16, bitmap pixel.Image[T]) error
}

func main() {}
`

// goCaller is formatted with the row, the display's colour type and the call.
const goCaller = `
// %s
func _(display device[pixel.%s], x, y, baseline int16, frame int, buffer []byte) {
	%s
}
`

func TestDrawCallsCompileInGo(t *testing.T) {
	w := newWorkshop(t)
	w.write("main.go", goCallers)
	calls := w.drawCalls(decl.Go, ".go",
		variant{},
		variant{outputKeys: "go_type = 'string'", options: manifest.Output{GoType: manifest.GoString}},
	)
	var functions strings.Builder
	for _, call := range calls {
		color := "Monochrome"
		switch {
		case call.matches("image rgb565*"):
			color = "RGB565BE"
		case call.matches("image rgb888"):
			color = "RGB888"
		}
		fmt.Fprintf(&functions, goCaller, call.row, color, call.code)
	}
	w.write("main.go", goCallers+functions.String())
	w.makeGoModule()
	w.run("go", "build", ".")
}

// pythonCallers starts a script that runs draw calls.
const pythonCallers = `import sys

sys.path.append(sys.argv[1])

import framebuf
from writer import Writer


def run(name, row, code):
    module = __import__(name)
    display = framebuf.FrameBuffer(bytearray(1024), 128, 64, framebuf.MONO_VLSB)
    scope = dict(framebuf=framebuf, Writer=Writer, display=display, x=1, y=2, frame=1, buffer=bytearray(1024))
    scope[name] = module  # a font for Writer is a whole module
    scope.update(vars(module))
    exec(compile(code, row, "exec"), scope)


`

func TestDrawCallsRunInPython(t *testing.T) {
	w := newWorkshop(t)
	var runs strings.Builder
	for _, call := range w.drawCalls(decl.Python, ".py", variant{}) {
		fmt.Fprintf(&runs, "run(%q, %q, %q)\n", call.name, call.row, call.code)
	}
	w.write("main.py", pythonCallers+runs.String())
	w.run(need.Tool(t, "python3", "python3"), "-B", "-W", "error", "main.py", standIns(t, "standins/micropython"))
}

// rustCallers starts a crate of functions that hold draw calls.
const rustCallers = `#![no_std]
#![allow(unused_mut, unused_variables)]
use embedded_graphics::{image::*, mock_display::*, mono_font::*, pixelcolor::*, prelude::*, text::*};
`

// rustCaller is formatted with the asset's name, its row, the display's type and the call.
const rustCaller = `
pub mod %[1]s; // %[2]s
pub fn use_%[1]s(
    mut display: %[3]s, mut buffer: [u8; 1024], frame: usize, x: i32, y: i32,
    top_left: Point, baseline_left: Point, color: BinaryColor, put: fn(i32, i32, u8, u8, u8),
) -> Result<(), core::convert::Infallible> {
    use %[1]s::*;
    %[4]s
    Ok(())
}
`

func rustDisplay(call drawCall) string {
	switch {
	case call.matches("image ssd1306"):
		return "ssd1306::Ssd1306"
	case call.matches("image gray2"):
		return "MockDisplay<Gray2>"
	case call.matches("image gray4"):
		return "MockDisplay<Gray4>"
	case call.matches("image gray8"):
		return "MockDisplay<Gray8>"
	case call.matches("image rgb565*"):
		return "MockDisplay<Rgb565>"
	case call.matches("image rgb888"):
		return "MockDisplay<Rgb888>"
	}
	return "MockDisplay<BinaryColor>"
}

func TestDrawCallsCompileInRust(t *testing.T) {
	w := newWorkshop(t)
	var functions strings.Builder
	for _, call := range w.drawCalls(decl.Rust, ".rs", variant{}) {
		fmt.Fprintf(&functions, rustCaller, call.name, call.row, rustDisplay(call), call.code)
	}
	w.write("lib.rs", rustCallers+functions.String())
	w.checkRustCrate("embedded_graphics", "ssd1306", "u8g2_fonts")
}
