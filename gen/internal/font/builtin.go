package font

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/assets"
	"github.com/pixbake/pixbake/codec"
)

// The names of the built-in fonts.
const (
	defaultFont = "6x12"
	smallFont   = "5x7"
)

// builtInPrefix starts the name that a built-in font has in messages.
const builtInPrefix = "the built-in font "

// builtInCache maps a name to its *codec.Font, for the files of [assets.Fonts] that have been parsed.
var builtInCache sync.Map

// loadBuiltIn returns the glyphs of a file of [assets.Fonts]. The caller must not change them.
func loadBuiltIn(name string) *codec.Font {
	font, ok := builtInCache.Load(name)
	if !ok {
		font, _ = builtInCache.LoadOrStore(name, parseBuiltIn(name))
	}
	return font.(*codec.Font) //nolint:forcetypeassert // nothing else is stored
}

// openBuiltIn returns the basic set of the built-in font with the given name, if there is one.
func openBuiltIn(name string) (f *file, ok bool) {
	name = fold(name)
	if name != defaultFont && name != smallFont {
		return nil, false
	}
	return &file{name: builtInPrefix + name, pixels: loadBuiltIn(name)}, true
}

// addExtraGlyphsFor extends the stack's first built-in font with glyphs for those of runes that no member has.
//
// A built-in font has a basic set and extra glyphs, such as Greek and Cyrillic.
// An extra glyph is added only where its absence would be an error. That way
// chars = "all" means the basic set, and a fallback takes priority over an extra glyph.
func (s *stack) addExtraGlyphsFor(runes []rune) {
	// A code page is an exception. People choose one for its letters, and set
	// missing = "skip" only because it also has box-drawing characters and lone accents.
	if s.skipsMissing() && !s.remapsCodePage() {
		return
	}
	wanted := map[rune]bool{}
	for _, r := range runes {
		if !s.has(r) {
			wanted[r] = true
			wanted[equivalentOf(r)] = true
		}
	}
	if len(wanted) == 0 {
		return
	}
	for i, m := range s.members {
		name, isBuiltIn := strings.CutPrefix(m.name, builtInPrefix)
		if !isBuiltIn || m.pixels == nil {
			continue
		}
		glyphs := slices.Clone(m.pixels.Glyphs)
		for _, g := range loadBuiltIn(name + "-more").Glyphs {
			if wanted[g.Code] && !s.has(g.Code) {
				glyphs = append(glyphs, g)
			}
		}
		s.members[i].replaceGlyphs(glyphs)
		return
	}
}

// shortenDescenders makes the built-in 6x12 font fit in 11 rows, accents included.
// It reports whether any glyph changed, in which case the stack must be drawn again.
func (s *stack) shortenDescenders() (changed bool) {
	for i, m := range s.members {
		if m.name != builtInPrefix+defaultFont || m.pixels == nil {
			continue
		}
		shortGlyphs := loadBuiltIn(defaultFont + "-short")
		glyphs := slices.Clone(m.pixels.Glyphs)
		for j, g := range glyphs {
			if short, ok := shortGlyphs.Glyph(g.Code); ok && short.Bitmap != g.Bitmap {
				glyphs[j] = short
				changed = true
			}
		}
		s.members[i].replaceGlyphs(glyphs)
	}
	return changed
}

// replaceGlyphs gives a bitmap font other glyphs. It works on copies, because other assets share the file.
func (m *member) replaceGlyphs(glyphs []codec.Glyph) {
	sortGlyphs(glyphs)
	m.file = new(*m.file)
	m.pixels = new(*m.pixels)
	m.pixels.Glyphs = glyphs
}

// parseBuiltIn reads the text form that [assets.Fonts] describes. It panics on a
// malformed file, because the files are part of the program and the tests load them.
func parseBuiltIn(name string) *codec.Font {
	must := func(err error) {
		if err != nil {
			panic(fmt.Sprintf("the built-in font %s: %v", name, err))
		}
	}
	text, err := assets.Fonts.ReadFile("fonts/" + name + ".txt")
	must(err)
	lines := slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool {
		return strings.TrimSpace(line) == "" || strings.HasPrefix(line, "//")
	})
	var width, height, ascent int
	_, err = fmt.Sscanf(lines[0], "cell %d %d ascent %d", &width, &height, &ascent)
	must(err)

	f := &codec.Font{Ascent: ascent, Descent: height - ascent}
	for block := range slices.Chunk(lines[1:], 1+height) {
		codes, rows := strings.Fields(block[0]), block[1:]
		for i, digits := range codes {
			code, err := strconv.ParseInt(digits, 16, 32)
			must(err)
			left := i * (width + 1) // a space separates the cells
			bitmap := codec.NewBitmap(width, height)
			for y, drawn := range rows {
				row := bitmap.Row(y)
				for x := range row {
					row[x] = drawn[left+x] == '#'
				}
			}
			g := codec.Glyph{Code: rune(code), Advance: width, Offset: image.Pt(0, -ascent), Bitmap: bitmap}
			f.Glyphs = append(f.Glyphs, g)
		}
	}
	sortGlyphs(f.Glyphs)
	return f
}

func sortGlyphs(glyphs []codec.Glyph) {
	slices.SortFunc(glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
}
