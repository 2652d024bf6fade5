package opentype

import (
	"errors"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// ErrManyPairs is the error for kerning that is too large to list.
var ErrManyPairs = errors.New("it kerns too many pairs of these characters")

const (
	// maxPairSteps limits the records and glyphs that one call of [Kerning.Pairs] looks at.
	maxPairSteps = 1 << 27
	// searchSteps is the approximate cost of a binary search.
	searchSteps = 16
)

// Pairs calls found, in order, for each kerning pair among glyphs. left and right are indices into glyphs.
// If found returns false, or the work grows too large, Pairs stops and returns [ErrManyPairs].
//
// The values are those of [Kerning.Pair], but a glyph that starts no pair costs almost nothing.
func (k *Kerning) Pairs(glyphs []int, found func(left, right int, units int32) bool) error {
	p := pairLister{
		Kerning:   k,
		glyphs:    glyphs,
		indices:   map[int][]int{},
		columns:   map[*byte][]uint16{},
		sums:      make([]int32, len(glyphs)),
		excluded:  make([]scriptSet, len(glyphs)),
		matchedIn: make([]int, len(glyphs)),
	}
	for i, glyph := range glyphs {
		p.indices[glyph] = append(p.indices[glyph], i)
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
		clear(p.excluded)
		p.kerned = false
		p.steps += len(glyphs)
	}
	return nil
}

// A pairLister adds up the kerning of one left glyph with every right glyph.
// It works in rounds. A round applies one lookup, or one list, to one left glyph.
type pairLister struct {
	*Kerning
	glyphs []int
	// indices maps a glyph ID to its indices in glyphs. Several characters may share one glyph.
	indices map[int][]int
	// columns caches the class of each right glyph. Its cache key is the address of the subtable.
	columns map[*byte][]uint16

	// These have an element for each right glyph.
	sums      []int32
	excluded  []scriptSet // the scripts that do not use every lookup in the sum
	matchedIn []int       // the last round in which a subtable matched the glyph

	// kerned is set once something is added to sums.
	kerned bool
	round  int
	// scripts are those of the current round.
	scripts scriptSet
	steps   int
}

func (p *pairLister) startRound(scripts scriptSet) {
	p.round++
	p.scripts = scripts
}

// gather fills p.sums for one left glyph.
func (p *pairLister) gather(left int) {
	for _, list := range p.lists {
		p.startRound(allScripts)
		p.addList(list, left)
	}
	for _, lookup := range p.lookups {
		p.startRound(lookup.scripts)
		for _, subtable := range lookup.subtables {
			p.steps += searchSteps
			index, ok := coverageIndex(subtable, left)
			if !ok || len(subtable) == 0 || p.steps > maxPairSteps {
				continue
			}
			switch format := subtable.U16(0); format {
			case glyphPairs:
				p.addGlyphPairs(subtable, index)
			case classPairs:
				p.addClassPairs(subtable, left)
			}
		}
	}
}

// addList finds the last record of a left glyph in a list of the kern table, and reads backwards from there.
func (p *pairLister) addList(list bigendian.Bytes, left int) {
	p.steps += searchSteps
	last := searchKernList(list, left<<16|0xffff)
	if last == nil {
		return
	}
	for at := len(list) - len(last); at >= 0 && list.U16(at) == left; at -= kernRecordSize {
		if p.steps > maxPairSteps {
			return
		}
		p.addGlyph(list.U16(at+2), int32(list.I16(at+4)))
	}
}

// addGlyphPairs adds the pairs of the left glyph that has a coverage index.
func (p *pairLister) addGlyphPairs(subtable bigendian.Bytes, index int) {
	recordSize := 2 + valuesSize(subtable)
	set := subtable.Follow16(pairSetsAt + 2*index)
	for i := range set.U16(0) {
		record := set.From(2 + i*recordSize)
		p.addGlyph(record.U16(0), p.xAdvance(subtable, record.From(2), set))
	}
}

// addClassPairs adds the row of the matrix that a left glyph belongs to.
func (p *pairLister) addClassPairs(subtable bigendian.Bytes, left int) {
	const valueSteps = 4 // the cost of reading one value record
	row := classOf(subtable.Follow16(rowClassesAt), left)
	if row >= subtable.U16(rowCountAt) {
		return
	}
	size := valuesSize(subtable)
	values := make([]int32, subtable.U16(columnCountAt))
	for column := range values {
		value := subtable.From(matrixAt + (row*len(values)+column)*size)
		values[column] = p.xAdvance(subtable, value, subtable)
	}
	for i, column := range p.columnsOf(subtable) {
		if int(column) < len(values) {
			p.add(i, values[column])
		}
	}
	p.steps += valueSteps*len(values) + len(p.glyphs)
}

// columnsOf returns the class of each right glyph in a subtable.
func (p *pairLister) columnsOf(subtable bigendian.Bytes) []uint16 {
	cacheKey := &subtable[0]
	if columns, ok := p.columns[cacheKey]; ok {
		return columns
	}
	classDef := subtable.Follow16(columnClassesAt)
	columns := make([]uint16, len(p.glyphs))
	for i, glyph := range p.glyphs {
		columns[i] = uint16(classOf(classDef, glyph))
	}
	p.columns[cacheKey] = columns
	p.steps += searchSteps * len(p.glyphs)
	return columns
}

func (p *pairLister) addGlyph(glyph int, units int32) {
	indices := p.indices[glyph]
	for _, i := range indices {
		p.add(i, units)
	}
	p.steps += searchSteps + len(indices)
}

// add adds kerning to right glyph i, under the rules that [pairLookup] describes.
func (p *pairLister) add(i int, units int32) {
	firstMatch := p.matchedIn[i] != p.round
	if firstMatch && units != 0 && p.scripts&^p.excluded[i] != 0 {
		p.sums[i] += units
		p.excluded[i] |= ^p.scripts
		p.kerned = true
	}
	p.matchedIn[i] = p.round
}
