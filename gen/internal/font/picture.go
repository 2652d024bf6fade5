package font

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// A picture is a file that becomes one glyph. It is decoded when it is drawn,
// as a font may keep a few of a thousand.
type picture struct {
	*imagefile.File
	// label is the icon's name within its glob.
	label string
}

func readPicture(files *source.Files, name string) (*picture, error) {
	file, err := imagefile.Load(files, name)
	if err != nil {
		return nil, err
	}
	return &picture{File: file}, nil
}

// A pictureStyle says how a picture becomes a glyph.
type pictureStyle struct {
	// height is 0 to keep that of a picture of pixels.
	height       int
	hint, invert bool
}

// draw returns how much ink each pixel of p has.
func (p *picture) draw(style pictureStyle) (_ *image.Alpha, warnings []*message.Problem, err error) {
	var pixels *image.RGBA
	if p.IsSVG() {
		pixels, warnings, err = p.drawVector(style)
	} else {
		pixels, err = p.drawPixels(style.height)
	}
	if err != nil {
		return nil, nil, err
	}
	return iconCoverage(pixels, p.IsSVG(), style.invert), warnings, nil
}

func (p *picture) drawVector(style pictureStyle) (_ *image.RGBA, warnings []*message.Problem, _ error) {
	document, err := p.OpenSVG()
	if err != nil {
		return nil, nil, err
	}
	width, height := document.Size()
	size := image.Pt(int(max(math.Round(min(width/height*float64(style.height), math.MaxInt32)), 1)), style.height)
	if err := p.checkSize(size); err != nil {
		return nil, nil, err
	}
	pixels, err := document.Draw(svg.Options{Width: size.X, Height: size.Y, Hint: style.hint})
	return pixels, document.Warnings(), err
}

func (p *picture) drawPixels(height int) (*image.RGBA, error) {
	decoded, err := p.Still(nil)
	if err != nil {
		return nil, err
	}
	still := view.Of(decoded)
	from := still.Size()
	size := from
	if height != 0 {
		size = image.Pt(max((2*from.X*height+from.Y)/(2*from.Y), 1), height)
	}
	switch err := p.checkSize(size); {
	case err != nil:
		return nil, err
	case size == from:
		return still.RGBA(), nil
	case size.Y%from.Y == 0:
		return scale.Nearest(still, size, image.Rectangle{Max: size}), nil
	}
	return scale.Smooth(still, size, image.Rectangle{Max: size}), nil
}

func (p *picture) checkSize(size image.Point) error {
	if max(size.X, size.Y) > limit.Side {
		return fmt.Errorf("%s would be a glyph of %dx%d, and the limit for a side is %d; use a smaller picture", p.Name, size.X, size.Y, limit.Side)
	}
	return nil
}

// half is the coverage from which a pixel is lit at 1 bit.
const half = 0x80

// shades is which kinds of pixel a picture has.
type shades struct{ light, dark, clear bool }

func shadesOf(pixels *image.RGBA) (s shades) {
	for c := range view.Of(pixels).Pixels() {
		s.light = s.light || luma(c) >= half
		s.dark = s.dark || c.A >= half && luma(c) < c.A/2
		s.clear = s.clear || c.A < half
	}
	return s
}

// sheetCoverage takes what is light as ink, or else a dark drawing on transparency.
func sheetCoverage(pixels *image.RGBA, invert bool) *image.Alpha {
	ink := luma
	if s := shadesOf(pixels); s.clear && !s.light {
		ink = opacity
	}
	if invert {
		return coverageOf(pixels, func(c color.RGBA) uint8 { return 0xff - ink(c) })
	}
	return coverageOf(pixels, ink)
}

// iconCoverage takes as ink all that is drawn on transparency, unless that has
// both light and dark parts, and otherwise what stands out from the corners.
func iconCoverage(pixels *image.RGBA, isVector, invert bool) *image.Alpha {
	last := pixels.Rect.Max.Sub(image.Pt(1, 1))
	corners := []image.Point{pixels.Rect.Min, {last.X, pixels.Rect.Min.Y}, {pixels.Rect.Min.X, last.Y}, last}
	onPaper := !slices.ContainsFunc(corners, func(p image.Point) bool { return luma(pixels.RGBAAt(p.X, p.Y)) < half })
	switch s := shadesOf(pixels); {
	case invert, onPaper && s.dark:
		return coverageOf(pixels, func(c color.RGBA) uint8 { return c.A - min(luma(c), c.A) })
	case (s.clear || isVector) && (!s.light || !s.dark):
		return coverageOf(pixels, opacity)
	}
	return coverageOf(pixels, luma)
}

func coverageOf(pixels *image.RGBA, ink func(color.RGBA) uint8) *image.Alpha {
	coverage := image.NewAlpha(image.Rectangle{Max: pixels.Rect.Size()})
	for y := range coverage.Rect.Dy() {
		for x := range coverage.Rect.Dx() {
			coverage.Pix[y*coverage.Stride+x] = ink(pixels.RGBAAt(pixels.Rect.Min.X+x, pixels.Rect.Min.Y+y))
		}
	}
	return coverage
}

func opacity(c color.RGBA) uint8 { return c.A }

// luma is that of Rec. 601, on black.
func luma(c color.RGBA) uint8 {
	return uint8((19595*uint32(c.R) + 38470*uint32(c.G) + 7471*uint32(c.B) + 1<<15) >> 16)
}
