package array

import (
	"fmt"
	"slices"
	"strings"
)

// maxZeros is how many values the declared lengths of one file may add.
const maxZeros = 32 << 20

// A brace is a { or a } of an initializer, with the number of values before it.
type brace struct {
	at    int
	opens bool
}

// fill gives the array the lengths that it is declared with, as a compiler
// does: what its lists leave out is zero, and what they have too much is dropped.
// It reports whether the lengths describe the lists.
func (l *list) fill() bool {
	// sizes holds the values in the array, in an element, and so on down to 1. An open length makes the first 0.
	sizes := make([]int, len(l.lengths)+1)
	sizes[len(l.lengths)] = 1
	for i, text := range slices.Backward(l.lengths) {
		n, ok := l.macros.Evaluate(text)
		if ok && n > 0 {
			sizes[i] = int(min(min(n, 1<<30)*int64(sizes[i+1]), 1<<30))
			continue
		}
		text = strings.TrimSpace(text)
		if text != "" && text != "..." {
			l.OpenLength = text
		}
		if i > 0 {
			return false
		}
	}
	if len(sizes) == 1 {
		return false
	}
	values, dropped, ok := l.place(sizes)
	switch {
	case l.Err != nil:
		return true
	case !ok, dropped > 0 && l.declared == 0: // its elements are structs, or of a type that is an array itself
		return false
	case dropped > 0:
		l.Doubt = fmt.Sprintf("has more values than its declared length, and %d are dropped, as a C compiler does; if they belong to it, correct the length", dropped)
	}
	l.Filled = len(values) > len(l.Values)-dropped
	l.zeros += len(values) - len(l.Values) + dropped
	l.Values, l.Group = values, 0
	if len(sizes) > 2 && sizes[1] < len(values) {
		l.Group = sizes[1]
	}
	return true
}

// place moves each value to where the braces put it. Inner braces may be left out, as in C.
func (l *list) place(sizes []int) (values []uint32, dropped int, ok bool) {
	type object struct{ level, start int }
	var open []object
	values, taken := make([]uint32, 0, len(l.Values)), 0
	for _, b := range l.braces {
		values, taken = append(values, l.Values[taken:b.at]...), b.at
		if b.opens {
			// It opens the largest part of what it is in that starts here.
			level := 0
			if len(open) > 0 {
				level = open[len(open)-1].level + 1
			}
			for level > 0 && level < len(sizes) && len(values)%sizes[level] != 0 {
				level++
			}
			open = append(open, object{level, len(values)})
			if level == len(sizes) {
				return nil, 0, false
			}
			continue
		}
		if len(open) == 0 {
			return nil, 0, false
		}
		o := open[len(open)-1]
		open = open[:len(open)-1]
		end := o.start + sizes[o.level]
		switch {
		case sizes[o.level] == 0:
			end = (len(values) + sizes[1] - 1) / sizes[1] * sizes[1]
		case o.level == len(sizes)-1 && len(values) > end:
			return nil, 0, false
		}
		if end-taken > maxZeros-l.zeros {
			l.Err = fmt.Errorf("the length declared on line %d adds too many zeros, as the limit for a file is %d; make it smaller", l.Line, maxZeros)
			return nil, 0, false
		}
		dropped += max(len(values)-end, 0)
		values = append(values, make([]uint32, max(end-len(values), 0))...)[:end]
	}
	return values, dropped, len(l.braces) > 0 && len(open) == 0 && taken == len(l.Values)
}
