package lvgl

import (
	"math"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// A Font is an lv_font_t with the lv_font_fmt_txt_dsc_t that it points to.
type Font struct {
	// BaseLine is how many of the line's rows are below the baseline.
	LineHeight, BaseLine                  int
	UnderlinePosition, UnderlineThickness int
	BPP                                   int // bits per pixel
	Packing                               Packing
	// Stride pads each row of a [Plain] glyph to a multiple of this many bytes.
	// 0 means no padding, not even to a byte.
	Stride int
	Bitmap []byte
	// Glyphs is indexed by a glyph's id. Glyph 0 is empty, and means "missing".
	Glyphs []Glyph
	// Maps give the glyph id for a code. LVGL uses the first map whose range contains the code.
	Maps []Map
	// A kerning value times KernScale is in 256ths of a pixel.
	KernScale int
	// Pairs is sorted. A font has either Pairs or Classes, or no kerning.
	Pairs   []Pair
	Classes *Classes
}

// A Glyph is an lv_font_fmt_txt_glyph_dsc_t.
type Glyph struct {
	// Start is the offset of the glyph's pixels in the font's Bitmap. Glyphs may share pixels.
	Start int
	// Advance is in sixteenths of a pixel.
	Advance       int
	Width, Height int
	// X and Y are the offset from the pen to the bottom-left corner. y grows upwards.
	X, Y int
}

// A Packing says whether a font's pixels are run-length encoded. LVGL calls it bitmap_format.
type Packing int

// The packings. LVGL 9 draws runs only at 2, 3 and 4 bits per pixel.
const (
	Plain        Packing = 0
	FilteredRuns Packing = 1 // each row is first XORed with the row above
	Runs         Packing = 2
)

const (
	sixteenths = 16                 // in a pixel
	pixelScale = 256                // the KernScale for values in whole pixels
	maxGlyphs  = math.MaxUint16 - 1 // the count has 16 bits, and includes glyph 0

	// The sizes of LVGL's structs on a 32-bit target.
	glyphSize = 8
	mapSize   = 24
)

// EncodeFont returns f as the smallest tables that LVGL draws it from. If
// compress is set, the packing is [Runs] or [FilteredRuns], whichever is smaller.
// LVGL 8 needs [Font.Guards] before the Maps.
func EncodeFont(f *codec.Font, compress bool) (*Font, error) {
	font, bitmaps, err := buildFont(f, compress, mapSize)
	if err != nil {
		return nil, err
	}
	var pool glyphs.Pool
	for id, bitmap := range bitmaps {
		font.Glyphs[id].Start = pool.Add(bitmap.data)
	}
	font.Bitmap = pool.Data
	// LVGL's decompressor reads one byte ahead, and C has no empty arrays.
	if compress || len(font.Bitmap) == 0 {
		font.Bitmap = append(font.Bitmap, 0)
	}
	return font, nil
}

// buildFont returns a Font without its Bitmap, and the packed pixels of each glyph.
// mapSize is the size of a map without its lists, which differs between C and a file.
func buildFont(f *codec.Font, compress bool, mapSize int) (*Font, []bitString, error) {
	if err := checkFont(f); err != nil {
		return nil, nil, err
	}
	underline := underlineOf(f)
	font := &Font{
		LineHeight:         f.Height(),
		BaseLine:           f.Descent,
		BPP:                f.BitsPerPixel(),
		UnderlinePosition:  underline.Position,
		UnderlineThickness: underline.Thickness,
		Glyphs:             make([]Glyph, 1, 1+len(f.Glyphs)),
	}
	codes := make([]rune, len(f.Glyphs))
	levels := make([][]byte, 1, 1+len(f.Glyphs))
	for i, g := range f.Glyphs {
		g = g.Trim()
		entry := Glyph{
			Advance: g.Advance * sixteenths,
			Width:   g.Bitmap.Width,
			Height:  g.Bitmap.Height,
			X:       g.Offset.X,
			Y:       -g.Bounds().Max.Y,
		}
		if err := entry.check(); err != nil {
			return nil, nil, advice.New("%#U has the %s", g.Code, err)
		}
		codes[i] = g.Code
		font.Glyphs = append(font.Glyphs, entry)
		levels = append(levels, glyphLevels(g, font.BPP))
	}
	font.Maps = planMaps(codes, mapSize)
	if err := font.setKerning(f, codes); err != nil {
		return nil, nil, err
	}
	if !compress {
		bitmaps, _ := font.pack(levels, Plain)
		return font, bitmaps, nil
	}
	filtered, filteredSize := font.pack(levels, FilteredRuns)
	if unfiltered, size := font.pack(levels, Runs); size < filteredSize {
		font.Packing = Runs
		return font, unfiltered, nil
	}
	font.Packing = FilteredRuns
	return font, filtered, nil
}

// underlineOf returns the font's own underline, if it has one that LVGL's fields can hold. Otherwise it makes one.
func underlineOf(f *codec.Font) codec.Underline {
	line := f.Underline
	fits := line.Position >= math.MinInt8 && max(line.Position, line.Thickness) <= math.MaxInt8
	if line.Thickness <= 0 || !fits {
		// The gap below the baseline is as thick as the underline.
		thickness := underlineThickness(f.Height())
		line = codec.Underline{Position: -thickness, Thickness: thickness}
	}
	// A label clips an underline that is below the line of text.
	lowest := line.Thickness - f.Descent
	line.Position = min(max(line.Position, lowest), math.MaxInt8)
	return line
}

// underlineThickness returns a sixteenth of the line's height, as in most typefaces.
func underlineThickness(lineHeight int) int {
	rounded := (lineHeight + 8) / 16
	return min(max(rounded, 1), math.MaxInt8)
}

func checkFont(f *codec.Font) error {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return err
	}
	if len(f.Glyphs) > maxGlyphs {
		return advice.New("the font has %d glyphs, and LVGL counts to %d", len(f.Glyphs), maxGlyphs).
			WithFix("choose fewer")
	}
	// LVGL 8 keeps both in 16 bits.
	if err := glyphs.Fit(
		glyphs.Field{Name: "line_height", Value: f.Height(), Max: math.MaxInt16},
		glyphs.Field{Name: "base_line", Value: f.Descent, Min: -math.MaxInt16, Max: min(f.Height(), math.MaxInt16)},
	); err != nil {
		return advice.New("the font has the %s", err)
	}
	return nil
}

