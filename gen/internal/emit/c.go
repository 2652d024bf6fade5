package emit

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

const (
	avrLargestArray = 32767    // avr-gcc keeps an object's size in a signed 16-bit int
	avrProgmemReach = 64 << 10 // pgm_read_byte takes a 16-bit address
)

// A cFile prints a header or, if pair is set, a header and the .c that defines what it declares.
type cFile struct {
	*printer
	blocks           []*block
	pair             bool
	guard, attribute string
	warnings         []error
}

// A cObject is an array or a struct.
type cObject struct {
	// declarator is its type, its name and its dimensions.
	declarator, name, attributes string
	qualifier                    string
	size                         int
	private, plain, mutable      bool
	foreign                      *decl.Foreign
	// body appends the lines between its braces.
	body func(text []byte) []byte
}

func writeHeader(out Output, _ *source.Files) ([]File, error) {
	f, err := newCFile(out, false)
	if err != nil {
		return nil, err
	}
	f.printer = newPrinter(out)
	f.header()
	return []File{{Path: out.Path, Data: f.text, Marked: true, Warnings: f.warnings}}, f.err
}

func writePair(out Output, _ *source.Files) ([]File, error) {
	name := path.Base(source.Clean(headerOf(out.Path)))
	if plain(name) != name || strings.Contains(name, `"`) {
		return nil, blame(out.Assets[0], "out", "%q cannot stand in an #include line; give the file a plainer name", name)
	}
	f, err := newCFile(out, true)
	if err != nil {
		return nil, err
	}
	header, code := new(printer), newPrinter(out)
	f.printer = header
	f.header()
	f.printer = code
	f.source(name)
	return []File{
		{Path: out.Path, Data: code.text, Marked: true, Warnings: f.warnings},
		{Path: headerOf(out.Path), Data: header.text, Marked: true},
	}, cmp.Or(header.err, code.err)
}

func headerOf(name string) string { return strings.TrimSuffix(name, path.Ext(name)) + ".h" }

func newCFile(out Output, pair bool) (f *cFile, err error) {
	f = &cFile{pair: pair}
	if f.attribute, err = attributeOf(out); err != nil {
		return nil, err
	}
	if f.attribute == "PROGMEM" { // the blocks have it
		f.attribute = ""
	}
	s := newScope(out, decl.C, ident.ReservedInC)
	f.guard = s.declare(out.Assets[0], guard(out))
	if f.blocks, err = declare(out, decl.C, s); err != nil {
		return nil, err
	}
	if out.Options.Draw && !slices.ContainsFunc(f.blocks, func(b *block) bool { return b.Draws }) {
		return nil, nothingToDraw(out)
	}
	for _, b := range f.blocks {
		if i := slices.IndexFunc(b.Names, ident.OwnedByArduino); i >= 0 {
			f.warnings = append(f.warnings, blame(b.owner, "", "%s declares %s, and so does Arduino.h; for Arduino, %s", out.label(), b.Names[i], rename(b.owner)))
		}
	}
	return f, nil
}

func nothingToDraw(out Output) error {
	drawn := format.Drawn()
	for _, a := range out.Assets {
		switch {
		case a.Image == nil:
		case a.Image.Format == drawn:
			return blame(a, "compress", "%s cannot draw %s, which is compressed; remove %s", message.Key("draw"), a.Name, message.Key("compress"))
		case a.Image.Format == drawn.Reversed:
			return blame(a, "bit_order", "%s cannot draw %s, whose bits are in the other order; set %s", message.Key("draw"), a.Name, message.Set("bit_order", string(drawn.BitOrder)))
		}
	}
	return blame(nil, "draw", "%s means nothing for the formats in %s; remove it, or give an asset %s", message.Key("draw"), out.label(), message.Set("format", drawn.Name))
}

// guard joins the file's name to that of its first asset. That separates the
// assets.h of two folders or two projects, yet holds no path of this machine
// and stays as it is while assets are added.
func guard(out Output) string {
	name := path.Base(source.Clean(out.Path))
	words := strings.FieldsFunc(strings.TrimSuffix(name, path.Ext(name)), func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = slices.Insert(words, 0, "pixbake")
	}
	return ident.Upper(strings.Join(append(words, "h", strings.TrimLeft(out.Assets[0].Name, "_")), "_"))
}

func attributeOf(out Output) (string, error) {
	attribute := strings.TrimSpace(out.Options.Attribute)
	if strings.ContainsFunc(attribute, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return "", blame(nil, "attribute", "attribute %q has a line break or another character that does not print; write it on one line", attribute)
	}
	return attribute, nil
}

func (f *cFile) header() {
	f.print("/* ", marker.Text, " */\n#ifndef ", f.guard, "\n#define ", f.guard, "\n\n")
	f.prelude()
	if f.pair {
		f.print("\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n")
	}
	for _, b := range f.blocks {
		comment := b.comment()
		if b.Call != "" {
			comment[1] = strings.ReplaceAll(b.Call, "; ", ";\n * ") // a statement a line
		}
		f.print("\n/* ", strings.Join(comment, "\n * "), " */\n")
		for _, c := range b.Constants {
			f.print("#define ", c.Name, " ", literalOf(c, quoteBytes), "\n")
		}
		if b.members != nil {
			f.entryType(b)
		}
		for _, item := range f.items(b) {
			switch s, isSnippet := item.(decl.Snippet); {
			case isSnippet && (!f.pair || !s.Definition):
				f.snippet(s)
			case isSnippet:
			case f.pair && f.object(item).foreign != nil:
				f.announceOrDefine(b, f.object(item))
			case f.pair:
				f.announce(f.object(item))
			default:
				f.define(b, f.object(item))
			}
		}
	}
	if f.pair {
		f.print("\n#ifdef __cplusplus\n}\n#endif\n")
	}
	f.print("\n#endif\n")
}

