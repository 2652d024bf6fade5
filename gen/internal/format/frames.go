package format

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

// arrays describes the commonest storage: an array of frames and one of masks, in every language.
type arrays struct {
	// These are patterns for [decl.Block.Use]. In them {data} stands for a frame's
	// bytes, and {mask} for a further argument that a picture with a mask has.
	// Where no library has a draw call, c reads the pixel at (x, y), and the others are empty.
	c, golang, python, rust string
	// cInRAM is the call without progmem, where that differs.
	cInRAM string
	// overloaded is whether the draw call takes const to mean program memory.
	overloaded bool
	// sketch is as in [decl.Bytes].
	sketch bool
	// more, if set, declares what else the format has.
	more func(*decl.Block, *EncodedPicture)
}

func (a arrays) storage() Storage { return Storage{Code: inEveryLanguage(a.declare)} }

func (a arrays) declare(b *decl.Block, m *EncodedPicture) {
	a.use(b, m)
	b.Place(m.Progmem, m.Format.Progmem)
	size, count := declareSizes(b, m)
	frames := decl.Bytes{
		Name: b.Var(""), Parts: decl.Frames(m.Frames, m.Format.Line(m.Width)), Length: size, Count: count,
		Words: m.Format.Words, Sketch: a.sketch, Mutable: a.overloaded && !b.Progmem,
	}
	b.Add(frames)
	b.Entry = decl.Entry{Element: frames.Element(), Data: frames.Name, Nested: count != "", Mutable: frames.Mutable}
	if m.Masks != nil {
		f := m.Format.MaskFormat()
		b.Entry.Mask = b.Var("mask")
		b.Explain(fmt.Sprintf("%s has a set bit for each opaque pixel, in %s.", b.Entry.Mask, f.Title))
		b.Add(decl.Bytes{
			Name: b.Entry.Mask, Parts: decl.Frames(m.Masks, f.Line(m.Width)),
			Length: b.Count("mask_size", len(m.Masks[0])), Count: count, Mutable: frames.Mutable,
		})
	}
	declareDelays(b, m)
	if a.more != nil {
		a.more(b, m)
	}
}

func (a arrays) use(b *decl.Block, m *EncodedPicture) {
	frame, mask := "", ""
	if len(m.Frames) > 1 {
		frame = "[frame]"
	}
	if m.Masks != nil {
		mask = ", {name}_mask" + frame
	}
	data := "{name}" + frame
	if b.Options.GoType == manifest.GoString {
		data = "[]byte(" + data + ")"
	}
	call := a.call(b.Language, m.Progmem)
	if call != "" {
		b.Use(strings.ReplaceAll(strings.ReplaceAll(call, "{data}", data), "{mask}", mask))
		return
	}
	referToC(b, m, a.use)
	if b.Language == decl.Rust {
		b.Comment = append(b.Comment, "embedded-graphics reads only gfx, gray2, gray4, gray8, rgb565 and rgb888, with the high bits first.")
	}
}

func (a arrays) call(language decl.Language, progmem bool) string {
	switch {
	case language == decl.Go:
		return a.golang
	case language == decl.Python:
		return a.python
	case language == decl.Rust:
		return a.rust
	case progmem:
		return a.c
	}
	return cmp.Or(a.cInRAM, a.c)
}

// declareSizes declares what every picture has. It returns the names of the
// bytes in a frame, and of the number of frames, which a still lacks.
func declareSizes(b *decl.Block, m *EncodedPicture) (size, count string) {
	b.Pixels("width", m.Width)
	b.Pixels("height", m.Height)
	size = b.Count("size", len(m.Frames[0]))
	if len(m.Frames) > 1 {
		count = b.Count("frames", len(m.Frames))
	}
	return size, count
}

// SpriteDelay is the milliseconds of frames that have no delay, where a format or a GIF needs one.
const SpriteDelay = 100

// DelaysMS returns the milliseconds of each frame, or nil if m is no animation.
func (m *EncodedPicture) DelaysMS() []int {
	if len(m.Frames) == 1 {
		return nil
	}
	var delays []int
	for _, d := range m.Delays {
		delays = append(delays, int(d.Milliseconds()))
	}
	return delays
}

func declareDelays(b *decl.Block, m *EncodedPicture) {
	delays := m.DelaysMS()
	if delays == nil {
		return
	}
	table := decl.Table{Name: b.Var("delays_ms"), Values: delays, Size: 4, Length: b.Const("frames"), Plain: true}
	switch b.Language {
	case decl.C:
		table.Size = max(decl.UintSize(delays...), 2)
	case decl.Go:
		b.Explain(table.Name + " says how long each frame stays.")
	}
	b.Add(table)
}

// blit returns MicroPython's call for a constant of framebuf.
func blit(mode string) string {
	return "display.blit(framebuf.FrameBuffer(bytearray({data}), {NAME}_WIDTH, {NAME}_HEIGHT, framebuf." + mode + "), x, y)"
}

// imageRaw returns the call of embedded-graphics 0.8 for one of its types.
func imageRaw(kind string) string {
	return "Image::new(&" + kind + "::new(&{data}, {NAME}_WIDTH), top_left).draw(&mut display)?;"
}
