package format

import (
	"fmt"

	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func epaperPictures() []*Picture {
	return []*Picture{
		threeColorPicture(),
		inkCodePicture(epd.BWRY, pixel.BlackWhiteYellowRed, About{
			Name:  "epd-bwry",
			Title: "2-bit ink codes",
			For:   "four-colour e-paper; GxEPD2_4C, Waveshare G",
		}),
		inkCodePicture(epd.Spectra6, pixel.Spectra6, About{
			Name:  "epd-spectra6",
			Title: "Spectra 6 ink codes",
			For:   "six-colour e-paper; GxEPD2_7C, Waveshare E",
		}),
		inkCodePicture(epd.ACeP, pixel.ACeP, About{
			Name:  "epd-acep",
			Title: "ACeP ink codes",
			For:   "seven-colour e-paper; GxEPD2_7C, Waveshare F",
		}),
	}
}

// threeColorPicture returns the row that holds a 1-bit plane for black ink, followed by a plane for red ink.
func threeColorPicture() *Picture {
	drawPlanes := func(method string) string {
		black := "display." + method + "(x, y, {data}, {NAME}_WIDTH, {NAME}_HEIGHT, black);"
		red := "display." + method + "(x, y, {data} + {NAME}_SIZE / 2, {NAME}_WIDTH, {NAME}_HEIGHT, red);"
		return black + " " + red
	}
	return coded(epd.Size, epd.Encode, epd.Decode, Picture{
		About:    About{Name: "epd-bwr", Title: "black and red planes", For: "three-colour e-paper", Screen: EPaper},
		Colors:   pixel.BlackWhiteRed,
		BitOrder: manifest.MSBFirst,
		Progmem:  true,
		RowSize:  func(width int) int { return gfx.Size(width, 1) },
		Storage:  arrays{c: drawPlanes("drawBitmap"), constMeansProgmem: true}.storage(),
	}).reversible(mirrorBits, Picture{
		About:    About{Aliases: []string{"epd-bwr-lsb"}, Title: "black and red XBM planes"},
		BitOrder: manifest.LSBFirst,
		Progmem:  true,
		Storage:  arrays{c: drawPlanes("drawXBitmap")}.storage(),
	})
}

// inkCodePicture returns a row in which each pixel is the panel's own code for an ink. GxEPD2 draws it.
func inkCodePicture(panel epd.Panel, colors pixel.Colors, about About) *Picture {
	// GxEPD2's Spectra driver expects the codes of ACeP, unless it is told to invert.
	invert := colors == pixel.Spectra6
	drawNative := func(progmem bool) string {
		const call = "display.drawNative({data}, 0, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, %t, false, %t);"
		return fmt.Sprintf(call, invert, progmem)
	}
	about.Screen = EPaper
	return coded(panel.Size, panel.Encode, panel.Decode, Picture{
		About:   about,
		Colors:  colors,
		Progmem: true,
		Show:    showPalette,
		Storage: arrays{c: drawNative(true), cInRAM: drawNative(false)}.storage(),
	})
}
