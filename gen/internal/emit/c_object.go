package emit

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// A cObject is an array or a struct, ready to be declared or defined.
type cObject struct {
	name string
	// declarator is the type, the name and the dimensions: "uint8_t logo[LOGO_SIZE]".
	declarator string
	// attributes stand before the definition.
	attributes string
	// constMacro, if set, is written in place of const.
	constMacro string
	// size is the number of bytes on the device.
	size int
	// private, ordinaryMemory and mutable are as in [decl.Table] and [decl.Bytes].
	private, ordinaryMemory, mutable bool
	foreign                          *decl.Foreign
	// appendBody appends the lines between the braces.
	appendBody func(text []byte) []byte
}

func (f *cFile) object(item decl.Item) cObject {
	switch item := item.(type) {
	case decl.Bytes:
		return f.bytesObject(item)
	case decl.Table:
		return tableObject(item)
	case decl.Struct:
		return structObject(item)
	}
	f.unprintable(item)
	return cObject{appendBody: func(text []byte) []byte { return text }}
}

func cSyntax() arraySyntax {
	return arraySyntax{
		indent: "  ", comment: "/* %s */",
		prefix: "0x", separator: ", ", lineEnd: ",",
		openPart: "{", closePart: "},",
	}
}

func (f *cFile) bytesObject(array decl.Bytes) cObject {
	syntax := cSyntax()
	size := array.Size()
	length := lengthOf(array.Length, size)
	switch {
	case size == 0: // C has no empty arrays
		size = 1
		length = "1"
		array.Parts = decl.Whole([]byte{0}, 0)
	case array.Words != nil:
		length += " / 2"
		syntax.words = true
		syntax.littleEndian = array.Words == binary.LittleEndian
	case array.Sketch:
		syntax.separator = ","
		if !f.pair && array.Count == "" {
			length = ""
		}
	}
	dimensions := "[" + length + "]"
	if array.Count != "" {
		dimensions = "[" + array.Count + "]" + dimensions
	}
	return cObject{
		name:       array.Name,
		declarator: array.Element() + " " + array.Name + dimensions,
		attributes: array.Attributes,
		size:       size,
		private:    array.Private,
		mutable:    array.Mutable,
		appendBody: func(text []byte) []byte { return syntax.appendArray(text, array) },
	}
}

func tableObject(table decl.Table) cObject {
	return cObject{
		name:           table.Name,
		declarator:     cElementType(table) + " " + table.Name + "[" + lengthOf(table.Length, len(table.Values)) + "]",
		size:           table.ElementSize * len(table.Values),
		private:        table.Private,
		ordinaryMemory: table.OrdinaryMemory,
		appendBody:     func(text []byte) []byte { return appendNumbers(text, "  ", table) },
	}
}

// cElementType returns the type of a table's values, such as uint16_t or int8_t.
func cElementType(table decl.Table) string {
	unsigned := decl.UintType(table.ElementSize)
	if table.Signed {
		return strings.TrimPrefix(unsigned, "u")
	}
	return unsigned
}

func structObject(s decl.Struct) cObject {
	declarator := s.Type + " " + s.Name
	if s.Length != "" {
		declarator += "[" + s.Length + "]"
	}
	return cObject{
		name:           s.Name,
		declarator:     declarator,
		constMacro:     s.Const,
		size:           s.Size,
		private:        s.Private,
		ordinaryMemory: s.OrdinaryMemory,
		foreign:        s.Foreign,
		appendBody:     s.Lines,
	}
}

// qualified returns the declarator with its const.
func (o cObject) qualified() string {
	switch {
	case o.mutable:
		return o.declarator
	case o.constMacro != "":
		return o.constMacro + " " + o.declarator
	}
	return "const " + o.declarator
}

// inProgmem reports whether the object, which belongs to b, is in program memory.
func (o cObject) inProgmem(b *block) bool { return b.Progmem && !o.ordinaryMemory }

// printExtern declares, in the header of a pair, an object that the .c file defines.
func (f *cFile) printExtern(o cObject) {
	if !o.private {
		// PROGMEM is left out, because on the ESP8266 each use of that macro names a different section.
		f.print("extern ", o.qualified(), ";\n")
	}
}

// printExternOrDefinition is printExtern for an object whose type may differ
// between the .c file and a file that includes the header. See [decl.Foreign].
func (f *cFile) printExternOrDefinition(b *block, o cObject) {
	f.print("#if ", o.foreign.Linked, "\n")
	f.printExtern(o)
	f.print("#elif ", o.foreign.Local, "\n")
	o.private = true
	f.printDefinition(b, o)
	f.print("#endif\n")
}

func (f *cFile) printDefinition(b *block, o cObject) {
	if f.attribute != "" && !o.ordinaryMemory {
		f.print(f.attribute, " ") // the start is the only place that both alignas and __attribute__ accept
	}
	if !f.pair || o.private {
		f.print("static ")
	}
	if o.attributes != "" {
		f.print(o.attributes, " ")
	}
	f.print(o.qualified())
	if f.mayWarnUnused(o) {
		f.print(" PIXBAKE_UNUSED")
	}
	if o.inProgmem(b) {
		f.print(" PROGMEM")
	}
	f.print(" = {\n")
	f.text = o.appendBody(f.text)
	f.print("};\n")
}

// mayWarnUnused reports whether o is a static variable in a header, which compilers warn about if it is not used.
func (f *cFile) mayWarnUnused(o cObject) bool { return o.mutable && !f.pair }

// printEntryType declares the struct type of an index's entries.
func (f *cFile) printEntryType(index *block) {
	entry := index.members[0].Entry
	qualifier := "const "
	if entry.Mutable {
		qualifier = ""
	}
	f.print("struct ", index.Name, "_entry {\n")
	f.print("  ", qualifier, entry.Element, " *data;\n")
	if entry.Mask != "" {
		f.print("  ", qualifier, "uint8_t *mask;\n")
	}
	f.print("  uint16_t width, height, frames;\n};\n")
}

// cIndex returns the array of an index's entries.
func cIndex(index *block) decl.Struct {
	appendEntries := func(text []byte) []byte {
		for _, member := range index.members {
			text = append(text, "  {"...)
			for _, array := range member.entryArrays() {
				if member.Entry.Nested {
					array += "[0]"
				}
				text = append(text, array+", "...)
			}
			picture := member.owner.Image
			text = fmt.Appendf(text, "%d, %d, %d},\n", picture.Width, picture.Height, len(picture.Frames))
		}
		return text
	}
	return decl.Struct{
		Type:           "struct " + index.Name + "_entry",
		Name:           index.Name,
		Length:         index.Const("count"),
		OrdinaryMemory: true,
		Lines:          appendEntries,
	}
}
