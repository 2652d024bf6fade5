package outline

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

var update = flag.Bool("update", false, "rewrite the picture in the docs")

func TestPictureForDocs(t *testing.T) {
	if !*update {
		t.Skip("only draws with -update")
	}
	const zoom, column, text = 2, 230, "Sphinx of black quartz, judge my vow"
	palette := color.Palette{color.Black, color.White, color.RGBA{0xff, 0xc0, 0x70, 0xff}, color.Gray{Y: 0x90}}
	page := image.NewPaletted(image.Rect(0, 0, zoom*(2*column+96), zoom*216), palette)
	write := func(s strike, text string, pen image.Point, ink color.Color) {
		for _, r := range text {
			g := s[r]
			for i, lit := range g.Bitmap.Pix {
				if p := pen.Add(g.Offset).Add(image.Pt(i%g.Bitmap.Width, i/g.Bitmap.Width)).Mul(zoom); lit {
					draw.Draw(page, image.Rect(0, 0, zoom, zoom).Add(p), image.NewUniform(ink), image.Point{}, draw.Src)
				}
			}
			pen.X += g.Advance
		}
	}
	label := strikeOf(t, dejaVuSans.read(t), 10, manifest.HintingAuto)
	y := 14
	write(label, "pixbake, auto", image.Pt(96, y), palette[1])
	write(label, "FreeType", image.Pt(96+column, y), palette[2])
	for _, font := range []debianFont{inter, roboto, goRegular, openSans} {
		y += 7
		theirs := freeType(t, font, sizes[:3]...)
		for _, size := range sizes[:3] {
			y += 14
			write(label, fmt.Sprint(font.name, " ", size), image.Pt(6, y), palette[3])
			write(strikeOf(t, font.read(t), size, manifest.HintingAuto), text, image.Pt(96, y), palette[1])
			write(theirs[size], text, image.Pt(96+column, y), palette[2])
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, page); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("../../../../docs/img/fonts.png", file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}
