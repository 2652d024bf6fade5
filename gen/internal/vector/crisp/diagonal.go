package crisp

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A diagonal is a straight segment at 45°.
//
// Pixel centres form rows at 45° too, and in this file a row always means such a row.
// These are the numbers of the rows for a slope of +1:
//
//	 0  1  2
//	-1  0  1
//	-2 -1  0
//
// The row of a point is x - slope*y, and its position along the row is x + slope*y. A step of 1 in either
// number is a distance of 1/√2 pixels. A diagonal bar has even stairs if it covers a whole number of rows.
type diagonal struct {
	contour   *contour
	segment   int
	slope     float64 // +1 or -1
	designRow float64
	from, to  float64 // its range along the row
	// partner is the other side of the bar or gap that the diagonal borders in a filled shape, or nil.
	partner *diagonal
	longGap bool // there is a long, narrow gap between the diagonal and its partner
}

// diagonalSlope returns +1 or -1 for a straight segment at 45°, and otherwise 0.
func diagonalSlope(s *curve.Segment) float64 {
	const (
		maxBend = 0.05 // the sine of 3°
		minRun  = 0.5
		maxSkew = 0.06 // how much the rise may differ from the run, as a share of the run
	)
	if !s.IsLine() && math.Abs(startTangent(s).Cross(endTangent(s))) > maxBend {
		return 0
	}
	d := chord(s)
	run, rise := math.Abs(d.X), math.Abs(d.Y)
	if run < minRun || math.Abs(run-rise) > maxSkew*run {
		return 0
	}
	return math.Copysign(1, d.X*d.Y)
}

// row returns the row that the middle of the segment is on now, counted from an origin.
func (d *diagonal) row(origin curve.Point) float64 {
	s := &d.contour.Segments[d.segment]
	middle := s[0].Lerp(s[3], 0.5)
	return middle.Sub(origin).Dot(curve.Pt(1, -d.slope))
}

// findDiagonals fills f.diagonals, in the order of the contours.
func (f *fitter) findDiagonals() {
	const maxDiagonals = 500 // finding the partners takes quadratic time
	for i := range f.contours {
		c := &f.contours[i]
		for j := range c.Segments {
			s := &c.Segments[j]
			slope := diagonalSlope(s)
			if slope == 0 || len(f.diagonals) == maxDiagonals {
				continue
			}
			along := curve.Pt(1, slope)
			start, end := s[0].Dot(along), s[3].Dot(along)
			d := diagonal{contour: c, segment: j, slope: slope, from: min(start, end), to: max(start, end)}
			d.designRow = d.row(curve.Point{})
			f.diagonals = append(f.diagonals, d)
		}
	}
	for i := range f.diagonals {
		if d := &f.diagonals[i]; d.contour.shape.StrokeWidth == 0 {
			d.findPartner(f.diagonals)
		}
	}
}

// findPartner sets d.partner to the nearest parallel diagonal of the same shape that faces d, and sets d.longGap.
func (d *diagonal) findPartner(all []diagonal) {
	const (
		minRowsApart = 0.3
		maxRowsApart = 4 * math.Sqrt2 // 4 pixels
		// These are the least ratios of length to width.
		minBarAspect     = 0.7
		minLongGapAspect = 2.5
	)
	shape := d.contour.shape
	width := maxRowsApart
	for i := range all {
		other := &all[i]
		if other.contour.shape != shape || other.slope != d.slope {
			continue
		}
		apart := math.Abs(other.designRow - d.designRow)
		overlap := min(d.to, other.to) - max(d.from, other.from)
		if apart > minRowsApart && apart < width && overlap > minBarAspect*apart {
			d.partner = other
			width = apart
		}
	}
	if d.partner == nil {
		return
	}
	from, to := max(d.from, d.partner.from), min(d.to, d.partner.to)
	if to-from > minLongGapAspect*width {
		// Convert the point halfway between the two diagonals back to x and y.
		row, along := mean(d.designRow, d.partner.designRow), mean(from, to)
		between := curve.Pt(mean(along, row), float64(d.slope*mean(along, -row)))
		d.longGap = !shape.contains(between)
	}
}

