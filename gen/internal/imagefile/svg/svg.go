// Package svg draws still SVG pictures: shapes, strokes, gradients, clips and masks.
//
// [Parse] reads the XML into elements, applies the style sheets, and builds a scene of
// nodes in which every reference is resolved. [Document.Draw] paints that scene.
// What it cannot paint, such as text, is an error if it would show. Nothing outside
// the file is read. Floats follow the rule of package curve, so every CPU draws alike.
package svg

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// The limits, which docs/svg.md states.
const (
	maxBytes      = 16 << 20 // once unpacked, and again once entities are expanded
	maxDepth      = 256      // of elements, and again of references
	maxElements   = 100_000
	maxAttributes = 500_000
	maxNodes      = 100_000 // elements, counted each time that they are used
	maxSegments   = 500_000 // likewise
	maxDashes     = 100_000
	maxPattern    = 100     // lengths in a stroke-dasharray
	maxVertices   = 1 << 20 // of one shape, flattened and stroked
	maxPixels     = 1 << 25
	maxLayers     = 1 << 26 // pixels in the layers that are open at once

	// Work is counted in steps of some ten nanoseconds.
	styleWork    = 20_000_000
	buildWork    = 40_000_000
	drawWork     = 40_000_000
	workPerPixel = 100
	workPerNode  = 200 // that was spent on building it
	workPerByte  = 25  // a large file may take its time, but not a small one that expands
)

const simplify = "simplify the drawing, or export it as a PNG"

// A Document is a picture that can be drawn at any size, by several goroutines at once.
type Document struct {
	size     curve.Point
	root     *node
	warnings []*message.Problem
	work     int // that drawing it may take, at any size
}

// A Rect is a part of a document, in the units of its [Document.Size].
type Rect struct{ X, Y, W, H float64 }

// Options say how to draw.
type Options struct {
	Width, Height int
	Part          Rect        // stretched to fill the result; zero is the whole
	Color         color.Color // of currentColor; nil is black
	// Hint fits the drawing to the pixels, and leaves no edge smooth.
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
	root, size := b.document(elements[0])
	if b.err != nil {
		return nil, b.err
	}
	b.warnOfOmissions(elements, root)
	return &Document{size, root, b.warnings, drawWork + workPerByte*len(data) - workPerNode*b.nodes}, nil
}

// Size returns the size that d gives itself, in CSS pixels. Both are positive.
func (d *Document) Size() (width, height float64) { return d.size.X, d.size.Y }

// Warnings tells of faults in the file that viewers ignore, as d does.
func (d *Document) Warnings() []*message.Problem { return d.warnings }

// Draw paints d on a transparent picture.
func (d *Document) Draw(o Options) (*image.RGBA, error) {
	if o.Width < 1 || o.Height < 1 || o.Width > maxPixels/o.Height {
		return nil, fmt.Errorf("an SVG is drawn at 1 to %d pixels, not %dx%d; choose another size", maxPixels, o.Width, o.Height)
	}
	if o.Part == (Rect{}) {
		o.Part = Rect{W: d.size.X, H: d.size.Y}
	}
	if !(o.Part.W > 0 && o.Part.H > 0) {
		return nil, errors.New("the part of the SVG to draw is empty")
	}
	m := curve.Scale(float64(o.Width)/o.Part.W, float64(o.Height)/o.Part.H).Mul(curve.Translate(curve.Pt(-o.Part.X, -o.Part.Y)))
	dst := image.NewRGBA(image.Rect(0, 0, o.Width, o.Height))
	p := newPainter(o, m, int(min(int64(d.work)+workPerPixel*int64(o.Width*o.Height), math.MaxInt32)))
	defer p.release()
	if o.Hint {
		p.fit(d.root, m, dst.Rect)
	}
	p.picture(dst, d.root, m)
	if p.err != nil {
		return nil, p.err
	}
	return dst, nil
}
