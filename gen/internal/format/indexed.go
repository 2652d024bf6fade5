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

func indexedPicture(depth indexed.Depth) *Picture {
	bits, libraries := int(depth), "LovyanGFX"
	call := fmt.Sprintf("lcd.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, lgfx::palette_%dbit, (const lgfx::rgb565_t *){name}_palette);", bits)
	if depth == indexed.Bits4 {
		libraries = "TFT_eSPI and LovyanGFX"
		call = "tft.pushImage(x, y, {NAME}_WIDTH, {NAME}_HEIGHT, {data}, false, (uint16_t *){name}_palette);\nThat is TFT_eSPI's. In LovyanGFX: " + call
	}
	storage := arrays{c: call, more: func(b *decl.Block, m *EncodedPicture) {
		noteUnusedMask(b, m)
		declarePalette(b, m)
	}}.storage()
	storage.Pack = packWithPalette
	return coded(depth.Size, depth.Encode, depth.Decode, Picture{
		About: About{
			Name: fmt.Sprintf("indexed%d", bits), Title: fmt.Sprintf("%d-bit indexes", bits),
			For: fmt.Sprintf("TFTs, in %d colours; pushImage of %s", 1<<bits, libraries), Screen: TFT,
		},
		Colors: pixel.PaletteOf(bits, pixel.RGB565), Storage: storage,
	})
}

// showPalette is [Picture.Show] for indexes whose colours are kept apart.
func showPalette(m *EncodedPicture, frame image.Image) {
	if indexes, ok := frame.(*image.Paletted); ok && m.Palette != nil {
		indexes.Palette = m.Palette
	}
}

// paletteBytes returns the palette as a row of RGB565 pixels.
func paletteBytes(m *EncodedPicture) []byte {
	row := image.NewRGBA(image.Rect(0, 0, len(m.Palette), 1))
	for i, entry := range m.Palette {
		row.Set(i, 0, entry)
	}
	return rgb.Bits565.Encode(row)
}

// packWithPalette puts the palette last, so that the indexes start a file.
func packWithPalette(m *EncodedPicture) (Stored, error) {
	stored, err := gather(m)
	stored.Data = append(slices.Clip(stored.Data), paletteBytes(m)...)
	stored.Size = len(stored.Data)
	return stored, err
}

func declarePalette(b *decl.Block, m *EncodedPicture) {
	if m.Index != "" && len(m.Spec.Palette) == 0 {
		b.Fail("index", message.Errorf("its pictures each have a palette, and the table lists none; set %s, or remove %s", message.Set("palette", "shared"), message.Key("index")))
	}
	// Libraries read a palette straight from memory, so it stays out of PROGMEM.
	table := decl.Table{Name: b.Var("palette"), Size: 2, Hex: true, Length: b.Count("colors", len(m.Palette)), Plain: true}
	for entry := range slices.Chunk(paletteBytes(m), 2) {
		table.Values = append(table.Values, int(binary.BigEndian.Uint16(entry)))
	}
	b.Explain(table.Name + " has the RGB565 colour of each index.")
	b.Add(table)
}
