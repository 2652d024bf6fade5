package scan

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A direction says which way the scan lines run.
type direction int

const (
	alongRows direction = iota
	alongColumns
)

// A tracer finds where an outline crosses the scan lines of one direction.
// Its x runs along the lines, and its y across them: for columns, it swaps the two.
// Scan line n is at y = n*Pixel.
type tracer struct {
	runs      []run
	crossings []crossing
	firstRun  int // the index of the current contour's first run
	work      int

	// These buffers are reused.
	points       []vector.Point
	sorted       []crossing
	bucketStarts []int32
	spans        []Span
}

// A run is a part of a contour in which y only rises, or only falls. It crosses each scan line at most once.
type run struct {
	rising        bool
	low, high     int32 // the range of y
	next          int32 // the index of the contour's next run that crosses a line
	firstCrossing int
}

// A crossing is a point where a run meets a scan line.
type crossing struct{ line, x, run int32 }

// maxCrossings limits the memory that one glyph takes.
const maxCrossings = 1 << 18

// trace returns the spans of o, sorted by line. They are valid until the next call.
// origin is the bottom-left corner of the bitmap, and lines is the number of scan lines.
func (t *tracer) trace(o vector.Outline, origin vector.Point, lines int, d direction) ([]Span, error) {
	const scale = Pixel / vector.One
	t.runs, t.crossings = t.runs[:0], t.crossings[:0]
	defer func() { t.work += len(t.crossings) }()
	for contour := range o.Contours() {
		t.points = t.points[:0]
		for _, p := range contour {
			p.X = (p.X-origin.X)*scale - Pixel/2
			p.Y = (p.Y-origin.Y)*scale - Pixel/2
			if d == alongColumns {
				p.X, p.Y = p.Y, p.X
			}
			t.points = append(t.points, p)
		}
		t.firstRun = len(t.runs)
		for c := range vector.Curves(t.points) {
			t.addCurve(&c)
			if len(t.crossings) > maxCrossings {
				return nil, ErrIntricate
			}
		}
		t.closeContour()
	}
	t.sortCrossings(lines)
	return t.pairCrossings(lines), nil
}

// addCurve splits c until no part turns back in y, and adds the parts to the runs.
func (t *tracer) addCurve(c *vector.Curve) {
	from, to := c.P[0].Y, c.P[c.Degree].Y
	low, high := min(from, to), max(from, to)
	for _, control := range c.P[1:c.Degree] {
		if control.Y < low || control.Y > high {
			first, second := c.Split()
			t.addCurve(&first)
			t.addCurve(&second)
			return
		}
	}
	if from == to {
		return
	}
	rising := to > from
	if n := len(t.runs); n == t.firstRun || t.runs[n-1].rising != rising {
		t.runs = append(t.runs, run{rising: rising, low: low, high: high, firstCrossing: len(t.crossings)})
	}
	r := &t.runs[len(t.runs)-1]
	r.low, r.high = min(r.low, low), max(r.high, high)
	t.addCrossings(c)
}

// addCrossings records the crossings of a curve that does not turn back in y.
func (t *tracer) addCrossings(c *vector.Curve) {
	a, b := c.P[0], c.P[c.Degree]
	first, last := ceil(a.Y), floor(b.Y)
	step := int32(1)
	if b.Y < a.Y {
		first, last = floor(a.Y), ceil(b.Y)
		step = -1
	}
	if crossesNone := (last-first)*step < 0; crossesNone || a.Y == b.Y {
		return
	}
	if c.Degree > 1 {
		if first != last {
			head, tail := c.Split()
			t.addCrossings(&head)
			t.addCrossings(&tail)
			return
		}
		a, b = chordAt(*c, first*Pixel, step)
	}

	current := int32(len(t.runs) - 1)
	for line := first; line != last+step; line += step {
		// If two curves of a run meet on a scan line, only the later curve counts.
		if n := len(t.crossings) - 1; n >= 0 && t.crossings[n].run == current && t.crossings[n].line == line {
			t.crossings = t.crossings[:n]
		}
		x := a.X + vector.MulDiv(b.X-a.X, line*Pixel-a.Y, b.Y-a.Y)
		t.crossings = append(t.crossings, crossing{line: line, x: x, run: current})
	}
}

