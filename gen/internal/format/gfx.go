package format

import (
	"encoding/binary"
	"fmt"
	"image"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Plain returns the format of a preview that has none, and of a colour picture's mask.
func Plain() *Picture { return mustFind("gfx") }

// XBM returns the format of the array in an .xbm file.
func XBM() *Picture { return mustFind("xbm") }

func gfxPictures() []*Picture {
	bitmap := arrays{
		c: "display.drawBitmap(x, y, {data}, {NAME}_WIDTH, {NAME}_HEIGHT, color);", overloaded: true,
		python: blit("MONO_HLSB"), rust: imageRaw("ImageRaw::<BinaryColor>"),
	}
	matrix := arrays{
		c: "matrix.drawBitmap(0, 0, {data}, {NAME}_WIDTH, {NAME}_HEIGHT, 1);", overloaded: true, sketch: true,
		python: blit("MONO_HLSB"), rust: imageRaw("ImageRaw::<BinaryColor>"),
	}
	xBitmap := arrays{
		c:      "u8g2.drawXBMP(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data});",
		cInRAM: "u8g2.drawXBM(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data});",
		python: blit("MONO_HMSB"),
	}
	rows := coded(gfx.Size, gfx.Encode, gfx.Decode, Picture{
		About:       About{Name: "gfx", Aliases: []string{"MONO_HLSB"}, Title: "Adafruit GFX rows", For: "Adafruit GFX drawBitmap", Screen: OLED},
		FrameBuffer: "MONO_HLSB", Colors: pixel.Mono, BitOrder: manifest.MSBFirst, Progmem: true,
		Storage: bitmap.storage(), Compressed: []Storage{bitmap.packed(pack.RowsMSB), marlinStorage()},
	})
	sinobit := coded(gfx.Size, gfx.Encode, gfx.Decode, Picture{
		About:  About{Name: "sinobit", Title: "Sino:bit rows", For: "the Sino:bit's 12x12 LEDs", Screen: LEDs},
		Colors: pixel.Mono, BitOrder: manifest.MSBFirst, Panel: image.Pt(12, 12), Progmem: true,
		Storage: matrix.storage(), Compressed: []Storage{matrix.packed(pack.RowsMSB)},
	})
	xRows := coded(xbm.Size, xbm.Encode, xbm.Decode, Picture{
		About:       About{Name: "xbm", Aliases: []string{"MONO_HMSB"}, Title: "XBM rows", For: "U8g2 drawXBMP, Adafruit GFX drawXBitmap", Screen: OLED},
		FrameBuffer: "MONO_HMSB", Colors: pixel.Mono, BitOrder: manifest.LSBFirst, Progmem: true,
		Storage: xBitmap.storage(), Compressed: []Storage{xBitmap.packed(pack.RowsLSB), flipperStorage()},
	})
	rows.Reversed, xRows.Reversed = xRows, rows
	return []*Picture{rows, sinobit, xRows}
}

// The sizes of Adafruit's structs on AVR, which pads nothing.
const (
	gfxGlyphSize = 7
	gfxFontSize  = 9
)

func gfxFont() *Font {
	return &Font{
		About:   About{Name: "gfx", Title: "Adafruit GFXfont", For: "Adafruit GFX setFont, TFT_eSPI setFreeFont, LovyanGFX", Screen: OLED},
		Progmem: true, MaxCode: gfx.MaxCode,
		Encode: packedBy(gfx.EncodeFont, gfx.DecodeFont, func(p *codec.PackedFont) int { return gfxGlyphSize*len(p.Glyphs) + gfxFontSize }),
		Code:   Code[*EncodedFont]{decl.C: gfxFontInC, decl.Go: gfxFontInGo},
	}
}

// gfxYOffset counts from the library's y = 0, the last row above the baseline.
func gfxYOffset(g codec.PackedGlyph) int { return g.Offset.Y + 1 }

func gfxFontInC(b *decl.Block, f *EncodedFont) {
	b.Use("display.setFont(&{name});\nIn TFT_eSPI that is setFreeFont.")
	b.Includes = []decl.Snippet{{File: "c", Name: "gfxfont"}}
	if b.Pair {
		b.Includes[0].Name = "gfxfont pair"
	}
	foreign := &decl.Foreign{Linked: "defined(PIXBAKE_ADAFRUIT_GFXFONT)", Local: "defined(_GFXFONT_H_)"}
	declareFont(b, f)
	spellGFXIcons(b)
	glyphs, bitmaps, table := f.Packed.Glyphs, b.Var("bitmaps"), b.Var("glyphs")
	b.Add(decl.Bytes{Name: bitmaps, Parts: glyphParts(f.Packed, nil), Length: b.Const("size")})
	b.Add(decl.Struct{Type: "GFXglyph", Name: table, Length: strconv.Itoa(len(glyphs)), Size: gfxGlyphSize * len(glyphs), Foreign: foreign, Lines: func(text []byte) []byte {
		text = append(text, "  /* bitmapOffset, width, height, xAdvance, xOffset, yOffset */\n"...)
		for _, g := range glyphs {
			text = fmt.Appendf(text, "  {%5d, %3d, %3d, %3d, %4d, %4d}, /* %s */\n", g.Start, g.Width, g.Height, g.Advance, g.Offset.X, gfxYOffset(g), decl.GlyphLabel(g.Code))
		}
		return text
	}})
	b.Add(decl.Struct{Type: "GFXfont", Name: b.Var(""), Size: gfxFontSize, Foreign: foreign, Lines: func(text []byte) []byte {
		// The library's pointers are not const, though it only reads through them.
		return fmt.Appendf(text, "  (uint8_t *)%s, (GFXglyph *)%s, %#02x, %#02x, %s,\n", bitmaps, table, glyphs[0].Code, glyphs[len(glyphs)-1].Code, b.Const("height"))
	}})
}

// spellGFXIcons gives two spellings to each icon whose byte would start a UTF-8 sequence.
// The libraries that decode UTF-8 take a lower byte as it is.
func spellGFXIcons(b *decl.Block) {
	const firstLead = 0xc0
	for i, c := range b.Constants {
		if c.Text == "" || c.Text[0] < firstLead {
			continue
		}
		utf8 := string(rune(c.Text[0]))
		b.Constants[i].Expression = fmt.Sprintf(`PIXBAKE_GFX_TEXT("\x%x", "\x%x\x%x")`, c.Text[0], utf8[0], utf8[1])
		b.Includes = append(b.Includes, decl.Snippet{File: "c", Name: "gfx text"})
	}
}

func gfxFontInGo(b *decl.Block, f *EncodedFont) {
	glyphs := f.Packed.Glyphs
	first, last := hex(int(glyphs[0].Code)), hex(int(glyphs[len(glyphs)-1].Code))
	r, i, entry, start := jen.Id("r"), jen.Id("i"), jen.Id("entry"), jen.Id("start")
	width, height := glyphField("Width"), glyphField("Height")
	unsigned := func(at int) jen.Code { return jen.Int().Call(jen.Id("entry").Index(jen.Lit(at))) }
	signed := func(at int) jen.Code { return jen.Int().Call(jen.Int8().Call(jen.Id("entry").Index(jen.Lit(at)))) }
	goFont{
		readsNumbers: true,
		glyph: func(g *jen.Group) {
			g.If(expr(r, "<", first, "||", r, ">", last)).Block(returnGlyph(false))
			at := expr(jen.Int().Call(expr(r, "-", first)), "*", gfxGlyphSize)
			g.Add(expr(entry, ":=", jen.Id(b.Private("glyphs")).Index(at, jen.Empty()))).Comment("a GFXglyph")
			g.Add(expr(glyphFields("Width", "Height", "Advance"), "=", jen.List(unsigned(2), unsigned(3), unsigned(4))))
			g.Add(expr(glyphFields("X", "Y"), "=", jen.List(signed(5), expr(signed(6), "+", jen.Id(b.Const("ascent")), "-", 1))))
			g.Add(expr(start, ":=", readNumber(entry, jen.Lit(0), jen.Lit(2))))
			end := expr(start, "+", jen.Parens(expr(width, "*", height, "+", 7)), "/", 8)
			g.Add(expr(glyphField("Data"), "=", jen.Id(b.Private("data")).Index(start, end)))
			g.Return(jen.Id("g"), expr(glyphField("Advance"), ">", 0, "||", width, ">", 0))
		},
		pixels: eachPixel(func(g *jen.Group, set jen.Code) {
			bit := jen.Parens(expr(hex(0x80), ">>", jen.Uint().Call(expr(i, "%", 8))))
			g.If(expr(i, ":=", jen.Id("row"), "*", width, "+", jen.Id("column")), expr(glyphField("Data").Index(expr(i, "/", 8)), "&", bit, "!=", 0)).Block(set)
		}),
	}.declare(b, f, glyphParts(f.Packed, nil))

	var entries []byte // a GFXglyph for each code, its bitmapOffset big-endian
	for _, g := range glyphs {
		entries = binary.BigEndian.AppendUint16(entries, uint16(g.Start))
		entries = append(entries, byte(g.Width), byte(g.Height), byte(g.Advance), byte(g.Offset.X), byte(gfxYOffset(g)))
	}
	b.Add(decl.Bytes{Name: b.Private("glyphs"), Parts: decl.Whole(entries, gfxGlyphSize), Constant: true})
}
