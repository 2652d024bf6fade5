package playlist_test

import (
	"image"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/playlist"
	"github.com/pixbake/pixbake/codec/lsled"
	"github.com/pixbake/pixbake/codec/m18"
	"github.com/pixbake/pixbake/testdata/need"
)

var codecs = map[string]struct {
	encode func(codec.Show) ([]byte, error)
	decode func([]byte) (codec.Show, error)
}{
	"m18":   {m18.Encode, m18.Decode},
	"lsled": {lsled.Encode, lsled.Decode},
}

var drawn = cmp.Transformer("String", (*codec.Bitmap).String)

func drawShow(t *rapid.T) codec.Show {
	rows := rapid.IntRange(11, 12).Draw(t, "rows")
	slot := rapid.Custom(func(t *rapid.T) codec.Slot {
		width := rapid.IntRange(1, 35).Draw(t, "width")
		return codec.Slot{
			Picture: &codec.Bitmap{
				Width:  width,
				Height: rows,
				Pix:    rapid.SliceOfN(rapid.Bool(), width*rows, width*rows).Draw(t, "pixels"),
			},
			Motion: rapid.SampledFrom(playlist.Motions[:]).Draw(t, "motion"),
			Speed:  rapid.IntRange(1, 8).Draw(t, "speed"),
			Blink:  rapid.Bool().Draw(t, "blink"),
			Border: rapid.Bool().Draw(t, "border"),
		}
	})
	return codec.Show{
		Brightness: rapid.IntRange(1, 4).Draw(t, "brightness"),
		Slots:      rapid.SliceOfN(slot, 1, 8).Draw(t, "slots"),
	}
}

func TestRoundTrip(t *testing.T) {
	for name, c := range codecs {
		t.Run(name, func(t *testing.T) {
			need.Rapid(t, func(t *rapid.T) {
				show := drawShow(t)
				payload, err := c.encode(show)
				if err != nil {
					t.Fatal(err)
				}
				got, err := c.decode(payload)
				if err != nil {
					t.Fatal(err)
				}
				for i, slot := range show.Slots {
					paddedWidth := (slot.Picture.Width + 7) &^ 7
					show.Slots[i].Picture = slot.Picture.Crop(image.Rect(0, 0, paddedWidth, slot.Picture.Height))
				}
				if !cmp.Equal(show, got) {
					t.Fatal(cmp.Diff(show, got, drawn))
				}
			})
		})
	}
}

func twoSlots() codec.Show {
	slot := codec.Slot{Picture: codec.NewBitmap(9, 12), Motion: codec.Left, Speed: 5}
	return codec.Show{Brightness: 4, Slots: []codec.Slot{slot, slot}}
}

func TestEncodeRefuses(t *testing.T) {
	for want, spoil := range map[string]func(*codec.Show){
		"there are 0 slots":                    func(s *codec.Show) { s.Slots = nil },
		"there are 9 slots":                    func(s *codec.Show) { s.Slots = make([]codec.Slot, 9) },
		"brightness is 0":                      func(s *codec.Show) { s.Brightness = 0 },
		"brightness is 5":                      func(s *codec.Show) { s.Brightness = 5 },
		"slot 2 has no picture":                func(s *codec.Show) { s.Slots[1].Picture = nil },
		"slot 1 has no picture":                func(s *codec.Show) { s.Slots[0].Picture = codec.NewBitmap(0, 12) },
		"slot 1 has 13 rows":                   func(s *codec.Show) { s.Slots[0].Picture = codec.NewBitmap(8, 13) },
		"slot 2 has 11 rows, and slot 1":       func(s *codec.Show) { s.Slots[1].Picture = codec.NewBitmap(8, 11) },
		"slot 2 has speed 0":                   func(s *codec.Show) { s.Slots[1].Speed = 0 },
		"slot 2 has speed 9":                   func(s *codec.Show) { s.Slots[1].Speed = 9 },
		`slot 1 has the unknown motion "spin"`: func(s *codec.Show) { s.Slots[0].Motion = "spin" },
	} {
		for name, c := range codecs {
			show := twoSlots()
			spoil(&show)
			if _, err := c.encode(show); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", name, err, want)
			}
		}
	}
}

// FuzzDecode checks that every payload that decodes is a show that a badge can play.
func FuzzDecode(f *testing.F) {
	for _, c := range codecs {
		payload, err := c.encode(twoSlots())
		if err != nil {
			f.Fatal(err)
		}
		f.Add(payload)
	}
	f.Fuzz(func(t *testing.T, payload []byte) {
		for name, c := range codecs {
			show, err := c.decode(payload)
			if err != nil {
				continue
			}
			clean, err := c.encode(show)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if again, err := c.decode(clean); err != nil || !cmp.Equal(show, again) {
				t.Fatalf("%s: %v\n%s", name, err, cmp.Diff(show, again, drawn))
			}
		}
	})
}
