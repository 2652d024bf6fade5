package tiff

import (
	"encoding/binary"
	"math"
)

// The tags of TIFF 6.0 that matter here.
const (
	tagSubfileType     = 254
	tagWidth           = 256
	tagHeight          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagFillOrder       = 266
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripLengths    = 279
	tagPlanar          = 284
	tagFaxOptions      = 292
	tagPredictor       = 317
	tagColorMap        = 320
	tagTileWidth       = 322
	tagTileHeight      = 323
	tagTileOffsets     = 324
	tagTileLengths     = 325
	tagInkSet          = 332
	tagExtraSamples    = 338
	tagSampleFormat    = 339
)

// Orientation returns the Orientation tag of a file, or 0 if it has none.
// It also reads EXIF data, which is laid out as a TIFF file.
func Orientation(file []byte) int { return firstDirectory(file).number(tagOrientation) }

// Pages counts the pictures in a file, apart from thumbnails and masks.
func Pages(file []byte) int {
	const (
		thumbnailOrMask = 0b101 // bits of the NewSubfileType tag
		maxDirectories  = 4096
	)
	pages := 0
	seen := map[uint32]bool{} // a damaged file can link its directories in a loop
	for d := firstDirectory(file); d.entries != nil; d = d.at(d.next) {
		if seen[d.offset] || len(seen) > maxDirectories {
			break
		}
		seen[d.offset] = true
		if d.number(tagSubfileType)&thumbnailOrMask == 0 {
			pages++
		}
	}
	return pages
}

// A directory is an image file directory (IFD), which lists the tags of one picture.
// A directory that is missing from the file has nil entries.
type directory struct {
	file    []byte
	order   binary.ByteOrder
	entries []byte
	// offset and next are the positions in the file of this directory and the following one.
	offset, next uint32
	// truncated is true if the file ends inside the directory, or inside the values of a tag that has been read.
	truncated bool
}

const (
	headerSize = 8
	// entrySize is the size of a directory entry:
	//
	//	tag (2 bytes) | type (2) | count (4) | the values if they fit, or else their offset (4)
	entrySize = 12
)

func firstDirectory(file []byte) *directory {
	if len(file) < headerSize {
		return &directory{truncated: true}
	}
	d := directory{file: file, order: binary.LittleEndian}
	if file[0] == 'M' {
		d.order = binary.BigEndian
	}
	return d.at(d.order.Uint32(file[4:]))
}

// at returns the directory at an offset in the same file.
func (d *directory) at(offset uint32) *directory {
	if offset < headerSize || int64(offset)+2 > int64(len(d.file)) {
		return &directory{truncated: true}
	}
	count := int(d.order.Uint16(d.file[offset:]))
	rest := d.file[offset+2:]
	length := min(count, len(rest)/entrySize) * entrySize
	other := &directory{
		file:      d.file,
		order:     d.order,
		entries:   rest[:length],
		offset:    offset,
		truncated: length < count*entrySize,
	}
	if len(rest) >= length+4 {
		other.next = d.order.Uint32(rest[length:])
	}
	return other
}

// number returns the first value of a tag, or 0 if there is none.
func (d *directory) number(tag uint16) int {
	if values := d.numbers(tag, 1); len(values) > 0 {
		return values[0]
	}
	return 0
}

// numbers returns up to limit values of a tag. It returns nil if the tag is missing or does not hold integers.
func (d *directory) numbers(tag uint16, limit int) []int {
	entry := d.find(tag)
	if entry == nil {
		return nil
	}
	size := integerSize(d.order.Uint16(entry[2:]))
	if size == 0 {
		return nil
	}
	count := int64(d.order.Uint32(entry[4:]))
	data := entry[8:]
	if count*size > int64(len(data)) {
		offset := int64(d.order.Uint32(data))
		data = d.file[min(offset, int64(len(d.file))):]
	}
	count = min(count, int64(limit))
	if count*size > int64(len(data)) {
		d.truncated = true
		return nil
	}
	values := make([]int, count)
	for i := range values {
		switch size {
		case 1:
			values[i] = int(data[i])
		case 2:
			values[i] = int(d.order.Uint16(data[2*i:]))
		default:
			values[i] = int(min(d.order.Uint32(data[4*i:]), math.MaxInt32))
		}
	}
	return values
}

// find returns the entry of a tag, or nil.
func (d *directory) find(tag uint16) []byte {
	for rest := d.entries; len(rest) > 0; rest = rest[entrySize:] {
		if d.order.Uint16(rest) == tag {
			return rest[:entrySize]
		}
	}
	return nil
}

// integerSize returns the size in bytes of a field type, or 0 if the type is not an unsigned integer.
func integerSize(fieldType uint16) int64 {
	switch fieldType {
	case 1: // BYTE
		return 1
	case 3: // SHORT
		return 2
	case 4: // LONG
		return 4
	}
	return 0
}
