package format

import (
	"fmt"
	"image"
	"math"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/tinyfont"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

const tinyfontPath = "tinygo.org/x/tinyfont"

func tinyfontFont() *Font {
	return &Font{
		About:   About{Name: "tinyfont", Title: "tinyfont font", For: "TinyGo's tinyfont", Screen: OLED},
		MaxCode: unicode.MaxRune, Depths: []int{1, 2},
		Encode: encodeTinyfont,
		Code: Code[*EncodedFont]{decl.Go: func(b *decl.Block, f *EncodedFont) {
			b.Use(`tinyfont.WriteLine(display, &{name}, x, baseline, "text", color.RGBA{255, 255, 255, 255})`)
			declareFont(b, f)
			b.Claim(b.Var(""))
			f.tables(b)
		}},
	}
}

func encodeTinyfont(font *codec.Font, e *EncodedFont) error {
	decode := func(p *codec.PackedFont) (*codec.Font, error) { return tinyfont.Decode(p, font.BitsPerPixel()) }
	if err := packedBy(tinyfont.Encode, decode, nil)(font, e); err != nil {
		return err
	}
	if font.Depth == 0 {
		const glyphSize = 24 // on a 32-bit target
		e.Size += glyphSize * len(e.Packed.Glyphs)
		e.tables = func(b *decl.Block) { declareTinyfont(b, e) }
		return nil
	}
	var offsets, records []byte
	for _, g := range e.Packed.Glyphs {
		at := len(records)
		offsets = append(offsets, byte(g.Code>>16), byte(g.Code>>8), byte(g.Code), byte(at>>16), byte(at>>8), byte(at))
		records = append(records, byte(g.Width), byte(g.Height), byte(g.Advance), byte(g.Offset.X), byte(gfxYOffset(g)))
		records = append(records, e.Packed.Data[g.Start:g.End]...)
	}
	if len(records) >= 1<<24 {
		return fmt.Errorf("the font takes %d bytes, and const2bit reaches %d; use a smaller font, or fewer characters", len(records), 1<<24)
	}
	e.Size = len(offsets) + len(records)
	e.tables = func(b *decl.Block) {
		b.Comment = append(b.Comment, "const2bit ignores the colour, and draws black on white. It needs a tinyfont later than v0.4.0.")
		b.Add(decl.GoCode(func(g *jen.Group) {
			g.Var().Id(b.Var("")).Op("=").Qual(tinyfontPath+"/const2bit", "Font").Values(jen.Dict{
				jen.Id("OffsetMap"): jen.Id(b.Private("offsets")), jen.Id("Data"): jen.Id(b.Private("data")),
				jen.Id("YAdvance"): jen.Id(b.Const("height")), jen.Id("Name"): jen.Lit(b.Name),
			}).Line()
		}))
		b.Add(decl.Bytes{Name: b.Private("offsets"), Parts: decl.Whole(offsets, 6), Constant: true})
		b.Add(decl.Bytes{Name: b.Private("data"), Parts: decl.Whole(records, 0), Constant: true})
	}
	return nil
}

// declareTinyfont names every field, since versions of the library differ in which they have.
func declareTinyfont(b *decl.Block, f *EncodedFont) {
	field := func(name string, value jen.Code) jen.Code { return jen.Id(name).Op(":").Add(value) }
	lines := jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}
	data := b.Private("data")
	var box image.Rectangle
	for _, g := range f.Packed.Glyphs {
		box = box.Union(image.Rect(0, 0, g.Width, g.Height).Add(image.Pt(g.Offset.X, gfxYOffset(g))))
	}
	b.Add(decl.GoCode(func(g *jen.Group) {
		glyphs := jen.Index().Qual(tinyfontPath, "Glyph").CustomFunc(lines, func(g *jen.Group) {
			for _, glyph := range f.Packed.Glyphs {
				g.Values(
					field("Rune", hex(int(glyph.Code))), field("Width", jen.Lit(glyph.Width)), field("Height", jen.Lit(glyph.Height)),
					field("XAdvance", jen.Lit(glyph.Advance)), field("XOffset", jen.Lit(glyph.Offset.X)), field("YOffset", jen.Lit(gfxYOffset(glyph))),
					field("Bitmaps", jen.Id(data).Index(jen.Lit(glyph.Start), jen.Lit(glyph.End))),
				)
			}
		})
		// The library draws nothing by the box, so one too large for its field is only cut.
		bbox := jen.Index(jen.Lit(4)).Int8().Values(jen.Lit(min(box.Dx(), math.MaxInt8)), jen.Lit(min(box.Dy(), math.MaxInt8)), jen.Lit(box.Min.X), jen.Lit(box.Min.Y))
		g.Var().Id(b.Var("")).Op("=").Qual(tinyfontPath, "Font").
			Custom(lines, field("BBox", bbox), field("YAdvance", jen.Id(b.Const("height"))), field("Glyphs", glyphs)).Line()
	}))
	b.Add(decl.Bytes{Name: data, Parts: glyphParts(f.Packed, nil), Slice: true})
}
