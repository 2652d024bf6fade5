package font

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A stack is a font's source followed by its fallbacks, in the order in which
// they are asked for a glyph.
type stack struct {
	env     *task.Env
	spec    *manifest.Font
	members []member
	// addedAssets holds the names of the font assets among the members, so that none is added twice.
	addedAssets map[string]bool
	// depth is the bits per pixel to draw with. 0 means 1.
	depth int

	icons []icon
	// iconIndex maps a name, as [normalizeIconName] spells it, to an index in icons.
	iconIndex map[string]int
	// iconGlyphs maps the code point of each icon to its glyph.
	iconGlyphs map[rune]glyphRef

	// custom holds the custom glyphs. If there are any, the last member stands for them.
	custom map[rune]customGlyph
	// fallbackGlyphs holds the glyphs keys of the font assets among the fallbacks.
	fallbackGlyphs []fallbackGlyphs

	// blanks holds the characters that get an empty glyph. [stack.chooseChars] sets it.
	blanks []rune
	// standIns maps a code that a library asks for to the characters that are drawn for it. It may be nil.
	standIns map[rune][]rune
}

// A member is one font of a stack, with the keys that say how to draw it.
type member struct {
	*file
	// stack is the stack that the member belongs to.
	stack *stack
	// fixedSize is the size that a fallback asset sets for itself.
	// It is 0 if the member follows the size of the face.
	fixedSize int
	hinting   manifest.Hinting
	// scalesRasterIcons is whether icons that are made of pixels are scaled. SVG icons always are.
	scalesRasterIcons bool
	invert            bool
	// shaper is nil until the member shapes text.
	shaper *shaping.Shaper
}

// isVector reports whether m has outlines or SVG icons.
func (m member) isVector() bool {
	hasOutlines := m.outlines != nil && m.bitmapSizes() == nil
	return hasOutlines || slices.ContainsFunc(m.icons, func(p *picture) bool { return p.IsSVG() })
}

// sizeIn returns the size at which m is drawn in a face of the given size.
func (m member) sizeIn(faceSize int) int {
	if m.fixedSize != 0 {
		return m.fixedSize
	}
	// A fallback of bitmaps makes do with the sizes that it has, as a BDF would.
	if sizes := m.bitmapSizes(); sizes != nil && m.file != m.stack.primary().file {
		return largestUpTo(sizes, faceSize)
	}
	return faceSize
}

func newStack(env *task.Env, spec *manifest.Font) *stack {
	return &stack{
		env:         env,
		spec:        spec,
		addedAssets: map[string]bool{},
		iconIndex:   map[string]int{},
		iconGlyphs:  map[rune]glyphRef{},
		custom:      map[rune]customGlyph{},
	}
}

// primary returns the member that the source key names.
func (s *stack) primary() *member { return &s.members[0] }

// A blameFunc ties an error to the key that caused it.
type blameFunc func(key string, err error) error

// openStack reads the files of the font asset with the given name and table.
func openStack(env *task.Env, name string, spec *manifest.Font, blame blameFunc) (*stack, error) {
	s := newStack(env, spec)
	var errs []error
	if err := s.addFile(spec, 0, nil); err != nil {
		errs = append(errs, blame("source", err))
	}
	for _, fallback := range spec.Fallback {
		if err := s.addFallback(fallback, 0, spec.Hinting, []string{name}); err != nil {
			errs = append(errs, blame("fallback", err))
		}
	}
	if errs != nil {
		return nil, errors.Join(errs...)
	}
	if err := s.primary().applyAxes(spec.Axes, env.Sets("axes")); err != nil {
		return nil, blame("axes", err)
	}
	if err := s.useTabularGlyphs(); err != nil {
		return nil, blame("tabular", err)
	}
	if err := s.gatherIcons(); err != nil {
		return nil, blame("icons", err)
	}
	if err := s.gatherCustomGlyphs(); err != nil {
		return nil, blame("glyphs", err)
	}
	return s, nil
}

// openNamed reads the font that another table's font key names: an asset, a built-in font or a file.
func openNamed(env *task.Env, name string) (*stack, error) {
	spec, isAsset := env.Fonts[name]
	if !isAsset {
		s := newStack(env, &manifest.Font{Source: name})
		if err := s.addFile(s.spec, 0, env.Fonts); err != nil {
			return nil, err
		}
		return s, s.gatherIcons()
	}
	// The asset's keys are not keys of the table that is being built, so errors name the asset instead.
	s, err := openStack(env, name, spec, func(_ string, err error) error { return inAsset(name, err) })
	if err != nil {
		return nil, err
	}
	if len(spec.Sizes) > 0 && spec.Size == 0 && s.isScalable() {
		return nil, message.New(message.AmbiguousSource, "font.%s has several sizes", name).
			WithFix("name one, as in %q", sizedName(name, spec.Sizes[0]))
	}
	return s, nil
}

