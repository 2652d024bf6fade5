//go:build linux

package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
)

//go:embed pillow.py
var pillow []byte

// writeInputs fills the working folder. The fonts are Debian's; without one, its race is left out.
func writeInputs() error {
	random := rand.New(rand.NewPCG(1, 2))
	var photo bytes.Buffer
	errs := []error{
		os.WriteFile("pillow.py", pillow, 0o666),
		os.Symlink("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "font.ttf"),
		writePNG("sheet.png", sheet(random)),
		jpeg.Encode(&photo, scene(random, 4000, 3000, false), &jpeg.Options{Quality: 90}),
	}
	errs = append(errs, os.WriteFile("photo.jpg", photo.Bytes(), 0o666))
	_ = exec.Command("pcf2bdf", "-o", "unifont.bdf", "/usr/share/fonts/X11/misc/unifont.pcf.gz").Run()
	for i := range 1000 {
		name := fmt.Sprintf("p%03d.png", i)
		errs = append(errs, writePNG(filepath.Join("png/0", name), scene(random, 128, 64, true)))
		for folder := 1; folder < 10; folder++ {
			dir := fmt.Sprint("png/", folder)
			errs = append(errs, os.MkdirAll(dir, 0o777), os.Link(filepath.Join("png/0", name), filepath.Join(dir, name)))
		}
	}
	return errors.Join(append(errs, writeSources(), writeLVGL(random))...)
}

// scene is gradients with grain, which compress about as a photo does.
func scene(random *rand.Rand, width, height int, fade bool) image.Image {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	phase := random.IntN(240)
	for y := range height {
		for x := range width {
			across, down, grain := x*240/width, y*240/height, random.IntN(16)
			c := color.NRGBA{uint8((across+phase)%240 + grain), uint8(down + grain), uint8((across+down)/2 + grain), 255}
			if fade {
				c.A = uint8(min(255, 64+4*x))
			}
			img.SetNRGBA(x, y, c)
		}
	}
	return img
}

// sheet is 256 MAX7456 characters of noise, but for a blank first and last one.
func sheet(random *rand.Rand) image.Image {
	const width, height = 12, 18
	inks := []color.NRGBA{{0, 0, 0, 255}, {255, 255, 255, 255}, {}}
	img := image.NewNRGBA(image.Rect(0, 0, 16*width, 16*height))
	for char := 1; char < 255; char++ {
		for i := range width * height {
			img.SetNRGBA(char%16*width+i%width, char/16*height+i/width, inks[random.IntN(len(inks))])
		}
	}
	return img
}

func writePNG(path string, img image.Image) error {
	var data bytes.Buffer
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), png.Encode(&data, img)); err != nil {
		return err
	}
	return os.WriteFile(path, data.Bytes(), 0o666)
}
