package u8g2

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"math/bits"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

const (
	// blockGlyphs is how many records share an entry of the jump table. The
	// library walks through a block for each character that it draws.
	blockGlyphs = 100
	// sampleGlyphs is about how many glyphs of a large font choose its run widths.
	sampleGlyphs = 2048
)

// Encode returns f as a U8g2 font. Data is the whole of it, and Glyphs tells
// where each glyph's bits lie.
//
// Each glyph is cut to its ink, and its runs are split into the fewest bits
// that the format allows.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	return encode(f, tightBoxes)
}

// EncodeFull is [Encode] with every glyph as tall as the line and as wide as its
// advance, so that text which is drawn with a background covers all behind it.
//
// No glyph's background hides another's ink: the line grows to hold accents
// above its ascent, and a glyph to hold what overhangs its advance.
func EncodeFull(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	full := &codec.Font{Ascent: max(f.Ascent, -ink.Min.Y), Descent: max(f.Descent, ink.Max.Y)}
	for i, cell := range cells {
		cell.Min.Y, cell.Max.Y = -full.Ascent, full.Descent
		if err := checkBox(cell, 0); err != nil {
			return nil, fmt.Errorf("%#U has the %w", f.Glyphs[i].Code, err)
		}
		full.Glyphs = append(full.Glyphs, glyphs.Cut(f.Glyphs[i], cell))
	}
	return encode(full, fullBoxes)
}

// The header's box modes.
const (
	tightBoxes = 0
	fullBoxes  = 1
)

func encode(f *codec.Font, boxMode int) (*codec.PackedFont, error) {
	e, err := newEncoder(f, boxMode)
	if err != nil {
		return nil, err
	}
	// The best widths for the font may make one record too long where others do not.
	for splitters := e.rankSplitters(); ; {
		p, tooLong := e.pack(splitters[0])
		if tooLong == nil {
			p.Ascent, p.Descent = f.Ascent, f.Descent
			return p, nil
		}
		size := func(s *splitter) int { return e.recordSize(tooLong, s) }
		least := size(slices.MinFunc(splitters, func(a, b *splitter) int { return cmp.Compare(size(a), size(b)) }))
		if least > maxRecord {
			return nil, fmt.Errorf("%#U has the record length %d, and the limit is %d bytes; use a smaller font", tooLong.code, least, maxRecord)
		}
		splitters = slices.DeleteFunc(splitters, func(s *splitter) bool { return size(s) > maxRecord })
	}
}

type glyph struct {
	code    rune
	advance int
	// box is what is stored of it. Both lie against the pen.
	box, ink image.Rectangle
	runs     []run
}

type encoder struct {
	glyphs     []glyph
	box        image.Rectangle // around all glyphs
	boxMode    int
	metricBits metrics
	longest    run
}

