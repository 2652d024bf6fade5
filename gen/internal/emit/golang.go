package emit

import (
	"bytes"
	"fmt"
	"iter"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// hole stands for data while the declarations go through jennifer and gofmt,
// where a node for each byte would outweigh the rest of the build. It is a
// valid literal, with a character that [plain] keeps out of comments.
const hole = "`\ue000`"

// longestSum is the most strings in one sum. Go's parser nests a level for
// each and gives up at 100,000, so longer data is a sum of sums.
const longestSum = 500

// A goFile is a Go file in the making.
type goFile struct {
	*printer
	file    *jen.File
	strings bool
	// fillers append the text of each hole, already as gofmt would have it.
	fillers []func(text []byte) []byte
}

func writeGo(out Output, files *source.Files) ([]File, error) {
	pkg, err := goPackage(out, files)
	if err != nil {
		return nil, err
	}
	s := newScope(out, decl.Go, nil)
	blocks, err := declare(out, decl.Go, s)
	if err != nil {
		return nil, err
	}
	f := &goFile{printer: newPrinter(out), file: jen.NewFile(pkg), strings: out.Options.GoType == manifest.GoString}
	f.file.HeaderComment(marker.Text)
	for _, b := range blocks {
		f.block(b)
	}
	f.items(shared(blocks))
	var frame bytes.Buffer
	if err := f.file.Render(&frame); err != nil {
		return nil, err
	}
	rest := frame.Bytes()
	for _, fill := range f.fillers {
		var before []byte
		before, rest, _ = bytes.Cut(rest, []byte(hole))
		f.text = fill(append(f.text, before...))
	}
	return []File{{Path: out.Path, Data: append(f.text, rest...), Marked: true, GoNames: s.owners}}, f.err
}

func (f *goFile) block(b *block) {
	if b.members != nil {
		f.comment("The length of " + b.Var("") + ", and each picture's place in it.")
	} else {
		f.comment("The measures of " + b.Var("") + ".")
	}
	f.file.Const().DefsFunc(func(g *jen.Group) {
		for _, c := range b.Constants {
			if c.Text != "" {
				g.Id(c.Name).Op("=").Lit(c.Text)
			} else {
				g.Id(c.Name).Op("=").Lit(c.Value)
			}
		}
	}).Line()
	f.comment(b.summary())
	if b.members != nil {
		f.index(b)
		return
	}
	if b.Call != "" {
		f.comment("", "\t"+b.Call)
	}
	for _, line := range b.Comment {
		if b.Call != "" { // more code
			f.comment("\t" + line)
		} else {
			f.comment("", line)
		}
	}
	f.items(b.Items)
}

func (f *goFile) items(items []decl.Item) {
	for _, item := range items {
		switch item := item.(type) {
		case decl.Comment:
			f.comment(string(item))
		case decl.Bytes:
			f.bytes(item, f.strings && !item.Slice || item.Constant)
		case decl.Table:
			element := strings.TrimSuffix(decl.UintType(item.Size), "_t")
			if item.Signed {
				element = element[1:]
			}
			f.file.Var().Id(item.Name).Op("=").Index().Id(element).Values(f.hole(func(text []byte) []byte {
				return appendNumbers(append(text, '\n'), "\t", item)
			})).Line()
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

func (f *goFile) hole(fill func([]byte) []byte) jen.Code {
	f.fillers = append(f.fillers, fill)
	return jen.Id(hole)
}

func (f *goFile) bytes(l decl.Bytes, asString bool) {
	if asString && l.Count == "" {
		f.file.Const().Id(l.Name).Op("=").Add(f.hole(func(text []byte) []byte { return appendSum(text, "\t", l.Parts) })).Line()
		return
	}
	list := jen.Index().Add(byteString(asString))
	if l.Count == "" {
		list = byteString(false)
	}
	f.file.Var().Id(l.Name).Op("=").Add(list).Values(f.hole(func(text []byte) []byte {
		text = append(text, '\n')
		if !asString {
			return syntax{indent: "\t", comment: "// %s", between: ", ", end: ",", prefix: "0x", open: "{", shut: "},"}.append(text, l)
		}
		for p := range l.Parts {
			text = fmt.Appendf(text, "\t// %s\n\t", p.Label)
			text = append(appendSum(text, "\t\t", decl.Whole(p.Data, p.Row)), ",\n"...)
		}
		return text
	})).Line()
}

func byteString(asString bool) *jen.Statement {
	if asString {
		return jen.String()
	}
	return jen.Index().Byte()
}

// appendSum appends an expression that adds up a string for each line of parts.
func appendSum(text []byte, indent string, parts iter.Seq[decl.Part]) []byte {
	s := syntax{start: `"`, prefix: `\x`}
	text = append(text, `""`...)
	count, closing := 0, ""
	for p := range parts {
		above := ""
		if p.Label != "" {
			above = indent + "// " + p.Label + "\n"
		}
		for line := range linesOf(p) {
			if line == nil {
				above = "\n"
				continue
			}
			if count > 0 && count%longestSum == 0 {
				text, closing = append(text, closing+` + (""`...), ")"
			}
			text = append(append(append(text, " +\n"...), above...), indent...)
			text = append(s.appendLine(text, line), '"')
			count, above = count+1, ""
		}
	}
	return append(text, closing...)
}

func (f *goFile) index(x *block) {
	lists := []jen.Code{jen.Id("Frames"), jen.Id("Masks")}[:len(x.members[0].arrays())]
	entry := jen.Struct(jen.List(jen.Id("Width"), jen.Id("Height")).Int(), jen.List(lists...).Index().Add(byteString(f.strings)))
	f.file.Var().Id(x.Var("")).Op("=").Index().Add(entry).CustomFunc(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, func(g *jen.Group) {
		for _, member := range x.members {
			fields := []jen.Code{jen.Lit(member.owner.Image.Width), jen.Lit(member.owner.Image.Height)}
			for _, array := range member.arrays() {
				frames := jen.Id(array)
				if !member.Entry.Nested {
					frames = jen.Index().Add(byteString(f.strings)).Values(frames)
				}
				fields = append(fields, frames)
			}
			g.Values(fields...)
		}
	}).Line()
}
