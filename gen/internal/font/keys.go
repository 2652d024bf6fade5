package font

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// findFormat returns the format that the format key names, or nil if the key is not set.
// If the format lacks the compression that spec asks for, findFormat clears spec.Compress.
func findFormat(env *task.Env, spec *manifest.Font) (target *format.Font, err error) {
	if spec.Format != "" {
		if target, err = format.FindFont(spec.Format); err != nil {
			return nil, env.Blame("format", err)
		}
	}
	verdicts := rules.FontFormat{Spec: *spec, Format: target}.Check()
	env.Record(verdicts)
	if verdicts.Ignores("compress") {
		spec.Compress = ""
	}
	return target, nil
}

// checkSourceKeys applies the rules for the keys that depend on the kind of source.
func (s *stack) checkSourceKeys() {
	primary := s.primary()
	isHintable := func(m member) bool { return m.isVector() && m.fixedSize == 0 }
	s.env.Record(rules.FontSource{
		Spec:         s.spec,
		IsOutlines:   primary.outlines != nil,
		IsIconSet:    primary.icons != nil,
		IsSheet:      primary.isSheet,
		IsCode:       primary.isCode,
		IsScalable:   s.isScalable(),
		IsHintable:   slices.ContainsFunc(s.members, isHintable),
		HasIcons:     len(s.icons) > 0 || len(s.spec.Icons) > 0,
		IsFixedPitch: s.isFixedPitch(),
	}.Check())
}
