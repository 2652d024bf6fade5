package truetype

import "github.com/pixbake/pixbake/gen/internal/vector"

// interpolatePoints runs IP. Each point keeps its relative position between rp1 and rp2.
func (m *machine) interpolatePoints() {
	from, to, z := m.zp[0], m.zp[1], m.zp[2]
	if !from.has(m.rp[1]) {
		fail("interpolates from point %d, which does not exist", m.rp[1])
	}
	inTwilight := from == &m.twilight || to == &m.twilight || z == &m.twilight
	// oldDistance is measured from rp1 before hinting. It is in pixels for twilight points, and else in font units.
	oldDistance := func(z *zone, p int32) int32 {
		if inTwilight {
			return z.original[p].minus(from.original[m.rp[1]]).project(m.dual)
		}
		return z.designed[p].minus(from.designed[m.rp[1]]).project(m.dual)
	}
	var oldRange, newRange int32
	if to.has(m.rp[2]) {
		oldRange = oldDistance(to, m.rp[2])
		newRange = m.distance(to, m.rp[2], from, m.rp[1])
	}
	m.eachPoint(z, func(p int32) {
		distance := oldDistance(z, p)
		if oldRange != 0 {
			distance = vector.MulDiv(distance, newRange, oldRange)
		} else if !inTwilight {
			distance = scale(distance, m.unitScale)
		}
		m.move(z, p, distance-m.distance(z, p, from, m.rp[1]))
	})
}

// interpolateUntouched runs IUP. Points that no instruction has touched follow
// their touched neighbours on the contour.
func (m *machine) interpolateUntouched(axis axes) {
	z := &m.glyph
	m.spend(len(z.current) + len(z.outline.Ends))
	start := 0
	for _, end := range z.outline.Ends {
		first, previous := -1, -1
		for p := start; p < end; p++ {
			if z.touched[p]&axis == 0 {
				continue
			}
			if first < 0 {
				first = p
			} else {
				z.interpolateRange(axis, previous+1, p, previous, p)
			}
			previous = p
		}
		if first >= 0 { // the last range wraps round the end of the contour
			z.interpolateRange(axis, previous+1, end, previous, first)
			z.interpolateRange(axis, start, first, previous, first)
		}
		start = end
	}
}

// interpolateRange interpolates the points from first up to end between the touched points a and b.
// A point whose coordinate is outside the range of a and b shifts with the nearer of the two.
func (z *zone) interpolateRange(axis axes, first, end, a, b int) {
	if first >= end {
		return
	}
	if *z.designed[a].on(axis) > *z.designed[b].on(axis) {
		a, b = b, a
	}
	designedA, originalA, currentA := *z.designed[a].on(axis), *z.original[a].on(axis), *z.current[a].on(axis)
	designedB, originalB, currentB := *z.designed[b].on(axis), *z.original[b].on(axis), *z.current[b].on(axis)
	var stretch int32
	if designedA != designedB {
		stretch = vector.MulDiv(currentB-currentA, 1<<16, designedB-designedA)
	}
	for p := first; p < end; p++ {
		switch original, current := *z.original[p].on(axis), z.current[p].on(axis); {
		case a == b:
			*current += currentA - originalA
		case original <= originalA:
			*current = original + currentA - originalA
		case original >= originalB:
			*current = original + currentB - originalB
		default:
			*current = currentA + scale(*z.designed[p].on(axis)-designedA, stretch)
		}
	}
}

// on returns the coordinate of v along one axis.
func (v *vec) on(axis axes) *int32 {
	if axis == alongX {
		return &v.x
	}
	return &v.y
}
