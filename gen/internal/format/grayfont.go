package format

import (
	"fmt"
	"iter"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/grayfont"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func grayFont() *Font {
	return &Font{
		About:   About{Name: "gray", Title: "smooth font", For: "your own drawing code, on any display with greys or colours", Screen: TFT},
		Progmem: true, MaxCode: unicode.MaxRune, Depths: []int{4, 1, 2, 8}, Kerns: true,
		Encode: packedBy(grayfont.Encode, func(p *codec.PackedFont) (*codec.Font, error) { return grayfont.Decode(p.Data) }, nil),
		Read:   grayfont.Decode,
		Code: Code[*EncodedFont]{
			decl.C: func(b *decl.Block, f *EncodedFont) {
				b.Use(`{name}_draw(put, display, x, y, "text", 0xffffff, 0x000000);`)
				b.Headers, b.Draws = []string{"stddef.h"}, true
				shareByte(b)
				shareUTF8(b)
				declareGray(b, f, "c")
				b.AVRErrors = nil // its own code reads it from RAM too
			},
			decl.Go: grayFontInGo,
			decl.Python: func(b *decl.Block, f *EncodedFont) {
				b.Use(`{name}_draw(display, "text", x, y, 0xFFFFFF, 0x000000)`)
				declareGray(b, f, "python")
			},
			decl.Rust: func(b *decl.Block, f *EncodedFont) {
				b.Use(`{func}_draw("text", x, y, [255; 3], [0; 3], |x, y, [r, g, b]| put(x, y, r, g, b));`)
				declareGray(b, f, "rust")
			},
		},
	}
}

// grayLocals lists those of gray.tmpl's functions in C and Python.
const grayLocals = `advance at background char code color column convert display glyph height i last left level
metrics n pen pixels put right row shades text top widest width x y`

// A grayCode is what gray.tmpl sees.
type grayCode struct {
	grayfont.Layout
	Name, Upper, Data string
	Progmem           bool
}

// Top returns the highest level.
func (c grayCode) Top() int { return 1<<c.Bits - 1 }

// PairSize returns the bytes in a kerning pair.
func (c grayCode) PairSize() int { return c.KeySize() + 1 }

// Plus returns what adds n to an expression, so that the code has no "+ 0" or "+ -1".
func (grayCode) Plus(n int) string {
	switch {
	case n > 0:
		return fmt.Sprint(" + ", n)
	case n < 0:
		return fmt.Sprint(" - ", -n)
	}
	return ""
}

// Times returns what multiplies an expression by n.
func (grayCode) Times(n int) string {
	if n == 1 {
		return ""
	}
	return fmt.Sprint(" * ", n)
}

// FirstShift returns how far up in a byte its first pixel is.
func (c grayCode) FirstShift() int { return 8 - c.Bits }

// MetricAt returns where in a glyph's record its width, height, x, y or advance is.
func (c grayCode) MetricAt(i int) int { return c.CodeSize + c.OffsetSize + i*c.MetricSize }

// PlaceBits returns the bits of a glyph's place in a kerning pair.
func (c grayCode) PlaceBits() int { return 4 * c.KeySize() }

// TopY returns what is added to a record's y to count from the top of the line.
func (c grayCode) TopY() int { return c.Ascent + c.LeastY }

func newGrayCode(b *decl.Block, f *EncodedFont) (grayCode, iter.Seq[decl.Part]) {
	layout, _ := grayfont.DecodeLayout(f.Packed.Data) // it has just been encoded
	return grayCode{layout, b.Func(""), b.Const(""), b.Var(""), b.Progmem}, tableThenGlyphs(f.Packed, layout.BitmapsAt(), 0)
}

func declareGray(b *decl.Block, f *EncodedFont, language string) {
	declareFont(b, f)
	code, parts := newGrayCode(b, f)
	b.Add(decl.Bytes{Name: code.Data, Parts: parts, Length: b.Const("size")})
	code.Data = alias{}.declare(b, grayLocals)
	b.Builtins = []string{"max", "range"}
	for _, function := range []string{"find", "kern", "text_width", "draw"} {
		b.Claim(b.Func(function))
	}
	b.Share("gray", decl.Snippet{File: "gray", Name: language + " shared"})
	b.Add(decl.Snippet{File: "gray", Name: language, Data: code})
}

