package firmware

import (
	"strconv"
	"strings"
)

// unquote appends the bytes of a string or a character to data.
func unquote(data []byte, literal string) (_ []byte, ok bool) {
	text, ok := strings.CutSuffix(literal[1:], literal[:1])
	for ok {
		plain, escape, found := strings.Cut(text, `\`)
		data = append(data, plain...)
		if !found {
			break
		}
		if text, found = strings.CutPrefix(escape, "\n"); !found {
			var c byte
			c, text, ok = unescape(escape)
			data = append(data, c)
		}
	}
	return data, ok
}

// unescape reads what follows a backslash.
func unescape(text string) (c byte, rest string, ok bool) {
	const letters, meanings = `abefnrtv\'"?`, "\a\b\x1b\f\n\r\t\v\\'\"?"
	if text == "" {
		return 0, "", false
	}
	if i := strings.IndexByte(letters, text[0]); i >= 0 {
		return meanings[i], text[1:], true
	}
	base, alphabet, most := 8, "01234567", 3
	if text[0] == 'x' {
		text, base, alphabet, most = text[1:], 16, "0123456789abcdefABCDEF", len(text)
	}
	n := 0
	for n < min(most, len(text)) && strings.IndexByte(alphabet, text[n]) >= 0 {
		n++
	}
	value, err := strconv.ParseUint(text[:n], base, 8)
	return byte(value), text[n:], err == nil
}
