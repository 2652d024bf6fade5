package format

import (
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// lvglContainer reads the header of an LVGL .bin file, and the lv_image_dsc_t descriptor in C.
func lvglContainer() *Container {
	return &Container{
		Library:      "LVGL",
		IsFile:       lvgl.IsFile,
		OpenFile:     openLVGLFile,
		GuessHeaders: guessLVGLHeaders,
		IsCode:       array.MayDescribe,
		MacroSets:    lvglMacroSets,
		SizeOf:       lvglDescriptorSize,
		OpenArray:    openLVGLArray,
	}
}

func openLVGLFile(found Found) (*Contained, error) {
	var p *lvgl.Picture
	var err error
	switch {
	case lvgl.IsFile(found.Data):
		p, err = lvgl.ParseFile(found.Data, lvgl.V9)
	case found.Format == nil:
		// The header of version 8 has no magic number, so only source_format can say that it is there.
		return nil, nil
	default:
		p, err = lvgl.ParseFile(found.Data, lvgl.V8)
		if width := found.Size.X; width != 0 && (err != nil || !isWholeLVGLFile(p, width)) {
			return nil, nil //nolint:nilerr // the file has no header, and holds only the pixels
		}
	}
	if err != nil {
		return nil, message.New(message.WrongFileType, "%s is not an LVGL picture file: %s", found.Name, err).
			WithFix("if it has no header, set %s", message.Key("source_width"))
	}
	return containLVGL(found, p, false), nil
}

// isWholeLVGLFile reports whether a header agrees with the expected width and with the length of the file.
func isWholeLVGLFile(p *lvgl.Picture, width int) bool {
	return p.Width == width && len(p.Data) == p.Format.Size(p.Width, p.Height)
}

func guessLVGLHeaders(data []byte) []Header {
	const paletteEntrySize = 4
	var headers []Header
	for _, version := range []lvgl.Version{lvgl.V8, lvgl.V9} {
		if p, err := lvgl.ParseFile(data, version); err == nil {
			length := len(data) - len(p.Data) + paletteEntrySize*p.Format.Colors()
			headers = append(headers, Header{Length: length, Size: image.Pt(p.Width, p.Height)})
		}
	}
	return headers
}

const lvglSwapMacro = "LV_COLOR_16_SWAP 1"

// lvglMacroSets tries the deepest colours first. LVGL 8's converter writes a picture once for each depth, under #if.
func lvglMacroSets() [][]string {
	return [][]string{
		{"LV_COLOR_DEPTH 32", "LV_COLOR_16_SWAP 0", "LVGL_VERSION_MAJOR 9"},
		{"LV_COLOR_DEPTH 16", "LV_COLOR_16_SWAP 0", "LVGL_VERSION_MAJOR 8"},
		{"LV_COLOR_DEPTH 16", lvglSwapMacro, "LVGL_VERSION_MAJOR 8"},
	}
}

func lvglDescriptorSize(a *array.Array) (size image.Point, ok bool) {
	if a.Descriptor == nil {
		return image.Point{}, false
	}
	return image.Pt(a.Descriptor.Width, a.Descriptor.Height), true
}

func openLVGLArray(found Found, a *array.Array, macros []string) (*Contained, error) {
	d := a.Descriptor
	if d == nil {
		return nil, nil
	}
	if strings.Contains(d.Format, "_RAW") && imagefile.IsPicture(found.Data) {
		return nil, nil // the array is a whole file, such as a PNG
	}
	if d.DataSize < len(found.Data) && fitsLVGLDescriptor(d, d.DataSize) && !fitsLVGLDescriptor(d, len(found.Data)) {
		found.Data = found.Data[:d.DataSize] // the array goes on after the picture
	}
	colorFormat, err := lvglColorFormat(found, d)
	if err != nil {
		return nil, err
	}
	if found.Size.X == 0 || found.Size.Y == 0 {
		const cause = "the descriptor of %s gives its size by names that the file does not define"
		return nil, message.New(message.MissingKey, cause, found.Name).
			WithFix("set %s", message.Keys("and", "source_width", "source_height"))
	}
	size := image.Pt(d.Width, d.Height)
	if size.X == 0 || size.Y == 0 {
		size = found.Size
	}
	p := &lvgl.Picture{
		Format:     colorFormat,
		Width:      size.X,
		Height:     size.Y,
		Stride:     d.Stride,
		Compressed: d.Compressed,
		Swapped:    slices.Contains(macros, lvglSwapMacro),
		Data:       found.Data,
	}
	return containLVGL(found, p, strings.HasSuffix(d.Format, "CHROMA_KEYED")), nil
}

// fitsLVGLDescriptor reports whether the picture of a descriptor takes exactly length bytes, at some colour depth.
func fitsLVGLDescriptor(d *array.Descriptor, length int) bool {
	return length > 0 && !d.Compressed && slices.ContainsFunc([]int{16, 32}, func(depth int) bool {
		colorFormat, known := lvgl.ParseFormat(d.Format, depth)
		isUnpadded := known && (d.Stride == 0 || d.Stride == colorFormat.Stride(d.Width))
		return isUnpadded && colorFormat.Size(d.Width, d.Height) == length
	})
}

// lvglColorFormat returns the layout of the pixels that a descriptor points to.
func lvglColorFormat(found Found, d *array.Descriptor) (lvgl.Format, error) {
	unsupported := func(what string) error {
		return message.New(message.Unsupported, "%s is %s, which cannot be read", found.Name, what).
			WithFix("use the picture that it was made from")
	}
	// A constant of LVGL 8 stands for the project's colour depth, which only the length reveals.
	colorFormat, known := lvgl.ParseFormat(d.Format, 32)
	if known && len(found.Data) < colorFormat.Size(found.Size.X, found.Size.Y) {
		colorFormat, _ = lvgl.ParseFormat(d.Format, 16)
	}
	has32Bits := colorFormat == lvgl.ARGB8888 || colorFormat == lvgl.ARGB8888Premultiplied
	switch {
	case d.Premultiplied && known && has32Bits:
		return lvgl.ARGB8888Premultiplied, nil
	case d.Premultiplied:
		return colorFormat, unsupported("premultiplied " + d.Format)
	case !known:
		return colorFormat, unsupported(d.Format)
	}
	return colorFormat, nil
}

func containLVGL(found Found, p *lvgl.Picture, hasChromaKey bool) *Contained {
	contained := &Contained{Size: image.Pt(p.Width, p.Height)}
	family := mustFind("lvgl")
	// If a macro has chosen the swapped part of an array, no key can undo that.
	if !p.Swapped && slices.Contains([]lvgl.Format{lvgl.RGB565, lvgl.ARGB8565, lvgl.RGB565A8}, p.Format) {
		p.Swapped = found.Format != nil && found.Format.ByteOrder == manifest.BigEndian
		contained.OtherByteOrder = family.Reversed
		if p.Swapped {
			contained.OtherByteOrder = family
		}
	}
	contained.Decode = func() (image.Image, error) {
		img, err := p.Decode()
		if colors, hasColors := img.(*image.NRGBA); hasColors && hasChromaKey {
			removeChromaKey(colors)
		}
		return img, err
	}
	return contained
}

// removeChromaKey makes pure green transparent. That is the default of LV_COLOR_CHROMA_KEY.
func removeChromaKey(img *image.NRGBA) {
	green := color.NRGBA{G: 0xff}
	for pixel := range slices.Chunk(img.Pix, 4) {
		if (color.NRGBA{R: pixel[0], G: pixel[1], B: pixel[2]}) == green {
			clear(pixel)
		}
	}
}
