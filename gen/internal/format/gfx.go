package format

import (
	"image"

	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Default returns the format for a picture without a format key, and for the mask of a colour picture.
func Default() *Picture { return mustFind("gfx") }

// XBM returns the format of the array in an .xbm file.
func XBM() *Picture { return mustFind("xbm") }

// gfxPictures returns the formats that hold 1-bit rows, each padded to whole bytes.
func gfxPictures() []*Picture {
	msbFirst, lsbFirst := gfxPicture(), xbmPicture()
	msbFirst.Reversed, lsbFirst.Reversed = lsbFirst, msbFirst
	return []*Picture{msbFirst, sinobitPicture(), lsbFirst}
}

func gfxPicture() *Picture {
	code := arrays{
		c:      "display.drawBitmap(x, y, {data}, {NAME}_WIDTH, {NAME}_HEIGHT, color);",
		python: blit("MONO_HLSB"),
		rust:   imageRaw("ImageRaw::<BinaryColor>"),
		more:   declareForMarlin,

		constMeansProgmem: true,
	}
	return coded(gfx.Size, gfx.Encode, gfx.Decode, Picture{
		About: About{
			Name:    "gfx",
			Aliases: []string{"MONO_HLSB"},
			Title:   "Adafruit GFX rows",
			For:     "Adafruit GFX drawBitmap",
			Screen:  OLED,
		},
		FrameBuffer: "MONO_HLSB",
		Colors:      pixel.Mono,
		BitOrder:    manifest.MSBFirst,
		Progmem:     true,
		Storage:     code.storage(),
		Compressed:  []Storage{code.compressedStorage(pack.RowsMSB), marlinStorage()},
	})
}

func sinobitPicture() *Picture {
	code := arrays{
		c:      "matrix.drawBitmap(0, 0, {data}, {NAME}_WIDTH, {NAME}_HEIGHT, 1);",
		python: blit("MONO_HLSB"),
		rust:   imageRaw("ImageRaw::<BinaryColor>"),

		constMeansProgmem: true,
		sketch:            true,
	}
	return coded(gfx.Size, gfx.Encode, gfx.Decode, Picture{
		About:      About{Name: "sinobit", Title: "Sino:bit rows", For: "the Sino:bit's 12x12 LEDs", Screen: LEDs},
		Colors:     pixel.Mono,
		BitOrder:   manifest.MSBFirst,
		Panel:      image.Pt(12, 12),
		Progmem:    true,
		Storage:    code.storage(),
		Compressed: []Storage{code.compressedStorage(pack.RowsMSB)},
	})
}

func xbmPicture() *Picture {
	code := arrays{
		c:      "u8g2.drawXBMP(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data});",
		cInRAM: "u8g2.drawXBM(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data});",
		python: blit("MONO_HMSB"),
	}
	return coded(xbm.Size, xbm.Encode, xbm.Decode, Picture{
		About: About{
			Name:    "xbm",
			Aliases: []string{"MONO_HMSB"},
			Title:   "XBM rows",
			For:     "U8g2 drawXBMP, Adafruit GFX drawXBitmap",
			Screen:  OLED,
		},
		FrameBuffer: "MONO_HMSB",
		Colors:      pixel.Mono,
		BitOrder:    manifest.LSBFirst,
		Progmem:     true,
		Storage:     code.storage(),
		Compressed:  []Storage{code.compressedStorage(pack.RowsLSB), flipperStorage()},
	})
}
