// Package shape gives a picture its frames and its size. [Subject.Cut] crops and
// tiles it, [Subject.Arrange] trims and turns it, and a [Plan] scales and places it.
package shape

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Subject is a picture to be shaped.
type Subject struct {
	// Name is what messages call it.
	Name   string
	Kind   Kind
	Frames []view.View
	// Smooth marks text that was drawn with coverage, which is never enlarged.
	Smooth bool
	// Scaled, unless it is zero, is the size that [Scaled] gave before the frames
	// were read. They are then cropped, tiled and trimmed already.
	Scaled image.Point
}

// Kind says how a picture was made, and so how freely it may be scaled.
type Kind int

// The kinds of picture.
const (
	File    Kind = iota
	Drawing      // the pixels key
	Text
)

func (s *Subject) size() image.Point { return s.Frames[0].Size() }

func (s *Subject) isCut() bool { return s.Scaled != image.Point{} }

func (s *Subject) each(change func(view.View) view.View) {
	for i, frame := range s.Frames {
		s.Frames[i] = change(frame)
	}
}

// Cut applies crop and tile.
func (s *Subject) Cut(env *task.Env, spec *manifest.Picture) error {
	if s.isCut() {
		return nil
	}
	if spec.Crop != nil {
		if err := s.crop(env, spec.Crop); err != nil {
			return err
		}
	}
	if spec.Tile != nil {
		return s.tile(env, image.Pt(spec.Tile[0], spec.Tile[1]))
	}
	return nil
}

// Arrange applies trim, rotate and flip. paper is the colour that lies behind the picture.
func (s *Subject) Arrange(env *task.Env, spec *manifest.Picture, paper color.RGBA) error {
	if spec.Trim && !s.isCut() {
		r, err := s.Content(env, spec, paper)
		if err != nil {
			return err
		}
		s.each(func(v view.View) view.View { return v.Crop(r) })
	}
	both := spec.Flip == manifest.FlipBoth
	s.each(func(v view.View) view.View {
		return v.Turn(spec.Rotate/90).Mirror(both || spec.Flip == manifest.FlipHorizontal, both || spec.Flip == manifest.FlipVertical)
	})
	return nil
}

// Content returns what trim leaves of the frames.
func (s *Subject) Content(env *task.Env, spec *manifest.Picture, paper color.RGBA) (image.Rectangle, error) {
	inkKnown := s.Kind != File || spec.Ink == manifest.InkLight || spec.Ink == manifest.InkDark
	r := s.content(paper, inkKnown)
	if r.Empty() {
		return r, env.Errorf("trim", "%s is blank, so %s leaves nothing; remove %s, or check the picture", s.Name, message.Key("trim"), message.Key("trim"))
	}
	return r, nil
}

func (s *Subject) crop(env *task.Env, crop []int) error {
	r, size := image.Rect(0, 0, crop[2], crop[3]).Add(image.Pt(crop[0], crop[1])), s.size()
	switch {
	case r.Empty():
		return env.Errorf("crop", "a crop of %dx%d leaves nothing; give x, y, a width and a height", crop[2], crop[3])
	case r.Max.X > size.X || r.Max.Y > size.Y:
		return env.Errorf("crop", "%s is %dx%d, and the crop reaches to %dx%d; give x, y, a width and a height that lie inside", s.Name, size.X, size.Y, r.Max.X, r.Max.Y)
	}
	s.each(func(v view.View) view.View { return v.Crop(r) })
	return nil
}

func (s *Subject) tile(env *task.Env, tile image.Point) error {
	size, origin := s.size(), s.Frames[0].Part().Min
	columns, rows := size.X/tile.X, size.Y/tile.Y
	switch {
	case len(s.Frames) > 1:
		return env.Errorf("tile", "%s has %d frames already, and %s cuts up a still; remove %s", s.Name, len(s.Frames), message.Key("tile"), message.Key("tile"))
	case columns == 0 || rows == 0:
		return env.Errorf("tile", "%s is %dx%d, less than a tile of %dx%d; check the tile's size", s.Name, size.X, size.Y, tile.X, tile.Y)
	case size.X%tile.X != 0 || size.Y%tile.Y != 0:
		return env.Errorf("tile", "%s is %dx%d, which is no whole number of %dx%d tiles; check the tile's size, or set %s",
			s.Name, size.X, size.Y, tile.X, tile.Y, message.SetList("crop", origin.X, origin.Y, columns*tile.X, rows*tile.Y))
	case columns*rows > imagefile.MaxFrames:
		return env.Errorf("tile", "%s has %d tiles of %dx%d, and the limit is %d frames; check the tile's size, or crop the sheet",
			s.Name, columns*rows, tile.X, tile.Y, imagefile.MaxFrames)
	}
	sheet := s.Frames[0]
	s.Frames = make([]view.View, columns*rows)
	for i := range s.Frames {
		s.Frames[i] = sheet.Crop(image.Rectangle{Max: tile}.Add(image.Pt(i%columns*tile.X, i/columns*tile.Y)))
	}
	return nil
}

// content returns what is inside the frames' blank border. Blank is transparent
// if anything is. Otherwise it is paper or, where that trims nothing and the
// ink is not known, the colour that the four corners have.
func (s *Subject) content(paper color.RGBA, inkKnown bool) image.Rectangle {
	if s.has(func(c color.RGBA) bool { return c.A == 0 }) {
		return s.extent(func(c color.RGBA) bool { return c.A == 0 })
	}
	first := s.Frames[0]
	tolerance := first.Tolerance()
	r := s.extent(near(paper, tolerance))
	if r != first.Bounds() || inkKnown {
		return r
	}
	corners := first.Sample([]int{0, r.Max.X - 1}, []int{0, r.Max.Y - 1})
	blank := near(corners.RGBAAt(0, 0), tolerance)
	if blank(corners.RGBAAt(1, 0)) && blank(corners.RGBAAt(0, 1)) && blank(corners.RGBAAt(1, 1)) {
		if inner := s.extent(blank); !inner.Empty() {
			return inner
		}
	}
	return r
}

func near(to color.RGBA, tolerance int) func(color.RGBA) bool {
	return func(c color.RGBA) bool {
		r, g, b := int(c.R)-int(to.R), int(c.G)-int(to.G), int(c.B)-int(to.B)
		return c.A == to.A && max(r, g, b, -r, -g, -b) <= tolerance
	}
}

func (s *Subject) extent(blank func(color.RGBA) bool) image.Rectangle {
	var r image.Rectangle
	for _, frame := range s.Frames {
		r = r.Union(frame.Extent(blank))
	}
	return r
}

func (s *Subject) has(is func(color.RGBA) bool) bool {
	for _, frame := range s.Frames {
		for c := range frame.Pixels() {
			if is(c) {
				return true
			}
		}
	}
	return false
}

// Corner returns the colour of the first pixel.
func (s *Subject) Corner() color.NRGBA {
	return s.Frames[0].Crop(image.Rect(0, 0, 1, 1)).NRGBA().NRGBAAt(0, 0)
}

// IsFlat reports whether all pixels of all frames are alike.
func (s *Subject) IsFlat() bool {
	first := s.Frames[0].Sample([]int{0}, []int{0}).RGBAAt(0, 0)
	return !s.has(func(c color.RGBA) bool { return c != first })
}
