package outline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/sbit"
	"github.com/pixbake/pixbake/gen/internal/fontfile/truetype"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/gridfit"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Options say how a font is drawn.
type Options struct {
	// Size is in pixels per em.
	Size int
	// Hinting is auto when empty.
	Hinting manifest.Hinting
	// FixedPitch keeps the font's own advance widths, for glyphs that go into cells of one width.
	FixedPitch bool
	// Depth is the bits per pixel of anti-aliased glyphs: 2, 4 or 8.
	// With 0, glyphs have 1 bit per pixel and no Coverage.
	Depth int
}

// A Face is a font at one size. It is not safe for concurrent use.
type Face struct {
	font  *Font
	size  int
	depth int
	// method is the hinting in use: font, fit or none. auto is set if the face chose the method itself.
	method manifest.Hinting
	auto   bool
	// fixedPitch is set if all glyphs must keep their advance widths, and tabularDigits if the digits must.
	fixedPitch    bool
	tabularDigits bool
	// lead is 1 if the font's programs leave the gap between letters before each letter, and 0 if after it.
	// Only auto uses it: see [gridfit.Fitter.Separate].
	lead int
	// zoom is the side of a pixel font's square, in pixels.
	// It is 0 unless auto has found a pixel font, and the side is a whole number.
	zoom int32
	// strikes holds the font's bitmaps of this size, with the best first.
	strikes          []*sbit.Strike
	hasDamagedBitmap bool

	hinter *truetype.Hinter
	fitter *gridfit.Fitter // made on demand by [Face.fit]
	scan   scan.Converter
	shape  cover.Shape

	// glyphs caches the glyphs drawn so far.
	glyphs map[request]codec.Glyph
	budget budget
	// failedChars holds the characters whose programs failed, and firstFailure the earliest error.
	failedChars  []rune
	firstFailure error
	warnings     []*message.Problem
}

// Face returns f at a size.
func (f *Font) Face(options Options) (*Face, error) {
	if options.Size < 1 || options.Size > scan.MaxSide {
		return nil, message.New(message.InvalidValue, "the size is %d px", options.Size).
			WithFix("choose one from 1 to %d", scan.MaxSide)
	}
	if !slices.Contains([]int{0, 2, 4, 8}, options.Depth) {
		return nil, message.New(message.InvalidValue, "the depth is %d bits", options.Depth).
			WithFix("choose 2, 4 or 8")
	}
	strikes := f.strikesAt(options.Size, options.Depth)
	if f.bitmapSizes != nil && len(strikes) == 0 {
		return nil, message.New(message.NotInSource, "it has only bitmaps, and none of %d px", options.Size).
			WithFix("choose a size that it has")
	}
	// Some monospaced fonts do not declare it, so also compare narrow and wide characters.
	fixedPitch := options.FixedPitch || f.metrics.FixedPitch || f.sameAdvance("imW.")
	face := &Face{
		font:          f,
		size:          options.Size,
		depth:         options.Depth,
		method:        cmp.Or(options.Hinting, manifest.HintingAuto),
		fixedPitch:    fixedPitch,
		tabularDigits: f.sameAdvance("0123456789"),
		glyphs:        map[request]codec.Glyph{},
		budget:        newBudget(),
	}
	switch {
	case f.bitmapSizes != nil:
		face.method = manifest.HintingNone
	case face.method == manifest.HintingAuto:
		face.auto = true
		face.chooseMethod()
		if len(strikes) > 0 {
			clear(face.glyphs) // the samples were drawn from outlines
		}
		if len(strikes) > 0 && face.prefers(strikes[0]) {
			face.warnings = nil // they are about outlines, which the bitmaps replace
		}
	case face.method == manifest.HintingFont:
		if !f.hinted() {
			face.warn(message.New(message.NotInSource, "it has no TrueType instructions, so the stem fitter draws it").
				WithFix("set %s", message.Set("hinting", "auto")))
		}
		face.startHinter()
	}
	// The strikes are set last, because the method is chosen by how the outlines come out.
	face.strikes = strikes
	return face, nil
}

// startHinter selects the font's own programs as the method. If they cannot run, it selects the stem fitter.
func (f *Face) startHinter() {
	f.method = manifest.HintingFit
	if !f.font.hinted() {
		return
	}
	hinter, err := f.font.truetype.Hinter(f.size)
	if err != nil {
		f.warn(message.New(message.IgnoredInput, "%s, so the stem fitter draws it", err).
			WithFix("set %s", message.Set("hinting", "fit")))
		return
	}
	f.method = manifest.HintingFont
	f.hinter = hinter
}

// fit returns the face's stem fitter.
func (f *Face) fit() *gridfit.Fitter {
	if f.fitter == nil {
		font := gridfit.Font{UnitsPerEm: f.font.metrics.UnitsPerEm, Smooth: f.depth > 0, Letter: f.letter}
		font.Ascent, font.Descent = f.Metrics()
		f.fitter = gridfit.New(font, f.size)
	}
	return f.fitter
}

// letter returns the design of a character, which the stem fitter uses to measure the font.
// ok is false if the glyph is missing, damaged or too complex.
func (f *Face) letter(r rune) (o vector.Outline, advance int32, ok bool) {
	id := f.font.cmap.Glyph(r)
	if id == 0 || f.budget.steps < 0 {
		return vector.Outline{}, 0, false
	}
	o, err := f.design(id)
	if err != nil || len(o.Points) > gridfit.MaxPoints {
		return vector.Outline{}, 0, false
	}
	return o, f.font.metrics.Advance(id), true
}

// keepsAdvance reports whether hinting must leave the advance width of r alone, so that columns line up.
func (f *Face) keepsAdvance(r rune) bool {
	isDigit := r >= '0' && r <= '9'
	return f.fixedPitch || (f.tabularDigits && isDigit)
}

// scale converts a length from whole font units to 26.6 pixels.
func (f *Face) scale(units int32) int32 {
	return vector.MulDiv(units, int32(f.size)*vector.One, f.font.metrics.UnitsPerEm)
}

// pixels converts a length from whole font units to the nearest whole pixel.
func (f *Face) pixels(units int32) int { return vector.Pixels(f.scale(units)) }

// Metrics returns the rows that the font asks for above and below the baseline. Accents may reach farther.
func (f *Face) Metrics() (ascent, descent int) {
	if f.font.bitmapSizes != nil {
		return f.strikes[0].Ascent, f.strikes[0].Descent
	}
	const roundUp = vector.One/2 - 1 // vector.Pixels adds the other half
	ascent = vector.Pixels(f.scale(f.font.metrics.Ascent) + roundUp)
	descent = vector.Pixels(f.scale(f.font.metrics.Descent) + roundUp)
	return ascent, descent
}

func (f *Face) warn(problem *message.Problem) { f.warnings = append(f.warnings, problem) }

// Warnings returns the problems with the font, and with the glyphs drawn so far.
func (f *Face) Warnings() []*message.Problem {
	if len(f.failedChars) == 0 {
		return f.warnings
	}
	chars := describeRune(f.failedChars[0])
	if more := len(f.failedChars) - 1; more > 0 {
		chars += fmt.Sprintf(" and %d more", more)
	}
	warning := message.New(message.IgnoredInput, "the stem fitter draws %s, as %s", chars, f.firstFailure).
		WithFix("check the preview, or set %s", message.Set("hinting", "fit"))
	return append([]*message.Problem{warning}, f.warnings...)
}
