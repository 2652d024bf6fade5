package qmk

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// The blocks of a picture. Those from frameBlock on come for each frame.
const (
	pictureBlock = 0 // after the descriptor: width, height and frames, 16 bits each
	offsetsBlock = 1 // where each frameBlock starts, in 32 bits
	frameBlock   = 2 // format, flags, RLE, transparent index, and 16 bits of milliseconds
	paletteBlock = 3 // hue, saturation and value of each entry, if the format has them
	partBlock    = 4 // left, top, right and bottom pixel, if the flag isPart is set
	pixelsBlock  = 5
)

const isPart = 2

// A Picture is a still or an animation.
type Picture struct {
	Width, Height int
	// Bits is 1, 2, 4 or 8 a pixel. Without a palette, 0 is black.
	Bits    int
	Palette color.Palette
	// Frames has a byte for each pixel of each, and Delays their milliseconds.
	Frames [][]byte
	Delays []int
}

// EncodePicture returns p as a QGF file. With compress, each frame has RLE, and
// is only the part that has changed, where those are smaller.
func EncodePicture(p Picture, compress bool) ([]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	var palette []byte
	format := formatOf(p.Bits)
	if p.Palette != nil {
		format, palette = format+hasPalette, make([]byte, 3<<p.Bits)
		for i, c := range p.Palette {
			copy(palette[3*i:], nearestHSV(c))
		}
	}
	file := appendBlock(nil, pictureBlock, appendUint16(appendUint16(appendUint16(descriptor("QGF"), p.Width), p.Height), len(p.Frames)))
	offsets := len(file) + blockHeadSize
	file = appendBlock(file, offsetsBlock, make([]byte, 4*len(p.Frames)))
	for i, frame := range p.Frames {
		pixels, rle := p.encodePart(frame, image.Rect(0, 0, p.Width, p.Height), compress)
		var part []byte
		if i > 0 && compress {
			r := p.changed(p.Frames[i-1], frame)
			if fewer, fewerRLE := p.encodePart(frame, r, true); len(fewer)+blockHeadSize+8 < len(pixels) {
				pixels, rle = fewer, fewerRLE
				part = appendUint16(appendUint16(appendUint16(appendUint16(nil, r.Min.X), r.Min.Y), r.Max.X-1), r.Max.Y-1)
			}
		}
		binary.LittleEndian.PutUint32(file[offsets+4*i:], uint32(len(file)))
		file = appendBlock(file, frameBlock, appendUint16([]byte{format, flag(part != nil) * isPart, flag(rle), noIndex}, p.Delays[i]))
		if palette != nil {
			file = appendBlock(file, paletteBlock, palette)
		}
		if part != nil {
			file = appendBlock(file, partBlock, part)
		}
		file = appendBlock(file, pixelsBlock, pixels)
	}
	setSize(file, len(file))
	return file, nil
}

func (p Picture) run() glyphs.Run { return glyphs.Run{Bits: p.Bits, LowFirst: true} }

func (p Picture) check() error {
	switch size := p.run().Size(p.Width * p.Height); {
	case !slices.Contains([]int{1, 2, 4, 8}, p.Bits) || len(p.Palette) > 1<<p.Bits:
		return fmt.Errorf("%d bits a pixel, with a palette of %d, is no format of QGF", p.Bits, len(p.Palette))
	case min(p.Width, p.Height, len(p.Frames)) < 1 || max(p.Width, p.Height, len(p.Frames)) > math.MaxUint16 || size > maxBlock:
		return fmt.Errorf("%d frames of %dx%d take %d bytes each, and QGF holds 65535 of %d; make it smaller", len(p.Frames), p.Width, p.Height, size, maxBlock)
	case len(p.Delays) != len(p.Frames) || slices.ContainsFunc(p.Frames, func(frame []byte) bool { return len(frame) != p.Width*p.Height }):
		return fmt.Errorf("each frame needs a delay, and %d pixels", p.Width*p.Height)
	case slices.Min(p.Delays) < 0 || slices.Max(p.Delays) > math.MaxUint16:
		return fmt.Errorf("a frame stays for %d ms, and QGF counts to %d; shorten it", slices.Max(p.Delays), math.MaxUint16)
	}
	return nil
}

