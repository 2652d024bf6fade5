package picture

import (
	"bytes"
	"encoding/hex"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

func TestColorBytes(t *testing.T) {
	opaque := func(rgb uint32) color.Color { return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255} }
	black := opaque(0)
	white := opaque(0xffffff)
	yellow := opaque(0xffff00)
	red := opaque(0xff0000)
	blue := opaque(0xff)
	inks := pngOf(t, pixels(4, black, white, yellow, red))
	faint := pngOf(t, pixels(2, red, color.NRGBA{0x12, 0x34, 0x56, 1}))
	bits := pngOf(t, pixels(3, white, black, black, white, white, white))
	pair := pngOf(t, pixels(2, red, blue))
	for _, test := range []struct {
		file string
		spec table
		want string
	}{
		{inks, table{Format: "epd-bwry"}, "1b"},
		{inks, table{Format: "epd-spectra6"}, "0123"},
		{inks, table{Format: "epd-acep"}, "0154"},
		{inks, table{Format: "epd-acep", Picture: keys{Invert: true}}, "1054"},
		{pngOf(t, pixels(3, blue, opaque(0xff00), color.Transparent)), table{Format: "epd-spectra6"}, "5611"},
		{pngOf(t, pixels(1, red)), table{Format: "epd-bwry"}, "d5"},
		{faint, table{Format: "argb8888"}, "0000ffff" + "56341201"},
		{
			faint,
			table{Format: "argb8888", Picture: keys{Rotate: 180, Width: 3, Height: 1}},
			"56341201" + "0000ffff" + "00000000",
		},
		{faint, table{Format: "argb8888", Picture: keys{Background: &manifest.Color{G: 255}}}, "0000ffff" + "00fe00ff"},
		{pair, table{Format: "argb8888", Picture: keys{Transparent: &manifest.Color{B: 255}}}, "0000ffff" + "00000000"},
		{bits, table{Format: "indexed4"}, "10001110" + "0000ffff"},
		{bits, table{Format: "indexed1"}, "80e0" + "0000ffff"},
		{bits, table{Format: "indexed2", Palette: []string{"#f00", "white", "#111"}}, "6854" + "f800ffff1082"},
		{pair, table{Format: "indexed8", Picture: keys{Tile: []int{1, 1}}}, "01" + "00" + "001ff800"},
		{pair, table{Format: "indexed8", Colors: 1}, "0000" + "8010"},
		{pair, table{Format: "rgb565-swapped"}, "f800001f"},
		{pair, table{Format: "rgb565", ChannelOrder: manifest.BGR}, "001ff800"},
		{pair, table{Format: "rgb332", ChannelOrder: manifest.BGR}, "03e0"},
		{pair, table{Format: "indexed1", ChannelOrder: manifest.BGR}, "80" + "f800001f"},
	} {
		if got := hex.EncodeToString(build(t, test.file, test.spec).Data); got != test.want {
			t.Errorf("%+v\n got %s\nwant %s", test.spec, got, test.want)
		}
	}
}

func TestPreviewsShowTheTrueColors(t *testing.T) {
	img := pixels(2, color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, G: 255, A: 255})
	for _, name := range []string{"rgb332", "rgb565", "rgb565-le", "rgb565-swapped", "rgb888", "argb8888", "indexed2"} {
		for _, order := range []manifest.ChannelOrder{manifest.RGB, manifest.BGR} {
			frames, _, err := build(t, pngOf(t, img), table{Format: name, ChannelOrder: order}).Image.Pictures()
			if err != nil || !slices.Equal(view.Of(frames[0]).RGBA().Pix, img.Pix) {
				t.Errorf("%s in %s shows %v, %v", name, order, frames, err)
			}
		}
	}
}

// When a picture of one colour is scaled to any size, every visible pixel must keep exactly that colour.
func TestAlphaLeavesNoFringe(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 60, 60))
	for i := range 60 * 60 {
		x, y := i%60-30, i/60-30
		img.SetNRGBA(i%60, i/60, color.NRGBA{G: 255})
		if inside := 25*25 - x*x - y*y; inside > 0 {
			img.SetNRGBA(i%60, i/60, color.NRGBA{0xc3, 0x21, 0x65, uint8(min(inside, 255))})
		}
	}
	disc := `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 60">` +
		`<circle cx="30" cy="30" r="25" fill="#c32165"/></svg>`
	for _, file := range []string{pngOf(t, img), disc} {
		for _, width := range []int{7, 23, 60, 97, 120} {
			faint := 0
			data := build(t, file, table{Picture: keys{Width: width}, Format: "argb8888"}).Data
			for pixel := range slices.Chunk(data, 4) {
				if got := hex.EncodeToString(pixel); got != "00000000" && (got[:6] != "6521c3" || pixel[3] == 0) {
					t.Fatalf("at a width of %d there is the pixel %s", width, got)
				}
				if pixel[3] > 0 && pixel[3] < 255 {
					faint++
				}
			}
			if faint == 0 {
				t.Errorf("at a width of %d the edge is hard", width)
			}
		}
	}
}

// A picture scaled with straight alpha and then laid on black must match one scaled with premultiplied alpha.
func TestStraightScalingAgreesWithPremultiplied(t *testing.T) {
	file := pngOf(t, scene(90, 50))
	for _, spec := range []keys{
		{Width: 11},
		{Width: 40, Height: 40, Rotate: 90},
		{Width: 130, Height: 30, Fit: manifest.FitCover},
	} {
		straight := build(t, file, table{Picture: spec, Format: "argb8888"}).Data
		onBlack := build(t, file, table{Picture: spec, Format: "rgb888"}).Data
		for i, want := range onBlack {
			pixel := straight[i/3*4:]
			if got := float64(pixel[2-i%3]) * float64(pixel[3]) / 255; math.Abs(got-float64(want)) > 2.5 {
				t.Fatalf("%+v: byte %d is %.1f, want %d", spec, i, got, want)
			}
		}
	}
}

func TestReducedJPEGKeepsItsShape(t *testing.T) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, scene(803, 605), &jpeg.Options{Quality: 95}); err != nil {
		t.Fatal(err)
	}
	whole, err := jpeg.Decode(bytes.NewReader(file.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	plain := pngOf(t, view.Of(whole).RGBA())
	for _, spec := range []keys{
		{Width: 30},
		{Height: 47, Rotate: 90},
		{Crop: []int{101, 53, 700, 333}, Width: 40, Height: 40},
		{Width: 20, Height: 40, Fit: manifest.FitCover},
	} {
		got := build(t, file.String(), table{Picture: spec, Format: "rgb888"})
		want := build(t, plain, table{Picture: spec, Format: "rgb888"})
		if got.Image.Width != want.Image.Width || got.Image.Height != want.Image.Height {
			t.Fatalf("%+v gives %dx%d, want %dx%d",
				spec, got.Image.Width, got.Image.Height, want.Image.Width, want.Image.Height)
		}
		for i := range got.Data {
			if d := int(got.Data[i]) - int(want.Data[i]); max(d, -d) > 4 {
				t.Fatalf("%+v: byte %d is %d, want %d", spec, i, got.Data[i], want.Data[i])
			}
		}
	}
}
