package truetype

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// A Hinter runs a font's instructions at one size.
type Hinter struct {
	font *Font
	machine
	// off is set when the font asks for its glyphs to be only scaled at this size.
	off bool
	// prepared is what the control value program left. Every glyph starts from it.
	prepared struct {
		state        state
		cvt, storage []int32
		twilight     zone
	}
	// dropout is the mode that the current glyph asks for; chosen tells whether one of its programs did.
	dropout scan.Dropout
	chosen  bool
	// sideways is the current glyph's [Glyph.Sideways].
	sideways bool
}

// A Glyph is a hinted outline, in pixels.
type Glyph struct {
	vector.Outline
	Advance int
	Dropout scan.Dropout
	// Instructed is false if neither the glyph nor any of its parts has a program.
	Instructed bool
	// Sideways is set if a program placed points along x, and not only at their heights.
	Sideways bool
}

// Hinted reports whether the font has instructions to speak of. Unhinted fonts
// often carry a control value program that only turns on dropout control.
func (f *Font) Hinted() bool {
	const longestGlyphProgram = 26 // an offset in maxp
	return f.tables.Any("fpgm") || len(f.tables["prep"]) > 7 || f.tables["maxp"].U16(longestGlyphProgram) > 0
}

// Hinter runs the font program and the control value program for a size in pixels to the em.
func (f *Font) Hinter(size int) (*Hinter, error) {
	maxp, cvt := f.tables["maxp"], f.tables["cvt "]
	h := &Hinter{font: f}
	// Fonts understate what they need, so each gets a little more.
	h.stack = make([]int32, 0, maxp.U16(24)+256)
	h.storage.values = make([]int32, maxp.U16(18))
	h.twilight.reset(maxp.U16(16) + 4)
	h.cvt.values = make([]int32, min(len(cvt)/2, 1<<16))
	h.functions = map[int32][]byte{}
	h.instructions = map[byte][]byte{}

	h.state, h.budget = defaultState(), maxInstructions
	if err := h.start(fontProgram, f.tables["fpgm"]); err != nil {
		return nil, fmt.Errorf("its font program %w", err)
	}

	h.size, h.scale = int32(size), vector.MulDiv(int32(size)*vector.One, 1<<16, f.metrics.UnitsPerEm)
	h.unitScale = h.scale
	for i := range h.cvt.values {
		value := int32(cvt.I16(2*i)) * vector.One
		if f.variation != nil && f.variation.controls != nil {
			value += f.variation.controls[i]
		}
		h.cvt.values[i] = scale(value, h.scale>>6)
	}
	clear(h.storage.values)
	h.twilight.reset(len(h.twilight.now))
	h.state, h.budget = defaultState(), maxInstructions
	if err := h.start(controlValueProgram, f.tables["prep"]); err != nil {
		return nil, fmt.Errorf("its control value program %w", err)
	}

	h.off = h.control&controlOff != 0
	if h.control&controlDefaults != 0 {
		h.state = defaultState()
	}
	h.prepared.state, h.prepared.cvt, h.prepared.storage = h.state, h.cvt.values, h.storage.values
	h.prepared.twilight.copy(&h.twilight)
	return h, nil
}

// Glyph returns a hinted glyph, and the number of steps that it took.
func (h *Hinter) Glyph(glyph int) (g Glyph, steps int, err error) {
	h.begin()
	l := loader{Font: h.font, scale: h.scale, hinter: h}
	if h.off {
		l.hinter = nil
	}
	s, err := l.load(glyph, 0)
	s.Shift(-s.phantoms[0].x, 0)
	advance, ok := h.font.deviceAdvance(glyph, int(h.size))
	if !ok || h.off || h.font.variation != nil { // hdmx is for the default alone
		advance = vector.Pixels(s.phantoms[1].x - s.phantoms[0].x)
	}
	return Glyph{s.Outline, advance, h.dropout, h.chosen, h.sideways}, l.work() + maxInstructions - h.budget, err
}

