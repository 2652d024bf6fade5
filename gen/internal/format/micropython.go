package format

import (
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/fonttopy"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func fontToPyFont() *Font {
	return &Font{
		About: About{
			Name:   "font-to-py",
			Title:  "font_to_py font",
			For:    "MicroPython's Writer and nano-gui",
			Screen: OLED,
		},
		MaxCode: unicode.MaxRune,
		Encode:  fontEncoder(fonttopy.Encode, fonttopy.Decode, cellFontSize),
		Code:    Code[*EncodedFont]{decl.Python: fontToPyInPython},

		BlankAdvance: func(*codec.Font) int { return 1 }, // a FrameBuffer cannot be 0 pixels wide
	}
}

// A writerFont is the data of the snippet "python writer" in cells.tmpl.
type writerFont struct {
	*cellFont
	// Last is the highest code. Default is the code that is drawn for a character that the font lacks.
	Last, Default rune
	// Functions lists the functions that Writer calls on a font.
	Functions []string
	// Module reports whether the module itself gets these functions too, as font_to_py's output has them.
	Module bool
}

// fontToPyInPython declares the font as a class that Writer accepts, so that one module can hold several fonts.
func fontToPyInPython(b *decl.Block, f *EncodedFont) {
	b.SetCall("writer = Writer(display, {name})")
	byRows := cells{lineSize: func(g codec.PackedGlyph) int { return gfx.Size(g.Width, 1) }}
	declared := byRows.declare(b, f, "python rows", "glyph")

	first, last := codeRange(f.Packed)
	font := writerFont{
		cellFont: declared,
		Last:     last,
		Default:  first,
		Functions: []string{
			"height", "baseline", "max_width", "hmap", "reverse", "monospaced", "min_ch", "max_ch", "get_ch",
		},
		Module: b.Name == b.FirstName,
	}
	if glyphIndex(f.Packed, '?') >= 0 {
		font.Default = '?'
	}
	b.Claim(b.Name)
	if font.Module {
		b.Names = append(b.Names, font.Functions...)
	}
	b.Builtins = []string{"chr", "memoryview", "staticmethod"}
	b.Add(decl.Snippet{File: "cells", Name: "python writer", Data: font})
}
