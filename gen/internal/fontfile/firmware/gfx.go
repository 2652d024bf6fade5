package firmware

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// The types of Adafruit's gfxfont.h.
const (
	gfxFontType  = "GFXfont"
	gfxGlyphType = "GFXglyph"
)

// GFX returns the structs of an Adafruit GFX font.
func GFX() *Structs {
	return &Structs{
		title:     "Adafruit " + gfxFontType,
		fontType:  gfxFontType,
		glyphType: gfxGlyphType,
		decode:    decodeGFX,
	}
}

var (
	gfxFont  = layout{gfxFontType, []string{"*bitmap", "*glyph", "first", "last", "yAdvance"}}
	gfxGlyph = layout{gfxGlyphType, []string{"bitmapOffset", "width", "height", "xAdvance", "xOffset", "yOffset"}}
)

// decodeGFX reads a GFXfont.
func decodeGFX(w *walker, v *csource.Variable) (*Font, error) {
	header, err := readTable(w.file, v, gfxFont)
	if err != nil {
		return nil, err
	}
	bitmaps := w.bytes(header, "*bitmap")
	glyphs := w.table(header, "*glyph", gfxGlyph)
	if w.err != nil {
		return nil, w.err
	}
	if err := checkGFXHeader(header); err != nil {
		return nil, err
	}

	font := &Font{Name: v.Name}
	first := header.get(0, "first")
	codes := header.get(0, "last") - first + 1
	count := min(glyphs.count(), codes)
	if glyphs.count() != codes {
		const cause = "%s has %d glyphs for its %d codes, so only the first %d are read"
		warning := message.New(message.IgnoredInput, cause, v.Name, glyphs.count(), codes, count).
			WithFix("make its last code 0x%02X", first+glyphs.count()-1)
		font.Warnings = append(font.Warnings, warning)
	}
	packed, err := packGFX(glyphs, count, rune(first), bitmaps)
	if err != nil {
		return nil, damagedError(v, err)
	}
	if font.Font, err = gfx.DecodeFont(packed); err != nil {
		return nil, damagedError(v, err)
	}
	placeBaseline(font.Font, header.get(0, "yAdvance"))
	return font, nil
}

func checkGFXHeader(header *table) error {
	if header.count() > 1 {
		return message.New(message.Unsupported, "%s is not a plain %s", header.Name, gfxFontType).
			WithFix("write it as {bitmaps, glyphs, first, last, yAdvance}")
	}
	first, last := header.get(0, "first"), header.get(0, "last")
	if first < 0 || last < first || last >= maxCodes {
		return message.New(message.DamagedFile, "%s runs from code %d to %d", header.Name, first, last).
			WithFix("give it a first and a last from 0 to %d, in that order", maxCodes-1)
	}
	if err := limit.CheckDistances("a yAdvance", header.get(0, "yAdvance")); err != nil {
		return message.New(message.TooLarge, "%s %s", header.Name, err).WithFix("correct it")
	}
	return nil
}

// packGFX returns the first count glyphs of a table, in the form that the codec decodes.
func packGFX(glyphs *table, count int, first rune, bitmaps []byte) (*codec.PackedFont, error) {
	packed := &codec.PackedFont{Data: bitmaps}
	var budget limit.Budget
	for i := range count {
		// An offset written as 0xfb is -5 in its int8_t.
		x, y := int8(glyphs.get(i, "xOffset")), int8(glyphs.get(i, "yOffset"))
		g := codec.PackedGlyph{
			Code:    first + rune(i),
			Width:   glyphs.get(i, "width"),
			Height:  glyphs.get(i, "height"),
			Advance: glyphs.get(i, "xAdvance"),
			Offset:  image.Pt(int(x), int(y)-1), // the library's y = 0 is the last row above the baseline
		}
		if err := budget.Take(image.Pt(g.Width, g.Height), g.Offset, g.Advance); err != nil {
			return nil, message.Wrap("%#U %s", g.Code, err)
		}
		if pixels := g.Width * g.Height; pixels > 0 {
			g.Start = glyphs.get(i, "bitmapOffset")
			g.End = g.Start + gfx.Size(pixels, 1)
		}
		packed.Glyphs = append(packed.Glyphs, g)
	}
	return packed, nil
}

// placeBaseline sets the ascent and the descent, which a GFXfont does not record. Spare rows
// are shared between the top and the bottom of the line. If rows are lacking, the descent shrinks first.
func placeBaseline(font *codec.Font, lineHeight int) {
	var ink image.Rectangle
	for _, g := range font.Glyphs {
		ink = ink.Union(g.Trim().Bounds())
	}
	ascent, descent := max(-ink.Min.Y, 0), max(ink.Max.Y, 0)
	spare := lineHeight - ascent - descent
	font.Descent = max(descent+min(spare, (spare+1)/2), 0)
	font.Ascent = lineHeight - font.Descent
}
