package imagefile

import (
	"encoding/binary"
	"hash/crc32"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/imagefile/inflate"
)

// decodePlainPNG reads the PNGs that most tools write, 8-bit RGB or RGBA without
// interlacing, in much less time than image/png takes. For any other file,
// or any doubt about one, it returns nil, and image/png has the last word.
func decodePlainPNG(data []byte, size image.Point) image.Image {
	// The stream is a copy, and a doubt leaves a whole picture behind: too much for one near the limits.
	const mostPixels = 32_000_000
	if area(size) > mostPixels {
		return nil
	}
	channels, stream := plainPNGStream(data)
	if stream == nil {
		return nil
	}
	// A row comes as its filter's number and then its bytes. The rows are unpacked into the
	// end of the picture's own memory, where the finished ones never catch up with them.
	memory := make([]byte, (4*size.X+1)*size.Y, (4*size.X+1)*size.Y+1)
	rows := memory[(4-channels)*size.X*size.Y:]
	if !inflate.Zlib(rows, stream) {
		return nil
	}
	img := &image.NRGBA{Pix: memory[:4*size.X*size.Y], Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
	// These two start with a pixel of zeros.
	length := channels * (1 + size.X)
	above, row := make([]byte, length, length+1), make([]byte, length, length+1)
	for y := range size.Y {
		if filtered := rows[y*(1+channels*size.X):]; !unfilter(filtered[0], row, above, filtered[1:], channels) {
			return nil
		}
		storeRow(img.Pix[y*img.Stride:][:img.Stride], row[channels:])
		above, row = row, above
	}
	if channels == 3 {
		return (*image.RGBA)(img) // which says that it is opaque
	}
	return img
}

// plainPNGStream returns the compressed rows of a plain PNG, and the bytes in its pixels.
func plainPNGStream(data []byte) (channels int, stream []byte) {
	previous, at := "", len(pngSignature)
	for name, content := range pngChunks(data) {
		covered := data[at+4:][:4+len(content)]
		at += pngFraming + len(content)
		if crc32.ChecksumIEEE(covered) != binary.BigEndian.Uint32(data[at-4:]) {
			return 0, nil
		}
		switch {
		case name == "IHDR" && previous == "" && len(content) == 13:
			// The depth, the colour type, the compression, the filtering and the interlacing.
			switch string(content[8:]) {
			case "\x08\x02\x00\x00\x00":
				channels = 3
			case "\x08\x06\x00\x00\x00":
				channels = 4
			}
		case name == "IDAT" && stream == nil:
			stream = slices.Clip(content) // so that an append leaves data alone
		case name == "IDAT" && previous == name:
			stream = append(stream, content...)
		case name == "IEND" && len(content) == 0:
			return channels, stream
		case name[0] < 'a' || name == "tRNS": // a capital marks a chunk that bears on the pixels
			return 0, nil
		}
		previous = name
		if channels == 0 {
			return 0, nil
		}
	}
	return 0, nil
}

// unfilter fills row from the start of filtered. It and the row above start with
// a pixel of n zeros, and all three have room for a byte more than they hold.
func unfilter(filter byte, row, above, filtered []byte, n int) bool {
	const none, sub, up, average, paeth = 0, 1, 2, 3, 4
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
			left = (spread(filtered[i-n:i-n+4]) + (left+spread(above[i:i+4]))/2&lowBytes) & lowBytes
			left.store(row[i : i+4])
		}
	case paeth:
		for i := n; i < len(row); i += n {
			top := spread(above[i : i+4])
			if top != corner { // else, as in any flat area, the prediction is left
				left = predict(left, top, corner)
			}
			left, corner = (spread(filtered[i-n:i-n+4])+left)&lowBytes, top
			left.store(row[i : i+4])
		}
	default:
		return false
	}
	return true
}

// addBytes fills sum with a + b, eight bytes at a time and with no carry between them.
func addBytes(sum, a, b []byte) {
	const topBits = 0x8080_8080_8080_8080
	for ; len(sum) >= 8 && len(a) >= 8 && len(b) >= 8; sum, a, b = sum[8:], a[8:], b[8:] {
		x, y := binary.LittleEndian.Uint64(a), binary.LittleEndian.Uint64(b)
		binary.LittleEndian.PutUint64(sum, (x&^topBits+y&^topBits)^(x^y)&topBits)
	}
	for i := range sum {
		sum[i] = a[i] + b[i]
	}
}

// lanes holds the four channels of a pixel in 16 bits each, so that one operation serves them all.
type lanes uint64

const lowBytes, highBits lanes = 0x00ff_00ff_00ff_00ff, 0x8000_8000_8000_8000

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

// predict returns the neighbour nearest to left + top - corner. That is the greater
// of the first two if corner is in the lowest third between them or below, the lesser
// if it is in the highest third or above, and else corner.
func predict(left, top, corner lanes) lanes {
	swap := (left ^ top) & atLeast(left, top)
	low, high := left^swap, top^swap
	nearest := corner ^ (corner^low)&atLeast(3*corner, left+top+high)
	return nearest ^ (nearest^high)&atLeast(left+top+low, 3*corner)
}

func storeRow(rgba, row []byte) {
	if len(row) == len(rgba) {
		copy(rgba, row)
		return
	}
	for ; len(row) >= 3 && len(rgba) >= 4; row, rgba = row[3:], rgba[4:] {
		rgba[0], rgba[1], rgba[2], rgba[3] = row[0], row[1], row[2], 0xff
	}
}
