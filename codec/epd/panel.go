package epd

import (
	"image"
	"image/color"
	"slices"

	"github.com/pixbake/pixbake/codec/indexed"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

// A Panel is a kind of e-paper that takes one plane, with a code for each pixel. It is one of the constants.
//
// Rows are laid out as in package indexed, but padded with white, since drivers draw whole bytes.
//
//	           bits  0      1      2       3     4     5       6
//	BWRY       2     black  white  yellow  red
//	Spectra6   4     black  white  yellow  red         blue    green
//	ACeP       4     black  white  green   blue  red   yellow  orange
type Panel int

// The panels.
const (
	BWRY Panel = iota
	Spectra6
	ACeP
)

// whiteCode is the same on every panel.
const whiteCode = 1

func (p Panel) depth() indexed.Depth {
	if p == BWRY {
		return indexed.Bits2
	}
	return indexed.Bits4
}

// codes returns the code of each ink.
func (p Panel) codes() []uint8 {
	return [...][]uint8{
		BWRY:     {0, 1, 2, 3},
		Spectra6: {0, 1, 2, 3, 5, 6},
		ACeP:     {0, 1, 2, 3, 4, 5, 6},
	}[p]
}

// Inks returns the panel's inks as pure colours, in the order of their codes.
func (p Panel) Inks() color.Palette {
	ink := func(r, g, b uint8) color.Color { return color.NRGBA{R: r, G: g, B: b, A: 0xff} }
	var (
		black  = ink(0, 0, 0)
		white  = ink(0xff, 0xff, 0xff)
		yellow = ink(0xff, 0xff, 0)
		orange = ink(0xff, 0x80, 0)
		red    = ink(0xff, 0, 0)
		green  = ink(0, 0xff, 0)
		blue   = ink(0, 0, 0xff)
	)
	return [...]color.Palette{
		BWRY:     {black, white, yellow, red},
		Spectra6: {black, white, yellow, red, blue, green},
		ACeP:     {black, white, green, blue, red, yellow, orange},
	}[p]
}

// Size returns how many bytes a picture takes.
func (p Panel) Size(width, height int) int { return p.depth().Size(width, height) }

// Encode returns the codes of img. It ignores img's palette, and takes the pixels as
// indexes into [Panel.Inks]. An index that is out of range is white.
func (p Panel) Encode(img *image.Paletted) []byte {
	size := img.Rect.Size()
	codes := p.codes()
	paddedWidth := p.Size(size.X, 1) * 8 / int(p.depth())
	padded := image.NewPaletted(image.Rect(0, 0, paddedWidth, size.Y), nil)
	for y := range size.Y {
		inks := img.Pix[y*img.Stride:][:size.X]
		for x := range padded.Stride {
			code := uint8(whiteCode)
			if x < len(inks) && int(inks[x]) < len(codes) {
				code = codes[inks[x]]
			}
			padded.Pix[y*padded.Stride+x] = code
		}
	}
	return p.depth().Encode(padded)
}

// Decode returns the picture that data holds, in [Panel.Inks]. A code without an ink is white.
func (p Panel) Decode(data []byte, width, height int) (*image.Paletted, error) {
	if err := extent.Check(data, width, height, p.Size); err != nil {
		return nil, err
	}
	img, err := p.depth().Decode(data, width, height)
	if err != nil {
		return nil, err
	}
	img.Palette = p.Inks()
	codes := p.codes()
	for i, code := range img.Pix {
		img.Pix[i] = whiteCode
		if ink := slices.Index(codes, code); ink >= 0 {
			img.Pix[i] = uint8(ink)
		}
	}
	return img, nil
}
