package lz4_test

import (
	"bytes"
	"math/rand/v2"
	"os/exec"
	"testing"

	peer "github.com/pierrec/lz4/v4"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec/internal/lz4"
	"github.com/pixbake/pixbake/testdata/need"
)

// picture makes up rows of 32-bit pixels: flat stretches, dither, noise, and parts of the rows above.
func picture(seed uint64, size int) []byte {
	const stride = 640
	random := rand.New(rand.NewPCG(seed, 0))
	var data []byte
	for len(data) < size {
		pixels := 1 + random.IntN(1<<random.IntN(9))
		switch kind := random.IntN(4); {
		case kind == 0:
			data = append(data, bytes.Repeat([]byte{byte(random.IntN(3)), 0, 9, 0xff}, pixels)...)
		case kind == 1 && len(data) > 2*stride:
			for back := stride * (1 + random.IntN(2)); pixels > 0; pixels-- {
				data = append(data, data[len(data)-back:][:4]...)
			}
		default:
			for range pixels {
				data = append(data, byte(random.IntN(2<<(7*(kind&1)))), 0, 9, 0xff)
			}
		}
	}
	return data[:size]
}

func roundTrip(t rapid.TB, data []byte) {
	t.Helper()
	block := lz4.Encode(data)
	if got, err := lz4.Decode(block, len(data)); err != nil || !bytes.Equal(got, data) {
		t.Fatalf("%x decodes as %x, %v", block, got, err)
	}
	got := make([]byte, len(data))
	if n, err := peer.UncompressBlock(block, got); len(data) > 0 && (err != nil || !bytes.Equal(got[:n], data)) {
		t.Fatalf("pierrec/lz4 decodes %x as %x, %v", block, got, err)
	}
}

func TestRoundTrip(t *testing.T) {
	for size := range 40 {
		roundTrip(t, make([]byte, size))
	}
	roundTrip(t, picture(1, 200_000))
	need.Rapid(t, func(t *rapid.T) {
		roundTrip(t, picture(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(0, 5000).Draw(t, "size")))
	})
}

// LVGL's decoder refuses a block with a match that starts in the last 12 bytes, or ends in the last 5.
func TestTheEndIsLiterals(t *testing.T) {
	for data, want := range map[string]string{
		"aaaaaaaaaaaa":      "\xc0aaaaaaaaaaaa",
		"aaaaaaaaaaaaa":     "\x13a\x01\x00\x50aaaaa",
		"abcdefgabcdefghij": "\xf0\x02abcdefgabcdefghij",
	} {
		if got := lz4.Encode([]byte(data)); string(got) != want {
			t.Errorf("%s: got %q, want %q", data, got, want)
		}
	}
}

func TestAsSmallAsTheReference(t *testing.T) {
	const frame = 7 + 4 + 4 // its header, the block's size, and the end mark
	data := picture(2, 150_000)
	cmd := exec.CommandContext(t.Context(), need.Tool(t, "lz4", "lz4"), "-12", "-B7", "--no-frame-crc", "-c")
	cmd.Stdin = bytes.NewReader(data)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	theirs := out[frame-4 : len(out)-4]
	if got, err := lz4.Decode(theirs, len(data)); err != nil || !bytes.Equal(got, data) {
		t.Errorf("its block is misread: %v", err)
	}
	if ours := len(lz4.Encode(data)); ours*100 > len(theirs)*101 {
		t.Errorf("ours has %d bytes, and that of lz4 -12 has %d", ours, len(theirs))
	}
}

func Fuzz(f *testing.F) {
	f.Add([]byte("\x13a\x01\x00\x50aaaaa"), uint16(13))
	f.Add(picture(3, 300), uint16(300))
	f.Fuzz(func(t *testing.T, data []byte, size uint16) {
		if got, err := lz4.Decode(data, int(size)); err == nil && len(got) != int(size) {
			t.Errorf("got %d bytes, want %d", len(got), size)
		}
		roundTrip(t, data)
	})
}

func BenchmarkEncode(b *testing.B) {
	data := picture(4, 300_000)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		lz4.Encode(data)
	}
}
