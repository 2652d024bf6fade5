package shape

import (
	"bytes"
	"cmp"
	"image"
	"image/draw"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Plan scales and places every frame of a picture alike.
type Plan struct {
	// Size is that of the result.
	Size image.Point
	// Smooth is whether scaling mixes pixels.
	Smooth bool
	// scaled is where the whole picture lies on the result, and window the part of that which shows.
	scaled, window image.Rectangle
}

// Plan applies the keys from width to filter. panel is the size that a device
// fixes, with 0 for a side that it leaves free.
func (s *Subject) Plan(env *task.Env, spec *manifest.Picture, panel image.Point) (*Plan, error) {
	from, box := s.size(), Box(spec, panel)
	scaled := meet(from, box, spec.Fit)
	if s.isCut() {
		scaled = turned(s.Scaled, spec)
	} else if factor, whole := s.wholeFactor(spec, box, panel); whole {
		if factor == 0 {
			return nil, textTooLarge(env, from, box)
		}
		scaled = from.Mul(factor)
	}
	// A panel's side only bounds a side that was left free.
	if spec.Width == 0 && (box.X == 0 || spec.Height != 0 && scaled.X < box.X) {
		box.X = scaled.X
	}
	if spec.Height == 0 && (box.Y == 0 || spec.Width != 0 && scaled.Y < box.Y) {
		box.Y = scaled.Y
	}
	p := &Plan{Size: image.Pt(cmp.Or(panel.X, box.X), cmp.Or(panel.Y, box.Y))}
	if err := imagefile.CheckLimits(p.Size, len(s.Frames)); err != nil {
		key := "width"
		if spec.Width == 0 {
			key = "height"
		}
		return nil, env.Errorf(key, "%s would come out as %w; give a smaller %s or %s", s.Name, err, message.Key("width"), message.Key("height"))
	}
	frame := place(box, image.Rectangle{Max: p.Size}, spec.Align)
	p.scaled = place(scaled, frame, spec.Align)
	p.window = p.scaled.Intersect(frame)
	p.Smooth = scaled != from && spec.Filter != manifest.FilterNearest &&
		(spec.Filter == manifest.FilterSmooth || s.isCut() || !s.scalesExactly(scaled))
	return p, nil
}

// Box returns the size that a picture has to meet, with 0 for a side that is free.
func Box(spec *manifest.Picture, panel image.Point) image.Point {
	return image.Pt(cmp.Or(spec.Width, panel.X), cmp.Or(spec.Height, panel.Y))
}

// meet returns the size at which a picture meets a box.
func meet(from, box image.Point, fit manifest.Fit) image.Point {
	byWidth := image.Pt(box.X, max((from.Y*box.X+from.X/2)/from.X, 1))
	byHeight := image.Pt(max((from.X*box.Y+from.Y/2)/from.Y, 1), box.Y)
	wider := from.X*box.Y > from.Y*box.X
	switch {
	case fit == manifest.FitNone, box == image.Point{}:
		return from
	case box.Y == 0:
		return byWidth
	case box.X == 0:
		return byHeight
	case fit == manifest.FitStretch:
		return box
	case wider != (fit == manifest.FitCover):
		return byWidth
	}
	return byHeight
}

// wholeFactor reports whether the picture is to keep its pixels whole instead
// of filling box, and if so by how much it is enlarged. That is 0 for text that does not fit.
func (s *Subject) wholeFactor(spec *manifest.Picture, box, panel image.Point) (factor int, whole bool) {
	from := s.size()
	switch {
	case box == image.Point{}, spec.Fit != "" && spec.Fit != manifest.FitContain:
		return 0, false
	case box.X == 0:
		factor = box.Y / from.Y
	case box.Y == 0:
		factor = box.X / from.X
	default:
		factor = min(box.X/from.X, box.Y/from.Y)
	}
	sized := spec.Width != 0 || spec.Height != 0
	filtered := spec.Filter != "" && spec.Filter != manifest.FilterAuto
	switch {
	case s.Kind == Text && (!sized || s.Smooth):
		return min(factor, 1), true
	case s.Kind == Text:
		return factor, !filtered
	case sized, factor == 0, spec.Fit != "":
		return 0, false
	case panel.X != 0:
		return 1, true
	}
	return factor, s.Kind == Drawing && !filtered
}

func textTooLarge(env *task.Env, size, box image.Point) error {
	fix := message.Sprintf("use a smaller font or less text, or cut it off with %s", message.Set("fit", "none"))
	if box.X != 0 && size.X > box.X {
		return env.Errorf("text", "the text is %d pixels wide, and there is room for %d; %s", size.X, box.X, fix)
	}
	return env.Errorf("text", "the text is %d pixels tall, and there is room for %d; %s", size.Y, box.Y, fix)
}

// place returns where something of a size lies on a rectangle, which may be the smaller.
func place(size image.Point, on image.Rectangle, align manifest.Align) image.Rectangle {
	return image.Rectangle{Max: size}.Add(on.Min).Add(pixel.Margin(on.Size().Sub(size), align))
}

// scalesExactly reports whether picking pixels loses nothing: the picture is
// enlarged by whole factors, or it once was and is now made small again.
func (s *Subject) scalesExactly(to image.Point) bool {
	from := s.size()
	if to.X%from.X == 0 && to.Y%from.Y == 0 {
		return true
	}
	if from.X%to.X != 0 || from.Y%to.Y != 0 {
		return false
	}
	block := image.Pt(from.X/to.X, from.Y/to.Y)
	for _, frame := range s.Frames {
		for y := 0; y < from.Y; y += block.Y {
			if !isBlocks(frame.Crop(image.Rect(0, y, from.X, y+block.Y)), block.X) {
				return false
			}
		}
	}
	return true
}

// isBlocks reports whether a strip is made of blocks of one colour each.
func isBlocks(strip view.View, width int) bool {
	row := func(y int) []uint8 {
		return strip.Crop(image.Rect(0, y, strip.Size().X, y+1)).RGBA().Pix[:4*strip.Size().X]
	}
	top := row(0)
	for block := range slices.Chunk(top, 4*width) {
		if !bytes.Equal(block[4:], block[:len(block)-4]) {
			return false
		}
	}
	for y := 1; y < strip.Size().Y; y++ {
		if !bytes.Equal(row(y), top) {
			return false
		}
	}
	return true
}

// Scale returns the part of a frame that shows, scaled. It may share the frame's memory.
func (p *Plan) Scale(frame view.View) *image.RGBA {
	from, to := frame.Size(), p.scaled.Size()
	part := p.window.Sub(p.scaled.Min)
	switch {
	case from == to:
		return frame.Crop(part).RGBA()
	case p.Smooth:
		return scale.Smooth(frame, to, part)
	}
	return scale.Nearest(frame, to, part)
}

// Apply returns a frame at the plan's size, with transparent padding.
func (p *Plan) Apply(frame view.View) *image.RGBA { return p.pad(p.Scale(frame)) }

// ApplyStraight is [Plan.Apply] for a result that keeps its alpha, and so the whole colour of a faint pixel.
func (p *Plan) ApplyStraight(frame view.View) *image.NRGBA {
	if !p.Smooth {
		return view.AsStraight(p.Apply(frame.Straight()))
	}
	part := scale.SmoothStraight(frame, p.scaled.Size(), p.window.Sub(p.scaled.Min))
	return view.AsStraight(p.pad(view.Of(part).Straight().RGBA()))
}

// Pads reports whether the result has pixels that the picture does not cover.
func (p *Plan) Pads() bool { return p.window.Size() != p.Size }

func (p *Plan) pad(part *image.RGBA) *image.RGBA {
	if !p.Pads() {
		return part
	}
	out := image.NewRGBA(image.Rectangle{Max: p.Size})
	draw.Draw(out, p.window, part, image.Point{}, draw.Src)
	return out
}

// Memory returns about the bytes that [Plan.Apply] or [Plan.ApplyStraight] takes for a frame.
func (p *Plan) Memory(frame view.View, straight bool) int64 {
	from, to := frame.Size(), p.scaled.Size()
	var pixels int
	if straight {
		frame = frame.Straight()
		if p.Smooth && !frame.Shares() {
			pixels += from.X * from.Y
		}
	}
	if from != to || !frame.Shares() {
		pixels += p.window.Dx() * p.window.Dy()
	}
	if box := scale.Box(from, to); p.Smooth && (box != image.Pt(1, 1) || !frame.Shares()) {
		pixels += from.X / box.X * (from.Y / box.Y)
	}
	if p.Pads() {
		pixels += p.Size.X * p.Size.Y
	}
	return 4 * int64(pixels)
}
