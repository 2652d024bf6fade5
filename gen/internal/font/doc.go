// Package font builds the assets of a [font.NAME] table. It also supplies the
// glyphs for text pictures ([Typeface]) and for OSD letters ([InBox]).
//
// # Phases
//
// [Build] runs the first two phases once, and the others once for each size.
//
//  1. Open. The source and its fallbacks are read into a stack (stack.go,
//     file.go). Icons are found by name (icons.go) and get code points
//     (iconcodes.go). The glyphs key adds custom glyphs (custom.go).
//  2. Plan. The keys decide which characters the font keeps (choose.go), the
//     code that each is stored under (remap.go), and the bits per pixel (depth.go).
//     Characters come from named sets (sets.go), source files (charsfrom.go),
//     bdfconv's maps (codelist.go) and LVGL's symbols (symbols.go). Invisible
//     characters get an empty glyph if the library needs one (blanks.go).
//     A library that joins Arabic letters adds the codes that it asks for (forms.go).
//  3. Draw. Each character is looked up in the stack (lookup.go) and drawn into
//     a face (face.go). If no key gives the size, a search finds it (size.go).
//     A font of embedded bitmaps has only some sizes (strikes.go). The glyphs
//     that came out are compared with their sources (fault.go), and each fault
//     gets a warning (result.go). Colour glyphs cannot be drawn (color.go).
//  4. Arrange. The face gets its advance widths and line height (spacing.go,
//     tabular.go) and its kerning pairs (kerning.go). Then its glyphs move to their stored codes.
//  5. Encode. Package format turns the face into bytes. If the format refuses
//     the face, advice.go looks for a size or a format that works.
//
// # Terms
//
//   - A stack is the list of fonts that are asked for a glyph, in order, like a
//     font stack in CSS.
//   - A member is one font of a stack: a bitmap font, an outline font, an icon
//     set, or the custom glyphs.
//   - The primary member is the first, which the source key names. It sets the
//     baseline and the line height. The fallback key names the members after it.
//   - An icon is a glyph that is chosen by name. An icon set is a glob of
//     pictures, with one icon in each file.
//   - A custom glyph is an entry of the glyphs key. It takes priority over the
//     glyphs of all other members.
//   - A sheet is a picture that holds glyphs in a grid of equal cells. It can be
//     a source (cut.go) or an output (sheet.go).
//   - A face is a set of a stack's glyphs, drawn at one size.
//   - Ink is the pixels of a glyph that are not blank. Coverage is how much ink
//     a pixel has, from 0 to 255.
//
// # Units
//
// All distances are in pixels. A size is the pixels per em of an outline font,
// or the height of an icon. A glyph's coordinates are relative to the pen, which
// is on the baseline. Y grows downwards, so rows above the baseline are negative.
package font
