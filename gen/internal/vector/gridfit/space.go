package gridfit

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A spacing is a way to place a glyph between its neighbours.
type spacing int

const (
	byInk     spacing = iota // the room on each side is rounded, and the advance follows
	byAdvance                // the advance is rounded, and the sides share the error
	inCell                   // the same, and the ink is squeezed to stay inside
	inPlace                  // nothing moves: the glyph joins its neighbours, as in Arabic or a frame
)

// A drawing is a glyph that is yet to be spaced.
type drawing struct {
	codec.Glyph
	spacing spacing
	slant   slant
	advance int32
	// The fitted outline runs from pixel border left to right, and would like that much room before and after.
	left, right   int32
	before, after int32
}

// measureJoins tells a script font by its n, which overfills its advance.
func (f *Fitter) measureJoins() {
	if _, advance, ok := f.font.Letter('n'); ok {
		left, right := f.sample("n").extent(xAxis)
		f.cursive = right-left > f.scale(advance)+f.em/overshootsToEm && right > f.scale(advance)
	}
}

// joins reports whether a glyph is meant to meet its neighbours, or to lie over one.
func (f *Fitter) joins(r rune, p polygon, advance int32) bool {
	left, right := p.extent(xAxis)
	return advance == 0 || (left <= 0 || right >= advance) && (!Spaced(r) || f.cursive)
}

func (f *Fitter) spacingOf(s *subject, advance int32, keepAdvance bool) spacing {
	switch {
	case f.joins(s.char, s.polygon, advance):
		return inPlace
	case keepAdvance, s.script == ideograph:
		return inCell
	case f.em > smallEm, s.script == alphabet && !Spaced(s.char):
		return byAdvance
	}
	return byInk
}

// widenSpace rounds up the advance of a small space, as words run together sooner than
// they fall apart. A colon of the same advance goes with it, so that a clock can blink.
func (f *Fitter) widenSpace(r rune, advance int32) int32 {
	if f.em > smallEm || r != ' ' && r != '\u00a0' && r != ':' {
		return advance
	}
	if _, space, _ := f.font.Letter(' '); r == ':' && f.scale(space) != advance {
		return advance
	}
	return pixels(advance+px/2-1) * px
}

// planColumns plans the x axis, and notes the room that the design has on each side.
func (d *drawing) planColumns(p *plan, s *skeleton, stem stem, script script) {
	whole := pixels(d.advance) * px
	if d.spacing == inPlace {
		cell := ramp{{0, 0}, {d.advance, whole}}
		p.start(s, stem, func(e edge) (int32, bool) {
			if d.advance > 0 && (e.opens && e.at <= 0 || !e.opens && e.at >= d.advance) { // it meets a neighbour
				return pixels(cell.at(e.at)) * px, true
			}
			return cell.at(e.at), false
		})
		return
	}
	last := len(s.edges) - 1
	left, right := s.edges[0].at, s.edges[last].at
	squeeze := ramp{{left, left}, {right, right}}
	if excess := right - left - (whole - px); d.spacing == inCell && excess > 0 && whole > px {
		excess = min(excess, px)
		squeeze = ramp{{left, left + excess/2}, {right, right - excess/2}}
	}
	p.start(s, stem, func(e edge) (int32, bool) { return squeeze.at(e.at), false })
	d.before, d.after = slices.Min(p.ideal), d.advance-slices.Max(p.ideal)
	// The glyph is free to move sideways, so it starts with its first long edge on a pixel border.
	longest := slices.MaxFunc(s.edges, func(a, b edge) int { return int(a.length - b.length) })
	first := slices.IndexFunc(s.edges, func(e edge) bool { return 3*e.length >= longest.length })
	shift := pixels(p.ideal[first])*px - p.ideal[first]
	for i := range p.ideal {
		p.ideal[i] += shift
	}
	p.add(rule{a: -1, b: first, want: p.ideal[first], weight: weightZone})
	if d.spacing == byAdvance && last > 0 {
		p.add(rule{a: 0, b: last, want: right - left + whole - d.advance, weight: weightSides})
	}
	if d.spacing == inCell && last > 0 {
		room := rule{a: 0, b: last, want: whole - px, sense: atMost, weight: weightRoom}
		if script == ideograph {
			room.weight = weightBounds
		}
		p.add(room)
	}
}

