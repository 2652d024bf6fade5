package charset_test

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
)

func TestUnicode(t *testing.T) {
	for _, test := range []struct {
		charset string
		code    rune
		want    string
		unsure  bool
	}{
		{charset: "", code: 0x416, want: "Ж"},
		{charset: "ISO10646-1", code: 0x1f440, want: "👀"},
		{charset: "ISO10646-1", code: 0x110000},
		{charset: "ISO8859-1", code: 0xe8, want: "è"},
		{charset: "ISO8859-2", code: 0xe8, want: "č"},
		{charset: "iso8859-15", code: 0xa4, want: "€"},
		{charset: "ISO8859-3", code: 0xa5},
		{charset: "ISO8859-11", code: 0xa1, want: "ก"},
		{charset: "KOI8-R", code: 0xf6, want: "Ж"},
		{charset: "KOI8-R", code: 0x416},
		{charset: "KOI8-U", code: 0xa4, want: "є"},
		{charset: "microsoft-cp1251", code: 0xc6, want: "Ж"},
		{charset: "RAWIN-R", code: 0xc6, want: "Ж"},
		{charset: "IBM-CP437", code: 0xf8, want: "°"},
		{charset: "ibm-866", code: 0x86, want: "Ж"},
		{charset: "apple-roman", code: 0x8e, want: "é"},
		{charset: "JISX0201.1976-0", code: 0xb1, want: "ｱ"},
		{charset: "JISX0201.1976-0", code: 0x5c, want: "¥"},
		{charset: "JISX0208.1983-0", code: 0x2422, want: "あ"},
		{charset: "JISX0212.1990-0", code: 0x3021, want: "丂"},
		{charset: "GB2312.1980-0", code: 0x4a40, want: "世"},
		{charset: "GB2312.1980-0", code: 'A', want: "A"},
		{charset: "KSC5601.1987-0", code: 0x3021, want: "가"},
		{charset: "Big5-0", code: 0xa440, want: "一"},
		{charset: "Misc-FontSpecific", code: 0xe8, want: "è"},
		{charset: "Paratype-PT154", code: 'A', want: "A"},
		{charset: "Paratype-PT154", code: 0xe8, want: "è", unsure: true},
	} {
		font, sure := (&charset.Font{Charset: test.charset, Glyphs: []codec.Glyph{{Code: test.code}}}).ToUnicode()
		got := ""
		for _, g := range font.Glyphs {
			got += string(g.Code)
		}
		if got != test.want || sure == test.unsure {
			t.Errorf("%s %#x: got %q, sure %t; want %q", test.charset, test.code, got, sure, test.want)
		}
	}
}
