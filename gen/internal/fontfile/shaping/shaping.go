// Package shaping turns characters into a font's glyphs and their places, by
// go-text's port of HarfBuzz. It draws nothing.
//
// go-text is held at v0.3.0, as v0.3.4 and v0.3.5 skip lookups. The test of
// Nastaliq is the gate for an upgrade.
package shaping

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

// A Run is a part of a line that has one font, one script and one direction.
type Run struct {
	// Line is in reading order. What lies around Line[Start:End] tells how its ends join.
	Line        []rune
	Start, End  int
	RightToLeft bool
	// Unkerned turns the font's kern feature off.
	Unkerned bool
}

// A Glyph is one of a run's, in font units, with y growing upwards.
type Glyph struct {
	ID int
	// Cluster is the index in the line of the first character that it stands for.
	Cluster int
	// X and Y lead from the pen to the glyph's origin.
	X, Y, Advance int32
}

// A Font is safe for concurrent use.
type Font struct {
	font   *font.Font
	coords []tables.Coord
}

var errLayout = errors.New("its layout tables are malformed")

// guard turns a panic of go-text, which trusts the numbers in a font, into an error.
func guard(err *error) {
	if recover() != nil {
		*err = errLayout
	}
}

// Open reads a font's layout tables. at and store are nil unless it is an instance of a variable font.
func Open(t opentype.Tables, m *opentype.Metrics, at opentype.Position, store opentype.Store) (f *Font, err error) {
	defer guard(&err)
	for _, tag := range []string{"GDEF", "GSUB", "GPOS"} {
		if err := opentype.CheckLayout(t, tag); err != nil {
			return nil, err
		}
	}
	loader, err := ot.NewLoader(bytes.NewReader(ot.WriteTTF(needed(t, m))))
	if err != nil {
		return nil, err
	}
	f = new(Font)
	if f.font, err = font.NewFont(loader); err != nil {
		return nil, fmt.Errorf("its tables cannot be read for shaping (%w)", err)
	}
	// go-text takes a table that it cannot read for none, which would leave letters unjoined.
	switch {
	case t.Any("GSUB") && f.font.GSUB.Lookups == nil:
		return nil, opentype.Malformed("GSUB")
	case t.Any("GPOS") && f.font.GPOS.Lookups == nil:
		return nil, opentype.Malformed("GPOS")
	case t["GDEF"].U16(4) != 0 && f.font.GDEF.GlyphClassDef == nil:
		return nil, opentype.Malformed("GDEF")
	}
	for _, v := range at {
		f.coords = append(f.coords, tables.Coord(v))
	}
	f.font.GDEF.ItemVarStore = settled(store, len(at))
	return f, nil
}

// needed returns the tables to show to go-text, which parses all that it sees.
//
// It varies fonts in floats, which CPUs round differently. So it sees no fvar,
// and gets the advances, and from [settled] the deltas, that we have summed.
func needed(t opentype.Tables, m *opentype.Metrics) []ot.Table {
	shown := opentype.Tables{"hhea": binary.BigEndian.AppendUint16(slices.Clone(t["hhea"][:34]), uint16(m.Glyphs))}
	for glyph := range m.Glyphs {
		shown["hmtx"] = binary.BigEndian.AppendUint32(shown["hmtx"], uint32(m.Advance(glyph))<<16|uint32(uint16(m.Bearing(glyph))))
	}
	tags := []string{"GDEF", "GPOS", "GSUB", "OS/2", "cmap", "head", "kern", "maxp"}
	// Marks that the font does not place are stacked by their boxes. Hebrew ones are, unless GPOS names the script.
	if !t.Any("GPOS") || !hasScript(t["GPOS"], "hebr") && len(t["glyf"])+len(t["CFF "]) < smallOutlines {
		tags = append(tags, "CFF ", "glyf", "loca")
	}
	for _, tag := range tags {
		shown[tag] = slices.Clip(t[tag]) // WriteTTF appends to a table
	}
	if t["GDEF"].U32(0) >= 0x10003 {
		shown["GDEF"] = slices.Concat([]byte{0, 1, 0, 2}, t["GDEF"][4:]) // the version that has no store
	}
	var list []ot.Table
	for _, tag := range slices.Sorted(maps.Keys(shown)) {
		if len(shown[tag]) > 0 {
			list = append(list, ot.Table{Tag: ot.MustNewTag(tag), Content: shown[tag]})
		}
	}
	return list
}

// smallOutlines is the bytes of outlines that go-text parses in a few milliseconds.
const smallOutlines = 1 << 20

func hasScript(layout bigendian.Bytes, tag string) bool {
	scripts := layout.From(layout.U16(4))
	for i := range scripts.U16(0) {
		if bytes.HasPrefix(scripts.From(2+6*i), []byte(tag)) {
			return true
		}
	}
	return false
}

// settled returns a store of one region that counts wholly everywhere.
func settled(store opentype.Store, axes int) tables.ItemVarStore {
	var s tables.ItemVarStore
	s.VariationRegionList.VariationRegions = []tables.VariationRegion{{RegionAxes: make([]tables.RegionAxisCoordinates, axes)}}
	for _, deltas := range store {
		data := tables.ItemVariationData{RegionIndexes: []uint16{0}}
		for _, delta := range deltas {
			data.DeltaSets = append(data.DeltaSets, []int16{int16(delta)})
		}
		s.ItemVariationDatas = append(s.ItemVariationDatas, data)
	}
	return s
}

// A Shaper keeps the plans that it makes for a font. It is not safe for concurrent use.
type Shaper struct {
	from   *Font
	font   *harfbuzz.Font
	buffer *harfbuzz.Buffer
}

// Shaper returns a shaper for f.
func (f *Font) Shaper() *Shaper { return &Shaper{from: f, buffer: harfbuzz.NewBuffer()} }

// Shape returns the glyphs of a run from left to right.
func (s *Shaper) Shape(run Run) (glyphs []Glyph, err error) {
	defer guard(&err)
	if s.font == nil {
		face := font.NewFace(s.from.font)
		face.SetCoords(s.from.coords)
		s.font = harfbuzz.NewFont(face)
	}
	b := s.buffer
	b.Clear()
	b.AddRunes(run.Line, run.Start, run.End-run.Start)
	// Left out, the language would be that of the machine's locale.
	b.Props = harfbuzz.SegmentProperties{Language: "und", Direction: harfbuzz.LeftToRight}
	if run.RightToLeft {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	b.GuessSegmentProperties()
	var features []harfbuzz.Feature
	if run.Unkerned {
		features = append(features, harfbuzz.Feature{Tag: ot.MustNewTag("kern"), End: harfbuzz.FeatureGlobalEnd})
	}
	b.Shape(s.font, features)
	glyphs = make([]Glyph, len(b.Info))
	for i, info := range b.Info {
		glyphs[i] = Glyph{int(info.Glyph), info.Cluster, b.Pos[i].XOffset, b.Pos[i].YOffset, b.Pos[i].XAdvance}
	}
	return glyphs, nil
}

// A Script is a writing system. The zero one is that of characters which many share.
type Script language.Script

// ScriptOf returns the script of r.
func ScriptOf(r rune) Script {
	if script := language.LookupScript(r); script.Strong() && script != language.Unknown {
		return Script(script)
	}
	return 0
}
