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
	reader
	// source is what the reader has yet to be given, and ended whether that starts with a marker.
	source []byte
	ended  bool
	parts  []part
	// first and final are the coefficients that it covers, and shift the low bits that it leaves out.
	first, final int
	shift        uint
	// refines is whether it adds one bit to what earlier scans gave.
	refines bool
	// emptyRun counts the blocks to come that have no new coefficient.
	emptyRun int
}

// A part is a component within a scan.
type part struct {
	*component
	dc, ac *huffman
	// previous is the DC coefficient that the next is told from.
	previous int
}

// readScan reads the scan that has a header and starts at data, and returns what follows it.
func (d *decoder) readScan(header, data []byte) (rest []byte, ok bool) {
	s := d.newScan(header)
	d.scans++
	if s == nil || d.scans > maxScans {
		return nil, false
	}
	if s.first > 0 && d.side == 1 {
		return skipScan(data), true
	}
	units := d.units
	if len(s.parts) == 1 { // its unit is a block, and blocks that are only padding are left out
		own, most := s.parts[0].sampling, d.components[0].sampling
		units = image.Pt(ceilDiv(d.size.X*own.X, 8*most.X), ceilDiv(d.size.Y*own.Y, 8*most.Y))
	}
	s.restart(data)
	for i := range units.X * units.Y {
		if d.interval > 0 && i > 0 && i%d.interval == 0 {
			if !bytes.HasPrefix(s.source, []byte{0xff, byte(firstRestart + (i/d.interval-1)%8)}) {
				return nil, false
			}
			s.restart(s.source[2:])
		}
		s.topUp()
		s.readUnit(i%units.X, i/units.X)
		if s.overrun() {
			return nil, false
		}
	}
	return s.source, true
}

func (d *decoder) newScan(header []byte) *scan {
	if len(header) < 6 || len(header) != 4+2*int(header[0]) || int(header[0]) > len(d.components) {
		return nil
	}
	s, tail := &scan{decoder: d, final: 63}, header[len(header)-3:]
	if d.progressive {
		s.first, s.final, s.refines, s.shift = int(tail[0]), int(tail[1]), tail[2]>>4 != 0, uint(tail[2]&15)
		if s.first > s.final || s.final > 63 || s.first == 0 && s.final > 0 || s.first > 0 && header[0] > 1 {
			return nil
		}
	}
	for pair := range slices.Chunk(header[1:len(header)-3], 2) {
		i := slices.IndexFunc(d.components, func(c component) bool { return c.id == pair[0] })
		if i < 0 || pair[1]>>4 > 3 || pair[1]&15 > 3 || d.components[i].quant > 3 {
			return nil
		}
		p := part{component: &d.components[i], dc: d.huffman[0][pair[1]>>4], ac: d.huffman[1][pair[1]&15]}
		if s.first == 0 && !s.refines && p.dc == nil || s.final > 0 && p.ac == nil {
			return nil
		}
		if p.scale == nil {
			p.scale = d.quant[p.quant]
		}
		if !d.progressive {
			p.ac.prepareLeaps()
		}
		s.parts = append(s.parts, p)
	}
	return s
}

// skipScan returns data from its first marker that is no restart.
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

// restart begins the bits that data starts with.
func (s *scan) restart(data []byte) {
	s.source, s.ended, s.emptyRun = data, false, 0
	s.reader = reader{data: append(s.unstuffed[:0], make([]byte, 8)...)}
	for i := range s.parts {
		s.parts[i].previous = 0
	}
}

