package outline

import "errors"

// A budget bounds the work of a face. A font may have a million characters that
// each stay within the limits of one glyph, so these are limits for all together.
// They grow with each glyph by several times what real fonts take on average.
type budget struct {
	// instructions is for hinting; without it, the fitter takes over.
	instructions int
	// steps is for reading, fitting and scanning outlines.
	steps  int
	pixels int
	glyphs int
}

var errTooMuch = errors.New("its glyphs together are too large or too intricate to draw")

func newBudget() budget { return budget{instructions: 8 << 20, steps: 16 << 20, pixels: 128 << 20} }

func (b *budget) nextGlyph() error {
	const (
		perGlyph  = 16 << 10
		maxGlyphs = 1 << 16 // no font has more, only more characters for them
	)
	if b.steps < 0 || b.pixels < 0 {
		return errTooMuch
	}
	b.glyphs++
	if b.glyphs > maxGlyphs {
		return nil
	}
	if b.instructions > 0 {
		b.instructions += perGlyph
	}
	b.steps += perGlyph
	return nil
}
