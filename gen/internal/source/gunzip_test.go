package source

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/message"
)

func gzipped(t *testing.T, content []byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write(content)
	if err := errors.Join(err, writer.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestGunzipJoinsMembers(t *testing.T) {
	data := slices.Concat(gzipped(t, []byte("a long member, ")), gzipped(t, []byte("a short one")))
	if got, err := Gunzip("a.gz", data); err != nil || string(got) != "a long member, a short one" {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestGunzipRefusesAFileThatIsCutShort(t *testing.T) {
	whole := gzipped(t, []byte("some text to pack"))
	for length := gzipSizeField; length < len(whole); length++ {
		if _, err := Gunzip("a.gz", whole[:length]); err == nil || message.Of(err).Code != message.DamagedFile {
			t.Errorf("the first %d bytes give %v", length, err)
		}
	}
}

func TestGunzipRefusesASizeOverTheLimit(t *testing.T) {
	// Noise does not compress, so the file is long enough for the size to be possible.
	noise := make([]byte, 2*MaxSize/maxDeflateRatio)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	data := gzipped(t, noise)
	binary.LittleEndian.PutUint32(data[len(data)-gzipSizeField:], MaxSize+1)
	if _, err := Gunzip("a.gz", data); err == nil || message.Of(err).Code != message.TooLarge {
		t.Errorf("got %v", err)
	}
}
