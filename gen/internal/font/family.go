package font

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A family is a font's source and then its fallbacks, in the order in which
// they are asked for a glyph.
type family struct {
	env     *task.Env
	spec    *manifest.Font
	members []member
	// visited holds the font assets among the members, each of which is needed once.
	visited map[string]bool
	lenders []lender
	// depth is the bits a pixel to draw with; 0 is 1.
	depth int

	icons []icon
	// iconIndex finds them by [iconKey], and claims by code.
	iconIndex map[string]int
	claims    map[rune]claim
	// drawings are the last member's, if there are any.
	drawings map[rune]drawing
}

type member struct {
	*file
	// size is 0 for one that is drawn at the family's size, or not scaled at all.
	size    int
	hinting manifest.Hinting
	// resizes is whether its icons of pixels are scaled, as its SVGs always are.
	resizes, invert bool
}

func (m member) isVector() bool {
	return m.outlines != nil || slices.ContainsFunc(m.icons, func(p *picture) bool { return p.IsSVG() })
}

// A claim says which member draws a code, and as which of its own.
type claim struct {
	member int
	drawn  rune
}

// openFamily reads the files of the font asset name, or of a font that is no
// asset if name is empty. blame ties an error to the key of spec that it is about.
func openFamily(env *task.Env, name string, spec *manifest.Font, blame func(key string, err error) error) (*family, error) {
	f := newFamily(env, spec)
	var errs []error
	if err := f.addFile(spec, 0, nil); err != nil {
		errs = append(errs, blame("source", err))
	}
	for _, fallback := range spec.Fallback {
		if err := f.addFallback(fallback, 0, spec.Hinting, []string{name}); err != nil {
			errs = append(errs, blame("fallback", err))
		}
	}
	if errs != nil {
		return nil, errors.Join(errs...)
	}
	if err := f.members[0].vary(spec.Axes, env.Sets("axes")); err != nil {
		return nil, blame("axes", err)
	}
	if err := f.gatherIcons(); err != nil {
		return nil, blame("icons", err)
	}
	if err := f.gatherDrawings(); err != nil {
		return nil, blame("glyphs", err)
	}
	return f, nil
}

// openNamed reads the font that a font key names: an asset, a built-in or a file.
func openNamed(env *task.Env, name string) (*family, error) {
	if spec, ok := env.Fonts[name]; ok {
		f, err := openFamily(env, name, spec, func(_ string, err error) error { return fmt.Errorf("font.%s: %w", name, err) })
		if err == nil && len(spec.Sizes) > 0 && spec.Size == 0 && f.scales() {
			return nil, fmt.Errorf("font.%s has several sizes; name one, as in %q", name, sizedName(name, spec.Sizes[0]))
		}
		return f, err
	}
	f := newFamily(env, &manifest.Font{Source: name})
	if err := f.addFile(f.spec, 0, env.Fonts); err != nil {
		return nil, err
	}
	return f, f.gatherIcons()
}

func newFamily(env *task.Env, spec *manifest.Font) *family {
	return &family{
		env: env, spec: spec, visited: map[string]bool{},
		iconIndex: map[string]int{}, claims: map[rune]claim{}, drawings: map[rune]drawing{},
	}
}

// addFile adds the source of spec. assets are those that it could have been meant to name.
func (f *family) addFile(spec *manifest.Font, size int, assets map[string]*manifest.Font) error {
	if spec.Source == "" {
		return message.Errorf("there is no source; name a font file, or a built-in font as in %s", message.Set("source", defaultFont))
	}
	opened, err := openFile(f.env.Files, spec)
	if err != nil && f.env.Files.IsFolder(spec.Source) {
		return f.env.Files.FolderError(spec.Source)
	}
	if isBareName(spec.Source, err) {
		names := append(slices.Sorted(maps.Keys(assets)), defaultFont, smallFont)
		return fmt.Errorf("there is no font or file %q; %s", spec.Source, suggest.Fix(spec.Source, names))
	}
	if err == nil {
		f.members = append(f.members, member{file: opened, size: size, hinting: spec.Hinting, resizes: spec.Size != 0 || len(spec.Sizes) > 0, invert: spec.Invert})
	}
	return err
}

// vary applies the axes key. Unless strict, as a default is not, axes that the font lacks are ignored.
func (m *member) vary(axes map[string]float64, strict bool) error {
	if len(axes) == 0 || m.outlines == nil {
		return nil
	}
	if own, err := m.outlines.Axes(); err == nil && !strict {
		axes = maps.Clone(axes)
		maps.DeleteFunc(axes, func(tag string, _ float64) bool {
			return !slices.ContainsFunc(own, func(known string) bool { return strings.EqualFold(known, tag) })
		})
		if len(axes) == 0 {
			return nil
		}
	}
	varied, err := m.outlines.Vary(axes)
	if err != nil {
		return fmt.Errorf("%s: %w", m.name, err)
	}
	m.file = new(*m.file) // other assets share the one that it had
	m.outlines = varied
	return nil
}

