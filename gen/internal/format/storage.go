package format

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An EncodedPicture is a picture, or several frames of the same size, encoded in a format.
type EncodedPicture struct {
	// Format is never nil. Without a format key it is [Default], which is enough for a preview.
	Format *Picture
	// Spec is the picture's table in the manifest. A row reads the keys that it lists in Keys.
	// It is nil when a picture is read back.
	Spec          *manifest.Image
	Width, Height int
	// Frames holds the bytes of each frame, before any compression. There is at least one frame.
	Frames [][]byte
	// Masks holds the bytes of each frame's mask, in [Picture.MaskFormat]. It is nil without the mask key.
	Masks [][]byte
	// Palette is shared by all frames. It is nil unless the pixels are palette indexes.
	Palette color.Palette
	// Delays says how long each frame of an animation is shown. It is nil for any other picture.
	Delays []time.Duration
	// Progmem reports whether C keeps the data in program memory.
	Progmem bool
	// Index is the name of the index that lists this picture with the rest of its glob, if there is one.
	Index string

	// Storage is the storage that [EncodedPicture.Store] chose, and Stored is the result.
	Storage *Storage
	Stored
}

// A Storage is a way for firmware to hold a picture's frames and masks:
// as plain arrays, behind a header, or compressed.
type Storage struct {
	// Compression is the value of the compress key that selects this storage. It is empty for no compression.
	Compression manifest.Compression
	// NeverLarger reports that Pack keeps the frames uncompressed if compression would not shrink them.
	// No comparison is then needed, so compress = "auto" takes this storage without trying the others.
	NeverLarger bool
	// NoMask reports that the storage cannot hold masks.
	NoMask bool
	// SingleFrame reports that the storage cannot hold more than one frame.
	SingleFrame bool
	// Pack returns what firmware holds. If it is nil, that is the frames followed by the masks.
	Pack func(*EncodedPicture) (Stored, error)
	// Unpack undoes Pack. It is nil if the generated arrays hold the frames and masks unchanged,
	// as they do when Pack only appends a palette.
	//
	// It takes the pixels only from Stored, so that a preview shows what firmware gets. When a picture is
	// read back, Unpack can rely on Format, Width, Height, Data, and the lengths of Frames and Masks, whose
	// elements are empty. Parts is then set only if each frame has an array of its own, named as for LVGL.
	Unpack func(*EncodedPicture) (frames, masks [][]byte, err error)
	// MaskWord is for reading back data that does not show whether it has masks.
	// An array is taken to have masks if its name contains this word, as in hero_plus_mask.
	MaskWord string
	// Measure is set if the stored data has a header, which it reads back. Such a storage needs Unpack too.
	Measure func(data []byte, masked bool) (Measurement, error)
	Code    Code[*EncodedPicture]
}

// A Measurement is what stored data says about its own picture.
type Measurement struct {
	Size   image.Point
	Frames int
	// Delays says how long each frame is shown. It is nil for a still picture, or if the data has no delays.
	Delays []time.Duration
}

// Stored is a picture or a font as firmware holds it.
type Stored struct {
	// Data is the stored bytes. They are also the content of a .bin file, unless BinErr is set.
	Data []byte
	// BinErr says why the asset cannot be written as a .bin file.
	BinErr error
	// Parts holds pieces of the data that a row declares separately, such as frames of different lengths.
	Parts [][]byte
	// Size is the number of bytes that the asset takes on the device, including any tables and structs.
	Size int
	// Note is a remark for the build's summary, such as the size before compression.
	Note string
}

// Compressions returns the format's own values of the compress key.
func (p *Picture) Compressions() []manifest.Compression {
	var own []manifest.Compression
	for _, s := range p.Compressed {
		own = append(own, s.Compression)
	}
	return own
}

// Storages returns the storages to try for a value of the compress key.
func (p *Picture) Storages(compress manifest.Compression) ([]*Storage, error) {
	all := []*Storage{&p.Storage}
	if compress == "" || compress == manifest.CompressNone {
		return all, nil
	}
	auto := compress == manifest.CompressAuto
	for i := range p.Compressed {
		s := &p.Compressed[i]
		if s.Compression == compress || (auto && s.NeverLarger) {
			return []*Storage{s}, nil
		}
		all = append(all, s)
	}
	if auto {
		return all, nil
	}
	return nil, compressionError(p.FullName(), compress, p.Compressions())
}

// Store packs the frames and masks with each of the storages, and keeps the smallest result.
// It fails only if every storage fails, and then returns the last error. Call it only once.
func (pic *EncodedPicture) Store(storages ...*Storage) error {
	var lastErr error
	for _, s := range storages {
		stored, err := s.pack(pic)
		if err != nil {
			lastErr = err
			continue
		}
		if pic.Storage == nil || stored.Size < pic.Size {
			pic.Storage = s
			pic.Stored = stored
		}
	}
	if pic.Storage == nil {
		return lastErr
	}
	return nil
}

