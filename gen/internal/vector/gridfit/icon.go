package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// tie is added to a length before it is rounded. Icons are drawn on a grid, so
// many of their lengths come to just half a pixel, and all those must go one way.
const tie = px / 16

// A box leads from the two ends of a glyph's design, along an axis, to pixel borders.
type box struct{ lo, hi, first, last int32 }

// newBox puts so many pixels about a place.
func newBox(lo, hi, middle, size int32) box {
	first := pixels(middle - size*px/2 - tie)
	return box{lo, hi, first, first + size}
}

func (b box) ramp() ramp { return ramp{{b.lo, b.first * px}, {b.hi, b.last * px}} }

// strokePixels rounds the width of a stroke, or of a whole icon.
func strokePixels(width int32) int32 { return max(1, pixels(width+tie)) }

// drawIcon fits a picture into a box that depends on nothing but the box of its design.
func (f *Fitter) drawIcon(s *subject, advance int32) (codec.Glyph, error) {
	s.stems = stems{{width: px}, {width: px}}
	f.findEdges(s)
	var t trial
	var boxes [2]box
	for a, k := range s.skeletons {
		lo, hi := s.polygon.extent(axis(a))
		middle := (lo + hi) / 2
		if axis(a) == xAxis {
			middle += (pixels(advance)*px - advance) / 2
		}
		boxes[a] = newBox(lo, hi, middle, f.iconSize(s, k, lo, hi))
		t[a] = k.roundInwards(boxes[a], f.em)
	}
	fitted, err := f.try(s, t)
	if err != nil || s.script == arrow {
		return fitted, err
	}
	flaws := f.flaws(s, fitted.Bitmap)
	if flaws == 0 {
		return fitted, nil
	}
	// Where details are too fine for the grid, more of them may survive if only the box is fitted.
	for a, b := range boxes {
		s.polygon.stretch(axis(a), b.ramp())
	}
	plain, err := f.render(s, scan.Smart)
	if err != nil {
		return plain, err
	}
	plain = s.finish(plain, t)
	if f.flaws(s, plain.Bitmap) < flaws {
		return plain, nil
	}
	return fitted, nil
}

// iconSize returns the pixels from lo to hi along a skeleton's axis. Text symbols have no
// family to match, so they get the odd or the even number that suits their middle.
func (f *Fitter) iconSize(s *subject, k *skeleton, lo, hi int32) int32 {
	shaft, ok := k.shaft(lo, hi, f.em)
	switch other := s.skeletons[k.axis.other()]; {
	case s.script == icon:
	case ok:
		across := strokePixels(k.width(shaft))
		if s.script == arrow {
			s.stems = stems{{k.width(shaft), across}, {k.width(shaft), across}}
			s.shafts[k.axis] = shaft
		}
		return across + 2*max(1, pixels((hi-lo-across*px)/2+px/4))
	case k.mirrored && slices.ContainsFunc(other.segments, func(t segment) bool {
		return t.count == 1 && vector.Abs((t.from+t.to)/2-(lo+hi)/2) <= alike(f.em)
	}):
		return 1 + 2*pixels((hi-lo-px)/2) // the tip of a triangle is one pixel
	}
	return strokePixels(hi - lo)
}

// sharpenHeads sweeps back the barbs of a small arrow, which would else lie across its end like the bar of a T.
// Its shaft is a link along the axis across.
func (s *subject) sharpenHeads(g codec.Glyph, t trial, across axis) {
	const sweep = 2 // the most pixels that a barb is moved
	shaft, along := s.shafts[across], across.other()
	ends := s.skeletons[along].edges
	if !shaft.ink || len(ends) < 2 {
		return
	}
	pixel := func(line, step int32) (x, y int) {
		var at [2]int32
		at[across], at[along] = line, step
		return int(at[xAxis]) - g.Offset.X, int(-1-at[yAxis]) - g.Offset.Y
	}
	first, last := t[across][shaft.a], t[across][shaft.b]-1
	for _, end := range [...]struct {
		edge         edge
		tip, inwards int32
	}{{ends[0], t[along][0], 1}, {ends[len(ends)-1], t[along][len(ends)-1] - 1, -1}} {
		if end.edge.length > 2*s.skeletons[across].width(shaft) { // a bar, as on a tab
			continue
		}
		for out := int32(1); out <= sweep; out++ {
			for depth := range out {
				for _, line := range [...]int32{first - out, last + out} {
					if x, y := pixel(line, end.tip+depth*end.inwards); g.Bitmap.Lit(x, y) {
						g.Bitmap.Set(x, y, false)
						x, y = pixel(line, end.tip+out*end.inwards)
						g.Bitmap.Set(x, y, true)
					}
				}
			}
		}
	}
}

