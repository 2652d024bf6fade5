package format

import (
	"fmt"

	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func epaperPictures() []*Picture {
	planes := func(draw string) string {
		return "display." + draw + "(x, y, {data}, {NAME}_WIDTH, {NAME}_HEIGHT, black); " +
			"display." + draw + "(x, y, {data} + {NAME}_SIZE / 2, {NAME}_WIDTH, {NAME}_HEIGHT, red);"
	}
	return []*Picture{
		coded(epd.Size, epd.Encode, epd.Decode, Picture{
			About:  About{Name: "epd-bwr", Title: "black and red planes", For: "three-colour e-paper", Screen: EPaper},
			Colors: pixel.BlackWhiteRed, BitOrder: manifest.MSBFirst, Progmem: true,
			Line:    func(width int) int { return gfx.Size(width, 1) },
			Storage: arrays{c: planes("drawBitmap"), overloaded: true}.storage(),
		}).reversible(mirrorBits, Picture{
			About:    About{Aliases: []string{"epd-bwr-lsb"}, Title: "black and red XBM planes"},
			BitOrder: manifest.LSBFirst, Progmem: true,
			Storage: arrays{c: planes("drawXBitmap")}.storage(),
		}),
		panelPicture(epd.BWRY, pixel.BlackWhiteYellowRed, drawNative(false), About{
			Name: "epd-bwry", Title: "2-bit ink codes", For: "four-colour e-paper; GxEPD2_4C, Waveshare G",
		}),
		panelPicture(epd.Spectra6, pixel.Spectra6, drawNative(true), About{
			Name: "epd-spectra6", Title: "Spectra 6 ink codes", For: "six-colour e-paper; GxEPD2_7C, Waveshare E",
		}),
		panelPicture(epd.ACeP, pixel.ACeP, drawNative(false), About{
			Name: "epd-acep", Title: "ACeP ink codes", For: "seven-colour e-paper; GxEPD2_7C, Waveshare F",
		}),
	}
}

// drawNative is GxEPD2's call. Its Spectra driver expects the codes of ACeP unless it is told to invert.
func drawNative(invert bool) arrays {
	call := fmt.Sprintf("display.drawNative({data}, 0, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, %t, false, ", invert)
	return arrays{c: call + "true);", cInRAM: call + "false);"}
}

func panelPicture(panel epd.Panel, colors pixel.Colors, code arrays, about About) *Picture {
	about.Screen = EPaper
	return coded(panel.Size, panel.Encode, panel.Decode, Picture{About: about, Colors: colors, Progmem: true, Show: showPalette, Storage: code.storage()})
}
