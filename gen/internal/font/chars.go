package font

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// codePointCount is the number of code points in Unicode.
const codePointCount = unicode.MaxRune + 1

// A span is the code points from first to last, inclusive.
type span struct {
	first, last rune
	// isRange is whether the span was written as a range or a set, and not as one
	// character. A font may lack the characters of a range that [isOptional] accepts.
	isRange bool
	// isDispensable is whether a font that lacks this one character gets a warning, and not an error.
	isDispensable bool
	// variant, if set, is the code point that other systems give to the same character of a national standard.
	variant rune
}

// isAll reports whether an item of the chars key asks for all the glyphs of the source.
func isAll(item string) bool { return fold(item) == "all" }

// fold returns a name in lower case, without the white space around it.
func fold(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

// parseItem returns the code points that one item of the chars key names, in the
// order written. The item is the name of a set, a list of codes and ranges, or literal text.
func parseItem(item string) ([]span, error) {
	if spans, ok := namedSet(fold(item)); ok {
		return spans, nil
	}
	spans, ok := parseSpans(item)
	if !ok {
		spans = literalSpans(Compose(item))
	}
	for _, s := range spans {
		switch {
		case max(s.first, s.last) > unicode.MaxRune:
			return nil, message.New(message.InvalidValue, "%q goes past %U, the last code", item, unicode.MaxRune).
				WithFix("correct it")
		case s.first > s.last:
			return nil, message.New(message.InvalidValue, "%q runs backwards", item).
				WithFix(`write "%U-%U"`, s.last, s.first)
		}
	}
	return spans, nil
}

// literalSpans returns a span for each character of text that needs a glyph.
func literalSpans(text string) []span {
	var spans []span
	for _, r := range text {
		if needsGlyph(r) {
			spans = append(spans, span{first: r, last: r})
		}
	}
	return spans
}

// parseSpans reads codes and ranges that are separated by commas, semicolons or spaces.
func parseSpans(item string) (spans []span, ok bool) {
	for part := range strings.FieldsFuncSeq(item, func(r rune) bool { return r == ',' || r == ';' }) {
		// Try the whole part first, because a range may have spaces around its dash.
		if s, ok := parseSpan(part); ok {
			spans = append(spans, s)
			continue
		}
		for word := range strings.FieldsSeq(part) {
			s, ok := parseSpan(word)
			if !ok {
				return nil, false
			}
			spans = append(spans, s)
		}
	}
	return spans, spans != nil
}

// parseSpan reads a code such as U+00B0 or 0xb0, or two codes with a dash or ".." between them.
func parseSpan(text string) (s span, ok bool) {
	text = strings.NewReplacer("..", "-", "–", "-").Replace(text)
	from, to, isRange := strings.Cut(text, "-")
	first, ok := parseCode(from)
	if !ok || !isRange {
		return span{first: first, last: first}, ok
	}
	last, ok := parseCode(to)
	if !ok {
		last, ok = parseCode("0x" + fold(to)) // CSS leaves out the second prefix: U+0410-044F
	}
	return span{first: first, last: last, isRange: true}, ok
}

// parseCode reads a code such as U+00B0 or 0xb0. It returns codePointCount for any number past the last code point.
func parseCode(word string) (r rune, ok bool) {
	word = fold(word)
	if !hasCodePrefix(word) {
		return 0, false
	}
	code, err := strconv.ParseUint(word[codePrefixLength:], 16, 64)
	return rune(min(code, codePointCount)), err == nil
}

const codePrefixLength = len("u+")

// hasCodePrefix reports whether a word in lower case starts as a code does.
func hasCodePrefix(word string) bool {
	return strings.HasPrefix(word, "u+") || strings.HasPrefix(word, "0x")
}

// Compose joins letters with the combining accents that follow them, as Unicode's NFC does.
//
// Unlike NFC, it never replaces a single character. Firmware that prints an
// ohm sign asks the font for that code point, and not for omega.
func Compose(text string) string {
	if norm.NFC.IsNormalString(text) {
		return text
	}
	var composed strings.Builder
	for text != "" {
		segment := text[:norm.NFC.NextBoundaryInString(text, true)]
		text = text[len(segment):]
		if utf8.RuneCountInString(segment) > 1 {
			segment = norm.NFC.String(segment)
		}
		composed.WriteString(segment)
	}
	return composed.String()
}

// IsInvisible reports whether r only affects the characters around it, as a
// variation selector or a zero-width joiner does.
func IsInvisible(r rune) bool {
	return r > unicode.MaxLatin1 && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// needsGlyph reports whether a font needs a glyph for r in order to show a text that contains r.
func needsGlyph(r rune) bool {
	if IsInvisible(r) {
		return !isIgnorable(r) // a few format characters are drawn, such as Arabic's end of ayah
	}
	return !unicode.IsControl(r)
}

// isOptional reports whether r is a control character, or is private, unassigned
// or invisible. A range includes such a code point only if the font has a glyph for it.
func isOptional(r rune) bool { return !unicode.IsGraphic(r) || IsInvisible(r) }

// describeRune returns "世 (U+4E16)", or only the code if r cannot be printed on its own.
func describeRune(r rune) string {
	if !unicode.IsPrint(r) || r == ' ' || unicode.IsMark(r) {
		return fmt.Sprintf("%U", r)
	}
	return fmt.Sprintf("%c (%U)", r, r)
}

// listRunes describes the first few of runes, and counts the rest.
func listRunes(runes []rune) string {
	const maxListed = 8
	var names []string
	for _, r := range runes[:min(len(runes), maxListed)] {
		names = append(names, describeRune(r))
	}
	if len(runes) > maxListed {
		names = append(names, fmt.Sprintf("%d more", len(runes)-maxListed))
	}
	return suggest.List(names, "and")
}

func containsSorted(sorted []rune, r rune) bool {
	_, ok := slices.BinarySearch(sorted, r)
	return ok
}

// sortedSet sorts runes in place, and returns them without duplicates.
func sortedSet(runes []rune) []rune {
	slices.Sort(runes)
	return slices.Compact(runes)
}
