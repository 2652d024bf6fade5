package format

import (
	"iter"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// A goFont is the parts of a Go font's methods that depend on its format. Each
// font has types of its own, so that any two generated files can share a
// package; their signatures are all the same.
type goFont struct {
	// glyph is the body of Glyph(r rune) (g Glyph, ok bool).
	glyph func(*jen.Group)
	// pixels sets those of the glyph g, whose top left is at (left, top), to c.
	pixels func(*jen.Group)
	// readsNumbers is whether they call [readNumber].
	readsNumbers bool
	// smooth is whether it has the method Kern, and pixels blends c into background.
	smooth bool
}

// declare declares the font, its methods, and its data under the private suffix "data".
func (c goFont) declare(b *decl.Block, f *EncodedFont, data iter.Seq[decl.Part], methods ...decl.GoCode) {
	b.Use(`{name}.Draw(display, x, y, "text", color.RGBA{255, 255, 255, 255})`)
	declareFont(b, f)
	name, font, glyph := b.Claim(b.Var("")), b.Claim(b.Var("font")), b.Claim(b.Var("glyph"))
	b.Add(decl.GoCode(func(g *jen.Group) {
		g.Var().Id(name).Id(font).Line()
		g.Commentf("%s has the methods of %s.", font, name)
		g.Type().Id(font).Struct().Line()
		g.Commentf("%s is a character of %s.", glyph, name)
		g.Type().Id(glyph).Op("=").Struct(
			jen.Id("Data").String().Comment("the bitmap, in the font's format"),
			ids("Width", "Height").Int(),
			ids("X", "Y").Int().Comment("from the pen, at the top of the line, to the bitmap's top left"),
			jen.Id("Advance").Int().Comment("how far the pen then moves"),
		).Line()
		g.Comment("Glyph returns the glyph for r, if the font has one.")
		g.Func().Params(jen.Id("f").Id(font)).Id("Glyph").Params(jen.Id("r").Rune()).
			Params(jen.Id("g").Id(glyph), jen.Id("ok").Bool()).BlockFunc(c.glyph).Line()
		c.textWidth(g, font)
		c.draw(g, font, b.Const("height"))
		if c.readsNumbers {
			goNumber(g, font)
		}
	}))
	for _, method := range methods {
		b.Add(method)
	}
	b.Add(decl.Bytes{Name: b.Private("data"), Parts: data, Constant: true})
}

// eachRune loops over the text. In a smooth font, sum gets the kerning before each character.
func (c goFont) eachRune(sum jen.Code, as *jen.Statement, body func(*jen.Group)) jen.Code {
	if !c.smooth {
		return forRunes().BlockFunc(body)
	}
	last, r := jen.Id("last"), jen.Id("r")
	return expr(last, ":=", jen.LitRune('\n')).Line().Add(forRunes()).BlockFunc(func(g *jen.Group) {
		kern := jen.Id("f").Dot("Kern").Call(last, r)
		if as != nil {
			kern = as.Call(kern)
		}
		g.Add(expr(jen.List(sum, last), "=", jen.List(expr(sum, "+", kern), r)))
		body(g)
	})
}

func (c goFont) textWidth(g *jen.Group, font string) {
	widest, width, r := jen.Id("widest"), jen.Id("width"), jen.Id("r")
	g.Comment("TextWidth returns how far the pen moves over the widest line of text.")
	g.Func().Params(jen.Id("f").Id(font)).Id("TextWidth").Params(jen.Id("text").String()).Int().Block(
		expr(jen.List(widest, width), ":=", jen.List(jen.Lit(0), jen.Lit(0))),
		c.eachRune(width, nil, func(g *jen.Group) {
			g.If(expr(r, "==", jen.LitRune('\n'))).Block(expr(width, "=", 0)).
				Else().If(expr(ids("g", "ok"), ":=", jen.Id("f").Dot("Glyph").Call(r)), jen.Id("ok")).
				Block(expr(width, "+=", glyphField("Advance")))
			g.If(expr(width, ">", widest)).Block(expr(widest, "=", width))
		}),
		jen.Return(widest),
	).Line()
}

func (c goFont) draw(g *jen.Group, font, height string) {
	x, y, pen, r := jen.Id("x"), jen.Id("y"), jen.Id("pen"), jen.Id("r")
	int16Of := func(field string) jen.Code { return jen.Int16().Call(glyphField(field)) }
	g.Comment("Draw sets the lit pixels of text, whose top left is at (x, y), and returns the x")
	g.Comment("at which more would follow. A character that the font lacks is passed over.")
	method := func(name string, colors ...string) *jen.Statement {
		return g.Func().Params(jen.Id("f").Id(font)).Id(name).
			Params(displayParameter(), ids("x", "y").Int16(), jen.Id("text").String(), ids(colors...).Add(rgba())).Int16()
	}
	draw := method("Draw", "c")
	if c.smooth {
		black := jen.Add(rgba()).Values(jen.Id("A").Op(":").Lit(255))
		draw.Block(jen.Return(jen.Id("f").Dot("Blend").Call(ids("display", "x", "y", "text", "c"), black))).Line()
		g.Comment("Blend is Draw for text on another background than black, which is not itself drawn.")
		draw = method("Blend", "c", "background")
	}
	draw.Block(
		expr(pen, ":=", x),
		c.eachRune(pen, jen.Int16(), func(g *jen.Group) {
			g.If(expr(r, "==", jen.LitRune('\n'))).Block(
				expr(jen.List(pen, y), "=", jen.List(x, expr(y, "+", jen.Id(height)))),
				jen.Continue(),
			)
			g.Add(expr(ids("g", "_"), ":=", jen.Id("f").Dot("Glyph").Call(r)))
			g.Add(expr(ids("left", "top"), ":=", jen.List(expr(pen, "+", int16Of("X")), expr(y, "+", int16Of("Y")))))
			g.Add(expr(pen, "+=", int16Of("Advance")))
			c.pixels(g)
		}),
		jen.Return(pen),
	).Line()
}

// displayParameter takes any of TinyGo's drivers, without importing them.
func displayParameter() jen.Code {
	setPixel := jen.Id("SetPixel").Params(ids("x", "y").Int16(), jen.Id("c").Add(rgba()))
	return jen.Id("display").Custom(jen.Options{Open: "interface{", Close: "}"}, setPixel)
}

func rgba() jen.Code { return jen.Qual("image/color", "RGBA") }

func goNumber(g *jen.Group, font string) {
	i, at, n := jen.Id("i"), jen.Id("at"), jen.Id("n")
	g.Comment("number returns the big-endian number of size bytes that starts at data[at].")
	g.Func().Params(jen.Id(font)).Id("number").Params(jen.Id("data").String(), ids("at", "size").Int()).Params(jen.Id("n").Int()).Block(
		jen.For(expr(i, ":=", at), expr(i, "<", at, "+", jen.Id("size")), expr(i, "++")).Block(
			expr(n, "=", n, "<<", 8, "|", jen.Int().Call(jen.Id("data").Index(i))),
		),
		jen.Return(n),
	).Line()
}

// eachPixel returns a [goFont.pixels] that visits each row and column. lit does
// set if the pixel there is lit.
func eachPixel(lit func(g *jen.Group, set jen.Code)) func(*jen.Group) {
	return func(g *jen.Group) {
		g.Add(upTo("row", glyphField("Height")).Block(upTo("column", glyphField("Width")).BlockFunc(func(g *jen.Group) {
			lit(g, setPixel(jen.Id("column"), jen.Id("row")))
		})))
	}
}

func setPixel(column, row jen.Code) jen.Code { return setPixelTo(column, row, jen.Id("c")) }

func setPixelTo(column, row, color jen.Code) jen.Code {
	return jen.Id("display").Dot("SetPixel").Call(
		expr(jen.Id("left"), "+", jen.Int16().Call(column)), expr(jen.Id("top"), "+", jen.Int16().Call(row)), color)
}

func readNumber(data, at, size jen.Code) jen.Code {
	return jen.Id("f").Dot("number").Call(data, at, size)
}

func forRunes() *jen.Statement { return jen.For(ids("_", "r").Op(":=").Range().Id("text")) }

func returnGlyph(ok bool) jen.Code { return jen.Return(jen.Id("g"), jen.Lit(ok)) }

func glyphField(name string) *jen.Statement { return jen.Id("g").Dot(name) }

func glyphFields(names ...string) jen.Code {
	return jen.ListFunc(func(g *jen.Group) {
		for _, name := range names {
			g.Add(glyphField(name))
		}
	})
}
