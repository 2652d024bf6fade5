package emit

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"math"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

const (
	gifColors = 256
	gifTick   = 10 * time.Millisecond
	// A GIF needs a delay for pictures that have none of their own.
	spriteDelay = format.SpriteDelay * time.Millisecond
	slotDelay   = time.Second
)

// decode returns what a's bytes show: an image's frames, a badge's slots, or a
// font's sheet. They have one size, with the origin at the top left.
func decode(a *asset.Asset) ([]image.Image, error) {
	switch {
	case a.Image != nil:
		return decodeFrames(a.Image)
	case a.Font != nil:
		glyphs, err := a.Font.Glyphs()
		if err != nil {
			return nil, err
		}
		return []image.Image{font.Sheet(glyphs)}, nil
	case a.OSD != nil:
		font, err := mcm.FromBytes(a.Data)
		if err != nil {
			return nil, err
		}
		return []image.Image{view.Of(font.Sheet()).RGBA()}, nil // so that the file has only the tones that it uses
	}
	var all image.Rectangle
	for _, slot := range a.Badge.Show.Slots {
		all = all.Union(slot.Picture.Bounds())
	}
	var slots []image.Image
	for _, slot := range a.Badge.Show.Slots {
		slots = append(slots, slot.Picture.Crop(all))
	}
	return slots, nil
}

func decodeFrames(m *format.EncodedPicture) ([]image.Image, error) {
	if pixels := m.Width * m.Height * len(m.Frames); pixels > maxShownPixels {
		return nil, fmt.Errorf("it would show %d pixels, and the limit is %d (48 megapixels); make the picture smaller, or write a .bin", pixels, maxShownPixels)
	}
	frames, masks, err := m.Pictures()
	for i, frame := range frames {
		if _, inks := frame.(*image.Paletted); inks && m.Format.Colors.Kind() != pixel.Indexed {
			frames[i] = view.Of(frame).RGBA() // so that the file has only those that it uses
		}
	}
	for i, mask := range masks {
		frames[i] = view.CutOut(frames[i], mask.(*codec.Bitmap))
	}
	return frames, err
}

// sheetOf puts frames side by side, as the tile key reads them, and slots one below another.
func sheetOf(a *asset.Asset) (image.Image, error) {
	pictures, err := decode(a)
	if err != nil {
		return nil, err
	}
	step := image.Pt(pictures[0].Bounds().Dx(), 0)
	if a.Badge != nil {
		step = image.Pt(0, pictures[0].Bounds().Dy())
	}
	return join(pictures, step), nil
}

func encodePNG(a *asset.Asset) ([]byte, error) {
	sheet, err := sheetOf(a)
	if err != nil {
		return nil, err
	}
	if small, ok := paletted(sheet); ok {
		sheet = small
	}
	var file bytes.Buffer
	err = png.Encode(&file, sheet)
	return file.Bytes(), err
}

// join returns one picture of all, each a step from the last.
func join(pictures []image.Image, step image.Point) image.Image {
	if len(pictures) == 1 {
		return pictures[0]
	}
	first := pictures[0].Bounds()
	size := first.Max.Add(step.Mul(len(pictures) - 1))
	if _, ok := pictures[0].(*codec.Bitmap); ok {
		sheet := codec.NewBitmap(size.X, size.Y)
		for i, picture := range pictures {
			sheet.Draw(picture.(*codec.Bitmap), i*step.X, i*step.Y)
		}
		return sheet
	}
	if indexes, ok := pictures[0].(*image.Paletted); ok { // all frames have its palette, whose order a program may count on
		sheet := image.NewPaletted(image.Rectangle{Max: size}, indexes.Palette)
		for i, picture := range pictures {
			frame := picture.(*image.Paletted)
			for y := range first.Dy() {
				copy(sheet.Pix[sheet.PixOffset(i*step.X, i*step.Y+y):], frame.Pix[y*frame.Stride:][:first.Dx()])
			}
		}
		return sheet
	}
	sheet := image.NewNRGBA(image.Rectangle{Max: size})
	for i, picture := range pictures {
		draw.Draw(sheet, first.Add(step.Mul(i)), picture, image.Point{}, draw.Src)
	}
	return sheet
}

func encodeGIF(a *asset.Asset) ([]byte, error) {
	pictures, err := decode(a)
	if err != nil {
		return nil, err
	}
	if size := pictures[0].Bounds().Size(); max(size.X, size.Y) > math.MaxUint16 {
		return nil, fmt.Errorf("the picture is %dx%d, and a GIF has at most %d pixels a side; write a .png", size.X, size.Y, math.MaxUint16)
	}
	var movie gif.GIF
	for i, picture := range pictures {
		frame, ok := paletted(picture)
		if !ok {
			return nil, fmt.Errorf("frame %d has more than the %d colours that a GIF can show; write a .png", i+1, gifColors)
		}
		movie.Image = append(movie.Image, frame)
		if len(pictures) == 1 {
			movie.Delay = []int{0}
			break
		}
		movie.Delay = append(movie.Delay, int(delay(a, i)/gifTick))
		// Else a frame would show through the transparent pixels of the next.
		movie.Disposal = append(movie.Disposal, gif.DisposalBackground)
	}
	var file bytes.Buffer
	err = gif.EncodeAll(&file, &movie)
	return file.Bytes(), err
}

func delay(a *asset.Asset, frame int) time.Duration {
	switch {
	case a.Badge != nil:
		return slotDelay
	case a.Image.Delays == nil:
		return spriteDelay
	}
	return a.Image.Delays[frame]
}

// paletted returns picture with exactly its own colours, if they fit a palette.
func paletted(picture image.Image) (*image.Paletted, bool) {
	if indexes, ok := picture.(*image.Paletted); ok {
		return indexes, true
	}
	small := image.NewPaletted(picture.Bounds(), nil)
	if bitmap, ok := picture.(*codec.Bitmap); ok {
		small.Palette = color.Palette{color.Black, color.White}
		for i, lit := range bitmap.Pix {
			if lit {
				small.Pix[i] = 1
			}
		}
		return small, true
	}
	indexes := map[color.NRGBA]uint8{}
	row := image.NewNRGBA(image.Rect(0, 0, small.Rect.Dx(), 1))
	for y := range small.Rect.Dy() {
		draw.Draw(row, row.Rect, picture, image.Pt(0, y), draw.Src)
		for x := range small.Rect.Dx() {
			c := row.NRGBAAt(x, 0)
			index, known := indexes[c]
			if !known {
				if len(indexes) == gifColors {
					return nil, false
				}
				index = uint8(len(indexes))
				indexes[c] = index
				small.Palette = append(small.Palette, c)
			}
			small.SetColorIndex(x, y, index)
		}
	}
	return small, true
}

// encodeXBM has no marker, since programs that open such a file want its sizes first.
func encodeXBM(a *asset.Asset) ([]byte, error) {
	sheet, err := sheetOf(a)
	if err != nil {
		return nil, err
	}
	b, ok := sheet.(*codec.Bitmap)
	if !ok {
		return nil, message.Errorf("an .xbm file holds no greys, colours or mask; write a .png, or set %s with no mask", message.Set("format", format.XBM().Name))
	}
	text := fmt.Appendf(nil, "#define %s_width %d\n#define %[1]s_height %[3]d\nstatic unsigned char %[1]s_bits[] = {\n", a.Name, b.Width, b.Height)
	text = cSyntax().append(text, decl.Bytes{Parts: decl.Whole(xbm.Encode(b), 0)})
	return append(bytes.TrimSuffix(text, []byte(",\n")), " };\n"...), nil
}
