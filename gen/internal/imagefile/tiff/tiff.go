// Package tiff reads the first picture of a TIFF 6.0 file: strips or tiles,
// interleaved or in planes, in either fill order; grey, palette, RGB or CMYK, of
// 1 to 16 bits, with or without alpha. It names what else it meets.
//
// It takes only the decompressors of x/image/tiff, whose reader ignores the tags
// for planes and for the fill order, and so garbles such files.
package tiff

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
)

// The photometric interpretations that can be read.
const (
	whiteIsZero = 0
	blackIsZero = 1
	rgb         = 2
	paletted    = 3
	cmyk        = 5
)

// The meanings of a sample after the colours.
const premultipliedAlpha, straightAlpha = 1, 2

// Unsupported is a sound file's feature that cannot be read, such as "JPEG compression".
type Unsupported string //nolint:errname // it reads as what it is

func (u Unsupported) Error() string { return "unsupported: " + string(u) }

// A File is a picture whose tags are known.
type File struct {
	// Size is the picture's, and Block that of a strip or a tile.
	Size, Block image.Point

	tags                     *directory
	photometric, compression int
	// A pixel has samples of bits each. The first are its colors; the next is its alpha, unless alpha is 0.
	samples, bits, colors, alpha int
	// planes is 1, or samples if each has blocks of its own.
	planes                 int
	tiled                  bool
	differenced, backwards bool
}

// Open reads the tags.
func Open(data []byte) (*File, error) {
	d := firstDirectory(data)
	const mostSamples, reversed, separate, horizontal = 16, 2, 2, 2
	depths := d.numbers(tagBitsPerSample, mostSamples)
	f := &File{
		Size:  image.Pt(d.number(tagWidth), d.number(tagHeight)),
		Block: image.Pt(d.number(tagTileWidth), d.number(tagTileHeight)),
		tags:  d, photometric: d.number(tagPhotometric), compression: cmp.Or(d.number(tagCompression), uncompressed),
		samples: cmp.Or(d.number(tagSamplesPerPixel), len(depths), 1), bits: cmp.Or(d.number(tagBitsPerSample), 1),
		planes: 1, backwards: d.number(tagFillOrder) == reversed,
	}
	// Only these compressions have a predictor; with others the tag is left over.
	f.differenced = d.number(tagPredictor) == horizontal && slices.Contains([]int{lzwCodes, deflate, oldDeflate}, f.compression)
	f.tiled = f.Block.X != 0
	if !f.tiled {
		f.Block = image.Pt(f.Size.X, min(cmp.Or(d.number(tagRowsPerStrip), f.Size.Y), f.Size.Y))
	}
	if d.number(tagPlanar) == separate {
		f.planes = f.samples
	}
	f.colors = map[int]int{whiteIsZero: 1, blackIsZero: 1, rgb: 3, paletted: 1, cmyk: 4}[f.photometric]
	if f.samples > f.colors {
		// Without the tag a further sample is alpha, as Pillow and libtiff take it.
		f.alpha = min(append(d.numbers(tagExtraSamples, 1), straightAlpha)[0], straightAlpha)
	}
	feature := f.unsupported(depths)
	switch {
	case d.cut:
		return nil, io.ErrUnexpectedEOF
	case feature != "":
		return nil, Unsupported(feature)
	case f.samples < f.colors || f.samples > mostSamples:
		return nil, fmt.Errorf("a pixel has %d samples", f.samples)
	}
	return f, nil
}

func (f *File) unsupported(depths []int) string {
	const signed, float, twoDimensional, filled, otherInks = 2, 3, 1, 4, 2
	switch d := f.tags; {
	case !slices.Contains([]int{uncompressed, group3, group4, lzwCodes, deflate, oldDeflate, packBits}, f.compression):
		names := map[int]string{2: "CCITT run-length", 6: "JPEG", 7: "JPEG", 34712: "JPEG 2000", 34925: "LZMA", 50000: "Zstandard", 50001: "WebP"}
		return cmp.Or(names[f.compression], fmt.Sprintf("type %d", f.compression)) + " compression"
	case f.compression == group3 && d.number(tagFaxOptions)&twoDimensional != 0:
		return "two-dimensional Group 3 compression"
	case f.compression == group3 && d.number(tagFaxOptions)&filled != 0:
		return "Group 3 compression with fill bits"
	case f.colors == 0:
		names := map[int]string{6: "YCbCr", 8: "Lab", 9: "Lab", 10: "Lab", 32803: "a camera's raw", 34892: "a camera's raw"}
		return cmp.Or(names[f.photometric], fmt.Sprintf("type %d", f.photometric)) + " colours"
	case d.number(tagSampleFormat) == signed:
		return "signed samples"
	case d.number(tagSampleFormat) >= float:
		return "floating-point samples"
	case slices.ContainsFunc(depths, func(bits int) bool { return bits != f.bits }):
		return "samples of different depths"
	case f.bits > 16, f.bits > 8 && f.photometric == paletted:
		return fmt.Sprintf("%d-bit samples", f.bits)
	case f.differenced && f.bits%8 != 0, d.number(tagPredictor) > 2:
		return fmt.Sprintf("a predictor for %d-bit samples", f.bits)
	case f.photometric == cmyk && (f.alpha != 0 || d.number(tagInkSet) == otherInks):
		return "channels beside the four of CMYK"
	}
	return ""
}

