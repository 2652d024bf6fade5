package imagefile

import (
	"bytes"
	"image"

	"github.com/pixbake/pixbake/gen/internal/imagefile/tiff"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

const exifPrefix = "Exif\x00\x00"

// The values of the EXIF orientation tag, named for what a viewer must do to the stored picture.
// Rotations are clockwise. The value 1 means that the picture is upright.
const (
	exifMirrorX    = 2
	exifRotate180  = 3
	exifMirrorY    = 4
	exifTranspose  = 5
	exifRotate90   = 6
	exifTransverse = 7
	exifRotate270  = 8
)

// orientation returns the orientation tag in EXIF data. It returns 0 if the
// data is damaged, and the picture is then left as it is, as viewers leave it.
func orientation(exif []byte) int {
	return tiff.Orientation(bytes.TrimPrefix(exif, []byte(exifPrefix)))
}

// Upright returns the size of a frame after the EXIF orientation is applied. It ignores [Header.Reduce].
func (h *Header) Upright() image.Point {
	switch h.orientation {
	case exifTranspose, exifRotate90, exifTransverse, exifRotate270:
		return image.Pt(h.Size.Y, h.Size.X)
	}
	return h.Size
}

func upright(img image.Image, orientation int) image.Image {
	switch orientation {
	case exifMirrorX:
		return view.Of(img).Mirror(true, false)
	case exifRotate180:
		return view.Of(img).Rotate(2)
	case exifMirrorY:
		return view.Of(img).Mirror(false, true)
	case exifTranspose:
		return view.Of(img).Rotate(1).Mirror(true, false)
	case exifRotate90:
		return view.Of(img).Rotate(1)
	case exifTransverse:
		return view.Of(img).Rotate(1).Mirror(false, true)
	case exifRotate270:
		return view.Of(img).Rotate(3)
	}
	return img
}
