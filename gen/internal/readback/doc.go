// Package readback turns a display's bytes back into a picture or a font, so that
// an array in a firmware, or an earlier output of pixbake, can be a source.
//
// The package knows no display library. All that is special to a format comes from
// the format's row in package format: the Decode function, the Storage that unpacks a
// compression, and the Container that reads a library's own header or struct. A font
// format's row has a Read function, or Structs.
//
// Reading a picture back has three steps:
//
//  1. [Reader.IsArray] tells a display's bytes from a picture file (detect.go).
//  2. [Reader.Find] picks the array (choose.go), or takes the whole of a binary file.
//     It turns the values into bytes (values.go), and gathers what the file says
//     about them (find.go, container.go).
//  3. [Array.Open] settles the size, and checks it against the length (open.go, size.go, length.go).
//     If they do not fit, advice.go works out which keys would help. byteorder.go checks the decoded colours.
//
// The bytes themselves do not give their size or their format. Each of those facts comes
// from the first of these places that has it:
//
//   - the keys source_format, source_width and source_height;
//   - the comment that pixbake wrote above the array (own.go);
//   - a container, such as LVGL's descriptor, or the C file of an editor;
//   - constants named after the array, such as LOGO_WIDTH;
//   - the comment of the converter image2cpp, if the length agrees with it;
//   - for the one side that is still unknown, the length.
package readback
