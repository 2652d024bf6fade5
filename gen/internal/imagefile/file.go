package imagefile

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// A File is a picture file that has been read, but not decoded yet.
//
// Every picture that a build reads goes through a File: an image's source, a
// palette, a glyph, an icon or an OSD logo. So they all take the same kinds of
// file, gzipped or not, and give the same errors. All its errors name the file.
type File struct {
	Name string
	// Data is the file's content, unpacked.
	Data []byte

	isSVG bool
	// gzipErr is set if Data starts like a gzip file and does not unpack. It is not
	// returned at once, because a display's raw bytes may start that way by chance.
	gzipErr error
}

// Load reads a picture file of a build.
func Load(files *source.Files, name string) (*File, error) {
	data, err := files.Read(name)
	if err != nil {
		return nil, err
	}
	return NewFile(source.Clean(name), data), nil
}

// NewFile returns the picture file with the given content.
func NewFile(name string, data []byte) *File {
	f := &File{Name: name, Data: data}
	switch {
	case IsPicture(data):
	case svg.Is(data):
		f.isSVG = true // package svg unpacks a gzipped SVG itself, under its own smaller limit
	default:
		if unpacked, err := source.Gunzip(name, data); err != nil {
			f.gzipErr = err
		} else {
			f.Data = unpacked
		}
	}
	return f
}

// IsSVG reports whether f is for [File.OpenSVG].
func (f *File) IsSVG() bool { return f.isSVG }

// IsRaster reports whether f starts like a picture made of pixels, such as a PNG.
func (f *File) IsRaster() bool { return IsPicture(f.Data) }

// IsDamagedGzip reports whether f starts like a gzip file, and does not unpack.
func (f *File) IsDamagedGzip() bool { return f.gzipErr != nil }

// OpenRaster reads the header of a picture made of pixels.
// For any other file, its error says what the file is instead.
func (f *File) OpenRaster() (*Header, error) {
	if f.gzipErr != nil {
		return nil, f.gzipErr
	}
	return Open(f.Name, f.Data)
}

// Still decodes a raster picture that must have exactly one frame. If checkSize
// is not nil, it can refuse the picture's size before the memory is taken.
func (f *File) Still(checkSize func(image.Point) error) (image.Image, error) {
	header, err := f.OpenRaster()
	if err != nil {
		return nil, err
	}
	if shown := header.Frames - header.layers; shown > 1 {
		return nil, message.New(message.WrongFileType, "%s has %d frames, and a font cannot move", f.Name, shown).
			WithFix("save one of them as a still picture")
	}
	if checkSize != nil {
		if err := checkSize(header.Upright()); err != nil {
			return nil, err
		}
	}
	picture, err := header.Decode()
	if err != nil {
		return nil, err
	}
	return picture.Frames[0], nil
}

// An SVG is a parsed SVG file. Several goroutines may draw it at once.
type SVG struct {
	name     string
	document *svg.Document
}

// OpenSVG parses an SVG file.
func (f *File) OpenSVG() (*SVG, error) {
	document, err := svg.Parse(f.Data)
	if err != nil {
		return nil, message.Wrap("%s: %s", f.Name, err)
	}
	return &SVG{name: f.Name, document: document}, nil
}

// Size returns the size that the SVG gives itself, in CSS pixels. Both sides are positive.
func (s *SVG) Size() (width, height float64) { return s.document.Size() }

// Warnings returns the faults in the file that were ignored, as a browser ignores them.
func (s *SVG) Warnings() []*message.Problem {
	var named []*message.Problem
	for _, warning := range s.document.Warnings() {
		named = append(named, message.Wrap("%s: %s", s.name, warning))
	}
	return named
}

// Draw paints the SVG on a transparent picture.
func (s *SVG) Draw(options svg.Options) (*image.RGBA, error) {
	img, err := s.document.Draw(options)
	if err != nil {
		return nil, message.Wrap("%s: %s", s.name, err)
	}
	return img, nil
}
