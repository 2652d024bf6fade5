package font

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// warnOfSpelling warns of an item of the chars key that is read as literal text, but looks like something else.
func (c *chooser) warnOfSpelling(key, item string) {
	fix := suggestSpelling(item)
	if fix.IsZero() {
		return
	}
	const cause = "%q is taken as the characters that it is spelt with"
	c.reporter.Warn(key, message.New(message.Assumed, cause, item).
		WithFix("%s (to keep those characters, give each as an item of its own)", fix))
}

// suggestSpelling returns a fix for an item of the chars key that is read as literal text, but
// looks like a mistyped set, code or range. It returns the zero Text for any other item.
func suggestSpelling(item string) message.Text {
	folded := fold(item)
	if _, isCodes := parseSpans(item); isCodes || slices.Contains(setNames(), folded) {
		return message.Text{}
	}
	if fix := suggestSet(folded); !fix.IsZero() {
		return fix
	}
	if code, ok := lvglSymbolCode(strings.TrimPrefix(item, "LV_SYMBOL_")); ok && strings.HasPrefix(item, "LV_") {
		return message.Sprintf(`for the symbol, write "%U"`, code)
	}
	if spans := parseForeignSpans(strings.TrimSpace(item)); spans != nil {
		if len(spans) == 1 && spans[0].first != spans[0].last {
			return message.Sprintf("for a range, write %q", formatSpans(spans))
		}
		return message.Sprintf("for codes, write %q", formatSpans(spans))
	}
	// Some tools move a range with an arrow, as in 0x41-0x5A=>0x80.
	from, _, hasArrow := strings.Cut(folded, ">")
	if hasArrow && parseForeignSpans(strings.TrimRight(from, "= ")) != nil {
		return message.Sprintf("give only the codes here, and move them with %s", message.Key("remap"))
	}
	if hasCodePrefix(folded) && len(folded) > codePrefixLength {
		return message.Words(`for codes, write them as in "U+00B0,U+0410-U+044F"`)
	}
	return suggestForWord(strings.TrimSpace(item))
}

// formatSpans spells spans as the chars key takes them.
func formatSpans(spans []span) string {
	parts := make([]string, len(spans))
	for i, s := range spans {
		parts[i] = fmt.Sprintf("%U", s.first)
		if s.last != s.first {
			parts[i] += fmt.Sprintf("-%U", s.last)
		}
	}
	return strings.Join(parts, ",")
}

func isSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

// parseForeignSpans reads codes and ranges in the notations of other tools, such as
// 32-126, $20-$7e, \u20ac or [a-z]. It returns nil unless it can read the whole item.
func parseForeignSpans(item string) []span {
	if code, ok := parseLoneCode(item); ok {
		return []span{{first: code, last: code}}
	}
	if class, ok := strings.CutPrefix(item, "["); ok { // a character class of a regular expression
		item = strings.TrimSuffix(class, "]")
	}
	if spans := parseForeignSpansInBase(item, 10); spans != nil {
		return spans
	}
	return parseForeignSpansInBase(item, 16)
}

// parseLoneCode reads one number that has no prefix, such as 61931 or F1EB.
// Digits in counting order, such as 123, are more likely to be literal text.
func parseLoneCode(item string) (code rune, ok bool) {
	const minCounted, minHexDigits, maxHexDigits = 3, 4, 5
	const countingOrder = "01234567890"
	if item == "" || len(item) >= minCounted && strings.Contains(countingOrder, item) {
		return 0, false
	}
	number, err := strconv.ParseUint(item, 10, 32)
	if err != nil || item[0] == '0' {
		hasDigit := strings.ContainsFunc(item, unicode.IsDigit)
		isCodeLength := len(item) == minHexDigits || len(item) == maxHexDigits && item[0] != '0'
		if !hasDigit || !isCodeLength {
			return 0, false
		}
		number, err = strconv.ParseUint(item, 16, 32)
	}
	if err != nil || number < ' ' || number > unicode.MaxRune {
		return 0, false
	}
	code = rune(number)
	return code, unicode.In(code, unicode.Cf, unicode.Co) || unicode.IsGraphic(code)
}

// parseForeignSpansInBase is [parseForeignSpans] for one base of the numbers that have no prefix.
func parseForeignSpansInBase(item string, base int) []span {
	var spans []span
	// A single number, or a word such as ABCDEF, is more likely to be literal text.
	isConvincing := false
	for rest := item; rest != ""; rest = strings.TrimLeftFunc(rest, isSeparator) {
		var first foreignCode
		first, rest = cutForeignCode(rest, base)
		last := first
		afterDash, isRange := strings.CutPrefix(strings.TrimLeft(rest, " "), "-")
		if isRange {
			last, rest = cutForeignCode(strings.TrimLeft(afterDash, " "), base)
		}
		if !isPlausibleSpan(first, last, isRange) {
			return nil
		}
		isPrintableRange := isRange && last.code > ' '
		isDecimalList := base == 10 && len(spans) > 0
		if first.hasPrefix || isPrintableRange || isDecimalList {
			isConvincing = true
		}
		spans = append(spans, span{first: first.code, last: last.code})
	}
	if !isConvincing {
		return nil
	}
	return spans
}

