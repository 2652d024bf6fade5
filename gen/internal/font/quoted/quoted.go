// Package quoted finds the text that a program can show: the content of its
// string and character literals, without its comments and its code.
//
// It reads only the literals of C, C++, Go, Rust, Python and JSON. Of any other
// file it takes all the text, and adds what the escapes stand for if it knows the
// file's language. It does not parse these languages, and it accepts any input.
//
// language.go tells the languages apart. scanner.go finds the literals, with
// yaml.go and unquoted.go for files that are unlike C. escape.go decodes escapes.
package quoted

import (
	"bytes"
	"path"
	"strings"
	"unicode/utf8"
)

// Found is the content of a file's literals.
type Found struct {
	// Text holds the characters of the literals, with a zero byte after each literal.
	// It keeps the file's line ends, so that an error can name the line of a byte that is not UTF-8.
	Text []byte
	// Codes holds what byte escapes such as \x80 give. Bytes that are valid
	// UTF-8 give the character that they spell, and any other byte gives its own value.
	Codes []rune
	// Symbols holds the names of LVGL's symbols that the code uses: WIFI for LV_SYMBOL_WIFI or lv.SYMBOL.WIFI.
	Symbols []string
	// UnknownNames holds the names in \N{...} escapes that gave no character.
	UnknownNames []string
	// Undecoded holds what escapes such as \u00b0 would give, in a file whose language is unknown.
	Undecoded []rune
}

// Find returns the literals in text, whose lines must end in LF. The extension of
// fileName gives the language. A file that is not source code counts as one literal.
func Find(fileName string, text []byte) Found {
	lang, onlyLiterals := languageOf(fileName, text)
	if !onlyLiterals && !bytes.ContainsAny(text, `\&`) && !bytes.Contains(text, []byte("SYMBOL")) {
		lang = plainText // a scan would find nothing more
	}
	s := scanner{language: lang, text: text}
	s.scan()
	found := Found{
		Text:         s.literals,
		Codes:        append(decodeBytes(s.escapedBytes), s.escapedCodes...),
		Symbols:      s.symbols,
		UnknownNames: s.unknownNames,
	}
	if !onlyLiterals {
		found.Text = append(trimLines(text), found.Text...)
	}
	if lang == plainText && !strings.EqualFold(path.Ext(fileName), ".txt") {
		found.Undecoded = findUnicodeEscapes(text)
	}
	return found
}

// findUnicodeEscapes returns the characters of the escapes such as \u00b0 anywhere in text.
func findUnicodeEscapes(text []byte) []rune {
	s := scanner{text: text}
	for !s.atEnd() {
		switch {
		case s.accept(`\\`): // so that \\u starts no escape
		case s.at(`\u`):
			s.scanEscape(decoded)
		default:
			s.pos++
			s.pos += s.distanceTo(`\`)
		}
	}
	return []rune(string(s.literals))
}

// trimLines drops the white space at the end of each line, which editors leave and no display shows.
func trimLines(text []byte) []byte {
	trimmed := make([]byte, 0, len(text)+1)
	for line := range bytes.Lines(text) {
		trimmed = append(trimmed, bytes.TrimRight(line, " \t\n")...)
		trimmed = append(trimmed, '\n')
	}
	return trimmed
}

// decodeBytes decodes UTF-8. A byte that is not valid UTF-8 stands for the code of the same value.
func decodeBytes(data []byte) []rune {
	var codes []rune
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = rune(data[0])
		}
		codes = append(codes, r)
		data = data[size:]
	}
	return codes
}

// PrintsNumbers reports whether a literal has a printf conversion for a number, such as %d or %5.1f.
func (f Found) PrintsNumbers() bool {
	const (
		modifiers   = "0123456789.+-lhz" // flags, width, precision and length
		numberVerbs = "diuf"
	)
	rest := f.Text
	for {
		_, after, ok := bytes.Cut(rest, []byte("%"))
		if !ok {
			return false
		}
		rest = bytes.TrimLeft(after, modifiers)
		if len(rest) > 0 && strings.IndexByte(numberVerbs, rest[0]) >= 0 {
			return true
		}
	}
}
