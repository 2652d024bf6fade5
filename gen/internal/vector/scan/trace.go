package scan

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A tracer finds where an outline crosses the lines through the pixel centres
// of one axis. Its y runs across the lines, and its x along them.
type tracer struct {
	runs      []run
	crossings []crossing
	// first is the index of the current contour's first run.
	first  int
	points []vector.Point
	// order and starts sort the crossings by line, and then by direction.
	order  []crossing
	starts []int32
	spans  []Span
	work   int
}

// A run is a stretch of a contour that only rises, or only falls.
type run struct {
	rising    bool
	low, high int32
	// next is the following run of the contour that crosses a line.
	next int32
	// from is the index of the run's first crossing.
	from int
}

type crossing struct{ line, x, run int32 }

// maxCrossings bounds the memory that one glyph takes.
const maxCrossings = 1 << 18

// trace returns the spans of o's rows, or of its columns, in order. They are
// valid until the next call.
func (t *tracer) trace(o vector.Outline, origin vector.Point, lines int, columns bool) ([]Span, error) {
	t.runs, t.crossings = t.runs[:0], t.crossings[:0]
	defer func() { t.work += len(t.crossings) }()
	for contour := range o.Contours() {
		t.points = t.points[:0]
		for _, p := range contour {
			p.X, p.Y = (p.X-origin.X)*(Pixel/vector.One)-Pixel/2, (p.Y-origin.Y)*(Pixel/vector.One)-Pixel/2
			if columns {
				p.X, p.Y = p.Y, p.X
			}
			t.points = append(t.points, p)
		}
		t.first = len(t.runs)
		for c := range vector.Curves(t.points) {
			t.curve(&c)
			if len(t.crossings) > maxCrossings {
				return nil, ErrIntricate
			}
		}
		t.closeContour()
	}
	return t.pair(lines), nil
}

func (t *tracer) curve(c *vector.Curve) {
	from, to := c.P[0].Y, c.P[c.Degree].Y
	low, high := min(from, to), max(from, to)
	for _, control := range c.P[1:c.Degree] {
		if control.Y < low || control.Y > high {
			first, second := c.Split()
			t.curve(&first)
			t.curve(&second)
			return
		}
	}
	if from == to {
		return
	}
	if n := len(t.runs); n == t.first || t.runs[n-1].rising != (to > from) {
		t.runs = append(t.runs, run{rising: to > from, low: low, high: high, from: len(t.crossings)})
	}
	r := &t.runs[len(t.runs)-1]
	r.low, r.high = min(r.low, low), max(r.high, high)
	t.cross(c)
}

// cross notes the crossings of a curve that does not turn back.
func (t *tracer) cross(c *vector.Curve) {
	const straight = Pixel / 16 // a curve of less height passes for a line
	a, b := c.P[0], c.P[c.Degree]
	first, last, step := ceil(a.Y), floor(b.Y), int32(1)
	if b.Y < a.Y {
		first, last, step = floor(a.Y), ceil(b.Y), -1
	}
	if (last-first)*step < 0 || a.Y == b.Y {
		return
	}
	if c.Degree > 1 && first != last {
		head, tail := c.Split()
		t.cross(&head)
		t.cross(&tail)
		return
	}
	// A curve that crosses one line is bisected down to where it does.
	for part, y := *c, first*Pixel; c.Degree > 1 && a.Y != y && b.Y != y && vector.Abs(b.Y-a.Y) >= straight; {
		head, tail := part.Split()
		part = tail
		if (tail.P[0].Y-y)*step > 0 {
			part = head
		}
		a, b = part.P[0], part.P[c.Degree]
	}
	id := int32(len(t.runs) - 1)
	for line := first; line != last+step; line += step {
		// Where two curves of a run meet on a line, the later one counts.
		if n := len(t.crossings) - 1; n >= 0 && t.crossings[n].run == id && t.crossings[n].line == line {
			t.crossings = t.crossings[:n]
		}
		t.crossings = append(t.crossings, crossing{line, a.X + vector.MulDiv(b.X-a.X, line*Pixel-a.Y, b.Y-a.Y), id})
	}
}

// closeContour joins the two halves of a run in which the contour began, and links the runs.
func (t *tracer) closeContour() {
	last := len(t.runs) - 1
	if last <= t.first {
		return
	}
	if head, tail := &t.runs[t.first], t.runs[last]; head.rising == tail.rising {
		n := len(t.crossings) - 1
		if n >= tail.from && t.runs[t.first+1].from > head.from && t.crossings[n].line == t.crossings[head.from].line {
			t.crossings = t.crossings[:n]
		}
		for i := tail.from; i < len(t.crossings); i++ {
			t.crossings[i].run = int32(t.first)
		}
		head.low, head.high = min(head.low, tail.low), max(head.high, tail.high)
		t.runs = t.runs[:last]
	}
	next := int32(-1)
	for range 2 {
		for i := len(t.runs) - 1; i >= t.first; i-- {
			r := &t.runs[i]
			r.next = next
			if ceil(r.low) <= floor(r.high) {
				next = int32(i)
			}
		}
	}
}

// pair joins each line's nth rising crossing to its nth falling one. Together,
// such spans cover just what has a winding number other than zero.
func (t *tracer) pair(lines int) []Span {
	bucket := func(c crossing) int32 {
		if t.runs[c.run].rising {
			return 2 * c.line
		}
		return 2*c.line + 1
	}
	t.starts = append(t.starts[:0], make([]int32, 2*lines+1)...)
	for _, c := range t.crossings {
		t.starts[bucket(c)]++
	}
	for i := range 2 * lines {
		t.starts[i+1] += t.starts[i]
	}
	t.order = append(t.order[:0], t.crossings...)
	for _, c := range t.crossings {
		b := bucket(c)
		t.starts[b]--
		t.order[t.starts[b]] = c
	}

	t.spans = t.spans[:0]
	byX := func(a, b crossing) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.run, b.run)) }
	for line := range lines {
		at := t.starts[2*line:]
		rising, falling := t.order[at[0]:at[1]], t.order[at[1]:at[2]]
		slices.SortFunc(rising, byX)
		slices.SortFunc(falling, byX)
		for i := range min(len(rising), len(falling)) {
			t.spans = append(t.spans, t.span(rising[i], falling[i]))
		}
	}
	return t.spans
}

func (t *tracer) span(up, down crossing) Span {
	s := Span{Line: int(up.line), From: min(up.x, down.x), To: max(up.x, down.x)}
	r := t.runs[up.run]
	// A tip that covers half a pixel both ways is a stroke, not a stub.
	wide, y := s.To-s.From >= Pixel/2, up.line*Pixel
	top := r.next == down.run && floor(r.high) == up.line && (!wide || r.high-y < Pixel/2)
	bottom := t.runs[down.run].next == up.run && ceil(r.low) == up.line && (!wide || y-r.low < Pixel/2)
	s.stub = top || bottom
	return s
}

func floor(v int32) int32 { return v >> pixelBits }
func ceil(v int32) int32  { return (v + Pixel - 1) >> pixelBits }
