package badge

import (
	"cmp"
	"errors"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// buildSlots returns what one slot table makes, and what from. A glob makes a
// slot of each file, unless the motion is animation: then they are one slot's frames.
func (m model) buildSlots(env *task.Env, spec *manifest.Slot) (slots []codec.Slot, from string, err error) {
	settings, settingsErr := m.settings(env, spec)
	files := []string{spec.Source}
	isGlob := env.Files.IsGlob(spec.Source)
	if isGlob {
		if files, err = env.Files.Glob(spec.Source); err != nil {
			return nil, "", errors.Join(settingsErr, env.Blame("source", err))
		}
	}
	groups := [][]string{files}
	if spec.Motion != codec.Animation {
		groups = slices.Collect(slices.Chunk(files, 1))
	}
	if len(groups) > m.slots {
		fix := message.Words("match fewer")
		if slices.Contains(m.motions, codec.Animation) {
			fix = message.Sprintf("%s, or if they are frames set %s", fix, message.Set("motion", "animation"))
		}
		return nil, "", errors.Join(settingsErr, env.Errorf("source", "%s matches %d files, a slot each, and %s has %d; %s", spec.Source, len(groups), m.name, m.slots, fix))
	}
	warnOfOrder(env, files)
	errs := []error{settingsErr}
	for _, group := range groups {
		slot := settings
		from, err = m.draw(env, &slot, spec.Picture, group)
		slots, errs = append(slots, slot), append(errs, err)
	}
	if isGlob {
		from = source.Label(spec.Source)
	}
	return slots, from, errors.Join(errs...)
}

// warnOfOrder is for 10.png before 2.png. They are not sorted anew, which would change existing payloads.
func warnOfOrder(env *task.Env, files []string) {
	for i := 1; i < len(files); i++ {
		pair := []string{files[i-1], files[i]}
		source.SortNaturally(pair)
		if pair[0] != files[i-1] && strings.ToLower(files[i-1]) < strings.ToLower(files[i]) {
			env.Warnf("source", "%s plays before %s, in the order of their names; pad the numbers with zeros, as in 02 and 10", files[i-1], files[i])
			return
		}
	}
}

// settings returns the slot without its picture.
func (m model) settings(env *task.Env, spec *manifest.Slot) (codec.Slot, error) {
	speed, err := m.setting(env, "speed", spec.Speed, m.speed)
	errs := []error{err}
	if spec.Motion != "" && !slices.Contains(m.motions, spec.Motion) {
		names := make([]string, len(m.motions))
		for i, motion := range m.motions {
			names[i] = string(motion)
		}
		errs = append(errs, env.Errorf("motion", "%s has no motion %q; use %s", m.name, spec.Motion, suggest.List(names, "or")))
	}
	if spec.Blink && !m.effects {
		errs = append(errs, env.Errorf("blink", "%s cannot blink; remove %s", m.name, message.Key("blink")))
	}
	if spec.Border && !m.effects {
		errs = append(errs, env.Errorf("border", "%s has no border; remove %s, or draw one in the picture", m.name, message.Key("border")))
	}
	return codec.Slot{Motion: spec.Motion, Speed: speed, Blink: spec.Blink, Border: spec.Border}, errors.Join(errs...)
}

// draw gives slot its picture, and the motion that suits it if it has none.
func (m model) draw(env *task.Env, slot *codec.Slot, spec manifest.Picture, files []string) (from string, err error) {
	frames, from, err := m.frames(env, spec, files)
	if err != nil {
		return "", err
	}
	if len(frames) == 1 {
		slot.Picture, slot.Motion = frames[0], cmp.Or(slot.Motion, codec.Left)
		if slot.Motion == codec.Freeze && slot.Picture.Ink().Max.X > m.panel.X {
			env.Warnf("motion", "%s is %d pixels wide, and the badge shows %d at a time; set %s to scroll it",
				from, slot.Picture.Width, m.panel.X, message.Set("motion", "left"))
		}
		if slot.Motion == codec.Animation && spec.Text == "" {
			m.checkPitch(env, spec, files, slot.Picture.Width, from)
		}
	} else {
		if slot.Picture, err = m.strip(env, spec, files, frames, from); err != nil {
			return "", err
		}
		slot.Motion = cmp.Or(slot.Motion, codec.Animation)
		if slot.Motion != codec.Animation {
			env.Warnf("motion", "%s has %d frames, which this motion shows side by side; set %s to play them", from, len(frames), message.Set("motion", "animation"))
		}
	}
	if slot.Picture.Width > m.maxWidth {
		return "", env.Errorf(keyOf(spec), "%s is %d pixels wide, and a slot of %s holds %d; shorten it, or spread it over more slots", from, slot.Picture.Width, m.name, m.maxWidth)
	}
	return from, nil
}

// frames returns those of each file in turn; of spec's text or pixels for the file "".
func (m model) frames(env *task.Env, spec manifest.Picture, files []string) (all []*codec.Bitmap, from string, err error) {
	pattern := spec.Source
	for _, file := range files {
		var frames []*codec.Bitmap
		spec.Source = file
		if frames, from, err = picture.Mono(env, &spec, image.Pt(0, m.panel.Y)); err != nil {
			return nil, "", err
		}
		all = append(all, frames...)
	}
	if len(files) > 1 {
		from = source.Label(pattern)
	}
	return all, from, nil
}

// keyOf returns the key that says what the picture is.
func keyOf(spec manifest.Picture) string {
	switch {
	case spec.Text != "":
		return "text"
	case spec.Pixels != "":
		return "pixels"
	}
	return "source"
}
