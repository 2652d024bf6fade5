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
	traits traits
	// backdrop is the colour of the source's first pixel. It is nil if the source has transparency.
	backdrop *manifest.Color
	// innerThreshold is [tone.InnerThreshold] of the first lost frame.
	innerThreshold uint8
	// isFlat is whether that frame came out in one colour.
	isFlat bool
	// isDrawing is whether that frame has a backdrop or transparency. Edges say little about the shape of a photo.
	isDrawing bool
	// blamesHinting is whether a frame of an SVG has a shape only without hinting.
	blamesHinting bool
}

// A remedy is a change to a table's keys that may bring a lost picture back.
type remedy struct {
	advice message.Text
	apply  func(*manifest.Image)
	// isLastResort is set for a remedy that is tried only if no earlier one works.
	isLastResort bool
}

// These are percentages of the edges of a picture.
const (
	// wholeShape is kept by a remedy that is good enough to end the search.
	wholeShape = 95
	// mostOfShape is kept by a remedy that is worth a warning, if the result still shows something.
	mostOfShape = 75
	// clearGain is how much more a remedy must keep than one that is preferred.
	clearGain = 5
)

// bestRemedy returns the advice that keeps the most of a lost picture's shape.
// ok is false for a partial loss that no remedy undoes, since the format can then do no better.
func (j *job) bestRemedy(files []string, l *loss) (advice message.Text, ok bool) {
	discard := func(*format.Picture, image.Image, image.Image) error { return nil }
	advice = message.Words("check the picture, and the part of it that shows")
	mostKept := -clearGain
	// For a photo, the first remedy that works will do.
	countsEdges := l.isPartial || l.clues.isDrawing
	for _, candidate := range j.remedies(l.clues) {
		if candidate.isLastResort && mostKept >= 0 {
			continue
		}
		trial := j.trial()
		candidate.apply(trial.spec)
		outcome := &check{job: trial, isTrial: true, countsAllEdges: countsEdges}
		r := trial.renderChecked(files, discard, outcome)
		if r.err != nil || r.damage.loss != nil || outcome.isAllFlat() {
			continue
		}
		if !countsEdges {
			return candidate.advice, true
		}
		kept := outcome.edges.Kept()
		if rules.Dithers(&trial.spec.Picture) && !rules.Dithers(&j.spec.Picture) {
			kept /= 2 // there is a dot near any edge, but dots blur the shape
		}
		// A filled outline would only swap the part that shows now for the part that is lost.
		if l.isPartial && !outcome.hasDetail() && kept < wholeShape-clearGain {
			continue
		}
		if kept >= mostKept+clearGain {
			advice, mostKept = candidate.advice, kept
		}
		if mostKept >= wholeShape {
			break
		}
	}
	return advice, !l.isPartial || mostKept >= mostOfShape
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
	if hasBackdrop && c.isFlat && spec.Text == "" {
		remedies = append(remedies, backdropRemedies(c.backdrop)...)
	}
	setInk(!hasBackdrop && isAutoInk(spec.Ink) && colors.Kind() != pixel.Inked, manifest.InkLight)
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

// backdropRemedies returns the remedies that make the backdrop transparent. They suit two colours of one luma.
// They change the source itself, so the edges that they keep cannot be compared with those of other remedies.
func backdropRemedies(backdrop *manifest.Color) []remedy {
	transparent := message.Set("transparent", hexColor(*backdrop))
	return []remedy{
		{
			advice:       message.Sprintf("set %s", transparent),
			apply:        func(p *manifest.Image) { p.Transparent = backdrop },
			isLastResort: true,
		},
		{
			advice:       message.Sprintf("set %s and %s", transparent, message.Set("ink", manifest.InkAlpha)),
			apply:        func(p *manifest.Image) { p.Transparent, p.Ink = backdrop, manifest.InkAlpha },
			isLastResort: true,
		},
	}
}

func hexColor(c manifest.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
