//go:build linux

package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"os"
)

func lvglRaces() []race {
	font := func(work, file, codes string, rounds int) race {
		return race{work + " for LVGL, at 16 px and 4 bits", rounds, []runner{
			{"pixbake", "pixbake font " + file + " --size 16 --chars " + codes + " --format lvgl -q -o out/a.c"},
			{"lv_font_conv", "lv_font_conv --font " + file + " --size 16 --bpp 4 -r " + codes + " --no-compress --format lvgl -o out/a.c"},
		}}
	}
	folder := func(work, ours, theirs string) race {
		return race{"24 PNGs for LVGL, " + work, 9, []runner{
			{"pixbake", "pixbake image ui/*.png --format lvgl-rgb565a8 -q " + ours},
			{"LVGLImage.py", "/usr/bin/python3 LVGLImage.py --cf RGB565A8 -o out " + theirs + " ui"},
		}}
	}
	return []race{
		font("DejaVu Sans's ASCII", "font.ttf", "0x20-0x7e", 15),
		font("3,000 CJK glyphs", "cjk.ttf", "0x4e00-0x59b7", 5),
		folder("as .bin", "-o out/{name}.bin", "--ofmt BIN"),
		folder("as .bin with RLE", "--compress rle -o out/{name}.bin", "--ofmt BIN --compress RLE"),
		folder("as C", "-o out/{name}.c", "--ofmt C"),
	}
}

// writeLVGL takes LVGL's scripts/LVGLImage.py from the path in LVGLIMAGE.
func writeLVGL(random *rand.Rand) error {
	var errs []error
	if script := os.Getenv("LVGLIMAGE"); script != "" {
		errs = append(errs, os.Symlink(script, "LVGLImage.py"))
	}
	if fonts, err := os.ReadFile("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"); err == nil {
		// lv_font_conv reads no collection. With its first font's directory moved to the start, it is that font.
		directory := fonts[binary.BigEndian.Uint32(fonts[12:]):]
		copy(fonts, directory[:12+16*binary.BigEndian.Uint16(directory[4:])])
		errs = append(errs, os.WriteFile("cjk.ttf", fonts, 0o666))
	}
	for i := range 24 {
		errs = append(errs, writePNG(fmt.Sprintf("ui/p%02d.png", i), button(random, 48<<(i%4))))
	}
	return errors.Join(errs...)
}

// button is a flat disc with a soft edge, and a photo in its middle.
func button(random *rand.Rand, side int) image.Image {
	photo, img := scene(random, side, side, false), image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			dx, dy := 2*x-side, 2*y-side
			switch depth := 255 - 255*(dx*dx+dy*dy)/(side*side); {
			case depth > 128:
				img.Set(x, y, photo.At(x, y))
			case depth > 0:
				img.SetNRGBA(x, y, color.NRGBA{40, 90, 200, uint8(min(8*depth, 255))})
			}
		}
	}
	return img
}
