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
//  1. [FindPicture] returns the row that the format key names. Package picture then takes the row's
//     Reversed if a key asks for the other order, and calls Choose if the row is a family.
//  2. The row's Encode converts each frame to bytes. Package picture, which has the
//     frames and the manifest's keys, collects them in an [EncodedPicture].
//  3. [EncodedPicture.Store] packs the frames into the data that firmware holds, using one of
//     the storages that [Picture.Storages] offers for the compress key. A [Storage] may add a header, or compress.
//  4. [EncodedPicture.Declare] fills a [decl.Block] with constants and arrays, which package emit prints.
//  5. For a preview, [EncodedPicture.Pictures] unpacks and decodes the stored data again,
//     so that the preview shows what the device will show.
//
// A font has no separate storage. Its steps are [FindFont], [EncodeFont] and [EncodedFont.Declare].
//
// # Reading back
//
// A source may itself be bytes for a display: a C array, or a .bin file. Package
// readback turns those into a picture or a font. It knows no display library, and
// learns everything from the rows. For a picture it uses:
//
//   - [FindLabel], to find the row from the comment that pixbake wrote above an array;
//   - the row's [Container], to read a library's own header or struct, such as LVGL's,
//     which gives the size and the format;
//   - the storage's Measure, if the stored data starts with its size, as an Arduboy sprite does;
//   - the storage's Unpack and the row's Decode, to get the pixels as a preview does.
//
// So every picture row can be read back, and only a header needs extra work.
//
// A font can be read back only if its row has one of two fields. Read decodes a font that
// is a single run of bytes, as in U8g2. Structs reads C source in which a font is a struct
// that points to several arrays, as in Adafruit GFX. Each row is tried in turn. If none
// fits, HasMagic and [Font.IsMentionedIn] choose the row whose error is shown.
//
// # Terms
//
//   - A mask is a 1-bit picture with a set bit for each opaque pixel of a frame.
//   - A twin is a format in its other bit order or byte order. It has the same Name, is not listed in
//     the table, and is reached through [Picture.Reversed] or an alias such as rgb565-le.
//   - A family is a row, such as lvgl, that chooses one of several other rows to suit each picture.
//   - A glyph's code is the number that a font stores it under: a code point, unless the remap key
//     moved it. The type [Code] is unrelated, and is about generated source code.
//   - To pack is to turn frames or glyphs into the data that firmware holds, with or without
//     compression. Package pack is only one such way, the one for compress = "pixbake".
//
// Three fields are called Progmem. The row's field says whether the draw call reads program
// memory. That is the default for the encoded asset's field, which the progmem key overrides.
// The block's field says where the data really is. It is false in every language but C,
// and in C it is also true if the whole file has attribute = "PROGMEM".
//
// Package decl explains the terms of generated code, such as pair, index and program memory.
//
// # Files
//
// These files hold the table and its types:
//
//	table.go        the list of rows
//	libraries.go    which display library takes which format
//	format.go       what the rows of pictures and of fonts have in common
//	picture.go      the row of a picture
//	storage.go      an encoded picture, and its storages
//	font.go         the row of a font, and an encoded font
//	language.go     Declare, and the advice when a format lacks a language
//	container.go    a library's header or struct, for reading back
//	wholefile.go    a format that holds the source's own file
//	label.go        the format's name in generated comments, for reading back
//	suggest.go      the format that a message proposes
//	errors.go       message codes for the errors of codecs
//
// Rows share these building blocks:
//
//	arrays.go       a picture's frames as plain arrays, in every language
//	order.go        twins
//	pack.go         compress = "pixbake", with its Go decoder in pack_go.go
//	levels.go       frames with one byte for each pixel
//	fontcode.go     the declarations that every font has
//	cells.go        fonts that come with their own lookup functions
//	array_alias.go  a second name for an array that a variable would hide
//	gofont.go       the methods of a font in Go
//	gosource.go     Go source text with placeholders
//
// The other files hold the rows of one display library or one kind of format.
// Longer functions in C, Python and Rust come from the files of package templates.
// Those in Go are raw strings beside their row.
//
// # Adding a format
//
// The steps are in docs/architecture.md. Good rows to copy are gray.go for plain
// arrays, arduboy.go for a picture with its own storage, and u8x8.go for a font.
package format
