package codec_test

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/codec/qmk"
	"github.com/pixbake/pixbake/codec/u8g2"
	"github.com/pixbake/pixbake/codec/vlw"
)

func errorOf[T any](_ T, err error) error { return err }

// Most of these errors get their fix in one function and their context in another.
func TestErrorsKeepCauseAndFixApart(t *testing.T) {
	hugeFont := &codec.Font{
		Ascent: 1,
		Glyphs: []codec.Glyph{{Code: 'A', Advance: 40000, Bitmap: codec.MustParseBitmap("#")}},
	}
	const smallerFont = "use a smaller font"
	tests := []struct {
		name string
		err  error
		fix  string
	}{
		{"drawing", errorOf(codec.ParseBitmap("## #")), "fill the shorter one with dots"},
		{"badge font", errorOf(badge.EncodeFontJSON(hugeFont)), smallerFont},
		{"badge JSON", errorOf(badge.DecodePictureJSON([]byte(`{"bytes": [256]}`))), "fix it, or save it again"},
		{"gfx", errorOf(gfx.EncodeFont(hugeFont)), smallerFont},
		{"lvgl", errorOf(lvgl.EncodeFont(hugeFont, false)), smallerFont},
		{"mcm", errorOf(mcm.Decode([]byte("MAX7456"))), "lines were lost or added, so get the file again"},
		{"pack", errorOf(pack.Decode(nil, pack.Shape{Width: 8, Height: 8}, 1)), "generate it again"},
		{"qmk", errorOf(qmk.EncodeFont(hugeFont, false)), smallerFont},
		{"u8g2", errorOf(u8g2.Encode(hugeFont)), smallerFont},
		{"vlw", errorOf(vlw.Encode(hugeFont)), smallerFont},
	}
	type advisor interface{ Advice() (cause, fix string) }
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			outermost, ok := test.err.(advisor)
			if !ok {
				t.Fatalf("%T has no method Advice: %v", test.err, test.err)
			}
			cause, fix := outermost.Advice()
			if fix != test.fix {
				t.Errorf("the fix is %q, want %q", fix, test.fix)
			}
			if got, want := test.err.Error(), cause+"; "+fix; got != want {
				t.Errorf("the message is %q, want %q", got, want)
			}
		})
	}
}
