package font

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// findFormat returns nil for a font without a format key. It clears in spec a
// default for compress that the format lacks.
func findFormat(env *task.Env, spec *manifest.Font) (*format.Font, error) {
	formatKeys := []string{"boxes", "lvgl_version", "lvgl_fallback"}
	if spec.Format == "" {
		env.Unused("without a format", append(formatKeys, "progmem", "compress", "prefix")...)
		return nil, nil
	}
	target, err := format.FindFont(spec.Format)
	if err != nil {
		return nil, env.Blame("format", err)
	}
	why := "for the " + target.Name + " format"
	env.Unused(why, slices.DeleteFunc(formatKeys, func(key string) bool { return slices.Contains(target.Keys, key) })...)
	// Turning it off still makes text match what the firmware draws.
	if !target.Kerns && spec.Kerning != nil && *spec.Kerning {
		env.Unused(why+", which has none", "kerning")
	}
	if err := target.CheckCompression(spec.Compress); err != nil {
		spec.Compress = ""
		if env.Sets("compress") {
			return target, env.Blame("compress", err)
		}
	}
	return target, nil
}

func (f *family) noteUnusedKeys() {
	const bitmap = "for a bitmap font"
	source := f.members[0]
	if !f.scales() {
		f.env.Unused(bitmap, "size", "sizes")
	}
	if !slices.ContainsFunc(f.members, func(m member) bool { return m.isVector() && m.size == 0 }) {
		f.env.Unused(bitmap, "hinting")
	}
	switch {
	case source.icons != nil:
		f.env.Unused("for a set of icons", "face", "axes")
	case source.outlines == nil:
		f.env.Unused(bitmap, "face", "axes")
	}
	if !source.isSheet && source.icons == nil {
		f.env.Unused("unless the source is a picture", "invert")
	}
	if !source.isCode {
		f.env.Unused("unless the source is C code", "source_symbol")
	}
	if len(f.icons) == 0 && len(f.spec.Icons) == 0 {
		f.env.Unused("for a font without icons", "prefix")
	}
	if len(f.spec.Cell) > 0 && !source.isSheet {
		f.env.UnusedAs(message.Sprintf("with %s, which sets the line", message.Key("cell")), "line_height")
	}
	if f.spec.Kerning != nil && *f.spec.Kerning && f.fixedPitch() {
		f.env.Unused("in a font of one advance", "kerning")
	}
}
