package decl

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"unicode"

	"github.com/dave/jennifer/jen"
)

// An Item is a declaration. Not every kind exists in every language:
//
//	Bytes, Table       all languages
//	Snippet            C, Python and Rust
//	Struct             C
//	GoCode, Comment    Go
type Item interface {
	// name returns the name that the item declares, or "" if it has none of its own.
	name() string
}

// Bytes is an array of bytes. It is printed in labelled parts and rows, so that a person can review it.
type Bytes struct {
	Name string
	// Parts is an iterator, so that a large font needs no list of all its glyphs' labels.
	// The writer may range over it more than once.
	Parts iter.Seq[Part]
	// Length is an expression for the number of bytes, even if Words is set. If it is empty, the writer counts them.
	Length string
	// Count, if set, is an expression for the number of parts. It makes the array
	// two-dimensional: each part is then an inner array of Length bytes.
	Count string
	// Private hides the array from other files, in a language that has a keyword for that.
	Private bool
	// Constant asks for a compile-time constant. In Go that is a string, whatever the go_type key says.
	// In Rust, a private array becomes a const rather than a static. For the const of C, see Mutable.
	Constant bool
	// Slice makes the array a slice in Go, whatever the go_type key says.
	Slice bool

	// The remaining fields apply only to C.

	// Mutable leaves out const, for a library that assumes a const array is in program memory.
	Mutable bool
	// Words, if set, makes the elements uint16_t. Each is read from two bytes in this byte order.
	Words binary.ByteOrder
	// Sketch selects the style of Arduino sketches: unsigned char, with no spaces and no length.
	Sketch bool
	// Attributes is printed before the definition. LVGL's placement macros go here.
	Attributes string
}

// Size returns the total number of bytes in the parts.
func (b Bytes) Size() int {
	size := 0
	for part := range b.Parts {
		size += len(part.Data)
	}
	return size
}

// Element returns the C type of the array's elements.
func (b Bytes) Element() string {
	switch {
	case b.Words != nil:
		return "uint16_t"
	case b.Sketch:
		return "unsigned char"
	}
	return "uint8_t"
}

// A Part is a stretch of an array, such as a frame or a glyph. It starts on a new line.
type Part struct {
	// Label, if set, is printed as a comment.
	Label string
	Data  []byte
	// Row is the number of bytes in a row of pixels (or a page, or a cell). The writer
	// breaks lines to match. It is 0 for data without rows, such as compressed data.
	Row int
}

// Whole returns data as the only part of an array. See [Part] for row.
func Whole(data []byte, row int) iter.Seq[Part] {
	return slices.Values([]Part{{Data: data, Row: row}})
}

// Frames returns a part for each frame. If there are several, each is labelled with its number.
func Frames(frames [][]byte, row int) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		for i, frame := range frames {
			part := Part{Data: frame, Row: row}
			if len(frames) > 1 {
				part.Label = "frame " + strconv.Itoa(i)
			}
			if !yield(part) {
				return
			}
		}
	}
}

// GlyphLabel returns the label of a code point in a comment, such as "U+0041 'A'".
// It leaves out a character that does not print, that would combine with its
// neighbours, or that would make an editor show the line from right to left.
func GlyphLabel(code rune) string {
	rightToLeft := unicode.In(code, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko)
	if rightToLeft || unicode.IsMark(code) || !unicode.IsPrint(code) {
		return fmt.Sprintf("%U", code)
	}
	return fmt.Sprintf("%#U", code)
}

// A Table is an array of integers.
type Table struct {
	Name   string
	Values []int
	// ElementSize is the number of bytes in one element, not in the whole table: 1, 2 or 4.
	ElementSize int
	// Signed selects a signed element type.
	Signed bool
	// Hex prints the values in hexadecimal.
	Hex bool
	// Length is an expression for the number of values. If it is empty, the writer counts them.
	Length string
	// Private hides the table from other files, in a language that has a keyword for that.
	Private bool
	// OrdinaryMemory keeps the table in ordinary memory, because it is read with a simple index, for example
	// by the user's own code. The writer adds neither PROGMEM nor the attribute that the
	// manifest gives for the output file, such as a linker section.
	OrdinaryMemory bool
}

// BigEndian returns the table as an array of bytes, with each value's high byte first.
// It is for MicroPython and TinyGo, which can be relied on to keep only strings in flash.
func (t Table) BigEndian() Bytes {
	data := make([]byte, 0, t.ElementSize*len(t.Values))
	for _, value := range t.Values {
		for shift := 8 * (t.ElementSize - 1); shift >= 0; shift -= 8 {
			data = append(data, byte(value>>shift))
		}
	}
	return Bytes{Name: t.Name, Parts: Whole(data, 0), Constant: true}
}

// UintSize returns the size in bytes of the smallest unsigned type that holds all the values: 1, 2 or 4.
// There must be at least one value.
func UintSize(values ...int) int {
	largest := slices.Max(values)
	switch {
	case largest <= math.MaxUint8:
		return 1
	case largest <= math.MaxUint16:
		return 2
	}
	return 4
}

// UintType returns the name of C's unsigned type of size bytes, such as uint16_t.
func UintType(size int) string { return "uint" + strconv.Itoa(8*size) + "_t" }

// A Struct is a C constant of any type, usually a display library's struct, or an array of such constants.
type Struct struct {
	Type, Name string
	// Length is an expression for the length of the array. It is empty for a single struct.
	Length string
	// Size is the number of bytes that the whole constant takes on AVR. The writer checks
	// it against that processor's limits. It may be 0 if the library does not run on AVR.
	Size int
	// Private and OrdinaryMemory mean the same as in [Table].
	Private, OrdinaryMemory bool
	// Const, if set, is a macro to print in place of const. It is for a struct that is sometimes written to.
	Const string
	// Foreign is set if display libraries define Type in different ways.
	Foreign *Foreign
	// Lines appends the lines of the initializer, without the outer braces, to text.
	// The writer passes its own buffer, so that a long table is not built and then copied.
	Lines func(text []byte) []byte
}

// Foreign is for a struct type that display libraries define in different ways. For example,
// GFXglyph is larger in TFT_eSPI than in Adafruit GFX. The .c of a pair is compiled on its
// own, so it could use a different layout from the program that includes the header.
//
// The fields are preprocessor conditions, and the header becomes:
//
//	#if Linked
//	extern const T name;           // defined in the .c
//	#elif Local
//	static const T name = {...};   // a copy for each file that includes the header
//	#endif
type Foreign struct {
	// Linked is true if the type has the layout that the .c uses.
	Linked string
	// Local is true if any library has defined the type.
	Local string
}

// A Snippet is code that comes from a template in package templates.
type Snippet struct {
	// File is the name of the template's file, without ".tmpl". Name is the name in its {{define}}.
	File, Name string
	// Data is passed to the template.
	Data any
	// Definition puts the snippet in the .c of a pair, rather than in the header.
	Definition bool
}

// GoCode is a function that adds declarations to a Go file.
type GoCode func(*jen.Group)

// A Comment is a line of comment above the next item, in Go.
type Comment string

func (b Bytes) name() string  { return b.Name }
func (t Table) name() string  { return t.Name }
func (s Struct) name() string { return s.Name }
func (Snippet) name() string  { return "" }
func (GoCode) name() string   { return "" }
func (Comment) name() string  { return "" }
