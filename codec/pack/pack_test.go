package pack_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/pack"
)

func Example() {
	shape := pack.Shape{Width: 128, Height: 64, Order: pack.Pages}
	stripes := bytes.Repeat([]byte{0xff, 0xff, 0, 0}, 256)
	data, _ := pack.Encode(shape, [][]byte{stripes})
	frames, _ := pack.Decode(data, shape, 1)
	fmt.Println(len(data) < 40, bytes.Equal(frames[0], stripes))
	// Output: true true
}

// This is worked out from the package's description. The model has S = 1 and K = 1, and says
// that a pixel is like the one before it, at level 0. The first 15 bits are a code of 0x8000 - 48,
// so the first pixel is the rare one and the code falls to 0, where all later ones are likely.
// Each line starts after a dark pixel, so only the first is lit. The CRC is Python's crc_hqx.
func TestKnownBytes(t *testing.T) {
	data := []byte{1, 2, 0x01, 0x80, 2, 0xff, 0xa0, 0x6d, 0xf3}
	want := append([]byte{0xff}, make([]byte, 31)...)
	frames, err := pack.Decode(data, pack.Shape{Width: 8, Height: 32, Order: pack.RowsLSB}, 1)
	if err != nil || !bytes.Equal(frames[0], want) {
		t.Errorf("got % x, %v", frames, err)
	}
}

// film returns frames of blocks that come and go.
func film(random *rand.Rand, shape pack.Shape, count int) (frames [][]byte) {
	b := codec.NewBitmap(shape.Width, shape.Height)
	for range count {
		for range random.IntN(4) {
			left := random.IntN(b.Width)
			top := random.IntN(b.Height)
			side := 1 + random.IntN(20)
			lit := random.IntN(3) > 0
			for i := range side * side {
				b.Set(left+i%side, top+i/side, lit)
			}
		}
		frames = append(frames, encoders[shape.Order](b))
	}
	return frames
}

func TestRoundTripAndDamage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		shape := pack.Shape{Width: 1 + random.IntN(70), Height: 1 + random.IntN(70), Order: pack.Order(random.IntN(3))}
		first, second := film(random, shape, 1+random.IntN(5)), film(random, shape, random.IntN(3))
		if random.IntN(8) == 0 {
			for i := range first[0] {
				first[0][i] = byte(random.Uint32())
			}
		}
		want := slices.Concat(first, second)
		data, err := pack.Encode(shape, first, second)
		if err != nil || len(data) > len(want)*len(want[0]) {
			t.Fatalf("%+v takes %d bytes, %v", shape, len(data), err)
		}
		if got, err := pack.Decode(data, shape, len(want)); err != nil || !slices.EqualFunc(got, want, bytes.Equal) {
			t.Fatalf("%+v does not come back: %v", shape, err)
		}
		if len(data) == len(want)*len(want[0]) {
			continue
		}
		cut := data[:random.IntN(len(data))]
		data = slices.Clone(data)
		data[random.IntN(len(data))] ^= byte(1 + random.IntN(255))
		for _, damaged := range [][]byte{cut, data} {
			if _, err := pack.Decode(damaged, shape, len(want)); err == nil {
				t.Fatalf("damage to %+v goes unreported", shape)
			}
		}
	}
}

func TestBytesDoNotDependOnTheProcessorCount(t *testing.T) {
	shape := pack.Shape{Width: 24, Height: 16}
	frames := film(rand.New(rand.NewPCG(3, 4)), shape, 200)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want, _ := pack.Encode(shape, frames)
	runtime.GOMAXPROCS(3)
	if got, _ := pack.Encode(shape, frames); !bytes.Equal(got, want) {
		t.Errorf("one processor makes %d bytes, and three make %d others", len(want), len(got))
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{1, 2, 0x01, 0x80, 2, 0xff, 0xa0, 0, 2, 0, 0x80, 1, 7}, uint8(9), uint8(2))
	f.Fuzz(func(t *testing.T, data []byte, side, count uint8) {
		shape := pack.Shape{Width: int(side % 32), Height: int(side / 4), Order: pack.Order(side % 3)}
		if frames, err := pack.Decode(pack.Seal(data), shape, int(count)); err == nil && len(frames) != int(count) {
			t.Errorf("got %d frames, want %d", len(frames), count)
		}
	})
}

func BenchmarkEncode(b *testing.B) {
	shape := pack.Shape{Width: 128, Height: 64}
	for _, count := range []int{1, 100, 1000} {
		frames := film(rand.New(rand.NewPCG(1, 2)), shape, count)
		b.Run(fmt.Sprint(count, " frames"), func(b *testing.B) {
			for b.Loop() {
				_, _ = pack.Encode(shape, frames)
			}
		})
	}
}
