package imagefile

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// sniff returns the kind of picture that data starts as, and its reader; or nil.
func sniff(data []byte) (kind string, open func([]byte) (*Header, error)) {
	switch {
	case at(data, 0, pngSignature[:4]):
		return "PNG", openPNG
	case at(data, 0, "\xff\xd8\xff"):
		return "JPEG", openJPEG
	case at(data, 0, "GIF87a", "GIF89a"):
		return "GIF", openGIF
	case isBMP(data):
		return "BMP", openBMP
	case at(data, 0, "II*\x00", "MM\x00*"):
		return "TIFF", openTIFF
	case at(data, 0, "RIFF") && at(data, 8, "WEBP"):
		return "WebP", openWebP
	}
	text := head(data)
	switch {
	case len(text) > 2 && text[0] == 'P' && text[1] >= '1' && text[1] <= '6' && (isSpace(text[2]) || text[2] == '#'):
		return [...]string{"PBM", "PGM", "PPM"}[(text[1]-'1')%3], openPNM
	case strings.Contains(text, "#define") && strings.Contains(text, "width") && containsAny(text, "_bits[", "_bits [") && !strings.Contains(text, "by pixbake"):
		return XBM, openXBM
	case strings.HasPrefix(text, "{") && containsAny(strings.ToLower(text), `"bytes"`, `"segments"`):
		return "picture of the badge's editor", openBadgeJSON
	}
	return "", nil
}

// isBMP looks past the two letters, with which any file might start, at the length of the header.
func isBMP(data []byte) bool {
	return at(data, 0, "BM") && len(data) >= 18 &&
		slices.Contains([]uint32{12, 16, 40, 52, 56, 64, 108, 124}, binary.LittleEndian.Uint32(data[14:]))
}

// identify says what a file that is no usable picture is, and what to do. It reads on
// from the file's name, and is empty for a kind that is not known.
func identify(data []byte) string {
	const export = "; export it as a PNG"
	text := strings.ToLower(head(data))
	switch {
	case len(data) == 0:
		return "is empty; copy or export it again"
	case strings.HasPrefix(text, "version https://git-lfs"):
		return `is a Git LFS pointer, not the picture itself; run "git lfs pull"`
	case strings.HasPrefix(text, "<") && containsAny(text, "<html", "<!doctype html"):
		return "is a web page; download the picture itself, not the page that shows it"
	case strings.HasPrefix(text, "<") && containsAny(text, "<svg", "<!doctype svg"):
		return "is an SVG drawing, which has no pixels" + export + " of the size that you want"
	case at(data, 4, "ftyp") && at(data, 8, "avif", "avis"):
		return "is an AVIF picture, which cannot be read" + export
	case at(data, 4, "ftyp") && at(data, 8, "hei", "hev", "mif1", "msf1"):
		return "is a HEIC photo, which cannot be read; export it as a JPEG or a PNG"
	case at(data, 4, "ftyp"), at(data, 0, "\x1a\x45\xdf\xa3"), at(data, 8, "AVI "):
		return "is a video; export it as a GIF"
	case at(data, 0, "\x00\x01\x00\x00\x00", "OTTO", "ttcf", "wOFF", "wOF2", "STARTFONT", "\x01fcp"):
		return "is a font; give it as the font of a text, or as the source of a font table"
	case at(data, 0, "PK\x03\x04"):
		return "is a zip archive; unpack the picture from it"
	case strings.HasPrefix(text, "max7456"):
		return "is a MAX7456 font; give it as the source of an osd table"
	}
	for _, other := range []struct {
		offset      int
		magic, what string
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
	} {
		if at(data, other.offset, other.magic) {
			return "is " + other.what + ", which cannot be read" + export
		}
	}
	return ""
}

// unknown is [identify] for a file that might be a display's bytes.
func unknown(data []byte) message.Text {
	text := head(data)
	switch beforeSVG, _, hasSVG := strings.Cut(text, "<svg"); {
	case at(data, 0, "\x1f\x8b\x08"):
		return message.Words("is compressed with gzip; unpack it")
	case at(data, 0, "\x00\x00\x01\x00"):
		return message.Words("is a Windows icon, which cannot be read; export it as a PNG")
	case strings.HasPrefix(text, "{\"") || strings.HasPrefix(text, "{\n") && strings.Contains(text, `":`):
		return message.Words(`is JSON, but has not the "bytes" of a picture of the badge's editor; if it is a font.json, give it as a font`)
	case isLVGL8(data):
		return message.Sprintf("may be a picture for LVGL 8; %s can read it once it has %s", takesKeys(), message.Set("source_format", "lvgl"))
	case hasSVG && !strings.Contains(beforeSVG, "="): // not a string in source code
		return message.Words("has other text before its <svg>; remove that")
	case strings.HasPrefix(text, "<"):
		return message.Words("is XML, but not SVG; export it as an SVG or a PNG")
	case IsText(data):
		return message.Sprintf("is text, not a picture; %s", readsOnceTold("an array"))
	}
	return message.Sprintf("is not a PNG, JPEG, SVG, GIF, BMP, TIFF, WebP, PBM, PGM, PPM or XBM picture; %s", readsOnceTold("plain bytes"))
}

// isLVGL8 reports whether data has the length that its first bytes would give it as such a file, which has no magic.
func isLVGL8(data []byte) bool {
	p, err := lvgl.ParseFile(data, lvgl.V8)
	return err == nil && len(p.Data) > 0 && len(p.Data) == p.Format.Size(p.Width, p.Height)
}

// takesKeys names the place for the keys of an array, since a badge's slot and an OSD font have none.
func takesKeys() message.Text { return message.Either("an [image] table", `"pixbake image"`) }

func readsOnceTold(what string) message.Text {
	return message.Sprintf("%s can read %s once it has %s", takesKeys(), what, message.Keys("and", "source_format", "source_width"))
}

// IsText reports whether data starts as text, in any encoding. A stray control
// character does not make it binary; of random bytes, one in ten is such.
func IsText(data []byte) bool {
	if at(data, 0, "\x00\xff\x12\x00\x00QGF") { // the pixels of a light picture have no control codes
		return false
	}
	text, controls := head(data), 0
	for _, c := range []byte(text) {
		if c < ' ' && !isSpace(c) {
			controls++
		}
	}
	return text != "" && controls <= len(text)/20
}

// head returns the start of data as text, from its first character that is no space.
func head(data []byte) string {
	const length = 4096 // room for a licence in a comment
	return strings.TrimLeft(string(textfile.Decode(data[:min(len(data), length)])), " \t\n")
}

// at reports whether data has one of some strings at an offset.
func at(data []byte, offset int, magics ...string) bool {
	return offset <= len(data) && slices.ContainsFunc(magics, func(magic string) bool {
		return bytes.HasPrefix(data[offset:], []byte(magic))
	})
}

func containsAny(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

func isSpace(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }
