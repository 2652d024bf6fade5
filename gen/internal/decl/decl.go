// Package decl is the model of generated source code. A format's row fills a
// [Block] with what an asset declares in one language, and a writer prints it
// without knowing the format.
package decl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Language is one that pixbake writes, by the name that messages give it.
type Language string

// The languages.
const (
	C      Language = "C or C++"
	Go     Language = "Go"
	Python Language = "Python"
	Rust   Language = "Rust"
)

// Languages returns them all, in the order of the docs.
func Languages() []Language { return []Language{C, Go, Python, Rust} }

// A Block is what one asset declares in one language.
type Block struct {
	Language Language
	// Name is the asset's, and FirstName that of the first asset in its file.
	Name, FirstName string
	Options         manifest.Output

	// Call is the code that draws the asset, and Comment the lines that follow it.
	Call    string
	Comment []string

	Constants []Constant
	Items     []Item
	// Shared holds what a file needs once, however many of its assets ask for it.
	Shared []Shared
	// Entry is how an index lists the asset. It is zero if none can.
	Entry Entry
	// Names holds all that the block declares, which must not clash with another's.
	Names []string
	// Builtins holds those of Python that its functions call, which a module then must not declare.
	Builtins []string
	// Err is why the asset cannot be written so. Key is the asset's key to blame for that.
	Err error
	Key string

	// The rest is for C alone.

	// Pair is whether a .c file defines what its header declares.
	Pair bool
	// Follows is a name that it refers to. If its file has that asset, it has to come first.
	Follows string
	// Draws is whether it has heeded the draw option.
	Draws bool
	// Headers names those of the standard library that it needs, beside stdint.h.
	Headers []string
	// Includes bring in a library's headers, once in a file.
	Includes []Snippet
	// Progmem is whether its data is in program memory.
	Progmem bool
	// AVRErrors stop a compile for AVR.
	AVRErrors []string
}

// A Constant is a number or, if Text is not empty, a string.
type Constant struct {
	Name  string
	Value int
	Text  string
	// Expression, if set, is written in place of Text.
	Expression string
	// Pixels is whether Value is a length on the screen, and not a count.
	Pixels bool
	// Common is whether other assets may declare the very same, which a file then holds once.
	Common bool
}

// A Shared is an item that a file holds once for each Key.
type Shared struct {
	Key  string
	Item Item
}

// An Entry names the arrays to which an index points.
type Entry struct {
	// Element is the C type at which Data points. Mask is empty without one.
	Element, Data, Mask string
	// Nested is whether both are arrays of frames, and Mutable as in [Bytes].
	Nested, Mutable bool
}

// Var spells the name of an array: splash_mask, SplashMask in Go, SPLASH_MASK
// in Rust. Without a suffix it is the asset's own name.
func (b *Block) Var(suffix string) string {
	if b.Language == Go || b.Language == Rust {
		return b.Const(suffix)
	}
	return joined(b.Name, suffix)
}

// Const spells the name of a constant: SPLASH_WIDTH, or SplashWidth in Go.
func (b *Block) Const(suffix string) string {
	switch {
	case b.Language != Go:
		return joined(ident.Upper(b.Name), strings.ToUpper(suffix))
	case suffix == "":
		return ident.Exported(b.Name)
	}
	// The x keeps a suffix that starts with a digit from being changed to suit the start of a name.
	return ident.Exported(b.Name) + ident.Exported("x_" + suffix)[1:]
}

// Func spells the name of a function: body_glyph, or BodyGlyph in Go.
func (b *Block) Func(suffix string) string {
	if b.Language == Rust {
		return joined(ident.Snake(b.Name), suffix)
	}
	return b.Var(suffix)
}

// Private spells the name of what only generated code uses. In Go it is spelt
// as stringer spells its own, which no name of the user's is likely to be.
func (b *Block) Private(suffix string) string {
	if b.Language == Go {
		return "_" + b.Var("") + "_" + suffix
	}
	return b.Var(suffix)
}

func joined(name, suffix string) string {
	if suffix == "" {
		return name
	}
	return name + "_" + suffix
}

// Expand fills in a pattern. {name}, {NAME} and {func} stand for the asset's
// name as [Block.Var], [Block.Const] and [Block.Func] spell it.
func (b *Block) Expand(pattern string) string {
	pattern = strings.ReplaceAll(pattern, "{name}", b.Var(""))
	pattern = strings.ReplaceAll(pattern, "{NAME}", b.Const(""))
	return strings.ReplaceAll(pattern, "{func}", b.Func(""))
}

// Use sets the call from a pattern, whose further lines are comment.
func (b *Block) Use(pattern string) {
	lines := strings.Split(b.Expand(pattern), "\n")
	b.Call, b.Comment = lines[0], append(b.Comment, lines[1:]...)
}

// Claim returns name, having noted that the block declares it.
func (b *Block) Claim(name string) string {
	b.Names = append(b.Names, name)
	return name
}

// Count declares a number, and returns its name.
func (b *Block) Count(suffix string, value int) string {
	return b.Constant(Constant{Name: b.Const(suffix), Value: value})
}

// Pixels declares a length on the screen, and returns its name.
func (b *Block) Pixels(suffix string, value int) string {
	return b.Constant(Constant{Name: b.Const(suffix), Value: value, Pixels: true})
}

// Constant declares c, and returns its name.
func (b *Block) Constant(c Constant) string {
	b.Constants = append(b.Constants, c)
	if !c.Common { // the writer claims that, for the first to have it
		b.Claim(c.Name)
	}
	return c.Name
}

// Add declares an item, and claims its name if it has one.
func (b *Block) Add(item Item) {
	b.Items = append(b.Items, item)
	if name := item.name(); name != "" {
		b.Claim(name)
	}
}

// Share asks for an item to be in the file once.
func (b *Block) Share(key string, item Item) { b.Shared = append(b.Shared, Shared{key, item}) }

// Explain says what the next item is: in Go above it, elsewhere in the block's comment.
func (b *Block) Explain(line string) {
	if b.Language == Go {
		b.Add(Comment(line))
	} else {
		b.Comment = append(b.Comment, line)
	}
}

// Place notes where C keeps the data, and says so if the draw call would look elsewhere.
func (b *Block) Place(progmem, callReadsProgmem bool) {
	b.Progmem = b.Progmem || progmem && b.Language == C
	if b.Progmem && !callReadsProgmem {
		b.Comment = append(b.Comment, "It is in PROGMEM: on AVR and ESP8266, read it with pgm_read_byte.")
	}
}

// Fail notes why the asset cannot be written, and which of its keys is to blame.
func (b *Block) Fail(key string, err error) { b.Key, b.Err = key, err }

// UintSize returns the bytes in the least unsigned type that holds all of values: 1, 2 or 4.
func UintSize(values ...int) int {
	switch most := slices.Max(values); {
	case most <= 0xff:
		return 1
	case most <= 0xffff:
		return 2
	}
	return 4
}

// UintType returns C's unsigned type of so many bytes.
func UintType(size int) string { return "uint" + strconv.Itoa(8*size) + "_t" }

// GlyphLabel names a code in a comment. A character that would join its
// neighbours or turn the line round is left out.
func GlyphLabel(code rune) string {
	if !unicode.IsPrint(code) || unicode.In(code, unicode.Mark, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko) {
		return fmt.Sprintf("%U", code)
	}
	return fmt.Sprintf("%#U", code)
}
