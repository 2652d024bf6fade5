package pack

import "math/bits"

// The most neighbours that a model can have.
const (
	maxSpatial  = 8
	maxTemporal = 3
	maxTogether = 8 // so that an 8-bit processor has an index in a byte
)

// A context is a pixel in bit 0, then all its spatial neighbours, then its temporal ones.
type context uint16

// A window slides along a line, and gives each pixel's neighbours. It is a
// value of four fields, the most that the compiler keeps in registers.
type window struct {
	// Bit 2 of above is in line with the pixel, and bit 0 of the others.
	above, twoAbove uint
	// old has this line of the frame before, and from bit 16 its next line.
	old uint
	// pixels has the last eight, the newest in bit 7.
	pixels uint
}

// enter moves to byte i of a line. frame has the lines before it, and old that line and the next.
func (n window) enter(w Walk, frame, old []byte, line, i int) window {
	at := func(from []byte, line, i int) uint {
		if line < 0 || line >= w.Lines || i >= w.Bytes {
			return 0
		}
		return uint(from[w.Start+line*w.LineStep+i*w.ByteStep])
	}
	if i == 0 {
		n = window{}
	}
	n.above |= at(frame, line-1, i)<<2 | at(frame, line-1, i+1)<<10
	n.twoAbove, n.old = at(frame, line-2, i), at(old, line, i)|at(old, line+1, i)<<16
	return n
}

// neighbours returns those of the pixel, with the temporal ones from bit 8.
func (n window) neighbours() uint {
	spatial := n.pixels>>7 | n.above&0x0e | n.pixels&0x40>>2 | n.twoAbove&1<<5 | n.above&0x10<<2 | n.above&1<<7
	return spatial | (n.old&1|n.old>>15&2|n.old&2<<1)<<maxSpatial
}

// pass moves on from a pixel.
func (n window) pass(pixel uint) window {
	return window{n.above >> 1, n.twoAbove >> 1, n.old >> 1, n.pixels>>1 | pixel<<7}
}

// survey fills contexts with that of each pixel of a frame.
func (w Walk) survey(contexts []context, frame, old []byte) {
	var n window
	for line := range w.Lines {
		for i := range w.Bytes {
			n = n.enter(w, frame, old, line, i)
			pixels := uint(frame[w.Start+line*w.LineStep+i*w.ByteStep])
			for bit := range contexts[:8] {
				contexts[bit] = context(n.neighbours()<<1 | pixels&1)
				n = n.pass(pixels & 1)
				pixels >>= 1
			}
			contexts = contexts[8:]
		}
	}
}

// A census counts the pixels in each context.
type census [2 << (maxSpatial + maxTemporal)]int64

func (c *census) count(contexts []context) {
	for _, each := range contexts {
		c[each]++
	}
}

func (c *census) add(other *census) {
	for i, n := range other {
		c[i] += n
	}
}

// A model is a table of nibbles, and how many neighbours of each kind pick one.
type model struct {
	spatial, temporal uint
	nibbles           []byte
}

const (
	likelyShift = 3
	levels      = 1 << likelyShift
)

func (m *model) index(neighbours uint) uint {
	return neighbours&(1<<m.spatial-1) | neighbours>>maxSpatial&(1<<m.temporal-1)<<m.spatial
}

func (m *model) bytes() []byte {
	record := make([]byte, 1+len(m.nibbles)/2)
	record[0] = 1<<m.spatial - 1
	for i, nibble := range m.nibbles {
		record[1+i/2] |= nibble << (i % 2 * 4)
	}
	return record
}

// parseModel returns nil for a record that is no model.
func parseModel(record []byte) *model {
	spatial, size := uint(bits.Len8(record[0])), 2*uint(len(record)-1)
	together := uint(bits.Len(size) - 1)
	if record[0]&(record[0]+1) != 0 || bits.OnesCount(size) != 1 || together < spatial || together > min(spatial+maxTemporal, maxTogether) {
		return nil
	}
	m := &model{spatial: spatial, temporal: together - spatial}
	for _, pair := range record[1:] {
		m.nibbles = append(m.nibbles, pair&0xf, pair>>4)
	}
	return m
}

// chooseModels returns one for the first frame and one for the later frames or, where that is smaller, one for all.
func chooseModels(first, later *census, moves bool) []*model {
	own, ownCost := first.bestModel(0)
	if !moves {
		return []*model{own}
	}
	next, nextCost := later.bestModel(maxTemporal)
	later.add(first)
	if shared, cost := later.bestModel(0); cost <= ownCost+nextCost {
		return []*model{shared}
	}
	return []*model{own, next}
}

// Costs are in bits, with so many of fraction.
const costBits = 16

// bestModel returns the model in which the pixels, with its record, cost least.
func (c *census) bestModel(mostTemporal uint) (best *model, least int64) {
	// A range is typically about 2^15.5.
	const typical = 46341
	const overhead = 3 // an empty record, a length and a mask
	var likelyCost, rareCost [levels]int64
	for level := range uint32(levels) {
		rare := rareShare(typical, level)
		likelyCost[level], rareCost[level] = log2(typical)-log2(typical-rare), log2(typical)-log2(rare)
	}
	var met []uint // a small picture has few of all the contexts
	for neighbours := range uint(len(c) / 2) {
		if c[2*neighbours]|c[2*neighbours+1] != 0 {
			met = append(met, neighbours)
		}
	}
	for temporal := range mostTemporal + 1 {
		for spatial := 1 - min(temporal, 1); spatial+temporal <= maxTogether; spatial++ {
			m := &model{spatial, temporal, make([]byte, 1<<(spatial+temporal))}
			counts := make([][2]int64, len(m.nibbles))
			for _, neighbours := range met {
				counts[m.index(neighbours)][0] += c[2*neighbours]
				counts[m.index(neighbours)][1] += c[2*neighbours+1]
			}
			cost := int64(overhead+len(m.nibbles)/2) * 8 << costBits
			for i, n := range counts {
				costAt := func(level byte) int64 { return max(n[0], n[1])*likelyCost[level] + min(n[0], n[1])*rareCost[level] }
				level := byte(0)
				for level+1 < levels && costAt(level+1) < costAt(level) {
					level++
				}
				cost += costAt(level)
				if n[1] > n[0] {
					level |= 1 << likelyShift
				}
				m.nibbles[i] = level
			}
			if best == nil || cost < least {
				best, least = m, cost
			}
		}
	}
	return best, least
}

// log2 has costBits of fraction. Each squaring gives one of them, the same on any processor.
func log2(n uint32) int64 {
	const one = 1 << 30
	log := int64(bits.Len32(n) - 1)
	mantissa := uint64(n) * one >> log
	for range costBits {
		mantissa = mantissa * mantissa / one
		over := mantissa / (2 * one)
		log, mantissa = log<<1|int64(over), mantissa>>over
	}
	return log
}
