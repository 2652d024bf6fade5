package picture

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A reduction says how much smaller than their full size the files of a picture are decoded.
// The zero reduction leaves them at their full size.
type reduction struct {
	// factors holds the number that each file's sides are divided by.
	factors []int
	// crop is the part of a frame that is used, at the full size.
	crop image.Rectangle
}

// reduce asks the decoders for smaller frames, if the picture is going to be shrunk a lot.
// A JPEG decodes much faster at a half, a quarter or an eighth of its size.
func (r reader) reduce(in *input, files []file, frames int) reduction {
	spec := &r.spec.Picture
	needsEveryPixel := spec.Trim || spec.Tile != nil || spec.Transparent != nil || spec.Filter == manifest.FilterNearest
	if needsEveryPixel {
		return reduction{}
	}
	parts, err := shape.Parts(r.env, spec, in.Name, files[0].size(), frames)
	if err != nil {
		return reduction{} // the error is reported when the frames are cut
	}
	crop := parts[0]
	scaled := shape.PredictSize(spec, r.panel, crop.Size())
	if scaled == (image.Point{}) {
		return reduction{}
	}
	// The scaler would start by averaging boxes of pixels. The decoder may reduce that far, and no further.
	box := scale.Box(crop.Size(), scaled)
	var factors []int
	for _, f := range files {
		factors = append(factors, f.header.Reduce(min(box.X, box.Y)))
	}
	if slices.Max(factors) == 1 {
		return reduction{}
	}
	in.PrescaledSize = scaled
	return reduction{factors: factors, crop: crop}
}

// cropFrame applies the crop key to a reduced frame of the file with the given index.
// It leaves a frame at full size as it is, for package shape to crop.
func (r reduction) cropFrame(frame view.View, fileIndex int) view.View {
	if r.factors == nil {
		return frame
	}
	factor := r.factors[fileIndex]
	crop := r.crop.Add(image.Pt(factor/2, factor/2)) // so that the division rounds to the nearest pixel
	crop = image.Rectangle{Min: crop.Min.Div(factor), Max: crop.Max.Div(factor)}
	return frame.Crop(crop.Intersect(frame.Bounds()))
}
