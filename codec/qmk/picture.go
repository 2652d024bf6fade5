package qmk

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// The types of a picture's blocks.
const (
	offsetsBlock = 1
	frameBlock   = 2
	paletteBlock = 3 // also in a font
	deltaBlock   = 4
	pixelsBlock  = 5
)

// The sizes of the content of those blocks.
const (
	pictureFieldsSize = 6 // in the descriptor
	offsetSize        = 4 // for each frame
	frameSize         = 6
	deltaSize         = 8
)

// deltaFlag marks a frame that stores only the part that differs from the previous frame.
const deltaFlag = 2

// A Picture is a still or an animation.
type Picture struct {
	Width, Height int
	// Bits is the bits per pixel: 1, 2, 4 or 8. Without a palette, a pixel is a grey and 0 is black.
	Bits    int
	Palette color.Palette
	// Frames holds each frame with one byte per pixel.
	Frames [][]byte
	// Delays holds how long each frame is shown, in milliseconds.
	Delays []int
}

// EncodePicture returns p as a QGF file. If compress is set, a frame is run-length
// encoded and stores only the part that has changed, wherever that saves bytes.
func EncodePicture(p Picture, compress bool) ([]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	var palette []byte
	if p.Palette != nil {
		palette = encodePalette(p.Palette, p.Bits)
	}
	file := startFile("QGF", appendUint16s(nil, p.Width, p.Height, len(p.Frames)))
	offsetsAt := len(file) + blockHeadSize
	file = appendBlock(file, offsetsBlock, make([]byte, offsetSize*len(p.Frames)))
	for i := range p.Frames {
		binary.LittleEndian.PutUint32(file[offsetsAt+offsetSize*i:], uint32(len(file)))
		file = p.appendFrame(file, i, palette, compress)
	}
	setFileSize(file, len(file))
	return file, nil
}

func (p Picture) check() error {
	count := len(p.Frames)
	size := pixelFormat(p.Bits).Size(p.Width * p.Height)
	fitsHeader := min(p.Width, p.Height, count) >= 1 && max(p.Width, p.Height, count) <= math.MaxUint16
	wrongLength := func(frame []byte) bool { return len(frame) != p.Width*p.Height }
	switch {
	case !slices.Contains([]int{1, 2, 4, 8}, p.Bits) || len(p.Palette) > 1<<p.Bits:
		return fmt.Errorf("%d bits a pixel, with a palette of %d, is not a format of QGF", p.Bits, len(p.Palette))
	case !fitsHeader || size > maxUint24:
		return advice.New("%d frames of %dx%d take %d bytes each, and QGF holds 65535 of %d",
			count, p.Width, p.Height, size, maxUint24).WithFix("make it smaller")
	case len(p.Delays) != count || slices.ContainsFunc(p.Frames, wrongLength):
		return fmt.Errorf("each frame needs a delay, and %d pixels", p.Width*p.Height)
	case slices.Min(p.Delays) < 0 || slices.Max(p.Delays) > math.MaxUint16:
		return advice.New("a frame stays for %d ms, and QGF counts to %d", slices.Max(p.Delays), math.MaxUint16).
			WithFix("shorten it")
	}
	return nil
}

func (p Picture) bounds() image.Rectangle { return image.Rect(0, 0, p.Width, p.Height) }

// frameIndex returns the index in a frame of pixel i of the part r, counted row by row.
func frameIndex(r image.Rectangle, i, frameWidth int) int {
	x, y := r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx()
	return y*frameWidth + x
}

// appendFrame appends the blocks of frame i. palette is the content of the palette block, or nil.
func (p Picture) appendFrame(file []byte, i int, palette []byte, compress bool) []byte {
	pixels, rle := p.encodePart(p.Frames[i], p.bounds(), compress)
	var flags byte
	var delta []byte
	if i > 0 && compress {
		r := p.changed(p.Frames[i-1], p.Frames[i])
		deltaPixels, deltaRLE := p.encodePart(p.Frames[i], r, true)
		if blockHeadSize+deltaSize+len(deltaPixels) < len(pixels) {
			pixels, rle = deltaPixels, deltaRLE
			flags = deltaFlag
			delta = appendUint16s(nil, r.Min.X, r.Min.Y, r.Max.X-1, r.Max.Y-1)
		}
	}
	frameFormat := grayFormat(p.Bits)
	if palette != nil {
		frameFormat += paletteFormat
	}

	fields := []byte{byte(frameFormat), flags, boolByte(rle), noIndex}
	file = appendBlock(file, frameBlock, appendUint16s(fields, p.Delays[i]))
	if palette != nil {
		file = appendBlock(file, paletteBlock, palette)
	}
	if delta != nil {
		file = appendBlock(file, deltaBlock, delta)
	}
	return appendBlock(file, pixelsBlock, pixels)
}

