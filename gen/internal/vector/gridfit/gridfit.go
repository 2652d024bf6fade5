// Package gridfit is an autohinter: it moves outlines onto the pixel grid, and draws them at 1 bit.
//
// Along each axis it finds a glyph's edges (the sides of stems, the outsides of
// bowls), gives each a pixel border, and interpolates the rest of the outline
// between them. How the borders are chosen depends on the kind of glyph:
//
//   - Letters: a beam search over weighted rules, with standard stem widths and
//     alignment zones that are measured from the font (letter.go, solve.go).
//   - Icons and symbols: rounded from the outside in, so that glyphs of one box keep one box (icon.go).
//   - Box drawing and segment digits: one mapping for the whole family (family.go, segment.go).
//
// A slanted font is fitted upright and slanted again. For smooth glyphs only
// heights are fitted, and the outline is returned (smooth.go).
package gridfit

import (
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// MaxPoints is the most points that an outline may have to be fitted. One with more is a picture.
const MaxPoints = 2000

// The fitter departs from the design less as the em grows past these sizes.
const (
	// Up to smallEm, legibility comes first: letters are spaced by their ink, and heights round up.
	smallEm = 16 * px
	// Up to mediumEm, letters are kept apart even where the design has them touch.
	mediumEm = 24 * px
	// From largeEm, no stroke or gap is at risk, and the first layout is taken unchecked.
	largeEm = 64 * px
)

// A Font is what the fitter needs to know of a font.
type Font struct {
	UnitsPerEm int32
	// Ascent and Descent are the rows of a line, in pixels, which box drawing fills.
	Ascent, Descent int
	// Smooth is set if the glyphs will have shades, and come from [Fitter.Heights].
	Smooth bool
	// Letter returns a character's outline and advance in font units, if the font has it.
	Letter func(r rune) (o vector.Outline, advance int32, ok bool)
}

// A Fitter draws the glyphs of a font at one size.
type Fitter struct {
	font Font
	em   int32

	slant slant
	// small and capital hold the standard stems of the alphabet.
	small, capital stems
	// cursive is set if the letters join.
	cursive bool
	// xHeight is in pixels, and 0 for a font without small letters.
	xHeight int32
	zones   []zone
	// segments is set for a font that imitates a segment display.
	segments *mapping
	// These are measured when they are first needed.
	blocks map[rune]block
	frames *mapping

	// tracking is added to each side of a letter; it is set with letters.
	tracking int32
	// tight lets slanted letters meet at corners, where more room would spread the text.
	tight   bool
	letters map[rune]drawing

	work int
	// These keep their memory from one glyph to the next.
	scan     scan.Converter
	plans    [2]plan
	vertices []vertex
	outline  vector.Outline
}

// New measures a font for a size in pixels to the em.
func New(font Font, size int) *Fitter {
	f := &Fitter{font: font, em: int32(size) * px, blocks: map[rune]block{}}
	f.measureZones()
	f.measureSlant()
	f.measureStems()
	f.measureJoins()
	f.measureSegments()
	return f
}

// Work returns the number of vertices placed and crossings found since it was last called.
func (f *Fitter) Work() int {
	work := f.work + f.scan.Work()
	f.work = 0
	return work
}

// Glyph draws r, given its outline and advance in font units. With keepAdvance
// the glyph is fitted into that advance, and not spaced by its ink.
func (f *Fitter) Glyph(r rune, o vector.Outline, advance int32, keepAdvance bool) (codec.Glyph, error) {
	keepAdvance = keepAdvance || f.segments != nil
	if !keepAdvance && f.em <= smallEm && f.letters == nil && scriptOf(r) < symbol {
		f.track()
	}
	d, tracked := f.letters[r]
	var err error
	switch {
	case tracked && !keepAdvance:
	case f.slant.run == 0 && f.segments == nil && strings.ContainsRune(closers, r):
		d, err = f.drawReversed(r, o, advance, keepAdvance)
	default:
		d, err = f.draw(r, o, f.scale(advance), keepAdvance)
	}
	if err != nil {
		return codec.Glyph{}, err
	}
	g := f.space(d, f.tracking)
	if f.segments != nil && (r == '.' || r == ':') && f.em < largeEm {
		return f.clearOfDigits(g)
	}
	return g, nil
}

func (f *Fitter) draw(r rune, o vector.Outline, advance int32, keepAdvance bool) (drawing, error) {
	p, err := f.polygon(o, f.vertices)
	if err != nil {
		return drawing{}, err
	}
	d := drawing{Glyph: codec.Glyph{Bitmap: &codec.Bitmap{}}, advance: advance, spacing: inPlace}
	if !keepAdvance {
		d.advance = f.widenSpace(r, advance)
	}
	if len(p.vertices) == 0 {
		return d, nil
	}
	f.vertices = p.vertices
	s := &subject{char: r, script: scriptOf(r), outline: o, polygon: p, dots: p.dots(f.em), want: p.topology()}
	if s.script < symbol && p.leans(f.slant) {
		s.slant, d.slant = f.slant, f.slant
		p.straighten(f.slant)
	}
	switch {
	case s.script == frame:
		d.Glyph, err = f.drawFrame(s, advance)
	case s.script >= symbol:
		d.Glyph, err = f.drawIcon(s, advance)
	case f.segments != nil && len(s.dots) < len(p.ends):
		d.Glyph, err = f.drawSegments(s)
	default:
		err = f.drawLetter(s, &d, keepAdvance)
	}
	return d, err
}

// scale rounds to 26.6 on the way, so that an advance comes to as many pixels as it does unfitted.
func (f *Fitter) scale(units int32) int32 {
	return vector.MulDiv(units, f.em/fine, f.font.UnitsPerEm) * fine
}

// polygon scales and flattens an outline. Its vertices go into memory, if they fit.
func (f *Fitter) polygon(o vector.Outline, memory []vertex) (polygon, error) {
	if err := scan.Check(o, int(f.em/px), f.font.UnitsPerEm); err != nil {
		return polygon{}, err
	}
	const fourLinesUpTo = 48 * px // twice the lines to a curve stray a quarter as far
	halvings := 2
	for em := f.em; em > fourLinesUpTo; em /= 4 {
		halvings++
	}
	return flatten(o.Scale(f.em/vector.One, f.font.UnitsPerEm), halvings, memory), nil
}

// sample returns the outline of the first of chars that the font has.
func (f *Fitter) sample(chars string) polygon {
	for _, r := range chars {
		if o, _, ok := f.font.Letter(r); ok {
			if p, err := f.polygon(o, nil); err == nil && len(p.vertices) > 0 {
				return p
			}
		}
	}
	return polygon{}
}
