// Package pack compresses 1-bit pictures and animations, so that firmware can
// unpack them with a few hundred bytes of code and no memory but the frame itself.
//
// Each pixel is range-coded, with a probability that its neighbours pick from a
// table. The encoder sees the whole picture, so it fits the table to it.
//
// # Version 1
//
// Data as long as the frames themselves is those frames. Any other is shorter:
//
//	01  record  record ...  CRC
//
// The CRC is CRC-16/CCITT-FALSE of all before it, high byte first; firmware
// skips it. A record starts with its length, as bytes that are added up to the
// first that is not 255. The first record is a model, and so is any that follows
// an empty one. Each other is a frame, coded in the last model before it.
//
// A frame is read in lines, each byte from bit 0 up, padding included. A line
// is a column of [Pages], a row of [RowsLSB], or a row of [RowsMSB] from its last byte.
// The pixel * has these neighbours, which are dark outside the frame:
//
//	two lines back      .  .  s5 .  .
//	the line before     s7 s1 s2 s3 s6
//	this line           s4 s0 *  t2       t0 is * itself. Each t is of the frame
//	the next line       .  .  t1          before, and t2 is dark past a byte's end.
//
// A model is a byte 2^S - 1, and a table of 2^K nibbles, the low one first, where
// K is from 1 to 8. The first S of s0, s1... and then t0, t1, t2 are the bits of
// a number, from the lowest, whose low K bits pick a nibble. Its bit 3 is the
// likely pixel, and the rest is a level L.
//
// The range coder has a 16-bit range and code, which start as 1 and 0. For each pixel:
//
//	while range < 0x8000: double both, and add the next bit to code
//	range -= rare, where rare is (range >> 8) * (2*L*L + L) + 48
//	if code < range, the pixel is the likely one
//	else it is the other: code -= range, and range = rare
//
// Bits are taken from the top of each byte, and are 0 past the end of the record.
package pack

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/codec"
)

// version is the first byte of packed data.
const version = 1

// An Order says how a frame's bytes hold its pixels.
type Order int

// The orders, after the packages that describe them.
const (
	Pages   Order = iota // ssd1306
	RowsMSB              // gfx
	RowsLSB              // xbm
)

// A Shape is the size and the order of frames. Packed data does not hold it,
// so that no damage can make a decoder write outside its buffer.
type Shape struct {
	Width, Height int
	Order         Order
}

// A Walk is the way through a frame. Byte i of a line lies at
// Start + line*LineStep + i*ByteStep.
type Walk struct{ Start, Lines, Bytes, LineStep, ByteStep int }

// Walk returns the numbers that a decoder needs for frames of that shape.
func (s Shape) Walk() Walk {
	row := (s.Width + 7) / 8
	switch s.Order {
	case Pages:
		return Walk{0, s.Width, (s.Height + 7) / 8, 1, s.Width}
	case RowsMSB:
		return Walk{row - 1, s.Height, row, row, -1}
	}
	return Walk{0, s.Height, row, row, 1}
}

func (s Shape) check() error {
	if min(s.Width, s.Height) < 1 || max(s.Width, s.Height) > codec.MaxSide || s.Order < Pages || s.Order > RowsLSB {
		return fmt.Errorf("%dx%d in order %d is no shape: a side is from 1 to %d", s.Width, s.Height, s.Order, codec.MaxSide)
	}
	return nil
}

func (w Walk) size() int { return w.Lines * w.Bytes }

// Encode packs the frames of some animations, one after another. The first
// frame of each needs no other; a later one may need the frame before it.
// If they would not shrink, the result is the frames as they are.
func Encode(s Shape, animations ...[][]byte) ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	w, frames := s.Walk(), slices.Concat(animations...)
	if i := slices.IndexFunc(frames, func(frame []byte) bool { return len(frame) != w.size() }); i >= 0 {
		return nil, fmt.Errorf("frame %d has %d bytes, and %dx%d takes %d", i, len(frames[i]), s.Width, s.Height, w.size())
	}
	data := []byte{version}
	for _, animation := range animations {
		data = w.appendAnimation(data, animation)
	}
	data = binary.BigEndian.AppendUint16(data, crc(data))
	if len(data) < len(frames)*w.size() {
		return data, nil
	}
	return slices.Concat(frames...), nil
}

