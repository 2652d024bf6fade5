package fontfile

import (
	"bytes"
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// explain says why a file cannot be read as a font. The caller puts the file's name before the cause, as its subject.
func explain(name string, data, text []byte, formats []firmware.Format) *message.Problem {
	if problem := identify(text); problem != nil {
		return problem
	}
	if language := otherLanguage(name); language != "" {
		return message.New(message.Unsupported, "is %s, and fonts are read only from C source", language).
			WithFix("use the TTF or BDF that it was made from")
	}
	if format, ok := intendedFormat(name, data, firmware.ByteFormats(formats)); ok {
		if _, err := format.Read(data); err != nil {
			return message.New(message.DamagedFile, "is a damaged %s (%s)", format.Title, err).WithFix("get a fresh copy")
		}
	}
	return message.New(message.WrongFileType, "is not a font").
		WithFix("use a TTF, OTF, TTC, WOFF, WOFF2, BDF or PCF file, C source or a .bin that holds a font, " +
			"a badge's font.json, or a picture")
}

// otherLanguage names the language of a source file, if firmware keeps fonts in that language and it is not C.
func otherLanguage(name string) string {
	switch strings.ToLower(path.Ext(name)) {
	case ".py":
		return "Python"
	case ".go":
		return "Go"
	case ".rs":
		return "Rust"
	}
	return ""
}

// intendedFormat guesses a damaged file's format. The magic number comes first, since a .bin may be of any format.
func intendedFormat(name string, data []byte, formats []firmware.Format) (firmware.Format, bool) {
	for _, format := range formats {
		if format.HasMagic != nil && format.HasMagic(data) {
			return format, true
		}
	}
	for _, format := range formats {
		if format.IsMentioned(path.Ext(name)) {
			return format, true
		}
	}
	return firmware.Format{}, false
}

// identify is [explain] for the kinds of file that people mistake for usable fonts. For other files it returns nil.
func identify(text []byte) *message.Problem {
	const headSize = 1024
	head := strings.ToLower(strings.TrimSpace(string(text[:min(len(text), headSize)])))
	starts := func(prefix string) bool { return strings.HasPrefix(head, prefix) }
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return message.New(message.DamagedFile, "is empty").WithFix("copy or download it again")
	case starts("version https://git-lfs"):
		return message.New(message.WrongFileType, "is a Git LFS pointer, not the font itself").
			WithFix(`run "git lfs pull"`)
	case starts("<") && strings.Contains(head, "<html"), starts("<!doctype html"):
		return message.New(message.WrongFileType, "is a web page").
			WithFix("download the font itself, not the page that shows it")
	case starts("<") && strings.Contains(head, "<svg"):
		return message.New(message.Unsupported, "is an SVG font, which cannot be read").
			WithFix("use its TTF or WOFF version")
	case starts("pk\x03\x04"):
		return message.New(message.WrongFileType, "is a zip archive").WithFix("unpack the font from it")
	case starts("%!ps-adobefont"), starts("%!fonttype1"), bytes.HasPrefix(text, []byte("\x80\x01")):
		return message.New(message.Unsupported, "is a Type 1 font, which cannot be read").
			WithFix("use its OTF or TTF version")
	case starts("max7456"):
		return message.New(message.WrongFileType, "is a MAX7456 font").
			WithFix("give it %s", message.Either("as the source of an osd table", `to "pixbake osd"`))
	}
	return nil
}
