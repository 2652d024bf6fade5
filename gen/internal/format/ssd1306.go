package format

import (
	"cmp"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/codec/ssd1306"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func ssd1306Pictures() []*Picture {
	pages := arrays{
		c:      "lit = {data}[y / 8 * {NAME}_WIDTH + x] >> y % 8 & 1;",
		golang: "display.SetBuffer({data}) // on a display of this size",
		python: blit("MONO_VLSB"),
		more:   drawPages,
		rust:   "display.draw(&{data})?; // the ssd1306 crate, after set_draw_area\nFor embedded-graphics, set format = \"gfx\".",
	}
	return []*Picture{coded(ssd1306.Size, ssd1306.Encode, ssd1306.Decode, Picture{
		About: About{
			Name: "ssd1306", Aliases: []string{"MONO_VLSB", "sh1106", "pcd8544"},
			Title: "SSD1306 pages", For: "SSD1306, SH1106 and PCD8544; TinyGo SetBuffer", Screen: OLED,
		},
		FrameBuffer: "MONO_VLSB", Colors: pixel.Mono, BitOrder: manifest.LSBFirst,
		Storage: pages.storage(), Compressed: []Storage{pages.packed(pack.Pages)},
	}).reversible(mirrorBits, Picture{
		About:    About{Aliases: []string{"ssd1306-msb"}, Title: "pages with bit 7 on top"},
		BitOrder: manifest.MSBFirst,
		Storage:  arrays{c: "lit = {data}[y / 8 * {NAME}_WIDTH + x] >> (7 - y % 8) & 1;"}.storage(),
	})}
}

func ssd1306Font() *Font {
	return &Font{
		About: About{
			Name: "ssd1306", Aliases: []string{"MONO_VLSB", "sh1106", "pcd8544"},
			Title: "SSD1306 pages", For: "SSD1306, SH1106 and PCD8544 drivers that draw pages", Screen: OLED,
		},
		MaxCode: unicode.MaxRune,
		Encode:  packedBy(ssd1306.EncodeFont, ssd1306.DecodeFont, cellFontSize),
		Code: cells{
			c:           "glyph = {name}_glyph(code, &width); lit = glyph[y / 8 * width + x] >> y % 8 & 1;",
			python:      `{name}_draw(display, "text", x, y)`,
			frameBuffer: "MONO_VLSB",
			more:        drawText,
			row:         func(g codec.PackedGlyph) int { return g.Width },
			columnSize:  func(height int) (int, int) { return ssd1306.Size(1, height), 1 },
			rustLit:     "data[y / 8 * width + x] & (1 << (y % 8)) != 0",
			goLit: func(g *jen.Group, set jen.Code) {
				row, column := jen.Id("row"), jen.Id("column")
				at := expr(row, "/", 8, "*", glyphField("Width"), "+", column)
				bit := jen.Parens(expr(1, "<<", jen.Uint().Call(expr(row, "%", 8))))
				g.If(expr(glyphField("Data").Index(at), "&", bit, "!=", 0)).Block(set)
			},
		}.code(),
	}
}

// Drawn returns a format for which the draw option writes functions.
func Drawn() *Picture { return mustFind("ssd1306") }

func drawPages(b *decl.Block, m *EncodedPicture) {
	if !b.Options.Draw {
		return
	}
	var data alias
	if b.Entry.Nested {
		data.FrameSize = b.Const("size")
	}
	picture := struct {
		Name, Upper, Data, Mask string
		Frames, Progmem         bool
	}{b.Name, b.Const(""), data.declare(b, "buffer frame height width x y"), cmp.Or(b.Entry.Mask, "NULL"), b.Entry.Nested, b.Progmem}
	last := ""
	if picture.Frames {
		last, picture.Data = ", frame", picture.Data+"[frame]"
		if m.Masks != nil {
			picture.Mask += "[frame]"
		}
	}
	addDraw(b, last, decl.Snippet{File: "pages", Name: "picture", Data: picture})
}

func drawText(b *decl.Block, f *cellFont) {
	if b.Options.Draw {
		b.Claim(b.Func("text_width"))
		shareUTF8(b)
		addDraw(b, `, "text"`, decl.Snippet{File: "pages", Name: "text", Data: f})
	}
}

// addDraw declares name_draw, whose arguments end in last.
func addDraw(b *decl.Block, last string, function decl.Snippet) {
	b.Draws, b.Headers = true, []string{"stddef.h"}
	b.Use(b.Claim(b.Func("draw")) + "(buffer, width, height, x, y" + last + ");")
	shareByte(b)
	b.Share("blit", decl.Snippet{File: "pages", Name: "blit"})
	b.Add(function)
}
