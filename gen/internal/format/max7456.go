package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

// MAX7456 describes the font of the MAX7456, a chip that draws an on-screen display (OSD)
// over a drone's video. It is the only OSD format, so it has no row.
func MAX7456() About { return About{Name: "max7456", Title: "MAX7456 characters", Screen: Video} }

// DeclareOSD declares the characters of an OSD font, in any language.
func DeclareOSD(b *decl.Block, data []byte) {
	if b.Language == decl.C {
		b.SetCall("max7456WriteNvm(i, {name}[i]);")
	} else {
		referToC(b, data, DeclareOSD)
	}
	var chars []decl.Part
	for char := range slices.Chunk(data, mcm.CharSize) {
		chars = append(chars, decl.Part{Label: fmt.Sprintf("0x%02X", len(chars)), Data: char})
	}
	b.Pixels("width", mcm.Width)
	b.Pixels("height", mcm.Height)
	count := b.Count("chars", len(chars))
	b.Add(decl.Bytes{
		Name:   b.Var(""),
		Parts:  slices.Values(chars),
		Length: strconv.Itoa(mcm.CharSize),
		Count:  count,
	})
	b.Count("size", len(data))
}
