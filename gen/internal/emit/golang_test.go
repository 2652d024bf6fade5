package emit

import (
	"fmt"
	goformat "go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/need"

	_ "tinygo.org/x/drivers/ssd1306" // so that go.mod keeps what testdata/programs/tinygo.go imports
)

// emitGo writes a Go file, which gofmt must have nothing to say about.
func (p project) emitGo(name string, options manifest.Output, assets ...*asset.Asset) {
	p.Helper()
	text := p.emit(name, options, assets...)
	formatted, err := goformat.Source([]byte(text))
	if err != nil {
		p.Fatal(err)
	}
	p.expect(text, string(formatted))
}

// runGo vets and runs the project as a module with this one's requirements.
func (p project) runGo() string {
	p.Helper()
	for _, name := range []string{"go.mod", "go.sum"} {
		p.write(name, string(must(os.ReadFile(filepath.Join("..", "..", "..", name)))))
	}
	tool := need.Tool(p, "go", "golang")
	p.run(tool, "vet", ".")
	return p.run(tool, "run", ".")
}

func TestGoOnTheRealDriver(t *testing.T) {
	t.Parallel()
	for _, goType := range []manifest.GoType{manifest.GoBytes, manifest.GoString} {
		t.Run(string(goType), func(t *testing.T) {
			p := newProject(t)
			p.program("tinygo.go")
			screen := codec.NewBitmap(128, 32)
			screen.Draw(codec.MustParseBitmap(tree), 116, 20)
			screen.Draw(codec.MustParseBitmap(arrow), 0, 6)
			options, fonts := manifest.Output{GoType: goType}, allFonts()
			p.emitGo("screen.go", options, newImage("screen", "ssd1306", screen), mono("sprite", "tinygo-mono", tree), fonts[0])
			p.emitGo("pictures.go", options, append(pictures(), newOSD())...)
			p.emitGo("fonts.go", options, fonts[1:]...)

			want := []string{screen.String(), drawn(tree), "{255 0 0 255}\n", "c0c00000 f8f8f870 [80 70000] [01 02] 4168656c6c6f00ff 9555\n"}
			for _, a := range fonts {
				widest, last := sampleWidths(a)
				want = append(want, render(a), fmt.Sprintln(2+last, widest, false))
			}
			p.expect(p.runGo(), want...)
		})
	}
}

// These fonts need wide tables, sums of sums, and many blocks of U8g2's jump table.
func TestGoDrawsEveryGlyphOfLargeFonts(t *testing.T) {
	p := newProject(t)
	p.program("glyphs.go")
	font := largeFont(6000)
	blankFont := newFont("spaces", "gfx", &codec.Font{Ascent: 1, Glyphs: sparse().Glyphs[:1]})
	p.emitGo("fonts.go", manifest.Output{}, newFont("pages", "ssd1306", font), newFont("runs", "u8g2", font), newFont("ascii", "u8g2", digits()), blankFont)

	var want strings.Builder
	for _, g := range font.Glyphs {
		line := fmt.Sprintf("%U", g.Code)
		for i, lit := range g.Bitmap.Pix {
			if lit {
				line += fmt.Sprintf(" %d,%d", i%g.Bitmap.Width, font.Ascent+g.Offset.Y+i/g.Bitmap.Width)
			}
		}
		want.WriteString(strings.Repeat(fmt.Sprintln(line, g.Advance), 2))
	}
	p.expect(p.runGo(), want.String())
}

func TestLongRowsPassGofmt(t *testing.T) {
	p := newProject(t)
	photo := noise("photo", must(format.FindPicture("rgb888")), 50, 120)
	film := noise("film", must(format.FindPicture("rgb888")), 50, 120)
	film.Image.Frames = append(film.Image.Frames, film.Data)
	listed := masked(mono("sprite_a", "gfx", arrow), arrow)
	listed.Image.Index = "sprite"
	p.emitGo("bytes.go", manifest.Output{}, photo, film, listed)
	p.emitGo("string.go", manifest.Output{GoType: manifest.GoString}, photo, film, listed)
}

func TestGoPackage(t *testing.T) {
	const ours = "// " + marker.Text + "\n\npackage stale\n"
	for name, c := range map[string]struct {
		files                  map[string]string
		out, option, env, want string
	}{
		"option":           {map[string]string{"a.go": "package other"}, "x.go", "art", "", "art"},
		"neighbour":        {map[string]string{"a.go": ours, "b_test.go": "package no_test", "c.go": "\ufeff// Hi.\r\npackage fw\r\nfunc {"}, "x.go", "", "env", "fw"},
		"generator":        {map[string]string{"ui/a.go": "//go:build ignore\n\npackage main", "ui/_b.go": "package b"}, "ui/x.go", "", "", "ui"},
		"tagged":           {map[string]string{"ui/a.go": "//go:build tinygo\n\npackage main"}, "ui/x.go", "", "", "main"},
		"test":             {map[string]string{"a_test.go": "package fw_test"}, "x.go", "", "", "fw"},
		"itself":           {map[string]string{"ui/x.go": ours}, "ui/x.go", "", "", "ui"},
		"another of ours":  {map[string]string{"ui/a.go": ours}, "ui/x.go", "", "", "stale"},
		"go generate":      {nil, "x.go", "", "env", "env"},
		"generate nearby":  {nil, "ui/x.go", "", "env", "ui"},
		"awkward folder":   {nil, "My-Art/x.go", "", "", "myart"},
		"keyword folder":   {nil, "go/x.go", "", "", "assets"},
		"numbered folders": {nil, "128x64/x.go", "", "", "assets"},
	} {
		t.Run(name, func(t *testing.T) {
			p := project{t, t.TempDir()}
			for name, content := range c.files {
				p.write(name, content)
			}
			t.Chdir(p.dir)
			t.Setenv("GOPACKAGE", c.env)
			p.expect(must(goPackage(Output{Path: c.out, Options: manifest.Output{Package: c.option}}, source.New(vfs.Disk{}, "."))), c.want)
		})
	}
}
