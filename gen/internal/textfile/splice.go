package textfile

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// An Edit replaces Decode(data)[Start:End] with Text, which is UTF-8 with LF line ends.
type Edit struct {
	Start, End int
	Text       string
}

// Splice is [SpliceAll] for one edit.
func Splice(data []byte, start, end int, text string) ([]byte, error) {
	return SpliceAll(data, []Edit{{Start: start, End: end, Text: text}})
}

// SpliceAll returns data with the edits made, in one pass. They must be in order, and must not overlap.
// The new text gets the file's encoding and line ends, and every other byte stays as it is.
func SpliceAll(data []byte, edits []Edit) ([]byte, error) {
	wide := wideEncoding(data)
	if wide == nil {
		return spliceRaw(data, edits), nil
	}
	raw, err := wide.NewDecoder().Bytes(data)
	if err != nil || !bytes.Equal(encode(wide, raw), data) {
		return nil, message.New(message.DamagedFile,
			"the file's UTF-16 or UTF-32 is damaged, so it could not be written back as it is").
			WithFix("save it as UTF-8")
	}
	return encode(wide, spliceRaw(raw, edits)), nil
}

// spliceRaw makes the edits in text that is not UTF-16 or UTF-32, but still has its line ends and byte-order mark.
func spliceRaw(raw []byte, edits []Edit) []byte {
	rest := raw
	for bytes.HasPrefix(rest, []byte(byteOrderMark)) {
		rest = rest[len(byteOrderMark):]
	}
	spliced := make([]byte, 0, len(raw))
	spliced = append(spliced, raw[:len(raw)-len(rest)]...)
	offset := 0 // where rest starts in the decoded text
	for _, edit := range edits {
		kept := rawLength(rest, edit.Start-offset)
		spliced = append(spliced, rest[:kept]...)
		rest = rest[kept:]

		text := edit.Text
		if strings.Contains(text, "\n") {
			text = strings.ReplaceAll(text, "\n", string(lineEndNear(raw, len(raw)-len(rest))))
		}
		spliced = append(spliced, text...)
		rest = rest[rawLength(rest, edit.End-edit.Start):]
		offset = edit.End
	}
	return append(spliced, rest...)
}

// encode converts UTF-8 to UTF-16 or UTF-32.
func encode(wide encoding.Encoding, text []byte) []byte {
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

// rawLength returns how many bytes at the start of raw make up the given length of decoded text.
func rawLength(raw []byte, decoded int) (n int) {
	for range decoded {
		n += max(len(lineEnd(raw[n:])), 1)
	}
	return n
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
