package svg

import (
	"bytes"
	"strings"
)

// Is reports whether data is XML whose root is an <svg> element. The data may be gzipped.
func Is(data []byte) bool {
	const (
		headSize       = 1 << 16 // enough for a licence and a DOCTYPE
		firstTagWithin = 256
	)
	if bytes.HasPrefix(data, []byte(gzipMagic)) {
		data, _ = gunzip(data, headSize) // Parse reports any damage
	}
	data = data[:min(len(data), headSize)]
	// Rule out most other files before decoding any text.
	hasEarlyTag := bytes.IndexByte(data[:min(len(data), firstTagWithin)], '<') >= 0
	if !hasEarlyTag && !bytes.HasPrefix(data, []byte(ebcdicMagic)) {
		return false
	}
	text := decode(data)
	for {
		text = trimLeftSpace(text)
		switch {
		case strings.HasPrefix(text, "<!DOCTYPE"):
			return startsWithRootName(trimLeftSpace(text[len("<!DOCTYPE"):]))
		case strings.HasPrefix(text, "<!--"):
			_, text, _ = strings.Cut(text, "-->")
		case strings.HasPrefix(text, "<?"):
			_, text, _ = strings.Cut(text, "?>")
		default:
			return strings.HasPrefix(text, "<") && startsWithRootName(text[1:])
		}
	}
}

// startsWithRootName reports whether the first word of text is "svg", with or without a namespace prefix.
func startsWithRootName(text string) bool {
	name := text
	if end := strings.IndexAny(text, whitespace+"/>["); end >= 0 {
		name = text[:end]
	}
	return name == "svg" || strings.HasSuffix(name, ":svg")
}
