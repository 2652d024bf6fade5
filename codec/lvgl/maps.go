package lvgl

import (
	"math"
	"slices"
)

// A Map is an lv_font_fmt_txt_cmap_t: it gives glyphs to a range of codes.
type Map struct {
	Start  rune
	Length int
	// FirstGlyph is added to what the Kind says to give a glyph's id.
	FirstGlyph int
	Kind       MapKind
	// Codes are a sparse map's, in order, counted from Start.
	Codes []uint16
	// IDs are a full map's. Those of Format0Full are stored as bytes.
	IDs []uint16
}

// A MapKind has the value of an LV_FONT_FMT_TXT_CMAP_ constant.
type MapKind int

// The kinds, and what each adds to FirstGlyph.
const (
	Format0Full MapKind = 0 // the entry of IDs for the code
	SparseFull  MapKind = 1 // the entry of IDs for the code's place in Codes
	Format0Tiny MapKind = 2 // the code, counted from Start
	SparseTiny  MapKind = 3 // the code's place in Codes
)

// Constant returns the name of k in C.
func (k MapKind) Constant() string {
	return "LV_FONT_FMT_TXT_CMAP_" + [...]string{"FORMAT0_FULL", "SPARSE_FULL", "FORMAT0_TINY", "SPARSE_TINY"}[k]
}

const (
	maxMaps  = 511 // cmap_num has 9 bits
	maxRange = math.MaxUint16
)

func (m Map) end() rune { return m.Start + rune(m.Length) }

func (m Map) listSize() int {
	if m.Kind == Format0Full {
		return len(m.IDs)
	}
	return 2*len(m.Codes) + 2*len(m.IDs)
}

// Guards returns the maps that go before f.Maps in LVGL 8. It takes each range
// to be one code longer, and would draw a wrong glyph for that code, or read
// past a table. A guard has that code alone there, and no code in LVGL 9.
func (f *Font) Guards() []Map {
	var guards []Map
	for _, m := range f.Maps {
		covered := slices.ContainsFunc(f.Maps, func(other Map) bool { return other.Start == m.end() })
		// A sparse map looks the code up in its list, where it is not.
		if !covered && (m.Kind == Format0Tiny || m.Kind == Format0Full) {
			guards = append(guards, Map{Start: m.end(), Kind: Format0Tiny})
		}
	}
	return guards
}

// planMaps returns the smallest maps that give sorted codes the ids from 1 on,
// where a map takes mapSize bytes beside its lists.
func planMaps(codes []rune, mapSize int) []Map {
	maps := cheapestMaps(codes, mapSize)
	// Each may need a guard. Maps grow fewer as they grow dearer.
	for 2*len(maps) > maxMaps {
		mapSize *= 2
		maps = cheapestMaps(codes, mapSize)
	}
	// Where ranges touch, the higher must be asked first, or LVGL 8 hides its first code.
	for from := 0; from < len(maps); {
		to := from + 1
		for to < len(maps) && maps[to-1].end() == maps[to].Start {
			to++
		}
		slices.Reverse(maps[from:to])
		from = to
	}
	return maps
}

// cheapestMaps finds the shortest path through the places between codes.
func cheapestMaps(codes []rune, mapSize int) []Map {
	type step struct {
		cost, from int
		kind       MapKind
	}
	best := make([]step, len(codes)+1) // the last map of those for so many codes
	var sparse window                  // of a sparse map's first code, by the cost before it less 2 a code
	run := 0                           // where the codes last skipped one
	for i, code := range codes {
		if i > 0 && codes[i-1] != code-1 {
			run = i
		}
		last := step{best[run].cost, run, Format0Tiny}

		sparse.push(i, best[i].cost-2*i)
		for code-codes[sparse.least().key] >= maxRange {
			sparse.drop()
		}
		if from := sparse.least(); from.cost+2*(i+1) < last.cost {
			last = step{from.cost + 2*(i+1), from.key, SparseTiny}
		}
		// Before 9.3 a hole draws FirstGlyph, so that must be 0, and the bytes whole
		// ids. The loader of files counts the bytes in 8 bits.
		for from := i; i < math.MaxUint8 && from >= 0 && code-codes[from] < math.MaxUint8; from-- {
			if cost := best[from].cost + int(code-codes[from]) + 1; cost < last.cost {
				last = step{cost, from, Format0Full}
			}
		}
		last.cost += mapSize
		best[i+1] = last
	}
	var maps []Map
	for to := len(codes); to > 0; to = best[to].from {
		from := best[to].from
		maps = append(maps, newMap(best[to].kind, codes[from:to], from+1))
	}
	slices.Reverse(maps)
	return maps
}

func newMap(kind MapKind, codes []rune, firstID int) Map {
	m := Map{Start: codes[0], Length: int(codes[len(codes)-1]-codes[0]) + 1, FirstGlyph: firstID, Kind: kind}
	switch kind {
	case SparseTiny:
		for _, code := range codes {
			m.Codes = append(m.Codes, uint16(code-m.Start))
		}
	case Format0Full:
		m.FirstGlyph, m.IDs = 0, make([]uint16, m.Length)
		for i, code := range codes {
			m.IDs[code-m.Start] = uint16(firstID + i)
		}
	}
	return m
}
