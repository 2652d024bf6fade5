// Package format is the table of the byte formats that pixbake can write.
//
// A format is a codec and a row. The codec, a package under codec/, converts
// between pixels and bytes. The row, a [Picture] or a [Font] in this package,
// tells the rest of pixbake everything else: the format's name, what it can hold,
// which screen previews it, and what it declares in each programming language.
// No other package compares a format's name.
//
// # Example
//
// This is a complete row, for a picture with one byte for each pixel:
//
//	coded(rgb.Bits332.Size, rgb.Bits332.Encode, rgb.Bits332.Decode, Picture{
//		About:   About{Name: "rgb332", Title: "RGB332", For: "TFTs in 256 colours", Screen: TFT},
//		Colors:  pixel.RGB332,
//		Storage: arrays{c: "color = {data}[y * {NAME}_WIDTH + x];"}.storage(),
//	})
//
// The function coded connects the row to its codec. Colors says what a picture
// must be reduced to before it is encoded. Storage says that firmware holds the
// bytes as a plain array, and gives the draw call: the line of example code that
// is printed in the comment above the array.
//
// # From a row to generated code
//
// A picture goes through these steps:
//
//  1. [FindPicture] returns the row that the format key names.
//  2. The row's Encode converts each frame to bytes, which are collected in an [EncodedPicture].
//  3. [EncodedPicture.Store] packs the frames into the data that firmware holds, using one of
//     the row's storages. A [Storage] may add a header, or compress.
//  4. [EncodedPicture.Declare] fills a [decl.Block] with constants and arrays, which package emit prints.
//  5. For a preview, [EncodedPicture.Pictures] unpacks and decodes the stored data again,
//     so that the preview shows what the device will show.
//
// A font has no separate storage. Its steps are [FindFont], [EncodeFont] and [EncodedFont.Declare].
//
// # Terms
//
//   - A mask is a 1-bit picture with a set bit for each opaque pixel of a frame.
//   - A twin is a format in its other bit order or byte order. It has the same Name, is not listed in
//     the table, and is reached through [Picture.Reversed] or an alias such as rgb565-le.
//   - A code is the number that a font stores a glyph under: a code point, unless the remap key moved it.
//
// Package decl explains the terms of generated code, such as pair, index and program memory.
//
// # Files
//
// table.go lists the rows, and libraries.go says which display library takes which
// format. picture.go, storage.go and font.go define the types above. Rows share
// these building blocks:
//
//	arrays.go       a picture's frames as plain arrays, in every language
//	order.go        twins
//	pack.go         compress = "pixbake"
//	fontcode.go     the declarations that every font has
//	cells.go        fonts that come with their own lookup functions
//	gofont.go       the methods of a font in Go
//	gosource.go     Go source text with placeholders
//
// Most other files hold the rows of one display library or one family of formats.
// Longer functions in C, Python and Rust come from the files of package templates.
// Those in Go are raw strings beside their row.
//
// # Adding a format
//
// Write the row in the file of its library, and list it in table.go and in
// libraries.go. Good rows to copy are gray.go for plain arrays, arduboy.go for a
// picture with its own storage, and u8x8.go for a font.
package format
