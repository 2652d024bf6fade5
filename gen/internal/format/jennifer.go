package format

import (
	"fmt"

	"github.com/dave/jennifer/jen"
)

// upTo starts a loop that counts from 0, as old versions of Go and TinyGo have it.
func upTo(name string, end jen.Code) *jen.Statement {
	return jen.For(expr(jen.Id(name), ":=", 0), expr(jen.Id(name), "<", end), expr(jen.Id(name), "++"))
}

func ids(names ...string) *jen.Statement {
	return jen.ListFunc(func(g *jen.Group) {
		for _, name := range names {
			g.Id(name)
		}
	})
}

func hex(n int) jen.Code { return jen.Id(fmt.Sprintf("%#x", n)) }

// expr parses an expression that is written in the order of reading: a string
// is an operator, an int a literal, and all else code.
func expr(terms ...any) *jen.Statement {
	s := jen.Null()
	for _, term := range terms {
		switch term := term.(type) {
		case string:
			s.Op(term)
		case int:
			s.Lit(term)
		default:
			s.Add(term.(jen.Code))
		}
	}
	return s
}
