package inflate

import (
	"bytes"
	"hash/adler32"
	"testing"
)

func TestAdlerMatchesTheStandardLibrary(t *testing.T) {
	for _, unit := range []string{"\xff", "pixbake\x00\x80"} {
		for _, count := range []int{0, 1, 7, 8, 9, 3<<20 + 5} {
			data := bytes.Repeat([]byte(unit), count)
			if got, want := adler(data), adler32.Checksum(data); got != want {
				t.Errorf("%d times %q: got %08x, want %08x", count, unit, got, want)
			}
		}
	}
}
