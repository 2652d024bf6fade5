package format

import (
	"image"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The badge is a wearable panel of 12x48 LEDs, which receives its pictures over Bluetooth LE.

func badgePictures() []*Picture {
	const readPixel = "lit = (y < 8 ? {data}[x / 2 * 3 + x % 2 * 2] >> (7 - y)" +
		" : {data}[x / 2 * 3 + 1] >> (15 - y - x % 2 * 4)) & 1;"
	return []*Picture{{
		About:    About{Name: "badge", Title: "BLE badge cells", For: "the 12x48 BLE badge", Screen: LEDs},
		Colors:   pixel.Mono,
		BitOrder: manifest.MSBFirst,
		Panel:    image.Pt(0, badge.Height),
		Size:     func(width, _ int) int { return badge.Size(width) },
		RowSize:  func(int) int { return badge.CellSize },
		Encode: func(img image.Image) ([]byte, error) {
			data, err := badge.Encode(img.(*codec.Bitmap))
			return data, encodeError(err)
		},
		Decode: func(data []byte, width, _ int) (image.Image, error) {
			return decoded(badge.Decode(data, width))
		},
		Storage: arrays{c: readPixel}.storage(),
	}}
}

func badgeFont() *Font {
	return &Font{
		About:      About{Name: "badge", Title: "12x48 badge cells", For: "the 12x48 BLE badge", Screen: LEDs},
		MaxCode:    unicode.MaxRune,
		LineHeight: badge.Height,
		Encode:     fontEncoder(badge.EncodeFont, badge.DecodeFont, cellFontSize),
		Code: cells{
			c:          "cells = {name}_glyph(code, &width);",
			python:     `cells, width = {name}_glyph("A")`,
			lineSize:   func(codec.PackedGlyph) int { return badge.CellSize },
			columnSize: func(int) (bytes, columns int) { return 3, 2 }, // two columns of 12 bits
			rustLit:    badgeRustLit,
			goLit:      badgeGoLit,
		}.code(),
	}
}

// badgeRustLit is indented to fit its place in cells.tmpl.
const badgeRustLit = `match y {
                    0..=7 => data[x / 2 * 3 + x % 2 * 2] & (0x80 >> y) != 0,
                    _ => data[x / 2 * 3 + 1] & (0x80 >> (x % 2 * 4 + y - 8)) != 0,
                }`

const badgeGoLit = `
i, bit := column/2*3+column%2*2, row
if row >= 8 { // the last rows of two columns share the byte between theirs
	i, bit = column/2*3+1, column%2*4+row-8
}
if g.Data[i]&(0x80>>uint(bit)) != 0 {
	$set
}`

// DeclarePayload declares the bytes that "pixbake flash" sends to an LED badge, in any language.
func DeclarePayload(b *decl.Block, data []byte) {
	command := "pixbake flash " + b.Name
	if b.Language == decl.C {
		b.Call = command
	} else {
		b.Comment = []string{`It is what "` + command + `" sends.`}
	}
	size := b.Count("size", len(data))
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(data, 0), Length: size})
}
