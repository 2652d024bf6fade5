package array

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A plainReader reads bare numbers in three ways at once, since the base is known only at the end.
type plainReader struct {
	// bits has groups of eight 0s and 1s, dump has pairs of hex digits, and literals has numbers as code spells them.
	bits           []uint32
	dump, literals Array
	// items counts the tokens that are not punctuation, and dumped counts those that dump could read.
	items, dumped int
	// notBinary is whether any item is not binary, and hasHexLetter is whether any has a digit from a to f.
	notBinary, hasHexLetter bool
}

// parsePlain reads a file of nothing but numbers. It returns nil for text that is mostly something else.
func parsePlain(text string) *Array {
	var r plainReader
	var last lex.Token
	for tokens := newTokenStream(text, nil); tokens.next.Kind != lex.End; {
		t := tokens.take()
		if t.Is(",;") && t.Text == last.Text && !t.First { // a spreadsheet's empty cell
			r.dump.refuse(t.Text, t.Line)
			r.literals.refuse(t.Text, t.Line)
		}
		if !t.Is(",;{}[]()") {
			r.items++
			r.addBinary(t)
			r.addHex(t)
			r.addLiteral(t)
		}
		last = t
	}
	return r.choose()
}

func (r *plainReader) addBinary(t lex.Token) {
	if r.notBinary || len(t.Text)%8 != 0 || strings.Trim(t.Text, "01") != "" {
		r.notBinary = true
		return
	}
	for i := 0; i < len(t.Text); i += 8 {
		value, _ := strconv.ParseUint(t.Text[i:i+8], 2, 8) // the digits were checked above
		r.bits = append(r.bits, uint32(value))
	}
}

func (r *plainReader) addHex(t lex.Token) {
	if !r.hasHexLetter {
		r.hasHexLetter = strings.ContainsAny(t.Text, "abcdefABCDEF")
	}
	data, err := hex.DecodeString(t.Text)
	if err != nil || isBinaryLiteral(t.Text) {
		r.dump.refuse(t.Text, t.Line)
		return
	}
	r.dumped++
	for _, b := range data {
		r.dump.add(uint32(b), 1)
	}
}

// isBinaryLiteral tells 0b00001111 from five bytes of hex.
func isBinaryLiteral(text string) bool {
	bits, ok := strings.CutPrefix(text, "0b")
	return ok && len(bits) == 8 && strings.Trim(bits, "01") == ""
}

// addLiteral takes a leading zero for padding, and not for the sign of an octal number.
func (r *plainReader) addLiteral(t lex.Token) {
	if n, err := strconv.ParseUint(t.Text, 10, 32); err == nil {
		r.literals.add(uint32(n), sizeOf(uint32(n)))
	} else if value, size, ok := number(t.Text); ok {
		r.literals.add(value, size)
	} else {
		r.literals.refuse(t.Text, t.Line)
	}
}

// choose returns the reading that fits the most items.
func (r *plainReader) choose() *Array {
	understood := max(r.dumped, len(r.literals.Values))
	switch {
	case r.items == 0, 2*understood < r.items:
		return nil
	case !r.notBinary:
		return &Array{Values: r.bits, Size: 1, Err: r.dump.Err}
	case r.dumped < len(r.literals.Values):
		return new(r.literals)
	}
	if !r.hasHexLetter && !slices.Equal(r.dump.Values, r.literals.Values) {
		r.dump.addDoubt(message.New(message.Assumed, "is read as hex, though no digit is a to f").
			WithFix("if it is hex write 0x before each number, and if it is decimal put them all in a[] = { ... }"))
	}
	return new(r.dump)
}
