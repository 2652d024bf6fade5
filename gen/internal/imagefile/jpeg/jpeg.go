// Package jpeg decodes a JPEG at a half, a quarter or an eighth of its size.
// This is known as DCT scaling: it keeps only the lowest frequencies of each 8x8
// block, and runs a smaller inverse DCT on them.
//
// The package reads what cameras and editors write: 8-bit grey or YCbCr, baseline
// or progressive, as ITU-T T.81 defines them. It returns no errors. For any other
// file the result is nil, and the caller falls back to image/jpeg.
//
// An MCU (minimum coded unit) is the group of blocks, from all components, that
// covers one rectangle of the picture. The variable k is always the index of a
// coefficient in zigzag order: 0 is the DC coefficient, and 1 to 63 are the AC coefficients.
//
//	jpeg.go     reads the segments
//	huffman.go  builds Huffman tables and reads bits
//	scan.go     reads the coefficients of a scan
//	pixels.go   turns coefficients into pixels
package jpeg

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// A marker is 0xff and then one of these bytes.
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

// maxScans limits the work, because a scan of a few bytes can visit every block. Encoders write about ten scans.
const maxScans = 64

// The classes of Huffman table.
const (
	dcClass = 0
	acClass = 1
)

// maxTableID is the highest number that a Huffman table or a quantisation table can have.
const maxTableID = 3

type decoder struct {
	size image.Point
	// side is the width and height of a decoded block: 1, 2, 4 or 8.
	side int
	// slots maps k to the coefficient's index in a decoded block, or to -1 if the coefficient is dropped.
	slots [64]int8
	// lastKept is the highest k that has a slot.
	lastKept    int
	progressive bool
	components  []component
	// mcus counts the MCUs across and down.
	mcus        image.Point
	restartMCUs int // the MCUs between restart markers, or 0 if there are no markers
	quant       [maxTableID + 1]*[64]int32
	huffman     [2][maxTableID + 1]*huffman // by class and ID
	scans       int
	// unstuffed is the buffer of the bit reader, which all scans reuse.
	unstuffed []byte
}

type component struct {
	id, quantID byte
	// sampling counts the component's blocks in one MCU, and blocks counts them in the whole picture.
	sampling, blocks image.Point
	// coefficients holds side*side values for each block.
	coefficients []int16
	// nonzero has a mask for each block, in which bit k is set if that coefficient is not zero.
	// A refinement scan cannot be parsed without knowing this, even for dropped coefficients.
	nonzero []uint64
	// quant is the quantisation table as it was at the component's first scan. It is nil until then.
	quant *[64]int32
}

