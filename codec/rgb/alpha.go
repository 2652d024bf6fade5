package rgb

import (
	"image"

	"github.com/pixbake/pixbake/codec/internal/extent"
)

// SizeARGB returns how many bytes a picture with alpha takes.
func SizeARGB(width, height int) int { return 4 * width * height }

// EncodeARGB returns each pixel of img as blue, green, red and straight alpha:
// the number 0xaarrggbb, as a little-endian CPU holds it.
func EncodeARGB(img *image.NRGBA) []byte {
	size := img.Rect.Size()
	data := make([]byte, 0, SizeARGB(size.X, size.Y))
	for y := range size.Y {
		data = append(data, img.Pix[y*img.Stride:][:4*size.X]...)
	}
	return swapRedBlue(data)
}

// DecodeARGB returns the picture that data holds.
func DecodeARGB(data []byte, width, height int) (*image.NRGBA, error) {
	if err := extent.Check(data, width, height, SizeARGB); err != nil {
		return nil, err
	}
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	copy(img.Pix, data)
	swapRedBlue(img.Pix)
	return img, nil
}

func swapRedBlue(pixels []byte) []byte {
	for p := pixels; len(p) >= 4; p = p[4:] {
		p[0], p[2] = p[2], p[0]
	}
	return pixels
}
