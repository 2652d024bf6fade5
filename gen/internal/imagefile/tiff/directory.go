package tiff

import "encoding/binary"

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

// Orientation returns that tag of a file, from 1 to 8, or 0 if it has none. EXIF data is such a file.
func Orientation(file []byte) int { return firstDirectory(file).number(tagOrientation) }

// Pages counts the pictures of a file that are not thumbnails or masks of another.
func Pages(file []byte) int {
	const thumbnailOrMask, most = 0b101, 4096
	pages, seen := 0, map[uint32]bool{}
	for d := firstDirectory(file); d.entries != nil && !seen[d.offset] && len(seen) <= most; d = d.at(d.next) {
		if d.number(tagSubfileType)&thumbnailOrMask == 0 {
			pages++
		}
		seen[d.offset] = true
	}
	return pages
}

// A directory lists the tags of one picture. One that is missing has no entries.
type directory struct {
	file         []byte
	order        binary.ByteOrder
	entries      []byte
	offset, next uint32
	// cut is whether the file ends before the directory, or before a tag's values.
	cut bool
}

const entrySize = 12

func firstDirectory(file []byte) *directory {
	if len(file) < 8 {
		return &directory{cut: true}
	}
	d := directory{file: file, order: binary.LittleEndian}
	if file[0] == 'M' {
		d.order = binary.BigEndian
	}
	return d.at(d.order.Uint32(file[4:]))
}

// at returns the directory at an offset in the same file.
func (d *directory) at(offset uint32) *directory {
	if offset < 8 || int64(offset)+2 > int64(len(d.file)) {
		return &directory{cut: true}
	}
	rest, count := d.file[offset+2:], int(d.order.Uint16(d.file[offset:]))
	length := min(count, len(rest)/entrySize) * entrySize
	other := &directory{file: d.file, order: d.order, entries: rest[:length], offset: offset, cut: length < count*entrySize}
	if len(rest) >= length+4 {
		other.next = d.order.Uint32(rest[length:])
	}
	return other
}

// number returns the first value of a tag, or 0.
func (d *directory) number(tag uint16) int {
	if values := d.numbers(tag, 1); len(values) > 0 {
		return values[0]
	}
	return 0
}

// numbers returns the first values of a tag that holds integers.
func (d *directory) numbers(tag uint16, most int) []int {
	for e := d.entries; len(e) > 0; e = e[entrySize:] {
		if d.order.Uint16(e) != tag {
			continue
		}
		const byteType, shortType, longType = 1, 3, 4
		size := map[uint16]int64{byteType: 1, shortType: 2, longType: 4}[d.order.Uint16(e[2:])]
		count, data := int64(d.order.Uint32(e[4:])), e[8:entrySize]
		if count*size > 4 {
			data = d.file[min(int64(d.order.Uint32(data)), int64(len(d.file))):]
		}
		count = min(count, int64(most))
		if size == 0 || count*size > int64(len(data)) {
			d.cut = d.cut || size > 0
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
				values[i] = int(min(d.order.Uint32(data[4*i:]), 1<<31-1))
			}
		}
		return values
	}
	return nil
}
