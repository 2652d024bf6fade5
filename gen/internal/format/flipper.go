package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/flipper"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// flipperStorage returns the compression of the Flipper Zero's icons. Each frame is compressed separately.
func flipperStorage() Storage {
	return Storage{
		Compression: manifest.CompressFlipper,
		NoMask:      true,
		Pack:        packFlipper,
		Unpack:      unpackFlipper,
		Code:        Code[*EncodedPicture]{decl.C: flipperInC},
	}
}

func packFlipper(pic *EncodedPicture) (Stored, error) {
	frames := make([][]byte, len(pic.Frames))
	for i, frame := range pic.Frames {
		frames[i] = flipper.Encode(frame)
	}
	stored := storedCompressed(pic, slices.Concat(frames...))
	stored.Parts = frames
	return stored, nil
}

func unpackFlipper(pic *EncodedPicture) (frames, masks [][]byte, err error) {
	frames = make([][]byte, len(pic.Frames))
	frameSize := pic.Format.Size(pic.Width, pic.Height)
	rest := pic.Data
	for i := range frames {
		frames[i], rest, err = flipper.Decode(rest, frameSize)
		if err != nil {
			return nil, nil, err
		}
	}
	return frames, nil, nil
}

func flipperInC(b *decl.Block, pic *EncodedPicture) {
	declareSizes(b, pic)
	// The Flipper's own build names each Icon struct I_name, or A_name if it is animated,
	// and apps pass these names to its widgets. An asset with such a name must be an Icon too.
	if strings.HasPrefix(b.Name, "I_") || strings.HasPrefix(b.Name, "A_") {
		declareFlipperIcon(b, pic)
		return
	}
	data := b.Var("")
	declareFlipperData(b, pic, data)
	if len(pic.Frames) > 1 {
		declareFlipperFrames(b, pic, data)
		b.SetCall("canvas_draw_bitmap(canvas, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {name}_frames[frame]);")
	} else {
		b.SetCall("canvas_draw_bitmap(canvas, x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {name});")
	}
	declareDelays(b, pic)
}

// declareFlipperData declares the compressed frames as one array with the given name.
func declareFlipperData(b *decl.Block, pic *EncodedPicture, name string) {
	size := b.Count("packed_size", len(pic.Data))
	b.Add(decl.Bytes{Name: name, Parts: decl.Frames(pic.Parts, 0), Length: size})
	b.Entry = decl.Entry{Element: "uint8_t", Data: name}
}

// declareFlipperFrames declares an array of pointers to the frames in the array named data.
func declareFlipperFrames(b *decl.Block, pic *EncodedPicture, data string) {
	length := "1"
	if len(pic.Frames) > 1 {
		length = b.Const("frames")
	}
	b.Add(decl.Struct{
		Type:           "uint8_t *const",
		Name:           b.Var("frames"),
		Length:         length,
		OrdinaryMemory: true,
		Lines: func(text []byte) []byte {
			start := 0
			for _, frame := range pic.Parts {
				text = fmt.Appendf(text, "  %s + %d,\n", data, start)
				start += len(frame)
			}
			return text
		},
	})
}

func declareFlipperIcon(b *decl.Block, pic *EncodedPicture) {
	const maxFrames = math.MaxUint8
	frames := len(pic.Frames)
	if frames > maxFrames {
		problem := message.New(message.FormatLimit, "it has %d frames, and an Icon holds %d", frames, maxFrames)
		b.Fail("source", problem.WithFix("use fewer, or a name without I_ or A_"))
	}
	b.Includes = []decl.Snippet{{File: "c", Name: "flipper icon"}}
	declareFlipperData(b, pic, b.Var("data"))
	declareFlipperFrames(b, pic, b.Var("data"))

	rate := 0
	if frames > 1 {
		rate = flipperFrameRate(pic.DelaysMS())
		b.SetCall("canvas_draw_icon_animation(canvas, x, y, animation);\n" +
			"Do this once: animation = icon_animation_alloc(&{name});")
	} else {
		b.SetCall("canvas_draw_icon(canvas, x, y, &{name});")
	}
	b.Add(decl.Struct{
		Type:           "Icon",
		Name:           b.Var(""),
		OrdinaryMemory: true,
		Lines: func(text []byte) []byte {
			text = append(text, "  /* width, height, frame_count, frame_rate, frames */\n"...)
			return fmt.Appendf(text, "  %s, %s, %d, %d, %s,\n",
				b.Const("width"), b.Const("height"), frames, rate, b.Var("frames"))
		},
	})
}

// flipperFrameRate returns an animation's average number of frames per second, rounded.
// The result fits in a byte, and is at least 1 because the firmware divides by it.
func flipperFrameRate(delaysMS []int) int {
	const msPerSecond = 1000
	totalMS := 0
	for _, delay := range delaysMS {
		totalMS += delay
	}
	if totalMS == 0 {
		return msPerSecond / SpriteDelay
	}
	rate := (msPerSecond*len(delaysMS) + totalMS/2) / totalMS
	return min(max(rate, 1), math.MaxUint8)
}
