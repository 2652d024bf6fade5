package imagefile

import (
	"bytes"
	"encoding/hex"
	"io"

	"github.com/klauspost/compress/zlib"
)

// pngText returns the text of a tEXt, zTXt or iTXt chunk, up to 1 MiB. It never returns nil.
func pngText(name string, content []byte) []byte {
	zero := []byte{0}
	_, text, _ := bytes.Cut(content, zero) // skip the keyword
	compressed := name == "zTXt"
	switch {
	case len(text) < 2:
		return []byte{}
	case name == "iTXt": // skip the compression flag and method, the language and the translated keyword
		compressed = text[0] != 0
		_, text, _ = bytes.Cut(text[2:], zero)
		_, text, _ = bytes.Cut(text, zero)
	case compressed:
		text = text[1:] // skip the compression method
	}
	var r io.Reader = bytes.NewReader(text)
	if compressed {
		var err error
		if r, err = zlib.NewReader(r); err != nil {
			return []byte{}
		}
	}
	text, _ = io.ReadAll(io.LimitReader(r, mebibyte)) // damaged text is no reason to refuse a picture
	return text
}

// rawProfile decodes ImageMagick's text form of binary data: a name, a length, and lines of hex digits.
// It never returns nil.
func rawProfile(text []byte) []byte {
	fields := bytes.Fields(text)
	digits := bytes.Join(fields[min(2, len(fields)):], nil)
	data, _ := hex.AppendDecode([]byte{}, digits)
	return data
}

// xmpOrientation returns the value of the tiff:Orientation attribute or element, or 0 if there is none.
func xmpOrientation(xmp []byte) int {
	_, value, _ := bytes.Cut(xmp, []byte("tiff:Orientation"))
	value = bytes.TrimLeft(value, "=\"'> \t\r\n")
	if len(value) > 0 && value[0] >= '1' && value[0] <= '8' {
		return int(value[0] - '0')
	}
	return 0
}
