package svg

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/pixbake/pixbake/gen/internal/textfile"
)

const (
	gzipMagic   = "\x1f\x8b"
	ebcdicMagic = "\x4c\x6f\xa7\x94" // <?xm
	space       = " \t\r\n"
)

// Is reports whether data is XML whose root is an svg element, gzipped or not.
func Is(data []byte) bool {
	const head = 1 << 16 // room for a licence and a DOCTYPE
	if bytes.HasPrefix(data, []byte(gzipMagic)) {
		data, _ = gunzip(data, head) // Parse tells of any damage
	}
	data = data[:min(len(data), head)]
	if bytes.IndexByte(data[:min(len(data), 256)], '<') < 0 && !bytes.HasPrefix(data, []byte(ebcdicMagic)) {
		return false
	}
	text := decode(data)
	for {
		text = strings.TrimLeft(text, space)
		switch {
		case strings.HasPrefix(text, "<!DOCTYPE"):
			return isRootName(strings.TrimLeft(text[len("<!DOCTYPE"):], space))
		case strings.HasPrefix(text, "<!--"):
			_, text, _ = strings.Cut(text, "-->")
		case strings.HasPrefix(text, "<?"):
			_, text, _ = strings.Cut(text, "?>")
		default:
			return strings.HasPrefix(text, "<") && isRootName(text[1:])
		}
	}
}

func isRootName(text string) bool {
	name := text
	if end := strings.IndexAny(text, space+"/>["); end >= 0 {
		name = text[:end]
	}
	return name == "svg" || strings.HasSuffix(name, ":svg")
}

func gunzip(data []byte, limit int64) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	r.Multistream(false)
	return io.ReadAll(io.LimitReader(r, limit))
}

// decode knows the encodings that XML tells by their first four bytes.
func decode(data []byte) string {
	switch string(data[:min(len(data), 4)]) {
	case "\x00\x00\x00<":
		data = append([]byte("\x00\x00\xfe\xff"), data...)
	case "<\x00\x00\x00":
		data = append([]byte("\xff\xfe\x00\x00"), data...)
	case ebcdicMagic:
		data, _ = charmap.CodePage037.NewDecoder().Bytes(data) // every byte has a meaning
	}
	return string(textfile.Decode(data))
}

// readText returns a file as UTF-8, without its XML declaration and with its entities expanded.
func readText(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte(gzipMagic)) {
		var err error
		if data, err = gunzip(data, maxBytes+1); err != nil {
			return "", fmt.Errorf("the gzipped SVG is damaged (%w); export it again", err)
		}
	}
	if len(data) > maxBytes {
		return "", fmt.Errorf("the SVG has more than %d MiB of text; %s", maxBytes>>20, simplify)
	}
	text := decode(data)
	declaration := ""
	if strings.HasPrefix(strings.TrimLeft(text, space), "<?xml") {
		declaration, text, _ = strings.Cut(text, "?>")
		text = strings.Repeat("\n", strings.Count(declaration, "\n")) + text
	}
	if !utf8.ValidString(text) || strings.Contains(text, "\x1b") {
		if decoded, err := legacyEncoding(declaration).NewDecoder().String(text); err == nil {
			text = decoded
		}
	}
	return expandEntities(strings.ReplaceAll(text, "\u00a0", " ")) // as pasted from a web page
}

// legacyEncoding tells apart only the encodings in which part of a character can look
// like ASCII. In the rest, other characters can be no more than names, and any reading does.
func legacyEncoding(declaration string) encoding.Encoding {
	has := func(name string) bool { return strings.Contains(strings.ToLower(declaration), name) }
	switch {
	case has("2022-jp"):
		return japanese.ISO2022JP
	case has("jis"), has("932"), has("31j"):
		return japanese.ShiftJIS
	case has("gb"), has("936"):
		return simplifiedchinese.GB18030
	case has("big5"), has("950"):
		return traditionalchinese.Big5
	case has("-kr"), has("949"):
		return korean.EUCKR
	}
	return charmap.ISO8859_1
}
