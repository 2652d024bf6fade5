// This program draws through TinyGo's own SSD1306 driver, and prints what reaches the I2C bus.
package main

import (
	"fmt"
	"image/color"

	"tinygo.org/x/drivers/pixel"
	"tinygo.org/x/drivers/ssd1306"
)

const width, height, sample = 128, 32, "jW */€?\\\n2013"

type bus struct{ ram []byte }

func (b *bus) Tx(_ uint16, write, _ []byte) error {
	if write[0] == 0x40 { // data, not a command
		b.ram = append(b.ram[:0], write[1:]...)
	}
	return nil
}

// font is what a program would declare to treat all fonts alike.
type font interface {
	Glyph(rune) (BodyGlyph, bool)
	TextWidth(string) int
	Draw(display interface {
		SetPixel(x, y int16, c color.RGBA)
	}, x, y int16, text string, c color.RGBA) int16
}

func main() {
	var wire bus
	display := ssd1306.NewI2C(&wire)
	display.Configure(ssd1306.Config{Width: width, Height: height})
	show := func(columns, rows int) {
		check(display.Display())
		for y := range rows {
			for x := range columns {
				fmt.Printf("%c", ".#"[wire.ram[y/8*width+x]>>(y%8)&1])
			}
			fmt.Println()
		}
		display.ClearBuffer()
	}

	check(display.SetBuffer([]byte(Screen)))
	show(ScreenWidth, ScreenHeight)
	sprite := pixel.NewImageFromBytes[pixel.Monochrome](SpriteWidth, SpriteHeight, []byte(Sprite))
	check(display.DrawBitmap(0, 0, sprite))
	show(SpriteWidth, SpriteHeight)
	fmt.Println(pixel.NewImageFromBytes[pixel.RGB565BE](FlagWidth, FlagHeight, []byte(Flag)).Get(0, 0).RGBA())
	fmt.Printf("%x %x %d %x %x %x\n",
		Walk[1], WalkMask[0], WalkDelaysMs, Icon[IconDotIndex].Frames, Hello, Quad['A'][:2])

	for _, f := range []font{Body, Digits, Tag, Ada, Packed} {
		end := f.Draw(display, 2, 1, sample, color.RGBA{255, 255, 255, 255})
		show(64, 26)
		_, found := f.Glyph('?')
		fmt.Println(end, f.TextWidth(sample), found)
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
