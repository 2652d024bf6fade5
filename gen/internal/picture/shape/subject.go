package shape

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Subject is a picture to be shaped.
type Subject struct {
	// Name is what messages call the picture.
	Name string
	Kind Kind
	// Frames has at least one frame. All frames have the same size.
	Frames []view.View
	// AntiAliased is true for anti-aliased text, which is not enlarged by default.
	AntiAliased bool
	// PrescaledSize is zero, or the size that [PredictSize] gave before the frames
	// were read. Such frames are already cropped, tiled and trimmed.
	PrescaledSize image.Point
}

// Kind says how a picture was made, which decides how freely it may be scaled.
type Kind int

// The kinds of picture.
const (
	File    Kind = iota // from the source key
	Drawing             // from the pixels key
	Text                // from the text key
)

// Arrange applies the trim, rotate and flip keys. paper is the background colour.
func (s *Subject) Arrange(env *task.Env, spec *manifest.Picture, paper color.RGBA) error {
	if spec.Trim && !s.isPrescaled() {
		content, err := s.TrimBounds(env, spec, paper)
		if err != nil {
			return err
		}
		s.cropFrames(content)
	}
	quarterTurns := spec.Rotate / 90
	horizontally := spec.Flip == manifest.FlipHorizontal || spec.Flip == manifest.FlipBoth
	vertically := spec.Flip == manifest.FlipVertical || spec.Flip == manifest.FlipBoth
	for i, frame := range s.Frames {
		s.Frames[i] = frame.Rotate(quarterTurns).Mirror(horizontally, vertically)
	}
	return nil
}

// Corner returns the colour of the top-left pixel of the first frame.
func (s *Subject) Corner() color.NRGBA {
	return s.Frames[0].Crop(image.Rect(0, 0, 1, 1)).NRGBA().NRGBAAt(0, 0)
}

// IsFlat reports whether all pixels of all frames have the same colour.
func (s *Subject) IsFlat() bool {
	first := s.Frames[0].Sample([]int{0}, []int{0}).RGBAAt(0, 0)
	return !s.anyPixel(func(c color.RGBA) bool { return c != first })
}

func (s *Subject) size() image.Point { return s.Frames[0].Size() }

// isPrescaled reports whether the frames were read for the size in s.PrescaledSize.
func (s *Subject) isPrescaled() bool { return s.PrescaledSize != image.Point{} }

func (s *Subject) cropFrames(part image.Rectangle) {
	for i, frame := range s.Frames {
		s.Frames[i] = frame.Crop(part)
	}
}

// anyPixel reports whether any frame has a pixel that matches.
func (s *Subject) anyPixel(matches func(color.RGBA) bool) bool {
	for _, frame := range s.Frames {
		for c := range frame.Pixels() {
			if matches(c) {
				return true
			}
		}
	}
	return false
}
