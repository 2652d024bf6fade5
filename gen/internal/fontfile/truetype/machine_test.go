package truetype

import (
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// push returns an instruction that pushes values, and then more code.
func push(values []int16, then ...byte) []byte {
	code := []byte{opNPUSHW, byte(len(values))}
	for _, v := range values {
		code = append(code, byte(v>>8), byte(v))
	}
	return append(code, then...)
}

// functions defines function 0, which adds 1, and function 1, which calls itself.
var functions = []byte{opPUSHB + 1, 1, 0, opFDEF, opPUSHB, 1, opADD, opENDF, opFDEF, opPUSHB, 1, opCALL, opENDF}

// newHinter returns a Hinter for which a font unit is 1/64 px. Its control values are 100 and 200.
func newHinter(fpgm, prep []byte) (*Hinter, error) {
	maxp := make([]byte, 32)
	maxp[17], maxp[19] = 4, 4 // twilight points, and storage
	tables := opentype.Tables{"maxp": maxp, "fpgm": fpgm, "prep": prep}
	tables["cvt "] = []byte{0, 100, 0, 200}
	return New(tables, &opentype.Metrics{UnitsPerEm: 10 * vector.One}).Hinter(10)
}

// hintKite runs a glyph's program on four points.
func hintKite(h *Hinter, program []byte) ([]vector.Point, error) {
	s := shape{Outline: vector.Outline{
		Points: []vector.Point{{X: 10}, {X: 60, Y: 100}, {X: 110, Y: 20}, {X: 60, Y: -100}},
		Ends:   []int{4},
	}}
	h.begin()
	err := h.simple(&s, phantomPoints{1: {x: 150}}, program)
	return s.Points, err
}

func mustHinter(t *testing.T, prep []byte) *Hinter {
	t.Helper()
	h, err := newHinter(functions, prep)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestStack(t *testing.T) {
	for name, c := range map[string]struct {
		program []byte
		want    []int32
	}{
		"multiply":    {push([]int16{96, -96}, opMUL), []int32{-144}},
		"divide":      {push([]int16{-100, 192}, opDIV), []int32{-33}},
		"roll":        {push([]int16{1, 2, 3}, opROLL), []int32{2, 3, 1}},
		"copy":        {push([]int16{7, 8, 2}, opCINDEX), []int32{7, 8, 7}},
		"round":       {push([]int16{-32, 31}, opROUND, opSWAP, opROUND), []int32{0, -64}},
		"half grid":   {push([]int16{70}, opRTHG, opROUND), []int32{96}},
		"super round": {push([]int16{100, 0x58}, opSROUND, opROUND), []int32{80}},
		"45 degrees":  {push([]int16{100, 0x48}, opS45ROUND, opROUND), []int32{90}},
		"nested else": {
			push([]int16{5, 0}, opIF, opIF, opELSE, opEIF, opPUSHB, opELSE, opELSE, opNEG, opEIF),
			[]int32{-5},
		},
		"jump":           {push([]int16{5, 2, 1}, opJROT, opNEG), []int32{5}},
		"loop call":      {push([]int16{5, 3, 0}, opLOOPCALL), []int32{8}},
		"version":        {push([]int16{0x7fff}, opGETINFO), []int32{35}},
		"delta":          {push([]int16{0, 0x1f, 0, 0x2f, 0, 2}, opDELTAC1, opRCVT), []int32{164}},
		"vector":         {push([]int16{3, 4}, opSPVFS, opGPV), []int32{9830, 13107}},
		"phantom":        {push([]int16{5, 5}, opGC, opSWAP, opGC+1), []int32{128, 150}},
		"no such things": {push([]int16{99, 99, 99}, opMDAP, opRCVT, opSWAP, opGC), []int32{0, 0}},
	} {
		h := mustHinter(t, nil)
		if _, err := hintKite(h, c.program); err != nil || !slices.Equal(h.stack, c.want) {
			t.Errorf("%s leaves %v, %v; want %v", name, h.stack, err, c.want)
		}
	}
}

func TestMoves(t *testing.T) {
	for name, c := range map[string]struct {
		program []byte
		wantX   []int32
	}{
		"shift with one":  {push([]int16{0}, opMDAP+1, opIUP+1), []int32{0, 50, 100, 50}},
		"stem":            {push([]int16{2, 0, 0}, opMDAP+1, opMIRP+flagRound, opIUP+1), []int32{0, 64, 128, 64}},
		"past the cut-in": {push([]int16{2, 1, 0}, opMDAP+1, opMIRP+flagRound), []int32{0, 60, 128, 60}},
		"least distance":  {push([]int16{1}, opMDRP+flagMinDistance), []int32{10, 74, 110, 60}},
		"align":           {push([]int16{0, 2}, opALIGNPTS), []int32{60, 60, 60, 60}},
		"intersect":       {push([]int16{0, 0, 2, 1, 3}, opISECT), []int32{60, 60, 110, 60}},
		"right angles":    {push([]int16{2}, opSPVTCA, opMDAP+1), []int32{10, 60, 90, 60}},
	} {
		points, err := hintKite(mustHinter(t, nil), c.program)
		if err != nil || !slices.EqualFunc(points, c.wantX, func(p vector.Point, x int32) bool { return p.X == x }) {
			t.Errorf("%s gives %v, %v; want x at %v", name, points, err, c.wantX)
		}
	}
}

var faults = map[string][]byte{
	"empty stack":       {opPOP},
	"overflows":         {opPUSHB, 0, opPUSHW, 0xff, 0xfb, opJMPR},
	"does not end":      push([]int16{0, 32767, 32767}, opMUL, opPUSHB, 0, opLOOPCALL),
	"nests more":        push([]int16{1}, opCALL),
	"calls function 9":  push([]int16{9}, opCALL),
	"divides by zero":   push([]int16{1, 0}, opDIV),
	"jumps out":         push([]int16{-99}, opJMPR),
	"cut short":         {opNPUSHW},
	"IF without an end": push([]int16{0}, opIF),
	"defines":           push([]int16{2}, opFDEF, opENDF),
	"uses zone 2":       push([]int16{2}, opSZPS),
	"shorter stack":     push([]int16{-1}, opMINDEX),
}

func TestFaults(t *testing.T) {
	for want, program := range faults {
		if _, err := hintKite(mustHinter(t, nil), program); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestEveryGlyphStartsAlike(t *testing.T) {
	// The control value program puts twilight point 1 at 200, and asks for smart dropout control.
	h := mustHinter(t, push([]int16{1, 1, 0, 4, 0x1ff}, opSCANCTRL, opSCANTYPE, opSZP0, opMIAP, opRDTG))
	read := push([]int16{40, 0, 0, 1, 0}, opSZP2, opGC, opROLL, opRCVT, opROLL, opRS, opPUSHB, 4, opMINDEX, opROUND)
	spoil := push([]int16{0, 9, 0, 9, 1, 9, 0, 2}, opSCANTYPE, opSZP2, opSCFS, opWS, opWCVTP, opRDTG)
	for _, program := range [][]byte{spoil, read} {
		if _, err := hintKite(h, program); err != nil {
			t.Fatal(err)
		}
	}
	if want := []int32{200, 100, 0, 64}; !slices.Equal(h.stack, want) || h.dropout != scan.Smart {
		t.Errorf("the next glyph sees %v and dropout mode %d, want %v and %d", h.stack, h.dropout, want, scan.Smart)
	}
}

func FuzzPrograms(f *testing.F) {
	for _, program := range faults {
		f.Add(functions, program[:1], program)
	}
	for op := range 256 {
		f.Add(functions, []byte{}, push([]int16{3, 2, 1, 0, 2, 1}, byte(op)))
	}
	f.Fuzz(func(t *testing.T, fpgm, prep, program []byte) {
		h, err := newHinter(fpgm, prep)
		if err != nil {
			return
		}
		first, _ := hintKite(h, program)
		if second, _ := hintKite(h, program); !slices.Equal(first, second) {
			t.Errorf("the same glyph is first %v, then %v", first, second)
		}
	})
}
