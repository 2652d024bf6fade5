// Package jpeg reads a JPEG at a half, a quarter or an eighth of its size, which
// takes only the lowest frequencies of each block. It reads what cameras and
// editors write: 8-bit grey or YCbCr, baseline or progressive, as ITU-T T.81
// defines them. It explains no fault, and leaves all other files to image/jpeg.
package jpeg

import (
	"bytes"
	"encoding/binary"
	"image"
)

// The second bytes of the markers.
const (
	baselineFrame    = 0xc0
	extendedFrame    = 0xc1
	progressiveFrame = 0xc2
	huffmanTables    = 0xc4
	firstRestart     = 0xd0
	endOfImage       = 0xd9
	startOfScan      = 0xda
	quantTables      = 0xdb
	restartInterval  = 0xdd
	firstApplication = 0xe0
	adobe            = 0xee
)

// maxScans bounds the work, since a scan of a few bytes can visit every block. Encoders write about ten.
const maxScans = 64

type decoder struct {
	size image.Point
	// side is the pixels that a block keeps along each side: 1, 2, 4 or 8.
	side int
	// slots says where a block keeps each coefficient, in the file's zigzag order; -1 if it does not.
	slots [64]int8
	// last is the last coefficient in that order that is kept.
	last        int
	progressive bool
	components  []component
	// units counts the minimum coded units across and down.
	units    image.Point
	interval int
	quant    [4]*[64]int32
	huffman  [2][4]*huffman // DC, then AC
	scans    int
	// unstuffed is the memory of the bits being read.
	unstuffed []byte
}

type component struct {
	id, quant byte
	// sampling is its blocks in a unit, and blocks is those in the whole picture.
	sampling, blocks image.Point
	coefficients     []int16
	// nonzero has a bit for each coefficient of a block, kept or not: a refining scan cannot be followed without.
	nonzero []uint64
	// scale is the quantisation table at the time of the first scan, and nil before it.
	scale *[64]int32
}

// Reduced returns the picture in data, whose size the caller has checked, with
// each side divided by factor and rounded up. The factor is 2, 4 or 8, or 1 for a
// progressive file. The result is nil for a file that is unusual, damaged or of another size.
func Reduced(data []byte, size image.Point, factor int) image.Image {
	d := &decoder{size: size, side: 8 / factor}
	d.chooseSlots()
	for rest := data[min(2, len(data)):]; len(rest) >= 2 && rest[0] == 0xff; {
		marker := rest[1]
		switch {
		case marker == 0xff: // padding
			rest = rest[1:]
			continue
		case marker == endOfImage:
			return d.picture()
		case len(rest) < 4:
			return nil
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			return nil
		}
		var ok bool
		if marker == startOfScan {
			rest, ok = d.readScan(rest[4:end], rest[end:])
		} else {
			rest, ok = rest[end:], d.readSegment(marker, rest[4:end])
		}
		if !ok {
			return nil
		}
	}
	return nil
}

// chooseSlots walks the zigzag, a diagonal at a time.
func (d *decoder) chooseSlots() {
	k := 0
	for diagonal := range 15 {
		for i := max(0, diagonal-7); i <= min(diagonal, 7); i++ {
			u, v := i, diagonal-i
			if diagonal%2 == 1 {
				u, v = v, u
			}
			d.slots[k] = -1
			if u < d.side && v < d.side {
				d.slots[k], d.last = int8(v*d.side+u), k
			}
			k++
		}
	}
}

func (d *decoder) readSegment(marker byte, body []byte) bool {
	switch marker {
	case baselineFrame, extendedFrame, progressiveFrame:
		d.progressive = marker == progressiveFrame
		return d.components == nil && (d.progressive || d.side < 8) && d.readFrame(body)
	case huffmanTables:
		return d.readHuffman(body)
	case quantTables:
		return d.readQuant(body)
	case restartInterval:
		if len(body) != 2 {
			return false
		}
		d.interval = int(binary.BigEndian.Uint16(body))
		return true
	case adobe:
		const transformAt, plainRGB = 11, 0
		return !bytes.HasPrefix(body, []byte("Adobe")) || len(body) <= transformAt || body[transformAt] != plainRGB
	}
	return marker >= firstApplication
}

func (d *decoder) readFrame(body []byte) bool {
	const componentsAt = 6
	if len(body) < componentsAt || body[0] != 8 || len(body) != componentsAt+3*int(body[5]) {
		return false
	}
	if d.size != image.Pt(int(binary.BigEndian.Uint16(body[3:])), int(binary.BigEndian.Uint16(body[1:]))) {
		return false
	}
	for c := body[componentsAt:]; len(c) > 0; c = c[3:] {
		d.components = append(d.components, component{id: c[0], sampling: image.Pt(int(c[1]>>4), int(c[1]&15)), quant: c[2]})
	}
	one := image.Pt(1, 1)
	switch c := d.components; len(c) {
	case 1:
		c[0].sampling = one // whatever it says, a lone component's unit is a block
	case 3:
		if _, ok := subsampling(c[0].sampling); !ok || c[1].sampling != one || c[2].sampling != one || c[0].id == 'R' {
			return false
		}
	default:
		return false
	}
	most := d.components[0].sampling
	d.units = image.Pt(ceilDiv(d.size.X, 8*most.X), ceilDiv(d.size.Y, 8*most.Y))
	for i := range d.components {
		c := &d.components[i]
		c.blocks = image.Pt(d.units.X*c.sampling.X, d.units.Y*c.sampling.Y)
		c.coefficients = make([]int16, c.blocks.X*c.blocks.Y*d.side*d.side)
		if d.progressive && d.side > 1 {
			c.nonzero = make([]uint64, c.blocks.X*c.blocks.Y)
		}
	}
	return true
}

func (d *decoder) readQuant(body []byte) bool {
	for len(body) > 0 {
		width, id := 1+int(body[0]>>4), body[0]&15
		if width > 2 || id > 3 || len(body) < 1+64*width {
			return false
		}
		table := new([64]int32)
		for i, b := range body[1:][:64*width] {
			table[i/width] = table[i/width]<<8 | int32(b)
		}
		d.quant[id], body = table, body[1+64*width:]
	}
	return true
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
