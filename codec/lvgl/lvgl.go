// Package lvgl encodes pictures and fonts for LVGL 7.11, and 8.3 and later.
//
// A [Picture] is an lv_image_dsc_t, and a [Font] is an lv_font_t with its
// tables. Both also go to and from the .bin files that LVGL loads at run time.
// Numbers are little-endian, and a byte's first pixel is in its high bits.
//
// A picture's file is a header and the data, which [Format] describes:
//
//	version 9   0x19, format, flags (16 bits), width (16), height (16), stride (16), 0 (16)
//	version 8   32 bits: format in 0-4, width in 10-20, height in 21-31
//
// Flag 8 says that the data is compressed:
//
//	method (32), bytes of the stream (32), bytes unpacked (32), the stream
//
// [EncodeFontFile] has the layout of a font's file.
package lvgl

// A Version is a major version of LVGL.
type Version int

// The versions whose files this package writes.
const (
	V7 Version = 7 // its pictures are those of 8, but for RGB565A8
	V8 Version = 8
	V9 Version = 9
)

// maxPixels is the most that a compressed picture or a whole font may decode
// to, since a small file can claim any size.
const maxPixels = 1 << 26
