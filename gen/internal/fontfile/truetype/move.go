package truetype

import "github.com/pixbake/pixbake/gen/internal/vector"

// movePoints runs op if it measures or moves points, and reports whether it did.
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
	case opIUP:
		m.interpolateUntouched(alongY)
	case opIUP + 1:
		m.interpolateUntouched(alongX)
	case opSHP, opSHP + 1, opSHC, opSHC + 1, opSHZ, opSHZ + 1:
		m.shiftLikeReference(op)
	case opSHPIX:
		by := m.freedom.times(m.pop())
		m.eachPoint(m.zp[2], func(p int32) { m.shift(m.zp[2], p, by) })
	case opDELTAP1:
		m.applyDeltas(0, m.applyPointDelta)
	case opDELTAP2, opDELTAP3:
		m.applyDeltas(int32(op-opDELTAP2)+1, m.applyPointDelta)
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

// popPoints pops two point numbers. a was pushed first and belongs to zp[i], and b belongs to zp[j].
// ok is false if either point does not exist.
func (m *machine) popPoints(i, j int) (a, b int32, ok bool) {
	a, b = m.pop2()
	return a, b, m.zp[i].has(a) && m.zp[j].has(b)
}

// eachPoint pops as many point numbers as SLOOP asked for, and calls do for those that exist in z.
func (m *machine) eachPoint(z *zone, do func(p int32)) {
	m.spend(int(m.loop))
	for range m.loop {
		if p := m.pop(); z.has(p) {
			do(p)
		}
	}
	m.loop = 1
}

// freeAxes returns the axes that the freedom vector lets points move along.
func (m *machine) freeAxes() (free axes) {
	if m.freedom.x != 0 {
		free |= alongX
	}
	if m.freedom.y != 0 {
		free |= alongY
	}
	return free
}

// displacement returns the step along the freedom vector that has a given length along the projection vector.
func (m *machine) displacement(distance int32) vec {
	cosine := (m.projection.x*m.freedom.x + m.projection.y*m.freedom.y) >> 14
	if vector.Abs(cosine) < unit/16 { // the vectors are nearly perpendicular, so the step would be huge
		cosine = unit
	}
	if cosine == unit {
		return m.freedom.times(distance)
	}
	return vec{vector.MulDiv(distance, m.freedom.x, cosine), vector.MulDiv(distance, m.freedom.y, cosine)}
}

// shift adds a vector to a point, and marks the point as touched.
func (m *machine) shift(z *zone, p int32, by vec) {
	z.current[p] = z.current[p].plus(by)
	z.touched[p] |= m.freeAxes()
}

// move moves a point along the freedom vector, until its projection has changed by distance.
func (m *machine) move(z *zone, p, distance int32) { m.shift(z, p, m.displacement(distance)) }

func (m *machine) applyPointDelta(p, distance int32) {
	if m.zp[0].has(p) {
		m.move(m.zp[0], p, distance)
	}
}

// distance returns the current distance from point b of zb to point a of za, along the projection vector.
func (m *machine) distance(za *zone, a int32, zb *zone, b int32) int32 {
	return za.current[a].minus(zb.current[b]).project(m.projection)
}

// designedDistance is like distance, but before hinting. It measures in font units, which
// are more precise. Twilight points have no font units, so for them it measures in pixels.
func (m *machine) designedDistance(za *zone, a int32, zb *zone, b int32) int32 {
	if za == &m.twilight || zb == &m.twilight {
		return za.original[a].minus(zb.original[b]).project(m.dual)
	}
	return scale(za.designed[a].minus(zb.designed[b]).project(m.dual), m.unitScale)
}

