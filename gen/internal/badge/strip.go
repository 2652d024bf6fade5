package badge

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// columnsPerByte is the unit in which a payload stores the width of a slot.
const columnsPerByte = 8

// buildStrip lays the frames side by side, one frame pitch apart.
func (j *pictureJob) buildStrip(frames []*codec.Bitmap) (*codec.Bitmap, error) {
	if err := j.checkFrameCount(len(frames)); err != nil {
		return nil, j.env.Blame(j.contentKey(), err)
	}
	cycle, err := j.fitFrames(frames)
	if err != nil {
		return nil, err
	}

	// The badge would play the padding in a partly filled last byte as one more
	// frame. So the animation is repeated until the strip ends on a whole byte.
	panel, pitch := j.model.panel, j.model.framePitch
	count := len(cycle)
	for count*pitch%columnsPerByte != 0 {
		count += len(cycle)
	}

	strip := codec.NewBitmap(count*pitch, panel.Y)
	for i := range count {
		frame := cycle[i%len(cycle)]
		margin := pixel.Margin(image.Pt(panel.X-frame.Width, 0), j.spec.Align)
		strip.Draw(frame, i*pitch+margin.X, 0)
	}
	return strip, nil
}

func (j *pictureJob) checkFrameCount(count int) error {
	m := j.model
	if m.framePitch == 0 {
		return message.New(message.FormatLimit, "%s has %d frames, and %s plays no animation", j.label, count, m.name).
			WithFix("use a still picture")
	}
	if limit := m.maxWidth / m.framePitch; count > limit {
		return message.New(message.FormatLimit, "%s has %d frames, and %s holds %d", j.label, count, m.name, limit).
			WithFix("use fewer")
	}
	return nil
}

// fitFrames crops or shrinks frames that are wider than the panel, because a frame cannot scroll.
func (j *pictureJob) fitFrames(frames []*codec.Bitmap) ([]*codec.Bitmap, error) {
	panelWidth := j.model.panel.X
	var width int
	for _, frame := range frames {
		width = max(width, frame.Width)
	}
	if width <= panelWidth {
		return frames, nil
	}

	// Frames for the small panel are often drawn as wide as the large panel.
	// They keep their pixels if only blank columns have to be cut off.
	preferCrop := width <= largePanelWidth && j.spec.Fit == ""
	if preferCrop {
		if start, end := inkColumns(frames, j.spec.Invert); end-start <= panelWidth {
			return cropFrames(frames, max(end-panelWidth, 0), panelWidth), nil
		}
	}

	if j.spec.Width != 0 {
		problem := message.New(message.FormatLimit, "%s is %d, and a frame has the badge's %d columns at most",
			message.Key("width"), j.spec.Width, panelWidth).
			WithFix("remove %s", message.Key("width"))
		return nil, j.env.Blame("width", problem)
	}
	if preferCrop {
		j.env.Warn(j.contentKey(), message.New(message.LostDetail,
			"%s has frames of %d columns, which are shrunk to the badge's %d", j.label, width, panelWidth).
			WithFix("keep their pixels and cut their edges with %s, or shrink them with %s",
				message.Set("fit", "none"), message.Set("fit", "contain")))
	}
	narrower := j.spec
	narrower.Width = panelWidth
	// The first rendering has already given the picture's warnings.
	frames, _, err := j.render(j.env.Trial(), narrower)
	return frames, err
}

// inkColumns returns the range of columns, start <= x < end, in which any frame has
// a pixel that is not blank. blank is the value of a background pixel.
func inkColumns(frames []*codec.Bitmap, blank bool) (start, end int) {
	start = codec.MaxSide
	for _, frame := range frames {
		for i, lit := range frame.Pix {
			if lit != blank {
				x := i % frame.Width
				start = min(start, x)
				end = max(end, x+1)
			}
		}
	}
	return start, end
}

// cropFrames cuts each frame down to at most width columns, starting at the column left.
// A frame that is too narrow for that loses fewer columns on its left.
func cropFrames(frames []*codec.Bitmap, left, width int) []*codec.Bitmap {
	cropped := make([]*codec.Bitmap, len(frames))
	for i, frame := range frames {
		kept := min(frame.Width, width)
		start := min(left, frame.Width-kept)
		cropped[i] = frame.Crop(image.Rect(start, 0, start+kept, frame.Height))
	}
	return cropped
}

// warnOfDrift checks a still picture that is played as a ready-made strip, and is width columns wide after
// scaling. If its frames are not one frame pitch apart, the animation drifts sideways.
func (j *pictureJob) warnOfDrift(width int) {
	panelWidth, pitch := j.model.panel.X, j.model.framePitch
	if pitch == 0 || width <= panelWidth {
		return
	}
	drawnSize, ok := j.unscaledSize()
	if !ok {
		return
	}
	drawnPitch, pitchKnown := guessPitch(drawnSize, pitch)

	// The last frame may lack the columns that lie past the panel's edge.
	wholeFrames := width%pitch == 0 || width%pitch == panelWidth
	playedFrames := (width + pitch - 1) / pitch
	sameFrameCount := !pitchKnown || drawnSize.X/drawnPitch == playedFrames
	if wholeFrames && sameFrameCount {
		return
	}

	fix := message.Sprintf("give the size of a frame in %s", message.Key("tile"))
	// Tiles are cut before the picture is trimmed or rotated, so those keys would make the suggested size wrong.
	if pitchKnown && j.spec.Rotate%180 == 0 && !j.spec.Trim {
		fix = message.Sprintf("cut it into frames with %s", message.SetList("tile", drawnPitch, drawnSize.Y))
	}
	j.env.Warn("motion", message.New(message.SizeMismatch,
		"%s comes out %d columns wide, and the badge steps by %d a frame, so the animation will drift sideways",
		j.label, width, pitch).
		WithFix("%s", fix))
}

// unscaledSize returns the size that the picture has without any scaling.
func (j *pictureJob) unscaledSize() (size image.Point, ok bool) {
	spec := j.spec
	spec.Source = j.files[0]
	spec.Width, spec.Height = 0, 0
	spec.Fit = ""
	frames, _, err := picture.Mono(j.env.Trial(), &spec, image.Point{})
	if err != nil {
		return image.Point{}, false
	}
	return frames[0].Bounds().Size(), true
}

// guessPitch returns the frame pitch that a strip of the given size was drawn for. A strip that is as
// tall as a panel was drawn pixel for pixel, either for this badge's pitch or for the width of a panel.
func guessPitch(strip image.Point, badgePitch int) (pitch int, ok bool) {
	if strip.Y != smallPanelHeight && strip.Y != largePanelHeight {
		return 0, false
	}
	for _, pitch := range []int{badgePitch, smallPanelWidth, largePanelWidth} {
		if strip.X%pitch == 0 {
			return pitch, true
		}
	}
	return 0, false
}
