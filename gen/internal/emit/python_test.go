package emit

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func TestPython(t *testing.T) {
	p := newProject(t)
	all := pictures()
	fonts := cellFonts()
	p.emit("assets.py", manifest.Output{}, slices.Concat(all, fonts, []*asset.Asset{newOSD()})...)
	p.program("main.py", "framebuf.py")
	pythonExample := func(a *asset.Asset) string {
		b := &decl.Block{Language: decl.Python, Name: a.Name}
		a.Declare(b)
		return b.Call
	}
	// The program draws with the example calls that the generated comments show.
	examples := []string{pythonExample(all[0]), pythonExample(all[1]), pythonExample(walk())}
	p.write("examples.txt", strings.Join(examples, "\n"))

	want := []string{
		drawn(tree, tree), codec.MustParseBitmap(corner).Crop(image.Rect(0, 0, 12, 12)).String(),
		"f80007e0001f f8f8f870 (80, 70000) 02 4168656c6c6f00ff 9555\n",
	}
	for _, a := range fonts[:2] {
		widest, last := sampleWidths(a)
		want = append(want, fmt.Sprintln(2+last, widest), render(a))
	}
	w := fonts[2].Font.Packed.Glyphs[3]
	want = append(want, fmt.Sprintf("%x 12 None None\n", fonts[2].Data[w.Start:w.End]))
	p.expect(p.run(need.Tool(t, "python3", "python3"), "-W", "error", "-B", "main.py"), want...)
}

func TestPythonSaysWhichByteIsFirst(t *testing.T) {
	p := newProject(t)
	for name, wants := range map[string][]string{
		"RGB565": {
			`b"\xf8\x00`,
			"pixel() reads red as 0x00f8",
			`is red on your display, set format = "framebuf.RGB565"`,
		},
		"framebuf.RGB565": {
			`b"\x00\xf8`,
			"pixel() reads red as 0xf800",
			`is not red on your display, set format = "rgb565"`,
		},
	} {
		p.expectIn(p.emit("a.py", manifest.Output{}, newImage("flag", name, primaries())), wants...)
	}
}
