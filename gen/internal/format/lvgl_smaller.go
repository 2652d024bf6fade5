package format

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/lvgl"
)

// A census is what a picture's pixels ask of a format.
type census struct {
	// colors stops growing once no palette holds them.
	colors      map[color.NRGBA]bool
	translucent bool
}

const maxPalette = 256

// smaller returns the smallest format that holds all of m's pixels, if that saves enough to be worth a remark.
func (l lvglLayout) smaller(m *EncodedPicture) (lvgl.Format, bool) {
	c := census{colors: map[color.NRGBA]bool{}}
	for _, frame := range m.Frames {
		img, err := l.picture(frame, m.Width, m.Height).Decode()
		if err != nil {
			return 0, false
		}
		c.add(img)
	}
	best := l.format
	for _, f := range l.alternatives() {
		if c.fits(f) && f.Size(m.Width, m.Height) < best.Size(m.Width, m.Height) {
			best = f
		}
	}
	const leastShare = 8 // an eighth
	size := l.format.Size(m.Width, m.Height)
	return best, size-best.Size(m.Width, m.Height) > size/leastShare
}

// alternatives lists the formats that LVGL draws as it does l's, if they fit the pixels.
func (l lvglLayout) alternatives() []lvgl.Format {
	indexed := []lvgl.Format{lvgl.I1, lvgl.I2, lvgl.I4, lvgl.I8}
	switch l.format {
	case lvgl.A1, lvgl.A2, lvgl.A4, lvgl.A8: // these take their colour from a style
		return []lvgl.Format{lvgl.A1, lvgl.A2, lvgl.A4}
	case lvgl.RGB565A8, lvgl.ARGB8565:
		return append(indexed, lvgl.RGB565)
	case lvgl.ARGB8888, lvgl.XRGB8888:
		return append(indexed, lvgl.RGB888)
	}
	return indexed
}

func (c *census) add(img image.Image) {
	var used [maxPalette]bool
	switch img := img.(type) {
	case *image.NRGBA:
		c.translucent = c.translucent || !img.Opaque()
		for i := 0; i < len(img.Pix) && len(c.colors) <= maxPalette; i += 4 {
			if p := img.Pix[i : i+4]; i == 0 || [4]byte(p) != [4]byte(img.Pix[i-4:]) {
				c.colors[color.NRGBA{p[0], p[1], p[2], p[3]}] = true
			}
		}
	case *image.Paletted:
		for _, index := range img.Pix {
			if !used[index] {
				used[index], c.colors[img.Palette[index].(color.NRGBA)] = true, true
			}
		}
	case *image.Alpha:
		for _, alpha := range img.Pix {
			if !used[alpha] {
				used[alpha], c.colors[color.NRGBA{A: alpha}] = true, true
			}
		}
	}
}

func (c *census) fits(f lvgl.Format) bool {
	switch f {
	case lvgl.RGB565, lvgl.RGB888:
		return !c.translucent
	case lvgl.A1, lvgl.A2, lvgl.A4:
		bits := f.Stride(8)
		for pixel := range c.colors {
			if int(pixel.A)%(0xff/(1<<bits-1)) != 0 {
				return false
			}
		}
		return true
	}
	return len(c.colors) <= f.Colors()
}
