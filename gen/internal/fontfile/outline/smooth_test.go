package outline

import (
	"encoding/hex"
	"image"
	"os"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func faceWith(t *testing.T, data []byte, options Options) *Face {
	t.Helper()
	font, err := Open(data, 0)
	if err != nil {
		t.Fatal(err)
	}
	face, err := font.Face(options)
	if err != nil {
		t.Fatal(err)
	}
	return face
}

func TestUnhintedCoverageMatchesFreeType(t *testing.T) {
	for _, font := range []debianFont{inter, roboto, liberationSerif} {
		reference := exec.CommandContext(t.Context(), need.Python(t, "freetype", "python3-freetype"),
			"testdata/reference.py", font.path(t), "-10", "-16", "-32")
		reference.Env = append(os.Environ(), "SMOOTH=1")
		out, err := reference.Output()
		if err != nil {
			t.Fatal(err)
		}
		faces := map[int]*Face{}
		var off, pixels int
		for line := range strings.Lines(string(out)) {
			f := strings.Fields(line)
			size := -atoi(t, f[0])
			if faces[size] == nil {
				faces[size] = faceWith(t, font.read(t), Options{Size: size, Hinting: manifest.HintingNone, Depth: 8})
			}
			g := glyphOf(t, faces[size], rune(atoi(t, f[1])))
			corner := image.Pt(atoi(t, f[3]), -atoi(t, f[4])).Sub(g.Offset)
			for y, text := range f[5:] {
				row, _ := hex.DecodeString(text)
				for x, theirs := range row {
					off, pixels = off+vector.Abs(int(g.Alpha(corner.X+x, corner.Y+y))-int(theirs)), pixels+1
				}
			}
		}
		mean := float64(off) / float64(pixels)
		t.Logf("%s: %.2f", font.name, mean)
		if pixels == 0 || mean > 2 {
			t.Errorf("%s differs by a mean of %.2f/255 over its glyphs' boxes, want at most 2", font.name, mean)
		}
	}
}

func TestCoverageHasTheLevelsOfItsDepth(t *testing.T) {
	for depth, step := range map[int]uint8{2: 85, 4: 17, 8: 1} {
		for _, hinting := range hintings {
			face := faceWith(t, goregular.TTF, Options{Size: 14, Hinting: hinting, Depth: depth})
			g := glyphOf(t, face, '@')
			levels := map[uint8]bool{}
			for _, v := range g.Coverage.Pix {
				levels[v] = true
				if v%step != 0 {
					t.Fatalf("%d bits with %s give a level of %d", depth, hinting, v)
				}
			}
			if len(levels) < 4 || g.Ink() != g.Bitmap.Bounds() {
				t.Errorf("%d bits with %s give %d levels, and ink %v in %v",
					depth, hinting, len(levels), g.Ink(), g.Bitmap.Bounds())
			}
			if space := glyphOf(t, face, ' '); space.Coverage == nil || space.Advance != 4 {
				t.Errorf("%d bits with %s give a space of %+v", depth, hinting, space)
			}
		}
	}
}

func TestSmoothLettersShareSharpHeights(t *testing.T) {
	for _, font := range []debianFont{inter, roboto, goRegular} {
		data := font.read(t)
		for size := 9; size <= 24; size++ {
			face := faceWith(t, data, Options{Size: size, Depth: 8})
			z := glyphOf(t, face, 'z')
			for _, r := range "xvnoesc" {
				if g := glyphOf(t, face, r); g.Offset.Y != z.Offset.Y || g.Bounds().Max.Y != 0 {
					t.Errorf("%s at %d px: %c covers %v, and z %v", font.name, size, r, g.Bounds(), z.Bounds())
				}
			}
			// A bar that is at least a pixel thick fills the outer row.
			if x := z.Bitmap.Width / 2; size >= 16 && min(z.Alpha(x, 0), z.Alpha(x, z.Bitmap.Height-1)) < 0xf0 {
				t.Errorf("%s at %d px: the bars of z are blurred", font.name, size)
			}
		}
	}
}

func TestShapedGlyphsGoByNumber(t *testing.T) {
	face := faceWith(t, goregular.TTF, Options{Size: 20, Hinting: manifest.HintingNone})
	got, err := face.drawShaped(request{id: face.font.cmap.Glyph('g'), char: 'q', shaped: true})
	if want := glyphOf(t, face, 'g'); err != nil || got.Code != 'q' || !same(got, want) {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
	_, err = face.drawShaped(request{id: 1 << 16, char: 'q', shaped: true})
	wantError(t, err, "glyph 65536")
}

func TestOnlyASpillIsCleared(t *testing.T) {
	for row, want := range map[string]string{
		"\x11\xff\xff\x22": "\x00\xff\xff\x22",
		"\x11\x22\xff\x11": "\x11\x22\xff\x00", // the first is the tip of a faint stroke
	} {
		a := &image.Alpha{Pix: []byte(row), Stride: 4, Rect: image.Rect(0, 0, 4, 1)}
		clearHalo(a, a.Rect)
		if string(a.Pix) != want {
			t.Errorf("%x became %x, want %x", row, a.Pix, want)
		}
	}
}
