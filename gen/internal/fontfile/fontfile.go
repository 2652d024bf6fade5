// Package fontfile reads font files, by their content and not by their name.
package fontfile

import (
	"bytes"
	"errors"
	"fmt"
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

// A File is a font. Exactly one of its first three fields is set.
type File struct {
	Pixels   *codec.Font
	Outlines *outline.Font
	// Picture is the file's content, if it is a picture, which is for the caller to cut up.
	Picture []byte
	// IsCode is whether Pixels comes from source code.
	IsCode   bool
	Warnings []*message.Problem

	name string
}

// A Location says which font is meant.
type Location struct {
	Name string
	// Face picks a font of a collection, and Symbol one of a source file.
	Face   int
	Symbol string
}

// Read returns the font at a location. readers are those of the formats that
// firmware holds as plain bytes. Errors and warnings name the file.
func Read(files *source.Files, at Location, readers []firmware.Reader) (*File, error) {
	data, err := files.Read(at.Name)
	if err != nil {
		return nil, err
	}
	if data, err = Gunzip(data); err != nil {
		return nil, fmt.Errorf("%s %w", at.Name, err)
	}
	f := &File{name: at.Name}
	switch kind := imagefile.Kind(data); {
	case outline.Is(data):
		if f.Outlines, err = outline.Open(data, at.Face); err == nil && f.Outlines.Warning != nil {
			f.warn(f.Outlines.Warning)
		}
	case pcf.Is(data):
		err = f.adopt(pcf.Decode(data))
	case f.readBytes(data, readers):
	case svg.Is(data) && !bytes.Contains(data, []byte("<glyph")):
		f.Picture = data
	case kind == imagefile.XBM && at.Symbol == "":
		// A header may hold both a picture and a font.
		if f.readCode(files, textfile.Decode(data), "", readers) != nil {
			f.Picture = data
		}
	case kind != "" && kind != imagefile.XBM && !svg.Is(data):
		f.Picture = data
	default:
		switch text := textfile.Decode(data); {
		case bdf.Is(text):
			err = f.adopt(bdf.Decode(text))
		case isJSON(at.Name, text):
			err = f.readJSON(text)
		case firmware.Is(text) && identify(text).IsZero():
			err = f.readCode(files, text, at.Symbol, readers)
			if err != nil && otherLanguage(at.Name) != "" { // what is wrong with it as C is beside the point
				return nil, message.Errorf("%s %s", at.Name, explain(at.Name, data, text, readers))
			}
		default:
			return nil, message.Errorf("%s %s", at.Name, explain(at.Name, data, text, readers))
		}
	}
	if err == nil && f.Pixels != nil {
		err = f.checkPixels()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", at.Name, err)
	}
	return f, nil
}

func (f *File) warn(text *message.Problem) {
	f.Warnings = append(f.Warnings, message.Wrap("%s: %s", f.name, text))
}

// adopt takes what a reader of X11 fonts returns.
func (f *File) adopt(font *charset.Font, err error) error {
	if err != nil {
		return err
	}
	var sure bool
	if f.Pixels, sure = font.Unicode(); !sure {
		f.Warnings = append(f.Warnings, message.Wrap("%s has the charset %.40q, which is not known, so its codes are kept as they are; choose glyphs past ASCII by code, or use the font's ISO10646 version", f.name, font.Charset))
	}
	return nil
}

func (f *File) checkPixels() error {
	if len(f.Pixels.Glyphs) == 0 {
		return errors.New("no glyph in it has a character's code; use another font")
	}
	if f.Pixels.Height() <= 0 { // as in many icon fonts
		var ink image.Rectangle
		for _, g := range f.Pixels.Glyphs {
			ink = ink.Union(g.Ink().Add(g.Offset))
		}
		f.Pixels.Ascent, f.Pixels.Descent = -ink.Min.Y, ink.Min.Y+max(ink.Dy(), 1)
	}
	return nil
}

// readBytes reports whether data is a font as firmware loads it, such as a .vlw.
func (f *File) readBytes(data []byte, readers []firmware.Reader) bool {
	if bytes.IndexByte(data, 0) < 0 {
		return false
	}
	for _, reader := range readers {
		if font, err := reader.Read(data); err == nil {
			f.takeDecoded(font)
			return true
		}
	}
	return false
}

func (f *File) readCode(files *source.Files, text []byte, symbol string, readers []firmware.Reader) error {
	// The .c of a pair leaves its constants to the header.
	var header []byte
	if name := strings.TrimSuffix(f.name, path.Ext(f.name)) + ".h"; name != f.name && bytes.Contains(text, []byte(`"`+path.Base(name)+`"`)) {
		header, _ = files.Read(name) // most fonts can do without
	}
	code, err := firmware.Parse(textfile.Decode(header), text)
	if err != nil {
		return err
	}
	font, err := code.Font(symbol, readers)
	if err != nil {
		return err
	}
	f.IsCode = true
	f.takeDecoded(font.Font)
	for _, warning := range font.Warnings {
		f.warn(warning)
	}
	return nil
}

func (f *File) takeDecoded(font *codec.Font) {
	f.Pixels = font
	if firmware.HasNoBaseline(font) {
		FindBaseline(font)
	}
}

// FindBaseline moves the baseline of a font to the foot of a letter or digit,
// and reports whether it has one. If not, the baseline goes to the foot of the line.
func FindBaseline(font *codec.Font) (hasLetter bool) {
	drop := font.Descent
	for _, r := range "HEAx01" {
		if g, ok := font.Glyph(r); ok && !g.Bitmap.Ink().Empty() {
			drop, hasLetter = g.Offset.Y+g.Bitmap.Ink().Max.Y, true
			break
		}
	}
	firmware.MoveBaseline(font, drop)
	return hasLetter
}

// isJSON reports whether text is meant as a badge's font.json, sound or not.
func isJSON(name string, text []byte) bool {
	if strings.EqualFold(path.Ext(name), ".json") && identify(text).IsZero() {
		return true
	}
	// Comments and a Markdown fence are for the decoder to name.
	for {
		text = bytes.TrimSpace(text)
		switch starts := func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }; {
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
