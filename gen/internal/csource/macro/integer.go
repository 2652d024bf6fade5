package macro

import (
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// An integer is a value with its C type. The value always has 64 bits. It is cut
// to the type's size only before an operator whose result depends on the high bits.
type integer struct {
	value int64
	rank  rank
}

// A rank is an integer type of a 32-bit processor. An operator converts its operands to the higher rank.
type rank uint8

const (
	signedRank   rank = iota // int, and every smaller type
	unsignedRank             // unsigned int and unsigned long
	wideRank                 // long long
)

// literalRank returns the type of an integer literal.
func literalRank(literal string, value int64) rank {
	isDecimal := literal[0] != '0'
	switch {
	case value > math.MaxUint32, strings.Contains(literal, "ll"), strings.Contains(literal, "LL"):
		return wideRank
	case strings.ContainsAny(literal, "uU"):
		return unsignedRank
	case value <= math.MaxInt32:
		return signedRank
	case isDecimal:
		return wideRank
	}
	return unsignedRank
}

// as returns the value that n has after it is converted to a rank.
func (n integer) as(r rank) int64 {
	if n.rank == unsignedRank || r == unsignedRank {
		return int64(uint32(n.value))
	}
	return n.value
}

// isType reports whether a word can be part of a type in a cast.
func isType(word string) bool {
	switch word {
	case "const", "signed", "unsigned", "int", "void":
		return true
	}
	return strings.HasSuffix(word, "_t") || lex.TypeSize(word) > 0
}

// convert casts n to the type that typeWords spell. A plain char is unsigned, as on ARM.
func convert(n integer, typeWords []string) integer {
	size, longs := 0, 0
	signed, unsigned := false, false
	for _, word := range typeWords {
		switch word {
		case "*":
			return n
		case "int64_t", "uint64_t":
			return integer{n.as(wideRank), wideRank}
		case "long":
			longs++
		case "unsigned":
			unsigned = true
		case "signed", "short", "int8_t", "int16_t", "int32_t", "int8", "int16", "int32":
			signed = true
		}
		size = max(size, lex.TypeSize(word))
	}
	switch {
	case longs > 1:
		return integer{n.as(wideRank), wideRank}
	case (size == 0 || longs == 1) && unsigned:
		return integer{n.value, unsignedRank}
	case longs == 1, size == 0 && slices.Contains(typeWords, "int"):
		return integer{int64(int32(n.value)), signedRank}
	case size == 0: // a typedef from elsewhere
		return n
	}
	unusedBits := 64 - 8*size
	if signed && !unsigned {
		return integer{n.value << unusedBits >> unusedBits, signedRank}
	}
	value := int64(uint64(n.value) << unusedBits >> unusedBits)
	if size < 4 {
		return integer{value, signedRank}
	}
	return integer{value, unsignedRank}
}

// precedence returns how tightly a binary operator binds, or 0 for any other token.
func precedence(token string) int {
	switch token {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "^":
		return 4
	case "&":
		return 5
	case "==", "!=":
		return 6
	case "<", "<=", ">", ">=":
		return 7
	case "<<", ">>":
		return 8
	case "+", "-":
		return 9
	case "*", "/", "%":
		return 10
	}
	return 0
}

// apply computes a binary operator. It fails only for a division by zero.
func apply(operator string, left, right integer) (result integer, ok bool) {
	r := max(left.rank, right.rank)
	a, b := left.as(r), right.as(r)
	switch operator {
	case "<<":
		return integer{left.value << uint64(right.value), left.rank}, true
	case ">>":
		return integer{left.as(left.rank) >> uint64(right.value), left.rank}, true
	case "/", "%":
		if b == 0 {
			return integer{}, false
		}
		if operator == "/" {
			return integer{a / b, r}, true
		}
		return integer{a % b, r}, true
	case "||", "&&", "==", "!=", "<", "<=", ">", ">=":
		return integer{truth(compare(operator, a, b)), signedRank}, true
	}
	if r == unsignedRank { // keep the sign, so that a byte can hold ~0x80u as it holds ~0x80
		a, b = left.value, right.value
	}
	return integer{combine(operator, a, b), r}, true
}

// compare computes an operator whose result is true or false.
func compare(operator string, a, b int64) bool {
	switch operator {
	case "||":
		return a != 0 || b != 0
	case "&&":
		return a != 0 && b != 0
	case "==":
		return a == b
	case "!=":
		return a != b
	case "<":
		return a < b
	case "<=":
		return a <= b
	case ">":
		return a > b
	}
	return a >= b
}

// combine computes an operator whose low bits are the same for signed and unsigned operands.
func combine(operator string, a, b int64) int64 {
	switch operator {
	case "|":
		return a | b
	case "^":
		return a ^ b
	case "&":
		return a & b
	case "+":
		return a + b
	case "-":
		return a - b
	}
	return a * b
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
