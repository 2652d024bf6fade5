package opentype

import (
	"errors"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// ErrManyPairs is the error for kerning that is too much to list.
var ErrManyPairs = errors.New("it kerns too many pairs of these characters")

const (
	// maxPairSteps bounds the records and glyphs that are looked at for one list.
	maxPairSteps = 1 << 27
	// searchSteps is about what a binary search costs.
	searchSteps = 16
)

// Pairs calls found with each pair of glyphs that is kerned, as indices into
// glyphs, in order, until it returns false. It gives what [Kerning.Pair] would,
// but spends next to nothing on a glyph that starts no pair.
func (k *Kerning) Pairs(glyphs []int, found func(left, right int, units int32) bool) error {
	p := pairer{
		Kerning: k, glyphs: glyphs, places: map[int][]int{}, columns: map[*byte][]uint16{},
		sums: make([]int32, len(glyphs)), barred: make([]uint64, len(glyphs)), settled: make([]int, len(glyphs)),
	}
	for i, glyph := range glyphs {
		p.places[glyph] = append(p.places[glyph], i)
	}
	for i, left := range glyphs {
		p.gather(left)
		if p.steps > maxPairSteps {
			return ErrManyPairs
		}
		if !p.kerned {
			continue
		}
		for j, units := range p.sums {
			if units != 0 && !found(i, j, units) {
				return ErrManyPairs
			}
		}
		clear(p.sums)
		clear(p.barred)
		p.kerned, p.steps = false, p.steps+len(glyphs)
	}
	return nil
}

// A pairer adds up the kerning of one left glyph with every right one.
type pairer struct {
	*Kerning
	glyphs []int
	// places leads from a glyph to its indices, as characters may share one.
	places map[int][]int
	// columns holds the class of each glyph, by the subtable's first byte.
	columns map[*byte][]uint16
	sums    []int32
	kerned  bool
	// scripts is those of the round, and barred those that lack a part of each sum.
	scripts uint64
	barred  []uint64
	// settled holds, for each right glyph, the last round that knew it. A round is one lookup for one left glyph.
	settled      []int
	round, steps int
}

func (p *pairer) gather(left int) {
	for _, list := range p.lists {
		p.round, p.scripts, p.steps = p.round+1, allScripts, p.steps+searchSteps
		rest := search(list, len(list)/6, 6, 4, left<<16|0xffff)
		for at := len(list) - len(rest); rest != nil && at >= 0 && list.U16(at) == left && p.steps <= maxPairSteps; at -= 6 {
			p.addGlyph(list.U16(at+2), int32(list.I16(at+4)))
		}
	}
	for _, lookup := range p.lookups {
		p.round, p.scripts = p.round+1, lookup.scripts
		for _, t := range lookup.subtables {
			p.steps += searchSteps
			if index, ok := coverage(t.From(t.U16(2)), left); ok && len(t) > 0 && p.steps <= maxPairSteps {
				p.addSubtable(t, left, index)
			}
		}
	}
}

func (p *pairer) addSubtable(t bigendian.Bytes, left, index int) {
	size := valuesSize(t)
	if t.U16(0) == 1 {
		set := t.From(t.U16(10 + 2*index))
		for i := range set.U16(0) {
			record := set.From(2 + i*(2+size))
			p.addGlyph(record.U16(0), p.advance(t, record.From(2), set))
		}
		return
	}
	row, width := class(t.From(t.U16(8)), left), t.U16(14)
	if t.U16(0) != 2 || row >= t.U16(12) {
		return
	}
	if p.columns[&t[0]] == nil {
		for _, glyph := range p.glyphs {
			p.columns[&t[0]] = append(p.columns[&t[0]], uint16(class(t.From(t.U16(10)), glyph)))
		}
		p.steps += searchSteps * len(p.glyphs)
	}
	values := make([]int32, width)
	for column := range values {
		values[column] = p.advance(t, t.From(16+(row*width+column)*size), t)
	}
	p.steps += 4 * width
	for i, column := range p.columns[&t[0]] {
		if int(column) < width {
			p.add(i, values[column])
		}
	}
	p.steps += len(p.glyphs)
}

func (p *pairer) addGlyph(glyph int, units int32) {
	places := p.places[glyph]
	for _, i := range places {
		p.add(i, units)
	}
	p.steps += searchSteps + len(places)
}

func (p *pairer) add(i int, units int32) {
	if p.settled[i] != p.round && units != 0 && p.scripts&^p.barred[i] != 0 {
		p.sums[i] += units
		p.barred[i] |= ^p.scripts
		p.kerned = true
	}
	p.settled[i] = p.round
}
