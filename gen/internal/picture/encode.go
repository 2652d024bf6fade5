package picture

import (
	"cmp"
	"errors"
	"image"
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// build encodes one picture.
func (it item) build() result {
	j := it.job
	img := &format.EncodedPicture{Spec: j.spec, Index: it.index}
	r := j.render(it.files, func(f *format.Picture, shaped, toned image.Image) error {
		img.Format, img.Width, img.Height = f, shaped.Bounds().Dx(), shaped.Bounds().Dy()
		return j.encode(img, shaped, toned)
	})
	if r.err != nil {
		return r
	}
	img.Delays, img.Progmem = r.delays, *cmp.Or(j.spec.Progmem, &img.Format.Progmem)
	if j.spec.Format != "" {
		r.err = j.store(img, r.from)
	}
	r.asset = asset.NewImage(it.name, r.from, img)
	r.asset.Unprefixed = j.spec.Prefix != nil && *j.spec.Prefix == "" && j.env.Files.IsGlob(j.spec.Source) && !j.spec.Frames
	return r
}

// encode adds a frame to img.
func (j *job) encode(img *format.EncodedPicture, shaped, toned image.Image) error {
	if j.spec.ChannelOrder == manifest.BGR {
		pixel.SwapRedBlue(toned)
	}
	if indexes, ok := toned.(*image.Paletted); ok {
		img.Palette = indexes.Palette
	}
	frame, err := img.Format.Encode(toned)
	img.Frames = append(img.Frames, frame)
	if err != nil || !j.spec.Mask {
		return err
	}
	mask, err := img.Format.MaskFormat().Encode(tone.Mask(view.Of(shaped).RGBA()))
	img.Masks = append(img.Masks, mask)
	return err
}

// store applies the compress key.
func (j *job) store(img *format.EncodedPicture, from string) error {
	ways, err := img.Format.Storages(j.spec.Compress)
	if err != nil {
		return j.env.Blame("compress", err)
	}
	if err := img.Store(ways...); err != nil {
		return j.env.Errorf("format", "%s: %w", from, err)
	}
	return nil
}

func (j *job) findFormats() error {
	var sourceErr error
	if j.spec.SourceFormat != "" {
		j.sourceFormat, sourceErr = format.FindPicture(j.spec.SourceFormat)
	}
	return errors.Join(j.env.Blame("format", j.findFormat()), j.env.Blame("source_format", sourceErr))
}

func (j *job) findFormat() (err error) {
	if j.spec.Format == "" {
		j.format = j.ownFormat()
	} else if j.format, err = format.FindPicture(j.spec.Format); err != nil {
		return err
	}
	j.reorder()
	j.named = j.format
	if j.named.Choose != nil {
		if j.format, err = j.named.Choose(j.spec, true); err != nil {
			return err
		}
	}
	j.colors, j.panel = j.format.Colors, j.format.Panel
	j.dropDefaultSides()
	return nil
}

// dropDefaultSides ignores a default width or height that is more than the device has.
func (j *job) dropDefaultSides() {
	if j.panel.X != 0 && j.spec.Width > j.panel.X && !j.env.Sets("width") {
		j.spec.Width = 0
	}
	if j.panel.Y != 0 && j.spec.Height > j.panel.Y && !j.env.Sets("height") {
		j.spec.Height = 0
	}
}

// warnOfIdleByteOrder is for a picture whose bytes go only into C, where a uint16_t is the same number in either order.
func (j *job) warnOfIdleByteOrder() {
	if j.spec.ByteOrder == "" || !j.env.Sets("byte_order") || j.format.Words == nil || j.format.Reversed == nil {
		return
	}
	inC := false
	for _, out := range j.spec.Out {
		switch strings.ToLower(cmp.Or(path.Ext(out), out)) {
		case ".h", ".hpp", ".c", ".cpp", "-":
			inC = true
		case ".png", ".gif", ".bmp":
		default:
			return
		}
	}
	if inC {
		j.env.Warnf("byte_order", "%s changes nothing in C, where a pixel is a uint16_t; remove it, and if the colours are wrong set %s",
			message.Key("byte_order"), message.Set("format", format.SwappedRGB565))
	}
}

// reorder switches to the format's other order if bit_order or byte_order asks for it.
func (j *job) reorder() {
	row, spec := j.format, j.spec
	if spec.Format == "" || row.Reversed == nil {
		return
	}
	j.warnOfIdleByteOrder()
	// A table that asks for xbm or MONO_VLSB has chosen its order, whatever the defaults say.
	ignoresDefaults := j.env.Sets("format") && row.IsOrderedBy(spec.Format)
	asksForOther := func(key, asked, own string) bool {
		if ignoresDefaults && !j.env.Sets(key) {
			return false
		}
		return asked != "" && own != "" && asked != own
	}
	if asksForOther("bit_order", string(spec.BitOrder), string(row.BitOrder)) ||
		asksForOther("byte_order", string(spec.ByteOrder), string(row.ByteOrder)) {
		j.format = row.Reversed
	}
}
