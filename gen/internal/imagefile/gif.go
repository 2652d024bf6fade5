package imagefile

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"time"
)

// A gifReader walks the blocks of a GIF. Unlike image/gif it forgives what viewers
// do: no trailer, a screen smaller than a frame, stray bytes, unknown extensions,
// spare pixels and colours beyond the palette. Missing pixels are an error.
type gifReader struct {
	rest []byte
	// palette is the file's own, for the images without one.
	palette []byte
	// control is the graphic control extension for the next image: flags, delay and transparent colour.
	control [4]byte
	patches []patch
}

func openGIF(data []byte) (*Header, error) {
	const screenEnd, flagsAt = 13, 10
	if len(data) < screenEnd {
		return nil, io.ErrUnexpectedEOF
	}
	g := &gifReader{rest: data[screenEnd:]}
	g.palette = g.takePalette(data[flagsAt])
	if err := g.readBlocks(); err != nil {
		return nil, err
	}
	screen := image.Rectangle{Max: gifPoint(data[6:])}
	for _, p := range g.patches {
		if !p.rect.Empty() {
			screen.Max = image.Pt(max(screen.Max.X, p.rect.Max.X), max(screen.Max.Y, p.rect.Max.Y))
		}
	}
	if only := g.patches[0]; len(g.patches) == 1 && only.rect == screen {
		return &Header{Size: screen.Max, Frames: 1, pixelBytes: 1, decode: func() (*Picture, error) { return still(only.decode()) }}, nil
	}
	if slices.ContainsFunc(g.patches, func(p patch) bool { return p.delay > 0 }) {
		// An image is a layer if it takes no time, it stays, and the next is no whole frame by itself.
		for i, next := range g.patches[1:] {
			p := &g.patches[i]
			p.isLayer = p.delay == 0 && p.after == keep && next.rect != screen
		}
	}
	return openAnimation(screen.Max, g.patches)
}

func (g *gifReader) readBlocks() error {
	const extension, descriptor, trailer = 0x21, 0x2c, 0x3b
	const mostStray = 8 // more are the remains of a block
	for stray := 0; len(g.rest) > 0 && g.rest[0] != trailer; {
		var err error
		switch kind := g.take(1)[0]; {
		case kind == extension:
			stray, err = 0, g.readExtension()
		case kind == descriptor:
			stray, err = 0, g.readImage()
		case kind != 0 && stray == mostStray:
			err = fmt.Errorf("what follows frame %d is no known block", len(g.patches))
		case kind != 0:
			stray++
		}
		if err != nil {
			return err
		}
	}
	switch {
	case len(g.rest) == 0 && (g.patches == nil || g.control != [4]byte{}):
		return io.ErrUnexpectedEOF
	case g.patches == nil:
		return errors.New("it has no frames")
	}
	return nil
}

func (g *gifReader) readExtension() error {
	const graphicControl, plainText = 0xf9, 0x01
	label := g.take(1)
	blocks := g.takeBlocks()
	switch {
	case len(blocks) == 0 || blocks[len(blocks)-1] != 0:
		return io.ErrUnexpectedEOF
	case label[0] == graphicControl && blocks[0] >= 4:
		copy(g.control[:], blocks[1:])
	case label[0] == plainText: // which nothing draws, but the control was for it
		g.control = [4]byte{}
	}
	return nil
}

func (g *gifReader) readImage() error {
	const descriptorSize, interlaced, hasTransparent, toBackground, toPrevious = 9, 0x40, 1, 2, 3
	descriptor := g.take(descriptorSize)
	if len(descriptor) < descriptorSize {
		return io.ErrUnexpectedEOF
	}
	corner, size, flags, control := gifPoint(descriptor), gifPoint(descriptor[4:]), descriptor[8], g.control
	colors := g.takePalette(flags)
	if colors == nil {
		colors = g.palette
	}
	codeBits, blocks := g.take(1), g.takeBlocks()
	if len(blocks) == 0 {
		return io.ErrUnexpectedEOF
	}
	p := patch{rect: image.Rectangle{corner, corner.Add(size)}, delay: time.Duration(binary.LittleEndian.Uint16(control[1:])) * 10 * time.Millisecond}
	switch control[0] >> 2 & 7 {
	case toBackground:
		p.after = erase
	case toPrevious:
		p.after = undo
	}
	p.decode = func() (image.Image, error) {
		img := image.NewPaletted(image.Rectangle{Max: size}, gifPalette(colors))
		if control[0]&hasTransparent != 0 {
			img.Palette[control[3]] = color.RGBA{}
		}
		return img, unpackGIF(img, blocks, int(codeBits[0]), flags&interlaced != 0)
	}
	g.patches, g.control = append(g.patches, p), [4]byte{}
	if len(g.patches) > 16*MaxFrames { // counting on would only take memory
		return refusal(fmt.Sprintf("is over %d frames long, and the limit is %d; make it smaller", 16*MaxFrames, MaxFrames))
	}
	return nil
}

// gifPalette fills a palette up with black. A file without one is grey, as in Pillow.
func gifPalette(colors []byte) color.Palette {
	palette := make(color.Palette, 256)
	for i := range palette {
		switch {
		case colors == nil:
			palette[i] = color.Gray{Y: uint8(i)}
		case 3*i+3 <= len(colors):
			palette[i] = color.RGBA{R: colors[3*i], G: colors[3*i+1], B: colors[3*i+2], A: 0xff}
		default:
			palette[i] = color.Black
		}
	}
	return palette
}

func unpackGIF(img *image.Paletted, blocks []byte, codeBits int, interlaced bool) error {
	if codeBits < 2 || codeBits > 8 {
		return fmt.Errorf("its pixels have %d bits", codeBits)
	}
	codes := make([]byte, 0, len(blocks))
	for len(blocks) > 0 {
		end := min(1+int(blocks[0]), len(blocks))
		codes, blocks = append(codes, blocks[1:end]...), blocks[end:]
	}
	rows := lzw.NewReader(bytes.NewReader(codes), lzw.LSB, codeBits)
	passes := []struct{ first, step int }{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	if !interlaced {
		passes[0].step, passes = 1, passes[:1]
	}
	for _, pass := range passes {
		for y := pass.first; y < img.Rect.Dy(); y += pass.step {
			if _, err := io.ReadFull(rows, img.Pix[y*img.Stride:][:img.Stride]); err != nil {
				return err
			}
		}
	}
	return rows.Close()
}

// take returns the next n bytes, or as many as there are.
func (g *gifReader) take(n int) []byte {
	taken := g.rest[:min(n, len(g.rest))]
	g.rest = g.rest[len(taken):]
	return taken
}

func (g *gifReader) takePalette(flags byte) []byte {
	if flags&0x80 == 0 {
		return nil
	}
	return g.take(3 << (flags&7 + 1))
}

// takeBlocks returns a chain of blocks, each behind its length, and the zero that ends it.
func (g *gifReader) takeBlocks() []byte {
	n := 0
	for n < len(g.rest) && g.rest[n] != 0 {
		n += 1 + int(g.rest[n])
	}
	return g.take(n + 1)
}

func gifPoint(data []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(data)), int(binary.LittleEndian.Uint16(data[2:])))
}
