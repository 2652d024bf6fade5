package picture

import (
	"image"
	"image/color"
	"regexp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
	"github.com/pixbake/pixbake/gen/manifest"
)

// mayBeLVGL reports whether source_format is unset, or one of LVGL's.
func (r *packedPicture) mayBeLVGL() bool { return r.format == nil || r.format.LVGL }

func mayDescribe(data []byte) bool {
	return imagefile.IsText(data) && array.MayDescribe(string(textfile.Decode(data)))
}

// parseArrays reads source code. LVGL 8's converter writes a picture once for each
// colour depth, under #if; of those it takes the deepest that the file has.
func (r *packedPicture) parseArrays(data []byte) (file *array.File, err error) {
	settings := [][]string{nil}
	var options []string
	if r.mayBeLVGL() && mayDescribe(data) {
		options = r.paletteOptions(data)
		settings = [][]string{
			{"LV_COLOR_DEPTH 32", "LV_COLOR_16_SWAP 0", "LVGL_VERSION_MAJOR 9"},
			{"LV_COLOR_DEPTH 16", "LV_COLOR_16_SWAP 0", "LVGL_VERSION_MAJOR 8"},
			{"LV_COLOR_DEPTH 16", "LV_COLOR_16_SWAP 1", "LVGL_VERSION_MAJOR 8"},
		}
	}
	for _, macros := range settings {
		if file, err = imagefile.ParseArrays(data, append(macros, options...)...); err != nil {
			return nil, r.job.env.Errorf("source", "%s %w", r.name, err)
		}
		r.swapped = slices.Contains(macros, "LV_COLOR_16_SWAP 1")
		if !file.Emptied {
			break
		}
	}
	return file, nil
}

// paletteOptions turns off each Kconfig option that an array starts with. ZMK's pictures so choose between two palettes.
func (r *packedPicture) paletteOptions(data []byte) (macros []string) {
	for _, match := range regexp.MustCompile(`\{\s*#if +(CONFIG_\w+)\s*\n`).FindAllSubmatch(textfile.Decode(data), -1) {
		if macro := string(match[1]) + " 0"; !slices.Contains(macros, macro) {
			macros = append(macros, macro)
			r.job.env.Warnf("source", "%s is read as if %s were off; if it is on, keep only the lines that count", r.name, match[1])
		}
	}
	return macros
}

// findLVGLFile reads the header of a .bin. That of version 8 has no magic, so only source_format can say that it is there.
func (r *packedPicture) findLVGLFile() (err error) {
	switch {
	case !r.mayBeLVGL():
		return nil
	case lvgl.IsFile(r.data):
		r.lvgl, err = lvgl.ParseFile(r.data, lvgl.V9)
	case r.format == nil:
		return nil
	default:
		r.lvgl, err = lvgl.ParseFile(r.data, lvgl.V8)
		if r.given.X != 0 && (err != nil || r.lvgl.Width != r.given.X || len(r.lvgl.Data) != r.lvgl.Format.Size(r.lvgl.Width, r.lvgl.Height)) {
			r.lvgl, err = nil, nil // only the pixels
		}
	}
	if err != nil {
		return r.job.env.Errorf("source", "%s is no picture file of LVGL's: %w; if it has no header, set %s", r.name, err, message.Key("source_width"))
	}
	return nil
}

// findLVGLArray takes the layout from a descriptor, which may be nil, unless source_format names another library's.
func (r *packedPicture) findLVGLArray(d *array.Descriptor) error {
	if d == nil || !r.mayBeLVGL() || strings.Contains(d.Format, "_RAW") && imagefile.IsPicture(r.data) {
		return nil
	}
	// The length tells the colour depth that the array is for.
	f, known := lvgl.ParseFormat(d.Format, 32)
	if shallow, _ := lvgl.ParseFormat(d.Format, 16); known && len(r.data) < f.Size(r.given.X, r.given.Y) {
		f = shallow
	}
	if known && d.Premultiplied {
		f, known = lvgl.ARGB8888Premultiplied, f == lvgl.ARGB8888 || f == lvgl.ARGB8888Premultiplied
	}
	switch {
	case !known && d.Premultiplied:
		return r.job.env.Errorf("source", "%s is premultiplied %s, which cannot be read; use the picture that it was made from", r.name, d.Format)
	case !known:
		return r.job.env.Errorf("source", "%s is %s, which cannot be read; use the picture that it was made from", r.name, d.Format)
	case r.given.X == 0 || r.given.Y == 0:
		return r.job.env.Errorf("source", "the descriptor of %s gives its size by names that the file does not define; set %s", r.name, message.Keys("and", "source_width", "source_height"))
	case d.Width == 0 || d.Height == 0:
		r.described = r.given
	}
	r.lvgl = &lvgl.Picture{Format: f, Width: r.described.X, Height: r.described.Y, Stride: d.Stride, Compressed: d.Compressed, Data: r.data}
	r.keyed = strings.HasSuffix(d.Format, "CHROMA_KEYED")
	return nil
}

func (r *packedPicture) openLVGL() (*imagefile.Header, error) {
	p := r.lvgl
	if err := r.adopt(image.Pt(p.Width, p.Height)); err != nil {
		return nil, err
	}
	if err := r.checkLimits(1); err != nil {
		return nil, err
	}
	p.Swapped = r.swapped || r.format != nil && r.format.ByteOrder == manifest.BigEndian
	return imagefile.NewHeader(r.name, "picture for LVGL", r.size, 1, r.pixelBytes(), func() (*imagefile.Picture, error) {
		img, err := p.Decode()
		if err != nil {
			return nil, err
		}
		if colors, ok := img.(*image.NRGBA); ok {
			r.warnOfSwap(colors)
			if r.keyed {
				removeChromaKey(colors)
			}
		}
		return &imagefile.Picture{Frames: []image.Image{img}}, nil
	}), nil
}

// removeChromaKey makes LV_COLOR_CHROMA_KEY transparent, as its default has it.
func removeChromaKey(img *image.NRGBA) {
	for c := range slices.Chunk(img.Pix, 4) {
		if (color.NRGBA{R: c[0], G: c[1], B: c[2]}) == (color.NRGBA{G: 0xff}) {
			clear(c)
		}
	}
}

// warnOfSwap looks for LVGL 8's LV_COLOR_16_SWAP, which no header records. In the wrong order a gradient is noise.
func (r *packedPicture) warnOfSwap(img *image.NRGBA) {
	other := *r.lvgl
	if other.Swapped || other.Stride != 0 || !slices.Contains([]lvgl.Format{lvgl.RGB565, lvgl.ARGB8565, lvgl.RGB565A8}, other.Format) {
		return
	}
	other.Swapped = true
	swapped, err := other.Decode()
	const leastGain = 3 // the other order is smoother by a third
	if err == nil && leastGain*roughness(swapped.(*image.NRGBA)) < (leastGain-1)*roughness(img) {
		r.job.env.Warnf("source", "%s looks as if it were made for LV_COLOR_16_SWAP; if its colours are wrong, set %s", r.name, message.Set("source_format", format.SwappedLVGL().FullName()))
	}
}

// roughness sums how far each channel is from that of the pixel before.
func roughness(img *image.NRGBA) (sum int64) {
	for i := 4; i < len(img.Pix); i++ {
		if step := int64(img.Pix[i]) - int64(img.Pix[i-4]); i%4 < 3 {
			sum += max(step, -step)
		}
	}
	return sum
}
