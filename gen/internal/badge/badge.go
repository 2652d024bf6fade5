package badge

import (
	"errors"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lsled"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

const (
	// fatalLSLEDSize is the size in bytes of a payload that stopped a badge with the open firmware from booting.
	fatalLSLEDSize = 7328
	// safeLSLEDSize leaves a margin below fatalLSLEDSize.
	safeLSLEDSize = 7000
)

// Build returns the payload that spec describes.
func Build(env *task.Env, name string, spec *manifest.Badge) (*asset.Asset, error) {
	m, ok := findModel(spec)
	if !ok {
		problem := message.New(message.MissingKey, "a badge needs a model").
			WithFix("set %s, or ble-12x48, lsled-11x44 or lsled-12x48", message.Set("model", manifest.M18))
		return nil, env.Blame("model", problem)
	}
	env.Record(rules.Badge{Model: m.name}.Check())

	show, sources, err := m.buildShow(env, spec)
	if err != nil {
		return nil, err
	}
	payload, played, err := m.encode(show)
	if err != nil {
		problem := message.New(message.FormatLimit, "%s", err).WithFix("shorten the messages, or use fewer frames")
		return nil, env.Blame("", problem)
	}
	if m.isLSLED() && len(payload) > safeLSLEDSize {
		env.Warn("", message.New(message.Compatibility,
			"the payload has %d of at most %d bytes, and one of %d has stopped a badge from booting",
			len(payload), lsled.MaxSize, fatalLSLEDSize).
			WithFix("keep it within %d", safeLSLEDSize))
	}
	return &asset.Asset{
		Name:   name,
		Source: strings.Join(sources, ", "),
		Data:   payload,
		Badge:  &asset.Badge{Model: m.name, Panel: m.panel, Show: played},
	}, nil
}

// buildShow returns the show, and a label for each source that it was made from.
// It goes on after an error, to report the problems of all slots together.
func (m model) buildShow(env *task.Env, spec *manifest.Badge) (show codec.Show, sources []string, err error) {
	show.Brightness, err = m.chooseBrightness(env, spec)
	errs := []error{err}
	if len(spec.Slots) > m.maxSlots {
		return show, nil, errors.Join(err, m.tooManySlots(env, len(spec.Slots)))
	}
	if len(spec.Slots) == 0 {
		problem := message.New(message.MissingKey, "the badge has nothing to show").
			WithFix("add a slot with a text or a source")
		errs = append(errs, env.Blame("", problem))
	}

	for i := range spec.Slots {
		slots, label, err := m.buildSlots(env.Slot(i), &spec.Slots[i])
		errs = append(errs, err)
		show.Slots = append(show.Slots, slots...)
		if !slices.Contains(sources, label) {
			sources = append(sources, label)
		}
	}
	// A glob can make several slots from one table, so count them again.
	if len(show.Slots) > m.maxSlots {
		errs = append(errs, m.tooManySlots(env, len(show.Slots)))
	}
	return show, sources, errors.Join(errs...)
}

func (m model) tooManySlots(env *task.Env, count int) error {
	problem := message.New(message.FormatLimit, "there are %d slots, and %s has %d", count, m.name, m.maxSlots).
		WithFix("remove some, or join their messages")
	return env.Blame("", problem)
}

func (m model) chooseBrightness(env *task.Env, spec *manifest.Badge) (int, error) {
	brightness, err := m.chooseLevel(env, "brightness", spec.Brightness, m.brightness)
	if err != nil {
		return 0, err
	}
	// On a scale up to 255, such a low value was probably meant for another model.
	if m.brightness.max > usualMaxBrightness && brightness <= usualMaxBrightness {
		env.Warn("brightness", message.New(message.BlankResult, "a brightness of %d out of %d is almost dark on %s",
			brightness, m.brightness.max, m.name).
			WithFix("try %s", message.Set("brightness", m.brightness.preset)))
	}
	return brightness, nil
}

// chooseLevel returns the value of a key whose range depends on the model. value is nil if the key is not set.
func (m model) chooseLevel(env *task.Env, key string, value *int, allowed levels) (int, error) {
	if value == nil {
		return allowed.preset, nil
	}
	nearest := min(max(*value, allowed.min), allowed.max)
	if *value != nearest {
		problem := message.New(message.InvalidValue, "%s is %d, and %s takes %d to %d",
			message.Key(key), *value, m.name, allowed.min, allowed.max).
			WithFix("try %s", message.Set(key, nearest))
		return 0, env.Blame(key, problem)
	}
	return *value, nil
}
