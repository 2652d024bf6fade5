package format

import (
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/codec/ssd1306"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// ssd1306Pictures returns the row for pages. A page is a strip of 8 rows of
// pixels, stored as one byte for each column.
func ssd1306Pictures() []*Picture {
	pages := arrays{
		c:      "lit = {data}[y / 8 * {NAME}_WIDTH + x] >> y % 8 & 1;",
		golang: "display.SetBuffer({data}) // on a display of this size",
		python: blit("MONO_VLSB"),
		more:   drawPages,
		rust: "display.draw(&{data})?; // the ssd1306 crate, after set_draw_area\n" +
			`For embedded-graphics, set format = "gfx".`,
	}
	bit0OnTop := Picture{
		About: About{
			Name:    "ssd1306",
			Aliases: []string{"MONO_VLSB", "sh1106", "pcd8544"},
			Title:   "SSD1306 pages",
			For:     "SSD1306, SH1106 and PCD8544; TinyGo SetBuffer",
			Screen:  OLED,
		},
		FrameBuffer: "MONO_VLSB",
		Colors:      pixel.Mono,
		BitOrder:    manifest.LSBFirst,
		Storage:     pages.storage(),
		Compressed:  []Storage{pages.compressedStorage(pack.Pages)},
	}
	bit7OnTop := Picture{
		About:    About{Aliases: []string{"ssd1306-msb"}, Title: "pages with bit 7 on top"},
		BitOrder: manifest.MSBFirst,
		Storage:  arrays{c: "lit = {data}[y / 8 * {NAME}_WIDTH + x] >> (7 - y % 8) & 1;"}.storage(),
	}
	row := coded(ssd1306.Size, ssd1306.Encode, ssd1306.Decode, bit0OnTop)
	return []*Picture{row.reversible(mirrorBits, bit7OnTop)}
}

func ssd1306Font() *Font {
	return &Font{
		About: About{
			Name:    "ssd1306",
			Aliases: []string{"MONO_VLSB", "sh1106", "pcd8544"},
			Title:   "SSD1306 pages",
			For:     "SSD1306, SH1106 and PCD8544 drivers that draw pages",
			Screen:  OLED,
		},
		MaxCode: unicode.MaxRune,
		Encode:  fontEncoder(ssd1306.EncodeFont, ssd1306.DecodeFont, cellFontSize),
		Code: cells{
			c:           "glyph = {name}_glyph(code, &width); lit = glyph[y / 8 * width + x] >> y % 8 & 1;",
			python:      `{name}_draw(display, "text", x, y)`,
			frameBuffer: "MONO_VLSB",
			more:        drawText,
			lineSize:    func(g codec.PackedGlyph) int { return g.Width },
			columnSize:  func(height int) (int, int) { return ssd1306.Size(1, height), 1 },
			rustLit:     "data[y / 8 * width + x] & (1 << (y % 8)) != 0",
			goLit:       ssd1306GoLit,
		}.code(),
	}
}

const ssd1306GoLit = `
if g.Data[row/8*g.Width+column]&(1<<uint(row%8)) != 0 {
	$set
}`
