package format

import (
	"fmt"
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func epaperPictures() []*Picture {
	return []*Picture{
		threeColorPicture("epd-bwr", pixel.BlackWhiteRed),
		threeColorPicture("epd-bwy", pixel.BlackWhiteYellow),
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

// threeColorPicture returns a row that holds a 1-bit plane for black ink, followed by a plane for the coloured ink.
// The drivers of GxEPD2 and Waveshare take the same second plane for red as for yellow.
func threeColorPicture(name string, colors pixel.Colors) *Picture {
	ink := colors.Inks()[pixel.FirstColoredInk]
	drawPlanes := func(method string) string {
		const call = "display.%s(x, y, %s, {NAME}_WIDTH, {NAME}_HEIGHT, %s);"
		black := fmt.Sprintf(call, method, "{data}", "black")
		return black + " " + fmt.Sprintf(call, method, "{data} + {NAME}_SIZE / 2", ink.Name)
	}
	// The codec calls the coloured ink red.
	encode := func(img image.Image) []byte {
		if inks, ok := img.(*image.Paletted); ok {
			img = &image.Paletted{Pix: inks.Pix, Stride: inks.Stride, Rect: inks.Rect, Palette: epd.Palette()}
		}
		return epd.Encode(img)
	}
	decode := func(data []byte, width, height int) (*image.Paletted, error) {
		img, err := epd.Decode(data, width, height)
		if err == nil {
			img.Palette[epd.Red] = color.RGBA(ink.Color)
		}
		return img, err
	}
	return coded(epd.Size, encode, decode, Picture{
		About: About{
			Name:   name,
			Title:  "black and " + ink.Name + " planes",
			For:    "three-colour e-paper with " + ink.Name + " ink",
			Screen: EPaper,
		},
		Colors:   colors,
		BitOrder: manifest.MSBFirst,
		Progmem:  true,
		RowSize:  func(width int) int { return gfx.Size(width, 1) },
		Storage:  arrays{c: drawPlanes("drawBitmap"), constMeansProgmem: true}.storage(),
	}).reversible(mirrorBits, Picture{
		About:    About{Aliases: []string{name + "-lsb"}, Title: "black and " + ink.Name + " XBM planes"},
		BitOrder: manifest.LSBFirst,
		Progmem:  true,
		Storage:  arrays{c: drawPlanes("drawXBitmap")}.storage(),
	})
}

// inkCodePicture returns a row in which each pixel is the panel's own code for an ink. GxEPD2 draws it.
func inkCodePicture(panel epd.Panel, colors pixel.Colors, about About) *Picture {
	// GxEPD2's Spectra driver expects the codes of ACeP, unless it is told to invert.
	invert := colors == pixel.Spectra6
	var note string
	if invert {
		// In 1.5.9, the first version with this driver, that argument inverts every bit instead.
		note = "\nThis needs GxEPD2 1.6.0 or later. An older version shows the wrong colours."
	}
	drawNative := func(progmem bool) string {
		const call = "display.drawNative({data}, 0, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, %t, false, %t);"
		return fmt.Sprintf(call, invert, progmem) + note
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