// strokesToEm is how many of the widest strokes of an icon make an em. What is wider is an area.
const strokesToEm = 5

// stroke reports whether a link of an icon is across a stroke or a dot.
func (s *skeleton) stroke(l link, em int32) bool {
	return l.pixels > 0 || l.ink && s.width(l) <= em/strokesToEm && l.overlap >= s.width(l)/2
}

// shaft returns the stroke that runs along the middle of a glyph, if the glyph is wider than that.
func (s *skeleton) shaft(lo, hi, em int32) (link, bool) {
	for _, l := range s.links {
		if s.stroke(l, em) && vector.Abs(s.middle(l)-(lo+hi)/2) <= alike(em) && hi-lo > 2*s.width(l) {
			return l, true
		}
	}
	return link{}, false
}

// roundInwards gives each edge a border, the outermost first, so that no detail can move what is around it.
func (s *skeleton) roundInwards(b box, em int32) []int32 {
	const narrowestGap = px / 3 // one that is narrower may close
	depth := func(i int) int32 { return min(s.edges[i].at-b.lo, b.hi-s.edges[i].at) }
	// The edges from low to high are yet to be placed.
	borders, low, high := make([]int32, len(s.edges)), 0, len(s.edges)-1
	for low <= high {
		// inwards is the way to the middle, and side the border of the box behind the edge.
		i, inwards, side := low, int32(1), b.first
		if b.hi-s.edges[high].at < s.edges[low].at-b.lo {
			i, inwards, side = high, -1, b.last
		}
		steps := pixels(vector.MulDiv(depth(i), (b.last-b.first)*px, max(1, b.hi-b.lo)) + tie)
		var least, longest int32
		if behind := i - int(inwards); behind >= 0 && behind < len(borders) {
			least = (borders[behind] - side) * inwards
		}
		for _, l := range s.links {
			other := l.a + l.b - i
			if l.a != i && l.b != i || low <= other && other <= high {
				continue
			}
			from, away := (borders[other]-side)*inwards, int32(cmp.Compare(i, other))*inwards
			if s.stroke(l, em) && l.overlap > longest && depth(i) > tie {
				steps, longest = from+away*cmp.Or(l.pixels, strokePixels(s.width(l))), l.overlap
			}
			if away > 0 && l.overlap > 0 && (l.ink || s.width(l) >= narrowestGap) {
				least = max(least, from+1)
			}
		}
		borders[i] = side + inwards*min(max(steps, least), b.last-b.first)
		if inwards > 0 {
			low++
		} else {
			high--
		}
	}
	if s.mirrored {
		s.balance(borders, b)
	}
	return borders
}

// balance makes the second half of a symmetric glyph's borders the mirror image of the first.
func (s *skeleton) balance(borders []int32, b box) {
	n := len(borders)
	if n == 0 {
		return
	}
	// What lies on the middle line has an odd number of pixels in an odd box, and else an even one.
	odd := (b.last - b.first) & 1
	width := max(2-odd, odd+2*pixels((s.edges[n/2].at-s.edges[n/2-1].at-odd*px)/2-tie))
	innermost := max(b.first, (b.first+b.last-width)/2)
	if n > 2 && borders[n/2-2] < innermost {
		borders[n/2-1] = innermost
	}
	for i := range n / 2 {
		borders[i] = min(borders[i], (b.first+b.last-1)>>1)
		borders[n-1-i] = b.first + b.last - borders[i]
	}
}
