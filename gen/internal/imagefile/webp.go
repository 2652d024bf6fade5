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
	const chunksAt, canvasSizeAt, canvasEnd = 12, 4, 10
	end := 8 + int64(binary.LittleEndian.Uint32(data[4:]))
	if end > int64(len(data)) {
		return nil, io.ErrUnexpectedEOF
	}
	var exif []byte
	var canvas image.Point
	var patches []patch
	frames := 0
	for name, content := range riffChunks(data[chunksAt:]) {
		switch {
		case name == "VP8X" && len(content) >= canvasEnd:
			canvas = webpPoint(content[canvasSizeAt:]).Add(image.Pt(1, 1))
		case name == "EXIF":
			exif = content
		case name == "ANMF" && len(content) < webpFrameHeader:
			return nil, io.ErrUnexpectedEOF
		case name == "ANMF":
			frames++
			if frames <= MaxFrames {
				patches = append(patches, webpPatch(content))
			}
		}
	}
	switch {
	case frames > MaxFrames:
		err = tooLarge(CheckLimits(canvas, frames))
	case frames > 0:
		h, err = openAnimation(canvas, patches)
	default:
		h, err = openStill(data, webp.DecodeConfig, decodeWebP)
	}
	if err != nil {
		return nil, err
	}
	h.orientation = orientation(exif)
	return h, nil
}

// webpFrameHeader is the bytes of an ANMF chunk before the chunks of its picture.
const webpFrameHeader = 16

func webpPatch(frame []byte) patch {
	const sizeAt, delayAt, flagsAt, erases, replaces = 6, 12, 15, 1, 2
	corner, size := webpPoint(frame).Mul(2), webpPoint(frame[sizeAt:]).Add(image.Pt(1, 1))
	p := patch{rect: image.Rectangle{corner, corner.Add(size)}, delay: time.Duration(uint24(frame[delayAt:])) * time.Millisecond}
	if frame[flagsAt]&erases != 0 {
		p.after = erase // to transparent and not to the file's background colour, as in browsers
	}
	p.replaces = frame[flagsAt]&replaces != 0
	p.decode = func() (image.Image, error) {
		var alpha []byte
		for name, content := range riffChunks(frame[webpFrameHeader:]) {
			switch name {
			case "ALPH":
				const hasAlpha = "\x10\x00\x00\x00"
				alpha = appendRIFF(appendRIFF(nil, "VP8X", append([]byte(hasAlpha), frame[sizeAt:delayAt]...)), name, content)
			case "VP8 ":
				return decodeWebPFrame(size, alpha, appendRIFF(nil, name, content))
			case "VP8L":
				return decodeWebPFrame(size, nil, appendRIFF(nil, name, content))
			}
		}
		return nil, errors.New("a frame has no pixels")
	}
	return p
}

// decodeWebPFrame reads the chunks of a frame as a file of their own.
func decodeWebPFrame(size image.Point, alpha, colors []byte) (image.Image, error) {
	file := func(chunks []byte) io.Reader {
		return bytes.NewReader(appendRIFF(nil, "RIFF", append([]byte("WEBP"), chunks...)))
	}
	config, err := webp.DecodeConfig(file(colors))
	if err != nil {
		return nil, err
	}
	if image.Pt(config.Width, config.Height) != size {
		return nil, errors.New("a frame has two sizes")
	}
	return decodeWebP(file(append(alpha, colors...)))
}

// decodeWebP fixes the range of a lossy picture. Its luma runs from 16 to 235,
// but package webp returns it as if it were a JPEG's, in which that is grey.
func decodeWebP(r io.Reader) (image.Image, error) {
	img, err := webp.Decode(r)
	planes, _ := img.(*image.YCbCr)
	if withAlpha, ok := img.(*image.NYCbCrA); ok {
		planes = &withAlpha.YCbCr
	}
	if planes != nil {
		stretch(planes.Y, 16, 0, 219)
		stretch(planes.Cb, 128, 128, 224)
		stretch(planes.Cr, 128, 128, 224)
	}
	return img, err
}

// stretch moves the level from to the level to, and widens span levels to 255.
func stretch(plane []uint8, from, to, span int) {
	var table [256]uint8
	for v := range table {
		table[v] = uint8(min(max((v-from)*255+to*span+span/2, 0)/span, 255))
	}
	for i, v := range plane {
		plane[i] = table[v]
	}
}

// riffChunks yields the name and the content of each chunk, or as much of it as there is.
func riffChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for rest := data; len(rest) >= 8; {
			length := int(min(int64(binary.LittleEndian.Uint32(rest[4:])), int64(len(rest)-8)))
			if !yield(string(rest[:4]), rest[8:8+length]) {
				return
			}
			rest = rest[min(8+length+length%2, len(rest)):]
		}
	}
}

func appendRIFF(file []byte, name string, content []byte) []byte {
	file = binary.LittleEndian.AppendUint32(append(file, name...), uint32(len(content)))
	return append(append(file, content...), make([]byte, len(content)%2)...)
}

func webpPoint(data []byte) image.Point { return image.Pt(uint24(data), uint24(data[3:])) }

func uint24(data []byte) int { return int(data[0]) | int(data[1])<<8 | int(data[2])<<16 }
