package format

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// lvglImage is a picture's type. In LVGL 8 our header makes it a name for lv_img_dsc_t.
const lvglImage = "lv_image_dsc_t"

// lvglMaxFrames is the most that lv_animimg takes: it keeps their number in an int8_t.
const lvglMaxFrames = math.MaxInt8

// includeLVGL brings in LVGL's header, and then one of our snippets.
func includeLVGL(b *decl.Block, snippet string) {
	b.Includes = []decl.Snippet{{File: "lvgl", Name: "include"}, {File: "lvgl", Name: snippet}}
}

// stopLVGL has the compile fail where a condition holds. The reason follows the
// asset's name. A file has each condition once, for the first asset that sets it.
func stopLVGL(b *decl.Block, condition, reason string, args ...any) {
	b.Share("lvgl: "+condition, decl.Snippet{File: "lvgl", Name: "stop", Data: struct{ If, Why string }{
		condition, b.Name + " " + fmt.Sprintf(reason, args...),
	}})
}

func lvglInC(l lvglLayout, method lvgl.Method) Code[*EncodedPicture] {
	return Code[*EncodedPicture]{decl.C: func(b *decl.Block, m *EncodedPicture) {
		includeLVGL(b, "image")
		in8 := l.stopIn8(b, m, method)
		l.stopIn7(b, m)
		l.stopIn9(b, m, method)
		_, count := declareSizes(b, m)
		maps := make([]string, len(m.Parts))
		for i, data := range m.Parts {
			maps[i] = b.Var("map")
			if count != "" {
				maps[i] = b.Var(strconv.Itoa(i) + "_map")
			}
			b.Add(decl.Bytes{Name: maps[i], Parts: slices.Values(l.parts(m, data, method)), Private: true, Attributes: "PIXBAKE_LV_PIXELS"})
		}
		header := l.header(m, method, in8)
		b.Add(decl.Struct{Type: lvglImage, Name: b.Var(""), Length: count, Plain: true, Lines: func(text []byte) []byte {
			for _, name := range maps {
				fields := fmt.Sprintf("%s  sizeof %s, %[2]s, PIXBAKE_LV_RESERVED\n", header, name)
				if count != "" {
					fields = strings.ReplaceAll("  {\n"+fields, "\n  ", "\n    ") + "  },\n"
				}
				text = append(text, fields...)
			}
			return text
		}})
		if count == "" {
			b.Use("lv_image_set_src(image, &{name});\nIn LVGL 8 that is lv_img_set_src.")
			b.Entry = decl.Entry{Element: lvglImage, Data: "&" + b.Var("")}
		} else {
			b.Entry = decl.Entry{Element: lvglImage, Data: b.Var("")}
			declareLVGLFrames(b, m, count)
			declareDelays(b, m)
		}
		if l.colors.Kind() == pixel.Alpha {
			b.Explain("It takes its colour from the style image_recolor (img_recolor in LVGL 8), with image_recolor_opa at LV_OPA_COVER.")
		}
	}}
}

func declareLVGLFrames(b *decl.Block, m *EncodedPicture, count string) {
	if len(m.Frames) > lvglMaxFrames {
		b.Use(fmt.Sprintf("lv_image_set_src(image, &{name}[frame]);\nThere is no {name}_frames, since lv_animimg counts only to %d.", lvglMaxFrames))
		return
	}
	b.Use("lv_animimg_set_src(animation, {name}_frames, {NAME}_FRAMES);\nBefore LVGL 8.3.5, cast the array to lv_img_dsc_t **. One frame is &{name}[frame].")
	b.Add(decl.Struct{Type: "PIXBAKE_LV_FRAME *", Name: b.Var("frames"), Length: count, Plain: true, Lines: func(text []byte) []byte {
		for i := range m.Frames {
			text = fmt.Appendf(text, "  &%s[%d],\n", b.Var(""), i)
		}
		return text
	}})
}

