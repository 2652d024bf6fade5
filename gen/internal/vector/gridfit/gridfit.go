package gridfit

import (
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// MaxPoints is the most points that an outline may have to be fitted.
// An outline with more is an illustration, which fitting would not improve. The caller checks this limit.
const MaxPoints = 2000

// The fitter changes the design less as the em grows past these sizes.
const (
	// Up to smallEm, legibility comes first: letters are spaced by their ink, and the x-height rounds up sooner.
	smallEm = 16 * px
	// Up to mediumEm, letters are kept apart even if they touch in the design.
	mediumEm = 24 * px
	// From largeEm, no stroke or gap is at risk, so the topology is not checked and the cheapest placement is used.
	largeEm = 64 * px
)

// A Font is what the fitter needs to know about a font.
type Font struct {
	UnitsPerEm int32
	// Ascent and Descent are the rows of a line above and below the baseline. Box drawing fills them.
	Ascent, Descent int
	// Smooth is set if the glyphs will be anti-aliased, and so come from [Fitter.FitHeights].
	Smooth bool
	// Letter returns the outline and the advance width of any character, in font units.
	// ok is false if the font lacks the character.
	Letter func(r rune) (o vector.Outline, advance int32, ok bool)
}

// A Fitter draws the glyphs of a font at one size. It is not safe for concurrent use.
type Fitter struct {
	font Font
	em   int32

	// New measures these.
	slant          slant
	lowerStems     stems
	capitalStems   stems
	zones          []zone   // of the alphabet, from the lowest up
	xHeight        int32    // in whole pixels; 0 if the font has no lowercase letters
	cursive        bool     // the letters join, as in handwriting
	segmentDisplay *mapping // nil unless the font imitates a segment display

	// These are measured when they are first needed.
	blockMetrics map[rune]metrics // by code point / blockSize
	boxDrawing   *mapping

	// measureTracking sets these.
	tracking      int32            // added to each side bearing of a letter that is spaced by its ink
	cornersMeet   bool             // slanted letters may touch at corners, because the text is too long otherwise
	sampleLetters map[rune]drawing // the letters of trackingSample, kept so that they are fitted only once

	work int // see [Fitter.Work]

	// These buffers are reused from one glyph to the next.
	scan     scan.Converter
	plans    [2]plan
	vertices []vertex
	outline  vector.Outline
}

// New measures a font at a size, which is in pixels per em.
func New(font Font, size int) *Fitter {
	f := &Fitter{font: font, em: int32(size) * px, blockMetrics: map[rune]metrics{}}
	// The order matters: the slant needs the x-height, and the stems need both.
	f.measureZones()
	f.measureSlant()
	f.measureStems()
	f.detectCursive()
	f.measureSegmentDisplay()
	return f
}

// Work returns the work done since the last call: roughly, the vertices placed plus the crossings found.
// The caller uses it to limit the time that a font can take.
func (f *Fitter) Work() int {
	work := f.work + f.scan.Work()
	f.work = 0
	return work
}

// Glyph draws r, given its outline and advance width in font units. With keepAdvance,
// the glyph is fitted into that advance width instead of being spaced by its ink.
func (f *Fitter) Glyph(r rune, o vector.Outline, advance int32, keepAdvance bool) (codec.Glyph, error) {
	isDisplay := f.segmentDisplay != nil
	keepAdvance = keepAdvance || isDisplay
	needsTracking := !keepAdvance && f.em <= smallEm && classOf(r).isWriting()
	if needsTracking && f.sampleLetters == nil {
		f.measureTracking()
	}

	d, cached := f.sampleLetters[r]
	var err error
	switch {
	case cached && !keepAdvance:
		// Reuse the drawing that measureTracking made. It is valid only without keepAdvance.
	case f.slant.upright() && !isDisplay && strings.ContainsRune(mirroredPartners, r):
		d, err = f.drawReversed(r, o, advance, keepAdvance)
	default:
		d, err = f.draw(r, o, f.scale(advance), keepAdvance)
	}
	if err != nil {
		return codec.Glyph{}, err
	}

	g := f.space(d, f.tracking)
	isSeparator := r == '.' || r == ':'
	if isDisplay && isSeparator && f.em < largeEm {
		return f.moveClearOfDigits(g)
	}
	return g, nil
}

// draw fits and scans a glyph by the method for its class. The advance width is already scaled.
func (f *Fitter) draw(r rune, o vector.Outline, advance int32, keepAdvance bool) (drawing, error) {
	p, err := f.polygon(o, f.vertices)
	if err != nil {
		return drawing{}, err
	}
	// Only drawLetter chooses another spacing. All other glyphs stay where they are drawn.
	d := drawing{Glyph: codec.Glyph{Bitmap: &codec.Bitmap{}}, advance: advance, spacing: inPlace}
	if !keepAdvance {
		d.advance = f.widenSpace(r, advance)
	}
	if len(p.vertices) == 0 {
		return d, nil
	}
	f.vertices = p.vertices

	j := &job{
		char:     r,
		class:    classOf(r),
		outline:  o,
		polygon:  p,
		dots:     p.findDots(f.em),
		topology: p.estimateTopology(),
	}
	if j.class.isWriting() && p.hasSlant(f.slant) {
		j.slant = f.slant
		d.slant = f.slant
		p.straighten(f.slant)
	}
	onlyDots := len(j.dots) == len(p.ends)
	switch {
	case j.class == boxDrawing:
		d.Glyph, err = f.drawBoxDrawing(j, advance)
	case !j.class.isWriting():
		d.Glyph, err = f.drawIcon(j, advance)
	case f.segmentDisplay != nil && !onlyDots:
		d.Glyph, err = f.drawSegmentDisplay(j)
	default:
		err = f.drawLetter(j, &d, keepAdvance)
	}
	return d, err
}

// scale converts whole font units to this package's units. It rounds to 26.6 on the way,
// so that an advance width comes to the same number of pixels as it does without hinting.
func (f *Fitter) scale(units int32) int32 {
	emInOutlineUnits := f.em / outlineUnit
	return vector.MulDiv(units, emInOutlineUnits, f.font.UnitsPerEm) * outlineUnit
}

// scaleOutline returns a copy of an outline in font units, converted to this package's units.
// The copy is in 22.10 fixed point, unlike any other [vector.Outline], so it must not leave the package as it is.
func (f *Fitter) scaleOutline(o vector.Outline) vector.Outline {
	// A coordinate of o is vector.One times its font units, so the factor is divided by vector.One.
	return o.Scale(f.em/vector.One, f.font.UnitsPerEm)
}

// polygon scales and flattens an outline. It stores the vertices in buffer if they fit there.
func (f *Fitter) polygon(o vector.Outline, buffer []vertex) (polygon, error) {
	if err := scan.Check(o, int(f.em/px), f.font.UnitsPerEm); err != nil {
		return polygon{}, err
	}
	// Up to this size, a curve is halved twice, into four lines. Each further halving
	// divides the error by four, and so allows an em that is four times as large.
	const maxEmForFourLines = 48 * px
	halvings := 2
	for em := f.em; em > maxEmForFourLines; em /= 4 {
		halvings++
	}
	return flatten(f.scaleOutline(o), halvings, buffer), nil
}

// These Cyrillic letters are samples. They have names because most look exactly like Latin letters.
const (
	cyrillicCapitalEn = "\u041d" // like H
	cyrillicCapitalIe = "\u0415" // like E
	cyrillicCapitalO  = "\u041e" // like O
	cyrillicEr        = "\u0440" // like p
	cyrillicHa        = "\u0445" // like x
	cyrillicO         = "\u043e" // like o
	cyrillicPe        = "\u043f" // like a square n
)

// sample returns the polygon of the first of chars that the font has, or an empty polygon.
// Callers list a Latin letter first, and then look-alikes for fonts that have only Cyrillic or digits.
func (f *Fitter) sample(chars string) polygon {
	for _, r := range chars {
		o, _, ok := f.font.Letter(r)
		if !ok {
			continue
		}
		if p, err := f.polygon(o, nil); err == nil && len(p.vertices) > 0 {
			return p
		}
	}
	return polygon{}
}
