package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// The cap height and the x-height are measured on the first of these characters that the font has.
const (
	capHeightLetters = "HTEFILAV10"
	xHeightLetters   = "xzvwunaeoHTE10"
)

// lvglFontInC declares an lv_font_t. It points to a descriptor, which points to the font's tables.
func lvglFontInC(b *decl.Block, f *EncodedFont, tables *lvgl.Font) {
	b.SetCall("lv_obj_set_style_text_font(label, &{name}, 0);")
	explainLVGLSymbols(b, f)
	includeLVGL(b, "fields")
	checkLVGLFont(b, tables)
	explainLVGLLayout(b, f.Packed)
	declareFont(b, f)
	declareLVGLGlyphs(b, f.Packed, tables)
	declareLVGLDescriptor(b, tables)

	var font lvglFields
	font.set("get_glyph_dsc", "lv_font_get_glyph_dsc_fmt_txt")
	font.set("get_glyph_bitmap", "lv_font_get_bitmap_fmt_txt")
	font.set("line_height", tables.LineHeight)
	font.set("base_line", tables.BaseLine)
	font.set("underline_position", tables.UnderlinePosition)
	font.set("underline_thickness", tables.UnderlineThickness)
	font.set("dsc", "&"+b.Var("dsc"))
	if fallback := f.Spec.LVGLFallback; fallback != "" {
		declareLVGLFallback(b, fallback)
		font.set("fallback", "&"+fallback)
	}
	font.WriteString("#if PIXBAKE_LV >= 906\n")
	font.set("cap_height", letterHeight(f.Packed, capHeightLetters))
	font.set("x_height", letterHeight(f.Packed, xHeightLetters))
	font.WriteString("#endif\n")
	b.Add(font.asStruct("lv_font_t", b.Var("")))
}

// explainLVGLSymbols says how to get the icons that LVGL's widgets draw as text, if the font lacks them.
func explainLVGLSymbols(b *decl.Block, f *EncodedFont) {
	// LV_SYMBOL_OK, LV_SYMBOL_DOWN and LV_SYMBOL_BACKSPACE: of a checkbox, a dropdown and a keyboard.
	widgetSymbols := []rune{0xf00c, 0xf078, 0xf55a}
	isMissing := func(code rune) bool { return glyphIndex(f.Packed, code) < 0 }
	if f.Spec.LVGLFallback != "" || !slices.ContainsFunc(widgetSymbols, isMissing) {
		return
	}
	b.Explain("Widgets such as the keyboard, checkbox and dropdown draw LV_SYMBOL_* icons, which this font lacks.")
	b.Explain(`For those, set lvgl_fallback = "lv_font_montserrat_14".`)
	b.Explain(`Or add "lvgl-symbols" to chars and Font Awesome 5 to fallback.`)
}

// declareLVGLGlyphs declares the bitmaps, and the table of the glyphs' metrics.
func declareLVGLGlyphs(b *decl.Block, p *codec.PackedFont, tables *lvgl.Font) {
	b.Add(decl.Bytes{
		Name:       b.Var("bitmaps"),
		Parts:      slices.Values(lvglBitmapParts(p)),
		Length:     b.Const("size"),
		Private:    true,
		Attributes: "LV_ATTRIBUTE_LARGE_CONST",
	})
	b.Add(decl.Struct{
		Type:    "lv_font_fmt_txt_glyph_dsc_t",
		Name:    b.Var("glyphs"),
		Length:  strconv.Itoa(len(tables.Glyphs)),
		Private: true,
		Lines: func(text []byte) []byte {
			text = append(text, "  /* bitmap_index, adv_w, box_w, box_h, ofs_x, ofs_y */\n"...)
			for id, g := range tables.Glyphs {
				label := "missing"
				if id > 0 {
					label = decl.GlyphLabel(p.Glyphs[id-1].Code)
				}
				text = fmt.Appendf(text, "  {%6d, %4d, %3d, %3d, %3d, %3d}, /* %s */\n",
					g.Start, g.Advance, g.Width, g.Height, g.X, g.Y, label)
			}
			return text
		},
	})
}

