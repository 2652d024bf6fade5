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
)

// Shared bitmaps and kerning classes let a small font stand for very much.
const (
	maxCodes = 1 << 17
	maxPairs = 1 << 22
)

// Decode returns the font as LVGL draws it: advances and kerning are rounded
// to pixels in its way. A font of 3 bits a pixel comes back with 4.
func (f *Font) Decode() (*codec.Font, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	found, err := f.codes()
	if err != nil {
		return nil, err
	}
	font := &codec.Font{Ascent: f.LineHeight - f.BaseLine, Descent: f.BaseLine, Glyphs: make([]codec.Glyph, len(found))}
	if f.BPP > 1 {
		font.Depth = f.BPP + f.BPP%2
	}
	room := maxPixels
	for _, c := range found {
		g := f.Glyphs[c.id]
		if err := g.check(); err != nil {
			return nil, fmt.Errorf("%#U has the %w", c.code, err)
		}
		room -= g.Width * g.Height
		if room < 0 {
			return nil, fmt.Errorf("the glyphs have more than the %d pixels that are read", maxPixels)
		}
	}
	for i, c := range found {
		if font.Glyphs[i], err = f.decodeGlyph(c.code, f.Glyphs[c.id], font.BitsPerPixel()); err != nil {
			return nil, fmt.Errorf("%#U: %w", c.code, err)
		}
	}
	if font.Kerning, err = f.decodeKerning(found); err != nil {
		return nil, err
	}
	return font, nil
}

func (f *Font) check() error {
	switch c := f.Classes; {
	case f.BPP < 1 || f.BPP > 4 && f.BPP != 8:
		return fmt.Errorf("bpp is %d, and LVGL has 1, 2, 3, 4 and 8", f.BPP)
	case f.Packing < Plain || f.Packing > Runs:
		return fmt.Errorf("bitmap_format is %d, and LVGL has 0, 1 and 2", f.Packing)
	case f.Stride < 0 || f.Stride > math.MaxUint8:
		return fmt.Errorf("stride is %d, and the field holds 0 to %d", f.Stride, math.MaxUint8)
	case len(f.Maps) > maxMaps:
		return fmt.Errorf("there are %d character maps, and cmap_num holds %d", len(f.Maps), maxMaps)
	case c == nil:
		return nil
	case min(len(c.Left), len(c.Right)) < len(f.Glyphs) || len(c.Values) < c.LeftCount*c.RightCount:
		return errors.New("a table of the kerning classes is too short")
	case len(f.Glyphs) > 0 && (int(slices.Max(c.Left)) > c.LeftCount || int(slices.Max(c.Right)) > c.RightCount):
		return errors.New("a glyph is in a kerning class that the font does not have")
	}
	return nil
}

// A mapped is a code with the id of its glyph.
type mapped struct {
	code rune
	id   int
}

// codes returns all that the maps find, in order.
func (f *Font) codes() ([]mapped, error) {
	var found []mapped
	decided := make([]bool, unicode.MaxRune+1)
	for i, m := range f.Maps {
		if err := m.check(); err != nil {
			return nil, fmt.Errorf("character map %d %w", i+1, err)
		}
		place := 0 // in m.Codes
		for offset := range m.Length {
			for place < len(m.Codes) && int(m.Codes[place]) < offset {
				place++
			}
			code := m.Start + rune(offset)
			// A hole in this kind is left to the later maps.
			if decided[code] || m.Kind == Format0Full && offset > 0 && m.IDs[offset] == 0 {
				continue
			}
			decided[code] = true
			switch id := m.id(offset, place); {
			case id >= len(f.Glyphs):
				return nil, fmt.Errorf("%#U has glyph %d, and there are %d", code, id, len(f.Glyphs))
			case len(found) == maxCodes:
				return nil, fmt.Errorf("the font has more than the %d characters that are read", maxCodes)
			case id > 0:
				found = append(found, mapped{code, id})
			}
		}
	}
	slices.SortFunc(found, func(a, b mapped) int { return cmp.Compare(a.code, b.code) })
	return found, nil
}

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

// id returns the glyph for a code counted from m.Start, whose place in m.Codes is given if it has one.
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
			v = v<<1 | v>>2
		}
		coverage.Pix[i] = v * step
	}
	glyph.SetCoverage(coverage)
	if depth == 1 {
		glyph.Coverage = nil
	}
	return glyph, nil
}

func (f *Font) decodeKerning(found []mapped) ([]codec.KernPair, error) {
	// A glyph without a class is as good as one in a class of its own.
	leftOf, rightOf := func(id int) int { return id }, func(id int) int { return id }
	pairs := f.Pairs
	if c := f.Classes; c != nil {
		leftOf, rightOf = func(id int) int { return int(c.Left[id]) }, func(id int) int { return int(c.Right[id]) }
		pairs = c.pairs()
	}
	lefts, rights := map[int][]mapped{}, map[int][]mapped{}
	if len(pairs) > 0 {
		for _, m := range found {
			lefts[leftOf(m.id)] = append(lefts[leftOf(m.id)], m)
			rights[rightOf(m.id)] = append(rights[rightOf(m.id)], m)
		}
	}
	var total int64
	for _, p := range pairs {
		total += int64(len(lefts[int(p.Left)])) * int64(max(len(rights[int(p.Right)]), 1))
	}
	if total > maxPairs {
		return nil, fmt.Errorf("the font has more than the %d kerning pairs that are read", maxPairs)
	}
	var kerning []codec.KernPair
	for _, p := range pairs {
		for _, left := range lefts[int(p.Left)] {
			advance := f.Glyphs[left.id].Advance
			if pixels := roundAdvance(advance+int(p.Value)*f.KernScale>>4) - roundAdvance(advance); pixels != 0 {
				for _, right := range rights[int(p.Right)] {
					kerning = append(kerning, codec.KernPair{Left: left.code, Right: right.code, Pixels: pixels})
				}
			}
		}
	}
	slices.SortFunc(kerning, func(a, b codec.KernPair) int {
		return cmp.Or(cmp.Compare(a.Left, b.Left), cmp.Compare(a.Right, b.Right), cmp.Compare(a.Pixels, b.Pixels))
	})
	return slices.CompactFunc(kerning, func(a, b codec.KernPair) bool { return a.Left == b.Left && a.Right == b.Right }), nil
}

// pairs lists the kerning with the numbers of classes in place of ids.
func (c *Classes) pairs() []Pair {
	var pairs []Pair
	for left := range min(c.LeftCount, math.MaxUint8) {
		for right := range min(c.RightCount, math.MaxUint8) {
			if v := c.Values[left*c.RightCount+right]; v != 0 {
				pairs = append(pairs, Pair{uint16(left + 1), uint16(right + 1), v})
			}
		}
	}
	return pairs
}