// changed returns the rectangle in which two frames differ, of at least one pixel.
func (p Picture) changed(before, now []byte) image.Rectangle {
	var r image.Rectangle
	for i := range now {
		if x, y := i%p.Width, i/p.Width; now[i] != before[i] {
			r = r.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if r.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return r
}

func (p Picture) encodePart(frame []byte, r image.Rectangle, compress bool) (pixels []byte, rle bool) {
	run := p.run()
	pixels = make([]byte, run.Size(r.Dx()*r.Dy()))
	for i := range r.Dx() * r.Dy() {
		run.Put(pixels, i, frame[(r.Min.Y+i/r.Dx())*p.Width+r.Min.X+i%r.Dx()]&(1<<p.Bits-1))
	}
	if !compress {
		return pixels, false
	}
	if coded := shrink(pixels); len(coded) < len(pixels) {
		return coded, true
	}
	return pixels, false
}

// DecodePicture returns the picture in a QGF file whose frames all have one format and one palette.
func DecodePicture(data []byte) (Picture, error) {
	own, rest := cutDescriptor(data, "QGF", 6)
	offsets, _ := cutBlock(rest, offsetsBlock)
	if own == nil || len(offsets) == 0 || len(offsets) != 4*uint16At(own[4:]) {
		return Picture{}, errDamaged
	}
	p := Picture{Width: uint16At(own), Height: uint16At(own[2:])}
	if pixels := p.Width * p.Height * len(offsets) / 4; pixels == 0 || pixels > glyphs.MaxPixels {
		return Picture{}, fmt.Errorf("it has %d pixels, and the limit is from 1 to %d", pixels, glyphs.MaxPixels)
	}
	for offset := range slices.Chunk(offsets, 4) {
		if err := p.decodeFrame(data[min(uint64(binary.LittleEndian.Uint32(offset)), uint64(len(data))):]); err != nil {
			return Picture{}, err
		}
	}
	return p, nil
}

// PaletteOf returns the colours or greys of a QGF file's first frame as the firmware shows them, or nil.
func PaletteOf(data []byte) (palette color.Palette) {
	var block []byte
	for _, kind := range []byte{pictureBlock, offsetsBlock, frameBlock} {
		block, data = cutBlock(data, kind)
	}
	if len(block) == 0 || block[0] >= hasPalette {
		block, _ = cutBlock(data, paletteBlock)
		return paletteIn(block)
	}
	top := 1<<(1<<block[0]) - 1
	for level := range top + 1 {
		palette = append(palette, fromHSV(0, 0, 0xff*level/top))
	}
	return palette
}

func paletteIn(block []byte) (palette color.Palette) {
	for ; len(block) >= 3; block = block[3:] {
		palette = append(palette, fromHSV(int(block[0]), int(block[1]), int(block[2])))
	}
	return palette
}

func (p *Picture) decodeFrame(data []byte) error {
	head, data := cutBlock(data, frameBlock)
	if len(head) != 6 || head[0] >= 2*hasPalette {
		return errDamaged
	}
	bits := 1 << (head[0] % hasPalette)
	var palette color.Palette
	var block []byte
	if head[0] >= hasPalette {
		if block, data = cutBlock(data, paletteBlock); len(block) != 3<<bits {
			return errDamaged
		}
		palette = paletteIn(block)
	}
	frame, r := make([]byte, p.Width*p.Height), image.Rect(0, 0, p.Width, p.Height)
	if len(p.Frames) == 0 {
		p.Bits, p.Palette = bits, palette
	} else if copy(frame, p.Frames[len(p.Frames)-1]); bits != p.Bits || !slices.Equal(palette, p.Palette) {
		return fmt.Errorf("frame %d has other colours than the first, which cannot be read", len(p.Frames))
	}
	if head[1]&isPart != 0 {
		if block, data = cutBlock(data, partBlock); len(block) != 8 {
			return errDamaged
		}
		r = image.Rect(uint16At(block), uint16At(block[2:]), uint16At(block[4:])+1, uint16At(block[6:])+1)
	}
	block, _ = cutBlock(data, pixelsBlock)
	if r.Max.X > p.Width || r.Max.Y > p.Height {
		return errDamaged
	}
	pixels := expand(block, p.run().Size(r.Dx()*r.Dy()), head[2] != 0)
	if pixels == nil {
		return errDamaged
	}
	for i := range r.Dx() * r.Dy() {
		frame[(r.Min.Y+i/r.Dx())*p.Width+r.Min.X+i%r.Dx()] = p.run().At(pixels, i)
	}
	p.Frames, p.Delays = append(p.Frames, frame), append(p.Delays, uint16At(head[4:]))
	return nil
}
