package badge

import (
	"errors"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// buildSlots returns the slots that one slot table makes, and a label for their source.
func (m model) buildSlots(env *task.Env, spec *manifest.Slot) (slots []codec.Slot, label string, err error) {
	settings, err := m.slotSettings(env, spec)
	errs := []error{err}
	filesBySlot, err := m.assignFiles(env, spec)
	if err != nil {
		return nil, "", errors.Join(append(errs, env.Blame("source", err))...)
	}

	for _, files := range filesBySlot {
		job := pictureJob{env: env, model: m, spec: spec.Picture, files: files}
		slot := settings
		errs = append(errs, job.fill(&slot))
		slots = append(slots, slot)
		label = job.label
	}
	if env.Files.IsGlob(spec.Source) {
		label = source.Label(spec.Source)
	}
	return slots, label, errors.Join(errs...)
}

// assignFiles returns the files of each slot that a table makes. A glob makes one slot of each file,
// unless the motion is animation: then the files are the frames of a single slot.
func (m model) assignFiles(env *task.Env, spec *manifest.Slot) ([][]string, error) {
	if !env.Files.IsGlob(spec.Source) {
		return [][]string{{spec.Source}}, nil
	}
	files, err := env.Files.Glob(spec.Source)
	if err != nil {
		return nil, err
	}
	filesBySlot := [][]string{files}
	if spec.Motion != codec.Animation {
		filesBySlot = slices.Collect(slices.Chunk(files, 1))
	}
	if len(filesBySlot) > m.maxSlots {
		problem := message.New(message.FormatLimit, "%s matches %d files, a slot each, and %s has %d",
			spec.Source, len(files), m.name, m.maxSlots)
		if slices.Contains(m.motions, codec.Animation) {
			return nil, problem.WithFix("match fewer, or if they are frames set %s",
				message.Set("motion", codec.Animation))
		}
		return nil, problem.WithFix("match fewer")
	}
	warnOfOrder(env, files)
	return filesBySlot, nil
}

// warnOfOrder warns if the files are not in the order of their numbers, as when 10.png comes before 2.png.
// Sorting them by number instead would change the payloads of existing manifests.
func warnOfOrder(env *task.Env, files []string) {
	for i := 1; i < len(files); i++ {
		earlier, later := files[i-1], files[i]
		natural := []string{earlier, later}
		source.SortNaturally(natural)
		// Natural order also ignores case. A pair that is swapped only for that reason needs no zeros.
		if natural[0] != earlier && strings.ToLower(earlier) < strings.ToLower(later) {
			env.Warn("source", message.New(message.Assumed, "%s plays before %s, in the order of their names",
				earlier, later).
				WithFix("pad the numbers with zeros, as in 02 and 10"))
			return
		}
	}
}

// slotSettings returns a slot that has everything except its picture.
func (m model) slotSettings(env *task.Env, spec *manifest.Slot) (codec.Slot, error) {
	speed, err := m.chooseLevel(env, "speed", spec.Speed, m.speed)
	errs := []error{err}
	if spec.Motion != "" && !slices.Contains(m.motions, spec.Motion) {
		problem := message.New(message.InvalidValue, "%s has no motion %q", m.name, spec.Motion).
			WithFix("use %s", suggest.List(m.motionNames(), "or"))
		errs = append(errs, env.Blame("motion", problem))
	}
	if spec.Blink && !m.hasEffects {
		problem := message.New(message.FormatLimit, "%s cannot blink", m.name).
			WithFix("remove %s", message.Key("blink"))
		errs = append(errs, env.Blame("blink", problem))
	}
	if spec.Border && !m.hasEffects {
		problem := message.New(message.FormatLimit, "%s has no border", m.name).
			WithFix("remove %s, or draw one in the picture", message.Key("border"))
		errs = append(errs, env.Blame("border", problem))
	}
	slot := codec.Slot{Motion: spec.Motion, Speed: speed, Blink: spec.Blink, Border: spec.Border}
	return slot, errors.Join(errs...)
}

func (m model) motionNames() []string {
	names := make([]string, len(m.motions))
	for i, motion := range m.motions {
		names[i] = string(motion)
	}
	return names
}
