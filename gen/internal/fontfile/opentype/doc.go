// Package opentype reads the tables that all outline fonts have in common.
//
// A font file starts with a directory of tables, each named by a four-letter tag.
// Numbers are big-endian. A table points to its subtables with offsets, which
// usually count from the start of the structure that holds them.
//
//   - opentype.go reads the directory, and metrics.go the font's measurements.
//   - cmap.go maps characters to glyph IDs, and names.go finds the names of glyphs.
//   - lookup.go reads the structures that the layout tables GSUB and GPOS share.
//   - kern.go looks up one kerning pair, and pairs.go lists all of them.
//   - layout.go checks the layout tables before a shaper reads them.
//   - script.go tells which characters need a shaper.
//   - axes.go and store.go read a variable font's axes and deltas.
//
// Lengths are in font units. "16.16" and "2.14" are fixed-point numbers with 16
// and 14 fractional bits. Comments use the specification's names for fields:
// see https://learn.microsoft.com/typography/opentype/spec/.
//
// Except for [IndexError], errors give only a cause. Package outline adds the code and the fix.
//
// Package sfnt of x/image cannot replace this package. It gives neither a glyph's
// points with their instructions nor a list of the font's characters.
package opentype
