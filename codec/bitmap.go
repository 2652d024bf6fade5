// Package codec holds the types that pixbake's byte formats share: a 1-bit
// [Bitmap], a [Font] of such bitmaps, and the [Show] that an LED badge plays.
//
// Each format is a package below this one, with an Encode and a Decode. These
// packages use only the standard library, and touch no file or device.
//
// An error that suggests a fix reads "cause; fix". Its method
// Advice() (cause, fix string) returns the two parts separately.
package codec

import (
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/internal/advice"
)

// MaxSide is the most pixels that a picture may have along either side, since
// display libraries keep coordinates in an int16.
const MaxSide = 32767

const drawingFix = "draw with # for lit and . for dark"

// A Bitmap is a picture whose pixels are lit or dark. As an [image.Image] it
// is white on black.
type Bitmap struct {
	Width, Height int
	// Pix holds the pixel at (x, y) in Pix[y*Width+x]; true is lit.
	Pix []bool
}

// NewBitmap returns a dark bitmap. Neither size may be negative.
func NewBitmap(width, height int) *Bitmap {
	return &Bitmap{Width: width, Height: height, Pix: make([]bool, width*height)}
}

// ParseBitmap reads a drawing in which # is lit and . is dark. White space of
// any kind separates the rows, so they may be indented or share a line.
func ParseBitmap(drawing string) (*Bitmap, error) {
	rows := strings.Fields(drawing)
	if len(rows) == 0 {
		return nil, advice.New("the drawing has no rows").WithFix(drawingFix)
	}
	b := &Bitmap{Width: len(rows[0]), Height: len(rows)}
	for y, row := range rows {
		for x, c := range row {
			if c != '#' && c != '.' {
				return nil, advice.New("row %d has %q in column %d", y+1, c, x+1).WithFix(drawingFix)
			}
			b.Pix = append(b.Pix, c == '#')
		}
		if len(row) != b.Width {
			return nil, advice.New("row %d is %d wide, but row 1 is %d", y+1, len(row), b.Width).
				WithFix("fill the shorter one with dots")
		}
	}
	return b, nil
}

// MustParseBitmap is [ParseBitmap] for drawings in source code: it panics if the drawing is invalid.
func MustParseBitmap(drawing string) *Bitmap {
	b, err := ParseBitmap(drawing)
	if err != nil {
		panic("codec: " + err.Error())
	}
	return b
}

// String draws b as [ParseBitmap] reads it, with one line for each row.
func (b *Bitmap) String() string {
	text := make([]byte, 0, (b.Width+1)*b.Height)
	for y := range b.Height {
		for _, lit := range b.Row(y) {
			if lit {
				text = append(text, '#')
			} else {
				text = append(text, '.')
			}
		}
		text = append(text, '\n')
	}
	return string(text)
}

// Row returns the pixels of row y, which share b's memory.
func (b *Bitmap) Row(y int) []bool { return b.Pix[y*b.Width : (y+1)*b.Width] }

// Lit reports whether the pixel at (x, y) is lit. Every pixel outside b is dark.
func (b *Bitmap) Lit(x, y int) bool { return b.contains(x, y) && b.Pix[y*b.Width+x] }

// Set lights or darkens the pixel at (x, y). It does nothing if (x, y) is outside b.
func (b *Bitmap) Set(x, y int, lit bool) {
	if b.contains(x, y) {
		b.Pix[y*b.Width+x] = lit
	}
}

func (b *Bitmap) contains(x, y int) bool { return x >= 0 && x < b.Width && y >= 0 && y < b.Height }

// Draw copies the lit pixels of src to b, with the top-left corner of src at (x, y).
func (b *Bitmap) Draw(src *Bitmap, x, y int) {
	r := src.Bounds().Add(image.Pt(x, y)).Intersect(b.Bounds())
	for row := r.Min.Y; row < r.Max.Y; row++ {
		to := b.Row(row)[r.Min.X:r.Max.X]
		for i, lit := range src.Row(row - y)[r.Min.X-x : r.Max.X-x] {
			to[i] = to[i] || lit
		}
	}
}

// Crop returns a copy of the part r of b. Any pixels of r that are outside b are dark.
func (b *Bitmap) Crop(r image.Rectangle) *Bitmap {
	part := NewBitmap(r.Dx(), r.Dy())
	part.Draw(b, -r.Min.X, -r.Min.Y)
	return part
}

// Ink returns the smallest rectangle that holds every lit pixel.
func (b *Bitmap) Ink() image.Rectangle {
	var ink image.Rectangle
	for y := range b.Height {
		row := b.Row(y)
		first := slices.Index(row, true)
		if first < 0 {
			continue
		}
		end := len(row)
		for !row[end-1] {
			end--
		}
		ink = ink.Union(image.Rect(first, y, end, y+1))
	}
	return ink
}

// Equal reports whether b and other have the same size and pixels.
func (b *Bitmap) Equal(other *Bitmap) bool {
	if b == nil || other == nil {
		return b == other
	}
	return b.Width == other.Width && b.Height == other.Height && slices.Equal(b.Pix, other.Pix)
}

// Bounds implements [image.Image].
func (b *Bitmap) Bounds() image.Rectangle { return image.Rect(0, 0, b.Width, b.Height) }

// ColorModel implements [image.Image].
func (b *Bitmap) ColorModel() color.Model { return color.GrayModel }

// At implements [image.Image].
func (b *Bitmap) At(x, y int) color.Color {
	if b.Lit(x, y) {
		return color.Gray{Y: 0xff}
	}
	return color.Gray{}
}
