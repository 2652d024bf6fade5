package inspect

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lsled"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/testdata/need"
)

// fontWith returns a blank font of two pages, with chars placed from position 255 onwards.
func fontWith(chars ...mcm.Char) mcm.Font {
	font := slices.Repeat(mcm.Font{mcm.Blank()}, 512)
	copy(font[255:], chars)
	return font
}

// check explains data, and looks for want in the text and wantErr in the error. An empty wantErr means no error.
func check(t *testing.T, data []byte, want, wantErr string) {
	t.Helper()
	var out strings.Builder
	err := Explain(&out, "file", data)
	if text := strings.Join(strings.Fields(out.String()), " "); !strings.Contains(text, want) {
		t.Errorf("got\n%s\nwant %q in it", out.String(), want)
	}
	if (err == nil) != (wantErr == "") || err != nil && !strings.Contains(err.Error(), wantErr) {
		t.Errorf("got the error %v, want %q", err, wantErr)
	}
}

func TestFonts(t *testing.T) {
	info := mcm.Info{Firmware: 7, FontID: 9}.Char()
	lookalike := mcm.Blank()
	copy(lookalike[:], []byte{0xff, 1, 1, 1})
	blackTile := mcm.Blank()
	copy(blackTile[:mcm.PixelSize], append([]byte{0xff, 1}, make([]byte, 52)...))
	for name, tt := range map[string]struct {
		chars     []mcm.Char
		want, err string
	}{
		"plain": {want: "512 characters, 0 with ink INAV marker: none info character: none"},
		"INAV": {
			chars: []mcm.Char{mcm.INAVMarker(3), mcm.INAVMarker(3)},
			want:  "version 3 in character 255, version 3 in character 256",
		},
		"INAV with info": {
			chars: []mcm.Char{info, mcm.INAVMarker(3)},
			want:  "256 only, so INAV will show INVALID FONT",
		},
		"unknown values": {
			chars: []mcm.Char{info},
			want:  "firmware: unknown (7) font_version: 0 font_id: unknown (9)",
		},
		"a tile that starts like an info character": {
			chars: []mcm.Char{lookalike},
			want:  "info character: none",
		},
		"a black tile": {
			chars: []mcm.Char{{}},
			want:  "padding: holds data in 1 character INAV marker: none info character: none",
		},
		"a CRC lost in padding": {
			chars: []mcm.Char{blackTile},
			want:  "info character: invalid",
			err:   "its CRC is 0x55",
		},
		"the RFC's example": {
			chars: []mcm.Char{{0, 1, 1, 1, 8, 1, 0x40, 0xb2, 0xb8, 63: 0xc4}},
			want: "font_id: vision (8) ascii_offset: 0x01 symbol_offset: 0x40 pilot_logo_offset: 0xB2 " +
				"boot_logo_offset: 0xB8 CRC: 0xC4, wrong: the bytes give 0xE4",
			err: "it starts with 0x00, not 0xFF, and its CRC is 0xC4, but its bytes give 0xE4",
		},
	} {
		t.Run(name, func(t *testing.T) {
			font := fontWith(tt.chars...)
			check(t, mcm.Encode(font), tt.want, tt.err)
			check(t, font.Bytes(), tt.want, tt.err)
		})
	}
}

func TestEveryFlippedBitOfTheInfoCharacterIsCaught(t *testing.T) {
	for bit := range 8 * mcm.CharSize {
		c := mcm.Info{Firmware: 1, FontVersion: 1, ASCIIOffset: 0x20}.Char()
		c[bit/8] ^= 1 << (bit % 8)
		check(t, fontWith(c).Bytes(), "invalid", "its CRC is")
	}
}

func TestStockFonts(t *testing.T) {
	for name, want := range map[string]string{
		"betaflight-vision.mcm": "INAV marker: none info character: none",
		"inav-default.mcm":      "padding: holds data in 2 characters INAV marker: version 3 in character 255",
	} {
		data, err := os.ReadFile(need.Corpus(t, "mcm", name))
		if err != nil {
			t.Fatal(err)
		}
		check(t, data, want, "")
	}
}

func TestWideSlotsAreDrawnInBands(t *testing.T) {
	picture := codec.NewBitmap(104, 11)
	picture.Set(97, 0, true)
	slot := codec.Slot{Picture: picture, Motion: codec.Up, Speed: 2, Border: true}
	payload, err := lsled.Encode(codec.Show{Brightness: 1, Slots: []codec.Slot{slot}})
	if err != nil {
		t.Fatal(err)
	}
	check(t, payload, "LSLED payload, 207 bytes, 11 rows, brightness 1, 1 slot "+
		"slot 1: 104x11, motion up, speed 2, border", "")
	check(t, payload, "from column 96: .#...... ........", "")
}

func TestOtherFiles(t *testing.T) {
	for data, want := range map[string]string{
		"":                            "file is empty; inspect reads MAX7456 fonts",
		"\x89PNG":                     "file is of no known kind; inspect reads MAX7456 fonts",
		"123456789":                   "with --cells",
		strings.Repeat("\x00", 16384): "no known kind",
		"Ahello":                      "file: a damaged M1-8 payload",
		"wang":                        "file: a damaged LSLED payload",
		"MAX7456\n0101":               "file: line 2",
	} {
		check(t, []byte(data), "", want)
	}
}
