package lvgl

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

// A Picture is an lv_image_dsc_t.
type Picture struct {
	Format        Format
	Width, Height int
	// Stride is the number of bytes from one row to the next. 0 means that rows have no padding bytes.
	Stride int
	// Swapped says that RGB565 pixels have their high byte first, as LVGL 8
	// expects when LV_COLOR_16_SWAP is set. The file's header does not record this.
	Swapped bool
	// Compressed says that Data is a compression header followed by a stream.
	Compressed bool
	Data       []byte
}

func (p *Picture) stride() int {
	if p.Stride == 0 {
		return p.Format.Stride(p.Width)
	}
	return p.Stride
}

// Encode returns img in a format. The indexed formats take an [image.Paletted].
// RGB565 keeps the high bits of each channel, as LVGL does. In a format
// without alpha, transparent pixels are blended with black.
func Encode(img image.Image, f Format) (*Picture, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	size := img.Bounds().Size()
	if size.X > codec.MaxSide || size.Y > codec.MaxSide {
		return nil, fmt.Errorf("%dx%d is too large: a side is at most %d", size.X, size.Y, codec.MaxSide)
	}
	p := &Picture{
		Format: f,
		Width:  size.X,
		Height: size.Y,
		Stride: f.Stride(size.X),
		Data:   make([]byte, f.Size(size.X, size.Y)),
	}
	if f.Colors() > 0 {
		if err := p.encodeIndexed(img); err != nil {
			return nil, err
		}
		return p, nil
	}
	from := asNRGBA(img)
	for y := range p.Height {
		pixels := from.Pix[y*from.Stride:][:4*p.Width]
		f.encodeRow(p.Data[y*p.Stride:][:p.Stride], pixels)
		if f == RGB565A8 {
			alphaPlane := p.Data[p.Height*p.Stride:]
			A8.encodeRow(alphaPlane[y*p.Width:], pixels)
		}
	}
	return p, nil
}

func asNRGBA(img image.Image) *image.NRGBA {
	if straight, ok := img.(*image.NRGBA); ok {
		return straight
	}
	if premultiplied, ok := img.(*image.RGBA); ok && premultiplied.Opaque() {
		return (*image.NRGBA)(premultiplied)
	}
	straight := image.NewNRGBA(img.Bounds())
	draw.Draw(straight, straight.Rect, img, straight.Rect.Min, draw.Src)
	return straight
}

func (p *Picture) encodeIndexed(img image.Image) error {
	from, ok := img.(*image.Paletted)
	colors := p.Format.Colors()
	if !ok || len(from.Palette) > colors {
		return fmt.Errorf("%v takes an image.Paletted of at most %d colours", p.Format, colors)
	}
	for i, entry := range from.Palette {
		c, _ := color.NRGBAModel.Convert(entry).(color.NRGBA)
		copy(p.Data[paletteEntrySize*i:], []byte{c.B, c.G, c.R, c.A})
	}
	bits := p.Format.info().bits
	for y := range p.Height {
		row := p.Data[p.Format.paletteSize()+y*p.Stride:]
		for x, index := range from.Pix[y*from.Stride:][:p.Width] {
			if int(index) >= len(from.Palette) {
				return fmt.Errorf("the pixel at (%d, %d) has index %d, and the palette %d colours",
					x, y, index, len(from.Palette))
			}
			setLevel(row, x, bits, index)
		}
	}
	return nil
}

// Swap returns p with the two bytes of each RGB565 pixel in the other order.
// If p has no such pixels, is compressed or is cut short, it is returned as it is.
func (p *Picture) Swap() *Picture {
	hasRGB565 := p.Format == RGB565 || p.Format == RGB565A8 || p.Format == ARGB8565
	if p.Compressed || !hasRGB565 {
		return p
	}
	step := p.Format.unitSize()
	stride := p.stride()
	if stride < p.Width*step || len(p.Data) < p.Height*stride {
		return p
	}
	swapped := *p
	swapped.Swapped = !p.Swapped
	swapped.Data = bytes.Clone(p.Data)
	for y := range p.Height {
		row := swapped.Data[y*stride:][:p.Width*step]
		for i := 0; i < len(row); i += step {
			row[i], row[i+1] = row[i+1], row[i]
		}
	}
	return &swapped
}

