package picture

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/manifest"
)

// drawSVG is [reader.decode] for SVG files. It draws them at their final size, which is sharper than scaling pixels.
func (r reader) drawSVG(in *input, files []file) error {
	frames, size, err := r.layOutSVG(in, files)
	if err != nil {
		return err
	}
	if len(frames) > imagefile.MaxFrames {
		problem := message.New(message.TooLarge, "%s would be %d frames, and the limit is %d",
			in.Name, len(frames), imagefile.MaxFrames).
			WithFix("use fewer files, or larger tiles")
		return r.env.Blame("source", problem)
	}
	if err := imagefile.CheckLimits(size, len(frames)); err != nil {
		return blameSize(r.env, r.spec, message.Wrap("%s would be drawn as %s", in.Name, err))
	}
	frameBytes := svgMemory(size, len(frames))
	in.memory += frameBytes
	if err := checkMemoryAtSize(r.env, r.spec, in.Name, size, in.memory); err != nil {
		return err
	}
	if err := r.reserve(in, size, frameBytes); err != nil {
		return err
	}
	if err := r.drawSVGFrames(in, frames, size); err != nil {
		in.release()
		return err
	}
	return nil
}

// layOutSVG returns the frames to draw, and their size in pixels.
//
// If the SVG is scaled, then crop, tile and trim are applied here, so that only the part which shows is drawn.
// An SVG that keeps its own size is drawn whole, and package shape cuts it like any other picture.
func (r reader) layOutSVG(in *input, files []file) (svgFrames, image.Point, error) {
	spec := &r.spec.Picture
	keepsSize := shape.PredictSize(spec, r.panel, image.Pt(1, 1)) == image.Point{}
	if keepsSize {
		return wholeFrames(files), files[0].size(), nil
	}

	var frames svgFrames
	if spec.Crop == nil && spec.Tile == nil {
		frames = wholeFrames(files)
	} else {
		parts, err := shape.Parts(r.env, spec, in.Name, files[0].size(), len(files))
		if err != nil {
			return nil, image.Point{}, err
		}
		frames = cutFrames(files, parts)
	}
	if spec.Trim {
		if err := r.trimSVG(in, frames); err != nil {
			return nil, image.Point{}, err
		}
	}
	proportions := frames.sizeAt(codec.MaxSide) // the largest size has the least rounding error
	size := shape.PredictSize(spec, r.panel, proportions)
	if isCentredInBox(spec) {
		stretched := *spec
		stretched.Fit = manifest.FitStretch
		box := shape.PredictSize(&stretched, r.panel, size) // the box as it is before the rotation
		size = frames.centre(size, box)
	}
	in.PrescaledSize = size
	return frames, size, nil
}

// isCentredInBox reports whether the whole picture is to be fitted into the middle of a width and a height.
func isCentredInBox(spec *manifest.Picture) bool {
	hasBox := spec.Width != 0 && spec.Height != 0
	isWhole := !spec.Trim && spec.Crop == nil && spec.Tile == nil
	isCentred := spec.Align == "" || spec.Align == manifest.AlignCenter
	return hasBox && isWhole && isCentred && rules.FitsInside(spec)
}

// trimSVG removes the blank border from frames, so that the rest fills the result.
// It finds the border in a large trial drawing.
func (r reader) trimSVG(in *input, frames svgFrames) error {
	size := frames.trialSize()
	release, err := pixelBudget().take(r.env.Context, svgMemory(size, len(frames)))
	if err != nil {
		return err
	}
	defer release()

	trial := shape.Subject{Name: in.Name}
	for _, frame := range frames {
		img, err := r.drawSVGFrame(frame, size, false)
		if err != nil {
			return err
		}
		drawn, _ := r.applyTransparent(img)
		trial.Frames = append(trial.Frames, drawn)
		in.hadTransparency = in.hadTransparency || !drawn.Opaque()
	}
	content, err := trial.TrimBounds(r.env, &r.spec.Picture, tone.Background(&r.spec.Picture, r.colors))
	if err != nil {
		return err
	}
	frames.crop(content, size)
	return nil
}

// hintsSVG reports whether an SVG is fitted to the pixels.
func hintsSVG(spec *manifest.Image, colors pixel.Colors) bool {
	return colors.HasHardEdges() && spec.Hinting != manifest.HintingNone
}

func (r reader) drawSVGFrames(in *input, frames svgFrames, size image.Point) error {
	hint := hintsSVG(r.spec, r.colors)
	needsStraightAlpha := r.colors.HasAlpha() || r.spec.Transparent != nil
	allClear := true
	keepsOwnColor := r.spec.Color != nil && r.env.Sets("color") && r.colors != pixel.Mono
	for _, frame := range frames {
		img, err := r.drawSVGFrame(frame, size, hint)
		if err != nil {
			return err
		}
		allClear = allClear && isClear(img)
		keepsOwnColor = keepsOwnColor && hasOneOtherColor(img, *r.spec.Color)
		if needsStraightAlpha {
			r.addFrame(in, view.Unpremultiply(img))
		} else {
			r.addFrame(in, img)
		}
	}
	if allClear {
		warning := message.New(message.BlankResult, "%s draws nothing at %dx%d", in.Name, size.X, size.Y).
			WithFix("check that its shapes have a fill or a stroke, and lie in the part that shows")
		in.warnings = append(in.warnings, warning)
	}
	if keepsOwnColor {
		warning := message.New(message.IgnoredInput, "%s names its own colour, so %s does not change it",
			in.Name, message.Key("color")).
			WithFix("replace that colour in the file with currentColor")
		in.warnings = append(in.warnings, warning)
	}
	return nil
}

func (r reader) drawSVGFrame(frame svgFrame, size image.Point, hint bool) (*image.RGBA, error) {
	if err := r.env.Context.Err(); err != nil {
		return nil, err
	}
	options := svg.Options{Width: size.X, Height: size.Y, Part: frame.part, Hint: hint}
	if c := r.spec.Color; c != nil {
		options.Color = color.RGBA{R: c.R, G: c.G, B: c.B, A: 0xff}
		options.Fill = options.Color
	}
	img, err := frame.drawing.Draw(options)
	if err != nil {
		return nil, r.env.Blame("source", err)
	}
	return img, nil
}

// isClear reports whether every pixel of img is fully transparent.
func isClear(img *image.RGBA) bool {
	for c := range view.Of(img).Pixels() {
		if c.A != 0 {
			return false
		}
	}
	return true
}

// hasOneOtherColor reports whether the opaque pixels of img all have one colour, other than the one asked for. Such a
// drawing is an icon that was meant to be recoloured. A drawing in several colours does not count,
// because it may be a logo that the same glob matches.
func hasOneOtherColor(img *image.RGBA, asked manifest.Color) bool {
	var own color.RGBA
	for c := range view.Of(img).Pixels() {
		if c.A != 0xff {
			continue
		}
		if own.A != 0 && c != own {
			return false
		}
		own = c
	}
	return own.A != 0 && own != color.RGBA{R: asked.R, G: asked.G, B: asked.B, A: 0xff}
}
