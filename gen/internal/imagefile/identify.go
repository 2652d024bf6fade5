package imagefile

import (
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// The cause of each problem in this file follows the file's name, as in "logo.png is a web page".

// IsOther reports whether data is a known kind of file that cannot be read, such as a PDF.
func IsOther(data []byte) bool { return identify(data) != nil }

// whyUnreadable explains a file that [sniff] does not recognise.
func whyUnreadable(data []byte) *message.Problem {
	if problem := identify(data); problem != nil {
		return problem
	}
	return guess(data)
}

// unsupportedFormats lists the picture formats that have a clear signature and no decoder.
var unsupportedFormats = []struct {
	offset      int
	magic, name string
}{
	{0, "%PDF", "a PDF document"},
	{0, "%!PS", "a PostScript drawing"},
	{0, "8BPS", "a Photoshop document"},
	{0, "gimp xcf", "a GIMP document"},
	{4, "\xe0\xa5", "an Aseprite document"},
	{4, "JXL ", "a JPEG XL picture"},
	{4, "jP  ", "a JPEG 2000 picture"},
	{0, "II+\x00", "a BigTIFF picture"},
	{0, "qoif", "a QOI picture"},
	{0, "P7\n", "a PAM picture"},
	{0, "/* XPM */", "an XPM picture"},
}

// identify explains a file whose kind is certain. It returns nil for any other file.
func identify(data []byte) *message.Problem {
	const matroskaMagic = "\x1a\x45\xdf\xa3"
	text := strings.ToLower(head(data))
	isMarkup := strings.HasPrefix(text, "<")
	isISOMedia := hasMagic(data, 4, "ftyp") // the container of AVIF, HEIC and MP4
	switch {
	case len(data) == 0:
		return message.New(message.DamagedFile, "is empty").WithFix(fixCopyAgain)
	case strings.HasPrefix(text, "version https://git-lfs"):
		return wrongType("a Git LFS pointer, not the picture itself").WithFix(`run "git lfs pull"`)
	case isMarkup && containsAny(text, "<html", "<!doctype html"):
		return wrongType("a web page").WithFix("download the picture itself, not the page that shows it")
	case isMarkup && containsAny(text, "<svg", "<!doctype svg"):
		return wrongType("an SVG drawing, which has no pixels").WithFix("export it as a PNG of the size that you want")
	case isISOMedia && hasMagic(data, 8, "avif", "avis"):
		return unsupported("an AVIF picture")
	case isISOMedia && hasMagic(data, 8, "hei", "hev", "mif1", "msf1"):
		return unsupported("a HEIC photo").WithFix("export it as a JPEG or a PNG")
	case isISOMedia, hasMagic(data, 0, matroskaMagic), hasMagic(data, 8, "AVI "):
		return wrongType("a video").WithFix("export it as a GIF")
	case hasMagic(data, 0, "\x00\x01\x00\x00\x00", "OTTO", "ttcf", "wOFF", "wOF2", "STARTFONT", "\x01fcp"):
		return wrongType("a font").WithFix("give it as the font of a text, or as the source of a font table")
	case hasMagic(data, 0, "PK\x03\x04"):
		return wrongType("a zip archive").WithFix("unpack the picture from it")
	case strings.HasPrefix(text, "max7456"):
		return wrongType("a MAX7456 font").WithFix("give it as the source of an osd table")
	}
	for _, format := range unsupportedFormats {
		if hasMagic(data, format.offset, format.magic) {
			return unsupported(format.name)
		}
	}
	return nil
}

// guess explains a file that [identify] does not know. Its tests are weak, so
// the file could still be the raw bytes of a display, or source code.
func guess(data []byte) *message.Problem {
	text := head(data)
	switch {
	case hasMagic(data, 0, "\x1f\x8b\x08"):
		return wrongType("compressed with gzip").WithFix("unpack it")
	case hasMagic(data, 0, "\x00\x00\x01\x00"):
		return unsupported("a Windows icon")
	case isJSONObject(text):
		return wrongType(`JSON, but lacks the "bytes" that a picture from the badge's editor has`).
			WithFix("if it is a font.json, give it as a font")
	case isLVGL8(data):
		return message.New(message.AmbiguousSource, "may be a picture for LVGL 8").
			WithFix("%s can read it once it has %s", imageTable(), message.Set("source_format", "lvgl"))
	case hasSVGTag(text):
		return message.New(message.WrongFileType, "has other text before its <svg>").WithFix("remove that")
	case strings.HasPrefix(text, "<"):
		return wrongType("XML, but not SVG").WithFix("export it as an SVG or a PNG")
	case IsText(data):
		return wrongType("text, not a picture").WithFix("%s", howToRead("an array"))
	}
	return wrongType("not a PNG, JPEG, SVG, GIF, BMP, TIFF, WebP, PBM, PGM, PPM or XBM picture").
		WithFix("%s", howToRead("plain bytes"))
}

func wrongType(what string) *message.Problem {
	return message.New(message.WrongFileType, "is %s", what)
}

func unsupported(what string) *message.Problem {
	return message.New(message.Unsupported, "is %s, which cannot be read", what).WithFix(fixExportPNG)
}

// imageTable names the only place that accepts the source_ keys. A badge's slot and an OSD font do not have them.
func imageTable() message.Text { return message.Either("an [image] table", `"pixbake image"`) }

func howToRead(what string) message.Text {
	keys := message.Keys("and", "source_format", "source_width")
	return message.Sprintf("%s can read %s once it has %s", imageTable(), what, keys)
}

func isJSONObject(text string) bool {
	if strings.HasPrefix(text, "{\n") {
		return strings.Contains(text, `":`)
	}
	return strings.HasPrefix(text, `{"`)
}

// hasSVGTag reports whether text has an <svg> tag that is not inside a string assigned in source code.
func hasSVGTag(text string) bool {
	before, _, found := strings.Cut(text, "<svg")
	return found && !strings.Contains(before, "=")
}

// isLVGL8 reports whether data could be an LVGL 8 picture file. That format
// has no magic number, so the test is whether the header agrees with the file's length.
func isLVGL8(data []byte) bool {
	p, err := lvgl.ParseFile(data, lvgl.V8)
	return err == nil && len(p.Data) > 0 && len(p.Data) == p.Format.Size(p.Width, p.Height)
}
