// Package quoted finds the text that a program can show: the content of its
// string and character literals, without its comments and its code.
//
// It knows the literals of C, C++, Go, Rust, Python and JSON. It does not parse
// these languages, and it accepts any input. scanner.go finds the literals, and
// escape.go decodes their escape sequences.
package quoted

import (
	"bytes"
	"path"
	"strings"
	"unicode/utf8"
)

// A language decides how comments and literals are written.
type language int

const (
	plainText language = iota
	langC              // and C++
	langGo
	langRust
	langPython
	langJSON
)

func languageOf(fileName string) language {
	switch strings.ToLower(path.Ext(fileName)) {
	case ".c", ".h", ".cc", ".hh", ".cpp", ".hpp", ".cxx", ".hxx", ".ino", ".pde":
		return langC
	case ".go":
		return langGo
	case ".rs":
		return langRust
	case ".py":
		return langPython
	case ".json":
		return langJSON
	}
	return plainText
}

// Found is the content of a file's literals.
type Found struct {
	// Text holds the characters of the literals, with a zero byte after each literal.
	// It keeps the file's line ends, so that an error can name the line of a byte that is not UTF-8.
	Text []byte
	// Codes holds what byte escapes such as \x80 give. Bytes that are valid
	// UTF-8 give the character that they spell, and any other byte gives its own value.
	Codes []rune
}

// Find returns the literals in text, whose lines must end in LF. The extension of
// fileName gives the language. A file that is not source code counts as one literal.
func Find(fileName string, text []byte) Found {
	s := scanner{language: languageOf(fileName), text: text}
	if s.language == plainText {
		return Found{Text: trimLines(text)}
	}
	for !s.atEnd() {
		s.scanToken()
	}
	return Found{Text: s.literals, Codes: decodeBytes(s.escapedBytes)}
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
