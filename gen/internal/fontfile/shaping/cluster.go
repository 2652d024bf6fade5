package shaping

import (
	"iter"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/unicodedata"
)

// Clusters yields a run for each grapheme cluster of a line that has more than one character.
// A grapheme cluster is what a reader takes for one character, such as a letter with its accents, or a flag.
func Clusters(line []rune) iter.Seq[Run] {
	return func(yield func(Run) bool) {
		const firstCombiningMark = 0x300
		if !slices.ContainsFunc(line, func(r rune) bool { return r >= firstCombiningMark }) {
			return
		}
		var segments segmenter.Segmenter
		segments.Init(line)
		for graphemes := segments.GraphemeIterator(); graphemes.Next(); {
			cluster := graphemes.Grapheme()
			run := Run{Line: line, Start: cluster.Offset, End: cluster.Offset + len(cluster.Text)}
			if len(cluster.Text) > 1 && !yield(run) {
				return
			}
		}
	}
}

// IsEmojiSequence reports whether a cluster is one emoji that is written as several: a flag, an emoji
// with a skin tone, or emoji with joiners between them. Unicode Technical Standard 51 defines these.
func IsEmojiSequence(cluster []rune) bool {
	const (
		firstSkinTone, lastSkinTone = 0x1f3fb, 0x1f3ff
		cancelTag                   = 0xe007f // ends the flag of a region, such as Scotland
	)
	return slices.ContainsFunc(cluster[1:], func(r rune) bool {
		isSkinTone := r >= firstSkinTone && r <= lastSkinTone
		isEmoji := unicode.In(r, unicodedata.Extended_Pictographic, unicode.Regional_Indicator)
		return isSkinTone || isEmoji || r == cancelTag
	})
}

// CharOf returns the character that a glyph of r stands for, or is a part of. It decides how the glyph is hinted.
func (r Run) CharOf(g Glyph) rune {
	// A keycap emoji starts with a digit, but it is a picture, like the only keycap that has its own code point.
	const combiningKeycap, keycapTen = '\u20e3', '\U0001f51f'
	if r.Line[r.End-1] == combiningKeycap {
		return keycapTen
	}
	return r.Line[g.Cluster]
}

// These variation selectors follow a symbol, and ask for it as plain text or as an emoji.
const (
	textSelector  = '\ufe0e'
	EmojiSelector = '\ufe0f'
)

// HasEmoji reports whether the font declares its glyph for a symbol to be an emoji.
// Emoji fonts do so by listing the symbol with a variation selector. Those of one colour list the selector for text.
func (s *Shaper) HasEmoji(symbol rune) bool {
	_, asText := s.source.font.VariationGlyph(symbol, textSelector)
	_, asEmoji := s.source.font.VariationGlyph(symbol, EmojiSelector)
	return asText || asEmoji
}

// Changes reports whether shaping gives a run anything other than the usual glyph of each
// visible character, at its usual place. visible is the run without its joiners and selectors.
// Rules that are too damaged to run change nothing.
func (s *Shaper) Changes(run Run, visible []rune) bool {
	glyphs, err := s.Shape(run)
	if err != nil {
		return false
	}
	// HarfBuzz draws an invisible character as a space with no advance width.
	space, _ := s.source.font.NominalGlyph(' ')
	glyphs = slices.DeleteFunc(glyphs, func(g Glyph) bool { return g.ID == int(space) && g.Advance == 0 })
	return !slices.EqualFunc(glyphs, visible, func(g Glyph, r rune) bool {
		usual, _ := s.source.font.NominalGlyph(r)
		return g.ID == int(usual) && g.X == 0 && g.Y == 0 && g.Advance == s.font.GlyphHAdvance(usual)
	})
}
