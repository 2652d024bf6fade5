package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"iter"
	"time"

	"golang.org/x/image/webp"
)

func openWebP(data []byte) (h *Header, err error) {
	const (
		chunksAt     = 12 // in the file
		canvasSizeAt = 4  // in the VP8X chunk
		vp8xSize     = 10
	)
	end := riffHeaderSize + int64(binary.LittleEndian.Uint32(data[4:]))
	if end > int64(len(data)) {
		return nil, io.ErrUnexpectedEOF
	}
	var exif []byte
	var canvas image.Point
	var subframes []subframe
	frames := 0
	for name, content := range riffChunks(data[chunksAt:]) {
		switch {
		case name == "VP8X" && len(content) >= vp8xSize:
			canvas = webpSize(content[canvasSizeAt:])
		case name == "EXIF":
			exif = content
		case name == "ANMF" && len(content) < webpFrameHeaderSize:
			return nil, io.ErrUnexpectedEOF
		case name == "ANMF":
			frames++
			if frames <= MaxFrames {
				subframes = append(subframes, webpSubframe(content))
			}
		}
	}
	switch {
	case frames > MaxFrames:
		err = tooLarge(CheckLimits(canvas, frames))
	case frames > 0:
		h, err = openAnimation(canvas, subframes)
	default:
		h, err = openStill(data, webp.DecodeConfig, decodeWebP)
	}
	if err != nil {
		return nil, err
	}
	h.orientation = orientation(exif)
	return h, nil
}

// The layout of an ANMF chunk, which holds one frame. The chunks with its pixels follow this header.
const (
	webpFrameSizeAt     = 6
	webpFrameDelayAt    = 12
	webpFrameFlagsAt    = 15
	webpFrameHeaderSize = 16
)

func webpSubframe(frame []byte) subframe {
	const (
		disposeFlag = 1
		noBlendFlag = 2
	)
	corner := webpPoint(frame).Mul(2)
	size := webpSize(frame[webpFrameSizeAt:])
	flags := frame[webpFrameFlagsAt]
	s := subframe{
		rect:     image.Rectangle{Min: corner, Max: corner.Add(size)},
		decode:   func() (image.Image, error) { return decodeWebPFrame(frame, size) },
		replaces: flags&noBlendFlag != 0,
		delay:    time.Duration(uint24(frame[webpFrameDelayAt:])) * time.Millisecond,
	}
	if flags&disposeFlag != 0 {
		s.disposal = disposeBackground // like browsers, ignore the file's background colour
	}
	return s
}

func decodeWebPFrame(frame []byte, size image.Point) (image.Image, error) {
	var alphaChunks []byte
	for name, content := range riffChunks(frame[webpFrameHeaderSize:]) {
		switch name {
		case "ALPH":
			// An ALPH chunk is valid only after a VP8X chunk that announces it.
			const alphaFlag = "\x10\x00\x00\x00"
			vp8x := append([]byte(alphaFlag), frame[webpFrameSizeAt:webpFrameDelayAt]...)
			alphaChunks = appendRIFF(nil, "VP8X", vp8x)
			alphaChunks = appendRIFF(alphaChunks, name, content)
		case "VP8 ":
			return decodeWebPChunks(size, alphaChunks, appendRIFF(nil, name, content))
		case "VP8L":
			return decodeWebPChunks(size, nil, appendRIFF(nil, name, content))
		}
	}
	return nil, errors.New("a frame has no pixels")
}

// decodeWebPChunks decodes the chunks of a frame as a WebP file of their own.
func decodeWebPChunks(size image.Point, alphaChunks, colorChunk []byte) (image.Image, error) {
	file := func(chunks []byte) io.Reader {
		return bytes.NewReader(appendRIFF(nil, "RIFF", append([]byte("WEBP"), chunks...)))
	}
	config, err := webp.DecodeConfig(file(colorChunk))
	if err != nil {
		return nil, err
	}
	if image.Pt(config.Width, config.Height) != size {
		return nil, errors.New("a frame has two sizes")
	}
	return decodeWebP(file(append(alphaChunks, colorChunk...)))
}

// decodeWebP decodes a still WebP, and converts a lossy picture to full range.
// Lossy WebP uses the limited range of Rec. 601, but package webp returns the
// samples unchanged in an [image.YCbCr], which is full range. Black would come out grey.
func decodeWebP(r io.Reader) (image.Image, error) {
	const (
		black      = 16
		lumaSpan   = 235 - 16
		neutral    = 128
		chromaSpan = 240 - 16
	)
	img, err := webp.Decode(r)
	planes, _ := img.(*image.YCbCr)
	if withAlpha, ok := img.(*image.NYCbCrA); ok {
		planes = &withAlpha.YCbCr
	}
	if planes != nil {
		stretch(planes.Y, black, 0, lumaSpan)
		stretch(planes.Cb, neutral, neutral, chromaSpan)
		stretch(planes.Cr, neutral, neutral, chromaSpan)
	}
	return img, err
}

// stretch replaces each sample v with (v-from)*255/span + to, rounded and clamped to a byte.
func stretch(plane []uint8, from, to, span int) {
	var table [256]uint8
	for v := range table {
		scaled := (v-from)*255 + to*span + span/2
		table[v] = uint8(min(max(scaled, 0)/span, 255))
	}
	for i, v := range plane {
		plane[i] = table[v]
	}
}

// riffHeaderSize is the size of a chunk's name and length. The content follows, padded to an even length.
const riffHeaderSize = 8

// riffChunks yields the name and the content of each chunk. The last content may be cut short.
func riffChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for rest := data; len(rest) >= riffHeaderSize; {
			declared := int64(binary.LittleEndian.Uint32(rest[4:]))
			length := int(min(declared, int64(len(rest)-riffHeaderSize)))
			end := riffHeaderSize + length
			if !yield(string(rest[:4]), rest[riffHeaderSize:end]) {
				return
			}
			rest = rest[min(end+length%2, len(rest)):]
		}
	}
}

func appendRIFF(file []byte, name string, content []byte) []byte {
	file = append(file, name...)
	file = binary.LittleEndian.AppendUint32(file, uint32(len(content)))
	file = append(file, content...)
	if len(content)%2 == 1 {
		file = append(file, 0)
	}
	return file
}

// webpSize reads a width and a height, which are stored minus one.
func webpSize(data []byte) image.Point { return webpPoint(data).Add(image.Pt(1, 1)) }

func webpPoint(data []byte) image.Point { return image.Pt(uint24(data), uint24(data[3:])) }

func uint24(data []byte) int { return int(data[0]) | int(data[1])<<8 | int(data[2])<<16 }
