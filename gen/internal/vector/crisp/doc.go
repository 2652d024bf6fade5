// Package crisp fits vector drawings, above all icons, to a grid of pixels that are either on or off.
// It does for a drawing what an autohinter does for a font.
//
// # The problem
//
// Take three bars that are each 1.5 pixels wide. A plain threshold gives each bar one pixel or
// two, depending on where the bar falls. This package moves the edges onto the grid first:
//
//	threshold   ##...#...##
//	fitted      #....#....#
//
// Rounding each edge by itself is not enough. It makes equal gaps unequal, closes narrow gaps
// and turns circles into ovals. So all edges are rounded together, as one optimisation problem.
//
// # Units
//
// Lengths are in pixels, and y grows downwards. Whole numbers are the borders between pixels, so the
// centre of the first pixel is at (0.5, 0.5). Only diagonal.go has another unit: the diagonal row of pixels.
//
// Floating-point code follows the rule of package curve: float64() around a product makes every CPU
// give the same result.
//
// # Terms
//
//   - A node is a point where a segment of a contour starts or ends.
//   - An anchor is an x or y coordinate that must land on the grid: a vertical or horizontal edge,
//     the extreme of a curve, or the end or corner of a stroke. A filled rectangle has two anchors
//     on the x axis (its left and right edges) and two on the y axis. The anchors of a stroke lie
//     on its centre line.
//   - The grid offset of an anchor says where it must land: 0 for a border between pixels, 0.5 for a pixel centre.
//   - A pair is two anchors that face each other. In a filled shape, the two sides of a thin part
//     are a bar (a "stem" in a font). The two sides of a thin hole or notch in one contour are a slot.
//     Any pair that is not a bar is treated as a gap. That includes a slot.
//   - A span is a distance between two anchors: a bar, a gap, or the width or height of a contour.
//   - A dot is a stroked ring so small that its stroke fills it.
//   - The design is the drawing before it is fitted. The design centre is the coordinate that
//     anchors are measured from. The grid centre is where the design centre lands.
//   - An unknown is a variable of the optimisation: the distance from the grid centre to one or more
//     anchors. Anchors that mirror each other share an unknown, so they cannot lose their symmetry.
//   - A rule is a property of the design that should survive, such as "these two gaps are equal".
//     A term is one use of a rule: a sum of unknowns, a target, and a cost for missing the target.
//
// # The method
//
// [Fit] takes these steps:
//
//  1. Shrink a drawing that overhangs the canvas slightly (overhang.go).
//  2. Cut the curves at their extremes (contour.go). Find the anchors (anchor.go) and the pairs (pair.go).
//  3. On each axis, test for mirror symmetry (mirror.go) and choose the grid centre (centre.go).
//  4. Make the unknowns, each rounded to the nearest grid position (unknown.go).
//  5. Make the terms (rule.go).
//  6. Lower the total cost by a local search with ejection chains (solve.go).
//  7. Move the anchors, and interpolate the nodes between them, as TrueType's IUP instruction does (move.go).
//  8. Align the lines at 45° with the diagonal rows of pixels (diagonal.go).
//  9. Fill the dots (move.go), and round the stroke widths (width.go).
//
// Rules are not hard constraints. When a small canvas has no room for all of them, the weights in
// rule.go decide which rule gives way.
//
// The weights and most thresholds are heuristics: no formula gives them. Judge a change to them by eye,
// on real icons. TestPictureInTheDocs in package svg draws some at four sizes.
//
// The caller then draws the fitted shapes with the [Grid] that Fit returns. A stroke that is one pixel
// wide goes to [Grid.DrawLine] (line.go). Any other shape is rasterised with anti-aliasing as usual,
// and [Grid.Threshold] turns the coverage into pixels that are on or off (threshold.go, symmetry.go).
//
// # An example
//
// The three bars above run from 0.25 to 1.75, from 4.75 to 6.25 and from 9.25 to 10.75. Their six edges are
// the anchors on the x axis. The design is mirrored about 5.5, which is also the grid centre, so
// the six anchors share three unknowns:
//
//	                              ideal   rounded   solved
//	edges of the middle bar       0.75    0.5       0.5
//	inner edges of the side bars  3.75    3.5       4.5
//	outer edges of the side bars  5.25    5.5       5.5
//
// After rounding, the side bars are 2 pixels wide and the middle bar is 1. That breaks two rules: a bar of 1.5
// pixels should get 1, and equal bars should stay equal. The search repairs both by moving the second unknown.
// Moving the third would do so too, but costs more, because it changes the bounding box.
package crisp
