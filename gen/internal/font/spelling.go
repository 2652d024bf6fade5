package font

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// doubt returns a fix if an item of chars is read as literal text but looks like a slip for something else.
func doubt(item string) (fix message.Text) {
	word := fold(item)
	names := slices.Sorted(maps.Keys(namedSets()))
	if _, areCodes := parseSpans(item); areCodes || slices.Contains(names, word) {
		return fix
	}
	words := strings.FieldsFunc(word, func(r rune) bool { return r == '+' || isSeparator(r) })
	if i := slices.IndexFunc(words, func(w string) bool { return slices.Contains(names, w) }); i >= 0 {
		return message.Sprintf("for the set, give %q as an item of its own", words[i])
	}
	if near, ok := suggest.Nearest(word, names); ok {
		return message.Sprintf("did you mean %q?", near)
	}
	if spans := foreignSpans(strings.TrimSpace(item)); spans != nil {
		what, spelt := "codes", make([]string, len(spans))
		for i, s := range spans {
			spelt[i] = fmt.Sprintf("%U", s.first)
			if s.last != s.first {
				spelt[i] += fmt.Sprintf("-%U", s.last)
			}
		}
		if len(spans) == 1 && spans[0].first != spans[0].last {
			what = "a range"
		}
		return message.Sprintf("for %s, write %q", what, strings.Join(spelt, ","))
	}
	switch from, _, hasArrow := strings.Cut(word, ">"); {
	case hasArrow && foreignSpans(strings.TrimRight(from, "= ")) != nil:
		return message.Sprintf("give only the codes here, and move them with %s", message.Key("remap"))
	case len(word) > 2 && (strings.HasPrefix(word, "u+") || strings.HasPrefix(word, "0x")):
		return message.Words(`for codes, write them as in "U+00B0,U+0410-U+044F"`)
	}
	return fix
}

func isSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

// foreignSpans reads all of item as other tools take codes and ranges, or returns nil.
func foreignSpans(item string) []span {
	if inner, ok := strings.CutPrefix(item, "["); ok { // a class of a regular expression
		item = strings.TrimSuffix(inner, "]")
	}
	for _, base := range []int{10, 16} {
		if spans := readForeign(item, base); spans != nil {
			return spans
		}
	}
	return nil
}

// readForeign takes bare numbers to be in base.
func readForeign(item string, base int) (spans []span) {
	sure := false // that it is more than a number, or a word of hex digits
	for rest := item; rest != ""; rest = strings.TrimLeftFunc(rest, isSeparator) {
		var first, last foreignCode
		first, rest = cutForeign(rest, base)
		after, isRange := strings.CutPrefix(strings.TrimLeft(rest, " "), "-")
		last = first
		if isRange {
			last, rest = cutForeign(strings.TrimLeft(after, " "), base)
		}
		if first.code < ' ' && !first.isMarked && !isRange || first.code < 0 || last.code < first.code || last.code >= allCodes ||
			first.isLetter && (!last.isLetter || last.code == first.code) {
			return nil
		}
		sure = sure || first.isMarked || isRange && last.code > ' ' || base == 10 && len(spans) > 0
		spans = append(spans, span{first: first.code, last: last.code})
	}
	if !sure {
		return nil
	}
	return spans
}

// A foreignCode is one end of a range. Its code is -1 if there is none.
type foreignCode struct {
	code rune
	// isMarked is whether it says that it is a code, as $20 does, and isLetter whether it stands for itself, as in a-z.
	isMarked, isLetter bool
}

func cutForeign(text string, base int) (_ foreignCode, rest string) {
	for _, form := range []struct {
		before, after string
		base, most    int
	}{
		{`\u{`, "}", 16, 6}, {`\x{`, "}", 16, 6}, {`\u`, "", 16, 4}, {`\U`, "", 16, 8}, {`\x`, "", 16, 2}, {`\`, "", 16, 6},
		{"&#x", ";", 16, 6}, {"&#", ";", 10, 7}, {"$", "", 16, 6}, {"0x", "", 16, 6}, {"U+", "", 16, 6}, {"u+", "", 16, 6}, {"uni", "", 16, 4},
	} {
		if digits, ok := strings.CutPrefix(text, form.before); ok {
			code, rest := cutNumber(digits, form.base, form.most)
			// "$5" and "$0123456789" are text.
			if len(digits)-len(rest) < 2 || form.before == "$" && rest != "" && unicode.IsDigit(rune(rest[0])) {
				break
			}
			return foreignCode{code: code, isMarked: true}, strings.TrimPrefix(rest, form.after)
		}
	}
	// In 0-9 and a-z each end is a character, and in a-z0-9 too.
	r, size := utf8.DecodeRuneInString(text)
	code, rest := cutNumber(text, base, 7)
	if rest != text && rest != "" && unicode.IsDigit(rune(rest[0])) { // too long for a code, as 0123456789 is
		return foreignCode{code: -1}, ""
	}
	if len(text)-len(rest) >= 2 && (base == 10 || !strings.HasPrefix(text[min(2, len(text)):], "-") || unicode.IsDigit(r)) {
		return foreignCode{code: code}, rest
	}
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return foreignCode{code: r, isLetter: true}, text[size:]
	}
	return foreignCode{code: -1}, ""
}

// cutNumber reads at most so many digits.
func cutNumber(text string, base, most int) (code rune, rest string) {
	n := 0
	for n < min(len(text), most) && strings.ContainsRune("0123456789abcdef"[:base], unicode.ToLower(rune(text[n]))) {
		n++
	}
	value, err := strconv.ParseInt(text[:n], base, 32)
	if err != nil {
		return -1, text[n:]
	}
	return rune(value), text[n:]
}
