// Package outline draws the glyphs of scalable fonts: TTF, OTF, TTC, WOFF and WOFF2.
// A glyph comes out either in 1 bit or anti-aliased. Such a font may also hold
// bitmaps for some sizes, or nothing else, as an OTB does. Package sbit reads those.
//
// [Open] reads a [Font], and [Font.Face] gives it a size. A [Face] draws a glyph in three steps:
//
//  1. Package truetype or cff reads the outline.
//  2. Hinting moves the outline onto the pixel grid. This is done by the font's own
//     programs (package truetype), by the stem fitter (package gridfit), or not at all.
//  3. Package scan turns the outline into 1-bit pixels, or package cover into shades.
//
// # Units and terms
//
// A font is designed in font units, of which UnitsPerEm make one em. The size of a
// face is in pixels per em. Outline coordinates are 26.6 fixed-point numbers, which
// count 64ths of a font unit or of a pixel. Drawing uses only integer arithmetic.
//
// The design of a glyph is its outline in font units, before any hinting.
// A pixel font is a scalable font whose glyphs are made of squares on a grid.
//
// # Files
//
//   - outline.go opens a font, and vary.go picks an instance of a variable font.
//   - face.go sets up a face, and auto.go chooses its hinting method.
//   - draw.go hints a glyph, and smooth.go rasterizes it.
//   - bitmaps.go chooses between a bitmap and an outline, and color.go finds the glyphs that are only in colour.
//   - fault.go tells what a glyph was like before it was drawn, for the check of the result.
//   - pixel.go recognises pixel fonts, and keeps their squares even.
//   - kern.go scales kerning pairs, and shape.go places the glyphs of shaped text.
//   - forms.go draws Arabic presentation forms, and tabular.go finds tabular digits.
//   - budget.go limits the work of a face, and prepare.go spreads that work over the cores.
//   - names.go finds icons by name.
//
// Errors and warnings call the font "it". The caller puts the file's name before them.
package outline
