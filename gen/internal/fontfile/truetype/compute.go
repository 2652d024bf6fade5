package truetype

import "github.com/pixbake/pixbake/gen/internal/vector"

func (m *machine) push(v int32) {
	if len(m.stack) == cap(m.stack) {
		panic(fault("overflows its stack"))
	}
	m.stack = append(m.stack, v)
}

func (m *machine) pushAll(data []byte, words bool) {
	m.spend(len(data) / 8)
	for i := 0; i < len(data); i++ {
		v := int32(data[i])
		if words {
			i++
			v = int32(int8(v))<<8 | int32(data[i])
		}
		m.push(v)
	}
}

func (m *machine) pop() int32 {
	n := len(m.stack) - 1
	if n < 0 {
		panic(fault("takes from an empty stack"))
	}
	v := m.stack[n]
	m.stack = m.stack[:n]
	return v
}

// pop2 returns the two topmost values, in the order in which they were pushed.
func (m *machine) pop2() (a, b int32) {
	b = m.pop()
	return m.pop(), b
}

// peek returns the n topmost values, with the top one last.
func (m *machine) peek(n int32) []int32 {
	if n < 1 || int(n) > len(m.stack) {
		fail("reaches for value %d of a shorter stack", n)
	}
	return m.stack[len(m.stack)-int(n):]
}

// moveToTop moves the nth value from the top to the top.
func (m *machine) moveToTop(n int32) {
	values := m.peek(n)
	m.spend(len(values) / 16)
	v := values[0]
	copy(values, values[1:])
	values[n-1] = v
}

// compute runs op if it works only on the stack and the memories, and reports whether it did.
func (m *machine) compute(op byte) bool {
	switch op {
	case opDUP:
		m.push(m.peek(1)[0])
	case opPOP:
		m.pop()
	case opCLEAR:
		m.stack = m.stack[:0]
	case opSWAP:
		m.moveToTop(2)
	case opROLL:
		m.moveToTop(3)
	case opMINDEX:
		m.moveToTop(m.pop())
	case opCINDEX:
		m.push(m.peek(m.pop())[0])
	case opDEPTH:
		m.push(int32(len(m.stack)))
	case opRS:
		m.push(m.storage.read(m.pop()))
	case opRCVT:
		m.push(m.cvt.read(m.pop()))
	case opWS:
		i, v := m.pop2()
		m.write(&m.storage, i, v)
	case opWCVTP:
		i, v := m.pop2()
		m.write(&m.cvt, i, v)
	case opWCVTF:
		i, v := m.pop2()
		m.write(&m.cvt, i, scale(v, m.scale))
	case opDELTAC1, opDELTAC2, opDELTAC3:
		m.applyDeltas(int32(op-opDELTAC1), func(i, amount int32) { m.write(&m.cvt, i, m.cvt.read(i)+amount) })
	case opMPPEM, opMPS:
		m.push(m.size)
	case opGETINFO:
		// Bit 0 asks for the version. Every other feature, such as greyscale or ClearType, is off.
		const version = 35
		m.push((m.pop() & 1) * version)
	case opODD, opEVEN, opNOT, opABS, opNEG, opFLOOR, opCEILING, opROUND, opROUND + 1, opROUND + 2, opROUND + 3:
		m.push(m.unary(op, m.pop()))
	case opNROUND, opNROUND + 1, opNROUND + 2, opNROUND + 3: // pixels need no compensation for ink
		m.peek(1)
	case opLT, opLTEQ, opGT, opGTEQ, opEQ, opNEQ, opAND, opOR:
		a, b := m.pop2()
		m.push(boolToInt(compare(op, a, b)))
	case opADD, opSUB, opDIV, opMUL, opMAX, opMIN:
		a, b := m.pop2()
		m.push(arithmetic(op, a, b))
	default:
		return false
	}
	return true
}

func (m *machine) unary(op byte, v int32) int32 {
	const moduloTwo = 2*vector.One - 1
	switch op {
	case opODD:
		return boolToInt(m.rounding.round(v)&moduloTwo == vector.One)
	case opEVEN:
		return boolToInt(m.rounding.round(v)&moduloTwo == 0)
	case opNOT:
		return boolToInt(v == 0)
	case opABS:
		return vector.Abs(v)
	case opNEG:
		return -v
	case opFLOOR:
		return v & -vector.One
	case opCEILING:
		return (v + vector.One - 1) & -vector.One
	}
	return m.rounding.round(v)
}

func compare(op byte, a, b int32) bool {
	switch op {
	case opLT:
		return a < b
	case opLTEQ:
		return a <= b
	case opGT:
		return a > b
	case opGTEQ:
		return a >= b
	case opEQ:
		return a == b
	case opNEQ:
		return a != b
	case opAND:
		return a != 0 && b != 0
	}
	return a != 0 || b != 0
}

func arithmetic(op byte, a, b int32) int32 {
	switch op {
	case opADD:
		return a + b
	case opSUB:
		return a - b
	case opMUL:
		return vector.MulDiv(a, b, vector.One)
	case opMAX:
		return max(a, b)
	case opMIN:
		return min(a, b)
	}
	if b == 0 {
		panic(fault("divides by zero"))
	}
	return int32(int64(a) * vector.One / int64(b))
}

func boolToInt(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// applyDeltas runs DELTAP and DELTAC. It pops a list of exceptions, and applies those for the current size.
// band picks one of three ranges of 16 sizes. An exception has four bits of size, and four of amount.
func (m *machine) applyDeltas(band int32, apply func(target, amount int32)) {
	for range m.pop() {
		m.spend(1)
		exception, target := m.pop2()
		if size := m.deltaBase + 16*band + (exception>>4)&15; size != m.size {
			continue
		}
		steps := exception&15 - 8
		if steps >= 0 {
			steps++ // the range is -8 to 8, without 0
		}
		apply(target, steps*(vector.One>>m.deltaShift))
	}
}
