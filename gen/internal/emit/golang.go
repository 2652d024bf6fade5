package emit

import (
	"bytes"
	"fmt"
	"iter"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// placeholder stands in for an array's data while the declarations go through
// jennifer and gofmt. A syntax node for each byte would cost more than the rest of
// the build. The placeholder is a valid string literal, and [commentSafe] keeps its
// character out of comments.
const placeholder = "`\ue000`"

// maxConcatenation limits the strings that one expression joins with +. Go's parser
// nests one level for each string and gives up at 100,000 levels, so longer data is
// split into groups in parentheses.
const maxConcatenation = 500

// A goFile collects the declarations of a Go file.
type goFile struct {
	*printer
	file *jen.File
	// useStrings reports whether pictures are string constants rather than byte slices.
	useStrings bool
	// fillers has a function for each placeholder, in order. Each appends text that is already formatted.
	fillers []func(text []byte) []byte
}

func writeGo(out Output, files *source.Files) ([]File, error) {
	pkg, err := goPackage(out, files)
	if err != nil {
		return nil, err
	}
	s := newScope(out, decl.Go)
	blocks, err := declareBlocks(s)
	if err != nil {
		return nil, err
	}
	f := &goFile{
		printer:    newPrinter(out),
		file:       jen.NewFile(pkg),
		useStrings: out.Options.GoType == manifest.GoString,
	}
	f.file.HeaderComment(marker.Text)
	for _, b := range blocks {
		f.addBlock(b)
	}
	f.addItems(sharedItems(blocks))
	if err := f.render(); err != nil {
		return nil, err
	}
	return []File{{Path: out.Path, Data: f.text, Marked: true, GoNames: s.owners}}, f.err
}

// render prints the declarations, and replaces each placeholder with its data.
func (f *goFile) render() error {
	var skeleton bytes.Buffer
	if err := f.file.Render(&skeleton); err != nil {
		return message.Of(err).OrCode(message.Internal)
	}
	rest := skeleton.Bytes()
	for _, fill := range f.fillers {
		var before []byte
		before, rest, _ = bytes.Cut(rest, []byte(placeholder))
		f.text = fill(append(f.text, before...))
	}
	f.text = append(f.text, rest...)
	return nil
}

func (f *goFile) addBlock(b *block) {
	if b.isIndex() {
		f.comment("The length of " + b.Var("") + ", and each picture's place in it.")
	} else {
		f.comment("The measures of " + b.Var("") + ".")
	}
	f.file.Const().DefsFunc(func(g *jen.Group) {
		for _, c := range b.Constants {
			if c.Text != "" {
				g.Id(c.Name).Op("=").Lit(c.Text)
			} else {
				g.Id(c.Name).Op("=").Id(literalOf(c, nil))
			}
		}
	}).Line()
	f.comment(b.summary())
	if b.isIndex() {
		f.addIndex(b)
		return
	}
	if b.Call != "" {
		f.comment("", "\t"+b.Call)
	}
	for _, line := range b.Comment {
		if b.Call != "" { // the lines after a call continue its code block
			f.comment("\t" + line)
		} else {
			f.comment("", line)
		}
	}
	f.addItems(b.Items)
}

func (f *goFile) addItems(items []decl.Item) {
	for _, item := range items {
		switch item := item.(type) {
		case decl.Comment:
			f.comment(string(item))
		case decl.Bytes:
			f.addBytes(item)
		case decl.Table:
			f.addTable(item)
		case decl.GoCode:
			item(f.file.Group)
		default:
			f.unprintable(item)
		}
	}
}

func (f *goFile) comment(lines ...string) {
	for _, line := range lines {
		f.file.Comment(strings.TrimSpace("// " + line))
	}
}

// deferred returns a placeholder, which render replaces with the text that fill appends.
func (f *goFile) deferred(fill func(text []byte) []byte) jen.Code {
	f.fillers = append(f.fillers, fill)
	return jen.Id(placeholder)
}

// addSlice declares a slice variable. appendLines appends the lines between its braces.
func (f *goFile) addSlice(name string, element jen.Code, appendLines func(text []byte) []byte) {
	values := f.deferred(func(text []byte) []byte {
		start := len(text)
		text = appendLines(append(text, '\n'))
		if noLines := len(text) == start+1; noLines {
			return text[:start] // gofmt puts the braces of an empty literal on one line
		}
		return text
	})
	f.file.Var().Id(name).Op("=").Index().Add(element).Values(values).Line()
}

func (f *goFile) addTable(table decl.Table) {
	element := strings.TrimSuffix(cElementType(table), "_t")
	f.addSlice(table.Name, jen.Id(element), func(text []byte) []byte { return appendNumbers(text, "\t", table) })
}

func (f *goFile) addBytes(array decl.Bytes) {
	asString := array.Constant || (f.useStrings && !array.Slice)
	nested := array.Count != ""
	syntax := arraySyntax{
		indent: "\t", comment: "// %s",
		prefix: "0x", separator: ", ", lineEnd: ",",
		openPart: "{", closePart: "},",
	}
	appendBytes := func(text []byte) []byte { return syntax.appendArray(text, array) }
	switch {
	case asString && nested:
		f.addSlice(array.Name, jen.String(), func(text []byte) []byte { return appendStringList(text, array.Parts) })
	case asString:
		value := f.deferred(func(text []byte) []byte { return appendConcatenation(text, "\t", array.Parts) })
		f.file.Const().Id(array.Name).Op("=").Add(value).Line()
	case nested:
		f.addSlice(array.Name, jen.Index().Byte(), appendBytes)
	default:
		f.addSlice(array.Name, jen.Byte(), appendBytes)
	}
}

// appendStringList appends the elements of a []string, one for each part.
func appendStringList(text []byte, parts iter.Seq[decl.Part]) []byte {
	for part := range parts {
		text = fmt.Appendf(text, "\t// %s\n\t", part.Label)
		text = appendConcatenation(text, "\t\t", decl.Whole(part.Data, part.Row))
		text = append(text, ",\n"...)
	}
	return text
}

// appendConcatenation appends one string expression for all the parts, with a literal on each line.
func appendConcatenation(text []byte, indent string, parts iter.Seq[decl.Part]) []byte {
	text = append(text, `""`...)
	literals := 0
	closeGroup := "" // ")" once a group is open
	for part := range parts {
		lineAbove := "" // a comment or an empty line to put before the next literal
		if part.Label != "" {
			lineAbove = indent + "// " + part.Label + "\n"
		}
		for line := range linesOf(part) {
			if line == nil {
				lineAbove = "\n"
				continue
			}
			if literals > 0 && literals%maxConcatenation == 0 {
				text = append(text, closeGroup+` + (""`...)
				closeGroup = ")"
			}
			text = append(text, " +\n"...)
			text = append(text, lineAbove...)
			text = append(text, indent...)
			text = appendEscaped(text, line)
			literals++
			lineAbove = ""
		}
	}
	return append(text, closeGroup...)
}

// frameListType returns the type of a list of frames.
func (f *goFile) frameListType() *jen.Statement {
	if f.useStrings {
		return jen.Index().String()
	}
	return jen.Index().Index().Byte()
}

func (f *goFile) addIndex(index *block) {
	var fields []jen.Code
	for _, name := range index.entryFields() {
		fields = append(fields, jen.Id(ident.Exported(name)))
	}
	entryType := jen.Struct(
		jen.List(jen.Id("Width"), jen.Id("Height")).Int(),
		jen.List(fields...).Add(f.frameListType()),
	)
	var entries []jen.Code
	for _, member := range index.members {
		entries = append(entries, f.indexEntry(member))
	}
	onePerLine := jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}
	f.file.Var().Id(index.Var("")).Op("=").Index().Add(entryType).Custom(onePerLine, entries...).Line()
}

func (f *goFile) indexEntry(member *block) jen.Code {
	picture := member.owner.Image
	values := []jen.Code{jen.Lit(picture.Width), jen.Lit(picture.Height)}
	for _, array := range member.entryArrays() {
		frames := jen.Id(array)
		if !member.Entry.Nested {
			frames = f.frameListType().Values(frames)
		}
		values = append(values, frames)
	}
	return jen.Values(values...)
}
