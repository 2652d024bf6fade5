package gridfit

import (
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// A subject is a glyph that is being fitted.
type subject struct {
	char      rune
	script    script
	outline   vector.Outline
	polygon   polygon
	slant     slant
	dots      []dot
	stems     stems
	skeletons [2]*skeleton
	// shafts holds the link across an arrow's shaft, along the axis on which it has one.
	shafts [2]link
	// want is the design's topology. It comes from counting contours, until sure is set.
	want topology
	sure bool
}

// A trial is a pixel border for each edge, along each axis.
type trial [2][]int32

// findEdges gives s its skeletons, and its dots their sizes.
func (f *Fitter) findEdges(s *subject) {
	for a := range s.skeletons {
		s.skeletons[a] = newSkeleton(s.polygon, axis(a), f.em, s.stems[xAxis].width)
		if s.script >= symbol { // the corners of a detail within a picture just follow what is around them
			lo, hi := s.polygon.extent(axis(a))
			s.skeletons[a].drop(f.em, func(t segment) bool { return t.count == 1 && lo < t.at && t.at < hi && !s.isDot(t.ring) })
		}
		s.skeletons[a].mirrored = s.script != ideograph && s.skeletons[a].paired() && s.polygon.mirrored(axis(a), alike(f.em)/2)
	}
	s.sizeDots()
}

// best returns the first trial with the fewest flaws, and its drawing.
func (f *Fitter) best(s *subject, trials []trial) (best codec.Glyph, chosen trial, err error) {
	var fewest int
	for i, t := range trials {
		g, err := f.try(s, t)
		if err != nil || len(trials) == 1 {
			return g, t, err
		}
		if flaws := f.flaws(s, g.Bitmap); i == 0 || flaws < fewest {
			best, chosen, fewest = g, t, flaws
		}
		if fewest == 0 {
			break
		}
	}
	return best, chosen, nil
}

// try draws s with its edges on the borders of a trial.
func (f *Fitter) try(s *subject, t trial) (codec.Glyph, error) {
	var whole mapping
	for a, borders := range t {
		s.skeletons[a].warp(s.polygon, borders)
		if edges, last := s.skeletons[a].edges, len(borders)-1; last > 0 {
			whole[a] = ramp{{edges[0].at, borders[0] * px}, {edges[last].at, borders[last] * px}}
		}
	}
	if s.script == alphabet {
		s.polygon.slide(whole)
	}
	g, err := f.render(s, scan.Smart)
	if err != nil {
		return g, err
	}
	evenStrokes(g.Bitmap, [2][]scan.Span{f.scan.Rows, f.scan.Columns}, s.stems)
	s.sharpenHeads(g, t, xAxis)
	s.sharpenHeads(g, t, yAxis)
	return s.finish(g, t), nil
}

// finish makes the halves of a symmetric glyph alike, adds the dots, and trims it.
func (s *subject) finish(g codec.Glyph, t trial) codec.Glyph {
	for a, borders := range t {
		if s.skeletons[a].mirrored && s.slant.run == 0 && symmetric(borders) {
			g = mirror(g, axis(a), int(borders[0]+borders[len(borders)-1]))
		}
	}
	for _, d := range s.dots {
		g = d.stamp(g, t, s.slant)
	}
	return g.Trim()
}

// render scans s where its vertices were last moved to, but for its dots.
func (f *Fitter) render(s *subject, mode scan.Dropout) (codec.Glyph, error) {
	o := &f.outline
	o.Points, o.Ends = o.Points[:0], o.Ends[:0]
	for start, r := range s.polygon.rings() {
		if s.isDot(start) {
			continue
		}
		for _, v := range r {
			x, y := v.moved[xAxis]+s.slant.at(v.moved[yAxis]), v.moved[yAxis]
			o.Points = append(o.Points, vector.Point{X: vector.MulDiv(x, 1, fine), Y: vector.MulDiv(y, 1, fine)})
		}
		o.Ends = append(o.Ends, len(o.Points))
	}
	f.work += len(s.polygon.vertices)
	return f.scan.Draw(*o, mode)
}

// flaws returns by how many strokes and holes a drawing differs from the design.
func (f *Fitter) flaws(s *subject, b *codec.Bitmap) int {
	const (
		reference     = 2 * largeEm / px // the size that shows the design's topology
		pixelsPerStep = 16
	)
	if f.em >= largeEm {
		return 0
	}
	got := topologyOf(b)
	if got != s.want && !s.sure {
		s.sure = true
		if g, err := f.scan.Draw(s.outline.Scale(reference, f.font.UnitsPerEm), scan.SmartNoStubs); err == nil {
			fillSpecks(g.Bitmap)
			s.want = topologyOf(g.Bitmap)
			f.work += len(g.Bitmap.Pix) / pixelsPerStep
		}
	}
	return got.distance(s.want)
}
