package imagefile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"iter"
	"slices"
)

const pngSignature = "\x89PNG\r\n\x1a\n"

// Where a file has the fields of its header.
const pngDepthAt, pngColorTypeAt, pngInterlaceAt = 24, 25, 28

// The colour types.
const pngGray, pngRGB, pngPaletted, pngGrayAlpha, pngRGBA = 0, 2, 3, 4, 6

func openPNG(data []byte) (*Header, error) {
	data = headerFirst(data)
	keyed, animated := false, false
	for name, content := range pngChunks(data) {
		switch name {
		case "tRNS":
			keyed = true
		case "acTL":
			animated = len(content) >= 4 && binary.BigEndian.Uint32(content) > 1
		}
	}
	if keyed {
		data = maskColorKey(data)
	}
	var h *Header
	h, err := openStill(data, png.DecodeConfig, func(io.Reader) (image.Image, error) { return decodePNG(data, h.Size) })
	if err != nil {
		return nil, err
	}
	if keyed && data[pngColorTypeAt] == pngGray {
		h.pixelBytes *= 4 // a grey with transparency is read as colours
	}
	if data[pngInterlaceAt] != 0 {
		h.pixelBytes *= 2 // each pass is a picture of its own
	}
	const mostDeflateSaves = 1032
	h.least = area(h.Size) / 8 * int64(pngChannels(data[pngColorTypeAt])) * int64(data[pngDepthAt]) / mostDeflateSaves
	if animated {
		if h, err = openAPNG(data, h); err != nil {
			return nil, err
		}
	}
	h.orientation = pngOrientation(data)
	return h, nil
}

// headerFirst drops any chunks before the header, as image/png skips them, so that its fields have their usual places.
func headerFirst(data []byte) []byte {
	at := len(pngSignature)
	for name, content := range pngChunks(data) {
		switch {
		case name == "IHDR" && at == len(pngSignature):
			return data
		case name == "IHDR":
			return append([]byte(pngSignature), data[at:]...)
		}
		at += pngFraming + len(content)
	}
	return data
}

func pngChannels(colorType byte) int {
	return [...]int{pngGray: 1, pngRGB: 3, pngPaletted: 1, pngGrayAlpha: 2, pngRGBA: 4}[colorType]
}

func decodePNG(data []byte, size image.Point) (image.Image, error) {
	if img := decodePlainPNG(data, size); img != nil {
		return img, nil
	}
	return png.Decode(bytes.NewReader(data))
}

// maskColorKey clears the bits of a transparent grey that its depth has no room
// for. The specification asks that of a decoder, and image/png does it only at 8 bits.
func maskColorKey(data []byte) []byte {
	if len(data) <= pngColorTypeAt || data[pngColorTypeAt] != pngGray || data[pngDepthAt] >= 8 {
		return data
	}
	at := len(pngSignature)
	for name, content := range pngChunks(data) {
		end := at + pngFraming + len(content)
		if name == "tRNS" && len(content) == 2 {
			return append(appendChunk(slices.Clip(data[:at]), name, []byte{0, content[1] & (1<<data[pngDepthAt] - 1)}), data[end:]...)
		}
		at = end
	}
	return data
}

// pngOrientation looks where Pillow does: in the EXIF chunk, in ImageMagick's text form of it, and in XMP.
func pngOrientation(data []byte) int {
	var exif, profile, xmp []byte
	for name, content := range pngChunks(data) {
		switch {
		case name == "eXIf":
			exif = content
		case name != "tEXt" && name != "zTXt" && name != "iTXt":
		case profile == nil && at(content, 0, "Raw profile type exif\x00", "Raw profile type APP1\x00"):
			profile = rawProfile(pngText(name, content))
		case xmp == nil && at(content, 0, "XML:com.adobe.xmp\x00"):
			xmp = pngText(name, content)
		}
	}
	return cmp.Or(orientation(exif), orientation(profile), xmpOrientation(xmp))
}

// pngFraming is the bytes of a chunk's length, name and checksum.
const pngFraming = 12

// pngChunks yields the name and the content of each whole chunk.
func pngChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for rest := data[min(len(pngSignature), len(data)):]; len(rest) >= pngFraming; {
			length := int64(binary.BigEndian.Uint32(rest))
			if length > int64(len(rest)-pngFraming) || !yield(string(rest[4:8]), rest[8:8+length]) {
				return
			}
			rest = rest[pngFraming+length:]
		}
	}
}

func appendChunk(file []byte, name string, content []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(content)))
	file = append(append(file, name...), content...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[len(file)-len(content)-len(name):]))
}
