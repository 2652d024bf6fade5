package gen

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

// onlyInLVGL8 reports whether a cannot be in one program with the pictures that only LVGL 9 draws.
func onlyInLVGL8(a *Asset) bool { return a.built.About().For == "LVGL 8" }

// What each version and setting draws is known from running the real LVGL, or from its source.
func TestLVGLStopsWhatItCannotDraw(t *testing.T) {
	const (
		picture  = "[image.a]\nsource = 'sheet.png'\n"
		banner   = picture + "width = 300\nheight = 120\nfit = 'stretch'\n"
		raw      = "[image.a]\nformat = 'lvgl-raw'\n"
		castHeap = " LV_MEM_SIZE=((size_t)65536)"
		aligned  = " LV_DRAW_BUF_STRIDE_ALIGN=64"
		font     = "[font.a]\nsource = 'go.ttf'\nchars = 'ABCDEFGHIJKLMNOPQRSTUVWV'\nformat = 'lvgl'\n"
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
		picture + "format = 'lvgl-i4'\nwidth = 9\nheight = 1": {
			"711": "height to 2", "803": "height to 2", "804": "height to 2", "900": "",
		},
		picture + "format = 'lvgl'\nwidth = 1\nheight = 9": {
			"803": "width to 2", "804": "width to 2", "804 PIXBAKE_ALLOW_THIN_PICTURES": "", "900": "",
		},

		// With that alignment, LVGL asks its heap for 76800 bytes.
		banner + "format = 'lvgl-rgb565'": {
			"804": "", "906": "", "906 LV_DRAW_BUF_STRIDE_ALIGN=8": "",
			"906" + aligned:                          "set lvgl_stride_align",
			"906 LV_MEM_SIZE=76800" + aligned:        "set lvgl_stride_align",
			"906 LV_MEM_SIZE=76801" + aligned:        "",
			"906 PIXBAKE_ALLOW_SMALL_HEAP" + aligned: "",
		},
		// FreeRTOS spells the size of a heap with a cast, which no #if can evaluate.
		banner + "format = 'lvgl-rgb888'": {
			"906" + castHeap: "", "906 PIXBAKE_ALLOW_SMALL_HEAP" + aligned + castHeap: "",
		},
		banner + "format = 'lvgl-i4'": {"711" + castHeap: "", "804" + castHeap: ""},
		banner + "format = 'lvgl-rgb565'\nlvgl_stride_align = 64": {
			"804": "remove lvgl_stride_align", "906": "", "906 LV_DRAW_BUF_ALIGN=64" + aligned: "",
			"906 LV_DRAW_BUF_STRIDE_ALIGN=16": "set lvgl_stride_align",
		},
		banner + "format = 'lvgl-rgb565a8'":                   {"906" + aligned: ""},
		banner + "format = 'lvgl-a1'":                         {"906": "", "906" + aligned: "set lvgl_stride_align"},
		banner + "format = 'lvgl-a1'\nlvgl_stride_align = 64": {"906" + aligned: ""},
		banner + "format = 'lvgl-i1'": {
			"906 LV_MEM_SIZE=145000": "", "906 LV_MEM_SIZE=145000" + aligned: "raise LV_MEM_SIZE",
		},

		raw + "source = 'sheet.png'": {
			"711": "no decoders", "803": "", "900": "",
			"804 LV_DEFAULTS": "LV_USE_PNG", "906 LV_DEFAULTS": "LV_USE_LODEPNG",
			"901 LV_DEFAULTS LV_USE_LIBPNG": "LV_USE_LODEPNG", "902 LV_DEFAULTS LV_USE_LIBPNG": "",
		},
		raw + "source = 'wide.jpg'": {
			"804": "", "804 LV_MEM_SIZE=30000": "LV_MEM_SIZE", "804 LV_MEM_SIZE=30000 LV_MEM_CUSTOM": "",
			"906 LV_MEM_SIZE=30000": "",
			"804 LV_DEFAULTS":       "LV_USE_SJPG", "906 LV_DEFAULTS LV_USE_TJPGD": "LV_USE_FS_MEMFS",
		},
		raw + "source = 'wide.gif'": {
			"804": "", "903": "", "804 LV_DEFAULTS": "LV_USE_GIF", "905": "narrower", "906": "LV_GIF_MAX_WIDTH to 500",
			"906 LV_GIF_MAX_WIDTH=500": "", "906 LV_GIF_MAX_WIDTH=500 LV_MEM_SIZE=60000": "LV_MEM_SIZE",
		},

		font + "compress = 'rle'\nbpp = 8": {"804": "", "903": "bpp to 4", "906": "bpp to 4"},
		font:                               {"711": "", "803": "", "902": ""},
		font + "bpp = 8":                   {"804": "", "900": "bpp to 4", "902": "bpp to 4", "903": ""},
		font + "compress = 'rle'":          {"902": "", "902 LV_DEFAULTS": "LV_USE_FONT_COMPRESSED"},
		font + "compress = 'rle'\nbpp = 1": {"804": "", "900": "remove compress"},
		font + "size = 290":                {"902": "LV_FONT_FMT_TXT_LARGE", "902 LV_FONT_FMT_TXT_LARGE": ""},
		font + "lvgl_fallback = 'lv_font_montserrat_14'": {"711": "LVGL 7 lacks", "803": ""},
	} {
		t.Run("", func(t *testing.T) {
			w := newWorkshop(t)
			w.write("wide.jpg", jpegFile(t, 500, 20))
			w.write("wide.gif", gifFile(t, animation(500, 20, 2)))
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

// A .bin cannot stop a compile, so the summary is all that warns its user.
func TestLVGLSummarySaysWhatIsNeeded(t *testing.T) {
	const (
		picture = "source = 'sheet.png'\n"
		banner  = picture + "width = 300\nheight = 120\nfit = 'stretch'\n"
		font    = "source = 'go.ttf'\nformat = 'lvgl'\n"
	)
	w := newWorkshop(t)
	w.write("film.gif", gifFile(t, animation(100, 100, 4)))
	for _, c := range []struct{ kind, keys, want string }{
		{"font", font + "bpp = 8\nout = 'a.c'", "needs LVGL 8, or 9.3 on"},
		{"font", font + "bpp = 8\ncompress = 'rle'\nout = 'a.c'", "needs LVGL 7 or 8 and LV_USE_FONT_COMPRESSED"},
		{"font", font + "bpp = 1\ncompress = 'rle'\nout = 'a.c'", "needs LVGL 7 or 8 and LV_USE_FONT_COMPRESSED"},
		{"font", font + "size = 80\nout = 'a.bin'", "KiB of LVGL's heap to load the .bin"},
		{"image", picture + "format = 'lvgl-rgb565-swapped'\nout = 'a.bin'", "needs LVGL 9.3 on"},
		{"image", picture + "format = 'lvgl-l8'\ncompress = 'rle'\nout = 'a.c'", "needs LVGL 9.2 on, LV_USE_RLE"},
		{"image", banner + "format = 'lvgl-rgb565'\nout = 'a.bin'", "71 KiB of LVGL's heap for the .bin if LV_BIN_DEC"},
		{"image", banner + "format = 'lvgl-a4'\nout = 'a.bin'", "needs 36 KiB of LVGL's heap"},
		{"image", banner + "format = 'lvgl-a8'\nlvgl_version = 8\nout = 'a.bin'", "8.3.9 or later; needs 36 KiB"},
		{"image", picture + "format = 'lvgl'\nheight = 1\nlvgl_version = 8\nout = 'a.bin'", "at least 2x2"},
		{"image", "source = 'film.gif'\nformat = 'lvgl'\nout = 'a.c'", "lvgl-raw"},
	} {
		if got := w.buildOne(c.kind, c.keys).Note; !strings.Contains(got, c.want) {
			t.Errorf("%s\nhas the note %q, want %q", c.keys, got, c.want)
		}
	}
}

func TestLVGLFontPointsToTheSymbolsOfWidgets(t *testing.T) {
	w := newWorkshop(t)
	for keys, want := range map[string]bool{"": true, "lvgl_fallback = 'lv_font_montserrat_14'": false} {
		result, err := w.build("[font.a]\nsource = '5x7'\nformat = 'lvgl'\nout = 'a.h'\n" + keys)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(string(result.Files[0].Data), `"lvgl-symbols"`); got != want {
			t.Errorf("with %q, the comment names lvgl-symbols: %t, want %t", keys, got, want)
		}
	}
}

func TestLVGLPaddedRowsReadBack(t *testing.T) {
	w := newWorkshop(t)
	// The rows of 24 pixels are padded as lv_draw_buf_width_to_stride does it. A4 is expanded to A8 first.
	for name, stride := range map[string]int{"rgb565": 64, "rgb565a8": 64, "argb8888": 128, "i2": 64, "a4": 32} {
		for _, compress := range []string{"none", "rle"} {
			keys := fmt.Sprintf("format = 'lvgl-%s'\ncompress = %q\n", name, compress)
			want := w.shownPixels(w.buildOne("image", keys+"source = 'sheet.png'\nout = 'plain.h'"))
			padded := w.buildOne("image", keys+"source = 'sheet.png'\nlvgl_stride_align = 64\nout = ['a.h', 'a.bin']")
			const strideAt = 8 // in lv_image_header_t
			if got := int(padded.Data[strideAt]); got != stride {
				t.Errorf("%shas the stride %d, want %d", keys, got, stride)
			}
			for _, file := range []string{"a.h", "a.bin"} {
				back := w.buildOne("image", keys+fmt.Sprintf("source = %q\nout = []", file))
				if !slices.Equal(w.shownPixels(back), want) {
					t.Errorf("%s%s reads back with other pixels", keys, file)
				}
			}
		}
	}
}
