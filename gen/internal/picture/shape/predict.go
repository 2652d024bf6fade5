package shape

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Parts returns the rectangles that the crop and tile keys will cut from frames of the given size.
// There is one rectangle for each tile, or a single rectangle if the tile key is not set.
func Parts(
	env *task.Env, spec *manifest.Picture, name string, size image.Point, frames int,
) ([]image.Rectangle, error) {
	// A rectangle is an image with no memory behind it, so it can stand in for a frame that is not read yet.
	placeholder := view.Of(image.Rectangle{Max: size})
	s := Subject{Name: name, Frames: slices.Repeat([]view.View{placeholder}, frames)}
	if err := s.Cut(env, spec); err != nil {
		return nil, err
	}
	parts := make([]image.Rectangle, len(s.Frames)/frames)
	for i := range parts {
		parts[i] = s.Frames[i].Part()
	}
	return parts, nil
}

// PredictSize returns the size to which a picture with the given proportions will be scaled,
// measured before rotation. It returns zero if the picture will keep its own size.
func PredictSize(spec *manifest.Picture, panel, proportions image.Point) image.Point {
	box := Box(spec, panel)
	if spec.Fit == manifest.FitNone || box == (image.Point{}) {
		return image.Point{}
	}
	// The box applies to the rotated picture, so rotate, fit, and rotate back.
	fitted := fitSize(RotatedSize(proportions, spec), box, spec.Fit)
	return RotatedSize(fitted, spec)
}
