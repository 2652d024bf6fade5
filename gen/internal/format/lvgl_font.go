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
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

func lvglFont() *Font {
	return &Font{
		About:   About{Name: "lvgl", Title: "LVGL font", For: "LVGL 8 and 9", Screen: TFT},
		MaxCode: unicode.MaxRune, Depths: []int{4, 1, 2, 8}, Kerns: true,
		Compressions: []manifest.Compression{manifest.CompressRLE}, Keys: []string{"lvgl_version", "lvgl_fallback"},
		Encode: encodeLVGLFont,
		Read: func(data []byte) (*codec.Font, error) {
			tables, err := lvgl.ParseFontFile(data)
			if err != nil {
				return nil, err
			}
			return tables.Decode()
		},
		Code: Code[*EncodedFont]{decl.C: func(b *decl.Block, f *EncodedFont) { f.tables(b) }},
	}
}

// lvglDrawsRuns reports whether all versions draw a compressed font of that depth.
func lvglDrawsRuns(bpp int) bool { return bpp == 2 || bpp == 4 }

func encodeLVGLFont(font *codec.Font, e *EncodedFont) error {
	compress, version := e.Spec.Compress == manifest.CompressRLE, lvglVersion(e.Spec.LVGLVersion)
	if compress && font.BitsPerPixel() == 1 && e.Spec.BPP == 0 { // a bitmap font, in the least depth that all versions unpack
		deeper := *font
		deeper.Depth = 2
		font = &deeper
	}
	tables, err := lvgl.EncodeFont(font, compress)
	if err != nil {
		return err
	}
	if e.Spec.Compress == manifest.CompressAuto && lvglDrawsRuns(tables.BPP) {
		if packed, err := lvgl.EncodeFont(font, true); err == nil && packed.Size() < tables.Size() {
			tables, compress = packed, true
		}
	}
	if e.Data, err = lvgl.EncodeFontFile(font, compress, version); err != nil {
		return err
	}
	if compress && version == lvgl.V9 && !lvglDrawsRuns(tables.BPP) {
		e.NoFile = message.Errorf("LVGL 9 draws compressed fonts only of 2 and 4 bits a pixel; remove %s, or set %s", message.Key("compress"), message.Set("bpp", 4))
	}
	if e.Spec.LVGLFallback != "" {
		e.NoFile = message.Errorf("a .bin cannot point to %s; remove %s, and set the loaded font's fallback in your code", e.Spec.LVGLFallback, message.Key("lvgl_fallback"))
	}
	const structsSize = 60 // lv_font_t and lv_font_fmt_txt_dsc_t
	e.Size, e.Note = tables.Size()+structsSize, lvglFontNeeds(tables, len(e.Data))
	if len(e.Spec.Out) > 0 && !slices.ContainsFunc(e.Spec.Out, func(out string) bool { return !strings.EqualFold(path.Ext(out), ".bin") }) {
		e.Size = len(e.Data)
	}
	e.Progmem = false // LVGL reads its fonts as plain memory
	e.Packed, e.Glyphs = lvglPacked(font, tables), tables.Decode
	e.tables = func(b *decl.Block) { lvglFontInC(b, e, tables) }
	return nil
}

// lvglFontNeeds says what a font asks of LVGL, since a .bin cannot stop a compile.
func lvglFontNeeds(tables *lvgl.Font, fileSize int) string {
	var needs []string
	if tables.Packing != lvgl.Plain {
		needs = append(needs, "LV_USE_FONT_COMPRESSED")
	}
	const smallReach = 1 << 20 // that of a glyph's bitmap_index
	if tables.Large() || fileSize > smallReach {
		needs = append(needs, "LV_FONT_FMT_TXT_LARGE")
	}
	if tables.BPP == 8 {
		needs = append(needs, "LVGL 8, or 9.3 on")
	}
	if needs == nil {
		return ""
	}
	return "needs " + strings.Join(needs, " and ")
}

// lvglPacked lists where each glyph of font is in its tables.
func lvglPacked(font *codec.Font, tables *lvgl.Font) *codec.PackedFont {
	starts := []int{len(tables.Bitmap)}
	for _, g := range tables.Glyphs {
		starts = append(starts, g.Start)
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	p := &codec.PackedFont{Ascent: font.Ascent, Descent: font.Descent, Data: tables.Bitmap}
	for i, g := range tables.Glyphs[1:] {
		end := g.Start
		if at, _ := slices.BinarySearch(starts, g.Start); g.Width > 0 {
			end = starts[at+1]
		}
		p.Glyphs = append(p.Glyphs, codec.PackedGlyph{
			Code: font.Glyphs[i].Code, Advance: font.Glyphs[i].Advance, Offset: image.Pt(g.X, -g.Y-g.Height),
			Width: g.Width, Height: g.Height, Start: g.Start, End: end,
		})
	}
	return p
}
