// Package badge builds the payloads of LED name badges.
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
	// safeLSLEDSize leaves a margin: a badge on the open firmware stopped booting at 7,328 bytes.
	safeLSLEDSize = 7000
	// dimmest is full brightness on the other models, and so an easy slip on a scale to 255.
	dimmest = 4
)

// Build returns the payload that spec describes.
func Build(env *task.Env, name string, spec *manifest.Badge) (*asset.Asset, error) {
	m, ok := findModel(spec)
	if !ok {
		return nil, env.Errorf("model", "a badge needs a model; set %s, or ble-12x48, lsled-11x44 or lsled-12x48", message.Set("model", "m1-8"))
	}
	env.Record(rules.Badge{Model: m.name}.Check())
	show, sources, err := m.buildShow(env, spec)
	if err != nil {
		return nil, err
	}
	payload, show, err := m.encode(show)
	if err != nil {
		return nil, env.Errorf("", "%w; shorten the messages, or use fewer frames", err)
	}
	if m.isLSLED() && len(payload) > safeLSLEDSize {
		env.Warnf("", "the payload has %d of at most %d bytes, and one of 7328 has stopped a badge from booting; keep it within %d", len(payload), lsled.MaxSize, safeLSLEDSize)
	}
	return &asset.Asset{
		Name: name, Source: strings.Join(sources, ", "), Data: payload,
		Badge: &asset.Badge{Model: m.name, Panel: m.panel, Show: show},
	}, nil
}

func (m model) isLSLED() bool { return m.name == manifest.LSLED11x44 || m.name == manifest.LSLED12x48 }

// buildShow also returns what each slot was made from.
func (m model) buildShow(env *task.Env, spec *manifest.Badge) (show codec.Show, sources []string, err error) {
	show.Brightness, err = m.setting(env, "brightness", spec.Brightness, m.brightness)
	if err == nil && m.brightness.most > dimmest && show.Brightness <= dimmest {
		env.Warnf("brightness", "a brightness of %d out of %d is all but dark on %s; try %s",
			show.Brightness, m.brightness.most, m.name, message.Set("brightness", m.brightness.usual))
	}
	errs := []error{err}
	switch n := len(spec.Slots); {
	case n == 0:
		errs = append(errs, env.Errorf("", "the badge has nothing to show; add a slot with a text or a source"))
	case n > m.slots:
		return show, nil, errors.Join(err, m.tooMany(env, n))
	}
	for i := range spec.Slots {
		slots, source, err := m.buildSlots(env.Slot(i), &spec.Slots[i])
		show.Slots, errs = append(show.Slots, slots...), append(errs, err)
		if !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	if n := len(show.Slots); n > m.slots {
		errs = append(errs, m.tooMany(env, n))
	}
	return show, sources, errors.Join(errs...)
}

func (m model) tooMany(env *task.Env, slots int) error {
	return env.Errorf("", "there are %d slots, and %s has %d; remove some, or join their messages", slots, m.name, m.slots)
}

// setting returns the value of a key that is on the model's own scale.
func (m model) setting(env *task.Env, key string, value *int, s scale) (int, error) {
	switch {
	case value == nil:
		return s.usual, nil
	case *value < s.least || *value > s.most:
		return 0, env.Errorf(key, "%s is %d, and %s takes %d to %d; try %s",
			message.Key(key), *value, m.name, s.least, s.most, message.Set(key, min(max(*value, s.least), s.most)))
	}
	return *value, nil
}
