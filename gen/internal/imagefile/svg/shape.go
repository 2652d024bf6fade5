package svg

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// outline returns the path of a shape.
func (b *builder) outline(e *element, s *style) curve.Path {
	var pen curve.Builder
	var zero curve.Point
	switch e.name {
	case "rect":
		if box := rectangle(s.point(e, "x", "y", zero), s.point(e, "width", "height", zero)); box.HasArea() {
			return roundedBox(box, radii(e, s))
		}
	case "circle", "ellipse":
		centre, r := s.point(e, "cx", "cy", zero), radii(e, s)
		if e.name == "circle" {
			r = curve.Pt(1, 1).Mul(s.length(e.attributes["r"], s.diagonal(), 0))
		}
		if r.X > 0 && r.Y > 0 {
			pen.Move(centre.Add(curve.Pt(r.X, 0)))
			for _, to := range [...]curve.Point{{Y: r.Y}, {X: -r.X}, {Y: -r.Y}, {X: r.X}} {
				pen.Arc(r, 0, false, true, centre.Add(to))
			}
			pen.Close()
		}
	case "line":
		pen.Move(s.point(e, "x1", "y1", zero))
		pen.Line(s.point(e, "x2", "y2", zero))
	default:
		if e.path == nil {
			e.path = b.writtenPath(e)
		}
		return e.path
	}
	return pen.Path
}

// radii returns rx and ry, of which either stands in for the other.
func radii(e *element, s *style) curve.Point {
	r := s.point(e, "rx", "ry", curve.Pt(-1, -1))
	if r.X < 0 {
		r.X = r.Y
	} else if r.Y < 0 {
		r.Y = r.X
	}
	return r
}

func roundedBox(box curve.Box, r curve.Point) curve.Path {
	half := box.Size().Mul(0.5)
	r = curve.Pt(min(r.X, half.X), min(r.Y, half.Y))
	if r.X <= 0 || r.Y <= 0 {
		r = curve.Point{}
	}
	lo, hi := box.Min, box.Max
	var pen curve.Builder
	pen.Grow(8)
	pen.Move(curve.Pt(lo.X+r.X, lo.Y))
	for _, corner := range [...][2]curve.Point{
		{{X: hi.X - r.X, Y: lo.Y}, {X: hi.X, Y: lo.Y + r.Y}},
		{{X: hi.X, Y: hi.Y - r.Y}, {X: hi.X - r.X, Y: hi.Y}},
		{{X: lo.X + r.X, Y: hi.Y}, {X: lo.X, Y: hi.Y - r.Y}},
		{{X: lo.X, Y: lo.Y + r.Y}, {X: lo.X + r.X, Y: lo.Y}},
	} {
		pen.Line(corner[0])
		pen.Arc(r, 0, false, true, corner[1])
	}
	pen.Close()
	return pen.Path
}

// writtenPath reads the data of a path, polyline or polygon. As SVG asks, what comes before a fault is drawn.
func (b *builder) writtenPath(e *element) curve.Path {
	r := pathReader{scanner: scanner{rest: e.attributes["d"]}}
	if e.name != "path" {
		r.rest, r.command = e.attributes["points"], 'M'
	}
	const usualBytes = 12 // of a segment
	r.pen.Grow(min(len(r.rest)/usualBytes+1, maxSegments+16))
	for r.more() && r.rest != "none" {
		if r.pen.Len() > maxSegments {
			b.countSegments(r.pen.Len())
			return nil
		}
		if at := r.rest; !r.step() {
			b.warn(e, "the <%s> is drawn only up to %.20q, which is not valid; fix it, or export the SVG again", e.name, at)
			break
		}
	}
	if e.name == "polygon" && r.pen.Path != nil {
		r.pen.Close()
	}
	if r.pen.Path == nil {
		return curve.Path{} // so that it is not read again
	}
	return r.pen.Path
}

type pathReader struct {
	scanner
	pen     curve.Builder
	command byte // in force until the next letter
	last    byte // the command before, in capitals
	control curve.Point
}

// step reads and draws one command.
func (r *pathReader) step() bool {
	if c := r.rest[0]; c >= 'A' {
		r.command, r.rest = c, r.rest[1:]
	} else if r.last == 'Z' {
		return false
	}
	command, from := r.command&^0x20, r.pen.Pen
	if r.last == 0 && command != 'M' {
		return false
	}
	var origin curve.Point
	if command != r.command {
		origin = from
	}
	point := func() curve.Point { return r.point().Add(origin) }
	mirrored := func(after string) curve.Point {
		if strings.IndexByte(after, r.last) < 0 {
			return from
		}
		return from.Add(from.Sub(r.control))
	}
	var first, radii, to curve.Point
	var tilt float64
	var large, clockwise bool
	switch command {
	case 'M', 'L':
		to = point()
	case 'H':
		to = curve.Pt(r.number()+origin.X, from.Y)
	case 'V':
		to = curve.Pt(from.X, r.number()+origin.Y)
	case 'C':
		first, r.control, to = point(), point(), point()
	case 'S':
		first, r.control, to = mirrored("CS"), point(), point()
	case 'Q':
		r.control, to = point(), point()
	case 'T':
		r.control, to = mirrored("QT"), point()
	case 'A':
		radii, tilt, large, clockwise, to = r.point(), r.number(), r.flag(), r.flag(), point()
	case 'Z':
	default:
		return false
	}
	if r.bad {
		return false
	}
	switch command {
	case 'M':
		r.pen.Move(to)
		r.command-- // further points are lines: L comes before M
	case 'L', 'H', 'V':
		r.pen.Line(to)
	case 'C', 'S':
		r.pen.Cubic(first, r.control, to)
	case 'Q', 'T':
		r.pen.Quad(r.control, to)
	case 'A':
		r.pen.Arc(radii, tilt, large, clockwise, to)
	case 'Z':
		if r.last != 'Z' {
			r.pen.Close()
		}
	}
	r.last = command
	return true
}
