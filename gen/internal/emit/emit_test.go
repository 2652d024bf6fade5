package emit

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/need"
)

func TestPaths(t *testing.T) {
	for _, c := range []struct {
		name, template string
		want           []string
	}{
		{"-", "", []string{"-"}},
		{"a.PNG", "", []string{"a.PNG"}},
		{"src.d/art.c", "", []string{"src.d/art.c", "src.d/art.h"}},
		{"art.cpp", "", []string{"art.cpp", "art.h"}},
		{"art.c", "c.tmpl", []string{"art.c"}},
		{"art.asm", "asm.tmpl", []string{"art.asm"}},
		{"art.asm", "", nil},
		{"include.h/art", "", nil},
	} {
		got, err := Paths(c.name, manifest.Output{Template: c.template})
		if !slices.Equal(got, c.want) || (err != nil) != (c.want == nil) {
			t.Errorf("%s makes %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

// complaints returns a line for each of an output's errors: who is to blame, the key and the text.
func complaints(err error) string {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var all strings.Builder
		for _, err := range joined.Unwrap() {
			all.WriteString(complaints(err))
		}
		return all.String()
	}
	blamed, ok := errors.AsType[*Error](err)
	if !ok {
		return fmt.Sprintf("nobody: %v\n", err)
	}
	who := "output"
	if blamed.Asset != nil {
		who = blamed.Asset.Name
	}
	return fmt.Sprintf("%s.%s: %v\n", who, blamed.Key, err)
}

func withoutFormat(a *asset.Asset) *asset.Asset {
	a.Data = nil
	if a.Font != nil {
		a.Font.Format, a.Font.Packed = nil, nil
	}
	return a
}

func TestRefusals(t *testing.T) {
	dots := func(names ...string) (list []*asset.Asset) {
		for _, name := range names {
			list = append(list, mono(name, "gfx", "#"))
		}
		return list
	}
	one := func(a *asset.Asset) []*asset.Asset { return []*asset.Asset{a} }
	none := manifest.Output{}
	p := newProject(t)
	var report strings.Builder
	for _, out := range []Output{
		{"a.txt", none, dots("a")},
		{"-", none, []*asset.Asset{withoutFormat(walk()), withoutFormat(cellFonts()[0])}},
		{"a.bin", none, dots("a", "b", "c")},
		{"a.mcm", none, dots("a")},
		{"a.bdf", none, one(newOSD())},
		{"a.json", none, one(newOSD())},
		{"a.json", none, dots("a")},
		{"a.json", none, one(walk())},
		{"a.json", none, one(newImage("flag", "rgb565", primaries()))},
		{"a.gif", none, one(noise("photo", must(format.FindPicture("rgb888")), 20, 20))},
		{"a.py", none, allFonts()},
		{"a.rs", none, allFonts()},
		{`a"b.c`, none, dots("a")},

		{"a.h", manifest.Output{Package: "p", GoType: manifest.GoString}, dots("a")},
		{"a.go", manifest.Output{Attribute: "x"}, dots("a")},
		{"a.go", manifest.Output{Template: "t", Package: "p"}, dots("a")},
		{"a.go", manifest.Output{Package: "func"}, dots("a")},
		{"a.h", manifest.Output{Attribute: "a\n#error"}, dots("a")},
		{"a.rs", manifest.Output{Attribute: "__attribute__((used))"}, dots("a")},

		{"a.h", none, dots("default", "class", "log", "size", "PROGMEM")},
		{"a.h", none, dots("logo", "Logo", "LOGO_WIDTH", "myIcon", "my_icon")},
		{"a.h", none, append(dots("walk_mask", "body_glyph", "icon"), walk(), cellFonts()[0], icons()[0])},
		{"a.go", none, append(dots("logo", "Logo", "logo_width", "a_b", "aB", "body_font"), cellFonts()[0])},
		{"a.py", none, dots("lambda", "bytearray", "logo", "Logo")},
		{"a.rs", none, dots("_", "logo", "logo_size")},
	} {
		_, err := Files(out, source.New(vfs.Disk{}, p.dir))
		fmt.Fprintf(&report, "> %s\n%s\n", out.Path, complaints(err))
	}
	p.write("refusals.txt", report.String())
	p.golden("refusals.txt")
}

func TestSourceCodeIsMarked(t *testing.T) {
	for _, name := range []string{"-", "a.h", "a.c", "a.go", "a.py", "a.rs", "a.bin", "a.png"} {
		files := must(Files(Output{Path: name, Assets: icons()[:1]}, source.New(vfs.Disk{}, t.TempDir())))
		want := name != "a.bin" && name != "a.png"
		for _, file := range files {
			if file.Marked != want || marker.In(file.Data) != want {
				t.Errorf("%s is marked: %t, and starts %.50q", file.Path, file.Marked, file.Data)
			}
		}
	}
}

func TestCommentSafeTextCannotEndAComment(t *testing.T) {
	characters := rapid.SampledFrom([]rune(hostile + "\u2028\u2066\ufeff\ue000é"))
	need.Rapid(t, func(t *rapid.T) {
		text := commentSafe(rapid.StringOf(characters).Draw(t, "text"))
		for _, danger := range []string{"*/", "/*", "??", "``", "''", placeholder[1 : len(placeholder)-1]} {
			if strings.Contains(text, danger) {
				t.Errorf("%q holds %q", text, danger)
			}
		}
		if strings.ContainsFunc(text, func(r rune) bool { return unicode.In(r, unicode.C, unicode.Zl, unicode.Zp) }) {
			t.Errorf("%q holds a character that does not print", text)
		}
	})
}

func TestLinesFollowRows(t *testing.T) {
	for _, c := range []struct {
		size, row int
		want      []int
	}{
		{6, 2, []int{2, 2, 2}},
		{64, 32, []int{32, 32}},
		{80, 40, []int{16, 16, 8, 0, 16, 16, 8}},
		{5, 2, []int{2, 2, 1}},
		{20, 0, []int{16, 4}},
		{0, 0, nil},
	} {
		var got []int
		for line := range linesOf(decl.Part{Data: make([]byte, c.size), Row: c.row}) {
			got = append(got, len(line))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%d bytes in rows of %d make lines of %d, want %d", c.size, c.row, got, c.want)
		}
	}
}

func BenchmarkFiles(b *testing.B) {
	pages := must(format.FindPicture("ssd1306"))
	for _, count := range []int{1000, 10000} {
		assets := make([]*asset.Asset, count)
		for i := range assets {
			assets[i] = noise(fmt.Sprint("picture_", i), pages, 128, 64)
		}
		for _, name := range []string{"a.h", "a.go", "a.py", "a.rs"} {
			b.Run(fmt.Sprintf("%s/%d", name, count), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					must(Files(Output{Path: name, Assets: assets}, source.New(vfs.Disk{}, "testdata")))
				}
			})
		}
	}
}

func TestLargeOutputs(t *testing.T) {
	files := source.New(vfs.Disk{}, t.TempDir())
	frame := make([]byte, 3<<20)
	colour := &format.EncodedPicture{
		Format: must(format.FindPicture("rgb888")),
		Width:  1024,
		Height: 1024,
		Frames: [][]byte{frame},
	}
	a := stored("a", "", colour)
	for _, name := range []string{"a.h", "a.c", "a.go", "a.py", "a.rs"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		must(Files(Output{Path: name, Assets: []*asset.Asset{a}}, files))
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; taken > uint64(8*len(frame)) {
			t.Errorf("%s took %d bytes for %d of data, so its text was copied", name, taken, len(frame))
		}
		_, err := Files(Output{Path: name, Assets: slices.Repeat([]*asset.Asset{a}, 22)}, files)
		const want = "69206016 bytes of data, and the limit for source code is 67108864"
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("66 MiB in %s gives %v", name, err)
		}
	}
	colour.Frames = slices.Repeat(colour.Frames, 46)
	for _, name := range []string{"a.png", "a.gif"} {
		_, err := Files(Output{Path: name, Assets: []*asset.Asset{a}}, files)
		if err == nil || !strings.Contains(err.Error(), "48234496 pixels, and the limit is 48000000") {
			t.Errorf("46 frames in %s give %v", name, err)
		}
	}
}
