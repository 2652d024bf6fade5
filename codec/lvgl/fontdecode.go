package lvgl

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
)

// Limits for decoding. With shared bitmaps and kerning classes, a small file can describe a huge font.
const (
	maxCodes = 1 << 17
	maxPairs = 1 << 22
)

// Decode returns the font as LVGL draws it: advances and kerning are rounded
// to pixels as LVGL rounds them. A font of 3 bits per pixel is returned with 4.
func (f *Font) Decode() (*codec.Font, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	found, err := f.mappings()
	if err != nil {
		return nil, err
	}
	font := &codec.Font{Ascent: f.LineHeight - f.BaseLine, Descent: f.BaseLine, Glyphs: make([]codec.Glyph, len(found))}
	if f.BPP > 1 {
		font.Depth = f.BPP + f.BPP%2 // 3 becomes 4
	}
	if f.UnderlineThickness > 0 {
		font.Underline = codec.Underline{Position: f.UnderlinePosition, Thickness: f.UnderlineThickness}
	}
	pixelsLeft := maxPixels
	for _, c := range found {
		g := f.Glyphs[c.id]
		if err := g.check(); err != nil {
			return nil, advice.New("%#U has the %s", c.code, err)
		}
		pixelsLeft -= g.Width * g.Height
		if pixelsLeft < 0 {
			return nil, fmt.Errorf("the glyphs have more than the %d pixels that are read", maxPixels)
		}
	}
	for i, c := range found {
		if font.Glyphs[i], err = f.decodeGlyph(c.code, f.Glyphs[c.id], font.BitsPerPixel()); err != nil {
			return nil, advice.New("%#U: %s", c.code, err)
		}
	}
	if font.Kerning, err = f.decodeKerning(found); err != nil {
		return nil, err
	}
	return font, nil
}

func (f *Font) check() error {
	switch {
	case !slices.Contains([]int{1, 2, 3, 4, 8}, f.BPP):
		return fmt.Errorf("bpp is %d, and LVGL has 1, 2, 3, 4 and 8", f.BPP)
	case f.Packing < Plain || f.Packing > Runs:
		return fmt.Errorf("bitmap_format is %d, and LVGL has 0, 1 and 2", f.Packing)
	case f.Stride < 0 || f.Stride > math.MaxUint8:
		return fmt.Errorf("stride is %d, and the field holds 0 to %d", f.Stride, math.MaxUint8)
	case len(f.Maps) > maxMaps:
		return fmt.Errorf("there are %d character maps, and cmap_num holds %d", len(f.Maps), maxMaps)
	case f.Classes != nil:
		return f.Classes.check(len(f.Glyphs))
	}
	return nil
}

func (c *Classes) check(glyphCount int) error {
	switch {
	case min(len(c.Left), len(c.Right)) < glyphCount || len(c.Values) < c.LeftCount*c.RightCount:
		return errors.New("a table of the kerning classes is too short")
	case glyphCount == 0:
		return nil
	case int(slices.Max(c.Left)) > c.LeftCount || int(slices.Max(c.Right)) > c.RightCount:
		return errors.New("a glyph is in a kerning class that the font does not have")
	}
	return nil
}

// A mapping is a code with the id of its glyph.
type mapping struct {
	code rune
	id   int
}

// mappings returns every code that has a glyph, sorted by code.
func (f *Font) mappings() ([]mapping, error) {
	var found []mapping
	decided := make([]bool, unicode.MaxRune+1)
	for i, m := range f.Maps {
		if err := m.check(); err != nil {
			return nil, advice.New("character map %d %s", i+1, err)
		}
		place := 0 // in m.Codes
		for offset := range m.Length {
			for place < len(m.Codes) && int(m.Codes[place]) < offset {
				place++
			}
			code := m.Start + rune(offset)
			// LVGL goes on to the later maps if a Format0Full map has a hole.
			hole := m.Kind == Format0Full && offset > 0 && m.IDs[offset] == 0
			if decided[code] || hole {
				continue
			}
			decided[code] = true
			switch id := m.id(offset, place); {
			case id >= len(f.Glyphs):
				return nil, fmt.Errorf("%#U has glyph %d, and there are %d", code, id, len(f.Glyphs))
			case len(found) == maxCodes:
				return nil, fmt.Errorf("the font has more than the %d characters that are read", maxCodes)
			case id > 0:
				found = append(found, mapping{code, id})
			}
		}
	}
	slices.SortFunc(found, func(a, b mapping) int { return cmp.Compare(a.code, b.code) })
	return found, nil
}

// check returns an error whose message continues the words "character map N".
func (m Map) check() error {
	switch {
	case m.Kind < Format0Full || m.Kind > SparseTiny:
		return fmt.Errorf("is of kind %d, and LVGL has 0 to 3", m.Kind)
	case m.Length == 0:
		return nil
	case m.Start < 0 || m.Length < 0 || m.Length > maxRange || m.Start > unicode.MaxRune+1-rune(m.Length):
		return fmt.Errorf("has %d codes from %d on, which are not all Unicode's", m.Length, m.Start)
	case m.Kind == Format0Full && len(m.IDs) < m.Length, m.Kind == SparseFull && len(m.IDs) < len(m.Codes):
		return errors.New("has too short a list of glyphs")
	case !slices.IsSorted(m.Codes):
		return errors.New("has its codes out of order")
	}
	return nil
}

