package svg

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

const (
	gzipMagic   = "\x1f\x8b"
	ebcdicMagic = "\x4c\x6f\xa7\x94" // "<?xm" in EBCDIC
)

// gunzip returns at most limit bytes of the decompressed data.
func gunzip(data []byte, limit int64) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	r.Multistream(false) // ignore any bytes after the stream
	return io.ReadAll(io.LimitReader(r, limit))
}

// decode converts data to UTF-8 if its first four bytes show the encoding (XML 1.0, appendix F).
func decode(data []byte) string {
	// Package textfile recognises UTF-32 by these byte order marks.
	const (
		utf32BigEndianMark    = "\x00\x00\xfe\xff"
		utf32LittleEndianMark = "\xff\xfe\x00\x00"
	)
	switch string(data[:min(len(data), 4)]) {
	case "\x00\x00\x00<":
		data = append([]byte(utf32BigEndianMark), data...)
	case "<\x00\x00\x00":
		data = append([]byte(utf32LittleEndianMark), data...)
	case ebcdicMagic:
		data, _ = charmap.CodePage037.NewDecoder().Bytes(data) // cannot fail: every byte is a character
	}
	return string(textfile.Decode(data))
}

// readText returns a file as UTF-8, without its XML declaration and with its entities expanded.
func readText(data []byte) (string, error) {
	const (
		escape       = "\x1b" // marks ISO-2022-JP, which is also valid UTF-8
		noBreakSpace = "\u00a0"
	)
	if bytes.HasPrefix(data, []byte(gzipMagic)) {
		var err error
		if data, err = gunzip(data, maxBytes+1); err != nil {
			return "", message.New(message.DamagedFile, "the gzipped SVG is damaged (%s)", err).
				WithFix("export it again")
		}
	}
	if len(data) > maxBytes {
		return "", tooComplex("the SVG has more than %d MiB of text", maxBytes>>20)
	}
	text := decode(data)
	declaration := ""
	if strings.HasPrefix(trimLeftSpace(text), "<?xml") {
		declaration, text, _ = strings.Cut(text, "?>")
		text = strings.Repeat("\n", strings.Count(declaration, "\n")) + text // keep the line numbers right
	}
	if !utf8.ValidString(text) || strings.Contains(text, escape) {
		if decoded, err := legacyEncoding(declaration).NewDecoder().String(text); err == nil {
			text = decoded
		}
	}
	// Code that was pasted from a web page may be indented with no-break spaces.
	return expandEntities(strings.ReplaceAll(text, noBreakSpace, " "))
}

// legacyEncoding returns the encoding to use for a file that is not UTF-8, given its XML declaration.
//
// It knows only the encodings in which a byte of a longer character can look like ASCII. Latin-1 will do for all
// others: their non-ASCII characters can matter only in names, and equal names stay equal in any decoding.
func legacyEncoding(declaration string) encoding.Encoding {
	declaration = strings.ToLower(declaration)
	has := func(name string) bool { return strings.Contains(declaration, name) }
	switch { // the numbers are Windows code pages
	case has("2022-jp"):
		return japanese.ISO2022JP
	case has("jis"), has("932"), has("31j"):
		return japanese.ShiftJIS
	case has("gb"), has("936"):
		return simplifiedchinese.GB18030
	case has("big5"), has("950"):
		return traditionalchinese.Big5
	case has("-kr"), has("949"):
		return korean.EUCKR // this decodes code page 949, whose second bytes can be ASCII letters
	}
	return charmap.ISO8859_1
}
