// Package macro follows #define and #if through one file of C, and evaluates constant expressions.
//
// It only tells which lines a compiler would skip. A reader may still want those
// lines, since libraries put whole assets under an #ifdef for the user to switch on.
//
// macro.go holds the table of definitions, branch.go follows #if, and assumption.go describes an
// #if that the file does not settle. expand.go replaces macros with their bodies, expression.go
// parses an expression, and integer.go does the arithmetic.
package macro

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// A Table holds what is defined at the current line. The zero Table is empty and ready to use.
type Table struct {
	// External returns the constants that come from headers which are not read. It may be nil.
	External func(name string) (value int64, ok bool)

	// active holds the macros that a compiler would see. all also holds the macros of skipped lines.
	active, all map[string]definition
	constants   map[string]integer
	branches    []branch
	// valueWork is the used budget for expanding macros in initializers, and otherWork is that for all other places.
	// The counts are separate so that a large table of macro calls cannot spoil a later length or #if.
	valueWork, otherWork int
	// words is a buffer that EvaluateValue reuses.
	words []string
}

type definition struct {
	// parameters is nil unless the macro is called like a function.
	parameters, body []string
}

// Apply follows one directive, given without its #, and returns the directive's name.
func (t *Table) Apply(directive string) (name string) {
	tokens := split(directive)
	if len(tokens) == 0 {
		return ""
	}
	name, arguments := tokens[0], tokens[1:]
	switch name {
	case "define":
		if len(arguments) > 0 {
			_, afterKeyword, _ := strings.Cut(directive, name)
			_, afterName, _ := strings.Cut(afterKeyword, arguments[0])
			t.define(arguments[0], arguments[1:], strings.HasPrefix(afterName, "("))
		}
	case "undef":
		if len(arguments) > 0 && !t.skipping() {
			delete(t.active, arguments[0])
			delete(t.all, arguments[0])
		}
	case "if", "ifdef", "ifndef":
		t.enter(branch{}, name, arguments)
	case "elif", "elifdef", "elifndef", "else":
		if previous, ok := t.leave(); ok {
			t.enter(previous, name, arguments)
		}
	case "endif":
		t.leave()
	}
	return name
}

func (t *Table) define(name string, tokens []string, isFunction bool) {
	d := definition{body: tokens}
	if end := slices.Index(tokens, ")"); isFunction && end > 0 {
		d.parameters = slices.DeleteFunc(tokens[1:end:end], func(token string) bool { return token == "," })
		d.body = tokens[end+1:]
	}
	if t.active == nil {
		t.active = map[string]definition{}
		t.all = map[string]definition{}
	}
	t.all[name] = d
	if !t.skipping() {
		t.active[name] = d
	}
}

// find returns a macro. A skipped line gets the latest definition, which is likely to be in its own branch.
func (t *Table) find(name string) (definition, bool) {
	macros := t.active
	if t.skipping() {
		macros = t.all
	}
	d, ok := macros[name]
	return d, ok
}

func (t *Table) isMacro(name string) bool {
	_, ok := t.find(name)
	return ok
}

// Defines reports whether a name is a macro or a constant of the file.
func (t *Table) Defines(name string) bool {
	_, isConstant := t.constants[name]
	return isConstant || t.isMacro(name)
}

// SetConstant records a const variable or an enumerator. Expressions can use these, but #if cannot.
// The value is converted to the type that typeWords spell, if that type is known.
func (t *Table) SetConstant(name string, value int64, typeWords ...string) {
	if t.constants == nil {
		t.constants = map[string]integer{}
	}
	if _, known := t.constants[name]; !known || !t.skipping() {
		t.constants[name] = convert(integer{value: value}, typeWords)
	}
}

func (t *Table) constant(name string) (n integer, ok bool) {
	n, ok = t.constants[name]
	if !ok && t.External != nil {
		n.value, ok = t.External(name)
	}
	return n, ok
}

// Evaluate computes a constant expression.
func (t *Table) Evaluate(expression string) (int64, bool) {
	return t.evaluate(split(expression), &t.otherWork)
}

// EvaluateValue is [Table.Evaluate] for the tokens of one value in an initializer.
func (t *Table) EvaluateValue(tokens []lex.Token) (int64, bool) {
	if len(tokens) > MaxTokens {
		return 0, false
	}
	t.words = t.words[:0]
	var last lex.Token
	for _, token := range tokens {
		t.words = appendToken(t.words, last, token)
		last = token
	}
	return t.evaluate(t.words, &t.valueWork)
}

func (t *Table) evaluate(tokens []string, work *int) (int64, bool) {
	e := evaluator{tokens: t.expand(tokens, work), lookUp: t.constant}
	n, ok := e.evaluate()
	return n.value, ok
}
