package sbit

import (
	"errors"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// The offsets of the fields that both kinds of metrics start with, and the size of each kind.
const (
	heightAt  = 0
	widthAt   = 1
	leftAt    = 2
	topAt     = 3
	advanceAt = 4

	smallMetricsSize = 5
	bigMetricsSize   = 8
)

const (
	// maxImages is the most images that one glyph is composed of, at any depth. It also stops a loop.
	maxImages = 64
	// componentSize is that of a glyph ID, and a byte each for x and y.
	componentSize = 4
)

var errImage = errors.New("its embedded bitmap is malformed")

// A content says what follows the metrics of an image.
type content int

const (
	paddedRows content = iota + 1 // each row starts at a byte
	packedRows                    // rows follow each other without padding
	components                    // a count, and that many other glyphs with their offsets
)

// layoutOf describes an image format. The content starts skip bytes into the image, and
// is 0 for an unknown format. If skip is 0, the metrics are in the index.
func layoutOf(imageFormat int) (skip int, _ content) {
	switch imageFormat {
	case 1:
		return smallMetricsSize, paddedRows
	case 2:
		return smallMetricsSize, packedRows
	case 5:
		return 0, packedRows
	case 6:
		return bigMetricsSize, paddedRows
	case 7:
		return bigMetricsSize, packedRows
	case 8:
		return smallMetricsSize + 1, components // a byte of padding follows the metrics
	case 9:
		return bigMetricsSize, components
	}
	return 0, 0
}

// A painter draws one glyph and its components.
type painter struct {
	strike *Strike
	// glyph gets its metrics and its canvas from the first image.
	glyph  codec.Glyph
	canvas *image.Alpha
	// images and pixels count what has been read so far.
	images, pixels int
}

// Glyph returns a glyph that s has, with its Coverage set at any depth. It also returns how many pixels it read.
// An error gives only a cause.
func (s *Strike) Glyph(glyph int) (g codec.Glyph, pixels int, err error) {
	p := painter{strike: s}
	if !p.paint(glyph, image.Point{}) {
		return codec.Glyph{}, p.pixels, errImage
	}
	p.glyph.SetCoverage(p.canvas)
	return p.glyph, p.pixels, nil
}

// paint draws a glyph with its top-left corner at a point of the canvas. It returns false if the font is damaged.
func (p *painter) paint(glyph int, corner image.Point) bool {
	at, _ := p.strike.locate(glyph)
	skip, kind := layoutOf(at.imageFormat)
	size := at.end - at.start
	p.images++
	if kind == 0 || size < skip || !p.strike.images.Has(at.start, size) || p.images > maxImages {
		return false
	}
	data := p.strike.images[at.start:at.end]
	metrics := data
	if skip == 0 {
		metrics = at.metrics
	}
	box := image.Rect(0, 0, metrics.U8(widthAt), metrics.U8(heightAt)).Add(corner)
	if p.canvas == nil {
		p.canvas = image.NewAlpha(box)
		p.glyph.Offset = image.Pt(metrics.Int(leftAt, 1), -metrics.Int(topAt, 1))
		p.glyph.Advance = metrics.U8(advanceAt)
	}
	switch {
	case metrics == nil:
		return false
	case kind == components:
		return p.paintComponents(data[skip:], corner)
	}
	rows := data[skip:]
	rowBits := box.Dx() * p.strike.Depth
	packedSize, paddedSize := bytesFor(rowBits*box.Dy()), bytesFor(rowBits)*box.Dy()
	// Some of Apple's fonts pad their rows in a format that should not. FreeType also tells by the length.
	isMislabelled := skip > 0 && len(rows) == paddedSize && paddedSize > packedSize
	if kind == paddedRows || isMislabelled {
		rowBits = 8 * bytesFor(rowBits)
	}
	return p.paintRows(rows, rowBits, box)
}

func bytesFor(bits int) int { return (bits + 7) / 8 }

func (p *painter) paintComponents(data bigendian.Bytes, corner image.Point) bool {
	const componentsAt = 2
	count := data.U16(0)
	if !data.Has(componentsAt, count*componentSize) {
		return false
	}
	for i := range count {
		component := data[componentsAt+i*componentSize:]
		offset := image.Pt(component.Int(2, 1), component.Int(3, 1))
		if !p.paint(component.U16(0), corner.Add(offset)) {
			return false
		}
	}
	return true
}

// paintRows adds pixels to a box of the canvas. Each row takes rowBits of data, with its first pixel in the high bits.
func (p *painter) paintRows(data []byte, rowBits int, box image.Rectangle) bool {
	if len(data) < bytesFor(rowBits*box.Dy()) || !box.In(p.canvas.Rect) {
		return false
	}
	depth := p.strike.Depth
	maxLevel := byte(1<<depth - 1)
	for y := range box.Dy() {
		for x := range box.Dx() {
			bit := y*rowBits + x*depth
			level := data[bit/8] >> (8 - depth - bit%8) & maxLevel
			p.canvas.Pix[p.canvas.PixOffset(box.Min.X+x, box.Min.Y+y)] |= level * (0xff / maxLevel)
		}
	}
	p.pixels += box.Dx() * box.Dy()
	return true
}
