package font

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/pixbake/pixbake/gen/internal/suggest"
)

const allCodes = unicode.MaxRune + 1

// A span is the codes from first to last. A loose one may have holes: see [mayLack].
type span struct {
	first, last rune
	loose       bool
}

// namedSets returns the first and last codes of each set's spans.
func namedSets() map[string][]rune {
	return map[string][]rune{
		"ascii":          {' ', '~'},
		"digits":         {'0', '9'},
		"uppercase":      {'A', 'Z'},
		"lowercase":      {'a', 'z'},
		"latin1":         {' ', '~', 0xa0, 0xff},
		"latin-extended": {0x100, 0x17f},
		"greek":          {0x386, 0x386, 0x388, 0x38a, 0x38c, 0x38c, 0x38e, 0x3a1, 0x3a3, 0x3ce},
		"cyrillic":       {0x400, 0x45f, 0x490, 0x491},
		"hiragana":       {0x3041, 0x3093},
		"katakana":       {0x30a1, 0x30f6, 0x30fb, 0x30fc},
	}
}

// isEverything reports whether item is the set of all the glyphs that a font's source has.
func isEverything(item string) bool { return fold(item) == "all" }

func fold(item string) string { return strings.ToLower(strings.TrimSpace(item)) }

// parseItem returns the codes that one item of the chars key names, in its order.
func parseItem(item string) ([]span, error) {
	var spans []span
	if ends, ok := namedSets()[fold(item)]; ok {
		for pair := range slices.Chunk(ends, 2) {
			spans = append(spans, span{pair[0], pair[1], true})
		}
		return spans, nil
	}
	spans, ok := parseSpans(item)
	if !ok {
		for _, r := range Compose(item) {
			if !unicode.IsControl(r) && !IsInvisible(r) {
				spans = append(spans, span{first: r, last: r})
			}
		}
	}
	for _, s := range spans {
		switch {
		case max(s.first, s.last) > unicode.MaxRune:
			return nil, fmt.Errorf("%q goes past %U, the last code; correct it", item, unicode.MaxRune)
		case s.first > s.last:
			return nil, fmt.Errorf(`%q runs backwards; write "%U-%U"`, item, s.last, s.first)
		}
	}
	return spans, nil
}

// parseSpans reads codes and ranges with commas or spaces between them.
func parseSpans(item string) (spans []span, ok bool) {
	for part := range strings.FieldsFuncSeq(item, func(r rune) bool { return r == ',' || r == ';' }) {
		words := []string{part}
		if _, ok := parseSpan(part); !ok {
			words = strings.Fields(part)
		}
		for _, word := range words {
			s, ok := parseSpan(word)
			if !ok {
				return nil, false
			}
			spans = append(spans, s)
		}
	}
	return spans, spans != nil
}

// parseSpan reads a code such as U+00B0 or 0xb0, or two with a dash between.
func parseSpan(item string) (span, bool) {
	from, to, isRange := strings.Cut(strings.NewReplacer("..", "-", "–", "-").Replace(item), "-")
	first, ok := parseCode(from)
	if !ok || !isRange {
		return span{first: first, last: first}, ok
	}
	last, ok := parseCode(to)
	if !ok {
		last, ok = parseCode("0x" + fold(to)) // as CSS writes it: U+0410-044F
	}
	return span{first, last, true}, ok
}

// parseCode gives allCodes for any number past the last code.
func parseCode(word string) (rune, bool) {
	word = fold(word)
	if !strings.HasPrefix(word, "u+") && !strings.HasPrefix(word, "0x") {
		return 0, false
	}
	code, err := strconv.ParseUint(word[2:], 16, 64)
	return rune(min(code, allCodes)), err == nil
}

// Compose joins letters and the accents that follow them, as NFC does. Unlike
// NFC it leaves a lone character alone: firmware that prints an ohm sign will
// ask for that code, and not for an omega's.
func Compose(text string) string {
	if norm.NFC.IsNormalString(text) {
		return text
	}
	var composed strings.Builder
	for text != "" {
		part := text[:norm.NFC.NextBoundaryInString(text, true)]
		text = text[len(part):]
		if utf8.RuneCountInString(part) > 1 {
			part = norm.NFC.String(part)
		}
		composed.WriteString(part)
	}
	return composed.String()
}

// IsInvisible reports whether r only steers the characters around it, as an
// emoji's selector or a zero-width joiner does.
func IsInvisible(r rune) bool {
	return r > unicode.MaxLatin1 && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// mayLack reports whether a font is whole without r: a control, a private or an
// unassigned code, or one with nothing to draw. A range takes those that the font has.
func mayLack(r rune) bool { return !unicode.IsGraphic(r) || IsInvisible(r) }

// nameRune returns "世 (U+4E16)", or only the code of what would not print.
func nameRune(r rune) string {
	if !unicode.IsPrint(r) || r == ' ' || unicode.IsMark(r) {
		return fmt.Sprintf("%U", r)
	}
	return fmt.Sprintf("%c (%U)", r, r)
}

// listRunes names the first few of runes, and counts the rest.
func listRunes(runes []rune) string {
	const most = 8
	var names []string
	for _, r := range runes[:min(len(runes), most)] {
		names = append(names, nameRune(r))
	}
	if len(runes) > most {
		names = append(names, fmt.Sprintf("%d more", len(runes)-most))
	}
	return suggest.List(names, "and")
}

// holds reports whether sorted runes has r.
func holds(runes []rune, r rune) bool {
	_, ok := slices.BinarySearch(runes, r)
	return ok
}

func sortedSet(runes []rune) []rune {
	slices.Sort(runes)
	return slices.Compact(runes)
}
