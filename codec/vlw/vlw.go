// Package vlw encodes the smooth fonts of TFT_eSPI and LovyanGFX.
//
// A font is big-endian numbers of 32 bits, and then each glyph's rows, with a
// byte of alpha for each pixel:
//
//	glyphs, 11, size, 0, ascent, descent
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
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xffff

const (
	version    = 11
	headerSize = 6 * 4
	entrySize  = 7 * 4
)

// SpaceWidth returns the pixels that both libraries give a space in a line of that height.
func SpaceWidth(height int) int { return height * 2 / 7 }

// Encode returns f as a .vlw file. Its line grows to hold all ink, which
// TFT_eSPI would otherwise draw outside the line. The space is left out, since
// LovyanGFX would measure text with it and yet draw another.
func Encode(f *codec.Font) ([]byte, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	ascent, descent := f.Ascent, max(f.Descent, 0)
	var entries, pixels []byte
	for _, g := range f.Glyphs {
		if g.Code == ' ' {
			continue
		}
		g = g.Trim()
		box := g.Bounds()
		if err := checkGlyph(box, g.Advance); err != nil {
			return nil, fmt.Errorf("%#U has the %w", g.Code, err)
		}
		ascent, descent = max(ascent, -box.Min.Y), max(descent, box.Max.Y)
		entries = appendNumbers(entries, int(g.Code), box.Dy(), box.Dx(), g.Advance, -box.Min.Y, box.Min.X, 0)
		for y := range box.Dy() {
			for x := range box.Dx() {
				pixels = append(pixels, g.Alpha(x, y))
			}
		}
	}
	if len(entries) == 0 {
		return nil, errors.New("the font has only a space, which the format does not store; give it another glyph")
	}
	if err := glyphs.Fit(glyphs.Field{Name: "line height", Value: ascent + descent, Min: 1, Max: math.MaxInt16}); err != nil {
		return nil, fmt.Errorf("the font has the %w", err)
	}
	return slices.Concat(appendNumbers(nil, len(entries)/entrySize, version, ascent+descent, 0, ascent, descent), entries, pixels), nil
}

// checkGlyph holds a glyph to the fields that the libraries load it into.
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
	return len(data) >= headerSize && number(data, 0) > 0 && number(data, 0) <= MaxCode+1 && number(data, 1) == version
}

// Decode returns the font as the libraries draw it, with 8 bits a pixel and with their space.
func Decode(data []byte) (*codec.Font, error) {
	if !isFile(data) {
		return nil, errors.New("it does not start with the header of a .vlw font")
	}
	count := number(data, 0)
	if len(data) < headerSize+count*entrySize {
		return nil, fmt.Errorf("it is cut short in the table of its %d glyphs", count)
	}
	f := &codec.Font{Ascent: number(data, 4), Descent: number(data, 5), Depth: 8}
	if min(f.Ascent, f.Descent) < 0 || max(f.Ascent, f.Descent) > math.MaxInt16 {
		return nil, fmt.Errorf("the ascent %d and the descent %d make no line", f.Ascent, f.Descent)
	}
	space := codec.Glyph{Code: ' ', Advance: SpaceWidth(f.Height())}
	space.SetCoverage(new(image.Alpha))
	f.Glyphs = append(f.Glyphs, space)
	pixels := data[headerSize+count*entrySize:]
	for entry := range slices.Chunk(data[headerSize:][:count*entrySize], entrySize) {
		g := codec.Glyph{Code: rune(number(entry, 0)), Advance: number(entry, 3), Offset: image.Pt(number(entry, 5), -number(entry, 4))}
		size := image.Pt(number(entry, 2), number(entry, 1))
		if g.Code < 0 || g.Code > unicode.MaxRune {
			return nil, fmt.Errorf("a glyph has the code %d, which is not Unicode's", g.Code)
		}
		if err := checkGlyph(image.Rectangle{g.Offset, g.Offset.Add(size)}, g.Advance); err != nil {
			return nil, fmt.Errorf("%#U has the %w", g.Code, err)
		}
		if size.X*size.Y > len(pixels) {
			return nil, fmt.Errorf("it is cut short in the pixels of %#U", g.Code)
		}
		coverage := image.NewAlpha(image.Rectangle{Max: size})
		pixels = pixels[copy(coverage.Pix, pixels):]
		g.SetCoverage(coverage)
		f.Glyphs = append(f.Glyphs, g)
	}
	// Of two glyphs for a code the first is drawn.
	slices.SortStableFunc(f.Glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
	f.Glyphs = slices.CompactFunc(f.Glyphs, func(a, b codec.Glyph) bool { return a.Code == b.Code })
	return f, nil
}
