package crisp

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A diagonal is a straight segment at 45°. Pixel centres lie in rows along it too, where x - slope*y is whole.
type diagonal struct {
	contour  *contour
	segment  int
	slope    float64
	designed float64   // its x - slope*y
	from, to float64   // its stretch, in x + slope*y
	partner  *diagonal // the other side of the bar or gap that it is a side of
	longGap  bool
}

// slopeOf returns 1 or -1 for a line at 45°, and else 0.
func slopeOf(s *curve.Segment) float64 {
	const (
		slight   = 0.05 // the sine of 3°
		shortest = 0.5  // pixels across
		skew     = 0.06 // the share by which its rise may differ from its run
	)
	d := chord(s)
	bent := !s.IsLine() && math.Abs(leaving(s).Cross(arriving(s))) > slight
	if x, y := math.Abs(d.X), math.Abs(d.Y); bent || x < shortest || math.Abs(x-y) > skew*x {
		return 0
	}
	return math.Copysign(1, d.X*d.Y)
}

// row returns which row of the diagonal's direction a segment is in, counted from a point.
func (d *diagonal) row(origin curve.Point) float64 {
	s := &d.contour.Segments[d.segment]
	return s[0].Lerp(s[3], 0.5).Sub(origin).Dot(curve.Pt(1, -d.slope))
}

func (f *fitter) findDiagonals() {
	const (
		widestBar = 4 * math.Sqrt2 // rows
		// The least lengths of a bar and of a long gap, for each row across.
		barLength, gapLength = 0.7, 2.5
	)
	for i := range f.contours {
		c := &f.contours[i]
		for j := range c.Segments {
			s := &c.Segments[j]
			if slope := slopeOf(s); slope != 0 && len(f.diagonals) < maxKeys {
				from, to := s[0].Dot(curve.Pt(1, slope)), s[3].Dot(curve.Pt(1, slope))
				d := diagonal{contour: c, segment: j, slope: slope, from: min(from, to), to: max(from, to)}
				d.designed = d.row(curve.Point{})
				f.diagonals = append(f.diagonals, d)
			}
		}
	}
	for i := range f.diagonals {
		d, nearest := &f.diagonals[i], widestBar
		for j := range f.diagonals {
			o := &f.diagonals[j]
			apart, overlap := math.Abs(o.designed-d.designed), min(d.to, o.to)-max(d.from, o.from)
			if o.contour.shape == d.contour.shape && d.contour.shape.Width == 0 && o.slope == d.slope &&
				apart > narrowestGap && apart < nearest && overlap > barLength*apart {
				d.partner, nearest = o, apart
			}
		}
		if o := d.partner; o != nil {
			from, to := max(d.from, o.from), min(d.to, o.to)
			row, along := mean(d.designed, o.designed), mean(from, to)
			d.longGap = to-from > gapLength*nearest && !d.contour.shape.holds(curve.Pt(mean(along, row), float64(d.slope*mean(along, -row))))
		}
	}
}

// snapDiagonals gives the bars and gaps at 45° a whole number of rows, so that their stairs are even.
func (f *fitter) snapDiagonals() {
	middle := curve.Pt(f.axes[0].middle, f.axes[1].middle)
	centres := fraction(middle.X + middle.Y) // the rows of pixel centres, from the middle
	shifts := make([]float64, len(f.diagonals))
	for i := range f.diagonals {
		d := &f.diagonals[i]
		row := d.row(middle)
		switch width := d.contour.shape.Width; {
		case width > 0:
			shifts[i] = snapBar(row, rowsOf(pen(width)), centres) - row
		case d.partner == nil:
			shifts[i] = snapBar(row, 2, centres) - row
		default:
			side := d.designed - d.partner.designed
			rows := rowsOf(wholeBar(math.Abs(side) / math.Sqrt2))
			if d.longGap { // a single row has ink touching across it, and hardly shows
				rows = max(rows, min(2, math.Round(math.Abs(side))))
			}
			centre := snapBar(mean(row, d.partner.row(middle)), rows, centres)
			shifts[i] = centre + math.Copysign(rows/2, side) - row
		}
	}
	for i := 0; i < len(f.diagonals); {
		c := f.diagonals[i].contour
		nodes := make([]curve.Point, len(c.keys[0]))
		for j := range nodes {
			nodes[j] = c.node(j)
		}
		for ; i < len(f.diagonals) && f.diagonals[i].contour == c; i++ {
			d := &f.diagonals[i]
			d.slide(nodes, d.row(curve.Point{})+shifts[i])
		}
		c.place(nodes)
	}
}

// rowsOf returns how many diagonal rows of pixels look as heavy as an upright bar of some width.
func rowsOf(width float64) float64 { return math.Round(width * math.Sqrt2) }

// snapBar returns where the centre of a bar goes. One through the middle stays there.
func snapBar(centre, rows, centres float64) float64 {
	if near(centre, 0) {
		return 0
	}
	return snap(centre, fraction(centres+float64((rows+1)/2)))
}

// slide moves the ends of a diagonal onto a row, along any edge that they are keys of.
func (d *diagonal) slide(nodes []curve.Point, row float64) {
	across := curve.Pt(1, -d.slope)
	for _, i := range [...]int{d.segment, (d.segment + 1) % len(nodes)} {
		by := row - nodes[i].Dot(across)
		switch heldX, heldY := d.contour.keys[0][i] != nil, d.contour.keys[1][i] != nil; {
		case heldX && heldY, math.Abs(by) > maxShift:
		case heldX:
			nodes[i].Y -= float64(by * d.slope)
		case heldY:
			nodes[i].X += by
		default:
			nodes[i] = nodes[i].Add(across.Mul(by / 2))
		}
	}
}
