// Package scan turns outlines into 1-bit pixels. This is called scan conversion.
//
// It follows the rules in "TrueType fundamentals", a chapter of the OpenType specification:
//
//   - A pixel is lit if its centre is inside the outline, or exactly on it.
//   - A thin stroke can pass between two centres and light neither. That is a dropout.
//     Dropout control then lights one of the two pixels, so that the stroke does not break.
//
// A scan line is the line through the pixel centres of a row or a column. The converter finds where
// the outline crosses each scan line, and pairs the crossings into spans of ink (trace.go). The
// spans of the rows fill the bitmap, and the spans of both directions reveal dropouts (fill.go).
//
// Outlines are in 26.6 fixed point, and spans are in 20.12. y grows upwards in both.
// All arithmetic is in integers.
package scan

import (
	"errors"
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// MaxSide is the most pixels that a glyph may be wide or tall.
const MaxSide = 1024

// MaxOffset is the most pixels that a glyph may lie from the pen.
const MaxOffset = 8 * MaxSide

// Pixel is the length of a pixel in a [Span].
const Pixel = 1 << pixelBits

const pixelBits = 12

// These errors are causes only. The caller names the glyph, and adds a code and a fix.
var (
	// ErrTooFar is the error for an outline that is more than [MaxOffset] pixels from the pen.
	ErrTooFar = errors.New("its outline lies far outside the line of text")
	// ErrIntricate is the error for an outline that would take too much memory.
	ErrIntricate = errors.New("its outline is too intricate to draw")
)

// A SizeError is the error for a glyph that is larger than [MaxSide]. It holds the size in pixels.
type SizeError struct{ Width, Height int }

func (e SizeError) Error() string {
	return fmt.Sprintf("it would be %dx%d px, and a glyph is at most %d px a side", e.Width, e.Height, MaxSide)
}

// Dropout is a mode of dropout control. The values are those of TrueType's SCANTYPE instruction.
type Dropout uint8

// The simple modes light the left or lower pixel of a dropout, and the smart modes light the nearer pixel.
// The NoStubs modes skip stubs. A stub is the tip of a stroke, which ends before the next scan line.
const (
	Simple        Dropout = 0
	SimpleNoStubs Dropout = 1
	None          Dropout = 2
	Smart         Dropout = 4
	SmartNoStubs  Dropout = 5
)

func (d Dropout) smart() bool { return d >= Smart }

func (d Dropout) skipsStubs() bool { return d == SimpleNoStubs || d == SmartNoStubs }

// A Span is a stretch of ink along a scan line.
// Everything in it is counted from the centre of the bitmap's bottom-left pixel.
type Span struct {
	Line     int   // the row or the column
	From, To int32 // in order, in units of [Pixel]
	stub     bool
}

// Centres returns the first and the last pixel whose centre is in s.
// If s covers no centre, last is first-1.
func (s Span) Centres() (first, last int) { return int(ceil(s.From)), int(floor(s.To)) }

// A Converter draws outlines, and reuses its memory from one to the next. The zero Converter is ready to use.
type Converter struct {
	// Rows and Columns hold the spans of the latest outline, sorted by line.
	Rows, Columns []Span

	rows, columns tracer
}

// Work returns the number of crossings found since the last call.
func (c *Converter) Work() int {
	work := c.rows.work + c.columns.work
	c.rows.work, c.columns.work = 0, 0
	return work
}

// Check returns a [SizeError] or [ErrTooFar] if an outline in font units would be far past the limits
// at a size in pixels per em. Call it before scaling, which could overflow. [Converter.Draw] does the exact check.
func Check(o vector.Outline, size int, unitsPerEm int32) error {
	const slack = 2 // pixels, for rounding and hinting
	lo, hi := o.Box()
	pixels := func(v int32) int { return int(int64(v) * int64(size) / int64(unitsPerEm*vector.One)) }
	width, height := pixels(hi.X)-pixels(lo.X), pixels(hi.Y)-pixels(lo.Y)
	if width > MaxSide+slack || height > MaxSide+slack {
		return SizeError{width, height}
	}
	if max(vector.Abs(pixels(lo.X)), vector.Abs(pixels(lo.Y))) > MaxOffset {
		return ErrTooFar
	}
	return nil
}

// Draw returns the bitmap of an outline that is measured in pixels. The bitmap is not trimmed to its ink.
func (c *Converter) Draw(o vector.Outline, mode Dropout) (codec.Glyph, error) {
	c.Rows, c.Columns = nil, nil
	if len(o.Points) == 0 {
		return codec.Glyph{Bitmap: &codec.Bitmap{}}, nil
	}
	lo, hi := o.Box()
	left, width := pixelRange(lo.X, hi.X)
	bottom, height := pixelRange(lo.Y, hi.Y)
	if width > MaxSide || height > MaxSide {
		return codec.Glyph{}, SizeError{width, height}
	}
	if max(vector.Abs(left), vector.Abs(bottom)) > MaxOffset {
		return codec.Glyph{}, ErrTooFar
	}

	origin := vector.Point{X: int32(left * vector.One), Y: int32(bottom * vector.One)}
	var err error
	if c.Rows, err = c.rows.trace(o, origin, height, alongRows); err != nil {
		return codec.Glyph{}, err
	}
	if c.Columns, err = c.columns.trace(o, origin, width, alongColumns); err != nil {
		return codec.Glyph{}, err
	}

	b := codec.NewBitmap(width, height)
	rows, columns := views(b)
	rows.fill(c.Rows, mode)
	rows.fixDropouts(c.Rows, mode)
	columns.lightEnds(c.Columns)
	columns.fixDropouts(c.Columns, mode)
	return codec.Glyph{Offset: image.Pt(left, -bottom-height), Bitmap: b}, nil
}

// pixelRange returns the pixels whose centres lie from lo to hi, which are in 26.6.
// If there is no such pixel, it returns the nearest one.
func pixelRange(lo, hi int32) (first, count int) {
	const half = vector.One / 2
	from := (int64(lo) + half - 1) >> vector.FractionBits
	to := (int64(hi) + half) >> vector.FractionBits
	if from == to {
		middle := (int64(lo) + int64(hi)) >> 1
		return int(middle >> vector.FractionBits), 1
	}
	return int(from), int(to - from)
}

// floor returns the pixel centre at or before v.
func floor(v int32) int32 { return v >> pixelBits }

// ceil returns the pixel centre at or after v.
func ceil(v int32) int32 { return (v + Pixel - 1) >> pixelBits }
