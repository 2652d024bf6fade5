package decl

import (
	"encoding/binary"
	"iter"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"
)

// An Item is a declaration: one of the types in this file.
type Item interface{ name() string }

// Bytes is an array of bytes, laid out for the person who reviews it.
type Bytes struct {
	Name  string
	Parts iter.Seq[Part]
	// Length is an expression for the bytes in the array; empty has the writer count them.
	Length string
	// Count, if set, makes each part an array of its own, of Length bytes. It is an expression for their number.
	Count string
	// Private keeps it from other files, where the language needs to be told.
	Private bool

	// Constant makes it a string in Go, whatever go_type says, and in Rust a const if it is private.
	Constant bool
	// Slice makes it a slice in Go, whatever go_type says.
	Slice bool

	// The rest is for C alone.

	// Mutable leaves out const, for a library that takes that to mean program memory.
	Mutable bool
	// Words, if set, makes it an array of uint16_t, each read from two bytes in that order.
	Words binary.ByteOrder
	// Sketch writes it as Arduino sketches do: unsigned char, with no spaces and no length.
	Sketch bool
	// Attributes stand before the definition, as LVGL's macros do.
	Attributes string
}

// A Part is a frame, a glyph or a character, or else all of an array.
type Part struct {
	Label string
	Data  []byte
	// Row is the bytes in a row, page or cell, and 0 where there are none.
	Row int
}

// Whole returns data as the one part of an array.
func Whole(data []byte, row int) iter.Seq[Part] { return slices.Values([]Part{{Data: data, Row: row}}) }

// Frames returns a part for each frame, numbered if there are several.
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

// Size returns the bytes in all parts.
func (b Bytes) Size() int {
	size := 0
	for part := range b.Parts {
		size += len(part.Data)
	}
	return size
}

// Element returns the type of its values in C.
func (b Bytes) Element() string {
	switch {
	case b.Words != nil:
		return "uint16_t"
	case b.Sketch:
		return "unsigned char"
	}
	return "uint8_t"
}

// A Table is an array of numbers.
type Table struct {
	Name   string
	Values []int
	// Size is the bytes in each: 1, 2 or 4.
	Size        int
	Signed, Hex bool
	// Length is as in [Bytes], and so is Private.
	Length  string
	Private bool
	// Plain is whether the user's own code reads it. It then stays out of
	// program memory, and does not get the output's attribute.
	Plain bool
}

// BigEndian returns the table as bytes, for languages that keep only strings in flash.
func (t Table) BigEndian() Bytes {
	data := make([]byte, 0, t.Size*len(t.Values))
	for _, value := range t.Values {
		for shift := 8 * (t.Size - 1); shift >= 0; shift -= 8 {
			data = append(data, byte(value>>shift))
		}
	}
	return Bytes{Name: t.Name, Parts: Whole(data, 0), Constant: true}
}

// A Struct is a constant of a library's type in C, or an array of them.
type Struct struct {
	Type, Name string
	// Length is an expression for the number of them, and empty for a single one.
	Length string
	// Size is the bytes that it takes on the device.
	Size int
	// Private and Plain are as in [Table].
	Private, Plain bool
	// Const is a macro that stands for const, where some versions of a library write to the struct.
	Const string
	// Foreign is set where libraries differ in what Type is.
	Foreign *Foreign
	// Lines appends what stands between its braces.
	Lines func(text []byte) []byte
}

// Foreign has two conditions for the preprocessor, which keep the halves of a
// pair from disagreeing. Under Linked, the .c defines the struct as usual. Else,
// under Local, the header does, for each file that includes it.
type Foreign struct{ Linked, Local string }

// A Snippet is code from a named template in a file of package templates.
type Snippet struct {
	File, Name string
	// Data is what the template sees.
	Data any
	// Definition puts it in the .c of a pair, and not in the header.
	Definition bool
}

// GoCode adds declarations to a Go file.
type GoCode func(*jen.Group)

// A Comment is a line above the next item, in Go.
type Comment string

func (b Bytes) name() string  { return b.Name }
func (t Table) name() string  { return t.Name }
func (s Struct) name() string { return s.Name }
func (Snippet) name() string  { return "" }
func (GoCode) name() string   { return "" }
func (Comment) name() string  { return "" }
