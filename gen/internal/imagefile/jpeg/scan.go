package jpeg

import (
	"bytes"
	"image"
	"math/bits"
	"slices"
)

// A scan is one pass over the blocks of some components.
type scan struct {
	*decoder
	bitReader
	// source is the input that has not yet been given to the bit reader.
	source []byte
	// atMarker is true once source starts with a marker, or is empty.
	atMarker bool
	parts    []scanComponent
	// The scan covers the coefficients from first to last.
	first, last int
	// shift is the number of low bits of each coefficient that the scan leaves out.
	shift uint
	// refines is true if the scan adds one bit to the coefficients of earlier scans.
	refines bool
	// eobRun counts the coming blocks that have no new coefficient.
	eobRun int
}

// A scanComponent is a component with the state that it has during one scan.
type scanComponent struct {
	*component
	dc, ac *huffman
	// previousDC is the DC coefficient of the previous block. The file stores the difference from it.
	previousDC int
}

// readScan reads a scan, given its header and the data after the header. It returns what follows the scan.
func (d *decoder) readScan(header, data []byte) (rest []byte, ok bool) {
	s := d.newScan(header)
	d.scans++
	if s == nil || d.scans > maxScans {
		return nil, false
	}
	if s.first > 0 && d.side == 1 {
		return skipScan(data), true // only the DC coefficients are needed
	}
	mcus := d.mcus
	if len(s.parts) == 1 {
		// In a scan of one component an MCU is one block, and blocks that are only padding are left out.
		own, luma := s.parts[0].sampling, d.components[0].sampling
		mcus = image.Pt(ceilDiv(d.size.X*own.X, 8*luma.X), ceilDiv(d.size.Y*own.Y, 8*luma.Y))
	}
	s.restart(data)
	for i := range mcus.X * mcus.Y {
		if d.restartMCUs > 0 && i > 0 && i%d.restartMCUs == 0 {
			marker := byte(firstRestart + (i/d.restartMCUs-1)%8)
			if !bytes.HasPrefix(s.source, []byte{0xff, marker}) {
				return nil, false
			}
			s.restart(s.source[2:])
		}
		s.refill()
		s.readMCU(i%mcus.X, i/mcus.X)
		if s.overrun() {
			return nil, false
		}
	}
	return s.source, true
}

// newScan parses a scan header (T.81, B.2.3). It returns nil if the header is invalid.
func (d *decoder) newScan(header []byte) *scan {
	if len(header) < 6 {
		return nil
	}
	count := int(header[0])
	if len(header) != 4+2*count || count > len(d.components) {
		return nil
	}
	selectors, band := header[1:][:2*count], header[1+2*count:]
	s := &scan{decoder: d, last: 63}
	if d.progressive {
		s.first, s.last = int(band[0]), int(band[1])
		s.refines = band[2]>>4 != 0
		s.shift = uint(band[2] & 15)
		isDCScan := s.first == 0 && s.last == 0
		isACScan := 0 < s.first && s.first <= s.last && s.last <= 63 && count == 1
		if !isDCScan && !isACScan {
			return nil
		}
	}
	for selector := range slices.Chunk(selectors, 2) {
		if !s.addComponent(selector[0], selector[1]>>4, selector[1]&15) {
			return nil
		}
	}
	return s
}

// addComponent adds a component to the scan, and reports whether the component and its tables exist.
func (s *scan) addComponent(id, dcID, acID byte) bool {
	i := slices.IndexFunc(s.components, func(c component) bool { return c.id == id })
	if i < 0 || max(dcID, acID, s.components[i].quantID) > maxTableID {
		return false
	}
	p := scanComponent{component: &s.components[i], dc: s.huffman[dcClass][dcID], ac: s.huffman[acClass][acID]}
	lacksDC := s.first == 0 && !s.refines && p.dc == nil
	lacksAC := s.last > 0 && p.ac == nil
	if lacksDC || lacksAC {
		return false
	}
	if p.quant == nil {
		p.quant = s.quant[p.quantID]
	}
	if !s.progressive {
		p.ac.prepareSkips()
	}
	s.parts = append(s.parts, p)
	return true
}

// skipScan returns data from the first marker that is not a restart marker.
func skipScan(data []byte) []byte {
	for {
		i := bytes.IndexByte(data, 0xff)
		if i < 0 || i+1 == len(data) {
			return nil
		}
		if next := data[i+1]; next != 0 && next&^7 != firstRestart {
			return data[i:]
		}
		data = data[i+2:]
	}
}

// restart resets the state of the scan, and makes it read from the start of data.
func (s *scan) restart(data []byte) {
	s.source = data
	s.atMarker = false
	s.eobRun = 0
	s.bitReader = bitReader{data: append(s.unstuffed[:0], make([]byte, readerPadding)...)}
	for i := range s.parts {
		s.parts[i].previousDC = 0
	}
}

