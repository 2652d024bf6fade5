package firmware

import (
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// The types of LVGL's lv_font.h and lv_font_fmt_txt.h.
const (
	lvglFontType    = "lv_font_t"
	lvglPartsType   = "lv_font_fmt_txt_dsc_t"
	lvglGlyphType   = "lv_font_fmt_txt_glyph_dsc_t"
	lvglMapType     = "lv_font_fmt_txt_cmap_t"
	lvglPairsType   = "lv_font_fmt_txt_kern_pair_t"
	lvglClassesType = "lv_font_fmt_txt_kern_classes_t"
)

// LVGL returns the structs of an LVGL font.
func LVGL() *Structs {
	return &Structs{
		title:     lvglFontType,
		fontType:  lvglFontType,
		glyphType: lvglGlyphType,
		linkTypes: []string{lvglPartsType, lvglMapType, lvglPairsType, lvglClassesType},
		// A font has the same glyphs in any version, but its #ifs need a version.
		macros:   []string{"LVGL_VERSION_MAJOR 9", "LVGL_VERSION_MINOR 0"},
		constant: lvglConstant,
		decode:   decodeLVGL,

		versionMacros: []string{"LV_VERSION_CHECK", "LVGL_VERSION_PATCH", "__cplusplus"},
	}
}

var (
	lvglFont = layout{lvglFontType, []string{
		"line_height", "base_line", "*dsc", "subpx", "underline_position", "underline_thickness",
	}}
	lvglParts = layout{lvglPartsType, []string{
		"*glyph_bitmap", "*glyph_dsc", "*cmaps", "*kern_dsc",
		"kern_scale", "cmap_num", "bpp", "kern_classes", "bitmap_format", "stride",
	}}
	lvglGlyph = layout{lvglGlyphType, []string{"bitmap_index", "adv_w", "box_w", "box_h", "ofs_x", "ofs_y"}}
	lvglMap   = layout{lvglMapType, []string{
		"range_start", "range_length", "glyph_id_start", "*unicode_list", "*glyph_id_ofs_list", "list_length", "type",
	}}
	lvglPairs   = layout{lvglPairsType, []string{"*glyph_ids", "*values", "pair_cnt", "glyph_ids_size"}}
	lvglClasses = layout{lvglClassesType, []string{
		"*class_pair_values", "*left_class_mapping", "*right_class_mapping", "left_class_cnt", "right_class_cnt",
	}}
)

// lvglConstant returns the enumerators that a font takes from LVGL's headers.
func lvglConstant(name string) (value int64, ok bool) {
	switch name {
	case "LV_FONT_SUBPX_NONE", "LV_FONT_FMT_TXT_PLAIN":
		return 0, true
	case "LV_FONT_SUBPX_HOR", "LV_FONT_SUBPX_VER", "LV_FONT_FMT_TXT_COMPRESSED":
		return 1, true
	}
	if !strings.HasPrefix(name, "LV_FONT_FMT_TXT_CMAP_") {
		return 0, false
	}
	for kind := lvgl.Format0Full; kind <= lvgl.SparseTiny; kind++ {
		if name == kind.Constant() {
			return int64(kind), true
		}
	}
	return 0, false
}

const lvglSourceFix = "use the TTF or BDF that it was made from, which a comment at the top of the file may name"

// isLittlevGL5 reports whether an lv_font_t has that version's h_px, or starts with its first code as a bare number.
func isLittlevGL5(v *csource.Variable) bool {
	for item := range v.Items() {
		startsWithCode := item.Index == 0 && item.Kind == csource.Number && item.Number > 0 && !v.HasDesignators
		if startsWithCode || item.Field() == "h_px" {
			return true
		}
	}
	return false
}

// checkLVGLReader returns an error for a font whose own function fetches its glyphs, as from external flash.
func checkLVGLReader(file *csource.File, header *table) error {
	var ownReader string
	for item := range header.Items() {
		if item.Field() == "get_glyph_bitmap" && !strings.HasSuffix(item.Target(), "_fmt_txt") {
			ownReader = item.Target()
		}
	}
	if ownReader == "" || hasLVGLBitmap(file, header) {
		return nil
	}
	const cause = "%s gets its glyphs at run time from the function %s, so they cannot be read"
	return message.New(message.Unsupported, cause, header.Name, ownReader).WithFix(lvglSourceFix)
}

// hasLVGLBitmap reports whether a font points to the usual struct of parts, and that struct to its pixels.
func hasLVGLBitmap(file *csource.File, header *table) bool {
	w := &walker{file: file}
	return w.table(header, "*dsc", lvglParts).get(0, "*glyph_bitmap") != 0
}

// decodeLVGL reads an lv_font_t, as lv_font_conv and pixbake write it.
func decodeLVGL(w *walker, v *csource.Variable) (*Font, error) {
	if isLittlevGL5(v) {
		const cause = "%s is a font for LittlevGL 5, and only those for LVGL 6 and later can be read"
		return nil, message.New(message.Unsupported, cause, v.Name).WithFix(lvglSourceFix)
	}
	header, err := readTable(w.file, v, lvglFont)
	if err != nil {
		return nil, err
	}
	if err := checkLVGLReader(w.file, header); err != nil {
		return nil, err
	}
	parts := w.table(header, "*dsc", lvglParts)
	if w.err == nil && header.get(0, "subpx") != 0 {
		return nil, message.New(message.Unsupported, "%s is drawn for an LCD's subpixels", v.Name).
			WithFix("convert it again without them")
	}
	bitmaps := w.bytes(parts, "*glyph_bitmap")
	glyphs := w.table(parts, "*glyph_dsc", lvglGlyph)
	maps := w.table(parts, "*cmaps", lvglMap)
	font := &lvgl.Font{
		LineHeight: header.get(0, "line_height"),
		BaseLine:   header.get(0, "base_line"),
		BPP:        parts.get(0, "bpp"),
		Packing:    lvgl.Packing(parts.get(0, "bitmap_format")),
		Stride:     parts.get(0, "stride"),
		KernScale:  parts.get(0, "kern_scale"),
		Bitmap:     bitmaps,
		Glyphs:     readLVGLGlyphs(glyphs),
		Maps:       readLVGLMaps(w, maps, parts.get(0, "cmap_num")),
	}
	font.UnderlinePosition = header.get(0, "underline_position")
	font.UnderlineThickness = header.get(0, "underline_thickness")
	switch {
	case parts.get(0, "*kern_dsc") == 0:
	case parts.get(0, "kern_classes") != 0:
		font.Classes = readLVGLClasses(w, parts)
	default:
		font.Pairs = readLVGLPairs(w, parts)
	}
	if w.err != nil {
		return nil, w.err
	}
	decoded, err := font.Decode()
	if err != nil {
		return nil, damagedError(v, err)
	}
	return &Font{Font: decoded, Name: v.Name}, nil
}

func readLVGLGlyphs(t *table) []lvgl.Glyph {
	glyphs := make([]lvgl.Glyph, t.count())
	for i := range glyphs {
		glyphs[i] = lvgl.Glyph{
			Start:   t.get(i, "bitmap_index"),
			Advance: t.get(i, "adv_w"),
			Width:   t.get(i, "box_w"),
			Height:  t.get(i, "box_h"),
			X:       t.get(i, "ofs_x"),
			Y:       t.get(i, "ofs_y"),
		}
	}
	return glyphs
}

// readLVGLMaps reads the first count character maps.
func readLVGLMaps(w *walker, t *table, count int) []lvgl.Map {
	const maxMaps = 1 << 9 // cmap_num has 9 bits
	var maps []lvgl.Map
	for i := range min(t.count(), count, maxMaps) {
		listLength := min(t.get(i, "list_length"), maxCodes)
		rangeLength := t.get(i, "range_length")
		maps = append(maps, lvgl.Map{
			Start:      rune(t.get(i, "range_start")),
			Length:     rangeLength,
			FirstGlyph: t.get(i, "glyph_id_start"),
			Kind:       lvgl.MapKind(t.get(i, "type")),
			Codes:      w.list(t, i, "*unicode_list", listLength),
			IDs:        w.list(t, i, "*glyph_id_ofs_list", max(listLength, min(rangeLength, maxCodes))),
		})
	}
	return maps
}

// readLVGLClasses reads kerning that is stored as a matrix of glyph classes.
func readLVGLClasses(w *walker, parts *table) *lvgl.Classes {
	t := w.table(parts, "*kern_dsc", lvglClasses)
	classes := &lvgl.Classes{LeftCount: t.get(0, "left_class_cnt"), RightCount: t.get(0, "right_class_cnt")}
	classes.Left = w.bytes(t, "*left_class_mapping")
	classes.Right = w.bytes(t, "*right_class_mapping")
	values := w.bytes(t, "*class_pair_values")
	for _, value := range values {
		classes.Values = append(classes.Values, int8(value))
	}
	return classes
}

// readLVGLPairs reads kerning that is stored as a list of glyph pairs.
func readLVGLPairs(w *walker, parts *table) []lvgl.Pair {
	t := w.table(parts, "*kern_dsc", lvglPairs)
	values := w.bytes(t, "*values")
	ids := w.list(t, 0, "*glyph_ids", 2*len(values))
	var pairs []lvgl.Pair
	for i := range min(t.get(0, "pair_cnt"), len(ids)/2) {
		pairs = append(pairs, lvgl.Pair{Left: ids[2*i], Right: ids[2*i+1], Value: int8(values[i])})
	}
	return pairs
}
