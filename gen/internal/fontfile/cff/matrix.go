package cff

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A matrix is a FontMatrix. It maps x and y to xx*x + xy*y + dx and yx*x + yy*y + dy.
//
// Each product is wrapped in float64(), which keeps the compiler from fusing it with a sum.
type matrix struct{ xx, yx, xy, yy, dx, dy float64 }

func scaling(factor float64) matrix { return matrix{xx: factor, yy: factor} }

// readMatrix returns a DICT's FontMatrix. As in FreeType, one that flattens the glyphs is ignored.
func readMatrix(dict bigendian.Bytes) (m matrix, ok bool) {
	v := numbers(dict, dictFontMatrix)
	if len(v) != 6 {
		return scaling(1), false
	}
	m = matrix{xx: v[0], yx: v[1], xy: v[2], yy: v[3], dx: v[4], dy: v[5]}
	if float64(m.xx*m.yy) == float64(m.xy*m.yx) {
		return scaling(1), false
	}
	return m, true
}

// then returns the matrix that applies m first and next second.
func (m matrix) then(next matrix) matrix {
	linear := next
	linear.dx, linear.dy = 0, 0
	m.xx, m.yx = linear.apply(m.xx, m.yx)
	m.xy, m.yy = linear.apply(m.xy, m.yy)
	m.dx, m.dy = next.apply(m.dx, m.dy)
	return m
}

func (m matrix) apply(x, y float64) (newX, newY float64) {
	return float64(m.xx*x) + float64(m.xy*y) + m.dx, float64(m.yx*x) + float64(m.yy*y) + m.dy
}

// height returns the factor by which m scales a glyph's height.
func (m matrix) height() float64 {
	if m.yy == 0 {
		return math.Abs(m.yx)
	}
	return math.Abs(m.yy)
}

// glyphMatrix returns the matrix from the units of a charstring to font units, or nil if that changes nothing.
// fontDict is nil unless the font is CID-keyed.
//
// It follows FreeType, where the head table's unitsPerEm overrides the scale of the top DICT's matrix.
// That matrix can still slant, narrow or shift the glyphs.
func glyphMatrix(top, fontDict bigendian.Bytes, unitsPerEm int) *matrix {
	outer, hasOuter := readMatrix(top)
	inner, hasInner := readMatrix(fontDict)
	scale := 1 / outer.height()
	if hasInner && (!hasOuter || outer.height() == 1) {
		scale = float64(unitsPerEm) // only the font DICT scales to the em
	}
	m := inner.then(outer).then(scaling(scale))
	// Some fonts have the scale in both DICTs, which would shrink their glyphs to nothing.
	if !m.isPlausible(unitsPerEm) || m.isNearIdentity() {
		return nil
	}
	return &m
}

func (m matrix) isPlausible(unitsPerEm int) bool {
	const maxFactor = 32
	factor := max(math.Abs(m.xx), math.Abs(m.yx), math.Abs(m.xy), math.Abs(m.yy))
	shift := max(math.Abs(m.dx), math.Abs(m.dy))
	return factor >= 1.0/maxFactor && factor <= maxFactor && shift <= float64(maxFactor*unitsPerEm)
}

// isNearIdentity allows for a scale such as 1/2816, which a font can state only to a few digits.
func (m matrix) isNearIdentity() bool {
	const tolerance, maxShift = 0.001, 0.5
	return max(math.Abs(m.xx-1), math.Abs(m.yx), math.Abs(m.xy), math.Abs(m.yy-1)) < tolerance &&
		max(math.Abs(m.dx), math.Abs(m.dy)) < maxShift
}

// transform applies m to points in 26.6 font units.
func (m matrix) transform(points []vector.Point) {
	m = scaling(1.0 / vector.One).then(m).then(scaling(vector.One))
	for i, p := range points {
		x, y := m.apply(float64(p.X), float64(p.Y))
		points[i].X, points[i].Y = int32(math.Round(x)), int32(math.Round(y))
	}
}

// HasMatrix reports whether a FontMatrix changes any glyph.
func (f *Font) HasMatrix() bool {
	for _, dict := range f.dicts {
		if dict.matrix != nil {
			return true
		}
	}
	return false
}

// Advance applies a glyph's FontMatrix to its advance width in the hmtx table, as FreeType does.
func (f *Font) Advance(glyph int, advance int32) int32 {
	m := f.dictOf(glyph).matrix
	if m == nil {
		return advance
	}
	x, _ := m.apply(float64(advance), 0)
	return int32(min(max(math.Round(x), 0), math.MaxUint16))
}
