package lvgl

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// A Pair is the kerning between two glyphs, named by their ids.
type Pair struct {
	Left, Right uint16
	Value       int8
}

// Classes is an lv_font_fmt_txt_kern_classes_t: kerning between groups of glyphs.
type Classes struct {
	// Left and Right give each glyph's class on that side of a pair. Class 0 has no kerning.
	Left, Right           []uint8
	LeftCount, RightCount int
	// Values has a row for each left class from 1, and a column for each right class from 1.
	Values []int8
}

// widePairs reports whether the glyph ids in pairs need 16 bits.
func widePairs(pairs []Pair) bool {
	return slices.ContainsFunc(pairs, func(p Pair) bool { return max(p.Left, p.Right) > math.MaxUint8 })
}

// pairsSize returns the bytes that pairs take in C. A pair is two glyph ids and a byte.
func pairsSize(pairs []Pair) int {
	const structSize = 12
	switch {
	case len(pairs) == 0:
		return 0
	case widePairs(pairs):
		return structSize + 5*len(pairs)
	}
	return structSize + 3*len(pairs)
}

// size returns the bytes that c takes in C.
func (c *Classes) size() int {
	const structSize = 16
	return structSize + len(c.Left) + len(c.Right) + len(c.Values)
}

// setKerning gives f the kerning of from, as pairs or as classes, whichever is smaller.
func (f *Font) setKerning(from *codec.Font, codes []rune) error {
	var pairs []Pair
	for _, k := range from.Kerning {
		left, hasLeft := slices.BinarySearch(codes, k.Left)
		right, hasRight := slices.BinarySearch(codes, k.Right)
		if !hasLeft || !hasRight {
			continue
		}
		// The advance must not become negative. Before LVGL 9.6, the pen would then jump far to the right.
		pixels := max(k.Pixels, -from.Glyphs[left].Advance)
		field := glyphs.Field{Name: "kerning", Value: pixels, Min: math.MinInt8, Max: math.MaxInt8}
		if err := glyphs.Fit(field); err != nil {
			return advice.New("%#U and %#U have the %s", k.Left, k.Right, err)
		}
		if pixels != 0 {
			pairs = append(pairs, Pair{Left: uint16(left + 1), Right: uint16(right + 1), Value: int8(pixels)})
		}
	}
	if len(pairs) == 0 {
		return nil
	}
	f.KernScale = pixelScale
	if classes := classify(pairs, len(f.Glyphs)); classes != nil && classes.size() < pairsSize(pairs) {
		f.Classes = classes
	} else {
		f.Pairs = pairs
	}
	return nil
}

// classify puts glyphs that kern alike into a class. It returns nil if there are too many classes.
func classify(pairs []Pair, glyphCount int) *Classes {
	// Each glyph has a row and a column in the matrix of all kerning. They are
	// serialised, so that equal rows or columns can be found with a map.
	rows, columns := make([][]byte, glyphCount), make([][]byte, glyphCount)
	for _, p := range pairs {
		rows[p.Left] = append(appendUint16s(rows[p.Left], int(p.Right)), byte(p.Value))
		columns[p.Right] = append(appendUint16s(columns[p.Right], int(p.Left)), byte(p.Value))
	}
	c := new(Classes)
	c.Left, c.LeftCount = assignClasses(rows)
	c.Right, c.RightCount = assignClasses(columns)
	if max(c.LeftCount, c.RightCount) > math.MaxUint8 {
		return nil
	}
	c.Values = make([]int8, c.LeftCount*c.RightCount)
	for _, p := range pairs {
		c.Values[c.index(c.Left[p.Left], c.Right[p.Right])] = p.Value
	}
	return c
}

// index returns the position in c.Values of the kerning between two classes.
func (c *Classes) index(left, right uint8) int { return int(left-1)*c.RightCount + int(right-1) }

// assignClasses gives equal lists the same class, and empty lists class 0.
func assignClasses(lists [][]byte) (classes []uint8, count int) {
	classes = make([]uint8, len(lists))
	seen := map[string]int{"": 0}
	for i, list := range lists {
		class, ok := seen[string(list)]
		if !ok {
			class = len(seen)
			seen[string(list)] = class
		}
		classes[i] = uint8(class)
	}
	return classes, len(seen) - 1
}
