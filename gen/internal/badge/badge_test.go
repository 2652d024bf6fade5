package badge

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

func diagonal(side int) *codec.Bitmap {
	b := codec.NewBitmap(side, side)
	for i := range side {
		b.Set(i, i, true)
	}
	return b
}

func lit(width, height int) *codec.Bitmap {
	return &codec.Bitmap{Width: width, Height: height, Pix: slices.Repeat([]bool{true}, width*height)}
}

func pixels(b *codec.Bitmap) manifest.Picture { return manifest.Picture{Pixels: b.String()} }

func one(model manifest.Model, slot manifest.Slot) manifest.Badge {
	return manifest.Badge{Model: model, Slots: []manifest.Slot{slot}}
}

func from(source string) manifest.Slot {
	return manifest.Slot{Picture: manifest.Picture{Source: source}}
}

// newEnv returns an Env whose pictures are fully lit. dots/N.png is N pixels wide, for N from 1 to 9.
// NxWxH.gif has N frames of W by H pixels.
func newEnv(t *testing.T) *task.Env {
	t.Helper()
	dir := t.TempDir()
	write := func(name string, encode func(*bytes.Buffer) error) {
		var data bytes.Buffer
		name = filepath.Join(dir, name)
		err := errors.Join(
			encode(&data),
			os.MkdirAll(filepath.Dir(name), 0o777),
			os.WriteFile(name, data.Bytes(), 0o666),
		)
		if err != nil {
			t.Fatal(err)
		}
	}
	for width := 1; width <= 9; width++ {
		write(fmt.Sprintf("dots/%d.png", width), func(w *bytes.Buffer) error { return png.Encode(w, lit(width, 12)) })
	}
	for _, a := range []struct{ frames, width, height int }{
		{2, 12, 12}, {3, 11, 11}, {2, 96, 12}, {42, 1, 1}, {43, 1, 1}, {123, 1, 1}, {124, 1, 1},
	} {
		frame := image.NewPaletted(image.Rect(0, 0, a.width, a.height), color.Palette{color.Black, color.White})
		draw.Draw(frame, frame.Rect, image.White, image.Point{}, draw.Src)
		write(fmt.Sprintf("%dx%dx%d.gif", a.frames, a.width, a.height), func(w *bytes.Buffer) error {
			return gif.EncodeAll(w, &gif.GIF{
				Image: slices.Repeat([]*image.Paletted{frame}, a.frames),
				Delay: make([]int, a.frames),
			})
		})
	}
	return task.New(context.Background(), source.New(vfs.Disk{}, dir), nil)
}

// build also checks the warnings: there must be exactly one for each of the given texts.
func build(t *testing.T, spec manifest.Badge, warnings ...string) *asset.Asset {
	t.Helper()
	env := newEnv(t)
	a, err := Build(env, "tag", &spec)
	if err != nil {
		t.Fatal(err)
	}
	says := func(w task.Warning, want string) bool { return strings.Contains(w.Problem.Error(), want) }
	if got := env.Warnings(); !slices.EqualFunc(got, warnings, says) {
		t.Errorf("got the warnings %q, want %q", got, warnings)
	}
	return a
}

func TestPayloads(t *testing.T) {
	bar := manifest.Picture{Pixels: strings.Repeat("#....... ", 12)}
	zeros := func(n int) string { return strings.Repeat("00", n) }
	for _, tt := range []struct {
		spec  manifest.Badge
		panel image.Point
		want  string
	}{
		{
			one(manifest.M18, manifest.Slot{Picture: bar}), image.Pt(48, 12),
			"4168656c6c6f0000404040404040404000" + "00000001" + strings.Repeat("00010000", 7) + zeros(5) +
				strings.Repeat("80", 12) + zeros(32),
		},
		{
			manifest.Badge{Model: manifest.M18, Brightness: new(2), Slots: []manifest.Slot{
				{Picture: pixels(diagonal(12)), Speed: new(8), Motion: codec.Laser, Blink: true},
				{Picture: bar, Speed: new(1), Motion: codec.Snow, Border: true},
			}}, image.Pt(48, 12),
			"4168656c6c6f0200788640404040404000" + "0000000200020001" + strings.Repeat("00030000", 6) + "0100000000" +
				"80008040008020008010008008008004" + zeros(32) + "0080020080010080008080004080002080001080",
		},
		{
			one(manifest.LSLED11x44, manifest.Slot{Picture: pixels(diagonal(11))}), image.Pt(44, 11),
			"77616e6700000000" + "40" + zeros(7) + "0002" + zeros(46) +
				"8040201008040201000000" + "0000000000000000804020",
		},
		{
			one(manifest.LSLED12x48, manifest.Slot{Picture: bar}), image.Pt(48, 12),
			"77616e6700000000" + "40" + zeros(7) + "0001" + zeros(46) + strings.Repeat("80", 12),
		},
		{
			one(manifest.BLE12x48, manifest.Slot{Picture: pixels(diagonal(12))}),
			image.Pt(48, 12), "800040200010080004020001008400002100",
		},
	} {
		if a := build(t, tt.spec); hex.EncodeToString(a.Data) != tt.want || a.Badge.Panel != tt.panel {
			t.Errorf("%s: got %v and\n%x\nwant %v and\n%s", tt.spec.Model, a.Badge.Panel, a.Data, tt.panel, tt.want)
		}
	}
}

