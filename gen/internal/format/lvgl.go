package format

import (
	"fmt"
	"image"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// LVGL's pictures and fonts take several files:
//
//	lvgl.go           the rows of pictures
//	lvgl_storage.go   packing, and the .bin file, which is for the one version that lvgl_version names
//	lvgl_smaller.go   finding a smaller format that loses nothing
//	lvgl_c.go         the C declarations, which compile with any version
//	lvgl_checks.go    the #error lines for versions and settings that cannot draw an asset
//	lvgl_heap.go      how much of LVGL's heap a picture takes, and the #error lines for too small a heap
//	lvgl_notes.go     what the summary says about a picture
//	lvgl_raw.go       the row that keeps a PNG, JPEG or GIF file as it is
//	lvgl_decoders.go  what LVGL's decoders of those files can read, and what they need
//	lvgl_read.go      the container, which reads a .bin file or an image descriptor back
//	lvgl_font.go      the row of fonts
//	lvgl_font_c.go    the C declarations of a font

// An lvglRelease is a version of LVGL as 100*major + minor, such as 902 for 9.2.
// The macro PIXBAKE_LV in generated code has the same form.
type lvglRelease int

func (r lvglRelease) String() string { return fmt.Sprintf("%d.%d", r/100, r%100) }

// An lvglLayout is one of LVGL's colour formats in one byte order, with what LVGL needs to draw it.
type lvglLayout struct {
	format lvgl.Format
	colors pixel.Colors
	// swapped reports whether RGB565 colours have their high byte first.
	swapped bool
	// depthIn8 is the LV_COLOR_DEPTH that LVGL 8 needs, or 0 if any depth works.
	depthIn8 int
	// since is the first release of LVGL 9 that draws the layout, or 0 if none does.
	since lvglRelease
	// support names the setting that LVGL 9 needs, if any. "L8" stands for LV_DRAW_SW_SUPPORT_L8.
	support string
}

func (l lvglLayout) inLVGL8() bool { return l.format.Constant(lvgl.V8) != "" }
func (l lvglLayout) inLVGL9() bool { return l.since != 0 }

func lvglPictures() []*Picture {
	rgb565 := lvglLayout{format: lvgl.RGB565, colors: pixel.RGB565, depthIn8: 16, since: 900, support: "RGB565"}
	rgb565a8 := rgb565
	rgb565a8.format = lvgl.RGB565A8
	rgb565a8.colors = pixel.RGB565Alpha
	argb8565 := lvglLayout{format: lvgl.ARGB8565, colors: pixel.RGB565Alpha, depthIn8: 16}

	// LVGL 8 can draw all three with the high byte first. LVGL 9 can do that only for RGB565.
	swapped565 := rgb565.swappedInLVGL8()
	swapped565.since = 903
	swapped565.support = "RGB565_SWAPPED"

	opaque := lvglTwins(rgb565.row(), swapped565.row())
	translucent := lvglTwins(rgb565a8.row(), rgb565a8.swappedInLVGL8().row())
	interleaved := lvglTwins(argb8565.row(), argb8565.swappedInLVGL8().row())
	family := lvglFamily(opaque, translucent)
	swappedFamily := lvglFamily(opaque.Reversed, translucent.Reversed)

	rows := []*Picture{lvglTwins(family, swappedFamily), opaque, translucent, interleaved}
	for _, layout := range []lvglLayout{
		{format: lvgl.RGB888, colors: pixel.RGB888, since: 900, support: "RGB888"},
		{format: lvgl.XRGB8888, colors: pixel.RGB888, depthIn8: 32, since: 900, support: "XRGB8888"},
		{format: lvgl.ARGB8888, colors: pixel.RGB888Alpha, depthIn8: 32, since: 900, support: "ARGB8888"},
		{format: lvgl.L8, colors: pixel.Gray8, since: 902, support: "L8"},
		{format: lvgl.I1, colors: pixel.PaletteOf(1, pixel.RGB888Alpha), since: 900, support: "ARGB8888"},
		{format: lvgl.I2, colors: pixel.PaletteOf(2, pixel.RGB888Alpha), since: 900, support: "ARGB8888"},
		{format: lvgl.I4, colors: pixel.PaletteOf(4, pixel.RGB888Alpha), since: 900, support: "ARGB8888"},
		{format: lvgl.I8, colors: pixel.PaletteOf(8, pixel.RGB888Alpha), since: 900, support: "ARGB8888"},
		{format: lvgl.A1, colors: pixel.Alphas(1), since: 900},
		{format: lvgl.A2, colors: pixel.Alphas(2), since: 900},
		{format: lvgl.A4, colors: pixel.Alphas(4), since: 900},
		{format: lvgl.A8, colors: pixel.Alphas(8), since: 900},
	} {
		rows = append(rows, layout.row())
	}
	container := lvglContainer()
	for _, row := range rows {
		row.Container = container
		if row.Reversed != nil {
			row.Reversed.Container = container
		}
	}
	return append(rows, lvglRawPicture())
}

// swappedInLVGL8 returns l with the high byte first, as a layout that only LVGL 8 draws.
func (l lvglLayout) swappedInLVGL8() lvglLayout {
	l.swapped = true
	l.since = 0
	return l
}

// lvglTwins makes swapped the twin of p, and returns p.
func lvglTwins(p, swapped *Picture) *Picture {
	swapped.Title = p.Title + " with the high byte first"
	swapped.Aliases = []string{p.Name + "-swapped"}
	swapped.ByteOrder = manifest.BigEndian
	p.Aliases = swapped.Aliases
	p.ByteOrder = manifest.LittleEndian
	p.Reversed, swapped.Reversed = swapped, p
	return p
}

// lvglFamily returns the row "lvgl", which chooses the format with alpha only for a picture that needs it.
func lvglFamily(opaque, translucent *Picture) *Picture {
	p := *translucent
	p.About = About{Name: "lvgl", Title: "LVGL RGB565 or RGB565A8", For: translucent.For, Screen: TFT}
	// A family offers each compression that any member has. The swapped format with alpha has none.
	p.Compressed = opaque.Compressed
	p.Keys = opaque.Keys
	p.Choose = func(_ *manifest.Image, hasAlpha bool) (*Picture, error) {
		if hasAlpha {
			return translucent, nil
		}
		return opaque, nil
	}
	return &p
}

// lvglName returns the name of the row for one of LVGL's formats, such as "lvgl-i4".
func lvglName(f lvgl.Format) string { return "lvgl-" + strings.ToLower(f.String()) }

func (l lvglLayout) row() *Picture {
	p := &Picture{
		About:   About{Name: lvglName(l.format), Title: "LVGL " + l.format.String(), For: l.versions(), Screen: TFT},
		Colors:  l.colors,
		Keys:    []string{"lvgl_version"},
		Size:    l.format.Size,
		RowSize: l.format.Stride,
		Encode:  l.encode,
		Decode: func(data []byte, width, height int) (image.Image, error) {
			return decoded(l.picture(data, width, height).Decode())
		},
		Storage: l.storage("", lvglUncompressed),
	}
	if bits := l.colors.Bits(); bits > 0 && bits < 8 {
		p.BitOrder = manifest.MSBFirst
	}
	if l.inLVGL9() { // LVGL 8 has no padded rows, and no compressed pictures
		p.Keys = append(p.Keys, "lvgl_stride_align")
		p.Compressed = []Storage{
			l.storage(manifest.CompressRLE, lvgl.RLE),
			l.storage(manifest.CompressLZ4, lvgl.LZ4),
		}
	}
	return p
}

// versions names the versions of LVGL that draw the layout.
func (l lvglLayout) versions() string {
	switch {
	case !l.inLVGL9():
		return "LVGL 8"
	case !l.inLVGL8():
		return fmt.Sprintf("LVGL %s and later", l.since)
	}
	return "LVGL 8 and 9"
}

func (l lvglLayout) encode(img image.Image) ([]byte, error) {
	picture, err := lvgl.Encode(img, l.format)
	if err != nil {
		return nil, encodeError(err)
	}
	if l.swapped {
		picture = picture.Swap()
	}
	return picture.Data, nil
}

// picture returns the codec's view of a frame's data.
func (l lvglLayout) picture(data []byte, width, height int) *lvgl.Picture {
	return &lvgl.Picture{Format: l.format, Width: width, Height: height, Swapped: l.swapped, Data: data}
}

// formatIn9 returns the format in the terms of LVGL 9, where swapped RGB565 is a format of its own.
func (l lvglLayout) formatIn9() lvgl.Format {
	if l.swapped && l.format == lvgl.RGB565 {
		return lvgl.RGB565Swapped
	}
	return l.format
}

// isExpandedAlpha reports whether LVGL 9 expands the picture to A8 before it draws it.
func (l lvglLayout) isExpandedAlpha() bool { return l.format >= lvgl.A1 && l.format < lvgl.A8 }

// rowMultiple returns the number of bytes to a multiple of which pic's rows are padded.
func (l lvglLayout) rowMultiple(pic *EncodedPicture) int {
	if !l.inLVGL9() {
		return 1
	}
	multiple := pic.Spec.LVGLStrideAlign
	if l.isExpandedAlpha() { // the padding is expanded too, and it is the expanded rows that must be aligned
		multiple = l.format.Stride(multiple)
	}
	return max(multiple, 1)
}

// stride returns the number of bytes from one of pic's stored rows to the next.
func (l lvglLayout) stride(pic *EncodedPicture) int {
	return roundUp(l.format.Stride(pic.Width), l.rowMultiple(pic))
}

func (l lvglLayout) isPadded(pic *EncodedPicture) bool {
	return l.stride(pic) != l.format.Stride(pic.Width)
}

// frameSize returns the number of bytes in a frame with padded rows, before any compression.
func (l lvglLayout) frameSize(pic *EncodedPicture) int {
	padding := (l.stride(pic) - l.format.Stride(pic.Width)) * pic.Height
	if l.format == lvgl.RGB565A8 { // the rows of alpha are half as long
		padding += padding / 2
	}
	return l.format.Size(pic.Width, pic.Height) + padding
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// interleavedName returns the name of the format that has alpha after each pixel's colour, in l's byte order.
// It is LVGL 7's substitute for RGB565A8.
func (l lvglLayout) interleavedName() string {
	if l.swapped {
		return lvglName(lvgl.ARGB8565) + "-swapped"
	}
	return lvglName(lvgl.ARGB8565)
}