// Reduced decodes the picture in data with each side divided by factor, rounding up.
// The factor is 2, 4 or 8, and may be 1 for a progressive file.
//
// The caller must have checked size against its limits. The result is nil if the
// file has another size, is damaged, or uses a feature that this package lacks.
func Reduced(data []byte, size image.Point, factor int) image.Image {
	d := &decoder{size: size, side: 8 / factor}
	d.chooseSlots()
	const bodyAt = 4 // after the marker and the length
	rest := data[min(2, len(data)):]
	for len(rest) >= 2 && rest[0] == 0xff {
		marker := rest[1]
		switch {
		case marker == 0xff: // a fill byte
			rest = rest[1:]
			continue
		case marker == endOfImage:
			return d.picture()
		case len(rest) < bodyAt:
			return nil
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < bodyAt || end > len(rest) {
			return nil
		}
		body := rest[bodyAt:end]
		rest = rest[end:]
		var ok bool
		if marker == startOfScan {
			rest, ok = d.readScan(body, rest)
		} else {
			ok = d.readSegment(marker, body)
		}
		if !ok {
			return nil
		}
	}
	return nil
}

// chooseSlots fills d.slots by walking the zigzag order, one diagonal at a time.
func (d *decoder) chooseSlots() {
	k := 0
	for diagonal := range 15 {
		for i := max(0, diagonal-7); i <= min(diagonal, 7); i++ {
			u, v := i, diagonal-i // the horizontal and the vertical frequency
			if diagonal%2 == 1 {
				u, v = v, u
			}
			d.slots[k] = -1
			if u < d.side && v < d.side {
				d.slots[k] = int8(v*d.side + u)
				d.lastKept = k
			}
			k++
		}
	}
}

// readSegment reads any segment but a scan, and reports whether decoding can go on.
func (d *decoder) readSegment(marker byte, body []byte) bool {
	switch marker {
	case baselineFrame, extendedFrame, progressiveFrame:
		d.progressive = marker == progressiveFrame
		isSecondFrame := d.components != nil
		isFullSizeBaseline := d.side == 8 && !d.progressive
		return !isSecondFrame && !isFullSizeBaseline && d.readFrame(body)
	case huffmanTables:
		return d.readHuffman(body)
	case quantTables:
		return d.readQuant(body)
	case restartInterval:
		if len(body) != 2 {
			return false
		}
		d.restartMCUs = int(binary.BigEndian.Uint16(body))
		return true
	case adobe:
		return !declaresRGB(body)
	}
	return marker >= firstApplication // application segments and comments can be skipped
}

// declaresRGB reports whether an Adobe segment says that the components are not transformed to YCbCr.
func declaresRGB(body []byte) bool {
	const transformAt = 11
	return bytes.HasPrefix(body, []byte("Adobe")) && len(body) > transformAt && body[transformAt] == 0
}

// readFrame reads the frame header (T.81, B.2.2), and allocates the coefficients.
func (d *decoder) readFrame(body []byte) bool {
	const (
		componentsAt  = 6
		componentSize = 3
	)
	if len(body) < componentsAt {
		return false
	}
	precision := body[0]
	height := int(binary.BigEndian.Uint16(body[1:]))
	width := int(binary.BigEndian.Uint16(body[3:]))
	count := int(body[5])
	if precision != 8 || image.Pt(width, height) != d.size || len(body) != componentsAt+componentSize*count {
		return false
	}
	for c := range slices.Chunk(body[componentsAt:], componentSize) {
		sampling := image.Pt(int(c[1]>>4), int(c[1]&15))
		d.components = append(d.components, component{id: c[0], sampling: sampling, quantID: c[2]})
	}
	if count == 1 {
		// With one component an MCU is one block, whatever the header says.
		d.components[0].sampling = image.Pt(1, 1)
	} else if !isSupportedYCbCr(d.components) {
		return false
	}
	luma := d.components[0].sampling
	d.mcus = image.Pt(ceilDiv(d.size.X, 8*luma.X), ceilDiv(d.size.Y, 8*luma.Y))
	for i := range d.components {
		c := &d.components[i]
		c.blocks = image.Pt(d.mcus.X*c.sampling.X, d.mcus.Y*c.sampling.Y)
		c.coefficients = make([]int16, c.blocks.X*c.blocks.Y*d.side*d.side)
		if d.progressive && d.side > 1 {
			c.nonzero = make([]uint64, c.blocks.X*c.blocks.Y)
		}
	}
	return true
}

// isSupportedYCbCr reports whether components are Y, Cb and Cr, in a layout that [image.YCbCr] can hold.
func isSupportedYCbCr(components []component) bool {
	if len(components) != 3 || components[0].id == 'R' { // the IDs R, G and B mark an RGB file
		return false
	}
	_, knownRatio := subsampling(components[0].sampling)
	oneBlock := image.Pt(1, 1)
	return knownRatio && components[1].sampling == oneBlock && components[2].sampling == oneBlock
}

// readQuant reads a segment of quantisation tables (T.81, B.2.4).
func (d *decoder) readQuant(body []byte) bool {
	for len(body) > 0 {
		valueBytes := 1 + int(body[0]>>4)
		id := body[0] & 15
		end := 1 + 64*valueBytes
		if valueBytes > 2 || id > maxTableID || len(body) < end {
			return false
		}
		table := new([64]int32)
		for i, b := range body[1:end] {
			k := i / valueBytes
			table[k] = table[k]<<8 | int32(b)
		}
		d.quant[id] = table
		body = body[end:]
	}
	return true
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
