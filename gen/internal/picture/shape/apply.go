package shape

import (
	"image"
	"image/draw"

	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// Scale returns the visible part of a frame, scaled and without padding. It may share the frame's memory.
func (p *Plan) Scale(frame view.View) *image.RGBA {
	from, to := frame.Size(), p.scaled.Size()
	switch {
	case from == to:
		return frame.Crop(p.visiblePart()).RGBA()
	case p.Smooth:
		return scale.Smooth(frame, to, p.visiblePart())
	}
	return scale.Nearest(frame, to, p.visiblePart())
}

// Apply returns a frame at the plan's size, with transparent padding.
func (p *Plan) Apply(frame view.View) *image.RGBA { return p.pad(p.Scale(frame)) }

// ApplyStraight is like [Plan.Apply], but its result has straight alpha instead of premultiplied alpha.
// A nearly transparent pixel then keeps its full colour, which matters if the output stores alpha.
func (p *Plan) ApplyStraight(frame view.View) *image.NRGBA {
	if !p.Smooth {
		return view.AsStraight(p.Apply(frame.Straight()))
	}
	part := scale.SmoothStraight(frame, p.scaled.Size(), p.visiblePart())
	// Padding only copies bytes, so it works on straight pixels that are labelled as RGBA.
	padded := p.pad(view.Of(part).Straight().RGBA())
	return view.AsStraight(padded)
}

// Visible returns the part of the result that shows the picture. The rest is padding.
func (p *Plan) Visible() image.Rectangle { return p.visible }

// Pads reports whether the result has pixels that the picture does not cover.
func (p *Plan) Pads() bool { return p.visible.Size() != p.Size }

// Memory estimates the bytes that [Plan.Apply] allocates for a frame, or [Plan.ApplyStraight] if straight is true.
func (p *Plan) Memory(frame view.View, straight bool) int64 {
	if straight {
		frame = frame.Straight()
	}
	from, to := frame.Size(), p.scaled.Size()
	needsCopy := !frame.Shares()

	var pixels int
	if straight && p.Smooth && needsCopy {
		pixels += from.X * from.Y // the frame with straight alpha
	}
	if from != to || needsCopy {
		pixels += p.visible.Dx() * p.visible.Dy() // the scaled frame
	}
	averaged := scale.Box(from, to)
	if p.Smooth && (averaged != image.Pt(1, 1) || needsCopy) {
		pixels += (from.X / averaged.X) * (from.Y / averaged.Y) // the input of the smoothing filter
	}
	if p.Pads() {
		pixels += p.Size.X * p.Size.Y // the padded result
	}
	return bytesPerPixel * int64(pixels)
}

// visiblePart returns the visible rectangle in the coordinates of the scaled picture.
func (p *Plan) visiblePart() image.Rectangle { return p.visible.Sub(p.scaled.Min) }

func (p *Plan) pad(part *image.RGBA) *image.RGBA {
	if !p.Pads() {
		return part
	}
	padded := image.NewRGBA(image.Rectangle{Max: p.Size})
	draw.Draw(padded, p.visible, part, image.Point{}, draw.Src)
	return padded
}
