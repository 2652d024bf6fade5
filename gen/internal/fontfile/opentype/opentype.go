// Package opentype reads the tables that all outline fonts share: the
// directory, the metrics, the character map, the kerning and the axes.
//
// Package sfnt of x/image cannot stand in. It gives neither a glyph's points with
// their instructions nor a list of the font's characters.
//
// See https://learn.microsoft.com/typography/opentype/spec/.
package opentype

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Tables holds a font's tables, by tag.
type Tables map[string]bigendian.Bytes

// An IndexError says that a file has fewer fonts than were asked for.
type IndexError struct{ Index, Fonts int }

func (e IndexError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the message, which names a key.
func (e IndexError) Unwrap() error {
	if e.Fonts == 1 {
		return message.Errorf("it holds one font, so there is no face %d; set %s", e.Index, message.Set("face", 0))
	}
	return fmt.Errorf("it holds fonts 0 to %d, so there is no face %d; choose one of those", e.Fonts-1, e.Index)
}

// ErrCut is the error for a file that ends too soon.
var ErrCut = errors.New("the file is cut short")

// Split returns the tables of a TTF or OTF file, or of one font in a collection.
// altered is the tag of a table that glyphs are drawn or placed by and that fails its checksum, if any.
func Split(file bigendian.Bytes, index int) (tables Tables, altered string, err error) {
	fonts, start := 1, 0
	if file.Has(0, 4) && string(file[:4]) == "ttcf" {
		fonts, start = file.U32(8), file.U32(12+4*index)
		if fonts == 0 || !file.Has(12, 4*fonts) {
			return nil, "", ErrCut
		}
	}
	if index < 0 || index >= fonts {
		return nil, "", IndexError{index, fonts}
	}
	count := file.U16(start + 4)
	if !file.Has(start, 12+16*count) {
		return nil, "", ErrCut
	}
	tables, stated := Tables{}, map[string]uint32{}
	for i := range count {
		entry := file[start+12+16*i:]
		at, n := entry.U32(8), entry.U32(12)
		if !file.Has(at, n) {
			return nil, "", fmt.Errorf("its %q table ends at byte %d of %d", entry[:4], at+n, len(file))
		}
		tag := string(entry[:4])
		tables[tag], stated[tag] = file[at:at+n:at+n], uint32(entry.U32(4))
	}
	return tables, findAltered(tables, stated), nil
}

// findAltered returns a table that fails its checksum. Damage strikes few tables: where nearly all fail, the
// tool that wrote the font summed them wrongly, and the sums say nothing.
func findAltered(tables Tables, stated map[string]uint32) string {
	var failed []string
	passed := 0
	for _, tag := range [...]string{
		"glyf", "CFF ", "loca", "cmap", "hmtx", "hhea", "maxp", "cvt ", "fpgm", "prep",
		"fvar", "avar", "gvar", "cvar", "HVAR", "MVAR", "GDEF", "GSUB", "GPOS", "kern",
	} {
		switch {
		case stated[tag] == 0: // some tools state none
		case stated[tag] == checksum(tables[tag]):
			passed++
		default:
			failed = append(failed, tag)
		}
	}
	if len(failed) == 0 || len(failed) > 2 && passed < 2 {
		return ""
	}
	return failed[0]
}

// checksum adds up a table's 32-bit words.
func checksum(table []byte) (sum uint32) {
	be := binary.BigEndian
	for ; len(table) >= 16; table = table[16:] { // four at a time, as this reads the whole of a font
		sum += be.Uint32(table) + be.Uint32(table[4:]) + be.Uint32(table[8:]) + be.Uint32(table[12:])
	}
	for ; len(table) >= 4; table = table[4:] {
		sum += be.Uint32(table)
	}
	var last [4]byte
	copy(last[:], table)
	return sum + be.Uint32(last[:])
}

// Any reports whether the font has one of the tables.
func (t Tables) Any(tags ...string) bool {
	for _, tag := range tags {
		if len(t[tag]) > 0 {
			return true
		}
	}
	return false
}

// Metrics are a font's measures, in font units.
type Metrics struct {
	Glyphs     int
	UnitsPerEm int32
	// Ascent and Descent are both positive as a rule.
	Ascent, Descent int32
	FixedPitch      bool

	hmtx     bigendian.Bytes
	advances int
	// widenings is nil but in an instance of a variable font, where it holds what each glyph's advance gains.
	widenings []int32
}

// ReadMetrics reads head, maxp, hhea, hmtx, OS/2 and post.
func ReadMetrics(t Tables) (*Metrics, error) {
	for _, need := range []struct {
		tag  string
		size int
	}{{"head", 54}, {"maxp", 6}, {"hhea", 36}, {"hmtx", max(4, 4*t["hhea"].U16(34))}} {
		if len(t[need.tag]) < need.size {
			return nil, fmt.Errorf("its %q table is missing or cut short", need.tag)
		}
	}
	hhea, os2, post := t["hhea"], t["OS/2"], t["post"]
	m := &Metrics{
		Glyphs:     t["maxp"].U16(4),
		UnitsPerEm: int32(t["head"].U16(18)),
		FixedPitch: post.U32(12) != 0,
		hmtx:       t["hmtx"],
		advances:   hhea.U16(34),
	}
	if m.UnitsPerEm < 16 || m.UnitsPerEm > 16384 {
		return nil, fmt.Errorf("its em has %d units, not 16 to 16384", m.UnitsPerEm)
	}
	if m.advances == 0 {
		return nil, errors.New("it gives no glyph a width")
	}
	// Fonts state their height up to three times, and may leave any of them zero.
	for _, h := range [][2]int{{hhea.I16(4), hhea.I16(6)}, {os2.I16(68), os2.I16(70)}, {os2.I16(74), os2.I16(76)}} {
		if m.Ascent == 0 && m.Descent == 0 {
			m.Ascent, m.Descent = int32(max(h[0], 0)), int32(max(h[1], -h[1]))
		}
	}
	return m, nil
}

// Advance returns how far a glyph moves the pen.
func (m *Metrics) Advance(glyph int) int32 {
	advance := int32(m.hmtx.U16(4 * min(glyph, m.advances-1)))
	if m.widenings != nil {
		return min(max(advance+m.widenings[min(glyph, len(m.widenings)-1)], 0), 0xffff)
	}
	return advance
}

// Bearing returns the distance from the pen to a glyph's left side.
func (m *Metrics) Bearing(glyph int) int32 {
	if glyph < m.advances {
		return int32(m.hmtx.I16(4*glyph + 2))
	}
	return int32(m.hmtx.I16(2*m.advances + 2*glyph))
}
