package ident

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Valid reports whether name has only ASCII letters, digits and underscores, and does not start with a digit.
func Valid(name string) bool {
	return name != "" && !unicode.IsDigit(rune(name[0])) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !isAlphanumeric(r) })
}

// From returns an identifier for text. It adds prefix if the identifier would be reserved or would start with a digit.
func From(text, prefix string) string {
	words := Words(text)
	if Valid(words) && !ReservedInC(words) && !ReservedInPython(words) {
		return words
	}
	return strings.TrimSuffix(prefix+"_"+words, "_")
}

func isAlphanumeric(r rune) bool {
	return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// Words spells a file's name in ASCII letters, digits and single underscores. Latin letters lose their
// accents, and other letters and symbols become their code points: "größe" is grosse, and "家" is u5bb6.
func Words(stem string) string {
	var spelled strings.Builder
	// NFC gives the same result on a file system that stores names decomposed.
	for _, r := range norm.NFC.String(stem) {
		spelled.WriteString(transliterate(r))
	}
	if words := strings.Fields(spelled.String()); len(words) > 0 {
		return strings.Join(words, "_")
	}
	// The name has only punctuation and spaces.
	codes := make([]string, 0, len(stem))
	for _, r := range stem {
		codes = append(codes, codePointName(r))
	}
	return strings.Join(codes, "_")
}

// transliterate returns r as ASCII letters and digits. A space in the result separates words.
func transliterate(r rune) string {
	if r > unicode.MaxASCII && unicode.Is(unicode.Latin, r) {
		if spelling := spellSpecialLatin(r); spelling != "" {
			return spelling
		}
		if base := []rune(norm.NFD.String(string(r)))[0]; base <= unicode.MaxASCII {
			r = base
		}
	}
	switch {
	case isAlphanumeric(r):
		return string(r)
	case r <= unicode.MaxASCII, unicode.IsSpace(r), unicode.IsPunct(r):
		return " "
	}
	return " " + codePointName(r) + " "
}

// spellSpecialLatin spells the Latin letters that do not decompose into an ASCII letter and accents.
// It returns "" for any other character.
func spellSpecialLatin(r rune) string {
	switch r {
	case 'ß':
		return "ss"
	case 'æ':
		return "ae"
	case 'Æ':
		return "AE"
	case 'œ':
		return "oe"
	case 'Œ':
		return "OE"
	case 'ø':
		return "o"
	case 'Ø':
		return "O"
	case 'ł':
		return "l"
	case 'Ł':
		return "L"
	case 'đ', 'ð':
		return "d"
	case 'Đ', 'Ð':
		return "D"
	case 'þ':
		return "th"
	case 'Þ':
		return "Th"
	case 'ı':
		return "i"
	}
	return ""
}

func codePointName(r rune) string { return fmt.Sprintf("u%04x", r) }
