package shape

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// This file serves a source that can be read at any size, and so has to know
// what will become of it before it has pixels.

// Parts returns the rectangles that crop and tile cut from frames of a size: one, or one for each tile.
func Parts(env *task.Env, spec *manifest.Picture, name string, size image.Point, frames int) ([]image.Rectangle, error) {
	s := Subject{Name: name, Frames: make([]view.View, frames)}
	s.each(func(view.View) view.View { return view.Of(image.Rectangle{Max: size}) })
	if err := s.Cut(env, spec); err != nil {
		return nil, err
	}
	parts := make([]image.Rectangle, len(s.Frames)/frames)
	for i := range parts {
		parts[i] = s.Frames[i].Part()
	}
	return parts, nil
}

// Scaled returns the size to which a picture of some proportions is scaled
// before it is turned, or zero if it keeps its own.
func Scaled(spec *manifest.Picture, panel, proportions image.Point) image.Point {
	box := Box(spec, panel)
	if spec.Fit == manifest.FitNone || box == (image.Point{}) {
		return image.Point{}
	}
	return turned(meet(turned(proportions, spec), box, spec.Fit), spec)
}

func turned(size image.Point, spec *manifest.Picture) image.Point {
	if spec.Rotate%180 != 0 {
		return image.Pt(size.Y, size.X)
	}
	return size
}
