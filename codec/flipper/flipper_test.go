package flipper_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/pixbake/pixbake/codec/flipper"
)

func ExampleEncode() {
	// A literal ff, and then a copy of 16 from one back: 1 11111111, 0 00000000 1111.
	fmt.Printf("% x\n", flipper.Encode(bytes.Repeat([]byte{0xff}, 17)))
	fmt.Printf("% x\n", flipper.Encode([]byte{1, 2, 3}))
	// Output:
	// 01 00 03 00 ff 80 3c
	// 00 01 02 03
}

func TestLargerThanTheScreenStaysPlain(t *testing.T) {
	fits, large := flipper.Encode(make([]byte, 1024)), flipper.Encode(make([]byte, 1025))
	if fits[0] != 1 || large[0] != 0 {
		t.Errorf("1024 bytes start with %d, and 1025 with %d; want 1 and 0", fits[0], large[0])
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("\x00\x00\x00\x00abcabcabcabcabcabcabcabcabcabcabd"))
	f.Add([]byte{1, 0, 3, 0, 0xff, 0x80, 0x3c})
	f.Fuzz(func(t *testing.T, picture []byte) {
		_, _, _ = flipper.Decode(picture, 17)
		got, rest, err := flipper.Decode(append(flipper.Encode(picture), 7), len(picture))
		if err != nil || !bytes.Equal(got, picture) || len(rest) != 1 {
			t.Errorf("got % x and % x, %v", got, rest, err)
		}
	})
}
