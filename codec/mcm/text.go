package mcm

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode"
	"unicode/utf8"

	"github.com/pixbake/pixbake/codec/internal/advice"
)

const (
	header = "MAX7456"
	digits = 8 // in a line
)

// ErrNotMCM is what [Decode] returns for a file of some other kind.
var ErrNotMCM = errors.New("it does not start with the line MAX7456, so it is no .mcm font")

// Encode returns f as an .mcm file. Like the firmwares' own fonts it has LF line
// ends, but none after the last line. INAV's configurator would read that as another character.
func Encode(f Font) []byte {
	var lines [256][1 + digits]byte
	for b := range lines {
		lines[b][0] = '\n'
		for i := range digits {
			lines[b][1+i] = '0' + byte(b>>(digits-1-i)&1)
		}
	}
	text := make([]byte, 0, len(header)+len(f)*CharSize*len(lines[0]))
	text = append(text, header...)
	for i := range f {
		for _, b := range &f[i] {
			text = append(text, lines[b][:]...)
		}
	}
	return text
}

// Decode reads an .mcm file as any editor may have saved it: in UTF-8 or UTF-16,
// with any line ends, blank lines, stray spaces and letter case.
func Decode(text []byte) (Font, error) {
	const maxSize = 2 * PageChars * CharSize
	s := scanner{rest: toUTF8(text), line: 1}
	if !bytes.EqualFold(s.word(), []byte(header)) {
		return nil, ErrNotMCM
	}
	data := make([]byte, 0, min(len(text)/digits, maxSize))
	for word := s.word(); len(word) > 0; word = s.word() {
		b, ok := parseByte(word)
		switch {
		case !ok:
			return nil, advice.New("line %d has %.20q in place of 8 binary digits", s.line, word).
				WithFix("fix the line, or get the file again")
		case len(data) == maxSize:
			return nil, advice.New("line %d starts character 513, and a font has at most 512", s.line).
				WithFix("cut the file there")
		}
		data = append(data, b)
	}
	f, err := FromBytes(data)
	if err != nil {
		return nil, advice.New("%s", err).
			WithFix("lines were lost or added, so get the file again")
	}
	return f, nil
}

func parseByte(word []byte) (b byte, ok bool) {
	if len(word) != digits {
		return 0, false
	}
	for _, digit := range word {
		if digit&^1 != '0' { // neither '0' nor '1'
			return 0, false
		}
		b = b<<1 | digit&1
	}
	return b, true
}

// A scanner cuts text into words, and counts its lines.
type scanner struct {
	rest []byte
	line int
}

// word returns the next word, which is empty at the end of the text.
func (s *scanner) word() []byte {
	// Nearly every line is 8 digits between two LFs. This path is several times as fast as the search below.
	if r := s.rest; len(r) > 1+digits && r[0] == '\n' && r[1+digits] == '\n' {
		if _, ok := parseByte(r[1 : 1+digits]); ok {
			s.rest = r[1+digits:]
			s.line++
			return r[1 : 1+digits]
		}
	}
	s.skipGap()
	end := bytes.IndexFunc(s.rest, isGap)
	if end < 0 {
		end = len(s.rest)
	}
	word := s.rest[:end]
	s.rest = s.rest[end:]
	return word
}

func (s *scanner) skipGap() {
	rest := bytes.TrimLeftFunc(s.rest, isGap)
	gap := s.rest[:len(s.rest)-len(rest)]
	ends := bytes.Count(gap, []byte("\n"))
	if ends == 0 {
		ends = bytes.Count(gap, []byte("\r"))
	}
	s.rest = rest
	s.line += ends
}

func isGap(r rune) bool {
	const byteOrderMark, dosEndOfFile = 0xfeff, 0x1a
	return unicode.IsSpace(r) || r == byteOrderMark || r == dosEndOfFile
}

// toUTF8 converts text if it is UTF-16. A font starts with a byte-order mark or with
// ASCII, so its first two bytes tell the encoding.
func toUTF8(text []byte) []byte {
	var order binary.ByteOrder
	switch {
	case len(text) < 2:
		return text
	case text[0] == 0xff && text[1] == 0xfe, text[1] == 0:
		order = binary.LittleEndian
	case text[0] == 0xfe && text[1] == 0xff, text[0] == 0:
		order = binary.BigEndian
	default:
		return text
	}
	converted := make([]byte, 0, len(text)/2)
	for ; len(text) >= 2; text = text[2:] {
		// Surrogate pairs need not be joined, since their characters are invalid in a font anyway.
		converted = utf8.AppendRune(converted, rune(order.Uint16(text)))
	}
	return converted
}
