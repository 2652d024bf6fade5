package firmware

import (
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
)

// knownConstant gives the names that a font uses from its library's headers.
func knownConstant(name string) (value int64, ok bool) {
	switch name {
	case "NULL", "nullptr", "LV_FONT_SUBPX_NONE", "LV_FONT_FMT_TXT_PLAIN":
		return 0, true
	case "LV_FONT_SUBPX_HOR", "LV_FONT_SUBPX_VER", "LV_FONT_FMT_TXT_COMPRESSED":
		return 1, true
	}
	for kind := lvgl.Format0Full; kind <= lvgl.SparseTiny && strings.HasPrefix(name, "LV_FONT_FMT_TXT_CMAP_"); kind++ {
		if name == kind.Constant() {
			return int64(kind), true
		}
	}
	return 0, false
}

// decodeLVGL reads an lv_font_t, as lv_font_conv and pixbake write them.
func (f *File) decodeLVGL(v *variable) (*Font, error) {
	w := walker{File: f}
	parts := w.follow(v, 0, "*dsc", lvglParts)
	switch {
	case w.err != nil:
		return nil, w.err
	case v.get(0, "subpx") != 0:
		return nil, fmt.Errorf("%s is drawn for an LCD's subpixels; convert it again without them", v.name)
	}
	bitmaps := w.follow(parts, 0, "*glyph_bitmap", "")
	font := &lvgl.Font{
		LineHeight: v.get(0, "line_height"), BaseLine: v.get(0, "base_line"),
		BPP: parts.get(0, "bpp"), Packing: lvgl.Packing(parts.get(0, "bitmap_format")), Stride: parts.get(0, "stride"),
		KernScale: parts.get(0, "kern_scale"), Bitmap: bitmaps.data,
	}
	glyphs := w.follow(parts, 0, "*glyph_dsc", lvglGlyph)
	for i := range glyphs.count() {
		font.Glyphs = append(font.Glyphs, lvgl.Glyph{
			Start: glyphs.get(i, "bitmap_index"), Advance: glyphs.get(i, "adv_w"),
			Width: glyphs.get(i, "box_w"), Height: glyphs.get(i, "box_h"), X: glyphs.get(i, "ofs_x"), Y: glyphs.get(i, "ofs_y"),
		})
	}
	const mostMaps = 1 << 9 // cmap_num has 9 bits
	maps := w.follow(parts, 0, "*cmaps", lvglMap)
	for i := range min(maps.count(), parts.get(0, "cmap_num"), mostMaps) {
		length := min(maps.get(i, "list_length"), maxCodes)
		font.Maps = append(font.Maps, lvgl.Map{
			Start: rune(maps.get(i, "range_start")), Length: maps.get(i, "range_length"),
			FirstGlyph: maps.get(i, "glyph_id_start"), Kind: lvgl.MapKind(maps.get(i, "type")),
			Codes: w.list(maps, i, "*unicode_list", length), IDs: w.list(maps, i, "*glyph_id_ofs_list", max(length, min(maps.get(i, "range_length"), maxCodes))),
		})
	}
	w.readKerning(font, parts)
	if w.err != nil {
		return nil, w.err
	}
	decoded, err := font.Decode()
	if err != nil {
		return nil, damaged(v, err)
	}
	result := &Font{Font: decoded, Name: v.name}
	result.warnOfMacro(bitmaps, glyphs, maps) // the structs' own #ifs only choose fields for a version
	return result, nil
}

func (w *walker) readKerning(font *lvgl.Font, parts *variable) {
	switch {
	case parts.get(0, "*kern_dsc") == 0:
	case parts.get(0, "kern_classes") != 0:
		if classes := w.follow(parts, 0, "*kern_dsc", lvglClasses); w.err == nil {
			font.Classes = &lvgl.Classes{
				Left: w.follow(classes, 0, "*left_class_mapping", "").data, LeftCount: classes.get(0, "left_class_cnt"),
				Right: w.follow(classes, 0, "*right_class_mapping", "").data, RightCount: classes.get(0, "right_class_cnt"),
			}
			for _, value := range w.follow(classes, 0, "*class_pair_values", "").data {
				font.Classes.Values = append(font.Classes.Values, int8(value))
			}
		}
	default:
		if pairs := w.follow(parts, 0, "*kern_dsc", lvglPairs); w.err == nil {
			values := w.follow(pairs, 0, "*values", "").data
			ids := w.list(pairs, 0, "*glyph_ids", 2*len(values))
			for i := range min(pairs.get(0, "pair_cnt"), len(ids)/2) {
				font.Pairs = append(font.Pairs, lvgl.Pair{Left: ids[2*i], Right: ids[2*i+1], Value: int8(values[i])})
			}
		}
	}
}

// list returns at most so many of the bytes or half words that a field points to, if it is not NULL.
func (w *walker) list(v *variable, i int, field string, most int) []uint16 {
	if v.get(i, field) == 0 {
		return nil
	}
	array := w.follow(v, i, field, "", halfWord)
	list := make([]uint16, max(min(len(array.data)+len(array.values), most), 0))
	for i := range list {
		if array.fields == nil {
			list[i] = uint16(array.data[i])
		} else {
			list[i] = uint16(array.values[i])
		}
	}
	return list
}
