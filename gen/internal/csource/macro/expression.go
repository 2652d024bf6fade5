package macro

import (
	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

const (
	// MaxTokens is the most tokens in an expression, before its macros are expanded.
	MaxTokens = 512
	// maxDepth is the deepest nesting of operators, and of macros.
	maxDepth = 64
	// tooLong ends an expression that was cut short. It is not a valid token, so evaluation fails.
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

// An evaluator computes a constant expression, by precedence climbing.
type evaluator struct {
	tokens []string
	lookUp func(name string) (integer, bool)
	// inCondition is whether the expression follows an #if, where every number has 64 bits.
	inCondition bool
	depth       int
	// failed is set at the first error. From then on, peek and take return no tokens.
	failed bool
}

// evaluate computes the tokens, whose macros are already expanded.
func (e *evaluator) evaluate() (integer, bool) {
	n := e.conditional()
	return n, !e.failed && len(e.tokens) == 0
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
func (e *evaluator) conditional() integer {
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
	chosen := ifFalse
	if condition.as(wideRank) != 0 {
		chosen = ifTrue
	}
	r := max(ifTrue.rank, ifFalse.rank)
	if r == wideRank {
		return integer{chosen.as(r), r}
	}
	return integer{chosen.value, r}
}

// binary reads operands, and the operators between them that have at least the given precedence.
func (e *evaluator) binary(minPrecedence int) integer {
	left := e.unary()
	for precedence(e.peek()) >= minPrecedence {
		operator := e.take()
		right := e.binary(precedence(operator) + 1)
		result, ok := apply(operator, left, right)
		e.require(ok)
		left = result
	}
	return left
}

func (e *evaluator) unary() (n integer) {
	e.depth++
	e.require(e.depth <= maxDepth)
	switch token := e.take(); {
	case token == "":
	case token == "+":
		n = e.unary()
	case token == "-":
		n = e.unary()
		n.value = -n.value
	case token == "~":
		n = e.unary()
		n.value = ^n.value
	case token == "!":
		n.value = truth(e.unary().as(wideRank) == 0)
	case token == "(" && e.isTypeName(e.peek()):
		n = e.cast(")")
	case token == "(":
		n = e.conditional()
		e.expect(")")
	case token == "static_cast":
		e.expect("<")
		n = e.cast(">")
	case e.peek() == "(" && e.isTypeName(token) && token != "const": // C++ allows uint8_t(1)
		n = convert(e.unary(), []string{token})
	default:
		n = e.operand(token)
	}
	e.depth--
	return n
}

// isTypeName reports whether a word starts a type. LONG is a type in some libraries, but may also be an enumerator.
func (e *evaluator) isTypeName(word string) bool {
	if !isType(word) {
		return false
	}
	_, isConstant := e.lookUp(word)
	return !isConstant
}

// operand returns the value of a name or a literal.
func (e *evaluator) operand(token string) integer {
	if token[0] == '\'' {
		character, ok := lex.Unquote(nil, token, lex.C)
		if !ok || len(character) != 1 {
			e.failed = true
			return integer{}
		}
		return integer{value: int64(character[0])}
	}
	if isName(token) {
		if n, ok := e.lookUp(token); ok {
			return n
		}
	}
	value, ok := lex.Integer(token)
	e.require(ok)
	if e.inCondition {
		return integer{value, wideRank}
	}
	return integer{value, literalRank(token, value)}
}

// cast reads a type, the mark that closes the type, and the operand to convert.
func (e *evaluator) cast(closing string) integer {
	typeWords := e.tokens
	for isType(e.peek()) || e.peek() == "*" {
		e.take()
	}
	typeWords = typeWords[:len(typeWords)-len(e.tokens)]
	e.expect(closing)
	return convert(e.unary(), typeWords)
}
