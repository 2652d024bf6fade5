package imagefile

import (
	"bytes"
	"image"

	"github.com/pixbake/pixbake/gen/internal/imagefile/tiff"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

const exifPrefix = "Exif\x00\x00"

// orientation returns how EXIF data says that its picture lies, from 1 to 8.
// Where that is damaged it is 0, and the picture stays as it is, as in a viewer.
func orientation(exif []byte) int {
	return tiff.Orientation(bytes.TrimPrefix(exif, []byte(exifPrefix)))
}

// Upright returns the size of a frame once it is turned as its file says, and before [Header.Reduce].
func (h *Header) Upright() image.Point {
	if h.orientation >= 5 && h.orientation <= 8 {
		return image.Pt(h.Size.Y, h.Size.X)
	}
	return h.Size
}

func upright(img image.Image, orientation int) image.Image {
	if orientation < 2 || orientation > 8 {
		return img
	}
	v := view.Of(img)
	switch orientation {
	case 2:
		return v.Mirror(true, false)
	case 3:
		return v.Turn(2)
	case 4:
		return v.Mirror(false, true)
	case 5:
		return v.Turn(1).Mirror(true, false)
	case 6:
		return v.Turn(1)
	case 7:
		return v.Turn(1).Mirror(false, true)
	}
	return v.Turn(3)
}
