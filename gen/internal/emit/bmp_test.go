package emit

import (
	"fmt"
	"testing"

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
