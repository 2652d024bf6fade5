package picture

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/manifest"
)

// clues holds what the choice of remedies needs to know about a picture, once the picture is released.
type clues struct {
	name   string
	traits traits
	// backdrop is the colour of the source's first pixel. It is nil if the source has transparency.
	backdrop *manifest.Color
	// innerThreshold separates the light from the dark opaque pixels of the first lost frame, or is 0.
	innerThreshold uint8
	// blamesHinting is whether a frame of an SVG has a shape only without hinting.
	blamesHinting bool
}

// A remedy is a change to a table's keys that may bring a lost picture back.
type remedy struct {
	advice message.Text
	apply  func(*manifest.Image)
}

// These are percentages of the edges of a picture.
const (
	// wholeShape is kept by a remedy that is good enough to end the search.
	wholeShape = 95
	// clearGain is how much more a remedy must keep than one that is preferred.
	clearGain = 5
)

// warnOfLoss returns the warning about a loss, with the remedy that keeps the most of the picture's shape.
// It returns nil for a partial loss that no remedy undoes, since the format can then do no better.
func (j *job) warnOfLoss(files []string, l *loss, c clues) *message.Problem {
	discard := func(*format.Picture, image.Image, image.Image) error { return nil }
	advice := message.Words("check the picture, and the part of it that shows")
	mostKept := -clearGain
	for _, candidate := range j.remedies(c) {
		trial := j.trial()
		candidate.apply(trial.spec)
		outcome := &check{job: trial, countsAllEdges: true}
		if r := trial.renderOnce(files, discard, outcome); r.err != nil || r.loss != nil || outcome.isAllFlat() {
			continue
		}
		kept := outcome.edges.Kept()
		if rules.Dithers(&trial.spec.Picture) && !rules.Dithers(&j.spec.Picture) {
			kept /= 2 // there is a dot near any edge, but dots blur the shape
		}
		if kept >= mostKept+clearGain {
			advice, mostKept = candidate.advice, kept
		}
		if mostKept >= wholeShape {
			break
		}
	}
	if l.isPartial && mostKept < wholeShape-clearGain {
		return nil
	}
	return l.problem(c.name).WithFix("%s", advice)
}

// remedies returns the remedies that are worth trying, in the order of preference.
// It leaves out those that the rules would refuse, such as a threshold for a picture without greys.
func (j *job) remedies(c clues) []remedy {
	spec, colors := &j.spec.Picture, j.colors
	var remedies []remedy
	set := func(when bool, setting message.Text, apply func(*manifest.Image)) {
		if when {
			remedies = append(remedies, remedy{advice: message.Sprintf("set %s", setting), apply: apply})
		}
	}
	remove := func(when bool, key string, apply func(*manifest.Image)) {
		if when && j.env.Sets(key) {
			remedies = append(remedies, remedy{advice: message.Sprintf("remove %s", message.Key(key)), apply: apply})
		}
	}
	setInk := func(when bool, ink manifest.Ink) {
		set(when, message.Set("ink", ink), func(p *manifest.Image) { p.Ink = ink })
	}
	hasGreys := !c.traits.HasNoGreys
	takesThreshold := hasGreys && colors.HasThreshold()
	hasBackdrop := c.backdrop != nil
	hasColors := colors.Kind() == pixel.Direct || colors.Kind() == pixel.Indexed
	takesBackground := spec.Background == nil && j.spec.KeyColor == nil && !colors.HasAlpha()

	set(c.blamesHinting, message.Set("hinting", manifest.HintingNone),
		func(p *manifest.Image) { p.Hinting = manifest.HintingNone })
	remove(spec.Color != nil, "color", func(p *manifest.Image) { p.Color = nil })
	set(!hasBackdrop && hasColors && takesBackground, message.Set("background", "white"),
		func(p *manifest.Image) { p.Background = &manifest.Color{R: 0xff, G: 0xff, B: 0xff} })
	setInk(!hasBackdrop && spec.Ink != manifest.InkAlpha, manifest.InkAlpha)
	setInk(spec.Ink == manifest.InkAlpha, manifest.InkLight)
	set(takesThreshold && spec.Threshold != manifest.Otsu, message.Set("threshold", "auto"),
		func(p *manifest.Image) { p.Threshold = manifest.Otsu })
	if inner := manifest.Threshold(c.innerThreshold); takesThreshold && inner != 0 {
		threshold := message.Set("threshold", int(inner))
		set(true, threshold, func(p *manifest.Image) { p.Threshold = inner })
		// A light detail on a darker icon shows only if the dark pixels are the ones that are drawn.
		set(colors == pixel.Mono && !hasBackdrop && spec.Ink != manifest.InkDark,
			message.Sprintf("%s and %s", threshold, message.Set("ink", manifest.InkDark)),
			func(p *manifest.Image) { p.Threshold, p.Ink = inner, manifest.InkDark })
	}
	if hasBackdrop && spec.Text == "" {
		backdrop := c.backdrop
		transparent := message.Set("transparent", hexColor(*backdrop))
		set(true, transparent, func(p *manifest.Image) { p.Transparent = backdrop })
		set(true, message.Sprintf("%s and %s", transparent, message.Set("ink", manifest.InkAlpha)),
			func(p *manifest.Image) { p.Transparent, p.Ink = backdrop, manifest.InkAlpha })
	}
	isAutoInk := spec.Ink == "" || spec.Ink == manifest.InkAuto
	setInk(!hasBackdrop && isAutoInk && colors.Kind() != pixel.Inked, manifest.InkLight)
	remove(spec.Background != nil, "background", func(p *manifest.Image) { p.Background = nil })
	remove(spec.Transparent != nil, "transparent", func(p *manifest.Image) { p.Transparent = nil })
	remove(j.spec.Mask, "mask", func(p *manifest.Image) { p.Mask = false })
	remove(j.spec.KeyColor != nil, "key_color", func(p *manifest.Image) { p.KeyColor = nil })
	remove(spec.Gamma != 0, "gamma", func(p *manifest.Image) { p.Gamma = 0 })
	remove(spec.Filter == manifest.FilterNearest, "filter", func(p *manifest.Image) { p.Filter = "" })
	set(hasGreys && !colors.HasEveryTone() && !rules.Dithers(spec),
		message.Set("dither", manifest.DitherFloydSteinberg),
		func(p *manifest.Image) { p.Dither = manifest.DitherFloydSteinberg })
	return remedies
}

func hexColor(c manifest.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
