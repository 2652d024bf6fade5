package imagefile

import (
	"bytes"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// XBM is the [Kind] of a file that is both a picture and a C array.
const XBM = "C bitmap (XBM)"

// Kind returns the kind of picture file that data starts as, such as "PNG". It returns "" for any other file.
func Kind(data []byte) string {
	kind, _ := sniff(data)
	return kind
}

// IsPicture reports whether data starts as one of the kinds of file that [Open] reads.
func IsPicture(data []byte) bool { return Kind(data) != "" }

// sniff returns the kind of picture that data starts as, and the function that
// opens that kind. The function is nil if data is not a picture.
func sniff(data []byte) (kind string, open func([]byte) (*Header, error)) {
	switch {
	case hasMagic(data, 0, pngSignature[:4]):
		return "PNG", openPNG
	case hasMagic(data, 0, "\xff\xd8\xff"):
		return "JPEG", openJPEG
	case hasMagic(data, 0, "GIF87a", "GIF89a"):
		return "GIF", openGIF
	case isBMP(data):
		return "BMP", openBMP
	case hasMagic(data, 0, "II*\x00", "MM\x00*"):
		return "TIFF", openTIFF
	case hasMagic(data, 0, "RIFF") && hasMagic(data, 8, "WEBP"):
		return "WebP", openWebP
	}
	text := head(data)
	if kind := pnmKind(text); kind != "" {
		return kind, openPNM
	}
	switch {
	case isXBM(text):
		return XBM, openXBM
	case isBadgeJSON(text):
		return "picture of the badge's editor", openBadgeJSON
	}
	return "", nil
}

// IsText reports whether data starts as text, in any encoding. A few control
// characters are allowed, up to one in twenty. In random bytes, one in ten is a control character.
func IsText(data []byte) bool {
	// A light picture in QMK's QGF format has almost no control characters.
	const qgfMagic = "\x00\xff\x12\x00\x00QGF"
	if hasMagic(data, 0, qgfMagic) {
		return false
	}
	text := head(data)
	controls := 0
	for _, c := range []byte(text) {
		if c < ' ' && !isSpace(c) {
			controls++
		}
	}
	return text != "" && controls <= len(text)/20
}

// head returns the start of data as text, without leading white space.
func head(data []byte) string {
	const length = 4096 // enough to get past a licence comment
	text := textfile.Decode(data[:min(len(data), length)])
	return strings.TrimLeft(string(text), " \t\n")
}

// hasMagic reports whether data has one of the given strings at an offset.
func hasMagic(data []byte, offset int, magics ...string) bool {
	return offset <= len(data) && slices.ContainsFunc(magics, func(magic string) bool {
		return bytes.HasPrefix(data[offset:], []byte(magic))
	})
}

func containsAny(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
