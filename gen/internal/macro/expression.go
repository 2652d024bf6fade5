package macro

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// The limits of an expression.
const maxDepth, maxTokens = 64, 512

// split returns the tokens of a line, without its comments. One that is too long ends in a token that means nothing.
func split(line string) []string {
	var tokens []string
	for line != "" && !strings.HasPrefix(line, "//") {
		n := 1
		switch {
		case len(tokens) == maxTokens:
			return append(tokens, "...")
		case line[0] <= ' ', line[0] == '\\':
			line = line[1:]
			continue
		case strings.HasPrefix(line, "/*"):
			_, line, _ = strings.Cut(line[2:], "*/")
			continue
		case lex.IsWordByte(line[0]):
			for n < len(line) && lex.IsWordByte(line[n]) {
				n++
			}
		case len(line) > 1 && precedence(line[:2]) > 0:
			n = 2
		}
		tokens, line = append(tokens, line[:n]), line[n:]
	}
	return tokens
}

func isName(token string) bool { return token != "" && lex.IsWordByte(token[0]) && token[0] > '9' }

// An evaluator works out a constant expression by precedence climbing.
type evaluator struct {
	tokens []string
	lookUp func(name string) (int64, bool)
	depth  int
	failed bool
}

func evaluate(tokens []string, lookUp func(name string) (int64, bool)) (int64, bool) {
	e := evaluator{tokens: tokens, lookUp: lookUp}
	value := e.choice()
	return value, !e.failed && len(e.tokens) == 0
}

func (e *evaluator) next() string {
	if e.failed || len(e.tokens) == 0 {
		return ""
	}
	return e.tokens[0]
}

func (e *evaluator) take() string {
	token := e.next()
	e.failed = token == ""
	if !e.failed {
		e.tokens = e.tokens[1:]
	}
	return token
}

func (e *evaluator) expect(token string) { e.failed = e.take() != token }

// choice reads a whole expression, which may be "a ? b : c".
func (e *evaluator) choice() int64 {
	condition := e.binary(1)
	if e.next() != "?" {
		return condition
	}
	e.take()
	e.depth++
	yes := e.choice()
	e.expect(":")
	no := e.choice()
	e.depth--
	if condition != 0 {
		return yes
	}
	return no
}

// binary reads operands, and the operators between them that have at least that precedence.
func (e *evaluator) binary(least int) int64 {
	left := e.unary()
	for precedence(e.next()) >= least {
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
	e.failed = e.failed || e.depth > maxDepth
	ok := true
	switch token := e.take(); {
	case token == "-", token == "+":
		value = apply(token, 0, e.unary())
	case token == "~":
		value = ^e.unary()
	case token == "!":
		value = truth(e.unary() == 0)
	case token == "(" && isType(e.next()): // a cast
		for isType(e.next()) {
			e.take()
		}
		e.expect(")")
		value = e.unary()
	case token == "(":
		value = e.choice()
		e.expect(")")
	case isName(token):
		value, ok = e.lookUp(token)
	default:
		var err error
		value, err = strconv.ParseInt(strings.TrimRight(token, "uUlL"), 0, 64)
		ok = err == nil
	}
	e.depth--
	e.failed = e.failed || !ok
	return value
}

func isType(name string) bool {
	return strings.HasSuffix(name, "_t") || slices.Contains([]string{"const", "signed", "unsigned", "char", "short", "int", "long", "byte"}, name)
}

// precedence is 0 for what is no binary operator.
func precedence(token string) int {
	levels := [...][]string{{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}}
	return 1 + slices.IndexFunc(levels[:], func(operators []string) bool { return slices.Contains(operators, token) })
}

func apply(operator string, a, b int64) int64 {
	switch operator {
	case "||":
		return truth(a|b != 0)
	case "&&":
		return truth(a != 0 && b != 0)
	case "|":
		return a | b
	case "^":
		return a ^ b
	case "&":
		return a & b
	case "==", "!=":
		return truth((a == b) == (operator == "=="))
	case "<", ">=":
		return truth((a < b) == (operator == "<"))
	case ">", "<=":
		return truth((a > b) == (operator == ">"))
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
