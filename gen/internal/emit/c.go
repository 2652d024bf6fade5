package emit

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// progmemAttribute is the value of the attribute option that puts all of a file's data in program memory.
const progmemAttribute = "PROGMEM"

// A cFile prints C or C++.
type cFile struct {
	*printer
	blocks []*block
	// pair reports whether the definitions go into a .c file. Otherwise the header has them, as static objects.
	pair      bool
	guard     string
	attribute string
	warnings  []error
}

func writeHeader(out Output, _ *source.Files) ([]File, error) {
	f, err := newCFile(out)
	if err != nil {
		return nil, err
	}
	f.printer = newPrinter(out)
	f.printHeader()
	return []File{{Path: out.Path, Data: f.text, Marked: true, Warnings: f.warnings}}, f.err
}

func writePair(out Output, _ *source.Files) ([]File, error) {
	headerName := path.Base(source.Clean(headerPath(out.Path)))
	if commentSafe(headerName) != headerName || strings.Contains(headerName, `"`) {
		problem := message.New(message.InvalidValue, "%q cannot stand in an #include line", headerName).
			WithFix("give the file a plainer name")
		return nil, blameAsset(out.Assets[0], "out", problem)
	}
	f, err := newCFile(out)
	if err != nil {
		return nil, err
	}

	header := new(printer)
	f.printer = header
	f.printHeader()
	if header.err != nil {
		return nil, header.err
	}

	f.printer = newPrinter(out)
	f.printSource(headerName)
	return []File{
		{Path: out.Path, Data: f.text, Marked: true, Warnings: f.warnings},
		{Path: headerPath(out.Path), Data: header.text, Marked: true},
	}, f.err
}

// headerPath returns the path of the header in a pair.
func headerPath(name string) string { return strings.TrimSuffix(name, path.Ext(name)) + ".h" }

func newCFile(out Output) (*cFile, error) {
	attribute, err := attributeOf(out)
	if err != nil {
		return nil, err
	}
	if attribute == progmemAttribute { // each block records this, in its Progmem field
		attribute = ""
	}
	guard := includeGuard(out)
	s := newScope(out, decl.C)
	s.declare(out.Assets[0], guard)
	blocks, err := declareBlocks(s)
	if err != nil {
		return nil, err
	}
	if out.Options.Draw && !slices.ContainsFunc(blocks, func(b *block) bool { return b.Draws }) {
		return nil, nothingToDraw(out)
	}
	return &cFile{
		blocks:    blocks,
		pair:      out.isPair(),
		guard:     guard,
		attribute: attribute,
		warnings:  arduinoWarnings(out, blocks),
	}, nil
}

// nothingToDraw explains why the draw option wrote no function for any asset of the output.
func nothingToDraw(out Output) error {
	for _, a := range out.Assets {
		if key, problem := a.DrawConflict(); problem != nil {
			return blameAsset(a, key, problem)
		}
	}
	problem := message.New(message.UnusedKey,
		"%s means nothing for the formats in %s", message.Key("draw"), out.label()).
		WithFix("remove it, or give an asset %s", asset.DrawableFormat())
	return blameOption("draw", problem)
}

// arduinoWarnings reports the blocks that declare a name which Arduino.h also declares.
func arduinoWarnings(out Output, blocks []*block) []error {
	var warnings []error
	for _, b := range blocks {
		i := slices.IndexFunc(b.Names, ident.OwnedByArduino)
		if i < 0 {
			continue
		}
		problem := message.New(message.Compatibility, "%s declares %s, and so does Arduino.h", out.label(), b.Names[i]).
			WithFix("for Arduino, %s", renameFix(b.owner))
		warnings = append(warnings, blameAsset(b.owner, "", problem))
	}
	return warnings
}

