// Package emit turns built assets into the content of output files: source
// code, raw bytes and pictures. The extension of an output's path picks the writer.
package emit

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

const stdout = "-"

// These keep the making of one output under 1 GiB.
const (
	// maxCodeBytes is the most data in one file of source code, whose text takes over six times that.
	maxCodeBytes = 64 << 20
	// maxShownPixels is the most that are decoded for a .png or a .gif.
	maxShownPixels = 48_000_000
)

// An Output is one value of the out key, with the assets that name it.
type Output struct {
	// Path is as the manifest has it; "-" is a C header on standard output.
	Path    string
	Options manifest.Output
	// Assets has at least one, in the order of the manifest.
	Assets []*asset.Asset
}

// A File is the content of an output.
type File struct {
	Path string
	Data []byte
	// Marked is whether it is source code that carries the generated marker.
	Marked bool
	// Warnings are [*Error].
	Warnings []error
	// GoNames has the asset that declares each name of a Go file, which shares them with its package.
	GoNames map[string]*asset.Asset
}

// An Error is a reason why an output cannot be made. Several come through [errors.Join].
type Error struct {
	// Asset is the one to blame, and nil when the output's own options are.
	Asset *asset.Asset
	// Key is a key of that asset's table or of the output's, or empty for the whole table.
	Key string
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

func blame(a *asset.Asset, key, format string, args ...any) error {
	return &Error{a, key, message.Errorf(format, args...)}
}

// A writer makes one kind of file.
type writer struct {
	extensions []string
	// options lists the keys of an [output] table that it reads.
	options []string
	// needsFormat is whether it writes the encoded bytes.
	needsFormat bool
	write       writeFunc
}

type writeFunc func(Output, *source.Files) ([]File, error)

func writers() []writer {
	return []writer{
		{[]string{".h", ".hpp"}, []string{"attribute", "draw"}, true, writeHeader},
		{[]string{".c", ".cpp"}, []string{"attribute", "draw"}, true, writePair},
		{[]string{".go"}, []string{"package", "go_type"}, true, writeGo},
		{[]string{".py"}, nil, true, writePython},
		{[]string{".rs"}, []string{"attribute"}, true, writeRust},
		{[]string{".bin", ".vlw", ".qgf", ".qff"}, nil, true, single(encodeBin)},
		{[]string{".mcm"}, nil, false, single(encodeMCM)},
		{[]string{".bdf"}, nil, false, single(encodeBDF)},
		{[]string{".json"}, nil, false, single(encodeJSON)},
		{[]string{".png"}, nil, false, single(encodePNG)},
		{[]string{".gif"}, nil, false, single(encodeGIF)},
		{[]string{".bmp"}, nil, false, writeBMP},
		{[]string{".xbm"}, nil, false, single(encodeXBM)},
	}
}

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
	return writer{}, message.Errorf("the extension of %q names no kind of output; use %s, or give %s",
		name, suggest.List(extensions, "or"), message.Either("the output a template", "--template"))
}

// Knows reports whether the extension of a path names a kind of output.
func Knows(name string) bool {
	_, err := findWriter(name, manifest.Output{})
	return err == nil
}

// Paths returns the files that an output makes: a .c brings its .h.
func Paths(name string, options manifest.Output) ([]string, error) {
	w, err := findWriter(name, options)
	if err != nil {
		return nil, err
	}
	if slices.Contains(w.extensions, ".c") {
		return []string{name, headerOf(name)}, nil
	}
	return []string{name}, nil
}

// Files returns the content of each of an output's [Paths]. Its errors are [*Error].
func Files(out Output, files *source.Files) ([]File, error) {
	w, err := findWriter(out.Path, out.Options)
	if err != nil {
		return nil, &Error{out.Assets[0], "out", err}
	}
	if err := errors.Join(w.checkOptions(out), w.checkFormats(out), w.checkSize(out)); err != nil {
		return nil, err
	}
	return w.write(out, files)
}

func (w writer) checkOptions(out Output) error {
	kind := "for a " + extension(out.Path) + " file"
	if out.Options.Template != "" {
		kind = "with a template"
	}
	var errs []error
	for _, option := range []struct {
		key string
		set bool
	}{
		{"package", out.Options.Package != ""},
		{"go_type", out.Options.GoType != ""},
		{"attribute", out.Options.Attribute != ""},
		{"draw", out.Options.Draw},
	} {
		if option.set && !slices.Contains(w.options, option.key) {
			errs = append(errs, blame(nil, option.key, "%s means nothing %s; remove it", message.Key(option.key), kind))
		}
	}
	return errors.Join(errs...)
}

func (w writer) checkFormats(out Output) error {
	var errs []error
	for _, a := range out.Assets {
		if w.needsFormat && !a.HasBytes() {
			errs = append(errs, blame(a, "out", `%s holds encoded bytes, but no format says which; set one that "pixbake formats" lists, such as %s`,
				out.label(), message.Set("format", likelyFormat(a, out.Path))))
		}
	}
	return errors.Join(errs...)
}

func (w writer) checkSize(out Output) error {
	if size := out.dataSize(); size > maxCodeBytes && w.needsFormat && !slices.Contains(w.extensions, ".bin") {
		return blame(out.Assets[0], "out", "%s would hold %d bytes of data, and the limit for source code is %d (64 MiB); make its assets smaller, divide them among several files, or write a .bin",
			out.label(), size, maxCodeBytes)
	}
	return nil
}

func (out Output) isPair() bool { return extension(out.Path) == ".c" || extension(out.Path) == ".cpp" }

func (out Output) dataSize() int {
	size := 0
	for _, a := range out.Assets {
		size += len(a.Data)
	}
	return size
}

// label is how messages speak of the output.
func (out Output) label() string {
	if out.Path == stdout {
		return "the header"
	}
	return out.Path
}

// likelyFormat returns the format that a path's extension is named after, or else the commonest.
func likelyFormat(a *asset.Asset, name string) string {
	extension := strings.TrimPrefix(path.Ext(name), ".")
	if f, err := format.FindFont(extension); err == nil && a.Font != nil {
		return f.Name
	}
	if p, err := format.FindPicture(extension); err == nil && a.Image != nil {
		return p.Name
	}
	return format.Pictures()[0].Name
}
