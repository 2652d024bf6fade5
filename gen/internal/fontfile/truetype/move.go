package truetype

import "github.com/pixbake/pixbake/gen/internal/vector"

// movePoints runs the instructions that measure and move points, and reports whether op is one.
func (m *machine) movePoints(op byte) bool {
	switch op {
	case opGC, opGC + 1:
		m.push(m.coordinate(m.pop(), op != opGC))
	case opMD, opMD + 1:
		m.push(m.measure(op != opMD))
	case opSCFS:
		m.setCoordinate(m.pop2())
	case opMDAP, opMDAP + 1:
		m.moveDirectAbsolute(op != opMDAP)
	case opMIAP, opMIAP + 1:
		m.moveIndirectAbsolute(op != opMIAP)
	case opMSIRP, opMSIRP + 1:
		m.moveStackRelative(op != opMSIRP)
	case opALIGNRP:
		m.alignToReference()
	case opALIGNPTS:
		m.alignPoints()
	case opISECT:
		m.intersect()
	case opIP:
		m.interpolatePoints()
	case opIUP, opIUP + 1:
		m.interpolateUntouched([...]axes{alongY, alongX}[op&1])
	case opSHP, opSHP + 1, opSHC, opSHC + 1, opSHZ, opSHZ + 1:
		m.shiftLikeReference(op)
	case opSHPIX:
		by := m.freedom.times(m.pop())
		m.eachPoint(m.zp[2], func(p int32) { m.shift(m.zp[2], p, by) })
	case opDELTAP1:
		m.deltas(0, m.nudge)
	case opDELTAP2, opDELTAP3:
		m.deltas(int32(op-opDELTAP2)+1, m.nudge)
	case opUTP:
		if p := m.pop(); m.zp[0].has(p) {
			m.zp[0].touched[p] &^= m.freeAxes()
		}
	case opFLIPPT, opFLIPRGON, opFLIPRGOFF:
		m.flip(op)
	default:
		return false
	}
	return true
}

// popPoints returns two points, the one pushed first in zp[i] and the other in zp[j].
func (m *machine) popPoints(i, j int) (a, b int32, ok bool) {
	a, b = m.pop2()
	return a, b, m.zp[i].has(a) && m.zp[j].has(b)
}

// eachPoint takes as many points of z from the stack as SLOOP asked for.
func (m *machine) eachPoint(z *zone, do func(p int32)) {
	m.spend(int(m.loop))
	for range m.loop {
		if p := m.pop(); z.has(p) {
			do(p)
		}
	}
	m.loop = 1
}

func (m *machine) freeAxes() axes {
	return axes(truth(m.freedom.x != 0))*alongX | axes(truth(m.freedom.y != 0))*alongY
}

// displacement returns the step along the freedom vector that has a given length along the projection vector.
func (m *machine) displacement(distance int32) vec {
	cosine := (m.projection.x*m.freedom.x + m.projection.y*m.freedom.y) >> 14
	if vector.Abs(cosine) < unit/16 { // nearly at right angles, the step would be a spike
		cosine = unit
	}
	if cosine == unit {
		return m.freedom.times(distance)
	}
	return vec{vector.MulDiv(distance, m.freedom.x, cosine), vector.MulDiv(distance, m.freedom.y, cosine)}
}

func (m *machine) shift(z *zone, p int32, by vec) {
	z.now[p] = z.now[p].plus(by)
	z.touched[p] |= m.freeAxes()
}

func (m *machine) move(z *zone, p, distance int32) { m.shift(z, p, m.displacement(distance)) }

func (m *machine) nudge(p, distance int32) {
	if m.zp[0].has(p) {
		m.move(m.zp[0], p, distance)
	}
}

// distance returns how far point a of za now lies beyond point b of zb.
func (m *machine) distance(za *zone, a int32, zb *zone, b int32) int32 {
	return za.now[a].minus(zb.now[b]).along(m.projection)
}

// designedDistance is the distance before hinting. Font units give it more exactly, but twilight points have none.
func (m *machine) designedDistance(za *zone, a int32, zb *zone, b int32) int32 {
	if za == &m.twilight || zb == &m.twilight {
		return za.before[a].minus(zb.before[b]).along(m.dual)
	}
	return scale(za.designed[a].minus(zb.designed[b]).along(m.dual), m.unitScale)
}

