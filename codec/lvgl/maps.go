package lvgl

import (
	"math"
	"slices"
)

// A Map is an lv_font_fmt_txt_cmap_t: a character map, which gives glyph ids for a range of codes.
type Map struct {
	Start  rune
	Length int
	// FirstGlyph is the base of the glyph ids. The Kind says what is added to it.
	FirstGlyph int
	Kind       MapKind
	// Codes lists the codes of a sparse map, in order, as offsets from Start.
	Codes []uint16
	// IDs lists the glyph ids of a full map, as offsets from FirstGlyph. Format0Full stores them as bytes.
	IDs []uint16
}

// A MapKind has the value of an LV_FONT_FMT_TXT_CMAP_ constant.
type MapKind int

// The kinds, and what each adds to FirstGlyph.
const (
	Format0Full MapKind = 0 // the entry of IDs for the code
	SparseFull  MapKind = 1 // the entry of IDs for the code's index in Codes
	Format0Tiny MapKind = 2 // the code minus Start
	SparseTiny  MapKind = 3 // the code's index in Codes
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

// listSize returns the bytes that m.Codes and m.IDs take.
func (m Map) listSize() int {
	if m.Kind == Format0Full {
		return len(m.IDs)
	}
	return 2*len(m.Codes) + 2*len(m.IDs)
}

// Guards returns the maps that must come before f.Maps in LVGL 8.
//
// LVGL 8 has an off-by-one error: it treats each range as one code longer. For
// that extra code it would draw a wrong glyph, or read past a table. A guard is a
// map of length 0 at the extra code. In LVGL 8 it catches exactly that code and
// reports it as missing. In LVGL 9 it matches nothing.
func (f *Font) Guards() []Map {
	var guards []Map
	for _, m := range f.Maps {
		covered := slices.ContainsFunc(f.Maps, func(other Map) bool { return other.Start == m.end() })
		// A sparse map is safe, because LVGL does not find the extra code in its list.
		if !covered && (m.Kind == Format0Tiny || m.Kind == Format0Full) {
			guards = append(guards, Map{Start: m.end(), Kind: Format0Tiny})
		}
	}
	return guards
}

// planMaps returns the smallest maps that give sorted codes the ids from 1 on,
// where a map takes mapSize bytes plus its lists.
func planMaps(codes []rune, mapSize int) []Map {
	maps := cheapestMaps(codes, mapSize)
	// Each map may need a guard, which doubles the count. A higher cost per map gives fewer maps.
	for 2*len(maps) > maxMaps {
		mapSize *= 2
		maps = cheapestMaps(codes, mapSize)
	}
	// Where ranges touch, the higher range must come first. Otherwise LVGL 8 looks
	// for its first code in the lower range: see [Font.Guards].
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

// A mapChoice is the last map of the cheapest maps for some number of codes.
type mapChoice struct {
	cost int // in bytes, including all earlier maps
	from int // the index of the map's first code
	kind MapKind
}

// cheapestMaps divides codes into maps by dynamic programming. For each code, it
// tries each kind of map that could end there.
func cheapestMaps(codes []rune, mapSize int) []Map {
	const sparseEntrySize = 2
	var (
		best = make([]mapChoice, len(codes)+1) // best[n] is for codes[:n]
		// runStart is the first of the consecutive codes that end at the current code.
		runStart int
		// sparseStarts holds the codes at which a sparse map may start. Their costs leave
		// out the list entries from index 0 to the end, so that they stay valid as the end moves.
		sparseStarts slidingMin
	)
	for i, code := range codes {
		if i > 0 && codes[i-1] != code-1 {
			runStart = i
		}
		choice := mapChoice{cost: best[runStart].cost, from: runStart, kind: Format0Tiny}

		sparseStarts.push(i, best[i].cost-sparseEntrySize*i)
		for code-codes[sparseStarts.cheapest().index] >= maxRange {
			sparseStarts.dropCheapest()
		}
		start := sparseStarts.cheapest()
		if cost := start.cost + sparseEntrySize*(i+1); cost < choice.cost {
			choice = mapChoice{cost: cost, from: start.index, kind: SparseTiny}
		}

		// Before LVGL 9.3, a hole in a Format0Full map draws FirstGlyph. So FirstGlyph
		// must be 0, and each id must fit a byte. The file loader also counts the list in 8 bits.
		idFitsByte := i < math.MaxUint8
		for from := i; idFitsByte && from >= 0 && code-codes[from] < math.MaxUint8; from-- {
			listSize := int(code-codes[from]) + 1
			if cost := best[from].cost + listSize; cost < choice.cost {
				choice = mapChoice{cost: cost, from: from, kind: Format0Full}
			}
		}
		choice.cost += mapSize
		best[i+1] = choice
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
		m.FirstGlyph = 0
		m.IDs = make([]uint16, m.Length)
		for i, code := range codes {
			m.IDs[code-m.Start] = uint16(firstID + i)
		}
	}
	return m
}
