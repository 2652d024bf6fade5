package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/flipper"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

func flipperStorage() Storage {
	return Storage{
		Compression: manifest.CompressFlipper, NoMask: true,
		Pack: func(m *EncodedPicture) (Stored, error) {
			icons := make([][]byte, len(m.Frames))
			for i, frame := range m.Frames {
				icons[i] = flipper.Encode(frame)
			}
			stored := compressed(m, slices.Concat(icons...))
			stored.Parts = icons
			return stored, nil
		},
		Unpack: func(m *EncodedPicture) (frames, _ [][]byte, err error) {
			frames = make([][]byte, len(m.Frames))
			rest := m.Data
			for i := 0; i < len(frames) && err == nil; i++ {
				frames[i], rest, err = flipper.Decode(rest, m.Format.Size(m.Width, m.Height))
			}
			return frames, nil, err
		},
		Code: Code[*EncodedPicture]{decl.C: flipperInC},
	}
}

func flipperInC(b *decl.Block, m *EncodedPicture) {
	// These are the names that the Flipper's own build gives an Icon, and that apps pass to every widget.
	isIcon := strings.HasPrefix(b.Name, "I_") || strings.HasPrefix(b.Name, "A_")
	_, count := declareSizes(b, m)
	data := b.Var("")
	if isIcon {
		data = b.Var("data")
	}
	b.Add(decl.Bytes{Name: data, Parts: decl.Frames(m.Parts, 0), Length: b.Count("packed_size", len(m.Data))})
	b.Entry = decl.Entry{Element: "uint8_t", Data: data}
	if count != "" || isIcon {
		b.Add(decl.Struct{Type: "uint8_t *const", Name: b.Var("frames"), Length: cmp.Or(count, "1"), Plain: true, Lines: func(text []byte) []byte {
			start := 0
			for _, icon := range m.Parts {
				text, start = fmt.Appendf(text, "  %s + %d,\n", data, start), start+len(icon)
			}
			return text
		}})
	}
	switch {
	case isIcon:
		declareFlipperIcon(b, m)
		return
	case count != "":
		b.Use("canvas_draw_bitmap(canvas, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {name}_frames[frame]);")
	default:
		b.Use("canvas_draw_bitmap(canvas, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {name});")
	}
	declareDelays(b, m)
}

func declareFlipperIcon(b *decl.Block, m *EncodedPicture) {
	b.Includes = []decl.Snippet{{File: "c", Name: "flipper icon"}}
	if len(m.Frames) > math.MaxUint8 {
		b.Fail("source", fmt.Errorf("it has %d frames, and an Icon holds %d; use fewer, or a name without I_ or A_", len(m.Frames), math.MaxUint8))
	}
	rate := 0
	if len(m.Frames) > 1 {
		rate = frameRate(m.DelaysMS())
		b.Use("canvas_draw_icon_animation(canvas, x, y, animation);\nDo this once: animation = icon_animation_alloc(&{name});")
	} else {
		b.Use("canvas_draw_icon(canvas, x, y, &{name});")
	}
	b.Add(decl.Struct{Type: "Icon", Name: b.Var(""), Plain: true, Lines: func(text []byte) []byte {
		return fmt.Appendf(text, "  /* width, height, frame_count, frame_rate, frames */\n  %s, %s, %d, %d, %s,\n",
			b.Const("width"), b.Const("height"), len(m.Frames), rate, b.Var("frames"))
	}})
}

// frameRate returns the frames a second, as a byte, that come nearest to the length of an animation.
// It is at least 1, since the firmware divides by it.
func frameRate(delaysMS []int) int {
	total := 0
	for _, delay := range delaysMS {
		total += delay
	}
	if total == 0 {
		return 1000 / SpriteDelay
	}
	return min(max((1000*len(delaysMS)+total/2)/total, 1), math.MaxUint8)
}
