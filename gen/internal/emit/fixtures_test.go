package emit

import (
	"flag"
	"image"
	"image/color"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// hostile is a user's text that tries every way out of a comment.
const hostile = "*/ a /* b ??/\n#error c \u202e \x00 `` '' \r\xff ??/ \\"

const (
	tree = `...#....#...
		.#...##...#.
		....####....
		...######...
		.#..####...#
		...######...
		..########..
		#..######...
		..########..
		.##########.
		.....##.....
		.....##.....`
	arrow  = "..#.. .###. #.#.# ..#.."
	corner = "##... ##... ..... ....."
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func drawings(texts ...string) []image.Image {
	var frames []image.Image
	for _, text := range texts {
		frames = append(frames, codec.MustParseBitmap(text))
	}
	return frames
}

func newImage(name, formatName string, frames ...image.Image) *asset.Asset {
	f := must(format.FindPicture(formatName))
	size := frames[0].Bounds().Size()
	m := &format.EncodedPicture{Format: f, Spec: new(manifest.Image), Width: size.X, Height: size.Y, Progmem: f.Progmem}
	for _, frame := range frames {
		m.Frames = append(m.Frames, must(f.Encode(frame)))
	}
	return stored(name, "art/"+name+".png", m)
}

func stored(name, source string, m *format.EncodedPicture) *asset.Asset {
	m.Storage = nil
	return asset.NewImage(name, source, must(m, m.Store(&m.Format.Storage)))
}

func mono(name, formatName string, frames ...string) *asset.Asset {
	return newImage(name, formatName, drawings(frames...)...)
}

// blank returns a gfx picture of that many bytes, a multiple of 10.
func blank(name string, size int) *asset.Asset {
	return newImage(name, "gfx", codec.NewBitmap(80, size/10))
}

func masked(a *asset.Asset, masks ...string) *asset.Asset {
	for _, mask := range drawings(masks...) {
		a.Image.Masks = append(a.Image.Masks, must(a.Image.Format.MaskFormat().Encode(mask)))
	}
	return stored(a.Name, a.Source, a.Image)
}

func primaries() image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, 3, 1))
	for x, c := range []color.RGBA{{R: 255, A: 255}, {G: 255, A: 255}, {B: 255, A: 255}} {
		picture.SetRGBA(x, 0, c)
	}
	return picture
}

func walk() *asset.Asset {
	a := masked(mono("walk", "gfx", arrow, corner), "##### ##### ##### .###.", corner)
	a.Image.Delays = []time.Duration{80 * time.Millisecond, 70 * time.Second}
	return a
}

func icons() []*asset.Asset {
	list := []*asset.Asset{mono("icon_up", "xbm", arrow), mono("icon_dot", "xbm", "#.", ".#")}
	for _, a := range list {
		a.Image.Index = "icon"
	}
	return list
}

func glyph(code rune, advance, x, y int, drawing string) codec.Glyph {
	return codec.Glyph{Code: code, Advance: advance, Offset: image.Pt(x, y), Bitmap: codec.MustParseBitmap(drawing)}
}

// sparse returns a font with gaps in its codes, several widths, two pages and an overhang.
// It has the characters that could end a comment early.
func sparse(more ...codec.Glyph) *codec.Font {
	return &codec.Font{Ascent: 7, Descent: 2, Glyphs: append([]codec.Glyph{
		{Code: ' ', Advance: 2, Bitmap: &codec.Bitmap{}},
		glyph('*', 4, 0, -6, "#.# .#. #.#"),
		glyph('/', 4, 0, -4, "..# .#. .#. #.."),
		glyph('W', 8, 0, -7, "#.....# #.....# #..#..# #..#..# #.#.#.# ##...## #.....#"),
		glyph('\\', 4, 0, -4, "#.. .#. .#. ..#"),
		glyph('j', 3, -1, -6, "..# ... ..# ..# ..# ..# ..# ##."),
	}, more...)}
}

func euro() codec.Glyph { return glyph('€', 5, 0, -5, ".### #... ###. #... .###") }

// digits returns a monospaced font with consecutive codes.
func digits() *codec.Font {
	return &codec.Font{Ascent: 5, Glyphs: []codec.Glyph{
		glyph('0', 4, 0, -5, "### #.# #.# #.# ###"),
		glyph('1', 4, 0, -5, ".#. ##. .#. .#. ###"),
		glyph('2', 4, 0, -5, "### ..# ### #.. ###"),
	}}
}

func newFont(name, formatName string, font *codec.Font) *asset.Asset {
	encoded := must(format.EncodeFont(font, must(format.FindFont(formatName)), new(manifest.Font)))
	return asset.NewFont(name, "fonts/"+name+".bdf", encoded)
}

// newOSD returns a font that is blank but for a white pixel at the top left of A.
func newOSD() *asset.Asset {
	font := mcm.Font(slices.Repeat([]mcm.Char{mcm.Blank()}, mcm.PageChars))
	font['A'].Set(0, 0, mcm.White)
	return &asset.Asset{Name: "quad", Source: "osd/base.png", Data: font.Bytes(), OSD: &asset.OSD{}}
}

func newBadge(slots ...string) *asset.Asset {
	b := &asset.Badge{Model: manifest.M18, Panel: image.Pt(48, 12)}
	for _, slot := range slots {
		b.Show.Slots = append(b.Show.Slots, codec.Slot{Picture: codec.MustParseBitmap(slot)})
	}
	return &asset.Asset{Name: "hello", Source: hostile, Data: []byte("Ahello\x00\xff"), Badge: b}
}