func TestSettingsOutsideThePayload(t *testing.T) {
	spec := one(manifest.BLE12x48, manifest.Slot{Picture: manifest.Picture{Text: "Hi"}})
	show := build(t, spec).Badge.Show
	if slot := show.Slots[0]; show.Brightness != 50 || slot.Speed != 50 || slot.Motion != codec.Left {
		t.Errorf("the defaults are %+v", show)
	}
	spec.Brightness, spec.Slots[0].Speed = new(4), new(0)
	show = build(t, spec, "brightness of 4 out of 255").Badge.Show
	if show.Brightness != 4 || show.Slots[0].Speed != 0 {
		t.Errorf("got %+v", show)
	}
}

func TestElevenRows(t *testing.T) {
	spec := one(manifest.M18, manifest.Slot{Picture: manifest.Picture{Text: "Hey"}})
	spec.Rows = 11
	if a := build(t, spec); a.Badge.Panel != image.Pt(44, 11) || len(a.Data) != 54+32+3*11 {
		t.Errorf("got %v and %d bytes", a.Badge.Panel, len(a.Data))
	}
}

func TestStrips(t *testing.T) {
	left, animated := from("2x12x12.gif"), from("dots/[24].png")
	left.Align, animated.Motion = manifest.AlignBottomLeft, codec.Animation
	open := one(manifest.LSLED11x44, from("3x11x11.gif"))
	open.FramePitch = 44
	for name, tt := range map[string]struct {
		spec  manifest.Badge
		width int
		lit   [][4]int // x, y, width, height
	}{
		"centred": {
			one(manifest.M18, from("2x12x12.gif")),
			96, [][4]int{{18, 0, 12, 12}, {66, 0, 12, 12}},
		},
		"aligned":              {one(manifest.LSLED12x48, left), 96, [][4]int{{0, 0, 12, 12}, {48, 0, 12, 12}}},
		"shrunk to the screen": {one(manifest.M18, from("2x96x12.gif")), 96, [][4]int{{0, 3, 96, 6}}},
		"from a glob":          {one(manifest.M18, animated), 96, [][4]int{{23, 0, 2, 12}, {70, 0, 4, 12}}},
		"44 of 48 columns": {
			one(manifest.LSLED11x44, from("3x11x11.gif")),
			144, [][4]int{{16, 0, 11, 11}, {64, 0, 11, 11}, {112, 0, 11, 11}},
		},
		"the open firmware's": {open, 264, [][4]int{
			{16, 0, 11, 11}, {60, 0, 11, 11}, {104, 0, 11, 11}, {148, 0, 11, 11}, {192, 0, 11, 11}, {236, 0, 11, 11},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			badge := build(t, tt.spec).Badge
			want := codec.NewBitmap(tt.width, badge.Panel.Y)
			for _, r := range tt.lit {
				want.Draw(lit(r[2], r[3]), r[0], r[1])
			}
			slots := badge.Show.Slots
			if len(slots) != 1 || slots[0].Motion != codec.Animation || !slots[0].Picture.Equal(want) {
				t.Errorf("got %d slots, the first with motion %s:\n%vwant\n%v",
					len(slots), slots[0].Motion, slots[0].Picture, want)
			}
		})
	}
}

func TestAGlobFillsSlots(t *testing.T) {
	slot := from("dots/[1-3].png")
	slot.Blink = true
	a := build(t, one(manifest.M18, slot))
	if len(a.Badge.Show.Slots) != 3 || a.Source != "dots/[1-3].png" {
		t.Fatalf("got %d slots from %s", len(a.Badge.Show.Slots), a.Source)
	}
	for i, slot := range a.Badge.Show.Slots {
		if !slot.Blink || slot.Picture.Ink() != image.Rect(0, 0, i+1, 12) {
			t.Errorf("slot %d has blink %t and\n%v", i+1, slot.Blink, slot.Picture)
		}
	}
}

