package outline

import (
	"fmt"
	"image"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

const printable = "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"

// A debianFont is a file under /usr/share/fonts. An empty file name means Go Regular.
type debianFont struct{ name, file, pkg string }

var (
	dejaVuSans     = debianFont{"DejaVu Sans", "truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core"}
	liberationSans = debianFont{
		"Liberation Sans", "truetype/liberation*/LiberationSans-Regular.ttf", "fonts-liberation2",
	}
	liberationSerif = debianFont{
		"Liberation Serif", "truetype/liberation*/LiberationSerif-Regular.ttf", "fonts-liberation2",
	}
	openSans = debianFont{"Open Sans", "truetype/open-sans/OpenSans-Regular.ttf", "fonts-open-sans"}
	inter    = debianFont{"Inter", "opentype/inter/Inter-Regular.otf", "fonts-inter"}
	roboto   = debianFont{
		"Roboto", "truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf", "fonts-roboto-unhinted",
	}
	goRegular = debianFont{name: "Go Regular"}
)

func (f debianFont) path(tb testing.TB) string {
	tb.Helper()
	if f.file == "" {
		path := filepath.Join(tb.TempDir(), "Go-Regular.ttf")
		if err := os.WriteFile(path, goregular.TTF, 0o600); err != nil {
			tb.Fatal(err)
		}
		return path
	}
	path := "/usr/share/fonts/" + f.file
	if found, _ := filepath.Glob(path); len(found) > 0 {
		path = found[len(found)-1]
	}
	return need.File(tb, path, f.pkg)
}

func (f debianFont) read(tb testing.TB) []byte {
	tb.Helper()
	data, err := os.ReadFile(f.path(tb))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// A strike is printable ASCII at one size.
type strike map[rune]codec.Glyph

func strikeOf(t *testing.T, data []byte, size int, hinting manifest.Hinting) strike {
	t.Helper()
	face := openFace(t, data, size, hinting)
	s := strike{}
	for _, r := range " " + printable {
		s[r] = glyphOf(t, face, r)
	}
	if w := face.Warnings(); len(w) > 0 {
		t.Errorf("warnings at %d px: %q", size, w)
	}
	return s
}

func atoi(t *testing.T, s string) int {
	t.Helper()
	n, err := strconv.Atoi(s)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// freeType returns FreeType's strikes by size. A negative size is not hinted.
func freeType(t *testing.T, font debianFont, sizes ...int) map[int]strike {
	t.Helper()
	args := []string{"testdata/reference.py", font.path(t)}
	strikes := map[int]strike{}
	for _, size := range sizes {
		args = append(args, strconv.Itoa(size))
		strikes[size] = strike{}
	}
	out, err := exec.CommandContext(t.Context(), need.Python(t, "freetype", "python3-freetype"), args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		f := strings.Fields(line)
		g := codec.Glyph{
			Code:    rune(atoi(t, f[1])),
			Advance: atoi(t, f[2]),
			Offset:  image.Pt(atoi(t, f[3]), -atoi(t, f[4])),
		}
		rows := f[5:]
		if len(rows) == 0 { // a blank glyph
			rows = []string{"."}
		}
		g.Bitmap = codec.MustParseBitmap(strings.Join(rows, " "))
		strikes[atoi(t, f[0])][g.Code] = g.Trim()
	}
	return strikes
}

var sizes = []int{8, 10, 12, 14, 16, 20}

func TestFontHintingMatchesFreeType(t *testing.T) {
	for _, font := range []debianFont{dejaVuSans, liberationSans, liberationSerif, openSans, goRegular} {
		t.Run(font.name, func(t *testing.T) {
			t.Parallel()
			var equal share
			var differences strings.Builder
			for size, theirs := range freeType(t, font, sizes...) {
				ours := strikeOf(t, font.read(t), size, manifest.HintingFont)
				for _, r := range printable {
					matches := same(ours[r], theirs[r])
					equal.count(matches)
					if !matches {
						fmt.Fprintf(&differences, "%swhere FreeType has\n%s\n", ours[r].Bitmap, theirs[r].Bitmap)
					}
				}
			}
			t.Logf("same %.1f%%", equal.percent())
			if equal.percent() < 99 {
				t.Errorf("too many glyphs differ:\n%s", &differences)
			}
		})
	}
}

func TestAutoFigures(t *testing.T) {
	const large = -200
	for _, font := range []debianFont{inter, roboto, goRegular, dejaVuSans, liberationSans, liberationSerif, openSans} {
		t.Run(font.name, func(t *testing.T) {
			t.Parallel()
			reference := freeType(t, font, append(slices.Clone(sizes), large)...)
			shapes := map[rune][2]int{}
			for r, g := range reference[large] {
				shapes[r] = piecesAndHoles(g.Bitmap)
			}
			var ours, theirs figures
			for _, size := range sizes {
				s := strikeOf(t, font.read(t), size, manifest.HintingAuto)
				ours.add(s, shapes)
				theirs.add(reference[size], shapes)
				// The figures must not come from squeezing or spreading. At 8 px, whole pixels need more room.
				length := 100 * s.length() * -large / size / reference[large].length()
				if length < 94 || length > 110 && size > 8 || length > 120 {
					t.Errorf("at %d px, text is %d%% of its designed length", size, length)
				}
			}
			t.Logf("broken %.1f%% (%.1f%%), uneven %.1f%% (%.1f%%), unprobed %.1f%% (%.1f%%), "+
				"touching %.1f%% (%.1f%%), empty %d (%d)",
				ours.broken.percent(), theirs.broken.percent(), ours.uneven.percent(), theirs.uneven.percent(),
				ours.unprobed.percent(), theirs.unprobed.percent(),
				ours.touching.percent(), theirs.touching.percent(), ours.empty.some, theirs.empty.some)
			moreBroken := ours.broken.percent() > theirs.broken.percent()+1
			uneven := max(ours.uneven.percent(), ours.unprobed.percent()) > 3
			if moreBroken || uneven || ours.touching.percent() >= 1 || ours.empty.some > 0 {
				t.Error("want broken within a point of FreeType's, uneven at most 3%, touching under 1% and none empty")
			}
		})
	}
}

func (s strike) length() (n int) {
	for _, r := range "the quick brown fox jumps over the lazy dog and then returns to its den" {
		n += s[r].Advance
	}
	return n
}

type share struct{ some, all int }

func (s *share) count(yes bool) {
	s.all++
	if yes {
		s.some++
	}
}

func (s *share) percent() float64 { return 100 * float64(s.some) / float64(s.all) }

// figures are those of docs/hinting.md. They share no code with the fitter's own checks.
type figures struct{ broken, uneven, unprobed, touching, empty share }

func (f *figures) add(s strike, shapes map[rune][2]int) {
	for _, r := range printable {
		f.broken.count(piecesAndHoles(s[r].Bitmap) != shapes[r])
		f.empty.count(s[r].Bitmap.Width == 0)
	}
	for a := 'a'; a <= 'z'; a++ {
		for b := 'a'; b <= 'z'; b++ {
			f.touching.count(touch(s[a], s[b], 0))
		}
	}
	f.addStems(s, "bdhlmnpqu", "fijrt", (-s['x'].Offset.Y-1)/2)
	f.addStems(s, "DFHLU", "EIPT", (-s['H'].Offset.Y-1)/3)
}

// addStems counts the letters whose stems, at a height, are not of the width that most probed ones have.
// auto itself looks at the probed letters, when it chooses between the font's programs and the fitter.
func (f *figures) addStems(s strike, probed, others string, height int) {
	stems := func(r rune) []string {
		row := s[r].Bitmap.Crop(image.Rect(0, 0, s[r].Bitmap.Width, 1).Add(image.Pt(0, -1-height-s[r].Offset.Y)))
		return strings.FieldsFunc(row.String(), func(c rune) bool { return c != '#' })
	}
	votes := map[string]int{}
	for _, r := range probed {
		for _, stem := range stems(r) {
			votes[stem]++
		}
	}
	byVotes := func(a, b string) int { return votes[a] - votes[b] }
	usual := []string{slices.MaxFunc(slices.Sorted(maps.Keys(votes)), byVotes)}
	for _, r := range probed {
		f.uneven.count(!slices.Equal(slices.Compact(stems(r)), usual))
	}
	for _, r := range others {
		f.unprobed.count(!slices.Equal(slices.Compact(stems(r)), usual))
	}
}

var around = []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}

func touch(left, right codec.Glyph, kern int) bool {
	shift := right.Offset.Sub(left.Offset).Add(image.Pt(left.Advance+kern, 0))
	for i, lit := range right.Bitmap.Pix {
		p := image.Pt(i%right.Bitmap.Width, i/right.Bitmap.Width).Add(shift)
		if lit && slices.ContainsFunc(around, func(d image.Point) bool { return left.Bitmap.Lit(p.X+d.X, p.Y+d.Y) }) {
			return true
		}
	}
	return false
}

func piecesAndHoles(b *codec.Bitmap) [2]int {
	regions := func(lit bool, steps []image.Point) (n int) {
		left := b.Crop(b.Bounds().Inset(-1))
		var flood func(p image.Point) bool
		flood = func(p image.Point) bool {
			if !p.In(left.Bounds()) || left.Lit(p.X, p.Y) != lit {
				return false
			}
			left.Set(p.X, p.Y, !lit)
			for _, d := range steps {
				flood(p.Add(d))
			}
			return true
		}
		for i := range left.Pix {
			if flood(image.Pt(i%left.Width, i/left.Width)) {
				n++
			}
		}
		return n
	}
	return [2]int{regions(true, around), regions(false, around[:4]) - 1}
}
