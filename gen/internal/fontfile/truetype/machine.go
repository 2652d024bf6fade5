package truetype

import "fmt"

const (
	// maxInstructions is the budget of one glyph, with its components.
	// An instruction that works on many points counts once for each point.
	maxInstructions = 1_000_000
	maxCalls        = 64
)

type programKind int

const (
	fontProgram programKind = iota
	controlValueProgram
	glyphProgram
)

// A machine is the TrueType bytecode interpreter.
//
// Widely used fonts refer to points and control values that do not exist. Like other
// interpreters, the machine skips such an instruction. Any other fault ends the program.
type machine struct {
	state
	registers
	stack           []int32
	cvt, storage    memory
	glyph, twilight zone
	twilightUsed    bool
	// functions holds the bodies that FDEF defines, and customOps those that IDEF defines.
	functions map[int32][]byte
	customOps map[byte][]byte

	program programKind
	// budget is the number of instructions that may still run.
	budget int
	// size is in pixels per em.
	size int32
	// scale is the 16.16 factor from font units to 26.6 pixels.
	// unitScale is the same for the designed points of the glyph zone. The two differ in a composite glyph.
	scale, unitScale int32
}

// A fault ends a program, through a panic that [machine.start] recovers.
// Its text continues a sentence such as "its program ...".
type fault string

func (f fault) Error() string { return string(f) }

func fail(format string, n int32) { panic(fault(fmt.Sprintf(format, n))) }

// start runs a whole program, with fresh registers and an empty stack.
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
	m.registers = registers{
		projection: xAxis,
		dual:       xAxis,
		freedom:    xAxis,
		zp:         [3]*zone{z, z, z},
		loop:       1,
		rounding:   toGrid,
	}
	m.program = kind
	m.stack = m.stack[:0]
	m.run(code, 0)
	return nil
}

func (m *machine) spend(steps int) {
	m.budget -= steps
	if m.budget < 0 {
		panic(fault("does not end"))
	}
}

// run runs a program or a function. depth counts the nested calls.
func (m *machine) run(code []byte, depth int) {
	if depth > maxCalls {
		fail("nests more than %d calls", maxCalls)
	}
	for pc := 0; pc < len(code); {
		m.spend(1)
		op := code[pc]
		next := instructionEnd(code, pc)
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
			offset, condition := m.pop2()
			if jumpOnTrue := op == opJROT; (condition != 0) == jumpOnTrue {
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
		// The first method that knows op has run it.
	case m.customOps[op] != nil:
		m.run(m.customOps[op], depth+1)
	default:
		fail("has the unknown instruction %#x", int32(op))
	}
}

// instructionEnd returns where the instruction at pc ends. Only the push instructions are longer than one byte.
func instructionEnd(code []byte, pc int) int {
	switch op := int(code[pc]); {
	case op&^15 == opPUSHB: // or PUSHW
		count, valueSize := op&7+1, (op>>3)&1+1
		pc += count * valueSize
	case op&^1 == opNPUSHB: // or NPUSHW
		pc++
		if pc < len(code) {
			count, valueSize := int(code[pc]), op&1+1
			pc += count * valueSize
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

// skipBranch returns the position after the EIF that ends the branch at pc.
// With toElse, a matching ELSE ends the branch too.
func (m *machine) skipBranch(code []byte, pc int, toElse bool) int {
	for open := 1; pc < len(code); pc = instructionEnd(code, pc) {
		m.spend(1)
		switch code[pc] {
		case opIF:
			open++
		case opEIF:
			open--
		}
		atElse := toElse && open == 1 && code[pc] == opELSE
		if open == 0 || atElse {
			return pc + 1
		}
	}
	panic(fault("has an IF without an end"))
}

// define runs FDEF and IDEF. It stores the body that starts at pc, and returns the position after it.
func (m *machine) define(op byte, code []byte, pc int) int {
	if m.program == glyphProgram {
		panic(fault("defines a function, which a glyph's program may not do"))
	}
	for end := pc; end < len(code) && code[end] != opFDEF && code[end] != opIDEF; end = instructionEnd(code, end) {
		m.spend(1)
		if code[end] != opENDF {
			continue
		}
		if op == opFDEF {
			m.functions[m.pop()] = code[pc : end+1]
		} else {
			m.customOps[byte(m.pop())] = code[pc : end+1]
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
