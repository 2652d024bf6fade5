package truetype

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// state is the part of the graphics state that the control value program passes on to the glyph programs.
type state struct {
	autoFlip                      bool
	minDistance, cutIn            int32
	singleWidth, singleWidthCutIn int32
	deltaBase, deltaShift         int32
	scanControl                   bool
	scanType                      int32
	control                       int32
}

// The bits of state.control, which INSTCTRL sets.
const (
	controlOff      = 1 // glyphs are not to be hinted
	controlDefaults = 2 // glyphs start from the default state
)

// defaultState returns the defaults from the specification.
func defaultState() state {
	return state{
		autoFlip:    true,
		minDistance: vector.One,
		cutIn:       vector.One * 17 / 16,
		deltaBase:   9,
		deltaShift:  3,
	}
}

// registers is the part of the graphics state that is reset for each program.
type registers struct {
	// Distances are measured along projection, or along dual in the unhinted outline. Points move along freedom.
	projection, dual, freedom vec
	// rp holds the reference points, and zp the zone pointers.
	rp [3]int32
	zp [3]*zone
	// loop is the number of points that the next looping instruction takes.
	loop     int32
	rounding rounding
}

// A rounding is a round state. It adds threshold, and then rounds down to a value of phase + n*period.
// A period of 0 turns rounding off.
type rounding struct{ period, phase, threshold int32 }

var (
	toGrid       = rounding{period: vector.One, threshold: vector.One / 2}
	toHalfGrid   = rounding{period: vector.One, phase: vector.One / 2, threshold: vector.One / 2}
	toDoubleGrid = rounding{period: vector.One / 2, threshold: vector.One / 4}
	downToGrid   = rounding{period: vector.One}
	upToGrid     = rounding{period: vector.One, threshold: vector.One - 1}
)

// superRounding decodes the argument of SROUND, for a grid whose spacing is in 2.14.
// From the top, the selector's byte has two bits of period, two of phase and four of threshold.
func superRounding(grid, selector int32) rounding {
	const to26Dot6 = 14 - 6
	period := [...]int32{grid / 2, grid, grid * 2, grid}[(selector>>6)&3]
	phase := period * ((selector >> 4) & 3) / 4
	threshold := period - 1
	if eighths := selector & 15; eighths != 0 {
		threshold = (eighths - 4) * period / 8
	}
	return rounding{period: period >> to26Dot6, phase: phase >> to26Dot6, threshold: threshold >> to26Dot6}
}

// round never changes the sign of a distance.
func (r rounding) round(distance int32) int32 {
	if r.period == 0 {
		return distance
	}
	size := vector.Abs(distance) + r.threshold - r.phase
	if isPowerOfTwo := r.period&(r.period-1) == 0; isPowerOfTwo {
		size &= -r.period
	} else {
		size -= size % r.period
	}
	size += r.phase
	if size < 0 {
		size = r.phase
	}
	if distance < 0 {
		return -size
	}
	return size
}

// A memory is the control value table or the storage area.
type memory struct {
	values []int32
	// copyOnWrite is set while values belongs to the control value program.
	// One glyph must not change those values for the next glyph.
	copyOnWrite bool
}

func (s *memory) has(i int32) bool { return i >= 0 && int(i) < len(s.values) }

func (s *memory) read(i int32) int32 {
	if !s.has(i) {
		return 0
	}
	return s.values[i]
}

func (m *machine) write(s *memory, i, v int32) {
	if !s.has(i) {
		return
	}
	if s.copyOnWrite {
		m.spend(len(s.values) / 16)
		*s = memory{values: slices.Clone(s.values)}
	}
	s.values[i] = v
}

