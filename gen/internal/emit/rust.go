package emit

import (
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

const rustIndent = "    "

type rustFile struct {
	*printer
	attribute string
}

// writeRust writes a file for no_std crates.
//
// The declarations are in an inner module, which carries the lint levels. Lint
// levels at the top of the file would work with mod, but not with include!.
func writeRust(out Output, _ *source.Files) ([]File, error) {
	attribute, err := rustAttribute(out)
	if err != nil {
		return nil, err
	}
	s := newScope(out, decl.Rust)
	for _, a := range out.Assets {
		if a.Name == "_" {
			s.fail(a, "", message.New(message.InvalidName, "Rust has no name for %s", a.Name).
				WithFix("give the asset one with a letter"))
		}
	}
	blocks, err := declareBlocks(s)
	if err != nil {
		return nil, err
	}

	f := rustFile{printer: newPrinter(out), attribute: attribute}
	module := "pixbake_" + ident.Snake(out.Assets[0].Name)
	f.print("// ", marker.Text, "\n\n")
	f.print("#[allow(unused_imports)]\n")
	f.print("pub use self::", module, "::*;\n\n")
	f.print("#[rustfmt::skip]\n")
	f.print("#[allow(dead_code, missing_docs, unreachable_pub, clippy::all, clippy::pedantic)]\n")
	f.print("mod ", module, " {\n")
	f.printItems(sharedItems(blocks))
	for _, b := range blocks {
		f.print("\n// ", strings.Join(b.comment(), "\n// "), "\n")
		for _, c := range b.Constants {
			f.print("pub const ", c.Name, ": ", rustType(c), " = ", literalOf(c, rustQuote), ";\n")
		}
		if b.isIndex() {
			f.printIndex(b)
		}
		f.printItems(b.Items)
	}
	f.print("\n}\n")
	return []File{{Path: out.Path, Data: f.text, Marked: true}}, f.err
}

func rustAttribute(out Output) (string, error) {
	attribute, err := attributeOf(out)
	if err != nil {
		return "", err
	}
	if attribute != "" && !strings.HasPrefix(attribute, "#[") {
		const example = `'#[unsafe(link_section = ".art")]'`
		problem := message.New(message.InvalidValue, "%q is not a Rust attribute", attribute).
			WithFix("write it whole, as in %s%s%s", message.Key("attribute"), message.Either(" = ", " "), example)
		return "", blameOption("attribute", problem)
	}
	return attribute, nil
}

func rustType(c decl.Constant) string {
	switch {
	case c.Text != "":
		return "&str"
	case c.Pixels:
		return "u32" // the type of sizes in embedded-graphics
	}
	return "usize"
}

func rustQuote(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		fmt.Fprintf(&quoted, `\u{%x}`, r)
	}
	return `"` + quoted.String() + `"`
}

func (f rustFile) printItems(items []decl.Item) {
	for _, item := range items {
		switch item := item.(type) {
		case decl.Bytes:
			f.printBytes(item)
		case decl.Table:
			f.printTable(item)
		case decl.Snippet:
			f.snippet(item)
		default:
			f.unprintable(item)
		}
	}
}

func (f rustFile) printBytes(array decl.Bytes) {
	arrayType := rustArrayType("u8", lengthOf(array.Length, array.Size()))
	if array.Count != "" {
		arrayType = rustArrayType(arrayType, array.Count)
	}
	if array.Constant && array.Private {
		f.print("const ", array.Name, ": ", arrayType, " = [\n")
	} else {
		f.printAttribute()
		f.openStatic(array.Name, arrayType, array.Private)
	}
	syntax := arraySyntax{
		indent: rustIndent, comment: "// %s",
		prefix: "0x", separator: ", ", lineEnd: ",",
		openPart: "[", closePart: "],",
	}
	f.text = syntax.appendArray(f.text, array)
	f.print("];\n")
}

func (f rustFile) printTable(table decl.Table) {
	sign := "u"
	if table.Signed {
		sign = "i"
	}
	element := fmt.Sprintf("%s%d", sign, 8*table.ElementSize)
	if !table.OrdinaryMemory {
		f.printAttribute()
	}
	f.openStatic(table.Name, rustArrayType(element, lengthOf(table.Length, len(table.Values))), table.Private)
	f.text = appendNumbers(f.text, rustIndent, table)
	f.print("];\n")
}

func (f rustFile) printAttribute() {
	if f.attribute != "" {
		f.print(f.attribute, "\n")
	}
}

// openStatic prints the first line of a static array.
func (f rustFile) openStatic(name, arrayType string, private bool) {
	if !private {
		f.print("pub ")
	}
	f.print("static ", name, ": ", arrayType, " = [\n")
}

func rustArrayType(element, length string) string { return "[" + element + "; " + length + "]" }

// rustEntryType returns the name of the struct type of an index's entries.
func rustEntryType(index *block) string { return ident.Exported(index.Name) + "Entry" }

func (f rustFile) printIndex(index *block) {
	entryType, fields := rustEntryType(index), index.entryFields()
	f.print("pub struct ", entryType, " {\n")
	f.print("    pub width: u32,\n")
	f.print("    pub height: u32,\n")
	for _, field := range fields {
		f.print("    pub ", field, ": &'static [&'static [u8]],\n")
	}
	f.print("}\n")

	f.print("pub static ", index.Var(""), ": ", rustArrayType(entryType, index.Const("count")), " = [\n")
	for _, member := range index.members {
		picture := member.owner.Image
		fmt.Fprintf(f, "%s%s { width: %d, height: %d", rustIndent, entryType, picture.Width, picture.Height)
		for i, array := range member.entryArrays() {
			f.print(", ", fields[i], ": &[", rustFrameList(member, array), "]")
		}
		f.print(" },\n")
	}
	f.print("];\n")
}

// rustFrameList returns a reference to each frame in one of a picture's arrays, separated by commas.
func rustFrameList(picture *block, array string) string {
	if !picture.Entry.Nested {
		return "&" + array
	}
	frames := make([]string, len(picture.owner.Image.Frames))
	for i := range frames {
		frames[i] = fmt.Sprintf("&%s[%d]", array, i)
	}
	return strings.Join(frames, ", ")
}
