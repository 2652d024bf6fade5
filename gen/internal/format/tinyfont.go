package format

import (
	"fmt"
	"image"
	"math"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/tinyfont"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
)

const tinyfontPath = "tinygo.org/x/tinyfont"

// tinyfontFont returns the row of TinyGo's tinyfont. A 1-bit font becomes
// a tinyfont.Font, and a 2-bit font becomes a const2bit.Font.
func tinyfontFont() *Font {
	return &Font{
		About:   About{Name: "tinyfont", Title: "tinyfont font", For: "TinyGo's tinyfont", Screen: OLED},
		MaxCode: unicode.MaxRune,
		Depths:  []int{1, 2},
		Encode:  encodeTinyfont,
		Code:    Code[*EncodedFont]{decl.Go: tinyfontInGo},

		BlankAdvance: noAdvance,
	}
}

func encodeTinyfont(font *codec.Font, encoded *EncodedFont) error {
	packed, err := tinyfont.Encode(font)
	if err != nil {
		return err
	}
	encoded.setPacked(packed, func(p *codec.PackedFont) (*codec.Font, error) {
		return tinyfont.Decode(p, font.BitsPerPixel())
	})
	if antiAliased := font.Depth != 0; antiAliased {
		return encodeConst2bit(encoded)
	}
	const glyphSize = 24 // bytes in a tinyfont.Glyph on a 32-bit target
	encoded.Size += glyphSize * len(packed.Glyphs)
	encoded.declareTables = func(b *decl.Block) { declareTinyfont(b, packed) }
	return nil
}

func tinyfontInGo(b *decl.Block, f *EncodedFont) {
	b.SetCall(`tinyfont.WriteLine(display, &{name}, x, baseline, "text", color.RGBA{255, 255, 255, 255})`)
	declareFont(b, f)
	b.Claim(b.Var(""))
	f.declareTables(b)
}

// The literals name every field, because versions of the library differ in which fields they have.
const (
	tinyfontGoFont = `
var $name = $Font{
	BBox:     [4]int8{$width, $height, $x, $y},
	YAdvance: $lineHeight,
	Glyphs: []$Glyph{
		$glyphs
	},
}`
	tinyfontGoGlyph = "{Rune: %#x, Width: %d, Height: %d, XAdvance: %d, XOffset: %d, YOffset: %d, Bitmaps: %s[%d:%d]},"
)

func declareTinyfont(b *decl.Block, p *codec.PackedFont) {
	data := b.Private("data")
	var box image.Rectangle
	glyphs := make([]string, len(p.Glyphs))
	for i, g := range p.Glyphs {
		offset := image.Pt(g.Offset.X, gfxYOffset(g))
		box = box.Union(image.Rect(0, 0, g.Width, g.Height).Add(offset))
		glyphs[i] = fmt.Sprintf(tinyfontGoGlyph,
			g.Code, g.Width, g.Height, g.Advance, offset.X, offset.Y, data, g.Start, g.End)
	}
	b.Add(goDeclarations(tinyfontGoFont, goValues{
		"name":  b.Var(""),
		"Font":  jen.Qual(tinyfontPath, "Font"),
		"Glyph": jen.Qual(tinyfontPath, "Glyph"),
		// The library does not draw by the bounding box, so a side that overflows an int8 is just clamped.
		"width":      min(box.Dx(), math.MaxInt8),
		"height":     min(box.Dy(), math.MaxInt8),
		"x":          box.Min.X,
		"y":          box.Min.Y,
		"lineHeight": b.Const("height"),
		"glyphs":     strings.Join(glyphs, "\n"),
	}))
	b.Add(decl.Bytes{Name: data, Parts: glyphParts(p, nil), Slice: true})
}

// encodeConst2bit builds the two strings of a const2bit.Font. OffsetMap has an entry for each glyph: its code
// and the offset of its record, each in 24 bits. Data has the records: a glyph's metrics, then its bitmap.
func encodeConst2bit(encoded *EncodedFont) error {
	const (
		entrySize   = 6
		offsetLimit = 1 << 24
	)
	var offsets, records []byte
	for _, g := range encoded.Packed.Glyphs {
		offsets = appendUint24(offsets, int(g.Code))
		offsets = appendUint24(offsets, len(records))
		records = appendGFXMetrics(records, g)
		records = append(records, encoded.Packed.Data[g.Start:g.End]...)
	}
	if len(records) >= offsetLimit {
		return message.New(message.FormatLimit,
			"the font takes %d bytes, and const2bit reaches %d", len(records), offsetLimit).
			WithFix("use a smaller font, or fewer characters")
	}
	encoded.Size = len(offsets) + len(records)
	encoded.declareTables = func(b *decl.Block) {
		b.Comment = append(b.Comment,
			"const2bit ignores the colour, and draws black on white. It needs a tinyfont later than v0.4.0.")
		b.Add(goDeclarations(const2bitGoFont, goValues{
			"name":       b.Var(""),
			"Font":       jen.Qual(tinyfontPath+"/const2bit", "Font"),
			"data":       b.Private("data"),
			"title":      jen.Lit(b.Name),
			"offsets":    b.Private("offsets"),
			"lineHeight": b.Const("height"),
		}))
		b.Add(decl.Bytes{Name: b.Private("offsets"), Parts: decl.Whole(offsets, entrySize), Constant: true})
		b.Add(decl.Bytes{Name: b.Private("data"), Parts: decl.Whole(records, 0), Constant: true})
	}
	return nil
}

const const2bitGoFont = `
var $name = $Font{
	Data:      $data,
	Name:      $title,
	OffsetMap: $offsets,
	YAdvance:  $lineHeight,
}`

// appendUint24 appends n as three bytes, with the high byte first.
func appendUint24(data []byte, n int) []byte { return append(data, byte(n>>16), byte(n>>8), byte(n)) }