// coordinate runs GC.
func (m *machine) coordinate(p int32, unhinted bool) int32 {
	switch z := m.zp[2]; {
	case !z.has(p):
		return 0
	case unhinted:
		return z.original[p].project(m.dual)
	default:
		return z.current[p].project(m.projection)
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

// setCoordinate runs SCFS.
func (m *machine) setCoordinate(p, v int32) {
	if z := m.zp[2]; z.has(p) {
		m.move(z, p, v-z.current[p].project(m.projection))
		if z == &m.twilight {
			z.original[p] = z.current[p]
		}
	}
}

// moveDirectAbsolute runs MDAP, which touches a point and may round its position.
func (m *machine) moveDirectAbsolute(round bool) {
	z := m.zp[0]
	p := m.pop()
	if !z.has(p) {
		return
	}
	var by int32
	if at := z.current[p].project(m.projection); round {
		by = m.rounding.round(at) - at
	}
	m.move(z, p, by)
	m.rp[0], m.rp[1] = p, p
}

// moveIndirectAbsolute runs MIAP, which moves a point to the position in a control value.
func (m *machine) moveIndirectAbsolute(round bool) {
	p, entry := m.pop2()
	m.rp[0], m.rp[1] = p, p
	z := m.zp[0]
	to := m.cvt.read(entry)
	if !z.has(p) || !m.cvt.has(entry) {
		return
	}
	if z == &m.twilight {
		z.original[p] = m.freedom.times(to)
		z.current[p] = z.original[p]
	}
	at := z.current[p].project(m.projection)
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

// updateReferences sets the reference points, as an instruction does that places p relative to rp0.
// It returns the old rp0, and whether both that point and p exist.
func (m *machine) updateReferences(p int32, setRP0 bool) (reference int32, ok bool) {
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

// moveStackRelative runs MSIRP, which takes a point's distance to rp0 from the stack.
func (m *machine) moveStackRelative(setRP0 bool) {
	p, distance := m.pop2()
	reference, ok := m.updateReferences(p, setRP0)
	if !ok {
		return
	}
	if z := m.zp[1]; z == &m.twilight {
		z.original[p] = m.zp[0].original[reference].plus(m.displacement(distance))
		z.current[p] = z.original[p]
	}
	m.placeAt(p, reference, distance)
}

// moveDirectRelative runs MDRP, which takes a point's distance to rp0 from the design.
func (m *machine) moveDirectRelative(op byte) {
	p := m.pop()
	if reference, ok := m.updateReferences(p, op&flagSetRP0 != 0); ok {
		designed := m.snapToSingleWidth(m.designedDistance(m.zp[1], p, m.zp[0], reference))
		m.placeAt(p, reference, m.roundAndLimit(op, designed, designed))
	}
}

// moveIndirectRelative runs MIRP, which takes a point's distance to rp0 from a control value.
func (m *machine) moveIndirectRelative(op byte) {
	p, entry := m.pop2()
	reference, ok := m.updateReferences(p, op&flagSetRP0 != 0)
	validEntry := m.cvt.has(entry) || entry == -1 // entry -1 reads as zero
	if !ok || !validEntry {
		return
	}
	z := m.zp[1]
	distance := m.snapToSingleWidth(m.cvt.read(entry))
	if z == &m.twilight {
		z.original[p] = m.zp[0].original[reference].plus(m.freedom.times(distance))
		z.current[p] = z.original[p]
	}
	designed := z.original[p].minus(m.zp[0].original[reference]).project(m.dual)
	oppositeSigns := (designed < 0) != (distance < 0)
	if m.autoFlip && oppositeSigns {
		distance = -distance
	}
	// The cut-in test: a control value that is too far from the design is not used.
	if op&flagRound != 0 && m.zp[0] == z && vector.Abs(distance-designed) > m.cutIn {
		distance = designed
	}
	m.placeAt(p, reference, m.roundAndLimit(op, distance, designed))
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

// roundAndLimit rounds a distance and applies the minimum distance, as the flags of op ask.
func (m *machine) roundAndLimit(op byte, distance, designed int32) int32 {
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

// alignToReference runs ALIGNRP.
func (m *machine) alignToReference() {
	m.eachPoint(m.zp[1], func(p int32) {
		if m.zp[0].has(m.rp[0]) {
			m.placeAt(p, m.rp[0], 0)
		}
	})
}

// alignPoints runs ALIGNPTS, which makes two points meet halfway.
func (m *machine) alignPoints() {
	if a, b, ok := m.popPoints(1, 0); ok {
		half := m.distance(m.zp[0], b, m.zp[1], a) / 2
		m.move(m.zp[1], a, half)
		m.move(m.zp[0], b, -half)
	}
}

// intersect runs ISECT, which moves a point to where two lines cross.
// If the lines are nearly parallel, the point goes to the average of their four ends.
func (m *machine) intersect() {
	b0, b1, okB := m.popPoints(0, 0)
	a0, a1, okA := m.popPoints(1, 1)
	z := m.zp[2]
	p := m.pop()
	if !okA || !okB || !z.has(p) {
		return
	}
	fromA, toA := m.zp[1].current[a0], m.zp[1].current[a1]
	fromB, toB := m.zp[0].current[b0], m.zp[0].current[b1]
	dot := func(v, w vec) int32 {
		return vector.MulDiv(v.x, w.x, vector.One) + vector.MulDiv(v.y, w.y, vector.One)
	}
	a, b := toA.minus(fromA), toB.minus(fromB)
	acrossB := vec{-b.y, b.x}
	sine, cosine := dot(a, acrossB), dot(a, b) // both multiplied by the lengths of the lines
	const maxCotangent = 19                    // an angle of 3 degrees
	if maxCotangent*vector.Abs(int64(sine)) > vector.Abs(int64(cosine)) {
		reach := dot(fromB.minus(fromA), acrossB)
		z.current[p] = fromA.plus(vec{vector.MulDiv(reach, a.x, sine), vector.MulDiv(reach, a.y, sine)})
	} else {
		sum := fromA.plus(toA).plus(fromB).plus(toB)
		z.current[p] = vec{sum.x / 4, sum.y / 4}
	}
	z.touched[p] = alongX | alongY
}

// shiftLikeReference runs SHP, SHC and SHZ. They shift points, a contour or a zone
// by as much as a reference point has moved.
func (m *machine) shiftLikeReference(op byte) {
	from, reference := m.zp[1], m.rp[2]
	if op&1 != 0 {
		from, reference = m.zp[0], m.rp[1]
	}
	if !from.has(reference) {
		fail("shifts by point %d, which does not exist", reference)
	}
	moved := from.current[reference].minus(from.original[reference])
	by := m.displacement(moved.project(m.projection))
	z := m.zp[2]
	instruction := op &^ 1
	if instruction == opSHP {
		m.eachPoint(z, func(p int32) { m.shift(z, p, by) })
		return
	}
	first, end := z.contourRange(int(m.pop()), instruction == opSHZ)
	m.spend(end - first)
	for p := int32(first); p < int32(end); p++ {
		switch {
		case z == from && p == reference:
		case instruction == opSHC:
			m.shift(z, p, by)
		default: // SHZ does not touch the points
			z.current[p] = z.current[p].plus(by)
		}
	}
}

// flip runs FLIPPT, FLIPRGON and FLIPRGOFF, which change points between on-curve and off-curve.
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
	kind := vector.Quad
	if op == opFLIPRGON {
		kind = vector.On
	}
	first, last := m.pop2()
	for p := int(first); p >= 0 && p <= int(last) && p < len(points); p++ {
		m.spend(1)
		points[p].Kind = kind
	}
}
