package emit

import (
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

// The golden files are there to be read; the other tests compile and run such code.
func TestGolden(t *testing.T) {
	p := newProject(t)
	p.emit("pictures.h", manifest.Output{}, pictures()...)
	p.emit("fonts.h", manifest.Output{}, allFonts()...)
	inSection := manifest.Output{Attribute: `__attribute__((section(".art")))`}
	p.emit("pair.c", inSection, slices.Concat(icons(), cellFonts()[1:2])...)
	p.emit("pictures.go", manifest.Output{Package: "art"}, pictures()...)
	p.emit("fonts.go", manifest.Output{Package: "art"}, allFonts()...)
	p.emit("strings.go", manifest.Output{Package: "art", GoType: manifest.GoString}, append(icons(), walk())...)
	p.emit("assets.py", manifest.Output{}, slices.Concat(pictures(), cellFonts())...)
	p.emit("assets.rs", manifest.Output{}, slices.Concat(pictures(), cellFonts(), allFonts()[4:])...)
	for _, name := range []string{
		"pictures.h", "fonts.h", "pair.c", "pair.h",
		"pictures.go", "fonts.go", "strings.go",
		"assets.py", "assets.rs",
	} {
		p.golden(name)
	}
}