func grayFontInGo(b *decl.Block, f *EncodedFont) {
	c, parts := newGrayCode(b, f)
	data, at, i, r := jen.Id(b.Private("data")), jen.Id("at"), jen.Id("i"), jen.Id("r")
	call := func(method string, args ...jen.Code) *jen.Statement { return jen.Id("f").Dot(method).Call(args...) }
	metric := func(n int) jen.Code { return readNumber(data, expr(at, "+", c.MetricAt(n)), jen.Lit(c.MetricSize)) }
	method := func(g *jen.Group, name string) *jen.Statement {
		return g.Func().Params(jen.Id("f").Id(b.Var("font"))).Id(name)
	}
	goFont{
		readsNumbers: true, smooth: true,
		glyph: func(g *jen.Group) {
			start := jen.Id("start")
			g.Add(expr(i, ":=", call("find", r)))
			g.If(expr(i, "<", 0)).Block(returnGlyph(false))
			g.Add(expr(at, ":=", c.GlyphsAt(), "+", i, "*", c.GlyphSize()))
			g.Add(expr(glyphFields("Width", "Height", "Advance"), "=", jen.List(metric(0), metric(1), metric(4))))
			g.Add(expr(glyphFields("X", "Y"), "=", jen.List(expr(metric(2), c.Plus(c.LeastX)), expr(metric(3), c.Plus(c.TopY())))))
			g.Add(expr(start, ":=", c.BitmapsAt(), "+", readNumber(data, expr(at, "+", c.CodeSize), jen.Lit(c.OffsetSize))))
			size := expr(jen.Parens(expr(glyphField("Width"), "*", glyphField("Height"), "*", c.Bits, "+", 7)), "/", 8)
			g.Add(expr(glyphField("Data"), "=", jen.Add(data).Index(start, expr(start, "+", size))))
			g.Add(returnGlyph(true))
		},
		pixels: eachPixel(func(g *jen.Group, _ jen.Code) {
			level := jen.Id("level")
			g.Add(expr(at, ":=", jen.Parens(expr(jen.Id("row"), "*", glyphField("Width"), "+", jen.Id("column"))), "*", c.Bits))
			g.Add(expr(level, ":=", jen.Int().Call(glyphField("Data").Index(expr(at, "/", 8))), ">>", jen.Uint().Call(expr(c.FirstShift(), "-", at, "%", 8)), "&", c.Top()))
			g.If(expr(level, "!=", 0)).Block(setPixelTo(jen.Id("column"), jen.Id("row"), call("mix", jen.Id("c"), jen.Id("background"), level)))
		}),
	}.declare(b, f, parts, func(g *jen.Group) {
		left, right, missing := jen.Id("left"), jen.Id("right"), jen.Return(jen.Lit(-1))
		g.Comment("Kern returns the pixels to add between two characters.")
		method(g, "Kern").Params(ids("a", "b").Rune()).Int().Block(
			expr(jen.List(left, right), ":=", jen.List(call("find", jen.Id("a")), call("find", jen.Id("b")))),
			expr(i, ":=", call("search", jen.Lit(c.PairsAt()), jen.Lit(c.Pairs), jen.Lit(c.PairSize()), jen.Lit(c.KeySize()), expr(left, "<<", c.PlaceBits(), "|", right))),
			jen.If(expr(i, "<", 0)).Block(jen.Return(jen.Lit(0))),
			jen.Return(jen.Int().Call(jen.Int8().Call(jen.Add(data).Index(expr(c.PairsAt()+c.KeySize(), "+", i, "*", c.PairSize()))))),
		).Line()
		g.Comment("find returns the place of r's glyph, or -1.")
		method(g, "find").Params(jen.Id("r").Rune()).Int().BlockFunc(func(g *jen.Group) {
			if c.CodeSize > 0 {
				g.Return(call("search", jen.Lit(c.GlyphsAt()), jen.Lit(c.Count), jen.Lit(c.GlyphSize()), jen.Lit(c.CodeSize), jen.Int().Call(r)))
				return
			}
			g.If(expr(r, "<", hex(c.First), "||", r, ">", hex(c.First+c.Count-1))).Block(missing)
			g.Return(jen.Int().Call(expr(r, "-", hex(c.First))))
		}).Line()
		goSearch(g, method, data)
		goMix(g, method, c.Top())
	})
}

func goSearch(g *jen.Group, method func(*jen.Group, string) *jen.Statement, data jen.Code) {
	low, count, middle, found, key := jen.Id("low"), jen.Id("count"), jen.Id("middle"), jen.Id("found"), jen.Id("key")
	g.Comment("search returns which of count sorted records starts with key, or -1.")
	method(g, "search").Params(ids("start", "count", "stride", "size", "key").Int()).Int().Block(
		jen.For(expr(low, ":=", 0), expr(low, "<", count), jen.Empty()).Block(
			expr(middle, ":=", jen.Parens(expr(low, "+", count)), "/", 2),
			expr(found, ":=", readNumber(data, expr(jen.Id("start"), "+", middle, "*", jen.Id("stride")), jen.Id("size"))),
			jen.If(expr(found, "==", key)).Block(jen.Return(middle)),
			jen.If(expr(found, "<", key)).Block(expr(low, "=", middle, "+", 1)).Else().Block(expr(count, "=", middle)),
		),
		jen.Return(jen.Lit(-1)),
	).Line()
}

func goMix(g *jen.Group, method func(*jen.Group, string) *jen.Statement, top int) {
	level := jen.Id("level")
	g.Comment("mix returns the colour of a pixel of that level.")
	method(g, "mix").Params(ids("c", "background").Add(rgba()), jen.Id("level").Int()).Add(rgba()).BlockFunc(func(g *jen.Group) {
		for _, channel := range []string{"R", "G", "B", "A"} {
			ink, paper := jen.Id("c").Dot(channel), jen.Id("background").Dot(channel)
			sum := expr(jen.Int().Call(ink), "*", level, "+", jen.Int().Call(paper), "*", jen.Parens(expr(top, "-", level)), "+", top/2)
			g.Add(expr(ink, "=", jen.Uint8().Call(expr(jen.Parens(sum), "/", top))))
		}
		g.Return(jen.Id("c"))
	}).Line()
}
