package format

import (
	"errors"
	"slices"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// lvglUncompressed is the compression method of a picture that is not compressed.
const lvglUncompressed lvgl.Method = 0

// lvglVersion returns the version that a value of the lvgl_version key selects.
func lvglVersion(value int) lvgl.Version {
	if value == 0 {
		return lvgl.V9
	}
	return lvgl.Version(value)
}

// storage returns the storage for one compression method. It keeps each frame's data in Stored.Parts.
func (l lvglLayout) storage(compression manifest.Compression, method lvgl.Method) Storage {
	s := lvglStorage{lvglLayout: l, method: method}
	return Storage{
		Compression: compression,
		NoMask:      true,
		Pack:        s.pack,
		Unpack:      s.unpack,
		Code:        Code[*EncodedPicture]{decl.C: s.inC},
	}
}

// An lvglStorage is a layout with a compression method.
type lvglStorage struct {
	lvglLayout
	method lvgl.Method
}

func (s lvglStorage) isCompressed() bool { return s.method != lvglUncompressed }

func (s lvglStorage) pack(pic *EncodedPicture) (Stored, error) {
	version := lvglVersion(pic.Spec.LVGLVersion)
	if err := s.checkPackable(pic, version); err != nil {
		return Stored{}, err
	}
	var stored Stored
	var last *lvgl.Picture
	for _, frame := range pic.Frames {
		var err error
		if last, err = s.packFrame(pic, frame); err != nil {
			return Stored{}, err
		}
		stored.Parts = append(stored.Parts, last.Data)
	}

	stored.BinErr = s.checkFile(pic, version)
	if stored.BinErr == nil { // so there is only one frame
		stored.Data, stored.BinErr = s.file(last, version)
	}
	if stored.BinErr == nil {
		stored.Size = len(stored.Data) // the file includes its header
	} else {
		const headerSize = 12 // in C, each frame has a header in its descriptor
		stored.Data = slices.Concat(stored.Parts...)
		stored.Size = len(stored.Data) + headerSize*len(stored.Parts)
	}
	stored.Note = s.note(pic, stored.Size)
	return stored, nil
}

// packFrame pads a frame's rows and compresses it, if the keys ask for that.
func (s lvglStorage) packFrame(pic *EncodedPicture, frame []byte) (*lvgl.Picture, error) {
	p := s.picture(frame, pic.Width, pic.Height)
	if s.isPadded(pic) {
		var err error
		if p, err = p.Align(s.rowMultiple(pic)); err != nil {
			return nil, err
		}
	}
	if s.isCompressed() {
		return p.Compress(s.method)
	}
	return p, nil
}

// file returns p as a .bin file for that version of LVGL. It may change p.
func (l lvglLayout) file(p *lvgl.Picture, version lvgl.Version) ([]byte, error) {
	if version == lvgl.V9 {
		p.Format = l.formatIn9()
		p.Swapped = false
	}
	data, err := p.File(version)
	return data, encodeError(err)
}

func (s lvglStorage) unpack(pic *EncodedPicture) (frames, masks [][]byte, err error) {
	for _, part := range pic.Parts {
		frame, err := s.unpackFrame(pic, part)
		if err != nil {
			return nil, nil, err
		}
		frames = append(frames, frame)
	}
	return frames, nil, nil
}

// maxLVGLStrideAlign is the largest value of the lvgl_stride_align key.
const maxLVGLStrideAlign = 1024

// unpackFrame undoes [lvglStorage.packFrame]. A picture that is read back has no keys,
// so it tries each value of lvgl_stride_align. Only the right stride fits the length of the data.
func (s lvglStorage) unpackFrame(pic *EncodedPicture, data []byte) ([]byte, error) {
	p := s.picture(data, pic.Width, pic.Height)
	p.Compressed = s.isCompressed()
	plain, unpaddedErr := p.Decompress()
	if unpaddedErr == nil {
		return plain.Data, nil
	}
	for multiple := 2; multiple <= maxLVGLStrideAlign; multiple *= 2 {
		p.Stride = roundUp(s.format.Stride(pic.Width), multiple)
		if plain, err := p.Align(1); err == nil {
			return plain.Data, nil
		}
	}
	return nil, unpaddedErr
}

// checkPackable returns an error if the picture cannot be stored this way in any kind of output.
func (s lvglStorage) checkPackable(pic *EncodedPicture, version lvgl.Version) error {
	if s.isCompressed() && version <= lvgl.V8 && pic.Spec.Compress == manifest.CompressAuto {
		// This makes "auto" choose the uncompressed storage.
		return errors.New("LVGL 8 has no compression")
	}
	if align := pic.Spec.LVGLStrideAlign; align&(align-1) != 0 {
		return message.New(message.InvalidValue, "%s cannot be %d", message.Key("lvgl_stride_align"), align).
			WithFix("give a power of two, such as 16 or 64")
	}
	// Encoding a picture with no rows checks that a row fits in the header's stride field.
	noRows := lvgl.Picture{Format: s.format, Width: pic.Width, Stride: s.stride(pic)}
	if _, err := noRows.File(lvgl.V9); err != nil {
		return err
	}
	if s.isPadded(pic) {
		// Padding can make a narrow picture many times larger.
		size := int64(s.stride(pic)) * int64(pic.Height) * int64(len(pic.Frames))
		if err := imagefile.CheckMemory(size); err != nil {
			return message.Wrap("padding its rows %s", err).WithFix("remove %s", message.Key("lvgl_stride_align"))
		}
	}
	if !s.inLVGL9() && tooLargeForLVGL8(pic) {
		return message.New(message.FormatLimit,
			"%dx%d is too large for LVGL 8, which alone draws %s", pic.Width, pic.Height, pic.Format.FullName()).
			WithFix("make each side at most %d", lvgl.MaxSide8)
	}
	return nil
}

func tooLargeForLVGL8(pic *EncodedPicture) bool { return max(pic.Width, pic.Height) > lvgl.MaxSide8 }

// checkFile returns an error if that version of LVGL would not draw the picture from a .bin file.
func (s lvglStorage) checkFile(pic *EncodedPicture, version lvgl.Version) error {
	name := pic.Format.FullName()
	switch {
	case len(pic.Frames) > 1:
		return message.New(message.IncompatibleOutput,
			"LVGL's .bin holds one picture, and this has %d frames", len(pic.Frames)).
			WithFix("write a .c or an .h")
	case s.format == lvgl.L8:
		return message.New(message.IncompatibleOutput, "no LVGL draws %s from a file", name).
			WithFix("write a .c or an .h, or set %s", message.Set("format", lvglName(lvgl.I8)))
	case version == lvgl.V9 && !s.inLVGL9():
		return message.New(message.ConflictingKeys, "only LVGL 8 draws %s", name).
			WithFix("set %s, or %s", message.Set("lvgl_version", 8), message.Set("format", "lvgl"))
	case version == lvgl.V9:
		return nil

	// The remaining cases apply to LVGL 7 and 8.
	case version == lvgl.V7 && s.format == lvgl.RGB565A8:
		return message.New(message.ConflictingKeys, "LVGL 7 has no %s", name).
			WithFix("set %s", message.Set("format", s.interleavedName()))
	case !s.inLVGL8():
		return message.New(message.ConflictingKeys, "LVGL %d has no %s", version, name).
			WithFix("set %s, or %s", message.Set("format", "lvgl"), message.Set("lvgl_version", 9))
	case s.isCompressed():
		return message.New(message.ConflictingKeys, "LVGL %d has no compressed pictures", version).
			WithFix("remove %s, or set %s", message.Key("compress"), message.Set("lvgl_version", 9))
	case s.isPadded(pic):
		return message.New(message.ConflictingKeys, "LVGL %d has no padded rows", version).
			WithFix("remove %s, or set %s", message.Key("lvgl_stride_align"), message.Set("lvgl_version", 9))
	case tooLargeForLVGL8(pic):
		return message.New(message.FormatLimit, "%dx%d is too large for LVGL 8", pic.Width, pic.Height).
			WithFix("make each side at most %d", lvgl.MaxSide8)
	}
	return nil
}
