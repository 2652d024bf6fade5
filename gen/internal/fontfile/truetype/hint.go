package truetype

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// The offsets of fields in the maxp table.
const (
	maxpTwilightPoints     = 16
	maxpStorage            = 18
	maxpStackElements      = 24
	maxpSizeOfInstructions = 26
)

// A Hinter runs a font's instructions at one size. It is not safe for concurrent use.
type Hinter struct {
	font *Font
	machine
	// disabled is set if the font asks for no hinting at this size.
	disabled bool
	// prepared is the result of the control value program. Every glyph starts from it.
	prepared struct {
		state        state
		cvt, storage []int32
		twilight     zone
	}

	// These become the fields of the current [Glyph].
	dropout    scan.Dropout
	instructed bool
	sideways   bool
}

// A Glyph is a hinted outline, in pixels.
type Glyph struct {
	vector.Outline
	Advance int
	// Dropout is the mode of dropout control that the font asks for.
	Dropout scan.Dropout
	// Instructed is false if neither the glyph nor any of its components has a program.
	Instructed bool
	// Sideways is set if a program placed points along x, and not only along y.
	Sideways bool
}

// Hinted reports whether the font has real hinting. An unhinted font often
// has a tiny control value program that only turns on dropout control.
func (f *Font) Hinted() bool {
	const dropoutOnlySize = 7
	hasGlyphPrograms := f.tables["maxp"].U16(maxpSizeOfInstructions) > 0
	return f.tables.Any("fpgm") || len(f.tables["prep"]) > dropoutOnlySize || hasGlyphPrograms
}

// controlValueCount returns the number of entries in the control value table.
func (f *Font) controlValueCount() int { return min(len(f.tables["cvt "])/2, 1<<16) }

// Hinter runs the font program and the control value program, for a size in pixels per em.
func (f *Font) Hinter(size int) (*Hinter, error) {
	// Fonts understate what they need, so allow a little more.
	const spareStack, spareTwilightPoints = 256, 4
	maxp := f.tables["maxp"]
	h := &Hinter{font: f}
	h.stack = make([]int32, 0, maxp.U16(maxpStackElements)+spareStack)
	h.storage.values = make([]int32, maxp.U16(maxpStorage))
	h.twilight.reset(maxp.U16(maxpTwilightPoints) + spareTwilightPoints)
	h.cvt.values = make([]int32, f.controlValueCount())
	h.functions = map[int32][]byte{}
	h.customOps = map[byte][]byte{}

	if err := h.runSetup(fontProgram, f.tables["fpgm"]); err != nil {
		return nil, message.Wrap("its font program %s", err)
	}

	h.setSize(int32(size))
	clear(h.storage.values)
	h.twilight.reset(len(h.twilight.current))
	if err := h.runSetup(controlValueProgram, f.tables["prep"]); err != nil {
		return nil, message.Wrap("its control value program %s", err)
	}

	h.disabled = h.control&controlOff != 0
	if h.control&controlDefaults != 0 {
		h.state = defaultState()
	}
	h.prepared.state = h.state
	h.prepared.cvt = h.cvt.values
	h.prepared.storage = h.storage.values
	h.prepared.twilight.copy(&h.twilight)
	return h, nil
}

// runSetup runs a program from the default graphics state, with a full budget.
func (h *Hinter) runSetup(kind programKind, code []byte) error {
	h.state = defaultState()
	h.budget = maxInstructions
	return h.start(kind, code)
}

// setSize sets the scale, and fills the control value table for that scale.
func (h *Hinter) setSize(size int32) {
	h.size = size
	h.scale = vector.MulDiv(size*vector.One, 1<<16, h.font.metrics.UnitsPerEm)
	h.unitScale = h.scale
	cvt, variation := h.font.tables["cvt "], h.font.variation
	for i := range h.cvt.values {
		value := int32(cvt.I16(2*i)) * vector.One
		if variation != nil && variation.cvtDeltas != nil {
			value += variation.cvtDeltas[i]
		}
		h.cvt.values[i] = scale(value, h.scale>>6) // value is in 26.6 font units, not whole ones
	}
}

