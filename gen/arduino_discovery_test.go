package gen

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

// Arduino adds a library to a build when the preprocessor reports one of its headers as missing.
// After a failed __has_include of that header, avr-gcc reports nothing.
func TestArduinoFindsTheLibraryOfAGeneratedHeader(t *testing.T) {
	const (
		picture = "[image.a]\nsource = 'sheet.png'\nformat = 'lvgl'\n"
		font    = "source = '5x7'\nformat = 'gfx'\n"
	)
	for name, c := range map[string]struct{ header, tables, includes string }{
		"LVGL": {"lvgl.h", picture + "out = 'sketch/a.c'", "#include \"a.h\"\n"},
		"Adafruit GFX": {
			"gfxfont.h",
			"[font.a]\n" + font + "out = 'sketch/a.c'\n[font.b]\n" + font + "out = 'sketch/b.h'",
			"#include \"a.h\"\n#include \"b.h\"\n",
		},
	} {
		t.Run(name, func(t *testing.T) {
			builder := need.Tool(t, "arduino-builder", "arduino-builder")
			hardware := need.File(t, "/usr/share/arduino/hardware", "arduino-core-avr")
			w := newWorkshop(t)
			w.generateTables(c.tables)
			for _, folder := range []string{"libraries/display", "build"} {
				if err := os.MkdirAll(filepath.Join(w.dir, folder), 0o700); err != nil {
					t.Fatal(err)
				}
			}
			standIn, err := os.ReadFile(standIns(t, "include/"+c.header))
			if err != nil {
				t.Fatal(err)
			}
			w.write("libraries/display/"+c.header, string(standIn))
			w.write("sketch/sketch.ino", c.includes+"void setup() {}\nvoid loop() {}\n")
			const builderFiles = "/usr/share/arduino-builder"
			w.run(builder, "-hardware", hardware, "-hardware", builderFiles, "-tools", builderFiles,
				"-libraries", filepath.Join(w.dir, "libraries"), "-build-path", filepath.Join(w.dir, "build"),
				"-fqbn", "arduino:avr:uno", "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=9", "sketch/sketch.ino")
		})
	}
}

// Some projects have only the folder above LVGL's on their include path.
func TestLVGLIsFoundInItsFolder(t *testing.T) {
	w := newWorkshop(t)
	w.generateTables("[image.a]\nsource = 'sheet.png'\nformat = 'lvgl'\nout = 'a.c'")
	if err := os.Symlink(standIns(t, "include"), filepath.Join(w.dir, "lvgl")); err != nil {
		t.Skip(err)
	}
	w.run(need.Tool(t, "gcc", "gcc"), "-fsyntax-only", "-DARDUINO=10807", "a.c")
}

// generateTables builds a manifest, and writes its outputs.
func (w workshop) generateTables(tables string) {
	w.Helper()
	result, err := w.build(tables)
	if err == nil {
		_, err = result.Write(WriteOptions{})
	}
	if err != nil {
		w.Fatal(err)
	}
}
