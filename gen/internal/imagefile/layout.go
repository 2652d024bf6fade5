package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
	"iter"
	"slices"
)

// This file describes how a file is encoded, for a format that passes the file on to a simpler
// decoder on the device. Each function takes the content of a file that [Open] has accepted.

// IsTurned reports whether the EXIF orientation rotates or mirrors the picture.
func (h *Header) IsTurned() bool {
	return h.orientation >= exifMirrorX && h.orientation <= exifRotate270
}

// Straight returns a decoded frame with straight alpha, and with no padding between its rows.
func Straight(frame image.Image) *image.NRGBA {
	straight := image.NewNRGBA(image.Rectangle{Max: frame.Bounds().Size()})
	subframe{rect: straight.Rect, replaces: true}.draw(straight, frame)
	return straight
}

// A PNGLayout says how a PNG is encoded.
type PNGLayout struct {
	BitsPerChannel, BitsPerPixel int
	// BadChunk names a chunk that breaks the specification in a way that viewers forgive: any chunk
	// before IHDR, an unknown critical chunk, or a tRNS with more bits than a pixel. It is usually empty.
	BadChunk string
}

// DescribePNG returns the layout of a PNG.
func DescribePNG(data []byte) PNGLayout {
	const ancillaryBit = 0x20 // in the first letter of a chunk's name
	if name := string(data[len(pngSignature)+4:][:4]); name != "IHDR" {
		return PNGLayout{BadChunk: name}
	}
	depth := int(data[pngDepthAt])
	layout := PNGLayout{BitsPerChannel: depth, BitsPerPixel: depth * pngChannels(data[pngColorTypeAt])}
	for name := range pngChunks(data) {
		if name == "IEND" {
			break
		}
		if name[0]&ancillaryBit == 0 && !slices.Contains([]string{"IHDR", "PLTE", "IDAT"}, name) {
			layout.BadChunk = name
		}
	}
	if !bytes.Equal(maskTransparentGray(data), data) {
		layout.BadChunk = "tRNS"
	}
	return layout
}

// A JPEGLayout says how a JPEG is encoded.
type JPEGLayout struct {
	IsBaseline, IsProgressive bool
	IsYCbCrOrGray             bool
	// Sampling has a byte for each component, with its horizontal sampling factor in the high half.
	Sampling []byte
	// IsPlain reports whether the file is laid out as libjpeg does it by default. It then has one scan, in which
	// luma uses Huffman tables 0 and chroma uses tables 1. No segment is empty, or has bytes before it.
	IsPlain bool
}

// jpegBodyAt is the offset of a segment's content, after its marker and its length.
const jpegBodyAt = 4

// DescribeJPEG returns the layout of a JPEG.
func DescribeJPEG(data []byte) JPEGLayout {
	const (
		baselineFrame = 0xc0
		adobe         = 0xee
		// In a frame header, each component has an id, its sampling factors and its quantization table.
		componentsAt, componentSize = jpegBodyAt + 6, 3
		adobeTransformAt            = jpegBodyAt + 11
	)
	var layout JPEGLayout
	var ids []byte
	isUntransformed, isPacked := false, true
	at := len("\xff\xd8")
	for marker, segment := range jpegSegments(data) {
		isPacked = isPacked && len(segment) > jpegBodyAt && bytes.HasPrefix(data[at:], segment)
		at += len(segment)
		switch marker {
		case jpegProgressiveFrame:
			layout.IsProgressive = true
		case baselineFrame:
			layout.IsBaseline = true
			for i := componentsAt; i+componentSize <= len(segment); i += componentSize {
				ids = append(ids, segment[i])
				layout.Sampling = append(layout.Sampling, segment[i+1])
			}
		case adobe:
			isUntransformed = hasMagic(segment, jpegBodyAt, "Adobe") && hasMagic(segment, adobeTransformAt, "\x00")
		}
	}
	layout.IsYCbCrOrGray = len(ids) == 1 || (len(ids) == 3 && !isUntransformed && string(ids) != "RGB")

	// A scan header has the number of components, and then the id and the Huffman tables of each.
	const lumaTables, chromaTables = 0x00, 0x11
	plainScan := []byte{byte(len(ids))}
	tables := byte(lumaTables)
	for _, id := range ids {
		plainScan = append(plainScan, id, tables)
		tables = chromaTables
	}
	layout.IsPlain = isPacked && hasMagic(data, at+jpegBodyAt, string(plainScan))
	return layout
}

// jpegSegments yields the marker and the bytes of each segment before the first scan.
func jpegSegments(data []byte) iter.Seq2[byte, []byte] {
	return func(yield func(byte, []byte) bool) {
		rest := data[2:]
		for len(rest) >= jpegBodyAt && rest[0] == 0xff && rest[1] != jpegStartOfScan {
			marker := rest[1]
			if marker == 0xff { // a fill byte
				rest = rest[1:]
				continue
			}
			length := int(binary.BigEndian.Uint16(rest[2:]))
			segment := rest[:min(2+length, len(rest))]
			if !yield(marker, segment) {
				return
			}
			rest = rest[len(segment):]
		}
	}
}

// A GIFLayout says which features a GIF uses.
type GIFLayout struct {
	// IsIrregular reports whether the file has one of the faults that viewers accept:
	// no trailer, stray bytes, an unknown extension, no palette, or a frame outside the screen.
	IsIrregular bool
	// RestoresPrevious reports whether a frame is undone before the next is drawn.
	RestoresPrevious bool
	// StartsTransparent reports whether the first frame leaves some pixels unpainted.
	StartsTransparent bool
	// ClearsScreen reports whether the whole screen is cleared between the first frame and the second.
	ClearsScreen bool
	// HasNoDelays reports whether the file is an animation in which no frame has a delay.
	HasNoDelays bool
}

// DescribeGIF returns the layout of a GIF.
func DescribeGIF(data []byte) GIFLayout {
	g, screen, err := readGIF(data)
	if err != nil {
		return GIFLayout{IsIrregular: true}
	}
	lacksTrailer := len(g.rest) == 0
	isMisplaced := func(s subframe) bool { return s.rect.Empty() || !s.rect.In(screen) }
	restoresPrevious := func(s subframe) bool { return s.disposal == disposePrevious }
	hasDelay := func(s subframe) bool { return s.delay > 0 }
	allButLast := g.subframes[:len(g.subframes)-1]
	isAnimated := len(g.subframes) > 1

	first := g.subframes[0]
	coversScreen := first.rect == screen
	img, err := first.decode()
	hasHoles := err == nil && !img.(*image.Paletted).Opaque()
	return GIFLayout{
		IsIrregular:       g.isIrregular || lacksTrailer || slices.ContainsFunc(g.subframes, isMisplaced),
		RestoresPrevious:  slices.ContainsFunc(allButLast, restoresPrevious),
		StartsTransparent: !coversScreen || hasHoles,
		ClearsScreen:      isAnimated && coversScreen && first.disposal == disposeBackground,
		HasNoDelays:       isAnimated && !slices.ContainsFunc(g.subframes, hasDelay),
	}
}
