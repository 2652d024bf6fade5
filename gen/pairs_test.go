package gen

import (
	"bytes"
	"fmt"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/codec/qmk"
	"github.com/pixbake/pixbake/testdata/need"
)

// Each .bin is what a project's own converter made of the picture beside it.
func TestOtherConvertersBytes(t *testing.T) {
	for name, keys := range map[string]string{
		"arduboy":   "format = 'arduboy'\ntile = [16, 16]\nmask = true",
		"qgf-plain": "format = 'qgf'\nbpp = 2",
		"marlin":    "format = 'gfx'\ncompress = 'marlin'",
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := convertPair(t, name, keys); !bytes.Equal(got, want) {
				t.Errorf("got  % x\nwant % x", got, want)
			}
		})
	}
}

func TestQMKsRunLengths(t *testing.T) {
	ours, theirs := convertPair(t, "qgf-rle", "format = 'qgf'\nbpp = 2\ncompress = 'rle'")
	got, err := qmk.DecodePicture(ours)
	want, wantErr := qmk.DecodePicture(theirs)
	if err != nil || wantErr != nil || len(ours) > len(theirs) || !cmp.Equal(got, want) {
		t.Errorf("ours has %d bytes (%v) and QMK's %d (%v); the same pixels: %v",
			len(ours), err, len(theirs), wantErr, cmp.Equal(got, want))
	}
}

func convertPair(t *testing.T, name, keys string) (ours, theirs []byte) {
	t.Helper()
	pair := need.Corpus(t, "pairs", name)
	theirs, err := os.ReadFile(pair + ".bin")
	if err != nil {
		t.Fatal(err)
	}
	result, err := newWorkshop(t).build(fmt.Sprintf("[image.a]\nsource = '%s.png'\nout = 'a.bin'\n%s", pair, keys))
	if err != nil {
		t.Fatal(err)
	}
	return result.Files[0].Data, theirs
}
