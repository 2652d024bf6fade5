package format

import (
	"encoding/binary"
	"image"

	"github.com/pixbake/pixbake/codec/indexed"
	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// SwappedRGB565 names the format that messages offer for wrong colours on a TFT.
const SwappedRGB565 = "rgb565-swapped"

const drawRGBBitmap = "display.drawRGBBitmap(x, y, {data}{mask}, {NAME}_WIDTH, {NAME}_HEIGHT);"

// These follow MicroPython's call, since framebuf.RGB565 blits either order, and drivers differ in which they want.
const (
	highByteFirst = `
The high byte is first, for a driver that sends its buffer to the panel unchanged: pixel() reads red as 0x00f8.
If fill(0xf800) is red on your display, set format = "framebuf.RGB565".`
	lowByteFirst = `
The low byte is first, as framebuf keeps its own colours: pixel() reads red as 0xf800.
If fill(0xf800) is not red on your display, set format = "rgb565".`
)

func tftPictures() []*Picture {
	rows := rgbPictures()
	for _, row := range rows {
		for _, p := range row.Orders() {
			p.takeChannelOrder()
		}
	}
	return rows
}

// takeChannelOrder lets p be made for a panel that is wired BGR.
func (p *Picture) takeChannelOrder() {
	isBGR := func(m *EncodedPicture) bool { return m.Spec != nil && m.Spec.ChannelOrder == manifest.BGR }
	p.Keys = []string{"channel_order"}
	p.Show = func(m *EncodedPicture, frame image.Image) {
		showPalette(m, frame)
		if isBGR(m) {
			pixel.SwapRedBlue(frame)
		}
	}
	for language, declare := range p.Storage.Code {
		p.Storage.Code[language] = func(b *decl.Block, m *EncodedPicture) {
			declare(b, m)
			if isBGR(m) {
				b.Comment = append(b.Comment, "Blue is in the place of red, for a BGR panel.")
			}
		}
	}
}

// noteUnusedMask is for the formats of pushImage. It does not offer TFT_eSPI's
// pushMaskedImage, which can lose pixels in the last byte of a mask's row.
func noteUnusedMask(b *decl.Block, m *EncodedPicture) {
	if m.Masks != nil && b.Language == decl.C {
		b.Explain("pushImage takes no mask, and draws every pixel.")
	}
}

func rgbPictures() []*Picture {
	return []*Picture{
		coded(rgb.Bits332.Size, rgb.Bits332.Encode, rgb.Bits332.Decode, Picture{
			About:   About{Name: "rgb332", Title: "RGB332", For: "TFTs in 256 colours", Screen: TFT},
			Colors:  pixel.RGB332,
			Storage: arrays{c: "color = {data}[y * {NAME}_WIDTH + x];"}.storage(),
		}),
		coded(rgb.Bits565.Size, rgb.Bits565.Encode, rgb.Bits565.Decode, Picture{
			About:  About{Name: "rgb565", Title: "RGB565", For: "TFTs; Adafruit GFX drawRGBBitmap, TinyGo RGB565BE", Screen: TFT},
			Colors: pixel.RGB565, ByteOrder: manifest.BigEndian, Words: binary.BigEndian, Progmem: true,
			Storage: arrays{
				c: drawRGBBitmap, overloaded: true, golang: tinygoImage("RGB565BE"),
				python: blit("RGB565") + highByteFirst, rust: imageRaw("ImageRaw::<Rgb565>"),
			}.storage(),
		}).reversible(swapBytes, Picture{
			// Plain RGB565 cannot be the alias: it is rgb565 in capitals.
			About:       About{Aliases: []string{"rgb565-le", "framebuf.RGB565"}, Title: "little-endian RGB565"},
			FrameBuffer: "RGB565", ByteOrder: manifest.LittleEndian, Words: binary.LittleEndian, Progmem: true,
			Storage: arrays{
				c: drawRGBBitmap, overloaded: true,
				python: blit("RGB565") + lowByteFirst, rust: imageRaw("ImageRawLE::<Rgb565>"),
			}.storage(),
		}),
		// Its words are read backwards, so that a little-endian CPU holds the bytes as the panel takes them.
		coded(rgb.Bits565.Size, rgb.Bits565.Encode, rgb.Bits565.Decode, Picture{
			About:  About{Name: SwappedRGB565, Title: "RGB565 in the panel's byte order", For: "TFTs; pushImage of TFT_eSPI and LovyanGFX, plain SPI", Screen: TFT},
			Colors: pixel.RGB565, ByteOrder: manifest.BigEndian, Words: binary.LittleEndian, Progmem: true,
			Storage: arrays{
				c: "tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data});\nRed is 0x00f8, so leave setSwapBytes off.", golang: tinygoImage("RGB565BE"),
				python: blit("RGB565") + highByteFirst, rust: imageRaw("ImageRaw::<Rgb565>"), more: noteUnusedMask,
			}.storage(),
		}),
		coded(rgb.Bits888.Size, rgb.Bits888.Encode, rgb.Bits888.Decode, Picture{
			About:  About{Name: "rgb888", Title: "RGB888", For: "TFTs and LED matrices in full colour", Screen: TFT},
			Colors: pixel.RGB888,
			Storage: arrays{
				c:      "rgb = &{data}[(y * {NAME}_WIDTH + x) * 3];",
				golang: tinygoImage("RGB888"), rust: imageRaw("ImageRaw::<Rgb888>"),
			}.storage(),
		}),
		coded(rgb.SizeARGB, rgb.EncodeARGB, rgb.DecodeARGB, Picture{
			About:   About{Name: "argb8888", Title: "ARGB8888 with blue first", For: "TFTs, with alpha; LovyanGFX pushAlphaImage", Screen: TFT},
			Colors:  pixel.RGB888Alpha,
			Storage: arrays{c: "lcd.pushAlphaImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, (const lgfx::argb8888_t *){data});"}.storage(),
		}),
		indexedPicture(indexed.Bits1), indexedPicture(indexed.Bits2), indexedPicture(indexed.Bits4), indexedPicture(indexed.Bits8),
	}
}
