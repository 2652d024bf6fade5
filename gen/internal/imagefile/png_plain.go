package imagefile

import (
	"encoding/binary"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/imagefile/inflate"
)

// decodePlainPNG is a fast path for the PNGs that most tools write: 8-bit RGB or
// RGBA without interlacing. It returns nil for any other file and for any
// error, and the caller then falls back to image/png.
func decodePlainPNG(data []byte, size image.Point) image.Image {
	// The fast path copies the compressed stream, and a fallback leaves a whole picture
	// as garbage. That is too much extra memory for a picture near the limits.
	const maxPlainPixels = 32_000_000
	if area(size) > maxPlainPixels {
		return nil
	}
	channels, stream := plainPNGStream(data)
	if stream == nil {
		return nil
	}
	// A filtered row is a filter type and then the row's bytes. To save a buffer, the filtered rows are
	// inflated into the end of the picture's own memory. Finished rows never overtake unread rows.
	stride := 4 * size.X
	filteredStride := 1 + channels*size.X
	length := (stride + 1) * size.Y
	memory := make([]byte, length, length+1)
	filteredRows := memory[length-filteredStride*size.Y:]
	if !inflate.Zlib(filteredRows, stream) {
		return nil
	}
	img := &image.NRGBA{Pix: memory[:stride*size.Y], Stride: stride, Rect: image.Rectangle{Max: size}}

	rowLength := channels * (1 + size.X) // see unfilter for the extra pixel and the extra capacity
	above := make([]byte, rowLength, rowLength+1)
	row := make([]byte, rowLength, rowLength+1)
	for y := range size.Y {
		filtered := filteredRows[y*filteredStride:]
		if !unfilter(filtered[0], row, above, filtered[1:], channels) {
			return nil
		}
		storeRow(img.Pix[y*stride:][:stride], row[channels:])
		above, row = row, above
	}
	if channels == 3 {
		return (*image.RGBA)(img) // the type that image/png uses for an opaque picture
	}
	return img
}

// plainPNGStream returns the number of channels and the zlib stream of a PNG.
// The stream is nil if the file does not qualify for the fast path.
func plainPNGStream(data []byte) (channels int, stream []byte) {
	previous := ""
	offset := len(pngSignature)
	for name, content := range pngChunks(data) {
		chunk := data[offset:][:pngChunkOverhead+len(content)]
		offset += len(chunk)
		if !hasValidCRC(chunk) {
			return 0, nil
		}
		isCritical := name[0] < 'a' // the name starts with a capital letter
		switch {
		case name == "IHDR" && previous == "":
			channels = plainPNGChannels(content)
		case name == "IDAT" && stream == nil:
			stream = slices.Clip(content) // so that append does not write into data
		case name == "IDAT" && previous == name:
			stream = append(stream, content...)
		case name == "IEND" && len(content) == 0:
			return channels, stream
		case isCritical, name == "tRNS":
			return 0, nil
		}
		if channels == 0 {
			return 0, nil
		}
		previous = name
	}
	return 0, nil
}

// plainPNGChannels returns 3 or 4 if an IHDR chunk qualifies for the fast path, and otherwise 0.
func plainPNGChannels(header []byte) int {
	if len(header) != 13 {
		return 0
	}
	// After the size come the bit depth, the colour type, and the compression, filter and interlace methods.
	switch [5]byte(header[8:]) {
	case [5]byte{8, pngRGB, 0, 0, 0}:
		return 3
	case [5]byte{8, pngRGBA, 0, 0, 0}:
		return 4
	}
	return 0
}

// unfilter reverses the filter of one row, and reports whether the filter type is valid.
//
// A pixel has n bytes. Both row and above start with an extra pixel of zeros. Pixels are read and
// written four bytes at a time, so all three slices need one byte of spare capacity.
func unfilter(filter byte, row, above, filtered []byte, n int) bool {
	const (
		none = iota
		sub
		up
		average
		paeth
	)
	var left, corner lanes
	switch filter {
	case none:
		copy(row[n:], filtered)
	case up:
		addBytes(row[n:], above[n:], filtered)
	case sub:
		for i := n; i < len(row); i += n {
			left = (spread(filtered[i-n:i-n+4]) + left) & lowBytes
			left.store(row[i : i+4])
		}
	case average:
		for i := n; i < len(row); i += n {
			mean := (left + spread(above[i:i+4])) / 2 & lowBytes
			left = (spread(filtered[i-n:i-n+4]) + mean) & lowBytes
			left.store(row[i : i+4])
		}
	case paeth:
		for i := n; i < len(row); i += n {
			top := spread(above[i : i+4])
			// If top equals corner, as it does in a flat area, the prediction is always left.
			if top != corner {
				left = predict(left, top, corner)
			}
			left = (spread(filtered[i-n:i-n+4]) + left) & lowBytes
			corner = top
			left.store(row[i : i+4])
		}
	default:
		return false
	}
	return true
}

// addBytes sets sum[i] to a[i] + b[i], eight bytes at a time.
func addBytes(sum, a, b []byte) {
	const topBits = 0x8080_8080_8080_8080
	for ; len(sum) >= 8 && len(a) >= 8 && len(b) >= 8; sum, a, b = sum[8:], a[8:], b[8:] {
		x, y := binary.LittleEndian.Uint64(a), binary.LittleEndian.Uint64(b)
		// The top bits are added separately, by XOR, so that no carry crosses into the next byte.
		lowSums := x&^topBits + y&^topBits
		binary.LittleEndian.PutUint64(sum, lowSums^(x^y)&topBits)
	}
	for i := range sum {
		sum[i] = a[i] + b[i]
	}
}

// lanes holds the four channels of a pixel in 16 bits each, so that one integer operation
// works on all four (SIMD within a register).
type lanes uint64

const (
	lowBytes lanes = 0x00ff_00ff_00ff_00ff
	highBits lanes = 0x8000_8000_8000_8000
)

// spread loads four bytes into lanes, in the order 0, 2, 1, 3. [lanes.store] reverses it.
func spread(pixel []byte) lanes {
	v := lanes(binary.LittleEndian.Uint32(pixel))
	return (v | v<<24) & lowBytes
}

func (l lanes) store(pixel []byte) { binary.LittleEndian.PutUint32(pixel, uint32(l|l>>24)) }

// atLeast returns a mask of the lanes in which a is at least b.
func atLeast(a, b lanes) lanes {
	signs := ((a | highBits) - b) & highBits
	return signs - signs>>15
}

// predict is the Paeth predictor, without branches. It returns the neighbour that is nearest to left + top - corner.
//
// Let low and high be the smaller and the larger of left and top, and divide the range between them into
// thirds. The result is high if corner is in the lowest third or below it, low if corner is in the highest
// third or above it, and otherwise corner.
func predict(left, top, corner lanes) lanes {
	swap := (left ^ top) & atLeast(left, top)
	low, high := left^swap, top^swap
	// a ^ (a^b)&mask selects b where mask is set, and a elsewhere.
	nearest := corner ^ (corner^low)&atLeast(3*corner, left+top+high)
	return nearest ^ (nearest^high)&atLeast(left+top+low, 3*corner)
}

// storeRow copies a row of RGB or RGBA pixels into rgba.
func storeRow(rgba, row []byte) {
	if len(row) == len(rgba) {
		copy(rgba, row)
		return
	}
	for ; len(row) >= 3 && len(rgba) >= 4; row, rgba = row[3:], rgba[4:] {
		rgba[0], rgba[1], rgba[2], rgba[3] = row[0], row[1], row[2], 0xff
	}
}
