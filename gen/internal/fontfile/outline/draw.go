package outline

import (
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/gridfit"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
	"github.com/pixbake/pixbake/gen/manifest"
)

var (
	errNoGlyph = errors.New("the font has no glyph for it")
	// errNoProgram sends a glyph to the stem fitter without a warning.
	// Many fonts hint only their most common characters.
	errNoProgram = errors.New("it has no program")
)

// A request describes a glyph to draw. It is also the glyph's cache key.
type request struct {
	id int
	// char is the character that the glyph stands for, or is a part of.
	char rune
	// shaped is set if a shaper places the glyph. A shaper uses the advance widths of the design.
	shaped bool
	// raised is set for a letter that leaves the baseline to join its neighbour, as in Nastaliq.
	// Such a letter is not hinted, because hinting would pull the joint apart.
	raised bool
}

// Glyph returns the picture of r, trimmed to its ink. The face caches the bitmap, so callers must not change it.
func (f *Face) Glyph(r rune) (codec.Glyph, error) {
	g, err := f.drawChar(r)
	if err != nil {
		return g, cannotDraw(r, err)
	}
	// A font's programs may leave no gap between letters, so auto adds one.
	autoChosePrograms := f.auto && f.method == manifest.HintingFont
	if autoChosePrograms && gridfit.NeedsGap(f.font.cmap.Unalias(r)) && !f.keepsAdvance(r) && !f.isBitmap(r) {
		g = f.fit().Separate(g, f.lead)
	}
	return g, nil
}

func (f *Face) isBitmap(r rune) bool {
	return f.strikes != nil && f.strikeFor(f.font.cmap.Glyph(r)) != nil
}

// cannotDraw gives a code and a fix to an error from drawing r.
func cannotDraw(r rune, cause error) error {
	if errors.Is(cause, errOverBudget) {
		return message.New(message.TooLarge, "%s", cause).
			WithFix("choose fewer characters, a smaller %s or another font", message.Key("size"))
	}
	if _, ok := errors.AsType[scan.SizeError](cause); ok {
		return message.New(message.TooLarge, "cannot draw %s: %s", describeRune(r), cause).
			WithFix("choose a smaller %s", message.Key("size"))
	}
	if errors.Is(cause, errOnlyColor) {
		return message.New(message.Unsupported, "cannot draw %s: %s", describeRune(r), cause).WithFix(ColorFontFix)
	}
	code := message.DamagedFile
	if errors.Is(cause, errNoGlyph) || errors.Is(cause, errNoBitmap) {
		code = message.MissingGlyph
	}
	return message.Wrap("cannot draw %s: %s", describeRune(r), cause).OrCode(code).
		WithFix("leave it out of %s, or use another font", message.Key("chars"))
}

func (f *Face) drawChar(r rune) (codec.Glyph, error) {
	id := f.font.cmap.Glyph(r)
	if id == 0 {
		return codec.Glyph{}, errNoGlyph
	}
	return f.draw(request{id: id, char: r})
}

// draw returns a trimmed glyph, from the cache if possible.
func (f *Face) draw(req request) (codec.Glyph, error) {
	if g, ok := f.glyphs[req]; ok {
		return g, nil
	}
	if err := f.budget.nextGlyph(); err != nil {
		return codec.Glyph{}, err
	}
	if f.font.isOnlyInColor(req.id, req.char) && f.strikeFor(req.id) == nil {
		return codec.Glyph{}, errOnlyColor
	}
	g, err := f.drawBitmapOrOutline(req)
	if err != nil {
		return codec.Glyph{}, err
	}
	f.budget.pixels -= len(g.Bitmap.Pix)
	g = g.Trim()
	if len(g.Bitmap.Pix) == 0 && IsVisible(req.char) {
		g = f.restore(g, req.id)
	}
	g.Code = req.char
	f.glyphs[req] = g
	return g, nil
}

// restore draws a glyph again without hinting, if hinting has squeezed all the ink out of it.
// At 1 bit, the rasterizer then gives even the thinnest stroke a pixel. A user who asks for the font's
// own programs gets their result.
func (f *Face) restore(blank codec.Glyph, id int) codec.Glyph {
	isOurHinting := f.auto || f.method == manifest.HintingFit
	if f.depth > 0 || !isOurHinting {
		return blank
	}
	design, err := f.design(id)
	if err != nil || isEmpty(design) {
		return blank
	}
	scaled := design.Scale(int32(f.size), f.font.metrics.UnitsPerEm)
	// Centre the glyph on a row of pixels, because a thin bar between two rows would come out ragged.
	lo, hi := scaled.Box()
	middle := (lo.Y + hi.Y) / 2
	scaled.Shift(0, vector.Round(middle-vector.One/2)+vector.One/2-middle)
	g, err := f.rasterize(scaled, scan.Smart)
	if err != nil {
		return blank
	}
	g.Advance = blank.Advance
	return g.Trim()
}