func (m *machine) coordinate(p int32, unhinted bool) int32 {
	switch z := m.zp[2]; {
	case !z.has(p):
		return 0
	case unhinted:
		return z.before[p].along(m.dual)
	default:
		return z.now[p].along(m.projection)
	}
}

// measure runs MD. Fonts rely on its flag meaning the opposite of what the specification says.
func (m *machine) measure(unhinted bool) int32 {
	switch a, b, ok := m.popPoints(0, 1); {
	case !ok:
		return 0
	case unhinted:
		return m.designedDistance(m.zp[0], a, m.zp[1], b)
	default:
		return m.distance(m.zp[0], a, m.zp[1], b)
	}
}

func (m *machine) setCoordinate(p, v int32) {
	if z := m.zp[2]; z.has(p) {
		m.move(z, p, v-z.now[p].along(m.projection))
		if z == &m.twilight {
			z.before[p] = z.now[p]
		}
	}
}

func (m *machine) moveDirectAbsolute(round bool) {
	z, p := m.zp[0], m.pop()
	if !z.has(p) {
		return
	}
	var by int32
	if at := z.now[p].along(m.projection); round {
		by = m.rounding.round(at) - at
	}
	m.move(z, p, by)
	m.rp[0], m.rp[1] = p, p
}

func (m *machine) moveIndirectAbsolute(round bool) {
	p, entry := m.pop2()
	m.rp[0], m.rp[1] = p, p
	z, to := m.zp[0], m.cvt.read(entry)
	if !z.has(p) || !m.cvt.has(entry) {
		return
	}
	if z == &m.twilight {
		z.before[p] = m.freedom.times(to)
		z.now[p] = z.before[p]
	}
	at := z.now[p].along(m.projection)
	if round {
		if vector.Abs(to-at) > m.cutIn {
			to = at
		}
		to = m.rounding.round(to)
	}
	m.move(z, p, to-at)
}

// The flags of MDRP and MIRP.
const (
	flagRound       = 0x04
	flagMinDistance = 0x08
	flagSetRP0      = 0x10
)

// relate reports whether p can be placed against rp0, which it returns, and makes them the reference points.
func (m *machine) relate(p int32, setRP0 bool) (reference int32, ok bool) {
	reference = m.rp[0]
	m.rp[1], m.rp[2] = reference, p
	if setRP0 {
		m.rp[0] = p
	}
	return reference, m.zp[1].has(p) && m.zp[0].has(reference)
}

// placeAt moves p to a distance from the reference point.
func (m *machine) placeAt(p, reference, distance int32) {
	m.move(m.zp[1], p, distance-m.distance(m.zp[1], p, m.zp[0], reference))
}

func (m *machine) moveStackRelative(setRP0 bool) {
	p, distance := m.pop2()
	reference, ok := m.relate(p, setRP0)
	if !ok {
		return
	}
	if z := m.zp[1]; z == &m.twilight {
		z.before[p] = m.zp[0].before[reference].plus(m.displacement(distance))
		z.now[p] = z.before[p]
	}
	m.placeAt(p, reference, distance)
}

func (m *machine) moveDirectRelative(op byte) {
	p := m.pop()
	if reference, ok := m.relate(p, op&flagSetRP0 != 0); ok {
		designed := m.snapToSingleWidth(m.designedDistance(m.zp[1], p, m.zp[0], reference))
		m.placeAt(p, reference, m.settle(op, designed, designed))
	}
}

func (m *machine) moveIndirectRelative(op byte) {
	p, entry := m.pop2()
	reference, ok := m.relate(p, op&flagSetRP0 != 0)
	if !ok || !m.cvt.has(entry) && entry != -1 { // entry -1 reads as zero
		return
	}
	z, distance := m.zp[1], m.snapToSingleWidth(m.cvt.read(entry))
	if z == &m.twilight {
		z.before[p] = m.zp[0].before[reference].plus(m.freedom.times(distance))
		z.now[p] = z.before[p]
	}
	designed := z.before[p].minus(m.zp[0].before[reference]).along(m.dual)
	if m.autoFlip && designed^distance < 0 {
		distance = -distance
	}
	if op&flagRound != 0 && m.zp[0] == z && vector.Abs(distance-designed) > m.cutIn {
		distance = designed
	}
	m.placeAt(p, reference, m.settle(op, distance, designed))
}

func (m *machine) snapToSingleWidth(distance int32) int32 {
	switch {
	case vector.Abs(distance-m.singleWidth) >= m.singleWidthCutIn:
		return distance
	case distance < 0:
		return -m.singleWidth
	}
	return m.singleWidth
}

