package font

import (
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// setNames returns the sets that the chars key can name.
func setNames() []string {
	return []string{
		"ascii", "digits", "uppercase", "lowercase", "latin1", "latin-extended", "vietnamese", "greek", "cyrillic",
		"hiragana", "katakana", "gb2312", "gb2312-1", "big5", "big5-1", "jis-x-0208", "jis-x-0208-1",
		"ks-x-1001", "ks-x-1001-1", lvglSymbolsSet,
	}
}

// namedSet returns the code points of the set with the given name, which must be in lower case.
func namedSet(name string) (spans []span, ok bool) {
	switch name {
	case "ascii":
		return rangesOf(' ', '~'), true
	case "digits":
		return rangesOf('0', '9'), true
	case "uppercase":
		return rangesOf('A', 'Z'), true
	case "lowercase":
		return rangesOf('a', 'z'), true
	case "latin1":
		return rangesOf(' ', '~', 0xa0, 0xff), true
	case "latin-extended":
		return rangesOf(0x100, 0x17f), true
	case "vietnamese":
		letters := literalSpans("ÀÁÂÃÈÉÊÌÍÒÓÔÕÙÚÝàáâãèéêìíòóôõùúýĂăĐđĨĩŨũƠơƯư")
		dong := []span{{first: '₫', last: '₫', isDispensable: true}}
		return slices.Concat(rangesOf(' ', '~'), letters, rangesOf(0x1ea0, 0x1ef9), dong), true
	case "greek":
		return rangesOf(0x386, 0x386, 0x388, 0x38a, 0x38c, 0x38c, 0x38e, 0x3a1, 0x3a3, 0x3ce), true
	case "cyrillic":
		return rangesOf(0x400, 0x45f, 0x490, 0x491), true
	case "hiragana":
		return rangesOf(0x3041, 0x3093), true
	case "katakana":
		return rangesOf(0x30a1, 0x30f6, 0x30fb, 0x30fc), true
	case lvglSymbolsSet:
		for _, symbol := range lvglSymbols {
			spans = append(spans, span{first: symbol.code, last: symbol.code})
		}
		return spans, true
	}
	for _, char := range charset.Standard(name) {
		r := char.Rune
		spans = append(spans, span{first: r, last: r, isDispensable: char.IsSign, variant: char.Variant})
	}
	return spans, spans != nil
}

// rangesOf returns the ranges that pairs of bounds give: first, last, first, last.
func rangesOf(bounds ...rune) []span {
	var spans []span
	for pair := range slices.Chunk(bounds, 2) {
		spans = append(spans, span{first: pair[0], last: pair[1], isRange: true})
	}
	return spans
}

// otherNames lists what people call a set or a range, without spaces and dashes.
var otherNames = [...]struct{ item, names string }{
	{"gb2312", "chinese simplified simplifiedchinese chinesesimplified zhcn zhhans hanzi gbk gb18030 euccn cp936 " +
		"gb231280 gb23122"},
	{"big5", "traditional traditionalchinese chinesetraditional zhtw zhhant cp950 big5hkscs big52"},
	{"jis-x-0208", "japanese kanji jis sjis shiftjis eucjp cp932 jis0208 jisx02082"},
	{"ks-x-1001-1", "korean hangul"},
	{"ks-x-1001", "hanja euckr cp949 ksc5601"},
	{"latin1", "latin iso88591 cp1252 windows1252 western german french spanish italian portuguese"},
	{"latin-extended", "latinext latinextendeda"},
	{"U+0020-U+007E,U+00A0-U+017F", "latin2 iso88592 cp1250 windows1250 polish czech turkish hungarian"},
	{"cyrillic", "russian ukrainian bulgarian cp1251 windows1251 koi8r"},
	{"ascii", "english printable basiclatin usascii alnum"},
	{"digits", "numbers numeric numerals"},
	{"uppercase", "upper capitals caps"},
	{"lowercase", "lower"},
	{lvglSymbolsSet, "lvgl lvsymbols"},
	{"U+0590-U+05FF", "hebrew"},
	{"U+0600-U+06FF", "arabic persian farsi urdu"},
	{"U+0900-U+097F", "devanagari hindi"},
	{"U+0E00-U+0E7F", "thai"},
	{"U+1F300-U+1F64F", "emoji emojis"},
	{"all", "unicode utf8 everything"},
}

// suggestSet returns a fix for an item, in lower case, that seems to mean a set. Otherwise it returns the zero Text.
func suggestSet(item string) message.Text {
	names := setNames()
	compact := withoutPunctuation(item)
	if i := slices.IndexFunc(names, func(name string) bool { return withoutPunctuation(name) == compact }); i >= 0 {
		return message.Sprintf("did you mean %q?", names[i])
	}
	for word := range strings.FieldsFuncSeq(item, func(r rune) bool { return r == '+' || isSeparator(r) }) {
		if slices.Contains(names, word) {
			return message.Sprintf("for the set, give %q as an item of its own", word)
		}
	}
	for _, other := range otherNames {
		if !slices.Contains(strings.Fields(other.names), compact) {
			continue
		}
		if hasCodePrefix(fold(other.item)) {
			// Few fonts have the whole of a Unicode block.
			const fix = "there is no such set, so write %q, with %s"
			return message.Sprintf(fix, other.item, message.Set("missing", "skip"))
		}
		return message.Sprintf("did you mean %q?", other.item)
	}
	if near, ok := suggest.Nearest(item, names); ok {
		return message.Sprintf("did you mean %q?", near)
	}
	return message.Text{}
}

func withoutPunctuation(name string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "").Replace(name)
}

// suggestForWord returns a fix for an item that looks like the name of a file, or of a
// set that pixbake does not have. Otherwise it returns the zero Text.
func suggestForWord(item string) message.Text {
	for _, extension := range []string{".txt", ".map", ".json", ".csv", ".po", ".c", ".h"} {
		if len(item) > len("a"+extension) && strings.HasSuffix(item, extension) {
			return message.Sprintf("for the characters of a file, set %s", message.Set("chars_from", item))
		}
	}
	if !looksLikeName(item) {
		return message.Text{}
	}
	const fix = `write a range such as "U+0410-U+044F", or one of the sets %s`
	return message.Sprintf(fix, suggest.List(setNames(), "and"))
}

// looksLikeName reports whether an item is more likely to be a name than a list of characters or a label.
// It accepts "braille", "Bengali" and "CP437", and not "abcdef", "Hello" or "ABC123".
func looksLikeName(item string) bool {
	const minLetters = 4
	isForeign := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_,+", r)
	}
	if item == "" || strings.ContainsFunc(item, isForeign) || !unicode.IsLetter(rune(item[0])) {
		return false
	}
	lower := strings.ToLower(item)
	if slices.Contains([]string{"cjk", "han", "kana", "symbols", "icons", "letters", "punctuation"}, lower) {
		return true
	}
	for script := range unicode.Scripts {
		if len(script) >= minLetters && strings.EqualFold(script, item) {
			return true
		}
	}
	letters := lower[:len(lower)-len(strings.TrimLeftFunc(lower, unicode.IsLetter))]
	if slices.Contains([]string{"cp", "iso", "gb", "jis", "ks", "koi", "utf", "windows"}, letters) {
		return strings.ContainsFunc(item, unicode.IsDigit) // the name of an encoding
	}
	isListOfLetters := slices.IsSorted([]byte(letters)) || !strings.ContainsAny(letters, "aeiou")
	return item == lower && len(letters) >= minLetters && !isListOfLetters
}
