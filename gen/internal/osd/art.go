package osd

import (
	"image"
	"image/color"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// readArt reads a logo or a glyph. An SVG is drawn as large as fits the room that goes with its own size.
func readArt(env *task.Env, name string, room func(own image.Point) image.Point, checkSize func(image.Point) error) (image.Image, error) {
	file, err := imagefile.Load(env.Files, name)
	if err != nil {
		return nil, err
	}
	if !file.IsSVG() {
		return file.Still(checkSize)
	}
	drawing, err := file.OpenSVG()
	if err != nil {
		return nil, err
	}
	for _, warning := range drawing.Warnings() {
		env.Warn("", warning)
	}
	whole := func(length float64) int { return int(max(min(math.Round(length), codec.MaxSide), 1)) }
	width, height := drawing.Size()
	size := room(image.Pt(whole(width), whole(height)))
	if err := checkSize(size); err != nil {
		return nil, err
	}
	scale := min(float64(size.X)/width, float64(size.Y)/height)
	img, err := drawing.Draw(svg.Options{Width: whole(width * scale), Height: whole(height * scale), Color: color.White, Hint: true})
	if err != nil {
		return nil, err
	}
	return img, nil
}

// cutArt returns the characters of a logo or a glyph, centred in size and shrunk if it is larger.
func cutArt(env *task.Env, key, name string, img image.Image, size image.Point) (mcm.Font, error) {
	r, stray := survey(img)
	if stray != nil {
		warnOfColor(env, key, name, img, *stray)
	}
	// Colours are settled before scaling, which would mix a green or grey backdrop into the edges.
	art := shape.Subject{Name: name, Frames: []view.View{view.Of(repaint(img, r))}}
	plan, err := art.Plan(env, &manifest.Picture{}, size)
	if err != nil {
		return nil, err
	}
	chars, _ := cut(plan.Apply(art.Frames[0]), 0, rule{solidGrey: true, whiteFrom: midLuma})
	return chars, nil
}

// survey returns the rule that keeps the most of a picture, and its first pixel that has a hue, if any.
func survey(img image.Image) (r rule, stray *image.Point) {
	pixels, size := newSampler(img), img.Bounds().Size()
	greyBackdrop, mixed := pixels.sample(0, 0).class == midGrey, false
	darkest, lightest := 0xff, 0
	for y := range size.Y {
		for x := range size.X {
			s := pixels.sample(x, y)
			if s.class == seeThrough || s.class == midGrey && greyBackdrop {
				continue
			}
			if s.class == hue && stray == nil {
				stray = &image.Point{X: x, Y: y}
			}
			mixed = mixed || s.class >= shade
			darkest, lightest = min(darkest, s.luma), max(lightest, s.luma)
		}
	}
	const leastContrast = 24
	switch {
	case !mixed:
		return keyed, nil
	case lightest-darkest < leastContrast:
		return rule{solidGrey: !greyBackdrop}, stray // all white, which shows best on video
	}
	return rule{solidGrey: !greyBackdrop, whiteFrom: (darkest + lightest + 1) / 2}, stray
}

// repaint returns img in the chip's three colours.
func repaint(img image.Image, r rule) image.Image {
	pixels, size := newSampler(img), img.Bounds().Size()
	palette := color.Palette{mcm.Black: color.Black, mcm.Transparent: color.Transparent, mcm.White: color.White}
	painted := image.NewPaletted(image.Rectangle{Max: size}, palette)
	for y := range size.Y {
		for x := range size.X {
			painted.Pix[y*painted.Stride+x] = byte(r.pixel(pixels.sample(x, y)))
		}
	}
	return painted
}
