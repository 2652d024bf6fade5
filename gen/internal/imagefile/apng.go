package imagefile

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"time"
)

// An apngReader collects the frames of an animated PNG. Each frame is later decoded as a PNG file of its own.
type apngReader struct {
	size image.Point
	// All frames share these: the content of IHDR after the size, and the whole PLTE and tRNS chunks.
	header, colorChunks []byte
	subframes           []subframe
	// streams holds, for each frame, the pieces of its zlib stream.
	streams [][][]byte
	// declaredFrames is the number of frames according to the acTL chunk.
	declaredFrames int64
	// sequence is the sequence number that the next fcTL or fdAT chunk must have.
	sequence uint32
}

// openAPNG finds the frames of an animated PNG. A default image that is not part of the animation is left out.
func openAPNG(data []byte, size image.Point) (*Header, error) {
	r := &apngReader{size: size}
	offset := len(pngSignature)
	for name, content := range pngChunks(data) {
		chunk := data[offset:][:pngChunkOverhead+len(content)]
		offset += len(chunk)
		if name == "IEND" {
			break
		}
		if !slices.Contains([]string{"IHDR", "PLTE", "tRNS", "acTL", "fcTL", "IDAT", "fdAT"}, name) {
			continue
		}
		if !hasValidCRC(chunk) {
			return nil, fmt.Errorf("its %s chunk has a wrong checksum", name)
		}
		if err := r.readChunk(name, content, chunk); err != nil {
			return nil, err
		}
	}
	const maxColorChunks = 2*pngChunkOverhead + 4*256 // a full palette, with an alpha for every entry
	lacksFrames := r.subframes == nil || int64(len(r.subframes)) < r.declaredFrames
	if lacksFrames || len(r.colorChunks) > maxColorChunks {
		return nil, io.ErrUnexpectedEOF
	}
	return openAnimation(size, r.subframes)
}

func (r *apngReader) readChunk(name string, content, chunk []byte) error {
	if name == "fcTL" || name == "fdAT" {
		if len(content) < 4 || binary.BigEndian.Uint32(content) != r.sequence {
			return errors.New("its frames are out of order")
		}
		content = content[4:]
		r.sequence++
	}
	switch {
	case name == "IHDR" && r.header == nil:
		r.header = content[8:]
	case name == "PLTE", name == "tRNS":
		r.colorChunks = append(r.colorChunks, chunk...)
	case name == "acTL" && len(content) >= 4:
		r.declaredFrames = int64(binary.BigEndian.Uint32(content))
		if err := CheckLimits(r.size, int(min(r.declaredFrames, math.MaxInt32))); err != nil {
			return tooLarge(err)
		}
	case name == "fcTL":
		return r.startFrame(content)
	case (name == "IDAT" || name == "fdAT") && r.streams != nil:
		last := len(r.streams) - 1
		r.streams[last] = append(r.streams[last], content)
	}
	return nil
}

// A frameControl is the content of an fcTL chunk, after the sequence number.
type frameControl struct {
	Width, Height, X, Y              int32
	DelayNumerator, DelayDenominator uint16 // in seconds
	Disposal, Blend                  uint8
}

// The values of frameControl.Blend.
const (
	blendSource = 0
	blendOver   = 1
)

func (c *frameControl) isValid() bool {
	const limit = 1<<30 - 1 // so that an offset plus a size fits in an int32
	smallest := min(c.Width-1, c.Height-1, c.X, c.Y)
	largest := max(c.Width-1, c.Height-1, c.X, c.Y)
	return smallest >= 0 && largest < limit && disposal(c.Disposal) <= disposePrevious && c.Blend <= blendOver
}

func (r *apngReader) startFrame(control []byte) error {
	index := len(r.subframes)
	var c frameControl
	_, err := binary.Decode(control, binary.BigEndian, &c)
	if err != nil || !c.isValid() || int64(index) == r.declaredFrames {
		return fmt.Errorf("the header of frame %d is wrong", index+1)
	}
	rect := image.Rect(int(c.X), int(c.Y), int(c.X+c.Width), int(c.Y+c.Height))
	denominator := cmp.Or(c.DelayDenominator, 100) // the specification's default
	delay := time.Duration(c.DelayNumerator) * time.Second / time.Duration(denominator)
	r.subframes = append(r.subframes, subframe{
		rect:     rect,
		decode:   func() (image.Image, error) { return r.decodeFrame(index, rect.Size()) },
		replaces: c.Blend == blendSource,
		disposal: disposal(c.Disposal),
		delay:    delay.Round(time.Millisecond),
	})
	r.streams = append(r.streams, nil)
	return nil
}

func (r *apngReader) decodeFrame(index int, size image.Point) (image.Image, error) {
	header := binary.BigEndian.AppendUint32(nil, uint32(size.X))
	header = binary.BigEndian.AppendUint32(header, uint32(size.Y))
	header = append(header, r.header...)

	file := appendChunk([]byte(pngSignature), "IHDR", header)
	file = append(file, r.colorChunks...)
	file = appendChunk(file, "IDAT", slices.Concat(r.streams[index]...))
	file = appendChunk(file, "IEND", nil)
	return decodePNG(file, size)
}
