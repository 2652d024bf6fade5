// Package shaping turns characters into glyphs and their positions, with go-text's
// port of HarfBuzz. It joins, reorders and kerns, but it draws nothing.
//
// go-text is pinned at v0.3.0, because v0.3.4 and v0.3.5 skip lookups.
// The Nastaliq test must pass before any upgrade.
package shaping

import (
	"bytes"
	"encoding/binary"
	"errors"
	"maps"
	"slices"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A Run is a part of a line that has one font, one script and one direction.
type Run struct {
	// Line is in reading order, and the run is Line[Start:End].
	// The characters around the run decide how its first and last letters join.
	Line        []rune
	Start, End  int
	RightToLeft bool
	// Unkerned turns the font's kern feature off.
	Unkerned bool
	// Tabular turns the font's tnum feature on.
	Tabular bool
}

// A Glyph is a positioned glyph of a run. Lengths are in font units, with y growing upwards.
type Glyph struct {
	ID int
	// Cluster is the index in [Run.Line] of the first character that the glyph stands for.
	Cluster int
	// X and Y are the offset from the pen to the glyph's origin.
	X, Y, Advance int32
}

// A Font holds the parsed layout tables of a font. It is safe for concurrent use.
type Font struct {
	font   *font.Font
	coords []tables.Coord
}

var errLayout = errors.New("its layout tables are malformed")

// recoverAsError turns a panic into an error. go-text trusts the numbers in a font, so it panics on damaged ones.
func recoverAsError(err *error) {
	if recover() != nil {
		*err = errLayout
	}
}

// Open reads a font's layout tables. at and store are nil unless the font is an instance of a variable font.
// Errors give only a cause. Package outline adds the code and the fix.
func Open(t opentype.Tables, m *opentype.Metrics, at opentype.Position, store opentype.Store) (f *Font, err error) {
	defer recoverAsError(&err)
	for _, tag := range []string{"GDEF", "GSUB", "GPOS"} {
		if err := opentype.CheckLayout(t, tag); err != nil {
			return nil, err
		}
	}
	loader, err := ot.NewLoader(bytes.NewReader(ot.WriteTTF(shapingTables(t, m))))
	if err != nil {
		return nil, err
	}
	f = new(Font)
	if f.font, err = font.NewFont(loader); err != nil {
		return nil, message.Wrap("its tables cannot be read for shaping (%s)", err)
	}
	// go-text silently ignores a table that it cannot read, which would leave letters unjoined.
	hasGlyphClasses := t["GDEF"].U16(4) != 0
	switch {
	case t.Any("GSUB") && f.font.GSUB.Lookups == nil:
		return nil, opentype.Malformed("GSUB")
	case t.Any("GPOS") && f.font.GPOS.Lookups == nil:
		return nil, opentype.Malformed("GPOS")
	case hasGlyphClasses && f.font.GDEF.GlyphClassDef == nil:
		return nil, opentype.Malformed("GDEF")
	}
	for _, v := range at {
		f.coords = append(f.coords, tables.Coord(v))
	}
	f.font.GDEF.ItemVarStore = constantStore(store, len(at))
	return f, nil
}

// shapingTables returns only the tables that shaping needs, because go-text parses every table that it gets.
//
// go-text varies fonts in floating point, which CPUs round differently. So it does not get the
// fvar table. It gets advance widths that we have already varied, and deltas from [constantStore].
func shapingTables(t opentype.Tables, m *opentype.Metrics) []ot.Table {
	kept := opentype.Tables{}
	kept["hhea"], kept["hmtx"] = horizontalMetrics(t["hhea"], m)
	tags := []string{"GDEF", "GPOS", "GSUB", "OS/2", "cmap", "head", "kern", "maxp"}
	if needsOutlines(t) {
		tags = append(tags, "CFF ", "glyf", "loca")
	}
	for _, tag := range tags {
		kept[tag] = slices.Clip(t[tag]) // WriteTTF appends to a table
	}
	if t["GDEF"].U32(0) >= opentype.GDEFVersionWithStore {
		kept["GDEF"] = slices.Concat([]byte{0, 1, 0, 2}, t["GDEF"][4:]) // version 1.2 has no store
	}
	var list []ot.Table
	for _, tag := range slices.Sorted(maps.Keys(kept)) {
		if len(kept[tag]) > 0 {
			list = append(list, ot.Table{Tag: ot.MustNewTag(tag), Content: kept[tag]})
		}
	}
	return list
}

// horizontalMetrics rebuilds the hhea and hmtx tables from m, with a full record for every glyph.
func horizontalMetrics(oldHhea []byte, m *opentype.Metrics) (hhea, hmtx []byte) {
	const numberOfHMetricsAt = 34 // the last field of hhea
	hhea = binary.BigEndian.AppendUint16(slices.Clone(oldHhea[:numberOfHMetricsAt]), uint16(m.Glyphs))
	for glyph := range m.Glyphs {
		hmtx = binary.BigEndian.AppendUint16(hmtx, uint16(m.Advance(glyph)))
		hmtx = binary.BigEndian.AppendUint16(hmtx, uint16(m.Bearing(glyph)))
	}
	return hhea, hmtx
}

// needsOutlines reports whether go-text should get the outlines. HarfBuzz stacks marks by their
// bounding boxes if a font has no GPOS table. It also does so for Hebrew, if GPOS lacks that script.
func needsOutlines(t opentype.Tables) bool {
	const quickToParse = 1 << 20 // bytes, which take go-text a few milliseconds
	if !t.Any("GPOS") {
		return true
	}
	return !opentype.HasScript(t["GPOS"], "hebr") && len(t["glyf"])+len(t["CFF "]) < quickToParse
}

// constantStore converts a store for go-text. The result has one region, which applies fully at every position.
func constantStore(store opentype.Store, axes int) tables.ItemVarStore {
	var s tables.ItemVarStore
	everywhere := tables.VariationRegion{RegionAxes: make([]tables.RegionAxisCoordinates, axes)}
	s.VariationRegionList.VariationRegions = []tables.VariationRegion{everywhere}
	for _, deltas := range store {
		data := tables.ItemVariationData{RegionIndexes: []uint16{0}}
		for _, delta := range deltas {
			data.DeltaSets = append(data.DeltaSets, []int16{int16(delta)})
		}
		s.ItemVariationDatas = append(s.ItemVariationDatas, data)
	}
	return s
}

// A Shaper shapes runs of one font, and caches HarfBuzz's shaping plans. It is not safe for concurrent use.
type Shaper struct {
	source *Font
	font   *harfbuzz.Font
	buffer *harfbuzz.Buffer
}

// Shaper returns a shaper for f.
func (f *Font) Shaper() *Shaper { return &Shaper{source: f, buffer: harfbuzz.NewBuffer()} }

// Shape returns the glyphs of a run from left to right.
func (s *Shaper) Shape(run Run) (glyphs []Glyph, err error) {
	defer recoverAsError(&err)
	if s.font == nil {
		face := font.NewFace(s.source.font)
		face.SetCoords(s.source.coords)
		s.font = harfbuzz.NewFont(face)
	}
	b := s.buffer
	b.Clear()
	b.AddRunes(run.Line, run.Start, run.End-run.Start)
	// Without the "undetermined" language, HarfBuzz would use that of the machine's locale.
	b.Props = harfbuzz.SegmentProperties{Language: "und", Direction: harfbuzz.LeftToRight}
	if run.RightToLeft {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	b.GuessSegmentProperties()
	var features []harfbuzz.Feature
	if run.Unkerned {
		features = append(features, harfbuzz.Feature{Tag: ot.MustNewTag("kern"), End: harfbuzz.FeatureGlobalEnd})
	}
	if run.Tabular {
		tnum := harfbuzz.Feature{Tag: ot.MustNewTag("tnum"), Value: 1, End: harfbuzz.FeatureGlobalEnd}
		features = append(features, tnum)
	}
	// Digits and punctuation have no script of their own, and some fonts list their features only under Latin.
	if run.Tabular && !b.Props.Script.Strong() {
		b.Props.Script = language.Latin
	}
	b.Shape(s.font, features)
	glyphs = make([]Glyph, len(b.Info))
	for i, info := range b.Info {
		glyphs[i] = Glyph{
			ID:      int(info.Glyph),
			Cluster: info.Cluster,
			X:       b.Pos[i].XOffset,
			Y:       b.Pos[i].YOffset,
			Advance: b.Pos[i].XAdvance,
		}
	}
	return glyphs, nil
}

// A Script is a writing system. It is 0 for characters that many scripts share, such as punctuation.
type Script language.Script

// ScriptOf returns the script of r.
func ScriptOf(r rune) Script {
	if script := language.LookupScript(r); script.Strong() && script != language.Unknown {
		return Script(script)
	}
	return 0
}
