package format

import (
	"image"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Badge returns the format whose pictures suit the badge editor's .json.
func Badge() *Picture { return mustFind("badge") }

func badgePictures() []*Picture {
	return []*Picture{{
		About:  About{Name: "badge", Title: "BLE badge cells", For: "the 12x48 BLE badge", Screen: LEDs},
		Colors: pixel.Mono, BitOrder: manifest.MSBFirst, Panel: image.Pt(0, badge.Height),
		Size:   func(width, _ int) int { return badge.Size(width) },
		Line:   func(int) int { return badge.CellSize },
		Encode: func(img image.Image) ([]byte, error) { return badge.Encode(img.(*codec.Bitmap)) },
		Decode: func(data []byte, width, _ int) (image.Image, error) { return asImage(badge.Decode(data, width)) },
		Storage: arrays{
			c: "lit = (y < 8 ? {data}[x / 2 * 3 + x % 2 * 2] >> (7 - y) : {data}[x / 2 * 3 + 1] >> (15 - y - x % 2 * 4)) & 1;",
		}.storage(),
	}}
}

func badgeFont() *Font {
	const pairSize = 3 // the bytes in two columns
	return &Font{
		About:   About{Name: "badge", Title: "12x48 badge cells", For: "the 12x48 BLE badge", Screen: LEDs},
		MaxCode: unicode.MaxRune, Rows: badge.Height,
		Encode: packedBy(badge.EncodeFont, badge.DecodeFont, cellFontSize),
		Code: cells{
			c:          "cells = {name}_glyph(code, &width);",
			python:     `cells, width = {name}_glyph("A")`,
			row:        func(codec.PackedGlyph) int { return badge.CellSize },
			columnSize: func(int) (int, int) { return pairSize, 2 },
			rustLit: `match y {
                    0..=7 => data[x / 2 * 3 + x % 2 * 2] & (0x80 >> y) != 0,
                    _ => data[x / 2 * 3 + 1] & (0x80 >> (x % 2 * 4 + y - 8)) != 0,
                }`,
			goLit: func(g *jen.Group, set jen.Code) {
				row, column, place := jen.Id("row"), jen.Id("column"), ids("i", "bit")
				cell, side := expr(column, "/", 2, "*", pairSize), expr(column, "%", 2)
				g.Add(expr(place, ":=", jen.List(expr(cell, "+", side, "*", 2), row)))
				g.If(expr(row, ">=", 8)).Custom(jen.Options{Open: "{ // the last rows of two columns share the byte between theirs", Close: "}", Multi: true},
					expr(place, "=", jen.List(expr(cell, "+", 1), expr(side, "*", 4, "+", row, "-", 8))),
				)
				bit := jen.Parens(expr(hex(0x80), ">>", jen.Uint().Call(jen.Id("bit"))))
				g.If(expr(glyphField("Data").Index(jen.Id("i")), "&", bit, "!=", 0)).Block(set)
			},
		}.code(),
	}
}

// DeclarePayload declares what an LED badge is sent, in any language.
func DeclarePayload(b *decl.Block, data []byte) {
	if call := "pixbake flash " + b.Name; b.Language == decl.C {
		b.Call = call
	} else {
		b.Comment = []string{`It is what "` + call + `" sends.`}
	}
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(data, 0), Length: b.Count("size", len(data))})
}
