package format

import (
	"fmt"
	"image"
	"slices"
	"time"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/qmk"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// QMK's Quantum Painter reads pictures in the format QGF, and fonts in the format QFF.

// anyQGF is the name of the row that chooses one of the other QGF rows.
const anyQGF = "qgf"

// qmkNeeds256 is the comment on an asset with 8 bits per pixel.
const qmkNeeds256 = "It loads only with QUANTUM_PAINTER_SUPPORTS_256_PALETTE."

// qmkPictures returns the row qgf, followed by the rows that it chooses from. Those have QMK's own names.
func qmkPictures() []*Picture {
	depths := []int{1, 2, 4, 8}
	var grays, palettes []*Picture
	for _, bits := range depths {
		title := fmt.Sprintf("QGF in %d greys", 1<<bits)
		grays = append(grays, qgfRow(qgfName(bits, false), title, bits, pixel.Grays(bits)))

		title = fmt.Sprintf("QGF in %d colours", 1<<bits)
		palettes = append(palettes, qgfRow(qgfName(bits, true), title, bits, pixel.PaletteOf(bits, pixel.RGB888)))
	}

	// As the format of a source, qgf reads any QGF, so it needs room for 8-bit indexes.
	family := qgfRow(anyQGF, "QGF", 8, pixel.PaletteOf(8, pixel.RGB888))
	family.Keys = []string{"bpp"}
	family.Choose = func(spec *manifest.Image, hasColor bool) (*Picture, error) {
		i := chooseQGFDepth(depths, spec)
		asksForPalette := spec.Colors > 0 || spec.Palette != nil
		// One bit per pixel is for a monochrome OLED, which would show any palette as black and white.
		if asksForPalette || (hasColor && spec.BPP != 1) {
			return palettes[i], nil
		}
		return grays[i], nil
	}
	return slices.Concat([]*Picture{family}, grays, palettes)
}

// chooseQGFDepth returns the index in depths of the bits per pixel that the keys bpp and colors ask for.
func chooseQGFDepth(depths []int, spec *manifest.Image) int {
	const defaultDepth = 4
	switch {
	case spec.BPP != 0:
		i, _ := slices.BinarySearch(depths, spec.BPP) // the check of the keys rejects a depth that is not listed
		return i
	case spec.Colors > 0:
		return slices.IndexFunc(depths, func(bits int) bool { return 1<<bits >= spec.Colors })
	}
	return slices.Index(depths, defaultDepth)
}

func qgfName(bits int, hasPalette bool) string {
	if hasPalette {
		return fmt.Sprint("qgf-pal", 1<<bits)
	}
	return fmt.Sprint("qgf-mono", 1<<bits)
}

// qgfRow returns the row of one kind of QGF. Its frames have a byte for each pixel, and its storages pack them.
func qgfRow(name, title string, bits int, colors pixel.Colors) *Picture {
	storage := func(compression manifest.Compression) Storage {
		return Storage{
			Compression: compression,
			NoMask:      true,
			Pack:        func(pic *EncodedPicture) (Stored, error) { return packQGF(pic, bits, compression != "") },
			Unpack:      func(pic *EncodedPicture) (frames, masks [][]byte, err error) { return unpackQGF(pic, name) },
			Measure:     measureQGF,
			Code:        Code[*EncodedPicture]{decl.C: qgfInC},
		}
	}
	return &Picture{
		About:   About{Name: name, Title: title, For: "QMK's Quantum Painter", Screen: TFT},
		Colors:  colors,
		Size:    func(width, height int) int { return width * height },
		RowSize: func(width int) int { return width },
		Encode:  func(img image.Image) ([]byte, error) { return toLevels(img, bits), nil },
		Decode: func(data []byte, width, height int) (image.Image, error) {
			return decoded(fromLevels(data, width, height, colors))
		},
		Show:       showQGFPalette,
		Storage:    storage(""),
		Compressed: []Storage{storage(manifest.CompressRLE)},
	}
}

// showQGFPalette uses the stored palette rather than pic.Palette.
// QGF stores colours as HSV, which changes most of them slightly.
func showQGFPalette(pic *EncodedPicture, frame image.Image) {
	if paletted, ok := frame.(*image.Paletted); ok {
		copy(paletted.Palette, qmk.PaletteOf(pic.Data))
	}
}

func packQGF(pic *EncodedPicture, bits int, compress bool) (Stored, error) {
	const stillDelay = 1000 // milliseconds, as QMK's own tool writes for a single frame
	p := qmk.Picture{
		Width:   pic.Width,
		Height:  pic.Height,
		Bits:    bits,
		Palette: pic.Palette,
		Frames:  pic.Frames,
		Delays:  pic.DelaysMS(),
	}
	if len(pic.Frames) == 1 {
		p.Delays = []int{stillDelay}
	} else if p.Delays == nil {
		p.Delays = slices.Repeat([]int{SpriteDelay}, len(pic.Frames))
	}
	data, err := qmk.EncodePicture(p, compress)
	if err != nil {
		return Stored{}, err
	}
	stored := storedAs(data)
	if pic.Spec.Compress == "" { // the user may not know that compression would help
		if rle, _ := qmk.EncodePicture(p, true); len(rle) < len(data) {
			stored.Note = fmt.Sprintf("%d with RLE", len(rle))
		}
	}
	return stored, nil
}

// unpackQGF also checks that the data has pic's size, and the format of the row called name.
func unpackQGF(pic *EncodedPicture, name string) (frames, masks [][]byte, err error) {
	p, err := qmk.DecodePicture(pic.Data)
	if err != nil {
		return nil, nil, err
	}
	actual := qgfName(p.Bits, p.Palette != nil)
	var code message.Code
	switch {
	case name != anyQGF && name != actual:
		code = message.WrongFileType
	case p.Width != pic.Width || p.Height != pic.Height:
		code = message.SizeMismatch
	default:
		return p.Frames, nil, nil
	}
	return nil, nil, message.New(code, "it is a %s of %dx%d", actual, p.Width, p.Height)
}

func measureQGF(data []byte, _ bool) (Measurement, error) {
	p, err := qmk.DecodePicture(data)
	if err != nil {
		return Measurement{}, decodeError(err)
	}
	measured := Measurement{Size: image.Pt(p.Width, p.Height), Frames: len(p.Frames)}
	if measured.Frames > 1 {
		for _, ms := range p.Delays {
			measured.Delays = append(measured.Delays, time.Duration(ms)*time.Millisecond)
		}
	}
	return measured, nil
}

func qgfInC(b *decl.Block, pic *EncodedPicture) {
	b.Pixels("width", pic.Width)
	b.Pixels("height", pic.Height)
	function := "qp_drawimage"
	if len(pic.Frames) > 1 {
		function = "qp_animate"
		b.Count("frames", len(pic.Frames))
	}
	b.SetCall(function + "(display, x, y, image);\n" +
		"Each load takes a slot, so do this once: image = qp_load_image_mem({name});")
	if pic.Format.Colors.Bits() == 8 {
		b.Comment = append(b.Comment, qmkNeeds256)
	}
	b.RequestProgmem(pic.Progmem)
	b.ExplainProgmem()
	size := b.Count("size", len(pic.Data))
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(pic.Data, 0), Length: size})
	b.Entry = decl.Entry{Element: "uint8_t", Data: b.Var("")}
}

