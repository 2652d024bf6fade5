package picture

import (
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/readback"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// arrayReader returns the reader for sources that are a display's bytes.
func (j *job) arrayReader() readback.Reader {
	return readback.Reader{Env: j.env, Spec: j.spec, Format: j.sourceFormat}
}

// openArray opens a source that is a display's bytes, and notes in in what kind of file that was.
func (j *job) openArray(in *input, file *imagefile.File) (*imagefile.Header, error) {
	array, err := j.arrayReader().Find(file)
	if err != nil {
		return nil, err
	}
	switch array.Origin {
	case readback.RawBytes:
		in.traits |= isRawBytes
	case readback.BareNumbers:
		in.traits |= isBareNumbers
	}
	return array.Open()
}

// ownFormat returns the format for a table that names none, and so only makes pictures.
// That is black and white, unless a key asks for colours or smooth text, or the source is an array with more.
func (j *job) ownFormat() *format.Picture {
	switch spec := j.spec; {
	case spec.Colors != 0 && j.env.Sets("colors"), len(spec.Palette) > 0 && j.env.Sets("palette"):
		return format.FirstWith(pixel.PaletteOf(8, pixel.RGB565))
	case spec.Threshold != 0, rules.Dithers(&spec.Picture):
		return format.Plain()
	case spec.Text != "" && (spec.BPP > 1 || spec.Color != nil):
		return format.FirstWith(pixel.RGB888)
	case spec.Source == "":
		return format.Plain()
	case spec.Color != nil && j.env.Sets("color"):
		return format.FirstWith(pixel.RGB888Alpha)
	}
	if colors := j.colorsOfArrays(); colors != pixel.Mono {
		return format.FirstWith(colors)
	}
	return format.Plain()
}

// colorsOfArrays returns colours that can hold every array in the source. For picture files it returns Mono.
// It ignores errors, which are reported when the files are read for the build.
func (j *job) colorsOfArrays() pixel.Colors {
	names := []string{source.Clean(j.spec.Source)}
	if j.env.Files.IsGlob(j.spec.Source) {
		names, _ = j.env.Files.Glob(j.spec.Source)
	}
	reader := j.trial().arrayReader()
	colors := pixel.Mono
	for _, name := range names {
		file, err := imagefile.Load(j.env.Files, name)
		if err != nil || !reader.IsArray(file) {
			break
		}
		switch array, err := reader.Find(file); {
		case err != nil:
		case array.Colors().HasAlpha():
			return pixel.RGB888Alpha
		case array.Colors() != pixel.Mono:
			colors = pixel.RGB888
		}
	}
	return colors
}
