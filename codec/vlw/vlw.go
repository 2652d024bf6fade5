// Package vlw encodes the anti-aliased ("smooth") fonts of TFT_eSPI and LovyanGFX.
//
// A font is a header and a table of big-endian 32-bit numbers. The rows of each
// glyph follow, with one byte of alpha for each pixel:
//
//	glyph count, 11, size, 0, ascent, descent
//	for each glyph: code, height, width, advance, rows from the baseline up to the top, left bearing, 0
//	for each glyph: its pixels
//
// There is no kerning. Neither library takes a space from the font: see [SpaceWidth].
package vlw

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xffff

const (
	version    = 11
	headerSize = 6 * 4
	entrySize  = 7 * 4
)

// The indexes of the header's numbers.
const (
	countField   = 0
	versionField = 1
	sizeField    = 2
	ascentField  = 4
	descentField = 5
)

// The indexes of a glyph's numbers.
const (
	codeField = iota
	heightField
	widthField
	advanceField
	topField
	leftField
)

// A line holds the measures in a header. Processing gives the ascent of d and the descent of p, which other
// glyphs exceed. TFT_eSPI places text by that ascent, and LovyanGFX takes the width of a space from the size.
type line struct{ Size, Ascent, Descent int }

// lineOf returns the measures that [Encode] writes.
func lineOf(f *codec.Font) line {
	if f.NominalSize != 0 {
		return line{Size: f.NominalSize, Ascent: f.Ascent, Descent: f.Descent}
	}
	ascent, descent := f.Ascent, max(f.Descent, 0)
	for _, g := range f.Glyphs {
		if g.Code == ' ' {
			continue
		}
		box := g.Trim().Bounds()
		ascent, descent = max(ascent, -box.Min.Y), max(descent, box.Max.Y)
	}
	return line{Size: ascent + descent, Ascent: ascent, Descent: descent}
}

// SpaceWidth returns the advance width that both libraries give a space, for a line height.
func SpaceWidth(height int) int { return height * 2 / 7 }

// Encode returns f as a .vlw file. Its line grows to hold all ink, which
// TFT_eSPI would otherwise draw outside the line. The space is left out, since
// LovyanGFX would measure text with it but draw a space of another width.
//
// A font with a NominalSize keeps its line as it is, so a font from [Decode] keeps its header.
func Encode(f *codec.Font) ([]byte, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	var entries, pixels []byte
	for _, g := range f.Glyphs {
		if g.Code == ' ' {
			continue
		}
		g = g.Trim()
		box := g.Bounds()
		if err := checkGlyph(box, g.Advance); err != nil {
			return nil, advice.New("%#U has the %s", g.Code, err)
		}
		entries = appendNumbers(entries, int(g.Code), box.Dy(), box.Dx(), g.Advance, -box.Min.Y, box.Min.X, 0)
		for y := range box.Dy() {
			for x := range box.Dx() {
				pixels = append(pixels, g.Alpha(x, y))
			}
		}
	}
	if len(entries) == 0 {
		return nil, advice.New("the font has only a space, which the format does not store").
			WithFix("give it another glyph")
	}
	measures := lineOf(f)
	height := measures.Ascent + measures.Descent
	if err := glyphs.Fit(glyphs.Field{Name: "line height", Value: height, Min: 1, Max: math.MaxInt16}); err != nil {
		return nil, advice.New("the font has the %s", err)
	}
	header := appendNumbers(nil, len(entries)/entrySize, version, measures.Size, 0, measures.Ascent, measures.Descent)
	return slices.Concat(header, entries, pixels), nil
}

// checkGlyph returns an error unless a glyph fits the fields that the libraries load it into.
func checkGlyph(box image.Rectangle, advance int) error {
	return glyphs.Fit(
		glyphs.Field{Name: "width", Value: box.Dx(), Max: math.MaxUint8},
		glyphs.Field{Name: "height", Value: box.Dy(), Max: math.MaxUint8},
		glyphs.Field{Name: "advance", Value: advance, Max: math.MaxUint8},
		glyphs.Field{Name: "left bearing", Value: box.Min.X, Min: math.MinInt8, Max: math.MaxInt8},
		glyphs.Field{Name: "top", Value: -box.Min.Y, Min: math.MinInt16, Max: math.MaxInt16},
	)
}

func appendNumbers(data []byte, numbers ...int) []byte {
	for _, n := range numbers {
		data = binary.BigEndian.AppendUint32(data, uint32(n))
	}
	return data
}

// number returns the i-th number of data.
func number(data []byte, i int) int { return int(int32(binary.BigEndian.Uint32(data[4*i:]))) }

// isFile reports whether data starts as a .vlw file does.
func isFile(data []byte) bool {
	if len(data) < headerSize {
		return false
	}
	count := number(data, countField)
	return count > 0 && count <= MaxCode+1 && number(data, versionField) == version
}

// Decode returns the font as the libraries draw it, with 8 bits per pixel and a space of [SpaceWidth].
func Decode(data []byte) (*codec.Font, error) {
	if !isFile(data) {
		return nil, errors.New("it does not start with the header of a .vlw font")
	}
	count := number(data, countField)
	if len(data) < headerSize+count*entrySize {
		return nil, fmt.Errorf("it is cut short in the table of its %d glyphs", count)
	}
	f := &codec.Font{Ascent: number(data, ascentField), Descent: number(data, descentField), Depth: 8}
	if min(f.Ascent, f.Descent) < 0 || max(f.Ascent, f.Descent) > math.MaxInt16 {
		return nil, fmt.Errorf("the ascent %d and the descent %d make no line", f.Ascent, f.Descent)
	}
	space := codec.Glyph{Code: ' ', Advance: SpaceWidth(f.Height())}
	space.SetCoverage(new(image.Alpha))
	f.Glyphs = append(f.Glyphs, space)
	pixels := data[headerSize+count*entrySize:]
	for entry := range slices.Chunk(data[headerSize:][:count*entrySize], entrySize) {
		g := codec.Glyph{
			Code:    rune(number(entry, codeField)),
			Advance: number(entry, advanceField),
			Offset:  image.Pt(number(entry, leftField), -number(entry, topField)),
		}
		size := image.Pt(number(entry, widthField), number(entry, heightField))
		if g.Code < 0 || g.Code > unicode.MaxRune {
			return nil, fmt.Errorf("a glyph has the code %d, which is not Unicode's", g.Code)
		}
		if err := checkGlyph(image.Rectangle{Min: g.Offset, Max: g.Offset.Add(size)}, g.Advance); err != nil {
			return nil, advice.New("%#U has the %s", g.Code, err)
		}
		if size.X*size.Y > len(pixels) {
			return nil, fmt.Errorf("it is cut short in the pixels of %#U", g.Code)
		}
		coverage := image.NewAlpha(image.Rectangle{Max: size})
		pixels = pixels[copy(coverage.Pix, pixels):]
		g.SetCoverage(coverage)
		f.Glyphs = append(f.Glyphs, g)
	}
	// If two glyphs have the same code, the libraries draw the first.
	glyphs.SortUnique(f)
	// A header that [Encode] would write anyway needs no NominalSize, so the line can still grow with new glyphs.
	stated := line{Size: number(data, sizeField), Ascent: f.Ascent, Descent: f.Descent}
	if f.Height() > 0 && stated != lineOf(f) {
		// LovyanGFX takes the height of the line in place of a size of 0.
		f.NominalSize = cmp.Or(stated.Size, f.Height())
	}
	return f, nil
}
