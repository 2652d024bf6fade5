package format

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// About holds the fields that the rows of pictures and of fonts have in common.
type About struct {
	// Name is the value of the format key. Aliases lists other values that mean the same.
	Name    string
	Aliases []string
	// Title says what the bytes are, such as "SSD1306 pages".
	Title string
	// For names the displays and libraries that use the format.
	For    string
	Screen Screen
}

// isCalled reports whether name, as a user typed it, is the format's name or one of its aliases.
func (a *About) isCalled(name string) bool {
	return sameName(name, a.Name) || a.hasAlias(name)
}

func (a *About) hasAlias(name string) bool {
	return slices.ContainsFunc(a.Aliases, func(alias string) bool { return sameName(name, alias) })
}

// sameName reports whether a name that a user typed means a known name. Letter case is ignored,
// and "_" equals "-". A MicroPython constant may be typed with its module: framebuf.MONO_VLSB.
func sameName(typed, known string) bool {
	typed, known = foldName(typed), foldName(known)
	return typed == known || typed == "framebuf."+known
}

func foldName(name string) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimSpace(name), "_", "-"))
}

// A Screen is the kind of display on which a format is previewed.
type Screen string

// The screens.
const (
	OLED   Screen = "oled"
	TFT    Screen = "tft"
	EPaper Screen = "epaper"
	LEDs   Screen = "leds"
	Video  Screen = "video"
)

// Code maps each language that a format can be written in to a function.
// The function fills a block with an asset's declarations and its draw call.
type Code[Asset any] map[decl.Language]func(*decl.Block, Asset)

// Languages returns the languages that c has a function for, in the order of the docs.
func (c Code[Asset]) Languages() []decl.Language {
	return slices.DeleteFunc(decl.Languages(), func(l decl.Language) bool { return c[l] == nil })
}

// inEveryLanguage returns the Code that uses the same function for all languages.
func inEveryLanguage[Asset any](declare func(*decl.Block, Asset)) Code[Asset] {
	return Code[Asset]{decl.C: declare, decl.Go: declare, decl.Python: declare, decl.Rust: declare}
}

// referToC adds the draw call for C to b's comment. It is for a language in which no library draws the format.
func referToC[Asset any](b *decl.Block, asset Asset, declare func(*decl.Block, Asset)) {
	inC := &decl.Block{Language: decl.C, Name: b.Name}
	declare(inC, asset)
	b.Comment = append(b.Comment, "In C or C++: "+inC.Call)
}

// shareByte declares pixbake_byte in C, which reads a byte from program memory or from RAM.
func shareByte(b *decl.Block) { b.Share("byte", decl.Snippet{File: "c", Name: "byte"}) }

// shareUTF8 declares pixbake_utf8 in C, which decodes the next character of a string.
func shareUTF8(b *decl.Block) { b.Share("utf8", decl.Snippet{File: "c", Name: "utf8"}) }
