package palette

import (
	"encoding/binary"
	"image"
	"image/color"
	"maps"
	"slices"
)

// maxCells bounds a histogram's memory, and the time of a round of k-means.
const maxCells = 1 << 16

// A Histogram counts the colours of any number of pictures. What it holds does
// not depend on their order. The zero Histogram is empty.
type Histogram struct {
	// places finds a colour's cell by its high bits.
	places map[uint32]int32
	cells  []cell
	// dropped is how many low bits of each channel are ignored, to stay within maxCells.
	dropped int
	// clear counts the wholly transparent pixels, which have no cell.
	clear int64
}

// A cell is some pixels of nearly one colour.
type cell struct {
	key uint32
	mass
}

// A mass is some pixels, and the sum of their points.
type mass struct {
	count, opaque int64
	sum           [4]int64
}

func (m *mass) add(other *mass) {
	m.count += other.count
	m.opaque += other.opaque
	for c := range m.sum {
		m.sum[c] += other.sum[c]
	}
}

func (m *mass) mean() (p point) {
	for c := range p {
		p[c] = int32((m.sum[c] + m.count/2) / m.count)
	}
	return p
}

// Add counts the pixels of img.
func (h *Histogram) Add(img *image.NRGBA) {
	if h.places == nil {
		h.places = make(map[uint32]int32)
	}
	for y := range img.Rect.Dy() {
		for row := img.Pix[y*img.Stride:][:4*img.Rect.Dx()]; len(row) > 0; {
			key, run := binary.LittleEndian.Uint32(row), 1
			for 4*run < len(row) && binary.LittleEndian.Uint32(row[4*run:]) == key {
				run++
			}
			h.count(key, int64(run))
			row = row[4*run:]
		}
	}
}

func (h *Histogram) count(key uint32, n int64) {
	c := unpack(key)
	if c.A == 0 {
		h.clear += n
		return
	}
	m := mass{count: n}
	if c.A == 0xff {
		m.opaque = n
	}
	for i, v := range pointOf(c) {
		m.sum[i] = n * int64(v)
	}
	h.merge(key, &m)
	for len(h.cells) > maxCells {
		h.coarsen()
	}
}

func (h *Histogram) merge(key uint32, m *mass) {
	key &^= (1<<h.dropped - 1) * 0x01010101
	if place, ok := h.places[key]; ok {
		h.cells[place].add(m)
		return
	}
	h.places[key] = int32(len(h.cells))
	h.cells = append(h.cells, cell{key, *m})
}

func (h *Histogram) coarsen() {
	old := h.cells
	h.cells = old[:0]
	h.dropped++
	clear(h.places)
	for _, c := range old {
		h.merge(c.key, &c.mass)
	}
}

// distinct returns the colours that are left in channels of so many bits, or nil if they are more than most.
func (h *Histogram) distinct(most int, channels [3]int) []color.NRGBA {
	if h.dropped > 0 {
		return nil
	}
	found := make(map[color.NRGBA]bool)
	if h.clear > 0 {
		found[color.NRGBA{}] = true
	}
	for _, c := range h.cells {
		found[truncate(unpack(c.key), channels)] = true
		if len(found) > most {
			return nil
		}
	}
	return slices.Collect(maps.Keys(found))
}

func unpack(key uint32) color.NRGBA {
	return color.NRGBA{R: uint8(key), G: uint8(key >> 8), B: uint8(key >> 16), A: uint8(key >> 24)}
}
