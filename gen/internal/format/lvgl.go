package format

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An lvglLayout is one of LVGL's colour formats in one byte order, and what draws it.
type lvglLayout struct {
	format lvgl.Format
	colors pixel.Colors
	// swapped is whether RGB565 has its high byte first.
	swapped bool
	// depth8 is the LV_COLOR_DEPTH that LVGL 8 needs for it, or 0 for any.
	depth8 int
	// since is the first LVGL 9 that draws it, as 902 for 9.2, or 0 for none.
	since int
	// support ends the LV_DRAW_SW_SUPPORT_ switch that drawing it needs, if any does.
	support string
}

func lvglPictures() []*Picture {
	rgb565 := lvglLayout{format: lvgl.RGB565, colors: pixel.RGB565, depth8: 16, since: 900, support: "RGB565"}
	swapped := lvglLayout{format: lvgl.RGB565, colors: pixel.RGB565, swapped: true, depth8: 16, since: 903, support: "RGB565_SWAPPED"}
	rgb565a8 := lvglLayout{format: lvgl.RGB565A8, colors: pixel.RGB565Alpha, depth8: 16, since: 900, support: "RGB565"}
	argb8565 := lvglLayout{format: lvgl.ARGB8565, colors: pixel.RGB565Alpha, depth8: 16}

	opaque, translucent := lvglTwins(rgb565.row(), swapped.row()), lvglTwins(rgb565a8.row(), rgb565a8.swappedIn8().row())
	rows := []*Picture{
		lvglTwins(lvglEither(opaque, translucent), lvglEither(opaque.Reversed, translucent.Reversed)),
		opaque, translucent,
		lvglTwins(argb8565.row(), argb8565.swappedIn8().row()),
		lvglLayout{format: lvgl.RGB888, colors: pixel.RGB888, since: 900, support: "RGB888"}.row(),
		lvglLayout{format: lvgl.XRGB8888, colors: pixel.RGB888, depth8: 32, since: 900, support: "XRGB8888"}.row(),
		lvglLayout{format: lvgl.ARGB8888, colors: pixel.RGB888Alpha, depth8: 32, since: 900, support: "ARGB8888"}.row(),
		lvglLayout{format: lvgl.L8, colors: pixel.Gray8, since: 902, support: "L8"}.row(),
	}
	for i := range lvgl.Format(4) {
		rows = append(rows, lvglLayout{format: lvgl.I1 + i, colors: pixel.PaletteOf(1<<i, pixel.RGB888Alpha), since: 900, support: "ARGB8888"}.row())
	}
	for i := range lvgl.Format(4) {
		rows = append(rows, lvglLayout{format: lvgl.A1 + i, colors: pixel.Alphas(1 << i), since: 900}.row())
	}
	return rows
}

func (l lvglLayout) swappedIn8() lvglLayout {
	l.swapped, l.since = true, 0
	return l
}

// lvglTwins makes swapped the other byte order of p.
func lvglTwins(p, swapped *Picture) *Picture {
	swapped.Aliases, swapped.Title = []string{p.Name + "-swapped"}, p.Title+" with the high byte first"
	p.Aliases, p.ByteOrder, swapped.ByteOrder = swapped.Aliases, manifest.LittleEndian, manifest.BigEndian
	p.Reversed, swapped.Reversed = swapped, p
	return p
}

// lvglEither returns the row that has alpha only for a picture that needs it.
func lvglEither(opaque, translucent *Picture) *Picture {
	p := *translucent
	p.About = About{Name: "lvgl", Title: "LVGL RGB565 or RGB565A8", For: translucent.For, Screen: TFT}
	p.Choose = func(_ *manifest.Image, transparent bool) (*Picture, error) {
		if transparent {
			return translucent, nil
		}
		return opaque, nil
	}
	return &p
}

// SwappedLVGL returns the format that messages offer for a source made with LV_COLOR_16_SWAP.
func SwappedLVGL() *Picture { return mustFind("lvgl").Reversed }

func lvglName(f lvgl.Format) string { return "lvgl-" + strings.ToLower(f.String()) }

func (l lvglLayout) in8() bool { return l.format.Constant(lvgl.V8) != "" }

func (l lvglLayout) row() *Picture {
	p := &Picture{
		About:  About{Name: lvglName(l.format), Title: "LVGL " + l.format.String(), For: "LVGL 8 and 9", Screen: TFT},
		Colors: l.colors, Keys: []string{"lvgl_version"}, LVGL: true,
		Size: l.format.Size, Line: l.format.Stride,
		Encode: func(img image.Image) ([]byte, error) {
			picture, err := lvgl.Encode(img, l.format)
			if err != nil {
				return nil, err
			}
			if l.swapped {
				picture = picture.Swap()
			}
			return picture.Data, nil
		},
		Decode: func(data []byte, width, height int) (image.Image, error) {
			return l.picture(data, width, height).Decode()
		},
		Storage: l.storage("", 0),
	}
	if bits := l.colors.Bits(); bits > 0 && bits < 8 {
		p.BitOrder = manifest.MSBFirst
	}
	if l.since == 0 {
		p.For = "LVGL 8"
		return p
	}
	if !l.in8() {
		p.For = "LVGL " + lvglRelease(l.since) + " and later"
	}
	p.Compressed = []Storage{l.storage(manifest.CompressRLE, lvgl.RLE), l.storage(manifest.CompressLZ4, lvgl.LZ4)}
	return p
}

func lvglRelease(number int) string { return fmt.Sprintf("%d.%d", number/100, number%100) }

func (l lvglLayout) picture(data []byte, width, height int) *lvgl.Picture {
	return &lvgl.Picture{Format: l.format, Width: width, Height: height, Swapped: l.swapped, Data: data}
}

