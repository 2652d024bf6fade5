package gen

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// A sample is a table that uses one row of the formats in one way.
type sample struct {
	kind, keys string
	languages  []decl.Language
}

// samples has every row with each of its compressions and depths, so a new one cannot escape.
func samples(t *testing.T) []sample {
	t.Helper()
	var all []sample
	for _, row := range format.Pictures() {
		for _, p := range row.Orders() {
			keys := fmt.Sprintf("source = 'sheet.png'\nformat = %q\n", p.FullName())
			if p.Choose != nil {
				var err error
				if p, err = p.Choose(new(manifest.Image), true); err != nil {
					t.Fatal(err)
				}
			}
			all = append(all, storageSamples(p, keys)...)
			if slices.Contains(p.Keys, "key_color") {
				keyed := keys + "tile = [12, 12]\nkey_color = 'magenta'\n"
				all = append(all, sample{"image", keyed, p.Storage.Code.Languages()})
			}
		}
	}
	for _, f := range format.Fonts() {
		keys := fmt.Sprintf("source = 'go.ttf'\nsize = 9\nchars = 'Ag A?V'\nformat = %q\n", f.Name)
		all = append(all, sample{"font", keys, f.Code.Languages()})
		for _, compression := range f.Compressions {
			compressed := keys + fmt.Sprintf("compress = %q\n", compression)
			all = append(all, sample{"font", compressed, f.Code.Languages()})
		}
		for _, depth := range f.Depths {
			all = append(all, sample{"font", keys + fmt.Sprintf("bpp = %d\n", depth), f.Code.Languages()})
		}
	}
	return all
}

// storageSamples has a still and some frames in each way that p can be stored.
func storageSamples(p *format.Picture, keys string) (all []sample) {
	for _, s := range append([]format.Storage{p.Storage}, p.Compressed...) {
		keys := keys
		if s.Compression != "" {
			keys += fmt.Sprintf("compress = %q\n", s.Compression)
		}
		frames := keys
		if !s.SingleFrame && p.WholeFile == nil {
			frames += "tile = [12, 12]\n"
		}
		if !s.NoMask && !p.Colors.HasAlpha() {
			frames += "mask = true\n"
		}
		all = append(all, sample{"image", keys, s.Code.Languages()}, sample{"image", frames, s.Code.Languages()})
	}
	return all
}

// A workshop is a folder with sources for the samples.
type workshop struct {
	*testing.T
	dir string
}

func newWorkshop(t *testing.T) workshop {
	t.Helper()
	t.Parallel()
	w := workshop{t, t.TempDir()}
	sheet := image.NewNRGBA(image.Rect(0, 0, 24, 12))
	for i := range 24 * 12 {
		x, y := i%24, i/24
		sheet.SetNRGBA(x, y, color.NRGBA{uint8(x * 11), uint8(y * 23), 0x80, uint8(min(x+y, 3) * 85)})
	}
	var file strings.Builder
	if err := png.Encode(&file, sheet); err != nil {
		t.Fatal(err)
	}
	w.write("sheet.png", file.String())
	w.write("go.ttf", string(goregular.TTF))
	return w
}

func (w workshop) write(name, content string) {
	w.Helper()
	if err := os.WriteFile(filepath.Join(w.dir, name), []byte(content), 0o600); err != nil {
		w.Fatal(err)
	}
}

func (w workshop) run(program string, args ...string) {
	w.Helper()
	cmd := exec.CommandContext(w.Context(), program, args...)
	cmd.Dir = w.dir
	if output, err := cmd.CombinedOutput(); err != nil {
		w.Fatalf("%s: %v\n%s", program, err, output)
	}
}

func (w workshop) build(text string) (*Result, error) {
	m, err := manifest.Parse(filepath.Join(w.dir, "pixbake.toml"), []byte(text))
	if err != nil {
		return nil, err
	}
	return Build(w.Context(), m)
}

// generate writes a file for each sample that lists the language, and returns their assets.
func (w workshop) generate(language decl.Language, extension string) []*Asset {
	w.Helper()
	var tables strings.Builder
	for i, s := range samples(w.T) {
		table := fmt.Sprintf("[%s.asset%d]\n%sout = 'asset%[2]d%[4]s'\n", s.kind, i, s.keys, extension)
		if slices.Contains(s.languages, language) {
			tables.WriteString(table)
			continue
		}
		_, err := w.build(table)
		for _, listed := range s.languages {
			first, _, _ := strings.Cut(string(listed), " ")
			if err == nil || !strings.Contains(err.Error(), " "+first) {
				w.Errorf("%sgives %v, want an error that names %s", table, err, listed)
			}
		}
	}
	result, err := w.build(tables.String())
	if err != nil {
		w.Fatal(err)
	}
	if _, err := result.Write(WriteOptions{}); err != nil {
		w.Fatal(err)
	}
	for _, a := range result.Assets {
		b := &decl.Block{Language: language, Name: a.Name, FirstName: a.Name}
		a.built.Declare(b)
		_, err := a.Pictures()
		explained := b.Call != "" || b.Comment != nil
		if err != nil || len(b.Items) == 0 || !explained || a.Size == 0 {
			w.Errorf("%s in %s has %d declarations, the call %q and %d bytes, and decoding it gives %v",
				a.Format, language, len(b.Items), b.Call, a.Size, err)
		}
	}
	return result.Assets
}

