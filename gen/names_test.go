package gen

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

func (w workshop) mustWrite(text string) *Result {
	w.Helper()
	result, err := w.build(text)
	if err == nil {
		_, err = result.Write(WriteOptions{})
	}
	if err != nil {
		w.Fatal(err)
	}
	return result
}

// writeUnderEachWord writes a table under each word of its own code that is not refused as a name.
func (w workshop) writeUnderEachWord(table func(name string) string) []*Asset {
	w.Helper()
	var code []byte
	for _, file := range w.mustWrite(table("my_asset")).Files {
		code = append(code, file.Data...)
	}
	code = regexp.MustCompile(`(?s)/\*.*?\*/|""".*?"""|# [^\n]*`).ReplaceAll(code, nil)
	var assets []*Asset
	words := regexp.MustCompile(`\b[a-z]+\b`).FindAllString(string(code), -1)
	slices.Sort(words)
	for _, word := range slices.Compact(words) {
		if _, err := w.build(table(word)); err == nil && word != "defined" {
			assets = append(assets, w.mustWrite(table(word)).Assets[0])
		}
	}
	return assets
}

// A name is refused, or else the asset's functions work.
func TestNoLocalHidesAnArray(t *testing.T) {
	const sheet = "source = 'sheet.png'\nformat = 'ssd1306'\n"
	for _, c := range []struct{ kind, keys, options, python string }{
		{
			"font", "source = 'go.ttf'\nchars = 'AVx'\nformat = 'gray'\n", "",
			"m.{name}_draw(Display(), 'AV', 0, 0), m.{name}_text_width('AV')",
		},
		{"font", "source = '5x7'\nchars = 'AV'\nformat = 'font-to-py'\n", "", "bytes(m.{name}.get_ch('?')[0])"},
		{"image", sheet + "width = 96\ncompress = 'pixbake'\n", "", "unpack(m.{name}_unpack)"},
		{"image", "pixels = '#'\nformat = 'gfx'\ncompress = 'pixbake'\n", "", "unpack(m.{name}_unpack)"},
		{"image", sheet, "draw = true", ""},
		{"image", sheet + "tile = [12, 12]\nmask = true\n", "draw = true", ""},
	} {
		for _, extension := range []string{".h", ".c", ".py"} {
			if extension == ".py" && c.python == "" || extension != ".py" && strings.Contains(c.keys, "font-to-py") {
				continue
			}
			t.Run(extension, func(t *testing.T) {
				w := newWorkshop(t)
				table := func(name string) string {
					return fmt.Sprintf("[%s.%s]\n%sout = 'a_%[2]s%[4]s'\n[output.'a_%[2]s%[4]s']\n%s\n",
						c.kind, name, c.keys, extension, c.options)
				}
				assets := w.writeUnderEachWord(table)
				if extension == ".py" {
					calls := eachLine(assets, "import a_{name} as m; results.add(repr(("+c.python+")))")
					w.write("main.py", pythonCaller+calls+"assert len(results) == 1, results\n")
					w.run(need.Tool(t, "python3", "python3"), "main.py")
					return
				}
				w.write("main.c", eachLine(assets, `#include "a_{name}`+extension+`"`))
				w.run(need.Tool(t, "g++", "g++"), "-x", "c++", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "main.c")
				// This one would compile, as the parameter has the array's type.
				if c.kind == "image" && extension == ".h" &&
					!strings.Contains(string(w.mustWrite(table("buffer")).Files[0].Data), "buffer_data") {
					t.Error("the function of a picture named buffer reads its own parameter")
				}
			})
		}
	}
}

const pythonCaller = `results = set()
class Display(list):
    def pixel(self, *args): self.append(args)
def unpack(function):
    buffer = bytearray(1000)
    function(buffer)
    return buffer
`

func TestLVGLFallbackOfOurOwn(t *testing.T) {
	w := newWorkshop(t)
	font := func(name, out string) string {
		return fmt.Sprintf("[font.%s]\nsource = '5x7'\nchars = 'a'\nformat = 'lvgl'\nout = %q\n", name, out)
	}
	const fallback = "lvgl_fallback = 'rest'\n"
	w.mustWrite(font("rest", "one.h") + font("body", "one.h") + fallback + font("title", "two.h") + fallback)
	w.write("main.c", "#include \"one.h\"\n#include \"two.h\"\n")
	for _, language := range []string{"c", "c++"} {
		w.run(need.Tool(t, "gcc", "gcc"), "-x", language, "-fsyntax-only", "-I", standIns(t, "include"), "main.c")
	}
	_, err := w.build(font("body", "one.h") + fallback + font("rest", "one.h"))
	if err == nil || !strings.Contains(err.Error(), "move that table above") {
		t.Errorf("a fallback that comes later gives %v", err)
	}
}
