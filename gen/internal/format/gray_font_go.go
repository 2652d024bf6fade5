package format

import (
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

func grayFontInGo(b *decl.Block, f *EncodedFont) {
	c := newGrayCode(b, f)
	data := b.Private("data")
	readMetric := func(metric int) string {
		return fmt.Sprintf("f.number(%s, at+%d, %d)", data, c.MetricAt(metric), c.MetricSize)
	}
	values := goValues{
		"font": b.Var("font"),
		"data": data,
		"RGBA": goRGBA(),

		// The records of the glyphs.
		"glyphsAt":   c.GlyphsAt(),
		"glyphCount": c.Count,
		"glyphSize":  c.GlyphSize(),
		"codeSize":   c.CodeSize,
		"offsetSize": c.OffsetSize,
		"first":      hex(c.First),
		"last":       hex(c.First + c.Count - 1),
		"width":      readMetric(grayWidth),
		"height":     readMetric(grayHeight),
		"x":          readMetric(grayX) + plus(c.LeastX),
		"y":          readMetric(grayY) + plus(c.TopY()),
		"advance":    readMetric(grayAdvance),

		// The kerning pairs.
		"pairsAt":       c.PairsAt(),
		"pairCount":     c.Pairs,
		"pairSize":      c.PairSize(),
		"indexesSize":   c.KeySize(),
		"indexBits":     c.PlaceBits(),
		"adjustmentsAt": c.PairsAt() + c.KeySize(),

		// The pixels.
		"bitmapsAt":  c.BitmapsAt(),
		"bits":       c.Bits,
		"firstShift": c.FirstShift(),
		"maxLevel":   c.Top(),
		"halfLevel":  c.Top() / 2,
	}
	find := grayGoFindInRange
	if c.CodeSize > 0 { // the codes have gaps, so each record holds its code
		find = grayGoFindBySearch
	}
	code := goFont{
		findGlyph: goSource(grayGoFindGlyph, values),
		drawGlyph: goEachPixel(goSource(grayGoDrawPixel, values)),
		methods: []decl.GoCode{
			goDeclarations(grayGoKern, values),
			goDeclarations(find, values),
			goDeclarations(grayGoSearch, values),
			goDeclarations(grayGoMix, values),
		},
		readsNumbers: true,
		smooth:       true,
	}
	code.declare(b, f, c.parts(f))
}

const grayGoFindGlyph = `
i := f.find(r)
if i < 0 {
	return g, false
}
at := $glyphsAt + i*$glyphSize
g.Width, g.Height, g.Advance = $width, $height, $advance
g.X, g.Y = $x, $y
start := $bitmapsAt + f.number($data, at+$codeSize, $offsetSize)
g.Data = $data[start : start+(g.Width*g.Height*$bits+7)/8]
return g, true`

const grayGoDrawPixel = `
at := (row*g.Width + column) * $bits
level := int(g.Data[at/8]) >> uint($firstShift-at%8) & $maxLevel
if level != 0 {
	display.SetPixel(left+int16(column), top+int16(row), f.mix(c, background, level))
}`

const grayGoKern = `
// Kern returns the pixels to add between two characters.
func (f $font) Kern(a, b rune) int {
	left, right := f.find(a), f.find(b)
	i := f.search($pairsAt, $pairCount, $pairSize, $indexesSize, left<<$indexBits|right)
	if i < 0 {
		return 0
	}
	return int(int8($data[$adjustmentsAt+i*$pairSize]))
}`

const grayGoFindInRange = `
// find returns the place of r's glyph, or -1.
func (f $font) find(r rune) int {
	if r < $first || r > $last {
		return -1
	}
	return int(r - $first)
}`

const grayGoFindBySearch = `
// find returns the place of r's glyph, or -1.
func (f $font) find(r rune) int {
	return f.search($glyphsAt, $glyphCount, $glyphSize, $codeSize, int(r))
}`

const grayGoSearch = `
// search returns which of count sorted records starts with key, or -1.
func (f $font) search(start, count, stride, size, key int) int {
	for low := 0; low < count; {
		middle := (low + count) / 2
		found := f.number($data, start+middle*stride, size)
		if found == key {
			return middle
		}
		if found < key {
			low = middle + 1
		} else {
			count = middle
		}
	}
	return -1
}`

const grayGoMix = `
// mix returns the colour of a pixel of that level.
func (f $font) mix(c, background $RGBA, level int) $RGBA {
	c.R = uint8((int(c.R)*level + int(background.R)*($maxLevel-level) + $halfLevel) / $maxLevel)
	c.G = uint8((int(c.G)*level + int(background.G)*($maxLevel-level) + $halfLevel) / $maxLevel)
	c.B = uint8((int(c.B)*level + int(background.B)*($maxLevel-level) + $halfLevel) / $maxLevel)
	c.A = uint8((int(c.A)*level + int(background.A)*($maxLevel-level) + $halfLevel) / $maxLevel)
	return c
}`