// parts labels the palette and the planes of a frame's data.
func (l lvglLayout) parts(m *EncodedPicture, data []byte, method lvgl.Method) []decl.Part {
	stride := l.format.Stride(m.Width)
	switch palette := 4 * l.format.Colors(); {
	case method != 0:
		const head = 12
		return []decl.Part{{Label: "method, packed size, unpacked size", Data: data[:head]}, {Label: "the stream", Data: data[head:]}}
	case palette > 0:
		return []decl.Part{{Label: "palette: blue, green, red, alpha", Data: data[:palette]}, {Label: "indexes", Data: data[palette:], Row: stride}}
	case l.format == lvgl.RGB565A8:
		return []decl.Part{{Label: "colour", Data: data[:stride*m.Height], Row: stride}, {Label: "alpha", Data: data[stride*m.Height:], Row: m.Width}}
	}
	return []decl.Part{{Data: data, Row: stride}}
}

// header returns the lines of a picture's first field. They go by position, since C++ has no nested designators.
func (l lvglLayout) header(m *EncodedPicture, method lvgl.Method, in8 bool) string {
	flags := "0"
	if method != 0 {
		flags = "LV_IMAGE_FLAGS_COMPRESSED"
	}
	v8 := fmt.Sprintf("  {%s, 0, 0, %d, %d},\n", l.format.Constant(lvgl.V8), m.Width, m.Height)
	v9 := fmt.Sprintf("  {LV_IMAGE_HEADER_MAGIC, %s, %s, %d, %d, %d, 0},\n", l.format9().Constant(lvgl.V9), flags, m.Width, m.Height, l.format.Stride(m.Width))
	switch {
	case l.since == 0:
		return v8
	case !in8:
		return v9
	}
	return "#if PIXBAKE_LV < 900\n" + v8 + "#else\n" + v9 + "#endif\n"
}

// stopIn7 adds what LVGL 7 lacks. In all else it counts as 8.
func (l lvglLayout) stopIn7(b *decl.Block, m *EncodedPicture) {
	const is7 = "PIXBAKE_LV < 800"
	switch name := m.Format.FullName(); {
	case l.format == lvgl.RGB565A8:
		stopLVGL(b, is7, "is %s, which LVGL 7 lacks; set format to %s", name, l.interleaved())
	case l.colors.Kind() == pixel.Indexed:
		stopLVGL(b, is7+" && !LV_IMG_CF_INDEXED", "is %s; set LV_IMG_CF_INDEXED to 1 in lv_conf.h", name)
	case l.colors.Kind() == pixel.Alpha:
		stopLVGL(b, is7+" && !LV_IMG_CF_ALPHA", "is %s; set LV_IMG_CF_ALPHA to 1 in lv_conf.h", name)
	}
}

// interleaved names the format that has each pixel's alpha after its colour, in the byte order of l.
func (l lvglLayout) interleaved() string {
	if l.swapped {
		return lvglName(lvgl.ARGB8565) + "-swapped"
	}
	return lvglName(lvgl.ARGB8565)
}

// stopIn8 keeps the picture from an LVGL 8 that would not draw it, and reports whether any would.
func (l lvglLayout) stopIn8(b *decl.Block, m *EncodedPicture, method lvgl.Method) bool {
	const is8 = "PIXBAKE_LV < 900"
	name := m.Format.FullName()
	switch {
	case !l.in8():
		stopLVGL(b, is8, "is %s, which LVGL 8 lacks; set format to lvgl", name)
		return false
	case method != 0:
		stopLVGL(b, is8, "is compressed, and LVGL 8 has no such pictures; remove compress")
		return false
	case max(m.Width, m.Height) > lvgl.MaxSide8:
		stopLVGL(b, is8, "is %dx%d, and in LVGL 8 a side is at most %d; make it smaller", m.Width, m.Height, lvgl.MaxSide8)
		return false
	case m.Height == 1:
		stopLVGL(b, "PIXBAKE_LV == 804 && LVGL_VERSION_PATCH == 0", "is one row high, and LVGL 8.4.0 draws no such picture; give it two")
	}
	switch l.depth8 {
	case 16:
		stopLVGL(b, is8+" && LV_COLOR_DEPTH != 16", "is %s, which LVGL 8 draws only with LV_COLOR_DEPTH 16; for 32 set format to lvgl-argb8888, and for any to lvgl-i8", name)
		if l.swapped {
			stopLVGL(b, is8+" && !LV_COLOR_16_SWAP", "has the high byte first, and LV_COLOR_16_SWAP is 0; set that to 1, or byte_order to little")
		} else {
			stopLVGL(b, is8+" && LV_COLOR_16_SWAP", "has the low byte first, and LV_COLOR_16_SWAP is 1; set byte_order to big")
		}
	case 32:
		stopLVGL(b, is8+" && LV_COLOR_DEPTH != 32", "is %s, which LVGL 8 draws only with LV_COLOR_DEPTH 32; for 16 set format to lvgl, and for any to lvgl-i8", name)
	}
	return true
}

