package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
)

func lvglFontInC(b *decl.Block, f *EncodedFont, t *lvgl.Font) {
	b.Use("lv_obj_set_style_text_font(label, &{name}, 0);")
	includeLVGL(b, "fields")
	stopLVGLFont(b, t)
	declareFont(b, f)

	b.Add(decl.Bytes{Name: b.Var("bitmaps"), Parts: slices.Values(lvglBitmaps(f.Packed)), Length: b.Const("size"), Private: true, Attributes: "LV_ATTRIBUTE_LARGE_CONST"})
	b.Add(decl.Struct{Type: "lv_font_fmt_txt_glyph_dsc_t", Name: b.Var("glyphs"), Length: strconv.Itoa(len(t.Glyphs)), Private: true, Lines: func(text []byte) []byte {
		text = append(text, "  /* bitmap_index, adv_w, box_w, box_h, ofs_x, ofs_y */\n"...)
		for id, g := range t.Glyphs {
			label := "missing"
			if id > 0 {
				label = decl.GlyphLabel(f.Packed.Glyphs[id-1].Code)
			}
			text = fmt.Appendf(text, "  {%6d, %4d, %3d, %3d, %3d, %3d}, /* %s */\n", g.Start, g.Advance, g.Width, g.Height, g.X, g.Y, label)
		}
		return text
	}})
	mapCount := declareLVGLMaps(b, t)
	dsc := lvglSet("glyph_bitmap", b.Var("bitmaps")) + lvglSet("glyph_dsc", b.Var("glyphs")) +
		lvglSet("cmaps", b.Var("cmaps")) + lvglSet("cmap_num", mapCount) + lvglSet("bpp", t.BPP) + lvglSet("bitmap_format", int(t.Packing))
	if declareLVGLKerning(b, t) {
		dsc += lvglSet("kern_dsc", "&"+b.Var("kerning")) + lvglSet("kern_scale", t.KernScale)
	}
	if t.Classes != nil {
		dsc += lvglSet("kern_classes", 1)
	}
	b.Add(lvglStruct("lv_font_fmt_txt_dsc_t", b.Var("dsc"), dsc, true))

	font := lvglSet("get_glyph_dsc", "lv_font_get_glyph_dsc_fmt_txt") + lvglSet("get_glyph_bitmap", "lv_font_get_bitmap_fmt_txt") +
		lvglSet("line_height", t.LineHeight) + lvglSet("base_line", t.BaseLine) +
		lvglSet("underline_position", t.UnderlinePosition) + lvglSet("underline_thickness", t.UnderlineThickness) +
		lvglSet("dsc", "&"+b.Var("dsc")) + declareLVGLFallback(b, f.Spec.LVGLFallback) +
		"#if PIXBAKE_LV >= 906\n" + lvglSet("cap_height", topOf(f.Packed, "HTEFILAV10")) + lvglSet("x_height", topOf(f.Packed, "xzvwunaeoHTE10")) + "#endif\n"
	b.Add(lvglStruct("lv_font_t", b.Var(""), font, false))
}

// declareLVGLFallback returns the field that points to another font, or nothing without one.
func declareLVGLFallback(b *decl.Block, name string) string {
	switch {
	case name == "":
		return ""
	case !ident.Valid(name) || ident.ReservedInC(name) || name == b.Var(""):
		b.Fail("lvgl_fallback", message.Errorf("%q cannot be the name of another font in C; set one such as %s", name, message.Set("lvgl_fallback", "lv_font_montserrat_14")))
	}
	stopLVGL(b, "PIXBAKE_LV < 800", "has a fallback, which LVGL 7 lacks; remove lvgl_fallback, and merge the fonts with the key fallback")
	fallback := struct{ Name, Ours string }{Name: name}
	if !b.Pair { // where our own fonts are static, and so must not be declared again
		b.Follows, fallback.Ours = name, ident.Upper(name)+"_ASCENT"
	}
	b.Add(decl.Snippet{File: "lvgl", Name: "fallback", Data: fallback, Definition: true})
	return lvglSet("fallback", "&"+name)
}

func stopLVGLFont(b *decl.Block, t *lvgl.Font) {
	if t.Packing != lvgl.Plain {
		if !lvglDrawsRuns(t.BPP) {
			stopLVGL(b, "PIXBAKE_LV >= 900", "is compressed, which LVGL 9 draws only at 2 and 4 bits a pixel; remove compress, or set bpp to 4")
		}
		stopLVGL(b, "!LV_USE_FONT_COMPRESSED", "is compressed; set LV_USE_FONT_COMPRESSED to 1 in lv_conf.h")
	}
	if t.BPP == 8 {
		stopLVGL(b, "PIXBAKE_LV >= 900 && PIXBAKE_LV <= 902", "has 8 bits a pixel, which LVGL 9.0 to 9.2 do not draw; set bpp to 4")
	}
	if t.Large() {
		stopLVGL(b, "!LV_FONT_FMT_TXT_LARGE", "has over 1 MiB of bitmaps, or too large a glyph; set LV_FONT_FMT_TXT_LARGE to 1 in lv_conf.h")
	}
}

