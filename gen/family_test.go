package gen

import (
	"strings"
	"testing"
)

// A family, such as lvgl or qgf, is a row that chooses one of several formats for each picture.

// lvgl-swapped stands for two formats, and only the one without alpha can be compressed.
func TestCompressionDependsOnTheMemberOfAFamily(t *testing.T) {
	const compress, table = "compress = 'rle'\n", "[image.a]\nformat = 'lvgl-swapped'\nout = []\n"
	w := newWorkshop(t)
	if _, err := w.build(table + "pixels = '#.'\n" + compress); err != nil {
		t.Errorf("an opaque picture gives %v", err)
	}
	if _, err := w.build("[defaults.image]\n" + compress + table + "source = 'sheet.png'"); err != nil {
		t.Errorf("a default gives %v, and should be ignored", err)
	}
	_, err := w.build(table + "source = 'sheet.png'\n" + compress)
	if err == nil || !strings.Contains(err.Error(), "has no compression; remove compress") {
		t.Errorf("a picture with alpha gives %v", err)
	}
}

// The default is ignored as a way to share, but the release took it as a request for a palette.
func TestASharedPaletteInTheDefaultsStillChoosesAQGFWithAPalette(t *testing.T) {
	const text = "[defaults.image]\npalette = 'shared'\n[image.a]\npixels = '#.'\nformat = 'qgf'\nout = []"
	result, err := newWorkshop(t).build(text)
	if err != nil {
		t.Fatal(err)
	}
	if got := result.Assets[0].Format; got != "qgf-pal16" {
		t.Errorf("got the format %s, want qgf-pal16", got)
	}
}
