package truetype

import (
	"errors"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

const (
	maxNesting = 16
	maxSteps   = 1 << 17 // points, contours and components handled for one glyph
)

var errParts = errors.New("its outline has too many parts")

// A shape is a glyph or a part of one, with its phantom points: the pen before
// and after it, and then the same for vertical text.
type shape struct {
	vector.Outline
	phantoms [4]vec
}

// A loader assembles one glyph.
type loader struct {
	*Font
	// scale turns font units into 26.6, in 16.16.
	scale int32
	// hinter is nil for outlines as they were designed.
	hinter *Hinter
	steps  int
	// deltaSteps counts the work on a variable font's deltas, which has its own limit.
	deltaSteps int
}

// Outline returns a glyph in font units, and the number of steps that it took to read.
func (f *Font) Outline(glyph int) (o vector.Outline, steps int, err error) {
	l := loader{Font: f, scale: vector.One << 16}
	s, err := l.load(glyph, 0)
	s.Shift(-s.phantoms[0].x, 0)
	return s.Outline, l.work(), err
}

// work returns the steps so far.
func (l *loader) work() int { return l.steps + l.deltaSteps/4 }

func (l *loader) load(glyph, depth int) (shape, error) {
	data, err := l.description(glyph)
	if err != nil {
		return shape{}, err
	}
	l.steps++
	if depth > maxNesting || l.steps > maxSteps {
		return shape{}, errParts
	}
	pen := int32(data.I16(2)) - l.metrics.Bearing(glyph)
	phantoms := [4]vec{{pen, 0}, {pen + l.metrics.Advance(glyph), 0}, {0, l.top}, {0, l.bottom}}
	r := &bigendian.Reader{Rest: data.From(headerSize)}
	contours := data.I16(0)
	if contours < 0 {
		return l.composite(glyph, r, phantoms, depth)
	}
	var s shape
	var program []byte
	if contours > 0 {
		s.Outline, program, err = readSimple(r, contours)
	}
	l.steps += contours + len(s.Points)
	if err != nil {
		return shape{}, err
	}
	if err := l.vary(glyph, s.Outline, &phantoms); err != nil {
		return shape{}, err
	}
	s.phantoms = l.scaled(phantoms)
	if l.hinter != nil && contours > 0 {
		return s, l.hinter.simple(&s, phantoms, program)
	}
	s.Outline = s.Scale(l.scale, 1<<16)
	return s, nil
}

func (l *loader) scaled(phantoms [4]vec) [4]vec {
	for i, p := range phantoms {
		phantoms[i] = p.scaled(l.scale)
	}
	return phantoms
}

func (l *loader) composite(glyph int, r *bigendian.Reader, phantoms [4]vec, depth int) (shape, error) {
	var components []component
	for more := true; more; {
		c := readComponent(r)
		l.steps++
		if r.Short {
			return shape{}, errGlyph
		} else if l.steps > maxSteps {
			return shape{}, errParts
		}
		components, more = append(components, c), c.flags&flagMore != 0
	}
	moves := vector.Outline{Points: make([]vector.Point, len(components))}
	if err := l.vary(glyph, moves, &phantoms); err != nil {
		return shape{}, err
	}
	for i, move := range moves.Points {
		if c := &components[i]; c.flags&flagOffset != 0 {
			c.arg1, c.arg2 = c.arg1+int(move.X), c.arg2+int(move.Y)
		}
	}
	s := shape{phantoms: l.scaled(phantoms)}
	if err := l.compose(&s, components, depth); err != nil {
		return shape{}, err
	}
	if l.hinter == nil || components[len(components)-1].flags&flagInstructions == 0 || len(s.Points) == 0 {
		return s, nil
	}
	err := l.hinter.composite(&s, r.Take(r.U16()))
	return s, err
}

func (l *loader) compose(s *shape, components []component, depth int) error {
	for _, c := range components {
		part, err := l.load(c.glyph, depth+1)
		if err != nil {
			return err
		}
		if err := l.place(part.Outline, c, s.Points); err != nil {
			return err
		}
		if c.flags&flagUseMetrics != 0 {
			s.phantoms = part.phantoms
		}
		for _, end := range part.Ends {
			s.Ends = append(s.Ends, len(s.Points)+end)
		}
		s.Points = append(s.Points, part.Points...)
	}
	return nil
}

// place transforms a component and moves it to where it belongs among the points so far.
func (l *loader) place(part vector.Outline, c component, placed []vector.Point) error {
	if c.x != xAxis || c.y != yAxis {
		for i, p := range part.Points {
			fromX, fromY := vec{c.x.x, c.y.x}.times(p.X), vec{c.x.y, c.y.y}.times(p.Y)
			part.Points[i].X, part.Points[i].Y = fromX.x+fromY.x, fromX.y+fromY.y
		}
	}
	if c.flags&flagOffset == 0 {
		if c.arg1 >= len(placed) || c.arg2 >= len(part.Points) {
			return errGlyph
		}
		to, from := placed[c.arg1], part.Points[c.arg2]
		part.Shift(to.X-from.X, to.Y-from.Y)
		return nil
	}
	offset := vec{int32(c.arg1), int32(c.arg2)}
	if c.flags&flagScaledOffset != 0 {
		offset = vec{vector.MulDiv(offset.x, c.x.length(), unit), vector.MulDiv(offset.y, c.y.length(), unit)}
	}
	offset = offset.scaled(l.scale)
	if l.hinter != nil && c.flags&flagRoundOffset != 0 {
		offset = vec{roundPixel(offset.x), roundPixel(offset.y)}
	}
	part.Shift(offset.x, offset.y)
	return nil
}
