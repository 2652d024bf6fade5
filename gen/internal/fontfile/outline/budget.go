package outline

import "errors"

// A budget limits the total work of a face. Limits on one glyph are not enough,
// because a font may have a million characters that each stay within them.
//
// Each glyph adds several times more to the budget than an average real glyph takes.
type budget struct {
	// instructions is what remains for TrueType hinting. When it runs out, the stem fitter takes over.
	instructions int
	// steps is what remains for reading, fitting and rasterizing outlines.
	steps int
	// pixels is what remains for bitmaps.
	pixels int
	// glyphs counts the glyphs so far.
	glyphs int
}

var errOverBudget = errors.New("its glyphs together are too large or too intricate to draw")

func newBudget() budget { return budget{instructions: 8 << 20, steps: 16 << 20, pixels: 128 << 20} }

// nextGlyph adds the allowance for one more glyph. It fails if the budget is already overdrawn.
func (b *budget) nextGlyph() error {
	const (
		perGlyph  = 16 << 10
		maxGlyphs = 1 << 16 // a font cannot have more glyphs, but many characters may share one
	)
	if b.steps < 0 || b.pixels < 0 {
		return errOverBudget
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