// setState runs op if it sets the graphics state, and reports whether it did.
func (m *machine) setState(op byte) bool {
	switch op {
	case opSRP0, opSRP1, opSRP2:
		m.rp[op-opSRP0] = m.pop()
	case opSZP0, opSZP1, opSZP2:
		m.zp[op-opSZP0] = m.popZone()
	case opSZPS:
		z := m.popZone()
		m.zp = [3]*zone{z, z, z}
	case opSLOOP:
		m.loop = min(m.pop(), 0xffff)
		if m.loop < 0 {
			fail("loops %d times", m.loop)
		}
	case opRTG:
		m.rounding = toGrid
	case opRTHG:
		m.rounding = toHalfGrid
	case opRTDG:
		m.rounding = toDoubleGrid
	case opRDTG:
		m.rounding = downToGrid
	case opRUTG:
		m.rounding = upToGrid
	case opROFF:
		m.rounding = rounding{}
	case opSROUND:
		m.rounding = superRounding(unit, m.pop())
	case opS45ROUND:
		const halfRootOfTwo = 11585 // in 2.14
		m.rounding = superRounding(halfRootOfTwo, m.pop())
	case opSMD:
		m.minDistance = m.pop()
	case opSCVTCI:
		m.cutIn = m.pop()
	case opSSWCI:
		m.singleWidthCutIn = m.pop()
	case opSSW:
		m.singleWidth = scale(m.pop(), m.scale)
	case opFLIPON, opFLIPOFF:
		m.autoFlip = op == opFLIPON
	case opSDB:
		m.deltaBase = m.pop()
	case opSDS:
		m.deltaShift = m.pop()
		if m.deltaShift < 0 || m.deltaShift > 6 {
			fail("sets a delta shift of %d", m.deltaShift)
		}
	case opSCANCTRL:
		m.setScanControl(m.pop())
	case opSCANTYPE:
		m.scanType = m.pop()
	case opINSTCTRL:
		value, selector := m.pop2()
		known := selector == controlOff || selector == controlDefaults
		if known && m.program == controlValueProgram {
			m.control = m.control&^selector | value&selector
		}
	case opSANGW, opAA: // obsolete
		m.pop()
	default:
		return false
	}
	return true
}

// setScanControl runs SCANCTRL, which turns dropout control on or off by size.
// It ignores the conditions for rotated and stretched glyphs, because we never draw those.
func (m *machine) setScanControl(flags int32) {
	const onUpTo, offAbove = 1 << 8, 1 << 11
	const always, never = 0xff, 0
	switch limit := flags & 0xff; {
	case limit == always, flags&onUpTo != 0 && m.size <= limit:
		m.scanControl = true
	case limit == never, flags&offAbove != 0 && m.size > limit:
		m.scanControl = false
	}
}

// setVectors runs op if it reads or sets the projection, dual or freedom vector, and reports whether it did.
func (m *machine) setVectors(op byte) bool {
	axis := [...]vec{yAxis, xAxis}[op&1]
	switch op {
	case opSVTCA, opSVTCA + 1:
		m.projection, m.dual, m.freedom = axis, axis, axis
	case opSPVTCA, opSPVTCA + 1:
		m.projection, m.dual = axis, axis
	case opSFVTCA, opSFVTCA + 1:
		m.freedom = axis
	case opSPVTL, opSPVTL + 1:
		if a, b, ok := m.popPoints(1, 2); ok {
			m.projection = lineDirection(m.zp[1].current[a].minus(m.zp[2].current[b]), op)
			m.dual = m.projection
		}
	case opSFVTL, opSFVTL + 1:
		if a, b, ok := m.popPoints(1, 2); ok {
			m.freedom = lineDirection(m.zp[1].current[a].minus(m.zp[2].current[b]), op)
		}
	case opSDPVTL, opSDPVTL + 1:
		if a, b, ok := m.popPoints(1, 2); ok {
			m.dual = lineDirection(m.zp[1].original[a].minus(m.zp[2].original[b]), op)
			m.projection = lineDirection(m.zp[1].current[a].minus(m.zp[2].current[b]), op)
		}
	case opSPVFS:
		m.projection = m.popDirection(m.projection)
		m.dual = m.projection
	case opSFVFS:
		m.freedom = m.popDirection(m.freedom)
	case opSFVTPV:
		m.freedom = m.projection
	case opGPV:
		m.push(m.projection.x)
		m.push(m.projection.y)
	case opGFV:
		m.push(m.freedom.x)
		m.push(m.freedom.y)
	default:
		return false
	}
	return true
}

// lineDirection returns the direction of a line, or the perpendicular direction for an odd opcode.
func lineDirection(line vec, op byte) vec {
	if line == (vec{}) {
		return xAxis
	}
	if op&1 != 0 {
		line = vec{-line.y, line.x}
	}
	return line.normalized()
}

// popDirection pops a vector and normalizes it. For a zero vector, it returns otherwise.
func (m *machine) popDirection(otherwise vec) vec {
	x, y := m.pop2()
	if v := (vec{int32(int16(x)), int32(int16(y))}); v != (vec{}) {
		return v.normalized()
	}
	return otherwise
}

func (m *machine) popZone() *zone {
	const twilightZone, glyphZone = 0, 1
	n := m.pop()
	if n == glyphZone {
		return &m.glyph
	}
	if n != twilightZone {
		fail("uses zone %d", n)
	}
	if !m.twilightUsed {
		m.twilightUsed = true
		m.spend(len(m.twilight.current) / 4) // the cost of restoring the zone for the next glyph
	}
	return &m.twilight
}