// stopIn9 keeps the picture from an LVGL 9 that would not draw it.
func (l lvglLayout) stopIn9(b *decl.Block, m *EncodedPicture, method lvgl.Method) {
	const is9 = "PIXBAKE_LV >= 900"
	name := m.Format.FullName()
	switch {
	case l.since == 0:
		stopLVGL(b, is9, "is %s, which only LVGL 8 draws; set format to lvgl, and byte_order to little", name)
		return
	case l.swapped:
		stopLVGL(b, fmt.Sprintf("%s && (PIXBAKE_LV < %d || LV_COLOR_DEPTH != 16)", is9, l.since),
			"has the high byte first, which LVGL 9 draws from %s on, with LV_COLOR_DEPTH 16; set byte_order to little", lvglRelease(l.since))
	case l.since > 900:
		stopLVGL(b, fmt.Sprintf("%s && PIXBAKE_LV < %d", is9, l.since), "is %s, which LVGL draws from %s on; set format to lvgl-i8", name, lvglRelease(l.since))
	}
	if l.support != "" {
		stopLVGL(b, "PIXBAKE_LV >= 902 && LV_USE_DRAW_SW && !LV_DRAW_SW_SUPPORT_"+l.support, "is %s; set LV_DRAW_SW_SUPPORT_%s to 1 in lv_conf.h", name, l.support)
	}
	switch method {
	case lvgl.RLE:
		stopLVGL(b, is9+" && !(LV_USE_RLE && LV_BIN_DECODER_RAM_LOAD)", "is compressed; set LV_USE_RLE and LV_BIN_DECODER_RAM_LOAD to 1 in lv_conf.h")
		if l.format == lvgl.RGB565A8 && m.Width*m.Height%2 == 1 {
			stopLVGL(b, "PIXBAKE_LV == 900", "has an odd number of pixels, which LVGL 9.0 cannot unpack; set compress to lz4")
		}
	case lvgl.LZ4:
		stopLVGL(b, is9+" && !(LV_USE_LZ4 && LV_BIN_DECODER_RAM_LOAD)", "is compressed; set LV_USE_LZ4, LV_USE_LZ4_INTERNAL and LV_BIN_DECODER_RAM_LOAD to 1 in lv_conf.h")
	}
	l.stopForHeap(b, m, method)
}

// stopForHeap checks that LVGL 9's own heap is not too small for the picture even when empty.
func (l lvglLayout) stopForHeap(b *decl.Block, m *EncodedPicture, method lvgl.Method) {
	const leastHeap = 8 << 10 // LVGL's own objects take as much
	size, when := 0, ""
	switch {
	case l.format.Colors() > 0:
		size, when = 4*m.Width*m.Height, " && LV_BIN_DECODER_RAM_LOAD"
	case l.format >= lvgl.A1 && l.format < lvgl.A8:
		size = m.Width * m.Height
	}
	if method != 0 {
		size += len(m.Frames[0])
	}
	if size > leastHeap {
		stopLVGL(b, fmt.Sprintf("PIXBAKE_LV >= 900%s && PIXBAKE_LV_HEAP_UNDER(%d)", when, size),
			"is unpacked into %d bytes of LVGL's heap; raise LV_MEM_SIZE in lv_conf.h, or define PIXBAKE_ALLOW_SMALL_HEAP if pictures have memory of their own", size)
		b.Includes = append(b.Includes, decl.Snippet{File: "lvgl", Name: "heap"})
	}
}
