package picture

import (
	"cmp"
	"image"
	"image/color"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A cel is the part of an SVG that makes one frame.
type cel struct {
	file
	part svg.Rect
}

// svgPixelBytes is the memory that drawing takes: the result, and a layer and a mask.
const svgPixelBytes = 12

// draw is [job.decode] for SVG files, which it draws at their final size.
func (j *job) draw(in *input, files []file) error {
	scales := shape.Scaled(&j.spec.Picture, j.panel, image.Pt(1, 1)) != image.Point{}
	cels, err := j.cels(in, files, scales)
	if err != nil {
		return err
	}
	size := files[0].size()
	if scales {
		if j.spec.Trim {
			if err := j.trimCels(in, cels); err != nil {
				return err
			}
		}
		size = shape.Scaled(&j.spec.Picture, j.panel, sizeAt(cels[0].part, codec.MaxSide))
		size = j.centre(cels, size)
		in.Scaled = size
	}
	if len(cels) > imagefile.MaxFrames {
		return j.env.Errorf("source", "%s would be %d frames, and the limit is %d; use fewer files, or larger tiles", in.Name, len(cels), imagefile.MaxFrames)
	}
	if err := imagefile.CheckLimits(size, len(cels)); err != nil {
		key, keys := j.sizeKeys()
		return j.env.Errorf(key, "%s would be drawn as %w; give a smaller %s", in.Name, err, keys)
	}
	memory := area(size) * int64(svgPixelBytes+4*len(cels))
	in.memory += memory
	if err := j.checkMemory(in.Name, size, in.memory); err != nil {
		return err
	}
	if in.release, err = pixelBudget().take(j.env.Context, memory+j.workingMemory(size)); err != nil {
		return err
	}
	if err := j.drawFrames(in, cels, size); err != nil {
		in.release()
		return err
	}
	return nil
}

// cels applies crop and tile, unless the files keep their size, and so are cut like any pixels.
func (j *job) cels(in *input, files []file, scales bool) ([]cel, error) {
	var parts []image.Rectangle
	if scales && (j.spec.Crop != nil || j.spec.Tile != nil) {
		var err error
		if parts, err = shape.Parts(j.env, &j.spec.Picture, in.Name, files[0].size(), len(files)); err != nil {
			return nil, err
		}
	}
	var cels []cel
	for _, f := range files {
		if width, height := f.drawing.Size(); parts == nil {
			cels = append(cels, cel{f, svg.Rect{W: width, H: height}})
		}
		for _, r := range parts {
			cels = append(cels, cel{f, svg.Rect{X: float64(r.Min.X), Y: float64(r.Min.Y), W: float64(r.Dx()), H: float64(r.Dy())}})
		}
	}
	return cels, nil
}

// centre keeps the proportions of a whole drawing that leaves a fraction of a pixel in its box,
// as a browser does. It grows the size to the next that has even margins, and the parts with it.
func (j *job) centre(cels []cel, size image.Point) image.Point {
	spec := j.spec.Picture
	if spec.Width == 0 || spec.Height == 0 || spec.Trim || spec.Crop != nil || spec.Tile != nil ||
		cmp.Or(spec.Fit, manifest.FitContain) != manifest.FitContain || cmp.Or(spec.Align, manifest.AlignCenter) != manifest.AlignCenter {
		return size
	}
	spec.Fit = manifest.FitStretch
	box, part := shape.Scaled(&spec, j.panel, size), cels[0].part
	scale := min(float64(box.X)/part.W, float64(box.Y)/part.H)
	grow := func(pixels, within int, length float64) (int, float64) {
		const whole = 0.02 // so near to a pixel's edge, a picture is better off sharp
		exact := float64(length * scale)
		if math.Abs(exact-float64(pixels)) < whole {
			return pixels, 1
		}
		pixels = within - 2*int((float64(within)-exact)/2)
		return pixels, float64(pixels) / exact
	}
	var wider, taller float64
	size.X, wider = grow(size.X, box.X, part.W)
	size.Y, taller = grow(size.Y, box.Y, part.H)
	for i := range cels {
		p := &cels[i].part
		width, height := float64(p.W*wider), float64(p.H*taller)
		*p = svg.Rect{X: (p.W - width) / 2, Y: (p.H - height) / 2, W: width, H: height}
	}
	return size
}

// sizeAt returns the size of a part when its longer side has a length.
func sizeAt(part svg.Rect, length int) image.Point {
	longer := max(part.W, part.H)
	return image.Pt(wholePixels(part.W/longer*float64(length)), wholePixels(part.H/longer*float64(length)))
}

func wholePixels(length float64) int { return int(max(min(math.Round(length), 1<<30), 1)) }

// trimCels finds the border on a large trial drawing, so that what is left fills the result.
func (j *job) trimCels(in *input, cels []cel) error {
	const longest, allPixels = 512, 4 << 20
	side := min(longest, int(math.Sqrt(float64(allPixels/len(cels)))))
	// At a whole multiple of its size, an icon that was made on a grid is cut exactly.
	if own := wholePixels(max(cels[0].part.W, cels[0].part.H)); own <= side {
		side -= side % own
	}
	size, trial := sizeAt(cels[0].part, side), &input{Subject: shape.Subject{Name: in.Name}}
	release, err := pixelBudget().take(j.env.Context, area(size)*int64(svgPixelBytes+4*len(cels)))
	if err != nil {
		return err
	}
	defer release()
	for _, c := range cels {
		img, err := j.drawCel(c, size, false)
		if err != nil {
			return err
		}
		frame := j.view(trial, img)
		trial.Frames, in.trimmedClear = append(trial.Frames, frame), in.trimmedClear || !frame.Opaque()
	}
	r, err := trial.Content(j.env, &j.spec.Picture, tone.Paper(&j.spec.Picture, j.colors))
	if err != nil {
		return err
	}
	// Each ends in a division, which no CPU fuses with the sum that follows.
	scale := func(pixels int, length float64, of int) float64 { return float64(pixels) * length / float64(of) }
	for i := range cels {
		p := &cels[i].part
		*p = svg.Rect{
			X: p.X + scale(r.Min.X, p.W, size.X), Y: p.Y + scale(r.Min.Y, p.H, size.Y),
			W: scale(r.Dx(), p.W, size.X), H: scale(r.Dy(), p.H, size.Y),
		}
	}
	return nil
}

func (j *job) drawFrames(in *input, cels []cel, size image.Point) error {
	hint, empty := j.colors.HasHardEdges() && j.spec.Hinting != manifest.HintingNone, true
	for _, c := range cels {
		img, err := j.drawCel(c, size, hint)
		if err != nil {
			return err
		}
		empty = empty && isClear(img)
		var frame image.Image = img
		if j.colors.HasAlpha() || j.spec.Transparent != nil {
			frame = view.Unmix(img)
		}
		in.Frames = append(in.Frames, j.view(in, frame))
	}
	if empty {
		in.warnings = append(in.warnings, message.Wrap("%s draws nothing at %dx%d; check that its shapes have a fill or a stroke, and lie in the part that shows", in.Name, size.X, size.Y))
	}
	return nil
}

func (j *job) drawCel(c cel, size image.Point, hint bool) (*image.RGBA, error) {
	if err := j.env.Context.Err(); err != nil {
		return nil, err
	}
	options := svg.Options{Width: size.X, Height: size.Y, Part: c.part, Hint: hint}
	if current := j.spec.Color; current != nil {
		options.Color = color.RGBA{R: current.R, G: current.G, B: current.B, A: 0xff}
	}
	img, err := c.drawing.Draw(options)
	if err != nil {
		return nil, j.env.Blame("source", err)
	}
	return img, nil
}

func isClear(img *image.RGBA) bool {
	for c := range view.Of(img).Pixels() {
		if c.A != 0 {
			return false
		}
	}
	return true
}
