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
	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

const (
	// maxDecodedPixels limits the pixels of all frames together. It keeps the memory for one output under 1 GiB.
	maxDecodedPixels = 48_000_000
	// maxPaletteColors is the size of the largest palette in a GIF, PNG or BMP file.
	maxPaletteColors = 256
	// gifDelayUnit is the unit of a GIF frame's delay.
	gifDelayUnit = 10 * time.Millisecond
)

// decodePictures returns what the asset's bytes show: the frames of a picture, the
// slots of a badge, or one sheet with all glyphs of a font. All the pictures have
// the same bounds, which start at (0, 0).
func decodePictures(a *asset.Asset) ([]image.Image, error) {
	switch {
	case a.Image != nil:
		return decodeFrames(a)
	case a.Font != nil:
		glyphs, err := a.Font.Glyphs()
		if err != nil {
			return nil, err
		}
		return []image.Image{font.Sheet(glyphs)}, nil
	case a.OSD != nil:
		osdFont, err := a.OSDFont()
		if err != nil {
			return nil, err
		}
		return []image.Image{dropPalette(osdFont.Sheet())}, nil
	}
	var largest image.Rectangle
	for _, slot := range a.Badge.Show.Slots {
		largest = largest.Union(slot.Picture.Bounds())
	}
	var slots []image.Image
	for _, slot := range a.Badge.Show.Slots {
		slots = append(slots, slot.Picture.Crop(largest))
	}
	return slots, nil
}

func decodeFrames(a *asset.Asset) ([]image.Image, error) {
	picture := a.Image
	if pixels := picture.Width * picture.Height * picture.FrameCount(); pixels > maxDecodedPixels {
		return nil, message.New(message.TooLarge,
			"it would show %d pixels, and the limit is %d (48 megapixels)", pixels, maxDecodedPixels).
			WithFix("make the picture smaller, or write a .bin")
	}
	frames, masks, err := picture.Pictures()
	if err != nil {
		return nil, err
	}
	// The palette of an indexed picture is part of the asset. Any other palette only lists the display's inks.
	keepPalette := picture.Format.Colors.Kind() == pixel.Indexed
	for i, frame := range frames {
		if _, hasPalette := frame.(*image.Paletted); hasPalette && !keepPalette {
			frames[i] = dropPalette(frame)
		}
	}
	for i, mask := range masks {
		frames[i] = view.CutOut(frames[i], mask.(*codec.Bitmap))
	}
	return frames, nil
}

// dropPalette converts a picture to plain colours, so that a file lists only the colours that the picture uses.
func dropPalette(picture image.Image) image.Image { return view.Of(picture).RGBA() }

// sheetOf returns all of an asset's pictures as one. Frames go side by side, which
// is how the tile key reads them. The slots of a badge go one below another.
func sheetOf(a *asset.Asset) (image.Image, error) {
	pictures, err := decodePictures(a)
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
	if indexed, ok := paletted(sheet); ok {
		sheet = indexed
	}
	var file bytes.Buffer
	err = png.Encode(&file, sheet)
	return file.Bytes(), err
}

// join draws pictures of one size and type on a sheet. step is the offset from each picture to the next.
func join(pictures []image.Image, step image.Point) image.Image {
	if len(pictures) == 1 {
		return pictures[0]
	}
	bounds := pictures[0].Bounds()
	size := bounds.Max.Add(step.Mul(len(pictures) - 1))
	switch first := pictures[0].(type) {
	case *codec.Bitmap:
		sheet := codec.NewBitmap(size.X, size.Y)
		for i, picture := range pictures {
			sheet.Draw(picture.(*codec.Bitmap), i*step.X, i*step.Y)
		}
		return sheet
	case *image.Paletted:
		// All frames share one palette. Copy the indexes, because firmware may rely on them.
		sheet := image.NewPaletted(image.Rectangle{Max: size}, first.Palette)
		for i, picture := range pictures {
			frame := picture.(*image.Paletted)
			for y := range bounds.Dy() {
				row := frame.Pix[y*frame.Stride:][:bounds.Dx()]
				copy(sheet.Pix[sheet.PixOffset(i*step.X, i*step.Y+y):], row)
			}
		}
		return sheet
	}
	sheet := image.NewNRGBA(image.Rectangle{Max: size})
	for i, picture := range pictures {
		draw.Draw(sheet, bounds.Add(step.Mul(i)), picture, image.Point{}, draw.Src)
	}
	return sheet
}

