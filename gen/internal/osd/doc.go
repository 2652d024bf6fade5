// Package osd builds an [osd.NAME] table into a font for the MAX7456, the chip that draws
// the on-screen display (OSD) of a flight controller.
//
// A font has one or two pages of 256 characters. A character has 12x18 pixels, each black, white
// or transparent, and its position is its index in the font. Package mcm has the byte layout.
//
// The firmware, Betaflight or INAV, expects its letters, symbols and logos at fixed positions,
// which this package calls a layout. So a build starts from an existing font, and changes only
// the characters that the manifest asks for:
//
//  1. Read the source. It is an .mcm or .bin file, or a sheet, which is one picture of all the
//     characters (read.go). It can also be a folder of tiles: pictures named by their positions (tiles.go).
//  2. Choose the firmware (osd.go) and its layout (layout.go).
//  3. Draw the art, which means the pictures of the logo, pilot_logo and glyphs keys (draw.go, art.go).
//  4. Redraw the letters, in white with a black outline (letters.go).
//  5. Write the metadata (metadata.go). The info character, at position 255, records the font's version
//     and layout. INAV instead wants its marker at 255 and 256, and reports an invalid font without it.
//
// Steps 1 and 3 reduce a picture to the three colours of the chip (color.go), and cut it into characters (cut.go).
package osd
