// Package emit turns built assets into the content of output files: source
// code, raw bytes and pictures. It writes nothing to disk.
//
// The extension of an output's path picks a writer, which makes one kind of
// file. The writers know no byte format, and do not import package format. They
// ask the asset for its declarations, for its decoded pixels, and for the format
// to propose in a fix.
//
// Source code is made in three steps:
//
//  1. Each asset fills a block with its declarations (block.go).
//  2. A scope checks that no two names in the file clash (scope.go).
//  3. The writer of the language prints the blocks (c.go, golang.go, python.go
//     and rust.go). They share the layout of arrays (bytes.go) and comments (comment.go).
//
// Other files hold one asset each: pictures (picture.go and bmp.go), and the
// rest (single.go). A user's own template (template.go) sees the types in
// model.go and model_pixels.go.
//
// A "pair" is a .c or .cpp file together with its header. An "index" is the
// table that lists the pictures of a glob.
package emit
