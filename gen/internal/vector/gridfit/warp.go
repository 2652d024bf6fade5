package gridfit

import (
	"sort"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// warp moves p's vertices so that the edges lie on the given pixel borders. Corners
// are interpolated between the edges, and curves between their ends, as by TrueType's IUP.
func (s *skeleton) warp(p polygon, borders []int32) {
	stops := s.stops(borders)
	for i := range p.vertices {
		v := &p.vertices[i]
		v.moved[s.axis], v.fixed = stops.at(v.at[s.axis]), v.corner
	}
	for start, r := range p.rings() {
		for _, t := range s.segments {
			for k := 0; k < t.count && t.ring == start; k++ {
				v := &r[r.wrap(t.first+k)]
				v.moved[s.axis], v.fixed = v.at[s.axis]-t.at+borders[t.edge]*px, true
				v.onEdge[s.axis] = true
			}
		}
		r.follow(s.axis)
	}
}

// slide moves the corners at which a straight diagonal meets a bar along that bar, back onto the
// diagonal's line. Else a Z's diagonal would gain what its bars lose in rounding, and an A's legs would bend.
// whole leads from the glyph's outer edges to their borders.
func (p polygon) slide(whole mapping) {
	const shortest = 3 * px
	for _, r := range p.rings() {
		for i := range r {
			side, ends := r.side(i), [...]*vertex{&r[i], &r[r.wrap(i+1)]}
			if !ends[0].corner || !ends[1].corner || flat(side, xAxis) || flat(side, yAxis) ||
				vector.Abs(side[xAxis])+vector.Abs(side[yAxis]) < shortest {
				continue
			}
			for _, v := range ends {
				if v.onEdge[yAxis] && !v.onEdge[xAxis] {
					rise := int64(v.moved[yAxis] - whole[yAxis].at(v.at[yAxis]))
					v.moved[xAxis] = whole[xAxis].at(v.at[xAxis]) + int32(min(max(rise*side[xAxis]/side[yAxis], -px), px))
				}
			}
		}
	}
}

// stops returns the ramp from the edges to their borders.
func (s *skeleton) stops(borders []int32) ramp {
	stops := make(ramp, len(borders))
	for i, border := range borders {
		stops[i] = stop{s.edges[i].at, border * px}
	}
	return stops
}

// stretch moves p's vertices by a ramp.
func (p polygon) stretch(a axis, r ramp) {
	for i := range p.vertices {
		p.vertices[i].moved[a] = r.at(p.vertices[i].at[a])
	}
}

// follow places the vertices that are not fixed by the fixed ones before and after them.
func (r ring) follow(a axis) {
	for from := range r {
		if !r[from].fixed {
			continue
		}
		to := from + 1
		for !r[r.wrap(to)].fixed {
			to++
		}
		ends := ramp{{r[from].at[a], r[from].moved[a]}, {r[r.wrap(to)].at[a], r[r.wrap(to)].moved[a]}}
		if ends[0].from > ends[1].from {
			ends[0], ends[1] = ends[1], ends[0]
		}
		for i := from + 1; i < to; i++ {
			r[r.wrap(i)].moved[a] = ends.at(r[r.wrap(i)].at[a])
		}
	}
}

// A ramp is a function that runs straight between its stops, which are in order, and has a slope of 1 outside them.
type ramp []stop

type stop struct{ from, to int32 }

func (r ramp) at(v int32) int32 {
	if len(r) == 0 {
		return v
	}
	i := sort.Search(len(r), func(i int) bool { return r[i].from >= v })
	if i == 0 || i == len(r) {
		end := r[max(i-1, 0)]
		return v - end.from + end.to
	}
	return r[i-1].to + vector.MulDiv(v-r[i-1].from, r[i].to-r[i-1].to, r[i].from-r[i-1].from)
}
