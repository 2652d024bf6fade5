package osd

import (
	"image"
	"image/color"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/compare"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An artSizer has the size rules for one kind of art.
type artSizer struct {
	// svgBox returns the box that an SVG is drawn to fit, given the size that the SVG declares.
	svgBox func(declared image.Point) image.Point
	// check refuses the size of a picture before it is decoded or drawn. It is nil if any size will do.
	check func(size image.Point) error
}

// readArt reads the picture for a logo or a glyph.
func readArt(env *task.Env, name string, sizer artSizer) (image.Image, error) {
	file, err := imagefile.Load(env.Files, name)
	if err != nil {
		return nil, err
	}
	if file.IsSVG() {
		return drawSVG(env, file, sizer)
	}
	return file.Still(sizer.check)
}

// drawSVG draws an SVG as large as fits in its box, with white as its currentColor.
func drawSVG(env *task.Env, file *imagefile.File, sizer artSizer) (image.Image, error) {
	drawing, err := file.OpenSVG()
	if err != nil {
		return nil, err
	}
	for _, warning := range drawing.Warnings() {
		env.Warn("", warning)
	}
	width, height := drawing.Size()
	box := sizer.svgBox(image.Pt(roundSide(width), roundSide(height)))
	if sizer.check != nil {
		if err := sizer.check(box); err != nil {
			return nil, err
		}
	}
	scale := min(float64(box.X)/width, float64(box.Y)/height)
	img, err := drawing.Draw(svg.Options{
		Width:  roundSide(width * scale),
		Height: roundSide(height * scale),
		Color:  color.White,
		Hint:   true,
	})
	if err != nil {
		return nil, err
	}
	return img, nil
}

// roundSide rounds a length to whole pixels, within the range that a picture's side may have.
func roundSide(length float64) int { return int(max(min(math.Round(length), codec.MaxSide), 1)) }

// cutArt returns the characters of a logo or a glyph. The picture is centred in
// a box of the given size, and is shrunk if it is larger. Warnings go to key.
func cutArt(env *task.Env, key, name string, img image.Image, size image.Point) (mcm.Font, error) {
	rule, stray := chooseColorRule(img)
	// The colours are reduced first, because scaling would mix a green or grey background into the edges.
	frame := view.Of(reduceColors(img, rule))
	art := shape.Subject{Name: name, Frames: []view.View{frame}}
	plan, err := art.Plan(env, &manifest.Picture{}, size)
	if err != nil {
		return nil, err
	}
	// Any grey now comes from scaling, which mixes black and white. It must not become transparent.
	shaped := plan.Apply(frame)
	scaledRule := colorRule{opaqueGrey: true, threshold: midLuma}
	if only, isFlat := onlyPixel(shaped, plan.Visible(), scaledRule); isFlat && hasDetail(img) {
		env.Warn(key, flatArtWarning(name, only, size))
	} else if stray != nil {
		env.Warn(key, strayColorWarning(name, img, *stray))
	}
	chars, _ := cutChars(shaped, 0, scaledRule)
	return chars, nil
}

// onlyPixel returns what the first pixel of a part of img becomes, and reports whether all the others become the same.
func onlyPixel(img image.Image, part image.Rectangle, rule colorRule) (first mcm.Pixel, isFlat bool) {
	pixels := newSampler(img)
	first = rule.pixel(pixels.at(part.Min.X, part.Min.Y))
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if rule.pixel(pixels.at(x, y)) != first {
				return first, false
			}
		}
	}
	return first, true
}

// hasDetail reports whether img has clearly different pixels.
func hasDetail(img image.Image) bool {
	pixels := view.Of(img).RGBA()
	return compare.SourceOf(pixels).Contrast(pixels.Rect) >= compare.MinContrast
}

// flatArtWarning reports art that has lost its shape. size is the box that the art was fitted into.
func flatArtWarning(name string, only mcm.Pixel, size image.Point) *message.Problem {
	colorNames := map[mcm.Pixel]string{mcm.Black: "black", mcm.Transparent: "transparent", mcm.White: "white"}
	return message.New(message.BlankResult, "%s comes out all %s", name, colorNames[only]).
		WithFix("draw it in opaque black and white, with lines that are a pixel wide at %dx%d", size.X, size.Y)
}

// minContrast is the smallest range of luma at which art is split into black and white.
const minContrast = 24

// chooseColorRule returns the rule that keeps the most detail of a logo or a glyph.
// stray is the first pixel that has a colour other than grey, or nil.
//
// Art that has only the chip's colours is read like a sheet. Other art is split into black and white, halfway
// between its darkest and lightest pixels. Its mid-greys are then opaque, so that anti-aliased edges leave
// no holes, unless the top-left pixel shows that mid-grey is the background.
func chooseColorRule(img image.Image) (rule colorRule, stray *image.Point) {
	pixels := newSampler(img)
	size := img.Bounds().Size()
	greyBackground := pixels.at(0, 0).class == midGrey
	onlyChipColors := true
	darkest, lightest := math.MaxUint8, 0
	for y := range size.Y {
		for x := range size.X {
			s := pixels.at(x, y)
			if s.class == transparent || (s.class == midGrey && greyBackground) {
				continue
			}
			if s.isStray() {
				onlyChipColors = false
			}
			if s.class == otherColor && stray == nil {
				stray = &image.Point{X: x, Y: y}
			}
			darkest = min(darkest, s.luma)
			lightest = max(lightest, s.luma)
		}
	}
	if onlyChipColors {
		return standardRule, nil
	}

	threshold := (darkest + lightest + 1) / 2
	if lightest-darkest < minContrast {
		threshold = 0 // art of one tone becomes white, which shows best on video
	}
	return colorRule{opaqueGrey: !greyBackground, threshold: threshold}, stray
}

// reduceColors returns img in the chip's three colours.
func reduceColors(img image.Image, rule colorRule) image.Image {
	pixels := newSampler(img)
	size := img.Bounds().Size()
	palette := color.Palette{mcm.Black: color.Black, mcm.Transparent: color.Transparent, mcm.White: color.White}
	reduced := image.NewPaletted(image.Rectangle{Max: size}, palette)
	for y := range size.Y {
		for x := range size.X {
			reduced.Pix[y*reduced.Stride+x] = byte(rule.pixel(pixels.at(x, y)))
		}
	}
	return reduced
}
