package format

import (
	"fmt"
	"strings"
	"sync"
)

// Label returns the words that name p in the comment of generated code, such as
// "LVGL RGB565 (lvgl-rgb565)". When that code is used as a source, [FindLabel] finds p again.
// FindLabel reads only the name in brackets, so the title before it can be reworded.
// The formats in [bareLabels] have only a title.
func (p *Picture) Label() string {
	name := p.FullName()
	if bareLabels()[p.Title] == name {
		return p.Title
	}
	return p.Title + " (" + name + ")"
}

// Label returns the label of pic's format, followed by the other facts that are needed to read the array back.
// The comment has to state them, because the .c of a pair has no constants.
func (pic *EncodedPicture) Label() string {
	label := pic.Format.Label()
	if pic.isBGR() {
		label += ", blue first"
	}
	if pic.hasKeyColor() {
		key := pic.KeyColor()
		label += fmt.Sprintf(", key colour #%02x%02x%02x", key.R, key.G, key.B)
	}
	if pic.Storage.Compression != "" {
		label += ", compressed with " + string(pic.Storage.Compression)
	}
	// The declarations of plain arrays show their frames and masks, but packed data does not.
	if pic.Storage.Unpack != nil {
		if len(pic.Frames) > 1 {
			label += fmt.Sprintf(", %d frames", len(pic.Frames))
		}
		if pic.Masks != nil {
			label += ", with a mask"
		}
	}
	return label
}

// FindLabel returns the format that a label from [Picture.Label] names, or nil.
func FindLabel(label string) *Picture {
	name := bareLabels()[label]
	const opening = " ("
	unclosed, hasClosing := strings.CutSuffix(label, ")")
	if i := strings.LastIndex(unclosed, opening); hasClosing && i >= 0 {
		name = unclosed[i+len(opening):]
	}
	p, _ := FindPicture(name) // nil for an unknown name
	return p
}

// bareLabels maps each label that has no name in brackets to the name of its format.
// Users' files contain these labels, so the entries must never change.
// The map is built on first use, because the library does no work at package initialisation.
var bareLabels = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"SSD1306 pages":                      "ssd1306",
		"pages with bit 7 on top":            "ssd1306-msb",
		"Adafruit GFX rows":                  "gfx",
		"Sino:bit rows":                      "sinobit",
		"XBM rows":                           "xbm",
		"BLE badge cells":                    "badge",
		"TinyGo monochrome bits":             "tinygo-mono",
		"unpadded rows with bit 0 first":     "tinygo-mono-lsb",
		"2-bit grey":                         "gray2",
		"2-bit grey with the low bits first": "gray2-lsb",
		"4-bit grey":                         "gray4",
		"4-bit grey with the low bits first": "gray4-lsb",
		"8-bit grey":                         "gray8",
		"RGB332":                             "rgb332",
		"RGB565":                             "rgb565",
		"little-endian RGB565":               "rgb565-le",
		"RGB888":                             "rgb888",
		"black and red planes":               "epd-bwr",
		"black and red XBM planes":           "epd-bwr-lsb",
	}
})
