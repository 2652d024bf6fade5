package array

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	// maxZeros is how many values the declared lengths of one file may add.
	maxZeros = 32 << 20
	// maxCount caps lengths and sizes, so that their products cannot overflow.
	maxCount = 1 << 30
)

// fill gives the array its declared lengths, as a compiler does: missing values are zero,
// and extra values are dropped. It reports whether the lengths describe the lists.
func (b *builder) fill(zeros *int) bool {
	sizes := b.levelSizes()
	if len(sizes) < 2 {
		return false
	}
	values, dropped, ok := b.place(sizes, zeros)
	switch {
	case b.Err != nil:
		return true
	case !ok, dropped > 0 && b.typeSize == 0: // the elements are structs, or arrays under a typedef
		return false
	case dropped > 0:
		const cause = "has more values than its declared length, and %d are dropped, as a C compiler does"
		b.addDoubt(message.New(message.IgnoredInput, cause, dropped).
			WithFix("if they belong to it, correct the length"))
	}
	b.Zeros = len(values) - (len(b.Values) - dropped)
	b.Values = values
	b.Group = 0
	if len(sizes) > 2 && sizes[1] < len(values) {
		b.Group = sizes[1]
	}
	return true
}

// levelSizes returns the number of values at each level of nesting: [6 3 1] for a[2][3].
// If the first length is unknown, the first size is 0. If another is, the result is nil.
func (b *builder) levelSizes() []int {
	sizes := make([]int, len(b.lengths)+1)
	sizes[len(b.lengths)] = 1
	for i, length := range slices.Backward(b.lengths) {
		if length.Value > 0 {
			sizes[i] = int(min(min(length.Value, maxCount)*int64(sizes[i+1]), maxCount))
			continue
		}
		if length.Text != "" && length.Text != "..." { // Go writes [...] where C writes []
			b.OpenLength = length.Text
		}
		if i > 0 {
			return nil
		}
	}
	return sizes
}

// place moves each value to where the braces put it. Inner braces may be left out, as in C.
// It adds the number of zeros that it inserts to *zeros, even if it then fails.
func (b *builder) place(sizes []int, zeros *int) (values []uint32, dropped int, ok bool) {
	// An openList is the array, or one of its elements, whose closing brace has not come yet.
	type openList struct{ level, start int }
	var open []openList
	values = make([]uint32, 0, len(b.Values))
	taken := 0
	for _, brace := range b.braces {
		values = append(values, b.Values[taken:brace.Index]...)
		taken = int(brace.Index)
		if brace.Opens {
			level := 0
			if len(open) > 0 {
				level = largestLevelAt(len(values), sizes, open[len(open)-1].level+1)
			}
			if level == len(sizes) {
				return nil, 0, false
			}
			open = append(open, openList{level, len(values)})
			continue
		}
		if len(open) == 0 {
			return nil, 0, false
		}
		list := open[len(open)-1]
		open = open[:len(open)-1]
		end := list.start + sizes[list.level]
		switch {
		case sizes[list.level] == 0: // without a length, the array ends with a whole element
			end = (len(values) + sizes[1] - 1) / sizes[1] * sizes[1]
		case list.level == len(sizes)-1 && len(values) > end: // several values in the place of one
			return nil, 0, false
		}
		missing := max(end-len(values), 0)
		if *zeros+missing > maxZeros {
			b.Err = tooManyZerosError(b.Line)
			return nil, 0, false
		}
		dropped += max(len(values)-end, 0)
		*zeros += missing
		values = append(values, make([]uint32, missing)...)[:end]
	}
	return values, dropped, len(b.braces) > 0 && len(open) == 0 && taken == len(b.Values)
}

// largestLevelAt returns the first level, from the given one inwards, that has an element starting at index.
func largestLevelAt(index int, sizes []int, level int) int {
	for level < len(sizes) && index%sizes[level] != 0 {
		level++
	}
	return level
}

func tooManyZerosError(line int) error {
	const cause = "the length declared on line %d adds too many zeros, as the limit for a file is %d"
	return message.New(message.TooLarge, cause, line, maxZeros).WithFix("make it smaller")
}