// Align returns p uncompressed, with each row padded to a multiple of so many bytes.
// LVGL 9 wants the multiple that LV_DRAW_BUF_STRIDE_ALIGN gives. A multiple of 1 removes any padding.
func (p *Picture) Align(multiple int) (*Picture, error) {
	from, err := p.Decompress()
	if err != nil {
		return nil, err
	}
	f := p.Format
	if multiple < 1 || multiple > maxStride || (f == RGB565A8 && multiple > 1 && multiple%2 != 0) {
		return nil, fmt.Errorf("rows of %v cannot be aligned to %d bytes", f, multiple)
	}
	rowSize := f.Stride(p.Width)
	to := *from
	to.Stride = (rowSize + multiple - 1) / multiple * multiple
	if to.Stride == from.Stride {
		return from, nil
	}
	to.Data = make([]byte, f.size(to.Stride, p.Height))
	rowsAt := copy(to.Data, from.Data[:f.paletteSize()])
	for y := range p.Height {
		copy(to.Data[rowsAt+y*to.Stride:], from.Data[rowsAt+y*from.Stride:][:rowSize])
		if f == RGB565A8 {
			copy(to.Data[to.alphaRowAt(y):], from.Data[from.alphaRowAt(y):][:p.Width])
		}
	}
	return &to, nil
}

// alphaRowAt returns the offset of a row in the alpha plane of an RGB565A8 picture whose Stride is set.
func (p *Picture) alphaRowAt(y int) int { return p.Height*p.Stride + y*(p.Stride/2) }

// Decode returns the pixels of p: an [image.Paletted] for the indexed formats,
// an [image.Alpha] for those with only alpha, and otherwise an [image.NRGBA].
func (p *Picture) Decode() (image.Image, error) {
	p, err := p.Decompress()
	if err != nil {
		return nil, err
	}
	if p.Swapped {
		p = p.Swap()
	}
	f := p.Format
	bounds := image.Rect(0, 0, p.Width, p.Height)
	switch {
	case f.Colors() > 0:
		img := image.NewPaletted(bounds, make(color.Palette, f.Colors()))
		for i := range img.Palette {
			img.Palette[i] = ARGB8888.pixel(p.Data[paletteEntrySize*i:])
		}
		p.readLevels(img.Pix, p.Data[f.paletteSize():], 1)
		return img, nil
	case f.onlyAlpha():
		img := image.NewAlpha(bounds)
		p.readLevels(img.Pix, p.Data, levelStep(f.info().bits))
		return img, nil
	}
	img := image.NewNRGBA(bounds)
	step := f.unitSize()
	for y := range p.Height {
		for x := range p.Width {
			c := f.pixel(p.Data[y*p.Stride+x*step:])
			if f == RGB565A8 {
				c.A = p.Data[p.alphaRowAt(y)+x]
			}
			img.SetNRGBA(x, y, c)
		}
	}
	return img, nil
}

// readLevels unpacks rows into pix, which has one byte per pixel. It multiplies each value by scale.
func (p *Picture) readLevels(pix, rows []byte, scale byte) {
	bits := p.Format.info().bits
	for y := range p.Height {
		for x := range p.Width {
			pix[y*p.Width+x] = level(rows[y*p.Stride:], x, bits) * scale
		}
	}
}

// Decompress returns p uncompressed, and with its Stride filled in.
// It is an error if Data has the wrong length.
func (p *Picture) Decompress() (*Picture, error) {
	if err := p.Format.check(); err != nil {
		return nil, err
	}
	plain := *p
	plain.Stride = p.stride()
	plain.Compressed = false
	if least := p.Format.Stride(p.Width); plain.Stride < least || plain.Stride > max(least, maxStride) {
		return nil, fmt.Errorf("the stride is %d, and a row of %d pixels in %v takes %d bytes",
			plain.Stride, p.Width, p.Format, least)
	}
	// Padding takes memory too, so every 4 bytes of a row count as a pixel. The product may not fit 32 bits.
	paddedWidth := max(plain.Stride/4, p.Width)
	if int64(paddedWidth)*int64(p.Height) > maxPixels {
		return nil, fmt.Errorf("%dx%d with a stride of %d is more than the %d pixels that are read",
			p.Width, p.Height, plain.Stride, maxPixels)
	}
	size := p.Format.size(plain.Stride, p.Height)
	if p.Compressed {
		var err error
		if plain.Data, err = decompress(p.Data, p.Format, size); err != nil {
			return nil, err
		}
	}
	return &plain, extent.Check(plain.Data, p.Width, p.Height, func(int, int) int { return size })
}
