// Package lvgl encodes pictures and fonts for LVGL 7.11, and 8.3 and later.
//
// A [Picture] is an lv_image_dsc_t, and a [Font] is an lv_font_t with its
// tables. Both can also be written to and read from the .bin files that LVGL loads
// at run time. Numbers are little-endian, and a byte's first pixel is in its high bits.
//
// # Pictures
//
// A picture's file is a header, followed by the data that [Format] describes.
// In version 9 the header has 12 bytes:
//
//	0       0x19
//	1       format
//	2-3     flags: 1 is premultiplied alpha, and 8 is compressed
//	4-9     width, height and stride, 16 bits each
//	10-11   zero
//
// In versions 7 and 8 it is one 32-bit number:
//
//	bits 0-4     format
//	bits 10-20   width
//	bits 21-31   height
//
// Compressed data has a header of its own:
//
//	0-3     the [Method]
//	4-7     the size of the stream
//	8-11    the size of the data when it is decompressed
//	12...   the stream
//
// # Fonts
//
// LVGL draws a character in three steps:
//
//	code point --[Map]--> glyph id --[Glyph]--> metrics, and an offset --> pixels in Font.Bitmap
//
// A character map (cmap) covers a range of code points, and is of one of four
// kinds. The encoder chooses the ranges and kinds that take the fewest bytes.
// Kerning is a list of [Pair] values or a table of [Classes], whichever is smaller.
// Pixels are plain or run-length encoded: see [Packing].
//
// A font's file is four or five tables. Each table is padded to a multiple of 4
// bytes, and starts with its length (32 bits) and its name. Offsets count from
// the start of the table.
//
//	head   the line's metrics, and the number of bits in each field of a glyph
//	cmap   a count; 16 bytes for each map; the lists of the maps
//	loca   a count; the offset of each glyph in glyf
//	glyf   for each glyph, as bit fields: advance, x, y, width, height, pixels
//	kern   pairs or classes, if the font has kerning
package lvgl

// A Version is a major version of LVGL.
type Version int

// The versions whose files this package writes.
const (
	V7 Version = 7 // has the picture formats of version 8, except RGB565A8
	V8 Version = 8
	V9 Version = 9
)

// maxPixels limits the decoded size of a picture or of a whole font,
// because a small file can claim any size.
const maxPixels = 1 << 26
