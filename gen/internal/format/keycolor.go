package format

import (
	"encoding/binary"
	"image"
	"image/color"
	"math/bits"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The draw calls in C for a picture with a key colour. The libraries disagree about the last argument.
// TFT_eSPI takes the plain RGB565 colour, and swaps it itself while setSwapBytes is off.
// LovyanGFX compares a uint16_t with the array's elements as they are. It misreads an int while setSwapBytes is on.
const (
	pushKeyedSwapped = `tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, {NAME}_KEY_COLOR);
That is TFT_eSPI's. In LovyanGFX: lcd.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, {NAME}_KEY_COLOR_SWAPPED);
Red is 0x00f8, so leave setSwapBytes off.`
	pushKeyedRGB565 = "tft.setSwapBytes(true); " +
		"tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, (uint16_t){NAME}_KEY_COLOR);"
	pushKeyedRGB332 = `tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, (uint8_t *){data}, {NAME}_KEY_COLOR, true);
That is TFT_eSPI's. In LovyanGFX: lcd.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, {NAME}_KEY_COLOR);`
)

// blitKeyed returns MicroPython's draw call for RGB565 with a key colour.
// framebuf compares key with the pixels as a little-endian CPU reads them.
func blitKeyed(key string) string { return strings.TrimSuffix(blit("RGB565"), ")") + ", " + key + ")" }

// keyedStorage is [arrays.storage] for a row that takes the key_color key.
// c and python are the draw calls that leave out the pixels of the key colour. python may be empty.
func (a arrays) keyedStorage(c, python string) Storage {
	keyed := arrays{c: c, python: python, golang: a.golang, rust: a.rust}
	return Storage{Code: inEveryLanguage(func(b *decl.Block, pic *EncodedPicture) {
		if !pic.hasKeyColor() {
			a.declare(b, pic)
			return
		}
		keyed.declare(b, pic)
		declareKeyColor(b, pic)
		if b.Call != "" && (b.Language == decl.Go || b.Language == decl.Rust) {
			b.Comment = append(b.Comment, "The call above takes no key colour, and draws every pixel.")
		}
	})}
}

func (pic *EncodedPicture) hasKeyColor() bool { return pic.Spec != nil && pic.Spec.KeyColor != nil }

// KeyColor returns the key colour as the display would show it. Without the key_color key it is transparent.
func (pic *EncodedPicture) KeyColor() color.RGBA {
	if !pic.hasKeyColor() {
		return color.RGBA{}
	}
	key, depths := pic.Spec.KeyColor, pic.Format.Colors.Channels()
	if pic.isBGR() {
		depths[0], depths[2] = depths[2], depths[0]
	}
	r, g, b := pixel.Widen(key.R, depths[0]), pixel.Widen(key.G, depths[1]), pixel.Widen(key.B, depths[2])
	return color.RGBA{R: r, G: g, B: b, A: 0xff}
}

// showKeyColor makes the pixels of the key colour transparent, as a draw call leaves them out.
func showKeyColor(pic *EncodedPicture, frame image.Image) {
	img, isRGBA := frame.(*image.RGBA)
	if !isRGBA || !pic.hasKeyColor() {
		return
	}
	key := pic.KeyColor()
	for p := img.Pix; len(p) >= 4; p = p[4:] {
		if p[0] == key.R && p[1] == key.G && p[2] == key.B {
			clear(p[:4])
		}
	}
}

// declareKeyColor declares the key colour as a number in the format.
// It adds the number with its bytes swapped, if the language reads the array's pixels that way.
func declareKeyColor(b *decl.Block, pic *EncodedPicture) {
	key, depths := pic.KeyColor(), pic.Format.Colors.Channels()
	if pic.isBGR() {
		key.R, key.B = key.B, key.R
	}
	var value uint16
	for c, level := range []uint8{key.R, key.G, key.B} {
		value = value<<depths[c] | uint16(level>>(8-depths[c]))
	}
	declare := func(suffix string, value uint16) string {
		return b.Constant(decl.Constant{Name: b.Const(suffix), Value: int(value), Hex: true})
	}
	name := declare("key_color", value)
	b.Comment = append(b.Comment, "The transparent pixels, and no others, have the colour "+name+".")

	readsLowByteFirst := b.Language == decl.Python || b.Language == decl.C && pic.Format.Words == binary.LittleEndian
	if readsLowByteFirst && pic.Format.ByteOrder == manifest.BigEndian {
		declare("key_color_swapped", bits.ReverseBytes16(value))
	}
}
