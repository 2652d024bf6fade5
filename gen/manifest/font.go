package manifest

import (
	"reflect"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Font holds the keys of a [font.NAME] table.
type Font struct {
	Target `embed:""`

	Source       string             `toml:"source" paths:"" arg:"" group:"What" help:"A font file, a picture to cut into cells, a glob of icons, or a built-in font: 6x12 or 5x7."`
	SourceSymbol string             `toml:"source_symbol" group:"What" help:"Which font to read, in a source file of several; name#2 is the second of that name."`
	Face         int                `toml:"face" group:"What" range:"0,65535" unset:"0" help:"Which font of a collection to use."`
	Size         int                `toml:"size" group:"What" range:"1,1024" unset:"the largest that fits the cell or the badge, else 16" help:"Pixels to the em of an outline font."`
	Sizes        []int              `toml:"sizes" group:"What" range:"1,1024" help:"Make an asset for each of these sizes, named NAME_SIZE."`
	Axes         map[string]float64 `toml:"axes" mapsep:"," placeholder:"AXIS=N" group:"What" example:"{ wght = 600 }" unset:"the font's own" help:"The weight, width or other axes of a variable font."`
	Hinting      Hinting            `toml:"hinting" group:"What" values:"auto,font,fit,none" unset:"auto" help:"How outlines are fitted to the pixels."`
	Invert       bool               `toml:"invert" group:"What" help:"Take a picture's dark pixels as the ink."`

	Chars      []string         `toml:"chars" sep:"none" group:"Glyphs" unset:"ascii, or all of a bitmap font" help:"The characters to keep: each item is a set's name, a code, a range or literal text."`
	CharsFrom  []string         `toml:"chars_from" paths:"" sep:"none" group:"Glyphs" help:"Globs of text files whose characters are kept; of source code, those in its strings."`
	Icons      []string         `toml:"icons" placeholder:"NAME" group:"Glyphs" help:"Glyphs to keep by their name in an icon font; each gets a string constant."`
	Prefix     *string          `toml:"prefix" group:"Glyphs" unset:"the table's name" help:"What the names of the icons' constants start with; it may be empty."`
	Glyphs     map[string]Glyph `toml:"glyphs" mapsep:"none" placeholder:"CHAR=GLYPH" group:"Glyphs" example:"{ \"A\" = \"a.png\" }" help:"Replace or add a character's glyph: a drawing in # and ., a picture, or { pixels, advance, x, y }."`
	Fallback   []string         `toml:"fallback" paths:"" sep:"none" group:"Glyphs" help:"Font assets, files or globs of icons that give the glyphs which the source lacks."`
	Missing    Missing          `toml:"missing" group:"Glyphs" values:"error,skip" unset:"error" help:"What to do about a character that no font has."`
	Remap      map[string]int   `toml:"remap" mapsep:"none" placeholder:"CHAR=CODE" group:"Glyphs" range:"0,1114111" help:"Store a character, a range, or an icon by its name, under another code."`
	Monospace  bool             `toml:"monospace" group:"Glyphs" help:"Give every glyph the advance of the widest."`
	Tabular    bool             `toml:"tabular" group:"Glyphs" help:"Give the digits one advance, so that a clock does not jump."`
	Cell       []int            `toml:"cell" group:"Glyphs" parts:"w,h" range:"1,1024" help:"The fixed size of every glyph, and of a picture's cells."`
	LineHeight int              `toml:"line_height" group:"Glyphs" range:"1,1024" unset:"the font's own" help:"Pixels from one baseline to the next."`
	Kerning    *bool            `toml:"kerning" group:"Glyphs" unset:"on where the format has it" help:"Keep the font's changes to the spacing of pairs."`

	Format       string      `toml:"format" group:"Bytes" help:"The byte format; \"pixbake formats\" lists them."`
	BPP          int         `toml:"bpp" group:"Bytes" range:"1,8" unset:"the format's own" help:"Bits a pixel: 1, or 2, 4 or 8 for smooth edges."`
	Compress     Compression `toml:"compress" group:"Bytes" values:"none,auto,rle" unset:"none" help:"How to compress the glyphs, where the format can; auto is its own smallest."`
	Boxes        Boxes       `toml:"boxes" group:"Bytes" values:"tight,full" unset:"tight" help:"Full gives every glyph of a u8g2 font the line's height, for drawing with a background."`
	LVGLVersion  int         `toml:"lvgl_version" name:"lvgl-version" group:"Bytes" range:"7,9" unset:"9" help:"The version of LVGL that a .bin is for."`
	LVGLFallback string      `toml:"lvgl_fallback" name:"lvgl-fallback" group:"Bytes" placeholder:"NAME" help:"The C name of an lv_font_t that LVGL asks for the characters that this font lacks."`
	Progmem      *bool       `toml:"progmem" group:"Bytes" unset:"on where the draw call reads program memory" help:"Keep the C arrays in program memory."`
}

// A Glyph is one entry of the glyphs key. A field that is left out
// keeps its value from the glyph that the entry replaces.
type Glyph struct {
	Pixels  string `toml:"pixels" help:"A drawing, with # for lit and . for dark."`
	Source  string `toml:"source" paths:"" help:"A picture file, in place of pixels."`
	Advance *int   `toml:"advance" range:"0,1024" help:"Pixels that the pen moves right after the glyph."`
	X       *int   `toml:"x" range:"-1024,1024" help:"Pixels from the pen to the drawing's left edge."`
	Y       *int   `toml:"y" range:"-1024,1024" help:"Pixels from the baseline down to the drawing's top: -7 for a letter 7 tall."`
}

// UnmarshalText reads a drawing, a picture's path, or, as a flag gives it, an inline table of TOML.
func (g *Glyph) UnmarshalText(text []byte) error {
	switch trimmed := strings.TrimSpace(string(text)); {
	case isDrawing(trimmed):
		*g = Glyph{Pixels: string(text)}
	case strings.HasPrefix(trimmed, "{"):
		values, _, err := parseTOML("", []byte("glyph = "+trimmed))
		if err != nil {
			return message.New(message.InvalidValue, "%.40q is not a table", trimmed).
				WithFix(`write one like { pixels = "#. .#", advance = 3 }`)
		}
		return keys.Fill(reflect.ValueOf(g).Elem(), values["glyph"])
	default:
		*g = Glyph{Source: trimmed}
	}
	return nil
}

// isDrawing reports whether text starts like a drawing and not like a path. It
// looks only at the start, so that a typo further on is reported as a fault in a drawing.
func isDrawing(text string) bool {
	text = strings.TrimSpace(text)
	rest := strings.TrimLeft(text, "#.")
	firstRow := text[:len(text)-len(rest)]
	if rest == "" || strings.Contains(firstRow, "#") {
		return true
	}
	// A row of dots is followed by white space. In a path such as ../a.png, the dots are not.
	return firstRow != "" && strings.ContainsAny(rest[:1], " \t\r\n")
}

// Boxes says how much of its cell a glyph's bitmap covers.
type Boxes string

// The values of the boxes key.
const (
	BoxesTight Boxes = "tight" // only its ink
	BoxesFull  Boxes = "full"  // the height of the line
)

// Hinting says how an outline font is fitted to the pixels.
type Hinting string

// The values of the hinting key.
const (
	HintingAuto Hinting = "auto" // whichever of the others suits the font at this size
	HintingFont Hinting = "font" // the font's own TrueType instructions
	HintingFit  Hinting = "fit"  // pixbake's stem fitter
	HintingNone Hinting = "none"
)

// Missing says what becomes of a character that no font has.
type Missing string

// The values of the missing key.
const (
	MissingError Missing = "error"
	MissingSkip  Missing = "skip"
)
