package cff

import (
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

const (
	maxStack = 513
	maxDepth = 16
	maxSteps = 1 << 16 // numbers and operators in one glyph
)

// The operators of Type 2 charstrings.
const (
	hstem      = 1
	vstem      = 3
	vmoveto    = 4
	rlineto    = 5
	hlineto    = 6
	vlineto    = 7
	rrcurveto  = 8
	callsubr   = 10
	subrReturn = 11
	escape     = 12
	endchar    = 14
	hstemhm    = 18
	hintmask   = 19
	cntrmask   = 20
	rmoveto    = 21
	hmoveto    = 22
	vstemhm    = 23
	rcurveline = 24
	rlinecurve = 25
	vvcurveto  = 26
	hhcurveto  = 27
	shortint   = 28
	callgsubr  = 29
	vhcurveto  = 30
	hvcurveto  = 31
	fixedPoint = 255 // a 16.16 number follows
	dotsection = escape << 8
	hflex      = escape<<8 | 34
	flex       = escape<<8 | 35
	hflex1     = escape<<8 | 36
	flex1      = escape<<8 | 37
)

var errCharstring = errors.New("its outline is malformed")

// A pen runs charstrings. Its numbers are 16.16.
type pen struct {
	font    *Font
	outline vector.Outline
	steps   int

	// These are reset for each glyph that an accented letter is composed of.
	locals index
	stack  []int32
	x, y   int32
	stems  int // the number of stem hints, which gives the size of a hint mask
	ended  bool
}

// Outline returns a glyph in font units, and the number of steps that it took to read.
func (f *Font) Outline(glyph int) (o vector.Outline, steps int, err error) {
	const usualStack = 48 // the limit in the specification
	p := pen{font: f, stack: make([]int32, 0, usualStack)}
	err = p.glyph(glyph, 0, 0, 0)
	if m := f.dictOf(glyph).matrix; m != nil {
		transform(*m, p.outline.Points)
	}
	return p.outline, p.steps, err
}

// glyph appends a glyph to the outline, with its origin at x, y.
func (p *pen) glyph(glyph int, x, y int32, depth int) error {
	code := p.font.glyphs.item(glyph)
	p.locals = p.font.dictOf(glyph).locals
	p.stack = p.stack[:0]
	p.x, p.y = x, y
	p.stems = 0
	p.ended = false
	if err := p.run(code, depth); err != nil {
		return err
	}
	if !p.ended {
		return errCharstring
	}
	return nil
}

func (p *pen) run(code bigendian.Bytes, depth int) error {
	if code == nil || depth > maxDepth {
		return errCharstring
	}
	r := bigendian.Reader{Rest: code}
	for len(r.Rest) > 0 && !p.ended {
		p.steps++
		if p.steps > maxSteps || len(p.stack) > maxStack {
			return errors.New("its outline does not end")
		}
		var err error
		switch op := r.U8(); {
		case op == fixedPoint:
			p.stack = append(p.stack, int32(r.U32()))
		case op >= 32 || op == shortint:
			p.stack = append(p.stack, int32(readInteger(op, &r))<<16)
		case op == subrReturn:
			return nil
		case op == callsubr:
			err = p.call(p.locals, depth)
		case op == callgsubr:
			err = p.call(p.font.globals, depth)
		case op == endchar:
			err = p.end(depth)
		default:
			err = p.operate(op, &r)
		}
		if err != nil {
			return err
		}
	}
	if r.Short {
		return errCharstring
	}
	return nil
}

func (p *pen) call(subrs index, depth int) error {
	n := len(p.stack) - 1
	if n < 0 {
		return errCharstring
	}
	// Subroutine numbers are stored with a bias, so that more of them fit in the short encodings.
	bias := 32768
	if subrs.count < 1240 {
		bias = 107
	} else if subrs.count < 33900 {
		bias = 1131
	}
	code := subrs.item(int(p.stack[n]>>16) + bias)
	p.stack = p.stack[:n]
	return p.run(code, depth+1)
}

// end runs endchar. With four operands, it composes a letter and an accent from the standard encoding.
func (p *pen) end(depth int) error {
	p.closeContour()
	p.ended = true
	if len(p.stack) < 4 {
		return nil
	}
	args := p.stack[len(p.stack)-4:]
	accentX, accentY := args[0], args[1]
	letter := p.font.standardGlyph(int(args[2] >> 16))
	accent := p.font.standardGlyph(int(args[3] >> 16))
	if err := p.glyph(letter, 0, 0, depth+1); err != nil {
		return err
	}
	return p.glyph(accent, accentX, accentY, depth+1)
}

// operate runs an operator that clears the stack. The first such operator may have the glyph's
// width below its own operands, so moves and hints count their operands from the top.
func (p *pen) operate(op int, r *bigendian.Reader) error {
	if op == escape {
		op = op<<8 | r.U8()
	}
	a, n := p.stack, len(p.stack)
	p.stack = p.stack[:0]
	switch {
	case op == hstem, op == vstem, op == hstemhm, op == vstemhm, op == dotsection:
		p.stems += n / 2
	case op == hintmask, op == cntrmask:
		p.stems += n / 2
		r.Take((p.stems + 7) / 8)
	case op == rmoveto && n >= 2:
		p.move(a[n-2], a[n-1])
	case op == hmoveto && n >= 1:
		p.move(a[n-1], 0)
	case op == vmoveto && n >= 1:
		p.move(0, a[n-1])
	default:
		started := len(p.outline.Points) > 0
		if drawn := started && (p.draw(op, a) || p.flex(op, a)); !drawn {
			return fmt.Errorf("its outline has operator %#x with %d operands, which draws nothing", op, n)
		}
	}
	return nil
}

// draw runs an operator for lines or curves. It returns false for any other operator, or for wrong operands.
func (p *pen) draw(op int, a []int32) bool {
	switch n := len(a); {
	case op == rlineto && n%2 == 0:
		p.lines(a)
	case op == rrcurveto && n%6 == 0:
		p.curves(a...)
	case op == rcurveline && n%6 == 2:
		p.curves(a[:n-2]...)
		p.lines(a[n-2:])
	case op == rlinecurve && n%2 == 0 && n >= 6:
		p.lines(a[:n-6])
		p.curves(a[n-6:]...)
	case op == hlineto, op == vlineto:
		p.turningLines(a, op == hlineto)
	case (op == hhcurveto || op == vvcurveto) && n%4 < 2:
		p.parallelCurves(a, op == hhcurveto)
	case (op == hvcurveto || op == vhcurveto) && n%4 < 2:
		p.turningCurves(a, op == hvcurveto)
	default:
		return false
	}
	return true
}

// turningLines draws lines that alternate between horizontal and vertical.
func (p *pen) turningLines(a []int32, horizontal bool) {
	for _, d := range a {
		if horizontal {
			p.add(d, 0, vector.On)
		} else {
			p.add(0, d, vector.On)
		}
		horizontal = !horizontal
	}
}

// parallelCurves draws curves that start and end along the same axis.
// An extra first operand slants the start of the first curve.
func (p *pen) parallelCurves(a []int32, horizontal bool) {
	var across int32
	if len(a)%4 == 1 {
		across, a = a[0], a[1:]
	}
	for ; len(a) >= 4; across, a = 0, a[4:] {
		if horizontal {
			p.curves(a[0], across, a[1], a[2], a[3], 0)
		} else {
			p.curves(across, a[0], a[1], a[2], 0, a[3])
		}
	}
}

// turningCurves draws curves that start along one axis and end along the other.
// An extra last operand slants the end of the last curve.
func (p *pen) turningCurves(a []int32, horizontal bool) {
	for ; len(a) >= 4; horizontal, a = !horizontal, a[4:] {
		var across int32
		if len(a) == 5 {
			across = a[4]
		}
		if horizontal {
			p.curves(a[0], 0, a[1], a[2], across, a[3])
		} else {
			p.curves(0, a[0], a[1], a[2], a[3], across)
		}
	}
}

// flex is like draw, for the flex operators. Each draws two curves that together are nearly straight.
func (p *pen) flex(op int, a []int32) bool {
	switch n := len(a); {
	case op == flex && n == 13:
		p.curves(a[:12]...)
	case op == hflex && n == 7:
		p.curves(a[0], 0, a[1], a[2], a[3], 0, a[4], 0, a[5], -a[2], a[6], 0)
	case op == hflex1 && n == 9:
		p.curves(a[0], a[1], a[2], a[3], a[4], 0, a[5], 0, a[6], a[7], a[8], -a[1]-a[3]-a[7])
	case op == flex1 && n == 11:
		// The last operand is along the longer axis. On the other axis, the pen returns to where it started.
		dx := a[0] + a[2] + a[4] + a[6] + a[8]
		dy := a[1] + a[3] + a[5] + a[7] + a[9]
		p.curves(a[:6]...)
		if vector.Abs(dx) > vector.Abs(dy) {
			p.curves(a[6], a[7], a[8], a[9], a[10], -dy)
		} else {
			p.curves(a[6], a[7], a[8], a[9], -dx, a[10])
		}
	default:
		return false
	}
	return true
}

func (p *pen) lines(a []int32) {
	for ; len(a) >= 2; a = a[2:] {
		p.add(a[0], a[1], vector.On)
	}
}

func (p *pen) curves(a ...int32) {
	for ; len(a) >= 6; a = a[6:] {
		p.add(a[0], a[1], vector.Cubic)
		p.add(a[2], a[3], vector.Cubic)
		p.add(a[4], a[5], vector.On)
	}
}

func (p *pen) move(dx, dy int32) {
	p.closeContour()
	p.add(dx, dy, vector.On)
}

func (p *pen) add(dx, dy int32, kind vector.Kind) {
	const to26Dot6 = 16 - 6
	p.x += dx
	p.y += dy
	p.outline.Points = append(p.outline.Points, vector.Point{X: p.x >> to26Dot6, Y: p.y >> to26Dot6, Kind: kind})
}

// closeContour ends the open contour, or drops it if the pen only moved there.
func (p *pen) closeContour() {
	o := &p.outline
	start := 0
	if len(o.Ends) > 0 {
		start = o.Ends[len(o.Ends)-1]
	}
	if len(o.Points) <= start+1 {
		o.Points = o.Points[:start]
		return
	}
	o.Ends = append(o.Ends, len(o.Points))
}
