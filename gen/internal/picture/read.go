package picture

import (
	"image"
	"image/color"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A reader turns the source of a picture into an input. Its fields are those of the [job].
type reader struct {
	env          *task.Env
	spec         *manifest.Image
	colors       pixel.Colors
	panel        image.Point
	sourceFormat *format.Picture
}

// An input is a picture as it was read.
type input struct {
	shape.Subject
	// from says what the picture was made from, as [asset.Asset.Source] does.
	from string
	// delays holds the delay that the files give each frame, or 0. It ends with the last file that has delays.
	delays []time.Duration
	traits traits
	// hadTransparency is set for an SVG that had transparent pixels before it was trimmed.
	hadTransparency bool
	// hasMask is set for an array that comes with a mask.
	hasMask  bool
	warnings []*message.Problem
	// memory estimates the bytes that reading took.
	memory int64
	// release gives back the picture's share of the memory budget.
	release func()
}

// read returns the frames of one picture. The keys pixels and text do not use files.
// Unless read fails, the caller must release the input.
func (r reader) read(files []string) (*input, error) {
	switch cache := r.env.Files.Cache; {
	case r.spec.Pixels != "":
		return r.readPixels()
	case r.spec.Text != "":
		return r.readText()
	case cache != nil:
		return readCached(cache, r, files)
	}
	return r.readFiles(files)
}

func (r reader) readPixels() (*input, error) {
	bitmap, err := codec.ParseBitmap(r.spec.Pixels)
	if err != nil {
		return nil, r.env.Blame("pixels", message.Of(err).OrCode(message.InvalidValue))
	}
	return r.inputOf(shape.Subject{Name: "the drawing", Kind: shape.Drawing}, "a drawing", bitmap)
}

// inputOf returns the input for a picture that comes from no file, and whose only frame is img.
func (r reader) inputOf(subject shape.Subject, from string, img image.Image) (*input, error) {
	const bytesPerPixel = 2 // one as drawn, and one in a copy with transparency
	size := img.Bounds().Size()
	in := &input{Subject: subject, from: from}
	in.traits.HasRaster = true
	in.memory = bytesPerPixel*area(size) + transparentMemory(r.spec, size, 1)
	if err := r.reserve(in, size, 0); err != nil {
		return nil, err
	}
	r.addFrame(in, img)
	return in, nil
}

// reserve waits for in's share of the pixel budget: frameBytes for the frames
// themselves, and enough to shape and tone one frame of the given size.
func (r reader) reserve(in *input, size image.Point, frameBytes int64) (err error) {
	box := shape.Box(&r.spec.Picture, r.panel)
	in.release, err = pixelBudget().take(r.env.Context, frameBytes+workingMemory(r.colors, size, box))
	return err
}

// addFrame appends a frame to in. The caller must not use img afterwards.
func (r reader) addFrame(in *input, img image.Image) {
	frame, found := r.applyTransparent(img)
	if found {
		in.traits.hasTransparentColor = true
	}
	in.Frames = append(in.Frames, frame)
}

// applyTransparent clears the pixels that have the colour of the transparent key, and
// reports whether it found any. The caller must not use img afterwards.
func (r reader) applyTransparent(img image.Image) (_ view.View, found bool) {
	if c := r.spec.Transparent; c != nil {
		img, found = view.WithoutColor(img, color.NRGBA{R: c.R, G: c.G, B: c.B})
	}
	if !r.colors.HasAlpha() { // nothing needs the colour of a faint pixel, and premultiplied pixels are faster to read
		img = view.Premultiply(img)
	}
	return view.Of(img), found
}

// A file is a source that is open, but not yet decoded or drawn.
type file struct {
	name string
	// Exactly one of header and svg is set.
	header *imagefile.Header
	svg    *imagefile.SVG
}

func (f file) isSVG() bool { return f.svg != nil }

func (f file) size() image.Point {
	if f.isSVG() {
		width, height := f.svg.Size()
		return image.Pt(wholePixels(width), wholePixels(height))
	}
	return f.header.Upright()
}

// readFiles returns the picture whose frames are in the named files.
// It opens all of them first, so that it can check the limits before it makes any pixels.
func (r reader) readFiles(names []string) (*input, error) {
	var fileBytes int64
	for _, name := range names {
		fileBytes += r.env.Files.Size(name)
	}
	release, err := fileBudget().take(r.env.Context, fileBytes)
	if err != nil {
		return nil, err
	}
	defer release()

	pictureName := names[0]
	if r.spec.Frames {
		pictureName = source.Clean(r.spec.Source)
	}
	in := &input{Subject: shape.Subject{Name: pictureName}, from: source.Label(pictureName)}
	files := make([]file, len(names))
	for i, name := range names {
		if files[i], err = r.open(in, name); err != nil {
			return nil, err
		}
		if err := in.checkMemory(); err != nil {
			return nil, r.env.Blame("source", err)
		}
		if err := checkAlike(files[0], files[i]); err != nil {
			return nil, r.env.Blame("frames", err)
		}
	}
	if in.traits.HasSVG {
		return in, r.drawSVG(in, files)
	}
	return in, r.decode(in, files)
}

// checkMemory returns an error if reading in takes more memory than one picture may.
func (in *input) checkMemory() error {
	if err := imagefile.CheckMemory(in.memory); err != nil {
		return message.Wrap("reading %s %s", in.Name, err).WithFix("use fewer or smaller files")
	}
	return nil
}

// open opens one file of in, and adds the file's traits, warnings and memory to in.
func (r reader) open(in *input, name string) (file, error) {
	loaded, err := imagefile.Load(r.env.Files, name)
	if err != nil {
		return file{}, r.env.Blame("source", err)
	}
	in.memory += int64(len(loaded.Data))
	if loaded.IsSVG() {
		drawing, err := loaded.OpenSVG()
		if err != nil {
			return file{}, r.env.Blame("source", err)
		}
		in.traits.HasSVG = true
		in.warnings = append(in.warnings, drawing.Warnings()...)
		return file{name: name, svg: drawing}, nil
	}
	in.traits.HasRaster = true
	if r.arrayReader().IsArray(loaded) {
		header, err := r.openArray(in, loaded)
		return file{name: name, header: header}, err
	}
	header, err := loaded.OpenRaster()
	return file{name: name, header: header}, r.env.Blame("source", err)
}

// decode gives in the frames of raster files. Unless decode fails, in then holds a share of the pixel budget.
func (r reader) decode(in *input, files []file) error {
	size := files[0].size()
	var frames int
	var frameBytes int64
	for _, f := range files {
		frames += f.header.Frames
		frameBytes += f.header.Memory + transparentMemory(r.spec, size, f.header.Frames)
	}
	if err := imagefile.CheckLimits(size, frames); err != nil {
		return r.env.Blame("source", message.Wrap("%s is %s", in.Name, err).WithFix("use fewer or smaller files"))
	}
	in.memory += frameBytes
	if err := in.checkMemory(); err != nil {
		return r.env.Blame("source", err)
	}
	reduced := r.reduce(in, files, frames)
	if err := r.reserve(in, size, frameBytes); err != nil {
		return err
	}

	cache := r.env.Files.Cache
	for i, f := range files {
		var d decoded
		var err error
		if cache != nil && !in.traits.HasArray {
			d, err = decodeCached(cache, r, f, reduced.factors)
		} else {
			d, err = r.decodeFile(f)
		}
		if err != nil {
			in.release()
			return err
		}
		if d.hasTransparentColor {
			in.traits.hasTransparentColor = true
		}
		in.addDelays(d.Picture)
		for _, frame := range d.Frames {
			in.Frames = append(in.Frames, reduced.cropFrame(view.Of(frame), i))
		}
	}
	return nil
}

// A decoded is the frames of one file, after the transparent key is applied.
type decoded struct {
	*imagefile.Picture
	hasTransparentColor bool
}

func (r reader) decodeFile(f file) (decoded, error) {
	if err := r.env.Context.Err(); err != nil {
		return decoded{}, err
	}
	picture, err := f.header.Decode()
	if err != nil {
		return decoded{}, r.env.Blame("source", err)
	}
	d := decoded{Picture: picture}
	for i, img := range d.Frames {
		frame, found := r.applyTransparent(img)
		d.Frames[i] = frame
		if found {
			d.hasTransparentColor = true
		}
	}
	return d, nil
}
