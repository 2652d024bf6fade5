package format

import (
	"fmt"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/manifest"
)

// Label returns how the comment of generated code names p, by which [FindLabel]
// knows it again. That is its title and its name, so a title can be reworded.
func (p *Picture) Label() string {
	if name := p.FullName(); firstLabels()[p.Title] != name {
		return p.Title + " (" + name + ")"
	}
	return p.Title
}

// Label adds to that of the format what else it takes to read the array back. The .c of a pair has no constants to say so.
func (m *EncodedPicture) Label() string {
	label := m.Format.Label()
	if m.Spec != nil && m.Spec.ChannelOrder == manifest.BGR {
		label += ", blue first"
	}
	if m.Storage.Compression != "" {
		label += ", compressed with " + string(m.Storage.Compression)
	}
	if m.Storage.Unpack != nil && len(m.Frames) > 1 {
		label += fmt.Sprintf(", %d frames", len(m.Frames))
	}
	if m.Storage.Unpack != nil && m.Masks != nil {
		label += ", with a mask"
	}
	return label
}

// FindLabel returns the format that a label names, or nil.
func FindLabel(label string) *Picture {
	name := firstLabels()[label]
	if i := strings.LastIndex(label, " ("); i >= 0 && strings.HasSuffix(label, ")") {
		name = label[i+2 : len(label)-1]
	}
	p, _ := FindPicture(name)
	return p
}

// firstLabels gives the name for each label of the first formats, which is only
// words. Users' files hold these, so they never change.
var firstLabels = sync.OnceValue(func() map[string]string {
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
