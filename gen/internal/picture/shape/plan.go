package shape

import (
	"cmp"
	"image"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Plan says how to scale and place each frame of a picture.
type Plan struct {
	// Size is the size of the result.
	Size image.Point
	// Smooth is true if scaling mixes pixels, and false if it picks the nearest pixel.
	Smooth bool

	// scaled is where the whole scaled picture lies on the result. It may reach past the edges.
	scaled image.Rectangle
	// visible is the part of the result that shows the picture. The rest is padding.
	visible image.Rectangle
}

// Plan works out the effect of the width, height, fit, align and filter keys.
// panel is the size that a device fixes, with 0 for a side that is free.
func (s *Subject) Plan(env *task.Env, spec *manifest.Picture, panel image.Point) (*Plan, error) {
	scaled, err := s.scaledSize(spec, panel)
	if err != nil {
		return nil, env.Blame("text", err)
	}
	box := finalBox(spec, panel, scaled)
	size := image.Pt(cmp.Or(panel.X, box.X), cmp.Or(panel.Y, box.Y))
	if err := imagefile.CheckLimits(size, len(s.Frames)); err != nil {
		key := "width"
		if spec.Width == 0 {
			key = "height"
		}
		problem := message.New(message.TooLarge, "%s would come out as %s", s.Name, err).
			WithFix("give a smaller %s", message.Keys("or", "width", "height"))
		return nil, env.Blame(key, problem)
	}

	// The box is aligned on the result, and the picture is aligned in the box.
	boxBounds := place(box, image.Rectangle{Max: size}, spec.Align)
	pictureBounds := place(scaled, boxBounds, spec.Align)
	return &Plan{
		Size:    size,
		Smooth:  s.needsSmoothing(spec.Filter, scaled),
		scaled:  pictureBounds,
		visible: pictureBounds.Intersect(boxBounds),
	}, nil
}

// finalBox returns the box once the scaled size is known. A free side takes the picture's length.
// If a key sets only one side, the panel is just an upper limit for the other side.
func finalBox(spec *manifest.Picture, panel, scaled image.Point) image.Point {
	box := Box(spec, panel)
	switch {
	case box.X == 0:
		box.X = scaled.X
	case spec.Width == 0 && spec.Height != 0:
		box.X = min(box.X, scaled.X)
	}
	switch {
	case box.Y == 0:
		box.Y = scaled.Y
	case spec.Height == 0 && spec.Width != 0:
		box.Y = min(box.Y, scaled.Y)
	}
	return box
}

// place returns a rectangle of the given size that is aligned in outer. It may be larger than outer.
func place(size image.Point, outer image.Rectangle, align manifest.Align) image.Rectangle {
	spare := outer.Size().Sub(size)
	topLeft := outer.Min.Add(pixel.Margin(spare, align))
	return image.Rectangle{Min: topLeft, Max: topLeft.Add(size)}
}
