package imagefile

import (
	"strings"

	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// isBadgeJSON reports whether text starts as a picture that the badge's editor saved.
func isBadgeJSON(text string) bool {
	return strings.HasPrefix(text, "{") && containsAny(strings.ToLower(text), `"bytes"`, `"segments"`)
}

func openBadgeJSON(data []byte) (*Header, error) {
	bitmap, err := badge.DecodePictureJSON(textfile.Decode(data))
	if err != nil {
		return nil, refuse(message.Wrap("cannot be read: %s", err).OrCode(message.DamagedFile))
	}
	decode := func() (*Picture, error) { return still(bitmap, nil) }
	return &Header{Size: bitmap.Bounds().Size(), Frames: 1, pixelBytes: 1, decode: decode}, nil
}