// settle rounds a distance and keeps it from vanishing, as op's flags ask.
func (m *machine) settle(op byte, distance, designed int32) int32 {
	if op&flagRound != 0 {
		distance = m.rounding.round(distance)
	}
	switch {
	case op&flagMinDistance == 0:
		return distance
	case designed < 0:
		return min(distance, -m.minDistance)
	}
	return max(distance, m.minDistance)
}

func (m *machine) alignToReference() {
	m.eachPoint(m.zp[1], func(p int32) {
		if m.zp[0].has(m.rp[0]) {
			m.placeAt(p, m.rp[0], 0)
		}
	})
}

func (m *machine) alignPoints() {
	if a, b, ok := m.popPoints(1, 0); ok {
		half := m.distance(m.zp[0], b, m.zp[1], a) / 2
		m.move(m.zp[1], a, half)
		m.move(m.zp[0], b, -half)
	}
}

// intersect moves a point to where two lines cross, or amid their ends if they are within 3 degrees of parallel.
func (m *machine) intersect() {
	b0, b1, okB := m.popPoints(0, 0)
	a0, a1, okA := m.popPoints(1, 1)
	z, p := m.zp[2], m.pop()
	if !okA || !okB || !z.has(p) {
		return
	}
	fromA, toA, fromB, toB := m.zp[1].now[a0], m.zp[1].now[a1], m.zp[0].now[b0], m.zp[0].now[b1]
	dot := func(v, w vec) int32 {
		return vector.MulDiv(v.x, w.x, vector.One) + vector.MulDiv(v.y, w.y, vector.One)
	}
	a, b := toA.minus(fromA), toB.minus(fromB)
	acrossB := vec{-b.y, b.x}
	if sine := dot(a, acrossB); 19*vector.Abs(int64(sine)) > vector.Abs(int64(dot(a, b))) {
		reach := dot(fromB.minus(fromA), acrossB)
		z.now[p] = fromA.plus(vec{vector.MulDiv(reach, a.x, sine), vector.MulDiv(reach, a.y, sine)})
	} else {
		sum := fromA.plus(toA).plus(fromB).plus(toB)
		z.now[p] = vec{sum.x / 4, sum.y / 4}
	}
	z.touched[p] = alongX | alongY
}

// shiftLikeReference moves points, a contour or a zone as far as a reference point has moved.
func (m *machine) shiftLikeReference(op byte) {
	from, reference := m.zp[1], m.rp[2]
	if op&1 != 0 {
		from, reference = m.zp[0], m.rp[1]
	}
	if !from.has(reference) {
		fail("shifts by point %d, which does not exist", reference)
	}
	z, by := m.zp[2], m.displacement(from.now[reference].minus(from.before[reference]).along(m.projection))
	if op&^1 == opSHP {
		m.eachPoint(z, func(p int32) { m.shift(z, p, by) })
		return
	}
	first, end := z.stretch(int(m.pop()), op&^1 == opSHZ)
	m.spend(end - first)
	for p := int32(first); p < int32(end); p++ {
		switch {
		case z == from && p == reference:
		case op&^1 == opSHC:
			m.shift(z, p, by)
		default:
			z.now[p] = z.now[p].plus(by)
		}
	}
}

// stretch returns the points of one contour, or of all. The twilight counts as one.
func (z *zone) stretch(contour int, all bool) (first, end int) {
	switch ends := z.outline.Ends; {
	case ends == nil:
		return 0, len(z.now)
	case all:
		return 0, len(z.outline.Points)
	case contour < 0 || contour >= len(ends):
		return 0, 0
	case contour == 0:
		return 0, ends[0]
	default:
		return ends[contour-1], ends[contour]
	}
}

// flip takes points onto the outline, or off it.
func (m *machine) flip(op byte) {
	points := m.glyph.outline.Points
	if op == opFLIPPT {
		m.eachPoint(&m.glyph, func(p int32) {
			if int(p) < len(points) {
				points[p].Kind ^= vector.On ^ vector.Quad
			}
		})
		return
	}
	first, last := m.pop2()
	for p := int(first); p >= 0 && p <= int(last) && p < len(points); p++ {
		m.spend(1)
		points[p].Kind = [...]vector.Kind{vector.On, vector.Quad}[op-opFLIPRGON]
	}
}