// topUp gives the reader a unit's worth of bits or all up to the next marker, without the zero that follows each 0xff.
func (s *scan) topUp() {
	const unit, batch = 4 << 10, 16 << 10 // no unit takes more bytes than that
	if s.ended || len(s.data)-int(s.at/8) > unit {
		return
	}
	plain := s.data[:copy(s.data, s.data[s.at/8:len(s.data)-8])]
	for !s.ended && len(plain) < batch {
		piece, _, found := bytes.Cut(s.source[:min(len(s.source), batch)], []byte{0xff})
		plain, s.source = append(plain, piece...), s.source[len(piece):]
		if found && bytes.HasPrefix(s.source[1:], []byte{0}) {
			plain, s.source = append(plain, 0xff), s.source[2:]
		} else {
			s.ended = found || len(s.source) == 0
		}
	}
	plain = append(plain, make([]byte, 8)...)
	s.unstuffed, s.reader = plain, reader{data: plain, at: s.at % 8}
}

func (s *scan) readUnit(x, y int) {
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

func (s *scan) readBlock(p *part, index int) {
	block := p.coefficients[index*s.side*s.side:]
	switch {
	case s.first > 0 && s.refines:
		s.refineAC(p.ac, block, &p.nonzero[index])
	case s.first > 0:
		s.startAC(p.ac, block, &p.nonzero[index])
	case s.refines:
		block[0] |= int16(s.bits(1) << s.shift)
	default:
		_, size := s.symbol(p.dc)
		p.previous += s.signed(size)
		block[0] = int16(p.previous << s.shift)
		if !s.progressive {
			s.baselineAC(p.ac, block)
		}
	}
}

func (s *scan) baselineAC(h *huffman, block []int16) {
	k := 1
	for ; k <= s.last; k++ {
		run, size := s.symbol(h)
		if size == 0 && run != 15 {
			return
		}
		k += run
		if value := s.signed(size); s.slots[k] >= 0 {
			block[s.slots[k]] = int16(value)
		}
	}
	s.skipBlock(h, k)
}

// startAC reads the high bits of a band of coefficients (T.81, G.1.2.2).
func (s *scan) startAC(h *huffman, block []int16, nonzero *uint64) {
	for k := s.first; k <= s.final && s.emptyRun == 0; k++ {
		run, size := s.symbol(h)
		if size == 0 && run != 15 {
			s.emptyRun = 1<<run + s.bits(uint(run))
		} else if k += run; size > 0 {
			s.set(block, nonzero, k, s.signed(size))
		}
	}
	s.emptyRun = max(s.emptyRun-1, 0)
}

func (s *scan) set(block []int16, nonzero *uint64, k, value int) {
	if k > s.final {
		s.fail()
		return
	}
	*nonzero |= 1 << k
	if s.slots[k] >= 0 {
		block[s.slots[k]] = int16(value << s.shift)
	}
}

// refineAC reads one more bit of a band (G.1.2.3). A run counts only the
// coefficients that are still zero; each other one on its way has a bit of its own.
func (s *scan) refineAC(h *huffman, block []int16, nonzero *uint64) {
	ahead := ^uint64(0) << s.first & (^uint64(0) >> (63 - s.final))
	for ahead != 0 && s.emptyRun == 0 {
		run, size := s.symbol(h)
		if size == 0 && run != 15 {
			s.emptyRun = 1<<run + s.bits(uint(run))
			break
		}
		value := s.signed(min(size, 1))
		zeros := ahead &^ *nonzero
		for range run {
			zeros &= zeros - 1
		}
		k := bits.TrailingZeros64(zeros)
		passed := ahead &^ (^uint64(1) << k)
		s.correct(block, passed&*nonzero)
		ahead &^= passed
		if size > 0 {
			s.set(block, nonzero, k, value)
		}
	}
	s.correct(block, ahead&*nonzero)
	s.emptyRun = max(s.emptyRun-1, 0)
}

// correct reads a bit for each of a set of coefficients.
func (s *scan) correct(block []int16, set uint64) {
	for ; bits.TrailingZeros64(set) <= s.last; set &= set - 1 {
		if slot := s.slots[bits.TrailingZeros64(set)]; s.bits(1) == 1 && slot >= 0 {
			block[slot] += (block[slot]>>15 | 1) << s.shift // away from zero
		}
	}
	s.at += uint(bits.OnesCount64(set))
}
