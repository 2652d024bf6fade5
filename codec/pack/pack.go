package pack

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/codec/internal/advice"
)

const (
	version = 1 // the first byte of packed data
	crcSize = 2
	// moreLength is a byte of a record's length that is followed by another.
	moreLength = 0xff
)

var errDamaged = &advice.Error{Cause: "the packed picture is damaged", Fix: "generate it again"}

// Encode packs the frames of some animations, one animation after another. A
// still picture is an animation of one frame. Each animation gets its own models,
// so pass frames that look different, such as a picture and its mask, separately.
//
// The first frame of each animation decodes on its own. A later frame may need
// the previous frame still in the buffer. If packing would save nothing, the
// result is the frames as they are.
func Encode(s Shape, animations ...[][]byte) ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	w := s.Walk()
	frames := slices.Concat(animations...)
	for i, frame := range frames {
		if len(frame) != w.frameSize() {
			return nil, fmt.Errorf("frame %d has %d bytes, and %dx%d takes %d",
				i, len(frame), s.Width, s.Height, w.frameSize())
		}
	}

	data := []byte{version}
	for _, animation := range animations {
		data = w.appendAnimation(data, animation)
	}
	data = binary.BigEndian.AppendUint16(data, crc(data))
	if len(data) >= len(frames)*w.frameSize() {
		return slices.Concat(frames...), nil
	}
	return data, nil
}

// appendAnimation appends the records of an animation's models and frames.
func (w *Walk) appendAnimation(data []byte, frames [][]byte) []byte {
	if len(frames) == 0 {
		return data
	}
	first, later := w.countPixels(frames)
	firstModel, laterModel := chooseModels(first, later, len(frames))
	records := w.encodeFrames(frames, firstModel, laterModel)

	data = appendModel(data, firstModel)
	data = appendRecord(data, records[0])
	if laterModel != firstModel {
		data = appendModel(data, laterModel)
	}
	for _, record := range records[1:] {
		data = appendRecord(data, record)
	}
	return data
}

// appendModel appends the record of m. An empty record announces every model but the first.
func appendModel(data []byte, m *model) []byte {
	const versionSize = 1
	if len(data) > versionSize {
		data = appendRecord(data, nil)
	}
	return appendRecord(data, m.record())
}

// countPixels is the first pass. It returns the histograms of the first frame and of all later frames.
func (w *Walk) countPixels(frames [][]byte) (first, later *histogram) {
	first, later = new(histogram), new(histogram)
	var mu sync.Mutex // guards later; only the goroutine that has frame 0 writes to first
	inParallel(len(frames), func(from, to int) {
		var part histogram
		samples := make([]sample, 8*w.frameSize())
		for i := from; i < to; i++ {
			w.sampleFrame(samples, frames[i], previousFrame(frames, i))
			if i == 0 {
				first.count(samples)
			} else {
				part.count(samples)
			}
		}
		mu.Lock()
		defer mu.Unlock()
		later.add(&part)
	})
	return first, later
}

// encodeFrames is the second pass. It returns a record for each frame.
func (w *Walk) encodeFrames(frames [][]byte, firstModel, laterModel *model) [][]byte {
	records := make([][]byte, len(frames))
	inParallel(len(frames), func(from, to int) {
		samples := make([]sample, 8*w.frameSize())
		for i := from; i < to; i++ {
			w.sampleFrame(samples, frames[i], previousFrame(frames, i))
			m := laterModel
			if i == 0 {
				m = firstModel
			}
			records[i] = encodeFrame(m, samples)
		}
	})
	return records
}

// previousFrame returns the frame before frame i, or a dark frame if i is 0.
func previousFrame(frames [][]byte, i int) []byte {
	if i == 0 {
		return make([]byte, len(frames[0]))
	}
	return frames[i-1]
}

// inParallel divides the frames of a long animation among the processors, and waits for them.
func inParallel(frameCount int, work func(from, to int)) {
	const framesPerGoroutine = 64 // fewer are not worth starting a goroutine
	parts := min(runtime.GOMAXPROCS(0), 1+frameCount/framesPerGoroutine)
	var others sync.WaitGroup
	for i := 1; i < parts; i++ {
		others.Go(func() { work(frameCount*i/parts, frameCount*(i+1)/parts) })
	}
	work(0, frameCount/parts)
	others.Wait()
}

// Decode returns the frames in data, which must hold exactly count of them.
func Decode(data []byte, s Shape, count int) ([][]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	w := s.Walk()
	uncompressed := len(data)%w.frameSize() == 0 && len(data)/w.frameSize() == count
	if uncompressed {
		copied := slices.Clone(data) // the caller may change the frames
		return slices.Collect(slices.Chunk(copied, w.frameSize())), nil
	}

	crcAt := len(data) - crcSize
	if crcAt < 1 || crc(data[:crcAt]) != binary.BigEndian.Uint16(data[crcAt:]) {
		return nil, errDamaged
	}
	if data[0] != version {
		return nil, advice.New("the picture is packed in version %d, and this reads version %d", data[0], version).
			WithFix("use a newer pixbake")
	}
	return w.decodeRecords(data[1:crcAt], count)
}

// decodeRecords decodes the bytes between the version and the CRC, which must hold count frames.
func (w *Walk) decodeRecords(records []byte, count int) ([][]byte, error) {
	var frames [][]byte
	var m *model // nil when the next record is a model
	buffer := make([]byte, w.frameSize())
	for len(records) > 0 {
		record, rest, ok := cutRecord(records)
		if !ok || len(frames) == count {
			return nil, errDamaged
		}
		records = rest

		switch {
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

// appendRecord appends the length of a record, and then the record.
func appendRecord(data, record []byte) []byte {
	data = append(data, bytes.Repeat([]byte{moreLength}, len(record)/moreLength)...)
	data = append(data, byte(len(record)%moreLength))
	return append(data, record...)
}

// cutRecord returns the first record in data and the bytes after it. ok is false if data is cut short.
func cutRecord(data []byte) (record, rest []byte, ok bool) {
	last := slices.IndexFunc(data, func(b byte) bool { return b != moreLength })
	if last < 0 {
		return nil, nil, false
	}
	length := moreLength*last + int(data[last])
	rest = data[last+1:]
	if length > len(rest) {
		return nil, nil, false
	}
	return rest[:length], rest[length:], true
}

// crc returns the CRC-16/CCITT-FALSE of data.
func crc(data []byte) uint16 {
	const polynomial = 0x1021
	sum := uint16(0xffff)
	for _, b := range data {
		sum ^= uint16(b) << 8
		for range 8 {
			topBit := sum >> 15
			sum <<= 1
			sum ^= topBit * polynomial
		}
	}
	return sum
}
