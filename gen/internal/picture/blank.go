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
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A blank describes a picture that had several colours, and came out all dark or all lit.
type blank struct {
	name         string
	lit          bool
	mayHaveGreys bool
	// corner is the colour of the source's first pixel, which is most likely its backdrop.
	corner color.NRGBA
}

// isAll reports whether every pixel of a toned frame is lit or, if lit is false, whether every pixel is dark.
func isAll(toned image.Image, colors pixel.Colors, lit bool) bool {
	want := color.RGBA{A: 0xff}
	if lit {
		want = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	}
	switch img := toned.(type) {
	case *codec.Bitmap:
		return !slices.Contains(img.Pix, !lit)
	case *image.Alpha:
		return !slices.ContainsFunc(img.Pix, func(alpha uint8) bool { return alpha != want.R })
	case *image.Paletted:
		// The palette may say how the inks really look, so compare their ideal colours instead.
		if inks := colors.Inks(); inks != nil {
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

// problem returns the warning about b, without a fix.
func (b *blank) problem(colors pixel.Colors) *message.Problem {
	var dark, lit string
	switch colors.Kind() {
	case pixel.Inked:
		dark, lit = "black", "white"
	case pixel.Alpha:
		dark, lit = "transparent", "opaque"
	default:
		dark, lit = "dark", "lit"
	}
	state := dark
	if b.lit {
		state = lit
	}
	return message.New(message.BlankResult, "%s comes out all %s", b.name, state)
}

// A remedy is a change to a table's keys that may bring a blank picture back.
type remedy struct {
	advice message.Text
	apply  func(*manifest.Picture)
}

// findRemedy renders a blank picture with each remedy in turn, and returns the advice of the first that works.
func findRemedy(j *job, files []string, b *blank) message.Text {
	discard := func(*format.Picture, image.Image, image.Image) error { return nil }
	for _, candidate := range b.remedies(j.env, &j.spec.Picture, j.colors) {
		trial := j.trial()
		candidate.apply(&trial.spec.Picture)
		if r := trial.renderOnce(files, discard); r.err == nil && r.blank == nil {
			return candidate.advice
		}
	}
	return message.Words("check the picture, and the part of it that shows")
}

// remedies returns the remedies that are worth trying, in the order of preference.
// It leaves out those that the rules would refuse, such as a threshold for a picture without greys.
func (b *blank) remedies(env *task.Env, spec *manifest.Picture, colors pixel.Colors) []remedy {
	var remedies []remedy
	if spec.Color != nil && env.Sets("color") {
		remedies = append(remedies, remedy{
			advice: message.Sprintf("remove %s", message.Key("color")),
			apply:  func(p *manifest.Picture) { p.Color = nil },
		})
	}
	if b.mayHaveGreys && colors.HasThreshold() && spec.Threshold != manifest.Otsu {
		remedies = append(remedies, remedy{
			advice: message.Sprintf("set %s", message.Set("threshold", "auto")),
			apply:  func(p *manifest.Picture) { p.Threshold = manifest.Otsu },
		})
	}
	hasBackdrop := b.corner.A != 0
	if !hasBackdrop && spec.Ink != manifest.InkAlpha {
		remedies = append(remedies, inkRemedy(manifest.InkAlpha))
	}
	if hasBackdrop && spec.Text == "" {
		remedies = append(remedies, b.backdropRemedies()...)
	}
	if spec.Ink == manifest.InkAlpha {
		remedies = append(remedies, inkRemedy(manifest.InkLight))
	}
	if spec.Background != nil && env.Sets("background") {
		remedies = append(remedies, remedy{
			advice: message.Sprintf("remove %s", message.Key("background")),
			apply:  func(p *manifest.Picture) { p.Background = nil },
		})
	}
	if b.mayHaveGreys && !colors.HasEveryTone() && !rules.Dithers(spec) {
		remedies = append(remedies, remedy{
			advice: message.Sprintf("set %s", message.Set("dither", manifest.DitherFloydSteinberg)),
			apply:  func(p *manifest.Picture) { p.Dither = manifest.DitherFloydSteinberg },
		})
	}
	return remedies
}

func inkRemedy(ink manifest.Ink) remedy {
	return remedy{
		advice: message.Sprintf("set %s", message.Set("ink", ink)),
		apply:  func(p *manifest.Picture) { p.Ink = ink },
	}
}

// backdropRemedies returns the remedies that make the backdrop transparent.
func (b *blank) backdropRemedies() []remedy {
	backdrop := &manifest.Color{R: b.corner.R, G: b.corner.G, B: b.corner.B}
	transparent := message.Set("transparent", hexColor(*backdrop))
	return []remedy{
		{
			advice: message.Sprintf("set %s", transparent),
			apply:  func(p *manifest.Picture) { p.Transparent = backdrop },
		},
		{
			advice: message.Sprintf("set %s and %s", transparent, message.Set("ink", manifest.InkAlpha)),
			apply: func(p *manifest.Picture) {
				p.Transparent = backdrop
				p.Ink = manifest.InkAlpha
			},
		},
	}
}

func hexColor(c manifest.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
