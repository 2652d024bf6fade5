// Package woff unpacks WOFF and WOFF2 web fonts into OpenType tables, with their hinting.
//
// WOFF compresses each table with zlib. WOFF2 compresses all tables together with Brotli,
// and may first transform the glyf, loca and hmtx tables. glyf.go reverses that transform.
//
// Errors give only a cause. Package outline adds the code and the fix.
//
// github.com/tdewolff/font unpacks web fonts too, but it inflates tables without a limit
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
	"github.com/pixbake/pixbake/gen/internal/message"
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
		return unpackWOFF2(file, limit)
	}
	return unpackWOFF(file, limit)
}

// numTablesAt is the position of the number of tables, in the headers of both formats.
const numTablesAt = 12

func unpackWOFF(file bigendian.Bytes, limit int) (opentype.Tables, error) {
	const (
		headerSize = 44
		entrySize  = 20
		// The fields of an entry, after its tag.
		offsetAt     = 4
		packedSizeAt = 8
		sizeAt       = 12
	)
	count := file.U16(numTablesAt)
	if !file.Has(headerSize, count*entrySize) {
		return nil, opentype.ErrTruncated
	}
	total := 0
	for i := range count {
		total += file.U32(headerSize + i*entrySize + sizeAt)
	}
	if total > limit {
		return nil, SizeError{total, limit}
	}
	tables := opentype.Tables{}
	bytesLeft := len(file)
	for i := range count {
		entry := file[headerSize+i*entrySize:]
		tag := string(entry[:4])
		offset, packedSize, size := entry.U32(offsetAt), entry.U32(packedSizeAt), entry.U32(sizeAt)
		// Tables do not overlap, so together they must fit in the file.
		bytesLeft -= packedSize
		if bytesLeft < 0 || !file.Has(offset, packedSize) {
			return nil, opentype.ErrTruncated
		}
		tables[tag] = file[offset : offset+packedSize]
		if packedSize == size { // stored without compression
			continue
		}
		r, err := zlib.NewReader(bytes.NewReader(tables[tag]))
		if err == nil {
			tables[tag], err = readExactly(r, size)
		}
		if err != nil {
			return nil, message.Wrap("its %q table does not unpack (%s)", tag, err)
		}
	}
	return tables, nil
}

// readExactly reads a stream that must have exactly size bytes.
func readExactly(r io.Reader, size int) ([]byte, error) {
	data := make([]byte, size)
	if _, err := io.ReadFull(r, data); err != nil {
		return nil, err
	}
	// The decompressor verifies its checksum only when it reaches the end of the stream.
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
	tagIndex, transform := flags&0x3f, flags>>6
	if at := 4 * tagIndex; at < len(knownTags) {
		e.tag = knownTags[at : at+4]
	} else {
		e.tag = string(r.Take(4))
	}
	e.transformed = transform != 0
	if e.tag == "glyf" || e.tag == "loca" { // for these two, transform 0 is a real one
		e.transformed = transform == 0
	}
	e.size = readBase128(r)
	if e.transformed { // the size in the stream follows the original size
		e.size = readBase128(r)
	}
	return e
}

// readBase128 reads a UIntBase128: up to five bytes of seven bits. The top bit is set in all but the last.
func readBase128(r *bigendian.Reader) (v int) {
	for range 5 {
		b := r.U8()
		v = v<<7 | b&0x7f
		if b < 0x80 {
			break
		}
	}
	return v
}

func unpackWOFF2(file bigendian.Bytes, limit int) (opentype.Tables, error) {
	if bytes.HasPrefix(file.From(4), []byte("ttcf")) {
		return nil, ErrCollection
	}
	r := &bigendian.Reader{Rest: file}
	const headerSize, packedSizeAt = 48, 20
	header := r.Take(headerSize)
	entries := make([]entry, header.U16(numTablesAt))
	size := 0
	for i := range entries {
		entries[i] = readEntry(r)
		size += entries[i].size
	}
	packed := r.Take(header.U32(packedSizeAt))
	if r.Short {
		return nil, opentype.ErrTruncated
	}
	if size > limit {
		return nil, SizeError{size, limit}
	}
	data, err := decompress(packed, size)
	if err != nil {
		return nil, message.Wrap("it does not unpack (%s)", err)
	}
	tables := opentype.Tables{}
	transformed := map[string]bool{}
	for _, e := range entries {
		tables[e.tag] = data[:e.size:e.size]
		transformed[e.tag] = e.transformed
		data = data[e.size:]
	}
	if transformed["glyf"] {
		err = restoreGlyphs(tables, transformed["hmtx"], limit)
	} else if transformed["hmtx"] {
		err = errors.New("its widths are packed, but its glyphs are not")
	}
	return tables, err
}

// decompress unpacks a Brotli stream. If the decoder panics on damaged data, that becomes an error.
func decompress(packed []byte, size int) (data []byte, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("brotli: %v", r)
		}
	}()
	return readExactly(brotli.NewReader(bytes.NewReader(packed)), size)
}
