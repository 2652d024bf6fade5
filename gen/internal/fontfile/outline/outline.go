package outline

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"sync"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/cff"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/sbit"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/fontfile/truetype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/woff"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A Font is a font of outlines, of embedded bitmaps, or of both. It is safe for concurrent use.
type Font struct {
	// Warning reports damage that does not stop the font from being drawn. It is usually nil.
	Warning *message.Problem

	tables  opentype.Tables
	metrics *opentype.Metrics
	cmap    *opentype.Cmap

	// Each of these does its work on the first call, because many builds never need the result.
	kerning      func() *opentype.Kerning
	layout       func() (*shaping.Font, error)
	checkGPOS    func() error
	grid         func() grid
	colorStrikes func() []*sbit.Strike

	// outline returns a glyph in font units, and the number of steps that it took to read.
	outline func(glyph int) (o vector.Outline, steps int, err error)
	// truetype is nil if the font has PostScript outlines.
	truetype *truetype.Font
	// strikes holds the embedded bitmaps. bitmapSizes is set if the font has nothing else.
	strikes     []*sbit.Strike
	bitmapSizes []int
	// hasColor is whether the font has a table of colour pictures.
	hasColor bool
	// position and store are set only in an instance of a variable font.
	position opentype.Position
	store    opentype.Store
}

// Is reports whether data starts like a file for [Open].
func Is(data []byte) bool {
	switch signature(data) {
	case "\x00\x01\x00\x00", "ttcf", "wOFF", "wOF2":
		return true
	case "OTTO", "true":
		// A text file may start with these letters too. In a font, the high byte of the table count follows.
		return len(data) > 4 && data[4] == 0
	}
	return false
}

func signature(data []byte) string { return string(data[:min(len(data), 4)]) }

// Open reads a font file. If the file is a collection, index picks one of its fonts.
// The font refers to data, which must not change afterwards.
func Open(data []byte, index int) (*Font, error) {
	if !Is(data) {
		return nil, message.New(message.WrongFileType, "it is not an outline font").
			WithFix("use a TTF, OTF, TTC, WOFF or WOFF2 file")
	}
	tables, corruptTag, err := readTables(data, index)
	if err != nil {
		return nil, err
	}
	if err := checkOutlines(tables); err != nil {
		return nil, err
	}
	if !hasOutlineTables(tables) {
		tables = withMetricsTables(tables)
	}
	f := &Font{tables: tables, hasColor: hasColorTables(tables)}
	f.deferReading()
	if corruptTag != "" {
		f.Warning = damaged(fmt.Errorf("its %q table fails its checksum, so glyphs may be wrong", corruptTag))
	}
	if f.metrics, err = opentype.ReadMetrics(tables); err != nil {
		return nil, damaged(err)
	}
	if f.cmap, err = opentype.ReadCmap(tables, f.metrics.Glyphs); err != nil {
		return nil, message.New(message.Unsupported, "%s", err).WithFix("use a Unicode version of the font")
	}
	if err := f.readOutlines(); err != nil {
		return nil, damaged(err)
	}
	if err := f.readStrikes(); err != nil {
		return nil, err
	}
	return f, nil
}

// readOutlines sets up the reader for the font's kind of outlines.
func (f *Font) readOutlines() error {
	switch {
	case f.tables.Any("CFF "):
		postScript, err := cff.Parse(f.tables["CFF "], int(f.metrics.UnitsPerEm))
		if err != nil {
			return err
		}
		f.outline = postScript.Outline
		if postScript.HasMatrix() {
			return f.replaceAdvances(postScript.Advance)
		}
	case hasOutlineTables(f.tables):
		f.truetype = truetype.New(f.tables, f.metrics)
		f.outline = f.truetype.Outline
	default:
		f.outline = noOutline
	}
	return nil
}

// hheaNumberOfHMetrics is the offset of the last field of the hhea table, which counts the records of hmtx.
const hheaNumberOfHMetrics = 34

// appendMetrics appends a glyph's record to an hmtx table.
func appendMetrics(hmtx []byte, advance, leftBearing int32) []byte {
	hmtx = binary.BigEndian.AppendUint16(hmtx, uint16(advance))
	return binary.BigEndian.AppendUint16(hmtx, uint16(leftBearing))
}

