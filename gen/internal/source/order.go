package source

import (
	"cmp"
	"slices"
	"strings"
)

// SortNaturally puts 2.png before 10.png, and is otherwise blind to letter case.
func SortNaturally(names []string) {
	slices.SortStableFunc(names, func(a, b string) int {
		a, b = strings.ToLower(a), strings.ToLower(b)
		for a != "" && b != "" {
			x, y := leadingDigits(a), leadingDigits(b)
			if x == "" || y == "" {
				x, y = a[:1], b[:1]
			}
			a, b = a[len(x):], b[len(y):]
			if leadingDigits(x) != "" && leadingDigits(y) != "" {
				x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
			}
			if order := cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y)); order != 0 {
				return order
			}
		}
		return cmp.Compare(len(a), len(b))
	})
}

func leadingDigits(s string) string { return s[:len(s)-len(strings.TrimLeft(s, "0123456789"))] }
