package format_test

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

func wantCode(t *testing.T, what string, err error, want message.Code) {
	t.Helper()
	if got := message.Of(err).Code; got != want {
		t.Errorf("%s gives %v with the code %s, want %s", what, err, got, want)
	}
}

func TestPictureErrorsHaveCodes(t *testing.T) {
	for _, p := range inBothOrders() {
		_, err := p.Decode(nil, 12, 12)
		wantCode(t, "decoding no bytes as "+p.FullName(), err, message.DamagedFile)

		if measure := p.Storage.Measure; measure != nil {
			_, err := measure(nil, false)
			wantCode(t, "measuring no bytes as "+p.FullName(), err, message.DamagedFile)
		}
	}
}

func TestFontErrorsHaveCodes(t *testing.T) {
	for _, f := range format.Fonts() {
		_, err := format.EncodeFont(&codec.Font{}, f, &manifest.Font{})
		wantCode(t, "encoding no glyphs as "+f.Name, err, message.FormatLimit)

		if f.Read != nil {
			_, err := f.Read(nil)
			wantCode(t, "reading no bytes as "+f.Name, err, message.DamagedFile)
		}
	}
}
