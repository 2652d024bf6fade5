package gridfit

// warp moves the vertices of p along one axis, so that each edge lies on its border.
// Other corners are interpolated between the edges. Curves are then interpolated
// between their ends, as by TrueType's IUP instruction.
func (e *edgeSet) warp(p polygon, borders []int32) {
	a := e.axis
	toBorders := e.ramp(borders)
	for i := range p.vertices {
		v := &p.vertices[i]
		v.moved[a] = toBorders.at(v.at[a])
		v.anchored = v.corner
	}
	for start, c := range p.contours() {
		for _, s := range e.segments {
			if s.contour != start {
				continue
			}
			shift := borders[s.edge]*px - s.at
			for i := range s.count {
				v := c.vertex(s.first + i)
				v.moved[a] = v.at[a] + shift
				v.anchored = true
				v.onEdge[a] = true
			}
		}
		c.interpolate(a)
	}
}

// interpolate places each vertex that is not anchored, from the anchored vertices before and after it.
func (c contour) interpolate(a axis) {
	for from := range c {
		if !c[from].anchored {
			continue
		}
		to := from + 1
		for !c.vertex(to).anchored {
			to++
		}
		first, last := &c[from], c.vertex(to)
		if first.at[a] > last.at[a] {
			first, last = last, first
		}
		between := ramp{{first.at[a], first.moved[a]}, {last.at[a], last.moved[a]}}
		for i := from + 1; i < to; i++ {
			v := c.vertex(i)
			v.moved[a] = between.at(v.at[a])
		}
	}
}

// keepDiagonalsStraight corrects the corners where a straight diagonal meets a bar. The bar has moved
// up or down, so each such corner slides along the bar until it is on the diagonal's line again.
// Otherwise the diagonal of a Z would gain the width that its bars lose, and the legs of an A would bend.
//
// outer is the mapping that takes only the outermost edges of the glyph to their borders.
func (p polygon) keepDiagonalsStraight(outer mapping) {
	const (
		minLength = 3 * px
		maxSlide  = px
	)
	for _, c := range p.contours() {
		for i := range c {
			from, to := &c[i], c.vertex(i+1)
			if !from.corner || !to.corner {
				continue
			}
			side := c.side(i)
			diagonal := !side.perpendicularTo(xAxis) && !side.perpendicularTo(yAxis)
			if !diagonal || side.manhattanLength() < minLength {
				continue
			}
			for _, v := range [...]*vertex{from, to} {
				if v.onEdge[yAxis] && !v.onEdge[xAxis] {
					rise := int64(v.moved[yAxis] - outer[yAxis].at(v.at[yAxis]))
					slide := min(max(rise*side[xAxis]/side[yAxis], -maxSlide), maxSlide)
					v.moved[xAxis] = outer[xAxis].at(v.at[xAxis]) + int32(slide)
				}
			}
		}
	}
}

// stretch moves every vertex of p along an axis by a ramp. Unlike a warp, it ignores the edges.
func (p polygon) stretch(a axis, r ramp) {
	for i := range p.vertices {
		v := &p.vertices[i]
		v.moved[a] = r.at(v.at[a])
	}
}
