package format

import (
	"encoding/binary"
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec/indexed"
	"github.com/pixbake/pixbake/codec/rgb"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// indexedPicture returns a row whose pixels are indexes into a palette of RGB565 colours.
func indexedPicture(depth indexed.Depth) *Picture {
	const (
		lovyanCall = "lcd.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, " +
			"lgfx::palette_%dbit, (const lgfx::rgb565_t *){name}_palette);"
		eSPICall = "tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, false, (uint16_t *){name}_palette);"
	)
	bits := int(depth)
	libraries := "LovyanGFX"
	call := fmt.Sprintf(lovyanCall, bits)
	if depth == indexed.Bits4 {
		libraries = "TFT_eSPI and LovyanGFX"
		call = eSPICall + "\nThat is TFT_eSPI's. In LovyanGFX: " + call
	}
	storage := arrays{
		c: call,
		more: func(b *decl.Block, pic *EncodedPicture) {
			noteUnusedMask(b, pic)
			declarePalette(b, pic)
		},
	}.storage()
	storage.Pack = packWithPalette

	return coded(depth.Size, depth.Encode, depth.Decode, Picture{
		About: About{
			Name:   fmt.Sprintf("indexed%d", bits),
			Title:  fmt.Sprintf("%d-bit indexes", bits),
			For:    fmt.Sprintf("TFTs, in %d colours; pushImage of %s", 1<<bits, libraries),
			Screen: TFT,
		},
		Colors:  pixel.PaletteOf(bits, pixel.RGB565),
		Storage: storage,
	})
}

// showPalette is the Show of a row whose frames do not contain their palette.
func showPalette(pic *EncodedPicture, frame image.Image) {
	if paletted, ok := frame.(*image.Paletted); ok && pic.Palette != nil {
		paletted.Palette = pic.Palette
	}
}

// paletteBytes returns the palette as big-endian RGB565 colours.
func paletteBytes(pic *EncodedPicture) []byte {
	row := image.NewRGBA(image.Rect(0, 0, len(pic.Palette), 1))
	for i, entry := range pic.Palette {
		row.Set(i, 0, entry)
	}
	return rgb.Bits565.Encode(row)
}

// packWithPalette puts the palette last, so that a .bin file starts with the indexes.
func packWithPalette(pic *EncodedPicture) (Stored, error) {
	indexes := slices.Clip(packPlain(pic).Data) // clipped, so that append cannot write into the frames' array
	return storedAs(append(indexes, paletteBytes(pic)...)), nil
}

func declarePalette(b *decl.Block, pic *EncodedPicture) {
	// An entry of an index has no field for a palette.
	if pic.Index != "" && len(pic.Spec.Palette) == 0 {
		problem := message.New(message.ConflictingKeys, "its pictures each have a palette, and the table lists none").
			WithFix("set %s, or remove %s", message.Set("palette", "shared"), message.Key("index"))
		b.Fail("index", problem)
	}
	const colorSize = 2
	count := b.Count("colors", len(pic.Palette))
	table := decl.Table{
		Name:           b.Var("palette"),
		ElementSize:    colorSize,
		Hex:            true,
		Length:         count,
		OrdinaryMemory: true, // the libraries read a palette as ordinary memory
	}
	for entry := range slices.Chunk(paletteBytes(pic), colorSize) {
		table.Values = append(table.Values, int(binary.BigEndian.Uint16(entry)))
	}
	b.Explain(table.Name + " has the RGB565 colour of each index.")
	b.Add(table)
}