// pictures returns an asset of each kind that holds pictures. An OSD font is left out: it would fill a golden file.
func pictures() []*asset.Asset {
	return append([]*asset.Asset{
		mono("myBitmap", "sinobit", tree),
		mono("splash", "ssd1306", tree),
		newImage("flag", "rgb565", primaries()),
		walk(),
		newBadge(tree),
	}, icons()...)
}

// cellFonts has one font for each way of finding a glyph.
func cellFonts() []*asset.Asset {
	return []*asset.Asset{
		newFont("body", "ssd1306", sparse(euro())),
		newFont("digits", "ssd1306", digits()),
		newFont("tag", "badge", sparse(euro())),
	}
}

func allFonts() []*asset.Asset {
	return append(cellFonts(), newFont("ada", "gfx", sparse()), newFont("packed", "u8g2", sparse(euro())))
}

// render returns the sample as a font's own glyphs draw it, with its top left at (2, 1).
func render(a *asset.Asset) string {
	font := must(a.Font.Glyphs())
	screen := codec.NewBitmap(screenWidth, screenHeight)
	y := 1
	for line := range strings.SplitSeq(sample, "\n") {
		pen := 2
		for _, r := range line {
			if g, ok := font.Glyph(r); ok {
				screen.Draw(g.Bitmap, pen+g.Offset.X, y+font.Ascent+g.Offset.Y)
				pen += g.Advance
			}
		}
		y += font.Height()
	}
	return screen.String()
}

// The screen that the test programs draw on, and what they draw.
const (
	screenWidth, screenHeight = 64, 26
	sample                    = "jW */€?\\\n2013"
)

// A project is a folder of generated files, and of programs that use them.
type project struct {
	*testing.T
	dir string
}

func newProject(t *testing.T) project {
	t.Helper()
	t.Parallel()
	return project{t, t.TempDir()}
}

func (p project) write(name, content string) {
	p.Helper()
	name = filepath.Join(p.dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		p.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		p.Fatal(err)
	}
}

// emit writes an output's files, and returns the text of the first.
func (p project) emit(name string, options manifest.Output, assets ...*asset.Asset) string {
	p.Helper()
	files, err := Files(Output{name, options, assets}, source.New(vfs.Disk{}, p.dir))
	if err != nil {
		p.Fatal(err)
	}
	for _, file := range files {
		p.write(file.Path, string(file.Data))
	}
	return string(files[0].Data)
}

func (p project) try(program string, args ...string) (string, error) {
	cmd := exec.CommandContext(p.Context(), program, args...)
	cmd.Dir = p.dir
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (p project) run(program string, args ...string) string {
	p.Helper()
	output, err := p.try(program, args...)
	if err != nil {
		p.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, output)
	}
	return output
}

func (p project) expect(got string, want ...string) {
	p.Helper()
	wantLines := strings.Split(strings.Join(want, ""), "\n")
	if diff := cmp.Diff(wantLines, strings.Split(got, "\n")); diff != "" {
		p.Errorf("(-want +got):\n%s", diff)
	}
}

func (p project) expectIn(text string, wants ...string) {
	p.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			p.Errorf("no %q in:\n%s", want, text)
		}
	}
}

// golden compares a file of the project with that of the same name in testdata/golden.
func (p project) golden(name string) {
	p.Helper()
	got := must(os.ReadFile(filepath.Join(p.dir, name)))
	path := filepath.Join("testdata", "golden", name)
	if *update {
		project{p.T, "."}.write(path, string(got))
	}
	p.expect(string(got), string(must(os.ReadFile(path))))
}

// program copies files of testdata/programs into the project.
func (p project) program(names ...string) {
	p.Helper()
	for _, name := range names {
		p.write(name, string(must(os.ReadFile(filepath.Join("testdata", "programs", name)))))
	}
}

// noise returns a picture of seeded random bytes.
func noise(name string, f *format.Picture, width, height int) *asset.Asset {
	data := make([]byte, f.Size(width, height))
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // it never fails
	m := &format.EncodedPicture{
		Format:  f,
		Spec:    new(manifest.Image),
		Width:   width,
		Height:  height,
		Frames:  [][]byte{data},
		Progmem: f.Progmem,
	}
	return stored(name, name+".png", m)
}

// largeFont has count glyphs of seeded random pixels, with gaps among their codes.
func largeFont(count int) *codec.Font {
	random := rand.New(rand.NewPCG(1, 2))
	font := &codec.Font{Ascent: 8, Descent: 2}
	for code := rune(' '); len(font.Glyphs) < count; code += 1 + random.Int32N(2) {
		bitmap := codec.NewBitmap(1+random.IntN(9), 1+random.IntN(8))
		for i := range bitmap.Pix {
			bitmap.Pix[i] = random.IntN(3) > 0
		}
		font.Glyphs = append(font.Glyphs, codec.Glyph{
			Code:    code,
			Advance: bitmap.Width + 1,
			Offset:  image.Pt(0, random.IntN(3)-8),
			Bitmap:  bitmap,
		})
	}
	return font
}

// advance returns how far a line of text moves the pen.
func advance(a *asset.Asset, line string) int {
	width := 0
	for _, r := range line {
		g, _ := must(a.Font.Glyphs()).Glyph(r)
		width += g.Advance
	}
	return width
}

// sampleWidths returns the advance of the sample's widest line, and of its last.
func sampleWidths(a *asset.Asset) (widest, last int) {
	first, second, _ := strings.Cut(sample, "\n")
	return max(advance(a, first), advance(a, second)), advance(a, second)
}
