package macro

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

const (
	// MaxTokens is the most tokens in an expression, before its macros are expanded.
	MaxTokens = 512
	// maxDepth is the deepest nesting of operators, and of macros.
	maxDepth = 64
	// tooLong ends an expression that was cut at MaxTokens. It is no valid token, so evaluation fails.
	tooLong = "..."
)

// split returns the text of each token, with two-character operators joined.
func split(text string) []string {
	var words []string
	var last lex.Token
	scanner := lex.NewScanner(text, lex.C)
	for t := scanner.Scan(); t.Kind != lex.End; t = scanner.Scan() {
		if len(words) == MaxTokens {
			return append(words, tooLong)
		}
		words = appendToken(words, last, t)
		last = t
	}
	return words
}

// appendToken adds t to words, or joins it to the last token if the two make an operator.
func appendToken(words []string, last, t lex.Token) []string {
	if t.Is("<>=&|") && last.Kind == lex.Mark && last.End() == t.Start {
		if joined := words[len(words)-1] + t.Text; precedence(joined) > 0 {
			words[len(words)-1] = joined
			return words
		}
	}
	return append(words, t.Text)
}

func isName(token string) bool { return token != "" && lex.IsWordByte(token[0]) && token[0] > '9' }

// An evaluator computes a constant expression in 64 bits, by precedence climbing.
type evaluator struct {
	tokens []string
	lookUp func(name string) (int64, bool)
	depth  int
	// failed is set at the first error. From then on, there seem to be no more tokens.
	failed bool
}

// evaluate computes tokens whose macros are already expanded. lookUp gives the value of a name.
func evaluate(tokens []string, lookUp func(name string) (int64, bool)) (int64, bool) {
	e := evaluator{tokens: tokens, lookUp: lookUp}
	value := e.conditional()
	return value, !e.failed && len(e.tokens) == 0
}

func (e *evaluator) peek() string {
	if e.failed || len(e.tokens) == 0 {
		return ""
	}
	return e.tokens[0]
}

func (e *evaluator) take() string {
	token := e.peek()
	if token == "" {
		e.failed = true
		return ""
	}
	e.tokens = e.tokens[1:]
	return token
}

func (e *evaluator) require(ok bool) {
	if !ok {
		e.failed = true
	}
}

func (e *evaluator) expect(token string) { e.require(e.take() == token) }

// conditional reads a whole expression, which may be "a ? b : c".
func (e *evaluator) conditional() int64 {
	condition := e.binary(1)
	if e.peek() != "?" {
		return condition
	}
	e.take()
	e.depth++
	ifTrue := e.conditional()
	e.expect(":")
	ifFalse := e.conditional()
	e.depth--
	if condition != 0 {
		return ifTrue
	}
	return ifFalse
}

// binary reads operands, and the operators between them that have at least the given precedence.
func (e *evaluator) binary(minPrecedence int) int64 {
	left := e.unary()
	for precedence(e.peek()) >= minPrecedence {
		operator := e.take()
		right := e.binary(precedence(operator) + 1)
		if right == 0 && (operator == "/" || operator == "%") {
			e.failed = true
			break
		}
		left = apply(operator, left, right)
	}
	return left
}

func (e *evaluator) unary() (value int64) {
	e.depth++
	e.require(e.depth <= maxDepth)
	switch token := e.take(); {
	case token == "":
	case token == "-", token == "+":
		value = apply(token, 0, e.unary())
	case token == "~":
		value = ^e.unary()
	case token == "!":
		value = truth(e.unary() == 0)
	case token == "(" && isType(e.peek()):
		value = e.cast(")")
	case token == "(":
		value = e.conditional()
		e.expect(")")
	case token == "static_cast":
		e.expect("<")
		value = e.cast(">")
	case e.peek() == "(" && isType(token) && token != "const": // C++ allows uint8_t(1)
		value = convert(e.unary(), []string{token})
	default:
		value = e.operand(token)
	}
	e.depth--
	return value
}

// operand returns the value of a name or a literal.
func (e *evaluator) operand(token string) int64 {
	if token[0] == '\'' {
		character, ok := lex.Unquote(nil, token, lex.C)
		if !ok || len(character) != 1 {
			e.failed = true
			return 0
		}
		return int64(character[0])
	}
	if isName(token) {
		if value, ok := e.lookUp(token); ok {
			return value
		}
	}
	value, ok := lex.Integer(token)
	e.require(ok)
	return value
}

// cast reads a type, the mark that closes the type, and the operand to convert.
func (e *evaluator) cast(closing string) int64 {
	typeWords := e.tokens
	for isType(e.peek()) || e.peek() == "*" {
		e.take()
	}
	typeWords = typeWords[:len(typeWords)-len(e.tokens)]
	e.expect(closing)
	return convert(e.unary(), typeWords)
}

func isType(word string) bool {
	switch word {
	case "const", "signed", "unsigned", "int", "void":
		return true
	}
	return strings.HasSuffix(word, "_t") || lex.TypeSize(word) > 0
}

// convert truncates a value to a type of known size. A plain char is unsigned, as on ARM.
func convert(value int64, typeWords []string) int64 {
	size, signed, unsigned := 0, false, false
	for _, word := range typeWords {
		switch word {
		case "*", "long": // their sizes differ between processors
			return value
		case "unsigned":
			unsigned = true
		case "signed", "short", "int8_t", "int16_t", "int32_t":
			signed = true
		}
		size = max(size, lex.TypeSize(word))
	}
	if size == 0 {
		return value
	}
	unusedBits := 64 - 8*size
	if signed && !unsigned {
		return value << unusedBits >> unusedBits
	}
	return int64(uint64(value) << unusedBits >> unusedBits)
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

func apply(operator string, a, b int64) int64 {
	switch operator {
	case "||":
		return truth(a != 0 || b != 0)
	case "&&":
		return truth(a != 0 && b != 0)
	case "|":
		return a | b
	case "^":
		return a ^ b
	case "&":
		return a & b
	case "==":
		return truth(a == b)
	case "!=":
		return truth(a != b)
	case "<":
		return truth(a < b)
	case "<=":
		return truth(a <= b)
	case ">":
		return truth(a > b)
	case ">=":
		return truth(a >= b)
	case "<<":
		return a << uint64(b)
	case ">>":
		return a >> uint64(b)
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	}
	return a % b
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
