package opentype

import (
	"errors"
	"fmt"
	"math"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// The offsets of fields, named by table and field.
const (
	headUnitsPerEm       = 18
	maxpNumGlyphs        = 4
	hheaAscender         = 4
	hheaDescender        = 6
	hheaNumberOfHMetrics = 34
	os2TypoAscender      = 68
	os2TypoDescender     = 70
	os2WinAscent         = 74
	os2WinDescent        = 76
	postIsFixedPitch     = 12
)

// longMetricSize is the size of a record in hmtx: an advance width and a left side bearing.
const longMetricSize = 4

// Metrics are a font's measurements, in font units.
type Metrics struct {
	// Glyphs is the number of glyphs.
	Glyphs     int
	UnitsPerEm int32
	// Ascent and Descent are distances from the baseline. Neither is negative.
	Ascent, Descent int32
	FixedPitch      bool

	hmtx bigendian.Bytes
	// longMetrics is the number of glyphs that have a full record in hmtx.
	// Later glyphs have only a bearing, and repeat the last advance width.
	longMetrics int
	// advanceDeltas is added to each glyph's advance width. It is set only in an instance of a variable font.
	advanceDeltas []int32
}

// ReadMetrics reads the head, maxp, hhea, hmtx, OS/2 and post tables.
func ReadMetrics(t Tables) (*Metrics, error) {
	const minUnitsPerEm, maxUnitsPerEm = 16, 16384
	longMetrics := t["hhea"].U16(hheaNumberOfHMetrics)
	required := []struct {
		tag     string
		minSize int
	}{
		{"head", 54},
		{"maxp", 6},
		{"hhea", 36},
		{"hmtx", longMetricSize * max(longMetrics, 1)},
	}
	for _, table := range required {
		if len(t[table.tag]) < table.minSize {
			return nil, fmt.Errorf("its %q table is missing or cut short", table.tag)
		}
	}
	m := &Metrics{
		Glyphs:      t["maxp"].U16(maxpNumGlyphs),
		UnitsPerEm:  int32(t["head"].U16(headUnitsPerEm)),
		FixedPitch:  t["post"].U32(postIsFixedPitch) != 0,
		hmtx:        t["hmtx"],
		longMetrics: longMetrics,
	}
	if m.UnitsPerEm < minUnitsPerEm || m.UnitsPerEm > maxUnitsPerEm {
		return nil, fmt.Errorf("its em has %d units, not %d to %d", m.UnitsPerEm, minUnitsPerEm, maxUnitsPerEm)
	}
	if longMetrics == 0 {
		return nil, errors.New("it gives no glyph a width")
	}
	m.Ascent, m.Descent = readHeight(t["hhea"], t["OS/2"])
	return m, nil
}

// readHeight returns the first ascent and descent that are not both zero.
// A font states them in up to three places, and may leave any of those zero.
func readHeight(hhea, os2 bigendian.Bytes) (ascent, descent int32) {
	for _, stated := range []struct{ ascent, descent int }{
		{hhea.I16(hheaAscender), hhea.I16(hheaDescender)},
		{os2.I16(os2TypoAscender), os2.I16(os2TypoDescender)},
		{os2.I16(os2WinAscent), os2.I16(os2WinDescent)},
	} {
		ascent = int32(max(stated.ascent, 0))
		descent = int32(vector.Abs(stated.descent)) // its sign differs between fields and between fonts
		if ascent != 0 || descent != 0 {
			break
		}
	}
	return ascent, descent
}

// Advance returns a glyph's advance width: how far the glyph moves the pen.
func (m *Metrics) Advance(glyph int) int32 {
	advance := int32(m.hmtx.U16(longMetricSize * min(glyph, m.longMetrics-1)))
	if m.advanceDeltas == nil {
		return advance
	}
	advance += m.advanceDeltas[min(glyph, len(m.advanceDeltas)-1)]
	return min(max(advance, 0), math.MaxUint16)
}

// Bearing returns a glyph's left side bearing: the distance from the pen to its left edge.
func (m *Metrics) Bearing(glyph int) int32 {
	if glyph < m.longMetrics {
		return int32(m.hmtx.I16(longMetricSize*glyph + 2))
	}
	return int32(m.hmtx.I16(longMetricSize*m.longMetrics + 2*(glyph-m.longMetrics)))
}

// Vary returns the metrics of a variable font at a position, from its HVAR and MVAR tables.
// m holds the default metrics. If the font has no HVAR table, measure must supply
// the change in each glyph's advance width.
func (m *Metrics) Vary(t Tables, at Position, measure func() ([]int32, error)) (_ *Metrics, err error) {
	varied := *m
	if hvar, ok := t["HVAR"]; ok {
		varied.advanceDeltas, err = readHVAR(hvar, at, max(m.Glyphs, 1))
	} else {
		varied.advanceDeltas, err = measure()
	}
	if err != nil {
		return nil, err
	}

	const recordsAt, minRecordSize, maxHeight = 12, 8, 1 << 15
	mvar := t["MVAR"]
	recordSize, count := mvar.U16(6), mvar.U16(8)
	if count == 0 {
		return &varied, nil
	}
	store := readStore(mvar.Follow16(10), at)
	if store == nil || recordSize < minRecordSize || !mvar.Has(recordsAt, count*recordSize) {
		return nil, Malformed("MVAR")
	}
	for i := range count {
		record := mvar[recordsAt+i*recordSize:]
		delta := store.delta(record.U16(4), record.U16(6))
		switch tag := string(record[:4]); tag {
		case "hasc":
			varied.Ascent = min(max(m.Ascent+delta, 0), maxHeight)
		case "hdsc": // a positive delta raises the descender
			varied.Descent = min(max(m.Descent-delta, 0), maxHeight)
		}
	}
	return &varied, nil
}

// readHVAR returns the change in each glyph's advance width.
func readHVAR(hvar bigendian.Bytes, at Position, glyphs int) ([]int32, error) {
	const storeAt, advanceMapAt = 4, 8
	deltas, ok := readStore(hvar.Follow32(storeAt), at).mappedDeltas(hvar, hvar.U32(advanceMapAt), glyphs)
	if version := hvar.U16(0); !ok || version != 1 {
		return nil, Malformed("HVAR")
	}
	return deltas, nil
}