// Glyph returns a hinted glyph, and the number of steps that it took.
func (h *Hinter) Glyph(glyph int) (g Glyph, steps int, err error) {
	h.begin()
	l := loader{Font: h.font, scale: h.scale, hinter: h}
	if h.disabled {
		l.hinter = nil
	}
	s, err := l.load(glyph, 0)
	s.Shift(-s.phantoms[leftPhantom].x, 0)
	advance, ok := h.font.deviceAdvance(glyph, int(h.size))
	if !ok || h.disabled || h.font.variation != nil { // hdmx describes only the default instance
		advance = vector.Pixels(s.phantoms[rightPhantom].x - s.phantoms[leftPhantom].x)
	}
	g = Glyph{
		Outline:    s.Outline,
		Advance:    advance,
		Dropout:    h.dropout,
		Instructed: h.instructed,
		Sideways:   h.sideways,
	}
	instructionsRun := maxInstructions - h.budget
	return g, l.work() + instructionsRun, err
}

// begin resets everything that the previous glyph changed.
func (h *Hinter) begin() {
	h.budget = maxInstructions
	h.instructed = false
	h.sideways = false
	h.dropout = scan.None
	if h.prepared.state.scanControl {
		h.dropout = dropoutMode(h.prepared.state.scanType)
	}
	if h.twilightUsed {
		h.twilight.copy(&h.prepared.twilight)
		h.twilightUsed = false
	}
}

// deviceAdvance returns the advance width, in pixels, that the hdmx table has for a size.
func (f *Font) deviceAdvance(glyph, size int) (advance int, ok bool) {
	const recordsAt, widthsAt, maxRecords = 8, 2, 255
	if f.metrics.FixedPitch {
		return 0, false
	}
	hdmx := f.tables["hdmx"]
	count, recordSize := hdmx.U16(2), hdmx.U32(4)
	for i := range min(count, maxRecords) {
		if record := hdmx.From(recordsAt + i*recordSize); record.U8(0) == size {
			return record.U8(widthsAt + glyph), record.Has(widthsAt+glyph, 1)
		}
	}
	return 0, false
}

// dropoutMode interprets the argument of the SCANTYPE instruction.
func dropoutMode(scanType int32) scan.Dropout {
	switch mode := scan.Dropout(scanType & 7); mode {
	case scan.Simple, scan.SimpleNoStubs, scan.Smart, scan.SmartNoStubs:
		return mode
	}
	return scan.None
}

// simple scales and hints a simple glyph. Its points and the given phantoms are in whole font units.
func (h *Hinter) simple(s *shape, phantoms phantomPoints, program []byte) error {
	h.glyph.load(s.Outline, phantoms)
	for i, p := range h.glyph.designed {
		h.glyph.current[i] = p.scaled(h.scale)
	}
	h.unitScale = h.scale
	return h.hint(s, program)
}

// composite hints a composite glyph. Its components are already hinted, and serve as its design.
func (h *Hinter) composite(s *shape, program []byte) error {
	if len(program) == 0 {
		return nil
	}
	h.glyph.load(s.Outline, s.phantoms)
	copy(h.glyph.current, h.glyph.designed)
	h.unitScale = 1 << 16 // the design is in pixels already
	h.instructed = false  // so that this program chooses the dropout mode
	return h.hint(s, program)
}

// hint runs a glyph program on the glyph zone, and copies the result to s.
func (h *Hinter) hint(s *shape, program []byte) error {
	z := &h.glyph
	copy(z.original, z.current)
	phantoms := z.current[len(s.Points):]
	phantoms[leftPhantom].x = vector.Round(phantoms[leftPhantom].x)
	phantoms[rightPhantom].x = vector.Round(phantoms[rightPhantom].x)
	phantoms[topPhantom].y = vector.Round(phantoms[topPhantom].y)
	phantoms[bottomPhantom].y = vector.Round(phantoms[bottomPhantom].y)
	if len(program) > 0 {
		h.state = h.prepared.state
		h.cvt = memory{values: h.prepared.cvt, copyOnWrite: true}
		h.storage = memory{values: h.prepared.storage, copyOnWrite: true}
		if err := h.start(glyphProgram, program); err != nil {
			return message.Wrap("its program %s", err)
		}
		if !h.sideways {
			h.sideways = slices.ContainsFunc(z.touched, func(a axes) bool { return a&alongX != 0 })
		}
		if !h.instructed {
			h.dropout = dropoutMode(h.scanType)
			h.instructed = true
		}
	}
	for i := range s.Points {
		s.Points[i].X, s.Points[i].Y = z.current[i].x, z.current[i].y
	}
	s.phantoms = phantomPoints(phantoms)
	return nil
}
