package fontfile

import (
	"errors"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
)

func TestDamagedFirmwareFontsAreNamed(t *testing.T) {
	refuse := func([]byte) (*codec.Font, error) { return nil, errors.New("cut short") }
	var readers []firmware.Reader
	for _, format := range []string{"lvgl", "qff", "vlw"} {
		readers = append(readers, firmware.Reader{Format: format, Title: format + " font", Read: refuse})
	}
	for _, c := range []struct{ name, data, want string }{
		{"a.bin", "\x30\x00\x00\x00head\x01", "is a damaged lvgl font (cut short)"},
		{"a.bin", "\x00\xff\x14\x00\x00QFF\x01", "is a damaged qff font (cut short)"},
		{"a.VLW", "\x00\x00", "is a damaged vlw font (cut short)"},
		{"a.bin", "\x00\x00", "is not a font"},
	} {
		if got := explain(c.name, []byte(c.data), []byte(c.data), readers).Error(); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s with %q: got %q, want %q", c.name, c.data, got, c.want)
		}
	}
}
