package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/monofont"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func monoFont() *Font {
	return &Font{
		About:   About{Name: "mono-font", Title: "MonoFont", For: "embedded-graphics 0.8", Screen: OLED},
		MaxCode: unicode.MaxRune,
		Encode:  packedBy(monofont.Encode, monofont.Decode, func(p *codec.PackedFont) int { return len(glyphMapping(p)) }),
		Code:    Code[*EncodedFont]{decl.Rust: monoFontInRust},
	}
}

// glyphMapping lists the characters of the cells, as StrGlyphMapping reads them: NUL and two characters are a range.
func glyphMapping(p *codec.PackedFont) string {
	var list []rune
	for rest := p.Glyphs; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Code == rest[0].Code+rune(n) {
			n++
		}
		if n > 3 || rest[0].Code == 0 {
			list = append(list, 0, rest[0].Code, rest[n-1].Code)
		} else {
			list, n = append(list, rest[0].Code), 1
		}
		rest = rest[n:]
	}
	return string(list)
}

func monoFontInRust(b *decl.Block, f *EncodedFont) {
	b.Use(`Text::new("text", baseline_left, MonoTextStyle::new(&{name}, color)).draw(&mut display)?;`)
	declareFont(b, f)
	p := f.Packed
	var mapping strings.Builder
	for _, r := range glyphMapping(p) {
		if r >= ' ' && r <= '~' && r != '"' && r != '\\' {
			mapping.WriteRune(r)
		} else {
			fmt.Fprintf(&mapping, `\u{%x}`, r)
		}
	}
	font := struct {
		Name, Data, Mapping                                     string
		SheetWidth, Baseline, Underline, Strikethrough, Missing int
	}{
		b.Claim(b.Var("")), b.Var("sheet"), mapping.String(), monofont.SheetSize(p).X, max(p.Ascent-1, 0), max(p.Ascent, 0) + 1, f.Height / 2,
		max(slices.IndexFunc(p.Glyphs, func(g codec.PackedGlyph) bool { return g.Code == '?' }), 0),
	}
	// A const, since a const MonoFont cannot refer to a static before Rust 1.83.
	b.Add(decl.Bytes{Name: font.Data, Parts: decl.Whole(p.Data, gfx.Size(font.SheetWidth, 1)), Length: b.Const("size"), Private: true, Constant: true})
	b.Add(decl.Snippet{File: "monofont", Name: "rust", Data: font})
}