// inAsset puts the name of a font asset before err. Errors that [errors.Join]
// has gathered are wrapped one by one, so that each keeps its code and its fix.
func inAsset(name string, err error) error {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok {
		return message.Wrap("font.%s: %s", name, err)
	}
	var errs []error
	for _, inner := range joined.Unwrap() {
		errs = append(errs, inAsset(name, inner))
	}
	return errors.Join(errs...)
}

// addFile adds the source of spec as a member. If there is no such file, the
// error suggests a built-in font or one of fontAssets.
func (s *stack) addFile(spec *manifest.Font, fixedSize int, fontAssets map[string]*manifest.Font) error {
	if spec.Source == "" {
		return message.New(message.MissingKey, "there is no source").
			WithFix("name a font file, or a built-in font as in %s", message.Set("source", defaultFont))
	}
	opened, err := openFile(s.env.Files, spec)
	switch {
	case err == nil:
	case s.env.Files.IsFolder(spec.Source):
		return s.env.Files.FolderError(spec.Source)
	case errors.Is(err, fs.ErrNotExist) && isBareName(spec.Source):
		names := append(slices.Sorted(maps.Keys(fontAssets)), defaultFont, smallFont)
		return message.New(message.FileNotFound, "there is no font or file %q", spec.Source).
			WithFix("%s", suggest.Fix(spec.Source, names))
	default:
		return err
	}
	s.members = append(s.members, member{
		file:              opened,
		stack:             s,
		fixedSize:         fixedSize,
		hinting:           spec.Hinting,
		scalesRasterIcons: spec.Size != 0 || len(spec.Sizes) > 0,
		invert:            spec.Invert,
	})
	return nil
}

// isBareName reports whether name has no folder and no extension. Such a name
// was probably meant for a font asset or a built-in font, and not for a file.
func isBareName(name string) bool {
	return path.Ext(name) == "" && !strings.ContainsAny(name, `/\`)
}

// applyAxes applies the axes key to a variable font. An axis that the font lacks is
// an error only if strict is set, because axes in the defaults are not meant for every font.
func (m *member) applyAxes(axes map[string]float64, strict bool) error {
	if len(axes) == 0 || m.outlines == nil {
		return nil
	}
	if fontAxes, err := m.outlines.Axes(); err == nil && !strict {
		axes = maps.Clone(axes)
		maps.DeleteFunc(axes, func(tag string, _ float64) bool {
			return !slices.ContainsFunc(fontAxes, func(known string) bool { return strings.EqualFold(known, tag) })
		})
		if len(axes) == 0 {
			return nil
		}
	}
	varied, err := m.outlines.Vary(axes)
	if err != nil {
		return message.Wrap("%s: %s", m.name, err)
	}
	m.file = new(*m.file) // a copy, because other assets share the file
	m.outlines = varied
	return nil
}

// addFallback adds a file, or a font asset together with its own fallbacks.
// chain lists the assets whose fallback keys led to name.
func (s *stack) addFallback(name string, fixedSize int, hinting manifest.Hinting, chain []string) error {
	spec, isAsset := s.env.Fonts[name]
	switch {
	case !isAsset:
		return s.addFile(&manifest.Font{Source: name, Hinting: hinting}, fixedSize, s.env.Fonts)
	case slices.Contains(chain, name):
		const cause = "the fallbacks go round in a circle, %s -> %s"
		return message.New(message.InvalidValue, cause, strings.Join(chain, " -> "), name).WithFix("remove one")
	case s.addedAssets[name]:
		return nil
	}
	s.addedAssets[name] = true
	if spec.Size != 0 {
		fixedSize = spec.Size
	}
	if err := s.addFile(spec, fixedSize, nil); err != nil {
		return inAsset(name, err)
	}
	added := len(s.members) - 1
	// An error in the axes is reported when the fallback's own table is built.
	_ = s.members[added].applyAxes(spec.Axes, false)
	s.fallbackGlyphs = append(s.fallbackGlyphs, fallbackGlyphs{entries: spec.Glyphs, member: added})
	for _, fallback := range spec.Fallback {
		if err := s.addFallback(fallback, fixedSize, spec.Hinting, append(chain, name)); err != nil {
			return err
		}
	}
	return nil
}

// reportFileWarnings reports, under key, the warnings from reading the members' files.
func (s *stack) reportFileWarnings(key string) {
	for _, m := range s.members {
		for _, warning := range m.warnings {
			s.env.Warn(key, warning)
		}
	}
}
