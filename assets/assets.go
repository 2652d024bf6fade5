// Package assets embeds pixbake's built-in pixel fonts.
package assets

import "embed"

// Fonts holds fonts/6x12.txt (ASCII and Latin-1) and fonts/5x7.txt (ASCII), the
// basic sets. Each has its further glyphs in a file named with -more, and
// 6x12-short.txt has stand-ins for a display of 11 rows.
//
// A font is drawn as text. Lines that start with // are comments. First comes
// "cell W H ascent A", and then blocks between blank lines. A block is a line
// of hex codes above H lines that have a run of W pixels for each code, with #
// for lit and . for dark. A cell includes the space that follows its glyph.
//
//go:embed fonts/*.txt
var Fonts embed.FS
