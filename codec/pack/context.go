package pack

// The most neighbours that a model can use.
const (
	maxSpatial    = 8
	maxTemporal   = 3
	maxNeighbours = 8 // of both kinds together, so that a context fits a register of an 8-bit processor
)

// A sample is a pixel with all of its neighbours, whether or not a model uses them:
//
//	bit 0       the pixel
//	bits 1-8    s0 to s7
//	bits 9-11   t0 to t2
type sample uint16

const sampleBits = 1 + maxSpatial + maxTemporal

func (s sample) pixel() byte      { return byte(s & 1) }
func (s sample) neighbours() uint { return uint(s >> 1) }

// A window slides along a line, and holds the neighbours of the current pixel.
// Each field is a shift register that moves one bit to the right for each pixel.
//
// A window is passed by value and has four fields, because the compiler keeps
// no larger struct in registers.
type window struct {
	// above is the line before. Its bit 2 is in line with the current pixel.
	above uint
	// twoAbove is the line two back. Its bit 0 is in line with the current pixel.
	twoAbove uint
	// previous holds two lines of the previous frame. Its bit 0 is at the place
	// of the current pixel, and its bit 16 is at the same place in the next line.
	previous uint
	// recent is the last eight pixels of this line, with the newest in bit 7.
	recent uint
}

// load returns the window at the first pixel of byte i of a line. It reads only
// earlier lines of frame, and only this line and the next of previous. The two
// may therefore be the same buffer.
func (win window) load(w *Walk, frame, previous []byte, line, i int) window {
	byteAt := func(from []byte, line, i int) uint {
		if line < 0 || line >= w.Lines || i >= w.Bytes {
			return 0
		}
		return uint(from[w.offset(line, i)])
	}
	if i == 0 {
		win = window{}
	}
	// The neighbours in the line before reach two pixels into the bytes on both sides.
	// The last two pixels of byte i-1 are still in bits 0 and 1, so those bits are kept.
	win.above |= byteAt(frame, line-1, i) << 2
	win.above |= byteAt(frame, line-1, i+1) << 10
	win.twoAbove = byteAt(frame, line-2, i)
	win.previous = byteAt(previous, line, i)
	win.previous |= byteAt(previous, line+1, i) << 16
	return win
}

// neighbours returns s0 to s7 in bits 0-7, and t0 to t2 in bits 8-10.
// Each term picks a neighbour from a field, and moves it to the bit with the neighbour's number.
func (win window) neighbours() uint {
	spatial := win.recent>>7 | // s0, from bit 7
		win.above&0b1110 | // s1 to s3, from bits 1 to 3
		(win.recent&(1<<6))>>2 | // s4, from bit 6
		(win.twoAbove&1)<<5 | // s5, from bit 0
		(win.above&(1<<4))<<2 | // s6, from bit 4
		(win.above&1)<<7 // s7, from bit 0
	temporal := win.previous&1 | // t0, from bit 0
		(win.previous&(1<<16))>>15 | // t1, from bit 16
		(win.previous&(1<<1))<<1 // t2, from bit 1
	return spatial | temporal<<maxSpatial
}

// advance returns the window at the next pixel, given the value of the current pixel.
func (win window) advance(pixel uint) window {
	return window{
		above:    win.above >> 1,
		twoAbove: win.twoAbove >> 1,
		previous: win.previous >> 1,
		recent:   win.recent>>1 | pixel<<7,
	}
}

// sampleFrame fills samples with every pixel of a frame, in the order of coding.
func (w *Walk) sampleFrame(samples []sample, frame, previous []byte) {
	var win window
	for line := range w.Lines {
		for i := range w.Bytes {
			win = win.load(w, frame, previous, line, i)
			pixels := uint(frame[w.offset(line, i)])
			ofByte := samples[:8]
			for bit := range ofByte {
				pixel := pixels & 1
				ofByte[bit] = sample(win.neighbours()<<1 | pixel)
				win = win.advance(pixel)
				pixels >>= 1
			}
			samples = samples[8:]
		}
	}
}