// format9 is the format as LVGL 9 names it, where the byte order is part of that.
func (l lvglLayout) format9() lvgl.Format {
	if l.swapped && l.format == lvgl.RGB565 {
		return lvgl.RGB565Swapped
	}
	return l.format
}

// storage keeps each frame's data in Parts. method is 0 for none.
func (l lvglLayout) storage(compression manifest.Compression, method lvgl.Method) Storage {
	return Storage{
		Compression: compression, NoMask: true,
		Pack: func(m *EncodedPicture) (Stored, error) { return l.pack(m, method) },
		Unpack: func(m *EncodedPicture) (frames, _ [][]byte, err error) {
			for _, part := range m.Parts {
				p := l.picture(part, m.Width, m.Height)
				p.Compressed = method != 0
				if p, err = p.Decompress(); err != nil {
					return nil, nil, err
				}
				frames = append(frames, p.Data)
			}
			return frames, nil, nil
		},
		Code: lvglInC(l, method),
	}
}

func lvglVersion(key int) lvgl.Version {
	return cmp.Or(lvgl.Version(key), lvgl.V9)
}

func (l lvglLayout) pack(m *EncodedPicture, method lvgl.Method) (Stored, error) {
	version := lvglVersion(m.Spec.LVGLVersion)
	if method != 0 && version <= lvgl.V8 && m.Spec.Compress == manifest.CompressAuto {
		return Stored{}, errors.New("LVGL 8 has no compression") // so auto takes none
	}
	if _, err := (&lvgl.Picture{Format: l.format, Width: m.Width}).File(lvgl.V9); err != nil {
		return Stored{}, err
	}
	if l.since == 0 && max(m.Width, m.Height) > lvgl.MaxSide8 {
		return Stored{}, fmt.Errorf("%dx%d is too large for LVGL 8, which alone draws %s; make each side at most %d", m.Width, m.Height, m.Format.FullName(), lvgl.MaxSide8)
	}
	s := Stored{NoFile: l.whyNoFile(m, method, version)}
	for _, frame := range m.Frames {
		p := l.picture(frame, m.Width, m.Height)
		if method != 0 {
			var err error
			if p, err = p.Compress(method); err != nil {
				return s, err
			}
		}
		s.Parts = append(s.Parts, p.Data)
		if s.NoFile == nil {
			if version == lvgl.V9 {
				p.Format, p.Swapped = l.format9(), false
			}
			s.Data, s.NoFile = p.File(version)
		}
	}
	if s.NoFile != nil {
		s.Data = slices.Concat(s.Parts...)
	}
	s.Size = len(s.Data)
	if s.NoFile != nil {
		const headerSize = 12
		s.Size += headerSize * len(s.Parts)
	}
	s.Note = l.note(m, method, s.Size)
	return s, nil
}

// note returns the summary's remark on a picture that takes size bytes.
func (l lvglLayout) note(m *EncodedPicture, method lvgl.Method, size int) string {
	if len(m.Frames) > lvglMaxFrames {
		return fmt.Sprintf("lv_animimg takes at most %d frames", lvglMaxFrames)
	}
	switch method { // a .bin cannot stop a compile
	case lvgl.RLE:
		return "needs LV_USE_RLE and LV_BIN_DECODER_RAM_LOAD"
	case lvgl.LZ4:
		return "needs LV_USE_LZ4_INTERNAL and LV_BIN_DECODER_RAM_LOAD"
	}
	if lvglVersion(m.Spec.LVGLVersion) == lvgl.V8 && (l.format == lvgl.RGB565A8 || l.format == lvgl.A8) {
		return "a .bin needs LVGL 8.3.9 or later, and heap for all of it"
	}
	if smaller, ok := l.smaller(m); ok {
		saved := len(m.Frames[0]) - smaller.Size(m.Width, m.Height)
		return fmt.Sprintf("%s would hold it in %d bytes", lvglName(smaller), size-saved*len(m.Frames))
	}
	return ""
}

// whyNoFile returns an error if that version would not draw the picture from a .bin.
func (l lvglLayout) whyNoFile(m *EncodedPicture, method lvgl.Method, version lvgl.Version) error {
	name := m.Format.FullName()
	switch {
	case len(m.Frames) > 1:
		return fmt.Errorf("LVGL's .bin holds one picture, and this has %d frames; write a .c or an .h", len(m.Frames))
	case l.format == lvgl.L8:
		return message.Errorf("no LVGL draws %s from a file; write a .c or an .h, or set %s", name, message.Set("format", lvglName(lvgl.I8)))
	case version == lvgl.V9 && l.since == 0:
		return message.Errorf("only LVGL 8 draws %s; set %s, or %s", name, message.Set("lvgl_version", 8), message.Set("format", "lvgl"))
	case version == lvgl.V9:
		return nil
	case version == lvgl.V7 && l.format == lvgl.RGB565A8:
		return message.Errorf("LVGL 7 has no %s; set %s", name, message.Set("format", l.interleaved()))
	case !l.in8():
		return message.Errorf("LVGL %d has no %s; set %s, or %s", version, name, message.Set("format", "lvgl"), message.Set("lvgl_version", 9))
	case method != 0:
		return message.Errorf("LVGL %d has no compressed pictures; remove %s, or set %s", version, message.Key("compress"), message.Set("lvgl_version", 9))
	case max(m.Width, m.Height) > lvgl.MaxSide8:
		return fmt.Errorf("%dx%d is too large for LVGL 8; make each side at most %d", m.Width, m.Height, lvgl.MaxSide8)
	}
	return nil
}
