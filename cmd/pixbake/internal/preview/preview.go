// Package preview shows built assets in a terminal or on a web page.
//
// Everything that it draws is decoded from an asset's encoded bytes, so the preview shows
// what the device receives.
//
// [Terminal.Print] lays out the terminal preview (terminal.go), sets text in an asset's font
// (typeset.go), and draws pixels as half-block characters (blocks.go). [Page] embeds the assets
// as JSON (model.go) in one HTML file, where the scripts in the web folder draw them.
package preview

import (
	"fmt"
	"image"
	"image/draw"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// facts returns the parts of an asset's summary line, such as "16x16", "4 frames", "gfx" and "128 bytes".
func facts(a *gen.Asset) []string {
	list := []string{fmt.Sprintf("%dx%d", a.Width, a.Height)}
	switch {
	case a.Kind == manifest.KindFont:
		list = append(list, count(a.Count, "glyph"))
	case a.Kind == manifest.KindOSD:
		list = append(list, count(a.Count, "character"))
	case a.Kind == manifest.KindBadge:
		list = append(list, count(a.Count, "slot"), fmt.Sprint("brightness ", a.Show.Brightness))
	case a.Count > 1:
		list = append(list, count(a.Count, "frame"))
	}
	if a.Format == "" {
		return append(list, "no format")
	}
	return append(list, a.Format, count(a.Size, "byte"))
}

// count returns a number with its noun: "1 byte", "1,024 bytes".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + noun + "s"
}

// describePlayback returns how a badge plays a slot, such as "left, speed 5, blink".
func describePlayback(slot codec.Slot) string {
	text := fmt.Sprintf("%s, speed %d", slot.Motion, slot.Speed)
	if slot.Blink {
		text += ", blink"
	}
	if slot.Border {
		text += ", border"
	}
	return text
}

// sampleText returns a line of text that uses only glyphs of f. It prefers a pangram,
// and otherwise lists the font's first visible characters.
func sampleText(f *codec.Font) string {
	const (
		pangram   = "Sphinx of black quartz, judge my vow"
		maxLength = 40
	)
	lacks := func(r rune) bool {
		_, ok := f.Glyph(r)
		return !ok
	}
	for _, text := range []string{pangram + "! 0123456789", pangram, strings.ToUpper(pangram)} {
		if !strings.ContainsFunc(text, lacks) {
			return text
		}
	}
	var first []rune
	for _, g := range f.Glyphs {
		if g.Code > ' ' && len(first) < maxLength {
			first = append(first, g.Code)
		}
	}
	return string(first)
}

// grid joins tiles of one size, row by row.
func grid(tiles []image.Image, columns int) image.Image {
	size := tiles[0].Bounds().Size()
	rows := (len(tiles) + columns - 1) / columns
	joined := image.NewNRGBA(image.Rect(0, 0, columns*size.X, rows*size.Y))
	for i, tile := range tiles {
		at := image.Pt(i%columns*size.X, i/columns*size.Y)
		draw.Draw(joined, image.Rectangle{at, at.Add(size)}, tile, tile.Bounds().Min, draw.Src)
	}
	return joined
}
