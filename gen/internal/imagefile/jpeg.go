package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
	stdjpeg "image/jpeg"

	"github.com/pixbake/pixbake/gen/internal/imagefile/jpeg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

const (
	// maxScans limits the work on a large JPEG, because a scan of a few bytes can visit every block.
	// Encoders write about ten scans.
	maxScans = 100
	// maxJPEGReduction is the factor that leaves one pixel for each 8x8 block.
	maxJPEGReduction = 8
)

// A JPEG marker is 0xff and then one of these bytes.
const (
	jpegProgressiveFrame = 0xc2
	jpegFirstRestart     = 0xd0
	jpegStartOfImage     = 0xd8
	jpegEndOfImage       = 0xd9
	jpegStartOfScan      = 0xda
	jpegApp1             = 0xe1
)

func openJPEG(data []byte) (*Header, error) {
	exif, progressiveFrame := findJPEGSegments(data)
	isProgressive := progressiveFrame != nil
	h, err := openStill(data, stdjpeg.DecodeConfig, stdjpeg.Decode)
	if err != nil {
		return nil, err
	}
	if isProgressive {
		if scans := countScans(data); scans > maxScans && int64(scans)*area(h.Size) > MaxPixels {
			return nil, refuse(message.New(message.TooLarge,
				"is a JPEG of %d scans, and the limit is %d", scans, maxScans).
				WithFix("export it again, or as a PNG"))
		}
	}
	if h.pixelBytes == 4 {
		h.pixelBytes *= 2 // RGB and CMYK are decoded as planes, and then interleaved into a copy
	}
	h.pixelBytes += coefficientBytes(progressiveFrame)
	h.minFileSize = area(h.Size) / (64 * 8) // a block of 64 pixels takes at least one bit
	h.orientation = orientation(exif)
	h.decode = func() (*Picture, error) { return still(decodeJPEG(data, h.Size, isProgressive)) }
	h.decodeReduced = func(factor int) (*Picture, error) { return still(decodeReducedJPEG(data, h.Size, factor)) }
	return h, nil
}

func decodeJPEG(data []byte, size image.Point, isProgressive bool) (image.Image, error) {
	img, err := stdjpeg.Decode(bytes.NewReader(data))
	// image/jpeg miscounts the restart intervals of a progressive file with chroma subsampling.
	if err != nil && isProgressive {
		if img := jpeg.Reduced(data, size, 1); img != nil {
			return img, nil
		}
	}
	return img, err
}

func decodeReducedJPEG(data []byte, size image.Point, factor int) (image.Image, error) {
	if img := jpeg.Reduced(data, size, factor); img != nil {
		return img, nil
	}
	img, err := stdjpeg.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return view.Of(img).Reduce(image.Pt(factor, factor)), nil
}

// coefficientBytes returns the extra memory for each pixel of a progressive JPEG, given its frame
// header. image/jpeg keeps a 32-bit coefficient for every sample until the last scan.
// The result is 0 if frame is nil.
func coefficientBytes(frame []byte) int {
	const (
		firstSamplingAt = 11
		componentSize   = 3
	)
	total, largest := 0, 1 // blocks in a minimum coded unit
	for i := firstSamplingAt; i < len(frame); i += componentSize {
		blocks := int(frame[i]>>4) * int(frame[i]&0xf)
		total += blocks
		largest = max(largest, blocks)
	}
	return 4 * total / largest
}

// findJPEGSegments returns the EXIF data and the progressive frame header that
// come before the first scan. Either is nil if the file does not have it.
func findJPEGSegments(data []byte) (exif, progressiveFrame []byte) {
	for marker, segment := range jpegSegments(data) {
		switch {
		case marker == jpegApp1 && exif == nil && hasMagic(segment, jpegBodyAt, exifPrefix):
			exif = segment[jpegBodyAt:]
		case marker == jpegProgressiveFrame:
			progressiveFrame = segment
		}
	}
	return exif, progressiveFrame
}

// countScans counts the scans of the main picture. It skips embedded thumbnails, and a video after the picture.
func countScans(data []byte) (scans int) {
	for {
		_, data, _ = bytes.Cut(data, []byte{0xff})
		if len(data) < 3 || data[0] == jpegEndOfImage {
			return scans
		}
		marker := data[0]
		if marker == jpegStartOfScan {
			scans++
		}
		isMarker := marker != 0 && marker != 0xff // not byte stuffing, and not a fill byte
		standsAlone := jpegFirstRestart <= marker && marker <= jpegStartOfImage
		if isMarker && !standsAlone {
			length := int(binary.BigEndian.Uint16(data[1:]))
			data = data[min(1+length, len(data)):]
		}
	}
}
