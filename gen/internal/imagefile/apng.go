package imagefile

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"io"
	"slices"
	"time"
)

// openAPNG finds the frames of an animated PNG, whose header as a still is known.
// Each is read as a PNG of its own. A first picture that is no frame is left out.
func openAPNG(data []byte, asStill *Header) (*Header, error) {
	var (
		header, colors []byte // what all frames share: IHDR after the size, and the chunks PLTE and tRNS
		patches        []patch
		streams        [][][]byte // the pieces of each frame's compressed rows
		promised       int64
		sequence       uint32
	)
	end := len(pngSignature)
	for name, content := range pngChunks(data) {
		chunk := data[end:][:pngFraming+len(content)]
		end += len(chunk)
		if name == "IEND" {
			break
		}
		if !slices.Contains([]string{"IHDR", "PLTE", "tRNS", "acTL", "fcTL", "IDAT", "fdAT"}, name) {
			continue
		}
		if crc32.ChecksumIEEE(chunk[4:len(chunk)-4]) != binary.BigEndian.Uint32(chunk[len(chunk)-4:]) {
			return nil, fmt.Errorf("its %s chunk has a wrong checksum", name)
		}
		if name == "fcTL" || name == "fdAT" {
			if len(content) < 4 || binary.BigEndian.Uint32(content) != sequence {
				return nil, errors.New("its frames are out of order")
			}
			content, sequence = content[4:], sequence+1
		}
		switch {
		case name == "IHDR" && header == nil:
			header = content[8:]
		case name == "PLTE", name == "tRNS":
			colors = append(colors, chunk...)
		case name == "acTL" && len(content) >= 4:
			promised = int64(binary.BigEndian.Uint32(content))
			if err := CheckLimits(asStill.Size, int(min(promised, 1<<31-1))); err != nil {
				return nil, tooLarge(err)
			}
		case name == "fcTL":
			p, ok := apngPatch(content)
			if !ok || int64(len(patches)) == promised {
				return nil, fmt.Errorf("the header of frame %d is wrong", len(patches)+1)
			}
			i := len(patches)
			p.decode = func() (image.Image, error) { return decodeAPNGFrame(p.rect.Size(), header, colors, streams[i]) }
			patches, streams = append(patches, p), append(streams, nil)
		case (name == "IDAT" || name == "fdAT") && streams != nil:
			streams[len(streams)-1] = append(streams[len(streams)-1], content)
		}
	}
	if patches == nil || int64(len(patches)) < promised || len(colors) > 2*pngFraming+4*256 {
		return nil, io.ErrUnexpectedEOF
	}
	return openAnimation(asStill.Size, patches)
}

// apngPatch reads an fcTL chunk, after its sequence number.
func apngPatch(control []byte) (p patch, ok bool) {
	var c struct {
		Width, Height, X, Y int32
		Ticks, PerSecond    uint16
		Disposal, Blend     uint8
	}
	const far = 1 << 30
	if _, err := binary.Decode(control, binary.BigEndian, &c); err != nil || disposal(c.Disposal) > undo || c.Blend > 1 ||
		min(c.Width-1, c.Height-1, c.X, c.Y) < 0 || max(c.Width-1, c.Height-1, c.X, c.Y) >= far-1 {
		return p, false
	}
	return patch{
		rect:     image.Rect(int(c.X), int(c.Y), int(c.X+c.Width), int(c.Y+c.Height)),
		replaces: c.Blend == 0,
		after:    disposal(c.Disposal),
		delay:    (time.Duration(c.Ticks) * time.Second / time.Duration(cmp.Or(c.PerSecond, 100))).Round(time.Millisecond),
	}, true
}

func decodeAPNGFrame(size image.Point, header, colors []byte, stream [][]byte) (image.Image, error) {
	sides := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(size.X)), uint32(size.Y))
	file := append(appendChunk([]byte(pngSignature), "IHDR", append(sides, header...)), colors...)
	return decodePNG(appendChunk(appendChunk(file, "IDAT", slices.Concat(stream...)), "IEND", nil), size)
}
