package format

import (
	"fmt"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// pixbake cannot see which version of LVGL the firmware uses, nor its lv_conf.h. Where LVGL would
// silently draw nothing or the wrong colours, the generated C stops the compile with an #error instead.

// Preprocessor conditions for the versions of LVGL. See [lvglRelease].
const (
	beforeLVGL8 = "PIXBAKE_LV < 800"
	beforeLVGL9 = "PIXBAKE_LV < 900"
	fromLVGL9   = "PIXBAKE_LV >= 900"
)

// lvglErrorIf adds an #error line under a preprocessor condition. The message is the asset's name,
// followed by the formatted text. A file has each condition only once, for the first asset that adds it.
func lvglErrorIf(b *decl.Block, condition, format string, args ...any) {
	data := struct{ If, Why string }{If: condition, Why: b.Name + " " + fmt.Sprintf(format, args...)}
	b.Share("lvgl: "+condition, decl.Snippet{File: "lvgl", Name: "stop", Data: data})
}

// checkLVGL7 adds the checks that only LVGL 7 needs. The checks for LVGL 8 apply to it too.
func (l lvglLayout) checkLVGL7(b *decl.Block, pic *EncodedPicture) {
	name := pic.Format.FullName()
	switch {
	case l.format == lvgl.RGB565A8:
		lvglErrorIf(b, beforeLVGL8, "is %s, which LVGL 7 lacks; set format to %s", name, l.interleavedName())
	case l.colors.Kind() == pixel.Indexed:
		lvglErrorIf(b, beforeLVGL8+" && !LV_IMG_CF_INDEXED", "is %s; set LV_IMG_CF_INDEXED to 1 in lv_conf.h", name)
	case l.colors.Kind() == pixel.Alpha:
		lvglErrorIf(b, beforeLVGL8+" && !LV_IMG_CF_ALPHA", "is %s; set LV_IMG_CF_ALPHA to 1 in lv_conf.h", name)
	}
}

// checkLVGL8 adds the checks for LVGL 8. It reports whether LVGL 8 can draw the picture with the right settings.
func (s lvglStorage) checkLVGL8(b *decl.Block, pic *EncodedPicture) bool {
	name := pic.Format.FullName()
	switch {
	case !s.inLVGL8():
		lvglErrorIf(b, beforeLVGL9, "is %s, which LVGL 8 lacks; set format to lvgl", name)
		return false
	case s.isCompressed():
		lvglErrorIf(b, beforeLVGL9, "is compressed, and LVGL 8 has no such pictures; remove compress")
		return false
	case tooLargeForLVGL8(pic):
		lvglErrorIf(b, beforeLVGL9,
			"is %dx%d, and in LVGL 8 a side is at most %d; make it smaller", pic.Width, pic.Height, lvgl.MaxSide8)
		return false
	}
	if pic.Height == 1 {
		lvglErrorIf(b, "PIXBAKE_LV == 804 && LVGL_VERSION_PATCH == 0",
			"is one row high, and LVGL 8.4.0 draws no such picture; give it two")
	}
	switch s.depthIn8 {
	case 16:
		lvglErrorIf(b, beforeLVGL9+" && LV_COLOR_DEPTH != 16",
			"is %s, which LVGL 8 draws only with LV_COLOR_DEPTH 16; "+
				"for 32 set format to lvgl-argb8888, and for any to lvgl-i8", name)
		if s.swapped {
			lvglErrorIf(b, beforeLVGL9+" && !LV_COLOR_16_SWAP",
				"has the high byte first, and LV_COLOR_16_SWAP is 0; set that to 1, or byte_order to little")
		} else {
			lvglErrorIf(b, beforeLVGL9+" && LV_COLOR_16_SWAP",
				"has the low byte first, and LV_COLOR_16_SWAP is 1; set byte_order to big")
		}
	case 32:
		lvglErrorIf(b, beforeLVGL9+" && LV_COLOR_DEPTH != 32",
			"is %s, which LVGL 8 draws only with LV_COLOR_DEPTH 32; "+
				"for 16 set format to lvgl, and for any to lvgl-i8", name)
	}
	return true
}

// checkLVGL9 adds the checks for LVGL 9.
func (s lvglStorage) checkLVGL9(b *decl.Block, pic *EncodedPicture) {
	name := pic.Format.FullName()
	tooOld := fmt.Sprintf("PIXBAKE_LV < %d", s.since)
	switch {
	case !s.inLVGL9():
		lvglErrorIf(b, fromLVGL9, "is %s, which only LVGL 8 draws; set format to lvgl, and byte_order to little", name)
		return
	case s.swapped:
		lvglErrorIf(b, fromLVGL9+" && ("+tooOld+" || LV_COLOR_DEPTH != 16)",
			"has the high byte first, which LVGL 9 draws from %s on, with LV_COLOR_DEPTH 16; "+
				"set byte_order to little", s.since)
	case s.since > 900:
		lvglErrorIf(b, fromLVGL9+" && "+tooOld,
			"is %s, which LVGL draws from %s on; set format to lvgl-i8", name, s.since)
	}
	if s.support != "" {
		setting := "LV_DRAW_SW_SUPPORT_" + s.support
		lvglErrorIf(b, "PIXBAKE_LV >= 902 && LV_USE_DRAW_SW && !"+setting,
			"is %s; set %s to 1 in lv_conf.h", name, setting)
	}
	switch s.method {
	case lvgl.RLE:
		lvglErrorIf(b, fromLVGL9+" && !(LV_USE_RLE && LV_BIN_DECODER_RAM_LOAD)",
			"is compressed; set LV_USE_RLE and LV_BIN_DECODER_RAM_LOAD to 1 in lv_conf.h")
		if s.format == lvgl.RGB565A8 && pic.Width*pic.Height%2 == 1 {
			lvglErrorIf(b, "PIXBAKE_LV == 900",
				"has an odd number of pixels, which LVGL 9.0 cannot unpack; set compress to lz4")
		}
	case lvgl.LZ4:
		lvglErrorIf(b, fromLVGL9+" && !(LV_USE_LZ4 && LV_BIN_DECODER_RAM_LOAD)",
			"is compressed; set LV_USE_LZ4, LV_USE_LZ4_INTERNAL and LV_BIN_DECODER_RAM_LOAD to 1 in lv_conf.h")
	}
	s.checkHeap(b, pic)
}

// checkHeap adds a check that LVGL 9's heap, even when empty, is not too small for the unpacked picture.
func (s lvglStorage) checkHeap(b *decl.Block, pic *EncodedPicture) {
	const smallestHeap = 8 << 10 // bytes; LVGL's own objects need this much
	condition := fromLVGL9
	needed := 0
	switch {
	case s.format.Colors() > 0: // indexes are expanded to ARGB8888
		needed = 4 * pic.Width * pic.Height
		condition += " && LV_BIN_DECODER_RAM_LOAD"
	case s.format == lvgl.A1, s.format == lvgl.A2, s.format == lvgl.A4: // these are expanded to A8
		needed = pic.Width * pic.Height
	}
	if s.isCompressed() {
		needed += len(pic.Frames[0])
	}
	if needed <= smallestHeap {
		return
	}
	lvglErrorIf(b, fmt.Sprintf("%s && PIXBAKE_LV_HEAP_UNDER(%d)", condition, needed),
		"is unpacked into %d bytes of LVGL's heap; raise LV_MEM_SIZE in lv_conf.h, "+
			"or define PIXBAKE_ALLOW_SMALL_HEAP if pictures have memory of their own", needed)
	b.Includes = append(b.Includes, decl.Snippet{File: "lvgl", Name: "heap"})
}

// checkLVGLFont adds the checks for a font.
func checkLVGLFont(b *decl.Block, tables *lvgl.Font) {
	if tables.Packing != lvgl.Plain {
		if !lvglDrawsCompressed(tables.BPP) {
			lvglErrorIf(b, fromLVGL9,
				"is compressed, which LVGL 9 draws only at 2 and 4 bits a pixel; remove compress, or set bpp to 4")
		}
		lvglErrorIf(b, "!LV_USE_FONT_COMPRESSED", "is compressed; set LV_USE_FONT_COMPRESSED to 1 in lv_conf.h")
	}
	if tables.BPP == 8 {
		lvglErrorIf(b, fromLVGL9+" && PIXBAKE_LV <= 902",
			"has 8 bits a pixel, which LVGL 9.0 to 9.2 do not draw; set bpp to 4")
	}
	if tables.Large() {
		lvglErrorIf(b, "!LV_FONT_FMT_TXT_LARGE",
			"has over 1 MiB of bitmaps, or too large a glyph; set LV_FONT_FMT_TXT_LARGE to 1 in lv_conf.h")
	}
}
