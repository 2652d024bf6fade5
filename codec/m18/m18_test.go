package m18_test

import (
	"encoding/hex"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/m18"
)

var (
	bar = codec.MustParseBitmap(strings.Repeat("#....... ", 12))
	gap = strings.Repeat("00", 32)
)

func diagonal() *codec.Bitmap {
	b := codec.NewBitmap(12, 12)
	for i := range 12 {
		b.Set(i, i, true)
	}
	return b
}

func single(b *codec.Bitmap) codec.Show {
	return codec.Show{Brightness: 4, Slots: []codec.Slot{{Picture: b, Motion: codec.Left, Speed: 5}}}
}

// The payloads are those that m1-8-writer sends.
func TestEncode(t *testing.T) {
	for _, tt := range []struct {
		show codec.Show
		want string
	}{
		{
			single(bar),
			"4168656c6c6f0000404040404040404000" +
				"0000000100010000000100000001000000010000000100000001000000010000" + "0000000000" +
				"808080808080808080808080" + gap,
		},
		{
			codec.Show{Brightness: 2, Slots: []codec.Slot{
				{Picture: diagonal(), Speed: 8, Motion: codec.Laser, Blink: true},
				{Picture: bar, Speed: 1, Motion: codec.Snow, Border: true},
			}},
			"4168656c6c6f0200788640404040404000" +
				"0000000200020001000300000003000000030000000300000003000000030000" + "0100000000" +
				"80008040008020008010008008008004" + gap + "0080020080010080008080004080002080001080",
		},
	} {
		if got, err := m18.Encode(tt.show); err != nil || hex.EncodeToString(got) != tt.want {
			t.Errorf("got  %x, %v\nwant %s", got, err, tt.want)
		}
	}
}

func TestWidestSlot(t *testing.T) {
	if payload, err := m18.Encode(single(codec.NewBitmap(2040, 12))); err != nil || payload[20] != 255 {
		t.Errorf("255 columns: got another width, or the error %v", err)
	}
	const want = "slot 1 is 2041 pixels wide, and the badge takes 2040"
	if _, err := m18.Encode(single(codec.NewBitmap(2041, 12))); err == nil || err.Error() != want {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestDecodeRefuses(t *testing.T) {
	good, err := m18.Encode(single(diagonal()))
	if err != nil {
		t.Fatal(err)
	}
	with := func(i int, b byte) []byte { return slices.Replace(slices.Clone(good), i, i+1, b) }
	for want, payload := range map[string][]byte{
		"no M1-8 payload": with(0, 'a'),
		"it has 53 bytes, and the header alone takes 54": good[:53],
		"it has 109 bytes, but its header calls for 110": good[:109],
		"brightness byte is 4":                           with(6, 4),
		"slot 1 starts at column 1":                      with(18, 1),
		"slot 1 is 2064 pixels wide":                     with(19, 1),
		"slots are empty":                                with(20, 0),
	} {
		if _, err := m18.Decode(payload); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleEncode() {
	payload, err := m18.Encode(codec.Show{
		Brightness: 4,
		Slots:      []codec.Slot{{Picture: codec.NewBitmap(48, 12), Motion: codec.Snow, Speed: 8, Blink: true}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d bytes: %s, mode %#x\n", len(payload), payload[:6], payload[8])
	// Output: 158 bytes: Ahello, mode 0x7e
}
