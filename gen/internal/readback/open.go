package readback

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// Open settles the size of the picture, and checks it against the length. The header then decodes the pixels.
func (a *Array) Open() (*imagefile.Header, error) {
	if header := a.openWholeFile(); header != nil {
		return header, nil
	}
	switch {
	case a.contained != nil:
		return a.openContained()
	case a.format == nil:
		problem := message.New(message.MissingKey, "%s does not say how its bytes are laid out", a.name).
			WithFix(`set %s to a name from "pixbake formats"`, message.Key("source_format"))
		return nil, a.env.Blame("source", problem)
	case a.stored != nil || a.format.Storage.Measure != nil:
		return a.openStored()
	}
	return a.openFrames()
}

// openWholeFile returns the header of an array that holds a whole picture file, as xxd -i writes one.
// It returns nil for any other array, and also if the array has a format of pixels.
func (a *Array) openWholeFile() *imagefile.Header {
	expectsFile := a.format == nil || a.format.WholeFile != nil
	if a.contained != nil || (a.isOwn && !expectsFile) || !imagefile.IsPicture(a.data) {
		return nil
	}
	header, err := imagefile.NewFile(a.name, a.data).OpenRaster()
	if err != nil {
		return nil
	}
	if expectsFile {
		return header
	}
	const cause = "%s holds a whole %s file, whose bytes are read as pixels"
	a.env.Warn("source_format", message.New(message.Assumed, cause, a.name, imagefile.Kind(a.data)).
		WithFix("remove %s", message.Key("source_format")))
	return nil
}

// openContained opens bytes that come with their library's header or struct.
func (a *Array) openContained() (*imagefile.Header, error) {
	if err := a.acceptOwnSize(a.contained.Size); err != nil {
		return nil, err
	}
	if err := a.checkLimits(1); err != nil {
		return nil, err
	}
	decode := func() (*imagefile.Picture, error) {
		img, err := a.contained.Decode()
		if err != nil {
			return nil, err
		}
		a.warnOfByteOrder(img, a.contained.OtherByteOrder)
		return &imagefile.Picture{Frames: []image.Image{img}}, nil
	}
	return imagefile.NewHeader(a.name, "picture for "+a.library, a.size, 1, a.memoryPerPixel(), decode), nil
}

// store marks the bytes as needing a storage to unpack them.
func (a *Array) store(storage *format.Storage, hasMask bool) {
	a.stored = &format.EncodedPicture{Format: a.format, Storage: storage, Stored: format.Stored{Data: a.data}}
	if hasMask {
		a.stored.Masks = [][]byte{}
	}
}

// openStored opens bytes that the format's storage has to unpack.
func (a *Array) openStored() (*imagefile.Header, error) {
	if a.stored == nil {
		// Nothing in the bytes tells masks from frames, so the mask key or the array's name has to.
		a.store(&a.format.Storage, a.spec.Mask && a.masks == nil || a.nameSaysMask())
	}
	stored := a.stored
	frames := len(stored.Frames)
	a.size = a.given
	if stored.Storage.Measure != nil {
		var err error
		if frames, err = a.measure(); err != nil {
			return nil, err
		}
	}
	if err := a.checkLimits(frames); err != nil {
		return nil, err
	}
	stored.Width, stored.Height = a.size.X, a.size.Y
	stored.Frames = make([][]byte, frames)
	if stored.Masks != nil {
		stored.Masks = make([][]byte, frames)
	}
	return a.header(frames, stored.Pictures), nil
}

// measure takes the size and any delays from stored bytes that give them, and returns the number of frames.
func (a *Array) measure() (frames int, err error) {
	stored := a.stored
	hasMask := stored.Masks != nil
	measured, err := stored.Storage.Measure(stored.Data, hasMask)
	if err != nil && hasMask && !a.isOwn { // the mask was only a guess
		stored.Masks = nil
		measured, err = stored.Storage.Measure(stored.Data, false)
	}
	if err != nil {
		problem := message.New(message.WrongFileType, "%s is no %s: %s", a.name, a.format.Title, err)
		return 0, a.env.Blame("source_format", problem.WithFix("check %s", message.Key("source_format")))
	}
	// A format such as QGF stores a delay for every frame, even a default that the user never chose.
	// So the delay_ms key overrides the stored delays.
	if a.spec.DelayMS == 0 && measured.Delays != nil {
		a.delays = measured.Delays
	}
	return measured.Frames, a.acceptOwnSize(measured.Size)
}

