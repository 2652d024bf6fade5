package emit

import (
	"errors"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// stdout is the path that stands for standard output.
const stdout = "-"

// maxCodeBytes limits the data in one file of source code, whose text is over six
// times as large. It keeps the memory for one output under 1 GiB.
const maxCodeBytes = 64 << 20

// An Output is one value of the out key, with the assets that name it.
type Output struct {
	// Path is spelt as in the manifest. "-" means a C header on standard output.
	Path    string
	Options manifest.Output
	// Assets is in the order of the manifest. It is never empty.
	Assets []*asset.Asset
}

// A File is the content of an output.
type File struct {
	Path string
	Data []byte
	// Marked reports whether Data has the comment that marks a file as generated.
	Marked bool
	// Each of the Warnings is an [*Error].
	Warnings []error
	// GoNames maps each name in a Go file to the asset that declares it.
	// The caller checks the names against the other files of the package.
	GoNames map[string]*asset.Asset
}

// A writer makes one kind of file.
type writer struct {
	extensions []string
	// options lists the keys of an [output] table that the writer reads.
	options []string
	content content
	// language is set if the content is source code.
	language decl.Language
	write    writeFunc
}

type writeFunc func(Output, *source.Files) ([]File, error)

// A content is what a kind of file holds.
type content int

const (
	// decodedPixels can be written for an asset that has no format.
	decodedPixels content = iota
	// rawData is the encoded bytes and nothing else.
	rawData
	// sourceCode declares the encoded bytes.
	sourceCode
)

func writers() []writer {
	cOptions := []string{"attribute", "draw"}
	return []writer{
		{
			extensions: []string{".h", ".hpp"}, content: sourceCode, language: decl.C,
			write: writeHeader, options: cOptions,
		},
		{
			extensions: []string{".c", ".cpp"}, content: sourceCode, language: decl.C,
			write: writePair, options: cOptions,
		},
		{
			extensions: []string{".go"}, content: sourceCode, language: decl.Go,
			write: writeGo, options: []string{"package", "go_type"},
		},
		{extensions: []string{".py"}, content: sourceCode, language: decl.Python, write: writePython},
		{
			extensions: []string{".rs"}, content: sourceCode, language: decl.Rust,
			write: writeRust, options: []string{"attribute"},
		},
		{extensions: []string{".bin", ".vlw", ".qgf", ".qff"}, content: rawData, write: single(encodeBin)},
		{extensions: []string{".mcm"}, write: single(encodeMCM)},
		{extensions: []string{".bdf"}, write: singleWithWarnings(encodeBDF)},
		{extensions: []string{".json"}, write: single(encodeJSON)},
		{extensions: []string{".png"}, write: single(encodePNG)},
		{extensions: []string{".gif"}, write: single(encodeGIF)},
		{extensions: []string{".bmp"}, write: singleWithWarnings(encodeSheetAsBMP)},
		{extensions: []string{".xbm"}, write: single(encodeXBM)},
	}
}

// extension returns the extension of an output's path in lower case, with its dot.
func extension(name string) string {
	if name == stdout {
		return ".h"
	}
	return strings.ToLower(path.Ext(source.Clean(name)))
}

func findWriter(name string, options manifest.Output) (writer, error) {
	if options.Template != "" {
		return writer{write: writeTemplate}, nil
	}
	var extensions []string
	for _, w := range writers() {
		if slices.Contains(w.extensions, extension(name)) {
			return w, nil
		}
		extensions = append(extensions, w.extensions...)
	}
	return writer{}, message.New(message.InvalidValue, "the extension of %q names no kind of output", name).
		WithFix("use %s, or give %s",
			suggest.List(extensions, "or"), message.Either("the output a template", "--template"))
}

// Knows reports whether the extension of a path names a kind of output.
func Knows(name string) bool {
	_, err := findWriter(name, manifest.Output{})
	return err == nil
}

// Paths returns the files that an output makes. A pair has two.
func Paths(name string, options manifest.Output) ([]string, error) {
	if _, err := findWriter(name, options); err != nil {
		return nil, err
	}
	if out := (Output{Path: name, Options: options}); out.isPair() {
		return []string{name, headerPath(name)}, nil
	}
	return []string{name}, nil
}

// Files returns the content of each of an output's [Paths]. Its errors are [*Error].
func Files(out Output, files *source.Files) ([]File, error) {
	w, err := findWriter(out.Path, out.Options)
	if err != nil {
		return nil, blameAsset(out.Assets[0], "out", message.Of(err))
	}
	if err := errors.Join(w.checkOptions(out), w.checkFormats(out), w.checkSize(out)); err != nil {
		return nil, err
	}
	return w.write(out, files)
}

func (w writer) checkOptions(out Output) error {
	facts := rules.Output{
		Extension:   extension(out.Path),
		HasTemplate: out.Options.Template != "",
		WriterKeys:  w.options,
	}
	options := reflect.ValueOf(out.Options)
	var errs []error
	for _, verdict := range facts.Check() {
		if key, _ := keys.Find(options.Type(), verdict.Key); !key.Field(options).IsZero() {
			errs = append(errs, blameOption(verdict.Key, verdict.Refusal()))
		}
	}
	return errors.Join(errs...)
}

func (w writer) checkFormats(out Output) error {
	if w.content == decodedPixels {
		return nil
	}
	var errs []error
	for _, a := range out.Assets {
		if a.HasBytes() {
			continue
		}
		problem := message.New(message.MissingKey, "%s holds encoded bytes, but no format says which", out.label()).
			WithFix(`set one that "pixbake formats" lists, such as %s`, a.SuggestedFormat(extension(out.Path)))
		errs = append(errs, blameAsset(a, "out", problem))
	}
	return errors.Join(errs...)
}

func (w writer) checkSize(out Output) error {
	size := out.dataSize()
	if w.content != sourceCode || size <= maxCodeBytes {
		return nil
	}
	problem := message.New(message.TooLarge,
		"%s would hold %d bytes of data, and the limit for source code is %d (64 MiB)",
		out.label(), size, maxCodeBytes).
		WithFix("make its assets smaller, divide them among several files, or write a .bin")
	return blameAsset(out.Assets[0], "out", problem)
}

// isPair reports whether the output is a .c or .cpp file that comes with a header.
func (out Output) isPair() bool {
	ext := extension(out.Path)
	return out.Options.Template == "" && (ext == ".c" || ext == ".cpp")
}

func (out Output) dataSize() int {
	size := 0
	for _, a := range out.Assets {
		size += len(a.Data)
	}
	return size
}

// label names the output in messages.
func (out Output) label() string {
	if out.Path == stdout {
		return "the header"
	}
	return out.Path
}
