package picture

import (
	"encoding/hex"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

func drawing(shapes string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">` + shapes + `</svg>`
}

func TestSVGShapes(t *testing.T) {
	hook := drawing(`<path d="M0 0h1v1h2v1H0z"/>`)
	square := drawing(`<path d="M1.25 .5h.5v.5h-.5z"/>`)
	for _, test := range []struct {
		file string
		spec keys
		want string
	}{
		{hook, keys{}, "#... ###."},
		{hook, keys{Width: 8}, "##...... ##...... ######.. ######.."},
		{hook, keys{Trim: true}, "#.. ###"},
		{hook, keys{Trim: true, Width: 6}, "##.... ##.... ###### ######"},
		{hook, keys{Rotate: 90, Width: 2}, "## #. #. .."},
		{hook, keys{Flip: manifest.FlipHorizontal, Width: 4, Height: 4}, ".... ...# .### ...."},
		{hook, keys{Width: 4, Height: 4, Fit: manifest.FitCover, Align: manifest.AlignLeft}, "##.. ##.. #### ####"},
		{hook, keys{Width: 4, Height: 4, Fit: manifest.FitStretch}, "#... #... ###. ###."},
		{hook, keys{Width: 2, Height: 2, Fit: manifest.FitNone}, ".. ##"},
		{hook, keys{Crop: []int{2, 1, 2, 1}, Width: 4}, "##.. ##.."},
		{hook, keys{Tile: []int{2, 2}, Width: 2}, "#. ## | .. #."},
		{square, keys{Trim: true, Width: 3}, "### ### ###"},
	} {
		test.spec.Hinting = manifest.HintingNone
		if got := shown(t, build(t, test.file, table{Picture: test.spec})); got != test.want {
			t.Errorf("%+v\n got %s\nwant %s", test.spec, got, test.want)
		}
	}
}

func TestSVGKeepsItsProportionsInABox(t *testing.T) {
	full := drawing(`<path d="M0 0h4v2H0z" fill="#fff"/>`)
	for _, test := range []struct {
		spec keys
		want string
	}{
		{keys{Width: 3, Height: 3}, "404040" + "ffffff" + "404040"},
		{keys{Width: 3, Height: 2}, "bfbfbf" + "bfbfbf"},
		{keys{Width: 2, Height: 3, Rotate: 90}, "bfbf" + "bfbf" + "bfbf"},
		{keys{Width: 2, Height: 2}, "ffff" + "0000"},
		{keys{Width: 3, Height: 3, Align: manifest.AlignTop}, "ffffff" + "ffffff" + "000000"},
	} {
		got := hex.EncodeToString(build(t, full, table{Picture: test.spec, Format: "gray8"}).Data)
		if got != test.want {
			t.Errorf("%+v gives %s, want %s", test.spec, got, test.want)
		}
	}
}

func TestSVGColor(t *testing.T) {
	half := drawing(`<path d="M0 0h2v2H0z" fill="currentColor"/>`)
	for _, test := range []struct {
		format string
		color  *manifest.Color
		want   string
	}{
		{"argb8888", nil, "000000ff" + "00000000"},
		{"rgb888", nil, "ffffff" + "000000"},
		{"rgb888", &manifest.Color{R: 0x20}, "200000" + "000000"},
		{"gfx", &manifest.Color{B: 0xff}, "80"},
		{"epd-acep", &manifest.Color{R: 0xff}, "41"},
	} {
		got := build(t, half, table{Picture: keys{Width: 2, Color: test.color}, Format: test.format}).Data
		if hex.EncodeToString(got) != test.want {
			t.Errorf("%v as %s is %x, want %s", test.color, test.format, got, test.want)
		}
	}
}
