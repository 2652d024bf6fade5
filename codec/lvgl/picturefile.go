package lvgl

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec/internal/advice"
)

// The header of version 9.
const (
	magic      = 0x19
	headerSize = 12
	maxStride  = 0xffff

	flagsAt    = 2
	widthAt    = 4
	heightAt   = 6
	strideAt   = 8
	reservedAt = 10

	premultipliedFlag = 1
	compressedFlag    = 8
)

// The header of versions 7 and 8.
const (
	headerSize8  = 4
	widthShift8  = 10
	heightShift8 = 21
)

// MaxSide8 is the most pixels that a picture may have along a side in LVGL 8.
const MaxSide8 = 2047

// File returns p as a .bin file for a version. It is an error if the header cannot describe p.
func (p *Picture) File(v Version) ([]byte, error) {
	if err := p.Format.check(); err != nil {
		return nil, err
	}
	if v <= V8 {
		return p.file8(v)
	}
	switch {
	case p.Swapped:
		return nil, errors.New("LVGL 9 has no swapped pixels but those of RGB565Swapped")
	case p.stride() > maxStride:
		return nil, advice.New("a row takes %d bytes, and LVGL's stride holds %d", p.stride(), maxStride).
			WithFix("make the picture narrower")
	}
	flags := 0
	if p.Compressed {
		flags = compressedFlag
	}
	file := make([]byte, 0, headerSize+len(p.Data))
	file = append(file, magic, byte(p.Format))
	file = appendUint16s(file, flags, p.Width, p.Height, p.stride(), 0)
	return append(file, p.Data...), nil
}

// file8 is [Picture.File] for versions 7 and 8.
func (p *Picture) file8(v Version) ([]byte, error) {
	code := p.Format.info().code8
	switch {
	case code == 0, v == V7 && p.Format == RGB565A8:
		return nil, fmt.Errorf("LVGL %d has no format %v", v, p.Format)
	case p.Compressed || p.stride() != p.Format.Stride(p.Width):
		return nil, errors.New("LVGL 8 has no compression and no stride")
	case max(p.Width, p.Height) > MaxSide8:
		return nil, fmt.Errorf("%dx%d is too large for LVGL 8, where a side is at most %d", p.Width, p.Height, MaxSide8)
	}
	file := make([]byte, 0, headerSize8+len(p.Data))
	file = appendUint32s(file, int(code)|p.Width<<widthShift8|p.Height<<heightShift8)
	return append(file, p.Data...), nil
}

// IsFile reports whether file starts with the header of a version 9 picture.
// Version 8 has no magic number, so its files cannot be recognised.
func IsFile(file []byte) bool {
	p, err := ParseFile(file, V9)
	if err != nil {
		return false
	}
	plausibleSize := p.Width > 0 && p.Height > 0 && p.stride() >= p.Format.Stride(p.Width)
	return plausibleSize && uint16At(file, reservedAt) == 0
}

// ParseFile returns the picture in a .bin file, whose memory it shares. It reads
// the header; [Picture.Decode] checks the data. In version 8 the file's length
// tells the colour depth, but nothing tells whether to set [Picture.Swapped].
func ParseFile(file []byte, v Version) (*Picture, error) {
	if v <= V8 {
		return parseFile8(file)
	}
	if len(file) < headerSize || file[0] != magic {
		return nil, errors.New("it does not start with the header of an LVGL 9 picture")
	}
	flags := uint16At(file, flagsAt)
	p := &Picture{
		Format:     Format(file[1]),
		Width:      uint16At(file, widthAt),
		Height:     uint16At(file, heightAt),
		Stride:     uint16At(file, strideAt),
		Compressed: flags&compressedFlag != 0,
		Data:       file[headerSize:],
	}
	if err := p.Format.check(); err != nil {
		return nil, err
	}
	if flags&premultipliedFlag != 0 && p.Format != ARGB8888Premultiplied {
		if p.Format != ARGB8888 {
			return nil, fmt.Errorf("it is premultiplied %v, and only ARGB8888 is read that way", p.Format)
		}
		p.Format = ARGB8888Premultiplied
	}
	return p, nil
}

func parseFile8(file []byte) (*Picture, error) {
	const zeroBits = 0xe0 // LVGL requires bits 5-7 to be zero
	if len(file) < headerSize8 || file[0]&zeroBits != 0 {
		return nil, errors.New("it does not start with the header of an LVGL 8 picture")
	}
	header := binary.LittleEndian.Uint32(file)
	p := &Picture{
		Width:  int(header >> widthShift8 & MaxSide8),
		Height: int(header >> heightShift8),
		Data:   file[headerSize8:],
	}
	code := file[0]
	if code == chromaKeyed {
		code = trueColor
	}
	// Several formats share a code. The size of the data tells them apart.
	known := false
	for f := range Format(len(formats)) {
		if code == 0 || f.info().code8 != code {
			continue
		}
		known = true
		if f.Size(p.Width, p.Height) == len(p.Data) {
			p.Format = f
			return p, nil
		}
	}
	if !known {
		return nil, fmt.Errorf("%d is not a colour format that LVGL 8's converter writes", code)
	}
	return nil, fmt.Errorf("its %d bytes are no %dx%d picture in LVGL 8's format %d, at a colour depth of 16 or 32",
		len(p.Data), p.Width, p.Height, code)
}

func uint16At(data []byte, at int) int { return int(binary.LittleEndian.Uint16(data[at:])) }

func appendUint16s(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(v))
	}
	return data
}

func appendUint32s(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint32(data, uint32(v))
	}
	return data
}
