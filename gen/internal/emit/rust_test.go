package emit

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func TestRust(t *testing.T) {
	p := newProject(t)
	rustc := need.Tool(t, "rustc", "rustc")
	fonts := cellFonts()
	odd := []*asset.Asset{
		newOSD(),
		newFont("packed", "u8g2", sparse(euro())),
		newFont("_5x7", "ssd1306", digits()),
		mono("fn", "gfx", "#"),
	}
	p.emit("assets.rs", manifest.Output{Attribute: "#[used]"}, slices.Concat(pictures(), fonts, odd)...)

	p.write("lib.rs", "#![no_std]\n#![forbid(unsafe_code)]\nmod assets;\n")
	p.run(rustc, "--edition", "2018", "-D", "warnings", "--crate-type", "lib", "--emit", "metadata", "lib.rs")

	p.program("main.rs")
	p.run(rustc, "--edition", "2021", "-D", "warnings", "main.rs")
	want := []string{
		drawn(tree),
		"[f8, 00, 07, e0, 00, 1f] [c0, c0, 00, 00] [f8, f8, f8, 70] [80, 70000]\n",
		"[[1], [2]] 255 95 7\n",
	}
	for _, a := range fonts {
		widest, _ := sampleWidths(a)
		want = append(want, render(a), fmt.Sprintln(widest))
	}
	p.expect(p.run("./main"), want...)
}