// eachLine repeats a line for each asset, with the asset's name in place of {name} and {Name}.
func eachLine(assets []*Asset, line string) string {
	var text strings.Builder
	for _, a := range assets {
		names := strings.NewReplacer("{name}", a.Name, "{Name}", ident.Exported(a.Name))
		text.WriteString(names.Replace(line) + "\n")
	}
	return text.String()
}

// standIns returns a path among our stand-ins for the libraries that generated code imports.
func standIns(t *testing.T, name string) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("..", "testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// makeGoModule makes the folder a module with pixbake's own dependencies, and the stand-in for tinyfont.
func (w workshop) makeGoModule() {
	w.Helper()
	for _, name := range []string{"go.mod", "go.sum"} {
		content, err := os.ReadFile(filepath.Join("..", name))
		if err != nil {
			w.Fatal(err)
		}
		w.write(name, string(content))
	}
	// The version must be above the one that TinyGo's drivers require, or go would want to update go.mod.
	const tinyfont = "tinygo.org/x/tinyfont"
	w.run(need.Tool(w, "go", "golang"), "mod", "edit",
		"-require="+tinyfont+"@v0.999.0", "-replace="+tinyfont+"="+standIns(w.T, "standins/tinyfont"))
}

// checkRustCrate type-checks lib.rs, which may use the stand-ins for the given crates.
func (w workshop) checkRustCrate(crates ...string) {
	w.Helper()
	rustc := need.Tool(w, "rustc", "rustc")
	flags := []string{"--edition=2021", "--crate-type=lib", "--emit=metadata", "-Dwarnings"}
	for _, crate := range crates {
		w.run(rustc, append(flags, standIns(w.T, "standins/"+crate+".rs"))...)
		flags = append(flags, fmt.Sprintf("--extern=%s=lib%[1]s.rmeta", crate))
	}
	w.run(rustc, append(flags, "lib.rs")...)
}

// This test compiles the declarations. The tests in drawcalls_test.go compile the calls in their comments.
func TestEveryRowCompilesInEachOfItsLanguages(t *testing.T) {
	for _, extension := range []string{".h", ".c"} {
		t.Run(extension, func(t *testing.T) {
			w := newWorkshop(t)
			assets := slices.DeleteFunc(w.generate(decl.C, extension), onlyInLVGL8)
			includes := eachLine(assets, `#include "{name}`+extension+`"`)
			w.write("main.c", includes+"int main(void) { return 0; }\n")
			strict := []string{
				"-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I", standIns(t, "include"), "-o", "program", "main.c",
			}
			w.run(need.Tool(t, "gcc", "gcc"), append([]string{"-std=c99"}, strict...)...)
			w.run(need.Tool(t, "g++", "g++"), append([]string{"-std=c++11", "-x", "c++"}, strict...)...)
		})
	}
	t.Run(".go", func(t *testing.T) {
		w := newWorkshop(t)
		w.write("main.go", "package main")
		assets := w.generate(decl.Go, ".go")
		fonts := slices.DeleteFunc(assets, func(a *Asset) bool { return a.Kind != manifest.KindFont })
		w.write("main.go", goDrawer+eachLine(fonts, `draw("{name}", {Name})`)+"}\n")
		w.makeGoModule()
		w.run("go", "vet", ".")
		w.run("go", "run", ".")
	})
	t.Run(".py", func(t *testing.T) {
		w := newWorkshop(t)
		w.write("main.py", eachLine(w.generate(decl.Python, ".py"), "import {name}"))
		w.run(need.Tool(t, "python3", "python3"), "-W", "error", "main.py")
	})
	t.Run(".rs", func(t *testing.T) {
		w := newWorkshop(t)
		w.write("lib.rs", "#![no_std]\n"+eachLine(w.generate(decl.Rust, ".rs"), "pub mod {name};"))
		w.checkRustCrate("embedded_graphics")
	})
}

// goDrawer starts a program that panics if a font with our Draw method sets no pixel.
const goDrawer = `package main

import "image/color"

type counter int

func (n *counter) SetPixel(int16, int16, color.RGBA) { *n++ }

func draw(name string, font any) {
	type display = interface{ SetPixel(x, y int16, c color.RGBA) }
	if font, ok := font.(interface {
		Draw(display, int16, int16, string, color.RGBA) int16
	}); ok {
		var n counter
		if font.Draw(&n, 0, 0, "Ag\n€V", color.RGBA{255, 255, 255, 255}); n == 0 {
			panic(name + " draws nothing")
		}
	}
}

func main() {
`
