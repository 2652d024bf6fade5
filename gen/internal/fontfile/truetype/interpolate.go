package truetype

import "github.com/pixbake/pixbake/gen/internal/vector"

// interpolatePoints runs IP: points keep their share of the way from rp1 to rp2.
func (m *machine) interpolatePoints() {
	from, to, z := m.zp[0], m.zp[1], m.zp[2]
	if !from.has(m.rp[1]) {
		fail("interpolates from point %d, which does not exist", m.rp[1])
	}
	inTwilight := from == &m.twilight || to == &m.twilight || z == &m.twilight
	designed := func(z *zone, p int32) int32 {
		if inTwilight {
			return z.before[p].minus(from.before[m.rp[1]]).along(m.dual)
		}
		return z.designed[p].minus(from.designed[m.rp[1]]).along(m.dual)
	}
	var was, is int32
	if to.has(m.rp[2]) {
		was, is = designed(to, m.rp[2]), m.distance(to, m.rp[2], from, m.rp[1])
	}
	m.eachPoint(z, func(p int32) {
		distance := designed(z, p)
		if was != 0 {
			distance = vector.MulDiv(distance, is, was)
		} else if !inTwilight {
			distance = scale(distance, m.unitScale)
		}
		m.move(z, p, distance-m.distance(z, p, from, m.rp[1]))
	})
}

// interpolateUntouched runs IUP: points that no instruction moved follow their touched neighbours on the contour.
func (m *machine) interpolateUntouched(axis axes) {
	z := &m.glyph
	m.spend(len(z.now) + len(z.outline.Ends))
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
				z.follow(axis, previous+1, p, previous, p)
			}
			previous = p
		}
		if first >= 0 {
			z.follow(axis, previous+1, end, previous, first)
			z.follow(axis, start, first, previous, first)
		}
		start = end
	}
}

// follow places the points from first up to end between two touched ones, a and b, or else shifts them with the nearer.
func (z *zone) follow(axis axes, first, end, a, b int) {
	if first >= end {
		return
	}
	if *z.designed[a].on(axis) > *z.designed[b].on(axis) {
		a, b = b, a
	}
	designedA, beforeA, nowA := *z.designed[a].on(axis), *z.before[a].on(axis), *z.now[a].on(axis)
	designedB, beforeB, nowB := *z.designed[b].on(axis), *z.before[b].on(axis), *z.now[b].on(axis)
	var stretch int32
	if designedA != designedB {
		stretch = vector.MulDiv(nowB-nowA, 1<<16, designedB-designedA)
	}
	for p := first; p < end; p++ {
		switch before, now := *z.before[p].on(axis), z.now[p].on(axis); {
		case a == b:
			*now += nowA - beforeA
		case before <= beforeA:
			*now = before + nowA - beforeA
		case before >= beforeB:
			*now = before + nowB - beforeB
		default:
			*now = nowA + scale(*z.designed[p].on(axis)-designedA, stretch)
		}
	}
}

func (v *vec) on(axis axes) *int32 {
	if axis == alongX {
		return &v.x
	}
	return &v.y
}
