package main

import (
	"strings"
	"testing"
)

// Linux lets a name have any bytes. Old archives and network drives store é as the one byte of Latin-1.
func TestLatin1Names(t *testing.T) {
	t.Parallel()
	const cafe = "caf\xe9"
	p := newProject(t)
	p.write(cafe+"/"+cafe+".pgm", leftLit)
	p.write(cafe+"/main.ino", "#include <U8g2lib.h>\nconst char *greeting = \"Hi\";\n")
	run := func(args ...string) string {
		t.Helper()
		output, err := p.command("pixbake", args...).CombinedOutput()
		if err != nil {
			t.Fatalf("%q: %v\n%s", args, err, output)
		}
		return string(output)
	}

	run("init")
	if text := p.read("pixbake.toml"); !strings.Contains(text, "[image.cafe]\nsource = \"café/café.pgm\"") {
		t.Errorf("the manifest is\n%s", text)
	}
	run()
	if header := p.read("assets.h"); !strings.Contains(header, "u8g2.drawXBMP") {
		t.Errorf("the header is\n%s", header)
	}

	p.write(cafe+"/pixbake.toml", "[image.a]\nsource = 'café.pgm'\nformat = 'gfx'\nout = 'a.bin'\n")
	run("-f", "café")
	if data := p.read(cafe + "/a.bin"); data != "\x80" {
		t.Errorf("the manifest in the folder gives %q", data)
	}

	summary := run("font", "5x7", "--chars-from", "**/*.ino", "--format", "gfx", "-o", "font.h")
	if !strings.Contains(summary, "2 glyphs") {
		t.Errorf("the font does not have just H and i:\n%s", summary)
	}

	run("image", cafe+"/"+cafe+".pgm", "--format", "gfx", "-o", cafe+"/picture.bin")
	if data := p.read(cafe + "/picture.bin"); data != "\x80" {
		t.Errorf("the picture is %q", data)
	}
}
