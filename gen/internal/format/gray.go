package format

import (
	"github.com/pixbake/pixbake/codec/gray"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func grayPictures() []*Picture {
	return []*Picture{gray2Picture(), gray4Picture(), gray8Picture()}
}

func gray2Picture() *Picture {
	return coded(gray.Bits2.Size, gray.Bits2.Encode, gray.Bits2.Decode, Picture{
		About:    About{Name: "gray2", Title: "2-bit grey", For: "e-paper with four greys", Screen: OLED},
		Colors:   pixel.Gray2,
		BitOrder: manifest.MSBFirst,
		Storage: arrays{
			c:    "level = {data}[y * (({NAME}_WIDTH + 3) / 4) + x / 4] >> (6 - x % 4 * 2) & 3;",
			rust: imageRaw("ImageRaw::<Gray2>"),
		}.storage(),
	}).reversible(mirrorPairs, Picture{
		About:       About{Aliases: []string{"gray2-lsb", "GS2_HMSB"}, Title: "2-bit grey with the low bits first"},
		FrameBuffer: "GS2_HMSB",
		BitOrder:    manifest.LSBFirst,
		Storage: arrays{
			c:      "level = {data}[y * (({NAME}_WIDTH + 3) / 4) + x / 4] >> x % 4 * 2 & 3;",
			python: blit("GS2_HMSB"),
		}.storage(),
	})
}

func gray4Picture() *Picture {
	return coded(gray.Bits4.Size, gray.Bits4.Encode, gray.Bits4.Decode, Picture{
		About: About{
			Name:    "gray4",
			Aliases: []string{"GS4_HMSB"},
			Title:   "4-bit grey",
			For:     "SSD1322 and SSD1327",
			Screen:  OLED,
		},
		FrameBuffer: "GS4_HMSB",
		Colors:      pixel.Gray4,
		BitOrder:    manifest.MSBFirst,
		Storage: arrays{
			c:      "level = {data}[y * (({NAME}_WIDTH + 1) / 2) + x / 2] >> (4 - x % 2 * 4) & 15;",
			python: blit("GS4_HMSB"),
			rust:   imageRaw("ImageRaw::<Gray4>"),
		}.storage(),
	}).reversible(swapNibbles, Picture{
		About:    About{Aliases: []string{"gray4-lsb"}, Title: "4-bit grey with the low bits first"},
		BitOrder: manifest.LSBFirst,
		Storage:  arrays{c: "level = {data}[y * (({NAME}_WIDTH + 1) / 2) + x / 2] >> x % 2 * 4 & 15;"}.storage(),
	})
}

func gray8Picture() *Picture {
	return coded(gray.Bits8.Size, gray.Bits8.Encode, gray.Bits8.Decode, Picture{
		About: About{
			Name:    "gray8",
			Aliases: []string{"GS8"},
			Title:   "8-bit grey",
			For:     "Adafruit GFX drawGrayscaleBitmap",
			Screen:  OLED,
		},
		FrameBuffer: "GS8",
		Colors:      pixel.Gray8,
		Progmem:     true,
		Storage: arrays{
			c:      "display.drawGrayscaleBitmap(x, y, {data}{mask}, {NAME}_WIDTH, {NAME}_HEIGHT);",
			python: blit("GS8"),
			rust:   imageRaw("ImageRaw::<Gray8>"),

			constMeansProgmem: true,
		}.storage(),
	})
}
