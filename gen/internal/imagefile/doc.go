// Package imagefile decodes picture files: PNG and APNG, JPEG, GIF, WebP, BMP,
// TIFF, PBM, PGM, PPM, XBM, and the JSON that the badge's editor saves. It
// recognises a file by its content, not by its name.
//
// Reading takes two steps. [Open] parses the header and checks it against the
// limits, so that a small file cannot claim a huge amount of memory. Then
// [Header.Decode] reads the pixels. It composites the frames of an animation,
// and applies the EXIF orientation.
//
// Each format has a file with an open function, which returns a [Header]. The
// other files are shared:
//
//	file.go       loads a picture file for a build, whether raster, SVG or gzipped
//	sniff.go      recognises the format
//	identify.go   explains a file that is in none of the formats
//	limits.go     the limits on size and memory
//	errors.go     turns a decoder's error into a problem that names the file
//	still.go      adapts the decoders of other libraries
//	animation.go  composites the frames of a GIF, an APNG or a WebP
//	exif.go       turns a picture upright
package imagefile
