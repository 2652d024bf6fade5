// Package text turns lines of text into pixels. [Set] works in four phases:
//
//  1. Split. Each line is split into runs, and the runs are put in order from left
//     to right (run.go). A run has one direction, one script and one font.
//  2. Draw. Package font draws the characters. If the size is free, a search
//     finds the largest size at which the text fits.
//  3. Lay out. Each glyph gets its position (layout.go).
//  4. Render. The glyphs are copied into one picture (layout.go).
//
// Some scripts, such as Arabic and Devanagari, need shaping: the font's OpenType
// rules choose and place the glyphs. In other scripts only grapheme clusters are
// shaped, such as emoji sequences (cluster.go), and the rest gets one glyph for each
// character, with kerning. If a font cannot shape, Arabic letters are still joined
// by means of Unicode's presentation forms (forms.go).
//
// All distances are in pixels, and y grows downwards. Ink is the pixels that are not blank.
package text

import (
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// maxChars is the most characters that a text may have.
const maxChars = 1 << 16

// Set draws spec.Text in spec.Font, with its lines aligned as spec.Align says.
// depth is the bits per pixel, and 0 means 1. The result is an [*image.Alpha] if
// the text is anti-aliased, and otherwise a [*codec.Bitmap].
//
// If maxHeight is not 0, blank rows are removed to come down to that height, and
// an outline font file without a size is drawn as large as fits. Ink is never
// cut off, so the result can still be taller than maxHeight.
func Set(env *task.Env, spec *manifest.Picture, depth, maxHeight int) (image.Image, error) {
	typeface, err := font.OpenTypeface(env, spec, depth)
	if err != nil {
		return nil, env.Blame("font", err)
	}
	if count := utf8.RuneCountInString(spec.Text); count > maxChars {
		problem := message.New(message.TooLarge, "the text has %d characters, and the limit is %d", count, maxChars)
		return nil, env.Blame("text", problem.WithFix("split it"))
	}
	lines := splitLines(spec.Text)
	visible := slices.DeleteFunc(slices.Concat(lines...), font.IsInvisible)
	runes, err := typeface.Available(visible)
	if err != nil {
		return nil, env.Blame("text", err)
	}

	t := &typesetter{env: env, typeface: typeface, runes: runes, align: spec.Align, maxHeight: maxHeight}
	for _, line := range lines {
		t.lines = append(t.lines, t.splitRuns(line))
	}
	l, err := t.typeset()
	if err != nil {
		return nil, env.Blame("font", err)
	}
	// With both accents and descenders, the built-in font needs 12 rows, and some displays have 11.
	mustFit := maxHeight > 0 && rules.FitsInside(spec)
	if mustFit && l.ink.Dy() == maxHeight+1 && typeface.ShortenDescenders() {
		if l, err = t.typeset(); err != nil {
			return nil, env.Blame("font", err)
		}
	}
	l.face.ReportWarnings("font")
	t.warnIfUnshaped()
	t.warnOfSplitEmoji()
	img, err := l.render(maxHeight)
	return img, env.Blame("text", err)
}

// splitLines normalizes text and splits it into lines.
// It ignores a final line end, which a multi-line string in TOML usually has.
func splitLines(text string) [][]rune {
	text = strings.NewReplacer(
		"\r\n", "\n",
		"\r", "\n",
		"\t", "    ",
		"\u00ad", "", // a soft hyphen shows only where a line is wrapped
	).Replace(font.Compose(text))
	var lines [][]rune
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		lines = append(lines, []rune(line))
	}
	return lines
}

func needsShaping(runes []rune) bool { return slices.ContainsFunc(runes, opentype.NeedsShaping) }

// A typesetter holds what stays the same while different sizes are tried.
type typesetter struct {
	env      *task.Env
	typeface *font.Typeface
	// runes are the characters to draw, sorted.
	runes []rune
	// lines holds the runs of each line, from left to right.
	lines     [][]run
	align     manifest.Align
	maxHeight int
	// unshapedReason says why a run that needs shaping is not shaped. It is empty if there is no such run.
	unshapedReason string
	// splitEmoji is the first emoji sequence that no font draws as a whole.
	splitEmoji string
}

// typeset draws the characters and lays out the lines.
func (t *typesetter) typeset() (*layout, error) {
	face, err := t.draw()
	if err != nil {
		return nil, err
	}
	return t.layOut(face, t.lines)
}

// draw draws the characters. If no key gives their size, it takes the largest size at which the ink fits.
func (t *typesetter) draw() (font.Face, error) {
	if t.maxHeight == 0 || t.typeface.HasSize() {
		return t.typeface.Draw(t.runes)
	}
	// A capital letter must fit too. Otherwise a text such as "..." would become three huge dots.
	const capital = 'H'
	runes := slices.Clone(t.runes)
	lines := slices.Clone(t.lines)
	if t.typeface.Has(capital) {
		runes = append(runes, capital)
		lines[0] = slices.Concat(t.splitRuns([]rune{capital}), lines[0])
	}
	return t.typeface.DrawLargest(runes, t.maxHeight, func(face font.Face) bool {
		l, err := t.layOut(face, lines)
		return err == nil && l.ink.Dy() <= t.maxHeight
	})
}

// tryAdd adds r to the characters to draw if the typeface has it, and reports whether r will be drawn.
func (t *typesetter) tryAdd(r rune) bool {
	i, found := slices.BinarySearch(t.runes, r)
	if found {
		return true
	}
	if !t.typeface.Has(r) {
		return false
	}
	t.runes = slices.Insert(t.runes, i, r)
	return true
}

func (t *typesetter) warnIfUnshaped() {
	if t.unshapedReason == "" {
		return
	}
	warning := message.New(message.LostDetail, "the text is put in order but not shaped, as %s", t.unshapedReason).
		WithFix("check its joints and marks in the preview, or draw it straight from a TTF or OTF file")
	t.env.Warn("font", warning)
}
