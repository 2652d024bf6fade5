package picture

import (
	"image"
	"image/color"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// An input is a picture as it was read.
type input struct {
	shape.Subject
	// from is as [asset.Asset.Source].
	from string
	// delays is nil, or has an entry a frame: 0 for one without a delay of its own.
	delays []time.Duration
	traits
	// trimmedClear is whether a transparent border is already cut off.
	trimmedClear bool
	warnings     []*message.Problem
	// memory is about the bytes that reading it took.
	memory int64
	// release gives back the picture's share of the memory budget.
	release func()
}

// traits says what a picture is, as far as that decides which keys have a use.
type traits uint16

const (
	isArray traits = 1 << iota
	isSVG
	hasPixels // it is no SVG
	hasKeyColor
	lacksDelays
	// hasShape is for a mask that hides some pixel.
	hasShape
	// isRawBytes and isBareNumbers are for the two kinds of array that have no name.
	isRawBytes
	isBareNumbers
	// lacksGreys is for a drawing or a text whose pixels are all fully lit or fully dark.
	lacksGreys
	// hasBitmapFont is for a text that was asked to be smooth, in a font that cannot be.
	hasBitmapFont
)

// read reads the frames of one picture. files means nothing for pixels and text.
func (j *job) read(files []string) (*input, error) {
	switch {
	case j.spec.Pixels != "":
		return j.readPixels()
	case j.spec.Text != "":
		return j.readText()
	}
	return j.readKept(files)
}

func (j *job) readPixels() (*input, error) {
	b, err := codec.ParseBitmap(j.spec.Pixels)
	if err != nil {
		return nil, j.env.Blame("pixels", err)
	}
	return j.drawn(shape.Drawing, "the drawing", "a drawing", b)
}

func (j *job) drawn(kind shape.Kind, name, from string, img image.Image) (*input, error) {
	size := img.Bounds().Size()
	in := &input{Subject: shape.Subject{Name: name, Kind: kind}, from: from, traits: hasPixels}
	in.memory = 2*area(size) + j.keyMemory(size, 1) // as drawn, and as cut out
	var err error
	if in.release, err = pixelBudget().take(j.env.Context, j.workingMemory(size)); err != nil {
		return nil, err
	}
	in.Frames = []view.View{j.view(in, img)}
	return in, nil
}

// view applies the transparent key to a frame, which it may change.
func (j *job) view(in *input, frame image.Image) view.View {
	if key := j.spec.Transparent; key != nil {
		var found bool
		if frame, found = view.WithoutColor(frame, color.NRGBA{R: key.R, G: key.G, B: key.B}); found {
			in.traits |= hasKeyColor
		}
	}
	if !j.colors.HasAlpha() {
		frame = view.Premultiply(frame)
	}
	return view.Of(frame)
}

// A file is one whose pixels have yet to be made.
type file struct {
	name string
	// Exactly one of these is set.
	header  *imagefile.Header
	drawing *imagefile.SVG
}

func (f file) size() image.Point {
	if f.drawing != nil {
		width, height := f.drawing.Size()
		return image.Pt(wholePixels(width), wholePixels(height))
	}
	return f.header.Upright()
}

func (j *job) readFiles(names []string) (*input, error) {
	var bytes int64
	for _, name := range names {
		bytes += j.env.Files.Size(name)
	}
	release, err := fileBudget().take(j.env.Context, bytes)
	if err != nil {
		return nil, err
	}
	defer release()

	name := names[0]
	if j.spec.Frames {
		name = source.Clean(j.spec.Source)
	}
	in := &input{Subject: shape.Subject{Name: name}, from: source.Label(name)}
	files := make([]file, len(names))
	for i, name := range names {
		if files[i], err = j.open(in, name); err != nil {
			return nil, err
		}
		if err := imagefile.CheckMemory(in.memory); err != nil {
			return nil, j.env.Errorf("source", "reading %s %w; use fewer or smaller files", in.Name, err)
		}
		if err := j.checkAlike(files[0], files[i]); err != nil {
			return nil, err
		}
	}
	if in.traits&isSVG != 0 {
		return in, j.draw(in, files)
	}
	return in, j.decode(in, files)
}

func (j *job) open(in *input, name string) (file, error) {
	loaded, err := imagefile.Load(j.env.Files, name)
	if err != nil {
		return file{}, j.env.Blame("source", err)
	}
	in.memory += int64(len(loaded.Data))
	f := file{name: name}
	switch {
	case loaded.IsSVG():
		in.traits |= isSVG
		if f.drawing, err = loaded.OpenSVG(); err != nil {
			return f, j.env.Blame("source", err)
		}
		in.warnings = append(in.warnings, f.drawing.Warnings()...)
		return f, nil
	case j.arrayReader().IsArray(loaded):
		in.traits |= isArray | hasPixels
		f.header, err = j.openArray(in, loaded)
		return f, err
	}
	in.traits |= hasPixels
	f.header, err = loaded.OpenRaster()
	return f, j.env.Blame("source", err)
}

// decode makes the frames of in. Unless it fails, in then holds a share of the budget.
func (j *job) decode(in *input, files []file) (err error) {
	size, frames := files[0].size(), 0
	var memory int64
	for _, f := range files {
		frames += f.header.Frames
		memory += f.header.Memory + j.keyMemory(size, f.header.Frames)
	}
	if err := imagefile.CheckLimits(size, frames); err != nil {
		return j.env.Errorf("source", "%s is %w; use fewer or smaller files", in.Name, err)
	}
	in.memory += memory
	if err := imagefile.CheckMemory(in.memory); err != nil {
		return j.env.Errorf("source", "reading %s %w; use fewer or smaller files", in.Name, err)
	}
	factors, part := j.reduce(in, files, frames)
	if in.release, err = pixelBudget().take(j.env.Context, memory+j.workingMemory(size)); err != nil {
		return err
	}
	for i, f := range files {
		p, err := j.decodeKept(in, f, factors)
		if err != nil {
			in.release()
			return err
		}
		in.addDelays(p)
		for _, frame := range p.Frames {
			v := view.Of(frame)
			if factors != nil {
				v = v.Crop(divide(part, factors[i]).Intersect(v.Bounds()))
			}
			in.Frames = append(in.Frames, v)
		}
	}
	return nil
}

func (j *job) decodeFile(f file) (*imagefile.Picture, error) {
	if err := j.env.Context.Err(); err != nil {
		return nil, err
	}
	p, err := f.header.Decode()
	return p, j.env.Blame("source", err)
}

func area(size image.Point) int64 { return int64(size.X) * int64(size.Y) }
