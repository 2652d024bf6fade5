package cff

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// readMatrix returns a DICT's FontMatrix. As in FreeType, one that flattens the glyphs is ignored.
func readMatrix(dict bigendian.Bytes) (m curve.Matrix, ok bool) {
	v := numbers(dict, dictFontMatrix)
	if len(v) != 6 {
		return scaling(1), false
	}
	m = curve.Matrix{X: curve.Pt(v[0], v[1]), Y: curve.Pt(v[2], v[3]), Origin: curve.Pt(v[4], v[5])}
	if m.X.Cross(m.Y) == 0 {
		return scaling(1), false
	}
	return m, true
}

func scaling(factor float64) curve.Matrix { return curve.Scale(factor, factor) }

// heightScale returns the factor by which m scales a glyph's height.
func heightScale(m curve.Matrix) float64 {
	if m.Y.Y == 0 {
		return math.Abs(m.X.Y)
	}
	return math.Abs(m.Y.Y)
}

// glyphMatrix returns the matrix from the units of a charstring to font units, or nil if that changes nothing.
// fontDict is nil unless the font is CID-keyed.
//
// It follows FreeType, where the head table's unitsPerEm overrides the scale of the top DICT's matrix.
// That matrix can still slant, narrow or shift the glyphs.
func glyphMatrix(top, fontDict bigendian.Bytes, unitsPerEm int) *curve.Matrix {
	outer, hasOuter := readMatrix(top)
	inner, hasInner := readMatrix(fontDict)
	scale := 1 / heightScale(outer)
	if hasInner && (!hasOuter || heightScale(outer) == 1) {
		scale = float64(unitsPerEm) // only the font DICT scales to the em
	}
	m := scaling(scale).Mul(outer.Mul(inner))
	// Some fonts have the scale in both DICTs, which would shrink their glyphs to nothing.
	if !isPlausible(m, unitsPerEm) || isNearIdentity(m) {
		return nil
	}
	return &m
}

func isPlausible(m curve.Matrix, unitsPerEm int) bool {
	const maxFactor = 32
	factor := max(math.Abs(m.X.X), math.Abs(m.X.Y), math.Abs(m.Y.X), math.Abs(m.Y.Y))
	shift := max(math.Abs(m.Origin.X), math.Abs(m.Origin.Y))
	return factor >= 1.0/maxFactor && factor <= maxFactor && shift <= float64(maxFactor*unitsPerEm)
}

// isNearIdentity allows for a scale such as 1/2816, which a font can state only to a few digits.
func isNearIdentity(m curve.Matrix) bool {
	const tolerance, maxShift = 0.001, 0.5
	return max(math.Abs(m.X.X-1), math.Abs(m.X.Y), math.Abs(m.Y.X), math.Abs(m.Y.Y-1)) < tolerance &&
		max(math.Abs(m.Origin.X), math.Abs(m.Origin.Y)) < maxShift
}

// transform applies m to points in 26.6 font units.
func transform(m curve.Matrix, points []vector.Point) {
	m = scaling(vector.One).Mul(m.Mul(scaling(1.0 / vector.One)))
	for i, p := range points {
		moved := m.Apply(curve.Pt(float64(p.X), float64(p.Y)))
		points[i].X, points[i].Y = int32(math.Round(moved.X)), int32(math.Round(moved.Y))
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
	x := m.Apply(curve.Pt(float64(advance), 0)).X
	return int32(min(max(math.Round(x), 0), math.MaxUint16))
}
