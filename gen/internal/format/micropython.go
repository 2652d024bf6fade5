package format

import (
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/fonttopy"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func fontToPyFont() *Font {
	return &Font{
		About:   About{Name: "font-to-py", Title: "font_to_py font", For: "MicroPython's Writer and nano-gui", Screen: OLED},
		MaxCode: unicode.MaxRune,
		Encode:  packedBy(fonttopy.Encode, fonttopy.Decode, cellFontSize),
		Code:    Code[*EncodedFont]{decl.Python: fontToPyInPython},
	}
}

// fontToPyInPython declares a class that Writer takes for a font, so that a module can hold several.
func fontToPyInPython(b *decl.Block, f *EncodedFont) {
	b.Use("writer = Writer(display, {name})")
	rows := cells{
		row:        func(g codec.PackedGlyph) int { return gfx.Size(g.Width, 1) },
		columnSize: func(int) (int, int) { return 0, 0 }, // its own snippet counts by rows
	}
	font := rows.declare(b, f, "python rows", "glyph")
	glyphs := f.Packed.Glyphs
	writer := struct {
		*cellFont
		Last, Default rune
		Module        bool
		Functions     []string
	}{
		font, glyphs[len(glyphs)-1].Code, glyphs[0].Code, b.Name == b.FirstName,
		[]string{"height", "baseline", "max_width", "hmap", "reverse", "monospaced", "min_ch", "max_ch", "get_ch"},
	}
	if slices.ContainsFunc(glyphs, func(g codec.PackedGlyph) bool { return g.Code == '?' }) {
		writer.Default = '?'
	}
	b.Claim(b.Name)
	b.Builtins = []string{"chr", "memoryview", "staticmethod"}
	if writer.Module {
		b.Names = append(b.Names, writer.Functions...)
	}
	b.Add(decl.Snippet{File: "cells", Name: "python writer", Data: writer})
}
