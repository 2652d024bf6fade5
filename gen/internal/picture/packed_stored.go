package picture

import (
	"cmp"
	"image"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// openStored is for bytes that a format's storage has to unpack.
func (r *packedPicture) openStored() (*imagefile.Header, error) {
	if r.stored == nil {
		r.stored = &format.EncodedPicture{Format: r.format, Storage: &r.format.Storage, Stored: format.Stored{Data: r.data}}
		// Nothing in the bytes tells masks from frames. Arduboy's tools name such arrays so.
		if r.job.spec.Mask || strings.Contains(array.Fold(r.name), "plusmask") {
			r.stored.Masks = [][]byte{}
		}
	}
	m, frames := r.stored, len(r.stored.Frames)
	r.size = r.given
	if m.Storage.Measure != nil {
		size, count, err := m.Storage.Measure(m.Data, m.Masks != nil)
		if err != nil && m.Masks != nil && !r.own {
			m.Masks = nil
			size, count, err = m.Storage.Measure(m.Data, false)
		}
		if err != nil {
			return nil, r.job.env.Errorf("source_format", "%s is no %s: %w; check %s", r.name, r.format.Title, err, message.Key("source_format"))
		}
		if err := r.adopt(size); err != nil {
			return nil, err
		}
		frames = count
	}
	if err := r.checkLimits(frames); err != nil {
		return nil, err
	}
	m.Width, m.Height, m.Frames = r.size.X, r.size.Y, make([][]byte, frames)
	if m.Masks != nil {
		m.Masks = make([][]byte, frames)
	}
	return r.header(frames, m.Pictures), nil
}

// adopt takes the size that the bytes themselves give, unless a key says otherwise.
func (r *packedPicture) adopt(size image.Point) error {
	spec := r.job.spec
	if image.Pt(cmp.Or(spec.SourceWidth, size.X), cmp.Or(spec.SourceHeight, size.Y)) != size {
		return r.job.env.Errorf("source", "%s says that it is %dx%d; remove %s", r.name, size.X, size.Y, message.Keys("and", "source_width", "source_height"))
	}
	r.size = size
	return nil
}
