package picture

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The hues that are counted, at every 60 degrees.
const (
	redHue = iota
	yellowHue
	hueCount = 6
	hueStep  = 360 / hueCount
)

func hueName(hue int) string {
	return [hueCount]string{"red", "yellow", "green", "cyan", "blue", "magenta"}[hue]
}

// droppedColors counts the vivid pixels of a picture that e-paper shows without any colour.
type droppedColors struct {
	job    *job
	pixels int64
	// all holds the count for each hue. flat leaves out the pixels that differ
	// from the pixel before them, so it counts drawings but hardly any photos.
	all, flat [hueCount]int64
	// isInked says for each hue whether some pixel of it has got a coloured ink.
	isInked [hueCount]bool
}

// add counts the pixels of a frame, given the frame before and after toning.
func (d *droppedColors) add(shaped *image.RGBA, inks *image.Paletted) {
	size := inks.Rect.Size()
	d.pixels += area(size)
	// A threshold that turns a colour black is the user's choice.
	acceptsBlack := d.job.spec.Threshold != 0 && d.job.colors.HasThreshold()
	// A dither shows a hue near that of a three-colour panel's ink as a mix with that ink.
	mixesOwnInk := d.job.colors.HasThreeInks() && rules.Dithers(&d.job.spec.Picture)
	ownInk := d.job.colors.Inks()[pixel.FirstColoredInk]
	for y := range size.Y {
		var last color.RGBA
		row := shaped.Pix[y*shaped.Stride:]
		for x, ink := range inks.Pix[y*inks.Stride:][:size.X] {
			c := color.RGBA{R: row[4*x], G: row[4*x+1], B: row[4*x+2]}
			isFlat := c == last
			last = c
			if pixel.Chroma(c.R, c.G, c.B) < pixel.VividChroma || acceptsBlack && ink == epd.Black {
				continue
			}
			degrees := pixel.Hue(c.R, c.G, c.B)
			if mixesOwnInk && ownInk.IsNearHue(degrees) {
				degrees = ownInk.Hue()
			}
			hue := (degrees + hueStep/2) / hueStep % hueCount
			if ink >= pixel.FirstColoredInk {
				d.isInked[hue] = true
				continue
			}
			d.all[hue]++
			if isFlat {
				d.flat[hue]++
			}
		}
	}
}

// mayDropColors reports whether p is for colour e-paper, and could lose a colour that it is meant to keep.
func (j *job) mayDropColors(p *prepared) bool {
	if j.colors.Kind() != pixel.Inked || p.tone.IsSilhouette() {
		return false
	}
	return j.colors.HasThreeInks() || !rules.Dithers(&j.spec.Picture)
}

// warning returns the warning about the named picture, or nil if it has lost too little colour to matter.
func (d *droppedColors) warning(name string) *message.Problem {
	j := d.job
	// The least shares of the picture, in thousandths.
	const (
		smallArea = 1
		largeArea = 100
	)
	covers := func(count, thousandths int64) bool { return count > 0 && 1000*count >= thousandths*d.pixels }

	// Three-colour panels come with red or with yellow, so even a little of the other suggests the wrong format.
	if j.colors.HasThreeInks() {
		own, hue, other := redHue, yellowHue, pixel.BlackWhiteYellow
		if j.colors == other {
			own, hue, other = yellowHue, redHue, pixel.BlackWhiteRed
		}
		if covers(d.flat[hue], smallArea) || covers(d.all[hue], largeArea) {
			const cause = "%s has %s, and %s has no such ink"
			return message.New(message.LostDetail, cause, name, hueName(hue), j.format.Name).
				WithFix("%s", otherPanelFix(j, other, d.isInked[own]))
		}
	}
	if rules.Dithers(&j.spec.Picture) {
		return nil // the colour shows as a pattern
	}
	for hue := range hueCount {
		if covers(d.flat[hue], largeArea) {
			dither := message.Set("dither", manifest.DitherFloydSteinberg)
			const cause = "%s has a shade of %s that is not near any coloured ink of %s"
			return message.New(message.LostDetail, cause, name, hueName(hue), j.format.Name).
				WithFix("recolour it, or set %s to show it as a pattern", dither)
		}
	}
	return nil
}

// otherPanelFix names the format for the three-colour panel that has the given colours.
func otherPanelFix(j *job, colors pixel.Colors, needsBothInks bool) message.Text {
	ink := colors.Inks()[pixel.FirstColoredInk].Name
	other := format.FirstWith(colors)
	if other.BitOrder != j.format.BitOrder {
		other = other.Reversed
	}
	setOther := message.Set("format", other.FullName())
	if needsBothInks {
		own := j.colors.Inks()[pixel.FirstColoredInk].Name
		return message.Sprintf("recolour it, or choose a panel with %s ink: %s has it in place of %s, and %s has both",
			ink, other.FullName(), own, format.FirstWith(pixel.BlackWhiteYellowRed).Name)
	}
	return message.Sprintf("for a panel with %s ink set %s, or else recolour it", ink, setOther)
}