// isPlausibleSpan reports whether someone could have meant the code points from first to last.
func isPlausibleSpan(first, last foreignCode, isRange bool) bool {
	switch {
	case first.code == noCode, last.code < first.code, last.code >= codePointCount:
		return false
	case first.code < ' ' && !first.hasPrefix && !isRange:
		return false // a small number on its own is text, and not a control character
	case first.isLiteral:
		return last.isLiteral && last.code != first.code // as in a-z
	}
	return true
}

// A foreignCode is a code point in another tool's notation.
type foreignCode struct {
	// code is noCode if the text was not a code.
	code rune
	// hasPrefix is whether a prefix says that it is a code, as in $20.
	hasPrefix bool
	// isLiteral is whether it is a character that stands for itself, as in a-z.
	isLiteral bool
}

const noCode = -1

// codeNotations lists the ways in which other tools mark a number as a code point.
// If one prefix starts another, the longer prefix comes first.
var codeNotations = []struct {
	prefix, suffix  string
	base, maxDigits int
}{
	{prefix: `\u{`, suffix: "}", base: 16, maxDigits: 6},
	{prefix: `\x{`, suffix: "}", base: 16, maxDigits: 6},
	{prefix: `\u`, base: 16, maxDigits: 4},
	{prefix: `\U`, base: 16, maxDigits: 8},
	{prefix: `\x`, base: 16, maxDigits: 2},
	{prefix: `\`, base: 16, maxDigits: 6},
	{prefix: "&#x", suffix: ";", base: 16, maxDigits: 6},
	{prefix: "&#", suffix: ";", base: 10, maxDigits: 7},
	{prefix: "$", base: 16, maxDigits: 6},
	{prefix: "0x", base: 16, maxDigits: 6},
	{prefix: "U+", base: 16, maxDigits: 6},
	{prefix: "u+", base: 16, maxDigits: 6},
	{prefix: "uni", base: 16, maxDigits: 4},
}

// minCodeDigits is the fewest digits that count as a code. One digit is text, as in "$5" or "0-9".
const minCodeDigits = 2

// cutForeignCode reads the code at the start of text. A number without a prefix is read in base.
func cutForeignCode(text string, base int) (_ foreignCode, rest string) {
	if code, rest, ok := cutPrefixedCode(text); ok {
		return foreignCode{code: code, hasPrefix: true}, rest
	}

	const maxDigits = len("1114111") // the last code point
	code, rest := cutNumber(text, base, maxDigits)
	digits := len(text) - len(rest)
	if digits > 0 && startsWithDigit(rest) {
		return foreignCode{code: noCode}, "" // too long for a code, as 0123456789 is
	}
	r, size := utf8.DecodeRuneInString(text)
	if digits >= minCodeDigits {
		// A letter, one more digit and a dash are characters, as "f0-" is in a-f0-9.
		looksLiteral := base == 16 && !unicode.IsDigit(r) && strings.HasPrefix(text[2:], "-")
		if !looksLiteral {
			return foreignCode{code: code}, rest
		}
	}
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return foreignCode{code: r, isLiteral: true}, text[size:]
	}
	return foreignCode{code: noCode}, ""
}

// cutPrefixedCode reads a code in one of the [codeNotations] at the start of text.
func cutPrefixedCode(text string) (code rune, rest string, ok bool) {
	for _, notation := range codeNotations {
		number, ok := strings.CutPrefix(text, notation.prefix)
		if !ok {
			continue
		}
		code, rest = cutNumber(number, notation.base, notation.maxDigits)
		isTooShort := len(number)-len(rest) < minCodeDigits
		isDollarAndDigits := notation.prefix == "$" && startsWithDigit(rest) // as in "$0123456789"
		if isTooShort || isDollarAndDigits {
			break
		}
		return code, strings.TrimPrefix(rest, notation.suffix), true
	}
	return noCode, text, false
}

// cutNumber reads up to maxDigits digits at the start of text.
// The code is noCode if there is no digit, or if the number is too large for a rune.
func cutNumber(text string, base, maxDigits int) (code rune, rest string) {
	digits := "0123456789abcdef"[:base]
	n := 0
	for n < min(len(text), maxDigits) && strings.ContainsRune(digits, unicode.ToLower(rune(text[n]))) {
		n++
	}
	value, err := strconv.ParseInt(text[:n], base, 32)
	if err != nil {
		return noCode, text[n:]
	}
	return rune(value), text[n:]
}

func startsWithDigit(text string) bool { return text != "" && text[0] >= '0' && text[0] <= '9' }