// includeGuard joins the file's name and the name of its first asset, as in ASSETS_H_LOGO.
//
// The asset's name tells apart the assets.h of two folders or projects. The guard
// holds no path of this machine, and does not change when assets are appended.
func includeGuard(out Output) string {
	name := path.Base(source.Clean(out.Path))
	stem := strings.TrimSuffix(name, path.Ext(name))
	words := strings.FieldsFunc(stem, func(r rune) bool { return !isASCIILetterOrDigit(r) })
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = slices.Insert(words, 0, "pixbake")
	}
	words = append(words, "h", strings.TrimLeft(out.Assets[0].Name, "_"))
	return ident.Upper(strings.Join(words, "_"))
}

func isASCIILetterOrDigit(r rune) bool {
	return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// attributeOf returns the output's attribute option, which C and Rust put on each array.
func attributeOf(out Output) (string, error) {
	attribute := strings.TrimSpace(out.Options.Attribute)
	if strings.ContainsFunc(attribute, func(r rune) bool { return !unicode.IsPrint(r) }) {
		problem := message.New(message.InvalidValue,
			"%s %q has a line break or another character that does not print", message.Key("attribute"), attribute).
			WithFix("write it on one line")
		return "", blameOption("attribute", problem)
	}
	return attribute, nil
}

func (f *cFile) printHeader() {
	f.print("/* ", marker.Text, " */\n")
	f.print("#ifndef ", f.guard, "\n#define ", f.guard, "\n\n")
	f.printPrelude()
	if f.pair {
		f.print("\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n")
	}
	for _, b := range f.blocks {
		f.printHeaderBlock(b)
	}
	if f.pair {
		f.print("\n#ifdef __cplusplus\n}\n#endif\n")
	}
	f.print("\n#endif\n")
}

func (f *cFile) printHeaderBlock(b *block) {
	comment := b.comment()
	if b.Call != "" { // the call is the second line; give each of its statements a line
		comment[1] = strings.ReplaceAll(b.Call, "; ", ";\n * ")
	}
	f.print("\n/* ", strings.Join(comment, "\n * "), " */\n")
	for _, c := range b.Constants {
		f.print("#define ", c.Name, " ", literalOf(c, quoteBytes), "\n")
	}
	if b.isIndex() {
		f.printEntryType(b)
	}
	for _, item := range cItems(b) {
		if snippet, ok := item.(decl.Snippet); ok {
			f.printHeaderSnippet(snippet)
			continue
		}
		switch object := f.object(item); {
		case !f.pair:
			f.printDefinition(b, object)
		case object.foreign != nil:
			f.printExternOrDefinition(b, object)
		default:
			f.printExtern(object)
		}
	}
}

// printHeaderSnippet prints a snippet, unless it belongs in the .c file of a pair.
func (f *cFile) printHeaderSnippet(s decl.Snippet) {
	if !f.pair || !s.Definition {
		f.snippet(s)
	}
}

// printSource prints the .c file of a pair.
func (f *cFile) printSource(headerName string) {
	f.print("/* ", marker.Text, " */\n")
	f.print("#include \"", headerName, "\"\n")
	for _, item := range sharedItems(f.blocks) {
		if snippet, ok := item.(decl.Snippet); ok && snippet.Definition {
			f.snippet(snippet)
		}
	}
	for _, b := range f.blocks {
		f.print("\n/* ", b.summary(), " */\n")
		for _, item := range cItems(b) {
			f.printSourceItem(b, item)
		}
	}
}

func (f *cFile) printSourceItem(b *block, item decl.Item) {
	if snippet, ok := item.(decl.Snippet); ok {
		if snippet.Definition {
			f.snippet(snippet)
		}
		return
	}
	object := f.object(item)
	if object.foreign == nil {
		f.printDefinition(b, object)
		return
	}
	f.print("#if ", object.foreign.Linked, "\n")
	f.printDefinition(b, object)
	f.print("#endif\n")
}

// cItems returns what a block declares after its constants.
func cItems(b *block) []decl.Item {
	if b.isIndex() {
		return []decl.Item{cIndex(b)}
	}
	return b.Items
}
