package format

import (
	"encoding/binary"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec/indexed"
	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// SwappedRGB565 is the name of the format that messages suggest when a TFT would show the wrong colours.
const SwappedRGB565 = "rgb565-swapped"

// PaddedRGB888 is the name of the format that messages suggest for 32-bit pixels whose fourth byte is unused.
const PaddedRGB888 = "lvgl-xrgb8888"

// One of these notes follows MicroPython's draw call. framebuf.RGB565 blits
// either byte order unchanged, and drivers differ in which order they need.
const (
	highByteFirstNote = `
The high byte is first, for a driver that sends its buffer to the panel unchanged: pixel() reads red as 0x00f8.
If fill(0xf800) is red on your display, set format = "framebuf.RGB565".`
	lowByteFirstNote = `
The low byte is first, as framebuf keeps its own colours: pixel() reads red as 0xf800.
If fill(0xf800) is not red on your display, set format = "rgb565".`
)

func tftPictures() []*Picture {
	rows := []*Picture{
		rgb332Picture(),
		rgb565Picture(),
		swappedRGB565Picture(),
		rgb888Picture(),
		argb8888Picture(),
		indexedPicture(indexed.Bits1),
		indexedPicture(indexed.Bits2),
		indexedPicture(indexed.Bits4),
		indexedPicture(indexed.Bits8),
	}
	for _, row := range rows {
		for _, p := range row.Orders() {
			p.acceptChannelOrder()
		}
	}
	return rows
}

// acceptChannelOrder makes p accept the channel_order key, for a panel that is wired as BGR.
// Red and blue are swapped before a frame is encoded, so a preview has to swap them back.
// The row must have no Show of its own, because that is replaced.
func (p *Picture) acceptChannelOrder() {
	p.Keys = slices.Concat(p.Keys, []string{"channel_order"})
	p.Show = func(pic *EncodedPicture, frame image.Image) {
		showPalette(pic, frame)
		if pic.isBGR() {
			pixel.SwapRedBlue(frame)
		}
		showKeyColor(pic, frame)
	}
	for language, declare := range p.Storage.Code {
		p.Storage.Code[language] = func(b *decl.Block, pic *EncodedPicture) {
			declare(b, pic)
			if pic.isBGR() {
				b.Comment = append(b.Comment, "Blue is in the place of red, for a BGR panel.")
			}
		}
	}
}

func (pic *EncodedPicture) isBGR() bool {
	return pic.Spec != nil && pic.Spec.ChannelOrder == manifest.BGR
}

// noteUnusedMask warns that pushImage ignores the picture's mask. It does not suggest
// TFT_eSPI's pushMaskedImage, which can lose pixels in the last byte of each row of a mask.
func noteUnusedMask(b *decl.Block, pic *EncodedPicture) {
	if pic.Masks != nil && b.Language == decl.C {
		b.Explain("pushImage takes no mask, and draws every pixel.")
	}
}

func rgb332Picture() *Picture {
	return coded(rgb.Bits332.Size, rgb.Bits332.Encode, rgb.Bits332.Decode, Picture{
		About:  About{Name: "rgb332", Title: "RGB332", For: "TFTs in 256 colours", Screen: TFT},
		Colors: pixel.RGB332,
		Keys:   []string{"key_color"},
		Storage: arrays{
			c: "color = {data}[y * {NAME}_WIDTH + x];",
		}.keyedStorage(pushKeyedRGB332, ""),
	})
}

func rgb565Picture() *Picture {
	const drawRGBBitmap = "display.drawRGBBitmap(x, y, {data}{mask}, {NAME}_WIDTH, {NAME}_HEIGHT);"
	return coded(rgb.Bits565.Size, rgb.Bits565.Encode, rgb.Bits565.Decode, Picture{
		About: About{
			Name:   "rgb565",
			Title:  "RGB565",
			For:    "TFTs; Adafruit GFX drawRGBBitmap, TinyGo RGB565BE",
			Screen: TFT,
		},
		Colors:    pixel.RGB565,
		ByteOrder: manifest.BigEndian,
		Words:     binary.BigEndian,
		Keys:      []string{"key_color"},
		Progmem:   true,
		Storage: arrays{
			c:      drawRGBBitmap,
			golang: tinygoImage("RGB565BE"),
			python: blit("RGB565") + highByteFirstNote,
			rust:   imageRaw("ImageRaw::<Rgb565>"),

			constMeansProgmem: true,
		}.keyedStorage(pushKeyedRGB565, blitKeyed("{NAME}_KEY_COLOR_SWAPPED")+highByteFirstNote),
	}).reversible(swapBytes, Picture{
		// MicroPython's constant is an alias only with its module, since "RGB565" alone means rgb565.
		About:       About{Aliases: []string{"rgb565-le", "framebuf.RGB565"}, Title: "little-endian RGB565"},
		FrameBuffer: "RGB565",
		ByteOrder:   manifest.LittleEndian,
		Words:       binary.LittleEndian,
		Progmem:     true,
		Storage: arrays{
			c:      drawRGBBitmap,
			python: blit("RGB565") + lowByteFirstNote,
			rust:   imageRaw("ImageRawLE::<Rgb565>"),

			constMeansProgmem: true,
		}.keyedStorage(pushKeyedRGB565, blitKeyed("{NAME}_KEY_COLOR")+lowByteFirstNote),
	})
}

// swappedRGB565Picture returns a row with the same bytes as rgb565. Only the C array differs: its
// uint16_t values are byte-swapped, so that a little-endian CPU holds the bytes in the panel's order.
func swappedRGB565Picture() *Picture {
	return coded(rgb.Bits565.Size, rgb.Bits565.Encode, rgb.Bits565.Decode, Picture{
		About: About{
			Name:   SwappedRGB565,
			Title:  "RGB565 in the panel's byte order",
			For:    "TFTs; pushImage of TFT_eSPI and LovyanGFX, plain SPI",
			Screen: TFT,
		},
		Colors:    pixel.RGB565,
		ByteOrder: manifest.BigEndian,
		Words:     binary.LittleEndian,
		Keys:      []string{"key_color"},
		Progmem:   true,
		Storage: arrays{
			c: "tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data});\n" +
				"Red is 0x00f8, so leave setSwapBytes off.",
			golang: tinygoImage("RGB565BE"),
			python: blit("RGB565") + highByteFirstNote,
			rust:   imageRaw("ImageRaw::<Rgb565>"),
			more:   noteUnusedMask,
		}.keyedStorage(pushKeyedSwapped, blitKeyed("{NAME}_KEY_COLOR_SWAPPED")+highByteFirstNote),
	})
}

func rgb888Picture() *Picture {
	return coded(rgb.Bits888.Size, rgb.Bits888.Encode, rgb.Bits888.Decode, Picture{
		About:  About{Name: "rgb888", Title: "RGB888", For: "TFTs and LED matrices in full colour", Screen: TFT},
		Colors: pixel.RGB888,
		Storage: arrays{
			c:      "rgb = &{data}[(y * {NAME}_WIDTH + x) * 3];",
			golang: tinygoImage("RGB888"),
			rust:   imageRaw("ImageRaw::<Rgb888>"),
		}.storage(),
	})
}

func argb8888Picture() *Picture {
	return coded(rgb.SizeARGB, rgb.EncodeARGB, rgb.DecodeARGB, Picture{
		About: About{
			Name:   "argb8888",
			Title:  "ARGB8888 with blue first",
			For:    "TFTs, with alpha; LovyanGFX pushAlphaImage",
			Screen: TFT,
		},
		Colors: pixel.RGB888Alpha,
		Storage: arrays{
			c: "lcd.pushAlphaImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, (const lgfx::argb8888_t *){data});",
		}.storage(),
	})
}