// addFallback adds a file, or an asset with its own fallbacks. chain is the assets that led to it.
func (f *family) addFallback(name string, size int, hinting manifest.Hinting, chain []string) error {
	spec, isAsset := f.env.Fonts[name]
	switch {
	case !isAsset:
		return f.addFile(&manifest.Font{Source: name, Hinting: hinting}, size, f.env.Fonts)
	case slices.Contains(chain, name):
		return fmt.Errorf("the fallbacks go round in a circle, %s -> %s; remove one", strings.Join(chain, " -> "), name)
	case f.visited[name]:
		return nil
	}
	f.visited[name] = true
	size = cmp.Or(spec.Size, size)
	if err := f.addFile(spec, size, nil); err != nil {
		return fmt.Errorf("font.%s: %w", name, err)
	}
	last := len(f.members) - 1
	_ = f.members[last].vary(spec.Axes, false) // what is wrong with them is told where the asset is built
	f.lenders = append(f.lenders, lender{spec.Glyphs, last})
	for _, fallback := range spec.Fallback {
		if err := f.addFallback(fallback, size, spec.Hinting, append(chain, name)); err != nil {
			return err
		}
	}
	return nil
}

// find returns which member draws r, and with which of its characters.
func (f *family) find(r rune) (index int, drawn rune, ok bool) {
	if _, ok := f.drawings[r]; ok {
		return len(f.members) - 1, r, true
	}
	if index, drawn, ok = f.findUndrawn(r); ok && drawn != r {
		if _, isClaimed := f.claims[r]; !isClaimed { // a twin, which may be redrawn itself
			return f.find(drawn)
		}
	}
	return index, drawn, ok
}

// findUndrawn is [family.find] without the glyphs key.
func (f *family) findUndrawn(r rune) (index int, drawn rune, ok bool) {
	if c, ok := f.claims[r]; ok {
		return c.member, c.drawn, true
	}
	for i, m := range f.members {
		if m.has(r) {
			return i, r, true
		}
	}
	if twin := twinOf(r); twin != r {
		return f.findUndrawn(twin)
	}
	return 0, r, false
}

// twinOf returns a character that looks the same as r, and which more fonts
// have: omega for the ohm sign, a space for the no-break space. Most have none
// but themselves.
func twinOf(r rune) rune {
	if r == '\u00a0' {
		return ' '
	}
	if composed := []rune(norm.NFC.String(string(r))); len(composed) == 1 && string(composed) != string(r) {
		return composed[0]
	}
	return r
}

func (f *family) has(r rune) bool {
	_, _, ok := f.find(r)
	return ok
}

// scales reports whether the family's size changes any of its glyphs.
func (f *family) scales() bool {
	return slices.ContainsFunc(f.members, func(m member) bool { return (m.isVector() || m.icons != nil && m.resizes) && m.size == 0 })
}

// usualSize is the size when nothing asks for another. A bitmap font's fallbacks match its height.
func (f *family) usualSize() int {
	if pixels := f.members[0].pixels; pixels != nil {
		return cmp.Or(f.spec.Size, max(pixels.Height(), 1))
	}
	if source := f.members[0]; source.icons != nil && !source.resizes && !source.isVector() {
		return cmp.Or(f.spec.Size, f.tallestIcon(0))
	}
	const usual = 16
	if exact := f.exactSizes(); exact != nil && f.spec.Size == 0 {
		return slices.MinFunc(exact, func(a, b int) int { return (a-usual)*(a-usual) - (b-usual)*(b-usual) })
	}
	return cmp.Or(f.spec.Size, usual)
}

// exactSizes returns the only sizes that suit the source, if it is a pixel font in outlines.
func (f *family) exactSizes() []int {
	if source := f.members[0]; source.outlines != nil {
		return source.outlines.ExactSizes()
	}
	return nil
}

// lack words the fact that no member has some characters, to go before a fix.
func (f *family) lack(runes []rune) string {
	return f.subject() + " no glyph for " + listRunes(runes)
}

// subject starts a sentence on what the family has.
func (f *family) subject() string {
	name := f.members[0].name
	if f.members[0].icons == nil {
		name = path.Base(name)
	}
	if len(f.spec.Fallback) > 0 {
		return name + " and its fallbacks have"
	}
	return name + " has"
}

// warnOfFiles passes on what was amiss with the family's files.
func (f *family) warnOfFiles(key string) {
	for _, m := range f.members {
		for _, warning := range m.warnings {
			f.env.Warnf(key, "%s", warning)
		}
	}
}