// replaceAdvances rewrites the hmtx table, so that drawing and shaping both get the new advance widths.
func (f *Font) replaceAdvances(replace func(glyph int, advance int32) int32) (err error) {
	var hmtx []byte
	for glyph := range f.metrics.Glyphs {
		advance := replace(glyph, f.metrics.Advance(glyph))
		hmtx = appendMetrics(hmtx, advance, f.metrics.Bearing(glyph))
	}
	hhea := slices.Clone(f.tables["hhea"])
	binary.BigEndian.PutUint16(hhea[hheaNumberOfHMetrics:], uint16(f.metrics.Glyphs))
	f.tables["hhea"], f.tables["hmtx"] = hhea, hmtx
	f.metrics, err = opentype.ReadMetrics(f.tables)
	return err
}

// deferReading sets up the parts of f that are read only when they are first needed.
func (f *Font) deferReading() {
	f.kerning = sync.OnceValue(func() *opentype.Kerning {
		return opentype.ReadKerning(f.tables, f.store)
	})
	f.layout = sync.OnceValues(func() (*shaping.Font, error) {
		return shaping.Open(f.tables, f.metrics, f.position, f.store)
	})
	f.checkGPOS = sync.OnceValue(func() error {
		return opentype.CheckLayout(f.tables, "GPOS")
	})
	f.grid = sync.OnceValue(f.findGrid)
	f.colorStrikes = sync.OnceValue(func() []*sbit.Strike { return sbit.ReadColor(f.tables) })
}

// readTables is like [opentype.Split], but it also reads web fonts, and its errors have a fix.
func readTables(data bigendian.Bytes, index int) (tables opentype.Tables, corruptTag string, err error) {
	isWebFont := signature(data) == "wOFF" || signature(data) == "wOF2"
	switch {
	case !isWebFont:
		tables, corruptTag, err = opentype.Split(data, index)
	case index != 0:
		err = opentype.IndexError{Index: index, Fonts: 1}
	default:
		tables, err = woff.Unpack(data, source.MaxSize)
	}
	switch {
	case err == nil, errors.As(err, new(opentype.IndexError)):
		return tables, corruptTag, err
	case errors.As(err, new(woff.SizeError)):
		return nil, "", message.New(message.TooLarge, "%s", err).WithFix("use a subset of the font")
	case errors.Is(err, woff.ErrCollection):
		return nil, "", message.New(message.Unsupported, "%s", err).WithFix("use its TTC version")
	}
	return nil, "", damaged(err)
}

// checkOutlines returns an error if the font has neither outlines nor bitmaps that we can draw.
// The error says what the font holds instead.
func checkOutlines(t opentype.Tables) error {
	switch {
	case hasOutlineTables(t):
		return nil
	case t.Any("CFF2"):
		return message.New(message.Unsupported, "it is a variable font with CFF2 outlines").
			WithFix("use its TTF version, or a static OTF of the weight that you want")
	case t.Any("EBDT", "bdat"):
		return nil
	case hasColorTables(t):
		return message.New(message.Unsupported, "it holds only colour pictures, and colour fonts cannot be drawn").
			WithFix(ColorFontFix)
	}
	return damaged(errors.New("it has no outlines"))
}

func damaged(cause error) *message.Problem {
	return message.New(message.DamagedFile, "the font is damaged: %s", cause).WithFix("get a fresh copy")
}

// Runes returns the characters that f has, in order.
func (f *Font) Runes() []rune { return f.cmap.Runes() }

// Has reports whether f has a glyph for r.
func (f *Font) Has(r rune) bool { return f.cmap.Glyph(r) != 0 }

func (f *Font) hinted() bool { return f.truetype != nil && f.truetype.Hinted() }

// sameAdvance reports whether f has all of the ASCII characters in chars, with equal advance widths.
func (f *Font) sameAdvance(chars string) bool {
	first := f.metrics.Advance(f.cmap.Glyph(rune(chars[0])))
	for _, r := range chars {
		if !f.Has(r) || f.metrics.Advance(f.cmap.Glyph(r)) != first {
			return false
		}
	}
	return true
}

// describeRune names a character in a message, such as "A (U+0041)".
func describeRune(r rune) string {
	if !unicode.IsPrint(r) {
		return fmt.Sprintf("%U", r)
	}
	return fmt.Sprintf("%c (%U)", r, r)
}
