package format

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// goValues gives the value of each placeholder in Go source text.
// A value is a string of source text, an int, or a [jen.Code].
type goValues map[string]any

// goSource returns Go source text as jennifer code. The text may have any
// indentation, because the whole file goes through gofmt.
//
// A placeholder is a dollar sign followed by letters:
//
//	goSource(`return r >= $first`, goValues{"first": 32})
//
// An empty string also removes the white space before its placeholder, so that an
// optional statement leaves no blank line. A placeholder without a value stays in
// the text, where gofmt reports it as a syntax error.
func goSource(text string, values goValues) *jen.Statement {
	// jennifer is needed only to track imports. Its Id prints any text unchanged, so Id carries the source text.
	code := jen.Null()
	pieces := strings.Split(strings.TrimSpace(text), "$")
	pending := pieces[0] // text that is not yet added to code
	for _, piece := range pieces[1:] {
		after := strings.TrimLeftFunc(piece, unicode.IsLetter)
		name := strings.TrimSuffix(piece, after)
		switch value := values[name].(type) {
		case nil:
			pending += "$" + name
		case jen.Code:
			code.Id(pending).Add(value)
			pending = ""
		default:
			if value == "" {
				pending = strings.TrimRightFunc(pending, unicode.IsSpace)
			}
			pending += fmt.Sprint(value)
		}
		pending += after
	}
	return code.Id(pending)
}

// goDeclarations returns an item for the top-level declarations in text. See [goSource].
func goDeclarations(text string, values goValues) decl.GoCode {
	return func(g *jen.Group) { g.Add(goSource(text, values)).Line() }
}

// goRGBA returns the type color.RGBA. Using it makes the file import image/color.
func goRGBA() jen.Code { return jen.Qual("image/color", "RGBA") }

// hex returns a hexadecimal literal.
func hex[N int | rune](n N) string { return fmt.Sprintf("%#x", n) }

// plus returns the text that adds n to an expression. It avoids "+ 0" and "+ -1".
func plus(n int) string {
	switch {
	case n > 0:
		return fmt.Sprint(" + ", n)
	case n < 0:
		return fmt.Sprint(" - ", -n)
	}
	return ""
}
