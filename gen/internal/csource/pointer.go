package csource

import (
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// ByteOffset returns how many bytes past the start of an array a pointer leads, as in
// (uint8_t *)table + 4, &table[4] or frames[1]. ok is false if that cannot be worked out.
// elementSize is the bytes in one of the array's numbers.
func (f *File) ByteOffset(pointer Item, array *Variable, elementSize int) (offset int, ok bool) {
	before, subscripts, after := cutPointer(pointer.Text, array.Name)
	if strings.Contains(after, "[") { // as in &(table)[4]
		return 0, false
	}
	// steps holds the bytes that each subscript counts in, or 0 where a length is unknown.
	steps := []int64{int64(elementSize)}
	for _, length := range slices.Backward(array.Lengths[min(1, len(array.Lengths)):]) {
		steps = slices.Insert(steps, 0, min(steps[0]*min(length.Value, math.MaxInt32), math.MaxInt32))
	}
	var total int64
	for i, subscript := range subscripts {
		index, ok := f.Evaluate(subscript)
		if !ok || index < 0 || index > math.MaxInt32 || i >= len(steps) || index != 0 && steps[i] <= 0 {
			return 0, false
		}
		total = min(total+index*steps[i], math.MaxInt32)
	}

	if strings.ContainsAny(before+after, "+-") {
		// A sum counts in what the pointer points to. That is only certain if it is a byte, before and after any cast.
		level := len(subscripts)
		if level > 0 && strings.Contains(before, "&") {
			level--
		}
		if level >= len(steps) || steps[level] != 1 {
			return 0, false
		}
		start, hasOtherCast := withoutByteCasts(before)
		sum, ok := f.Evaluate(start + " 0 " + after)
		if !ok || hasOtherCast {
			return 0, false
		}
		total += sum
	}
	return int(total), total >= 0 && total < math.MaxInt32
}

// cutPointer splits an expression at a name, and at the subscripts that follow the name.
func cutPointer(text, name string) (before string, subscripts []string, after string) {
	scanner := lex.NewScanner(text, lex.C)
	t := scanner.Scan()
	for t.Kind != lex.End && t.Text != name {
		t = scanner.Scan()
	}
	before, after = text[:t.Start], strings.TrimSpace(scanner.Rest())
	for strings.HasPrefix(after, "[") {
		subscript, rest, _ := strings.Cut(after[1:], "]")
		subscripts = append(subscripts, subscript)
		after = strings.TrimSpace(rest)
	}
	return before, subscripts, after
}

// withoutByteCasts drops an & and the casts to a pointer to bytes from the start of an expression.
func withoutByteCasts(text string) (rest string, hasOtherCast bool) {
	var kept strings.Builder
	scanner := lex.NewScanner(text, lex.C)
	for t := scanner.Scan(); t.Kind != lex.End; t = scanner.Scan() {
		isTypeWord := lex.TypeSize(t.Text) == 1 || slices.Contains([]string{"const", "unsigned", "void"}, t.Text)
		hasOtherCast = hasOtherCast || !isTypeWord && isIntegerType(t.Text)
		if !isTypeWord && !t.Is("*&<>") && !strings.HasSuffix(t.Text, "_cast") {
			kept.WriteString(t.Text)
		}
	}
	return strings.ReplaceAll(kept.String(), "()", ""), hasOtherCast
}
