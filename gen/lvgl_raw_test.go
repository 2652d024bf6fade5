package gen

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// animation returns opaque frames, in each of which another pixel is red.
func animation(width, height, frames int) *gif.GIF {
	palette := color.Palette{color.White, color.RGBA{R: 0xff, A: 0xff}, color.Black}
	g := &gif.GIF{Config: image.Config{ColorModel: palette, Width: width, Height: height}}
	for i := range frames {
		frame := image.NewPaletted(image.Rect(0, 0, width, height), palette)
		frame.Pix[i] = 1
		g.Image = append(g.Image, frame)
		g.Delay = append(g.Delay, 7)
	}
	return g
}

func gifFile(t *testing.T, g *gif.GIF) string {
	t.Helper()
	var file strings.Builder
	if err := gif.EncodeAll(&file, g); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// jpegFile returns a baseline JPEG. Package image/jpeg writes no JFIF header.
func jpegFile(t *testing.T, width, height int) string {
	t.Helper()
	var file strings.Builder
	if err := jpeg.Encode(&file, animation(width, height, 1).Image[0], nil); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func (w workshop) read(name string) string {
	w.Helper()
	data, err := os.ReadFile(filepath.Join(w.dir, name))
	if err != nil {
		w.Fatal(err)
	}
	return string(data)
}

func (w workshop) buildRaw(source string) *Asset {
	w.Helper()
	return w.buildOne("image", fmt.Sprintf("source = %q\nformat = 'lvgl-raw'\nout = 'raw.h'", source))
}

func TestLVGLRawHoldsTheFile(t *testing.T) {
	w := newWorkshop(t)
	w.write("film.gif", gifFile(t, animation(8, 4, 3)))
	for name, frames := range map[string]int{"sheet.png": 1, "film.gif": 3} {
		a := w.buildRaw(name)
		if string(a.Data) != w.read(name) || a.Count != frames {
			t.Errorf("%s has %d frames and the bytes % x, want %d and the file", name, a.Count, a.Data, frames)
		}
		pixels := w.buildOne("image", fmt.Sprintf("source = %q\nformat = 'lvgl-argb8888'\nout = []", name))
		if !slices.Equal(w.shownPixels(a), w.shownPixels(pixels)) || !slices.Equal(a.Delays, pixels.Delays) {
			t.Errorf("%s is previewed with other pixels or delays", name)
		}
		back := w.buildOne("image", "source = 'raw.h'\nformat = 'lvgl-raw'\nout = []")
		if !bytes.Equal(back.Data, a.Data) {
			t.Errorf("%s reads back as % x", name, back.Data)
		}
		w.write("call.c", "#include \"raw.h\"\nvoid use(lv_obj_t *parent, lv_obj_t *image) { "+a.DrawCall+" }\n")
		w.run(need.Tool(t, "gcc", "gcc"), "-Wall", "-Werror", "-fsyntax-only", "-I", standIns(t, "include"), "call.c")
	}
}

// The signatures are those that is_jpg and gif_open compare in LVGL 8.4. gif_open also wants a global colour table.
func TestLVGLRawMendsHeaders(t *testing.T) {
	w := newWorkshop(t)
	localTables := animation(8, 4, 1)
	localTables.Config.ColorModel = nil
	const (
		jfif           = "\xff\xd8\xff\xe0\x00\x10JFIF"
		gifHeader      = "GIF89a\x08\x00\x04\x00"
		hasGlobalTable = 0x80
	)
	for name, c := range map[string]struct{ file, start string }{
		"camera.jpg": {jpegFile(t, 8, 4), jfif},
		"old.gif":    {strings.Replace(gifFile(t, animation(8, 4, 1)), "GIF89a", "GIF87a", 1), gifHeader},
		"local.gif":  {gifFile(t, localTables), gifHeader},
	} {
		w.write(name, c.file)
		a := w.buildRaw(name)
		rest, ok := strings.CutPrefix(string(a.Data), c.start)
		if !ok || (c.start == gifHeader && rest[0]&hasGlobalTable == 0) {
			t.Errorf("%s starts with %q", name, a.Data[:16])
		}
		pixels := w.buildOne("image", fmt.Sprintf("source = %q\nformat = 'lvgl-argb8888'\nout = []", name))
		if !slices.Equal(w.shownPixels(a), w.shownPixels(pixels)) {
			t.Errorf("%s has other pixels than its source", name)
		}
	}
}

// What LVGL cannot decode is known from running it, or from jd_prepare and gifdec.c in its source.
func TestLVGLRawRefusesWhatLVGLCannotDecode(t *testing.T) {
	w := newWorkshop(t)
	var deep strings.Builder
	if err := png.Encode(&deep, image.NewGray16(image.Rect(0, 0, 4, 4))); err != nil {
		t.Fatal(err)
	}
	photo, film := jpegFile(t, 8, 8), gifFile(t, animation(8, 4, 2))
	const (
		baselineFrame = "\xff\xc0\x00\x11"
		luma          = "\x01\x22\x00" // its id, sampling and quantization table
		turnedExif    = "\xff\xe1\x00\x22Exif\x00\x00MM\x00*\x00\x00\x00\x08" +
			"\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	)
	for file, want := range map[string]string{
		deep.String(): "16 bits",
		strings.Replace(photo, baselineFrame, "\xff\xc1\x00\x11", 1):                            "not baseline",
		strings.Replace(photo, baselineFrame, "\xff"+baselineFrame, 1):                          "unusual layout",
		strings.Replace(photo, luma, "\x01\x41\x00", 1):                                         "subsampling",
		photo[:2] + turnedExif + photo[2:]:                                                      "EXIF",
		strings.Replace(film, "GIF89a\x08", "GIF89a\x07", 1):                                    "faults",
		strings.TrimSuffix(film, ";"):                                                           "faults",
		"P1 2 2 0 1 1 0\n":                                                                      "not a PNG, JPEG or GIF",
		`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M0 0H4V4z"/></svg>`: "cannot make one",
	} {
		w.write("odd", file)
		_, err := w.build("[image.a]\nsource = 'odd'\nformat = 'lvgl-raw'\nout = 'a.h'")
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), `format = "lvgl"`) {
			t.Errorf("got %v, want an error with %q and another format", err, want)
		}
		w.buildOne("image", "source = 'odd'\nformat = 'lvgl'\nout = []")
	}
}

func TestLVGLRawWarnsOfGIFsThatPlayDifferently(t *testing.T) {
	w := newWorkshop(t)
	transparent := func(g *gif.GIF) { g.Image[0].Palette[0] = color.Transparent }
	disposeBy := func(g *gif.GIF, method byte) { g.Disposal = []byte{method, method} }
	for _, c := range []struct {
		change func(*gif.GIF)
		want   string
	}{
		{func(*gif.GIF) {}, ""},
		{transparent, "background colour"},
		{func(g *gif.GIF) { transparent(g); disposeBy(g, gif.DisposalBackground) }, ""},
		{func(g *gif.GIF) { disposeBy(g, gif.DisposalPrevious) }, "restore to previous"},
		{func(g *gif.GIF) { clear(g.Delay) }, "no delay"},
	} {
		film := animation(8, 4, 2)
		c.change(film)
		w.write("film.gif", gifFile(t, film))
		result, err := w.build("[image.a]\nsource = 'film.gif'\nformat = 'lvgl-raw'\nout = 'a.h'")
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(result.Warnings); !strings.Contains(got, c.want) || (c.want == "" && got != "") {
			t.Errorf("the warnings are %q, want %q", got, c.want)
		}
	}
}

// The editor shows a draft's pictures, and hides its unused keys. A new key that changes pixels must be among those.
func TestLVGLRawHasNoUseForKeysThatChangePixels(t *testing.T) {
	w := newWorkshop(t)
	m, err := manifest.Parse(filepath.Join(w.dir, "pixbake.toml"),
		[]byte("[image.a]\nsource = 'sheet.png'\nformat = 'lvgl-raw'\nout = 'a.h'"))
	if err != nil {
		t.Fatal(err)
	}
	draft, err := new(Session).Draft(t.Context(), m, m.Assets[0])
	if err != nil || len(draft.Assets) != 1 {
		t.Fatalf("got %+v, %v", draft, err)
	}
	for field := range reflect.TypeFor[manifest.Picture]().Fields() {
		key := field.Tag.Get("toml")
		if key != "" && field.Tag.Get("group") != "What" && !slices.Contains(draft.Unused, key) {
			t.Errorf("%s is accepted, and has no effect", key)
		}
	}
}

func TestLVGLRawWarnsOfDefaultsThatItIgnores(t *testing.T) {
	w := newWorkshop(t)
	w.write("film.gif", gifFile(t, animation(8, 4, 2)))
	for defaults, want := range map[string]string{
		"width = 32":               "sizes in the defaults",
		"sizes = [16, 32]":         "sizes in the defaults",
		"rotate = 90":              "rotate in the defaults",
		"transparent = 'red'":      "transparent in the defaults",
		"width = 8":                "",
		"dither = 'bayer'":         "",
		"lvgl_stride_align = 64":   "",
		"flip = 'none'\ngamma = 1": "",
	} {
		result, err := w.build("[defaults.image]\n" + defaults +
			"\n[image.a]\nsource = 'film.gif'\nformat = 'lvgl-raw'\nout = 'a.h'")
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(result.Warnings); !strings.Contains(got, want) || (want == "" && got != "") {
			t.Errorf("with %s the warnings are %q, want %q", defaults, got, want)
		}
	}
}

func TestLVGLRawInATemplate(t *testing.T) {
	w := newWorkshop(t)
	film := gifFile(t, animation(8, 4, 2))
	w.write("film.gif", film)
	w.write("a.tmpl", "{{range .Assets}}{{.Row}} {{.Color 1 0 1}} {{raw .Data}}{{end}}")
	result, err := w.build("[image.a]\nsource = 'film.gif'\nformat = 'lvgl-raw'\nout = 'a.txt'\n" +
		"[output.'a.txt']\ntemplate = 'a.tmpl'")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := string(result.Files[0].Data), "0 {255 0 0 255} "+film; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
