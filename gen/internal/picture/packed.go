package picture

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"slices"
	"sort"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// A packedPicture is a display's bytes, on their way back to being a picture.
type packedPicture struct {
	traits traits
	job    *job
	// name is what messages call it.
	name   string
	format *format.Picture
	// given is the size that the keys or the file give, with 0 for an open side, and size what that comes to.
	given, size image.Point
	// described is the size in the array's LVGL descriptor, if it has one.
	described   image.Point
	data, masks []byte
	// group is the bytes in each inner list of a nested array, which may be its frames.
	group int
	// filled and openLength are as in [array.Array].
	filled     bool
	openLength string
	// own is whether pixbake's comment describes it, and the keys agree.
	own       bool
	blueFirst bool
	// palette is RGB565, with the high byte first.
	palette []byte
	delays  []time.Duration

	// stored is set where the bytes are not simply the frames, and lvgl where they come with a header of LVGL's.
	stored *format.EncodedPicture
	lvgl   *lvgl.Picture
	// For LVGL 8: whether the array is under LV_COLOR_16_SWAP, and whether green is transparent.
	swapped, keyed bool
}

// open settles the size, and checks the length against it.
func (r *packedPicture) open() (*imagefile.Header, error) {
	env, pad := r.job.env, r.job.spec.SourcePad
	switch {
	case r.lvgl != nil:
		return r.openLVGL()
	case r.format == nil:
		return nil, env.Errorf("source", `%s does not say how its bytes are laid out; set %s to a name from "pixbake formats"`, r.name, message.Key("source_format"))
	case r.stored != nil || r.format.Storage.Measure != nil:
		return r.openStored()
	}
	r.size = r.given
	r.findFrames()
	if err := r.settleSize(); err != nil {
		return nil, err
	}
	frameSize, frames := r.format.Size(r.size.X, r.size.Y), 1
	if r.group == frameSize && frameSize > 0 {
		frames = (len(r.data) + frameSize - 1) / frameSize
	}
	if err := r.checkLimits(frames); err != nil {
		return nil, err
	}
	r.findPalette(frames * frameSize)
	missing := frames*frameSize - len(r.data)
	if missing < 0 || missing > 0 && pad == nil {
		return nil, r.misfit(frameSize)
	}
	r.warnOfGuesses(missing > 0)
	return r.header(frames, func() (frames, masks []image.Image, err error) {
		if missing > 0 {
			r.data = append(slices.Clip(r.data), bytes.Repeat([]byte{byte(*pad)}, missing)...)
		}
		m := &format.EncodedPicture{Format: r.format, Width: r.size.X, Height: r.size.Y, Frames: slices.Collect(slices.Chunk(r.data, frameSize))}
		if maskSize := r.format.MaskFormat().Size(r.size.X, r.size.Y); len(r.masks) == len(m.Frames)*maskSize {
			m.Masks = slices.Collect(slices.Chunk(r.masks, maskSize))
		}
		return m.Pictures()
	}), nil
}

// pixelBytes is the memory of a pixel, which is held packed, in the file and out of it, and then decoded and masked.
func (r *packedPicture) pixelBytes() int {
	if r.lvgl == nil && r.format.Colors == pixel.Mono && r.masks == nil && (r.stored == nil || r.stored.Masks == nil) {
		return 3
	}
	return 12
}

func (r *packedPicture) checkLimits(frames int) error {
	key, fix := "source_width", message.Sprintf("check %s", message.Keys("and", "source_width", "source_height"))
	if r.lvgl != nil || r.stored != nil {
		key, fix = "source", message.Words("make it smaller")
	}
	if err := imagefile.CheckLimits(r.size, frames); err != nil {
		return r.job.env.Errorf(key, "%s would be %w; %s", r.name, err, fix)
	}
	if err := imagefile.CheckMemory(int64(r.size.X) * int64(r.size.Y) * int64(frames*r.pixelBytes())); err != nil {
		return r.job.env.Errorf(key, "reading %s as %dx%d %w; %s", r.name, r.size.X, r.size.Y, err, fix)
	}
	return nil
}

