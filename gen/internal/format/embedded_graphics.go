package format

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/monofont"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func monoFont() *Font {
	mappingSize := func(p *codec.PackedFont) int { return len(glyphMapping(p)) }
	return &Font{
		About:   About{Name: "mono-font", Title: "MonoFont", For: "embedded-graphics 0.8", Screen: OLED},
		MaxCode: unicode.MaxRune,
		Encode:  fontEncoder(monofont.Encode, monofont.Decode, mappingSize),
		Code:    Code[*EncodedFont]{decl.Rust: monoFontInRust},

		BlankAdvance: func(f *codec.Font) int { return f.Glyphs[0].Advance }, // all cells are equally wide
	}
}

// glyphMapping returns the font's characters as the string that StrGlyphMapping reads.
// In that string, NUL followed by two characters stands for a range: "\x00az".
func glyphMapping(p *codec.PackedFont) string {
	const rangeLength = 3 // the characters that it takes to write a range
	var mapping []rune
	for rest := p.Glyphs; len(rest) > 0; {
		first := rest[0].Code
		run := 1
		for run < len(rest) && rest[run].Code == first+rune(run) {
			run++
		}
		// NUL itself can be written only as the start of a range.
		if run > rangeLength || first == 0 {
			mapping = append(mapping, 0, first, rest[run-1].Code)
			rest = rest[run:]
		} else {
			mapping = append(mapping, first)
			rest = rest[1:]
		}
	}
	return string(mapping)
}

// A monoFontCode is the data of monofont.tmpl.
type monoFontCode struct {
	// Name is the name of the MonoFont, and Data is the name of its sheet of glyphs.
	Name, Data string
	// Mapping is the escaped result of [glyphMapping].
	Mapping    string
	SheetWidth int
	// These are rows of a cell, counted from its top.
	Baseline, Underline, Strikethrough int
	// Missing is the index of the glyph that is drawn for a character that the font lacks.
	Missing int
}

func monoFontInRust(b *decl.Block, f *EncodedFont) {
	b.SetCall(`Text::new("text", baseline_left, MonoTextStyle::new(&{name}, color)).draw(&mut display)?;`)
	declareFont(b, f)
	p := f.Packed
	font := monoFontCode{
		Name:          b.Claim(b.Var("")),
		Data:          b.Var("sheet"),
		Mapping:       escapeForRust(glyphMapping(p)),
		SheetWidth:    monofont.SheetSize(p).X,
		Baseline:      max(p.Ascent-1, 0),
		Underline:     max(p.Ascent, 0) + 1,
		Strikethrough: f.Height / 2,
		Missing:       max(glyphIndex(p, '?'), 0),
	}
	b.Add(decl.Bytes{
		Name:     font.Data,
		Parts:    decl.Whole(p.Data, gfx.Size(font.SheetWidth, 1)),
		Length:   b.Const("size"),
		Private:  true,
		Constant: true, // before Rust 1.83, a const MonoFont cannot refer to a static
	})
	b.Add(decl.Snippet{File: "monofont", Name: "rust", Data: font})
}

// escapeForRust returns text as the inside of a Rust string literal, in ASCII.
func escapeForRust(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		printable := r >= ' ' && r <= '~'
		if printable && r != '"' && r != '\\' {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, `\u{%x}`, r)
		}
	}
	return escaped.String()
}
