package imagefile

import (
	"bytes"
	"encoding/hex"
	"io"

	"github.com/klauspost/compress/zlib"
)

// pngText returns the start of the text in a tEXt, zTXt or iTXt chunk. It is never nil.
func pngText(name string, content []byte) []byte {
	const most = 1 << 20
	zero := []byte{0}
	_, text, _ := bytes.Cut(content, zero)
	compressed := name == "zTXt"
	switch {
	case len(text) < 2:
		return []byte{}
	case name == "iTXt": // a flag, the method, a language and a translated keyword come first
		compressed = text[0] != 0
		_, text, _ = bytes.Cut(text[2:], zero)
		_, text, _ = bytes.Cut(text, zero)
	case compressed:
		text = text[1:]
	}
	var r io.Reader = bytes.NewReader(text)
	if compressed {
		var err error
		if r, err = zlib.NewReader(r); err != nil {
			return []byte{}
		}
	}
	text, _ = io.ReadAll(io.LimitReader(r, most)) // damaged text is no reason to refuse a picture
	return text
}

// rawProfile reads ImageMagick's text for bytes: a name, a length and lines of hex. It is never nil.
func rawProfile(text []byte) []byte {
	fields := bytes.Fields(text)
	data, _ := hex.AppendDecode([]byte{}, bytes.Join(fields[min(2, len(fields)):], nil))
	return data
}

// xmpOrientation finds the orientation as an attribute or as an element, or returns 0.
func xmpOrientation(xmp []byte) int {
	_, value, _ := bytes.Cut(xmp, []byte("tiff:Orientation"))
	value = bytes.TrimLeft(value, "=\"'> \t\r\n")
	if len(value) > 0 && value[0] >= '1' && value[0] <= '8' {
		return int(value[0] - '0')
	}
	return 0
}
