// Package extent checks the size of a picture that is to be decoded.
package extent

import (
	"fmt"

	"github.com/pixbake/pixbake/codec"
)

// Check validates the arguments of a picture's Decode. It returns an error unless
// width and height are from 0 to [codec.MaxSide], and data has size(width, height) bytes.
func Check(data []byte, width, height int, size func(width, height int) int) error {
	if width < 0 || height < 0 || width > codec.MaxSide || height > codec.MaxSide {
		return fmt.Errorf("%dx%d is not a picture size: a side is from 0 to %d", width, height, codec.MaxSide)
	}
	if want := size(width, height); len(data) != want {
		return fmt.Errorf("a %dx%d picture takes %d bytes, not %d", width, height, want, len(data))
	}
	return nil
}
