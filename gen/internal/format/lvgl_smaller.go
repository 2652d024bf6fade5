package format

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/lvgl"
)

// maxPalette is the number of colours in LVGL's largest palette.
const maxPalette = 256

// smallerFormat returns the smallest format that holds pic's pixels without loss.
// It reports false unless that saves more than an eighth of the bytes, and so is worth a remark.
func (l lvglLayout) smallerFormat(pic *EncodedPicture) (lvgl.Format, bool) {
	used := colorUsage{colors: map[color.NRGBA]bool{}}
	for _, frame := range pic.Frames {
		img, err := l.picture(frame, pic.Width, pic.Height).Decode()
		if err != nil {
			return 0, false
		}
		used.add(img)
	}
	size := l.format.Size(pic.Width, pic.Height)
	best, bestSize := l.format, size
	for _, f := range l.alternatives() {
		if fSize := f.Size(pic.Width, pic.Height); fSize < bestSize && used.fits(f) {
			best, bestSize = f, fSize
		}
	}
	return best, size-bestSize > size/8
}

// alternatives lists the formats that LVGL draws in the same way as l, provided that the pixels fit.
func (l lvglLayout) alternatives() []lvgl.Format {
	indexed := []lvgl.Format{lvgl.I1, lvgl.I2, lvgl.I4, lvgl.I8}
	switch l.format {
	case lvgl.A1, lvgl.A2, lvgl.A4, lvgl.A8: // these take their colour from a style, so a palette is no substitute
		return []lvgl.Format{lvgl.A1, lvgl.A2, lvgl.A4}
	case lvgl.RGB565A8, lvgl.ARGB8565:
		return append(indexed, lvgl.RGB565)
	case lvgl.ARGB8888, lvgl.XRGB8888:
		return append(indexed, lvgl.RGB888)
	}
	return indexed
}

// A colorUsage records the colours that a picture's frames use.
type colorUsage struct {
	// colors is the set of colours. It stops growing once it is too large for any palette.
	colors map[color.NRGBA]bool
	// translucent reports whether any pixel of a full-colour frame is not opaque.
	translucent bool
}

func (u *colorUsage) add(img image.Image) {
	var seen [maxPalette]bool // saves a map access for most pixels
	switch img := img.(type) {
	case *image.NRGBA:
		u.addFullColor(img)
	case *image.Paletted:
		for _, index := range img.Pix {
			if !seen[index] {
				seen[index] = true
				u.colors[img.Palette[index].(color.NRGBA)] = true
			}
		}
	case *image.Alpha:
		for _, alpha := range img.Pix {
			if !seen[alpha] {
				seen[alpha] = true
				u.colors[color.NRGBA{A: alpha}] = true
			}
		}
	}
}

func (u *colorUsage) addFullColor(img *image.NRGBA) {
	if !u.translucent {
		u.translucent = !img.Opaque()
	}
	var previous [4]byte
	for i := 0; i < len(img.Pix) && len(u.colors) <= maxPalette; i += 4 {
		rgba := [4]byte(img.Pix[i:])
		if i == 0 || rgba != previous { // a run of one colour needs only one map access
			u.colors[color.NRGBA{R: rgba[0], G: rgba[1], B: rgba[2], A: rgba[3]}] = true
			previous = rgba
		}
	}
}

// fits reports whether f, which is one of a layout's alternatives, can hold all the colours.
func (u *colorUsage) fits(f lvgl.Format) bool {
	switch f {
	case lvgl.RGB565, lvgl.RGB888:
		return !u.translucent
	case lvgl.A1, lvgl.A2, lvgl.A4:
		bits := f.Stride(8) // eight pixels take as many bytes as one pixel has bits
		step := 0xff / (1<<bits - 1)
		for c := range u.colors {
			if int(c.A)%step != 0 {
				return false
			}
		}
		return true
	}
	return len(u.colors) <= f.Colors()
}
