package svg

import "github.com/pixbake/pixbake/gen/internal/vector/curve"

// readPath reads the d attribute of a <path>, or the points of a <polyline> or <polygon>.
// If the data has an error, it returns the path up to the error, as SVG specifies.
func (b *builder) readPath(e *element) curve.Path {
	const (
		bytesPerSegment = 12 // a typical figure
		spareSegments   = 16 // the command that passes the limit may add several
	)
	var r pathReader
	if e.name == "path" {
		r.rest = b.pathData(e)
	} else {
		// A list of points reads the same as the arguments of an M command.
		r.rest = e.attributes["points"]
		r.command = 'M'
	}
	r.outline.Grow(min(len(r.rest)/bytesPerSegment+1, maxSegments+spareSegments))
	for r.more() && r.rest != "none" { // SVG 2 allows d="none" for an empty path
		if r.outline.Len() > maxSegments {
			b.fail(tooManySegments())
			return nil
		}
		start := r.rest
		if !r.readCommand() {
			b.warn(e, ignored("the <%s> is drawn only up to %.20q, which is not valid", e.name, start).
				WithFix("fix it, or export the SVG again"))
			break
		}
	}
	if r.outline.Path == nil {
		return curve.Path{} // not nil, so that the caller caches it
	}
	if e.name == "polygon" {
		r.outline.Close()
	}
	return r.outline.Path
}

// A pathReader reads SVG path data, and draws it.
type pathReader struct {
	scanner
	outline  curve.Builder
	command  byte        // as written; it repeats until the next letter
	previous byte        // the last command that was drawn, in upper case, or 0
	control  curve.Point // the last control point, which S and T reflect
}

// lowerCaseBit is the bit that is set in the lower case of an ASCII letter.
const lowerCaseBit = 0x20

// readCommand reads and draws one command. It reports false if the data is not valid.
func (r *pathReader) readCommand() bool {
	// All bytes that can start a number come before the letters in ASCII. A number repeats the last command.
	if c := r.rest[0]; c >= 'A' {
		r.command = c
		r.rest = r.rest[1:]
	} else if r.previous == 'Z' { // Z takes no numbers, so it cannot repeat
		return false
	}
	command := r.command &^ lowerCaseBit
	if r.previous == 0 && command != 'M' {
		return false
	}
	var origin curve.Point
	if relative := command != r.command; relative {
		origin = r.outline.Pen
	}
	args, ok := r.readArguments(command, origin)
	if !ok {
		return false
	}
	r.draw(command, &args)
	r.previous = command
	return true
}

// pathArguments are the arguments of a command, in absolute coordinates.
// The last control point of a curve goes in [pathReader.control] instead, because the next command may need it.
type pathArguments struct {
	to           curve.Point
	firstControl curve.Point // of a cubic curve

	// These describe an arc.
	radii            curve.Point
	tilt             float64
	large, clockwise bool
}

// readArguments reads the arguments of an upper-case command. Coordinates are measured from origin.
func (r *pathReader) readArguments(command byte, origin curve.Point) (args pathArguments, ok bool) {
	point := func() curve.Point { return r.point().Add(origin) }
	switch command {
	case 'M', 'L':
		args.to = point()
	case 'H':
		args.to = curve.Pt(r.number()+origin.X, r.outline.Pen.Y)
	case 'V':
		args.to = curve.Pt(r.outline.Pen.X, r.number()+origin.Y)
	case 'C':
		args.firstControl = point()
		r.control = point()
		args.to = point()
	case 'S':
		args.firstControl = r.reflectedControl('C', 'S')
		r.control = point()
		args.to = point()
	case 'Q':
		r.control = point()
		args.to = point()
	case 'T':
		r.control = r.reflectedControl('Q', 'T')
		args.to = point()
	case 'A':
		args.radii = r.point()
		args.tilt = r.number()
		args.large = r.flag()
		args.clockwise = r.flag()
		args.to = point()
	case 'Z':
	default:
		return args, false
	}
	return args, !r.failed
}

// reflectedControl returns the implied control point of a smooth curve. That is the last control point, reflected
// in the current point, if the previous command was one of the two given. Otherwise it is the current point.
func (r *pathReader) reflectedControl(plain, smooth byte) curve.Point {
	current := r.outline.Pen
	if r.previous != plain && r.previous != smooth {
		return current
	}
	return current.Add(current.Sub(r.control))
}

func (r *pathReader) draw(command byte, args *pathArguments) {
	switch command {
	case 'M':
		r.outline.Move(args.to)
		// Any further points of a move are lines.
		if r.command == 'm' {
			r.command = 'l'
		} else {
			r.command = 'L'
		}
	case 'L', 'H', 'V':
		r.outline.Line(args.to)
	case 'C', 'S':
		r.outline.Cubic(args.firstControl, r.control, args.to)
	case 'Q', 'T':
		r.outline.Quad(r.control, args.to)
	case 'A':
		r.outline.Arc(args.radii, args.tilt, args.large, args.clockwise, args.to)
	case 'Z':
		if r.previous != 'Z' {
			r.outline.Close()
		}
	}
}
