// Package scan turns outlines into 1-bit pixels, in integers, by the rules of
// the OpenType specification's "TrueType fundamentals": a pixel is lit when its
// centre is inside the outline or on it, and dropout control lights one where
// a stroke slips between two centres.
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

// Pixel is the length of a pixel in a [Span].
const Pixel = 1 << pixelBits

const pixelBits = 12

// MaxOffset is the most pixels that a glyph may lie from the pen.
const MaxOffset = 8 * MaxSide

// ErrAstray is the error for an outline that is nowhere near the pen.
var ErrAstray = errors.New("its outline lies far outside the line of text")

// ErrIntricate is the error for an outline that would take too much memory.
var ErrIntricate = errors.New("its outline is too intricate to draw")

// A SizeError is the size of a glyph that passes [MaxSide].
type SizeError struct{ Width, Height int }

func (e SizeError) Error() string {
	return fmt.Sprintf("it would be %dx%d px, and a glyph is at most %d px a side", e.Width, e.Height, MaxSide)
}

// Dropout is a mode of dropout control, numbered as by the SCANTYPE instruction.
// A stub is the tip of a stroke, where it ends before the next line of centres.
type Dropout uint8

// The modes. Simple ones light the left or lower pixel, smart ones the nearer.
const (
	Simple        Dropout = 0
	SimpleNoStubs Dropout = 1
	None          Dropout = 2
	Smart         Dropout = 4
	SmartNoStubs  Dropout = 5
)

// A Span is a stretch of ink along the line through the centres of a row or a
// column. Both are counted from the bitmap's bottom left pixel, whose centre is at 0.
type Span struct {
	Line     int
	From, To int32
	stub     bool
}

// Centres returns the first and the last pixel whose centre is in s. If there
// is none, last is first-1.
func (s Span) Centres() (first, last int) { return int(ceil(s.From)), int(floor(s.To)) }

// A Converter draws outlines, and keeps its memory from one to the next.
type Converter struct {
	// Rows and Columns hold the spans of the outline last drawn.
	Rows, Columns []Span

	rows, columns tracer
}

// Work returns the number of crossings found since it was last called.
func (c *Converter) Work() int {
	work := c.rows.work + c.columns.work
	c.rows.work, c.columns.work = 0, 0
	return work
}

// Check returns a [SizeError] if an outline in font units is too large to scale
// to a size. It leaves the last pixels to [Converter.Draw].
func Check(o vector.Outline, size int, unitsPerEm int32) error {
	lo, hi := o.Box()
	pixels := func(v int32) int { return int(int64(v) * int64(size) / int64(unitsPerEm*vector.One)) }
	width, height := pixels(hi.X)-pixels(lo.X), pixels(hi.Y)-pixels(lo.Y)
	if width > MaxSide+2 || height > MaxSide+2 {
		return SizeError{width, height}
	}
	if max(vector.Abs(pixels(lo.X)), vector.Abs(pixels(lo.Y))) > MaxOffset {
		return ErrAstray
	}
	return nil
}

// Draw returns the untrimmed picture of an outline that is measured in pixels.
func (c *Converter) Draw(o vector.Outline, mode Dropout) (codec.Glyph, error) {
	c.Rows, c.Columns = nil, nil
	if len(o.Points) == 0 {
		return codec.Glyph{Bitmap: &codec.Bitmap{}}, nil
	}
	lo, hi := o.Box()
	left, width := extent(lo.X, hi.X)
	bottom, height := extent(lo.Y, hi.Y)
	if width > MaxSide || height > MaxSide {
		return codec.Glyph{}, SizeError{width, height}
	}
	if max(vector.Abs(left), vector.Abs(bottom)) > MaxOffset {
		return codec.Glyph{}, ErrAstray
	}
	origin := vector.Point{X: int32(left * vector.One), Y: int32(bottom * vector.One)}
	var err error
	if c.Rows, err = c.rows.trace(o, origin, height, false); err != nil {
		return codec.Glyph{}, err
	}
	if c.Columns, err = c.columns.trace(o, origin, width, true); err != nil {
		return codec.Glyph{}, err
	}

	b := codec.NewBitmap(width, height)
	corner := (height - 1) * width
	rows, columns := view{b.Pix, corner, -width, 1, width}, view{b.Pix, corner, 1, -width, height}
	rows.fill(c.Rows, mode)
	rows.fixDropouts(c.Rows, mode)
	columns.lightEnds(c.Columns)
	columns.fixDropouts(c.Columns, mode)
	return codec.Glyph{Offset: image.Pt(left, -bottom-height), Bitmap: b}, nil
}

// extent returns the pixels whose centres lie from lo to hi, or else the nearest one.
func extent(lo, hi int32) (first, n int) {
	from, to := (int64(lo)+31)>>6, (int64(hi)+32)>>6
	if from == to {
		return int((int64(lo) + int64(hi)) >> 7), 1
	}
	return int(from), int(to - from)
}

// A view is a bitmap seen as rows, or as columns.
type view struct {
	pix                   []bool
	corner, across, along int
	length                int
}

func (v view) at(line, i int) *bool { return &v.pix[v.corner+line*v.across+i*v.along] }

func (v view) fill(spans []Span, mode Dropout) {
	const slack = 30 // what rounding may add to a span of exactly one pixel
	for _, s := range spans {
		first, last := s.Centres()
		if mode != None && s.To-s.From <= Pixel+slack && s.From%Pixel != 0 && s.To%Pixel != 0 {
			last = min(first, last)
		}
		for i := first; i <= last; i++ {
			*v.at(s.Line, i) = true
		}
	}
}

// lightEnds lights the centres that lie right on a level edge, which no row crosses.
func (v view) lightEnds(spans []Span) {
	for _, s := range spans {
		for _, end := range [...]int32{s.From, s.To} {
			if end%Pixel == 0 {
				*v.at(s.Line, int(end/Pixel)) = true
			}
		}
	}
}

func (v view) fixDropouts(spans []Span, mode Dropout) {
	if mode == None {
		return
	}
	for _, s := range spans {
		after, before := s.Centres()
		if after <= before || s.stub && (mode == SimpleNoStubs || mode == SmartNoStubs) {
			continue
		}
		before, after = max(before, 0), min(after, v.length-1)
		if *v.at(s.Line, before) || *v.at(s.Line, after) {
			continue
		}
		// A near tie goes to the earlier pixel.
		if mode >= Smart && int(floor((s.From+s.To+Pixel*63/64)>>1)) >= after {
			before = after
		}
		*v.at(s.Line, before) = true
	}
}
