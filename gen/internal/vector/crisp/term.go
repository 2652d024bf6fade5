package crisp

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// What faults cost, for each pixel. To move a short key by a whole pixel costs about 1.
const (
	weightOutside  = 100 // ink has left the canvas
	weightLost     = 30  // a bar has vanished, or two keys have changed places
	weightRound    = 12  // a circle or square is no longer one
	weightBar      = 10  // a bar is not as wide as its likes
	weightClosed   = 10  // a gap has closed
	weightBox      = 5   // the outermost key has moved
	weightLopsided = 4   // a part has lost its own symmetry
	weightDiagonal = 3   // a line is no longer at 45°
	weightUnequal  = 3   // equal distances differ
	weightStep     = 1.5 // a step in a contour has gone flat
	weightSize     = 0.5 // a distance has changed

	narrowestGap = 0.3 // in pixels; what is narrower may close
)

// makeUnknowns gives one unknown to the keys at one place, and to their mirror images.
func (f *fitter) makeUnknowns() {
	const (
		firm = 2.5 // pixels; an outermost key of this length never gives way, so a family keeps its box
		// A key weighs this much, and more with its length, up to so many pixels.
		pointWeight, fullLength, fullBoxLength = 0.3, 8, 4
	)
	first := 0
	for a := range f.axes {
		x, shrink := &f.axes[a], f.shrink(a)
		if !f.axes[0].mirrored || !f.axes[1].mirrored { // else a quarter turn may be a symmetry too
			first = len(f.unknowns)
		}
		for _, k := range x.keys {
			offset, phase := k.place-x.centre, fraction(k.phase-x.middle)
			k.sign = math.Copysign(1, offset+same)
			offset = float64(math.Abs(offset) * shrink)
			side := k.sign
			if x.mirrored || x.hasImage(k.place) {
				side = 0
			}
			k.unknown = first + slices.IndexFunc(f.unknowns[first:], func(u unknown) bool {
				return near(u.ideal, offset) && fraction(u.value) == phase && u.side == side
			})
			if k.unknown < first {
				k.unknown = len(f.unknowns)
				f.addUnknown(unknown{ideal: offset, side: side, value: snap(offset, phase), fixed: offset <= same && x.mirrored})
			}
			u := &f.unknowns[k.unknown]
			u.weight += pointWeight + float64(min(k.length, fullLength)/fullLength)
			if near(k.place, x.keys[0].place) || near(k.place, x.keys[len(x.keys)-1].place) {
				u.weight += float64(weightBox * min(k.length+1, fullBoxLength) / fullBoxLength)
				u.fixed = u.fixed || k.length >= firm && on(k.contour.box.Size(), a) > on(f.canvas.Size, a)/3
			}
		}
	}
}

// hasImage reports whether any key at a place has its mirror image across the centre.
func (x *axis) hasImage(place float64) bool {
	at := func(place float64) []*key {
		start := sort.Search(len(x.keys), func(i int) bool { return x.keys[i].place >= place-same })
		end := sort.Search(len(x.keys), func(i int) bool { return x.keys[i].place > place+same })
		return x.keys[start:end]
	}
	images := at(x.centre + x.centre - place)
	return slices.ContainsFunc(at(place), func(k *key) bool {
		return slices.ContainsFunc(images, func(m *key) bool { return near(k.from, m.from) && near(k.to, m.to) })
	})
}

// shrink returns the scale at which ink that touches the side of the canvas is within it again.
func (f *fitter) shrink(a int) float64 {
	x, side, scale := &f.axes[a], on(f.canvas.Size, a), 1.0
	for _, k := range x.keys {
		offset, room := k.place-x.centre, side-x.middle-k.reach()
		if offset < 0 {
			offset, room = -offset, x.middle-k.reach()
		}
		if k.inside(side) && offset > room && room > 2 {
			scale = min(scale, room/offset)
		}
	}
	return scale
}

// inside reports whether a key's ink is on the canvas, or so little beyond that it was meant to show.
func (k *key) inside(side float64) bool {
	const farthest = 1.75 // pixels
	overhang := min(float64(side/overhangsPerSide), farthest) - float64(k.width/2)
	return -overhang < k.place && k.place < side+overhang
}

// A span is a distance in the design that may have its equals.
type span struct {
	lo, hi *key
	kind   int // only spans of one kind are compared
}

