package compare

import (
	"image"
	"image/color"
)

// A Form says how plain a result is.
type Form int

// The forms.
const (
	// Detailed is any result that has none of the other forms.
	Detailed Form = iota
	// Flat is a result of one colour.
	Flat
	// Box is one filled rectangle on a backdrop. Its corners may be a little rounded.
	Box
	// Blob is one filled shape on a backdrop that is rounder than a box, such as a disc.
	Blob
)

// The least percentage of its bounding box that a shape of each form fills with one colour.
const (
	minBoxFill  = 90
	minBlobFill = 65 // a disc fills 79%, and its anti-aliased rim has other colours
)

// Form returns the form of r. For a box or a blob, it also returns the shape's bounding box.
func (r Result) Form() (Form, image.Rectangle) {
	if r.IsFlat() {
		return Flat, r.Part
	}
	// A shape may cover one corner. A colour that covers two is only a horizon, as in a gradient.
	corner, count := commonCorner(r.Part, r.At)
	if count < 3 || r.isBusy() {
		return Detailed, image.Rectangle{}
	}
	return r.formOn(r.At(corner.X, corner.Y))
}

// isBusy reports whether the middle row or the middle column crosses more than one shape.
func (r Result) isBusy() bool {
	const maxChanges = 2 // into one shape, and out of it
	center := r.Part.Min.Add(r.Part.Size().Div(2))
	top, left := image.Pt(center.X, r.Part.Min.Y), image.Pt(r.Part.Min.X, center.Y)
	return r.changes(top, image.Pt(0, 1)) > maxChanges || r.changes(left, image.Pt(1, 0)) > maxChanges
}

// changes counts how often a line across r enters or leaves the colour that it starts with.
func (r Result) changes(start, step image.Point) (count int) {
	first := r.At(start.X, start.Y)
	for p := start; p.In(r.Part); p = p.Add(step) {
		standsOut := differ(r.At(p.X, p.Y), first)
		if stoodOut := count%2 == 1; standsOut != stoodOut {
			count++
		}
	}
	return count
}

// formOn returns the form of the shape that stands out from a backdrop.
func (r Result) formOn(backdrop color.RGBA) (Form, image.Rectangle) {
	bounds := r.solidShape(backdrop)
	if bounds.Empty() {
		return Detailed, image.Rectangle{}
	}
	center := bounds.Min.Add(bounds.Size().Div(2))
	fillColor := r.At(center.X, center.Y)
	var filled int64
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if r.At(x, y) == fillColor {
				filled++
			}
		}
	}
	switch fill := 100 * filled / int64(bounds.Dx()*bounds.Dy()); {
	case fill >= minBoxFill:
		return Box, bounds
	case fill >= minBlobFill:
		return Blob, bounds
	}
	return Detailed, image.Rectangle{}
}

// solidShape returns the bounding box of the pixels that stand out from a backdrop, if they
// make one shape without gaps: one run in each of some neighbouring rows. Otherwise the box is empty.
func (r Result) solidShape(backdrop color.RGBA) image.Rectangle {
	var bounds image.Rectangle
	for y := r.Part.Min.Y; y < r.Part.Max.Y; y++ {
		var run image.Rectangle
		for x := r.Part.Min.X; x < r.Part.Max.X; x++ {
			if !differ(r.At(x, y), backdrop) {
				continue
			}
			switch {
			case run.Empty():
				run = image.Rect(x, y, x+1, y+1)
			case run.Max.X == x:
				run.Max.X++
			default:
				return image.Rectangle{}
			}
		}
		if followsGap := !bounds.Empty() && bounds.Max.Y < y; followsGap && !run.Empty() {
			return image.Rectangle{}
		}
		bounds = bounds.Union(run)
	}
	return bounds
}
