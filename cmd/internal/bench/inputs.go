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

// writeInputs writes every benchmark's inputs into the working folder.
// The fonts come from Debian packages. If a font is missing, its benchmark is left out.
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
	// png/0 holds 1,000 pictures. Nine more folders of hard links to them make 10,000.
	for i := range 1000 {
		name := fmt.Sprintf("p%03d.png", i)
		original := filepath.Join("png/0", name)
		errs = append(errs, writePNG(original, scene(random, 128, 64, true)))
		for folder := 1; folder < 10; folder++ {
			dir := fmt.Sprint("png/", folder)
			errs = append(errs, os.MkdirAll(dir, 0o777), os.Link(original, filepath.Join(dir, name)))
		}
	}
	errs = append(errs, writeSources(), writeLVGL(random))
	return errors.Join(errs...)
}

// scene returns gradients with noise, which compress about as well as a photo.
// With fade, the left side is partly transparent.
func scene(random *rand.Rand, width, height int, fade bool) image.Image {
	const (
		gradientLevels = 240
		noiseLevels    = 256 - gradientLevels
	)
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	phase := random.IntN(gradientLevels)
	for y := range height {
		for x := range width {
			across := x * gradientLevels / width
			down := y * gradientLevels / height
			noise := random.IntN(noiseLevels)
			c := color.NRGBA{
				R: uint8((across+phase)%gradientLevels + noise),
				G: uint8(down + noise),
				B: uint8((across+down)/2 + noise),
				A: 255,
			}
			if fade {
				c.A = uint8(min(255, 64+4*x))
			}
			img.SetNRGBA(x, y, c)
		}
	}
	return img
}

// sheet returns a 16x16 grid of MAX7456 characters. The first and the last are blank, and the others are noise.
func sheet(random *rand.Rand) image.Image {
	const width, height = 12, 18
	inks := []color.NRGBA{{0, 0, 0, 255}, {255, 255, 255, 255}, {}}
	img := image.NewNRGBA(image.Rect(0, 0, 16*width, 16*height))
	for char := 1; char < 255; char++ {
		left, top := char%16*width, char/16*height
		for i := range width * height {
			img.SetNRGBA(left+i%width, top+i/width, inks[random.IntN(len(inks))])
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
