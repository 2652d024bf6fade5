package array

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// parsePlain reads a file of nothing but numbers. They are binary if they are all
// groups of eight 0s and 1s, and else hex if they are all pairs of hex digits, as a
// dump has them. It returns nil for text that is mostly something else.
func parsePlain(text string) *Array {
	dump, literals := new(Array), new(Array)
	var last lex.Token
	var bits []uint32
	items, dumped, binary, lettered := 0, 0, true, false
	for l := newTokens(text, func(string, int) {}); l.next.Kind != lex.End; {
		t := l.take()
		if t.Is(",;") && t.Text == last.Text && !t.First { // a spreadsheet's empty cell
			dump.refuse(t)
			literals.refuse(t)
		}
		last = t
		if t.Is(",;{}[]()") {
			continue
		}
		items++
		lettered = lettered || strings.ContainsAny(t.Text, "abcdefABCDEF")
		binary = binary && len(t.Text)%8 == 0 && strings.Trim(t.Text, "01") == ""
		for i := 0; binary && i < len(t.Text); i += 8 {
			value, _ := strconv.ParseUint(t.Text[i:i+8], 2, 8)
			bits = append(bits, uint32(value))
		}
		if data, err := hex.DecodeString(t.Text); err != nil || isBinary(t.Text) {
			dump.refuse(t)
		} else {
			dumped++
			for _, b := range data {
				dump.add(uint32(b), 1)
			}
		}
		if value, size, ok := plainNumber(t); ok {
			literals.add(value, size)
		} else {
			literals.refuse(t)
		}
	}
	switch {
	case items == 0, 2*max(dumped, len(literals.Values)) < items:
		return nil
	case binary:
		return &Array{Values: bits, Size: 1, Err: dump.Err}
	case dumped >= len(literals.Values):
		if !lettered && !slices.Equal(dump.Values, literals.Values) {
			dump.Doubt = "is read as hex, though no digit is a to f; if it is hex write 0x before each number, and if it is decimal put them all in a[] = { ... }"
		}
		return dump
	}
	return literals
}

// plainNumber is [number], but that a leading zero is padding and not octal.
func plainNumber(t lex.Token) (value uint32, size int, ok bool) {
	if n, err := strconv.ParseUint(t.Text, 10, 32); err == nil {
		return uint32(n), sizeOf(uint32(n)), true
	}
	if t.Kind != lex.Word {
		return 0, 0, false
	}
	return number(t.Text)
}

// isBinary tells 0b00001111 from five bytes of hex.
func isBinary(text string) bool {
	return len(text) == 10 && strings.HasPrefix(text, "0b") && strings.Trim(text[2:], "01") == ""
}
