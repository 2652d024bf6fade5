package readback

import (
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/fontfile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/vfs"
)

func TestADamagedFontIsNamedAfterItsFormat(t *testing.T) {
	for _, test := range []struct {
		name, data, want string
		code             message.Code
	}{
		{"a.bin", "\x30\x00\x00\x00head\x01", "a.bin is a damaged LVGL font", message.DamagedFile},
		{"a.bin", "\x00\xff\x14\x00\x00QFF\x01", "a.bin is a damaged QFF font", message.DamagedFile},
		{"a.VLW", "\x00\x00", "a.VLW is a damaged VLW", message.DamagedFile},
		{"a.bin", "\x00\x00", "a.bin is not a font", message.WrongFileType},
	} {
		memory := new(vfs.Memory)
		if err := memory.WriteFiles(vfs.File{Path: test.name, Data: []byte(test.data)}); err != nil {
			t.Fatal(err)
		}
		files := source.New(memory, ".")
		_, err := fontfile.Read(files, fontfile.Location{Name: test.name}, FontFormats())
		if err == nil || !strings.HasPrefix(err.Error(), test.want) || message.Of(err).Code != test.code {
			t.Errorf("%s with %q: got %v, want %q with the code %s", test.name, test.data, err, test.want, test.code)
		}
	}
}
