package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	whole "image/jpeg"

	"github.com/pixbake/pixbake/gen/internal/imagefile/jpeg"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// maxScans bounds the work on a large JPEG, since a scan of a few bytes can visit every block. Encoders write about ten.
const maxScans = 100

// Reduce asks [Header.Decode] for frames that are up to so many times smaller
// along each side, where that saves work, as it does for a JPEG. It returns what
// the sides will be divided by, rounding up: 1, 2, 4 or 8.
func (h *Header) Reduce(most int) int {
	factor := 1
	for h.reduced != nil && 2*factor <= min(most, 8) {
		factor *= 2
	}
	if factor > 1 {
		h.decode = func() (*Picture, error) { return h.reduced(factor) }
	}
	return factor
}

func openJPEG(data []byte) (*Header, error) {
	exif, progressive := scanJPEG(data)
	h, err := openStill(data, whole.DecodeConfig, whole.Decode)
	if err != nil {
		return nil, err
	}
	if progressive != nil {
		if scans := countScans(data); scans > maxScans && int64(scans)*area(h.Size) > MaxPixels {
			return nil, refusal(fmt.Sprintf("is a JPEG of %d scans, and the limit is %d; export it again, or as a PNG", scans, maxScans))
		}
	}
	if h.pixelBytes == 4 {
		h.pixelBytes *= 2 // RGB and CMYK are read as planes, and then put together
	}
	h.pixelBytes += coefficientBytes(progressive)
	h.least = area(h.Size) / (64 * 8) // a block of 64 pixels takes at least a bit
	h.orientation = orientation(exif)
	decode := h.decode
	h.decode = func() (*Picture, error) {
		p, err := decode()
		// image/jpeg miscounts the restart intervals of a progressive file with subsampled colours.
		if err != nil && progressive != nil {
			if img := jpeg.Reduced(data, h.Size, 1); img != nil {
				return still(img, nil)
			}
		}
		return p, err
	}
	h.reduced = func(factor int) (*Picture, error) {
		if img := jpeg.Reduced(data, h.Size, factor); img != nil {
			return still(img, nil)
		}
		img, err := whole.Decode(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		return still(view.Of(img).Reduce(image.Pt(factor, factor)), nil)
	}
	return h, nil
}

// coefficientBytes returns what a pixel of a progressive frame takes until the
// last scan, as each of its samples waits in 32 bits. It is 0 without such a frame.
func coefficientBytes(frame []byte) int {
	const componentsAt, componentSize = 10, 3
	all, most := 0, 1
	for i := componentsAt + 1; i < len(frame); i += componentSize {
		samples := int(frame[i]>>4) * int(frame[i]&0xf)
		all, most = all+samples, max(most, samples)
	}
	return 4 * all / most
}

// scanJPEG goes through the segments before the pixels, for the EXIF data and the header of a progressive frame.
func scanJPEG(data []byte) (exif, progressive []byte) {
	const app1, progressiveFrame, scan = 0xe1, 0xc2, 0xda
	for data = data[2:]; len(data) >= 4 && data[0] == 0xff && data[1] != scan; {
		if data[1] == 0xff { // padding
			data = data[1:]
			continue
		}
		end := min(2+int(binary.BigEndian.Uint16(data[2:])), len(data))
		if data[1] == app1 && exif == nil && at(data[:end], 4, exifPrefix) {
			exif = data[4:end]
		}
		if data[1] == progressiveFrame {
			progressive = data[:end]
		}
		data = data[end:]
	}
	return exif, progressive
}

// countScans counts up to the end of the picture. Thumbnails before it, and a video after it, do not count.
func countScans(data []byte) (scans int) {
	const firstRestart, startOfImage, endOfImage, scan = 0xd0, 0xd8, 0xd9, 0xda
	for {
		_, data, _ = bytes.Cut(data, []byte{0xff})
		if len(data) < 3 || data[0] == endOfImage {
			return scans
		}
		marker := data[0]
		if marker == scan {
			scans++
		}
		if hasLength := marker != 0 && marker != 0xff && (marker < firstRestart || marker > startOfImage); hasLength {
			data = data[min(1+int(binary.BigEndian.Uint16(data[1:])), len(data)):]
		}
	}
}