// drawHinted draws a glyph with the face's method. If the glyph's program fails, the stem fitter takes over.
func (f *Face) drawHinted(req request) (codec.Glyph, error) {
	if !f.usesProgram(req) {
		return f.drawDesigned(req)
	}
	g, failure := f.runProgram(req.id)
	switch {
	case failure == nil:
		return g, nil
	case errors.Is(failure, errNoProgram):
		return f.drawDesigned(req)
	}
	g, err := f.drawDesigned(req)
	if err != nil {
		return g, err
	}
	f.failedChars = append(f.failedChars, req.char)
	if f.firstFailure == nil {
		f.firstFailure = failure
	}
	return g, nil
}

// usesProgram reports whether the font's own program should hint a glyph.
func (f *Face) usesProgram(req request) bool {
	if f.method != manifest.HintingFont || req.raised {
		return false
	}
	// Programs see one glyph at a time, so they seldom keep joined letters or sets of symbols consistent.
	leftToFitter := f.auto && gridfit.MustMatchOthers(f.font.cmap.Unalias(req.char))
	return !leftToFitter
}

// runProgram draws a glyph with its TrueType instructions.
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
	// Only a faulty program widens a glyph by more than an em.
	maxAdvance := f.pixels(f.font.metrics.Advance(id)) + f.size
	if hinted.Advance < 0 || hinted.Advance > maxAdvance {
		return codec.Glyph{}, fmt.Errorf("its program gives it an advance of %d px", hinted.Advance)
	}
	g, err := f.rasterize(hinted.Outline, hinted.Dropout)
	f.budget.steps -= len(hinted.Points)
	g.Advance = hinted.Advance
	return g, err
}

// drawDesigned draws a glyph without its program: with the stem fitter, or with no hinting.
func (f *Face) drawDesigned(req request) (codec.Glyph, error) {
	design, err := f.design(req.id)
	if err != nil {
		return codec.Glyph{}, err
	}
	char := f.font.cmap.Unalias(req.char)
	unitsPerEm := f.font.metrics.UnitsPerEm
	designAdvance := f.font.metrics.Advance(req.id)

	fitted := f.method != manifest.HintingNone && !req.raised && len(design.Points) <= gridfit.MaxPoints
	if fitted && f.depth == 0 {
		keepAdvance := req.shaped || f.keepsAdvance(req.char)
		g, err := f.fit().Glyph(char, design, designAdvance, keepAdvance)
		f.budget.steps -= f.fitter.Work()
		return g, err
	}

	scaled := design.Scale(int32(f.size), unitsPerEm)
	advance := f.scale(designAdvance)
	if fitted {
		// An anti-aliased glyph is fitted only vertically.
		if scaled, err = f.fit().FitHeights(char, design, designAdvance); err != nil {
			return codec.Glyph{}, err
		}
		f.budget.steps -= f.fitter.Work()
	}
	if f.zoom > 0 {
		if snapped, ok := f.font.grid().snap(design, unitsPerEm, f.zoom); ok {
			scaled = snapped
			advance = f.font.grid().advance(designAdvance, unitsPerEm, f.zoom)
		}
	}
	g, err := f.rasterize(scaled, scan.Smart)
	if fitted && g.Coverage != nil {
		clearHalo(g.Coverage, g.Ink())
	}
	g.Advance = vector.Pixels(advance)
	return g, err
}

// design returns a glyph's outline in font units. It fails if the glyph would be too large at the face's size.
func (f *Face) design(id int) (vector.Outline, error) {
	o, steps, err := f.font.outline(id)
	f.budget.steps -= steps
	if err != nil {
		return o, err
	}
	if advance := f.pixels(f.font.metrics.Advance(id)); advance > scan.MaxOffset {
		return o, message.New(message.TooLarge, "its advance is %d px, and the limit is %d", advance, scan.MaxOffset)
	}
	return o, scan.Check(o, f.size, f.font.metrics.UnitsPerEm)
}