// header returns that of a picture whose frames, and masks if it has any, decode gives.
func (r *packedPicture) header(count int, decode func() (frames, masks []image.Image, err error)) *imagefile.Header {
	return imagefile.NewHeader(r.name, "picture in "+r.format.Title, r.size, count, r.pixelBytes(), func() (*imagefile.Picture, error) {
		frames, masks, err := decode()
		if err != nil {
			return nil, err
		}
		for i, frame := range frames {
			if indexes, ok := frame.(*image.Paletted); ok && r.palette != nil {
				if err := paint(indexes, r.palette); err != nil {
					return nil, err
				}
			}
			if r.blueFirst {
				pixel.SwapRedBlue(frame)
			}
			if masks != nil {
				frames[i] = view.CutOut(frame, masks[i].(*codec.Bitmap))
			}
		}
		if len(r.delays) != len(frames) {
			r.delays = nil
		}
		return &imagefile.Picture{Frames: frames, Delays: r.delays}, nil
	})
}

// findPalette takes that of an indexed format from the end of the bytes, where our .bin has it, unless it is known.
func (r *packedPicture) findPalette(indexBytes int) {
	colors := r.format.Colors
	if colors.Kind() != pixel.Indexed || r.format.LVGL || r.palette != nil {
		return
	}
	if extra := len(r.data) - indexBytes; extra > 0 && extra%2 == 0 && extra <= 2<<colors.Bits() {
		r.data, r.palette = r.data[:indexBytes], r.data[indexBytes:]
		return
	}
	r.job.env.Warnf("source", "%s has no palette, so its indexes become greys; put RGB565 colours in an array whose name adds %s, or after the indexes and set %s",
		r.name, paletteSuffix, message.Key("source_height"))
}

func paint(indexes *image.Paletted, palette []byte) error {
	row, err := rgb.Bits565.Decode(palette, len(palette)/2, 1)
	if err != nil {
		return err
	}
	indexes.Palette = nil
	for x := range min(len(palette)/2, 256) {
		indexes.Palette = append(indexes.Palette, row.At(x, 0))
	}
	if most := int(slices.Max(indexes.Pix)); most >= len(indexes.Palette) {
		return fmt.Errorf("it has the index %d, and %d colours", most, len(indexes.Palette))
	}
	return nil
}

// findFrames gives an open height that of an inner list, if the lists are frames and not the rows of one picture.
func (r *packedPicture) findFrames() {
	spec, width := r.job.spec, r.size.X
	if r.group == 0 || width == 0 || r.size.Y != 0 || r.format.Panel.Y != 0 || spec.Tile != nil || spec.Crop != nil {
		return
	}
	size := func(height int) int { return r.format.Size(width, height) }
	const page = 8
	switch height := side(r.group, size); {
	case size(height) != r.group || height == 1:
	case size(1) != r.group, r.filled, width <= page:
		r.size.Y = height
	default: // a page each, which is how large pictures are often written too
		r.job.env.Warnf("source", "the inner lists of %s are read as the pages of one picture; if they are frames set %s, and if not %s",
			r.name, message.Set("source_height", height), message.Set("source_height", side(len(r.data), size)))
	}
}

// settleSize fills in the sides that the format or the length gives.
func (r *packedPicture) settleSize() error {
	f, env := r.format, r.job.env
	if f.Panel.X != 0 && r.size.X != 0 && r.size.X != f.Panel.X {
		return env.Errorf("source_width", "the width is %d, and a %s picture has %d columns; remove %s", r.size.X, f.Name, f.Panel.X, message.Key("source_width"))
	}
	if f.Panel.Y != 0 && r.size.Y != 0 && r.size.Y != f.Panel.Y {
		return env.Errorf("source_height", "the height is %d, and a %s picture has %d rows; remove %s", r.size.Y, f.Name, f.Panel.Y, message.Key("source_height"))
	}
	r.size = image.Pt(cmp.Or(r.size.X, f.Panel.X), cmp.Or(r.size.Y, f.Panel.Y))
	switch {
	case r.size == image.Point{}:
		if p, ok := r.findPrefix(); ok {
			return env.Errorf("source", "%s %s", r.name, r.skipping(p))
		}
		return env.Errorf("source", "%s does not say how wide its picture is; set %s%s", r.name, message.Key("source_width"), r.sizesThatFit())
	case r.size.X == 0:
		r.size.X = side(len(r.data), func(width int) int { return f.Size(width, r.size.Y) })
	case r.size.Y == 0:
		r.size.Y = side(len(r.data), func(height int) int { return f.Size(r.size.X, height) })
	}
	return nil
}

// side returns the longest side that takes no more bytes than the shortest one
// with room for length. It is over [codec.MaxSide] if there is none.
func side(length int, size func(side int) int) int {
	const beyond = 2 * codec.MaxSide
	roomy := size(1 + sort.Search(beyond, func(n int) bool { return size(n+1) >= length }))
	return sort.Search(beyond, func(n int) bool { return size(n+1) > roomy })
}