// chordAt bisects a curve, and returns the ends of a nearly straight part that reaches height y.
// step is 1 if the curve rises, and -1 if it falls.
func chordAt(c vector.Curve, y, step int32) (a, b vector.Point) {
	const straight = Pixel / 16 // a part of less height is treated as a line
	for {
		a, b = c.P[0], c.P[c.Degree]
		if a.Y == y || b.Y == y || vector.Abs(b.Y-a.Y) < straight {
			return a, b
		}
		head, tail := c.Split()
		if (tail.P[0].Y-y)*step > 0 {
			c = head
		} else {
			c = tail
		}
	}
}

// closeContour finishes the runs of the current contour.
func (t *tracer) closeContour() {
	last := len(t.runs) - 1
	if last <= t.firstRun {
		return
	}
	if t.runs[t.firstRun].rising == t.runs[last].rising {
		t.mergeLastRun()
	}
	// The contour is a loop, so it takes a second pass for the last runs to learn what follows them.
	next := int32(-1)
	for range 2 {
		for i := len(t.runs) - 1; i >= t.firstRun; i-- {
			r := &t.runs[i]
			r.next = next
			if crossesLine := ceil(r.low) <= floor(r.high); crossesLine {
				next = int32(i)
			}
		}
	}
}

// mergeLastRun joins the last run of a contour to its first run, for a contour that began in the middle of a run.
func (t *tracer) mergeLastRun() {
	last := len(t.runs) - 1
	head, tail := &t.runs[t.firstRun], t.runs[last]

	// If the contour began on a scan line, both halves have recorded that crossing.
	lastCrossing := len(t.crossings) - 1
	headCrosses := t.runs[t.firstRun+1].firstCrossing > head.firstCrossing
	tailCrosses := lastCrossing >= tail.firstCrossing
	if headCrosses && tailCrosses && t.crossings[lastCrossing].line == t.crossings[head.firstCrossing].line {
		t.crossings = t.crossings[:lastCrossing]
	}

	for i := tail.firstCrossing; i < len(t.crossings); i++ {
		t.crossings[i].run = int32(t.firstRun)
	}
	head.low, head.high = min(head.low, tail.low), max(head.high, tail.high)
	t.runs = t.runs[:last]
}

// sortCrossings fills t.sorted and t.bucketStarts by a counting sort.
// Each line has two buckets: its rising crossings, and then its falling crossings.
func (t *tracer) sortCrossings(lines int) {
	bucket := func(c crossing) int32 {
		if t.runs[c.run].rising {
			return 2 * c.line
		}
		return 2*c.line + 1
	}
	t.bucketStarts = append(t.bucketStarts[:0], make([]int32, 2*lines+1)...)
	for _, c := range t.crossings {
		t.bucketStarts[bucket(c)]++
	}
	for i := range 2 * lines {
		t.bucketStarts[i+1] += t.bucketStarts[i]
	}
	// Each entry is now the end of its bucket, and moves back to the start as the bucket fills.
	t.sorted = append(t.sorted[:0], t.crossings...)
	for _, c := range t.crossings {
		b := bucket(c)
		t.bucketStarts[b]--
		t.sorted[t.bucketStarts[b]] = c
	}
}

// pairCrossings makes a span from the nth rising and the nth falling crossing of each line.
// Together, these spans cover exactly the points whose winding number is not zero.
func (t *tracer) pairCrossings(lines int) []Span {
	t.spans = t.spans[:0]
	byX := func(a, b crossing) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.run, b.run)) }
	for line := range lines {
		starts := t.bucketStarts[2*line:]
		rising := t.sorted[starts[0]:starts[1]]
		falling := t.sorted[starts[1]:starts[2]]
		slices.SortFunc(rising, byX)
		slices.SortFunc(falling, byX)
		for i := range min(len(rising), len(falling)) {
			t.spans = append(t.spans, t.span(rising[i], falling[i]))
		}
	}
	return t.spans
}

// span returns the span between a rising and a falling crossing of one line.
func (t *tracer) span(up, down crossing) Span {
	s := Span{Line: int(up.line), From: min(up.x, down.x), To: max(up.x, down.x)}
	// The span is at a tip if one run leads straight into the other, before the next scan line.
	rise := &t.runs[up.run]
	topTip := rise.next == down.run && floor(rise.high) == up.line
	bottomTip := t.runs[down.run].next == up.run && ceil(rise.low) == up.line

	// A tip is a stub, unless it is at least half a pixel wide and reaches half a pixel past the line.
	y := up.line * Pixel
	narrow := s.To-s.From < Pixel/2
	topStub := topTip && (narrow || rise.high-y < Pixel/2)
	bottomStub := bottomTip && (narrow || y-rise.low < Pixel/2)
	s.stub = topStub || bottomStub
	return s
}
