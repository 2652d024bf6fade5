package u8g2

import (
	"cmp"
	"encoding/binary"
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

const (
	// blockGlyphs is how many records share an entry of the jump table. The
	// library searches a block linearly for each character that it draws.
	blockGlyphs = 100
	// sampleGlyphs is about how many glyphs of a large font are used to choose the count widths.
	sampleGlyphs = 2048
)

// Encode returns f as a U8g2 font. Data is the whole of it, and Glyphs tells
// where each glyph's bits lie.
//
// Each glyph is cropped to its ink, and its pixels take the fewest bits
// that the format allows.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	return encode(f, tightBoxes)
}

// EncodeFull is [Encode] with every glyph as tall as the line and as wide as its
// advance, so that text drawn with a background covers everything behind it.
//
// A glyph's background never hides the ink of another glyph. The line grows to hold
// accents above its ascent, and a glyph grows to hold ink that overhangs its advance.
func EncodeFull(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	full := &codec.Font{Ascent: max(f.Ascent, -ink.Min.Y), Descent: max(f.Descent, ink.Max.Y)}
	for i, cell := range cells {
		cell.Min.Y, cell.Max.Y = -full.Ascent, full.Descent
		if err := checkBox(cell, 0); err != nil {
			return nil, advice.New("%#U has the %s", f.Glyphs[i].Code, err)
		}
		full.Glyphs = append(full.Glyphs, glyphs.Cut(f.Glyphs[i], cell))
	}
	return encode(full, fullBoxes)
}

func encode(f *codec.Font, mode boxMode) (*codec.PackedFont, error) {
	e, err := newEncoder(f, mode)
	if err != nil {
		return nil, err
	}
	// The count widths that make the font smallest may make one glyph's record too
	// long. In that case, try again with only the widths with which that record fits.
	coders := e.rankCoders()
	for {
		p, tooLong := e.pack(coders[0])
		if tooLong == nil {
			p.Ascent, p.Descent = f.Ascent, f.Descent
			return p, nil
		}
		shortest := math.MaxInt
		var fitting []*runCoder
		for _, c := range coders {
			size := e.recordSize(tooLong, c)
			shortest = min(shortest, size)
			if size <= maxRecord {
				fitting = append(fitting, c)
			}
		}
		if len(fitting) == 0 {
			return nil, advice.New("%#U has the record length %d, and the limit is %d bytes",
				tooLong.code, shortest, maxRecord).WithFix("use a smaller font")
		}
		coders = fitting
	}
}

type glyph struct {
	code    rune
	advance int
	// box is the rectangle that is stored, and ink is the bounding box of the lit pixels.
	// Both are relative to the pen.
	box, ink image.Rectangle
	runs     []run
}

type encoder struct {
	glyphs     []glyph
	box        image.Rectangle // around all glyphs
	mode       boxMode
	metricBits metrics
	longest    run // the longest dark run and the longest lit run in the font
}

func newEncoder(f *codec.Font, mode boxMode) (*encoder, error) {
	e := &encoder{glyphs: make([]glyph, len(f.Glyphs)), mode: mode, metricBits: metrics{1, 1, 1, 1, 1}}
	var runs []run
	for i, source := range f.Glyphs {
		g := glyph{code: source.Code, advance: source.Advance}
		ink := source.Bitmap.Ink()
		if !ink.Empty() {
			g.ink = ink.Add(source.Offset)
		}
		g.box = g.ink
		if mode == fullBoxes && len(source.Bitmap.Pix) > 0 {
			g.box = source.Bounds()
		}
		if err := checkBox(g.box, g.advance); err != nil {
			return nil, advice.New("%#U has the %s", g.code, err)
		}
		runs = appendRuns(runs[:0], source.Bitmap, g.box.Sub(source.Offset))
		g.runs = slices.Clone(runs)
		e.glyphs[i] = g
		e.include(g)
	}
	if err := checkBox(e.box, 0); err != nil {
		return nil, advice.New("the box around all glyphs has the %s", err)
	}
	return e, nil
}

func checkBox(box image.Rectangle, advance int) error {
	return glyphs.Fit(
		glyphs.Field{Name: "width", Value: box.Dx(), Max: maxMetric},
		glyphs.Field{Name: "height", Value: box.Dy(), Max: maxMetric},
		glyphs.Field{Name: "x offset", Value: box.Min.X, Min: minMetric, Max: maxMetric},
		glyphs.Field{Name: "y offset", Value: -box.Max.Y, Min: minMetric, Max: maxMetric},
		glyphs.Field{Name: "ascent", Value: -box.Min.Y, Min: minMetric, Max: maxMetric},
		glyphs.Field{Name: "advance", Value: advance, Min: minMetric, Max: maxMetric},
	)
}

// include widens the font's bounding box, its field widths and its longest runs to fit g.
func (e *encoder) include(g glyph) {
	e.box = e.box.Union(g.box)
	for i, value := range measure(g.box, g.advance) {
		need := bits.Len(uint(max(value, ^value)))
		if i >= firstSigned {
			need++
		}
		e.metricBits[i] = max(e.metricBits[i], need)
	}
	for _, r := range g.runs {
		e.longest = run{max(e.longest.dark, r.dark), max(e.longest.lit, r.lit)}
	}
}

