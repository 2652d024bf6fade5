package shape

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// TrimBounds returns the part of the frames that the trim key keeps. paper is the background colour.
// It is an error if all frames are blank.
func (s *Subject) TrimBounds(env *task.Env, spec *manifest.Picture, paper color.RGBA) (image.Rectangle, error) {
	inkKnown := s.Kind != File || spec.Ink == manifest.InkLight || spec.Ink == manifest.InkDark
	content := s.findContent(paper, inkKnown)
	if content.Empty() {
		trim := message.Key("trim")
		problem := message.New(message.BlankResult, "%s is blank, so %s leaves nothing", s.Name, trim).
			WithFix("remove %s, or check the picture", trim)
		return content, env.Blame("trim", problem)
	}
	return content, nil
}

// findContent returns the rectangle inside the frames' blank border. The first of these that applies is blank:
//
//  1. Transparent pixels, if there are any.
//  2. The paper colour, if the border has that colour or if the colour of the ink is known.
//  3. The colour of the first frame's four corners, if they agree.
func (s *Subject) findContent(paper color.RGBA, inkKnown bool) image.Rectangle {
	if s.anyPixel(isTransparent) {
		return s.boundingBox(isTransparent)
	}

	first := s.Frames[0]
	tolerance := first.Tolerance()
	content := s.boundingBox(isNear(paper, tolerance))
	if content != first.Bounds() || inkKnown {
		return content
	}

	corners := first.Sample([]int{0, content.Max.X - 1}, []int{0, content.Max.Y - 1})
	isBlank := isNear(corners.RGBAAt(0, 0), tolerance)
	cornersAgree := isBlank(corners.RGBAAt(1, 0)) && isBlank(corners.RGBAAt(0, 1)) && isBlank(corners.RGBAAt(1, 1))
	if cornersAgree {
		if inner := s.boundingBox(isBlank); !inner.Empty() {
			return inner
		}
	}
	return content
}

// boundingBox returns the smallest rectangle that holds every frame's pixels that are not blank.
func (s *Subject) boundingBox(isBlank func(color.RGBA) bool) image.Rectangle {
	var bounds image.Rectangle
	for _, frame := range s.Frames {
		bounds = bounds.Union(frame.BoundingBox(isBlank))
	}
	return bounds
}

func isTransparent(c color.RGBA) bool { return c.A == 0 }

// isNear returns a test for colours that have the alpha of target, and whose
// other channels each differ from target by at most tolerance.
func isNear(target color.RGBA, tolerance int) func(color.RGBA) bool {
	return func(c color.RGBA) bool {
		dr := int(c.R) - int(target.R)
		dg := int(c.G) - int(target.G)
		db := int(c.B) - int(target.B)
		return c.A == target.A && max(dr, dg, db, -dr, -dg, -db) <= tolerance
	}
}