func encodeGIF(a *asset.Asset) ([]byte, error) {
	pictures, err := decodePictures(a)
	if err != nil {
		return nil, err
	}
	if size := pictures[0].Bounds().Size(); max(size.X, size.Y) > math.MaxUint16 {
		return nil, message.New(message.IncompatibleOutput,
			"the picture is %dx%d, and a GIF has at most %d pixels a side", size.X, size.Y, math.MaxUint16).
			WithFix("write a .png")
	}
	var animation gif.GIF
	for i, picture := range pictures {
		frame, ok := paletted(picture)
		if !ok {
			return nil, message.New(message.IncompatibleOutput,
				"frame %d has more than the %d colours that a GIF can show", i+1, maxPaletteColors).
				WithFix("write a .png")
		}
		animation.Image = append(animation.Image, frame)
		if len(pictures) == 1 {
			animation.Delay = []int{0}
			break
		}
		animation.Delay = append(animation.Delay, int(a.PreviewDelay(i)/gifDelayUnit))
		// Clear each frame, or it would show through the transparent pixels of the next frame.
		animation.Disposal = append(animation.Disposal, gif.DisposalBackground)
	}
	var file bytes.Buffer
	err = gif.EncodeAll(&file, &animation)
	return file.Bytes(), err
}

// paletted converts a picture to indexed colour with no loss. It reports false if there are too many colours.
func paletted(picture image.Image) (*image.Paletted, bool) {
	if indexed, ok := picture.(*image.Paletted); ok {
		return indexed, true
	}
	indexed := image.NewPaletted(picture.Bounds(), nil)
	if bitmap, ok := picture.(*codec.Bitmap); ok {
		indexed.Palette = color.Palette{color.Black, color.White}
		for i, lit := range bitmap.Pix {
			if lit {
				indexed.Pix[i] = 1
			}
		}
		return indexed, true
	}
	indexes := map[color.NRGBA]uint8{}
	row := image.NewNRGBA(image.Rect(0, 0, indexed.Rect.Dx(), 1))
	for y := range indexed.Rect.Dy() {
		draw.Draw(row, row.Rect, picture, image.Pt(0, y), draw.Src)
		for x := range indexed.Rect.Dx() {
			c := row.NRGBAAt(x, 0)
			index, known := indexes[c]
			if !known {
				if len(indexes) == maxPaletteColors {
					return nil, false
				}
				index = uint8(len(indexes))
				indexes[c] = index
				indexed.Palette = append(indexed.Palette, c)
			}
			indexed.SetColorIndex(x, y, index)
		}
	}
	return indexed, true
}

// encodeXBM writes an X BitMap file. The file has no comment that marks it as
// generated, because programs that open XBM expect the width on the first line.
func encodeXBM(a *asset.Asset) ([]byte, error) {
	sheet, err := sheetOf(a)
	if err != nil {
		return nil, err
	}
	bitmap, ok := sheet.(*codec.Bitmap)
	if !ok {
		problem := message.New(message.IncompatibleOutput, "an .xbm file holds no greys, colours or mask")
		if a.Image == nil { // only pictures have a format for XBM
			return nil, problem.WithFix("write a .png")
		}
		return nil, problem.WithFix("write a .png, or set %s with no mask", a.SuggestedFormat(".xbm"))
	}
	text := fmt.Appendf(nil, "#define %s_width %d\n", a.Name, bitmap.Width)
	text = fmt.Appendf(text, "#define %s_height %d\n", a.Name, bitmap.Height)
	text = fmt.Appendf(text, "static unsigned char %s_bits[] = {\n", a.Name)
	text = cSyntax().appendArray(text, decl.Bytes{Parts: decl.Whole(xbm.Encode(bitmap), 0)})
	text = bytes.TrimSuffix(text, []byte(",\n"))
	return append(text, " };\n"...), nil
}
