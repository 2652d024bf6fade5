package format

import (
	"image"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// lvglFont returns the row of LVGL's fonts. Such a font has two forms with different
// bytes: tables and structs that are compiled from C, and a .bin file that LVGL loads.
func lvglFont() *Font {
	return &Font{
		About:        About{Name: "lvgl", Title: "LVGL font", For: "LVGL 8 and 9", Screen: TFT},
		MaxCode:      unicode.MaxRune,
		Depths:       []int{4, 1, 2, 8},
		Kerns:        true,
		BlankAdvance: noAdvance,
		Layout:       lvglTextLayout(),
		Compressions: []manifest.Compression{manifest.CompressRLE},
		Keys:         []string{"lvgl_version", "lvgl_fallback"},
		Encode:       encodeLVGLFont,
		Read:         readLVGLFont,
		Structs:      firmware.LVGL(),
		HasMagic:     magicAt(4, "head"),
		Code:         Code[*EncodedFont]{decl.C: func(b *decl.Block, f *EncodedFont) { f.declareTables(b) }},
	}
}

func readLVGLFont(data []byte) (*codec.Font, error) {
	tables, err := lvgl.ParseFontFile(data)
	if err != nil {
		return nil, err
	}
	return tables.Decode()
}

// lvglDrawsCompressed reports whether every version of LVGL draws a compressed font of that many bits per pixel.
func lvglDrawsCompressed(bpp int) bool { return bpp == 2 || bpp == 4 }

func encodeLVGLFont(font *codec.Font, encoded *EncodedFont) error {
	compress := encoded.Spec.Compress == manifest.CompressRLE
	if compress && font.BitsPerPixel() == 1 && encoded.Spec.BPP == 0 {
		// A bitmap font gets the smallest depth that every version can decompress.
		deeper := *font
		deeper.Depth = 2
		font = &deeper
	}
	tables, err := lvgl.EncodeFont(font, compress)
	if err != nil {
		return err
	}
	if encoded.Spec.Compress == manifest.CompressAuto && lvglDrawsCompressed(tables.BPP) {
		if rle, err := lvgl.EncodeFont(font, true); err == nil && rle.Size() < tables.Size() {
			tables = rle
			compress = true
		}
	}
	file, err := lvgl.EncodeFontFile(font, compress, lvglVersion(encoded.Spec.LVGLVersion))
	if err != nil {
		return err
	}

	const structsSize = 60 // bytes in lv_font_t and lv_font_fmt_txt_dsc_t
	encoded.Stored = Stored{
		Data:   file,
		BinErr: checkLVGLFontFile(encoded.Spec, tables.BPP, compress),
		Size:   tables.Size() + structsSize,
		Note:   lvglFontNote(encoded.Spec, tables, len(file)),
	}
	if writesOnlyBin(encoded.Spec) {
		encoded.Size = len(file)
	}
	encoded.Progmem = false // LVGL reads fonts as ordinary memory
	encoded.Packed = lvglPacked(font, tables)
	encoded.Note = joinRemarks(encoded.Note, lvglLayoutNote(encoded.Packed))
	encoded.Glyphs = tables.Decode
	encoded.declareTables = func(b *decl.Block) { lvglFontInC(b, encoded, tables) }
	return nil
}

// checkLVGLFontFile returns an error if the font would not work as a .bin file.
func checkLVGLFontFile(spec *manifest.Font, bpp int, compressed bool) error {
	if spec.LVGLFallback != "" {
		return message.New(message.IncompatibleOutput, "a .bin cannot point to %s", spec.LVGLFallback).
			WithFix("remove %s, and set the loaded font's fallback in your code", message.Key("lvgl_fallback"))
	}
	if compressed && lvglVersion(spec.LVGLVersion) == lvgl.V9 && !lvglDrawsCompressed(bpp) {
		return message.New(message.ConflictingKeys, "LVGL 9 draws compressed fonts only of 2 and 4 bits a pixel").
			WithFix("remove %s, or set %s", message.Key("compress"), message.Set("bpp", 4))
	}
	return nil
}

func isBinOutput(out string) bool { return strings.EqualFold(path.Ext(out), ".bin") }

// writesBin reports whether any of an asset's outputs is a .bin file.
func writesBin(outputs []string) bool { return slices.ContainsFunc(outputs, isBinOutput) }

// writesOnlyBin reports whether the font has outputs, and all of them are .bin files.
func writesOnlyBin(spec *manifest.Font) bool {
	for _, out := range spec.Out {
		if !isBinOutput(out) {
			return false
		}
	}
	return len(spec.Out) > 0
}

// lvglFontNote returns the remark in the build's summary.
// It names the settings that LVGL needs, because a .bin file cannot check them with #error.
func lvglFontNote(spec *manifest.Font, tables *lvgl.Font, fileSize int) string {
	var needs []string
	for _, need := range lvglFontNeeds(tables) {
		needs = append(needs, need.summary)
	}
	if !writesBin(spec.Out) {
		return needsNote(needs)
	}
	// Glyphs do not share bytes in a file. By default, a glyph's bitmap_index has 20 bits.
	const bitmapIndexLimit = 1 << 20
	if !tables.Large() && fileSize > bitmapIndexLimit {
		needs = append(needs, lvglLargeFonts)
	}
	// LVGL loads the whole file. It widens each glyph's metrics to a struct, and holds the offsets meanwhile.
	const extraPerGlyph = 8 // bytes
	if loaded := fileSize + extraPerGlyph*len(tables.Glyphs); loaded > lvglSmallestHeap {
		needs = append(needs, heapAmount(loaded)+" to load the .bin")
	}
	return needsNote(needs)
}

// lvglPacked locates each glyph of font in the bitmaps of its tables.
func lvglPacked(font *codec.Font, tables *lvgl.Font) *codec.PackedFont {
	// The tables say only where each bitmap starts. It ends at the next higher start, or at the end of the data.
	boundaries := []int{len(tables.Bitmap)}
	for _, g := range tables.Glyphs {
		boundaries = append(boundaries, g.Start)
	}
	slices.Sort(boundaries)
	boundaries = slices.Compact(boundaries)

	packed := &codec.PackedFont{Ascent: font.Ascent, Descent: font.Descent, Data: tables.Bitmap}
	for i, g := range tables.Glyphs[1:] { // LVGL reserves glyph 0 for a missing character
		end := g.Start
		if g.Width > 0 {
			at, _ := slices.BinarySearch(boundaries, g.Start)
			end = boundaries[at+1]
		}
		packed.Glyphs = append(packed.Glyphs, codec.PackedGlyph{
			Code:    font.Glyphs[i].Code,
			Advance: font.Glyphs[i].Advance,
			Offset:  image.Pt(g.X, -g.Y-g.Height), // LVGL's y goes up, to the bottom of the bitmap
			Width:   g.Width,
			Height:  g.Height,
			Start:   g.Start,
			End:     end,
		})
	}
	return packed
}
