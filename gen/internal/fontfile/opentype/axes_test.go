package opentype

import "testing"

func TestLocateRoundsToTheNearestStep(t *testing.T) {
	weight := []Axis{{Tag: "wght", Min: 100 * Fixed, Default: 400 * Fixed, Max: 700 * Fixed}}
	// Two thirds of 16384 are 10922.67.
	for value, want := range map[int32]int32{100: -16384, 200: -10923, 400: 0, 500: 5461, 600: 10923, 700: 16384} {
		if at, err := Locate(Tables{}, weight, []int32{value * Fixed}); err != nil || at[0] != want {
			t.Errorf("%d is at %v, %v; want %d", value, at, err, want)
		}
	}
}
