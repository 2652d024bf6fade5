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

// emitGo writes a Go file, and checks that gofmt would not change it.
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
			options := manifest.Output{GoType: goType}
			fonts := allFonts()
			sprite := mono("sprite", "tinygo-mono", tree)
			p.emitGo("screen.go", options, newImage("screen", "ssd1306", screen), sprite, fonts[0])
			p.emitGo("pictures.go", options, append(pictures(), newOSD())...)
			p.emitGo("fonts.go", options, fonts[1:]...)

			want := []string{
				screen.String(),
				drawn(tree),
				"{255 0 0 255}\n",
				"c0c00000 f8f8f870 [80 70000] [01 02] 4168656c6c6f00ff 9555\n",
			}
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
	p.emitGo("fonts.go", manifest.Output{},
		newFont("pages", "ssd1306", font), newFont("runs", "u8g2", font), newFont("ascii", "u8g2", digits()), blankFont)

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
		"option": {files: map[string]string{"a.go": "package other"}, out: "x.go", option: "art", want: "art"},
		"neighbour": {
			files: map[string]string{
				"a.go":      ours,
				"b_test.go": "package no_test",
				"c.go":      "\ufeff// Hi.\r\npackage fw\r\nfunc {",
			},
			out: "x.go", env: "env", want: "fw",
		},
		"generator": {
			files: map[string]string{"ui/a.go": "//go:build ignore\n\npackage main", "ui/_b.go": "package b"},
			out:   "ui/x.go", want: "ui",
		},
		"tagged": {
			files: map[string]string{"ui/a.go": "//go:build tinygo\n\npackage main"},
			out:   "ui/x.go", want: "main",
		},
		"test":             {files: map[string]string{"a_test.go": "package fw_test"}, out: "x.go", want: "fw"},
		"itself":           {files: map[string]string{"ui/x.go": ours}, out: "ui/x.go", want: "ui"},
		"another of ours":  {files: map[string]string{"ui/a.go": ours}, out: "ui/x.go", want: "stale"},
		"go generate":      {out: "x.go", env: "env", want: "env"},
		"generate nearby":  {out: "ui/x.go", env: "env", want: "ui"},
		"awkward folder":   {out: "My-Art/x.go", want: "myart"},
		"keyword folder":   {out: "go/x.go", want: "assets"},
		"numbered folders": {out: "128x64/x.go", want: "assets"},
	} {
		t.Run(name, func(t *testing.T) {
			p := project{t, t.TempDir()}
			for name, content := range c.files {
				p.write(name, content)
			}
			t.Chdir(p.dir)
			t.Setenv("GOPACKAGE", c.env)
			out := Output{Path: c.out, Options: manifest.Output{Package: c.option}}
			p.expect(must(goPackage(out, source.New(vfs.Disk{}, "."))), c.want)
		})
	}
}
