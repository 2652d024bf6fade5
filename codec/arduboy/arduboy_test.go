package arduboy_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec/arduboy"
)

func ExampleEncode() {
	// The top pixel of the second column is lit but outside the mask.
	data, _ := arduboy.Encode(arduboy.Sprite{
		Width:  2,
		Height: 8,
		Frames: [][]byte{{0x01, 0x01}},
		Masks:  [][]byte{{0x03, 0x80}},
	})
	fmt.Printf("% x\n", data)
	// Output: 02 08 01 03 00 80
}

func TestLimits(t *testing.T) {
	for want, s := range map[string]arduboy.Sprite{
		"from 1 to 255": {Width: 256, Height: 8},
		"reaches 256":   {Width: 1, Height: 8, Frames: make([][]byte, 257)},
		"has not the 2": {Width: 1, Height: 9, Frames: [][]byte{{0}}},
	} {
		if _, err := arduboy.Encode(s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{2, 8, 1, 3, 0, 0x80}, true)
	f.Add([]byte{1, 9, 1, 3, 0, 0x80}, false)
	f.Fuzz(func(t *testing.T, data []byte, masked bool) {
		s, err := arduboy.Decode(data, masked)
		if err != nil || len(s.Frames) > 256 {
			return
		}
		want := bytes.Clone(data)
		for i := 2; masked && i < len(want); i += 2 {
			want[i] &= want[i+1]
		}
		if got, err := arduboy.Encode(s); err != nil || !bytes.Equal(got, want) {
			t.Errorf("got % x, %v; want % x", got, err, want)
		}
	})
}