// refill makes sure that the bit reader holds a whole MCU, or everything up to the next marker.
// It removes the byte stuffing, which is a zero after each 0xff.
func (s *scan) refill() {
	const (
		maxMCUBytes = 4 << 10
		batchBytes  = 16 << 10
	)
	consumed := int(s.bitPos / 8)
	if s.atMarker || len(s.data)-consumed > maxMCUBytes {
		return
	}
	unread := copy(s.data, s.data[consumed:len(s.data)-readerPadding])
	buffer := s.data[:unread]
	for !s.atMarker && len(buffer) < batchBytes {
		piece, _, found := bytes.Cut(s.source[:min(len(s.source), batchBytes)], []byte{0xff})
		buffer = append(buffer, piece...)
		s.source = s.source[len(piece):]
		if found && bytes.HasPrefix(s.source[1:], []byte{0}) {
			buffer = append(buffer, 0xff)
			s.source = s.source[2:]
		} else {
			s.atMarker = found || len(s.source) == 0
		}
	}
	buffer = append(buffer, make([]byte, readerPadding)...)
	s.unstuffed = buffer
	s.bitReader = bitReader{data: buffer, bitPos: s.bitPos % 8}
}

func (s *scan) readMCU(x, y int) {
	if len(s.parts) == 1 {
		s.readBlock(&s.parts[0], y*s.parts[0].blocks.X+x)
		return
	}
	for i := range s.parts {
		p := &s.parts[i]
		for row := range p.sampling.Y {
			for column := range p.sampling.X {
				s.readBlock(p, (y*p.sampling.Y+row)*p.blocks.X+x*p.sampling.X+column)
			}
		}
	}
}

func (s *scan) readBlock(p *scanComponent, index int) {
	block := p.coefficients[index*s.side*s.side:]
	switch {
	case s.first > 0 && s.refines:
		s.refineAC(p.ac, block, &p.nonzero[index])
	case s.first > 0:
		s.firstAC(p.ac, block, &p.nonzero[index])
	case s.refines:
		block[0] |= int16(s.bits(1) << s.shift)
	default:
		_, size := s.symbol(p.dc)
		p.previousDC += s.signed(size)
		block[0] = int16(p.previousDC << s.shift)
		if !s.progressive {
			s.baselineAC(p.ac, block)
		}
	}
}

// baselineAC reads the AC coefficients of a baseline block that are kept, and skips the rest.
func (s *scan) baselineAC(h *huffman, block []int16) {
	k := 1
	for ; k <= s.lastKept; k++ {
		run, size := s.symbol(h)
		if isEndOfBlock(run, size) {
			return
		}
		k += run
		if value := s.signed(size); s.slots[k] >= 0 {
			block[s.slots[k]] = int16(value)
		}
	}
	s.skipBlock(h, k)
}

// firstAC reads the high bits of a band of AC coefficients (T.81, G.1.2.2).
func (s *scan) firstAC(h *huffman, block []int16, nonzero *uint64) {
	for k := s.first; k <= s.last && s.eobRun == 0; k++ {
		run, size := s.symbol(h)
		if isEndOfBlock(run, size) {
			s.eobRun = 1<<run + s.bits(uint(run))
			break
		}
		k += run
		if size > 0 {
			s.set(block, nonzero, k, s.signed(size))
		}
	}
	s.eobRun = max(s.eobRun-1, 0)
}

// set records that coefficient k has become nonzero, and stores the value if it is kept.
func (s *scan) set(block []int16, nonzero *uint64, k, value int) {
	if k > s.last {
		s.fail()
		return
	}
	*nonzero |= 1 << k
	if s.slots[k] >= 0 {
		block[s.slots[k]] = int16(value << s.shift)
	}
}

// refineAC reads one more bit of a band of AC coefficients (T.81, G.1.2.3). A run counts only
// the coefficients that are still zero. Each nonzero coefficient on the way has a correction bit.
func (s *scan) refineAC(h *huffman, block []int16, nonzero *uint64) {
	// In these masks, bit k stands for coefficient k.
	ahead := ^uint64(0) << s.first & (^uint64(0) >> (63 - s.last))
	for ahead != 0 && s.eobRun == 0 {
		run, size := s.symbol(h)
		if isEndOfBlock(run, size) {
			s.eobRun = 1<<run + s.bits(uint(run))
			break
		}
		value := s.signed(min(size, 1))
		zeros := ahead &^ *nonzero
		for range run {
			zeros &= zeros - 1 // clear the lowest bit
		}
		k := bits.TrailingZeros64(zeros)
		passed := ahead &^ (^uint64(1) << k) // up to and including k
		s.correct(block, passed&*nonzero)
		ahead &^= passed
		if size > 0 {
			s.set(block, nonzero, k, value)
		}
	}
	s.correct(block, ahead&*nonzero)
	s.eobRun = max(s.eobRun-1, 0)
}

// correct reads a correction bit for each coefficient in mask. A set bit moves the coefficient away from zero.
func (s *scan) correct(block []int16, mask uint64) {
	for ; bits.TrailingZeros64(mask) <= s.lastKept; mask &= mask - 1 {
		slot := s.slots[bits.TrailingZeros64(mask)]
		if bit := s.bits(1); bit == 1 && slot >= 0 {
			sign := block[slot]>>15 | 1
			block[slot] += sign << s.shift
		}
	}
	s.bitPos += uint(bits.OnesCount64(mask)) // the remaining coefficients are all dropped
}
