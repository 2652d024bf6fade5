// Package tiff reads the first picture of a TIFF 6.0 file. The picture may be in
// strips or tiles, interleaved or planar, in either fill order. It may be grey,
// paletted, RGB or CMYK, with 1 to 16 bits per sample, with or without alpha.
// Any other feature gives an [Unsupported] error that names the feature.
//
// The package uses only the decompressors of x/image/tiff. Its decoder ignores
// PlanarConfiguration, and FillOrder except for CCITT, and so garbles files that use them.
//
// A "block" is a strip or a tile. directory.go reads tags, blocks.go unpacks the
// blocks, and this file interprets the samples as colours.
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

// The values of the ExtraSamples tag, which says what the first sample after the colours means.
const (
	noAlpha            = 0
	premultipliedAlpha = 1
	straightAlpha      = 2
)

// Values of other tags.
const (
	fillOrderLSBFirst   = 2
	planarSeparate      = 2
	predictorHorizontal = 2
	sampleFormatSigned  = 2
	sampleFormatFloat   = 3
	inkSetNotCMYK       = 2
	faxTwoDimensional   = 1 << 0
	faxFillBits         = 1 << 2
)

const maxSamples = 16

// Unsupported names a feature of a valid file that cannot be read, such as "JPEG compression".
type Unsupported string //nolint:errname // tiff.Unsupported reads well

func (u Unsupported) Error() string { return "unsupported: " + string(u) }

// A File is a picture whose tags have been read.
type File struct {
	// Size is the size of the picture, and Block is the size of a strip or a tile.
	Size, Block image.Point

	tags        *directory
	photometric int
	compression int
	samples     int // per pixel
	bits        int // per sample
	colors      int // how many of the samples are colours; they come first
	alpha       int // noAlpha, premultipliedAlpha or straightAlpha
	planes      int // 1 if the samples are interleaved, and otherwise equal to samples
	tiled       bool
	differenced bool // each sample is stored as the difference from the pixel to its left
	lsbFirst    bool // the bits of each stored byte are reversed
}

// Open reads the tags of the first picture in data.
func Open(data []byte) (*File, error) {
	d := firstDirectory(data)
	depths := d.numbers(tagBitsPerSample, maxSamples)
	f := &File{
		Size:        image.Pt(d.number(tagWidth), d.number(tagHeight)),
		Block:       image.Pt(d.number(tagTileWidth), d.number(tagTileHeight)),
		tags:        d,
		photometric: d.number(tagPhotometric),
		compression: cmp.Or(d.number(tagCompression), uncompressed),
		samples:     cmp.Or(d.number(tagSamplesPerPixel), len(depths), 1),
		bits:        cmp.Or(d.number(tagBitsPerSample), 1),
		planes:      1,
		lsbFirst:    d.number(tagFillOrder) == fillOrderLSBFirst,
	}
	if d.number(tagPredictor) == predictorHorizontal {
		// With any other compression, the tag is a leftover and has no effect.
		f.differenced = slices.Contains([]int{lzwCodes, deflate, oldDeflate}, f.compression)
	}
	f.tiled = f.Block.X != 0
	if !f.tiled {
		rowsPerStrip := cmp.Or(d.number(tagRowsPerStrip), f.Size.Y)
		f.Block = image.Pt(f.Size.X, min(rowsPerStrip, f.Size.Y))
	}
	if d.number(tagPlanar) == planarSeparate {
		f.planes = f.samples
	}
	f.colors = colorSamples(f.photometric)
	if f.samples > f.colors {
		f.alpha = straightAlpha // what Pillow and libtiff assume if the tag is missing
		if extra := d.numbers(tagExtraSamples, 1); len(extra) > 0 {
			f.alpha = min(extra[0], straightAlpha)
		}
	}
	feature := f.unsupportedFeature(depths)
	switch {
	case d.truncated:
		return nil, io.ErrUnexpectedEOF
	case feature != "":
		return nil, Unsupported(feature)
	case f.samples < f.colors || f.samples > maxSamples:
		return nil, fmt.Errorf("a pixel has %d samples", f.samples)
	}
	return f, nil
}

// colorSamples returns how many samples of a pixel are colours, or 0 for an interpretation that cannot be read.
func colorSamples(photometric int) int {
	switch photometric {
	case whiteIsZero, blackIsZero, paletted:
		return 1
	case rgb:
		return 3
	case cmyk:
		return 4
	}
	return 0
}

