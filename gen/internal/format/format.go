// Package format is the table of byte formats, with a file for each display
// library. A format is a codec and a row. The row says what the format holds,
// how it is encoded and decoded, which screen previews it, and what it declares
// in each language. No other package compares a format's name.
package format

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// About is what a row of either kind tells people.
type About struct {
	Name    string
	Aliases []string
	// Title says what the bytes are: "SSD1306 pages".
	Title string
	// For names the displays and libraries that want it.
	For    string
	Screen Screen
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

// Code has, for each language that a format can be written in, the function
// that fills a block with an asset's declarations and its draw call.
type Code[Asset any] map[decl.Language]func(*decl.Block, Asset)

// Languages returns those that c lists, in the order of the docs.
func (c Code[Asset]) Languages() []decl.Language {
	return slices.DeleteFunc(decl.Languages(), func(l decl.Language) bool { return c[l] == nil })
}

// inEveryLanguage is the code of a function that serves them all.
func inEveryLanguage[Asset any](declare func(*decl.Block, Asset)) Code[Asset] {
	return Code[Asset]{decl.C: declare, decl.Go: declare, decl.Python: declare, decl.Rust: declare}
}

// referToC stands for the call in a language where no library draws the format.
func referToC[Asset any](b *decl.Block, a Asset, declare func(*decl.Block, Asset)) {
	inC := &decl.Block{Language: decl.C, Name: b.Name}
	declare(inC, a)
	b.Comment = append(b.Comment, "In C or C++: "+inC.Call)
}

// goesBy reports whether a user's name is the format's or an alias, in any letter case.
func (a *About) goesBy(name string) bool {
	return spells(name, a.Name) || slices.ContainsFunc(a.Aliases, func(alias string) bool { return spells(name, alias) })
}

// spells reports whether a user's name is a known one. Python spells MicroPython's constants with their module.
func spells(name, known string) bool {
	fold := func(s string) string { return strings.ToLower(strings.ReplaceAll(strings.TrimSpace(s), "_", "-")) }
	return fold(name) == fold(known) || fold(name) == "framebuf."+fold(known)
}

// shareByte declares pixbake_byte in C, which reads from program memory or from RAM.
func shareByte(b *decl.Block) { b.Share("byte", decl.Snippet{File: "c", Name: "byte"}) }

// shareUTF8 declares pixbake_utf8 in C, which takes a character off a string.
func shareUTF8(b *decl.Block) { b.Share("utf8", decl.Snippet{File: "c", Name: "utf8"}) }
