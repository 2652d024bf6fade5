package picture

import (
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/readback"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// arrayReader returns the reader for an array: a source that holds a display's bytes, as code or as a binary file.
func (r reader) arrayReader() readback.Reader {
	return readback.Reader{Env: r.env, Spec: r.spec, Format: r.sourceFormat}
}

// openArray opens the array in a file, and adds its traits to in.
func (r reader) openArray(in *input, file *imagefile.File) (*imagefile.Header, error) {
	array, err := r.arrayReader().Find(file)
	if err != nil {
		return nil, err
	}
	in.traits.HasArray = true
	switch array.Origin {
	case readback.RawBytes:
		in.traits.HasRawBytes = true
	case readback.BareNumbers:
		in.traits.HasBareNumbers = true
	}
	header, err := array.Open()
	in.hasMask = in.hasMask || array.HasMask()
	return header, err
}

// colorsOfArrays returns colours that can hold every array in the source. For picture files it returns Mono.
// It ignores errors, which are reported when the files are read for the build.
func (r reader) colorsOfArrays() pixel.Colors {
	names := []string{source.Clean(r.spec.Source)}
	if r.env.Files.IsGlob(r.spec.Source) {
		names, _ = r.env.Files.Glob(r.spec.Source)
	}
	arrays := r.arrayReader()
	colors := pixel.Mono
	for _, name := range names {
		file, err := imagefile.Load(r.env.Files, name)
		if err != nil || !arrays.IsArray(file) {
			break
		}
		array, err := arrays.Find(file)
		if err != nil {
			continue
		}
		if array.Colors().HasAlpha() {
			return pixel.RGB888Alpha
		}
		if array.Colors() != pixel.Mono {
			colors = pixel.RGB888
		}
	}
	return colors
}
