// Package svg draws static SVG pictures: shapes, strokes, gradients, clips, masks, blend modes and colour filters.
//
//	document, err := svg.Parse(data)
//	...
//	img, err := document.Draw(svg.Options{Width: 24, Height: 24})
//
// It does not draw text, blurs, shadows, patterns, markers or embedded images. Such a feature is an error, but only
// if it would show. A fault that browsers ignore is ignored here too, with a warning. No other file is ever read.
// docs/svg.md has the full list for users.
//
// # Parsing
//
// [Is] tells an SVG from other files by its first bytes (detect.go). [Parse] turns it into a scene in three steps:
//
//  1. Read the XML into a tree of elements. An element is a tag as it is written, with strings for values
//     (encoding.go, entity.go, xml.go, element.go).
//  2. Apply the CSS cascade, which gives each element the declarations that match it (css.go, selector.go).
//  3. Build the scene, a tree of nodes. A node is ready to draw: its values are parsed, its style is inherited, and
//     references such as <use> and url(#id) are resolved (builder.go, root.go, style.go, link.go).
//
// Step 3 has files for shapes (shape.go, geometry.go, path.go), paints (gradient.go, color.go), transforms
// (transform.go, csstransform.go) and effects (effect.go, clipshape.go, primitive.go, colormatrix.go). What is
// not drawn is in unsupported.go and ignored.go. The syntax of values is in value.go.
//
// The scene (scene.go) does not depend on the size of the result or on currentColor, and never changes after Parse.
//
// # Drawing
//
// [Document.Draw] walks the scene from back to front (painter.go). It flattens each shape into polygons, has
// package cover work out how much of each pixel they cover (raster.go), and blends the paint into the
// picture by that coverage (blend.go). A node with an effect is first drawn on a layer of its own. The layer is
// filtered (filter.go), masked, and combined with the picture by its opacity and its blend mode (mix.go).
//
// With [Options.Hint], package crisp first fits all shapes to the pixel grid, and coverage is then
// thresholded so that no edge is anti-aliased (hint.go). If that leaves the picture blank or solid, and it
// is not so without hinting, it is drawn again with the threshold alone.
//
// # Units
//
// Lengths in the scene are in user units: each node has its own coordinates, and a matrix to those of its
// parent. The root is in CSS pixels, 96 to the inch. A matrix named m in the painter maps to pixels of the result.
// Pixels are 8-bit sRGB with premultiplied alpha. Floating-point code follows the rule of package curve:
// float64() around a product makes every CPU give the same result.
//
// # Limits
//
// A few lines of SVG can ask for billions of shapes. So each step counts its work against a budget, and stops with
// an error when the budget is used up (limit.go). Work is counted and not timed, so every machine stops alike.
package svg
