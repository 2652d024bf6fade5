// Package textfile reads and edits text files in any Unicode encoding and with any line ends.
package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	byteOrderMark = "\ufeff"
	dosEndOfFile  = "\x1a"
)

// Decode returns data as UTF-8 with LF line ends and no byte-order mark. It
// reads UTF-8, UTF-16 and UTF-32. Bytes of a legacy code page are left as they
// are, because only the caller knows whether they matter: see [RequireUTF8].
func Decode(data []byte) []byte {
	if wide := wideEncoding(data); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	for bytes.HasPrefix(data, []byte(byteOrderMark)) {
		data = data[len(byteOrderMark):]
	}
	data = bytes.TrimSuffix(data, []byte(dosEndOfFile))
	if bytes.IndexByte(data, '\r') >= 0 {
		// CR LF becomes CR CR LF when it is written in text mode a second time.
		data = []byte(strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(string(data)))
	}
	return data
}

// wideEncoding returns the encoding of UTF-16 or UTF-32 text, and nil for any other data.
func wideEncoding(data []byte) encoding.Encoding {
	hasMark := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case hasMark("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case hasMark("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case hasMark("\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case hasMark("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return guessUTF16(data)
}

// guessUTF16 recognises UTF-16 without a byte-order mark. The high byte of an ASCII character
// is zero, so such text has many zeros, and nearly all are at even offsets or nearly all at odd offsets.
func guessUTF16(data []byte) encoding.Encoding {
	head := data[:min(len(data), 256)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	even, odd := zeros[0], zeros[1]
	switch {
	case odd > len(head)/8 && even <= odd/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case even > len(head)/8 && odd <= even/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// A CodePageError reports a byte that is not UTF-8. A file does not say which
// legacy code page it uses, so the character cannot be known.
type CodePageError struct {
	Line int
	Byte byte
}

func (e *CodePageError) Error() string { return e.Problem().Error() }

// Problem implements [message.Carrier].
func (e *CodePageError) Problem() *message.Problem {
	return message.New(message.Unsupported,
		"line %d has the byte 0x%02X of a legacy code page, which could be any of several characters", e.Line, e.Byte).
		WithFix("save the file as UTF-8")
}

// RequireUTF8 returns a [*CodePageError] for the first byte of text that is not UTF-8.
func RequireUTF8(text []byte) error {
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			return &CodePageError{Line: 1 + bytes.Count(text[:i], []byte("\n")), Byte: text[i]}
		}
		i += size
	}
	return nil
}
