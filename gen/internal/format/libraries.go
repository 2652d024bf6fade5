package format

import (
	"image"
	"path"
)

// A Library is a display library that firmware draws with.
type Library struct {
	Name string
	// Pictures and Fonts name the formats that the library takes, with the usual format first.
	Pictures, Fonts []string
	// Extension is the file extension of the output to write for the library.
	Extension string
	// Signs lists lower-case text that shows that a project uses the library.
	// It is searched for in the lines that include, import or require something.
	Signs []string
	// Screen is the size of the library's most common display.
	Screen image.Point
	// Keys lists the lines of TOML that the library's pictures need in addition to the format key.
	// Unlike the Keys of a row, they include their values.
	Keys []string
}

// Libraries returns every library. A library that is built on another comes before it,
// because a project that uses the first shows the signs of both.
func Libraries() []Library {
	var (
		oled   = image.Pt(128, 64)
		tft    = image.Pt(320, 240)
		epaper = image.Pt(800, 480)
	)
	return []Library{
		{
			Name:      "LVGL",
			Pictures:  matchPictures("lvgl", "lvgl-*"),
			Fonts:     []string{"lvgl"},
			Extension: ".c",
			Signs:     []string{"lvgl", "lv_conf"},
			Screen:    tft,
		},
		{
			Name:      "QMK Quantum Painter",
			Pictures:  matchPictures("qgf", "qgf-*"),
			Fonts:     []string{"qff"},
			Extension: ".c",
			Signs:     []string{"qp.h", "quantum_painter_enable"},
			Screen:    tft,
		},
		{
			Name:      "Flipper Zero",
			Pictures:  matchPictures("xbm"),
			Fonts:     []string{"u8g2"},
			Extension: ".h",
			Signs:     []string{"furi.h"},
			Screen:    oled,
			Keys:      []string{`ink = "dark"`},
		},
		{
			Name:      "Arduboy2",
			Pictures:  matchPictures("arduboy"),
			Extension: ".h",
			Signs:     []string{"arduboy"},
			Screen:    oled,
		},
		{
			Name:      "Sino:bit",
			Pictures:  matchPictures("sinobit"),
			Fonts:     []string{"gfx"},
			Extension: ".h",
			Signs:     []string{"sinobit"},
			Screen:    image.Pt(12, 12),
		},
		{
			Name:      "GxEPD2, black and white",
			Pictures:  matchPictures("gfx"),
			Fonts:     []string{"gfx"},
			Extension: ".h",
			Signs:     []string{"gxepd2_bw"},
			Screen:    epaper,
			Keys:      []string{`ink = "dark"`},
		},
		{
			Name:      "GxEPD2, three colours",
			Pictures:  matchPictures("epd-bwr", "epd-bwy"),
			Fonts:     []string{"gfx"},
			Extension: ".h",
			Signs:     []string{"gxepd2_3c"},
			Screen:    epaper,
		},
		{
			Name:      "GxEPD2, four colours",
			Pictures:  matchPictures("epd-bwry"),
			Fonts:     []string{"gfx"},
			Extension: ".h",
			Signs:     []string{"gxepd2_4c"},
			Screen:    epaper,
		},
		{
			Name:      "GxEPD2, more colours",
			Pictures:  matchPictures("epd-acep", "epd-spectra6"),
			Fonts:     []string{"gfx"},
			Extension: ".h",
			Signs:     []string{"gxepd2_7c"},
			Screen:    epaper,
		},
		{
			Name:      "ThingPulse",
			Pictures:  matchPictures("xbm"),
			Fonts:     []string{"thingpulse"},
			Extension: ".h",
			Signs:     []string{"oleddisplay", "ssd1306wire", "sh1106wire", "ssd1306spi", "sh1106spi"},
			Screen:    oled,
		},
		{
			Name:      "U8g2",
			Pictures:  matchPictures("xbm"),
			Fonts:     []string{"u8g2"},
			Extension: ".h",
			Signs:     []string{"u8g2lib", "u8g2.h"},
			Screen:    oled,
		},
		{
			Name:      "U8x8",
			Pictures:  matchPictures("ssd1306"),
			Fonts:     []string{"u8x8"},
			Extension: ".h",
			Signs:     []string{"u8x8"},
			Screen:    oled,
		},
		{
			Name:      "TFT_eSPI",
			Pictures:  matchPictures("rgb565-swapped", "indexed4", "rgb332", "gfx", "xbm"),
			Fonts:     []string{"gfx", "vlw"},
			Extension: ".h",
			Signs:     []string{"tft_espi"},
			Screen:    tft,
		},
		{
			Name:      "LovyanGFX",
			Pictures:  matchPictures("rgb565-swapped", "argb8888", "indexed*"),
			Fonts:     []string{"gfx", "vlw", "u8g2"},
			Extension: ".h",
			Signs:     []string{"lovyangfx", "m5gfx", "m5unified"},
			Screen:    tft,
		},
		{
			Name:      "Adafruit GFX",
			Pictures:  matchPictures("gfx", "xbm", "gray8", "rgb565"),
			Fonts:     []string{"gfx"},
			Extension: ".h",
			Signs: []string{
				"adafruit_gfx", "adafruit_ssd13", "adafruit_sh11", "adafruit_st77", "adafruit_ili", "adafruit_gc9",
			},
			Screen: oled,
		},
		{
			Name:      "TinyGo with tinyfont",
			Pictures:  matchPictures("tinygo-mono", "rgb565"),
			Fonts:     []string{"tinyfont"},
			Extension: ".go",
			Signs:     []string{"tinygo.org/x/tinyfont"},
			Screen:    oled,
		},
		{
			Name:      "TinyGo",
			Pictures:  matchPictures("tinygo-mono", "ssd1306", "rgb565"),
			Fonts:     []string{"ssd1306", "gray"},
			Extension: ".go",
			Signs:     []string{"tinygo.org/x/drivers"},
			Screen:    oled,
		},
		{
			Name:      "MicroPython with Writer",
			Pictures:  matchPictures("gfx", "rgb565"),
			Fonts:     []string{"font-to-py"},
			Extension: ".py",
			Signs:     []string{"import writer", "import cwriter", "nanogui"},
			Screen:    oled,
		},
		{
			Name:      "MicroPython",
			Pictures:  matchPictures("ssd1306", "gfx", "xbm", "gray4", "gray8", "rgb565"),
			Fonts:     []string{"ssd1306", "gray"},
			Extension: ".py",
			Signs:     []string{"framebuf", "machine", "micropython", "ssd1306"},
			Screen:    oled,
		},
		{
			Name:      "embedded-graphics",
			Pictures:  matchPictures("gfx", "gray*", "rgb565", "rgb888"),
			Fonts:     []string{"mono-font", "u8g2", "gray"},
			Extension: ".rs",
			Signs:     []string{"embedded_graphics", "embedded-graphics"},
			Screen:    oled,
		},
		{
			Name:      "a frame buffer of your own",
			Pictures:  matchPictures("ssd1306", "gray*", "rgb*", "indexed*"),
			Fonts:     []string{"ssd1306", "gray"},
			Extension: ".h",
			Screen:    oled,
		},
		{
			Name:      "the 12x48 BLE badge",
			Pictures:  matchPictures("badge"),
			Fonts:     []string{"badge"},
			Extension: ".h",
			Screen:    image.Pt(48, 12),
		},
	}
}

// matchPictures returns the names of the picture formats that match the glob patterns.
// With a pattern such as "lvgl-*", a new row joins its library without being listed.
func matchPictures(patterns ...string) []string {
	var names []string
	for _, pattern := range patterns {
		for _, p := range Pictures() {
			if matches, _ := path.Match(pattern, p.Name); matches {
				names = append(names, p.Name)
			}
		}
	}
	return names
}
