// Package outline draws scalable fonts, in 1 bit or smooth: TTF, OTF, TTC, WOFF and WOFF2.
//
// A glyph's outline is read by package truetype or cff, moved onto the pixel
// grid by the font's own instructions (truetype) or by the stem fitter (gridfit),
// and turned into pixels by package scan or cover. All arithmetic is integer.
//
// Errors and warnings give the cause and the fix; the caller names the file.
package outline

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/cff"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/fontfile/truetype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/woff"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A Font is a scalable font. It is safe for concurrent use.
type Font struct {
	// Warning tells of damage that does not keep the font from being drawn.
	Warning *message.Problem

	tables         opentype.Tables
	metrics        *opentype.Metrics
	cmap           *opentype.Cmap
	kerning        func() *opentype.Kerning
	layout         func() (*shaping.Font, error)
	checkPositions func() error
	grid           func() grid
	// outline returns a glyph in font units, and the work that it took to read.
	outline func(glyph int) (o vector.Outline, steps int, err error)
	// truetype is nil for PostScript outlines.
	truetype *truetype.Font
	// position and store are nil but in an instance of a variable font.
	position opentype.Position
	store    opentype.Store
}

// Is reports whether data starts like a file for [Open].
func Is(data []byte) bool {
	switch signature(data) {
	case "\x00\x01\x00\x00", "ttcf", "wOFF", "wOF2":
		return true
	case "OTTO", "true": // text may start so too, but not go on with a count of tables
		return len(data) > 4 && data[4] == 0
	}
	return false
}

func signature(data []byte) string { return string(data[:min(len(data), 4)]) }

// Open reads a font file, or the font with that index in a collection. It keeps data.
func Open(data []byte, index int) (*Font, error) {
	if !Is(data) {
		return nil, errors.New("it is not an outline font; use a TTF, OTF, TTC, WOFF or WOFF2 file")
	}
	tables, altered, err := unpack(data, index)
	if err != nil {
		return nil, err
	}
	if err := checkOutlines(tables); err != nil {
		return nil, err
	}
	f := &Font{tables: tables}
	f.deferReading()
	if altered != "" {
		f.Warning = message.Of(damaged(fmt.Errorf("its %q table fails its checksum, so glyphs may be wrong", altered)))
	}
	if f.metrics, err = opentype.ReadMetrics(tables); err != nil {
		return nil, damaged(err)
	}
	if f.cmap, err = opentype.ReadCmap(tables, f.metrics.Glyphs); err != nil {
		return nil, fmt.Errorf("%w; use a Unicode version of the font", err)
	}
	if !tables.Any("CFF ") {
		f.truetype = truetype.New(tables, f.metrics)
		f.outline = f.truetype.Outline
		return f, nil
	}
	postScript, err := cff.Parse(tables["CFF "])
	if err != nil {
		return nil, damaged(err)
	}
	f.outline = postScript.Outline
	return f, nil
}

// deferReading sets up what is read only when it is first needed.
func (f *Font) deferReading() {
	f.kerning = sync.OnceValue(func() *opentype.Kerning { return opentype.ReadKerning(f.tables, f.store) })
	f.layout = sync.OnceValues(func() (*shaping.Font, error) { return shaping.Open(f.tables, f.metrics, f.position, f.store) })
	f.checkPositions = sync.OnceValue(func() error { return opentype.CheckLayout(f.tables, "GPOS") })
	f.grid = sync.OnceValue(f.findGrid)
}

func unpack(data bigendian.Bytes, index int) (tables opentype.Tables, altered string, err error) {
	switch packed := signature(data) == "wOFF" || signature(data) == "wOF2"; {
	case !packed:
		tables, altered, err = opentype.Split(data, index)
	case index != 0:
		err = opentype.IndexError{Index: index, Fonts: 1}
	default:
		tables, err = woff.Unpack(data, source.MaxSize)
	}
	switch {
	case err == nil, errors.As(err, new(opentype.IndexError)):
		return tables, altered, err
	case errors.As(err, new(woff.SizeError)):
		return nil, "", fmt.Errorf("%w; use a subset of the font", err)
	case errors.Is(err, woff.ErrCollection):
		return nil, "", fmt.Errorf("%w; use its TTC version", err)
	}
	return nil, "", damaged(err)
}

// checkOutlines says what a font is that has no outlines which we can draw.
func checkOutlines(t opentype.Tables) error {
	switch {
	case t.Any("CFF "), t.Any("glyf") && t.Any("loca"):
		return nil
	case t.Any("CFF2"):
		return errors.New("it is a variable font with CFF2 outlines; use its TTF version, or a static OTF of the weight that you want")
	case t.Any("CBDT", "sbix", "SVG ", "COLR"):
		return errors.New("it holds colour pictures and no outlines; use a one-colour font, such as Noto Emoji for Noto Color Emoji")
	case t.Any("EBDT", "bdat"):
		return errors.New("it holds bitmaps and no outlines; use the font's BDF or PCF version")
	}
	return damaged(errors.New("it has no outlines"))
}

func damaged(cause error) error {
	return fmt.Errorf("the font is damaged: %w; get a fresh copy", cause)
}

// Runes returns the characters that f has, in order.
func (f *Font) Runes() []rune { return f.cmap.Runes() }

// Has reports whether f has a glyph for r.
func (f *Font) Has(r rune) bool { return f.cmap.Glyph(r) != 0 }

func (f *Font) hinted() bool { return f.truetype != nil && f.truetype.Hinted() }

// sameAdvance reports whether f has all of chars, with one advance.
func (f *Font) sameAdvance(chars string) bool {
	first := f.metrics.Advance(f.cmap.Glyph(rune(chars[0])))
	return !strings.ContainsFunc(chars, func(r rune) bool { return !f.Has(r) || f.metrics.Advance(f.cmap.Glyph(r)) != first })
}

// name returns how messages speak of a character.
func name(r rune) string {
	if !unicode.IsPrint(r) {
		return fmt.Sprintf("%U", r)
	}
	return fmt.Sprintf("%c (%U)", r, r)
}
