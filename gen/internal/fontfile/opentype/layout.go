package opentype

import (
	"math/bits"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

const (
	// maxLayout bounds the bytes of a layout table when each part counts as often
	// as it is pointed to, which is how a shaper unpacks it.
	maxLayout = 32 << 20
	// partCost is added for each part, for the shaper's own records.
	partCost = 32
	// maxLayoutSubtables bounds the work of shaping one glyph.
	maxLayoutSubtables = 1 << 14
)

// CheckLayout returns an error unless all parts of GSUB, GPOS or GDEF lie within
// the table, and are of a size that can be unpacked. A font need not have the table.
func CheckLayout(t Tables, tag string) error {
	table := t[tag]
	if len(table) == 0 {
		return nil
	}
	w := &walker{left: maxLayout, positions: tag == "GPOS"}
	w.need(table, 10)
	switch {
	case table.U16(0) != 1:
		w.fail()
	case tag == "GDEF":
		w.definitions(table)
	default:
		w.layout(table)
	}
	if w.left < 0 {
		return Malformed(tag)
	}
	return nil
}

// A walker visits the parts of a layout table. It has failed once left is negative.
type walker struct {
	left, subtables int
	positions       bool
	// lookups is how many the table has.
	lookups int
}

type part = bigendian.Bytes

func (w *walker) fail() { w.left = -1 }

func (w *walker) need(t part, size int) {
	w.left -= size + partCost
	if !t.Has(0, size) {
		w.fail()
	}
}

// follow visits the part at an offset of t, if there is one.
func (w *walker) follow(t part, offset int, visit func(part)) {
	if offset != 0 && w.left >= 0 {
		visit(t.From(offset))
	}
}

// list follows a count at an offset of t, and that many records of a size, each ending in an offset. It returns where they end.
func (w *walker) list(t part, at, size int, visit func(part)) int {
	end := at + 2 + size*t.U16(at)
	w.need(t, end)
	for next := at + 2 + size; next <= end && w.left >= 0; next += size {
		w.follow(t, t.U16(next-2), visit)
	}
	return end
}

// indices checks a count at an offset of t, and that many numbers below limit.
func (w *walker) indices(t part, at, limit int) {
	w.need(t, at+2+2*t.U16(at))
	for i := 0; i < t.U16(at) && w.left >= 0; i++ {
		if t.U16(at+2+2*i) >= limit {
			w.fail()
		}
	}
}

func (w *walker) layout(t part) {
	w.follow(t, t.U16(8), func(lookups part) { w.lookups = lookups.U16(0); w.list(lookups, 0, 2, w.lookup) })
	w.follow(t, t.U16(6), func(features part) { w.list(features, 0, 6, w.feature) })
	w.follow(t, t.U16(4), func(scripts part) { w.list(scripts, 0, 6, w.script) })
	if t.U16(2) > 0 {
		w.follow(t, t.U32(10), w.featureVariations)
	}
}

func (w *walker) script(t part) {
	language := func(t part) { w.indices(t, 4, 1<<16) } // fonts that were subset keep stale indices, which do no harm
	w.follow(t, t.U16(0), language)
	w.list(t, 2, 6, language)
}

func (w *walker) feature(t part) { w.indices(t, 2, w.lookups) }

func (w *walker) featureVariations(t part) {
	w.need(t, 8+8*t.U32(4))
	for i := 0; i < t.U32(4) && w.left >= 0; i++ {
		w.follow(t, t.U32(8+8*i), func(conditions part) { w.need(conditions, 2+4*conditions.U16(0)) })
		w.follow(t, t.U32(12+8*i), func(swaps part) {
			w.need(swaps, 6+6*swaps.U16(4))
			for j := 0; j < swaps.U16(4) && w.left >= 0; j++ {
				w.follow(swaps, swaps.U32(8+6*j), w.feature)
			}
		})
	}
}

func (w *walker) definitions(t part) {
	w.follow(t, t.U16(4), w.classes)
	w.follow(t, t.U16(6), func(points part) { w.list(points, 2, 2, w.words) })
	w.follow(t, t.U16(8), func(carets part) { w.list(carets, 2, 2, w.words) })
	w.follow(t, t.U16(10), w.classes)
	if t.U16(2) >= 2 {
		w.follow(t, t.U16(12), func(sets part) {
			w.need(sets, 4+4*sets.U16(2))
			for i := range sets.U16(2) {
				w.follow(sets, sets.U32(4+4*i), w.coverage)
			}
		})
	}
}

// words checks a count and that many 16-bit numbers.
func (w *walker) words(t part) { w.need(t, 2+2*t.U16(0)) }

func (w *walker) coverage(t part) {
	switch t.U16(0) {
	case 1:
		w.need(t, 4+2*t.U16(2))
	case 2:
		w.need(t, 4+6*t.U16(2))
	default:
		w.fail()
	}
}

func (w *walker) classes(t part) {
	if t.U16(0) == 1 {
		w.need(t, 6+2*t.U16(4))
	} else {
		w.coverage(t) // whose ranges are alike
	}
}

func (w *walker) lookup(t part) {
	extension, visit := 7, w.substitution
	if w.positions {
		extension, visit = 9, w.positioning
	}
	w.list(t, 4, 2, func(subtable part) {
		kind := t.U16(0)
		if kind == extension {
			kind, subtable = subtable.U16(2), subtable.From(subtable.U32(4))
		}
		w.subtables++
		if w.subtables > maxLayoutSubtables || subtable.U16(0) < 1 || subtable.U16(0) > 3 {
			w.fail()
		}
		if subtable.U16(0) != 3 {
			w.follow(subtable, subtable.U16(2), w.coverage)
		}
		visit(kind, subtable)
	})
}

func (w *walker) substitution(kind int, t part) {
	const single, multiple, alternate, ligature, context, chained, reverse = 1, 2, 3, 4, 5, 6, 8
	switch kind {
	case single:
		if t.U16(0) == 2 {
			w.words(t.From(4))
		}
	case multiple, alternate:
		w.list(t, 4, 2, w.words)
	case ligature:
		w.list(t, 4, 2, func(set part) { w.list(set, 0, 2, func(t part) { w.need(t, 2+2*t.U16(2)) }) })
	case context, chained:
		w.context(t, kind == chained)
	case reverse:
		w.words(t.From(w.list(t, w.list(t, 4, 2, w.coverage), 2, w.coverage)))
	default:
		w.fail()
	}
}

func (w *walker) positioning(kind int, t part) {
	const single, pair, cursive, toBase, toLigature, toMark, context, chained = 1, 2, 3, 4, 5, 6, 7, 8
	switch kind {
	case single:
		if t.U16(0) == 2 {
			w.need(t, 8+2*bits.OnesCount(uint(t.U16(4)))*t.U16(6))
			w.left -= t.U16(6)
		}
	case pair:
		if t.U16(0) == 1 {
			w.list(t, 8, 2, func(set part) { w.need(set, 2+(2+valuesSize(t))*set.U16(0)) })
			return
		}
		w.need(t, 16+t.U16(12)*t.U16(14)*valuesSize(t))
		w.follow(t, t.U16(8), w.classes)
		w.follow(t, t.U16(10), w.classes)
	case cursive:
		w.need(t, 6+4*t.U16(4))
	case toBase, toLigature, toMark:
		anchors := func(rows part) { w.need(rows, 2+2*t.U16(6)*rows.U16(0)); w.left -= rows.U16(0) }
		w.follow(t, t.U16(4), w.coverage)
		w.follow(t, t.U16(8), func(marks part) { w.need(marks, 2+4*marks.U16(0)) })
		if kind == toLigature {
			w.follow(t, t.U16(10), func(ligatures part) { w.list(ligatures, 0, 2, anchors) })
		} else {
			w.follow(t, t.U16(10), anchors)
		}
	case context, chained:
		w.context(t, kind == chained)
	default:
		w.fail()
	}
}

// context checks rules that apply other lookups to a run of glyphs, and if they are chained, look before and after it.
func (w *walker) context(t part, chained bool) {
	rule := func(t part) { w.need(t, 2+2*t.U16(0)+4*t.U16(2)) }
	classes := 1
	if chained {
		classes = 3
		rule = func(t part) {
			input := 2 + 2*t.U16(0)
			ahead := input + 2*max(t.U16(input), 1)
			actions := ahead + 2 + 2*t.U16(ahead)
			w.need(t, actions+2+4*t.U16(actions))
		}
	}
	rules := func(set part) { w.list(set, 0, 2, rule) }
	switch format := t.U16(0); {
	case format == 1:
		w.list(t, 4, 2, rules)
	case format == 2:
		for i := range classes {
			w.follow(t, t.U16(4+2*i), w.classes)
		}
		w.list(t, 4+2*classes, 2, rules)
	case chained:
		actions := w.list(t, w.list(t, w.list(t, 2, 2, w.coverage), 2, w.coverage), 2, w.coverage)
		w.need(t, actions+2+4*t.U16(actions))
	default:
		w.need(t, 6+2*t.U16(2)+4*t.U16(4))
		for i := range t.U16(2) {
			w.follow(t, t.U16(6+2*i), w.coverage)
		}
	}
}
