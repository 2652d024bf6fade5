package truetype

import (
	"errors"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

const (
	maxNesting = 16      // levels of components
	maxSteps   = 1 << 17 // points, contours and components in one glyph
)

var errParts = errors.New("its outline has too many parts")

// phantomPoints stand for a glyph's metrics, so that hinting and variation can change those too.
// They are the pen's position before and after the glyph, in horizontal and in vertical text.
type phantomPoints [4]vec

const (
	leftPhantom = iota
	rightPhantom
	topPhantom
	bottomPhantom
)

// A shape is a glyph or one of its components.
type shape struct {
	vector.Outline
	phantoms phantomPoints
}

// A loader assembles one glyph.
type loader struct {
	*Font
	// scale is the 16.16 factor from whole font units to the 26.6 coordinates of the result.
	scale int32
	// hinter is nil for an unhinted outline.
	hinter *Hinter
	steps  int
	// deltaSteps counts the work on a variable font's deltas, which has its own limit.
	deltaSteps int
}

// Outline returns a glyph in font units, and the number of steps that it took to read.
func (f *Font) Outline(glyph int) (o vector.Outline, steps int, err error) {
	l := loader{Font: f, scale: vector.One << 16}
	s, err := l.load(glyph, 0)
	s.Shift(-s.phantoms[leftPhantom].x, 0)
	return s.Outline, l.work(), err
}

// work returns the steps so far. A step on a delta is cheap, and counts as a quarter.
func (l *loader) work() int { return l.steps + l.deltaSteps/4 }

// load returns a glyph that is varied, scaled and hinted. depth is its level of nesting as a component.
func (l *loader) load(glyph, depth int) (shape, error) {
	data, err := l.glyphData(glyph)
	if err != nil {
		return shape{}, err
	}
	l.steps++
	if depth > maxNesting || l.steps > maxSteps {
		return shape{}, errParts
	}
	contours, xMin := data.I16(0), int32(data.I16(2))
	pen := xMin - l.metrics.Bearing(glyph)
	phantoms := phantomPoints{
		leftPhantom:   {x: pen},
		rightPhantom:  {x: pen + l.metrics.Advance(glyph)},
		topPhantom:    {y: l.top},
		bottomPhantom: {y: l.bottom},
	}
	r := &bigendian.Reader{Rest: data.From(headerSize)}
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

func (l *loader) scaled(phantoms phantomPoints) phantomPoints {
	for i, p := range phantoms {
		phantoms[i] = p.scaled(l.scale)
	}
	return phantoms
}

// composite loads a glyph that is made of other glyphs.
func (l *loader) composite(glyph int, r *bigendian.Reader, phantoms phantomPoints, depth int) (shape, error) {
	var components []component
	for more := true; more; {
		c := readComponent(r)
		l.steps++
		if r.Short {
			return shape{}, errGlyph
		}
		if l.steps > maxSteps {
			return shape{}, errParts
		}
		components = append(components, c)
		more = c.flags&flagMore != 0
	}
	// A variable font varies the offset of each component as if it were a point.
	moves := vector.Outline{Points: make([]vector.Point, len(components))}
	if err := l.vary(glyph, moves, &phantoms); err != nil {
		return shape{}, err
	}
	for i, move := range moves.Points {
		if c := &components[i]; c.flags&flagOffset != 0 {
			c.arg1 += int(move.X)
			c.arg2 += int(move.Y)
		}
	}
	s := shape{phantoms: l.scaled(phantoms)}
	if err := l.compose(&s, components, depth); err != nil {
		return shape{}, err
	}
	hasProgram := components[len(components)-1].flags&flagInstructions != 0
	if l.hinter == nil || !hasProgram || len(s.Points) == 0 {
		return s, nil
	}
	err := l.hinter.composite(&s, r.Take(r.U16()))
	return s, err
}

// compose loads the components and appends them to s.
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

// place transforms a component and moves it into position. placed holds the points of the earlier components.
func (l *loader) place(part vector.Outline, c component, placed []vector.Point) error {
	if c.x != xAxis || c.y != yAxis {
		for i, p := range part.Points {
			fromX := vec{c.x.x, c.y.x}.times(p.X)
			fromY := vec{c.x.y, c.y.y}.times(p.Y)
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
		offset = vec{vector.Round(offset.x), vector.Round(offset.y)}
	}
	part.Shift(offset.x, offset.y)
	return nil
}