// topOf returns how far the first of some letters that p has rises above the baseline, or else the ascent.
func topOf(p *codec.PackedFont, letters string) int {
	for _, letter := range letters {
		if i := slices.IndexFunc(p.Glyphs, func(g codec.PackedGlyph) bool { return g.Code == letter }); i >= 0 {
			return -p.Glyphs[i].Offset.Y
		}
	}
	return p.Ascent
}

// lvglBitmaps labels each bitmap with the first of the glyphs that share it.
func lvglBitmaps(p *codec.PackedFont) []decl.Part {
	var parts []decl.Part
	at := 0
	for _, g := range p.Glyphs {
		if g.Start == at && g.End > at {
			parts, at = append(parts, decl.Part{Label: decl.GlyphLabel(g.Code), Data: p.Data[at:g.End]}), g.End
		}
	}
	if at < len(p.Data) {
		parts = append(parts, decl.Part{Data: p.Data[at:]})
	}
	return parts
}

func lvglSet[V int | string](field string, value V) string {
	return fmt.Sprintf("  PIXBAKE_LV_SET(%s, %v)\n", field, value)
}

// lvglStruct names its fields, for a type whose order changes between versions.
// Before C++17 it is filled at start-up, so it cannot take a section in flash.
func lvglStruct(kind, name, fields string, private bool) decl.Struct {
	return decl.Struct{Type: kind, Name: name, Const: "PIXBAKE_LV_CONST", Private: private, Plain: true, Lines: func(text []byte) []byte {
		return fmt.Appendf(text, "  PIXBAKE_LV_BEGIN(%s)\n%s  PIXBAKE_LV_END\n", kind, fields)
	}}
}

// lvglList declares an array of numbers, and returns its name. An empty one is NULL.
func lvglList[V uint8 | uint16 | int8](b *decl.Block, suffix string, values []V, size int) string {
	if len(values) == 0 {
		return "NULL"
	}
	table := decl.Table{Name: b.Var(suffix), Values: make([]int, len(values)), Size: size, Signed: ^V(0) < 0, Private: true}
	for i, v := range values {
		table.Values[i] = int(v)
	}
	b.Add(table)
	return table.Name
}

// declareLVGLMaps returns an expression for their number, which is more in LVGL 8.
func declareLVGLMaps(b *decl.Block, t *lvgl.Font) string {
	lines := []byte("  /* range_start, range_length, glyph_id_start, unicode_list, glyph_id_ofs_list, list_length, type */\n")
	add := func(i int, m lvgl.Map) {
		codes, ids := lvglList(b, "codes_"+strconv.Itoa(i), m.Codes, 2), lvglList(b, "ids_"+strconv.Itoa(i), m.IDs, 1)
		lines = fmt.Appendf(lines, "  {%#04x, %d, %d, %s, %s, %d, %s},\n", m.Start, m.Length, m.FirstGlyph, codes, ids, len(m.Codes)+len(m.IDs), m.Kind.Constant())
	}
	count := strconv.Itoa(len(t.Maps))
	if guards := t.Guards(); len(guards) > 0 {
		lines = append(lines, "#if PIXBAKE_LV < 900 /* It takes a range to be a code longer; these say that the code is missing. */\n"...)
		for _, m := range guards {
			add(0, m)
		}
		lines = append(lines, "#endif\n"...)
		count = fmt.Sprintf("PIXBAKE_LV < 900 ? %d : %s", len(guards)+len(t.Maps), count)
	}
	for i, m := range t.Maps {
		add(i, m)
	}
	b.Add(decl.Struct{Type: "lv_font_fmt_txt_cmap_t", Name: b.Var("cmaps"), Length: count, Private: true, Lines: func(text []byte) []byte { return append(text, lines...) }})
	return count
}

// declareLVGLKerning reports whether there is any.
func declareLVGLKerning(b *decl.Block, t *lvgl.Font) bool {
	var kind, fields string
	switch c := t.Classes; {
	case c != nil:
		kind = "lv_font_fmt_txt_kern_classes_t"
		fields = fmt.Sprintf("  %s, %s, %s, %d, %d,\n", lvglList(b, "kern_values", c.Values, 1),
			lvglList(b, "kern_left", c.Left, 1), lvglList(b, "kern_right", c.Right, 1), c.LeftCount, c.RightCount)
	case len(t.Pairs) > 0:
		var ids []uint16
		var values []int8
		for _, p := range t.Pairs {
			ids, values = append(ids, p.Left, p.Right), append(values, p.Value)
		}
		size := decl.UintSize(int(slices.Max(ids)))
		kind = "lv_font_fmt_txt_kern_pair_t"
		fields = fmt.Sprintf("  %s, %s, %d, %d,\n", lvglList(b, "kern_pairs", ids, size), lvglList(b, "kern_values", values, 1), len(values), size-1)
	default:
		return false
	}
	b.Add(decl.Struct{Type: kind, Name: b.Var("kerning"), Private: true, Lines: func(text []byte) []byte { return append(text, fields...) }})
	return true
}
