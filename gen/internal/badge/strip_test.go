package badge

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// checkered returns two frames a pitch apart, with a pattern that any scaling spoils in some of their columns.
func checkered(pitch, rows, first, end int) *codec.Bitmap {
	b := codec.NewBitmap(2*pitch, rows)
	for i := range b.Pix {
		x, y := i%b.Width, i/b.Width
		b.Pix[i] = x%pitch >= first && x%pitch < end && (x%pitch-first+y+x/pitch)%2 == 0
	}
	return b
}

func TestFramesKeepPixelsAndPitch(t *testing.T) {
	for _, pitch := range []int{48, 44} {
		for _, first := range []int{0, 2, 4} {
			slot := manifest.Slot{Picture: pixels(checkered(48, 11, first, first+44))}
			slot.Tile = []int{48, 11}
			spec := one(manifest.LSLED11x44, slot)
			spec.FramePitch = pitch
			got := build(t, spec).Badge.Show.Slots[0].Picture.String()
			if want := checkered(pitch, 11, 0, 44).String(); got != want {
				t.Errorf("pitch %d, ink from column %d: got\n%swant\n%s", pitch, first, got, want)
			}
		}
	}
}

func TestShrunkFramesWarn(t *testing.T) {
	slot := manifest.Slot{Picture: pixels(checkered(48, 11, 0, 48))}
	slot.Tile = []int{48, 11}
	build(t, one(manifest.LSLED11x44, slot), `fit = "none"`)
	slot.Fit = manifest.FitNone
	got := build(t, one(manifest.LSLED11x44, slot)).Badge.Show.Slots[0].Picture.String()
	if want := checkered(48, 11, 0, 44).String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestStripOffItsPitchWarns(t *testing.T) {
	for _, tt := range []struct {
		model       manifest.Model
		pitch, rows int
		fix         string
	}{
		{manifest.M18, 48, 11, "tile = [48, 11]"},
		{manifest.LSLED11x44, 48, 12, "tile = [48, 12]"},
		{manifest.LSLED11x44, 44, 11, "tile = [44, 11]"},
		{manifest.LSLED12x48, 30, 12, "a frame in tile"},
	} {
		slot := manifest.Slot{Picture: pixels(checkered(tt.pitch, tt.rows, 0, 30)), Motion: codec.Animation}
		slot.Filter = manifest.FilterSmooth // so that the drawing is scaled as a file would be
		build(t, one(tt.model, slot), tt.fix)
		slot.Tile = []int{tt.pitch, tt.rows}
		if got := build(t, one(tt.model, slot)).Badge.Show.Slots[0].Picture.Width; got != 96 {
			t.Errorf("%+v: the strip has %d columns, want two frames of 48", tt, got)
		}
	}
	onPitch := manifest.Slot{Picture: pixels(checkered(48, 11, 0, 44)), Motion: codec.Animation}
	build(t, one(manifest.LSLED11x44, onPitch))
}
