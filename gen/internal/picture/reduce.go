package picture

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/manifest"
)

// reduce asks files that are to be shrunk a lot for smaller frames, which a JPEG
// has far sooner. It returns what each will be divided by, and the crop; or nil if none will.
func (j *job) reduce(in *input, files []file, frames int) (factors []int, part image.Rectangle) {
	spec := &j.spec.Picture
	if spec.Trim || spec.Tile != nil || spec.Transparent != nil || spec.Filter == manifest.FilterNearest {
		return nil, part // these look at single pixels
	}
	parts, err := shape.Parts(j.env, spec, in.Name, files[0].size(), frames)
	if err != nil {
		return nil, part // it is reported when the frames are cut
	}
	part = parts[0]
	scaled := shape.Scaled(spec, j.panel, part.Size())
	if scaled == (image.Point{}) {
		return nil, part
	}
	// The decoder does no more than the scaler would do first.
	box := scale.Box(part.Size(), scaled)
	for _, f := range files {
		factors = append(factors, f.header.Reduce(min(box.X, box.Y)))
	}
	if slices.Max(factors) == 1 {
		return nil, part
	}
	in.Scaled = scaled
	return factors, part
}

// divide returns the nearest rectangle in a picture that is so many times smaller.
func divide(r image.Rectangle, factor int) image.Rectangle {
	r = r.Add(image.Pt(factor/2, factor/2))
	return image.Rectangle{Min: r.Min.Div(factor), Max: r.Max.Div(factor)}
}
