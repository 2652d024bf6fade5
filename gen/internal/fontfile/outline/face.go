package outline

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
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
	// Size is in pixels to the em.
	Size int
	// Hinting is auto when empty.
	Hinting manifest.Hinting
	// FixedPitch keeps the font's own advances, for glyphs that go into cells of one width.
	FixedPitch bool
	// Depth is the bits a pixel of smooth glyphs: 2, 4 or 8. With 0 they have 1 bit, and no coverage.
	Depth int
}

// A Face is a font at one size. It is not safe for concurrent use.
type Face struct {
	font        *Font
	size, depth int
	auto        bool
	// method is font, fit or none.
	method                    manifest.Hinting
	fixedPitch, tabularDigits bool
	// lead is where auto keeps the gap between letters that the font's program drew; see [gridfit.Fitter.Separate].
	lead int
	// zoom is the pixels along a square of a pixel font, if auto finds them whole; else 0.
	zoom int32

	hinter *truetype.Hinter
	fitter *gridfit.Fitter
	scan   scan.Converter
	shape  cover.Shape

	glyphs map[request]codec.Glyph
	budget budget
	// failures holds the characters whose programs failed, and failure the first one's cause.
	failures []rune
	failure  error
	warnings []*message.Problem
}

// A request is a glyph to draw, and the character that it stands for or is a part of.
type request struct {
	id   int
	char rune
	// shaped is set if a shaper places the glyph, by the advances of the design.
	shaped bool
	// raised is set for a letter that is off the baseline to meet its neighbour, as in Nastaliq.
	// It is only scaled, as the two would be fitted away from their joint.
	raised bool
}

// Face returns f at a size.
func (f *Font) Face(options Options) (*Face, error) {
	if options.Size < 1 || options.Size > scan.MaxSide {
		return nil, fmt.Errorf("the size is %d px; choose one from 1 to %d", options.Size, scan.MaxSide)
	}
	if !slices.Contains([]int{0, 2, 4, 8}, options.Depth) {
		return nil, fmt.Errorf("the depth is %d bits; choose 2, 4 or 8", options.Depth)
	}
	face := &Face{
		font: f, size: options.Size, depth: options.Depth, method: cmp.Or(options.Hinting, manifest.HintingAuto),
		fixedPitch:    options.FixedPitch || f.metrics.FixedPitch || f.sameAdvance("imW."),
		tabularDigits: f.sameAdvance("0123456789"),
		glyphs:        map[request]codec.Glyph{},
		budget:        newBudget(),
	}
	switch face.method {
	case manifest.HintingAuto:
		face.auto = true
		face.choose()
	case manifest.HintingFont:
		if !f.hinted() {
			face.warnings = append(face.warnings, message.Wrap("it has no TrueType instructions, so the stem fitter draws it; set %s", message.Set("hinting", "auto")))
		}
		face.startHinter()
	}
	return face, nil
}

// startHinter sets the method to the font's program if that can be run, and else to the fitter.
func (f *Face) startHinter() {
	f.method = manifest.HintingFit
	if !f.font.hinted() {
		return
	}
	hinter, err := f.font.truetype.Hinter(f.size)
	if err != nil {
		f.warnings = append(f.warnings, message.Wrap("%v, so the stem fitter draws it; set %s", err, message.Set("hinting", "fit")))
		return
	}
	f.method, f.hinter = manifest.HintingFont, hinter
}

// Glyph returns the picture of r, trimmed to its ink. The face keeps the bitmap, which must not be changed.
func (f *Face) Glyph(r rune) (codec.Glyph, error) {
	g, err := f.drawChar(r)
	if err != nil {
		return g, cannotDraw(r, err)
	}
	if f.auto && f.method == manifest.HintingFont && gridfit.Spaced(f.font.cmap.Unalias(r)) && !f.keepsAdvance(r) {
		g = f.fit().Separate(g, f.lead)
	}
	return g, nil
}

func cannotDraw(r rune, cause error) error {
	if _, ok := errors.AsType[scan.SizeError](cause); ok {
		return message.Errorf("cannot draw %s: %w; choose a smaller %s", name(r), cause, message.Key("size"))
	}
	if errors.Is(cause, errTooMuch) {
		return message.Errorf("%w; choose fewer characters, a smaller %s or another font", cause, message.Key("size"))
	}
	return message.Errorf("cannot draw %s: %w; leave it out of %s, or use another font", name(r), cause, message.Key("chars"))
}

func (f *Face) drawChar(r rune) (codec.Glyph, error) {
	id := f.font.cmap.Glyph(r)
	if id == 0 {
		return codec.Glyph{}, errors.New("the font has no glyph for it")
	}
	return f.draw(request{id: id, char: r})
}

func (f *Face) draw(q request) (codec.Glyph, error) {
	if g, ok := f.glyphs[q]; ok {
		return g, nil
	}
	if err := f.budget.nextGlyph(); err != nil {
		return codec.Glyph{}, err
	}
	g, err := f.drawHinted(q)
	if err != nil {
		return codec.Glyph{}, err
	}
	f.budget.pixels -= len(g.Bitmap.Pix)
	g = g.Trim()
	g.Code = q.char
	f.glyphs[q] = g
	return g, nil
}

