// Package woff unpacks web fonts, with their hints.
//
// github.com/tdewolff/font does that too, but it inflates tables without a limit
// and links net/http, which would slow every start of the program.
//
// See https://www.w3.org/TR/WOFF/ and https://www.w3.org/TR/WOFF2/.
package woff

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"io"

	"github.com/andybalholm/brotli"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

// A SizeError says that a font would be too large once unpacked.
type SizeError struct{ Size, Limit int }

func (e SizeError) Error() string {
	return fmt.Sprintf("it unpacks to %d bytes, and the limit is %d", e.Size, e.Limit)
}

// ErrCollection is the error for a WOFF2 file of several fonts.
var ErrCollection = errors.New("it is a WOFF2 collection, which pixbake does not read")

// Unpack returns the tables of a WOFF or WOFF2 file, if they take at most limit bytes.
func Unpack(file bigendian.Bytes, limit int) (opentype.Tables, error) {
	if bytes.HasPrefix(file, []byte("wOF2")) {
		return unpack2(file, limit)
	}
	const header, entrySize = 44, 20
	count, size := file.U16(12), 0
	if !file.Has(header, count*entrySize) {
		return nil, opentype.ErrCut
	}
	for i := range count {
		size += file.U32(header + i*entrySize + 12)
	}
	if size > limit {
		return nil, SizeError{size, limit}
	}
	tables, left := opentype.Tables{}, len(file)
	for i := range count {
		entry := file[header+i*entrySize:]
		tag, at, packed, size := string(entry[:4]), entry.U32(4), entry.U32(8), entry.U32(12)
		// Tables do not overlap, so together they are no longer than the file.
		left -= packed
		if left < 0 || !file.Has(at, packed) {
			return nil, opentype.ErrCut
		}
		tables[tag] = file[at : at+packed]
		if packed == size {
			continue
		}
		r, err := zlib.NewReader(bytes.NewReader(tables[tag]))
		if err == nil {
			tables[tag], err = readAll(r, size)
		}
		if err != nil {
			return nil, fmt.Errorf("its %q table does not unpack (%w)", tag, err)
		}
	}
	return tables, nil
}

// readAll reads a stream that should have size bytes, and no farther.
func readAll(r io.Reader, size int) ([]byte, error) {
	data := make([]byte, size)
	if _, err := io.ReadFull(r, data); err != nil {
		return nil, err
	}
	// Only reading the end has the checksum checked.
	if n, err := io.CopyN(io.Discard, r, 1); n > 0 {
		return nil, errors.New("it is longer than stated")
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return data, nil
}

// knownTags holds the tags that WOFF2 refers to by number.
const knownTags = "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDT" +
	"EBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATH" +
	"CBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvar" +
	"gvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill"

// An entry is a table in the directory of a WOFF2 file.
type entry struct {
	tag         string
	size        int
	transformed bool
}

func readEntry(r *bigendian.Reader) entry {
	var e entry
	flags := r.U8()
	if known := 4 * (flags & 63); known < len(knownTags) {
		e.tag = knownTags[known : known+4]
	} else {
		e.tag = string(r.Take(4))
	}
	e.transformed = flags>>6 != 0
	if e.tag == "glyf" || e.tag == "loca" {
		e.transformed = flags>>6 == 0
	}
	e.size = base128(r)
	if e.transformed {
		e.size = base128(r)
	}
	return e
}

func base128(r *bigendian.Reader) (v int) {
	for range 5 {
		b := r.U8()
		v = v<<7 | b&0x7f
		if b < 0x80 {
			break
		}
	}
	return v
}

func unpack2(file bigendian.Bytes, limit int) (opentype.Tables, error) {
	if bytes.HasPrefix(file.From(4), []byte("ttcf")) {
		return nil, ErrCollection
	}
	r := &bigendian.Reader{Rest: file}
	header := r.Take(48)
	entries, size := make([]entry, header.U16(12)), 0
	for i := range entries {
		entries[i] = readEntry(r)
		size += entries[i].size
	}
	packed := r.Take(header.U32(20))
	if r.Short {
		return nil, opentype.ErrCut
	}
	if size > limit {
		return nil, SizeError{size, limit}
	}
	data, err := decompress(packed, size)
	if err != nil {
		return nil, fmt.Errorf("it does not unpack (%w)", err)
	}
	tables, transformed := opentype.Tables{}, map[string]bool{}
	for _, e := range entries {
		tables[e.tag], data, transformed[e.tag] = data[:e.size:e.size], data[e.size:], e.transformed
	}
	if transformed["glyf"] {
		err = restoreGlyphs(tables, transformed["hmtx"], limit)
	} else if transformed["hmtx"] {
		err = errors.New("its widths are packed, but its glyphs are not")
	}
	return tables, err
}

func decompress(packed []byte, size int) (data []byte, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("brotli: %v", r)
		}
	}()
	return readAll(brotli.NewReader(bytes.NewReader(packed)), size)
}
