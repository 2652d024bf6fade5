package font

import (
	"image"
	"math"

	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/svg"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// A picture is a file that becomes one glyph. It is decoded only when it is drawn,
// because a font may keep just a few of a thousand icons.
type picture struct {
	*imagefile.File
	// iconName is the picture's name in its icon set. It is empty for a custom glyph.
	iconName string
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
	// height is the height to scale to. A raster picture keeps its size if height is 0.
	height int
	// hint is whether an SVG is fitted to the pixel grid.
	hint bool
	// invert is whether the dark pixels are the ink.
	invert bool
}

// draw returns the coverage of the glyph that p makes.
func (p *picture) draw(style pictureStyle) (coverage *image.Alpha, warnings []*message.Problem, err error) {
	pixels, warnings, err := p.render(style)
	if err != nil {
		return nil, nil, err
	}
	return iconCoverage(pixels, p.IsSVG(), style.invert), warnings, nil
}

// render returns the colours of p at the style's height.
func (p *picture) render(style pictureStyle) (pixels *image.RGBA, warnings []*message.Problem, err error) {
	if p.IsSVG() {
		return p.drawSVG(style)
	}
	pixels, err = p.drawRaster(style.height)
	return pixels, nil, err
}

func (p *picture) drawSVG(style pictureStyle) (pixels *image.RGBA, warnings []*message.Problem, err error) {
	document, err := p.OpenSVG()
	if err != nil {
		return nil, nil, err
	}
	width, height := document.Size()
	scaledWidth := min(width/height*float64(style.height), math.MaxInt32) // so that it fits an int
	size := image.Pt(int(max(math.Round(scaledWidth), 1)), style.height)
	if err := p.checkSize(size); err != nil {
		return nil, nil, err
	}
	pixels, err = document.Draw(svg.Options{Width: size.X, Height: size.Y, Hint: style.hint})
	return pixels, document.Warnings(), err
}

func (p *picture) drawRaster(height int) (*image.RGBA, error) {
	decoded, err := p.Still(nil)
	if err != nil {
		return nil, err
	}
	still := view.Of(decoded)
	original := still.Size()
	size := original
	if height != 0 {
		// This is original.X * height / original.Y, rounded to the nearest pixel.
		width := (2*original.X*height + original.Y) / (2 * original.Y)
		size = image.Pt(max(width, 1), height)
	}
	if err := p.checkSize(size); err != nil {
		return nil, err
	}
	switch {
	case size == original:
		return still.RGBA(), nil
	case size.Y%original.Y == 0:
		// Pixel art stays sharp when it is enlarged by a whole factor.
		return scale.Nearest(still, size, image.Rectangle{Max: size}), nil
	}
	return scale.Smooth(still, size, image.Rectangle{Max: size}), nil
}

func (p *picture) checkSize(size image.Point) error {
	if max(size.X, size.Y) > limit.MaxSide {
		const cause = "%s would be a glyph of %dx%d, and the limit for a side is %d"
		return message.New(message.TooLarge, cause, p.Name, size.X, size.Y, limit.MaxSide).
			WithFix("use a smaller picture")
	}
	return nil
}
