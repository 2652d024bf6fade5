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

// The offsets in a PNG file of fields of the IHDR chunk.
const (
	pngDepthAt     = 24
	pngColorTypeAt = 25
	pngInterlaceAt = 28
)

// The colour types without a palette.
const (
	pngGray      = 0
	pngRGB       = 2
	pngGrayAlpha = 4
	pngRGBA      = 6
)

func openPNG(data []byte) (*Header, error) {
	data = headerFirst(data)
	hasTransparency, animated := false, false
	for name, content := range pngChunks(data) {
		switch name {
		case "tRNS":
			hasTransparency = true
		case "acTL":
			animated = len(content) >= 4 && binary.BigEndian.Uint32(content) > 1
		}
	}
	if hasTransparency {
		data = maskTransparentGray(data)
	}
	var h *Header
	decode := func(io.Reader) (image.Image, error) { return decodePNG(data, h.Size) }
	h, err := openStill(data, png.DecodeConfig, decode)
	if err != nil {
		return nil, err
	}
	if hasTransparency && data[pngColorTypeAt] == pngGray {
		h.pixelBytes *= 4 // image/png decodes grey with transparency as RGBA
	}
	if data[pngInterlaceAt] != 0 {
		h.pixelBytes *= 2 // image/png decodes each pass into a separate picture
	}
	const maxDeflateRatio = 1032
	bitsPerPixel := int64(pngChannels(data[pngColorTypeAt])) * int64(data[pngDepthAt])
	h.minFileSize = area(h.Size) / 8 * bitsPerPixel / maxDeflateRatio
	if animated {
		if h, err = openAPNG(data, h.Size); err != nil {
			return nil, err
		}
	}
	h.orientation = pngOrientation(data)
	return h, nil
}

// headerFirst drops any chunks before IHDR, so that its fields are at their usual offsets.
// image/png skips such chunks too.
func headerFirst(data []byte) []byte {
	offset := len(pngSignature)
	for name, content := range pngChunks(data) {
		switch {
		case name == "IHDR" && offset == len(pngSignature):
			return data
		case name == "IHDR":
			return append([]byte(pngSignature), data[offset:]...)
		}
		offset += pngChunkOverhead + len(content)
	}
	return data
}

func pngChannels(colorType byte) int {
	switch colorType {
	case pngGrayAlpha:
		return 2
	case pngRGB:
		return 3
	case pngRGBA:
		return 4
	}
	return 1
}

func decodePNG(data []byte, size image.Point) (image.Image, error) {
	if img := decodePlainPNG(data, size); img != nil {
		return img, nil
	}
	return png.Decode(bytes.NewReader(data))
}

// maskTransparentGray clears the bits of the tRNS grey value that are above the file's bit depth.
// The specification requires this of a decoder, but image/png does it only at a depth of 8.
func maskTransparentGray(data []byte) []byte {
	if len(data) <= pngColorTypeAt || data[pngColorTypeAt] != pngGray || data[pngDepthAt] >= 8 {
		return data
	}
	mask := byte(1)<<data[pngDepthAt] - 1
	start := len(pngSignature)
	for name, content := range pngChunks(data) {
		end := start + pngChunkOverhead + len(content)
		if name == "tRNS" && len(content) == 2 {
			masked := appendChunk(slices.Clip(data[:start]), name, []byte{0, content[1] & mask})
			return append(masked, data[end:]...)
		}
		start = end
	}
	return data
}

// pngOrientation looks for the EXIF orientation in the same places as Pillow:
// the eXIf chunk, ImageMagick's text form of that chunk, and XMP.
func pngOrientation(data []byte) int {
	var exif, profile, xmp []byte
	for name, content := range pngChunks(data) {
		switch name {
		case "eXIf":
			exif = content
		case "tEXt", "zTXt", "iTXt":
			if profile == nil && hasMagic(content, 0, "Raw profile type exif\x00", "Raw profile type APP1\x00") {
				profile = rawProfile(pngText(name, content))
			}
			if xmp == nil && hasMagic(content, 0, "XML:com.adobe.xmp\x00") {
				xmp = pngText(name, content)
			}
		}
	}
	return cmp.Or(orientation(exif), orientation(profile), xmpOrientation(xmp))
}

// pngChunkOverhead is the size of a chunk without its content. A chunk is laid out as:
//
//	length (4 bytes) | name (4) | content | CRC of the name and content (4)
const pngChunkOverhead = 12

// pngChunks yields the name and the content of each complete chunk.
func pngChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		rest := data[min(len(pngSignature), len(data)):]
		for len(rest) >= pngChunkOverhead {
			length := int64(binary.BigEndian.Uint32(rest))
			if length > int64(len(rest)-pngChunkOverhead) {
				return
			}
			if !yield(string(rest[4:8]), rest[8:8+length]) {
				return
			}
			rest = rest[pngChunkOverhead+length:]
		}
	}
}

// hasValidCRC checks the CRC of a whole chunk.
func hasValidCRC(chunk []byte) bool {
	crcAt := len(chunk) - 4
	return crc32.ChecksumIEEE(chunk[4:crcAt]) == binary.BigEndian.Uint32(chunk[crcAt:])
}

func appendChunk(file []byte, name string, content []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(content)))
	nameAt := len(file)
	file = append(file, name...)
	file = append(file, content...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[nameAt:]))
}