// unsupportedFeature names the first feature that cannot be read, or returns "".
func (f *File) unsupportedFeature(depths []int) string {
	supported := []int{uncompressed, group3, group4, lzwCodes, deflate, oldDeflate, packBits}
	switch d := f.tags; {
	case !slices.Contains(supported, f.compression):
		return compressionName(f.compression) + " compression"
	case f.compression == group3 && d.number(tagFaxOptions)&faxTwoDimensional != 0:
		return "two-dimensional Group 3 compression"
	case f.compression == group3 && d.number(tagFaxOptions)&faxFillBits != 0:
		return "Group 3 compression with fill bits"
	case f.colors == 0:
		return photometricName(f.photometric) + " colours"
	case d.number(tagSampleFormat) == sampleFormatSigned:
		return "signed samples"
	case d.number(tagSampleFormat) >= sampleFormatFloat:
		return "floating-point samples"
	case slices.ContainsFunc(depths, func(bits int) bool { return bits != f.bits }):
		return "samples of different depths"
	case f.bits > 16, f.bits > 8 && f.photometric == paletted:
		return fmt.Sprintf("%d-bit samples", f.bits)
	case f.differenced && f.bits%8 != 0, d.number(tagPredictor) > predictorHorizontal:
		return fmt.Sprintf("a predictor for %d-bit samples", f.bits)
	case f.photometric == cmyk && (f.alpha != noAlpha || d.number(tagInkSet) == inkSetNotCMYK):
		return "channels beside the four of CMYK"
	}
	return ""
}

func compressionName(compression int) string {
	switch compression {
	case 2:
		return "CCITT run-length"
	case 6, 7:
		return "JPEG"
	case 34712:
		return "JPEG 2000"
	case 34925:
		return "LZMA"
	case 50000:
		return "Zstandard"
	case 50001:
		return "WebP"
	}
	return fmt.Sprintf("type %d", compression)
}

func photometricName(photometric int) string {
	switch photometric {
	case 6:
		return "YCbCr"
	case 8, 9, 10:
		return "Lab"
	case 32803, 34892:
		return "a camera's raw"
	}
	return fmt.Sprintf("type %d", photometric)
}

// channels returns the number of channels in a decoded pixel.
func (f *File) channels() int {
	if f.colors == 1 && f.alpha == noAlpha {
		return 1
	}
	return 4
}

// channelBytes returns the size of one channel of a decoded pixel.
func (f *File) channelBytes() int {
	if f.bits > 8 && f.photometric != cmyk {
		return 2
	}
	return 1
}

// PixelBytes returns the memory that a decoded pixel takes.
func (f *File) PixelBytes() int { return f.channels() * f.channelBytes() }

// MinFileSize returns the fewest bytes that a complete file with this many pixels could have.
func (f *File) MinFileSize() int64 {
	if f.compression == group3 || f.compression == group4 {
		return 0
	}
	const maxRatio = 4096 // more than LZW or deflate can reach
	return int64(f.Size.X) * int64(f.Size.Y) * int64(f.samples*f.bits) / 8 / maxRatio
}

// Decode reads the pixels. The caller must first check Size and Block against its limits.
func (f *File) Decode() (image.Image, error) {
	stride := f.Size.X * f.PixelBytes()
	bounds := image.Rectangle{Max: f.Size}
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
	switch is16Bit := f.channelBytes() == 2; {
	case f.photometric == cmyk:
		return &image.CMYK{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.channels() == 1 && is16Bit:
		return &image.Gray16{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.channels() == 1:
		return &image.Gray{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.alpha == straightAlpha && is16Bit:
		return &image.NRGBA64{Pix: pix, Stride: stride, Rect: bounds}, nil
	case f.alpha == straightAlpha:
		return &image.NRGBA{Pix: pix, Stride: stride, Rect: bounds}, nil
	case is16Bit:
		return &image.RGBA64{Pix: pix, Stride: stride, Rect: bounds}, nil
	}
	return &image.RGBA{Pix: pix, Stride: stride, Rect: bounds}, nil
}

// fillChannels completes RGBA pixels: it copies grey into green and blue, or makes RGB without alpha opaque.
func (f *File) fillChannels(pix []byte) {
	n := f.channelBytes()
	for pixel := range slices.Chunk(pix, 4*n) {
		for i := range n {
			if f.colors == 1 {
				pixel[n+i], pixel[2*n+i] = pixel[i], pixel[i]
			} else if f.alpha == noAlpha {
				pixel[3*n+i] = 0xff
			}
		}
	}
}

func (f *File) applyPalette(pix []byte) (image.Image, error) {
	levels := f.tags.numbers(tagColorMap, 3*256)
	if f.tags.truncated {
		return nil, io.ErrUnexpectedEOF
	}
	// The colour map lists all the reds, then all the greens, then all the blues.
	palette := make(color.Palette, len(levels)/3)
	reds, greens, blues := levels, levels[len(palette):], levels[2*len(palette):]
	for i := range palette {
		palette[i] = color.RGBA64{R: uint16(reds[i]), G: uint16(greens[i]), B: uint16(blues[i]), A: 0xffff}
	}
	for pixel := range slices.Chunk(pix, f.channels()) {
		if int(pixel[0]) >= len(palette) {
			return nil, errors.New("a pixel has a colour that its palette lacks")
		}
		if f.alpha != noAlpha {
			r, g, b, _ := palette[pixel[0]].RGBA()
			pixel[0], pixel[1], pixel[2] = byte(r>>8), byte(g>>8), byte(b>>8)
		}
	}
	if f.alpha != noAlpha {
		return &image.NRGBA{Pix: pix, Stride: 4 * f.Size.X, Rect: image.Rectangle{Max: f.Size}}, nil
	}
	return &image.Paletted{Pix: pix, Stride: f.Size.X, Rect: image.Rectangle{Max: f.Size}, Palette: palette}, nil
}