func (w Walk) appendAnimation(data []byte, frames [][]byte) []byte {
	if len(frames) == 0 {
		return data
	}
	before := func(i int) []byte {
		if i == 0 {
			return make([]byte, w.size())
		}
		return frames[i-1]
	}
	first, later := new(census), new(census)
	var mu sync.Mutex
	inParts(len(frames), func(from, to int) {
		var own census
		contexts := make([]context, 8*w.size())
		for i := from; i < to; i++ {
			w.survey(contexts, frames[i], before(i))
			if i == 0 {
				first.count(contexts)
			} else {
				own.count(contexts)
			}
		}
		mu.Lock()
		defer mu.Unlock()
		later.add(&own)
	})
	models := chooseModels(first, later, len(frames) > 1)
	records := make([][]byte, len(frames))
	inParts(len(frames), func(from, to int) {
		contexts := make([]context, 8*w.size())
		for i := from; i < to; i++ {
			w.survey(contexts, frames[i], before(i))
			records[i] = encodeFrame(models[min(i, len(models)-1)], contexts)
		}
	})
	for i, record := range records {
		if i < len(models) {
			if len(data) > 1 {
				data = appendRecord(data, nil)
			}
			data = appendRecord(data, models[i].bytes())
		}
		data = appendRecord(data, record)
	}
	return data
}

// inParts shares the frames of a long animation among the processors.
func inParts(frames int, work func(from, to int)) {
	const worthwhile = 64
	parts := min(runtime.GOMAXPROCS(0), 1+frames/worthwhile)
	var others sync.WaitGroup
	for i := 1; i < parts; i++ {
		others.Go(func() { work(frames*i/parts, frames*(i+1)/parts) })
	}
	work(0, frames/parts)
	others.Wait()
}

func appendRecord(data, record []byte) []byte {
	data = append(data, bytes.Repeat([]byte{0xff}, len(record)/0xff)...)
	return append(append(data, byte(len(record)%0xff)), record...)
}

func cutRecord(data []byte) (record, rest []byte, ok bool) {
	full := slices.IndexFunc(data, func(b byte) bool { return b != 0xff })
	if full < 0 {
		return nil, nil, false
	}
	length, rest := 0xff*full+int(data[full]), data[full+1:]
	if length > len(rest) {
		return nil, nil, false
	}
	return rest[:length], rest[length:], true
}

var errDamaged = errors.New("the packed picture is damaged; generate it again")

// Decode returns the count frames in data.
func Decode(data []byte, s Shape, count int) ([][]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	w, body := s.Walk(), len(data)-2
	switch {
	case len(data)%w.size() == 0 && len(data)/w.size() == count:
		return slices.Collect(slices.Chunk(slices.Clone(data), w.size())), nil
	case body < 1 || crc(data[:body]) != binary.BigEndian.Uint16(data[body:]):
		return nil, errDamaged
	case data[0] != version:
		return nil, fmt.Errorf("the picture is packed in version %d, and this reads version %d; use a newer pixbake", data[0], version)
	}
	var frames [][]byte
	var m *model
	buffer := make([]byte, w.size())
	for rest := data[1:body]; len(rest) > 0; {
		var record []byte
		var whole bool
		switch record, rest, whole = cutRecord(rest); {
		case !whole || len(frames) == count:
			return nil, errDamaged
		case len(record) == 0:
			m = nil
		case m == nil:
			m = parseModel(record)
			if m == nil {
				return nil, errDamaged
			}
		default:
			w.decodeFrame(buffer, m, record)
			frames = append(frames, slices.Clone(buffer))
		}
	}
	if len(frames) != count {
		return nil, fmt.Errorf("the packed picture has %d frames, not %d", len(frames), count)
	}
	return frames, nil
}

func crc(data []byte) uint16 {
	const polynomial = 0x1021
	sum := uint16(0xffff)
	for _, b := range data {
		sum ^= uint16(b) << 8
		for range 8 {
			sum = sum<<1 ^ sum>>15*polynomial
		}
	}
	return sum
}
