package firmware

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// The types whose variables are more than bytes.
const (
	gfxFont     = "GFXfont"
	gfxGlyph    = "GFXglyph"
	lvglFont    = "lv_font_t"
	lvglParts   = "lv_font_fmt_txt_dsc_t"
	lvglGlyph   = "lv_font_fmt_txt_glyph_dsc_t"
	lvglMap     = "lv_font_fmt_txt_cmap_t"
	lvglPairs   = "lv_font_fmt_txt_kern_pair_t"
	lvglClasses = "lv_font_fmt_txt_kern_classes_t"
	halfWord    = "uint16_t"
)

// fieldsOf returns the fields of one of those types, in order, with a star before
// a pointer. It leaves out those of LVGL's that say nothing of the glyphs.
func fieldsOf(typeName string) string {
	switch typeName {
	case gfxFont:
		return "*bitmap *glyph first last yAdvance"
	case gfxGlyph:
		return "bitmapOffset width height xAdvance xOffset yOffset"
	case lvglFont:
		return "line_height base_line *dsc subpx"
	case lvglParts:
		return "*glyph_bitmap *glyph_dsc *cmaps *kern_dsc kern_scale cmap_num bpp kern_classes bitmap_format stride"
	case lvglGlyph:
		return "bitmap_index adv_w box_w box_h ofs_x ofs_y"
	case lvglMap:
		return "range_start range_length glyph_id_start *unicode_list *glyph_id_ofs_list list_length type"
	case lvglPairs:
		return "*glyph_ids *values pair_cnt glyph_ids_size"
	case lvglClasses:
		return "*class_pair_values *left_class_mapping *right_class_mapping left_class_cnt right_class_cnt"
	case halfWord:
		return "value"
	}
	return ""
}

// maxValues bounds those of the variables that are more than bytes.
const maxValues = 1 << 24

// A variable is an array or a struct, with what its initializer holds.
type variable struct {
	name, typeName string
	index          int // in its file
	// fields is nil for an array of bytes, which data holds.
	fields []string
	data   []byte
	// values holds the fields of one struct after another. A pointer counts in pointers from 1; 0 is NULL.
	values   []int32
	pointers []string
	// next is the field of the last struct that a value without a designator goes to.
	next int

	// ascent and height are the constants that pixbake writes beside a font; height is 0 without them.
	ascent, height int
	// outside is a macro that decides on part of the initializer, and that the file does not define.
	outside string
	// skippedAt is the depth of the #if that switches the definition off, or 0.
	skippedAt int
	err       error
}

func (v *variable) isFont() bool { return v.typeName == gfxFont || v.typeName == lvglFont }

// count returns how many structs v holds.
func (v *variable) count() int { return len(v.values) / max(len(v.fields), 1) }

// get returns a field of struct i.
func (v *variable) get(i int, field string) int {
	return int(v.values[i*len(v.fields)+slices.Index(v.fields, field)])
}

// set stores the value of some tokens, which stand for value if isNumber. As in
// C, a struct is zero in all that it is not given.
func (v *variable) set(designator string, tokens []lex.Token, value int64, isNumber bool) {
	if v.fields == nil {
		if !isNumber || value < math.MinInt8 || value > math.MaxUint8 {
			v.refuse(tokens[0])
		}
		v.data = append(v.data, byte(value))
		return
	}
	if len(v.values) == 0 || designator == "" && v.next == len(v.fields) {
		v.values, v.next = append(v.values, make([]int32, len(v.fields))...), 0
		if len(v.values) > maxValues {
			v.err = fmt.Errorf("%s has more than %d values, which is the limit; use a smaller font", v.name, maxValues)
		}
	}
	if designator != "" {
		i := slices.IndexFunc(v.fields, func(field string) bool { return strings.TrimPrefix(field, "*") == designator })
		if i < 0 {
			return
		}
		v.next = i
	}
	field := &v.values[len(v.values)-len(v.fields)+v.next]
	isPointer := v.fields[v.next][0] == '*'
	v.next++
	if isNumber && value >= math.MinInt32 && value <= math.MaxInt32 && (value == 0 || !isPointer) {
		*field = int32(value)
		return
	}
	// What counts of (GFXglyph *)name, or of const_cast<uint8_t *>(&name[0]), is its last name.
	for _, t := range slices.Backward(tokens) {
		if t.IsName() && isPointer {
			v.pointers = append(v.pointers, t.Text)
			*field = int32(len(v.pointers))
			return
		}
	}
	v.refuse(tokens[0])
}

// startStruct follows the brace that opens one of an array's.
func (v *variable) startStruct() {
	v.next = len(v.fields)
	v.set("", nil, 0, true)
	v.next = 0
}

func (v *variable) refuse(t lex.Token) {
	if v.err == nil {
		v.err = fmt.Errorf("line %d has %.20q, which is not a value that %s can hold; write each as a plain number", t.Line, t.Text, v.name)
	}
}
