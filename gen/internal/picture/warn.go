package picture

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A blank is a picture of several colours that has come out in one.
type blank struct {
	name string
	lit  bool
	// shaded is whether it may have had greys.
	shaded bool
	// corner is the colour of its first pixel, which is most likely its backdrop.
	corner color.NRGBA
}

// isAll reports whether every pixel of a toned picture is white, or every one black.
func (j *job) isAll(toned image.Image, white bool) bool {
	want := color.RGBA{A: 0xff}
	if white {
		want = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	}
	switch img := toned.(type) {
	case *codec.Bitmap:
		return !slices.Contains(img.Pix, !white)
	case *image.Alpha:
		return !slices.ContainsFunc(img.Pix, func(alpha uint8) bool { return alpha != want.R })
	case *image.Paletted:
		if inks := j.colors.Inks(); inks != nil { // whatever they look like
			return !slices.ContainsFunc(img.Pix, func(ink uint8) bool { return color.RGBA(inks[ink].Color) != want })
		}
	}
	for c := range view.Of(toned).Pixels() {
		if c != want {
			return false
		}
	}
	return true
}

func (j *job) blankWarning(files []string, b *blank) message.Text {
	states := [2]string{"dark", "lit"}
	switch j.colors.Kind() {
	case pixel.Inked:
		states = [2]string{"black", "white"}
	case pixel.Alpha:
		states = [2]string{"transparent", "opaque"}
	default:
	}
	state := states[0]
	if b.lit {
		state = states[1]
	}
	return message.Sprintf("%s comes out all %s; %s", b.name, state, j.findFix(files, b))
}

// A fix is a change of keys, and the words that ask for it.
type fix struct {
	words  message.Text
	change func(*manifest.Picture)
}

// findFix tries each change that might bring a blank picture back, and returns the first that does.
func (j *job) findFix(files []string, b *blank) message.Text {
	for _, f := range j.fixes(b) {
		trial := j.trial()
		f.change(&trial.spec.Picture)
		r := trial.renderOnce(files, func(*format.Picture, image.Image, image.Image) error { return nil })
		if r.err == nil && r.blank == nil {
			return f.words
		}
	}
	return message.Words("check the picture, and the part of it that shows")
}

func (j *job) fixes(b *blank) (fixes []fix) {
	offer := func(when bool, words message.Text, change func(*manifest.Picture)) {
		if when {
			fixes = append(fixes, fix{words, change})
		}
	}
	set := func(key message.Text) message.Text { return message.Sprintf("set %s", key) }
	remove := func(key string) message.Text { return message.Sprintf("remove %s", message.Key(key)) }
	spec, byAlpha := j.spec, message.Set("ink", manifest.InkAlpha)
	backdrop := &manifest.Color{R: b.corner.R, G: b.corner.G, B: b.corner.B}
	canKey := b.corner.A != 0 && spec.Text == ""
	keyed := message.Set("transparent", spell(*backdrop))

	offer(spec.Color != nil && j.env.Sets("color"), remove("color"), func(p *manifest.Picture) { p.Color = nil })
	// Without greys, a threshold and a dither would be refused.
	offer(b.shaded && j.colors.HasThreshold() && spec.Threshold != manifest.Otsu, set(message.Set("threshold", "auto")), func(p *manifest.Picture) { p.Threshold = manifest.Otsu })
	offer(spec.Ink != manifest.InkAlpha && b.corner.A == 0, set(byAlpha), func(p *manifest.Picture) { p.Ink = manifest.InkAlpha })
	offer(canKey, set(keyed), func(p *manifest.Picture) { p.Transparent = backdrop })
	offer(canKey, message.Sprintf("set %s and %s", keyed, byAlpha), func(p *manifest.Picture) { p.Transparent, p.Ink = backdrop, manifest.InkAlpha })
	offer(spec.Ink == manifest.InkAlpha, set(message.Set("ink", manifest.InkLight)), func(p *manifest.Picture) { p.Ink = manifest.InkLight })
	offer(spec.Background != nil && j.env.Sets("background"), remove("background"), func(p *manifest.Picture) { p.Background = nil })
	offer(b.shaded && !j.colors.HasEveryTone() && !rules.Dithers(&spec.Picture), set(message.Set("dither", manifest.DitherFloydSteinberg)), func(p *manifest.Picture) { p.Dither = manifest.DitherFloydSteinberg })
	return fixes
}

func spell(c manifest.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// report passes on what the pictures have to say, in their order, and notes the keys that none had a use for.
func (j *job) report(results []result) {
	var all traits
	said := make(map[message.Text]bool) // sizes may say the same of one file
	for _, r := range results {
		all |= r.traits
		for _, warning := range r.warnings {
			if !said[warning.Text()] {
				j.env.Warn("", warning)
			}
			said[warning.Text()] = true
		}
	}
	if j.spec.Mask && j.env.Sets("mask") && all&hasShape == 0 {
		j.env.Warnf("mask", "no pixel is transparent, so the mask hides nothing; name the backdrop's colour in %s, or remove %s", message.Key("transparent"), message.Key("mask"))
	}
	if j.spec.Transparent != nil && j.env.Sets("transparent") && all&hasKeyColor == 0 {
		j.env.Warnf("transparent", "no pixel is %s, so nothing becomes transparent; check the colour, or remove %s", spell(*j.spec.Transparent), message.Key("transparent"))
	}
	j.applySourceRules(all)
}
