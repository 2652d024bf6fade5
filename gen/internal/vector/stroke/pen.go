package stroke

import (
	"math"
	"slices"
)

// A Cap is the shape of a line's end.
type Cap uint8

// The caps are those of SVG's stroke-linecap.
const (
	Butt     Cap = iota // the stroke stops at the end of the line
	RoundCap            // a half circle is added
	Square              // half a square is added
)

// A Join is the shape of a corner.
type Join uint8

// The joins are those of SVG's stroke-linejoin.
const (
	Miter     Join = iota // pointed; past the miter limit, it becomes a Bevel
	MiterClip             // pointed; the point is cut off at the miter limit
	RoundJoin             // an arc
	Bevel                 // cut straight across
)

// A Pen says how to stroke a line.
type Pen struct {
	Width float64
	Cap   Cap
	Join  Join
	// MiterLimit is the longest that a pointed corner may be, as a multiple of Width.
	MiterLimit float64
	// Dashes holds the lengths of a dash, a gap, a dash and so on. It is empty for a solid line.
	// Otherwise it must have an even number of lengths, with a positive sum.
	Dashes []float64
	// DashOffset is how far into the pattern of dashes a line starts.
	DashOffset float64
}

// Reach returns an upper bound on the distance from a line to the ink of its stroke.
func (p *Pen) Reach() float64 {
	if p.Join == Miter || p.Join == MiterClip {
		return float64(p.Width * (p.MiterLimit + 1) / 2)
	}
	return float64(p.Width * math.Sqrt2 / 2) // the corner of a square cap
}

// Scale returns the pen for a drawing that is k times as large.
func (p *Pen) Scale(k float64) Pen {
	scaled := p.ScaleDashes(k)
	scaled.Width = float64(p.Width * k)
	return scaled
}

// ScaleDashes returns the pen with its dashes and gaps k times as long.
func (p *Pen) ScaleDashes(k float64) Pen {
	scaled := *p
	scaled.DashOffset = float64(p.DashOffset * k)
	scaled.Dashes = slices.Clone(p.Dashes)
	for i := range scaled.Dashes {
		scaled.Dashes[i] *= k
	}
	return scaled
}
