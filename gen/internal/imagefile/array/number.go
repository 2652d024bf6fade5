package array

import (
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// number reads an integer as C, Python, Rust, Go or Arduino spells it. It also
// returns the bytes that its digits fill: 0x0000 is wider than 0x00.
func number(text string) (value uint32, size int, ok bool) {
	if len(text) > 1 && text[0] == 'B' {
		text = "0b" + text[1:]
	}
	if !lex.IsDigit(text[0]) {
		return 0, 0, false
	}
	if suffix := strings.IndexAny(text, "uUlLi"); suffix >= 0 {
		if strings.Trim(text[suffix:], "uUlLi81632") != "" {
			return 0, 0, false
		}
		text = strings.TrimSuffix(text[:suffix], "_")
	}
	n, err := strconv.ParseUint(text, 0, 32)
	size = sizeOf(uint32(n))
	if len(text) > 2 && text[1]|0x20 == 'x' {
		size = max(size, (len(text)-2)/2)
	}
	return uint32(n), size, err == nil
}

func sizeOf(value uint32) int {
	size := 1
	for ; value > 0xff; value >>= 8 {
		size++
	}
	return size
}

// typeSize returns the bytes in an integer type, or 0 if name is none that has a sure size.
func typeSize(name string) int {
	switch strings.ToLower(strings.TrimSuffix(name, "_t")) {
	case "char", "byte", "uint8", "int8", "u8", "uchar", "prog_uchar":
		return 1
	case "short", "word", "uint16", "int16", "u16":
		return 2
	case "long", "uint32", "int32", "u32":
		return 4
	}
	return 0
}

// unquote returns the bytes of a string with escapes, or of one in hex digits.
func unquote(text string, inHex bool) (data []byte, ok bool) {
	quote := text[0]
	text, ok = strings.CutSuffix(text[1:], text[:1])
	if inHex {
		data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
		return data, ok && err == nil
	}
	for text != "" {
		c, rest := text[0], text[1:]
		switch {
		case c >= 0x80:
			return nil, false
		case c != '\\':
		case strings.HasPrefix(rest, "\n"):
			text = rest[1:]
			continue
		default:
			var known bool
			if c, rest, known = unescape(text, quote); !known {
				return nil, false
			}
		}
		data, text = append(data, c), rest
	}
	return data, ok
}

// unescape reads the escape that text starts with. Go's rules are the others'
// too, but for short octal numbers and the quote that needs no escape.
func unescape(text string, quote byte) (c byte, rest string, ok bool) {
	if len(text) > 1 && (text[1] == '"' || text[1] == '\'') {
		return text[1], text[2:], true
	}
	head := text[1:min(len(text), 4)]
	if digits := len(head) - len(strings.TrimLeft(head, "01234567")); digits > 0 {
		n, err := strconv.ParseUint(head[:digits], 8, 8)
		return byte(n), text[1+digits:], err == nil
	}
	r, multibyte, rest, err := strconv.UnquoteChar(text, quote)
	return byte(r), rest, err == nil && !multibyte
}
