package shape

import (
	"bytes"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// bytesPerPixel is the size of a pixel in an [image.RGBA].
const bytesPerPixel = 4

// needsSmoothing reports whether scaling to a size should mix pixels, rather than pick the nearest pixel.
func (s *Subject) needsSmoothing(filter manifest.Filter, to image.Point) bool {
	if to == s.size() || filter == manifest.FilterNearest {
		return false
	}
	return filter == manifest.FilterSmooth || s.isPrescaled() || !s.scalesExactly(to)
}

// scalesExactly reports whether nearest-neighbour scaling loses nothing. That is true when a picture is
// enlarged by whole factors, and when pixel art that was saved enlarged is made small again.
func (s *Subject) scalesExactly(to image.Point) bool {
	from := s.size()
	if to.X%from.X == 0 && to.Y%from.Y == 0 {
		return true
	}
	if from.X%to.X != 0 || from.Y%to.Y != 0 {
		return false
	}
	block := image.Pt(from.X/to.X, from.Y/to.Y)
	for _, frame := range s.Frames {
		for y := 0; y < from.Y; y += block.Y {
			band := frame.Crop(image.Rect(0, y, from.X, y+block.Y))
			if !hasFlatBlocks(band, block.X) {
				return false
			}
		}
	}
	return true
}

// hasFlatBlocks reports whether band is a row of blocks that each have one colour.
func hasFlatBlocks(band view.View, blockWidth int) bool {
	top := rowBytes(band, 0)
	for block := range slices.Chunk(top, bytesPerPixel*blockWidth) {
		// The pixels are all the same if shifting them by one place changes nothing.
		if !bytes.Equal(block[bytesPerPixel:], block[:len(block)-bytesPerPixel]) {
			return false
		}
	}
	for y := 1; y < band.Size().Y; y++ {
		if !bytes.Equal(rowBytes(band, y), top) {
			return false
		}
	}
	return true
}

func rowBytes(v view.View, y int) []byte {
	width := v.Size().X
	row := v.Crop(image.Rect(0, y, width, y+1)).RGBA()
	return row.Pix[:bytesPerPixel*width]
}
