package lvgl

import (
	"encoding/binary"
	"image/color"
)

// encodeRow encodes pixels, which are the bytes R G B A, into row. row must be all zeros.
func (f Format) encodeRow(row, pixels []byte) {
	bits := f.info().bits
	if f.onlyAlpha() {
		for x := range len(pixels) / 4 {
			setLevel(row, x, bits, nearestLevel(pixels[4*x+3], bits))
		}
		return
	}
	straightAlpha := f == ARGB8888 || f == ARGB8565 || f == RGB565A8 || f == AL88
	for ; len(pixels) >= 4; pixels, row = pixels[4:], row[bits/8:] {
		r, g, b, a := pixels[0], pixels[1], pixels[2], pixels[3]
		if !straightAlpha && a != 0xff {
			r, g, b = multiply(r, a), multiply(g, a), multiply(b, a)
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

// pixel decodes the first pixel of data. f must be a colour or grey format without a palette.
func (f Format) pixel(data []byte) color.NRGBA {
	switch f {
	case RGB565, RGB565A8:
		return unpack565(binary.LittleEndian.Uint16(data), 0xff)
	case RGB565Swapped:
		return unpack565(binary.BigEndian.Uint16(data), 0xff)
	case ARGB8565:
		return unpack565(binary.LittleEndian.Uint16(data), data[2])
	case ARGB8888:
		return color.NRGBA{R: data[2], G: data[1], B: data[0], A: data[3]}
	case ARGB8888Premultiplied:
		a := data[3]
		return color.NRGBA{R: unmultiply(data[2], a), G: unmultiply(data[1], a), B: unmultiply(data[0], a), A: a}
	case L8:
		return color.NRGBA{R: data[0], G: data[0], B: data[0], A: 0xff}
	case AL88:
		return color.NRGBA{R: data[0], G: data[0], B: data[0], A: data[1]}
	}
	return color.NRGBA{R: data[2], G: data[1], B: data[0], A: 0xff}
}

func pack565(r, g, b byte) uint16 { return uint16(r>>3)<<11 | uint16(g>>2)<<5 | uint16(b>>3) }

// unpack565 repeats a channel's bits to fill its byte, so that white stays white.
func unpack565(v uint16, a byte) color.NRGBA {
	r, g, b := byte(v>>11)<<3, byte(v>>5)<<2, byte(v)<<3
	return color.NRGBA{R: r | r>>5, G: g | g>>6, B: b | b>>5, A: a}
}

// luma weighs the channels as BT.601 does, in 256ths.
func luma(r, g, b byte) byte { return byte((77*int(r) + 150*int(g) + 29*int(b) + 128) >> 8) }

// multiply returns v * alpha/255, rounded.
func multiply(v, alpha byte) byte { return byte((int(v)*int(alpha) + 127) / 255) }

// unmultiply undoes multiply.
func unmultiply(v, alpha byte) byte {
	return byte(min((int(v)*255+int(alpha)/2)/max(int(alpha), 1), 0xff))
}

// levelStep returns the difference in alpha between two adjacent levels, at 1, 2, 4 or 8 bits per pixel.
func levelStep(bits int) byte { return byte(0xff / (1<<bits - 1)) }

// nearestLevel rounds alpha to a level from 0 to 2^bits - 1.
func nearestLevel(alpha byte, bits int) byte { return multiply(alpha, 1<<bits-1) }

// level returns pixel i of a row that has 1, 2, 4 or 8 bits per pixel.
func level(row []byte, i, bits int) byte { return row[i*bits/8] << (i * bits % 8) >> (8 - bits) }

// setLevel sets pixel i of such a row. The pixel must still be 0.
func setLevel(row []byte, i, bits int, v byte) { row[i*bits/8] |= v << (8 - bits - i*bits%8) }
