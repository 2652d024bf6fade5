package format

import (
	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8g2"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/manifest"
)

func u8g2Font() *Font {
	return &Font{
		About:   About{Name: "u8g2", Title: "U8g2 font", For: "U8g2 setFont", Screen: OLED},
		Progmem: true, MaxCode: u8g2.MaxCode,
		Keys: []string{"boxes"},
		Encode: func(font *codec.Font, e *EncodedFont) error {
			encode := u8g2.Encode
			if e.Spec.Boxes == manifest.BoxesFull {
				encode = u8g2.EncodeFull
			}
			return packedBy(encode, u8g2.Decode, nil)(font, e)
		},
		Read: u8g2.DecodeBytes,
		Code: Code[*EncodedFont]{
			decl.C: func(b *decl.Block, f *EncodedFont) {
				b.Use("u8g2.setFont({name});")
				declareArray(b, f)
			},
			decl.Go: func(b *decl.Block, f *EncodedFont) {
				u := u8g2Go{b}
				goFont{glyph: u.glyph, pixels: u.pixels, readsNumbers: true}.declare(b, f, decl.Whole(f.Packed.Data, 0), u.bits)
			},
			decl.Rust: func(b *decl.Block, f *EncodedFont) {
				kind := ident.Exported(b.Name)
				b.Use("struct " + kind + "; impl u8g2_fonts::Font for " + kind + " { const DATA: &'static [u8] = &{name}; }\n" +
					"let font = u8g2_fonts::FontRenderer::new::<" + kind + ">();")
				declareArray(b, f)
			},
		},
	}
}

// Places in a U8g2 font's header, which package u8g2 draws.
const (
	u8g2DarkBits, u8g2LitBits                             = 2, 3
	u8g2WidthBits, u8g2HeightBits                         = 4, 5
	u8g2XBits, u8g2YBits, u8g2AdvanceBits                 = 6, 7, 8
	u8g2UppercaseStart, u8g2LowercaseStart, u8g2WideStart = 17, 19, 21
	u8g2HeaderSize                                        = 23
)

// u8g2Go writes a U8g2 font's decoder in Go.
type u8g2Go struct{ *decl.Block }

func (u8g2Go) header(at int) jen.Code { return jen.Id("data").Index(jen.Lit(at)) }

func (u8g2Go) read(count jen.Code) jen.Code {
	return jen.Id("f").Dot("bits").Call(glyphField("Data"), jen.Op("&").Id("bit"), count)
}

func (u u8g2Go) glyph(g *jen.Group) {
	r, at, data, header, codeSize := jen.Id("r"), jen.Id("at"), jen.Id("data"), jen.Id("header"), jen.Id("codeSize")
	jump, last, code := jen.Id("jump"), jen.Id("last"), jen.Int().Call(r)
	word := func(at ...any) jen.Code { return readNumber(data, expr(at...), jen.Lit(2)) }
	signed := func(bits int) jen.Code { return expr(u.read(u.header(bits)), "-", 1, "<<", u.header(bits), "/", 2) }
	record := jen.Int().Call(jen.Id("data").Index(expr(at, "+", codeSize)))

	g.Const().Add(expr(jen.List(data, header), "=", jen.List(jen.Id(u.Private("data")), jen.Lit(u8g2HeaderSize))))
	g.Add(expr(jen.List(at, codeSize), ":=", jen.List(header, jen.Lit(1))))
	g.Switch().Block(
		jen.Case(expr(r, ">", hex(u8g2.MaxCode))).Block(returnGlyph(false)),
		jen.Case(expr(r, ">", hex(0xff))).Comment("a table leads to the block that would hold r"),
		expr(jen.List(at, codeSize), "=", jen.List(expr(header, "+", word(u8g2WideStart)), jen.Lit(2))),
		jen.For(expr(jen.List(jump, last), ":=", jen.List(at, jen.Lit(0))), expr(last, "<", code), expr(jump, "+=", 4)).Block(
			expr(jen.List(at, last), "=", jen.List(expr(at, "+", word(jump)), word(jump, "+", 2))),
		),
		jen.Case(expr(r, ">=", jen.LitRune('a'))).Block(expr(at, "+=", word(u8g2LowercaseStart))),
		jen.Case(expr(r, ">=", jen.LitRune('A'))).Block(expr(at, "+=", word(u8g2UppercaseStart))),
	)
	g.For(jen.Empty(), expr(word(at), "!=", 0), expr(at, "+=", record)).Block(
		jen.If(expr(readNumber(data, at, codeSize), "!=", code)).Block(jen.Continue()),
		expr(glyphField("Data"), "=", jen.Id("data").Index(expr(at, "+", codeSize, "+", 1), expr(at, "+", record))),
		expr(jen.Id("bit"), ":=", 0),
		expr(glyphFields("Width", "Height"), "=", jen.List(u.read(u.header(u8g2WidthBits)), u.read(u.header(u8g2HeightBits)))),
		expr(glyphField("X"), "=", signed(u8g2XBits)),
		expr(glyphField("Y"), "=", jen.Id(u.Const("ascent")), "-", glyphField("Height"), "-", jen.Parens(signed(u8g2YBits))),
		expr(glyphField("Advance"), "=", signed(u8g2AdvanceBits)),
		returnGlyph(true),
	)
	g.Add(returnGlyph(false))
}

func (u u8g2Go) pixels(g *jen.Group) {
	i, end, again, width := jen.Id("i"), jen.Id("end"), jen.Id("again"), glyphField("Width")
	metrics := expr(u.header(u8g2WidthBits))
	for at := u8g2HeightBits; at <= u8g2AdvanceBits; at++ {
		metrics.Op("+").Add(u.header(at))
	}
	g.Const().Id("data").Op("=").Id(u.Private("data"))
	g.Id("bit").Op(":=").Int().Call(metrics).Comment("past the metrics")
	g.For(expr(i, ":=", 0), expr(i, "<", width, "*", glyphField("Height")), jen.Empty()).Block(
		expr(ids("dark", "lit"), ":=", jen.List(u.read(u.header(u8g2DarkBits)), u.read(u.header(u8g2LitBits)))),
		jen.For(expr(again, ":=", jen.True()), again, expr(again, "=", u.read(jen.Lit(1)), "!=", 0)).Block(
			expr(i, "+=", jen.Id("dark")),
			jen.For(expr(end, ":=", i, "+", jen.Id("lit")), expr(i, "<", end), expr(i, "++")).Block(
				setPixel(expr(i, "%", width), expr(i, "/", width)),
			),
		),
	)
}

func (u u8g2Go) bits(g *jen.Group) {
	i, n, at := jen.Id("i"), jen.Id("n"), jen.Op("*").Id("at")
	bit := expr(jen.Id("data").Index(expr(at, "/", 8)), ">>", jen.Uint().Call(expr(at, "%", 8)), "&", 1)
	g.Comment("bits returns the count bits of data from bit *at, low bits first, and moves *at past them.")
	g.Func().Params(jen.Id(u.Var("font"))).Id("bits").
		Params(jen.Id("data").String(), jen.Id("at").Op("*").Int(), jen.Id("count").Byte()).Params(jen.Id("n").Int()).Block(
		jen.For(expr(i, ":=", jen.Byte().Call(jen.Lit(0))), expr(i, "<", jen.Id("count")), expr(i, "++")).Block(
			expr(n, "|=", jen.Int().Call(bit), "<<", i),
			expr(at, "++"),
		),
		jen.Return(n),
	).Line()
}
