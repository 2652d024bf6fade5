package palette

import (
	"encoding/binary"
	"image"
	"image/color"
	"maps"
	"slices"
)

// maxCells limits a histogram's memory, and the time of one round of k-means.
const maxCells = 1 << 16

// A Histogram counts the colours of any number of pictures. The counts do not
// depend on the order of the pictures. The zero Histogram is empty.
type Histogram struct {
	// cellIndex maps a packed colour, without its dropped bits, to its index in cells.
	cellIndex map[uint32]int32
	cells     []cell
	// droppedBits is how many low bits of each channel are ignored, to stay within maxCells.
	droppedBits int
	// transparent counts the fully transparent pixels, which have no cell.
	transparent int64
}

// A cell holds the pixels that have the same colour, apart from the dropped bits.
type cell struct {
	packed uint32 // R, G, B and A, from the lowest byte
	cluster
}

// A cluster summarises a set of pixels: how many there are, how many are opaque, and the sum of their points.
type cluster struct {
	count, opaque int64
	sum           [4]int64
}

func (cl *cluster) add(other *cluster) {
	cl.count += other.count
	cl.opaque += other.opaque
	for c := range cl.sum {
		cl.sum[c] += other.sum[c]
	}
}

func (cl *cluster) mean() (p point) {
	for c := range p {
		p[c] = int32((cl.sum[c] + cl.count/2) / cl.count)
	}
	return p
}

// Add counts the pixels of img.
func (h *Histogram) Add(img *image.NRGBA) {
	if h.cellIndex == nil {
		h.cellIndex = make(map[uint32]int32)
	}
	for y := range img.Rect.Dy() {
		for row := img.Pix[y*img.Stride:][:4*img.Rect.Dx()]; len(row) > 0; {
			packed := binary.LittleEndian.Uint32(row)
			run := 1
			for 4*run < len(row) && binary.LittleEndian.Uint32(row[4*run:]) == packed {
				run++
			}
			h.count(packed, int64(run))
			row = row[4*run:]
		}
	}
}

func (h *Histogram) count(packed uint32, n int64) {
	c := unpack(packed)
	if c.A == 0 {
		h.transparent += n
		return
	}
	cl := cluster{count: n}
	if c.A == 0xff {
		cl.opaque = n
	}
	for i, v := range pointOf(c) {
		cl.sum[i] = n * int64(v)
	}
	h.merge(packed, &cl)
	for len(h.cells) > maxCells {
		h.coarsen()
	}
}

func (h *Histogram) merge(packed uint32, cl *cluster) {
	packed &^= (1<<h.droppedBits - 1) * 0x01010101 // in each of the four channels
	if i, ok := h.cellIndex[packed]; ok {
		h.cells[i].add(cl)
		return
	}
	h.cellIndex[packed] = int32(len(h.cells))
	h.cells = append(h.cells, cell{packed, *cl})
}

// coarsen drops one more bit of each channel, and merges the cells that then have the same colour.
func (h *Histogram) coarsen() {
	old := h.cells
	h.cells = old[:0]
	h.droppedBits++
	clear(h.cellIndex)
	for _, c := range old {
		h.merge(c.packed, &c.cluster)
	}
}

// distinct returns the distinct colours after truncation to the channels.
// It returns nil if there are more than maxColors.
func (h *Histogram) distinct(maxColors int, channels [3]int) []color.NRGBA {
	if h.droppedBits > 0 {
		return nil
	}
	found := make(map[color.NRGBA]bool)
	if h.transparent > 0 {
		found[color.NRGBA{}] = true
	}
	for _, c := range h.cells {
		found[truncate(unpack(c.packed), channels)] = true
		if len(found) > maxColors {
			return nil
		}
	}
	return slices.Collect(maps.Keys(found))
}

func unpack(packed uint32) color.NRGBA {
	return color.NRGBA{R: uint8(packed), G: uint8(packed >> 8), B: uint8(packed >> 16), A: uint8(packed >> 24)}
}