// rankCoders returns a coder for every useful choice of count widths. They are
// sorted by the size of the font that they make, with the smallest first.
func (e *encoder) rankCoders() []*runCoder {
	// A count needs no more bits than the longest run has.
	usefulBits := func(longest uint16) int { return min(max(bits.Len16(longest), 1), maxBits) }
	sampleStep := len(e.glyphs)/sampleGlyphs + 1
	var coders []*runCoder
	sizes := map[*runCoder]int{}
	for darkBits := 1; darkBits <= usefulBits(e.longest.dark); darkBits++ {
		for litBits := 1; litBits <= usefulBits(e.longest.lit); litBits++ {
			c := newRunCoder(darkBits, litBits, e.longest)
			size := 0
			for i := 0; i < len(e.glyphs); i += sampleStep {
				size += e.recordSize(&e.glyphs[i], c)
			}
			coders = append(coders, c)
			sizes[c] = size
		}
	}
	slices.SortStableFunc(coders, func(a, b *runCoder) int { return cmp.Compare(sizes[a], sizes[b]) })
	return coders
}

// recordSize returns the bytes in g's record. It leaves c ready to write g's runs.
func (e *encoder) recordSize(g *glyph, c *runCoder) int {
	bitCount := c.plan(g.runs)
	for _, n := range e.metricBits {
		bitCount += n
	}
	return recordHeadSize(g.code) + (bitCount+7)/8
}

// pack returns the font. If c makes a record too long, it returns that record's glyph instead.
func (e *encoder) pack(c *runCoder) (p *codec.PackedFont, tooLong *glyph) {
	p = &codec.PackedFont{Data: e.header(c), Glyphs: make([]codec.PackedGlyph, 0, len(e.glyphs))}

	// The narrow codes are in three sections. The header has the offset of the end of each.
	done := 0
	for i, nextCode := range []rune{'A', 'a', maxNarrow + 1} {
		end := e.find(nextCode)
		if tooLong := e.appendRecords(p, e.glyphs[done:end], c); tooLong != nil {
			return nil, tooLong
		}
		if nextCode > maxNarrow {
			p.Data = append(p.Data, 0, 0)
		}
		binary.BigEndian.PutUint16(p.Data[offsetsAt+2*i:], uint16(len(p.Data)-headerSize))
		done = end
	}
	if tooLong := e.appendWide(p, e.glyphs[done:], c); tooLong != nil {
		return nil, tooLong
	}
	return p, nil
}

// appendWide appends the jump table and the records of the wide codes.
func (e *encoder) appendWide(p *codec.PackedFont, wide []glyph, c *runCoder) (tooLong *glyph) {
	blocks := max(len(wide)/blockGlyphs, 1)
	tableAt := len(p.Data)
	p.Data = append(p.Data, make([]byte, jumpEntrySize*blocks)...)
	previousAt := tableAt
	for i := range blocks {
		// The last block takes all remaining glyphs, and ends the search for any code.
		block := wide[i*blockGlyphs:]
		lastCode := rune(MaxCode)
		if i < blocks-1 {
			block = block[:blockGlyphs]
			lastCode = block[blockGlyphs-1].code
		}
		entry := p.Data[tableAt+jumpEntrySize*i:]
		binary.BigEndian.PutUint16(entry, uint16(len(p.Data)-previousAt))
		binary.BigEndian.PutUint16(entry[2:], uint16(lastCode))
		previousAt = len(p.Data)
		if tooLong := e.appendRecords(p, block, c); tooLong != nil {
			return tooLong
		}
	}
	p.Data = append(p.Data, 0, 0)
	return nil
}

// find returns the index of the first glyph whose code is at least code.
func (e *encoder) find(code rune) int {
	i, _ := slices.BinarySearchFunc(e.glyphs, code, func(g glyph, code rune) int {
		return cmp.Compare(g.code, code)
	})
	return i
}

// appendRecords appends a record for each glyph. It stops at a glyph whose record would be too long.
func (e *encoder) appendRecords(p *codec.PackedFont, section []glyph, c *runCoder) (tooLong *glyph) {
	for i := range section {
		g := &section[i]
		size := e.recordSize(g, c)
		if size > maxRecord {
			return g
		}
		if g.code > maxNarrow {
			p.Data = append(p.Data, byte(g.code>>8))
		}
		w := bitWriter{data: append(p.Data, byte(g.code), byte(size))}
		start := len(w.data)
		for i, value := range measure(g.box, g.advance) {
			w.write(value+bias(i, e.metricBits[i]), e.metricBits[i])
		}
		c.write(&w, g.runs)
		p.Data = w.finish()
		p.Glyphs = append(p.Glyphs, codec.PackedGlyph{
			Code:    g.code,
			Advance: g.advance,
			Offset:  g.box.Min,
			Width:   g.box.Dx(),
			Height:  g.box.Dy(),
			Start:   start,
			End:     len(p.Data),
		})
	}
	return nil
}

// header returns the font's header, with room for the offsets.
func (e *encoder) header(c *runCoder) []byte {
	// The library aligns text by these glyphs. A font of digits or icons may lack
	// them. It then uses 1 instead of A, or else the bounding box of all glyphs.
	capital, descender, bracket := e.inkOf("A1"), e.inkOf("g"), e.inkOf("(")
	values := slices.Concat(
		[]int{len(e.glyphs), int(e.mode), c.dark.countBits, c.lit.countBits},
		e.metricBits[:],
		[]int{e.box.Dx(), e.box.Dy(), e.box.Min.X, -e.box.Max.Y},
		[]int{-capital.Min.Y, -descender.Max.Y, -bracket.Min.Y, -bracket.Max.Y},
	)
	header := make([]byte, headerSize)
	for i, value := range values {
		header[i] = byte(value)
	}
	return header
}

// inkOf returns the ink of the first of chars that has any, or else the font's bounding box.
func (e *encoder) inkOf(chars string) image.Rectangle {
	for _, code := range chars {
		i := e.find(code)
		found := i < len(e.glyphs) && e.glyphs[i].code == code
		if found && !e.glyphs[i].ink.Empty() {
			return e.glyphs[i].ink
		}
	}
	return e.box
}
