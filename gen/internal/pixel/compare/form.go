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
	if r.isFlat(r.Part) {
		return Flat, r.Part
	}
	// A shape may cover a corner, but hardly two opposite corners.
	first, last := r.At(r.Part.Min.X, r.Part.Min.Y), r.At(r.Part.Max.X-1, r.Part.Max.Y-1)
	form, bounds := r.formOn(first)
	if form != Box && last != first {
		if other, otherBounds := r.formOn(last); other != Detailed {
			return other, otherBounds
		}
	}
	return form, bounds
}

// formOn returns the form of the shape that stands out from a backdrop.
func (r Result) formOn(backdrop color.RGBA) (Form, image.Rectangle) {
	bounds := r.solidShape(backdrop)
	if bounds.Empty() || r.touchedSides(bounds) == 3 { // the second is only a horizon, as in a gradient
		return Detailed, bounds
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
	return Detailed, bounds
}

// touchedSides returns the number of sides of r that a rectangle reaches.
func (r Result) touchedSides(bounds image.Rectangle) (sides int) {
	topLeft, bottomRight := bounds.Min.Sub(r.Part.Min), r.Part.Max.Sub(bounds.Max)
	for _, margin := range []int{topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y} {
		if margin == 0 {
			sides++
		}
	}
	return sides
}

// solidShape returns the bounding box of the pixels that stand out from a backdrop, if they
// make one shape without gaps: one run in each of some neighbouring rows. Otherwise the box is empty.
func (r Result) solidShape(backdrop color.RGBA) image.Rectangle {
	var bounds image.Rectangle
	for y := r.Part.Min.Y; y < r.Part.Max.Y; y++ {
		var run image.Rectangle
		for x := r.Part.Min.X; x < r.Part.Max.X; x++ {
			if c := r.At(x, y); c == backdrop || contrast(c, backdrop) < MinContrast {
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
