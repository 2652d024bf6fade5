package badge

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The pitches at which art for these badges is drawn, whatever the panel's width.
const widePitch, narrowPitch = 48, 44

// strip lays frames side by side, a screen each.
func (m model) strip(env *task.Env, spec manifest.Picture, files []string, frames []*codec.Bitmap, from string) (*codec.Bitmap, error) {
	if m.framePitch == 0 {
		return nil, env.Errorf(keyOf(spec), "%s has %d frames, and %s plays no animation; use a still picture", from, len(frames), m.name)
	}
	if most := m.maxWidth / m.framePitch; len(frames) > most {
		return nil, env.Errorf(keyOf(spec), "%s has %d frames, and %s holds %d; use fewer", from, len(frames), m.name, most)
	}
	frames, err := m.fitFrames(env, spec, files, frames, from)
	if err != nil {
		return nil, err
	}
	// The badge would play the padding of a last, part-filled tile as one more frame.
	for once := frames; len(frames)*m.framePitch%8 != 0; {
		frames = append(frames, once...)
	}
	strip := codec.NewBitmap(len(frames)*m.framePitch, m.panel.Y)
	for i, frame := range frames {
		strip.Draw(frame, i*m.framePitch+pixel.Margin(image.Pt(m.panel.X-frame.Width, 0), spec.Align).X, 0)
	}
	return strip, nil
}

// fitFrames returns frames that are no wider than the panel, since they cannot scroll.
func (m model) fitFrames(env *task.Env, spec manifest.Picture, files []string, frames []*codec.Bitmap, from string) ([]*codec.Bitmap, error) {
	width := slices.MaxFunc(frames, func(a, b *codec.Bitmap) int { return a.Width - b.Width }).Width
	if width <= m.panel.X {
		return frames, nil
	}
	// Frames that were drawn a pitch wide keep their pixels if only blank columns are lost.
	atPitch := width <= widePitch && spec.Fit == ""
	if first, end := usedColumns(frames, spec.Invert); atPitch && end-first <= m.panel.X {
		cut := make([]*codec.Bitmap, len(frames))
		for i, frame := range frames {
			cut[i] = codec.NewBitmap(min(frame.Width, m.panel.X), frame.Height)
			cut[i].Draw(frame, -min(max(end-m.panel.X, 0), frame.Width-cut[i].Width), 0)
		}
		return cut, nil
	}
	if spec.Width != 0 {
		return nil, env.Errorf("width", "%s is %d, and a frame has the badge's %d columns at most; remove %s", message.Key("width"), spec.Width, m.panel.X, message.Key("width"))
	}
	if atPitch {
		env.Warnf(keyOf(spec), "%s has frames of %d columns, which are shrunk to the badge's %d; keep their pixels and cut their edges with %s, or shrink them with %s",
			from, width, m.panel.X, message.Set("fit", "none"), message.Set("fit", "contain"))
	}
	spec.Width = m.panel.X
	frames, _, err := m.frames(env.Trial(), spec, files) // Their warnings have been given.
	return frames, err
}

// usedColumns returns the span of the columns in which any frame has a pixel that is not blank.
func usedColumns(frames []*codec.Bitmap, blank bool) (first, end int) {
	first = codec.MaxSide
	for _, frame := range frames {
		for i, lit := range frame.Pix {
			if x := i % frame.Width; lit != blank {
				first, end = min(first, x), max(end, x+1)
			}
		}
	}
	return first, end
}

// checkPitch warns of a still picture that is played as a strip, and whose
// frames do not lie where the badge steps. width is that of the slot.
func (m model) checkPitch(env *task.Env, spec manifest.Picture, files []string, width int, from string) {
	if m.framePitch == 0 || width <= m.panel.X {
		return
	}
	spec.Source, spec.Width, spec.Height, spec.Fit = files[0], 0, 0, ""
	unscaled, _, err := picture.Mono(env.Trial(), &spec, image.Point{})
	if err != nil {
		return
	}
	own := unscaled[0].Bounds().Size()
	// Art of a badge's height was drawn pixel for pixel, so it has a pitch of its own.
	drawnAt := 0
	for _, pitch := range []int{widePitch, narrowPitch, m.framePitch} {
		if own.X%pitch == 0 && (own.Y == 11 || own.Y == 12) {
			drawnAt = pitch
		}
	}
	inStep := width%m.framePitch == 0 || width%m.framePitch == m.panel.X
	if inStep && (drawnAt == 0 || own.X/drawnAt == (width+m.framePitch-1)/m.framePitch) {
		return
	}
	fix := message.Sprintf("give the size of a frame in %s", message.Key("tile"))
	if drawnAt != 0 && spec.Rotate%180 == 0 && !spec.Trim {
		fix = message.Sprintf("cut it into frames with %s", message.SetList("tile", drawnAt, own.Y))
	}
	env.Warnf("motion", "%s comes out %d columns wide, and the badge steps by %d a frame, so the animation will drift sideways; %s", from, width, m.framePitch, fix)
}