func qffFont() *Font {
	return &Font{
		About:        About{Name: "qff", Title: "QFF font", For: "QMK's Quantum Painter", Screen: TFT},
		MaxCode:      unicode.MaxRune,
		Depths:       []int{1, 2, 4, 8},
		Compressions: []manifest.Compression{manifest.CompressRLE},
		Encode:       encodeQFF,
		BlankAdvance: noAdvance,
		Read:         func(data []byte) (*codec.Font, error) { return qmk.DecodeFont(data, 0) },
		HasMagic:     magicAt(4, "\x00QFF"),
		Code:         Code[*EncodedFont]{decl.C: qffInC},
	}
}

func encodeQFF(font *codec.Font, encoded *EncodedFont) error {
	packed, err := qmk.EncodeFont(font, encoded.Spec.Compress == manifest.CompressRLE)
	if encoded.Spec.Compress == manifest.CompressAuto {
		// RLE may also rescue a font that is too large without it.
		rle, rleErr := qmk.EncodeFont(font, true)
		if rleErr == nil && (err != nil || len(rle.Data) < len(packed.Data)) {
			packed, err = rle, nil
		}
	}
	if err != nil {
		return err
	}
	decode := func(p *codec.PackedFont) (*codec.Font, error) { return qmk.DecodeFont(p.Data, p.Ascent) }
	encoded.setPacked(packed, decode)
	return nil
}

func qffInC(b *decl.Block, f *EncodedFont) {
	b.SetCall(`qp_drawtext(display, x, y, font, "text");` + "\n" +
		"Each load takes a slot, so do this once: font = qp_load_font_mem({name});")
	if f.Spec.BPP == 8 {
		b.Comment = append(b.Comment, qmkNeeds256)
	}
	declareArray(b, f)
}
