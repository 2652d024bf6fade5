package opentype

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Tables holds a font's tables, by tag.
type Tables map[string]bigendian.Bytes

// Any reports whether the font has at least one of the tables. An empty table does not count.
func (t Tables) Any(tags ...string) bool {
	for _, tag := range tags {
		if len(t[tag]) > 0 {
			return true
		}
	}
	return false
}

// An IndexError says that a file holds no font with the index that was asked for.
type IndexError struct{ Index, Fonts int }

func (e IndexError) Error() string { return e.Problem().Error() }

// Problem implements [message.Carrier].
func (e IndexError) Problem() *message.Problem {
	if e.Fonts == 1 {
		return message.New(message.NotInSource, "it holds one font, so there is no face %d", e.Index).
			WithFix("set %s", message.Set("face", 0))
	}
	return message.New(message.NotInSource, "it holds fonts 0 to %d, so there is no face %d", e.Fonts-1, e.Index).
		WithFix("choose one of those")
}

// ErrTruncated is the error for a file that ends too soon.
var ErrTruncated = errors.New("the file is cut short")

// Malformed returns the error for a table that cannot be read.
func Malformed(tag string) error { return fmt.Errorf("its %q table is malformed", tag) }

// Split returns the tables of a TTF or OTF file, or of one font in a collection.
// If a table that affects the glyphs fails its checksum, corruptTag is its tag.
func Split(file bigendian.Bytes, index int) (tables Tables, corruptTag string, err error) {
	const headerSize, recordSize = 12, 16
	start, err := findDirectory(file, index)
	if err != nil {
		return nil, "", err
	}
	count := file.U16(start + 4)
	if !file.Has(start, headerSize+count*recordSize) {
		return nil, "", ErrTruncated
	}
	tables = Tables{}
	checksums := map[string]uint32{}
	for i := range count {
		record := file[start+headerSize+i*recordSize:]
		tag := string(record[:4])
		offset, length := record.U32(8), record.U32(12)
		end := offset + length
		if !file.Has(offset, length) {
			return nil, "", fmt.Errorf("its %q table ends at byte %d of %d", tag, end, len(file))
		}
		tables[tag] = file[offset:end:end]
		checksums[tag] = uint32(record.U32(4))
	}
	return tables, findCorrupt(tables, checksums), nil
}

// findDirectory returns the offset of a font's table directory. It is 0 unless the file is a collection.
func findDirectory(file bigendian.Bytes, index int) (int, error) {
	const fontCountAt, offsetsAt = 8, 12
	fonts, start := 1, 0
	if bytes.HasPrefix(file, []byte("ttcf")) {
		fonts = file.U32(fontCountAt)
		if fonts == 0 || !file.Has(offsetsAt, 4*fonts) {
			return 0, ErrTruncated
		}
		start = file.U32(offsetsAt + 4*index)
	}
	if index < 0 || index >= fonts {
		return 0, IndexError{Index: index, Fonts: fonts}
	}
	return start, nil
}

// findCorrupt returns the tag of a table that fails its checksum, or "".
// It checks only the tables that glyphs are drawn or placed with.
func findCorrupt(tables Tables, checksums map[string]uint32) string {
	var failed []string
	passed := 0
	for _, tag := range [...]string{
		"glyf", "CFF ", "loca", "cmap", "hmtx", "hhea", "maxp", "cvt ", "fpgm", "prep",
		"fvar", "avar", "gvar", "cvar", "HVAR", "MVAR", "GDEF", "GSUB", "GPOS", "kern", "EBLC", "EBDT", "bloc", "bdat",
	} {
		switch {
		case checksums[tag] == 0: // some tools write no checksums
		case checksums[tag] == checksum(tables[tag]):
			passed++
		default:
			failed = append(failed, tag)
		}
	}
	// Real damage hits few tables. If nearly all fail, the font's tool computed the checksums wrongly.
	meaningless := len(failed) > 2 && passed < 2
	if len(failed) == 0 || meaningless {
		return ""
	}
	return failed[0]
}

// checksum adds up a table's 32-bit words.
func checksum(table []byte) (sum uint32) {
	be := binary.BigEndian
	for ; len(table) >= 32; table = table[32:] { // unrolled, because this loop reads the whole font
		sum += be.Uint32(table) + be.Uint32(table[4:]) + be.Uint32(table[8:]) + be.Uint32(table[12:])
		sum += be.Uint32(table[16:]) + be.Uint32(table[20:]) + be.Uint32(table[24:]) + be.Uint32(table[28:])
	}
	for ; len(table) >= 4; table = table[4:] {
		sum += be.Uint32(table)
	}
	var last [4]byte
	copy(last[:], table)
	return sum + be.Uint32(last[:])
}
