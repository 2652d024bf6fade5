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
	case s.isPadded(pic):
		lvglErrorIf(b, beforeLVGL9, "has padded rows, and LVGL 8 has no such pictures; remove lvgl_stride_align")
		return false
	}
	if !checkLVGL8Sides(b, pic) {
		return false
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
		if s.format == lvgl.RGB565A8 && s.frameSize(pic)%2 == 1 {
			lvglErrorIf(b, "PIXBAKE_LV == 900",
				"has an odd number of pixels, which LVGL 9.0 cannot unpack; set compress to lz4")
		}
	case lvgl.LZ4:
		lvglErrorIf(b, fromLVGL9+" && !(LV_USE_LZ4 && LV_BIN_DECODER_RAM_LOAD)",
			"is compressed; set LV_USE_LZ4, LV_USE_LZ4_INTERNAL and LV_BIN_DECODER_RAM_LOAD to 1 in lv_conf.h")
	}
	s.checkHeap(b, pic)
}

// checkLVGL8Sides adds the check for a picture that is too large for LVGL 8's header.
// It reports whether the picture fits. One that fits may be too thin, and gets a check for that.
func checkLVGL8Sides(b *decl.Block, pic *EncodedPicture) bool {
	if tooLargeForLVGL8(pic) {
		lvglErrorIf(b, beforeLVGL9,
			"is %dx%d, and in LVGL 8 a side is at most %d; make it smaller", pic.Width, pic.Height, lvgl.MaxSide8)
		return false
	}
	if tooThinForLVGL8(pic) {
		fix := fmt.Sprintf("set width to %d, height to %d and fit to stretch", max(pic.Width, 2), max(pic.Height, 2))
		if pic.Format.WholeFile != nil {
			fix = "make the file at least 2x2"
		}
		// Such a picture is still drawn as a tile in a larger area, as gradients often are.
		const allow = "PIXBAKE_ALLOW_THIN_PICTURES"
		lvglErrorIf(b, beforeLVGL9+" && !defined("+allow+")",
			"is %dx%d, and before LVGL 9 an image of one row or column is not drawn; %s, or define %s if you tile it",
			pic.Width, pic.Height, fix, allow)
	}
	return true
}

// tooThinForLVGL8 reports whether the image widget of LVGL 7 and 8 skips pic.
// Its loop over the tiles stops before the widget's last row and last column.
func tooThinForLVGL8(pic *EncodedPicture) bool { return min(pic.Width, pic.Height) == 1 }

// An lvglNeed is something that LVGL must have to draw a font. The #error line and the
// summary both come from it, so they cannot disagree.
type lvglNeed struct {
	// summary completes "needs ...".
	summary string
	// unmet is a preprocessor condition, and why is the message for it.
	unmet, why string
}

func lvglFontNeeds(tables *lvgl.Font) []lvglNeed {
	var needs []lvglNeed
	compressed := tables.Packing != lvgl.Plain
	switch {
	case compressed && !lvglDrawsCompressed(tables.BPP):
		needs = append(needs, lvglNeed{
			summary: "LVGL 7 or 8",
			unmet:   fromLVGL9,
			why:     "is compressed, which LVGL 9 draws only at 2 and 4 bits a pixel; remove compress, or set bpp to 4",
		})
	case tables.BPP == 8:
		needs = append(needs, lvglNeed{
			summary: "LVGL 8, or 9.3 on",
			unmet:   fromLVGL9 + " && PIXBAKE_LV <= 902",
			why:     "has 8 bits a pixel, which LVGL 9.0 to 9.2 do not draw; set bpp to 4",
		})
	}
	if compressed {
		needs = append(needs, lvglNeed{
			summary: "LV_USE_FONT_COMPRESSED",
			unmet:   "!LV_USE_FONT_COMPRESSED",
			why:     "is compressed; set LV_USE_FONT_COMPRESSED to 1 in lv_conf.h",
		})
	}
	if tables.Large() {
		needs = append(needs, lvglNeed{
			summary: lvglLargeFonts,
			unmet:   "!" + lvglLargeFonts,
			why:     "has over 1 MiB of bitmaps, or too large a glyph; set " + lvglLargeFonts + " to 1 in lv_conf.h",
		})
	}
	return needs
}

// lvglLargeFonts is the setting that widens the fields of a glyph.
const lvglLargeFonts = "LV_FONT_FMT_TXT_LARGE"

// checkLVGLFont adds the checks for a font.
func checkLVGLFont(b *decl.Block, tables *lvgl.Font) {
	for _, need := range lvglFontNeeds(tables) {
		lvglErrorIf(b, need.unmet, "%s", need.why)
	}
}
