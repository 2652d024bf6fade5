package svg

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A Document is a parsed picture. It can be drawn at any size, by several goroutines at once.
type Document struct {
	size     curve.Point
	root     *node
	warnings []*message.Problem
	budget   int // the work that drawing may take, before the allowance for each pixel
}

// A Rect is a part of a document, in the units of [Document.Size].
type Rect struct{ X, Y, W, H float64 }

// Options say how to draw a document.
type Options struct {
	// Width and Height are the size of the result, in pixels.
	Width, Height int
	// Part is stretched to fill the result. The zero Rect means the whole document.
	Part Rect
	// Color is the value of currentColor. Nil means black.
	Color color.Color
	// Fill is the colour of the shapes for which the file names no fill. Nil means black.
	Fill color.Color
	// Hint fits the drawing to the pixel grid, and turns off anti-aliasing.
	Hint bool
}

// Parse reads an SVG file, which may be gzipped. Its errors do not name the file.
func Parse(data []byte) (*Document, error) {
	text, err := readText(data)
	if err != nil {
		return nil, err
	}
	elements, err := readElements(text)
	if err != nil {
		return nil, err
	}
	b := newBuilder(elements)
	if err := b.cascade(elements); err != nil {
		return nil, err
	}
	root, size := b.buildRoot(elements[0])
	if b.err != nil {
		return nil, b.err
	}
	b.warnOfLinkedStyleSheets(text, elements)
	b.warnOfOmissions(elements, root)

	budget := drawBudget + budgetPerByte*len(data)
	budget -= workPerNode * b.nodes
	return &Document{size: size, root: root, warnings: b.warnings, budget: budget}, nil
}

// Size returns the document's own size, in CSS pixels. Both numbers are positive.
func (d *Document) Size() (width, height float64) { return d.size.X, d.size.Y }

// Warnings returns the first few faults in the file that were ignored.
func (d *Document) Warnings() []*message.Problem { return d.warnings }

// Draw paints the document on a transparent picture.
func (d *Document) Draw(o Options) (*image.RGBA, error) {
	if o.Width < 1 || o.Height < 1 || o.Width > maxPixels/o.Height {
		return nil, message.New(message.TooLarge,
			"an SVG is drawn at 1 to %d pixels, not %dx%d", maxPixels, o.Width, o.Height).
			WithFix("choose another size")
	}
	part := o.Part
	if part == (Rect{}) {
		part = Rect{W: d.size.X, H: d.size.Y}
	}
	if hasArea := part.W > 0 && part.H > 0; !hasArea { // false for NaN too
		return nil, message.New(message.InvalidValue, "the part of the SVG to draw is empty")
	}
	scale := curve.Scale(float64(o.Width)/part.W, float64(o.Height)/part.H)
	m := scale.Mul(curve.Translate(curve.Pt(-part.X, -part.Y)))

	img, err := d.paint(o, m, o.Hint)
	if err == nil && o.Hint && isUniform(img) && d.differsUnhinted(o, m, img) {
		// Fitting has moved a sliver of ink, or a narrow hole, out of sight. A plain threshold keeps it.
		const fit = false
		return d.paint(o, m, fit)
	}
	return img, err
}

// differsUnhinted reports whether any channel of a hinted picture changes by more than half without hinting.
func (d *Document) differsUnhinted(o Options, m curve.Matrix, hinted *image.RGBA) bool {
	const half = 128
	o.Hint = false
	smooth, err := d.paint(o, m, false)
	isClose := func(a, b uint8) bool { return max(a, b)-min(a, b) <= half }
	return err == nil && !slices.EqualFunc(smooth.Pix, hinted.Pix, isClose)
}

// paint draws the document once. m maps it to pixels. fit may be set only together with o.Hint.
func (d *Document) paint(o Options, m curve.Matrix, fit bool) (*image.RGBA, error) {
	budget := int64(d.budget) + budgetPerPixel*int64(o.Width*o.Height)
	p := newPainter(o, m, int(min(budget, math.MaxInt32))) // an int may have only 32 bits
	defer p.release()

	dst := image.NewRGBA(image.Rect(0, 0, o.Width, o.Height))
	if o.Hint {
		p.hinter = newHinter(m, dst.Rect)
	}
	if fit {
		p.hinter.fit(d, m)
	}
	p.drawNode(dst, d.root, m)
	p.flush()
	if p.err != nil {
		return nil, p.err
	}
	return dst, nil
}

// isUniform reports whether all pixels are the same, so that the picture is blank or solid.
func isUniform(img *image.RGBA) bool {
	const pixelSize = 4
	return bytes.Equal(img.Pix[pixelSize:], img.Pix[:len(img.Pix)-pixelSize])
}
