package source

import (
	"cmp"
	"slices"
	"strings"
)

// SortNaturally sorts names so that 2.png comes before 10.png. It ignores letter case.
func SortNaturally(names []string) {
	slices.SortStableFunc(names, func(a, b string) int {
		return compareNaturally(strings.ToLower(a), strings.ToLower(b))
	})
}

func compareNaturally(a, b string) int {
	for a != "" && b != "" {
		digitsA, digitsB := leadingDigits(a), leadingDigits(b)
		var order int
		if digitsA != "" && digitsB != "" {
			order = compareNumbers(digitsA, digitsB)
			a, b = a[len(digitsA):], b[len(digitsB):]
		} else {
			order = cmp.Compare(a[0], b[0])
			a, b = a[1:], b[1:]
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// compareNumbers compares two decimal numbers of any length.
func compareNumbers(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func leadingDigits(s string) string {
	rest := strings.TrimLeft(s, "0123456789")
	return s[:len(s)-len(rest)]
}
