package format

import (
	"encoding/binary"
	"fmt"
	"strconv"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
)

// The sizes in bytes of Adafruit's GFXglyph and GFXfont on AVR, where structs have no padding.
const (
	gfxGlyphSize = 7
	gfxFontSize  = 9
)

func gfxFont() *Font {
	structsSize := func(p *codec.PackedFont) int { return gfxGlyphSize*len(p.Glyphs) + gfxFontSize }
	return &Font{
		About: About{
			Name:   "gfx",
			Title:  "Adafruit GFXfont",
			For:    "Adafruit GFX setFont, TFT_eSPI setFreeFont, LovyanGFX",
			Screen: OLED,
		},
		Progmem: true,
		MaxCode: gfx.MaxCode,
		Encode:  fontEncoder(gfx.EncodeFont, gfx.DecodeFont, structsSize),
		Structs: firmware.GFX(),
		Code:    Code[*EncodedFont]{decl.C: gfxFontInC, decl.Go: gfxFontInGo},
	}
}

// gfxYOffset returns a glyph's yOffset. In the library, y = 0 is the last row above the baseline.
func gfxYOffset(g codec.PackedGlyph) int { return g.Offset.Y + 1 }

func gfxFontInC(b *decl.Block, f *EncodedFont) {
	b.SetCall("display.setFont(&{name});\nIn TFT_eSPI that is setFreeFont.")
	include := "gfxfont"
	if b.Pair {
		include = "gfxfont pair"
	}
	b.Includes = []decl.Snippet{{File: "c", Name: include}}
	declareFont(b, f)
	spellGFXIcons(b)

	// Each of the libraries has its own definition of these structs.
	foreign := &decl.Foreign{Linked: "defined(PIXBAKE_ADAFRUIT_GFXFONT)", Local: "defined(_GFXFONT_H_)"}
	glyphs := f.Packed.Glyphs
	b.Add(decl.Bytes{Name: b.Var("bitmaps"), Parts: glyphParts(f.Packed, nil), Length: b.Const("size")})
	b.Add(decl.Struct{
		Type:    "GFXglyph",
		Name:    b.Var("glyphs"),
		Length:  strconv.Itoa(len(glyphs)),
		Size:    gfxGlyphSize * len(glyphs),
		Foreign: foreign,
		Lines: func(text []byte) []byte {
			text = append(text, "  /* bitmapOffset, width, height, xAdvance, xOffset, yOffset */\n"...)
			for _, g := range glyphs {
				text = fmt.Appendf(text, "  {%5d, %3d, %3d, %3d, %4d, %4d}, /* %s */\n",
					g.Start, g.Width, g.Height, g.Advance, g.Offset.X, gfxYOffset(g), decl.GlyphLabel(g.Code))
			}
			return text
		},
	})
	b.Add(decl.Struct{
		Type:    "GFXfont",
		Name:    b.Var(""),
		Size:    gfxFontSize,
		Foreign: foreign,
		Lines: func(text []byte) []byte {
			first, last := codeRange(f.Packed)
			// The casts drop const. The library's pointers lack it, although the library only reads through them.
			return fmt.Appendf(text, "  (uint8_t *)%s, (GFXglyph *)%s, %#02x, %#02x, %s,\n",
				b.Var("bitmaps"), b.Var("glyphs"), first, last, b.Const("height"))
		},
	})
}

// spellGFXIcons handles the icons whose byte would start a UTF-8 sequence. Some of the libraries
// decode UTF-8 and some do not, so such an icon gets both spellings, and a macro chooses between them.
// All the libraries take a lower byte as it is.
func spellGFXIcons(b *decl.Block) {
	const firstLeadByte = 0xc0
	for i, constant := range b.Constants {
		if constant.Text == "" || constant.Text[0] < firstLeadByte {
			continue
		}
		code := constant.Text[0]
		utf8 := string(rune(code))
		b.Constants[i].Expression = fmt.Sprintf(`PIXBAKE_GFX_TEXT("\x%x", "\x%x\x%x")`, code, utf8[0], utf8[1])
		b.Includes = append(b.Includes, decl.Snippet{File: "c", Name: "gfx text"})
	}
}

func gfxFontInGo(b *decl.Block, f *EncodedFont) {
	first, last := codeRange(f.Packed)
	values := goValues{
		"first":     hex(first),
		"last":      hex(last),
		"glyphs":    b.Private("glyphs"),
		"glyphSize": gfxGlyphSize,
		"data":      b.Private("data"),
		"ascent":    b.Const("ascent"),
		"set":       goSetPixel,
	}
	code := goFont{
		findGlyph:    goSource(gfxGoFindGlyph, values),
		drawGlyph:    goEachPixel(goSource(gfxGoDrawPixel, values)),
		readsNumbers: true,
	}
	code.declare(b, f, glyphParts(f.Packed, nil))

	var entries []byte // a GFXglyph for each code, with a big-endian bitmapOffset
	for _, g := range f.Packed.Glyphs {
		entries = binary.BigEndian.AppendUint16(entries, uint16(g.Start))
		entries = appendGFXMetrics(entries, g)
	}
	b.Add(decl.Bytes{Name: b.Private("glyphs"), Parts: decl.Whole(entries, gfxGlyphSize), Constant: true})
}

// appendGFXMetrics appends a byte for each of g's width, height, xAdvance, xOffset and yOffset.
func appendGFXMetrics(data []byte, g codec.PackedGlyph) []byte {
	return append(data, byte(g.Width), byte(g.Height), byte(g.Advance), byte(g.Offset.X), byte(gfxYOffset(g)))
}

const gfxGoFindGlyph = `
if r < $first || r > $last {
	return g, false
}
entry := $glyphs[int(r-$first)*$glyphSize:] // a GFXglyph
g.Width, g.Height, g.Advance = int(entry[2]), int(entry[3]), int(entry[4])
g.X, g.Y = int(int8(entry[5])), int(int8(entry[6]))+$ascent-1
start := f.number(entry, 0, 2)
g.Data = $data[start : start+(g.Width*g.Height+7)/8]
return g, g.Advance > 0 || g.Width > 0`

const gfxGoDrawPixel = `
if i := row*g.Width + column; g.Data[i/8]&(0x80>>uint(i%8)) != 0 {
	$set
}`
