package format

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An EncodedPicture is a picture, or several frames of one size, in a format.
type EncodedPicture struct {
	// Format is never nil: without a format key it is [Plain], good for previews.
	Format *Picture
	// Spec is its table, for the keys that Format lists.
	Spec          *manifest.Image
	Width, Height int
	// Frames holds the bytes of each frame, at least one, before any compression.
	Frames [][]byte
	// Masks holds those of each frame's mask, in Format's MaskFormat; nil without the mask key.
	Masks [][]byte
	// Palette is the one for all frames; nil unless the pixels are indexes.
	Palette color.Palette
	// Delays has an entry a frame for an animation, and is nil for all else.
	Delays  []time.Duration
	Progmem bool
	// Index names the table that lists this picture with the rest of its glob, if any.
	Index string

	// Storage is the one of Format's that made Stored.
	Storage *Storage
	Stored
}

// A Storage is a way for firmware to hold a picture's frames and masks.
type Storage struct {
	// Compression is empty for a format's plain way.
	Compression manifest.Compression
	// NeverLarger is whether it is what compress = "auto" means, as it keeps plain what would not shrink.
	NeverLarger bool
	// NoMask and NoFrames are whether it has no room for masks, and for a second frame.
	NoMask, NoFrames bool
	// Pack is nil where firmware holds the frames and then the masks, as they are.
	Pack func(*EncodedPicture) (Stored, error)
	// Unpack undoes Pack from Stored alone, so that a preview shows what firmware gets.
	Unpack func(*EncodedPicture) (frames, masks [][]byte, err error)
	// Measure, if set, reads the size and the number of frames out of stored bytes that give them.
	Measure func(data []byte, masked bool) (size image.Point, frames int, err error)
	Code    Code[*EncodedPicture]
}

// Stored is an asset as firmware holds it.
type Stored struct {
	// Data is what a .bin holds, unless NoFile says why there can be none.
	Data   []byte
	NoFile error
	// Parts is for a row's own declarations: frames of differing length, say.
	Parts [][]byte
	// Size is the bytes that it takes on the device, tables included.
	Size int
	// Note is a remark for the summary, such as the size before compression.
	Note string
}

// Storages returns the ways to try for a value of the compress key.
func (p *Picture) Storages(compress manifest.Compression) ([]*Storage, error) {
	all, names := []*Storage{&p.Storage}, []string{string(manifest.CompressNone)}
	for i := range p.Compressed {
		s := &p.Compressed[i]
		if s.Compression == compress || s.NeverLarger && compress == manifest.CompressAuto {
			return []*Storage{s}, nil
		}
		all, names = append(all, s), append(names, string(s.Compression))
	}
	switch compress {
	case "", manifest.CompressNone:
		return all[:1], nil
	case manifest.CompressAuto:
		return all, nil
	}
	return nil, noCompression(p.FullName(), compress, names)
}

func noCompression(format string, asked manifest.Compression, has []string) error {
	if len(has) == 1 {
		return message.Errorf("%s has no compression; remove %s", format, message.Key("compress"))
	}
	return message.Errorf("%s is compressed with %s, not %s; set %s", format, suggest.List(has[1:], "or"), asked, message.Set("compress", has[1]))
}

// maxCompressed bounds a frame, as the search for the shortest parse takes many times its memory. It holds 1920x1080 with alpha.
const maxCompressed = 8 << 20

// Store packs the frames and masks in the smallest of some ways.
func (m *EncodedPicture) Store(ways ...*Storage) error {
	var failure error
	for _, way := range ways {
		pack := way.Pack
		if pack == nil {
			pack = gather
		}
		if way.NoMask && m.Masks != nil {
			failure = message.Errorf("%s holds no mask; remove %s", cmp.Or(string(way.Compression), m.Format.Name), message.Key("mask"))
			continue
		}
		if way.NoFrames && len(m.Frames) > 1 {
			failure = message.Errorf("it has %d frames, and %s holds one; remove %s", len(m.Frames), way.Compression, message.Key("compress"))
			continue
		}
		if size := len(m.Frames[0]); way.Compression != "" && size > maxCompressed {
			failure = message.Errorf("a frame has %d bytes, and the limit for compression is %d; remove %s", size, maxCompressed, message.Key("compress"))
			continue
		}
		switch stored, err := pack(m); {
		case err != nil:
			failure = err
		case m.Storage == nil || stored.Size < m.Size:
			m.Storage, m.Stored = way, stored
		}
	}
	if m.Storage == nil {
		return failure
	}
	return nil
}

// gather joins the frames and then the masks, which from then on share the result's memory.
func gather(m *EncodedPicture) (Stored, error) {
	data := m.Frames[0]
	if len(m.Frames) > 1 || m.Masks != nil {
		data = bytes.Join(slices.Concat(m.Frames, m.Masks), nil)
		rest := data
		for _, parts := range [][][]byte{m.Frames, m.Masks} {
			for i, part := range parts {
				parts[i], rest = rest[:len(part):len(part)], rest[len(part):]
			}
		}
	}
	return Stored{Data: data, Size: len(data)}, nil
}

// Pictures decodes what is stored into what the display shows, and the masks that it is drawn through.
func (m *EncodedPicture) Pictures() (frames, masks []image.Image, err error) {
	frameBytes, maskBytes := m.Frames, m.Masks
	if m.Storage != nil && m.Storage.Unpack != nil {
		if frameBytes, maskBytes, err = m.Storage.Unpack(m); err != nil {
			return nil, nil, err
		}
	}
	if frames, err = m.decode(m.Format, frameBytes); err == nil {
		masks, err = m.decode(m.Format.MaskFormat(), maskBytes)
	}
	return frames, masks, err
}

func (m *EncodedPicture) decode(f *Picture, frames [][]byte) ([]image.Image, error) {
	var pictures []image.Image
	for _, frame := range frames {
		picture, err := f.Decode(frame, m.Width, m.Height)
		if err != nil {
			return nil, err
		}
		if f.Show != nil {
			f.Show(m, picture)
		}
		pictures = append(pictures, picture)
	}
	return pictures, nil
}
