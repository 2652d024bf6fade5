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
	"github.com/pixbake/pixbake/gen/manifest"
)

// The built-in fonts.
const (
	defaultFont = "6x12"
	smallFont   = "5x7"

	builtInLabel = "the built-in font "
)

// parsed holds the files of [assets.Fonts] that have been needed, by name.
var parsed sync.Map

// loadBuiltIn returns the glyphs of one of those files, which must not be changed.
func loadBuiltIn(name string) *codec.Font {
	font, ok := parsed.Load(name)
	if !ok {
		font, _ = parsed.LoadOrStore(name, parseBuiltIn(name))
	}
	return font.(*codec.Font) //nolint:forcetypeassert // nothing else is stored
}

// builtIn returns the built-in font of that name, which must not be changed, or nil.
func builtIn(name string) (label string, font *codec.Font) {
	name = strings.ToLower(strings.TrimSpace(name))
	if name == defaultFont || name == smallFont {
		font = loadBuiltIn(name)
	}
	return builtInLabel + name, font
}

// reach gives the family's first built-in font those of its further glyphs that
// are wanted from it and that no member has. They are kept apart until then so
// that "all", a range, a fallback and skipping each mean the font's basic set.
func (f *family) reach(wanted func(rune) bool) {
	// A code page is wanted for its letters, and needs skipping for the lines and lone accents beside them.
	if f.spec.Missing == manifest.MissingSkip && !f.remapsCodePage() {
		return
	}
	for i, m := range f.members {
		if name, ok := strings.CutPrefix(m.name, builtInLabel); ok && m.pixels != nil {
			glyphs := slices.Clone(m.pixels.Glyphs)
			for _, g := range loadBuiltIn(name + "-more").Glyphs {
				if wanted(g.Code) && !f.has(g.Code) {
					glyphs = append(glyphs, g)
				}
			}
			f.replaceGlyphs(i, glyphs)
			return
		}
	}
}

// reachFor is [family.reach] for runes whose lack would be an error.
func (f *family) reachFor(runes []rune) {
	lacking := map[rune]bool{}
	for _, r := range runes {
		if !f.has(r) {
			lacking[r], lacking[twinOf(r)] = true, true
		}
	}
	if len(lacking) > 0 {
		f.reach(func(r rune) bool { return lacking[r] })
	}
}

// shortenTails makes the built-in 6x12 fit 11 rows with its accents, and reports
// whether that changed any glyph. The family must then be drawn again.
func (f *family) shortenTails() (changed bool) {
	for i, m := range f.members {
		if m.name != builtInLabel+defaultFont || m.pixels == nil {
			continue
		}
		glyphs, tails := slices.Clone(m.pixels.Glyphs), loadBuiltIn(defaultFont+"-short")
		for j, g := range glyphs {
			if short, ok := tails.Glyph(g.Code); ok && short.Bitmap != g.Bitmap {
				glyphs[j], changed = short, true
			}
		}
		f.replaceGlyphs(i, glyphs)
	}
	return changed
}

// replaceGlyphs gives a member a file of its own, since other assets share the one that it has.
func (f *family) replaceGlyphs(index int, glyphs []codec.Glyph) {
	sortGlyphs(glyphs)
	own, pixels := *f.members[index].file, *f.members[index].pixels
	own.pixels, pixels.Glyphs = &pixels, glyphs
	f.members[index].file = &own
}

// parseBuiltIn reads the text form that [assets.Fonts] describes. The files are
// part of the program, so a fault in one is a panic that any test meets.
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
		for i, digits := range strings.Fields(block[0]) {
			code, err := strconv.ParseInt(digits, 16, 32)
			must(err)
			b := codec.NewBitmap(width, height)
			for y, line := range block[1:] {
				row, cell := b.Row(y), line[i*(width+1):]
				for x := range row {
					row[x] = cell[x] == '#'
				}
			}
			f.Glyphs = append(f.Glyphs, codec.Glyph{Code: rune(code), Advance: width, Offset: image.Pt(0, -ascent), Bitmap: b})
		}
	}
	sortGlyphs(f.Glyphs)
	return f
}

func sortGlyphs(glyphs []codec.Glyph) {
	slices.SortFunc(glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
}
