package format

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strconv"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/qmk"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

const anyQGF = "qgf"

// qmkPictures has qgf, and a row for each of the formats that it chooses from, under QMK's own names.
func qmkPictures() []*Picture {
	var greys, palettes []*Picture
	depths := []int{1, 2, 4, 8}
	for _, bits := range depths {
		levels := strconv.Itoa(1 << bits)
		greys = append(greys, qgfRow(qgfName(bits, false), "QGF in "+levels+" greys", bits, pixel.Grays(bits)))
		palettes = append(palettes, qgfRow(qgfName(bits, true), "QGF in "+levels+" colours", bits, pixel.PaletteOf(bits, pixel.RGB888)))
	}
	// As a source it reads any of them, for which it has room for any index.
	either := qgfRow(anyQGF, "QGF", 8, pixel.PaletteOf(8, pixel.RGB888))
	either.Keys = []string{"bpp"}
	either.Choose = func(spec *manifest.Image, colored bool) (*Picture, error) {
		i, _ := slices.BinarySearch(depths, cmp.Or(spec.BPP, 4)) // a depth between these is refused with the other keys
		if spec.BPP == 0 && spec.Colors > 0 {
			i = slices.IndexFunc(depths, func(bits int) bool { return 1<<bits >= spec.Colors })
		}
		// One bit is for a monochrome OLED, which would show any palette as black and white.
		if spec.Colors > 0 || spec.Palette != nil || colored && spec.BPP != 1 {
			return palettes[i], nil
		}
		return greys[i], nil
	}
	return slices.Concat([]*Picture{either}, greys, palettes)
}

func qgfName(bits int, hasPalette bool) string {
	if hasPalette {
		return fmt.Sprint("qgf-pal", 1<<bits)
	}
	return fmt.Sprint("qgf-mono", 1<<bits)
}

// qgfRow keeps a frame as a byte for each pixel, and leaves all packing to its storage.
func qgfRow(name, title string, bits int, colors pixel.Colors) *Picture {
	storage := func(compression manifest.Compression) Storage {
		return Storage{
			Compression: compression, NoMask: true,
			Pack: func(m *EncodedPicture) (Stored, error) { return packQGF(m, bits, compression != "") },
			Unpack: func(m *EncodedPicture) (frames, _ [][]byte, err error) {
				p, err := qmk.DecodePicture(m.Data)
				if is := qgfName(p.Bits, p.Palette != nil); err == nil && (is != name && name != anyQGF || p.Width != m.Width || p.Height != m.Height) {
					err = fmt.Errorf("it is a %s of %dx%d", is, p.Width, p.Height)
				}
				return p.Frames, nil, err
			},
			Measure: func(data []byte, _ bool) (image.Point, int, error) {
				p, err := qmk.DecodePicture(data)
				return image.Pt(p.Width, p.Height), len(p.Frames), err
			},
			Code: Code[*EncodedPicture]{decl.C: qgfInC},
		}
	}
	return &Picture{
		About:  About{Name: name, Title: title, For: "QMK's Quantum Painter", Screen: TFT},
		Colors: colors,
		Size:   func(width, height int) int { return width * height },
		Line:   func(width int) int { return width },
		Encode: func(img image.Image) ([]byte, error) { return toLevels(img, bits), nil },
		Decode: func(data []byte, width, height int) (image.Image, error) {
			return fromLevels(data, width, height, colors)
		},
		Show: func(m *EncodedPicture, frame image.Image) {
			if indexes, ok := frame.(*image.Paletted); ok {
				copy(indexes.Palette, qmk.PaletteOf(m.Data)) // whose HSV holds most colours only nearly
			}
		},
		Storage: storage(""), Compressed: []Storage{storage(manifest.CompressRLE)},
	}
}

func packQGF(m *EncodedPicture, bits int, compress bool) (Stored, error) {
	const stillDelay = 1000 // as QMK's own tool has it
	p := qmk.Picture{Width: m.Width, Height: m.Height, Bits: bits, Palette: m.Palette, Frames: m.Frames, Delays: m.DelaysMS()}
	if len(m.Frames) == 1 {
		p.Delays = []int{stillDelay}
	} else if p.Delays == nil {
		p.Delays = slices.Repeat([]int{SpriteDelay}, len(m.Frames))
	}
	data, err := qmk.EncodePicture(p, compress)
	if err != nil {
		return Stored{}, err
	}
	stored := Stored{Data: data, Size: len(data)}
	if m.Spec.Compress != "" {
		return stored, nil
	}
	if smaller, _ := qmk.EncodePicture(p, true); len(smaller) < len(data) {
		stored.Note = fmt.Sprintf("%d with RLE", len(smaller))
	}
	return stored, nil
}

func qgfInC(b *decl.Block, m *EncodedPicture) {
	draw := "qp_drawimage"
	b.Pixels("width", m.Width)
	b.Pixels("height", m.Height)
	if len(m.Frames) > 1 {
		draw = "qp_animate"
		b.Count("frames", len(m.Frames))
	}
	b.Use(draw + "(display, x, y, image);\nEach load takes a slot, so do this once: image = qp_load_image_mem({name});")
	if m.Format.Colors.Bits() == 8 {
		b.Comment = append(b.Comment, needs256)
	}
	b.Place(m.Progmem, false)
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(m.Data, 0), Length: b.Count("size", len(m.Data))})
	b.Entry = decl.Entry{Element: "uint8_t", Data: b.Var("")}
}

const needs256 = "It loads only with QUANTUM_PAINTER_SUPPORTS_256_PALETTE."

func qffFont() *Font {
	return &Font{
		About:   About{Name: "qff", Title: "QFF font", For: "QMK's Quantum Painter", Screen: TFT},
		MaxCode: unicode.MaxRune, Depths: []int{1, 2, 4, 8}, Compressions: []manifest.Compression{manifest.CompressRLE},
		Encode: func(font *codec.Font, e *EncodedFont) error {
			encode := func(font *codec.Font) (*codec.PackedFont, error) { return encodeQFF(font, e.Spec.Compress) }
			return packedBy(encode, func(p *codec.PackedFont) (*codec.Font, error) { return qmk.DecodeFont(p.Data, p.Ascent) }, nil)(font, e)
		},
		Read: func(data []byte) (*codec.Font, error) { return qmk.DecodeFont(data, 0) },
		Code: Code[*EncodedFont]{decl.C: func(b *decl.Block, f *EncodedFont) {
			b.Use(`qp_drawtext(display, x, y, font, "text");` + "\nEach load takes a slot, so do this once: font = qp_load_font_mem({name});")
			if f.Spec.BPP == 8 {
				b.Comment = append(b.Comment, needs256)
			}
			declareArray(b, f)
		}},
	}
}

func encodeQFF(font *codec.Font, compression manifest.Compression) (*codec.PackedFont, error) {
	if compression != manifest.CompressAuto {
		return qmk.EncodeFont(font, compression == manifest.CompressRLE)
	}
	plain, err := qmk.EncodeFont(font, false)
	coded, codedErr := qmk.EncodeFont(font, true)
	if smaller := codedErr == nil && (err != nil || len(coded.Data) < len(plain.Data)); smaller {
		return coded, codedErr
	}
	return plain, err
}