// snapDiagonals gives the strokes, bars and gaps at 45° a whole number of rows.
func (f *fitter) snapDiagonals() {
	// Work out all shifts first, because each depends on where the partner is before it moves.
	shifts := make([]float64, len(f.diagonals))
	for i := range f.diagonals {
		shifts[i] = f.diagonals[i].shiftToGrid(f.gridCentre())
	}
	// The diagonals of a contour follow each other in f.diagonals, and are moved together.
	for start := 0; start < len(f.diagonals); {
		c := f.diagonals[start].contour
		end := start + 1
		for end < len(f.diagonals) && f.diagonals[end].contour == c {
			end++
		}
		c.shiftDiagonals(f.diagonals[start:end], shifts[start:end])
		start = end
	}
}

// shiftDiagonals moves each diagonal of c by its shift, which is in rows.
func (c *contour) shiftDiagonals(diagonals []diagonal, shifts []float64) {
	nodes := make([]curve.Point, c.numNodes())
	for node := range nodes {
		nodes[node] = c.node(node)
	}
	for i := range diagonals {
		d := &diagonals[i]
		d.slideTo(d.row(curve.Point{})+shifts[i], nodes)
	}
	c.setNodes(nodes)
}

// shiftToGrid returns by how many rows the diagonal must move.
func (d *diagonal) shiftToGrid(gridCentre curve.Point) float64 {
	row := d.row(gridCentre)
	if width := d.contour.shape.StrokeWidth; width > 0 {
		return snapDiagonalBar(row, diagonalRows(penWidth(width)), gridCentre) - row
	}
	if d.partner == nil {
		// A lone edge belongs halfway between two rows, like the centre line of a bar that is two rows wide.
		return snapDiagonalBar(row, 2, gridCentre) - row
	}
	fromPartner := d.designRow - d.partner.designRow
	designRows := math.Abs(fromPartner)
	rows := diagonalRows(barPixels(designRows / math.Sqrt2))
	if d.longGap {
		// A gap of one row hardly shows, because the pixels on its two sides touch at their corners.
		rows = max(rows, min(2, math.Round(designRows)))
	}
	centre := snapDiagonalBar(mean(row, d.partner.row(gridCentre)), rows, gridCentre)
	return centre + math.Copysign(rows/2, fromPartner) - row
}

// diagonalRows returns how many diagonal rows look as heavy as a vertical bar of a given width.
func diagonalRows(width float64) float64 { return math.Round(width * math.Sqrt2) }

// snapDiagonalBar returns the row for the centre line of a bar that is a number of rows wide.
// Rows are counted from the grid centre. A bar through the grid centre stays there, to keep its symmetry.
func snapDiagonalBar(centre, rows float64, gridCentre curve.Point) float64 {
	if near(centre, 0) {
		return 0
	}
	// Counted from the grid centre, the rows of pixel centres lie at whole numbers plus pixelRowOffset.
	pixelRowOffset := fraction(gridCentre.X + gridCentre.Y)
	// An odd number of rows is centred on such a row, and an even number halfway between two of them.
	parityOffset := fraction((rows + 1) / 2)
	return snap(centre, fraction(pixelRowOffset+parityOffset))
}

// slideTo moves the two ends of the diagonal in nodes onto a row. An end never moves on an axis where it is an anchor.
func (d *diagonal) slideTo(row float64, nodes []curve.Point) {
	const maxSlide = 1.26 // in rows; an end that would have to move farther stays where it is
	across := curve.Pt(1, -d.slope)
	for _, i := range [...]int{d.segment, (d.segment + 1) % len(nodes)} {
		shift := row - nodes[i].Dot(across)
		anchoredX := d.contour.anchors[xAxis][i] != nil
		anchoredY := d.contour.anchors[yAxis][i] != nil
		fullyAnchored := anchoredX && anchoredY
		if fullyAnchored || math.Abs(shift) > maxSlide {
			continue
		}
		switch {
		case anchoredX:
			nodes[i].Y -= float64(shift * d.slope)
		case anchoredY:
			nodes[i].X += shift
		default:
			nodes[i] = nodes[i].Add(across.Mul(shift / 2))
		}
	}
}
