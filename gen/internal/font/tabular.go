package font

import (
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	// figureSpace is a space that is as wide as a digit.
	figureSpace = '\u2007'
	// digitCount is the number of decimal digits in a script. Unicode keeps them together, from zero to nine.
	digitCount = 10
)

// isTabular reports whether the tabular key sets the advance width of r.
func (s *stack) isTabular(r rune) bool {
	return s.spec.Tabular && (unicode.IsDigit(r) || r == figureSpace)
}

// useTabularGlyphs gives each outline font its own tabular digits, if the tabular key is set.
func (s *stack) useTabularGlyphs() error {
	if !s.spec.Tabular {
		return nil
	}
	for i := range s.members {
		m := &s.members[i]
		if m.outlines == nil {
			continue
		}
		tabular, err := m.outlines.Tabular()
		if err != nil {
			return message.Wrap("%s: %s", m.name, err)
		}
		m.file = new(*m.file) // a copy, because other assets share the file
		m.outlines = tabular
	}
	return nil
}

// applyTabular centres each digit in the advance width of the widest digit of its script.
func (f *face) applyTabular() error {
	if !f.stack.spec.Tabular || f.stack.isFixedPitch() {
		return nil
	}
	widths := map[rune]int{} // by the script's zero
	for i, g := range f.Glyphs {
		if !f.stack.isTabular(g.Code) {
			continue
		}
		zero := zeroOf(g.Code)
		width, isMeasured := widths[zero]
		if !isMeasured {
			var err error
			if width, err = f.widestDigit(zero); err != nil {
				return err
			}
			widths[zero] = width
		}
		if width == 0 { // a figure space, in a font without digits
			continue
		}
		g.Offset.X += (width - g.Advance) / 2
		g.Advance = width
		f.Glyphs[i] = g.Trim()
	}
	return nil
}

// zeroOf returns the zero of the script that a digit belongs to. The figure space belongs to ASCII's digits.
func zeroOf(digit rune) rune {
	if digit == figureSpace {
		return '0'
	}
	// Some sets of digits directly follow another set.
	first := digit
	for unicode.IsDigit(first - 1) {
		first--
	}
	return digit - (digit-first)%digitCount
}

// widestDigit returns the largest advance width among the digits of a script. It also measures
// the digits that the face leaves out, so that a font and each text in that font agree.
func (f *face) widestDigit(zero rune) (width int, err error) {
	for digit := zero; digit < zero+digitCount; digit++ {
		g, isDrawn := f.Glyph(digit)
		if ref, ok := f.stack.find(digit); ok && !isDrawn {
			if g, err = f.drawGlyph(ref); err != nil {
				return 0, err
			}
		}
		width = max(width, g.Advance)
	}
	return width, nil
}
