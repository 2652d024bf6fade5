package textfile

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// Splice returns data with Decode(data)[start:end] replaced by text.
// The text gets the file's encoding and line ends, and every other byte stays as it is.
func Splice(data []byte, start, end int, text string) ([]byte, error) {
	raw := data // in UTF-8, but with its own line ends and byte-order mark
	wide := wideEncoding(data)
	if wide != nil {
		var err error
		if raw, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, message.Of(err).OrCode(message.DamagedFile)
		}
	}
	from, to := rawOffset(raw, start), rawOffset(raw, end)
	insert := bytes.ReplaceAll([]byte(text), []byte("\n"), lineEndNear(raw, from))
	spliced := slices.Concat(raw[:from], insert, raw[to:])
	if wide == nil {
		return spliced, nil
	}
	if !bytes.Equal(encode(wide, raw), data) {
		return nil, message.New(message.DamagedFile,
			"the file's UTF-16 or UTF-32 is damaged, so it could not be written back as it is").
			WithFix("save it as UTF-8")
	}
	return encode(wide, spliced), nil
}

// encode converts UTF-8 to UTF-16 or UTF-32. It returns nil if text is not valid UTF-8.
func encode(wide encoding.Encoding, text []byte) []byte {
	if !utf8.Valid(text) {
		return nil
	}
	data, _ := wide.NewEncoder().Bytes(text) // these encodings can hold every character
	return data
}

// lineEnd returns the line end that text starts with, or nil.
func lineEnd(text []byte) []byte {
	if text[0] != '\r' && text[0] != '\n' {
		return nil
	}
	for _, end := range []string{"\r\r\n", "\r\n"} {
		if bytes.HasPrefix(text, []byte(end)) {
			return text[:len(end)]
		}
	}
	return text[:1]
}

// rawOffset converts an offset in Decode(raw) to an offset in raw.
func rawOffset(raw []byte, offset int) (at int) {
	for bytes.HasPrefix(raw[at:], []byte(byteOrderMark)) {
		at += len(byteOrderMark)
	}
	for range offset {
		at += max(len(lineEnd(raw[at:])), 1)
	}
	return at
}

// lineEndNear returns the line end of the line that contains the offset at.
// If that line has none, it returns the first line's, or else LF.
func lineEndNear(raw []byte, at int) []byte {
	for _, text := range [][]byte{raw[at:], raw} {
		if i := bytes.IndexAny(text, "\r\n"); i >= 0 {
			return lineEnd(text[i:])
		}
	}
	return []byte("\n")
}
