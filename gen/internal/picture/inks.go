package picture

import (
	"encoding/binary"
	"fmt"
	"image"
	"slices"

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
	hues   [hueCount]hueTally
	// whiteInk is the index of white, which differs between panels.
	whiteInk int
	// acceptsBlack is set if the table has a threshold. A colour that turns black is then the user's choice.
	acceptsBlack bool
	// mixedInk is the coloured ink of a dithered three-colour panel, or nil. A hue near it shows as a mix with it.
	mixedInk *pixel.Ink
}

// A hueTally counts the dropped pixels of one hue.
type hueTally struct {
	all int64
	// flat leaves out the pixels that differ from the pixel before them, so it counts drawings but hardly any photos.
	flat int64
	// flatWhite counts those of the flat pixels that came out white.
	flatWhite int64
	// isInked is whether some other pixel of this hue has got a coloured ink.
	isInked bool
}

func newDroppedColors(j *job) droppedColors {
	d := droppedColors{job: j, acceptsBlack: j.spec.Threshold != 0 && j.colors.HasThreshold()}
	d.whiteInk = slices.IndexFunc(j.colors.Inks(), func(ink pixel.Ink) bool { return ink.Name == "white" })
	if j.colors.HasThreeInks() && rules.Dithers(&j.spec.Picture) {
		d.mixedInk = &j.colors.Inks()[pixel.FirstColoredInk]
	}
	return d
}

// add counts the pixels of a frame, given the frame before and after toning.
func (d *droppedColors) add(shaped *image.RGBA, inks *image.Paletted) {
	size := inks.Rect.Size()
	d.pixels += area(size)
	for y := range size.Y {
		const rgbMask = 0xffffff
		var last uint32
		var isVivid bool
		row := shaped.Pix[y*shaped.Stride:]
		for x, ink := range inks.Pix[y*inks.Stride:][:size.X] {
			rgb := binary.LittleEndian.Uint32(row[4*x:]) & rgbMask
			isFlat := rgb == last
			if isFlat && !isVivid {
				continue
			}
			r, g, b := uint8(rgb), uint8(rgb>>8), uint8(rgb>>16)
			last, isVivid = rgb, pixel.Chroma(r, g, b) >= pixel.VividChroma
			if isVivid {
				d.addVivid(pixel.Hue(r, g, b), ink, isFlat)
			}
		}
	}
}

// addVivid counts a vivid pixel, given its hue and the ink that it has got.
// isFlat is whether the pixel before it has the same colour.
func (d *droppedColors) addVivid(degrees int, ink uint8, isFlat bool) {
	if d.mixedInk != nil && d.mixedInk.IsNearHue(degrees) {
		degrees = d.mixedInk.Hue()
	}
	count := &d.hues[(degrees+hueStep/2)/hueStep%hueCount]
	if ink >= pixel.FirstColoredInk {
		count.isInked = true
		return
	}
	isWhite := int(ink) == d.whiteInk
	if !isWhite && d.acceptsBlack {
		return
	}
	count.all++
	if isFlat {
		count.flat++
	}
	if isFlat && isWhite {
		count.flatWhite++
	}
}

// mayDropColors reports whether p is for colour e-paper, and could lose a colour that it is meant to keep.
func (j *job) mayDropColors(p *prepared) bool {
	if j.colors.Kind() != pixel.Inked || p.tone.IsSilhouette() {
		return false
	}
	return j.colors.HasThreeInks() || !rules.Dithers(&j.spec.Picture)
}

// A missingInk describes a colour that a picture has lost.
type missingInk struct {
	// what completes the sentence "The picture ...".
	what string
	fix  message.Text
	// otherPanel is the part of the fix that names another format. It may be empty.
	otherPanel message.Text
}

// missingInk returns the colour that the picture has lost, or nil if it has lost too little to matter.
func (d *droppedColors) missingInk() *missingInk {
	if d.pixels == 0 {
		return nil
	}
	j := d.job
	// The least shares of the picture, in thousandths.
	const (
		smallArea = 1
		largeArea = 100
	)
	covers := func(count, thousandths int64) bool { return 1000*count >= thousandths*d.pixels }

	// Three-colour panels come with red or with yellow, so even a little of the other suggests the wrong format.
	if j.colors.HasThreeInks() {
		own, hue, other := redHue, yellowHue, pixel.BlackWhiteYellow
		if j.colors == other {
			own, hue, other = yellowHue, redHue, pixel.BlackWhiteRed
		}
		if covers(d.hues[hue].flat, smallArea) || covers(d.hues[hue].all, largeArea) {
			otherPanel := otherPanelFix(j, other, d.hues[own].isInked)
			return &missingInk{
				what:       fmt.Sprintf("has %s, for which %s has no ink", hueName(hue), j.format.Name),
				fix:        message.Sprintf("%s, or else recolour it", otherPanel),
				otherPanel: otherPanel,
			}
		}
	}
	if rules.Dithers(&j.spec.Picture) {
		return nil // the colour shows as a pattern
	}
	// On a panel without blue and green ink, it is no surprise that those colours are printed in black.
	expectsBlack := j.colors.HasThreeInks() || j.colors == pixel.BlackWhiteYellowRed
	for hue, count := range d.hues {
		if covers(count.flatWhite, largeArea) || !expectsBlack && covers(count.flat, largeArea) {
			const what = "has a shade of %s that is not near any coloured ink of %s"
			dither := message.Set("dither", manifest.DitherFloydSteinberg)
			return &missingInk{
				what: fmt.Sprintf(what, hueName(hue), j.format.Name),
				fix:  message.Sprintf("recolour it, or set %s to show it as a pattern", dither),
			}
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
	fix := message.Sprintf("for a panel with %s ink set %s", ink, message.Set("format", other.FullName()))
	if needsBothInks {
		own := j.colors.Inks()[pixel.FirstColoredInk].Name
		both := format.FirstWith(pixel.BlackWhiteYellowRed).Name
		return message.Sprintf("%s (%s has both %s and %s)", fix, both, own, ink)
	}
	return fix
}
