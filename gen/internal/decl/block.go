package decl

import (
	"strings"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A Language is a programming language that pixbake writes. Its value is its name in messages.
type Language string

// The languages.
const (
	C      Language = "C or C++"
	Go     Language = "Go"
	Python Language = "Python"
	Rust   Language = "Rust"
)

// Languages returns every language, in the order in which messages and tables list them.
func Languages() []Language { return []Language{C, Go, Python, Rust} }

// A Block holds the declarations of one asset in one language.
type Block struct {
	// The writer sets these fields, before a format fills the block.

	Language Language
	// Name is the asset's name.
	Name string
	// FirstName is the name of the first asset in the same output file. Code that a file
	// has only once, such as a decoder in Go, is named after that asset or belongs to it.
	FirstName string
	// FileName is the name of the output file, without its folder.
	FileName string
	// Options holds the keys of the file's [output] table.
	Options manifest.Output
	// Pair reports whether the output is a .c file with a header.
	Pair bool
	// Progmem reports whether the block's data is in program memory. The writer sets it for a file
	// with attribute = "PROGMEM". A format may turn it on too, with [Block.RequestProgmem].
	Progmem bool

	// The format sets these fields.

	// Call is the draw call, and Comment holds the lines of comment that follow it.
	Call    string
	Comment []string
	// Constants are printed first, and then Items.
	Constants []Constant
	Items     []Item
	// Shared holds the items that a file needs only once, however many of its assets ask for them.
	Shared []Shared
	// Entry describes the asset to an index. It is zero if an index cannot list the asset.
	Entry Entry
	// Names lists the names that the block has claimed.
	Names []string
	// Builtins lists the Python built-ins that the block's functions call. No asset may hide one with its name.
	Builtins []string
	// Err says why the asset cannot be written in this language or file. See [Block.Fail].
	Err error
	// ErrKey is the manifest key to blame for Err.
	ErrKey string

	// The format sets these fields, and only the C writer reads them.

	// Follows is the name of an asset that this block refers to. In the same file, that asset must come first.
	Follows string
	// Draws reports whether the block has the drawing functions that the draw key asks for.
	// If the key is set and no block of the file has them, the writer reports that.
	Draws bool
	// Headers lists the standard headers that the block needs, other than stdint.h.
	Headers []string
	// Includes holds the snippets that include a display library's headers. A file prints each only once.
	Includes []Snippet
	// AVRErrors holds the messages of #error lines that apply only when compiling for AVR.
	AVRErrors []string
}

// A Constant is a named number or, if Text is not empty, a named string.
type Constant struct {
	Name  string
	Value int
	Text  string
	// Expression, if set, is code that is printed in place of the quoted Text.
	// Text must still be set, because it marks the constant as a string.
	Expression string
	// Pixels reports whether Value is a length on the screen, rather than a count. Their types differ in Rust.
	Pixels bool
	// Hex asks for Value to be printed in hexadecimal, as a colour is.
	Hex bool
	// Common reports whether other assets may declare an identical constant, as two sizes of an
	// icon font do for each icon. A file then prints it only once. [Shared] does the same for items.
	Common bool
}

// A Shared is an item that several blocks may ask for, such as a decoder.
type Shared struct {
	// ID is the id that was passed to [Block.Share], and is not a manifest key.
	// A file prints only the first item with each id.
	ID   string
	Item Item
}

// An Entry names the arrays of an asset that an index points to.
type Entry struct {
	// Element is the C type that Data points to.
	Element string
	// Data is an expression for the pixels.
	Data string
	// Mask is an expression for the mask. It is empty if the asset has no mask.
	Mask string
	// Nested reports whether Data and Mask are two-dimensional, with an inner array for each frame.
	Nested bool
	// Mutable reports whether the arrays are declared without const.
	Mutable bool
}

// SetCall says how to use the asset. The first line of pattern becomes the draw call, and
// any further lines are added to the comment.
// The pattern may have the placeholders of [Block.Expand].
func (b *Block) SetCall(pattern string) {
	lines := strings.Split(b.Expand(pattern), "\n")
	b.Call = lines[0]
	b.Comment = append(b.Comment, lines[1:]...)
}

// Explain adds a line of comment about the next item.
// In Go the line stands above that item. In other languages it joins the block's comment.
func (b *Block) Explain(line string) {
	if b.Language == Go {
		b.Add(Comment(line))
	} else {
		b.Comment = append(b.Comment, line)
	}
}

// Count declares a constant for a number of things, such as bytes or frames, and returns its name.
func (b *Block) Count(suffix string, value int) string {
	return b.Constant(Constant{Name: b.Const(suffix), Value: value})
}

// Pixels declares a constant for a length on the screen, and returns its name.
func (b *Block) Pixels(suffix string, value int) string {
	return b.Constant(Constant{Name: b.Const(suffix), Value: value, Pixels: true})
}

// Constant declares c, and returns its name.
func (b *Block) Constant(c Constant) string {
	b.Constants = append(b.Constants, c)
	// The writer claims a common constant, for the first block that has it.
	if !c.Common {
		b.Claim(c.Name)
	}
	return c.Name
}

// Add declares an item, and claims the item's name if it has one.
func (b *Block) Add(item Item) {
	b.Items = append(b.Items, item)
	if name := item.name(); name != "" {
		b.Claim(name)
	}
}

// Share asks for item to be printed once in the file. Items with the same id count as the same item.
// Unlike [Block.Add], it claims no name.
func (b *Block) Share(id string, item Item) {
	b.Shared = append(b.Shared, Shared{ID: id, Item: item})
}

// Claim records that the block declares name, and returns name.
// A format calls it for the names inside a [Snippet] or [GoCode], which the block cannot see.
func (b *Block) Claim(name string) string {
	b.Names = append(b.Names, name)
	return name
}

// RequestProgmem puts the block's data in program memory, if that is wanted and the language is C.
// It never takes the data out, because the writer may have put the whole file there.
func (b *Block) RequestProgmem(wanted bool) {
	if wanted && b.Language == C {
		b.Progmem = true
	}
}

// ExplainProgmem tells the user how to read the data, if it is in program memory.
// A format calls it when the draw call cannot read program memory by itself.
func (b *Block) ExplainProgmem() {
	if b.Progmem {
		b.Comment = append(b.Comment, "It is in PROGMEM: on AVR and ESP8266, read it with pgm_read_byte.")
	}
}

// Fail records why the asset cannot be written, and which of its manifest keys is to blame.
// The format may go on filling the block. If it fails again, the later error replaces this one.
func (b *Block) Fail(key string, err error) {
	b.ErrKey = key
	b.Err = err
}
