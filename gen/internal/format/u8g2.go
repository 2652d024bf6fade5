package format

import (
	"fmt"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8g2"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/manifest"
)

func u8g2Font() *Font {
	return &Font{
		About:   About{Name: "u8g2", Title: "U8g2 font", For: "U8g2 setFont", Screen: OLED},
		Progmem: true,
		MaxCode: u8g2.MaxCode,
		Keys:    []string{"boxes"},
		Encode:  encodeU8g2,
		Read:    u8g2.DecodeBytes,
		Code:    Code[*EncodedFont]{decl.C: u8g2InC, decl.Go: u8g2InGo, decl.Rust: u8g2InRust},
	}
}

func encodeU8g2(font *codec.Font, encoded *EncodedFont) error {
	encode := u8g2.Encode
	if encoded.Spec.Boxes == manifest.BoxesFull {
		encode = u8g2.EncodeFull
	}
	packed, err := encode(font)
	if err != nil {
		return err
	}
	encoded.setPacked(packed, u8g2.Decode)
	return nil
}

func u8g2InC(b *decl.Block, f *EncodedFont) {
	b.SetCall("u8g2.setFont({name});")
	declareArray(b, f)
}

func u8g2InRust(b *decl.Block, f *EncodedFont) {
	const call = `struct %[1]s; impl u8g2_fonts::Font for %[1]s { const DATA: &'static [u8] = &{name}; }
let font = u8g2_fonts::FontRenderer::new::<%[1]s>();`
	b.SetCall(fmt.Sprintf(call, ident.Exported(b.Name)))
	declareArray(b, f)
}

// u8g2InGo declares the font with a decoder. Package u8g2 documents the layout that the decoder reads.
func u8g2InGo(b *decl.Block, f *EncodedFont) {
	values := goValues{
		"font":       b.Var("font"),
		"data":       b.Private("data"),
		"ascent":     b.Const("ascent"),
		"maxCode":    hex(u8g2.MaxCode),
		"headerSize": 23,

		// These bytes of the header give the number of bits in each field of a glyph.
		"darkBits":    "data[2]",
		"litBits":     "data[3]",
		"widthBits":   "data[4]",
		"heightBits":  "data[5]",
		"xBits":       "data[6]",
		"yBits":       "data[7]",
		"advanceBits": "data[8]",

		// These 16-bit numbers of the header say where the search for a glyph can start.
		"uppercaseStart": "f.number(data, 17, 2)",
		"lowercaseStart": "f.number(data, 19, 2)",
		"jumpTableStart": "f.number(data, 21, 2)",
	}
	code := goFont{
		findGlyph:    goSource(u8g2GoFindGlyph, values),
		drawGlyph:    goSource(u8g2GoDrawGlyph, values),
		methods:      []decl.GoCode{goDeclarations(u8g2GoBits, values)},
		readsNumbers: true,
	}
	code.declare(b, f, decl.Whole(f.Packed.Data, 0))
}

// In u8g2GoFindGlyph, 1<<bits/2 means (1<<bits)/2. U8g2 adds that bias to a signed field before storing it.
const u8g2GoFindGlyph = `
const data, header = $data, $headerSize
at, codeSize := header, 1
switch {
case r > $maxCode:
	return g, false
case r > 0xff: // a table leads to the block that would hold r
	at, codeSize = header+$jumpTableStart, 2
	for jump, last := at, 0; last < int(r); jump += 4 {
		at, last = at+f.number(data, jump, 2), f.number(data, jump+2, 2)
	}
case r >= 'a':
	at += $lowercaseStart
case r >= 'A':
	at += $uppercaseStart
}
for ; f.number(data, at, 2) != 0; at += int(data[at+codeSize]) {
	if f.number(data, at, codeSize) != int(r) {
		continue
	}
	g.Data = data[at+codeSize+1 : at+int(data[at+codeSize])]
	bit := 0
	g.Width, g.Height = f.bits(g.Data, &bit, $widthBits), f.bits(g.Data, &bit, $heightBits)
	g.X = f.bits(g.Data, &bit, $xBits) - 1<<$xBits/2
	g.Y = $ascent - g.Height - (f.bits(g.Data, &bit, $yBits) - 1<<$yBits/2)
	g.Advance = f.bits(g.Data, &bit, $advanceBits) - 1<<$advanceBits/2
	return g, true
}
return g, false`

const u8g2GoDrawGlyph = `
const data = $data
bit := int($widthBits + $heightBits + $xBits + $yBits + $advanceBits) // past the metrics
for i := 0; i < g.Width*g.Height; {
	dark, lit := f.bits(g.Data, &bit, $darkBits), f.bits(g.Data, &bit, $litBits)
	for again := true; again; again = f.bits(g.Data, &bit, 1) != 0 {
		i += dark
		for end := i + lit; i < end; i++ {
			display.SetPixel(left+int16(i%g.Width), top+int16(i/g.Width), c)
		}
	}
}`

const u8g2GoBits = `
// bits returns the count bits of data from bit *at, low bits first, and moves *at past them.
func ($font) bits(data string, at *int, count byte) (n int) {
	for i := byte(0); i < count; i++ {
		n |= int(data[*at/8]>>uint(*at%8)&1) << i
		*at++
	}
	return n
}`