func (f *cFile) source(header string) {
	f.print("/* ", marker.Text, " */\n#include \"", header, "\"\n")
	for _, item := range shared(f.blocks) {
		if s, ok := item.(decl.Snippet); ok && s.Definition {
			f.snippet(s)
		}
	}
	for _, b := range f.blocks {
		f.print("\n/* ", b.summary(), " */\n")
		for _, item := range f.items(b) {
			switch s, isSnippet := item.(decl.Snippet); {
			case isSnippet && s.Definition:
				f.snippet(s)
			case isSnippet:
			case f.object(item).foreign != nil:
				f.print("#if ", f.object(item).foreign.Linked, "\n")
				f.define(b, f.object(item))
				f.print("#endif\n")
			default:
				f.define(b, f.object(item))
			}
		}
	}
}

func (f *cFile) items(b *block) []decl.Item {
	if b.members != nil {
		return []decl.Item{cIndex(b)}
	}
	return b.Items
}

func (f *cFile) object(item decl.Item) cObject {
	switch item := item.(type) {
	case decl.Bytes:
		return f.bytes(item)
	case decl.Table:
		element := decl.UintType(item.Size)
		if item.Signed {
			element = element[1:]
		}
		return cObject{
			declarator: element + " " + item.Name + "[" + lengthOf(item.Length, len(item.Values)) + "]", name: item.Name,
			size: item.Size * len(item.Values), private: item.Private, plain: item.Plain,
			body: func(text []byte) []byte { return appendNumbers(text, "  ", item) },
		}
	case decl.Struct:
		o := cObject{declarator: item.Type + " " + item.Name, name: item.Name, qualifier: item.Const, size: item.Size, private: item.Private, plain: item.Plain, foreign: item.Foreign, body: item.Lines}
		if item.Length != "" {
			o.declarator += "[" + item.Length + "]"
		}
		return o
	}
	f.unprintable(item)
	return cObject{body: slices.Clip[[]byte]}
}

func cSyntax() syntax {
	return syntax{indent: "  ", comment: "/* %s */", between: ", ", end: ",", prefix: "0x", open: "{", shut: "},"}
}

func (f *cFile) bytes(b decl.Bytes) cObject {
	s, size := cSyntax(), b.Size()
	length := lengthOf(b.Length, size)
	switch {
	case size == 0: // C has no empty arrays
		length, size, b.Parts = "1", 1, decl.Whole([]byte{0}, 0)
	case b.Words != nil:
		length += " / 2"
		s.words, s.little = true, b.Words == binary.LittleEndian
	case b.Sketch:
		s.between = ","
		if !f.pair && b.Count == "" {
			length = ""
		}
	}
	if b.Count != "" {
		length = b.Count + "][" + length
	}
	return cObject{
		declarator: b.Element() + " " + b.Name + "[" + length + "]", name: b.Name, attributes: b.Attributes,
		size: size, private: b.Private, mutable: b.Mutable,
		body: func(text []byte) []byte { return s.append(text, b) },
	}
}

func (o cObject) qualified() string {
	if o.mutable {
		return o.declarator
	}
	return cmp.Or(o.qualifier, "const") + " " + o.declarator
}

// announce declares in the header of a pair what its .c defines.
func (f *cFile) announce(o cObject) {
	if !o.private {
		// Not PROGMEM: on the ESP8266 each use of that names another section.
		f.print("extern ", o.qualified(), ";\n")
	}
}

// announceOrDefine is announce for an object whose type the .c may not share with the file that includes the header.
func (f *cFile) announceOrDefine(b *block, o cObject) {
	f.print("#if ", o.foreign.Linked, "\n")
	f.announce(o)
	f.print("#elif ", o.foreign.Local, "\n")
	o.private = true
	f.define(b, o)
	f.print("#endif\n")
}

func (f *cFile) define(b *block, o cObject) {
	if f.attribute != "" && !o.plain {
		f.print(f.attribute, " ") // the one place that both alignas and __attribute__ accept
	}
	if !f.pair || o.private {
		f.print("static ")
	}
	if o.attributes != "" {
		f.print(o.attributes, " ")
	}
	f.print(o.qualified())
	if o.mutable && !f.pair {
		f.print(" PIXBAKE_UNUSED")
	}
	if b.Progmem && !o.plain {
		f.print(" PROGMEM")
	}
	f.print(" = {\n")
	f.text = append(o.body(f.text), "};\n"...)
}

func (f *cFile) entryType(x *block) {
	entry, qualifier := x.members[0].Entry, "const "
	if entry.Mutable {
		qualifier = ""
	}
	f.print("struct ", x.Name, "_entry {\n  ", qualifier, entry.Element, " *data;\n")
	if entry.Mask != "" {
		f.print("  ", qualifier, "uint8_t *mask;\n")
	}
	f.print("  uint16_t width, height, frames;\n};\n")
}

func cIndex(x *block) decl.Struct {
	return decl.Struct{Type: "struct " + x.Name + "_entry", Name: x.Name, Length: x.Const("count"), Plain: true, Lines: func(text []byte) []byte {
		for _, member := range x.members {
			text = append(text, "  {"...)
			for _, array := range member.arrays() {
				if member.Entry.Nested {
					array += "[0]"
				}
				text = append(text, array+", "...)
			}
			m := member.owner.Image
			text = fmt.Appendf(text, "%d, %d, %d},\n", m.Width, m.Height, len(m.Frames))
		}
		return text
	}}
}