// lvglBitmapParts returns a part for each bitmap, labelled with the first of the glyphs that share it.
// Unlike [glyphParts], it also keeps any bytes at the end of the data that belong to no glyph.
func lvglBitmapParts(p *codec.PackedFont) []decl.Part {
	var parts []decl.Part
	next := 0
	for _, g := range p.Glyphs {
		if g.Start == next && g.End > g.Start {
			parts = append(parts, decl.Part{Label: decl.GlyphLabel(g.Code), Data: p.Data[g.Start:g.End]})
			next = g.End
		}
	}
	if next < len(p.Data) {
		parts = append(parts, decl.Part{Data: p.Data[next:]})
	}
	return parts
}

// declareLVGLDescriptor declares the character maps and the kerning, and then the struct that points to all tables.
func declareLVGLDescriptor(b *decl.Block, tables *lvgl.Font) {
	mapCount := declareLVGLMaps(b, tables)

	var fields lvglFields
	fields.set("glyph_bitmap", b.Var("bitmaps"))
	fields.set("glyph_dsc", b.Var("glyphs"))
	fields.set("cmaps", b.Var("cmaps"))
	fields.set("cmap_num", mapCount)
	fields.set("bpp", tables.BPP)
	fields.set("bitmap_format", int(tables.Packing))
	switch {
	case tables.Classes != nil:
		declareLVGLKerningClasses(b, tables)
		fields.set("kern_dsc", "&"+b.Var("kerning"))
		fields.set("kern_scale", tables.KernScale)
		fields.set("kern_classes", 1)
	case len(tables.Pairs) > 0:
		declareLVGLKerningPairs(b, tables)
		fields.set("kern_dsc", "&"+b.Var("kerning"))
		fields.set("kern_scale", tables.KernScale)
	}
	descriptor := fields.asStruct("lv_font_fmt_txt_dsc_t", b.Var("dsc"))
	descriptor.Private = true
	b.Add(descriptor)
}

// declareLVGLMaps declares the character maps, which lead from a code point to a glyph.
// It returns an expression for their number, since LVGL 8 may need extra maps. See [lvgl.Font.Guards].
func declareLVGLMaps(b *decl.Block, tables *lvgl.Font) (count string) {
	var lines strings.Builder
	lines.WriteString("  /* range_start, range_length, glyph_id_start, " +
		"unicode_list, glyph_id_ofs_list, list_length, type */\n")
	addMap := func(i int, m lvgl.Map) {
		codes := declareLVGLList(b, "codes_"+strconv.Itoa(i), m.Codes, 2)
		ids := declareLVGLList(b, "ids_"+strconv.Itoa(i), m.IDs, 1)
		fmt.Fprintf(&lines, "  {%#04x, %d, %d, %s, %s, %d, %s},\n",
			m.Start, m.Length, m.FirstGlyph, codes, ids, len(m.Codes)+len(m.IDs), m.Kind.Constant())
	}

	count = strconv.Itoa(len(tables.Maps))
	if guards := tables.Guards(); len(guards) > 0 {
		lines.WriteString("#if " + beforeLVGL9 +
			" /* It takes a range to be a code longer; these say that the code is missing. */\n")
		for _, guard := range guards {
			addMap(0, guard) // a guard has no lists, so its number is not used
		}
		lines.WriteString("#endif\n")
		count = fmt.Sprintf("%s ? %d : %d", beforeLVGL9, len(guards)+len(tables.Maps), len(tables.Maps))
	}
	for i, m := range tables.Maps {
		addMap(i, m)
	}
	b.Add(decl.Struct{
		Type:    "lv_font_fmt_txt_cmap_t",
		Name:    b.Var("cmaps"),
		Length:  count,
		Private: true,
		Lines:   fixedLines(lines.String()),
	})
	return count
}

func declareLVGLKerningClasses(b *decl.Block, tables *lvgl.Font) {
	classes := tables.Classes
	values := declareLVGLList(b, "kern_values", classes.Values, 1)
	left := declareLVGLList(b, "kern_left", classes.Left, 1)
	right := declareLVGLList(b, "kern_right", classes.Right, 1)
	line := fmt.Sprintf("  %s, %s, %s, %d, %d,\n", values, left, right, classes.LeftCount, classes.RightCount)
	b.Add(decl.Struct{
		Type:    "lv_font_fmt_txt_kern_classes_t",
		Name:    b.Var("kerning"),
		Private: true,
		Lines:   fixedLines(line),
	})
}