func (s span) distance() float64 { return s.hi.place - s.lo.place }

const (
	spanGap = iota
	spanContour
	spanBar
)

func (f *fitter) makeTerms() {
	const leastOverlap = 0.75 // pixels; keys that face each other for less show no gap
	spans := f.spans
	for a := range f.axes {
		f.keepInside(a)
		for _, p := range f.axes[a].pairs {
			f.keepApart(p)
			switch {
			case p.bar:
				spans = append(spans, span{p.lo, p.hi, spanBar})
			case p.overlap >= leastOverlap:
				spans = append(spans, span{p.lo, p.hi, spanGap})
			}
		}
		for i := range f.contours {
			c := &f.contours[i]
			f.keepOrder(c, a)
			if lo, hi := c.ends[a][0], c.ends[a][1]; lo != hi {
				spans = append(spans, span{lo, hi, spanContour})
				f.add(squared, weightSize, hi.place-lo.place, part{hi, 1}, part{lo, -1})
				f.keepSymmetric(c, a)
				if w := c.shape.Width; c.isDot() { // an even size, so that it is the same on the middle and off it
					f.add(exactly, weightLost, float64(2*math.Round(mean(hi.place-lo.place, w-wholeStroke(w))-2*same)), part{hi, 1}, part{lo, -1})
				}
			}
			f.keepConcentric(c, f.contours[:i], a)
		}
	}
	for i := range f.contours {
		f.keepAngles(&f.contours[i])
	}
	f.spans = spans
	slices.SortStableFunc(spans, func(a, b span) int {
		if a.kind != b.kind {
			return a.kind - b.kind
		}
		return cmp.Compare(a.distance(), b.distance())
	})
	for i := 1; i < len(spans); i++ {
		if s, t := spans[i-1], spans[i]; s.kind == t.kind && near(s.distance(), t.distance()) {
			weight := float64(weightUnequal)
			if s.kind == spanBar {
				weight = weightBar
			}
			f.add(exactly, weight, 0, part{s.hi, 1}, part{s.lo, -1}, part{t.hi, -1}, part{t.lo, 1})
		}
	}
}

// reach returns how far ink goes on each side of a key, once fitted.
func (k *key) reach() float64 {
	if k.width == 0 {
		return 0
	}
	return float64(wholeStroke(k.width) / 2)
}

func (f *fitter) keepInside(a int) {
	const margin = 2 // pixels; ink that is farther in cannot be moved out
	x, side := &f.axes[a], on(f.canvas.Size, a)
	for _, k := range x.keys {
		if k.inside(side) && k.place < k.reach()+margin {
			f.add(atLeast, weightOutside, k.reach()-x.middle, part{k, 1})
		}
		if k.inside(side) && k.place > side-k.reach()-margin {
			f.add(atLeast, weightOutside, k.reach()+x.middle-side, part{k, -1})
		}
	}
}

func (f *fitter) keepApart(p pair) {
	const (
		// In pixels: the overlap that shows fully, the gap that cannot close, and the distance that may change freely.
		fullOverlap, safeGap, far = 3, 3, 4
		// What a bar and a gap count for, however little of them shows.
		leastBar, leastGap = 0.3, 0.5
	)
	if p.lo.contour == p.hi.contour && p.lo.contour.isDot() {
		return
	}
	between := []part{{p.hi, 1}, {p.lo, -1}}
	gap, inks := p.distance()-mean(p.lo.width, p.hi.width), p.lo.reach()+p.hi.reach()
	shown := float64(min(p.overlap, fullOverlap) / fullOverlap)
	switch {
	case p.bar:
		if gap > narrowestGap/2 {
			f.add(atLeast, weightLost, 1, between...)
			f.add(exactly, weightBar*(leastBar+shown)/max(1, gap-1), wholeBar(gap), between...)
		}
		return
	case gap >= narrowestGap && gap < safeGap:
		if p.slot {
			f.add(exactly, weightBar*(leastBar+shown)/2, wholeBar(gap), between...)
		}
		f.add(atLeast, weightClosed*min(gap, 1)*(leastGap+shown), inks+1, between...)
	case gap <= same && inks > 0: // what touches must not separate
		f.add(atLeast, weightClosed, -inks, part{p.hi, -1}, part{p.lo, 1})
	}
	if p.distance() < far {
		f.add(atLeast, weightLost, 0, between...)
		f.add(squared, weightSize*shown, p.distance(), between...)
	}
}