// channels is the samples that a decoded pixel has room for, and depth the bytes in each.
func (f *File) channels() int {
	if f.colors == 1 && f.alpha == 0 {
		return 1
	}
	return 4
}

func (f *File) depth() int {
	if f.bits > 8 && f.photometric != cmyk {
		return 2
	}
	return 1
}

// PixelBytes returns the memory that a decoded pixel takes.
func (f *File) PixelBytes() int { return f.channels() * f.depth() }

// Least returns the fewest bytes that a whole file of this size could have.
func (f *File) Least() int64 {
	if f.compression == group3 || f.compression == group4 {
		return 0
	}
	const mostSaved = 4096 // more than LZW or deflate can
	return int64(f.Size.X) * int64(f.Size.Y) * int64(f.samples*f.bits) / 8 / mostSaved
}

// Decode reads the pixels. The caller has checked Size and Block against its limits.
func (f *File) Decode() (image.Image, error) {
	stride, bounds := f.Size.X*f.PixelBytes(), image.Rectangle{Max: f.Size}
	pix := make([]byte, stride*f.Size.Y)
	if err := f.readBlocks(pix); err != nil {
		return nil, err
	}
	if f.photometric == paletted {
		return f.applyPalette(pix)
	}
	if f.channels() == 4 && f.photometric != cmyk {
		f.fillChannels(pix)
	}
	switch deep := f.depth() == 2; {
	case f.photometric == cmyk:
		return &image.CMYK{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.channels() == 1 && deep:
		return &image.Gray16{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.channels() == 1:
		return &image.Gray{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.alpha == straightAlpha && deep:
		return &image.NRGBA64{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.alpha == straightAlpha:
		return &image.NRGBA{Pix: pix, Stride: stride, Rect: bounds}, nil
	case deep:
		return &image.RGBA64{Pix: pix, Stride: stride, Rect: bounds}, nil
	}
	return &image.RGBA{Pix: pix, Stride: stride, Rect: bounds}, nil
}

// fillChannels makes RGBA of grey with alpha, or of RGB without.
func (f *File) fillChannels(pix []byte) {
	n := f.depth()
	for pixel := range slices.Chunk(pix, 4*n) {
		for i := range n {
			if f.colors == 1 {
				pixel[n+i], pixel[2*n+i] = pixel[i], pixel[i]
			} else if f.alpha == 0 {
				pixel[3*n+i] = 0xff
			}
		}
	}
}

func (f *File) applyPalette(pix []byte) (image.Image, error) {
	levels := f.tags.numbers(tagColorMap, 3*256)
	if f.tags.cut {
		return nil, io.ErrUnexpectedEOF
	}
	palette := make(color.Palette, len(levels)/3)
	for i := range palette {
		palette[i] = color.RGBA64{R: uint16(levels[i]), G: uint16(levels[len(palette)+i]), B: uint16(levels[2*len(palette)+i]), A: 0xffff}
	}
	for pixel := range slices.Chunk(pix, f.channels()) {
		if int(pixel[0]) >= len(palette) {
			return nil, errors.New("a pixel has a colour that its palette lacks")
		}
		if f.alpha != 0 {
			r, g, b, _ := palette[pixel[0]].RGBA()
			pixel[0], pixel[1], pixel[2] = byte(r>>8), byte(g>>8), byte(b>>8)
		}
	}
	if f.alpha != 0 {
		return &image.NRGBA{Pix: pix, Stride: 4 * f.Size.X, Rect: image.Rectangle{Max: f.Size}}, nil
	}
	return &image.Paletted{Pix: pix, Stride: f.Size.X, Rect: image.Rectangle{Max: f.Size}, Palette: palette}, nil
}
