package badge

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A pictureJob makes the picture of one slot.
type pictureJob struct {
	env   *task.Env
	model model
	spec  manifest.Picture
	// files lists the files to read in place of spec.Source, which may be a glob.
	// It holds one empty name if the picture comes from the text or pixels key.
	files []string
	// label is what messages call the picture. It is set by fill.
	label string
}

// fill gives slot its picture. If the slot has no motion, fill chooses one that suits the picture.
func (j *pictureJob) fill(slot *codec.Slot) error {
	frames, label, err := j.render(j.env, j.spec)
	if err != nil {
		return err
	}
	j.label = label
	if len(frames) == 1 {
		j.fillStill(slot, frames[0])
	} else if err := j.fillAnimation(slot, frames); err != nil {
		return err
	}
	if slot.Picture.Width > j.model.maxWidth {
		problem := message.New(message.FormatLimit, "%s is %d pixels wide, and a slot of %s holds %d",
			j.label, slot.Picture.Width, j.model.name, j.model.maxWidth).
			WithFix("shorten it, or spread it over more slots")
		return j.env.Blame(j.contentKey(), problem)
	}
	return nil
}

func (j *pictureJob) fillStill(slot *codec.Slot, still *codec.Bitmap) {
	slot.Picture = still
	panelWidth := j.model.panel.X
	switch {
	case slot.Motion == "":
		slot.Motion = codec.Left
	case slot.Motion == codec.Freeze && still.Ink().Max.X > panelWidth:
		j.env.Warn("motion", message.New(message.Clipped, "%s is %d pixels wide, and the badge shows %d at a time",
			j.label, still.Width, panelWidth).
			WithFix("set %s to scroll it", message.Set("motion", codec.Left)))
	case slot.Motion == codec.Animation && j.spec.Text == "":
		j.warnOfDrift(still.Width)
	}
}

func (j *pictureJob) fillAnimation(slot *codec.Slot, frames []*codec.Bitmap) error {
	strip, err := j.buildStrip(frames)
	if err != nil {
		return err
	}
	slot.Picture = strip
	if slot.Motion == "" {
		slot.Motion = codec.Animation
	}
	if slot.Motion != codec.Animation {
		j.env.Warn("motion", message.New(message.LostDetail, "%s has %d frames, which this motion shows side by side",
			j.label, len(frames)).
			WithFix("set %s to play them", message.Set("motion", codec.Animation)))
	}
	return nil
}

// render returns the frames of all the files in order, as tall as the panel, and a label for them.
func (j *pictureJob) render(env *task.Env, spec manifest.Picture) (frames []*codec.Bitmap, label string, err error) {
	panel := image.Pt(0, j.model.panel.Y) // the width is free, because a picture can scroll
	for _, file := range j.files {
		spec.Source = file
		var fileFrames []*codec.Bitmap
		fileFrames, label, err = picture.Mono(env, &spec, panel)
		if err != nil {
			return nil, "", err
		}
		frames = append(frames, fileFrames...)
	}
	if len(j.files) > 1 {
		label = source.Label(j.spec.Source)
	}
	return frames, label, nil
}

// contentKey returns the key that the picture comes from.
func (j *pictureJob) contentKey() string {
	switch {
	case j.spec.Text != "":
		return "text"
	case j.spec.Pixels != "":
		return "pixels"
	}
	return "source"
}
