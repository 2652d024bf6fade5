package emit

import (
	"bytes"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/marlin"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/manifest"
)

// packedBootScreen returns a picture that is compressed for Marlin.
func packedBootScreen(picture image.Image) *asset.Asset {
	pic := newImage("a", "gfx", picture).Image
	pic.Storage = nil
	storages := must(pic.Format.Storages(manifest.CompressMarlin))
	return asset.NewImage("custom_start_bmp_rle", "boot.png", must(pic, pic.Store(storages...)))
}

// Each check is an expression that Marlin's dogm_Bootscreen.h, dogm_Statusscreen.h or marlinui_DOGM.cpp relies on.
func TestHeadersHaveWhatMarlinReads(t *testing.T) {
	timed := mono("custom_start_bmp", "gfx", "#.. ...", ".#. ...")
	timed.Image.Delays = []time.Duration{80 * time.Millisecond, 70 * time.Second}
	for name, c := range map[string]struct {
		assets []*asset.Asset
		check  string
	}{
		"plain": {
			[]*asset.Asset{mono("custom_start_bmp", "gfx", "#.. ...")},
			"CUSTOM_BOOTSCREEN_BMPWIDTH == 3 && sizeof(custom_start_bmp) == 2",
		},
		"extended, beside the plain form": {
			[]*asset.Asset{mono("custom_start_bmp", "gfx", "#.. ..."), packedBootScreen(codec.NewBitmap(3, 40))},
			"COMPACT_CUSTOM_BOOTSCREEN && COMPACT_CUSTOM_BOOTSCREEN_EXT && CUSTOM_BOOTSCREEN_BMPHEIGHT == 40",
		},
		"frames": {
			[]*asset.Asset{mono("custom_start_bmp", "gfx", "#.. ...", ".#. ...")},
			"CUSTOM_BOOTSCREEN_ANIMATED && CUSTOM_BOOTSCREEN_BMPHEIGHT == 2 && *custom_bootscreen_animation[1] == 0x40",
		},
		"frames with delays": {
			[]*asset.Asset{timed},
			"CUSTOM_BOOTSCREEN_ANIMATED_FRAME_TIME && *custom_bootscreen_animation[1].bitmap == 0x40 && " +
				"custom_bootscreen_animation[0].duration == 80 && custom_bootscreen_animation[1].duration == 65535",
		},
		"status logo": {[]*asset.Asset{mono("status_logo_bmp", "gfx", "#.. ...")}, "STATUS_LOGO_WIDTH == 3"},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			p.emit("_Bootscreen.h", manifest.Output{}, c.assets...)
			p.write("main.c", "#include \"_Bootscreen.h\"\nint main(void) { return !("+c.check+"); }\n")
			p.compile(avrGXX, "main.c")
			p.compile(gcc, "main.c")
			p.run("./program")
		})
	}
}

func TestOwnBootScreenHeaderCanListTheFrames(t *testing.T) {
	p := newProject(t)
	p.emit("frames.h", manifest.Output{}, mono("custom_start_bmp", "gfx", "#.. ...", ".#. ..."))
	p.write("main.c", `#include "frames.h"
#define CUSTOM_BOOTSCREEN_ANIMATED
const unsigned char *const custom_bootscreen_animation[] = {custom_start_bmp[1], custom_start_bmp[0]};
int main(void) { return *custom_bootscreen_animation[0] != 0x40; }
`)
	p.compile(gcc, "main.c")
	p.run("./program")
}

// Marlin draws whole bytes, so lit padding must only ever widen a lit background.
func TestMarlinPadding(t *testing.T) {
	for name, c := range map[string]struct {
		picture string
		want    []byte
	}{
		"a lit background": {"##### ##.## #####", []byte{0xff, 0xdf, 0xff}},
		"a drawing that touches the edge": {
			"##### ####. " + strings.Repeat("##### ", 8), append([]byte{0xff, 0xf7}, bytes.Repeat([]byte{0xff}, 8)...),
		},
		"a ragged edge": {"##### ####. #####", []byte{0xf8, 0xf0, 0xf8}},
		"a round corner": {
			"####. " + strings.Repeat("##### ", 9), append([]byte{0xf0}, bytes.Repeat([]byte{0xf8}, 9)...),
		},
		"a line at the edge":           {"#...# #...# #...#", []byte{0x88, 0x88, 0x88}},
		"a run that would be too long": {strings.Repeat("####### ", 64), bytes.Repeat([]byte{0xfe}, 64)},
	} {
		a := packedBootScreen(codec.MustParseBitmap(c.picture))
		if got, err := marlin.Decode(a.Data, len(c.want), false); !bytes.Equal(got, c.want) {
			t.Errorf("%s unpacks to % x, %v; want % x", name, got, err, c.want)
		}
	}
}
