package gridfit

import (
	"math/bits"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A topology counts a glyph's pieces of ink, which hold together at corners too, and their holes.
type topology struct{ pieces, holes int }

func (t topology) distance(u topology) int {
	return vector.Abs(t.pieces-u.pieces) + vector.Abs(t.holes-u.holes)
}

// topology is right unless contours overlap.
func (p polygon) topology() (t topology) {
	for _, r := range p.rings() {
		if r.area() > 0 {
			t.pieces++
		} else {
			t.holes++
		}
	}
	return t
}

// topologyOf joins the runs of ink from row to row. Two that were joined already close a hole.
func topologyOf(b *codec.Bitmap) (t topology) {
	type run struct{ from, to, parent int }
	runs := make([]run, 0, 2*b.Height)
	root := func(i int) int {
		for runs[i].parent != i {
			runs[i].parent = runs[runs[i].parent].parent
			i = runs[i].parent
		}
		return i
	}
	above := 0
	for y := range b.Height {
		row, start := b.Row(y), len(runs)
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
			for above < start && runs[above].to < from {
				above++
			}
			for i := above; i < start && runs[i].from <= x; i++ {
				if mine, theirs := root(this), root(i); mine == theirs {
					t.holes++
				} else {
					runs[mine].parent = theirs
					t.pieces--
				}
			}
		}
		above = start
	}
	return t
}

// A neighbourhood has a bit for each of the eight pixels round one, clockwise from the right.
type neighbourhood uint8

func neighbours(b *codec.Bitmap, x, y int) (n neighbourhood) {
	for i, step := range [...][2]int{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}} {
		if b.Lit(x+step[0], y+step[1]) {
			n |= 1 << i
		}
	}
	return n
}

// simple reports whether the pixel can change without changing the topology: Yokoi's connectivity number is 1.
func (n neighbourhood) simple() bool {
	const sides = 0b01010101
	lit := uint8(n)
	return bits.OnesCount8(^lit&sides&(bits.RotateLeft8(lit, -1)|bits.RotateLeft8(lit, -2))) == 1
}

// tip reports whether the pixel is the end of a stroke.
func (n neighbourhood) tip() bool { return bits.OnesCount8(uint8(n)) < 2 }

// fillSpecks fills the holes of one pixel that a large rendering has at the tips of narrow notches.
func fillSpecks(b *codec.Bitmap) {
	for i := b.Width; i < len(b.Pix)-b.Width; i++ {
		if !b.Pix[i] && b.Pix[i-1] && b.Pix[i+1] && b.Pix[i-b.Width] && b.Pix[i+b.Width] {
			b.Pix[i] = true
		}
	}
}
