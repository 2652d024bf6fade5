package emit

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// Pillow widens 5 and 6 bits in its own way, so it may be one level off.
func TestPillowReadsBMPAsThePNG(t *testing.T) {
	p := newProject(t)
	for name, bits := range map[string]byte{"gfx": 1, "gray2": 4, "gray8": 8, "rgb565": 16, "rgb888": 24} {
		a := noise(name, must(format.FindPicture(name)), 37, 29)
		p.emit(name+".png", manifest.Output{}, a)
		if got := p.emit(name+".bmp", manifest.Output{}, a)[28]; got != bits {
			t.Errorf("%s has %d bits a pixel, want %d", name, got, bits)
		}
		p.run(need.Python(t, "PIL", "python3-pil"), "-c", fmt.Sprintf(`from PIL import Image, ImageChops
difference = ImageChops.difference(*(Image.open(%q + end).convert("RGB") for end in (".bmp", ".png")))
assert max(high for _, high in difference.getextrema()) <= %d`, name, bits/16%2))
	}
}

// CircuitPython's OnDiskBitmap accepts only some sizes of header, and reads no further than the header's end.
// It takes the masks from offset 54, and the palette from the header's end if it has at least two colours.
func TestBMPSuitsOnDiskBitmap(t *testing.T) {
	p := newProject(t)
	field := func(file string, offset int) uint32 { return binary.LittleEndian.Uint32([]byte(file[offset:])) }

	photo := p.emit("photo.bmp", manifest.Output{}, noise("photo", must(format.FindPicture("rgb565")), 20, 20))
	if size := field(photo, 14); size != 108 && size != 124 {
		t.Errorf("the header has %d bytes, which leaves out the masks", size)
	}
	masks := [3]uint32{field(photo, 54), field(photo, 58), field(photo, 62)}
	if masks != [3]uint32{0xf800, 0x7e0, 0x1f} {
		t.Errorf("the masks are %x", masks)
	}

	red := image.NewRGBA(image.Rect(0, 0, 1, 1))
	red.SetRGBA(0, 0, color.RGBA{R: 255, A: 255})
	dot := p.emit("dot.bmp", manifest.Output{}, newImage("dot", "rgb565", red))
	if colors, first := field(dot, 46), field(dot, 14+int(field(dot, 14))); colors != 2 || first != 0xff0000 {
		t.Errorf("the palette has %d colours, and the first is %06x", colors, first)
	}
}

func TestBMPWarnsOfWhatCircuitPythonMisreads(t *testing.T) {
	for _, c := range []struct {
		format        string
		width, height int
		want          string
	}{
		{"rgb565", 22, 20, ""},
		{"rgb565", 21, 20, "adafruit_imageload would skew it"},
		{"rgb888", 20, 20, ""},
		{"rgb888", 22, 20, "adafruit_imageload would skew it"},
		{"gray8", 21, 20, ""},
		{"rgb888", 21844, 1, ""},
		{"rgb888", 21848, 1, "too large"},
	} {
		a := noise("a", must(format.FindPicture(c.format)), c.width, c.height)
		warnings := must(Files(Output{Path: "a.bmp", Assets: []*asset.Asset{a}}, nil))[0].Warnings
		if got := fmt.Sprint(warnings); !strings.Contains(got, c.want) || (c.want == "") != (warnings == nil) {
			t.Errorf("%s at %dx%d warns %s, want %q", c.format, c.width, c.height, got, c.want)
		}
	}
}
