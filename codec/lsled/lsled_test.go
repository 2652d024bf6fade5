package lsled_test

import (
	"encoding/hex"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lsled"
)

func diagonal(side int) *codec.Bitmap {
	b := codec.NewBitmap(side, side)
	for i := range side {
		b.Set(i, i, true)
	}
	return b
}

func encodeOne(b *codec.Bitmap, brightness int) ([]byte, error) {
	return lsled.Encode(codec.Show{
		Brightness: brightness,
		Slots:      []codec.Slot{{Picture: b, Motion: codec.Left, Speed: 5}},
	})
}

func TestEncode(t *testing.T) {
	got, err := lsled.Encode(codec.Show{Brightness: 2, Slots: []codec.Slot{
		{Picture: diagonal(11), Motion: codec.Laser, Speed: 8, Blink: true},
		{Picture: codec.MustParseBitmap(strings.Repeat("# ", 11)), Motion: codec.Snow, Speed: 1, Border: true},
	}})
	want := "77616e6700200102" + "7806000000000000" + "00020001" + strings.Repeat("00", 44) +
		"8040201008040201000000" + "0000000000000000804020" + "8080808080808080808080"
	if err != nil || hex.EncodeToString(got) != want {
		t.Errorf("got  %x, %v\nwant %s", got, err, want)
	}
}

func TestBrightness(t *testing.T) {
	for brightness, want := range map[int]byte{4: 0x00, 3: 0x10, 2: 0x20, 1: 0x40} {
		if got, err := encodeOne(diagonal(11), brightness); err != nil || got[5] != want {
			t.Errorf("brightness %d: got %x, %v; want %#x in byte 5", brightness, got, err, want)
		}
	}
}

func TestLongestPayload(t *testing.T) {
	got, err := encodeOne(codec.NewBitmap(738*8, 11), 4)
	if err != nil || len(got) != 8182 || got[16] != 0x02 || got[17] != 0xe2 {
		t.Errorf("738 tiles: got %d bytes, %v", len(got), err)
	}
	const want = "the payload has 8193 bytes, and more than 8192 can destroy the badge"
	if _, err := encodeOne(codec.NewBitmap(738*8+1, 11), 4); err == nil || err.Error() != want {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestDecodeWholePackets(t *testing.T) {
	for _, rows := range []int{11, 12} {
		for _, size := range []int{96, 128} {
			payload, err := encodeOne(diagonal(rows), 4)
			if err != nil {
				t.Fatal(err)
			}
			show, err := lsled.Decode(append(payload, make([]byte, size-len(payload))...))
			if err != nil {
				t.Fatal(err)
			}
			if got := show.Slots[0].Picture; !got.Crop(got.Ink()).Equal(diagonal(rows)) {
				t.Errorf("%d rows in %d bytes: got\n%v", rows, size, got)
			}
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	good, err := encodeOne(diagonal(11), 4)
	if err != nil {
		t.Fatal(err)
	}
	with := func(i int, b byte) []byte { return slices.Replace(slices.Clone(good), i, i+1, b) }
	for want, payload := range map[string][]byte{
		"no LSLED payload": with(0, 'W'),
		"it has 63 bytes, and the header alone takes 64": good[:63],
		"it has 85 bytes, but its header calls for 86":   good[:85],
		"can destroy the badge":                          slices.Concat(good, make([]byte, 8192)),
		"brightness byte is 0x30":                        with(5, 0x30),
		"speed 9":                                        with(8, 0x80),
		"motion 9":                                       with(8, 0x09),
		"slots are empty":                                with(17, 0),
	} {
		if _, err := lsled.Decode(payload); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleStamp() {
	payload, err := lsled.Encode(codec.Show{
		Brightness: 4,
		Slots:      []codec.Slot{{Picture: codec.NewBitmap(44, 11), Motion: codec.Freeze, Speed: 5}},
	})
	if err != nil {
		log.Fatal(err)
	}
	lsled.Stamp(payload, time.Date(2026, time.December, 21, 13, 45, 9, 0, time.UTC))
	fmt.Printf("%d %d\n", len(payload), payload[38:44])
	// Output: 130 [234 12 21 13 45 9]
}