// drawHinted draws a glyph with its program if that is the method and it works, and else from its design.
func (f *Face) drawHinted(q request) (codec.Glyph, error) {
	if f.method != manifest.HintingFont || q.raised || f.auto && gridfit.Matched(f.font.cmap.Unalias(q.char)) {
		return f.drawDesigned(q)
	}
	g, failure := f.runProgram(q.id)
	switch {
	case failure == nil:
		return g, nil
	case errors.Is(failure, errNoProgram):
		return f.drawDesigned(q)
	}
	g, err := f.drawDesigned(q)
	if err == nil {
		f.failures, f.failure = append(f.failures, q.char), cmp.Or(f.failure, failure)
	}
	return g, err
}

// errNoProgram sends a glyph to the fitter without a warning. Many fonts hint only their commonest characters.
var errNoProgram = errors.New("it has no program")

func (f *Face) runProgram(id int) (codec.Glyph, error) {
	if f.budget.instructions <= 0 {
		return codec.Glyph{}, errors.New("the font's programs take too long")
	}
	hinted, steps, err := f.hinter.Glyph(id)
	f.budget.instructions -= steps
	if err != nil {
		return codec.Glyph{}, err
	}
	if f.auto && !hinted.Instructed && len(hinted.Points) > 0 {
		return codec.Glyph{}, errNoProgram
	}
	if hinted.Advance < 0 || hinted.Advance > vector.Pixels(f.scale(f.font.metrics.Advance(id)))+f.size {
		return codec.Glyph{}, fmt.Errorf("its program gives it an advance of %d px", hinted.Advance)
	}
	g, err := f.rasterize(hinted.Outline, hinted.Dropout)
	f.budget.steps -= len(hinted.Points)
	g.Advance = hinted.Advance
	return g, err
}

func (f *Face) drawDesigned(q request) (codec.Glyph, error) {
	r, id := q.char, q.id
	o, err := f.design(id)
	if err != nil {
		return codec.Glyph{}, err
	}
	m := f.font.metrics
	fitted := f.method != manifest.HintingNone && !q.raised && len(o.Points) <= gridfit.MaxPoints
	if fitted && f.depth == 0 {
		g, err := f.fit().Glyph(f.font.cmap.Unalias(r), o, m.Advance(id), q.shaped || f.keepsAdvance(r))
		f.budget.steps -= f.fitter.Work()
		return g, err
	}
	scaled, advance := o.Scale(int32(f.size), m.UnitsPerEm), f.scale(m.Advance(id))
	if fitted {
		if scaled, err = f.fit().Heights(f.font.cmap.Unalias(r), o, m.Advance(id)); err != nil {
			return codec.Glyph{}, err
		}
		f.budget.steps -= f.fitter.Work()
	}
	if f.zoom > 0 {
		if snapped, ok := f.font.grid().snap(o, m.UnitsPerEm, f.zoom); ok {
			scaled, advance = snapped, f.font.grid().advance(m.Advance(id), m.UnitsPerEm, f.zoom)
		}
	}
	g, err := f.rasterize(scaled, scan.Smart)
	if fitted && g.Coverage != nil {
		clearHalo(g.Coverage, g.Ink())
	}
	g.Advance = vector.Pixels(advance)
	return g, err
}

func (f *Face) fit() *gridfit.Fitter {
	if f.fitter == nil {
		font := gridfit.Font{UnitsPerEm: f.font.metrics.UnitsPerEm, Smooth: f.depth > 0, Letter: f.letter}
		font.Ascent, font.Descent = f.Metrics()
		f.fitter = gridfit.New(font, f.size)
	}
	return f.fitter
}

// letter returns the design of a character, if it is one to measure the font by.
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

// design returns a glyph in font units, if it is within the limits at the face's size.
func (f *Face) design(id int) (vector.Outline, error) {
	o, steps, err := f.font.outline(id)
	f.budget.steps -= steps
	if err != nil {
		return o, err
	}
	if advance := vector.Pixels(f.scale(f.font.metrics.Advance(id))); advance > scan.MaxOffset {
		return o, fmt.Errorf("its advance is %d px, and the limit is %d", advance, scan.MaxOffset)
	}
	return o, scan.Check(o, f.size, f.font.metrics.UnitsPerEm)
}

// keepsAdvance reports whether r has to line up in columns.
func (f *Face) keepsAdvance(r rune) bool {
	return f.fixedPitch || f.tabularDigits && r >= '0' && r <= '9'
}

// scale returns a length in font units in 26.6 pixels.
func (f *Face) scale(units int32) int32 {
	return vector.MulDiv(units, int32(f.size)*vector.One, f.font.metrics.UnitsPerEm)
}

// Metrics returns the rows that the font wants above and below the baseline. Accents may reach farther.
func (f *Face) Metrics() (ascent, descent int) {
	const up = vector.One/2 - 1
	return vector.Pixels(f.scale(f.font.metrics.Ascent) + up), vector.Pixels(f.scale(f.font.metrics.Descent) + up)
}

// Warnings returns what was amiss with the font, and with the glyphs drawn so far.
func (f *Face) Warnings() []*message.Problem {
	if len(f.failures) == 0 {
		return f.warnings
	}
	which := name(f.failures[0])
	if more := len(f.failures) - 1; more > 0 {
		which += fmt.Sprintf(" and %d more", more)
	}
	warning := message.Wrap("the stem fitter draws %s, as %v; check the preview, or set %s", which, f.failure, message.Set("hinting", "fit"))
	return append([]*message.Problem{warning}, f.warnings...)
}
