package lvgl

import (
	"fmt"
	"strings"
)

// A Format is the way in which a picture stores its pixels. Its value equals
// LVGL 9's LV_COLOR_FORMAT_ constant. Rows run from the top and are padded
// to a byte. Alpha is not premultiplied unless the name says so, and 255 is opaque.
type Format uint8

// The formats.
const (
	L8                    Format = 6 // grey
	I1                    Format = 7 // a palette of 2, 4, 16 or 256 colours as B G R A, then rows of indexes
	I2                    Format = 8
	I4                    Format = 9
	I8                    Format = 10
	A1                    Format = 11 // only alpha
	A2                    Format = 12
	A4                    Format = 13
	A8                    Format = 14
	RGB888                Format = 15 // B G R
	ARGB8888              Format = 16 // B G R A
	XRGB8888              Format = 17 // B G R 255
	RGB565                Format = 18 // gggbbbbb rrrrrggg
	ARGB8565              Format = 19 // RGB565, alpha; only LVGL 8 draws it
	RGB565A8              Format = 20 // all rows of RGB565, then all rows of A8 at half the stride
	AL88                  Format = 21 // grey, alpha
	ARGB8888Premultiplied Format = 26 // B G R times alpha, A
	RGB565Swapped         Format = 27 // rrrrrggg gggbbbbb
)

// The codes of LVGL 8's formats whose pixels depend on LV_COLOR_DEPTH.
const (
	trueColor      = 4
	trueColorAlpha = 5
	chromaKeyed    = 6
)

type formatInfo struct {
	name  string // in LVGL 9, without the prefix LV_COLOR_FORMAT_
	bits  int    // per pixel, not counting a separate alpha plane
	name8 string // in LVGL 8, without the prefix LV_IMG_CF_; empty if LVGL 8 lacks the format
	code8 byte   // the number of the format in LVGL 8
}

var formats = [...]formatInfo{
	L8:                    {"L8", 8, "", 0},
	I1:                    {"I1", 1, "INDEXED_1BIT", 7},
	I2:                    {"I2", 2, "INDEXED_2BIT", 8},
	I4:                    {"I4", 4, "INDEXED_4BIT", 9},
	I8:                    {"I8", 8, "INDEXED_8BIT", 10},
	A1:                    {"A1", 1, "ALPHA_1BIT", 11},
	A2:                    {"A2", 2, "ALPHA_2BIT", 12},
	A4:                    {"A4", 4, "ALPHA_4BIT", 13},
	A8:                    {"A8", 8, "ALPHA_8BIT", 14},
	RGB888:                {"RGB888", 24, "", 0},
	ARGB8888:              {"ARGB8888", 32, "TRUE_COLOR_ALPHA", trueColorAlpha},
	XRGB8888:              {"XRGB8888", 32, "TRUE_COLOR", trueColor},
	RGB565:                {"RGB565", 16, "TRUE_COLOR", trueColor},
	ARGB8565:              {"ARGB8565", 24, "TRUE_COLOR_ALPHA", trueColorAlpha},
	RGB565A8:              {"RGB565A8", 16, "RGB565A8", 20},
	AL88:                  {"AL88", 16, "", 0},
	ARGB8888Premultiplied: {"ARGB8888_PREMULTIPLIED", 32, "", 0},
	RGB565Swapped:         {"RGB565_SWAPPED", 16, "TRUE_COLOR", trueColor},
}

// info returns the zero formatInfo if f is not a format.
func (f Format) info() formatInfo {
	if int(f) >= len(formats) {
		return formatInfo{}
	}
	return formats[f]
}

func (f Format) check() error {
	if f.info().bits == 0 {
		return fmt.Errorf("%d is not a colour format that LVGL's converter writes", f)
	}
	return nil
}

// String returns the format's name in LVGL 9, such as "RGB565A8".
func (f Format) String() string { return f.info().name }

// Constant returns the name that a version has for f in C, or "" if it has none.
func (f Format) Constant(v Version) string {
	prefix, name := "LV_COLOR_FORMAT_", f.info().name
	if v <= V8 {
		prefix, name = "LV_IMG_CF_", f.info().name8
	}
	if name == "" {
		return ""
	}
	return prefix + name
}

// ParseFormat returns the format that a C constant of either version names.
// Constants such as LV_IMG_CF_TRUE_COLOR depend on LV_COLOR_DEPTH. Pass its value, 16 or 32, as depth.
func ParseFormat(constant string, depth int) (Format, bool) {
	switch strings.TrimPrefix(constant, "LV_IMG_CF_") {
	case "TRUE_COLOR", "TRUE_COLOR_CHROMA_KEYED", "LV_COLOR_FORMAT_NATIVE":
		return formatForDepth(depth, RGB565, XRGB8888)
	case "TRUE_COLOR_ALPHA":
		return formatForDepth(depth, ARGB8565, ARGB8888)
	case "LV_COLOR_FORMAT_NATIVE_WITH_ALPHA":
		return formatForDepth(depth, RGB565A8, ARGB8888)
	}
	for f := range Format(len(formats)) {
		if constant != "" && (constant == f.Constant(V9) || constant == f.Constant(V8)) {
			return f, true
		}
	}
	return 0, false
}

func formatForDepth(depth int, at16, at32 Format) (Format, bool) {
	switch depth {
	case 16:
		return at16, true
	case 32:
		return at32, true
	}
	return 0, false
}

// Colors returns how many entries the format's palette has, or 0.
func (f Format) Colors() int {
	if f < I1 || f > I8 {
		return 0
	}
	return 1 << f.info().bits
}

// paletteEntrySize is the size of a colour in a palette, which is an ARGB8888 pixel.
const paletteEntrySize = 4

func (f Format) paletteSize() int { return paletteEntrySize * f.Colors() }

// unitSize returns the bytes in a pixel, rounded up. It is the unit of [RLE].
func (f Format) unitSize() int { return f.Stride(1) }

func (f Format) onlyAlpha() bool { return f >= A1 && f <= A8 }

// Stride returns the fewest bytes that hold a row of the given width.
func (f Format) Stride(width int) int { return (width*f.info().bits + 7) / 8 }

// Size returns how many bytes a picture's data takes, uncompressed.
func (f Format) Size(width, height int) int { return f.size(f.Stride(width), height) }

func (f Format) size(stride, height int) int {
	if f == RGB565A8 {
		return (stride + stride/2) * height
	}
	return f.paletteSize() + stride*height
}
