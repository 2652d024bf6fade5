// Package text turns lines of text into pixels.
//
// A line is split into runs of one direction, script and font. Those of a script
// that needs it are shaped; the rest are set a glyph a character, with kerning.
package text

import (
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// maxText is the most characters in a text.
const maxText = 1 << 16

// Set draws spec.Text in spec.Font, with its lines aligned as spec.Align says.
// depth is the bits a pixel, and 0 is 1. The result is an [image.Alpha] if the
// text is smooth, and else a bitmap.
//
// Unless maxHeight is 0, blank rows are given up to come down to it, and an
// outline font's file without a size is drawn as large as fits. Ink is never
// cut, so the result can still be taller.
func Set(env *task.Env, spec *manifest.Picture, depth, maxHeight int) (image.Image, error) {
	typeface, err := font.OpenTypeface(env, spec, depth)
	if err != nil {
		return nil, env.Blame("font", err)
	}
	if count := utf8.RuneCountInString(spec.Text); count > maxText {
		return nil, env.Errorf("text", "the text has %d characters, and the limit is %d; split it", count, maxText)
	}
	lines := splitLines(spec.Text)
	runes, err := typeface.Available(slices.DeleteFunc(slices.Concat(lines...), font.IsInvisible))
	if err != nil {
		return nil, env.Blame("text", err)
	}
	s := &setter{env: env, typeface: typeface, runes: runes, align: spec.Align, maxHeight: maxHeight}
	for _, line := range lines {
		s.lines = append(s.lines, s.split(line))
	}
	l, err := s.set()
	contained := spec.Fit == "" || spec.Fit == manifest.FitContain
	if err == nil && maxHeight > 0 && contained && l.ink.Dy() == maxHeight+1 && typeface.ShortenTails() {
		l, err = s.set()
	}
	if err != nil {
		return nil, env.Blame("font", err)
	}
	l.face.Warn("font")
	s.warnOfUnshaped()
	img, err := l.render(maxHeight)
	return img, env.Blame("text", err)
}

// splitLines gives no empty line for the line end that closes a TOML string of several.
func splitLines(text string) [][]rune {
	// A soft hyphen shows only where a line is broken.
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", "    ", "\u00ad", "").Replace(font.Compose(text))
	var lines [][]rune
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		runes := []rune(line)
		if !slices.ContainsFunc(runes, opentype.NeedsShaping) {
			runes = slices.DeleteFunc(runes, font.IsInvisible)
		}
		lines = append(lines, runes)
	}
	return lines
}

// A setter holds what stays the same while sizes are tried.
type setter struct {
	env      *task.Env
	typeface *font.Typeface
	// runes are the characters to draw, sorted.
	runes []rune
	// lines holds the runs of each, from left to right.
	lines     [][]run
	align     manifest.Align
	maxHeight int
	// unshaped says why a run that needs shaping goes without, if one does.
	unshaped string
	// forms is nil until such a run is met.
	forms map[string][]rune
}

func (s *setter) set() (*layout, error) {
	face, err := s.draw()
	if err != nil {
		return nil, err
	}
	return s.layOut(face, s.lines)
}

// draw finds the largest size at which the ink fits, if the size is free. A
// capital must fit too, or "..." would be three boulders.
func (s *setter) draw() (font.Face, error) {
	if s.maxHeight == 0 || s.typeface.HasSize() {
		return s.typeface.Draw(s.runes)
	}
	runes, lines := slices.Clone(s.runes), slices.Clone(s.lines)
	if s.typeface.Has('H') {
		runes, lines[0] = append(runes, 'H'), slices.Concat(s.split([]rune{'H'}), lines[0])
	}
	return s.typeface.DrawLargest(runes, s.maxHeight, func(face font.Face) bool {
		l, err := s.layOut(face, lines)
		return err == nil && l.ink.Dy() <= s.maxHeight
	})
}

func (s *setter) warnOfUnshaped() {
	if s.unshaped != "" {
		s.env.Warnf("font", "the text is put in order but not shaped, as %s; check its joints and marks in the preview, or draw it straight from a TTF or OTF file", s.unshaped)
	}
}
