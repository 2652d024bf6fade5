package picture

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// build takes an item through all the phases, and makes its asset.
func (it item) build() result {
	if it.job.format.WholeFile != nil {
		return it.buildWholeFile()
	}
	it.job = it.job.withSourceMask(it.files)
	env, spec := it.job.env, it.job.spec
	encoded := &format.EncodedPicture{Spec: spec, Index: it.index}
	r := it.job.render(it.files, func(f *format.Picture, shaped, toned image.Image) error {
		encoded.Format = f
		encoded.Width, encoded.Height = shaped.Bounds().Dx(), shaped.Bounds().Dy()
		return encodeFrame(encoded, shaped, toned)
	})
	if r.err != nil {
		return r
	}
	encoded.Delays = r.delays
	encoded.Progmem = encoded.Format.Progmem
	if spec.Progmem != nil {
		encoded.Progmem = *spec.Progmem
	}
	if spec.Format != "" {
		r.err = store(env, encoded, r.from)
	}
	r.asset = it.newAsset(r.from, encoded)
	return r
}

func (it item) newAsset(from string, encoded *format.EncodedPicture) *asset.Asset {
	env, spec := it.job.env, it.job.spec
	a := asset.NewImage(it.name, from, encoded)
	hasEmptyPrefix := spec.Prefix != nil && *spec.Prefix == ""
	a.Unprefixed = hasEmptyPrefix && env.Files.IsGlob(spec.Source) && !spec.Frames
	return a
}

// encodeFrame appends a frame to encoded, and its mask if the table asks for one. It may change toned.
func encodeFrame(encoded *format.EncodedPicture, shaped, toned image.Image) error {
	if encoded.Spec.ChannelOrder == manifest.BGR {
		pixel.SwapRedBlue(toned)
	}
	if indexed, ok := toned.(*image.Paletted); ok {
		encoded.Palette = indexed.Palette
	}
	frame, err := encoded.Format.Encode(toned)
	if err != nil {
		return err
	}
	encoded.Frames = append(encoded.Frames, frame)
	if !encoded.Spec.Mask {
		return nil
	}
	mask, err := encoded.Format.MaskFormat().Encode(tone.Mask(view.Of(shaped).RGBA()))
	if err != nil {
		return err
	}
	encoded.Masks = append(encoded.Masks, mask)
	return nil
}

// store packs the frames as firmware holds them, with the compression that the compress key asks for.
func store(env *task.Env, encoded *format.EncodedPicture, from string) error {
	storages, err := encoded.Format.Storages(encoded.Spec.Compress)
	// The rules have checked the format that the table names, but the member of a family may have fewer compressions.
	if err != nil {
		if env.Sets("compress") {
			return env.Blame("compress", message.Of(err).OrCode(message.InvalidValue))
		}
		storages = []*format.Storage{&encoded.Format.Storage}
	}
	if err := encoded.Store(storages...); err != nil {
		return env.Blame("format", message.Wrap("%s: %s", from, err).OrCode(message.FormatLimit))
	}
	return nil
}
