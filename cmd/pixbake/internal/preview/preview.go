// Package preview shows built assets, in a terminal or on a web page. All that
// it draws is decoded from the encoded bytes, so it is what the device gets.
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

// facts returns a's size in pixels, its count, its format and its bytes.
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

// count writes 1 byte, or 1,024 bytes.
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

// playing says how a badge plays a slot.
func playing(slot codec.Slot) string {
	text := fmt.Sprintf("%s, speed %d", slot.Motion, slot.Speed)
	if slot.Blink {
		text += ", blink"
	}
	if slot.Border {
		text += ", border"
	}
	return text
}

// sample returns a line of text for which f has every glyph.
func sample(f *codec.Font) string {
	const (
		pangram   = "Sphinx of black quartz, judge my vow"
		maxGlyphs = 40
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
		if g.Code > ' ' && len(first) < maxGlyphs {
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
