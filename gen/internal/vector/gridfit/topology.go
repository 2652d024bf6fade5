package gridfit

import (
	"math/bits"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A topology counts the connected pieces of ink in a glyph, and the holes in them. A B has one piece and two holes.
// Pixels that touch at a corner are connected.
type topology struct{ pieces, holes int }

func (t topology) distance(u topology) int {
	return vector.Abs(t.pieces-u.pieces) + vector.Abs(t.holes-u.holes)
}

// estimateTopology counts contours. The result is exact unless contours overlap.
func (p polygon) estimateTopology() (t topology) {
	for _, c := range p.contours() {
		if c.aroundInk() {
			t.pieces++
		} else {
			t.holes++
		}
	}
	return t
}

// topologyOf counts the pieces and holes of a bitmap, by union-find over the runs of ink in its rows.
// Each run starts as a new piece, and is joined to the runs that it touches in the row above.
// If two runs that touch are in the same piece already, they enclose a hole.
func topologyOf(b *codec.Bitmap) (t topology) {
	type run struct {
		from, to int // the first column, and the column after the last
		parent   int // the index of another run in the same piece, or of this run if it is the root
	}
	runs := make([]run, 0, 2*b.Height)
	root := func(i int) int {
		for runs[i].parent != i {
			runs[i].parent = runs[runs[i].parent].parent
			i = runs[i].parent
		}
		return i
	}
	above := 0 // the first run of the previous row that can still touch a run of this row
	for y := range b.Height {
		row := b.Row(y)
		rowStart := len(runs)
		for x := 0; x < len(row); x++ {
			from := x
			for x < len(row) && row[x] {
				x++
			}
			if x == from {
				continue
			}
			this := len(runs)
			runs = append(runs, run{from, x, this})
			t.pieces++
			for above < rowStart && runs[above].to < from {
				above++
			}
			for i := above; i < rowStart && runs[i].from <= x; i++ {
				if mine, theirs := root(this), root(i); mine == theirs {
					t.holes++
				} else {
					runs[mine].parent = theirs
					t.pieces--
				}
			}
		}
		above = rowStart
	}
	return t
}

// A neighbourhood has a bit for each of the eight pixels around a pixel, clockwise from the right.
type neighbourhood uint8

func neighbours(b *codec.Bitmap, x, y int) (n neighbourhood) {
	steps := [...][2]int{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}
	for i, step := range steps {
		if b.Lit(x+step[0], y+step[1]) {
			n |= 1 << i
		}
	}
	return n
}

// simple reports whether the pixel can be flipped without changing the topology.
//
// That is so if the lit neighbours form one piece, and the pixel is not enclosed by them. Yokoi's connectivity
// number is then 1. To find it, go clockwise round the four neighbours that share a side with the pixel.
// Count each that is unlit, if the corner after it or the side after that corner is lit.
func (n neighbourhood) simple() bool {
	const sides = 0b01010101
	lit := uint8(n)
	unlitSides := sides &^ lit
	beforeLit := bits.RotateLeft8(lit, -1) | bits.RotateLeft8(lit, -2)
	return bits.OnesCount8(unlitSides&beforeLit) == 1
}

// endsStroke reports whether the pixel is the end of a stroke: it has at most one lit neighbour.
func (n neighbourhood) endsStroke() bool { return bits.OnesCount8(uint8(n)) < 2 }

// fillPinholes fills holes of one pixel. A large rendering has them at the tips of narrow notches.
//
// For a pixel at the end of a row, it reads one neighbour from the far end of another row.
// That can fill a dent in the side of the glyph, which changes no count.
func fillPinholes(b *codec.Bitmap) {
	pix, stride := b.Pix, b.Width
	for i := stride; i < len(pix)-stride; i++ {
		if !pix[i] && pix[i-1] && pix[i+1] && pix[i-stride] && pix[i+stride] {
			pix[i] = true
		}
	}
}