// space sets a drawing's advance, and moves its ink to its place.
func (f *Fitter) space(d drawing, tracking int32) codec.Glyph {
	const trailing = px / 4 // what room there is goes after the glyph sooner than before it
	g := d.Glyph
	g.Advance = int(pixels(d.advance))
	spare := int32(g.Advance) - (d.right - d.left)
	before := pixels((spare*px+d.before-d.after)/2 - trailing)
	switch d.spacing {
	case inPlace:
		return g
	case inCell:
		g.Offset.X += int(max(min(before, spare-1), min(spare/2, 0)) - d.left)
		return g
	case byAdvance:
	case byInk:
		before = pixels(d.before + tracking - trailing)
		if overhangs := d.before <= -f.em/64; !overhangs {
			before = max(before, 0)
		}
		g.Advance = int(max(0, before+d.right-d.left+pixels(d.after+tracking+trailing)))
	}
	g.Offset.X += int(before - d.left)
	if f.em > mediumEm {
		return g
	}
	return d.slant.separate(g, 0, f.tight || f.em > smallEm)
}

// separate moves and widens g to keep a dark pixel between glyphs: the glyph's
// last, or with lead 1 its first. Of a long overhang, as of an italic f, most stays.
func (s slant) separate(g codec.Glyph, lead int, tight bool) codec.Glyph {
	const most = 2
	before, after := s.margins(g, tight)
	right, left := min(lead-before, most), min(1-lead-after, most)
	// What one side lacks comes from the other, if that has it to spare.
	shift := max(right, min(0, -left))
	g.Offset.X += shift
	g.Advance += max(0, shift+left)
	return g
}

// margins returns the dark columns, up to one, before and after g's ink, between borders
// that have the slant. A tail well under the baseline, as of j, may reach back.
func (s slant) margins(g codec.Glyph, tight bool) (before, after int) {
	before, after = 1, 1
	border := func(y int) int { return int(pixels(s.at(-int32(y)*px - px/2))) }
	for i := range g.Bitmap.Height {
		row, y := g.Bitmap.Row(i), g.Offset.Y+i
		first, end := slices.Index(row, true), len(row)
		if first < 0 {
			continue
		}
		for !row[end-1] {
			end--
		}
		if y <= 0 {
			before = min(before, g.Offset.X+first-border(y))
		}
		next := border(y)
		if !tight {
			next = min(border(y-1), border(y+1))
		}
		after = min(after, g.Advance+next-g.Offset.X-end)
	}
	return before, after
}

// Separate returns a glyph that the font's own instructions drew, with room enough
// not to touch others. lead is 1 if the font keeps that room before its letters, else 0.
func (f *Fitter) Separate(g codec.Glyph, lead int) codec.Glyph {
	if f.em > mediumEm {
		return g
	}
	return f.slant.separate(g, lead, true)
}

// track finds the tracking with which text is as long as its designer meant.
// Letters of like widths all round the same way, and would else be squeezed or spread.
func (f *Fitter) track() {
	const text = "etaoinshrdlucmetaoinsetfwypvbg" // about as often as in English
	f.letters = map[rune]drawing{}
	for _, r := range text {
		if _, ok := f.letters[r]; ok {
			continue
		}
		if o, advance, ok := f.font.Letter(r); ok {
			if d, err := f.draw(r, o, f.scale(advance), false); err == nil {
				f.letters[r] = d
			}
		}
	}
	tooLong := f.chooseTracking(text) > f.em // the text is some fifteen ems long
	if f.slant.run != 0 && tooLong {
		f.tight = true
		f.chooseTracking(text)
	}
}

// chooseTracking sets the least tracking that suits, and returns how much too long text still is.
func (f *Fitter) chooseTracking(text string) (excess int32) {
	const (
		most, step = px * 3 / 8, px / 16
		reluctance = 4 // what tracking costs, against the length that it saves
	)
	least := int32(math.MaxInt32)
	for tracking := int32(-most); tracking <= most; tracking += step {
		var off int32
		for _, r := range text {
			if d, ok := f.letters[r]; ok {
				off += int32(f.space(d, tracking).Advance)*px - d.advance
			}
		}
		if cost := vector.Abs(off) + reluctance*vector.Abs(tracking); cost < least {
			least, f.tracking, excess = cost, tracking, off
		}
	}
	return excess
}