func (s *Storage) pack(pic *EncodedPicture) (Stored, error) {
	if err := s.checkFits(pic); err != nil {
		return Stored{}, err
	}
	if s.Pack == nil {
		return packPlain(pic), nil
	}
	stored, err := s.Pack(pic)
	return stored, encodeError(err)
}

// maxCompressedFrame is the size in bytes of the largest frame that is compressed: enough for
// 1920x1080 with alpha. The search for the shortest encoding needs many times that much memory.
const maxCompressedFrame = 8 << 20

// checkFits returns an error if pic has masks, frames or bytes that s cannot hold.
func (s *Storage) checkFits(pic *EncodedPicture) error {
	frames, frameSize := len(pic.Frames), len(pic.Frames[0])
	switch {
	case s.NoMask && pic.Masks != nil:
		name := pic.Format.Name
		if s.Compression != "" {
			name = string(s.Compression)
		}
		return message.New(message.ConflictingKeys, "%s holds no mask", name).
			WithFix("remove %s", message.Key("mask"))
	case s.SingleFrame && frames > 1:
		return message.New(message.FormatLimit, "it has %d frames, and %s holds one", frames, s.Compression).
			WithFix("remove %s", message.Key("compress"))
	case s.Compression != "" && frameSize > maxCompressedFrame:
		return message.New(message.TooLarge,
			"a frame has %d bytes, and the limit for compression is %d", frameSize, maxCompressedFrame).
			WithFix("remove %s", message.Key("compress"))
	}
	return nil
}

// packPlain joins the frames and then the masks. To save memory, it
// changes pic.Frames and pic.Masks to point into the joined data.
func packPlain(pic *EncodedPicture) Stored {
	if len(pic.Frames) == 1 && pic.Masks == nil {
		return storedAs(pic.Frames[0])
	}
	data := bytes.Join(slices.Concat(pic.Frames, pic.Masks), nil)
	maskData := pointInto(data, pic.Frames)
	pointInto(maskData, pic.Masks)
	return storedAs(data)
}

// pointInto replaces each part with its copy in data, which starts with all the parts. It returns the rest of data.
func pointInto(data []byte, parts [][]byte) (rest []byte) {
	for i, part := range parts {
		parts[i] = slices.Clip(data[:len(part)])
		data = data[len(part):]
	}
	return data
}

// storedAs returns the Stored of an asset that takes no space on the device beyond data.
func storedAs(data []byte) Stored { return Stored{Data: data, Size: len(data)} }

// storedCompressed is like [storedAs], and notes the size of pic before compression.
func storedCompressed(pic *EncodedPicture, data []byte) Stored {
	stored := storedAs(data)
	stored.Note = fmt.Sprintf("of %d unpacked", pic.plainSize())
	return stored
}

// plainSize returns the number of bytes in the frames and masks of a 1-bit picture.
func (pic *EncodedPicture) plainSize() int {
	return (len(pic.Frames) + len(pic.Masks)) * len(pic.Frames[0])
}

// Pictures decodes the stored data. It returns the frames as the display shows them, and their masks.
func (pic *EncodedPicture) Pictures() (frames, masks []image.Image, err error) {
	frameBytes, maskBytes := pic.Frames, pic.Masks
	if pic.Storage != nil && pic.Storage.Unpack != nil {
		if frameBytes, maskBytes, err = pic.Storage.Unpack(pic); err != nil {
			return nil, nil, decodeError(err)
		}
	}
	if frames, err = pic.decode(pic.Format, frameBytes); err != nil {
		return nil, nil, err
	}
	masks, err = pic.decode(pic.Format.MaskFormat(), maskBytes)
	return frames, masks, err
}

func (pic *EncodedPicture) decode(f *Picture, frames [][]byte) ([]image.Image, error) {
	var pictures []image.Image
	for _, frame := range frames {
		picture, err := f.Decode(frame, pic.Width, pic.Height)
		if err != nil {
			return nil, err
		}
		if f.Show != nil {
			f.Show(pic, picture)
		}
		pictures = append(pictures, picture)
	}
	return pictures, nil
}

// SpriteDelay is the delay in milliseconds for frames that have none, such as the tiles
// of a sprite sheet. It is used only where a format or a GIF requires a delay.
const SpriteDelay = 100

// DelaysMS returns the delay of each frame in milliseconds, or nil if pic is not an animation.
func (pic *EncodedPicture) DelaysMS() []int {
	if len(pic.Frames) == 1 {
		return nil
	}
	var delays []int
	for _, d := range pic.Delays {
		delays = append(delays, int(d.Milliseconds()))
	}
	return delays
}