func declareLVGLKerningPairs(b *decl.Block, tables *lvgl.Font) {
	var ids []uint16
	var values []int8
	for _, pair := range tables.Pairs {
		ids = append(ids, pair.Left, pair.Right)
		values = append(values, pair.Value)
	}
	idSize := decl.UintSize(int(slices.Max(ids)))
	idsName := declareLVGLList(b, "kern_pairs", ids, idSize)
	valuesName := declareLVGLList(b, "kern_values", values, 1)
	// The last field, glyph_ids_size, is 0 for uint8_t and 1 for uint16_t.
	line := fmt.Sprintf("  %s, %s, %d, %d,\n", idsName, valuesName, len(values), idSize-1)
	b.Add(decl.Struct{
		Type:    "lv_font_fmt_txt_kern_pair_t",
		Name:    b.Var("kerning"),
		Private: true,
		Lines:   fixedLines(line),
	})
}

// declareLVGLList declares an array whose elements take size bytes each, and returns its name.
// If there are no values, it declares nothing and returns "NULL".
func declareLVGLList[V uint8 | uint16 | int8](b *decl.Block, suffix string, values []V, size int) string {
	if len(values) == 0 {
		return "NULL"
	}
	_, signed := any(values).([]int8)
	table := decl.Table{
		Name:        b.Var(suffix),
		Values:      make([]int, len(values)),
		ElementSize: size,
		Signed:      signed,
		Private:     true,
	}
	for i, v := range values {
		table.Values[i] = int(v)
	}
	b.Add(table)
	return table.Name
}

// An lvglFallback is the data of the snippet "fallback" in lvgl.tmpl, which declares another font as extern.
type lvglFallback struct {
	Name string
	// Ours, if set, is a macro that pixbake's header for the other font would define, such as BODY_ASCENT.
	// If the macro is defined, the font is already declared, and the snippet does not declare it again.
	Ours string
}

// declareLVGLFallback declares the font that LVGL uses for the characters which this font lacks.
func declareLVGLFallback(b *decl.Block, name string) {
	if !ident.Valid(name) || ident.ReservedInC(name) || name == b.Var("") {
		problem := message.New(message.InvalidValue, "%q cannot be the name of another font in C", name).
			WithFix("set one such as %s", message.Set("lvgl_fallback", "lv_font_montserrat_14"))
		b.Fail("lvgl_fallback", problem)
	}
	lvglErrorIf(b, beforeLVGL8,
		"has a fallback, which LVGL 7 lacks; remove lvgl_fallback, and merge the fonts with the key fallback")
	fallback := lvglFallback{Name: name}
	if !b.Pair {
		// In a header, pixbake's own fonts are static. Such a font must come first, and must not be declared again.
		b.Follows = name
		fallback.Ours = ident.Upper(name) + "_ASCENT"
	}
	b.Add(decl.Snippet{File: "lvgl", Name: "fallback", Data: fallback, Definition: true})
}

// letterHeight returns the height above the baseline of the first of the letters that p has, or else p's ascent.
func letterHeight(p *codec.PackedFont, letters string) int {
	for _, letter := range letters {
		if i := glyphIndex(p, letter); i >= 0 {
			return -p.Glyphs[i].Offset.Y
		}
	}
	return p.Ascent
}

// lvglFields builds an initializer that sets fields by name, for a struct
// whose fields have a different order in different versions of LVGL.
type lvglFields struct{ strings.Builder }

func (f *lvglFields) set(field string, value any) {
	fmt.Fprintf(f, "  PIXBAKE_LV_SET(%s, %v)\n", field, value)
}

// asStruct returns the declaration of a struct with these fields.
func (f *lvglFields) asStruct(cType, name string) decl.Struct {
	return decl.Struct{
		Type:  cType,
		Name:  name,
		Const: "PIXBAKE_LV_CONST",
		// Before C++17 the struct is filled at start-up, so it cannot be put in a section in flash.
		OrdinaryMemory: true,
		Lines:          fixedLines("  PIXBAKE_LV_BEGIN(" + cType + ")\n" + f.String() + "  PIXBAKE_LV_END\n"),
	}
}

// fixedLines returns the Lines function of a [decl.Struct] whose initializer is already written.
func fixedLines(lines string) func([]byte) []byte {
	return func(text []byte) []byte { return append(text, lines...) }
}
