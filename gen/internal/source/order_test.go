package source

import (
	"slices"
	"strings"
	"testing"
)

func TestNaturalOrder(t *testing.T) {
	want := strings.Fields(`1.png 02.png 10.png 99999999999999999999999.png
		a.png a2.png A3.png a10.png a10b.png b/9.png b/10.png`)
	got := slices.Clone(want)
	slices.Reverse(got)
	if SortNaturally(got); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
