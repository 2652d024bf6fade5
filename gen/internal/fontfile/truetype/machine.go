package truetype

import (
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

const (
	// maxInstructions is the budget of one glyph with its parts. An instruction
	// that works on many points counts once for each.
	maxInstructions = 1_000_000
	maxCalls        = 64
)

type programKind int

const (
	fontProgram programKind = iota
	controlValueProgram
	glyphProgram
)

// A machine is the TrueType interpreter.
//
// Fonts in wide use refer to points and control values that do not exist, and
// other interpreters skip such an instruction. So does this one. Any other
// fault ends the program.
type machine struct {
	state
	registers
	stack           []int32
	cvt, storage    memory
	glyph, twilight zone
	twilightUsed    bool
	functions       map[int32][]byte
	instructions    map[byte][]byte

	program programKind
	budget  int
	// size is in pixels to the em. scale turns font units into 26.6, and
	// unitScale does so for the glyph's designed points; both are 16.16.
	size, scale, unitScale int32
}

// A fault ends a program, by a panic that [machine.start] recovers. It reads on from "the program".
type fault string

func (f fault) Error() string { return string(f) }

func fail(format string, n int32) { panic(fault(fmt.Sprintf(format, n))) }

func (m *machine) start(kind programKind, code []byte) (err error) {
	defer func() {
		if r := recover(); r != nil {
			f, ok := r.(fault)
			if !ok {
				panic(r)
			}
			err = f
		}
	}()
	z := &m.glyph
	m.registers = registers{projection: xAxis, dual: xAxis, freedom: xAxis, zp: [3]*zone{z, z, z}, loop: 1, rounding: toGrid}
	m.program, m.stack = kind, m.stack[:0]
	m.run(code, 0)
	return nil
}

func (m *machine) spend(steps int) {
	m.budget -= steps
	if m.budget < 0 {
		panic(fault("does not end"))
	}
}

// run runs a program, or a function at some depth of calls.
func (m *machine) run(code []byte, depth int) {
	if depth > maxCalls {
		fail("nests more than %d calls", maxCalls)
	}
	for pc := 0; pc < len(code); {
		m.spend(1)
		op, next := code[pc], after(code, pc)
		switch op {
		case opIF:
			if m.pop() == 0 {
				next = m.skipBranch(code, next, true)
			}
		case opELSE:
			next = m.skipBranch(code, next, false)
		case opEIF:
		case opJMPR:
			next = jump(code, pc, m.pop())
		case opJROT, opJROF:
			if offset, condition := m.pop2(); (condition != 0) == (op == opJROT) {
				next = jump(code, pc, offset)
			}
		case opFDEF, opIDEF:
			next = m.define(op, code, next)
		case opENDF:
			if depth == 0 {
				panic(fault("ends a function that it is not in"))
			}
			return
		case opCALL:
			m.run(m.function(m.pop()), depth+1)
		case opLOOPCALL:
			times, f := m.pop2()
			body := m.function(f)
			for range times {
				m.run(body, depth+1)
			}
		default:
			m.execute(code[pc:next], depth)
		}
		pc = next
	}
}

// execute runs an instruction that does not change the flow of control.
func (m *machine) execute(instruction []byte, depth int) {
	switch op := instruction[0]; {
	case op >= opMIRP:
		m.moveIndirectRelative(op)
	case op >= opMDRP:
		m.moveDirectRelative(op)
	case op >= opPUSHB:
		m.pushAll(instruction[1:], op >= opPUSHW)
	case op == opNPUSHB, op == opNPUSHW:
		m.pushAll(instruction[2:], op == opNPUSHW)
	case m.compute(op), m.setState(op), m.movePoints(op), m.setVectors(op):
	case m.instructions[op] != nil:
		m.run(m.instructions[op], depth+1)
	default:
		fail("has the unknown instruction %#x", int32(op))
	}
}

// after returns where the instruction at pc ends.
func after(code []byte, pc int) int {
	switch op := int(code[pc]); {
	case op&^15 == opPUSHB:
		pc += (op&7 + 1) * (op>>3&1 + 1)
	case op&^1 == opNPUSHB:
		pc++
		if pc < len(code) {
			pc += int(code[pc]) * (op&1 + 1)
		}
	}
	if pc >= len(code) {
		panic(fault("is cut short"))
	}
	return pc + 1
}

func jump(code []byte, pc int, offset int32) int {
	pc += int(offset)
	if pc < 0 || pc > len(code) {
		panic(fault("jumps out of its code"))
	}
	return pc
}

// skipBranch returns the place after the EIF, or the ELSE if wanted, that ends the branch at pc.
func (m *machine) skipBranch(code []byte, pc int, toElse bool) int {
	for open := 1; pc < len(code); pc = after(code, pc) {
		m.spend(1)
		switch code[pc] {
		case opIF:
			open++
		case opEIF:
			open--
		}
		if open == 0 || open == 1 && toElse && code[pc] == opELSE {
			return pc + 1
		}
	}
	panic(fault("has an IF without an end"))
}

// define notes the function or instruction whose body starts at pc, and returns the place after it.
func (m *machine) define(op byte, code []byte, pc int) int {
	if m.program == glyphProgram {
		panic(fault("defines a function, which only the font's may do"))
	}
	for end := pc; end < len(code) && code[end] != opFDEF && code[end] != opIDEF; end = after(code, end) {
		m.spend(1)
		if code[end] != opENDF {
			continue
		}
		if op == opFDEF {
			m.functions[m.pop()] = code[pc : end+1]
		} else {
			m.instructions[byte(m.pop())] = code[pc : end+1]
		}
		return end + 1
	}
	panic(fault("has a function without an end"))
}

func (m *machine) function(n int32) []byte {
	body, ok := m.functions[n]
	if !ok {
		fail("calls function %d, which the font lacks", n)
	}
	return body
}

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

// top returns the n topmost values.
func (m *machine) top(n int32) []int32 {
	if n < 1 || int(n) > len(m.stack) {
		fail("reaches for value %d of a shorter stack", n)
	}
	return m.stack[len(m.stack)-int(n):]
}

// raise moves the nth value from the top to the top.
func (m *machine) raise(n int32) {
	values := m.top(n)
	m.spend(len(values) / 16)
	v := values[0]
	copy(values, values[1:])
	values[n-1] = v
}

// compute runs the instructions on the stack and the memories, and reports whether op is one.
func (m *machine) compute(op byte) bool {
	switch op {
	case opDUP:
		m.push(m.top(1)[0])
	case opPOP:
		m.pop()
	case opCLEAR:
		m.stack = m.stack[:0]
	case opSWAP:
		m.raise(2)
	case opROLL:
		m.raise(3)
	case opMINDEX:
		m.raise(m.pop())
	case opCINDEX:
		m.push(m.top(m.pop())[0])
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
		m.deltas(int32(op-opDELTAC1), func(i, amount int32) { m.write(&m.cvt, i, m.cvt.read(i)+amount) })
	case opMPPEM, opMPS:
		m.push(m.size)
	case opGETINFO:
		const version = 35 // all else that can be asked, such as greyscale or ClearType, is off
		m.push(m.pop() & 1 * version)
	case opODD, opEVEN, opNOT, opABS, opNEG, opFLOOR, opCEILING, opROUND, opROUND + 1, opROUND + 2, opROUND + 3:
		m.push(m.unary(op, m.pop()))
	case opNROUND, opNROUND + 1, opNROUND + 2, opNROUND + 3: // pixels need no compensation for ink
		m.top(1)
	case opLT, opLTEQ, opGT, opGTEQ, opEQ, opNEQ, opAND, opOR:
		a, b := m.pop2()
		m.push(truth(holds(op, a, b)))
	case opADD, opSUB, opDIV, opMUL, opMAX, opMIN:
		a, b := m.pop2()
		m.push(arithmetic(op, a, b))
	default:
		return false
	}
	return true
}

func (m *machine) unary(op byte, v int32) int32 {
	switch op {
	case opODD:
		return truth(m.rounding.round(v)&127 == vector.One)
	case opEVEN:
		return truth(m.rounding.round(v)&127 == 0)
	case opNOT:
		return truth(v == 0)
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

func holds(op byte, a, b int32) bool {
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

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// deltas takes a list of exceptions for one of three bands of 16 sizes, and applies those for this size.
func (m *machine) deltas(band int32, apply func(target, amount int32)) {
	for range m.pop() {
		m.spend(1)
		exception, target := m.pop2()
		if m.deltaBase+16*band+exception>>4&15 != m.size {
			continue
		}
		steps := exception&15 - 8
		if steps >= 0 {
			steps++ // there is no step of zero
		}
		apply(target, steps*(vector.One>>m.deltaShift))
	}
}