func newEncoder(f *codec.Font, boxMode int) (*encoder, error) {
	e := &encoder{glyphs: make([]glyph, len(f.Glyphs)), boxMode: boxMode, metricBits: metrics{1, 1, 1, 1, 1}}
	var runs []run
	for i, source := range f.Glyphs {
		g := glyph{code: source.Code, advance: source.Advance}
		ink := source.Bitmap.Ink()
		if !ink.Empty() {
			g.ink = ink.Add(source.Offset)
		}
		g.box = g.ink
		if boxMode == fullBoxes && len(source.Bitmap.Pix) > 0 {
			g.box = source.Bounds()
		}
		if err := checkBox(g.box, g.advance); err != nil {
			return nil, fmt.Errorf("%#U has the %w", g.code, err)
		}
		runs = appendRuns(runs[:0], source.Bitmap, g.box.Sub(source.Offset))
		g.runs = slices.Clone(runs)
		e.glyphs[i] = g
		e.makeRoom(g)
	}
	if err := checkBox(e.box, 0); err != nil {
		return nil, fmt.Errorf("the box around all glyphs has the %w", err)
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

func (e *encoder) makeRoom(g glyph) {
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

// rankSplitters returns a splitter for every choice of run widths, the one that
// makes the font smallest first.
func (e *encoder) rankSplitters() []*splitter {
	// Bits that no run needs can only cost.
	enough := func(longest uint16) int { return min(max(bits.Len16(longest), 1), maxBits) }
	var splitters []*splitter
	sizes := map[*splitter]int{}
	for darkBits := range enough(e.longest.dark) {
		for litBits := range enough(e.longest.lit) {
			s, size := newSplitter(darkBits+1, litBits+1, e.longest), 0
			for i := 0; i < len(e.glyphs); i += len(e.glyphs)/sampleGlyphs + 1 {
				size += e.recordSize(&e.glyphs[i], s)
			}
			splitters, sizes[s] = append(splitters, s), size
		}
	}
	slices.SortStableFunc(splitters, func(a, b *splitter) int { return cmp.Compare(sizes[a], sizes[b]) })
	return splitters
}

// recordSize plans g with s, and returns the bytes of its record.
func (e *encoder) recordSize(g *glyph, s *splitter) int {
	size := s.plan(g.runs)
	for _, n := range e.metricBits {
		size += n
	}
	return recordHead(g.code) + (size+7)/8
}

// pack returns the font, or else the first glyph whose record s makes too long.
func (e *encoder) pack(s *splitter) (*codec.PackedFont, *glyph) {
	p := &codec.PackedFont{Data: e.header(s), Glyphs: make([]codec.PackedGlyph, 0, len(e.glyphs))}
	put16 := func(at, value int) { binary.BigEndian.PutUint16(p.Data[at:], uint16(value)) }

	done := 0
	for i, next := range []rune{'A', 'a', maxNarrow + 1} {
		end := e.find(next)
		if tooLong := e.appendRecords(p, e.glyphs[done:end], s); tooLong != nil {
			return nil, tooLong
		}
		if next > maxNarrow {
			p.Data = append(p.Data, 0, 0)
		}
		put16(offsetsAt+2*i, len(p.Data)-headerSize)
		done = end
	}

	wide, table := e.glyphs[done:], len(p.Data)
	blocks := max(len(wide)/blockGlyphs, 1)
	p.Data = append(p.Data, make([]byte, 4*blocks)...)
	previous := table
	for i := range blocks {
		block, lastCode := wide[i*blockGlyphs:], MaxCode
		if i < blocks-1 {
			block = block[:blockGlyphs]
			lastCode = int(block[blockGlyphs-1].code)
		}
		put16(table+4*i, len(p.Data)-previous)
		put16(table+4*i+2, lastCode)
		previous = len(p.Data)
		if tooLong := e.appendRecords(p, block, s); tooLong != nil {
			return nil, tooLong
		}
	}
	p.Data = append(p.Data, 0, 0)
	return p, nil
}

// find returns the index of the first glyph whose code is at least code.
func (e *encoder) find(code rune) int {
	i, _ := slices.BinarySearchFunc(e.glyphs, code, func(g glyph, code rune) int { return cmp.Compare(g.code, code) })
	return i
}

func (e *encoder) appendRecords(p *codec.PackedFont, some []glyph, s *splitter) (tooLong *glyph) {
	for i := range some {
		g := &some[i]
		size := e.recordSize(g, s)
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
		s.write(&w, g.runs)
		p.Data = w.finish()
		p.Glyphs = append(p.Glyphs, codec.PackedGlyph{
			Code: g.code, Advance: g.advance, Offset: g.box.Min,
			Width: g.box.Dx(), Height: g.box.Dy(), Start: start, End: len(p.Data),
		})
	}
	return nil
}

// header returns the font's header, with room for the offsets.
func (e *encoder) header(s *splitter) []byte {
	// The library places text by these. A font of digits or icons lacks the
	// usual glyphs, so others stand in, and at last the box around all.
	capital, tail, bracket := e.inkOf("A1"), e.inkOf("g"), e.inkOf("(")
	values := slices.Concat(
		[]int{len(e.glyphs), e.boxMode, s.dark.bits, s.lit.bits},
		e.metricBits[:],
		[]int{e.box.Dx(), e.box.Dy(), e.box.Min.X, -e.box.Max.Y},
		[]int{-capital.Min.Y, -tail.Max.Y, -bracket.Min.Y, -bracket.Max.Y},
	)
	header := make([]byte, headerSize)
	for i, value := range values {
		header[i] = byte(value)
	}
	return header
}

// inkOf returns the ink of the first of chars that has any, or else that of the font.
func (e *encoder) inkOf(chars string) image.Rectangle {
	for _, code := range chars {
		if i := e.find(code); i < len(e.glyphs) && e.glyphs[i].code == code && !e.glyphs[i].ink.Empty() {
			return e.glyphs[i].ink
		}
	}
	return e.box
}