// keepOrder looks at the keys that follow each other along a contour.
func (f *fitter) keepOrder(c *contour, a int) {
	const far, step = 3, 0.6 // pixels: keys that cannot change places, and a step that must show
	keys := make([]*key, 0, 32)
	for _, k := range c.keys[a] {
		if k != nil && (len(keys) == 0 || k != keys[len(keys)-1]) {
			keys = append(keys, k)
		}
	}
	if c.Closed && len(keys) > 2 {
		keys = append(keys, keys[0])
	}
	for i := 1; i < len(keys); i++ {
		lo, hi := keys[i-1], keys[i]
		if lo.place > hi.place {
			lo, hi = hi, lo
		}
		if d := hi.place - lo.place; d < far && lo.phase == hi.phase && !c.isDot() {
			f.add(atLeast, weightLost, 0, part{hi, 1}, part{lo, -1})
			f.add(squared, weightSize, d, part{hi, 1}, part{lo, -1})
			if d > step {
				f.add(atLeast, weightStep, 1, part{hi, 1}, part{lo, -1})
			}
		}
	}
}

// keepSymmetric keeps a contour the mirror image of itself, if it is.
func (f *fitter) keepSymmetric(c *contour, a int) {
	lo, hi := c.ends[a][0], c.ends[a][1]
	centre := mean(lo.place, hi.place)
	halves := make([][2]*key, 0, 16)
	for _, k := range c.keys[a] {
		if k == nil {
			continue
		}
		i := slices.IndexFunc(c.keys[a], func(m *key) bool { return m != nil && near(mean(k.place, m.place), centre) })
		if i < 0 {
			return
		}
		if k.place <= centre+same {
			halves = append(halves, [2]*key{k, c.keys[a][i]})
		}
	}
	for _, half := range slices.Compact(halves) {
		f.add(exactly, weightLopsided, 0, part{half[0], 1}, part{half[1], 1}, part{lo, -1}, part{hi, -1})
	}
}

// keepConcentric keeps a contour centred on a near one, such as a hole in its ring or the bars of a cross.
func (f *fitter) keepConcentric(c *contour, others []contour, a int) {
	const nearby = 1.5
	if !c.spanned(a) {
		return
	}
	for i := range slices.Backward(others) {
		o := &others[i]
		apart := max(on(c.box.Min, 1-a)-on(o.box.Max, 1-a), on(o.box.Min, 1-a)-on(c.box.Max, 1-a))
		if apart < nearby+c.shape.Width && near(on(c.box.Centre(), a), on(o.box.Centre(), a)) && o.spanned(a) {
			f.add(exactly, weightLopsided, 0, part{c.ends[a][0], 1}, part{c.ends[a][1], 1}, part{o.ends[a][0], -1}, part{o.ends[a][1], -1})
			return
		}
	}
}

// spanned reports whether both sides of a contour's box are keys.
func (c *contour) spanned(a int) bool {
	return c.ends[a][0] != nil && near(c.ends[a][0].place, on(c.box.Min, a)) && near(c.ends[a][1].place, on(c.box.Max, a))
}

// keepAngles keeps circles round, and strokes at 45°.
func (f *fitter) keepAngles(c *contour) {
	x, y := c.ends[0], c.ends[1]
	if size := c.box.Size(); c.Closed && c.spanned(0) && c.spanned(1) && math.Abs(size.X-size.Y) <= 2*same {
		f.add(exactly, weightRound, 0, part{x[1], 1}, part{x[0], -1}, part{y[1], -1}, part{y[0], 1})
	}
	for i := range c.Segments {
		j := (i + 1) % len(c.keys[0])
		x, y = [2]*key{c.keys[0][i], c.keys[0][j]}, [2]*key{c.keys[1][i], c.keys[1][j]}
		if slope := slopeOf(&c.Segments[i]); slope != 0 && x[0] != nil && x[1] != nil && y[0] != nil && y[1] != nil {
			weight := weightDiagonal + float64(chord(&c.Segments[i]).Len()/2)
			f.add(exactly, weight, 0, part{x[1], 1}, part{x[0], -1}, part{y[1], -slope}, part{y[0], slope})
		}
	}
}
