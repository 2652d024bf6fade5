package lvgl

import (
	"encoding/binary"
	"image/color"
)

// encodeRow fills row, which is zero, from pixels of R G B A.
func (f Format) encodeRow(row, pixels []byte) {
	bits := f.info().bits
	if f.onlyAlpha() {
		for x := range len(pixels) / 4 {
			setLevel(row, x, bits, nearestLevel(pixels[4*x+3], bits))
		}
		return
	}
	straight := f == ARGB8888 || f == ARGB8565 || f == RGB565A8 || f == AL88
	for ; len(pixels) >= 4; pixels, row = pixels[4:], row[bits/8:] {
		r, g, b, a := pixels[0], pixels[1], pixels[2], pixels[3]
		if !straight && a != 0xff {
			r, g, b = times(r, a), times(g, a), times(b, a)
		}
		switch f {
		case RGB565, RGB565A8:
			binary.LittleEndian.PutUint16(row, pack565(r, g, b))
		case RGB565Swapped:
			binary.BigEndian.PutUint16(row, pack565(r, g, b))
		case ARGB8565:
			binary.LittleEndian.PutUint16(row, pack565(r, g, b))
			row[2] = a
		case RGB888:
			row[0], row[1], row[2] = b, g, r
		case XRGB8888:
			row[0], row[1], row[2], row[3] = b, g, r, 0xff
		case ARGB8888, ARGB8888Premultiplied:
			row[0], row[1], row[2], row[3] = b, g, r, a
		case L8:
			row[0] = luma(r, g, b)
		case AL88:
			row[0], row[1] = luma(r, g, b), a
		}
	}
}

// pixel returns the colour that data starts with, in a format of whole bytes.
func (f Format) pixel(data []byte) color.NRGBA {
	switch f {
	case RGB565, RGB565A8:
		return unpack565(binary.LittleEndian.Uint16(data), 0xff)
	case RGB565Swapped:
		return unpack565(binary.BigEndian.Uint16(data), 0xff)
	case ARGB8565:
		return unpack565(binary.LittleEndian.Uint16(data), data[2])
	case ARGB8888:
		return color.NRGBA{data[2], data[1], data[0], data[3]}
	case ARGB8888Premultiplied:
		a := data[3]
		return color.NRGBA{unmultiply(data[2], a), unmultiply(data[1], a), unmultiply(data[0], a), a}
	case L8:
		return color.NRGBA{data[0], data[0], data[0], 0xff}
	case AL88:
		return color.NRGBA{data[0], data[0], data[0], data[1]}
	}
	return color.NRGBA{data[2], data[1], data[0], 0xff}
}

func pack565(r, g, b byte) uint16 { return uint16(r>>3)<<11 | uint16(g>>2)<<5 | uint16(b>>3) }

// unpack565 repeats a channel's bits to fill its byte, so that white stays white.
func unpack565(v uint16, a byte) color.NRGBA {
	r, g, b := byte(v>>11)<<3, byte(v>>5)<<2, byte(v)<<3
	return color.NRGBA{r | r>>5, g | g>>6, b | b>>5, a}
}

// luma weighs the channels as BT.601 does, in 256ths.
func luma(r, g, b byte) byte { return byte((77*int(r) + 150*int(g) + 29*int(b) + 128) >> 8) }

func times(v, alpha byte) byte { return byte((int(v)*int(alpha) + 127) / 255) }

// unmultiply undoes times.
func unmultiply(v, alpha byte) byte {
	return byte(min((int(v)*255+int(alpha)/2)/max(int(alpha), 1), 0xff))
}

// levelStep returns the alpha between one level of 1, 2, 4 or 8 bits and the next.
func levelStep(bits int) byte { return byte(0xff / (1<<bits - 1)) }

func nearestLevel(alpha byte, bits int) byte { return times(alpha, 1<<bits-1) }

// level returns value i of a row that has 1, 2, 4 or 8 bits for each.
func level(row []byte, i, bits int) byte { return row[i*bits/8] << (i * bits % 8) >> (8 - bits) }

func setLevel(row []byte, i, bits int, v byte) { row[i*bits/8] |= v << (8 - bits - i*bits%8) }
