package lex

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Integer returns the value of an integer literal as C, C++, Python, Rust or Go
// spells it, or of an Arduino binary constant such as B0101.
func Integer(word string) (value int64, ok bool) {
	if value, ok := commonInteger(word); ok {
		return value, true
	}
	if bits, found := strings.CutPrefix(word, "B"); found {
		value, err := strconv.ParseUint(bits, 2, 63)
		return int64(value), err == nil
	}
	if word == "" || !isDigit(word[0]) {
		return 0, false
	}
	digits, suffix := cutSuffix(word)
	if strings.Trim(suffix, "uUlLi81632") != "" {
		return 0, false
	}
	value, err := strconv.ParseInt(strings.ReplaceAll(digits, "'", ""), 0, 64)
	return value, err == nil
}

// commonInteger is the fast path of [Integer], for short hex and decimal numbers without a suffix.
func commonInteger(word string) (value int64, ok bool) {
	const longest = len("0xFFFFFFFF")
	base := int64(10)
	switch {
	case word == "", len(word) > longest:
		return 0, false
	case isHex(word):
		base, word = 16, word[2:]
	case word[0] == '0':
		return 0, word == "0"
	}
	for i := range len(word) {
		digit := digitValue(word[i])
		if digit >= base {
			return 0, false
		}
		value = value*base + digit
	}
	return value, true
}

func isHex(word string) bool {
	return len(word) > 2 && word[0] == '0' && (word[1] == 'x' || word[1] == 'X')
}

// IsHexDigit reports whether c is a digit or a letter from a to f, in either case.
func IsHexDigit(c byte) bool { return digitValue(c) < 16 }

// digitValue returns the value of a hex digit, or 16 for any other character.
func digitValue(c byte) int64 {
	switch {
	case isDigit(c):
		return int64(c - '0')
	case c >= 'a' && c <= 'f':
		return int64(c-'a') + 10
	case c >= 'A' && c <= 'F':
		return int64(c-'A') + 10
	}
	return 16
}

// cutSuffix separates the digits of a literal from its type, such as C's UL or Rust's _u8.
func cutSuffix(word string) (digits, suffix string) {
	for i := range len(word) {
		switch word[i] {
		case 'u', 'U', 'l', 'L', 'i':
			return strings.TrimSuffix(word[:i], "_"), word[i:]
		}
	}
	return word, ""
}

// HexSize returns how many whole bytes the digits of a hex literal fill: 2 for 0x001F. For other words it returns 0.
func HexSize(word string) int {
	if !isHex(word) {
		return 0
	}
	digits, _ := cutSuffix(word[2:])
	return len(digits) / 2
}

// Unquote appends the bytes of a string or character literal to data. It fails if the
// literal is raw or is not closed, or has an escape that does not stand for one byte.
func Unquote(data []byte, literal string, dialect Dialect) (_ []byte, ok bool) {
	text, ok := strings.CutSuffix(literal[1:], literal[:1])
	if dialect == Mixed && strings.ContainsFunc(text, isNotASCII) {
		return data, false // its bytes depend on the language and on the file's encoding
	}
	for ok && text != "" {
		c := text[0]
		text = text[1:]
		if c == '\\' {
			if strings.HasPrefix(text, "\n") { // a continued line
				text = text[1:]
				continue
			}
			c, text, ok = unescape(text, dialect)
		}
		data = append(data, c)
	}
	return data, ok
}

func isNotASCII(r rune) bool { return r >= utf8.RuneSelf }

// unescape reads the text that follows a backslash.
func unescape(text string, dialect Dialect) (c byte, rest string, ok bool) {
	const (
		letters  = `abfnrtv\'"e?`
		meanings = "\a\b\f\n\r\t\v\\'\"\x1b?"
	)
	switch {
	case text == "":
		return 0, "", false
	case isDigit(text[0]):
		return readDigits(text, 8, 3)
	case text[0] == 'x' && dialect == C:
		return readDigits(text[1:], 16, len(text))
	case text[0] == 'x':
		return readDigits(text[1:], 16, 2)
	case dialect == Mixed && (text[0] == 'e' || text[0] == '?'): // only C has these two
		return 0, "", false
	}
	if i := strings.IndexByte(letters, text[0]); i >= 0 {
		return meanings[i], text[1:], true
	}
	return 0, "", false
}

// readDigits reads the number of an octal or hex escape.
func readDigits(text string, base int64, maxDigits int) (c byte, rest string, ok bool) {
	var value int64
	n := 0
	for ; n < min(len(text), maxDigits) && digitValue(text[n]) < base; n++ {
		value = value*base + digitValue(text[n])
		if value > math.MaxUint8 {
			return 0, "", false
		}
	}
	return byte(value), text[n:], n > 0
}

// TypeSize returns the size in bytes of the integer type that a word names. It returns
// 0 for other words, and for int, whose size differs between microcontrollers.
func TypeSize(word string) int {
	switch strings.ToLower(strings.TrimSuffix(word, "_t")) {
	case "char", "byte", "uint8", "int8", "u8", "uchar", "prog_uchar":
		return 1
	case "short", "word", "uint16", "int16", "u16":
		return 2
	case "long", "uint32", "int32", "u32":
		return 4
	}
	return 0
}
