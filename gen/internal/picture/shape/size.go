package shape

import (
	"cmp"
	"image"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Box returns the size that a picture is fitted to, with 0 for a side that is free.
func Box(spec *manifest.Picture, panel image.Point) image.Point {
	return image.Pt(cmp.Or(spec.Width, panel.X), cmp.Or(spec.Height, panel.Y))
}

// scaledSize returns the size of the whole picture after scaling. It fails only for text that does not fit.
func (s *Subject) scaledSize(spec *manifest.Picture, panel image.Point) (image.Point, error) {
	if s.isPrescaled() {
		return RotatedSize(s.PrescaledSize, spec), nil
	}
	size, box := s.size(), Box(spec, panel)
	factor, ok := s.wholeFactor(spec, box, panel)
	switch {
	case !ok:
		return fitSize(size, box, spec.Fit), nil
	case factor == 0:
		return image.Point{}, textTooLarge(size, box)
	}
	return size.Mul(factor), nil
}

// fitSize returns the size to which the fit key scales a picture for a box.
func fitSize(size, box image.Point, fit manifest.Fit) image.Point {
	if fit == manifest.FitNone || box == (image.Point{}) {
		return size
	}
	byWidth := image.Pt(box.X, scaleLength(size.Y, box.X, size.X))
	byHeight := image.Pt(scaleLength(size.X, box.Y, size.Y), box.Y)
	switch {
	case box.Y == 0:
		return byWidth
	case box.X == 0:
		return byHeight
	case fit == manifest.FitStretch:
		return box
	}

	// The aspect ratios are cross-multiplied, to compare them in integers.
	contained, covering := byHeight, byWidth
	if widerThanBox := size.X*box.Y > size.Y*box.X; widerThanBox {
		contained, covering = byWidth, byHeight
	}
	if fit == manifest.FitCover {
		return covering
	}
	return contained
}

// scaleLength returns length * numerator / denominator, rounded to the nearest pixel and at least 1.
func scaleLength(length, numerator, denominator int) int {
	return max((length*numerator+denominator/2)/denominator, 1)
}

// wholeFactor decides whether the picture is enlarged by a whole factor, which keeps its pixels
// sharp, instead of filling the box. The factor is 0 for text that is too large for the box.
func (s *Subject) wholeFactor(spec *manifest.Picture, box, panel image.Point) (factor int, ok bool) {
	if !rules.FitsInside(spec) || box == (image.Point{}) {
		return 0, false
	}
	factor = largestFactor(s.size(), box)
	setsSize := spec.Width != 0 || spec.Height != 0
	setsFilter := spec.Filter != "" && spec.Filter != manifest.FilterAuto

	if s.Kind == Text {
		if !setsSize || s.AntiAliased {
			return min(factor, 1), true
		}
		return factor, !setsFilter
	}
	if setsSize || spec.Fit != "" || factor == 0 {
		return 0, false
	}
	// No key asks for scaling, and the picture fits the panel. It keeps its size on a panel of fixed width.
	// On a panel that scrolls, a file fills the rows, and a drawing grows by a whole factor.
	if panel.X != 0 {
		return 1, true
	}
	return factor, s.Kind == Drawing && !setsFilter
}

// largestFactor returns the largest whole factor by which size can be multiplied and still fit in box.
func largestFactor(size, box image.Point) int {
	switch {
	case box.X == 0:
		return box.Y / size.Y
	case box.Y == 0:
		return box.X / size.X
	}
	return min(box.X/size.X, box.Y/size.Y)
}

// RotatedSize swaps the width and the height if the rotate key turns the picture on its side.
func RotatedSize(size image.Point, spec *manifest.Picture) image.Point {
	if spec.Rotate%180 != 0 {
		return image.Pt(size.Y, size.X)
	}
	return size
}

func textTooLarge(size, box image.Point) error {
	problem := message.New(message.SizeMismatch, "the text is %d pixels tall, and there is room for %d", size.Y, box.Y)
	if box.X != 0 && size.X > box.X {
		problem = message.New(message.SizeMismatch, "the text is %d pixels wide, and there is room for %d",
			size.X, box.X)
	}
	return problem.WithFix("use a smaller font or less text, or cut it off with %s", message.Set("fit", "none"))
}
