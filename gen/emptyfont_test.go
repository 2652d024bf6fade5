package gen

import (
	"fmt"
	"go/format"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/testdata/need"
)

// generateTinyFonts writes every kind of font with no ink, and with one glyph. Their arrays and tables may be empty.
func (w workshop) generateTinyFonts(language decl.Language, extension string) (assets []*Asset, files []File) {
	w.Helper()
	for i, s := range samples(w.T) {
		if s.kind != "font" || !slices.Contains(s.languages, language) {
			continue
		}
		for j, chars := range []string{"U+20", "U+20,U+A0", "U+2E"} {
			keys := strings.Replace(s.keys, "Ag A?V", chars, 1)
			result, err := w.build(fmt.Sprintf("[font.f%d_%d]\n%sout = 'f%[1]d_%[2]d%[4]s'\n", i, j, keys, extension))
			if err != nil && strings.Contains(keys, "vlw") && chars == "U+20" {
				continue // VLW stores no space.
			}
			if err != nil {
				w.Fatal(keys, err)
			}
			if _, err := result.Write(WriteOptions{}); err != nil {
				w.Fatal(err)
			}
			assets = append(assets, result.Assets...)
			files = append(files, result.Files...)
		}
	}
	return assets, files
}

func TestTinyFontsCompile(t *testing.T) {
	for _, extension := range []string{".h", ".c"} {
		t.Run(extension, func(t *testing.T) {
			w := newWorkshop(t)
			assets, _ := w.generateTinyFonts(decl.C, extension)
			w.write("main.c", eachLine(assets, `#include "{name}`+extension+`"`))
			strict := []string{
				"-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I", standIns(t, "include"), "-c", "main.c",
			}
			w.run(need.Tool(t, "gcc", "gcc"), append([]string{"-std=c99"}, strict...)...)
			w.run(need.Tool(t, "g++", "g++"), append([]string{"-std=c++11", "-x", "c++"}, strict...)...)
		})
	}
	t.Run(".go", func(t *testing.T) {
		w := newWorkshop(t)
		w.write("doc.go", "package fonts")
		_, files := w.generateTinyFonts(decl.Go, ".go")
		for _, file := range files {
			if formatted, err := format.Source(file.Data); !slices.Equal(formatted, file.Data) {
				t.Errorf("gofmt changes this file (%v):\n%s", err, file.Data)
			}
		}
		w.makeGoModule()
		w.run("go", "vet", ".")
	})
	t.Run(".py", func(t *testing.T) {
		w := newWorkshop(t)
		assets, _ := w.generateTinyFonts(decl.Python, ".py")
		w.write("main.py", eachLine(assets, "import {name}"))
		w.run(need.Tool(t, "python3", "python3"), "-W", "error", "main.py")
	})
	t.Run(".rs", func(t *testing.T) {
		w := newWorkshop(t)
		assets, _ := w.generateTinyFonts(decl.Rust, ".rs")
		w.write("lib.rs", "#![no_std]\n"+eachLine(assets, "pub mod {name};"))
		w.checkRustCrate("embedded_graphics")
	})
}
