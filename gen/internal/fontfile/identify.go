package fontfile

import (
	"bytes"
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// explain says why a file is no font, and what to do. It reads on from the file's name.
func explain(name string, data, text []byte, readers []firmware.Reader) message.Text {
	if what := identify(text); !what.IsZero() {
		return what
	}
	if language := otherLanguage(name); language != "" {
		return message.Sprintf("is %s, and fonts are read only from C source; use the TTF or BDF that it was made from", language)
	}
	meant := intendedFormat(name, data)
	for _, reader := range readers {
		if _, err := reader.Read(data); err != nil && reader.Format == meant {
			cause, _, _ := strings.Cut(err.Error(), "; ")
			return message.Sprintf("is a damaged %s (%s); get a fresh copy", reader.Title, cause)
		}
	}
	return message.Words("is not a font; use a TTF, OTF, TTC, WOFF, WOFF2, BDF or PCF file, C source or a .bin that holds a font, a badge's font.json, or a picture")
}

// otherLanguage names the language of a source file, if it is one that firmware holds fonts in and not C.
func otherLanguage(name string) string {
	return map[string]string{".py": "Python", ".go": "Go", ".rs": "Rust"}[strings.ToLower(path.Ext(name))]
}

// intendedFormat goes by a file's magic, since a .bin may be of any format, and else by its extension.
func intendedFormat(name string, data []byte) string {
	switch afterLength := data[min(4, len(data)):]; {
	case bytes.HasPrefix(afterLength, []byte("head")):
		return "lvgl"
	case bytes.HasPrefix(afterLength, []byte("\x00QFF")):
		return "qff"
	}
	return strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))
}

// identify is [explain] for the kinds of file that people take for fonts. It says nothing of others.
func identify(text []byte) message.Text {
	head := strings.ToLower(strings.TrimSpace(string(text[:min(len(text), 1024)])))
	starts := func(prefix string) bool { return strings.HasPrefix(head, prefix) }
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return message.Words("is empty; copy or download it again")
	case starts("version https://git-lfs"):
		return message.Words(`is a Git LFS pointer, not the font itself; run "git lfs pull"`)
	case starts("<") && strings.Contains(head, "<html"), starts("<!doctype html"):
		return message.Words("is a web page; download the font itself, not the page that shows it")
	case starts("<") && strings.Contains(head, "<svg"):
		return message.Words("is an SVG font, which cannot be read; use its TTF or WOFF version")
	case starts("pk\x03\x04"):
		return message.Words("is a zip archive; unpack the font from it")
	case starts("%!ps-adobefont"), starts("%!fonttype1"), bytes.HasPrefix(text, []byte("\x80\x01")):
		return message.Words("is a Type 1 font, which cannot be read; use its OTF or TTF version")
	case starts("max7456"):
		return message.Sprintf("is a MAX7456 font; give it %s", message.Either("as the source of an osd table", `to "pixbake osd"`))
	}
	return message.Text{}
}
