package inflate

import (
	"bytes"
	"compress/zlib"
	"io"
	"math/rand/v2"
	"testing"
)

// samples returns streams with stored blocks, fixed and dynamic Huffman codes, long codes, and matches of every kind.
func samples(tb testing.TB, sizes ...int) (streams [][]byte) {
	tb.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range sizes {
		var data []byte
		for len(data) < size {
			data = append(data, byte(random.ExpFloat64()*6))
			if distance := 1 + random.IntN(1<<random.IntN(16)); distance <= len(data) && random.IntN(9) == 0 {
				for range random.IntN(1 << random.IntN(10)) {
					data = append(data, data[len(data)-distance])
				}
			}
		}
		for _, level := range []int{zlib.HuffmanOnly, zlib.NoCompression, zlib.BestSpeed, zlib.BestCompression} {
			var stream bytes.Buffer
			w, _ := zlib.NewWriterLevel(&stream, level)
			if _, err := w.Write(data); err != nil || w.Close() != nil {
				tb.Fatal(err)
			}
			streams = append(streams, stream.Bytes())
		}
	}
	return streams
}

func agreesWithZlib(t *testing.T, stream []byte) {
	t.Helper()
	var want []byte
	r, err := zlib.NewReader(bytes.NewReader(stream))
	if err == nil {
		want, err = io.ReadAll(r)
	}
	got := make([]byte, len(want))
	hasDictionary := len(stream) > 1 && stream[1]&0x20 != 0
	if ok := Zlib(got, stream); ok != (err == nil && !hasDictionary) || ok && !bytes.Equal(got, want) {
		t.Fatalf("%.40x is sound: %t; compress/zlib gives %d bytes and %v", stream, ok, len(want), err)
	}
	if err == nil && (Zlib(make([]byte, len(got)+1), stream) || len(got) > 0 && Zlib(got[1:], stream)) {
		t.Fatalf("%.40x fills a buffer of another length", stream)
	}
}

func TestAgreesWithZlib(t *testing.T) {
	for _, stream := range samples(t, 0, 1, 20, 3000, 200_000) {
		agreesWithZlib(t, stream)
		for i := range min(len(stream), 1500) * min(1, 1500/len(stream)) {
			agreesWithZlib(t, stream[:i])
			stream[i] ^= 1 << (i % 8)
			agreesWithZlib(t, stream)
			stream[i] ^= 1 << (i % 8)
		}
	}
}

func FuzzZlib(f *testing.F) {
	for _, stream := range samples(f, 20, 300) {
		f.Add(stream)
	}
	f.Fuzz(agreesWithZlib)
}