// acceptOwnSize takes the size that the bytes themselves give. A key that gives another size is an error.
func (a *Array) acceptOwnSize(size image.Point) error {
	asked := image.Pt(cmp.Or(a.spec.SourceWidth, size.X), cmp.Or(a.spec.SourceHeight, size.Y))
	if asked != size {
		problem := message.New(message.SizeMismatch, "%s says that it is %dx%d", a.name, size.X, size.Y)
		return a.env.Blame("source", problem.WithFix("remove %s", message.Keys("and", "source_width", "source_height")))
	}
	a.size = size
	return nil
}

// openFrames opens bytes that are simply one frame after another.
func (a *Array) openFrames() (*imagefile.Header, error) {
	if err := a.settleSize(); err != nil {
		return nil, err
	}
	if err := a.checkLimits(1); err != nil {
		return nil, err
	}
	frameSize := a.format.Size(a.size.X, a.size.Y)
	frames := a.splitParts(frameSize)
	if err := a.checkLimits(frames); err != nil {
		return nil, err
	}
	if header, ok := a.findHeader(); a.lacksPalette() && (!ok || header.Size != a.size) {
		a.cutOffPalette(frames * frameSize)
	}
	missing := frames*frameSize - len(a.data)
	if missing < 0 || missing > 0 && a.spec.SourcePad == nil {
		return nil, a.lengthError(frameSize)
	}
	a.warnOfGuesses(missing > 0)
	return a.header(frames, func() (frames, masks []image.Image, err error) {
		return a.cutIntoFrames(frameSize, missing).Pictures()
	}), nil
}

// cutIntoFrames adds the missing bytes at the end, and cuts the bytes into frames.
func (a *Array) cutIntoFrames(frameSize, missing int) *format.EncodedPicture {
	data := a.data
	if missing > 0 {
		data = slices.Concat(data, bytes.Repeat([]byte{byte(*a.spec.SourcePad)}, missing))
	}
	return &format.EncodedPicture{
		Format: a.format,
		Width:  a.size.X,
		Height: a.size.Y,
		Frames: slices.Collect(slices.Chunk(data, frameSize)),
	}
}

// decodeMasks decodes masks that are stored apart from the frames. It returns nil unless each frame has one.
func (a *Array) decodeMasks(frames int) ([]image.Image, error) {
	data, length := a.masks, frames*a.maskSize()
	// Games for the Arduboy often store a mask as a sprite of its own, which starts with the same size.
	if header := len(data) - length; header > 0 && len(data) == len(a.data) && bytes.HasPrefix(a.data, data[:header]) {
		data = data[header:]
	}
	if len(data) != length {
		if data != nil && !a.isOwn {
			const cause = "the mask of %s is ignored, because it has %s and not %d"
			a.env.Warn("mask", message.New(message.IgnoredInput, cause, a.name, countBytes(len(data)), length).
				WithFix("give each frame a mask of its own size"))
		}
		return nil, nil
	}
	picture := &format.EncodedPicture{
		Format: a.format.MaskFormat(),
		Width:  a.size.X,
		Height: a.size.Y,
		Frames: slices.Collect(slices.Chunk(data, a.maskSize())),
	}
	masks, _, err := picture.Pictures()
	return masks, err
}

// memoryPerPixel estimates the bytes that decoding takes for each pixel. The pixel is
// held three times: in the file, packed and decoded. A mask adds a copy in colour.
func (a *Array) memoryPerPixel() int {
	if a.Colors() == pixel.Mono && !a.HasMask() {
		return 3
	}
	return 12
}

