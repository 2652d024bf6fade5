package lvgl

import (
	"fmt"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec"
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
	// Values has a row for each left class from 1, and a column for each right one.
	Values []int8
}

// widePairs reports whether the ids need 16 bits.
func widePairs(pairs []Pair) bool {
	return slices.ContainsFunc(pairs, func(p Pair) bool { return max(p.Left, p.Right) > math.MaxUint8 })
}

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

func (c *Classes) size() int {
	const structSize = 16
	if c == nil {
		return 0
	}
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
		// The pen cannot go back: before 9.6 it would leap far ahead.
		pixels := max(k.Pixels, -from.Glyphs[left].Advance)
		if err := glyphs.Fit(glyphs.Field{Name: "kerning", Value: pixels, Min: math.MinInt8, Max: math.MaxInt8}); err != nil {
			return fmt.Errorf("%#U and %#U have the %w", k.Left, k.Right, err)
		}
		if pixels != 0 {
			pairs = append(pairs, Pair{uint16(left + 1), uint16(right + 1), int8(pixels)})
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
	rows, columns := make([][]byte, glyphCount), make([][]byte, glyphCount)
	for _, p := range pairs {
		rows[p.Left] = append(appendUint16s(rows[p.Left], int(p.Right)), byte(p.Value))
		columns[p.Right] = append(appendUint16s(columns[p.Right], int(p.Left)), byte(p.Value))
	}
	c := new(Classes)
	c.Left, c.LeftCount = number(rows)
	c.Right, c.RightCount = number(columns)
	if max(c.LeftCount, c.RightCount) > math.MaxUint8 {
		return nil
	}
	c.Values = make([]int8, c.LeftCount*c.RightCount)
	for _, p := range pairs {
		c.Values[c.index(c.Left[p.Left], c.Right[p.Right])] = p.Value
	}
	return c
}

func (c *Classes) index(left, right uint8) int { return int(left-1)*c.RightCount + int(right-1) }

// number gives equal lists the same class, and empty ones class 0.
func number(lists [][]byte) (classes []uint8, count int) {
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