// begin forgets the last glyph.
func (h *Hinter) begin() {
	h.budget, h.dropout, h.chosen, h.sideways = maxInstructions, scan.None, false, false
	if h.prepared.state.scanControl {
		h.dropout = dropoutMode(h.prepared.state.scanType)
	}
	if h.twilightUsed {
		h.twilight.copy(&h.prepared.twilight)
		h.twilightUsed = false
	}
}

// deviceAdvance returns the advance that the hdmx table has for a size.
func (f *Font) deviceAdvance(glyph, size int) (advance int, ok bool) {
	hdmx := f.tables["hdmx"]
	for i := range min(hdmx.U16(2), 255) {
		if record := hdmx.From(8 + i*hdmx.U32(4)); record.U8(0) == size && !f.metrics.FixedPitch {
			return record.U8(2 + glyph), record.Has(2+glyph, 1)
		}
	}
	return 0, false
}

func dropoutMode(scanType int32) scan.Dropout {
	switch mode := scan.Dropout(scanType & 7); mode {
	case scan.Simple, scan.SimpleNoStubs, scan.Smart, scan.SmartNoStubs:
		return mode
	}
	return scan.None
}

// simple scales and hints a shape whose points are in whole font units, as are the phantoms given here.
func (h *Hinter) simple(s *shape, phantoms [4]vec, program []byte) error {
	h.glyph.load(s.Outline, phantoms)
	for i, p := range h.glyph.designed {
		h.glyph.now[i] = p.scaled(h.scale)
	}
	h.unitScale = h.scale
	return h.hint(s, program)
}

// composite hints a shape whose parts are hinted already, and so stand in for its design.
func (h *Hinter) composite(s *shape, program []byte) error {
	if len(program) == 0 {
		return nil
	}
	h.glyph.load(s.Outline, s.phantoms)
	copy(h.glyph.now, h.glyph.designed)
	h.unitScale, h.chosen = 1<<16, false
	return h.hint(s, program)
}

func (h *Hinter) hint(s *shape, program []byte) error {
	z := &h.glyph
	copy(z.before, z.now)
	phantoms := z.now[len(s.Points):]
	phantoms[0].x, phantoms[1].x = roundPixel(phantoms[0].x), roundPixel(phantoms[1].x)
	phantoms[2].y, phantoms[3].y = roundPixel(phantoms[2].y), roundPixel(phantoms[3].y)
	if len(program) > 0 {
		h.state = h.prepared.state
		h.cvt, h.storage = memory{h.prepared.cvt, true}, memory{h.prepared.storage, true}
		if err := h.start(glyphProgram, program); err != nil {
			return fmt.Errorf("its program %w", err)
		}
		h.sideways = h.sideways || slices.ContainsFunc(z.touched, func(a axes) bool { return a&alongX != 0 })
		if !h.chosen {
			h.dropout, h.chosen = dropoutMode(h.scanType), true
		}
	}
	for i := range s.Points {
		s.Points[i].X, s.Points[i].Y = z.now[i].x, z.now[i].y
	}
	s.phantoms = [4]vec(phantoms)
	return nil
}

// A zone is a set of points that instructions move: a glyph's, or the twilight's.
type zone struct {
	// designed is in font units; before and now are in pixels, before and after hinting.
	designed, before, now []vec
	touched               []axes
	// outline gives the contours, and the kinds of point. The phantom points are not in it.
	outline vector.Outline
}

type axes uint8

const (
	alongX axes = 1 << iota
	alongY
)

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

func (z *zone) reset(n int) {
	z.designed, z.before, z.now, z.touched = zeroed(z.designed, n), zeroed(z.before, n), zeroed(z.now, n), zeroed(z.touched, n)
}

func (z *zone) load(o vector.Outline, phantoms [4]vec) {
	z.reset(len(o.Points) + len(phantoms))
	z.outline = o
	for i, p := range o.Points {
		z.designed[i] = vec{p.X, p.Y}
	}
	copy(z.designed[len(o.Points):], phantoms[:])
}

func (z *zone) copy(from *zone) {
	z.reset(len(from.now))
	copy(z.before, from.before)
	copy(z.now, from.now)
}

func (z *zone) has(p int32) bool { return p >= 0 && int(p) < len(z.now) }