// id returns the glyph id for the code m.Start+offset, or 0 if there is none.
// place is the index of the first entry of m.Codes that is at least offset.
func (m Map) id(offset, place int) int {
	switch {
	case m.Kind == Format0Tiny:
		return m.FirstGlyph + offset
	case m.Kind == Format0Full:
		return m.FirstGlyph + int(m.IDs[offset])
	case place == len(m.Codes) || int(m.Codes[place]) != offset:
		return 0
	case m.Kind == SparseFull:
		return m.FirstGlyph + int(m.IDs[place])
	}
	return m.FirstGlyph + place
}

// roundAdvance turns sixteenths into pixels.
func roundAdvance(advance int) int { return (max(advance, 0) + sixteenths/2) / sixteenths }

func (f *Font) decodeGlyph(code rune, g Glyph, depth int) (codec.Glyph, error) {
	glyph := codec.Glyph{Code: code, Advance: roundAdvance(g.Advance), Offset: image.Pt(g.X, -g.Y-g.Height)}
	coverage := image.NewAlpha(image.Rect(0, 0, g.Width, g.Height))
	if len(coverage.Pix) > 0 {
		if g.Start < 0 || g.Start > len(f.Bitmap) {
			return glyph, fmt.Errorf("its pixels are at byte %d, and the bitmaps have %d", g.Start, len(f.Bitmap))
		}
		if err := f.unpackLevels(coverage.Pix, g); err != nil {
			return glyph, err
		}
	}
	step := levelStep(depth)
	for i, v := range coverage.Pix {
		if f.BPP == 3 {
			v = v<<1 | v>>2 // widens 3 bits to 4
		}
		coverage.Pix[i] = v * step
	}
	glyph.SetCoverage(coverage)
	if depth == 1 {
		glyph.Coverage = nil
	}
	return glyph, nil
}

// decodeKerning returns a kerning pair for every two codes whose glyphs kern.
func (f *Font) decodeKerning(found []mapping) ([]codec.KernPair, error) {
	pairs := f.Pairs
	if f.Classes != nil {
		pairs = f.Classes.pairs()
	}
	if len(pairs) == 0 {
		return nil, nil
	}
	lefts, rights := f.groupByClass(found)
	var total int64
	for _, p := range pairs {
		total += int64(len(lefts[int(p.Left)])) * int64(max(len(rights[int(p.Right)]), 1))
	}
	if total > maxPairs {
		return nil, fmt.Errorf("the font has more than the %d kerning pairs that are read", maxPairs)
	}

	var kerning []codec.KernPair
	for _, p := range pairs {
		change := (int(p.Value) * f.KernScale) >> 4 // from 256ths of a pixel to sixteenths
		for _, left := range lefts[int(p.Left)] {
			// LVGL rounds after it has added the kerning to the advance.
			advance := f.Glyphs[left.id].Advance
			pixels := roundAdvance(advance+change) - roundAdvance(advance)
			if pixels == 0 {
				continue
			}
			for _, right := range rights[int(p.Right)] {
				kerning = append(kerning, codec.KernPair{Left: left.code, Right: right.code, Pixels: pixels})
			}
		}
	}
	slices.SortFunc(kerning, func(a, b codec.KernPair) int {
		return cmp.Or(a.Compare(b), cmp.Compare(a.Pixels, b.Pixels))
	})
	sameCodes := func(a, b codec.KernPair) bool { return a.Compare(b) == 0 }
	return slices.CompactFunc(kerning, sameCodes), nil
}

// groupByClass returns the members of each left and each right kerning class.
// In a font without classes, each glyph id counts as a class of its own.
func (f *Font) groupByClass(found []mapping) (lefts, rights map[int][]mapping) {
	lefts, rights = map[int][]mapping{}, map[int][]mapping{}
	for _, m := range found {
		left, right := m.id, m.id
		if c := f.Classes; c != nil {
			left, right = int(c.Left[m.id]), int(c.Right[m.id])
		}
		lefts[left] = append(lefts[left], m)
		rights[right] = append(rights[right], m)
	}
	return lefts, rights
}

// pairs lists the kerning as pairs that hold class numbers instead of glyph ids.
func (c *Classes) pairs() []Pair {
	var pairs []Pair
	for left := range min(c.LeftCount, math.MaxUint8) {
		for right := range min(c.RightCount, math.MaxUint8) {
			if v := c.Values[left*c.RightCount+right]; v != 0 {
				pairs = append(pairs, Pair{Left: uint16(left + 1), Right: uint16(right + 1), Value: v})
			}
		}
	}
	return pairs
}
