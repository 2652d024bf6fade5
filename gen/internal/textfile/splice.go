package textfile

import (
	"bytes"
	"errors"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// Splice returns data with text in the place of Decode(data)[start:end]. The
// text gets the file's encoding and line ends, and every other byte stays.
func Splice(data []byte, start, end int, text string) ([]byte, error) {
	narrow, wide := data, wideEncoding(data)
	if wide != nil {
		var err error
		if narrow, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	from, to := rawOffset(narrow, start), rawOffset(narrow, end)
	insert := bytes.ReplaceAll([]byte(text), []byte("\n"), lineEndNear(narrow, from))
	spliced := slices.Concat(narrow[:from], insert, narrow[to:])
	if wide == nil {
		return spliced, nil
	}
	if !bytes.Equal(encode(wide, narrow), data) {
		return nil, errors.New("the file's UTF-16 or UTF-32 is damaged, so it could not be written back as it is; save it as UTF-8")
	}
	return encode(wide, spliced), nil
}

func encode(wide encoding.Encoding, text []byte) []byte {
	if !utf8.Valid(text) {
		return nil
	}
	data, _ := wide.NewEncoder().Bytes(text) // they hold every character
	return data
}

// lineEnd returns the one that text starts with, if any.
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

// rawOffset returns where in narrow lies what is at an offset once marks and line ends are decoded.
func rawOffset(narrow []byte, decoded int) (at int) {
	for bytes.HasPrefix(narrow[at:], []byte(byteOrderMark)) {
		at += len(byteOrderMark)
	}
	for range decoded {
		at += max(len(lineEnd(narrow[at:])), 1)
	}
	return at
}

// lineEndNear returns the end of the line at an offset, or else of the first line.
func lineEndNear(narrow []byte, at int) []byte {
	for _, text := range [][]byte{narrow[at:], narrow} {
		if i := bytes.IndexAny(text, "\r\n"); i >= 0 {
			return lineEnd(text[i:])
		}
	}
	return []byte("\n")
}
