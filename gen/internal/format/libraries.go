package format

import (
	"image"
	"path"
)

// A Library is one that firmware draws with.
type Library struct {
	Name string
	// Pictures and Fonts name the formats that it takes, the usual one first.
	Pictures, Fonts []string
	// Extension is that of the output to write for it.
	Extension string
	// Signs lists what gives it away in a line that includes, imports or requires it, in lower case.
	Signs []string
	// Screen is the size of its commonest display.
	Screen image.Point
	// Keys lists the lines of TOML that its pictures need beside their format.
	Keys []string
}

// Libraries returns them all. One that draws through another comes before it.
func Libraries() []Library {
	type list = []string
	oled, tft, paper := image.Pt(128, 64), image.Pt(320, 240), image.Pt(800, 480)
	libraries := []Library{
		{"LVGL", list{"lvgl", "lvgl-*"}, list{"lvgl"}, ".c", list{"lvgl", "lv_conf"}, tft, nil},
		{"QMK Quantum Painter", list{"qgf", "qgf-*"}, list{"qff"}, ".c", list{"qp.h", "quantum_painter_enable"}, tft, nil},
		{"Flipper Zero", list{"xbm"}, list{"u8g2"}, ".h", list{"furi.h"}, oled, list{`ink = "dark"`}},
		{"Arduboy2", list{"arduboy"}, nil, ".h", list{"arduboy"}, oled, nil},
		{"Sino:bit", list{"sinobit"}, list{"gfx"}, ".h", list{"sinobit"}, image.Pt(12, 12), nil},
		{"GxEPD2, black and white", list{"gfx", "gray2"}, list{"gfx"}, ".h", list{"gxepd2_bw"}, paper, list{`ink = "dark"`}},
		{"GxEPD2, three colours", list{"epd-bwr"}, list{"gfx"}, ".h", list{"gxepd2_3c"}, paper, nil},
		{"GxEPD2, four colours", list{"epd-bwry"}, list{"gfx"}, ".h", list{"gxepd2_4c"}, paper, nil},
		{"GxEPD2, more colours", list{"epd-acep", "epd-spectra6"}, list{"gfx"}, ".h", list{"gxepd2_7c"}, paper, nil},
		{"ThingPulse", list{"xbm"}, list{"thingpulse"}, ".h", list{"oleddisplay", "ssd1306wire", "sh1106wire", "ssd1306spi", "sh1106spi"}, oled, nil},
		{"U8g2", list{"xbm"}, list{"u8g2"}, ".h", list{"u8g2lib", "u8g2.h"}, oled, nil},
		{"U8x8", list{"ssd1306"}, list{"u8x8"}, ".h", list{"u8x8"}, oled, nil},
		{"TFT_eSPI", list{"rgb565-swapped", "indexed4", "rgb332", "gfx", "xbm"}, list{"gfx", "vlw"}, ".h", list{"tft_espi"}, tft, nil},
		{"LovyanGFX", list{"rgb565-swapped", "argb8888", "indexed*"}, list{"gfx", "vlw", "u8g2"}, ".h", list{"lovyangfx", "m5gfx", "m5unified"}, tft, nil},
		{"Adafruit GFX", list{"gfx", "xbm", "gray8", "rgb565"}, list{"gfx"}, ".h", list{"adafruit_gfx", "adafruit_ssd13", "adafruit_sh11", "adafruit_st77", "adafruit_ili", "adafruit_gc9"}, oled, nil},
		{"TinyGo with tinyfont", list{"tinygo-mono", "rgb565"}, list{"tinyfont"}, ".go", list{"tinygo.org/x/tinyfont"}, oled, nil},
		{"TinyGo", list{"tinygo-mono", "ssd1306", "rgb565"}, list{"ssd1306", "gray"}, ".go", list{"tinygo.org/x/drivers"}, oled, nil},
		{"MicroPython with Writer", list{"gfx", "rgb565"}, list{"font-to-py"}, ".py", list{"import writer", "import cwriter", "nanogui"}, oled, nil},
		{"MicroPython", list{"ssd1306", "gfx", "xbm", "gray4", "gray8", "rgb565"}, list{"ssd1306", "gray"}, ".py", list{"framebuf", "machine", "micropython", "ssd1306"}, oled, nil},
		{"embedded-graphics", list{"gfx", "gray*", "rgb565", "rgb888"}, list{"mono-font", "u8g2", "gray"}, ".rs", list{"embedded_graphics", "embedded-graphics"}, oled, nil},
		{"a frame buffer of your own", list{"ssd1306", "gray*", "rgb*", "indexed*"}, list{"ssd1306", "gray"}, ".h", nil, oled, nil},
		{"the 12x48 BLE badge", list{"badge"}, list{"badge"}, ".h", nil, image.Pt(48, 12), nil},
	}
	for i, library := range libraries {
		libraries[i].Pictures = matching(library.Pictures)
	}
	return libraries
}

// matching returns the picture formats that some patterns match, so that a new row joins its family.
func matching(patterns []string) (names []string) {
	for _, pattern := range patterns {
		for _, p := range Pictures() {
			if matches, _ := path.Match(pattern, p.Name); matches {
				names = append(names, p.Name)
			}
		}
	}
	return names
}
