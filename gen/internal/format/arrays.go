package format

import (
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/manifest"
)

// arrays describes the most common storage: one array for the frames and one for the masks.
// It can be written in every language.
type arrays struct {
	// These are the draw calls, as patterns for [decl.Block.SetCall], with two more placeholders:
	//
	//	{data}   the bytes of one frame
	//	{mask}   an extra argument with the frame's mask, or nothing if there is no mask
	//
	// c is required. For a format that no library draws, it shows how to read the pixel at (x, y).
	// The others may be empty, and the comment in that language then quotes c.
	c, golang, python, rust string
	// cInRAM replaces c, if set, when the data is not in program memory.
	cInRAM string
	// constMeansProgmem reports whether the C++ function is overloaded to read a const array
	// from program memory, as in Adafruit GFX. An array in RAM must then not be const.
	constMeansProgmem bool
	// sketch prints the C array in the style of Arduino sketches.
	sketch bool
	// more, if set, adds the format's other declarations.
	more func(*decl.Block, *EncodedPicture)
}

func (a arrays) storage() Storage { return Storage{Code: inEveryLanguage(a.declare)} }

func (a arrays) declare(b *decl.Block, pic *EncodedPicture) {
	a.setCall(b, pic)
	b.RequestProgmem(pic.Progmem)
	if !pic.Format.Progmem {
		b.ExplainProgmem()
	}
	frameSize, frameCount := declareSizes(b, pic)
	mutable := a.constMeansProgmem && !b.Progmem

	frames := decl.Bytes{
		Name:    b.Var(""),
		Parts:   decl.Frames(pic.Frames, pic.Format.RowSize(pic.Width)),
		Length:  frameSize,
		Count:   frameCount,
		Words:   pic.Format.Words,
		Sketch:  a.sketch,
		Mutable: mutable,
	}
	b.Add(frames)
	b.Entry = decl.Entry{Element: frames.Element(), Data: frames.Name, Nested: len(pic.Frames) > 1, Mutable: mutable}

	if pic.Masks != nil {
		maskFormat := pic.Format.MaskFormat()
		maskSize := b.Count("mask_size", len(pic.Masks[0]))
		masks := decl.Bytes{
			Name:    b.Var("mask"),
			Parts:   decl.Frames(pic.Masks, maskFormat.RowSize(pic.Width)),
			Length:  maskSize,
			Count:   frameCount,
			Mutable: mutable,
		}
		b.Explain(fmt.Sprintf("%s has a set bit for each opaque pixel, in %s.", masks.Name, maskFormat.Title))
		b.Add(masks)
		b.Entry.Mask = masks.Name
	}
	declareDelays(b, pic)
	if a.more != nil {
		a.more(b, pic)
	}
}

const embeddedGraphicsFormats = "embedded-graphics reads only gfx, gray2, gray4, gray8, rgb565 and rgb888, " +
	"with the high bits first."

// setCall sets the draw call of b.
func (a arrays) setCall(b *decl.Block, pic *EncodedPicture) {
	call := a.pattern(b.Language, pic.Progmem)
	if call == "" {
		referToC(b, pic, a.setCall)
		if b.Language == decl.Rust {
			b.Comment = append(b.Comment, embeddedGraphicsFormats)
		}
		return
	}
	var subscript, mask string
	if len(pic.Frames) > 1 {
		subscript = "[frame]"
	}
	if pic.Masks != nil {
		mask = ", {name}_mask" + subscript
	}
	data := "{name}" + subscript
	if b.Options.GoType == manifest.GoString {
		data = "[]byte(" + data + ")"
	}
	call = strings.ReplaceAll(call, "{data}", data)
	call = strings.ReplaceAll(call, "{mask}", mask)
	b.SetCall(call)
}

// pattern returns the pattern of the draw call in a language, or "" if there is none.
func (a arrays) pattern(language decl.Language, progmem bool) string {
	switch language {
	case decl.Go:
		return a.golang
	case decl.Python:
		return a.python
	case decl.Rust:
		return a.rust
	}
	if !progmem && a.cInRAM != "" {
		return a.cInRAM
	}
	return a.c
}

// declareSizes declares the width, the height, the bytes in a frame, and the number of frames.
// It returns the names of the last two constants. For a single frame, frameCount is empty.
func declareSizes(b *decl.Block, pic *EncodedPicture) (frameSize, frameCount string) {
	return declareFrameSizes(b, pic, len(pic.Frames[0]))
}

// declareFrameSizes is [declareSizes] for a storage that pads each frame to so many bytes.
func declareFrameSizes(b *decl.Block, pic *EncodedPicture, bytes int) (frameSize, frameCount string) {
	b.Pixels("width", pic.Width)
	b.Pixels("height", pic.Height)
	frameSize = b.Count("size", bytes)
	if len(pic.Frames) > 1 {
		frameCount = b.Count("frames", len(pic.Frames))
	}
	return frameSize, frameCount
}

// declareDelays declares the table of delays, if pic is an animation.
func declareDelays(b *decl.Block, pic *EncodedPicture) {
	delays := pic.DelaysMS()
	if delays == nil {
		return
	}
	table := decl.Table{
		Name:           b.Var("delays_ms"),
		Values:         delays,
		ElementSize:    4,
		Length:         b.Const("frames"),
		OrdinaryMemory: true,
	}
	switch b.Language {
	case decl.C:
		table.ElementSize = max(decl.UintSize(delays...), 2) // uint16_t, unless a delay needs more
	case decl.Go:
		b.Explain(table.Name + " says how long each frame stays.")
	}
	b.Add(table)
}

// frameNumber returns the frame number to pass in a draw call: a variable if pic has several frames, and else 0.
func frameNumber(pic *EncodedPicture) string {
	if len(pic.Frames) > 1 {
		return "frame"
	}
	return "0"
}

// blit returns MicroPython's draw call. mode is a constant of framebuf, such as "MONO_VLSB".
func blit(mode string) string {
	frameBuffer := "framebuf.FrameBuffer(bytearray({data}), {NAME}_WIDTH, {NAME}_HEIGHT, framebuf." + mode + ")"
	return "display.blit(" + frameBuffer + ", x, y)"
}

// imageRaw returns the draw call of embedded-graphics 0.8. imageType is a type such as "ImageRaw::<Gray2>".
func imageRaw(imageType string) string {
	return "Image::new(&" + imageType + "::new(&{data}, {NAME}_WIDTH), top_left).draw(&mut display)?;"
}

// tinygoImage returns the draw call of TinyGo's drivers. pixelType is a type such as "Monochrome".
func tinygoImage(pixelType string) string {
	img := "pixel.NewImageFromBytes[pixel." + pixelType + "]({NAME}Width, {NAME}Height, {data})"
	return "display.DrawBitmap(x, y, " + img + ")"
}
