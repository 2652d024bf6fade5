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

// writeRust writes a file for no_std crates. An inner module carries the lint
// levels, which a file could not do at its top and still suit both mod and include!.
func writeRust(out Output, _ *source.Files) ([]File, error) {
	attribute, err := attributeOf(out)
	if err != nil {
		return nil, err
	}
	if attribute != "" && !strings.HasPrefix(attribute, "#[") {
		return nil, blame(nil, "attribute", "%q is not a Rust attribute; write it whole, as in %s", attribute,
			message.Sprintf(`%s%s'#[unsafe(link_section = ".art")]'`, message.Key("attribute"), message.Either(" = ", " ")))
	}
	s := newScope(out, decl.Rust, nil)
	for _, a := range out.Assets {
		if a.Name == "_" {
			s.fail(a, "", "Rust has no name for %s; give the asset one with a letter", a.Name)
		}
	}
	blocks, err := declare(out, decl.Rust, s)
	if err != nil {
		return nil, err
	}
	f, module := rustFile{newPrinter(out), attribute}, "pixbake_"+ident.Snake(out.Assets[0].Name)
	f.print("// ", marker.Text, "\n\n#[allow(unused_imports)]\npub use self::", module, "::*;\n\n#[rustfmt::skip]\n",
		"#[allow(dead_code, missing_docs, unreachable_pub, clippy::all, clippy::pedantic)]\nmod ", module, " {\n")
	f.items(shared(blocks))
	for _, b := range blocks {
		f.print("\n// ", strings.Join(b.comment(), "\n// "), "\n")
		for _, c := range b.Constants {
			f.print("pub const ", c.Name, ": ", rustType(c), " = ", literalOf(c, rustQuote), ";\n")
		}
		if b.members != nil {
			f.index(b)
		}
		f.items(b.Items)
	}
	f.print("\n}\n")
	return []File{{Path: out.Path, Data: f.text, Marked: true}}, f.err
}

func rustType(c decl.Constant) string {
	switch {
	case c.Text != "":
		return "&str"
	case c.Pixels:
		return "u32" // as embedded-graphics has sizes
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

func (f rustFile) items(items []decl.Item) {
	s := syntax{indent: rustIndent, comment: "// %s", between: ", ", end: ",", prefix: "0x", open: "[", shut: "],"}
	for _, item := range items {
		switch item := item.(type) {
		case decl.Bytes:
			kind := "[u8; " + lengthOf(item.Length, item.Size()) + "]"
			if item.Count != "" {
				kind = "[" + kind + "; " + item.Count + "]"
			}
			if item.Constant && item.Private {
				f.print("const ", item.Name, ": ", kind, " = [\n")
			} else {
				f.open(item.Name, kind, item.Private, false)
			}
			f.text = append(s.append(f.text, item), "];\n"...)
		case decl.Table:
			sign := "u"
			if item.Signed {
				sign = "i"
			}
			f.open(item.Name, fmt.Sprintf("[%s%d; %s]", sign, 8*item.Size, lengthOf(item.Length, len(item.Values))), item.Private, item.Plain)
			f.text = append(appendNumbers(f.text, rustIndent, item), "];\n"...)
		case decl.Snippet:
			f.snippet(item)
		default:
			f.unprintable(item)
		}
	}
}

// open starts an array.
func (f rustFile) open(name, kind string, private, plain bool) {
	if f.attribute != "" && !plain {
		f.print(f.attribute, "\n")
	}
	if !private {
		f.print("pub ")
	}
	f.print("static ", name, ": ", kind, " = [\n")
}

func rustEntryType(x *block) string { return ident.Exported(x.Name) + "Entry" }

func (f rustFile) index(x *block) {
	entry, fields := rustEntryType(x), x.lists()
	f.print("pub struct ", entry, " {\n    pub width: u32,\n    pub height: u32,\n")
	for _, field := range fields {
		f.print("    pub ", field, ": &'static [&'static [u8]],\n")
	}
	f.print("}\n")
	f.open(x.Var(""), "["+entry+"; "+x.Const("count")+"]", false, true)
	for _, member := range x.members {
		m := member.owner.Image
		fmt.Fprintf(f, "%s%s { width: %d, height: %d", rustIndent, entry, m.Width, m.Height)
		for i, array := range member.arrays() {
			frames := []string{"&" + array}
			if member.Entry.Nested {
				frames = make([]string, len(m.Frames))
				for n := range frames {
					frames[n] = fmt.Sprintf("&%s[%d]", array, n)
				}
			}
			f.print(", ", fields[i], ": &[", strings.Join(frames, ", "), "]")
		}
		f.print(" },\n")
	}
	f.print("];\n")
}