// changed returns the bounding box of the pixels in which two frames differ. It has at least one pixel.
func (p Picture) changed(previous, frame []byte) image.Rectangle {
	var r image.Rectangle
	for i := range frame {
		if frame[i] != previous[i] {
			x, y := i%p.Width, i/p.Width
			r = r.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if r.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return r
}

// encodePart returns the pixels of the part r of a frame, and whether they are run-length encoded.
func (p Picture) encodePart(frame []byte, r image.Rectangle, compress bool) (pixels []byte, rle bool) {
	packing := pixelFormat(p.Bits)
	pixels = make([]byte, packing.Size(r.Dx()*r.Dy()))
	for i := range r.Dx() * r.Dy() {
		packing.Put(pixels, i, frame[frameIndex(r, i, p.Width)]&packing.MaxLevel())
	}
	if !compress {
		return pixels, false
	}
	if encoded := encodeRLE(pixels); len(encoded) < len(pixels) {
		return encoded, true
	}
	return pixels, false
}

// DecodePicture returns the picture in a QGF file. All of its frames must have the same format and palette.
func DecodePicture(data []byte) (Picture, error) {
	fields, rest := cutDescriptor(data, "QGF", pictureFieldsSize)
	if fields == nil {
		return Picture{}, errDamaged
	}
	p := Picture{Width: readUint16(fields), Height: readUint16(fields[2:])}
	frameCount := readUint16(fields[4:])
	offsets, _ := cutBlock(rest, offsetsBlock)
	if frameCount == 0 || len(offsets) != offsetSize*frameCount {
		return Picture{}, errDamaged
	}
	// The count takes up to 48 bits, which is more than an int has on some CPUs.
	if pixels := int64(p.Width) * int64(p.Height) * int64(frameCount); pixels == 0 || pixels > glyphs.MaxPixels {
		return Picture{}, fmt.Errorf("it has %d pixels, and the limit is from 1 to %d", pixels, glyphs.MaxPixels)
	}
	for offset := range slices.Chunk(offsets, offsetSize) {
		start := binary.LittleEndian.Uint32(offset)
		if uint64(start) > uint64(len(data)) {
			return Picture{}, errDamaged
		}
		if err := p.decodeFrame(data[start:]); err != nil {
			return Picture{}, err
		}
	}
	return p, nil
}

// PaletteOf returns the colours or greys of a QGF file's first frame as the firmware shows them, or nil.
func PaletteOf(data []byte) (palette color.Palette) {
	_, data = cutBlock(data, descriptorBlock)
	_, data = cutBlock(data, offsetsBlock)
	fields, data := cutBlock(data, frameBlock)
	if len(fields) == 0 || format(fields[0]).hasPalette() {
		block, _ := cutBlock(data, paletteBlock)
		return decodePalette(block)
	}
	maxLevel := 1<<format(fields[0]).bitsPerPixel() - 1
	for level := range maxLevel + 1 {
		palette = append(palette, fromHSV(0, 0, 0xff*level/maxLevel))
	}
	return palette
}

// decodeFrame adds to p the frame whose blocks data starts with.
func (p *Picture) decodeFrame(data []byte) error {
	fields, data := cutBlock(data, frameBlock)
	if len(fields) != frameSize || !format(fields[0]).valid() {
		return errDamaged
	}
	frameFormat := format(fields[0])
	isDelta := fields[1]&deltaFlag != 0
	rle := fields[2] != 0
	delay := readUint16(fields[4:])

	bits := frameFormat.bitsPerPixel()
	var palette color.Palette
	var block []byte
	if frameFormat.hasPalette() {
		block, data = cutBlock(data, paletteBlock)
		if len(block) != hsvSize<<bits {
			return errDamaged
		}
		palette = decodePalette(block)
	}

	frame := make([]byte, p.Width*p.Height)
	switch {
	case len(p.Frames) == 0:
		p.Bits, p.Palette = bits, palette
	case bits != p.Bits || !slices.Equal(palette, p.Palette):
		return fmt.Errorf("frame %d has other colours than the first, which cannot be read", len(p.Frames))
	default:
		copy(frame, p.Frames[len(p.Frames)-1])
	}

	r := p.bounds()
	if isDelta {
		block, data = cutBlock(data, deltaBlock)
		if len(block) != deltaSize {
			return errDamaged
		}
		left, top := readUint16(block), readUint16(block[2:])
		right, bottom := readUint16(block[4:]), readUint16(block[6:])
		r = image.Rect(left, top, right+1, bottom+1)
	}
	if r.Max.X > p.Width || r.Max.Y > p.Height {
		return errDamaged
	}

	packing := pixelFormat(bits)
	block, _ = cutBlock(data, pixelsBlock)
	pixels := readPixels(block, packing.Size(r.Dx()*r.Dy()), rle)
	if pixels == nil {
		return errDamaged
	}
	for i := range r.Dx() * r.Dy() {
		frame[frameIndex(r, i, p.Width)] = packing.At(pixels, i)
	}
	p.Frames = append(p.Frames, frame)
	p.Delays = append(p.Delays, delay)
	return nil
}
