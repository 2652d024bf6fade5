package font

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// findFormat returns the row that the format key names, or nil without that key.
// If the format lacks the compression that spec asks for, it clears that key in spec.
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

// checkSourceKeys applies the rules for the keys that depend on the family's source.
func (f *family) checkSourceKeys() {
	source := f.members[0]
	isHintable := func(m member) bool { return m.isVector() && m.size == 0 }
	f.env.Record(rules.FontSource{
		Spec:         f.spec,
		IsOutlines:   source.outlines != nil,
		IsIconSet:    source.icons != nil,
		IsSheet:      source.isSheet,
		IsCode:       source.isCode,
		IsScalable:   f.scales(),
		IsHintable:   slices.ContainsFunc(f.members, isHintable),
		HasIcons:     len(f.icons) > 0 || len(f.spec.Icons) > 0,
		IsFixedPitch: f.fixedPitch(),
	}.Check())
}
