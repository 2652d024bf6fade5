// Package gridfit is an autohinter: it moves a glyph's outline onto the pixel grid, and draws it at 1 bit.
//
// # The problem
//
// At a small size, a stroke is only one or two pixels wide. If an outline is just scaled, the pixels that
// a stroke gets depend on where it happens to fall. The three equal stems of an m may come out as
// on the left. The fitter moves each side of each stem to a border between pixels, as on the right:
//
//	########      #######
//	#..##..#      #..#..#
//	#..##..#      #..#..#
//	#..##..#      #..#..#
//
// # The method
//
// [New] measures the font at one size: its alignment zones, its standard stem widths and its slant.
// [Fitter.Glyph] then takes a glyph through these steps. Edges are found and moved along x and y separately.
//
//  1. Flatten the outline into a polygon (polygon.go). An italic glyph is sheared upright (slant.go).
//  2. Find the edges, such as the sides of stems (segment.go, edge.go), and the dots (dot.go).
//  3. Choose a pixel border for each edge. The next section says how.
//  4. Move the edges to their borders, and interpolate the other vertices (warp.go, ramp.go).
//  5. Slant the polygon again, and scan it into a bitmap (render.go).
//  6. Repair the bitmap: even out diagonals (diagonal.go), restore symmetry (mirror.go), add the dots.
//  7. Count the bitmap's pieces and holes (topology.go). If the design has other counts, then a stroke
//     has broken or a gap has closed, so go back to step 4 with the next best borders.
//  8. Set the side bearings and the advance width (space.go, tracking.go).
//
// Some glyphs skip steps. Ideographs, box drawing, arrows and segment displays are drawn only once.
// An icon or a symbol that fails step 7 is drawn once more, with only its bounding box fitted.
//
// [Fitter.FitHeights] is a shorter path for anti-aliased glyphs. It fits mainly heights, and returns
// an outline instead of a bitmap (smooth.go).
//
// A TrueType font may carry its own hinting instructions, which the caller can run instead of this package.
// Three functions serve such a caller. [MustMatchOthers] picks the characters that are better left to the fitter.
// [NeedsGap] picks those that must not touch their neighbours, and [Fitter.Separate] moves them apart.
//
// # Choosing the borders
//
// Step 3 depends on the class of the character (class.go):
//
//   - A letter has many goals that conflict: standard stems, open gaps, shared heights. Each goal
//     becomes a weighted rule (letter.go, plan.go), and a beam search finds the cheapest layouts
//     (solve.go). The goals come from the font's own letters (metrics.go, stem.go, zone.go).
//   - An icon or a symbol is rounded from the outside in. Icons that were drawn with the same
//     bounding box, such as the levels of a battery, then have the same box in pixels (icon.go, arrow.go).
//   - Box-drawing characters must meet each other, and the digits of a seven-segment font must share
//     their bars. Each of these families has one mapping for all its glyphs (boxdrawing.go, display.go).
//
// The weights and most thresholds are heuristics: no formula gives them. To judge a change,
// run the commands in docs/hinting.md, which count broken and uneven glyphs in real fonts.
//
// # Units
//
// An advance width arrives in whole font units, and an outline in font units in 26.6 fixed point.
// Inside the package, a length is an int32 in 22.10 fixed point, so the constant px (1024) is one pixel.
// Borders, and values named "pixels", count whole pixels instead.
//
// The origin is the pen on the baseline. y grows upwards, except in a codec.Glyph, whose rows count
// downwards. All arithmetic is in integers, so every CPU gives the same pixels.
//
// # Terms
//
// Segment, edge, stem and zone have roughly the same meanings as in FreeType's autohinter.
// Along the x axis, an H has four edges and three links:
//
//	edge 0  1     2  3
//	     |##|     |##|     0 to 1, and 2 to 3: links across ink, the stems
//	     |###########|
//	     |##|     |##|     1 to 2: a link across a gap, the counter
//
// Edge 1 has two segments, one above the bar and one below it.
//
//   - A letter is any character of a script, so digits, punctuation and ideographs are letters too.
//     Icons, symbols, arrows and box drawing are not.
//   - The design is the scaled outline before it is fitted.
//   - A side of a polygon is the straight line from one vertex to the next.
//   - A segment is a run of sides that are nearly perpendicular to the axis. A tip is a segment
//     that is only one pointed vertex, such as the bottom of a v.
//   - An edge is a group of segments that lie on one line and move together.
//   - A link is a pair of edges that face each other, across ink or across a gap.
//   - An edge set holds the segments, edges and links of a glyph along one axis.
//   - A stroke is a thin part of the ink, in any direction. A stem is a stroke of about the font's
//     standard width, which the type stem holds. A horizontal stem is also called a bar.
//   - A dot is a contour that is a small disc or square, as on an i. It is stamped, not scanned.
//   - A zone is a height that many letters share, such as the baseline or the x-height.
//   - The alphabet is Latin, Greek and Cyrillic, which share their zones and stems.
//   - A border is a line between two columns or two rows of pixels. Border 0 passes through the pen.
//   - An edge is pinned if it must land on one particular border, such as the border of its zone.
//   - A plan holds the ideal position of each edge along one axis, and the rules about those edges.
//   - A layout gives a border to each edge along one axis. A placement does so along both axes.
//   - A ramp is a piecewise linear function from design coordinates to fitted coordinates.
//     A mapping is a ramp for each axis.
//   - A span is a stretch of ink along one row or column, as package scan finds it.
//   - The cell is the room that a glyph has: its advance width, rounded to whole pixels, by the height of the line.
//     The side bearings are the distances from the ink to the left and right ends of the advance width.
package gridfit