func (a *Array) checkLimits(frames int) error {
	key := "source_width"
	fix := message.Sprintf("check %s", message.Keys("and", "source_width", "source_height"))
	if a.contained != nil || a.stored != nil { // the size is not from the keys
		key = "source"
		fix = message.Words("make it smaller")
	}
	if err := imagefile.CheckLimits(a.size, frames); err != nil {
		return a.env.Blame(key, message.New(message.TooLarge, "%s would be %s", a.name, err).WithFix("%s", fix))
	}
	pixels := int64(a.size.X) * int64(a.size.Y) * int64(frames)
	if err := imagefile.CheckMemory(pixels * int64(a.memoryPerPixel())); err != nil {
		problem := message.New(message.TooLarge, "reading %s as %dx%d %s", a.name, a.size.X, a.size.Y, err)
		return a.env.Blame(key, problem.WithFix("%s", fix))
	}
	return nil
}

// header returns the header of a picture of count frames. decode returns the frames, and their masks or nil.
func (a *Array) header(count int, decode func() (frames, masks []image.Image, err error)) *imagefile.Header {
	decodeAll := func() (*imagefile.Picture, error) {
		frames, masks, err := decode()
		if err != nil {
			return nil, err
		}
		if masks == nil {
			if masks, err = a.decodeMasks(len(frames)); err != nil {
				return nil, err
			}
		}
		if err := a.restoreColors(frames); err != nil {
			return nil, err
		}
		a.warnOfByteOrder(frames[0], a.format.OtherByteOrder(a.hasWords))
		a.warnOfHiddenColors(frames)
		for i, mask := range masks {
			frames[i] = view.CutOut(frames[i], mask.(*codec.Bitmap))
		}
		if a.keyColor.A != 0 {
			for i, frame := range frames {
				frames[i], _ = view.WithoutColor(frame, a.keyColor)
			}
		}
		picture := &imagefile.Picture{Frames: frames}
		if len(a.delays) == len(frames) {
			picture.Delays = a.delays
		}
		return picture, nil
	}
	return imagefile.NewHeader(a.name, "picture in "+a.format.Title, a.size, count, a.memoryPerPixel(), decodeAll)
}

// warnOfHiddenColors warns if 32-bit pixels have colours, and an alpha of 0 throughout.
// Their fourth byte is then padding.
func (a *Array) warnOfHiddenColors(frames []image.Image) {
	if a.isOwn || a.contained != nil || a.Colors() != pixel.RGB888Alpha {
		return
	}
	const pixelSize = 4
	hasColor := false
	for _, frame := range frames {
		straight, ok := frame.(*image.NRGBA)
		if !ok {
			return
		}
		for rgba := range slices.Chunk(straight.Pix, pixelSize) {
			if rgba[3] != 0 {
				return
			}
			hasColor = hasColor || rgba[0]|rgba[1]|rgba[2] != 0
		}
	}
	if hasColor {
		const cause = "%s has colours, but every pixel is transparent"
		a.env.Warn("source", message.New(message.BlankResult, cause, a.name).
			WithFix("if it has no alpha, set %s", message.Set("source_format", format.PaddedRGB888)))
	}
}

// restoreColors gives decoded frames their palette, and puts red and blue back in their places.
func (a *Array) restoreColors(frames []image.Image) error {
	usedColors := 0
	for _, frame := range frames {
		if indexes, ok := frame.(*image.Paletted); ok && a.palette != nil {
			if err := setPalette(indexes, a.palette); err != nil {
				return err
			}
			usedColors = max(usedColors, int(slices.Max(indexes.Pix))+1)
		}
		if a.swapsRedAndBlue {
			pixel.SwapRedBlue(frame)
		}
	}
	if a.isPaletteGuessed {
		a.warnOfLongPalette(usedColors)
	}
	return nil
}

func setPalette(indexes *image.Paletted, palette []byte) error {
	const maxColors = 256
	count := len(palette) / paletteEntrySize
	colors, err := rgb.Bits565.Decode(palette, count, 1)
	if err != nil {
		return err
	}
	indexes.Palette = nil
	for x := range min(count, maxColors) {
		indexes.Palette = append(indexes.Palette, colors.At(x, 0))
	}
	if highest := int(slices.Max(indexes.Pix)); highest >= len(indexes.Palette) {
		return fmt.Errorf("it has the index %d, and %d colours", highest, len(indexes.Palette))
	}
	return nil
}
