package tiff

import (
	"bufio"
	"bytes"
	"errors"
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

// readBlocks decodes every strip or tile into its place in pix.
func (f *File) readBlocks(pix []byte) error {
	across := (f.Size.X + f.Block.X - 1) / f.Block.X
	down := (f.Size.Y + f.Block.Y - 1) / f.Block.Y
	offsets, lengths, err := f.locateBlocks(across * down * f.planes)
	if err != nil {
		return err
	}
	stride := f.Size.X * f.PixelBytes()
	samples := make([]uint16, f.Block.X*f.samples/f.planes)
	row := make([]byte, (len(samples)*f.bits+7)/8)
	for i, offset := range offsets {
		left := i % across * f.Block.X
		top := i / across % down * f.Block.Y
		plane := i / (across * down)
		data := f.tags.file[min(offset, len(f.tags.file)):]
		rows, err := f.decompress(data[:min(lengths[i], len(data))])
		if err != nil {
			return err
		}
		for y := top; y < min(top+f.Block.Y, f.Size.Y); y++ {
			if _, err := io.ReadFull(rows, row); err != nil {
				return err
			}
			f.unpackSamples(samples, row)
			f.store(pix[y*stride:][left*f.PixelBytes():stride], samples, plane)
		}
		// A zlib reader verifies its checksum only when it reaches the end of the stream.
		if _, isZlib := rows.(zlib.Resetter); isZlib {
			_, err := io.CopyN(io.Discard, rows, int64(len(row))*int64(f.Block.Y))
			if errors.Is(err, zlib.ErrChecksum) {
				return err
			}
		}
	}
	return nil
}

// locateBlocks returns the offset and the length in the file of each of count blocks.
func (f *File) locateBlocks(count int) (offsets, lengths []int, err error) {
	// Some tiled files list their tiles under the tags for strips.
	offsets = f.tags.numbers(tagStripOffsets, count)
	lengths = f.tags.numbers(tagStripLengths, count)
	if tileOffsets := f.tags.numbers(tagTileOffsets, count); f.tiled && tileOffsets != nil {
		offsets = tileOffsets
		lengths = f.tags.numbers(tagTileLengths, count)
	}
	switch {
	case f.tags.truncated:
		return nil, nil, io.ErrUnexpectedEOF
	case len(offsets) < count || len(lengths) < count:
		return nil, nil, errors.New("it lists too few strips or tiles")
	}
	return offsets, lengths, nil
}

// decompress returns a reader for the rows of a block.
func (f *File) decompress(data []byte) (io.Reader, error) {
	var r io.Reader = bytes.NewReader(data)
	if f.lsbFirst {
		r = bitReverser{r}
	}
	// Invert gives the bits as they are coded. The photometric interpretation is applied later.
	fax := &ccitt.Options{Invert: true}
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
		return &packBitsReader{source: bufio.NewReader(r)}, nil
	}
	return r, nil
}

// A bitReverser reverses the order of the bits in each byte that it reads.
type bitReverser struct{ io.Reader }

func (r bitReverser) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	for i, b := range p[:n] {
		p[i] = bits.Reverse8(b)
	}
	return n, err
}

// A packBitsReader decompresses PackBits. A control byte n below 128 is followed by n+1 literal bytes.
// A control byte n above 128 is followed by one byte, which is repeated 257-n times.
type packBitsReader struct {
	source *bufio.Reader
	run    []byte
	buffer [128]byte
}

func (r *packBitsReader) Read(p []byte) (int, error) {
	for len(r.run) == 0 {
		control, err := r.source.ReadByte()
		switch {
		case err != nil:
		case control < 128:
			r.run = r.buffer[:control+1]
			_, err = io.ReadFull(r.source, r.run)
		case control > 128:
			var value byte
			value, err = r.source.ReadByte()
			r.run = r.buffer[:257-int(control)]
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

// unpackSamples splits a stored row into samples, and undoes the predictor.
func (f *File) unpackSamples(samples []uint16, row []byte) {
	mask := uint16(1<<f.bits - 1)
	if f.bits == 16 {
		for i := range samples {
			samples[i] = f.tags.order.Uint16(row[2*i:])
		}
	} else {
		buffer, bufferedBits := 0, 0
		for i := range samples {
			for ; bufferedBits < f.bits; bufferedBits += 8 {
				buffer = buffer<<8 | int(row[0])
				row = row[1:]
			}
			bufferedBits -= f.bits
			samples[i] = uint16(buffer>>bufferedBits) & mask
		}
	}
	if f.differenced {
		perPixel := f.samples / f.planes
		for i := perPixel; i < len(samples); i++ {
			samples[i] = (samples[i] + samples[i-perPixel]) & mask
		}
	}
}

// store scales one row of a plane's samples to 8 or 16 bits, and writes them into the
// decoded pixels of line. It stops when either the samples or the pixels run out.
func (f *File) store(line []byte, samples []uint16, plane int) {
	const alphaChannel = 3
	perPixel := f.samples / f.planes
	pixelBytes := f.PixelBytes()
	is16Bit := f.channelBytes() == 2
	maxValue := uint32(1<<f.bits - 1)
	for first := range perPixel {
		channel := plane + first
		isAlpha := channel == f.colors && f.alpha != noAlpha
		if isAlpha {
			channel = alphaChannel
		} else if channel >= f.colors {
			return // other extra samples are ignored
		}
		inverted := f.photometric == whiteIsZero && !isAlpha
		isIndex := f.photometric == paletted && !isAlpha
		at := channel * f.channelBytes()
		for i := first; i < len(samples) && at < len(line); i += perPixel {
			value := uint32(samples[i])
			if inverted {
				value = maxValue - value
			}
			switch {
			case f.bits == 8 || isIndex:
				line[at] = byte(value)
			case is16Bit:
				value = value * 0xffff / maxValue
				line[at], line[at+1] = byte(value>>8), byte(value)
			default:
				line[at] = byte(value * 0xff / maxValue)
			}
			at += pixelBytes
		}
	}
}
