package tiff

import (
	"bufio"
	"bytes"
	"errors"
	"image"
	"io"
	"math/bits"

	"github.com/klauspost/compress/zlib"
	"golang.org/x/image/ccitt"
	"golang.org/x/image/tiff/lzw"
)

// The compressions that can be read.
const (
	uncompressed = 1
	group3       = 3
	group4       = 4
	lzwCodes     = 5
	deflate      = 8
	packBits     = 32773
	oldDeflate   = 32946
)

// readBlocks puts the samples of every strip or tile in their places in pix.
func (f *File) readBlocks(pix []byte) error {
	across, down := (f.Size.X+f.Block.X-1)/f.Block.X, (f.Size.Y+f.Block.Y-1)/f.Block.Y
	count := across * down * f.planes
	offsets, lengths := f.tags.numbers(tagStripOffsets, count), f.tags.numbers(tagStripLengths, count)
	if tiles := f.tags.numbers(tagTileOffsets, count); f.tiled && tiles != nil {
		offsets, lengths = tiles, f.tags.numbers(tagTileLengths, count)
	}
	switch {
	case f.tags.cut:
		return io.ErrUnexpectedEOF
	case len(offsets) < count || len(lengths) < count:
		return errors.New("it lists too few strips or tiles")
	}
	row := make([]byte, (f.Block.X*f.samples/f.planes*f.bits+7)/8)
	values := make([]uint16, f.Block.X*f.samples/f.planes)
	for i, offset := range offsets {
		corner := image.Pt(i%across*f.Block.X, i/across%down*f.Block.Y)
		data := f.tags.file[min(offset, len(f.tags.file)):]
		rows, err := f.unpack(data[:min(lengths[i], len(data))])
		if err != nil {
			return err
		}
		for y := corner.Y; y < min(corner.Y+f.Block.Y, f.Size.Y); y++ {
			if _, err := io.ReadFull(rows, row); err != nil {
				return err
			}
			f.split(values, row)
			f.store(pix[y*f.Size.X*f.PixelBytes():][corner.X*f.PixelBytes():f.Size.X*f.PixelBytes()], values, i/(across*down))
		}
		if _, sums := rows.(zlib.Resetter); sums { // a checksum is tested at the end
			if _, err := io.CopyN(io.Discard, rows, int64(len(row))*int64(f.Block.Y)); errors.Is(err, zlib.ErrChecksum) {
				return err
			}
		}
	}
	return nil
}

// unpack returns the rows of a block.
func (f *File) unpack(data []byte) (io.Reader, error) {
	var r io.Reader = bytes.NewReader(data)
	if f.backwards {
		r = backwardsReader{r}
	}
	fax := &ccitt.Options{Invert: true} // which gives the bits as they are coded, whatever they stand for
	switch f.compression {
	case group3:
		return ccitt.NewReader(r, ccitt.MSB, ccitt.Group3, f.Block.X, f.Block.Y, fax), nil
	case group4:
		return ccitt.NewReader(r, ccitt.MSB, ccitt.Group4, f.Block.X, f.Block.Y, fax), nil
	case lzwCodes:
		return lzw.NewReader(r, lzw.MSB, 8), nil
	case deflate, oldDeflate:
		return zlib.NewReader(r)
	case packBits:
		return &runReader{source: bufio.NewReader(r)}, nil
	}
	return r, nil
}

// A backwardsReader reads bytes whose first bit is the lowest.
type backwardsReader struct{ io.Reader }

func (r backwardsReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	for i, b := range p[:n] {
		p[i] = bits.Reverse8(b)
	}
	return n, err
}

// A runReader undoes PackBits.
type runReader struct {
	source *bufio.Reader
	run    []byte
	room   [128]byte
}

func (r *runReader) Read(p []byte) (int, error) {
	for len(r.run) == 0 {
		head, err := r.source.ReadByte()
		switch {
		case err != nil:
		case head < 128:
			r.run = r.room[:head+1]
			_, err = io.ReadFull(r.source, r.run)
		case head > 128:
			var value byte
			value, err = r.source.ReadByte()
			r.run = r.room[:257-int(head)]
			for i := range r.run {
				r.run[i] = value
			}
		}
		if err != nil {
			return 0, err
		}
	}
	n := copy(p, r.run)
	r.run = r.run[n:]
	return n, nil
}

// split takes a row apart into its samples.
func (f *File) split(values []uint16, row []byte) {
	mask := uint16(1<<f.bits - 1)
	if f.bits == 16 {
		for i := range values {
			values[i] = f.tags.order.Uint16(row[2*i:])
		}
	} else {
		window, held := 0, 0
		for i := range values {
			for ; held < f.bits; held += 8 {
				window, row = window<<8|int(row[0]), row[1:]
			}
			held -= f.bits
			values[i] = uint16(window>>held) & mask
		}
	}
	if step := f.samples / f.planes; f.differenced {
		for i := step; i < len(values); i++ {
			values[i] = (values[i] + values[i-step]) & mask
		}
	}
}

// store puts a row of one plane's samples into the pixels from line on, as far as both go.
func (f *File) store(line []byte, values []uint16, plane int) {
	step, size, deep, most := f.samples/f.planes, f.PixelBytes(), f.depth() == 2, uint32(1<<f.bits-1)
	for first := range step {
		channel := plane + first
		isAlpha := channel == f.colors && f.alpha != 0
		if isAlpha {
			channel = 3
		} else if channel >= f.colors {
			return
		}
		inverted, isIndex := f.photometric == whiteIsZero && !isAlpha, f.photometric == paletted && !isAlpha
		for i, at := first, channel*f.depth(); i < len(values) && at < len(line); i, at = i+step, at+size {
			value := uint32(values[i])
			if inverted {
				value = most - value
			}
			switch {
			case f.bits == 8 || isIndex:
				line[at] = byte(value)
			case deep:
				value = value * 0xffff / most
				line[at], line[at+1] = byte(value>>8), byte(value)
			default:
				line[at] = byte(value * 0xff / most)
			}
		}
	}
}