func TestWarnings(t *testing.T) {
	scrolled := from("2x12x12.gif")
	scrolled.Motion = codec.Left
	build(t, one(manifest.M18, scrolled), "2 frames, which this motion shows side by side")
	build(t, one(manifest.M18, manifest.Slot{Picture: pixels(lit(48, 12)), Motion: codec.Freeze}))
	build(t, one(manifest.M18, manifest.Slot{Picture: pixels(lit(49, 12)), Motion: codec.Freeze}),
		"49 pixels wide, and the badge shows 48")
	build(t, one(manifest.M18, from("42x1x1.gif")))
	build(t, one(manifest.LSLED11x44, from("123x1x1.gif")), "8182 of at most 8192 bytes")
	build(t, one(manifest.LSLED12x48, manifest.Slot{Picture: pixels(lit(578*8, 12))})) // 7,000 bytes
}

func TestUnusedKeys(t *testing.T) {
	for model, want := range map[manifest.Model][]string{
		manifest.M18:        {"address", "frame_pitch"},
		manifest.LSLED11x44: {"port", "baud", "rows"},
		manifest.BLE12x48:   {"port", "baud", "rows", "frame_pitch"},
	} {
		env := task.New(context.Background(), source.New(vfs.Disk{}, t.TempDir()), nil)
		if _, err := Build(env, "tag", new(one(model, manifest.Slot{Picture: pixels(diagonal(12))}))); err != nil {
			t.Fatal(err)
		}
		got := env.Verdicts()
		got = slices.DeleteFunc(got, func(n rules.Verdict) bool { return strings.HasPrefix(n.Key, "slot.") })
		if !slices.EqualFunc(got, want, func(n rules.Verdict, key string) bool { return n.Key == key }) {
			t.Errorf("%s: got %v, want %q", model, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	dot := pixels(lit(1, 12))
	good := manifest.Slot{Picture: dot}
	wide := from("2x12x12.gif")
	wide.Width = 60
	for _, tt := range []struct {
		spec      manifest.Badge
		key, want string
	}{
		{manifest.Badge{}, "model", "needs a model"},
		{manifest.Badge{Model: manifest.M18}, "", "nothing to show"},
		{
			manifest.Badge{Model: manifest.M18, Slots: slices.Repeat([]manifest.Slot{good}, 9)},
			"", "9 slots, and m1-8 has 8",
		},
		{
			manifest.Badge{Model: manifest.M18, Slots: []manifest.Slot{good, from("dots/[1-8].png")}},
			"", "9 slots, and m1-8 has 8",
		},
		{
			manifest.Badge{Model: manifest.BLE12x48, Slots: []manifest.Slot{good, good}},
			"", "2 slots, and ble-12x48 has 1",
		},
		{
			manifest.Badge{Model: manifest.M18, Brightness: new(0), Slots: []manifest.Slot{good}},
			"brightness", "brightness is 0, and m1-8 takes 1 to 4",
		},
		{
			manifest.Badge{Model: manifest.M18, Slots: []manifest.Slot{good, {Picture: dot, Speed: new(50)}}},
			"slot.1.speed", "speed is 50, and m1-8 takes 1 to 8",
		},
		{
			one(manifest.BLE12x48, manifest.Slot{Picture: dot, Motion: codec.Laser}),
			"slot.0.motion", `no motion "laser"; use left, right, up, down, freeze or snow`,
		},
		{one(manifest.BLE12x48, manifest.Slot{Picture: dot, Blink: true}), "slot.0.blink", "cannot blink"},
		{one(manifest.BLE12x48, manifest.Slot{Picture: dot, Border: true}), "slot.0.border", "no border"},
		{one(manifest.BLE12x48, from("2x12x12.gif")), "slot.0.source", "2 frames, and ble-12x48 plays no animation"},
		{one(manifest.M18, from("dots/*.png")), "slot.0.source", "matches 9 files, a slot each, and m1-8 has 8"},
		{one(manifest.M18, from("*.bmp")), "slot.0.source", "no file matches"},
		{one(manifest.M18, from("43x1x1.gif")), "slot.0.source", "43 frames, and m1-8 holds 42"},
		{one(manifest.M18, wide), "slot.0.width", "width is 60, and a frame has the badge's 48"},
		{
			one(manifest.M18, manifest.Slot{Picture: pixels(lit(2041, 12))}),
			"slot.0.pixels", "2041 pixels wide, and a slot of m1-8 holds 2040",
		},
		{one(manifest.LSLED11x44, from("124x1x1.gif")), "", "8248 bytes, and more than 8192"},
	} {
		_, err := Build(newEnv(t), "tag", &tt.spec)
		blamed, ok := errors.AsType[*task.Error](err)
		if !ok || blamed.Key != tt.key || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("got %v, want %q blamed on %q", err, tt.want, tt.key)
		}
	}
}
