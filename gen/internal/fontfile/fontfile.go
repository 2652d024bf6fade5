// Package fontfile reads font files, by their content and not by their name.
package fontfile

import (
	"bytes"
	"errors"
	"image"
	"path"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/fontfile/pcf"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// A File is a font. Exactly one of Pixels, Outlines and Picture is set.
type File struct {
	Pixels   *codec.Font
	Outlines *outline.Font
	// Picture is the content of a picture file, which the caller cuts into glyphs.
	Picture []byte
	// IsCode is whether Pixels comes from source code.
	IsCode   bool
	Warnings []*message.Problem

	name string
}

// A Location says which font is meant.
type Location struct {
	Name string
	// Face chooses a font in a collection. Symbol chooses a font in source code.
	Face   int
	Symbol string
	// Cell is the size of a glyph, if the user gave one. It only improves the advice for an array without a header.
	Cell image.Point
}

// Read returns the font at a location. formats lists the display libraries'
// own formats, which can be sources too. Errors and warnings name the file.
func Read(files *source.Files, at Location, formats []firmware.Format) (*File, error) {
	data, err := files.Read(at.Name)
	if err != nil {
		return nil, err
	}
	if data, err = source.Gunzip(at.Name, data); err != nil {
		return nil, err
	}
	f := &File{name: at.Name}
	err = f.decode(files, data, at, formats)
	if errors.Is(err, errNotFont) {
		return nil, message.Wrap("%s %s", at.Name, explain(at.Name, data, textfile.Decode(data), formats))
	}
	if err == nil && f.Pixels != nil {
		err = f.checkPixels()
	}
	if err != nil {
		return nil, message.Wrap("%s: %s", at.Name, err).OrCode(message.DamagedFile)
	}
	return f, nil
}

// errNotFont tells [Read] to explain what the file is instead.
var errNotFont = errors.New("not a font")

// decode fills in f from the file's content.
func (f *File) decode(files *source.Files, data []byte, at Location, formats []firmware.Format) error {
	switch {
	case outline.Is(data):
		return f.readOutlines(data, at.Face)
	case pcf.Is(data):
		return f.readPCF(data)
	case f.readBytes(data, formats):
		return nil
	case isPicture(data):
		f.Picture = data
		return nil
	}
	text := textfile.Decode(data)
	switch {
	case at.Symbol == "" && imagefile.Kind(data) == imagefile.XBM:
		// A header may hold both a picture and a font.
		if f.readCode(files, text, at, formats) != nil {
			f.Picture = data
		}
		return nil
	case bdf.Is(text):
		return f.adoptX11(bdf.Decode(text))
	case isJSON(at.Name, text):
		return f.readJSON(text)
	case firmware.Is(text, formats) && identify(text) == nil:
		err := f.readCode(files, text, at, formats)
		if err != nil && otherLanguage(at.Name) != "" { // its faults as C are beside the point
			return errNotFont
		}
		return err
	}
	return errNotFont
}

// isPicture reports whether data can only be a picture. An SVG with glyphs is a font, and an XBM may hold a font too.
func isPicture(data []byte) bool {
	if svg.Is(data) {
		return !bytes.Contains(data, []byte("<glyph"))
	}
	kind := imagefile.Kind(data)
	return kind != "" && kind != imagefile.XBM
}

func (f *File) warn(problem *message.Problem) {
	f.Warnings = append(f.Warnings, message.Wrap("%s: %s", f.name, problem))
}

func (f *File) readOutlines(data []byte, face int) (err error) {
	if f.Outlines, err = outline.Open(data, face); err != nil {
		return err
	}
	if f.Outlines.Warning != nil {
		f.warn(f.Outlines.Warning)
	}
	return nil
}

func (f *File) readPCF(data []byte) error {
	font, err := pcf.Decode(data)
	if err != nil {
		return err
	}
	if font.Warning != nil {
		f.warn(font.Warning)
	}
	return f.adoptX11(&font.Font, nil)
}

// adoptX11 takes the result of decoding a BDF or a PCF, and converts its codes to Unicode.
func (f *File) adoptX11(font *charset.Font, err error) error {
	if err != nil {
		return err
	}
	var certain bool
	if f.Pixels, certain = font.ToUnicode(); !certain {
		const cause = "%s has the charset %.40q, which is not known, so its codes are kept as they are"
		warning := message.New(message.Assumed, cause, f.name, font.Charset).
			WithFix("choose glyphs past ASCII by code, or use the font's ISO10646 version")
		f.Warnings = append(f.Warnings, warning)
	}
	return nil
}

// checkPixels refuses a font without glyphs. Many icon fonts have no line height, so it takes one from the ink.
func (f *File) checkPixels() error {
	if len(f.Pixels.Glyphs) == 0 {
		return message.New(message.MissingGlyph, "no glyph in it has a character's code").WithFix("use another font")
	}
	if f.Pixels.Height() <= 0 {
		var ink image.Rectangle
		for _, g := range f.Pixels.Glyphs {
			ink = ink.Union(g.Ink().Add(g.Offset))
		}
		f.Pixels.Ascent = -ink.Min.Y
		f.Pixels.Descent = ink.Min.Y + max(ink.Dy(), 1)
	}
	return nil
}

// readBytes reads a binary font as firmware loads it, such as a .vlw, and reports whether data is such a font.
func (f *File) readBytes(data []byte, formats []firmware.Format) bool {
	if bytes.IndexByte(data, 0) < 0 {
		return false
	}
	for _, format := range firmware.ByteFormats(formats) {
		if font, err := format.Read(data); err == nil {
			f.adoptFirmware(font)
			return true
		}
	}
	return false
}

func (f *File) readCode(files *source.Files, text []byte, at Location, formats []firmware.Format) error {
	code, err := firmware.Parse(f.readHeader(files, text), text, formats)
	if err != nil {
		return err
	}
	code.Name, code.Cell = at.Name, at.Cell
	font, err := code.Font(at.Symbol)
	if err != nil {
		return err
	}
	f.IsCode = true
	f.adoptFirmware(font.Font)
	for _, warning := range font.Warnings {
		f.warn(warning)
	}
	return nil
}

// readHeader returns the .h file of the same name if text includes it, since the font's constants may be there.
func (f *File) readHeader(files *source.Files, text []byte) []byte {
	name := strings.TrimSuffix(f.name, path.Ext(f.name)) + ".h"
	if name == f.name || !bytes.Contains(text, []byte(`"`+path.Base(name)+`"`)) {
		return nil
	}
	header, _ := files.Read(name) // most fonts can be read without their header
	return textfile.Decode(header)
}

// adoptFirmware takes a font in a firmware's format, which may record no baseline.
func (f *File) adoptFirmware(font *codec.Font) {
	f.Pixels = font
	if firmware.HasNoBaseline(font) {
		FindBaseline(font)
	}
}

// FindBaseline moves the baseline of a font to the bottom of a letter or digit, and reports
// whether the font has such a glyph. If not, the baseline goes to the bottom of the line.
func FindBaseline(font *codec.Font) (hasLetter bool) {
	const withoutDescenders = "HEAx01"
	for _, r := range withoutDescenders {
		if g, ok := font.Glyph(r); ok && !g.Bitmap.Ink().Empty() {
			firmware.MoveBaseline(font, g.Offset.Y+g.Bitmap.Ink().Max.Y)
			return true
		}
	}
	firmware.MoveBaseline(font, font.Descent)
	return false
}

// isJSON reports whether text is meant as a badge's font.json, even if it is not valid.
func isJSON(name string, text []byte) bool {
	if strings.EqualFold(path.Ext(name), ".json") && identify(text) == nil {
		return true
	}
	// Comments and a Markdown fence are skipped here, so that the JSON decoder can report them.
	starts := func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }
	for {
		text = bytes.TrimSpace(text)
		switch {
		case starts("/*"):
			_, text, _ = bytes.Cut(text, []byte("*/"))
		case starts("//"), starts("```"):
			_, text, _ = bytes.Cut(text, []byte("\n"))
		default:
			return starts("{")
		}
	}
}

func (f *File) readJSON(text []byte) (err error) {
	if err := textfile.RequireUTF8(text); err != nil {
		return err
	}
	f.Pixels, err = badge.DecodeFontJSON(text)
	return err
}
