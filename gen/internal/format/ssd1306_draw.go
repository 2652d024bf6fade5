package format

import (
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// This file implements an output's draw key, which adds C functions
// that draw ssd1306 pictures and text into a frame buffer.

// drawable returns the picture format that the draw key supports.
func drawable() *Picture { return mustFind("ssd1306") }

// SuggestForDraw returns the name of a format that the draw key supports.
func SuggestForDraw() string { return drawable().Name }

// DrawConflict explains why the draw key wrote no function for the picture
// called name, and returns the picture's key that is to blame. The problem is
// nil if the picture's format has no draw function with any keys.
func (pic *EncodedPicture) DrawConflict(name string) (key string, problem *message.Problem) {
	draw := message.Key("draw")
	supported := drawable()
	switch pic.Format {
	case supported:
		return "compress", message.New(message.ConflictingKeys, "%s cannot draw %s, which is compressed", draw, name).
			WithFix("remove %s", message.Key("compress"))
	case supported.Reversed:
		return "bit_order", message.New(message.ConflictingKeys,
			"%s cannot draw %s, whose bits are in the other order", draw, name).
			WithFix("set %s", message.Set("bit_order", supported.BitOrder))
	}
	return "", nil
}

// drawnPicture is the data of the template "picture" in pages.tmpl.
type drawnPicture struct {
	Name, Upper string
	// Data and Mask are C expressions for the bytes of one frame.
	Data, Mask      string
	Frames, Progmem bool
}

// pagesLocals lists the parameters of a picture's draw function in pages.tmpl.
const pagesLocals = "buffer frame height width x y"

// drawPages declares the draw function of a picture.
func drawPages(b *decl.Block, _ *EncodedPicture) {
	if !b.Options.Draw {
		return
	}
	var alias arrayAlias
	frameIndex, frameArgument := "", ""
	if b.Entry.Nested {
		alias.FrameSize = b.Const("size")
		frameIndex, frameArgument = "[frame]", ", frame"
	}
	data := alias.declare(b, pagesLocals)
	picture := drawnPicture{
		Name:    b.Name,
		Upper:   b.Const(""),
		Data:    data + frameIndex,
		Mask:    "NULL",
		Frames:  b.Entry.Nested,
		Progmem: b.Progmem,
	}
	if b.Entry.Mask != "" {
		picture.Mask = b.Entry.Mask + frameIndex
	}
	addDraw(b, frameArgument, decl.Snippet{File: "pages", Name: "picture", Data: picture})
}

// drawText declares the functions that draw and measure text in a font.
func drawText(b *decl.Block, f *cellFont) {
	if !b.Options.Draw {
		return
	}
	b.Claim(b.Func("text_width"))
	shareUTF8(b)
	addDraw(b, `, "text"`, decl.Snippet{File: "pages", Name: "text", Data: f})
}

// addDraw declares NAME_draw and makes it the draw call. moreArguments follows x and y in the call.
func addDraw(b *decl.Block, moreArguments string, function decl.Snippet) {
	b.Draws = true
	b.Headers = []string{"stddef.h"}
	name := b.Claim(b.Func("draw"))
	b.SetCall(name + "(buffer, width, height, x, y" + moreArguments + ");")
	shareByte(b)
	b.Share("blit", decl.Snippet{File: "pages", Name: "blit"})
	b.Add(function)
}