// check returns an error if g does not fit even the wider fields of LV_FONT_FMT_TXT_LARGE.
func (g Glyph) check() error {
	return glyphs.Fit(
		glyphs.Field{Name: "advance", Value: g.Advance / sixteenths, Max: math.MaxInt16},
		glyphs.Field{Name: "box_w", Value: g.Width, Max: math.MaxInt16},
		glyphs.Field{Name: "box_h", Value: g.Height, Max: math.MaxInt16},
		glyphs.Field{Name: "ofs_x", Value: g.X, Min: math.MinInt16, Max: math.MaxInt16},
		glyphs.Field{Name: "ofs_y", Value: g.Y, Min: math.MinInt16, Max: math.MaxInt16},
	)
}

// glyphLevels returns one byte for each of g's pixels, with a value from 0 to 2^bpp - 1.
func glyphLevels(g codec.Glyph, bpp int) []byte {
	levels := make([]byte, 0, len(g.Bitmap.Pix))
	for y := range g.Bitmap.Height {
		for x := range g.Bitmap.Width {
			levels = append(levels, nearestLevel(g.Alpha(x, y), bpp))
		}
	}
	return levels
}

// pack returns the packed pixels of each glyph, and their total size in bytes.
func (f *Font) pack(levels [][]byte, packing Packing) (bitmaps []bitString, size int) {
	bitmaps = make([]bitString, len(levels))
	for id := range levels {
		bitmaps[id] = packLevels(levels[id], f.Glyphs[id].Width, f.BPP, packing)
		size += len(bitmaps[id].data)
	}
	return bitmaps, size
}

// Large reports whether f needs LV_FONT_FMT_TXT_LARGE. Without that option,
// the bitmaps are limited to 1 MiB and a glyph's metrics to about 255 pixels.
func (f *Font) Large() bool {
	const startBits, advanceBits = 20, 12
	for _, g := range f.Glyphs {
		largeBox := max(g.Width, g.Height) > math.MaxUint8
		largeOffset := min(g.X, g.Y) < math.MinInt8 || max(g.X, g.Y) > math.MaxInt8
		if g.Start >= 1<<startBits || g.Advance >= 1<<advanceBits || largeBox || largeOffset {
			return true
		}
	}
	return false
}

// Size returns the bytes of flash that f's bitmaps, glyphs, maps and kerning
// take in LVGL 9 on a 32-bit target.
func (f *Font) Size() int {
	size := glyphSize * len(f.Glyphs)
	if f.Large() {
		size *= 2
	}
	for _, m := range f.Maps {
		size += mapSize + m.listSize()
	}
	if f.Classes != nil {
		size += f.Classes.size()
	} else {
		size += pairsSize(f.Pairs)
	}
	return size + len(f.Bitmap)
}
