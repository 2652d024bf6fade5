package rules

import "github.com/pixbake/pixbake/gen/internal/message"

// lvglRules are about the choices that only LVGL's picture formats have.
func lvglRules() []rule[Image] {
	return []rule[Image]{
		{
			keys:     []string{"lvgl_stride_align"},
			needs:    "a format of pixels that LVGL 9 draws",
			holds:    func(f Image) bool { return f.takes("lvgl_stride_align") },
			why:      becauseFormat("has no rows that LVGL 9 draws"),
			harmless: func(f Image) bool { return f.Spec.LVGLStrideAlign == 1 },
		},
		{
			// Other rules refuse the remaining keys that change pixels, such as dither and mask.
			keys: []string{
				"crop", "tile", "trim", "rotate", "flip", "width", "height", "sizes", "fit", "align", "filter",
				"transparent", "background", "ink", "gamma", "invert", "frames", "delay_ms",
			},
			needs: "a format other than `lvgl-raw`",
			holds: func(f Image) bool { return f.Format.WholeFile == nil },
			why: func(f Image) message.Text {
				forPixels := message.Set("format", f.Format.WholeFile.ForPixels)
				return message.Sprintf("for %s, which keeps the file as it is (%s does not)", f.Format.Name, forPixels)
			},
		},
	}
}
