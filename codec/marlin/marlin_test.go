package marlin_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/pixbake/pixbake/codec/marlin"
)

func ExampleEncode() {
	// Lit first; then 4 lit, 20 dark and 8 lit.
	data, extended, _ := marlin.Encode([]byte{0xf0, 0, 0, 0xff})
	fmt.Printf("% x %t\n", data, extended)
	// Output: 13 f0 47 false
}

func TestLongRuns(t *testing.T) {
	for dark, want := range map[int]string{271: "0fff00 false", 272: "0ff107 true", 511: "0ffff0 true", 512: " false"} {
		picture := make([]byte, dark/8+1)
		picture[dark/8] = 0xff >> (dark % 8)
		data, extended, err := marlin.Encode(picture)
		if got := fmt.Sprintf("%x %t", data, extended); got != want || (err != nil) != (dark == 512) {
			t.Errorf("a run of %d gives %s, %v; want %s", dark, got, err, want)
		}
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add(append(make([]byte, 40), 0x13, 0xf0, 0x47))
	f.Fuzz(func(t *testing.T, picture []byte) {
		_, _ = marlin.Decode(picture, 4, len(picture)%2 == 0)
		data, extended, err := marlin.Encode(picture)
		if err != nil {
			return
		}
		if got, err := marlin.Decode(data, len(picture), extended); err != nil || !bytes.Equal(got, picture) {
			t.Errorf("got % x, %v", got, err)
		}
	})
}
