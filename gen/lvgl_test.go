package gen

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

// onlyInLVGL8 reports whether a cannot be in one program with the pictures that only LVGL 9 draws.
func onlyInLVGL8(a *Asset) bool { return a.built.About().For == "LVGL 8" }

// What each version and setting draws is known from running the real LVGL, or from its source.
func TestLVGLStopsWhatItCannotDraw(t *testing.T) {
	const (
		picture = "[image.a]\nsource = 'sheet.png'\n"
		font    = "[font.a]\nsource = 'go.ttf'\nchars = 'ABCDEFGHIJKLMNOPQRSTUVWV'\nformat = 'lvgl'\n"
	)
	gcc, include := need.Tool(t, "gcc", "gcc"), standIns(t, "include")
	// A setting is a version and its switches; its verdict is a part of the error, or empty.
	type verdicts = map[string]string
	for table, verdicts := range map[string]verdicts{
		picture + "format = 'lvgl'": {
			"711": "lvgl-argb8565", "802": "8.3 or later", "803": "", "900": "", "901": "",
			"804 LV_COLOR_DEPTH=32": "lvgl-argb8888", "804 LV_COLOR_16_SWAP": "byte_order to big",
			"902 LV_USE_DRAW_SW": "LV_DRAW_SW_SUPPORT_RGB565 to 1",
		},
		picture + "format = 'lvgl-rgb565-swapped'": {
			"804": "LV_COLOR_16_SWAP is 0", "804 LV_COLOR_16_SWAP": "", "902": "from 9.3", "903": "",
			"905 LV_COLOR_DEPTH=32": "LV_COLOR_DEPTH 16",
		},
		picture + "format = 'lvgl-argb8565'": {"711": "", "900": "only LVGL 8"},
		picture + "format = 'lvgl-argb8888'": {"804": "LV_COLOR_DEPTH 32", "804 LV_COLOR_DEPTH=32": ""},
		picture + "format = 'lvgl-l8'":       {"804": "lacks", "901": "from 9.2", "902": ""},
		picture + "format = 'lvgl-a4'":       {"711": "", "711 LV_DEFAULTS": "LV_IMG_CF_ALPHA"},
		picture + "format = 'lvgl-i4'\nwidth = 200": {
			"902": "LV_MEM_SIZE", "902 LV_MEM_SIZE=80001": "", "902 LV_DEFAULTS": "",
		},
		picture + "format = 'lvgl'\ncompress = 'rle'": {
			"804": "remove compress", "900": "", "902 LV_DEFAULTS": "LV_USE_RLE",
		},
		picture + "format = 'lvgl'\ncompress = 'lz4'": {"902 LV_DEFAULTS": "LV_USE_LZ4_INTERNAL"},
		font:                               {"711": "", "803": "", "902": ""},
		font + "bpp = 8":                   {"804": "", "900": "bpp to 4", "902": "bpp to 4", "903": ""},
		font + "compress = 'rle'":          {"902": "", "902 LV_DEFAULTS": "LV_USE_FONT_COMPRESSED"},
		font + "compress = 'rle'\nbpp = 1": {"804": "", "900": "remove compress"},
		font + "size = 290":                {"902": "LV_FONT_FMT_TXT_LARGE", "902 LV_FONT_FMT_TXT_LARGE": ""},
		font + "lvgl_fallback = 'lv_font_montserrat_14'": {"711": "LVGL 7 lacks", "803": ""},
	} {
		t.Run("", func(t *testing.T) {
			w := newWorkshop(t)
			result, err := w.build(table + "\nout = 'a.c'")
			if err != nil {
				t.Fatal(err)
			}
			if _, err := result.Write(WriteOptions{}); err != nil {
				t.Fatal(err)
			}
			for setting, want := range verdicts {
				flags := fmt.Sprint("-std=c99 -Wall -Wextra -Wpedantic -Werror -fsyntax-only a.c -DLVGL=",
					strings.ReplaceAll(setting, " ", " -D"))
				cmd := exec.CommandContext(t.Context(), gcc, append(strings.Fields(flags), "-I", include)...)
				cmd.Dir = w.dir
				said, err := cmd.CombinedOutput()
				if (err == nil) != (want == "") || !strings.Contains(string(said), want) {
					t.Errorf("%s\nin LVGL %s gives %v, want %q\n%.500s", table, setting, err, want, said)
				}
			}
		})
	}
}
