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

func lvglBenchmarks() []benchmark {
	font := func(name, file, codes string, rounds int) benchmark {
		return benchmark{name + " for LVGL, at 16 px and 4 bits", rounds, []tool{
			{"pixbake", "pixbake font " + file + " --size 16 --chars " + codes + " --format lvgl -q -o out/a.c"},
			{"lv_font_conv", "lv_font_conv --font " + file + " --size 16 --bpp 4 -r " + codes +
				" --no-compress --format lvgl -o out/a.c"},
		}}
	}
	folder := func(name, ours, theirs string) benchmark {
		return benchmark{"24 PNGs for LVGL, " + name, 9, []tool{
			{"pixbake", "pixbake image ui/*.png --format lvgl-rgb565a8 -q " + ours},
			{"LVGLImage.py", "/usr/bin/python3 LVGLImage.py --cf RGB565A8 -o out " + theirs + " ui"},
		}}
	}
	return []benchmark{
		font("DejaVu Sans's ASCII", "font.ttf", "0x20-0x7e", 15),
		font("3,000 CJK glyphs", "cjk.ttf", "0x4e00-0x59b7", 5),
		folder("as .bin", "-o out/{name}.bin", "--ofmt BIN"),
		folder("as .bin with RLE", "--compress rle -o out/{name}.bin", "--ofmt BIN --compress RLE"),
		folder("as C", "-o out/{name}.c", "--ofmt C"),
	}
}

// writeLVGL writes the inputs of the LVGL benchmarks.
// The environment variable LVGLIMAGE gives the path of LVGL's scripts/LVGLImage.py.
func writeLVGL(random *rand.Rand) error {
	var errs []error
	if script := os.Getenv("LVGLIMAGE"); script != "" {
		errs = append(errs, os.Symlink(script, "LVGLImage.py"))
	}
	if fonts, err := os.ReadFile("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"); err == nil {
		errs = append(errs, os.WriteFile("cjk.ttf", firstFont(fonts), 0o666))
	}
	for i := range 24 {
		side := 48 << (i % 4)
		errs = append(errs, writePNG(fmt.Sprintf("ui/p%02d.png", i), button(random, side)))
	}
	return errors.Join(errs...)
}

// firstFont turns a TrueType collection into its first font, because lv_font_conv cannot read collections.
// Table offsets count from the start of the file, so it is enough to copy the font's table directory there.
func firstFont(collection []byte) []byte {
	const (
		firstOffsetAt   = 12 // in the collection's header
		tableCountAt    = 4  // in a table directory
		directoryHeader = 12
		tableRecordSize = 16
	)
	directory := collection[binary.BigEndian.Uint32(collection[firstOffsetAt:]):]
	tableCount := binary.BigEndian.Uint16(directory[tableCountAt:])
	copy(collection, directory[:directoryHeader+tableRecordSize*tableCount])
	return collection
}

// button returns a disc of one colour, with a soft edge and a photo in its middle.
func button(random *rand.Rand, side int) image.Image {
	photo := scene(random, side, side, false)
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			dx, dy := 2*x-side, 2*y-side
			depth := 255 - 255*(dx*dx+dy*dy)/(side*side) // 255 at the centre, and 0 at the edge of the disc
			switch {
			case depth > 128:
				img.Set(x, y, photo.At(x, y))
			case depth > 0:
				img.SetNRGBA(x, y, color.NRGBA{40, 90, 200, uint8(min(8*depth, 255))})
			}
		}
	}
	return img
}
