// Package readback turns a display's bytes back into a picture or a font, so that
// an array in a firmware, or an earlier output of pixbake, can be a source.
//
// The package knows no display library. All that is special to a format comes from
// the format's row: the Decode function, the Storage that unpacks a compression, and
// the Container that reads a library's own header or struct. For fonts it is the
// row's Read function, or the row's Structs.
//
// Reading a picture back has two steps:
//
//  1. [Reader.Find] picks the array, or takes the whole of a binary file, and gathers
//     what is said about the bytes (find.go, choose.go).
//  2. [Array.Open] settles the size, and checks it against the length (open.go, size.go).
//     If they do not fit, advice.go works out which keys would help.
//
// The bytes do not say how wide they are, or which format they are in. That comes from
// the first of these that gives it:
//
//   - the keys source_format, source_width and source_height;
//   - the comment that pixbake wrote above the array (own.go);
//   - a container, such as LVGL's descriptor;
//   - constants named after the array, such as LOGO_WIDTH;
//   - the comment of the converter image2cpp, if the length agrees with it;
//   - for the one side that is still unknown, the length.
package readback
